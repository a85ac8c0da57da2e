"""Problems for chapter 8. The format is described in docs/problems.md."""

import numpy as np

from beamlib.practice import (
    Choice,
    Design,
    Function,
    Given,
    Mistake,
    Number,
    Problem,
    Require,
    Right,
    Step,
    Wrong,
    mistakes,
)

FORMAT = 1
TITLE = "Orthogonality and modal expansion"
INTRO = r"""
Here are beams to pluck, strike and drop. Two facts save most of the integrals. A uniform pinned beam has the normalised
modes $Y_r = \sqrt{2/\rho AL}\,\sin(r\pi x/L)$. A uniform cantilever has $Y_r(L) = \pm 2/\sqrt{\rho AL}$, and its first
roots are $\lambda_r L$ = 1.8751, 4.6941 and 7.8548.
"""

plucked_strip = Problem(
    "08-plucked-strip",
    "A plucked strip",
    r"""
    A steel strip is clamped at one end. It is <<L>> long and has a bending stiffness of $EI = <<EI>>$. You pull its
    tip aside by $\delta = <<delta>>$, and let go.
    """,
    givens={
        "L": Given([300, 240, 270, 340], "mm"),
        "EI": Given([0.45, 0.35, 0.6, 0.75], "N m^2"),
        "delta": Given([12, 8, 15, 18], "mm"),
    },
    parts=[
        Number(
            "energy",
            "How much energy does the pluck store?",
            "J",
            steps=[
                Step(r"The force is $F = 3EI\delta/L^3 = <<F:N>>$.", F=lambda EI, delta, L: 3 * EI * delta / L**3),
                Step(
                    r"It grows steadily from zero, so its work is $F\delta/2 = <<energy>>$.",
                    energy=lambda F, delta: F * delta / 2,
                ),
            ],
            hints=["The strip is a spring. What is its stiffness at the tip?", "A cantilever has k = 3EI/L³."],
            mistakes=[
                Mistake("The force is not at its full value all the way.", lambda F, delta: F * delta),
                Mistake("You may have used the stiffness of a pinned beam at its middle.", F=lambda F: 16 * F),
            ],
        ),
        Number(
            "second",
            "With what amplitude does the second mode move the tip?",
            "mm",
            steps=[
                Step(r"The second root is <<root>>.", root=4.694091),
                Step(
                    r"""
                    A pluck gives $B_r = F\,Y_r(L)/\omega_r^2$. Multiply by $Y_r(L)$, and use
                    $\omega_r^2 = (\lambda_r L)^4EI/\rho AL^4$. The mass cancels, and leaves
                    $12\delta/(\lambda_2 L)^4 = <<second>>$.
                    """,
                    second=lambda delta, root: 12 * delta / root**4,
                ),
            ],
            hints=["Find B₂ from the formula for a pluck, and multiply it by Y₂(L).", "The mass per length cancels."],
            mistakes=[
                Mistake("That is the first mode's amplitude.", root=1.875104),
                Mistake("A pluck divides by ω², which goes as (λL)⁴.", lambda delta, root: 12 * delta / root**2),
                Mistake("Y(L) comes in twice: once for the force, and once for the motion.", lambda second: second / 2),
            ],
        ),
        Number(
            "energy2",
            "How much of the energy goes to the second mode?",
            "%",
            steps=[
                Step(
                    r"""
                    Its energy is $\tfrac12\omega_2^2B_2^2 = \tfrac12F\,B_2Y_2(L)$. That is the work of the force
                    through this mode's part of the deflection. So its share of the energy is its share of $\delta$,
                    which is <<energy2>>.
                    """,
                    energy2=lambda second, delta: second / delta,
                )
            ],
            hints=["A mode released from rest has the energy ω²B²/2.", "Write one factor ω²B as F·Y(L)."],
            mistakes=[
                Mistake(
                    "You may have squared the ratio of amplitudes, and forgotten that this mode is stiffer.",
                    lambda second, delta: (second / delta) ** 2,
                )
            ],
        ),
    ],
)

which_modes = Problem(
    "08-which-modes",
    "Which modes?",
    "No arithmetic is needed here.",
    givens={},
    parts=[
        Choice(
            "third",
            "A uniform pinned beam is struck at one third of its length. Which modes stay silent?",
            [
                Wrong("All the even ones.", "Those have a node at the middle, but this blow is elsewhere."),
                Wrong("None: a blow excites every mode.", "A mode's share depends on its shape at the blow."),
                Right("Modes 3, 6, 9 and so on."),
                Wrong("Mode 3 alone.", "Mode 3 is silent, but do any others have a node there?"),
            ],
            steps=[Step(r"Mode $r$ starts with $\hat F\,Y_r(a)$, and $\sin(r\pi/3) = 0$ for every third mode.")],
            hints=["Which modes have a node at the blow?"],
        ),
        Choice(
            "ball",
            r"A cantilever has a point mass $m$ at its tip. What is $\int_0^L\rho A\,Y_1Y_2\,\mathrm{d}x$?",
            [
                Wrong("Zero.", "The modes are orthogonal only when all the inertia is counted."),
                Right(r"$-m\,Y_1(L)\,Y_2(L)$"),
                Wrong(r"$+m\,Y_1(L)\,Y_2(L)$", "The beam's part and the mass's part must add up to zero."),
                Wrong("One.", "Normalising concerns a mode's inner product with itself."),
            ],
            steps=[Step(r"The whole inner product is this integral plus $m\,Y_1(L)\,Y_2(L)$, and that sum is zero.")],
            hints=["Write out the whole inner product of two different modes."],
        ),
        Choice(
            "later",
            "An undamped beam is released from rest in the exact shape of its second mode. What happens in the end?",
            [
                Wrong("The energy sinks into mode 1.", "That would need one mode to do work on another."),
                Wrong("The energy spreads over all the modes.", "That would need one mode to do work on another."),
                Wrong("It depends on the ends.", "The proof of orthogonality covers all ten pairs of ends."),
                Right("It stays in mode 2 for ever."),
            ],
            steps=[Step(r"By orthogonality $B_r = 0$ for every other mode, and each mode keeps its own energy.")],
            hints=["Find the coefficient of any other mode."],
        ),
        Choice(
            "strobe",
            "A stroboscope shows a still point on a pump's shaking pipe. It creeps along as the pump speeds up. Why?",
            [
                Right("You are seeing a changing mix of modes."),
                Wrong("The mode shapes change with the pump's speed.", "Modes belong to the pipe and its supports."),
                Wrong("The pipe must be cracking.", "A perfectly sound pipe does this too."),
                Wrong("The modes are no longer orthogonal.", "Orthogonality does not depend on the load."),
            ],
            steps=[
                Step("This is an operating deflection shape. A mode's nodes are fixed, but those of a mix are not.")
            ],
            hints=["Is the shape that you see a mode shape?"],
        ),
    ],
)

struck_bridge = Problem(
    "08-struck-footbridge",
    "A jump on a footbridge",
    r"""
    A footbridge is a uniform pinned beam with a span of <<L>>, a mass per length of <<rhoA>> and $EI = <<EI>>$.
    Someone lands from a jump, a quarter of the way across, with an impulse of <<impulse>>. Neglect the jumper's mass.
    """,
    givens={
        "L": Given([18, 15, 20, 24], "m"),
        "rhoA": Given([420, 350, 480, 550], "kg/m"),
        "EI": Given([260, 220, 310, 380], "MN m^2"),
        "impulse": Given([190, 160, 220, 250], "N s"),
    },
    parts=[
        Number(
            "speed",
            "With what velocity does the first mode start the middle of the bridge moving?",
            "mm/s",
            steps=[
                Step(
                    r"The normalised sines have a squared height of $2/\rho AL$.", height=lambda rhoA, L: 2 / (rhoA * L)
                ),
                Step(
                    r"""
                    The blow gives $\dot q_1 = \hat F\,Y_1(L/4)$, and the middle moves at $Y_1(L/2)$ times that:
                    $(2\hat F/\rho AL)\sin(\pi/4) = <<speed>>$.
                    """,
                    speed=lambda impulse, height: impulse * height * np.sin(np.pi / 4),
                ),
            ],
            hints=["The shape comes in twice: at the blow, and at the point that you watch.", "Use normalised modes."],
            mistakes=[
                Mistake("A sine's modal mass is only half of the beam's mass.", height=lambda height: height / 2),
                Mistake("That is for a jump at the middle.", lambda impulse, height: impulse * height),
                Mistake("You may have used the mass per length as the whole mass.", height=lambda rhoA: 2 / rhoA),
            ],
        ),
        Number(
            "amplitude",
            "Find the first mode's amplitude at the middle.",
            "mm",
            steps=[
                Step(
                    r"The first frequency is $\omega_1 = (\pi/L)^2\sqrt{EI/\rho A} = <<omega1:rad/s>>$.",
                    omega1=lambda L, EI, rhoA: (np.pi / L) ** 2 * np.sqrt(EI / rhoA),
                ),
                Step(
                    r"Divide the velocity by it, to get <<amplitude>>.", amplitude=lambda speed, omega1: speed / omega1
                ),
            ],
            hints=["The mode moves as sin ωt. How are its largest velocity and deflection related?"],
            mistakes=[
                Mistake("You may have divided by the frequency in Hz.", omega1=lambda omega1: omega1 / (2 * np.pi)),
                Mistake("Dividing by ω² belongs to a pluck.", lambda speed, omega1: speed / omega1**2),
            ],
        ),
        Number(
            "ratio",
            "How many times as much energy does the second mode get as the first?",
            "",
            steps=[
                Step(
                    r"""
                    Each gets $\tfrac12\hat F^2Y_r(a)^2$, whatever its frequency. The ratio is
                    $\sin^2(\pi/2)/\sin^2(\pi/4) = <<ratio>>$.
                    """,
                    ratio=lambda: (np.sin(np.pi / 2) / np.sin(np.pi / 4)) ** 2,
                )
            ],
            hints=["Just after the blow, all the energy is kinetic."],
            mistakes=[
                Mistake("Energy goes as the square of the velocity.", lambda ratio: np.sqrt(ratio)),
                Mistake("That is the ratio for a pluck.", lambda ratio: ratio / 16),
            ],
        ),
    ],
)


def landing(x: float, t: float, L: float, omega1: float, n: int) -> float:
    """The deflection from modes 1 to n, for a landing at 1 m/s."""
    r = np.arange(1, n + 1, 2)
    omega = r**2 * omega1
    return np.sum(4 / (r * np.pi * omega) * np.sin(r * np.pi * x / L) * np.sin(omega * t))


dropped_plank = Problem(
    "08-dropped-plank",
    "A dropped plank",
    r"""
    A uniform plank falls flat, and its two ends land on trestles, where they stay. It is now a pinned beam that starts
    straight, with the same velocity $v$ all along it. Measure $y$ downwards, and leave out the sag due to its weight.
    """,
    givens={"v": Given([1.4, 0.8, 1.1, 1.7], "m/s"), "omega1": Given([9, 7, 11, 14], "Hz")},
    parts=[
        Function(
            "landing",
            """
            Derive the modal sum. Then write `landing(x, t, L, omega1, n)`, which returns the deflection at one place
            and time from modes 1 to `n`, for a velocity of 1 m/s. `omega1` is in rad/s.
            """,
            solution=landing,
            samples=[(0.9, 0.01, 3.0, 50.0, 1), (0.4, 0.004, 3.0, 50.0, 4), (0.3, 0.002, 2.4, 80.0, 9)],
            unit="m",
            steps=[
                Step(
                    r"""
                    The plank starts straight, so $B_r = 0$. The integral of $\sin(r\pi x/L)$ along it is $2L/r\pi$ for
                    odd $r$, and zero for even $r$. With the normalising factor twice over,

                    $$
                    y = \sum_{r\ \text{odd}} \frac{4v}{r\pi\omega_r}\sin\frac{r\pi x}{L}\sin\omega_r t ,
                    $$

                    where $\omega_r = r^2\omega_1$.
                    """
                )
            ],
            hints=["Find the inner product of each mode with a constant.", "Which modes does symmetry rule out?"],
            mistakes=[
                Mistake(
                    "You may have left out the factor 2 that normalising the sines brings.",
                    lambda x, t, L, omega1, n: landing(x, t, L, omega1, n) / 2,
                ),
                Mistake(
                    "You may have summed n odd modes. Stop at mode number n.",
                    lambda x, t, L, omega1, n: landing(x, t, L, omega1, 2 * n - 1),
                ),
            ],
        ),
        Number(
            "amplitude",
            "It lands at <<v>>, and its first frequency is <<omega1>>. Find mode 1's amplitude at the middle.",
            "mm",
            steps=[
                Step(
                    r"With $\omega_1 = <<omega1:rad/s>>$, the first term has $4v/\pi\omega_1 = <<amplitude>>$.",
                    amplitude=lambda v, omega1: 4 * v / (np.pi * omega1),
                )
            ],
            hints=["Take the first term of your sum, at the middle."],
            mistakes=[
                mistakes.hz_as_rad("omega1"),
                Mistake("That treats the plank as one mass on a spring.", lambda v, omega1: v / omega1),
            ],
        ),
        Number(
            "share",
            "What share of the plank's kinetic energy goes to the first mode?",
            "%",
            steps=[
                Step(
                    r"""
                    The first mode starts with the velocity $(4v/\pi)\sin(\pi x/L)$, whose mean square is $8v^2/\pi^2$.
                    The plank's is $v^2$, so the share is $8/\pi^2$, or <<share>>.
                    """,
                    share=lambda: 8 / np.pi**2,
                )
            ],
            hints=["Compare the kinetic energy of the first term at t = 0 with that of the whole plank."],
            mistakes=[Mistake("Over a half wave, sin² averages one half.", lambda share: 2 * share)],
        ),
    ],
)

chime = Problem(
    "08-door-chime",
    "A door chime",
    r"""
    An illustrative chime is a uniform bar, <<L>> long, that rings as a pinned beam. Its first frequency is <<omega1>>,
    and every mode has a damping ratio of <<zeta>>. A hammer gives it a sharp blow at a distance $a$ from one end.
    """,
    givens={
        "L": Given([320, 260, 290, 360, 410], "mm"),
        "omega1": Given([440, 392, 523, 587], "Hz"),
        "zeta": Given([0.0008, 0.0005, 0.0012], ""),
    },
    parts=[
        Number(
            "fade",
            "How long does the third mode take to fall to a tenth of its starting amplitude?",
            "s",
            steps=[
                Step(r"It has $\omega_3 = 9\omega_1 = <<omega3:rad/s>>$.", omega3=lambda omega1: 9 * omega1),
                Step(
                    r"Set $e^{-\zeta\omega_3t} = 0.1$. Then $t = \ln 10/\zeta\omega_3 = <<fade>>$.",
                    fade=lambda zeta, omega3: np.log(10) / (zeta * omega3),
                ),
            ],
            hints=["Each mode dies away as exp(-ζωt), with its own ω."],
            mistakes=[
                mistakes.hz_as_rad("omega1"),
                Mistake("A pinned beam's frequencies go as r², and not as r.", omega3=lambda omega1: 3 * omega1),
                Mistake("That is the time to fall by a factor of e.", lambda zeta, omega3: 1 / (zeta * omega3)),
            ],
        ),
        Design(
            "a",
            """
            The third mode sounds harsh, and the second must not drown the note. Choose $a$, in the nearer half of the
            bar, so that mode 3 gets at most 10% as much energy as mode 1, and mode 2 at most 90% as much as mode 1.
            """,
            "mm",
            within=(1, 205),
            requires=[
                Require(lambda a, L: a <= L / 2, "That is past the middle of the bar. Measure from the nearer end."),
                Require(
                    lambda a, L: np.sin(3 * np.pi * a / L) ** 2 <= 0.1 * np.sin(np.pi * a / L) ** 2,
                    "Mode 3 gets too much energy. Strike nearer to one of its nodes.",
                ),
                Require(
                    lambda a, L: np.sin(2 * np.pi * a / L) ** 2 <= 0.9 * np.sin(np.pi * a / L) ** 2,
                    "Mode 2 gets too much energy. Move towards its node.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    Mode $r$ gets energy in proportion to $\sin^2 r\theta$, where $\theta = \pi a/L$. Since
                    $\sin 2\theta = 2\sin\theta\cos\theta$, mode 2 needs $4\cos^2\theta \le 0.9$, or $a \ge 0.343L$.
                    So the node of mode 3, at $L/3$, will not quite do.
                    """
                ),
                Step(
                    r"""
                    Since $\sin 3\theta = \sin\theta\,(4\cos^2\theta - 1)$, mode 3 needs
                    $4\cos^2\theta \ge 1 - \sqrt{0.1}$, or $a \le 0.364L$. Between the two, $0.353L = <<a>>$.
                    """,
                    a=lambda L: 0.353 * L,
                ),
            ],
            hints=[
                "A mode's energy goes as the square of its shape at the blow.",
                "Start at a node of mode 3, and see which way mode 2 asks you to move.",
            ],
        ),
    ],
)
