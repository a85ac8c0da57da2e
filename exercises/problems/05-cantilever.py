"""Problems for chapter 5. The format is described in docs/problems.md."""

import numpy as np
from scipy.optimize import brentq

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
TITLE = "The cantilever"
INTRO = r"""
These exercises start with a steel rule on the edge of a desk, and end with a probe that has to survive in a pipe.
A calculator is enough for most of them. You will need the first roots $\lambda_r L$ of two frequency equations:

| Ends | $r = 1$ | $r = 2$ | $r = 3$ |
|---|---|---|---|
| clamped-free | 1.8751 | 4.6941 | 7.8548 |
| clamped-pinned | 3.9266 | 7.0686 | 10.2102 |
"""

steel_rule = Problem(
    "05-steel-rule",
    "A steel rule",
    r"""
    You press a steel rule flat on a desk, with a length $L = <<L>>$ sticking out, and twang the end so that it moves
    up and down. The rule is <<b>> wide and <<h>> thick. For its steel, $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([220, 160, 180, 200, 240, 260], "mm"),
        "b": Given([25, 19, 28, 30], "mm"),
        "h": Given([0.8, 0.6, 0.7, 1.2], "mm"),
        "E": Given(200, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    figure=lambda L, b, h, E, rho: bl.Beam.uniform(
        L, bl.Section.rectangle(b, h), bl.Material(E, rho), "clamped", "free"
    ),
    parts=[
        Number(
            "I",
            "Find the second moment of area $I$ for this motion.",
            "mm^4",
            steps=[
                Step(
                    r"""
                    The rule moves in the direction of its thickness $h$, so the thickness is the side that is cubed.
                    With the width $b$,

                    $$
                    I = \frac{bh^3}{12} = <<I>>.
                    $$
                    """,
                    I=lambda b, h: b * h**3 / 12,
                )
            ],
            hints=[
                "Which side of the rectangle lies along the direction of motion?",
                "For a rectangle, I = bh³/12, where h is the side that lies along the motion.",
            ],
            mistakes=[
                mistakes.wrong_axis("b", "h"),
                Mistake(
                    "You may have taken I about the rule's face. Bending is about the middle of the section.",
                    lambda b, h: b * h**3 / 3,
                ),
            ],
        ),
        Number(
            "omega1",
            "Find the first natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"The mass per unit length is $\rho A = \rho bh = <<rhoA:kg/m>>$.",
                    rhoA=lambda rho, b, h: rho * b * h,
                ),
                Step(
                    r"The desk clamps one end and the other is free, so $\lambda_1 L = <<root1::5>>$.",
                    root1=1.8751,
                ),
                Step(
                    r"""
                    Solve $\lambda^4 = \rho A\omega^2/EI$ for $\omega$, and put everything in SI units:

                    $$
                    \begin{aligned}
                    \omega_1 &= \frac{(\lambda_1 L)^2}{L^2}\sqrt{\frac{EI}{\rho A}} \\
                    &= <<omega1:rad/s>>.
                    \end{aligned}
                    $$

                    Dividing by $2\pi$ gives $f_1 = <<omega1>>$: more of a rattle than a note.
                    """,
                    omega1=lambda root1, L, E, I, rhoA: root1**2 / L**2 * np.sqrt(E * I / rhoA),
                ),
            ],
            hints=[
                "Decide how each end is held, and take the first root λL for that pair of ends.",
                "Rearrange λ⁴ = ρAω²/EI to give ω, and put every value in SI units.",
                "ω = (λL)² √(EI/ρA) / L². That is in rad/s.",
            ],
            mistakes=[
                mistakes.not_squared("root1"),
                mistakes.total_mass("rhoA", "L"),
                mistakes.density_as_per_length("rhoA", "rho"),
                mistakes.weight_as_mass("rhoA"),
                mistakes.wrong_ends("root1", "pinned-pinned"),
                mistakes.wrong_ends("root1", "clamped-pinned"),
                mistakes.skipped_root("root1", 4.6941),  # by chance, this is also 2π times the answer: both are named
            ],
        ),
        Number(
            "omega3",
            "Find the third natural frequency, without starting again.",
            "Hz",
            steps=[
                Step(r"Only the root changes, to $\lambda_3 L = <<root3::5>>$.", root3=7.8548),
                Step(
                    r"""
                    The frequency goes as the square of the root, so

                    $$
                    f_3 = \left(\frac{\lambda_3 L}{\lambda_1 L}\right)^2 f_1 = <<omega3>>.
                    $$

                    The ratio, <<ratio>>, is the same for every uniform cantilever. It is not a whole number, which is
                    why a rule does not sound like a guitar string.
                    """,
                    ratio=lambda root1, root3: (root3 / root1) ** 2,
                    omega3=lambda ratio, omega1: ratio * omega1,
                ),
            ],
            hints=[
                "Which of the quantities in your last formula depends on the mode?",
                "Write the formula for both modes, and divide one by the other.",
            ],
            mistakes=[
                Mistake("You may not have squared the ratio of the two roots.", ratio=lambda ratio: np.sqrt(ratio)),
                Mistake("A string's third frequency is three times its first, but a beam's is not.", ratio=3),
                Mistake("The frequencies go as the square of the mode number only for a pinned beam.", ratio=9),
                Mistake("That may be the second natural frequency. Count the roots again.", root3=4.6941),
            ],
        ),
    ],
)

no_arithmetic = Problem(
    "05-no-arithmetic",
    "Without a calculator",
    "A uniform cantilever of rectangular section vibrates in the direction of its thickness.",
    parts=[
        Choice(
            "scaling",
            "Which change doubles every natural frequency?",
            [
                Wrong(
                    "Halving the length, and keeping the section",
                    "The length has more effect than that. See what power of L is in ω.",
                ),
                Wrong("Doubling the width alone", "A wider beam is stiffer, but it is heavier in the same proportion."),
                Right("Halving all three dimensions"),
                Wrong("Doubling Young's modulus", "The modulus sits under a square root."),
            ],
            steps=[
                Step(r"""
                    For a rectangle $I/A = h^2/12$, so the width cancels:

                    $$
                    \omega_r = (\lambda_r L)^2\,\frac{h}{L^2}\sqrt{\frac{E}{12\rho}}.
                    $$

                    Halving $L$ multiplies this by four, and halving $h$ divides it by two. A half-scale model in the
                    same material therefore rings an octave higher, in every mode.
                    """)
            ],
            hints=["Put I = bh³/12 and A = bh into the formula for ω, and see what cancels."],
        ),
        Choice(
            "crack",
            "It is left vibrating in its first mode until a fatigue crack starts. Where do you look for the crack?",
            [
                Right("At the clamp"),
                Wrong("At the middle", "That is the place for a pinned beam. Sketch this beam's curvature."),
                Wrong("At the tip", "The tip moves furthest, but stress comes from bending. What is M at a free end?"),
            ],
            steps=[
                Step("""
                    Bending stress follows the moment $M = EIy''$, and so the curvature, not the deflection. In the
                    first mode the inertia forces all act the same way. Their moment grows from zero at the tip to its
                    greatest at the clamp, so the crack starts at the one place that does not move.
                    """)
            ],
            hints=["Stress follows the bending moment. Where do the inertia forces have the most leverage?"],
        ),
        Choice(
            "high_modes",
            r"In high modes, $\lambda_r L$ comes very close to $(r - \tfrac12)\pi$. Why?",
            [
                Wrong(
                    r"Because $\cosh\lambda L$ tends to 1",
                    "cosh λL is near 1 for small λL. What does it do when λL is large?",
                ),
                Wrong(
                    "Because the clamp acts as a pin at high frequency",
                    "The slope at the clamp is zero in every mode. The boundary conditions never change.",
                ),
                Wrong(
                    r"Because $\cos\lambda L$ must be close to $-1$",
                    "That would need cosh λL to be near 1. Divide the frequency equation by cosh λL.",
                ),
                Right(r"Because $\cos\lambda L$ must be close to 0"),
            ],
            steps=[
                Step(r"""
                    Write the frequency equation as $\cos\lambda L = -1/\cosh\lambda L$. The right-hand side dies away
                    exponentially, so the roots close in on the zeros of the cosine: the odd multiples of $\pi/2$.
                    """)
            ],
            hints=["Rearrange cos λL cosh λL = −1 so that the cosine stands alone."],
        ),
    ],
)


def cantilever_root(r: int) -> float:
    def residual(x: float) -> float:
        return np.cos(x) + 1 / np.cosh(x)

    return brentq(residual, (r - 1) * np.pi, r * np.pi)


def clamped_clamped_root(r: int) -> float:
    return brentq(lambda x: np.cos(x) - 1 / np.cosh(x), r * np.pi, (r + 1) * np.pi)


finding_roots = Problem(
    "05-finding-roots",
    "From the ends to the roots",
    r"""
    A uniform beam is clamped at $x = 0$ and free at $x = L$. The two conditions at the clamp leave

    $$
    \begin{aligned}
    Y(x) = {} & C_1(\sin\lambda x - \sinh\lambda x) \\
    & + C_2(\cos\lambda x - \cosh\lambda x).
    \end{aligned}
    $$
    """,
    parts=[
        Choice(
            "equation",
            "Apply the conditions at the free end, and set the determinant to zero. Which equation do you reach?",
            [
                Wrong(
                    r"$\cos\lambda L\,\cosh\lambda L = 1$",
                    "That holds when the far end is clamped too. Check your conditions, and then your signs.",
                ),
                Right(r"$\cos\lambda L\,\cosh\lambda L = -1$"),
                Wrong(
                    r"$\tan\lambda L = \tanh\lambda L$",
                    "That comes from Y = 0 and Y″ = 0, which describe a pin. A free end is able to move.",
                ),
                Wrong(
                    r"$\tan\lambda L = -\tanh\lambda L$",
                    "That comes from Y′ = 0 and Y‴ = 0, which describe a slider. A free end is able to turn.",
                ),
            ],
            steps=[
                Step(r"""
                    A free end carries no moment and no shear, so $Y''(L) = 0$ and $Y'''(L) = 0$. Write $\mathrm{s}$,
                    $\mathrm{c}$, $\mathrm{sh}$ and $\mathrm{ch}$ for the sin, cos, sinh and cosh of $\lambda L$. After
                    dividing out the powers of $\lambda$, the two conditions are

                    $$
                    \begin{aligned}
                    (\mathrm{s} + \mathrm{sh})\,C_1 + (\mathrm{c} + \mathrm{ch})\,C_2 &= 0, \\
                    (\mathrm{c} + \mathrm{ch})\,C_1 - (\mathrm{s} - \mathrm{sh})\,C_2 &= 0.
                    \end{aligned}
                    $$

                    Their determinant is zero when $\mathrm{s}^2 - \mathrm{sh}^2 + (\mathrm{c} + \mathrm{ch})^2 = 0$.
                    Since $\mathrm{s}^2 + \mathrm{c}^2 = 1$ and $\mathrm{ch}^2 - \mathrm{sh}^2 = 1$, this is
                    $2 + 2\,\mathrm{c}\,\mathrm{ch} = 0$, or $\cos\lambda L\,\cosh\lambda L = -1$.
                    """)
            ],
            hints=[
                "A free end carries no bending moment and no shear force. Which derivatives of Y are those?",
                "Expand the 2 × 2 determinant, and use sin² + cos² = 1 and cosh² − sinh² = 1.",
            ],
        ),
        Function(
            "cantilever_root",
            r"""
            Write `cantilever_root(r)`, which returns $\lambda_r L$ for mode $r = 1, 2, 3, \ldots$ Use `brentq(f, a, b)`
            from `scipy.optimize`, which finds the root of `f` between `a` and `b`.
            """,
            solution=cantilever_root,
            samples=[(4,), (1,), (2,), (3,), (12,), (50,)],
            tolerance=1e-5,
            steps=[
                Step(r"""
                    Divide the frequency equation by $\cosh\lambda L$, to get a function that stays of modest size:

                    $$
                    \cos\lambda L + \frac{1}{\cosh\lambda L} = 0.
                    $$

                    At each multiple of $\pi$ the cosine is $\pm 1$, and gives the sum its sign. So the sign changes
                    between $(r - 1)\pi$ and $r\pi$, and that bracket holds the root of mode $r$. A bracket, unlike a
                    first guess, cannot wander off to a neighbouring mode.
                    """)
            ],
            hints=[
                "Plot cos x + 1/cosh x from 0 to 20, and mark the multiples of π.",
                "Exactly one root lies between each multiple of π and the next. Which pair holds mode r?",
            ],
            mistakes=[
                Mistake(
                    "That is the formula for large r, which is too rough for the low modes. Solve the equation itself.",
                    lambda r: (2 * r - 1) * np.pi / 2,
                ),
                Mistake(
                    "Each of your roots belongs to the next mode up. The first root lies below π.",
                    lambda r: cantilever_root(r + 1),
                ),
                Mistake(
                    "Those are the roots for a beam clamped at both ends. Check the sign in your equation.",
                    clamped_clamped_root,
                ),
                Mistake("Your function returns (λL)². Return the root itself.", lambda r: cantilever_root(r) ** 2),
            ],
        ),
    ],
)


def node_fraction(root: float, sigma: float) -> float:
    def shape(fraction: float) -> float:
        z = root * fraction
        return np.sin(z) - np.sinh(z) + sigma * (np.cos(z) - np.cosh(z))

    return brentq(shape, 0.5, 1)


blind_spot = Problem(
    "05-blind-spot",
    "A sensor's blind spot",
    r"""
    A cantilever is <<L>> long. A light accelerometer is to be stuck on it, to pick up the second mode. With $x$
    measured from the clamp, that mode's shape is

    $$
    \begin{aligned}
    Y_2(x) = {} & \sin\lambda x - \sinh\lambda x \\
    & + \sigma_2(\cos\lambda x - \cosh\lambda x).
    \end{aligned}
    $$
    """,
    givens={"L": Given([640, 380, 450, 520, 750, 860], "mm")},
    parts=[
        Number(
            "sigma",
            r"Find $\sigma_2$, to four significant figures, from the condition that the tip carries no bending moment.",
            "",
            tolerance=0.001,
            steps=[
                Step(r"For the second mode, $\lambda L = <<root::5>>$.", root=4.6941),
                Step(
                    r"""
                    Differentiating twice changes the sign of sin and cos, but not of sinh and cosh. So $Y''(L) = 0$
                    gives

                    $$
                    \begin{aligned}
                    \sigma_2 &= -\frac{\sin\lambda L + \sinh\lambda L}{\cos\lambda L + \cosh\lambda L} \\
                    &= <<sigma>>.
                    \end{aligned}
                    $$
                    """,
                    top=lambda root: np.sin(root) + np.sinh(root),
                    bottom=lambda root: np.cos(root) + np.cosh(root),
                    sigma=lambda top, bottom: -top / bottom,
                ),
            ],
            hints=[
                "No moment at the tip means Y″(L) = 0. Differentiate twice, and solve for σ.",
                "Twice differentiated, sin and cos change sign, while sinh and cosh do not.",
            ],
            mistakes=[
                Mistake("That belongs to the first mode. Use the second root.", root=1.8751),
                Mistake(
                    "You may have set the deflection to zero at the tip, or have the fraction upside down.",
                    lambda sigma: 1 / sigma,
                ),
                Mistake(
                    "Your calculator may be set to degrees. λL is in radians.",
                    top=lambda root: np.sin(np.radians(root)) + np.sinh(root),
                    bottom=lambda root: np.cos(np.radians(root)) + np.cosh(root),
                ),
            ],
        ),
        Number(
            "node",
            """
            There is one place on the moving part of the beam where the sensor would see nothing of this mode. How far
            is it from the clamp?
            """,
            "mm",
            steps=[
                Step(
                    r"""
                    The sensor sees nothing at the node, where $Y_2 = 0$. The shape has opposite signs at the middle and
                    at the tip, so a root finder, or a few trials by hand, finds it between them, at
                    $x/L = <<fraction::3>>$.
                    """,
                    fraction=lambda root, sigma: node_fraction(root, sigma),
                ),
                Step(
                    """
                    That is <<node:mm:3>> from the clamp. The tip is a safe place for the sensor, since it moves in
                    every mode.
                    """,
                    node=lambda fraction, L: fraction * L,
                ),
            ],
            hints=[
                "You are looking for the node: the point where Y₂(x) = 0.",
                "Work out Y₂ at the middle and at the tip. The signs differ, so halve the interval a few times.",
            ],
            mistakes=[
                Mistake("You may have measured from the tip, not from the clamp.", lambda node, L: L - node),
                Mistake("The node would be at the middle if both ends were held alike. These are not.", fraction=0.5),
                Mistake("That is where sin λx alone crosses zero. The other terms move the node.", fraction=2 / 3),
            ],
        ),
    ],
)

propped_shaft = Problem(
    "05-propped-shaft",
    "Steadying a stirrer",
    r"""
    The shaft of a stirrer hangs from a stiff gearbox, which clamps it. It is a solid steel bar, <<L>> long and <<d>> in
    diameter, with $E = <<E>>$ and $\rho = <<rho>>$. The paddle is light, and the tank is empty. Ignore gravity.
    """,
    givens={
        "L": Given([1.6, 1.3, 1.4, 1.8], "m"),
        "d": Given([30, 25, 35, 40], "mm"),
        "E": Given(200, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Number(
            "hanging",
            "Find the first critical speed.",
            "rpm",
            steps=[
                Step(
                    r"The section has $I = \pi d^4/64 = <<I:m^4>>$ and $\rho A = \rho\pi d^2/4 = <<rhoA:kg/m>>$.",
                    I=lambda d: np.pi * d**4 / 64,
                    rhoA=lambda rho, d: rho * np.pi * d**2 / 4,
                ),
                Step(
                    r"""
                    A critical speed is a natural frequency in bending. The shaft is a cantilever, so
                    $\lambda_1 L = <<free_root::5>>$ and

                    $$
                    \begin{aligned}
                    \Omega &= \frac{(\lambda_1 L)^2}{L^2}\sqrt{\frac{EI}{\rho A}} \\
                    &= <<hanging:rad/s>>.
                    \end{aligned}
                    $$

                    Multiplying by $60/2\pi$ gives <<hanging>>.
                    """,
                    free_root=1.8751,
                    hanging=lambda free_root, L, E, I, rhoA: free_root**2 / L**2 * np.sqrt(E * I / rhoA),
                ),
            ],
            hints=[
                "A shaft's first critical speed is its first natural frequency in bending.",
                "For a solid round bar, I = πd⁴/64 and A = πd²/4.",
            ],
            mistakes=[
                mistakes.polar_moment("I"),
                mistakes.radius_for_diameter("d"),
                mistakes.not_squared("free_root"),
                mistakes.total_mass("rhoA", "L"),
                mistakes.wrong_ends("free_root", "pinned-pinned"),
            ],
        ),
        Number(
            "steadied",
            """
            A short bush is fitted round the bottom of the shaft. It stops that end from moving sideways, but lets it
            tilt. Find the new first critical speed.
            """,
            "rpm",
            steps=[
                Step(
                    r"""
                    The bush is a pin, so the frequency equation is now $\tan\lambda L = \tanh\lambda L$. Its root at
                    zero gives no motion, and the first that counts is $\lambda_1 L = <<root::5>>$.
                    """,
                    root=3.9266,
                ),
                Step(
                    """
                    Nothing else has changed, so the speed rises by the square of the ratio of the roots, <<gain>>, to
                    <<steadied>>. One small bush does as much as making the shaft more than four times as thick.
                    """,
                    gain=lambda root, free_root: (root / free_root) ** 2,
                    steadied=lambda gain, hanging: gain * hanging,
                ),
            ],
            hints=[
                "An end that can tilt but cannot move sideways is pinned.",
                "Only λL has changed, so scale your last answer.",
            ],
            mistakes=[
                mistakes.wrong_ends("root", "clamped-clamped"),
                mistakes.wrong_ends("root", "pinned-pinned"),
                mistakes.skipped_root("root", 7.0686),
                Mistake("You may not have squared the ratio of the two roots.", gain=lambda gain: np.sqrt(gain)),
            ],
        ),
    ],
)

lost_digits = Problem(
    "05-lost-digits",
    "Running out of digits",
    r"""
    The textbook formula for a cantilever's shape is

    $$
    \begin{aligned}
    Y(x) = {} & \sin\lambda x - \sinh\lambda x \\
    & + \sigma(\cos\lambda x - \cosh\lambda x).
    \end{aligned}
    $$

    The shape is of size about 1, but its hyperbolic terms are far larger. A program keeps <<digits>> significant
    figures, so take its error at the tip to be $10^{-<<digits>>}\cosh\lambda L$.
    """,
    givens={"digits": Given([7, 6, 10, 12, 16]), "allowed": Given([0.01, 0.02])},
    parts=[
        Number(
            "first_bad",
            "Which is the first mode whose error is more than <<allowed>>? Give its number.",
            "",
            tolerance=0,
            steps=[
                Step(
                    r"""
                    The error reaches its limit when $\cosh\lambda L = <<allowed>> \times 10^{<<digits>>}$, which is at
                    $\lambda L = <<limit>>$.
                    """,
                    limit=lambda allowed, digits: np.arccosh(allowed * 10.0**digits),
                ),
                Step(
                    r"""
                    Roots this high are very close to $(r - \tfrac12)\pi$, which passes that value at
                    $r = <<crossing::3>>$.
                    So the first mode to fail is number <<first_bad>>. Each mode multiplies the error by
                    $e^\pi \approx 23$, so extra figures buy very few extra modes.
                    """,
                    crossing=lambda limit: limit / np.pi + 0.5,
                    first_bad=lambda crossing: int(np.ceil(crossing)),
                ),
            ],
            hints=[
                "First find the value of λL at which the error reaches the limit.",
                "For all but the lowest modes, λL is close to (r − ½)π.",
            ],
            mistakes=[
                Mistake(
                    "That mode is still within the limit. Round the other way.", lambda crossing: np.floor(crossing)
                ),
                Mistake("That looks like the value of λL, not the number of the mode.", lambda limit: np.ceil(limit)),
            ],
        ),
        Choice(
            "cure",
            "Which change cures the trouble for every mode?",
            [
                Wrong(
                    r"Finding $\lambda L$ and $\sigma$ with a tighter tolerance",
                    "Even with perfect values, two huge terms are rounded before one is taken from the other.",
                ),
                Wrong("Keeping twice as many figures", "That only puts the trouble off. Higher modes use them up too."),
                Right(r"Using $e^{-\lambda x}$ and $e^{-\lambda(L - x)}$ instead"),
                Wrong(
                    "Dropping the two hyperbolic terms altogether",
                    "They matter near the ends. Without them the clamp would move.",
                ),
            ],
            steps=[
                Step(r"""
                    The digits are lost when two huge, nearly equal numbers are subtracted. The functions
                    $e^{-\lambda x}$ and $e^{-\lambda(L - x)}$ make up the same solutions as sinh and cosh, but neither
                    is ever more than 1 on the beam. The cancelling is done once, by algebra, and no large number is
                    left for the computer to round.
                    """)
            ],
            hints=["The fault is in subtracting huge numbers. Can the same shape be written without any?"],
        ),
    ],
)

probe = Problem(
    "05-probe",
    "A probe in a gas pipe",
    r"""
    A temperature probe is a steel tube, clamped to the wall of a pipe and sticking out across the flow. Its outside
    diameter is $D = <<D>>$ and its bore is <<bore>>, with $E = <<E>>$ and $\rho = <<rho>>$. Gas flows past at up to
    $v = <<v>>$, and sheds vortices that shake the probe at $f_s = 0.2\,v/D$ cycles a second. The numbers are
    illustrative.
    """,
    givens={
        "D": Given([16, 14, 18, 20], "mm"),
        "bore": Given([8, 7, 9], "mm"),
        "v": Given([24, 18, 21, 27], "m/s"),
        "E": Given(195, "GPa"),
        "rho": Given(7900, "kg/m^3"),
    },
    parts=[
        Number(
            "shedding",
            "Find the highest frequency at which the vortices shake the probe.",
            "Hz",
            steps=[
                Step(
                    r"""
                    The frequency is highest at full flow: $f_s = 0.2\,v/D = <<shedding>>$. Our formulas need it as
                    $\omega_s = 2\pi f_s = <<shedding:rad/s>>$.
                    """,
                    shedding=lambda v, D: 2 * np.pi * 0.2 * v / D,
                )
            ],
            hints=["Put D in metres. The formula gives cycles a second."],
            mistakes=[
                mistakes.radius_for_diameter("D"),
                Mistake("You may have used the bore. The gas flows round the outside.", D=lambda bore: bore),
            ],
        ),
        Design(
            "length",
            """
            The probe's first natural frequency must be at least 1.25 times the highest shedding frequency. But the
            further it reaches into the pipe, the truer its reading, so it must be within 10% of the greatest length
            that this allows. Choose a length.
            """,
            "mm",
            within=(20, 1000),
            requires=[
                Require(
                    lambda length, longest: length <= longest,
                    "That probe's first natural frequency is too low: it does not clear the vortices by the margin.",
                ),
                Require(
                    lambda length, longest: length >= 0.9 * longest,
                    "That probe is safe, but it could reach further into the flow.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    With the bore $d$, the tube has $I = \pi(D^4 - d^4)/64 = <<I:mm^4>>$ and
                    $A = \pi(D^2 - d^2)/4 = <<A:mm^2>>$. So $\sqrt{EI/\rho A} = <<c:m^2/s>>$.
                    """,
                    I=lambda D, bore: np.pi * (D**4 - bore**4) / 64,
                    A=lambda D, bore: np.pi * (D**2 - bore**2) / 4,
                    c=lambda E, I, rho, A: np.sqrt(E * I / (rho * A)),
                ),
                Step(
                    r"""
                    The first frequency falls as the probe gets longer. It is down to $1.25\,\omega_s$ when

                    $$
                    \begin{aligned}
                    L &= 1.8751\sqrt{\frac{\sqrt{EI/\rho A}}{1.25\,\omega_s}} \\
                    &= <<longest:mm>>.
                    \end{aligned}
                    $$
                    """,
                    longest=lambda c, shedding: 1.8751 * np.sqrt(c / (1.25 * shedding)),
                ),
                Step(
                    """
                    Any length from <<shortest:mm>> up to that will do. A real clamp is never quite rigid, which lowers
                    the frequency, so stay near the short end: say <<length:mm:3>>.
                    """,
                    shortest=lambda longest: 0.9 * longest,
                    length=lambda longest: 0.92 * longest,
                ),
            ],
            hints=[
                "Does a longer probe have a higher or a lower natural frequency? Find the greatest length first.",
                "Set the first natural frequency equal to the lowest that is allowed, in rad/s, and solve for L.",
            ],
            mistakes=[
                Mistake(
                    "You may have put the shedding frequency in Hz into a formula that needs rad/s.",
                    lambda longest: longest * np.sqrt(2 * np.pi),
                ),
                Mistake("You may have used the polar moment of area for I.", lambda longest: longest * 2**0.25),
                Mistake("You may have left out the margin.", lambda longest: longest * np.sqrt(1.25)),
                Mistake("You may have put the margin on the wrong side.", lambda longest: longest * 1.25),
            ],
        ),
    ],
)
