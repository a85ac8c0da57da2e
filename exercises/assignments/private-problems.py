"""An example of a private problem file. The format is described in docs/problems.md.

Every student has this copy. For credit, copy it to a folder of your own, outside the course, and change the problems.
"""

import numpy as np

from beamlib.practice import Choice, Design, Given, Mistake, Number, Problem, Require, Right, Step, Wrong, mistakes

FORMAT = 1

roller = Problem(
    "conveyor-roller",
    "A conveyor roller",
    r"""
    An idler roller is a steel tube, with an outside diameter $D = <<D>>$ and a wall <<wall>> thick. It runs in two
    self-aligning bearings, $L = <<L>>$ apart. For its steel, $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "D": Given([60, 64, 70, 76, 80, 89], "mm"),
        "wall": Given([3, 3.2, 3.6, 4], "mm"),
        "L": Given([2.2, 2.3, 2.4, 2.5, 2.6, 2.8], "m"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Number(
            "I",
            "Find the second moment of area $I$.",
            "mm^4",
            steps=[
                Step(r"The bore is $d = <<d:mm>>$.", d=lambda D, wall: D - 2 * wall),
                Step(r"So $I = \pi(D^4 - d^4)/64 = <<I>>$.", I=lambda D, d: np.pi * (D**4 - d**4) / 64),
            ],
            mistakes=[
                mistakes.polar_moment("I"),
                Mistake("You may have taken the wall off the diameter only once.", d=lambda D, wall: D - wall),
            ],
        ),
        Number(
            "critical",
            "Find the first critical speed.",
            "rpm",
            steps=[
                Step(
                    r"The mass per length is $\rho A = \rho\pi(D^2 - d^2)/4 = <<rhoA:kg/m>>$.",
                    rhoA=lambda rho, D, d: rho * np.pi * (D**2 - d**2) / 4,
                ),
                Step(
                    r"""
                    Self-aligning bearings act as pins, so $\lambda_1 L = \pi$ and

                    $$
                    \begin{aligned}
                    \Omega_1 &= \frac{(\lambda_1 L)^2}{L^2}\sqrt{\frac{EI}{\rho A}} \\
                    &= <<critical:rad/s>>,
                    \end{aligned}
                    $$

                    which is <<critical>>.
                    """,
                    root=np.pi,
                    critical=lambda root, L, E, I, rhoA: (root / L) ** 2 * np.sqrt(E * I / rhoA),
                ),
            ],
            mistakes=[
                mistakes.not_squared("root"),
                mistakes.total_mass("rhoA", "L"),
                mistakes.wrong_ends("root", "clamped-clamped"),
            ],
        ),
        Choice(
            "thicker",
            "The wall is made twice as thick, with the same outside diameter. What happens to the critical speed?",
            [
                Wrong("It roughly doubles", "The stiffness rises, but think what else the extra steel brings."),
                Wrong("It rises by about 40%", "The stiffness is not the only thing under the root that changes."),
                Right("It falls by a few per cent"),
                Wrong("It halves", "The mass rises, but the extra steel is not dead weight."),
            ],
            steps=[
                Step(r"The speed goes as $\sqrt{I/A} = \sqrt{D^2 + d^2}/4$, which falls a little as the bore shrinks.")
            ],
        ),
    ],
)

reed = Problem(
    "tachometer-reed",
    "A reed for a tachometer",
    r"""
    A vibrating-reed tachometer has a row of spring-steel strips, each clamped at one end. A strip shakes visibly when
    the machine's speed matches its first natural frequency. The strips are $h = <<h>>$ thick, with $E = <<E>>$ and
    $\rho = <<rho>>$.
    """,
    givens={
        "h": Given([0.3, 0.25, 0.35, 0.4, 0.45], "mm"),
        "L": Given([62, 55, 58, 66, 70, 74], "mm"),
        "target": Given([2950, 2400, 2700, 3300, 3550], "rpm"),
        "E": Given(206, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Number(
            "omega",
            "Find the first natural frequency of a strip that is $L = <<L>>$ long.",
            "Hz",
            steps=[
                Step(
                    r"For a strip, $I/A = h^2/12$, so $c = \sqrt{EI/\rho A} = <<c:m^2/s>>$ whatever its width.",
                    c=lambda E, rho, h: np.sqrt(E * h**2 / (12 * rho)),
                ),
                Step(
                    r"With $\lambda_1 L = <<root::5>>$, $\omega_1 = c\,(\lambda_1 L/L)^2$, which is <<omega>>.",
                    root=1.8751,
                    omega=lambda root, L, c: c * (root / L) ** 2,
                ),
            ],
            mistakes=[mistakes.not_squared("root"), mistakes.wrong_ends("root", "pinned-pinned")],
        ),
        Design(
            "length",
            "Choose a length for a strip whose first natural frequency is within 1% of <<target>>.",
            "mm",
            within=(20, 300),
            requires=[
                Require(
                    lambda length, L, omega, target: abs(omega * (L / length) ** 2 / target - 1) <= 0.01,
                    "That strip's first natural frequency is more than 1% from the speed.",
                )
            ],
            steps=[
                Step(
                    r"The frequency goes as $1/L^2$. Scaling from the first strip gives a length of <<length>>.",
                    length=lambda L, omega, target: L * np.sqrt(omega / target),
                )
            ],
            mistakes=[Mistake("You may have left out a square root.", lambda L, omega, target: L * omega / target)],
        ),
    ],
)
