"""Problems for chapter 2. The format is described in docs/problems.md."""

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
TITLE = "The beam equation"
INTRO = r"""
None of these exercises needs to know how the beam is supported. They rest on three results: $M = EIY''$,
$\lambda^4 = \rho A\omega^2/EI$, and the general solution.
"""

humming_rod = Problem(
    "02-humming-rod",
    "A humming rod",
    r"""
    A long round steel rod, of diameter $d = <<d>>$, is shaken at <<omega>>. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "d": Given([16, 10, 14, 18, 22, 25], "mm"),
        "omega": Given([140, 85, 110, 165, 190, 230], "Hz"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Number(
            "lam",
            r"Find the wavenumber $\lambda$.",
            "1/m",
            steps=[
                Step(
                    r"For a circle, $A = \pi d^2/4 = <<A:mm^2>>$ and $I = \pi d^4/64 = <<I:mm^4>>$.",
                    A=lambda d: np.pi * d**2 / 4,
                    I=lambda d: np.pi * d**4 / 64,
                ),
                Step(
                    r"""
                    The frequency must be in rad/s: $\omega = 2\pi f = <<omega:rad/s>>$. Then

                    $$
                    \lambda = \left(\frac{\rho A\omega^2}{EI}\right)^{1/4} = <<lam>>.
                    $$
                    """,
                    lam=lambda rho, A, omega, E, I: (rho * A * omega**2 / (E * I)) ** 0.25,
                ),
            ],
            hints=["Start with the area and the second moment of area.", "λ⁴ = ρAω²/EI, with ω in rad/s."],
            mistakes=[
                mistakes.hz_as_rad("omega"),
                mistakes.polar_moment("I"),
                mistakes.radius_for_diameter("d"),
                Mistake("You may have taken a square root where a fourth root is needed.", lam=lambda lam: lam**2),
            ],
        ),
        Number(
            "spacing",
            "How far apart are the nodes, well away from the ends?",
            "mm",
            steps=[
                Step(
                    r"""
                    Far from the ends the shape is a sine wave in $\lambda x$, which is zero twice in each wavelength.
                    The spacing is $\pi/\lambda = <<spacing>>$.
                    """,
                    spacing=lambda lam: np.pi / lam,
                )
            ],
            hints=["By how much must λx grow between one zero of sin λx and the next?"],
            mistakes=[
                Mistake("That looks like a whole wavelength. How many nodes has each?", lambda lam: 2 * np.pi / lam),
                Mistake("λ is in radians per metre, so 1/λ is the distance for one radian.", lambda lam: 1 / lam),
            ],
        ),
    ],
)

reading_the_equation = Problem(
    "02-reading-the-equation",
    "Reading the equation",
    "A uniform beam vibrates freely in one of its modes.",
    parts=[
        Choice(
            "shape",
            r"Which of these could **not** be its shape over some stretch, if $\lambda$ is its wavenumber?",
            [
                Wrong(r"$e^{-\lambda x}$", "This one is cosh λx − sinh λx. Differentiate it four times."),
                Wrong(r"$\sin(\lambda x + 1)$", "Expand it, and it is a mixture of sin λx and cos λx."),
                Right(r"$\sin\lambda x\,\cosh\lambda x$"),
                Wrong(r"$\cos\lambda x - 3\sinh\lambda x$", "The equation is linear, so any sum of solutions is one."),
            ],
            steps=[
                Step(r"""
                    The shape equation is linear, so sums of solutions are solutions. Products are not. The fourth
                    derivative of $\sin\lambda x\cosh\lambda x$ is $-4\lambda^4$ times itself, where we need
                    $+\lambda^4$ times.
                    """)
            ],
            hints=["Which of them cannot be written as a sum of the four functions in the general solution?"],
        ),
        Choice(
            "flat",
            "Twice in each cycle the whole beam is perfectly straight. What is true at those instants?",
            [
                Wrong(
                    "It is at rest, for an instant, at every point",
                    "Then it would have no energy of either kind, and would stay straight.",
                ),
                Right("It has its greatest speed, and no acceleration"),
                Wrong(
                    "It has its greatest acceleration, and no speed",
                    "Acceleration needs a force. What is M in a straight beam?",
                ),
                Wrong("Only the nodes are moving", "A node is a point that never moves."),
            ],
            steps=[
                Step(r"""
                    With $y = Y(x)\cos\omega t$, the beam is straight when $\cos\omega t = 0$. The acceleration,
                    $-\omega^2 y$, is then zero too. The velocity, $-\omega Y\sin\omega t$, is at its greatest, so all
                    the energy is kinetic.
                    """)
            ],
            hints=["Differentiate y = Y(x) cos ωt once, and then again."],
        ),
        Choice(
            "assumption",
            "For which of these is Euler-Bernoulli theory the least trustworthy?",
            [
                Wrong("Mode 1 of a rod 30 diameters long", "Its waves are much longer than its depth."),
                Wrong("Mode 10 of a rod 1,000 diameters long", "Each of its ten loops is still very slender."),
                Wrong("Mode 2 of a rod 100 diameters long", "Compare the length of one loop with the diameter."),
                Right("Mode 30 of a rod 100 diameters long"),
            ],
            steps=[
                Step("""
                    What must be slender is each loop of the shape, not the whole beam. Mode 30 has about thirty
                    loops, so each is little more than three diameters long. Shear and the tilting inertia of the
                    sections then matter.
                    """)
            ],
            hints=["Mode r has about r loops. How many diameters long is one loop in each case?"],
        ),
    ],
)

strip_stress = Problem(
    "02-strip-stress",
    "From shape to stress",
    r"""
    A long steel strip, <<b>> wide and <<h>> thick, vibrates in the direction of its thickness. Far from its ends the
    amplitude is <<a>>, and the nodes are <<spacing>> apart. Take $E = <<E>>$.
    """,
    givens={
        "b": Given([40, 30, 45, 50], "mm"),
        "h": Given([3, 2.5, 4, 5], "mm"),
        "a": Given([0.6, 0.4, 0.5, 0.8], "mm"),
        "spacing": Given([240, 180, 210, 270], "mm"),
        "E": Given(210, "GPa"),
    },
    parts=[
        Number(
            "M",
            "Find the greatest bending moment in that part of the strip.",
            "N m",
            steps=[
                Step(
                    r"The shape is $Y = a\sin\lambda x$, with $\lambda = \pi/<<spacing>> = <<lam:1/m>>$.",
                    lam=lambda spacing: np.pi / spacing,
                ),
                Step(
                    r"""
                    With $I = bh^3/12 = <<I:mm^4>>$, the moment $EIY''$ is greatest midway between the nodes:

                    $$
                    M = EI\lambda^2 a = <<M>>.
                    $$
                    """,
                    I=lambda b, h: b * h**3 / 12,
                    M=lambda E, I, lam, a: E * I * lam**2 * a,
                ),
            ],
            hints=["Write the shape as a sine wave, and find its wavenumber.", "M = EI Y″."],
            mistakes=[
                mistakes.wrong_axis("b", "h"),
                Mistake("The nodes are half a wavelength apart, not a whole one.", lam=lambda lam: 2 * lam),
                Mistake("Each derivative brings out a factor of λ. How many do you need?", lambda M, lam: M / lam),
            ],
        ),
        Number(
            "stress",
            "Find the greatest bending stress there.",
            "MPa",
            steps=[
                Step(
                    r"""
                    The stress is greatest at the surface, $h/2$ from the centre line, where it is
                    $Mh/2I = <<stress>>$. Notice how small a motion gives so large a stress when the waves are short.
                    """,
                    stress=lambda M, h, I: M * h / (2 * I),
                )
            ],
            hints=["The stress at a height z above the centre line has the size Mz/I."],
            mistakes=[Mistake("Measure from the centre line, not from the other face.", lambda M, h, I: M * h / I)],
        ),
    ],
)


def third_derivative(x: float, lam: float, C1: float, C2: float, C3: float, C4: float) -> float:
    z = lam * x
    return lam**3 * (-C1 * np.cos(z) + C2 * np.sin(z) + C3 * np.cosh(z) + C4 * np.sinh(z))


shear_function = Problem(
    "02-shear-function",
    "The third derivative",
    r"""
    The shear force in a mode is $EIY'''$, where

    $$
    \begin{aligned}
    Y = {} & C_1\sin\lambda x + C_2\cos\lambda x \\
    & + C_3\sinh\lambda x + C_4\cosh\lambda x .
    \end{aligned}
    $$
    """,
    parts=[
        Function(
            "third_derivative",
            "Differentiate three times on paper, without looking at the chapter. Then write "
            "`third_derivative(x, lam, C1, C2, C3, C4)`, which returns $Y'''$.",
            solution=third_derivative,
            samples=[
                (0.3, 2.5, 1.0, -0.7, 0.4, 0.2),
                (0.8, 1.7, -0.5, 1.3, 0.9, -0.6),
                (0.1, 6.0, 0.3, 0.8, -1.1, 0.5),
            ],
            unit="",
            steps=[
                Step(r"""
                    Three derivatives take $\sin$ through $\cos$ and $-\sin$ to $-\cos$. They take $\cos$ through
                    $-\sin$ and $-\cos$ to $+\sin$. The hyperbolic functions only change places. Each derivative brings
                    out a factor $\lambda$:

                    $$
                    \begin{aligned}
                    Y''' = \lambda^3(&-C_1\cos\lambda x + C_2\sin\lambda x \\
                    &+ C_3\cosh\lambda x + C_4\sinh\lambda x).
                    \end{aligned}
                    $$
                    """)
            ],
            hints=["Take one term at a time, and remember the chain rule.", "cosh and sinh never change sign."],
            mistakes=[
                Mistake(
                    "The chain rule brings out a factor of λ each time.",
                    lambda x, lam, C1, C2, C3, C4: third_derivative(x, lam, C1, C2, C3, C4) / lam**3,
                ),
                Mistake(
                    "You may have treated cosh like cos. Its derivative is +sinh.",
                    lambda x, lam, C1, C2, C3, C4: third_derivative(x, lam, C1, C2, -C3, C4),
                ),
                Mistake(
                    "Check the signs of the sine and cosine terms.",
                    lambda x, lam, C1, C2, C3, C4: third_derivative(x, lam, -C1, -C2, C3, C4),
                ),
            ],
        )
    ],
)

nodes_on_posts = Problem(
    "02-nodes-on-posts",
    "Putting the nodes on the posts",
    r"""
    In an illustrative powder feeder, a long aluminium strip is shaken at <<omega>> in the direction of its thickness.
    It rests on a row of posts <<pitch>> apart. To keep the vibration out of the frame, the strip's natural node spacing
    must match the posts to within 1.5%. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "omega": Given([120, 100, 150, 180], "Hz"),
        "pitch": Given([280, 240, 320, 360], "mm"),
        "E": Given(70, "GPa"),
        "rho": Given(2700, "kg/m^3"),
    },
    parts=[
        Design(
            "h",
            "Choose the thickness of the strip.",
            "mm",
            within=(0.5, 30),
            requires=[
                Require(
                    lambda h, E, rho, omega, pitch: np.pi * (E * h**2 / (12 * rho * omega**2)) ** 0.25 >= 0.985 * pitch,
                    "The nodes would be closer together than the posts.",
                ),
                Require(
                    lambda h, E, rho, omega, pitch: np.pi * (E * h**2 / (12 * rho * omega**2)) ** 0.25 <= 1.015 * pitch,
                    "The nodes would be further apart than the posts.",
                ),
            ],
            steps=[
                Step(r"The posts ask for $\lambda = \pi/<<pitch>> = <<lam:1/m>>$.", lam=lambda pitch: np.pi / pitch),
                Step(
                    r"""
                    For a rectangle $I/A = h^2/12$, so $\omega = \lambda^2 h\sqrt{E/12\rho}$, whatever the width:

                    $$
                    h = \frac{\omega}{\lambda^2}\sqrt{\frac{12\rho}{E}} = <<h>>.
                    $$

                    The spacing goes as $\sqrt h$, so any thickness within about 3% of this will do.
                    """,
                    h=lambda omega, lam, rho, E: omega / lam**2 * np.sqrt(12 * rho / E),
                ),
            ],
            hints=["The posts fix the wavenumber.", "Put I = bh³/12 and A = bh into λ⁴ = ρAω²/EI, and solve for h."],
        )
    ],
)
