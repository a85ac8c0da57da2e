"""Problems for chapter 3. The format is described in docs/problems.md."""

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
TITLE = "Boundary conditions"
INTRO = r"""
The first job in each exercise is to decide how the ends are held. Then take the roots $\lambda_r L$ from this table,
which does not count rigid-body modes.

| Ends | Mode 1 | Mode 2 | Mode 3 |
|---|---|---|---|
| clamped-free | 1.875 | 4.694 | 7.855 |
| clamped-sliding, sliding-free | 2.365 | 5.498 | 8.639 |
| pinned-pinned | 3.142 | 6.283 | 9.425 |
| clamped-pinned, pinned-free | 3.927 | 7.069 | 10.210 |
| clamped-clamped, free-free | 4.730 | 7.853 | 10.996 |
"""

cooler_tube = Problem(
    "03-cooler-tube",
    "A tube in a cooler",
    r"""
    An empty steel tube, <<outer>> outside and <<inner>> inside, is welded into a thick plate at each end. The plates
    are <<L>> apart. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.8, 1.4, 1.5, 2.1, 2.4], "m"),
        "outer": Given([19, 20, 22], "mm"),
        "inner": Given([16, 15, 17], "mm"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    figure=lambda L, outer, inner, E, rho: bl.Beam.uniform(
        L, bl.Section.tube(outer, inner), bl.Material(E, rho), "clamped", "clamped"
    ),
    parts=[
        Number(
            "omega1",
            "Find its first natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"Subtract the bore from the solid circle: $A = <<A:mm^2>>$ and $I = <<I:mm^4>>$.",
                    A=lambda outer, inner: np.pi * (outer**2 - inner**2) / 4,
                    I=lambda outer, inner: np.pi * (outer**4 - inner**4) / 64,
                ),
                Step(r"A weld into a thick plate is a clamp, so $\lambda_1 L = <<root>>$.", root=4.730),
                Step(
                    r"""
                    $$
                    f_1 = \frac{1}{2\pi}\frac{(\lambda_1 L)^2}{L^2}\sqrt{\frac{EI}{\rho A}} = <<omega1>>.
                    $$
                    """,
                    omega1=lambda root, L, E, I, rho, A: root**2 / L**2 * np.sqrt(E * I / (rho * A)),
                ),
            ],
            hints=["Can a welded end move sideways? Can it tilt?", "ω = (λL)² √(EI/ρA) / L², in rad/s."],
            mistakes=[
                mistakes.not_squared("root"),
                mistakes.polar_moment("I"),
                mistakes.wrong_ends("root", "pinned-pinned"),
                mistakes.wrong_ends("root", "clamped-free"),
                Mistake("You may have left out the bore, and treated the tube as solid.", inner=0),
            ],
        ),
        Number(
            "omega_cracked",
            "One weld cracks. The plate still holds that end in place, but lets it tilt. Find the new first frequency.",
            "Hz",
            steps=[
                Step(
                    r"""
                    The tube is now clamped-pinned, with a first root of <<new_root>>. Nothing else has changed, so the
                    frequency falls with the square of the root, to <<omega_cracked>>. A drop of this size is easy to
                    hear, so tapping is a quick way to find a failed weld.
                    """,
                    new_root=3.927,
                    omega_cracked=lambda omega1, new_root, root: omega1 * (new_root / root) ** 2,
                )
            ],
            hints=["Which kind of end cannot move, but can tilt?", "Only the root changes."],
            mistakes=[
                mistakes.wrong_ends("new_root", "clamped-free"),
                mistakes.wrong_ends("new_root", "pinned-pinned"),
                Mistake("You may not have squared the ratio of the roots.", lambda omega1: omega1 * 3.927 / 4.730),
            ],
        ),
    ],
)

ends_and_roots = Problem(
    "03-ends-and-roots",
    "Ends, roots and rigid bodies",
    "These need no arithmetic.",
    parts=[
        Choice(
            "collar",
            "The end of a beam is welded to a light collar. The collar runs without friction on a rigid post, at right "
            "angles to the beam. What are the conditions at that end?",
            [
                Wrong("$Y = 0$ and $Y' = 0$", "The collar is free to run along the post."),
                Wrong("$Y'' = 0$ and $Y''' = 0$", "The post stops the collar from tilting, which takes a moment."),
                Wrong("$Y' = 0$ and $Y'' = 0$", "Holding the slope at zero takes a moment, so both cannot vanish."),
                Right("$Y' = 0$ and $Y''' = 0$"),
            ],
            steps=[
                Step("""
                    The end cannot tilt, so its slope is zero. It can move sideways, with no friction or mass to resist,
                    so the shear force is zero. This is a sliding end.
                    """)
            ],
            hints=["Ask the two questions: can it move sideways, and can it tilt?"],
        ),
        Choice(
            "determinant",
            r"You try a value of $\lambda L$ and find that $\det[Z]$ is not zero. What does that mean?",
            [
                Wrong("One of the boundary conditions is wrong", "Even with the right ones, most values give this."),
                Right("Only $Y = 0$ meets all four conditions"),
                Wrong("No constants at all can meet the four conditions", "Try setting all four constants to zero."),
                Wrong("The beam has a rigid-body mode", "Those belong to λ = 0, and depend only on the supports."),
            ],
            steps=[
                Step(r"""
                    If the determinant is not zero, $[Z]$ has an inverse, and $\{C\} = [Z]^{-1}\{0\} = \{0\}$. The beam
                    cannot vibrate freely at that frequency.
                    """)
            ],
            hints=["If [Z] has an inverse, what do you get when you solve [Z]{C} = {0}?"],
        ),
        Choice(
            "rigid",
            "A robot arm on a level table turns on a smooth pivot at one end, and is free at the other. A program "
            "lists its frequencies in that plane as 0.0003, 61 and 198 Hz. What is the first of these?",
            [
                Right("A rigid-body swing of the arm"),
                Wrong("A very slow bending mode", "Are any two roots in the table far enough apart for that?"),
                Wrong("A rigid-body shift of the whole arm", "The pivot does not let that end move."),
                Wrong("A sign that the model is wrong", "Can this arm move in any way that does not bend it?"),
            ],
            steps=[
                Step(r"""
                    The pivot fixes one point of the line $Y = a + bx$, and leaves its slope free. So there is one
                    rigid-body mode, whose zero frequency has picked up a little rounding error. The others are the
                    first two pinned-free modes, whose ratio is
                    $(7.069/3.927)^2$.
                    """)
            ],
            hints=["Which straight lines Y = a + bx does the pivot allow?"],
        ),
    ],
)

hanging_bar = Problem(
    "03-hanging-bar",
    "A bar on soft cords",
    r"""
    An aluminium bar, <<L>> long, <<b>> wide and <<h>> thick, hangs on very soft cords. It is tapped so that it bends in
    the direction of its thickness. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.6, 1.3, 1.5, 1.9], "m"),
        "b": Given([40, 30, 50], "mm"),
        "h": Given([5, 3, 4, 6], "mm"),
        "r": Given([7, 6, 8, 9], ""),
        "E": Given(70, "GPa"),
        "rho": Given(2700, "kg/m^3"),
    },
    parts=[
        Number(
            "omega_r",
            "Find the frequency of bending mode <<r>>. It is beyond the table.",
            "Hz",
            steps=[
                Step(
                    r"""
                    Soft cords leave both ends free. The two rigid-body modes are not counted, so
                    $\lambda_r L \approx (r + \tfrac12)\pi = <<root>>$.
                    """,
                    root=lambda r: (r + 0.5) * np.pi,
                ),
                Step(
                    r"""
                    For a rectangle $I/A = h^2/12$, so

                    $$
                    f_r = \frac{(\lambda_r L)^2\,h}{2\pi L^2}\sqrt{\frac{E}{12\rho}} = <<omega_r>>.
                    $$
                    """,
                    omega_r=lambda root, L, h, E, rho: root**2 * h / L**2 * np.sqrt(E / (12 * rho)),
                ),
            ],
            hints=[
                "Soft cords hardly hold the bar at all.",
                "In the table, by how much does each root exceed the last?",
            ],
            mistakes=[
                mistakes.not_squared("root"),
                mistakes.wrong_axis("b", "h"),
                mistakes.rigid_mode_counted("root", lambda r: (r - 1.5) * np.pi),
                Mistake("(r − ½)π belongs to a clamped-free beam.", root=lambda r: (r - 0.5) * np.pi),
                Mistake("rπ belongs to a pinned beam, but soft cords are not pins.", root=lambda r: r * np.pi),
            ],
        )
    ],
)


def clamped_sliding(z: float) -> float:
    s, c, sh, ch = np.sin(z), np.cos(z), np.sinh(z), np.cosh(z)
    Z = [[0, 1, 0, 1], [1, 0, 1, 0], [c, -s, ch, sh], [-c, s, ch, sh]]
    return float(np.linalg.det(Z))


own_determinant = Problem(
    "03-own-determinant",
    "A determinant of your own",
    r"""
    A beam is clamped at $x = 0$, and has a sliding end at $x = L$. Assemble $[Z]$, with the left end's rows first, and
    the lower derivative first at each end. Divide each row by its power of $\lambda$.
    """,
    parts=[
        Function(
            "clamped_sliding",
            r"Write `clamped_sliding(z)`, which returns $\det[Z]$ at $z = \lambda L$.",
            solution=clamped_sliding,
            samples=[(0.7,), (1.9,), (3.4,), (4.6,)],
            unit="",
            steps=[
                Step(r"""
                    The conditions are $Y(0) = Y'(0) = 0$ and $Y'(L) = Y'''(L) = 0$. With the chapter's short names,

                    $$
                    [Z] = \begin{bmatrix} 0 & 1 & 0 & 1 \\ 1 & 0 & 1 & 0 \\
                    \mathrm{c} & -\mathrm{s} & \mathrm{ch} & \mathrm{sh} \\
                    -\mathrm{c} & \mathrm{s} & \mathrm{ch} & \mathrm{sh} \end{bmatrix}.
                    $$

                    Its determinant is $2(\sin z\cosh z + \cos z\sinh z)$. Set that to zero and divide by
                    $\cos z\cosh z$, and you have the frequency equation $\tan z = -\tanh z$.
                    """)
            ],
            hints=[
                "A sliding end has no slope and no shear force.",
                "Make a list of the four rows, and give it to np.linalg.det.",
            ],
            mistakes=[
                Mistake("That is for a free end. A slider cannot tilt.", lambda z: 2 + 2 * np.cos(z) * np.cosh(z)),
                Mistake(
                    "That is for a pinned end. A slider can move, but cannot tilt.",
                    lambda z: 2 * (np.sin(z) * np.cosh(z) - np.cos(z) * np.sinh(z)),
                ),
            ],
        )
    ],
)

clip_spacing = Problem(
    "03-clip-spacing",
    "Clips that you cannot trust",
    r"""
    A straight steel control rod, <<d>> in diameter, spans two clips on an illustrative engine that shakes it at up to
    <<speed>>. Nobody knows how firmly the clips resist tilting. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "d": Given([10, 8, 12, 14], "mm"),
        "speed": Given([3600, 2800, 3200, 4200], "rpm"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Design(
            "span",
            "Choose the span, so that the first frequency is sure to be at least 30% above the top speed. It should be "
            "within 10% of the longest span that is sure to be safe.",
            "mm",
            within=(50, 3000),
            requires=[
                Require(
                    lambda span, d, E, rho, speed: (np.pi / span) ** 2 * d / 4 * np.sqrt(E / rho) >= 1.3 * speed,
                    "If the clips let the rod tilt freely, its first frequency is too low.",
                ),
                Require(
                    lambda span, d, E, rho, speed: (0.9 * np.pi / span) ** 2 * d / 4 * np.sqrt(E / rho) <= 1.3 * speed,
                    "That is safe, but the clips could be much further apart.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    The truth lies between two pins and two clamps. Pins give the lower frequency, so design for
                    $\lambda_1 L = \pi$. For a circle $\sqrt{I/A} = d/4$, and we need
                    $\omega_1 \ge <<needed:rad/s>>$:

                    $$
                    L \le \pi\left(\frac{d}{4\omega_1}\sqrt{\frac{E}{\rho}}\right)^{1/2} = <<longest:mm>>.
                    $$
                    """,
                    needed=lambda speed: 1.3 * speed,
                    longest=lambda d, needed, E, rho: np.pi * np.sqrt(d / (4 * needed) * np.sqrt(E / rho)),
                ),
                Step("Round down, to <<span>>.", span=lambda longest: np.floor(100 * longest) / 100),
            ],
            hints=[
                "Which ideal ends give the lowest frequency that these clips could?",
                "Convert the speed to rad/s, add the margin, and solve the frequency formula for L.",
            ],
        )
    ],
)
