"""Problems for chapter 10. The format is described in docs/problems.md."""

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
TITLE = "The rotating blade"
INTRO = r"""
These exercises start with the pull on a blade's root, and end by placing a helicopter's hinge. The machines are
illustrative, and a calculator is enough for all but one. Throughout, $L$ is the length of the blade, $R$ is the
distance from the shaft to its root, and rotary inertia is neglected.
"""

root_pull = Problem(
    "10-root-pull",
    "The pull on the root",
    r"""
    A uniform blade has the length $L = <<L>>$, the section area $A = <<A>>$ and the density <<rho>>. Its root is
    $R = <<R>>$ from the shaft, and its tip carries a mass $m = <<m>>$. It turns steadily at <<speed>>.
    """,
    givens={
        "L": Given([800, 700, 900], "mm"),
        "A": Given([120, 100, 150], "mm^2"),
        "rho": Given(2700, "kg/m^3"),
        "R": Given([150, 120, 200], "mm"),
        "m": Given([80, 60, 110], "g"),
        "speed": Given([1200, 900, 1450], "rpm"),
    },
    parts=[
        Number(
            "P_tip",
            "Find the tension just inboard of the tip mass.",
            "N",
            steps=[
                Step(r"The mass runs round a circle of radius $R + L = <<radius:m>>$.", radius=lambda R, L: R + L),
                Step(
                    r"With $\Omega = <<speed:rad/s>>$, it needs the force $m\Omega^2(R + L) = <<P_tip>>$.",
                    P_tip=lambda m, speed, radius: m * speed**2 * radius,
                ),
            ],
            hints=["What force keeps a mass moving in a circle?", "Measure the radius from the shaft, and use rad/s."],
            mistakes=[
                Mistake("You may have measured the radius from the root. Start at the shaft.", radius=lambda L: L),
                mistakes.rpm_as_rad("speed"),
                mistakes.weight_as_mass("m"),
            ],
        ),
        Number(
            "P_root",
            "Find the tension at the root.",
            "N",
            steps=[
                Step(
                    r"The blade's own mass adds $\int_0^L \rho A\,\Omega^2(R + x)\,\mathrm{d}x "
                    r"= \rho AL\,\Omega^2(R + L/2) = <<own:N>>$.",
                    own=lambda rho, A, L, R, speed: rho * A * L * speed**2 * (R + L / 2),
                ),
                Step(r"The root carries both pulls: $P(0) = <<P_root>>$.", P_root=lambda own, P_tip: own + P_tip),
            ],
            hints=["Add up the centrifugal force on everything beyond the root.", "Where is the blade's own centre?"],
            mistakes=[
                Mistake("That is the blade's own pull. The root holds the tip mass too.", lambda own: own),
                mistakes.beam_mass_at_tip("own", lambda rho, A, L, R, speed: rho * A * L * speed**2 * (R + L)),
                Mistake(
                    "You may have left the hub radius out of the blade's own pull.",
                    own=lambda rho, A, L, speed: rho * A * L**2 * speed**2 / 2,
                ),
            ],
        ),
    ],
)

two_planes = Problem(
    "10-two-planes",
    "One blade, two planes",
    r"""
    A flat steel blade ($E = <<E>>$, $\rho = <<rho>>$) has the length $L = <<L>>$, and no tip mass. It is <<b>> wide in
    the plane of rotation, and <<h>> thick in the direction of the shaft. It is clamped to a very small hub, which turns
    at <<speed>>. Use Southwell's formula, with $B = 1.193$ in flap.
    """,
    givens={
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
        "L": Given([600, 550, 650], "mm"),
        "b": Given([12, 10, 14], "mm"),
        "h": Given([6, 5, 7], "mm"),
        "speed": Given([1200, 1100, 1400], "rpm"),
    },
    parts=[
        Number(
            "omega_rest",
            "Find the first flap frequency at rest.",
            "rad/s",
            steps=[
                Step(
                    r"Flap is motion along the shaft, so the thickness is cubed: $I = bh^3/12 = <<I:mm^4>>$.",
                    I=lambda b, h: b * h**3 / 12,
                ),
                Step(r"A cantilever's first root is <<root>>.", root=1.875104),
                Step(
                    r"So $\omega_1 = (\lambda_1L)^2\sqrt{EI/\rho AL^4} = <<omega_rest>>$.",
                    omega_rest=lambda root, E, I, rho, b, h, L: root**2 * np.sqrt(E * I / (rho * b * h * L**4)),
                ),
            ],
            hints=["At rest it is a plain cantilever. Which way does it move in flap?"],
            mistakes=[mistakes.wrong_axis("b", "h"), mistakes.not_squared("root")],
        ),
        Number(
            "omega_flap",
            "Estimate the first flap frequency at speed.",
            "rad/s",
            steps=[
                Step(
                    r"With $\Omega = <<speed:rad/s>>$, $\omega_\text{flap} = \sqrt{\omega_1^2 + 1.193\,\Omega^2} "
                    r"= <<omega_flap>>$.",
                    omega_flap=lambda omega_rest, speed: np.sqrt(omega_rest**2 + 1.193 * speed**2),
                )
            ],
            hints=["Stiffnesses add, and so do the squares of the frequencies."],
            mistakes=[
                Mistake(
                    "You may have added the frequencies. It is their squares that add.",
                    lambda omega_rest, speed: omega_rest + np.sqrt(1.193) * speed,
                ),
                Mistake(
                    "You may have included spin softening, which acts only in lag.",
                    lambda omega_rest, speed: np.sqrt(omega_rest**2 + 0.193 * speed**2),
                ),
                mistakes.rpm_as_rad("speed"),
            ],
        ),
        Number(
            "omega_lag",
            "Estimate the first lag frequency at speed.",
            "rad/s",
            steps=[
                Step(
                    r"In lag the width is cubed, so the frequency at rest is $b/h$ times as high: <<edgewise:rad/s>>.",
                    edgewise=lambda omega_rest, b, h: omega_rest * b / h,
                ),
                Step(
                    r"Spin softening takes 1 from $B$, which leaves 0.193. So $\omega_\text{lag} = <<omega_lag>>$.",
                    omega_lag=lambda edgewise, speed: np.sqrt(edgewise**2 + 0.193 * speed**2),
                ),
            ],
            hints=["Two things differ from flap. One is there even at rest.", "The other subtracts Ω² from ω²."],
            mistakes=[
                Mistake(
                    "You may have kept the flap stiffness. This section has a different I in lag.",
                    edgewise=lambda omega_rest: omega_rest,
                ),
                Mistake(
                    "You may have left out spin softening.",
                    lambda edgewise, speed: np.sqrt(edgewise**2 + 1.193 * speed**2),
                ),
                Mistake("That is the lag frequency at rest. Rotation raises it a little.", lambda edgewise: edgewise),
            ],
        ),
    ],
)

judgement = Problem(
    "10-what-to-believe",
    "What to believe",
    "No arithmetic is needed here. Each question is about a clamped blade, bending in lag.",
    givens={},
    parts=[
        Choice(
            "tip",
            r"In Hamilton's principle, where does the condition $EI\,y'' = 0$ at the tip come from?",
            [
                Wrong(
                    "It is imposed on every variation, just as the clamp's conditions are.",
                    "Only the clamp restricts the variations.",
                ),
                Wrong("The variation is zero at the first and last instants.", "That removes the end terms in time."),
                Right("The tip's slope can be varied freely."),
                Wrong("The tension is zero at the tip.", "With a tip mass it is not, and the condition still holds."),
            ],
            steps=[
                Step(r"Integrating by parts leaves $EI\,y''\,\delta y'$ at the tip, and $\delta y'$ is free there.")
            ],
            hints=["Which terms are left at the tip after integrating by parts along the blade?"],
        ),
        Choice(
            "left_out",
            "A program has spin softening, but no foreshortening. What does it predict as the speed rises?",
            [
                Right("The first frequency falls to zero."),
                Wrong("The first frequency rises too fast.", "Which of the two effects adds stiffness?"),
                Wrong("The first frequency does not change.", "One term that depends on the speed is still there."),
                Wrong(
                    "Nearly the right answer, as foreshortening is so small.",
                    "The distance is tiny, but it is multiplied by a large tension.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    Foreshortening is how the tension enters the energy. Without it, $\omega^2 = \omega_1^2 - \Omega^2$,
                    which reaches zero at $\Omega = \omega_1$. The real blade only gets stiffer.
                    """
                )
            ],
            hints=["Which term of the blade equation comes from foreshortening?"],
        ),
        Choice(
            "terms",
            "Two terms give a first frequency of 61 rad/s, and four give 48 rad/s. What can you say of the true value?",
            [
                Wrong("It lies between the two.", "Can an assumed shape ever give too low a frequency?"),
                Wrong(
                    "It is very close to 48 rad/s, as four terms are plenty.",
                    "The last doubling changed the answer a great deal.",
                ),
                Wrong("Nothing at all.", "You do know on which side a trial shape's error lies."),
                Right("It is at most 48 rad/s, and may be well below."),
            ],
            steps=[Step("Each answer is an upper bound, and one that is still moving has not converged.")],
            hints=["On which side of the truth does Rayleigh's quotient fall?"],
        ),
        Choice(
            "linear",
            "With 32 terms and with 64, the tip of a 2 m blade deflects by 1.7 m. What should you conclude?",
            [
                Wrong(
                    "The series has converged, so the real tip moves by 1.7 m.",
                    "Is that deflection consistent with what we assumed?",
                ),
                Right("The equation no longer describes the blade."),
                Wrong("So large a deflection needs still more terms.", "Doubling them changed nothing."),
                Wrong("The load is harmless, since the result is wrong.", "A mild load would have stayed in range."),
            ],
            steps=[
                Step("The series has converged, but the slopes are not small. We know only that the load is severe.")
            ],
            hints=["Convergence is one test of an answer. What is the other?"],
        ),
    ],
)


def lag_estimate(EI: float, rhoA: float, L: float, m: float, speed: float) -> float:
    stiffness = 4 * EI / L**3 + speed**2 * (rhoA * L / 15 + m / 3)
    return np.sqrt(stiffness / (rhoA * L / 5 + m))


one_term = Problem(
    "10-one-term",
    "One assumed mode",
    r"""
    A uniform blade with a tip mass $m$ is clamped to a still hub, with $R = 0$. Describe its lag by the single term
    $y = (x/L)^2\,q(t)$, and work out the one-by-one matrices $M$ and $K$.
    """,
    givens={},
    parts=[
        Function(
            "lag_estimate",
            r"Write `lag_estimate(EI, rhoA, L, m, speed)`, which returns $\sqrt{K/M}$.",
            solution=lag_estimate,
            samples=[(12.0, 0.4, 0.8, 0.15, 60.0), (900.0, 2.5, 2.2, 0.0, 35.0), (5.0, 0.3, 0.6, 0.2, 0.0)],
            unit="rad/s",
            steps=[
                Step(r"With $Y = (x/L)^2$, the mass is $M = \langle Y^2\rangle = \rho AL/5 + m$."),
                Step(r"The curvature is $2/L^2$, so bending gives $\int EI\,Y''^2\,\mathrm{d}x = 4EI/L^3$."),
                Step(
                    r"""
                    The tension is $P = \Omega^2[\tfrac12\rho A(L^2 - x^2) + mL]$ and the slope is $2x/L^2$, so

                    $$
                    \int_0^L P\,Y'^2\,\mathrm{d}x = \Omega^2\left(\tfrac{4}{15}\rho AL + \tfrac43 m\right).
                    $$
                    """
                ),
                Step(
                    r"Spin softening takes away $\Omega^2M$, which leaves $K = 4EI/L^3 + \Omega^2(\rho AL/15 + m/3)$."
                ),
            ],
            hints=[
                "K has three parts: bending, tension and spin softening.",
                "The tip mass appears in the tension as well as in M.",
            ],
            mistakes=[
                Mistake(
                    "That is the flap frequency. Lag has spin softening too.",
                    lambda EI, rhoA, L, m, speed: np.hypot(lag_estimate(EI, rhoA, L, m, speed), speed),
                ),
                Mistake(
                    "You may have left out the rotation altogether.",
                    lambda EI, rhoA, L, m, speed: lag_estimate(EI, rhoA, L, m, 0),
                ),
                Mistake(
                    "You may have left out the tip mass.",
                    lambda EI, rhoA, L, m, speed: lag_estimate(EI, rhoA, L, 0, speed),
                ),
            ],
        ),
        Choice(
            "fast",
            "How good is this estimate when the blade turns very fast?",
            [
                Wrong("Better than at rest, as bending matters less.", "What shape does a fast blade really take?"),
                Wrong(
                    "Too low, because one term leaves out the stiffer modes.",
                    "An assumed shape is a constraint, and a constraint can only stiffen.",
                ),
                Right("Far too high, as the real blade is nearly straight."),
            ],
            steps=[
                Step(
                    r"""
                    At high speed the estimate tends to $\Omega/\sqrt3$, whatever the masses. The real blade
                    straightens, so tension and spin softening almost cancel. Its frequency becomes an ever smaller
                    fraction of the speed.
                    """
                )
            ],
            hints=["Let EI tend to zero in your formula, and compare with a hinged blade that has R = 0."],
        ),
    ],
)

whirling_hub = Problem(
    "10-whirling-hub",
    "A whirling hub",
    r"""
    A uniform blade of length $L = <<L>>$ swings rigidly in lag, about a hinge $R = <<R>>$ from an upright shaft. The
    rotor turns at <<speed>>. Its hub runs round a circle of radius $c = <<c>>$, in the same direction, at the rate
    $\nu = <<rate>>$. The circle is too small to change the tension.
    """,
    givens={
        "L": Given([4.5, 4.2, 5.0], "m"),
        "R": Given([300, 250, 350], "mm"),
        "speed": Given([380, 360, 400], "rpm"),
        "c": Given([3, 2, 4], "mm"),
        "rate": Given([3.6, 3.3, 3.8], "Hz"),
    },
    parts=[
        Number(
            "omega_lag",
            "Find the lag frequency.",
            "rad/s",
            steps=[
                Step(
                    r"The shape $Y = x/L$ gives $\omega_\text{lag} = \Omega\sqrt{3R/2L} = <<omega_lag>>$.",
                    omega_lag=lambda speed, R, L: speed * np.sqrt(1.5 * R / L),
                )
            ],
            hints=["Put a straight line into Rayleigh's quotient, and remember spin softening."],
            mistakes=[
                Mistake("That is the flap frequency.", lambda speed, R, L: speed * np.sqrt(1 + 1.5 * R / L)),
                Mistake("You may have put all the mass at the tip.", lambda speed, R, L: speed * np.sqrt(R / L)),
            ],
        ),
        Number(
            "omega_felt",
            "At what frequency does the blade feel the hub's motion?",
            "rad/s",
            steps=[
                Step(
                    r"The blade feels it at $\Omega - \nu = <<speed:rad/s>> - <<rate:rad/s>> = <<omega_felt>>$.",
                    omega_felt=lambda speed, rate: speed - rate,
                )
            ],
            hints=["Imagine riding on the blade. How often does the hub's displacement point your way?"],
            mistakes=[
                Mistake("That is what someone on the ground sees. The blade is turning.", lambda rate: rate),
                Mistake("That is for a backward circle.", lambda speed, rate: speed + rate),
            ],
        ),
        Number(
            "tip",
            "Find the amplitude of the tip's steady forced motion, as a positive number. Neglect damping.",
            "mm",
            steps=[
                Step(r"The hub's acceleration is $c\nu^2 = <<a:m/s^2>>$.", a=lambda c, rate: c * rate**2),
                Step(
                    r"""
                    With $Y = x/L$, the mass is $\langle Y^2\rangle = \rho AL/3$, and the force has the amplitude
                    $c\nu^2\langle Y\rangle$, where $\langle Y\rangle = \rho AL/2$. So
                    $\langle Y\rangle/\langle Y^2\rangle = <<share>>$.
                    """,
                    share=1.5,
                ),
                Step(
                    r"""
                    This is now a mass on a spring, with the amplitude
                    $1.5\,c\nu^2/\lvert\omega_\text{lag}^2 - (\Omega - \nu)^2\rvert = <<tip>>$.
                    """,
                    tip=lambda share, a, omega_lag, omega_felt: share * a / abs(omega_lag**2 - omega_felt**2),
                ),
            ],
            hints=[
                "Write the one-term equation, with M, K and F.",
                "The load's size depends on the hub's own rate, and its frequency on what the blade feels.",
            ],
            mistakes=[
                Mistake("You may have treated the blade as a point mass. Weight F and M by the shape.", share=1),
                Mistake(
                    "That is the static deflection. This load alternates.",
                    lambda share, a, omega_lag: share * a / omega_lag**2,
                ),
                Mistake(
                    "The hub's acceleration depends on its own rate, not on the frequency that the blade feels.",
                    a=lambda c, omega_felt: c * omega_felt**2,
                ),
            ],
        ),
    ],
)

hinge = Problem(
    "10-lag-hinge",
    "Placing the lag hinge",
    r"""
    A helicopter's rotor turns at <<speed>>. Each blade is uniform and rigid, with $L = <<L>>$ and $\rho A = <<rhoA>>$.
    At full power, drag puts a steady moment of <<drag>> on it about its lag hinge. On the ground, the helicopter rocks
    on its undercarriage at <<rocking>>, and the hub moves with it.
    """,
    givens={
        "speed": Given([390, 380, 400], "rpm"),
        "L": Given([4.8, 4.6, 5.0], "m"),
        "rhoA": Given([6.0, 5.5, 6.5], "kg/m"),
        "drag": Given([2400, 2200, 2600], "N m"),
        "rocking": Given([3.4, 3.3, 3.5], "Hz"),
    },
    parts=[
        Design(
            "R",
            """
            Choose the hinge's distance from the shaft. Drag must swing the blade back by no more than 6°. At full
            speed, the lowest rate of hub motion that makes the blade resonate must be at least 25% above the rocking
            frequency.
            """,
            "mm",
            within=(10, 1500),
            requires=[
                Require(
                    lambda R, drag, rhoA, speed, L: drag / (rhoA * speed**2 * R * L**2 / 2) <= np.radians(6),
                    "Drag swings the blade back by more than 6°. The hinge needs more centrifugal stiffness.",
                ),
                Require(
                    lambda R, speed, L, rocking: speed * (1 - np.sqrt(1.5 * R / L)) >= 1.25 * rocking,
                    "The lower resonant rate is not 25% above the rocking frequency. The lag frequency is too high.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    The stiffness about the hinge is the inertia $\rho AL^3/3$ times $\omega_\text{lag}^2$, which makes
                    $\tfrac12\rho A\,\Omega^2RL^2$. To hold the drag within 6°, $R$ must be at least <<least:mm>>.
                    """,
                    least=lambda drag, rhoA, speed, L: 2 * drag / (rhoA * speed**2 * L**2 * np.radians(6)),
                ),
                Step(
                    r"""
                    The lower resonance is at $\nu = \Omega - \omega_\text{lag} = \Omega\,(1 - \sqrt{3R/2L})$. To keep
                    it 25% above the rocking, $R$ can be at most <<most:mm>>.
                    """,
                    most=lambda L, rocking, speed: L / 1.5 * (1 - 1.25 * rocking / speed) ** 2,
                ),
                Step(
                    r"""
                    One good answer is halfway: $R = <<R>>$. The rotor still meets that resonance as it runs up to
                    speed, so it needs lag dampers as well.
                    """,
                    R=lambda least, most: (least + most) / 2,
                ),
            ],
            hints=[
                "Each requirement gives one limit. Start from the lag frequency of a hinged blade.",
                "The stiffness about the hinge is the blade's moment of inertia times its lag frequency squared.",
            ],
        ),
    ],
)
