"""Problems for chapter 4. The format is described in docs/problems.md."""

import numpy as np

import beamlib as bl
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
TITLE = "The pinned beam"
INTRO = r"""
Every beam here has a pin at each end, so $\lambda_r L = r\pi$ and you need no table of roots. Look for a ratio before
you reach for a calculator: several of these exercises can be done without working out a stiffness at all.
"""

screen_bar = Problem(
    "04-screen-bar",
    "A bar in a water intake",
    r"""
    The screen across a water intake is made of flat steel bars, each <<b>> by <<h>> in section. A bar is pinned to the
    frame at two points, $L = <<L>>$ apart, and can bend in either direction. Take $E = <<E>>$ and $\rho = <<rho>>$.
    The screen has been lifted out for a test, so it is in air.
    """,
    givens={
        "b": Given([70, 60, 80, 90], "mm"),
        "h": Given([12, 10, 15, 16], "mm"),
        "L": Given([1.8, 1.6, 2.1, 2.3, 2.6], "m"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    figure=lambda L, b, h, E, rho: bl.Beam.uniform(
        L, bl.Section.rectangle(b, h), bl.Material(E, rho), "pinned", "pinned"
    ),
    parts=[
        Number(
            "omega1",
            "Find its lowest natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"""
                    The lowest mode bends the bar the easy way, in the direction of its thickness $h$. With the width
                    $b$, it has $A = bh = <<A:mm^2>>$ and $I = bh^3/12 = <<I:mm^4>>$.
                    """,
                    A=lambda b, h: b * h,
                    I=lambda b, h: b * h**3 / 12,
                ),
                Step(r"Its mass per unit length is $\rho A = <<rhoA:kg/m>>$.", rhoA=lambda rho, A: rho * A),
                Step(r"Both ends are pinned, so $\lambda_1 L = \pi = <<root>>$.", root=np.pi),
                Step(
                    r"""
                    In SI units, the first natural frequency is

                    $$
                    \omega_1 = \frac{\pi^2}{L^2}\sqrt{\frac{EI}{\rho A}} = <<omega1:rad/s>>.
                    $$

                    Dividing by $2\pi$ gives <<omega1>>.
                    """,
                    omega1=lambda root, L, E, I, rhoA: root**2 / L**2 * np.sqrt(E * I / rhoA),
                ),
            ],
            hints=[
                "Which way does the bar bend more easily? That direction gives the lowest mode.",
                "ω = (π/L)² √(EI/ρA), in rad/s. For a rectangle of depth h, √(I/A) is h/√12.",
            ],
            mistakes=[
                mistakes.not_squared("root"),
                mistakes.wrong_axis("b", "h"),
                mistakes.total_mass("rhoA", "L"),
                mistakes.density_as_per_length("rhoA", "rho"),
                mistakes.wrong_ends("root", "clamped-clamped"),
            ],
        ),
        Number(
            "omega3",
            "Find the frequency of the third mode that bends it in the same direction.",
            "Hz",
            steps=[
                Step(
                    r"The frequencies go as $r^2$, so $\omega_3 = 9\,\omega_1 = <<omega3:rad/s>>$, or <<omega3>>.",
                    omega3=lambda omega1: 9 * omega1,
                )
            ],
            hints=["Only the root changes. What power of the root is in the frequency?"],
            mistakes=[
                Mistake(
                    "A string's frequencies go as the mode number, but a beam's do not.", lambda omega1: 3 * omega1
                ),
                Mistake("That may be the second natural frequency.", lambda omega1: 4 * omega1),
            ],
        ),
        Number(
            "antinode",
            "A sensor is to pick up that third mode. How far from a pin is the nearest place where the mode peaks?",
            "mm",
            steps=[
                Step(
                    r"""
                    The shape is $\sin(3\pi x/L)$, which first reaches 1 when $3\pi x/L = \pi/2$. That is at
                    $x = L/6 = <<antinode>>$, halfway to the first node.
                    """,
                    antinode=lambda L: L / 6,
                )
            ],
            hints=["Sketch the third mode. How many half waves does it have?"],
            mistakes=[
                Mistake("That is a node, where the sensor would see nothing of this mode.", lambda L: L / 3),
                Mistake("The mode does peak there, but it also peaks nearer to the pin.", lambda L: L / 2),
                Mistake("That is a peak of the second mode.", lambda L: L / 4),
            ],
        ),
    ],
)

no_arithmetic = Problem(
    "04-no-arithmetic",
    "Without a calculator",
    "A solid round shaft of mild steel runs on two pins.",
    parts=[
        Choice(
            "raise_it",
            "Which change raises its first critical speed?",
            [
                Wrong("Making it of brass, at the same size", "Compare E/ρ for brass and steel."),
                Right("Making it square, with the same width"),
                Wrong("Doubling its length and its diameter together", "One of these counts twice. Which one?"),
                Wrong("Coating it with a heavy, soft rubber", "That adds mass, and almost no stiffness."),
            ],
            steps=[
                Step(r"""
                    The section enters only through $\sqrt{I/A}$. That is $D/4$ for a circle of diameter $D$, and
                    $D/\sqrt{12}$ for a square of side $D$, which is larger. The four corners add mass, but they lie
                    far from the axis of bending, so they add a greater share of stiffness.
                    """)
            ],
            hints=["Write ω as a product of four factors: for the ends, the length, the section and the material."],
        ),
        Choice(
            "shaker",
            "A shaker pushes on it at exactly mid-span, and sweeps through a wide range. Which modes resonate?",
            [
                Wrong("All of them", "A force does no work on a mode whose shape is zero where the force acts."),
                Wrong("Only the first", "Sketch the third mode. Does its middle move?"),
                Wrong("Modes 2, 4, 6 and so on", "Sketch the second mode. Does its middle move?"),
                Right("Modes 1, 3, 5 and so on"),
            ],
            steps=[
                Step(r"""
                    At mid-span the shape of mode $r$ is $\sin(r\pi/2)$. That is $\pm 1$ for odd $r$, and zero for
                    even $r$. The even modes have a node under the shaker, so it can put no energy into them.
                    """)
            ],
            hints=["Which modes have a node at the middle?"],
        ),
        Choice(
            "zero",
            r"Its determinant is zero at $\lambda = 0$. Why is that not counted as a mode?",
            [
                Right("No shape but $Y = 0$ then fits both pins"),
                Wrong("No beam can have a natural frequency of zero", "A free-free beam has two such modes."),
                Wrong("It is the sag under the shaft's own weight", "Weight is a load, and our equation has no load."),
            ],
            steps=[
                Step(r"""
                    At $\lambda = 0$ the shape equation is $Y'''' = 0$, so $Y$ is a cubic. No moment at either end
                    makes it a straight line, and no deflection at either end makes that line $Y = 0$.
                    """)
            ],
            hints=["A mode with ω = 0 moves without bending. Can this shaft?"],
        ),
    ],
)


def peak_stress(r: int, amplitude: float, L: float, D: float, E: float) -> float:
    curvature = amplitude * (r * np.pi / L) ** 2
    return E * curvature * D / 2


stress = Problem(
    "04-stress",
    "From the matrix to the stress",
    r"""
    For a pinned-pinned beam, the conditions at $x = 0$ give $C_2 = C_4 = 0$. Those at $x = L$ then become

    $$
    \begin{aligned}
    C_1\sin\lambda L + C_3\sinh\lambda L &= 0, \\
    -C_1\sin\lambda L + C_3\sinh\lambda L &= 0.
    \end{aligned}
    $$
    """,
    parts=[
        Choice(
            "constants",
            "Add the two equations, and then subtract them. What must be true if the beam is vibrating?",
            [
                Wrong(r"$C_1 = 0$ and $\sinh\lambda L = 0$", "Where is sinh zero? Could the beam vibrate there?"),
                Wrong(r"$C_3 = -C_1$ and $\sin\lambda L = \sinh\lambda L$", "That meets only the first equation."),
                Right(r"$C_3 = 0$ and $\sin\lambda L = 0$"),
                Wrong(r"$C_1 = 0$ and $C_3 = 0$", "That solves both equations, but what is the beam then doing?"),
            ],
            steps=[
                Step(r"""
                    The sum is $2C_3\sinh\lambda L = 0$. Since $\lambda \neq 0$, this gives $C_3 = 0$. The difference
                    is $2C_1\sin\lambda L = 0$. Now $C_1$ is the last constant, so it cannot be zero too, and
                    $\sin\lambda L = 0$. We have found the frequency equation without a determinant.
                    """)
            ],
            hints=["Each result is a product that equals zero. Decide which factor cannot be the zero one."],
        ),
        Function(
            "peak_stress",
            """
            A round shaft of span `L`, diameter `D` and modulus `E` vibrates in mode `r`. Its antinodes move by
            `amplitude` to each side. Write `peak_stress(r, amplitude, L, D, E)`, which returns the greatest bending
            stress, as a positive number. Everything is in SI units.
            """,
            solution=peak_stress,
            samples=[(2, 0.001, 1.8, 0.035, 210e9), (1, 0.004, 2.5, 0.02, 70e9), (5, 0.0002, 3.2, 0.012, 200e9)],
            unit="Pa",
            steps=[
                Step(r"""
                    With an amplitude $a$, the shape is $Y = a\sin(r\pi x/L)$. Its curvature $Y''$ is greatest at the
                    antinodes, where its size is $a\,(r\pi/L)^2$. The strain is the curvature times the distance from
                    the centre line, which is at most $D/2$. So the greatest stress is

                    $$
                    \frac{EaD}{2}\left(\frac{r\pi}{L}\right)^2.
                    $$

                    For the same amplitude, the third mode stresses the shaft nine times as hard as the first.
                    """)
            ],
            hints=[
                "Differentiate the mode shape twice, to find the greatest curvature.",
                "Stress is E times the curvature times the distance from the centre line.",
            ],
            mistakes=[
                Mistake(
                    "The furthest fibre is a radius from the centre line, not a diameter.",
                    lambda r, amplitude, L, D, E: 2 * peak_stress(r, amplitude, L, D, E),
                ),
                Mistake(
                    "Each derivative brings out one factor of rπ/L, and the curvature takes two derivatives.",
                    lambda r, amplitude, L, D, E: E * amplitude * r * np.pi / L * D / 2,
                ),
                Mistake(
                    "That is right for the first mode only. The wavenumber depends on r.",
                    lambda r, amplitude, L, D, E: peak_stress(1, amplitude, L, D, E),
                ),
            ],
        ),
    ],
)

floor_beam = Problem(
    "04-floor-beam",
    "A frequency from a sag",
    r"""
    A uniform floor beam is simply supported over a span of <<L>>. Under its own weight, it sags by $\delta = <<sag>>$
    at the middle. You know nothing else about it. Take $g = <<g>>$.
    """,
    givens={
        "L": Given([7.5, 6, 6.5, 8], "m"),
        "sag": Given([6, 4, 5, 7, 9], "mm"),
        "longer": Given([9.5, 9, 10, 11], "m"),
        "g": Given(9.81, "m/s^2"),
    },
    parts=[
        Number(
            "omega1",
            "Find its first natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"""
                    The sag is $\delta = 5\rho AgL^4/384EI$, so $EI/\rho AL^4 = 5g/384\delta$. The frequency needs
                    just that group:

                    $$
                    \omega_1 = \pi^2\sqrt{\frac{5g}{384\,\delta}} = <<omega1:rad/s>>,
                    $$

                    which is <<omega1>>.
                    """,
                    omega1=lambda g, sag: np.pi**2 * np.sqrt(5 * g / (384 * sag)),
                )
            ],
            hints=["A pinned beam sags by 5ρAgL⁴/384EI. Which group of properties does that share with ω?"],
            mistakes=[
                Mistake(
                    "That is the formula for one mass on a spring. A beam's mass is spread out, which changes it.",
                    lambda g, sag: np.sqrt(g / sag),
                ),
                Mistake(
                    "You may have used the sag under a load at the middle. The beam's weight is spread along it.",
                    lambda g, sag: np.pi**2 * np.sqrt(g / (48 * sag)),
                ),
            ],
        ),
        Number(
            "omega_longer",
            "The same section is used for a span of <<longer>>. Find the first natural frequency of that beam.",
            "Hz",
            steps=[
                Step(
                    r"""
                    Only the length has changed, and the frequency goes as $1/L^2$. So we multiply by
                    $(<<L>>/<<longer>>)^2$, and get <<omega_longer>>.
                    """,
                    omega_longer=lambda omega1, L, longer: omega1 * (L / longer) ** 2,
                )
            ],
            hints=["The sag will be different now. Scale the frequency instead."],
            mistakes=[
                Mistake(
                    "A string's frequency goes as 1/L, but a beam's falls faster.",
                    lambda omega1, L, longer: omega1 * L / longer,
                ),
                Mistake(
                    "You may have allowed for the lost stiffness, but not for the extra mass.",
                    lambda omega1, L, longer: omega1 * (L / longer) ** 1.5,
                ),
                Mistake(
                    "Your ratio may be upside down: a longer beam vibrates more slowly.",
                    lambda omega1, L, longer: omega1 * (longer / L) ** 2,
                ),
            ],
        ),
    ],
)

film_roller = Problem(
    "04-film-roller",
    "A roller for plastic film",
    r"""
    Plastic film runs at $v = <<v>>$ over an idle roller, and turns it without slipping. The roller is an aluminium
    tube on two pins, $L = <<L>>$ apart, with $E = <<E>>$ and $\rho = <<rho>>$. Its bore is to be 0.9 of its outside
    diameter $D$. The numbers are illustrative.
    """,
    givens={
        "v": Given([12, 8, 10, 14], "m/s"),
        "L": Given([2.8, 2.2, 2.5, 3.2], "m"),
        "E": Given(70, "GPa"),
        "rho": Given(2700, "kg/m^3"),
    },
    parts=[
        Design(
            "D",
            """
            The roller must turn at no more than 70% of its first critical speed. A large roller is hard for the film
            to turn, so the diameter must be within 8% of the least that meets this rule. Choose the outside diameter.
            """,
            "mm",
            within=(20, 600),
            requires=[
                Require(lambda D, least: least <= D, "That roller turns at more than 70% of its critical speed."),
                Require(lambda D, least: 1.08 * least >= D, "That roller is safe, but larger than it needs to be."),
            ],
            steps=[
                Step(
                    r"""
                    The radius of gyration is $\sqrt{D^2 + (0.9D)^2}/4 = <<share>>\,D$, and
                    $\sqrt{E/\rho} = <<sound:m/s>>$.
                    """,
                    share=np.sqrt(1 + 0.9**2) / 4,
                    sound=lambda E, rho: np.sqrt(E / rho),
                ),
                Step(
                    r"""
                    The roller turns at $\Omega = 2v/D$, so a larger one both turns more slowly and has a higher
                    critical speed. The rule is

                    $$
                    \frac{2v}{D} \le 0.7\,\frac{\pi^2}{L^2} \times <<share>>\,D\,\sqrt{\frac{E}{\rho}}.
                    $$

                    Solving for $D^2$, and taking the square root, gives $D \ge <<least:mm>>$.
                    """,
                    least=lambda v, L, share, sound: L / np.pi * np.sqrt(2 * v / (0.7 * share * sound)),
                ),
                Step(
                    "Any diameter from there up to <<most:mm>> will do: say <<D:mm:3>>.",
                    most=lambda least: 1.08 * least,
                    D=lambda least: 1.04 * least,
                ),
            ],
            hints=[
                "Both the running speed and the critical speed depend on D. Write each in rad/s, in terms of D.",
                "The roller turns at 2v/D. Set that equal to 0.7 of the critical speed, and solve for D.",
            ],
            mistakes=[
                Mistake("The angular speed is v over the radius, not the diameter.", lambda least: least / np.sqrt(2)),
                Mistake("You may have left out the margin.", lambda least: least * np.sqrt(0.7)),
                Mistake(
                    "You may have used the radius of gyration of a solid bar.",
                    lambda least, share: least * np.sqrt(4 * share),
                ),
            ],
        )
    ],
)
