"""Problems for chapter 7. The format is described in docs/problems.md."""

import numpy as np
from scipy.optimize import brentq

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
TITLE = "Torsion"
INTRO = r"""
These exercises start down an oil well, and end with a shaft that has to keep out of a pump's way. A calculator is
enough for all but one. A solid round shaft has $J = \pi d^4/32$. As always, a rigid-body mode is counted apart, so
"the first natural frequency" is the lowest one above zero.
"""

SECOND_MOMENT = Mistake(
    "You may have used the second moment of area for bending. Torsion needs the polar moment.", J=lambda J: J / 2
)

drill_string = Problem(
    "07-drill-string",
    "A drill string",
    r"""
    A drill string is a steel tube of length $L = <<L>>$, hanging in a well. The drive at the top turns it so steadily
    that this end counts as fixed. The bit at the bottom is lifted clear of the rock, and its inertia can be neglected.
    For the steel, $E = <<E>>$, $G = <<G>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1800, 1200, 1500, 2100, 2400, 3000], "m"),
        "E": Given(207, "GPa"),
        "G": Given([80, 79, 81], "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Number(
            "c",
            "How fast does a twist travel down the string?",
            "m/s",
            steps=[
                Step(
                    r"A tube is round, so $J = J_p$ and its size cancels: $c = \sqrt{G/\rho} = <<c>>$.",
                    c=lambda G, rho: np.sqrt(G / rho),
                )
            ],
            hints=["Twist shears the steel. Which modulus is that?", "For any round section, c² = G/ρ."],
            mistakes=[
                mistakes.e_for_g("G", lambda E: E),
                Mistake("You may have found c², and not taken its root.", lambda G, rho: G / rho),
            ],
        ),
        Number(
            "omega1",
            "Find the first natural frequency in torsion.",
            "Hz",
            steps=[
                Step(
                    r"Fixed and free ends need $\cos\beta L = 0$, so the first root is $\pi/2 = <<root>>$.",
                    root=lambda: np.pi / 2,
                ),
                Step(
                    r"""
                    Then $\omega_1 = (\beta_1 L)\,c/L = <<omega1:rad/s>>$, or <<omega1>>. That is slow enough to
                    watch from the drilling floor.
                    """,
                    omega1=lambda root, c, L: root * c / L,
                ),
            ],
            hints=["What fraction of a wave fits between a fixed end and a free one?", "Find βL, and use ω = βc."],
            mistakes=[
                Mistake("That fits half a wave into the length, as if both ends were alike.", root=np.pi),
                Mistake("You may have used a cantilever's root for bending. Torsion has its own.", root=1.8751),
                Mistake("You may have squared the root, as in bending. In torsion ω = βc.", root=lambda root: root**2),
            ],
        ),
        Number(
            "omega3",
            "Find the third natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"The roots are $\pi/2$, $3\pi/2$, $5\pi/2$ and so on. So $f_3 = 5f_1 = <<omega3>>$.",
                    omega3=lambda omega1: 5 * omega1,
                )
            ],
            hints=["List the first three angles whose cosine is zero."],
            mistakes=[
                Mistake("That is a neighbouring mode. Only odd multiples of π/2 are roots.", lambda omega1: 3 * omega1),
                Mistake("You may have squared the ratio of the roots, as in bending.", lambda omega1: 25 * omega1),
            ],
        ),
    ],
)

what_matters = Problem(
    "07-what-matters",
    "What matters in torsion",
    "No arithmetic is needed here. Each question is about a steel shaft of constant diameter.",
    givens={},
    parts=[
        Choice(
            "bare",
            "A bare round shaft is fixed at one end. You double its diameter. What happens to its first frequency?",
            [
                Wrong("It doubles.", "That is the rule for bending, where stiffness and mass grow at different rates."),
                Wrong("It rises four times.", "The stiffness does rise 16 times. What about the shaft's own inertia?"),
                Right("It stays the same."),
                Wrong("It halves.", "The shaft gains inertia, but it gains stiffness too."),
            ],
            steps=[Step(r"The stiffness $GJ$ and the inertia $\rho J$ both rise 16 times, so $c$ does not change.")],
            hints=["Where does J appear in the wave equation of a round shaft?"],
        ),
        Choice(
            "loaded",
            "The same shaft now carries a very heavy flywheel at its free end. What does doubling the diameter do?",
            [
                Wrong("The first frequency doubles.", "Check the power of the diameter in J."),
                Right("The first frequency rises about four times."),
                Wrong(
                    "The first frequency rises about 16 times.", "That is the stiffness. Frequency goes as its root."
                ),
                Wrong("Nothing.", "J cancels only when the inertia is the shaft's own."),
            ],
            steps=[Step(r"The flywheel supplies the inertia, so $\omega^2 \approx GJ/LI_p$ and $\omega \propto d^2$.")],
            hints=["Which part is the spring now, and which is the inertia?"],
        ),
        Choice(
            "zero",
            "A shaft with three gears turns in plain bearings. A program lists 0, 212 and 655 Hz. What is the 0?",
            [
                Right("The whole shaft turning as one."),
                Wrong("A sign that the shaft is unstable.", "Nothing grows. What motion meets no stiffness at all?"),
                Wrong("A fault: the bearings should be fixed ends.", "Bearings stop deflection, but let a shaft turn."),
                Wrong("The solution in which nothing moves.", "That solution exists at any frequency, and is no mode."),
            ],
            steps=[
                Step(
                    r"""
                    Nothing ties the shaft to the ground in twist, so a constant $\Theta$ stores no energy. It is the
                    rigid-body mode. The first mode of vibration is at 212 Hz.
                    """
                )
            ],
            hints=["Turn the shaft by hand, and let go. What brings it back?"],
        ),
        Choice(
            "gauge",
            "Where on a bare fixed-free shaft should a strain gauge go, to give the largest signal in the first mode?",
            [
                Wrong("At the free end.", "The angle is largest there, but a free end carries no torque."),
                Wrong("Half-way along.", "Sketch the slope of a quarter of a sine wave."),
                Wrong("Anywhere: the torque is the same all along.", "It would be, if the shaft had no inertia."),
                Right("At the fixed end."),
            ],
            steps=[
                Step(
                    r"""
                    Strain follows the torque $GJ\,\Theta'$, and not the angle $\Theta$. With $\Theta = \sin\beta x$,
                    the torque goes as $\cos\beta x$. It is largest at the node, where nothing seems to move.
                    """
                )
            ],
            hints=["Does a gauge feel the angle, or the rate at which the angle changes along the shaft?"],
        ),
    ],
)

motor_and_fan = Problem(
    "07-motor-and-fan",
    "A motor and a fan",
    r"""
    A motor of inertia $I_1 = <<I1>>$ drives a fan of inertia $I_2 = <<I2>>$. The solid steel shaft between them is
    <<L>> long and <<d>> in diameter, with $G = <<G>>$. It turns freely in its bearings. Neglect its own inertia.
    """,
    givens={
        "I1": Given([0.18, 0.12, 0.15, 0.22], "kg m^2"),
        "I2": Given([0.75, 0.9, 1.1, 1.3], "kg m^2"),
        "L": Given([650, 450, 550, 750], "mm"),
        "d": Given([35, 30, 40, 45], "mm"),
        "G": Given(81, "GPa"),
    },
    parts=[
        Number(
            "k",
            "Find the torsional stiffness of the shaft.",
            "N m/rad",
            steps=[
                Step(r"The section has $J = \pi d^4/32 = <<J:mm^4>>$.", J=lambda d: np.pi * d**4 / 32),
                Step(r"So $k_t = GJ/L = <<k>>$.", k=lambda G, J, L: G * J / L),
            ],
            hints=["Stiffness is the torque for one radian of twist between the ends.", "Torque is GJ × twist / L."],
            mistakes=[SECOND_MOMENT, mistakes.radius_for_diameter("d"), mistakes.e_for_g("G")],
        ),
        Number(
            "omega1",
            "Find the natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"""
                    Both ends can turn, so the two disks swing against each other:

                    $$
                    \omega^2 = k_t\left(\frac{1}{I_1} + \frac{1}{I_2}\right).
                    $$

                    This gives $\omega = <<omega1:rad/s>>$, or <<omega1>>.
                    """,
                    omega1=lambda k, I1, I2: np.sqrt(k * (1 / I1 + 1 / I2)),
                )
            ],
            hints=[
                "Neither end is fixed. Do the disks turn together, or against each other?",
                "Use the two-disk limit.",
            ],
            mistakes=[
                Mistake(
                    "You may have added the inertias, as if they turned together.",
                    lambda k, I1, I2: np.sqrt(k / (I1 + I2)),
                ),
                Mistake("You may have held the motor still. It swings too.", lambda k, I2: np.sqrt(k / I2)),
                Mistake("You may have held the fan still. It swings too.", lambda k, I1: np.sqrt(k / I1)),
            ],
        ),
        Number(
            "node",
            "How far from the motor is the node?",
            "mm",
            steps=[
                Step(
                    r"""
                    No outside torque acts, so the angular momenta cancel: $I_1\Theta_1 + I_2\Theta_2 = 0$. The twist
                    changes linearly between the disks, and passes zero at $x = LI_2/(I_1 + I_2) = <<node>>$.
                    """,
                    node=lambda L, I1, I2: L * I2 / (I1 + I2),
                )
            ],
            hints=["Which disk swings through the smaller angle?", "The two angular momenta are equal and opposite."],
            mistakes=[
                Mistake("That is the distance from the fan.", lambda L, I1, I2: L * I1 / (I1 + I2)),
                Mistake("The node is in the middle only if the two inertias are equal.", lambda L: L / 2),
            ],
        ),
    ],
)

flat_bar = Problem(
    "07-flat-bar",
    "A flat bar",
    r"""
    An aluminium bar, <<L>> long, is clamped at one end and free at the other. It is $b = <<b>>$ wide and $h = <<h>>$
    thick, with $G = <<G>>$ and $\rho = <<rho>>$. For a rectangle this flat, $J \approx (b - 0.63h)\,h^3/3$.
    """,
    givens={
        "L": Given([600, 450, 750, 900], "mm"),
        "b": Given([40, 30, 50], "mm"),
        "h": Given([6, 5, 8], "mm"),
        "G": Given(26, "GPa"),
        "rho": Given(2700, "kg/m^3"),
    },
    parts=[
        Number(
            "polar",
            "Find the polar moment of area $J_p$.",
            "mm^4",
            steps=[
                Step(
                    r"It is the sum of the two second moments: $J_p = bh(b^2 + h^2)/12 = <<polar>>$.",
                    polar=lambda b, h: b * h * (b**2 + h**2) / 12,
                )
            ],
            hints=["The square of the distance from the axis is y² + z².", "Add the second moments about both axes."],
            mistakes=[
                Mistake(
                    "That is the torsion constant J, which sets the stiffness.", lambda b, h: (b - 0.63 * h) * h**3 / 3
                ),
                Mistake("That is just one of the two second moments.", lambda b, h: b * h**3 / 12),
            ],
        ),
        Number(
            "omega1",
            "Find the first natural frequency in torsion.",
            "Hz",
            steps=[
                Step(r"The torsion constant is only $J = <<J:mm^4>>$.", J=lambda b, h: (b - 0.63 * h) * h**3 / 3),
                Step(
                    r"Stiffness goes with $J$ and inertia with $J_p$, so $c = \sqrt{GJ/\rho J_p} = <<c:m/s>>$.",
                    c=lambda G, J, rho, polar: np.sqrt(G * J / (rho * polar)),
                ),
                Step(
                    r"A quarter of a wave fits, so $f_1 = c/4L = <<omega1>>$.", omega1=lambda c, L: np.pi * c / (2 * L)
                ),
            ],
            hints=["The section is not round, so it does not cancel from the wave speed.", "c² = GJ/ρJp."],
            mistakes=[
                Mistake("You may have used the wave speed of a round shaft.", J=lambda polar: polar),
                Mistake("You may have swapped J and Jp.", c=lambda G, J, rho, polar: np.sqrt(G * polar / (rho * J))),
                Mistake(
                    "That fits half a wave into the length, as if both ends were alike.", lambda c, L: np.pi * c / L
                ),
                mistakes.e_for_g("G"),
            ],
        ),
    ],
)


def disk_root(ratio: float, r: int) -> float:
    def equation(z: float) -> float:
        return ratio * z * np.sin(z) - np.cos(z)

    return brentq(equation, (r - 1) * np.pi, (r - 0.5) * np.pi)


disk_on_a_rod = Problem(
    "07-disk-on-a-rod",
    "A disk on a heavy rod",
    r"""
    A round rod is fixed at $x = 0$, and carries a disk of inertia $I_p$ at $x = L$. The rod's own inertia,
    $I_s = \rho JL$, is too large to neglect. Write $z = \beta L$.
    """,
    givens={"ratio": Given([0.6, 0.4, 0.5, 0.8], "")},
    parts=[
        Choice(
            "equation",
            "Derive the frequency equation. Which is it?",
            [
                Wrong(r"$z\tan z = I_p/I_s$", "Try a very heavy disk. The first root should fall towards zero."),
                Wrong(r"$z\tan z = -I_s/I_p$", "Check the sign of the torque on the disk: inertia must lower a root."),
                Right(r"$z\tan z = I_s/I_p$"),
                Wrong(r"$\tan z = -zI_p/I_s$", "That is for a rod whose other end is free."),
            ],
            steps=[
                Step(
                    r"""
                    The fixed end leaves $\Theta = \sin\beta x$. The rod puts the torque $-GJ\,\Theta'(L)$ on the disk,
                    so $GJ\,\Theta'(L) = \omega^2 I_p\Theta(L)$. With $\omega^2 = G\beta^2/\rho$, that is

                    $$
                    \rho J\cos z = \beta I_p\sin z.
                    $$

                    Multiply by $L$, and divide by $I_p\cos z$.
                    """
                )
            ],
            hints=["The fixed end removes one constant.", "Write Newton's law for the disk, and use ω² = Gβ²/ρ."],
        ),
        Function(
            "disk_root",
            r"Write `disk_root(ratio, r)`, which returns the root $z$ of mode `r` when $I_p/I_s$ is `ratio`.",
            solution=disk_root,
            samples=[(0.3, 1), (2.0, 1), (2.0, 2), (25.0, 4)],
            unit="",
            steps=[
                Step(
                    r"""
                    A root finder can mistake a pole of $\tan z$ for a root, so multiply through by $\cos z$. Root $r$
                    lies where the tangent is positive, between $(r - 1)\pi$ and $(r - \tfrac12)\pi$.
                    """
                )
            ],
            hints=[
                "Sketch both sides of the equation, and see between which multiples of π/2 each crossing lies.",
                "Give scipy.optimize.brentq a form with sin and cos, and no tan.",
            ],
            mistakes=[
                Mistake("You may have turned the ratio upside down.", lambda ratio, r: disk_root(1 / ratio, r)),
                Mistake(
                    "You may have skipped the first root, which is below π/2.", lambda ratio, r: disk_root(ratio, r + 1)
                ),
            ],
        ),
        Number(
            "excess",
            r"Take $I_p/I_s = <<ratio>>$. Divide the first frequency for a massless rod by the exact one.",
            "",
            steps=[
                Step(r"The exact root is $z = <<exact>>$.", exact=lambda ratio: disk_root(ratio, 1)),
                Step(
                    r"A massless rod has $\omega^2 = GJ/LI_p$, which is $z = \sqrt{I_s/I_p} = <<light>>$.",
                    light=lambda ratio: np.sqrt(1 / ratio),
                ),
                Step(
                    r"Frequency is proportional to $z$, so the estimate is <<excess>> times the true value.",
                    excess=lambda light, exact: light / exact,
                ),
            ],
            hints=["A massless rod is the limit in which tan z = z.", "Compare the two values of z."],
            mistakes=[
                Mistake("You may have squared the roots, as in bending.", lambda light, exact: (light / exact) ** 2),
                Mistake(
                    "That is the ratio upside down. Less inertia means a higher frequency.",
                    lambda light, exact: exact / light,
                ),
            ],
        ),
    ],
)

three_disks = Problem(
    "07-three-disks",
    "Holzer's table for a generator set",
    r"""
    An engine ($I_1 = <<I1>>$) drives a flywheel ($I_2 = <<I2>>$) through a shaft of stiffness $k_1 = <<k1>>$. The
    flywheel drives a generator ($I_3 = <<I3>>$) through a coupling of stiffness $k_2 = <<k2>>$. Both ends are free.
    Start Holzer's table at the engine, with $\Theta_1 = 1$ and a trial frequency of <<trial>>.
    """,
    givens={
        "I1": Given([0.8, 0.7, 0.9], "kg m^2"),
        "I2": Given([2.5, 2.2, 2.8], "kg m^2"),
        "I3": Given([1.4, 1.2, 1.5], "kg m^2"),
        "k1": Given([90, 80, 100], "kN m/rad"),
        "k2": Given([30, 28, 32], "kN m/rad"),
        "trial": Given([200, 210, 220], "rad/s"),
    },
    parts=[
        Number(
            "twist3",
            r"Find the generator's twist $\Theta_3$.",
            "",
            steps=[
                Step(
                    r"The engine needs $\Sigma_1 = \omega^2I_1 = <<sum1:N m>>$.", sum1=lambda trial, I1: trial**2 * I1
                ),
                Step(r"So $\Theta_2 = 1 - \Sigma_1/k_1 = <<twist2>>$.", twist2=lambda sum1, k1: 1 - sum1 / k1),
                Step(
                    r"With the flywheel, $\Sigma_2 = \Sigma_1 + \omega^2I_2\Theta_2 = <<sum2:N m>>$.",
                    sum2=lambda sum1, trial, I2, twist2: sum1 + trial**2 * I2 * twist2,
                ),
                Step(
                    r"So $\Theta_3 = \Theta_2 - \Sigma_2/k_2 = <<twist3>>$.",
                    twist3=lambda twist2, sum2, k2: twist2 - sum2 / k2,
                ),
            ],
            hints=[
                "Each shaft carries the sum of ω²IΘ over all the disks before it.",
                "Across a shaft, Θ falls by Σ/k.",
            ],
            mistakes=[
                Mistake(
                    "You may have left the engine's torque out of the second sum.", sum2=lambda sum2, sum1: sum2 - sum1
                ),
                Mistake("You may have started from 1 again at the flywheel.", lambda sum2, k2: 1 - sum2 / k2),
            ],
        ),
        Number(
            "residual",
            "Find the residual torque, with its sign.",
            "N m",
            tolerance=0.02,
            steps=[
                Step(
                    r"Add the generator: $\Sigma_3 = \Sigma_2 + \omega^2I_3\Theta_3 = <<residual>>$.",
                    residual=lambda sum2, trial, I3, twist3: sum2 + trial**2 * I3 * twist3,
                )
            ],
            hints=["It is the last entry in the column of running sums."],
            mistakes=[
                Mistake(
                    "That is the generator's torque alone. Add the others.",
                    lambda trial, I3, twist3: trial**2 * I3 * twist3,
                )
            ],
        ),
        Choice(
            "verdict",
            "Where does the trial frequency lie?",
            [
                Wrong(
                    "Below the first natural frequency.",
                    "At a very low trial every Θ is near 1. What sign has the sum?",
                ),
                Right("Between the first and the second."),
                Wrong(
                    "Above the second.", "The residual changes sign at each natural frequency, and there are only two."
                ),
            ],
            steps=[
                Step(
                    r"""
                    At a very low trial all three disks move together, and the residual is positive. It changes sign at
                    each of the two natural frequencies. It is negative only between them.
                    """
                )
            ],
            hints=["Sketch the residual against ω, starting from zero."],
        ),
        Number(
            "omega1",
            "Try other frequencies, and find the first natural frequency to within 1%.",
            "rad/s",
            steps=[
                Step(
                    r"""
                    Try a lower frequency, interpolate between two residuals of opposite sign, and repeat. To check the
                    answer, fill in the table with symbols. The residual is $\omega^2(a\omega^4 - b\omega^2 + c)$, with

                    $$
                    \begin{aligned}
                    a &= \frac{I_1I_2I_3}{k_1k_2}, \qquad c = I_1 + I_2 + I_3, \\
                    b &= \frac{I_1(I_2 + I_3)}{k_1} + \frac{I_3(I_1 + I_2)}{k_2}.
                    \end{aligned}
                    $$
                    """,
                    a=lambda I1, I2, I3, k1, k2: I1 * I2 * I3 / (k1 * k2),
                    b=lambda I1, I2, I3, k1, k2: I1 * (I2 + I3) / k1 + I3 * (I1 + I2) / k2,
                    c=lambda I1, I2, I3: I1 + I2 + I3,
                ),
                Step(
                    r"The lower root of the quadratic in $\omega^2$ gives $\omega_1 = <<omega1>>$.",
                    omega1=lambda a, b, c: np.sqrt((b - np.sqrt(b**2 - 4 * a * c)) / (2 * a)),
                ),
            ],
            hints=[
                "Find a trial whose residual has the other sign.",
                "Interpolate between the two, and try again there.",
            ],
            mistakes=[
                Mistake(
                    "That is the second natural frequency. The first has just one node.",
                    lambda a, b, c: np.sqrt((b + np.sqrt(b**2 - 4 * a * c)) / (2 * a)),
                )
            ],
        ),
    ],
)

pump_shaft = Problem(
    "07-pump-shaft",
    "A shaft for a pump",
    r"""
    A motor ($I_1 = <<I1>>$) is to drive a pump ($I_2 = <<I2>>$) at any speed up to <<speed>>, through a solid steel
    shaft <<L>> long, with $G = <<G>>$. The pump has <<vanes>> vanes, and each sends one pulse of torque down the shaft
    in every turn. Neglect the shaft's own inertia.
    """,
    givens={
        "I1": Given([0.35, 0.28, 0.42], "kg m^2"),
        "I2": Given([0.09, 0.07, 0.12], "kg m^2"),
        "speed": Given([1480, 980, 1780], "rpm"),
        "L": Given([500, 400, 600], "mm"),
        "G": Given(81, "GPa"),
        "vanes": Given([5, 7], ""),
    },
    parts=[
        Number(
            "omega_pulse",
            "At what frequency do the pulses come, at top speed?",
            "Hz",
            steps=[
                Step(
                    r"The shaft turns at <<speed:Hz>>, so the pulses come at <<omega_pulse>>.",
                    omega_pulse=lambda vanes, speed: vanes * speed,
                )
            ],
            hints=["How many turns are there in a second, and how many pulses in a turn?"],
            mistakes=[Mistake("That is one pulse in each turn. Every vane sends one.", lambda speed: speed)],
        ),
        Design(
            "d",
            """
            Choose a diameter that puts the natural frequency at least 25% above the fastest pulses. To save steel and
            keep the seals small, it must be no more than 50% above.
            """,
            "mm",
            within=(10, 150),
            requires=[
                Require(
                    lambda d, G, L, I1, I2, omega_pulse: (
                        G * np.pi * d**4 / (32 * L) * (1 / I1 + 1 / I2) >= (1.25 * omega_pulse) ** 2
                    ),
                    "The natural frequency is less than 25% above the fastest pulses. The shaft must be stiffer.",
                ),
                Require(
                    lambda d, G, L, I1, I2, omega_pulse: (
                        G * np.pi * d**4 / (32 * L) * (1 / I1 + 1 / I2) <= (1.5 * omega_pulse) ** 2
                    ),
                    "The natural frequency is more than 50% above the fastest pulses. A thinner shaft will do.",
                ),
            ],
            steps=[
                Step(
                    r"Aim inside the band, say 35% above: $\omega = <<omega:rad/s>>$.",
                    omega=lambda omega_pulse: 1.35 * omega_pulse,
                ),
                Step(
                    r"The two-disk formula asks for $k_t = \omega^2I_1I_2/(I_1 + I_2) = <<k:kN m/rad>>$.",
                    k=lambda omega, I1, I2: omega**2 * I1 * I2 / (I1 + I2),
                ),
                Step(
                    r"""
                    Since $k_t = G\pi d^4/32L$, one good answer is $d = <<d>>$. A much thinner shaft could put the
                    natural frequency below the pulses at top speed, but then some lower speed would meet it.
                    """,
                    d=lambda k, G, L: (32 * k * L / (np.pi * G)) ** 0.25,
                ),
            ],
            hints=[
                "Pick a target frequency, and work back to the stiffness.",
                "The frequency goes as the diameter squared.",
            ],
        ),
    ],
)
