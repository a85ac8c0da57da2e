"""Problems for chapter 13. The format is described in docs/problems.md."""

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
TITLE = "Rotor dynamics"
INTRO = r"""
These exercises follow a rotor from its unbalance, through its gyroscopic couple, to its cure. As in the chapter, every
angle on a rotor is measured from its mark, in the direction of spin. NumPy's functions take angles in radians.
"""

impeller = Problem(
    "13-impeller",
    "An impeller at midspan",
    r"""
    An impeller of mass <<m>> sits at the middle of a light shaft, whose stiffness there is <<k>>. It has an unbalance
    of <<u>>, and a damping ratio of <<zeta>>.
    """,
    givens={
        "m": Given([25, 24, 26, 28], "kg"),
        "k": Given([900, 860, 920], "kN/m"),
        "u": Given([1500, 1200, 1800, 2100], "g mm"),
        "zeta": Given([8, 7, 9], "%"),
        "speed": Given([2200, 2150, 2250], "rpm"),
    },
    parts=[
        Number(
            "peak",
            "Find the radius of its orbit at the critical speed.",
            "mm",
            steps=[
                Step(r"The eccentricity is $e = u/m = <<e:mm>>$.", e=lambda u, m: u / m),
                Step(
                    r"At $s = 1$ only damping limits the bow, and $Y = e/2\zeta = <<peak>>$.",
                    peak=lambda e, zeta: e / (2 * zeta),
                ),
            ],
            hints=["An unbalance is a mass times an eccentricity.", "Put s = 1 into the formula for the radius."],
            mistakes=[
                Mistake("Either the 2 in 2ζ is missing, or that is the orbit's diameter.", lambda peak: 2 * peak),
                Mistake("That is the eccentricity. The critical speed magnifies it.", lambda e: e),
            ],
        ),
        Number(
            "radius",
            "Find the radius of its orbit at <<speed>>.",
            "mm",
            steps=[
                Step(
                    r"The critical speed is $\sqrt{k/m} = <<natural:rpm>>$, so $s = <<s:>>$.",
                    natural=lambda k, m: np.sqrt(k / m),
                    s=lambda speed, natural: speed / natural,
                ),
                Step(
                    r"Then $Y = e s^2/\sqrt{(1 - s^2)^2 + (2\zeta s)^2} = <<radius>>$.",
                    radius=lambda e, s, zeta: e * s**2 / np.hypot(1 - s**2, 2 * zeta * s),
                ),
            ],
            hints=["Find the speed ratio s first, with both speeds in one unit."],
            mistakes=[
                Mistake("The unbalance force grows with speed: is s² on top?", lambda radius, s: radius / s**2),
                Mistake("This near the critical speed, damping still counts.", lambda e, s: e * s**2 / abs(1 - s**2)),
                mistakes.rpm_as_rad("speed"),
            ],
        ),
        Number(
            "lag",
            "By what angle does the bow trail the heavy side at that speed?",
            "deg",
            steps=[
                Step(
                    r"""
                    The lag is the angle of $1 - s^2 + 2i\zeta s$. Above the critical speed the real part is negative,
                    so the angle is in the second quadrant: $\phi = <<lag>>$.
                    """,
                    lag=lambda s, zeta: np.arctan2(2 * zeta * s, 1 - s**2),
                )
            ],
            hints=["Should the lag be more or less than a right angle?", "np.arctan2 keeps track of the quadrant."],
            mistakes=[
                Mistake("A calculator's arctangent gives the wrong quadrant here.", lambda lag: lag - np.pi),
                Mistake("Above the critical speed, the lag is more than a right angle.", lambda lag: np.pi - lag),
            ],
        ),
    ],
)

reading_the_signs = Problem(
    "13-reading-the-signs",
    "Reading the signs",
    "A thin wheel is overhung on a light shaft. Its bearings are equally stiff in all directions.",
    parts=[
        Choice(
            "tap",
            "The wheel is tapped while it spins. What has become of the lowest frequency that it had at rest?",
            [
                Wrong("It is unchanged", "An overhung wheel tilts as it deflects. What does spin do to its inertia?"),
                Wrong("It is still one frequency, but higher", "A tap starts a whirl in each direction."),
                Right("It has split into two"),
                Wrong("It has become equal to the speed", "That is the frequency of the forced whirl, not a free one."),
            ],
            steps=[
                Step(r"""
                    A tap starts both a forward and a backward whirl. The effective inertia $I_d - I_p\Omega/\omega$ is
                    reduced in the first and increased in the second, so one frequency rises and the other falls.
                    """)
            ],
            hints=["Follow one pair of curves from the left edge of a Campbell diagram."],
        ),
        Choice(
            "run_up",
            "The wheel is unbalanced, and is run up slowly. Where does its orbit peak?",
            [
                Wrong("At the frequency found by tapping it at rest", "By then the spin has moved that frequency."),
                Wrong("At the backward critical speed", "Which way does the unbalance force turn?"),
                Wrong("At both the backward and the forward critical speeds", "That needs unequal bearings."),
                Right("At the forward critical speed"),
            ],
            steps=[
                Step("""
                    The unbalance force turns with the shaft. Over a cycle it does no work on a backward whirl, so only
                    the forward one can build up.
                    """)
            ],
            hints=["A force can only build up a whirl that goes round with it."],
        ),
        Choice(
            "spot",
            "Well above the critical speed, a pen held near the shaft marks the high spot. Where should mass be added?",
            [
                Right("On the side of the pen mark"),
                Wrong("Opposite the pen mark", "That is right at low speed. What is the phase lag here?"),
                Wrong(
                    "A quarter of a turn ahead of the pen mark", "The lag is a quarter turn only at the critical speed."
                ),
            ],
            steps=[
                Step("""
                    The lag is nearly 180°. The rotor spins about its centre of mass, so its *light* side sticks out and
                    meets the pen. That is the side that needs more mass.
                    """)
            ],
            hints=["Sketch O, C and G for a rotor that has centred itself."],
        ),
    ],
)

rigid_rotor = Problem(
    "13-rocking-rotor",
    "A flywheel that rocks",
    r"""
    A flywheel rotor is rigid, with $I_p = <<Ip>>$ and $I_d = <<Id>>$ about its centre of mass. It runs at <<speed>> in
    two soft bearings, each of stiffness <<k>>, which are <<b>> to either side of that centre. Consider the mode in
    which it tilts while its centre stays still.
    """,
    givens={
        "Ip": Given([0.30, 0.26, 0.34], "kg m^2"),
        "Id": Given([0.50, 0.46, 0.56], "kg m^2"),
        "k": Given([800, 700, 1000], "kN/m"),
        "b": Given([180, 160, 200], "mm"),
        "speed": Given([9000, 8000, 10000], "rpm"),
    },
    parts=[
        Number(
            "forward",
            "Derive the frequency equation, and find the forward whirl frequency at the running speed.",
            "Hz",
            steps=[
                Step(
                    r"""
                    A tilt $\psi$ moves each bearing by $b\psi$, and each force has the arm $b$. So the bearings apply
                    the couple $-k_\phi\psi$, where $k_\phi = 2kb^2 = <<k_phi:N m/rad>>$.
                    """,
                    k_phi=lambda k, b: 2 * k * b**2,
                ),
                Step(
                    r"""
                    The rotor needs the couple $-(I_d\omega^2 - I_p\Omega\omega)\psi$. Equate the two:

                    $$
                    I_d\omega^2 - I_p\Omega\omega - k_\phi = 0.
                    $$

                    With $p = I_p\Omega/2I_d = <<p:rad/s>>$, the roots are $p \pm \sqrt{p^2 + k_\phi/I_d}$. The positive
                    one is forward: <<forward:rad/s>>, or <<forward>>.
                    """,
                    p=lambda Ip, Id, speed: Ip * speed / (2 * Id),
                    forward=lambda p, k_phi, Id: p + np.sqrt(p**2 + k_phi / Id),
                ),
            ],
            hints=[
                "What couple do the two bearings apply for a unit tilt?",
                "Set that stiffness equal to ω² times the effective inertia, and solve the quadratic.",
            ],
            mistakes=[
                Mistake("That is the backward whirl.", lambda forward, p: forward - 2 * p),
                Mistake("That is the frequency at rest.", lambda k_phi, Id: np.sqrt(k_phi / Id)),
                Mistake("You may have counted only one bearing.", k_phi=lambda k, b: k * b**2),
            ],
        ),
        Number(
            "critical",
            "Find the forward critical speed of this mode.",
            "rpm",
            steps=[
                Step(
                    r"""
                    Put $\omega = \Omega$ in the frequency equation. Then $\Omega = \sqrt{k_\phi/(I_d - I_p)} =
                    <<critical>>$. A flywheel short enough to have $I_p > I_d$ would have no such speed.
                    """,
                    critical=lambda k_phi, Id, Ip: np.sqrt(k_phi / (Id - Ip)),
                )
            ],
            hints=["At a critical speed the whirl is exactly as fast as the spin."],
            mistakes=[
                Mistake("That is the backward critical speed.", lambda k_phi, Id, Ip: np.sqrt(k_phi / (Id + Ip))),
                Mistake("You may have left out the gyroscopic couple.", lambda k_phi, Id: np.sqrt(k_phi / Id)),
            ],
        ),
    ],
)

grinding_wheel = Problem(
    "13-grinding-wheel",
    "Balancing a grinding wheel",
    r"""
    A grinding wheel gives a reading of <<size0>> at <<angle0>>. With a trial mass of <<trial>> at <<trial_angle>>, and
    at the same speed, it gives <<size1>> at <<angle1>>. The trial mass is then taken off. The correction will go at the
    same radius.
    """,
    givens={
        "size0": Given([42, 38, 46], "µm"),
        "angle0": Given([70, 60, 80], "deg"),
        "trial": Given([6, 5, 8], "g"),
        "trial_angle": Given([30, 45, 60], "deg"),
        "size1": Given([64, 60, 68], "µm"),
        "angle1": Given([175, 170, 185], "deg"),
    },
    parts=[
        Number(
            "mass",
            "Find the mass of the correction.",
            "g",
            steps=[
                Step(
                    r"""
                    Write the readings as complex numbers, and subtract. The trial's effect $v_1 - v_0$ is
                    <<effect:µm>> at <<effect_angle:deg>>.
                    """,
                    v0=lambda size0, angle0: size0 * np.exp(1j * angle0),
                    v1=lambda size1, angle1: size1 * np.exp(1j * angle1),
                    effect=lambda v0, v1: abs(v1 - v0),
                    effect_angle=lambda v0, v1: np.angle(v1 - v0) % (2 * np.pi),
                ),
                Step(
                    "We need an effect of <<size0>>, so scale the trial mass in proportion, to <<mass>>.",
                    mass=lambda trial, size0, effect: trial * size0 / effect,
                ),
            ],
            hints=["Draw the two readings as arrows. The trial's effect joins their tips."],
            mistakes=[
                Mistake("Subtract the readings as vectors, not as sizes.", effect=lambda size0, size1: size1 - size0),
                Mistake("The second reading still contains the original unbalance.", effect=lambda size1: size1),
                Mistake("The ratio may be upside down.", lambda trial, size0, effect: trial * effect / size0),
            ],
        ),
        Number(
            "angle",
            "Find its angle, from 0° to 360°.",
            "deg",
            steps=[
                Step(
                    """
                    The effect must point opposite the first reading, at <<wanted:deg>>. So it must turn by
                    <<turn:deg>>, and the mass must move by as much from <<trial_angle>>, to <<angle>>.
                    """,
                    wanted=lambda angle0: angle0 + np.pi,
                    turn=lambda wanted, effect_angle: wanted - effect_angle,
                    angle=lambda trial_angle, turn: (trial_angle + turn) % (2 * np.pi),
                )
            ],
            hints=["Which way must the effect point, to cancel the first reading?", "It turns as the mass is moved."],
            mistakes=[
                Mistake("That is the heavy side itself.", lambda angle: (angle + np.pi) % (2 * np.pi)),
                Mistake("That is measured from the trial mass, and not from the mark.", lambda turn: turn),
                Mistake("You may have moved the mass the wrong way round.", turn=lambda turn: -turn),
                Mistake("That is opposite the high spot, which need not be the heavy spot.", lambda wanted: wanted),
            ],
        ),
    ],
)


def overhung_critical(EI: float, L: float, m: float, Id: float, Ip: float) -> float:
    a = np.array([[L**3 / 3, L**2 / 2], [L**2 / 2, L]]) / EI
    inverses = np.linalg.eigvals(a @ np.diag([m, Id - Ip]))
    return inverses.real.max() ** -0.5


any_wheel = Problem(
    "13-any-wheel",
    "Any overhung wheel",
    r"A light cantilever of length $L$ and bending stiffness $EI$ carries a wheel with $m$, $I_d$ and $I_p$.",
    parts=[
        Function(
            "overhung_critical",
            "Write `overhung_critical(EI, L, m, Id, Ip)`, which takes SI values and returns the lowest forward "
            "critical speed in rad/s. It must work for a thin disk and for a long drum.",
            solution=overhung_critical,
            samples=[(6000, 0.25, 12, 0.11, 0.21), (9000, 0.4, 30, 0.9, 0.3), (2500, 0.2, 8, 0.2, 0.39)],
            unit="rad/s",
            steps=[
                Step(r"""
                    With $\omega = \Omega$ the effective inertia is $I_d - I_p$, and $1/\Omega^2$ is an eigenvalue of

                    $$
                    \frac{1}{EI}\begin{bmatrix} L^3/3 & L^2/2 \\ L^2/2 & L \end{bmatrix}
                    \begin{bmatrix} m & 0 \\ 0 & I_d - I_p \end{bmatrix}.
                    $$

                    The lowest speed has the largest eigenvalue. For a thin disk the other one is negative, and gives
                    no speed at all.
                    """)
            ],
            hints=[
                "Start from the chapter's matrix of influence coefficients.",
                "The eigenvalues are 1/Ω². Which of them gives the lowest real speed?",
            ],
            mistakes=[
                Mistake(
                    "That is the backward critical speed.",
                    lambda EI, L, m, Id, Ip: overhung_critical(EI, L, m, Id, -Ip),
                ),
                Mistake("That is the frequency at rest.", lambda EI, L, m, Id, Ip: overhung_critical(EI, L, m, Id, 0)),
                Mistake("That treats the wheel as a point.", lambda EI, L, m, Id, Ip: np.sqrt(3 * EI / (m * L**3))),
            ],
        )
    ],
)

blower = Problem(
    "13-blower",
    "A shaft for a blower",
    r"""
    An illustrative blower has a wheel with $m = <<m>>$, $I_d = <<Id>>$ and $I_p = <<Ip>>$. It overhangs a stiff bearing
    block by <<L>>, on a solid steel shaft with $E = <<E>>$. It runs at <<speed>>. Neglect the mass of the shaft.
    """,
    givens={
        "m": Given([22, 20, 24], "kg"),
        "Id": Given([0.36, 0.34, 0.38], "kg m^2"),
        "Ip": Given([0.68, 0.64, 0.66], "kg m^2"),
        "L": Given([280, 260, 300], "mm"),
        "E": Given(210, "GPa"),
        "speed": Given([2900, 2400, 3500], "rpm"),
    },
    figure=lambda L, E, m, Id, Ip: bl.Beam.uniform(
        L, bl.Section.circle(0.035), bl.Material(E, 0), "clamped", "free", [bl.Mass(L, m, Id, Ip)]
    ),
    parts=[
        Design(
            "d",
            "Choose the shaft's diameter, so that the forward critical speed is between 25% and 40% above the running "
            "speed.",
            "mm",
            within=(5, 200),
            requires=[
                Require(
                    lambda E, d, L, m, Id, Ip, speed: (
                        overhung_critical(E * np.pi * d**4 / 64, L, m, Id, Ip) >= 1.25 * speed
                    ),
                    "The forward critical speed is too low for that margin.",
                ),
                Require(
                    lambda E, d, L, m, Id, Ip, speed: (
                        overhung_critical(E * np.pi * d**4 / 64, L, m, Id, Ip) <= 1.4 * speed
                    ),
                    "That is thicker than it needs to be. Have you counted the gyroscopic stiffening?",
                ),
            ],
            steps=[
                Step(
                    "Try any diameter, say <<guess:mm>>. Its forward critical speed is <<first:rpm>>.",
                    guess=0.03,
                    first=lambda E, guess, L, m, Id, Ip: overhung_critical(E * np.pi * guess**4 / 64, L, m, Id, Ip),
                ),
                Step(
                    r"""
                    Every influence coefficient goes as $1/EI$, so the critical speed goes as $d^2$. Aim for a margin of
                    32%, which is <<target:rpm>>. Scaling gives $d = <<d>>$.
                    """,
                    target=lambda speed: 1.32 * speed,
                    d=lambda guess, target, first: guess * np.sqrt(target / first),
                ),
                Step("""
                    This rotor still passes a backward critical speed on its way up. If its bearing block is much
                    stiffer one way than the other, expect a small peak there.
                    """),
            ],
            hints=[
                "Use your function from the last exercise, or bl.critical_speeds, with a trial diameter.",
                "On a light shaft, how does the critical speed scale with the diameter?",
            ],
        )
    ],
)
