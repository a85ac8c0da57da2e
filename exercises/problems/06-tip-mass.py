"""Problems for chapter 6. The format is described in docs/problems.md."""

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
TITLE = "A mass at the tip"
INTRO = r"""
These exercises put masses and springs on the end of a cantilever. The mass ratio is $\mu = m/\rho AL$. Where a hand
estimate is wanted, the tip has a stiffness of $3EI/L^3$, and $\tfrac{33}{140}$ of the beam's mass moves with it.
"""

harvester = Problem(
    "06-harvester",
    "A tuned strip",
    r"""
    A device that draws power from a machine's vibration is a steel strip, clamped at one end, with a point mass
    $m = <<m>>$ at the other. The strip is <<L>> long, <<b>> wide and <<h>> thick, and it moves in the direction of its
    thickness. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "m": Given([9, 7, 11, 13], "g"),
        "L": Given([90, 80, 100, 110], "mm"),
        "b": Given([15, 12, 18], "mm"),
        "h": Given([0.8, 0.7, 0.9], "mm"),
        "E": Given(200, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    figure=lambda L, b, h, E, rho, m: bl.Beam.uniform(
        L, bl.Section.rectangle(b, h), bl.Material(E, rho), "clamped", "free", [bl.Mass(L, m)]
    ),
    parts=[
        Number(
            "mu",
            r"Find the mass ratio $\mu$.",
            "",
            steps=[
                Step(r"The strip has $\rho A = \rho bh = <<rhoA:kg/m>>$.", rhoA=lambda rho, b, h: rho * b * h),
                Step(r"Its whole mass is $\rho AL = <<strip:g>>$.", strip=lambda rhoA, L: rhoA * L),
                Step(r"So $\mu = m/\rho AL = <<mu>>$.", mu=lambda m, strip: m / strip),
            ],
            hints=["Compare the attached mass with the mass of the whole strip."],
            mistakes=[mistakes.per_length_as_total("strip", "L"), mistakes.weight_as_mass("m")],
        ),
        Number(
            "omega1",
            "Estimate the first natural frequency, allowing for the strip's own mass.",
            "Hz",
            steps=[
                Step(r"The section has $I = bh^3/12 = <<I:mm^4>>$.", I=lambda b, h: b * h**3 / 12),
                Step(r"The stiffness at the tip is $k = 3EI/L^3 = <<k:N/m>>$.", k=lambda E, I, L: 3 * E * I / L**3),
                Step(
                    r"The moving mass is $m + \tfrac{33}{140}\rho AL = (\mu + \tfrac{33}{140})\rho AL = <<moving:g>>$.",
                    moving=lambda mu, strip: (mu + 33 / 140) * strip,
                ),
                Step(
                    r"""
                    The square root of stiffness over mass is $\omega_1 = <<omega1:rad/s>>$, which is <<omega1>>.
                    """,
                    omega1=lambda k, moving: np.sqrt(k / moving),
                ),
            ],
            hints=[
                "Treat it as one mass on a spring. What is the stiffness, and how much mass moves?",
                "The stiffness is 3EI/L³. Add 33/140 of the strip's mass to the mass at the tip.",
            ],
            mistakes=[
                mistakes.beam_mass_ignored("moving", lambda m: m),
                mistakes.beam_mass_at_tip("moving", lambda m, strip: m + strip),
                mistakes.wrong_axis("b", "h"),
                Mistake("That stiffness is for the middle of a pinned beam.", k=lambda k: 16 * k),
            ],
        ),
    ],
)

no_arithmetic = Problem(
    "06-no-arithmetic",
    "Without a calculator",
    "A uniform cantilever carries a rigid body on its tip.",
    parts=[
        Choice(
            "heavy",
            "The body is a point mass, far heavier than the beam. What does the second mode look like?",
            [
                Wrong("The second mode of the bare cantilever", "In that mode the tip moves furthest. Can it now?"),
                Wrong("The first mode of a clamped-clamped beam", "A point mass does nothing to stop the tip tilting."),
                Right("The first mode of a clamped-pinned beam"),
                Wrong("The static bend under a load at the tip", "That describes the first mode."),
            ],
            steps=[
                Step(r"""
                    The beam's shear force is too small to shake so large a mass at this frequency, so $Y(L)$ is nearly
                    zero. A point mass has no rotary inertia, so $Y''(L) = 0$ still. Those are the conditions for a pin.
                    """)
            ],
            hints=["Ask the two questions about the tip. Can it move sideways? Can it tilt?"],
        ),
        Choice(
            "flywheel",
            """
            Now the body is a point mass about as heavy as the beam. It is replaced by a thin disk of the same mass,
            whose diameter is a fifth of the beam's length. What happens to the frequencies?
            """,
            [
                Wrong("Nothing, as the mass is the same", "The tip tilts as well as moving. What resists that now?"),
                Right("The second falls by a greater fraction than the first"),
                Wrong("They rise, as the disk holds the tip level", "Can added inertia ever raise a frequency?"),
                Wrong("The first and the second both fall by the same fraction", "See how η depends on λL."),
            ],
            steps=[
                Step(r"""
                    The disk adds rotary inertia, and inertia never raises a frequency. Its term $\eta$ grows as
                    $(\lambda L)^3$. In the first mode the tip mostly moves, but in the second it mostly tilts, so the
                    second feels the disk far more.
                    """)
            ],
            hints=["In which mode does the tip tilt more, compared with how far it moves?"],
        ),
        Choice(
            "sign",
            "With a small point mass, a friend's program gives a first root of 1.95. What do you tell them?",
            [
                Wrong(
                    "It is plausible, since it is close to the bare root",
                    "Compare it with the root for a bare cantilever.",
                ),
                Wrong("They have skipped a root", "The second root is never below 3.927, whatever the point mass."),
                Right("The shear condition probably has a wrong sign"),
            ],
            steps=[
                Step(r"""
                    The bare root is 1.875, and added mass can only lower it. A rise is what a negative mass would give.
                    The condition should be $EI\,Y'''(L) = -m\omega^2\,Y(L)$.
                    """)
            ],
            hints=["Which way must a root move when mass is added?"],
        ),
    ],
)


def tip_root(mu: float) -> float:
    def residual(z: float) -> float:
        return 1 / np.cosh(z) + np.cos(z) - mu * z * (np.sin(z) - np.cos(z) * np.tanh(z))

    return brentq(residual, 0, 2)


def root_with_wrong_sign(mu: float) -> float:
    return brentq(lambda z: 1 / np.cosh(z) + np.cos(z) + mu * z * (np.sin(z) - np.cos(z) * np.tanh(z)), 1.8, 4)


own_conditions = Problem(
    "06-own-conditions",
    "Conditions of your own",
    r"""
    A uniform beam is clamped at one end, and carries a point mass $m$ at the other. As always, $M = EI\,y''$ and
    $S = EI\,y'''$. A positive $S$ acts upwards on a left-hand face, and downwards on a right-hand face.
    """,
    parts=[
        Choice(
            "left_end",
            "Suppose that the mass is at the *left* end, $x = 0$. Draw the free bodies. What is the shear condition?",
            [
                Wrong(
                    r"$EI\,Y'''(0) = -m\omega^2\,Y(0)$",
                    "That is the sign for a right-hand end. Which way does S act on the mass now?",
                ),
                Wrong(r"$EI\,Y''(0) = m\omega^2\,Y(0)$", "Check the units: the left side is a moment."),
                Wrong(r"$EI\,Y'''(0) = mg$", "The weight gives a steady sag, and we measure y from there."),
                Right(r"$EI\,Y'''(0) = +m\omega^2\,Y(0)$"),
            ],
            steps=[
                Step(r"""
                    The cut face of the beam is a left-hand face, so $S$ acts upwards on the beam, and downwards on the
                    mass. Newton's law is $-S = m\ddot y$. With $S = EI\,y'''$ and $\ddot y = -\omega^2 y$, that is
                    $EI\,Y'''(0) = m\omega^2\,Y(0)$.
                    """)
            ],
            hints=["Draw S on the beam's face first. The force on the mass is equal and opposite."],
        ),
        Function(
            "tip_root",
            r"""
            Write `tip_root(mu)`, which returns the exact first root $\lambda_1 L$ for a mass ratio `mu`. It should work
            for any mass, from none to a very large one. Use `brentq` from `scipy.optimize`.
            """,
            solution=tip_root,
            samples=[(0.5,), (0.0,), (0.05,), (2.0,), (400.0,)],
            tolerance=1e-5,
            steps=[
                Step(r"""
                    With $z = \lambda L$, put $\eta = 0$ and $\varepsilon = \mu z$ into the frequency equation, and
                    divide by $\cosh z$:

                    $$
                    \begin{aligned}
                    & \frac{1}{\cosh z} + \cos z \\
                    & - \mu z\,(\sin z - \cos z\tanh z) = 0.
                    \end{aligned}
                    $$

                    Mass can only lower the first root from 1.875, and the second never falls below 3.927. So the
                    bracket from 0 to 2 holds the first root and no other, whatever the mass.
                    """)
            ],
            hints=[
                "Take the frequency equation with η = 0. Remember that ε itself depends on λL.",
                "For a bracket, ask how high the first root can be, and how low the second.",
            ],
            mistakes=[
                Mistake("Your roots rise as mass is added. Check the sign of the mass term.", root_with_wrong_sign),
                Mistake(
                    "That is the effective-mass estimate. It is close, but solve the equation itself.",
                    lambda mu: (3 / (mu + 33 / 140)) ** 0.25,
                ),
                Mistake("Your function returns (λL)². Return the root itself.", lambda mu: tip_root(mu) ** 2),
            ],
        ),
    ],
)

weighing = Problem(
    "06-weighing",
    "Weighing by ear",
    r"""
    A uniform cantilever has a mass of <<beam>>, and its first natural frequency is <<bare>>. A small drop of glue is
    put on its tip, and the frequency falls by <<fall>>.
    """,
    givens={
        "beam": Given([2.4, 1.8, 3.2, 4.5], "g"),
        "bare": Given([186, 164, 212, 245], "Hz"),
        "fall": Given([0.6, 0.4, 0.5, 0.7], "Hz"),
    },
    parts=[
        Number(
            "drop",
            "Find the mass of the drop.",
            "g",
            steps=[
                Step(
                    r"The frequency has fallen by a fraction <<fraction>> of itself.",
                    fraction=lambda fall, bare: fall / bare,
                ),
                Step(
                    r"For so light a mass, that fraction is $2\mu$. So $\mu = <<mu>>$.",
                    mu=lambda fraction: fraction / 2,
                ),
                Step(r"The drop's mass is $\mu$ times the beam's, or <<drop>>.", drop=lambda mu, beam: mu * beam),
            ],
            tolerance=0.02,
            hints=["The drop is very light. By what fraction does a light mass lower the frequency?"],
            mistakes=[
                Mistake(
                    "It is the root λL that falls by the fraction μ. The frequency is not λL.", mu=lambda mu: 2 * mu
                ),
                mistakes.beam_mass_at_tip("mu", lambda fraction: 2 * fraction),
            ],
        ),
        Choice(
            "where",
            "The drop had in fact landed a little short of the tip. What does that mean for your answer?",
            [
                Right("The true mass is greater"),
                Wrong("The true mass is smaller", "Would a drop at the clamp change the frequency at all?"),
                Wrong("It makes no difference", "Would a drop at the clamp change the frequency at all?"),
            ],
            steps=[
                Step("""
                    A mass matters only so far as it moves, and every other point moves less than the tip. So it takes
                    a heavier drop to cause the same fall in frequency.
                    """)
            ],
            hints=["Think of the extreme case, with the drop very near the clamp."],
        ),
    ],
)

propped_arm = Problem(
    "06-propped-arm",
    "A spring under the tip",
    r"""
    A uniform cantilever has $L = <<L>>$, $EI = <<EI>>$ and $\rho A = <<rhoA>>$, and carries no mass. Its first natural
    frequency is too low, and is to be raised to <<target>> by a spring between its tip and the ground.
    """,
    givens={
        "L": Given([1.2, 1.15, 1.25], "m"),
        "EI": Given([900, 850, 950], "N m^2"),
        "rhoA": Given([2.4, 2.2, 2.6], "kg/m"),
        "target": Given([20, 19, 21, 22], "Hz"),
    },
    parts=[
        Number(
            "z",
            r"What must the first root $\lambda_1 L$ become?",
            "",
            tolerance=0.005,
            steps=[
                Step(
                    r"""
                    With $\omega = <<target:rad/s>>$, the definition $\lambda^4 = \rho A\omega^2/EI$ gives
                    $\lambda L = <<z>>$. That is below a pinned tip's 3.927, so a spring can do it.
                    """,
                    z=lambda L, EI, rhoA, target: L * (rhoA * target**2 / EI) ** 0.25,
                )
            ],
            hints=["The spring does not change the relation between λ and ω."],
            mistakes=[mistakes.hz_as_rad("target")],
        ),
        Number(
            "k",
            "Use the exact frequency equation to find the stiffness of the spring.",
            "kN/m",
            tolerance=0.02,
            steps=[
                Step(
                    r"""
                    We know the root $z = \lambda L$, so no search is needed. With $\eta = 0$, the frequency equation is

                    $$
                    \varepsilon = \frac{1 + \cos z\cosh z}{\sin z\cosh z - \cos z\sinh z},
                    $$

                    which is <<eps>>.
                    """,
                    eps=lambda z: (1 + np.cos(z) * np.cosh(z)) / (np.sin(z) * np.cosh(z) - np.cos(z) * np.sinh(z)),
                ),
                Step(
                    r"A spring alone has $\varepsilon = -kL^3/EIz^3$, so $k = <<k>>$.",
                    k=lambda eps, z, EI, L: -eps * z**3 * EI / L**3,
                ),
            ],
            hints=[
                "You know the root, so solve the frequency equation for ε. Work in radians.",
                "With no mass, ε holds only the spring's term, which is negative.",
            ],
            mistakes=[
                Mistake("You may have left the factor (λL)³ out of ε.", lambda k, z: k / z**3),
                Mistake(
                    "That is the effective-mass estimate. So stiff a spring changes the shape, and spoils it.",
                    lambda target, rhoA, L, EI: 33 / 140 * rhoA * L * target**2 - 3 * EI / L**3,
                ),
            ],
        ),
    ],
)

camera_mast = Problem(
    "06-camera-mast",
    "A camera on a mast",
    r"""
    A camera of mass $m = <<m>>$ is to stand on a steel tube, $L = <<L>>$ tall, which is clamped at the ground. The bore
    of the tube will be 0.92 of its outside diameter $D$. Take $E = <<E>>$ and $\rho = <<rho>>$. Treat the camera as a
    point mass, and neglect the compression that its weight causes. The numbers are illustrative.
    """,
    givens={
        "m": Given([24, 18, 21, 28], "kg"),
        "L": Given([6, 5.5, 6.5, 7], "m"),
        "target": Given([3, 2.8, 3.2, 3.5], "Hz"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Design(
            "D",
            """
            For a steady picture, the first natural frequency must be at least <<target>>. To save steel, it must be no
            more than 8% above that. Choose the outside diameter. The effective-mass estimate is good enough.
            """,
            "mm",
            within=(30, 600),
            requires=[
                Require(
                    lambda D, stiffness, mass, m, target: stiffness * D**4 / (m + mass * D**2) >= target**2,
                    "That mast's first frequency is too low. Have you counted both the camera and the tube's own mass?",
                ),
                Require(
                    lambda D, stiffness, mass, m, target: stiffness * D**4 / (m + mass * D**2) <= (1.08 * target) ** 2,
                    "That mast is steady enough, but it uses more steel than it needs.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    The tube has $I = \pi(1 - 0.92^4)D^4/64$, so the stiffness at its top is $3EI/L^3 = aD^4$, with
                    $a = <<stiffness:>>$ in SI units.
                    """,
                    stiffness=lambda E, L: 3 * E * np.pi * (1 - 0.92**4) / 64 / L**3,
                ),
                Step(
                    r"""
                    It has $A = \pi(1 - 0.92^2)D^2/4$, so its effective mass is $\tfrac{33}{140}\rho AL = bD^2$, with
                    $b = <<mass:>>$.
                    """,
                    mass=lambda rho, L: 33 / 140 * rho * np.pi * (1 - 0.92**2) / 4 * L,
                ),
                Step(
                    r"""
                    Aim for the middle of the range, 4% above the limit, at $\omega = <<aim:rad/s>>$. Then
                    $aD^4 = \omega^2(m + bD^2)$, which is a quadratic in $D^2$:

                    $$
                    D^2 = \frac{b\omega^2 + \sqrt{b^2\omega^4 + 4am\omega^2}}{2a}.
                    $$

                    This gives $D = <<D:mm:3>>$.
                    """,
                    aim=lambda target: 1.04 * target,
                    D=lambda stiffness, mass, m, aim: np.sqrt(
                        (mass * aim**2 + np.sqrt(mass**2 * aim**4 + 4 * stiffness * m * aim**2)) / (2 * stiffness)
                    ),
                ),
            ],
            hints=[
                "Both the stiffness and the tube's mass depend on D. Write each in terms of D.",
                "Try a diameter, work out the frequency, and adjust. Or solve a quadratic in D².",
            ],
            mistakes=[
                Mistake(
                    "You may have left out the tube's own mass.",
                    lambda stiffness, m, aim: (m * aim**2 / stiffness) ** 0.25,
                ),
                Mistake(
                    "You may have left out the camera.", lambda stiffness, mass, aim: aim * np.sqrt(mass / stiffness)
                ),
            ],
        )
    ],
)
