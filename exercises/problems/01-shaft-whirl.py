"""Problems for chapter 1. The format is described in docs/problems.md."""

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
TITLE = "Shaft whirl and critical speeds"
INTRO = r"""
Two results from the chapter are enough for these exercises. A disk on a light shaft bows by
$a = e\,\Omega^2/(\omega_1^2 - \Omega^2)$. A plain shaft with pinned ends has its first critical speed at
$\omega_1 = (\pi/L)^2\sqrt{EI/\rho A}$. Watch your units.
"""

pump_shaft = Problem(
    "01-pump-shaft",
    "A pump shaft",
    r"""
    A solid steel shaft, $d = <<d>>$ across, runs at <<speed>> between two self-aligning bearings $L = <<L>>$ apart.
    Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "d": Given([30, 28, 32, 35, 38], "mm"),
        "L": Given([1.3, 1.15, 1.2, 1.25], "m"),
        "speed": Given([1450, 960, 1160], "rpm"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    figure=lambda L, d, E, rho: bl.Beam.uniform(L, bl.Section.circle(d), bl.Material(E, rho), "pinned", "pinned"),
    parts=[
        Number(
            "omega1",
            "Find its first critical speed.",
            "rpm",
            steps=[
                Step(
                    r"The section has $I = \pi d^4/64 = <<I:mm^4>>$ and $\rho A = <<rhoA:kg/m>>$.",
                    I=lambda d: np.pi * d**4 / 64,
                    rhoA=lambda rho, d: rho * np.pi * d**2 / 4,
                ),
                Step(
                    r"""
                    Self-aligning bearings let the ends tilt, so they are pinned. In SI units,

                    $$
                    \omega_1 = \left(\frac{\pi}{L}\right)^2\sqrt{\frac{EI}{\rho A}} = <<omega1:rad/s>>.
                    $$

                    Multiply by $60/2\pi$, and the critical speed is <<omega1>>.
                    """,
                    omega1=lambda L, E, I, rhoA: (np.pi / L) ** 2 * np.sqrt(E * I / rhoA),
                ),
            ],
            hints=[
                "A critical speed is a natural frequency in bending. Start with A and I, in SI units.",
                "The formula gives rad/s. One revolution is 2π radians, and a minute is 60 seconds.",
            ],
            mistakes=[
                mistakes.polar_moment("I"),
                mistakes.radius_for_diameter("d"),
                mistakes.total_mass("rhoA", "L"),
                mistakes.density_as_per_length("rhoA", "rho"),
                Mistake("You may not have squared π/L.", lambda omega1, L: omega1 * L / np.pi),
            ],
        ),
        Number(
            "margin",
            "Find the speed margin, as a percentage of the running speed.",
            "%",
            steps=[
                Step(
                    r"With both speeds in one unit, the margin is $(\omega_1 - \Omega)/\Omega = <<margin>>$.",
                    margin=lambda omega1, speed: (omega1 - speed) / speed,
                )
            ],
            hints=["The margin is the gap between the two speeds, divided by the running speed."],
            mistakes=[
                Mistake("You may have divided by the critical speed.", lambda omega1, speed: 1 - speed / omega1),
                Mistake(
                    "That is the ratio of the speeds, not the gap between them.", lambda omega1, speed: omega1 / speed
                ),
            ],
        ),
    ],
)

fan = Problem(
    "01-fan-on-a-shaft",
    "A fan on a light shaft",
    r"""
    A fan of mass <<m>> sits at the middle of a light shaft, whose stiffness there is <<k>>. The fan's centre of mass is
    <<e>> from the shaft's centre line. Neglect damping and gravity.
    """,
    givens={
        "m": Given([14, 12, 16, 18], "kg"),
        "k": Given([520, 480, 560, 600], "kN/m"),
        "e": Given([0.08, 0.06, 0.12], "mm"),
        "speed": Given([1000, 900, 1050], "rpm"),
    },
    parts=[
        Number(
            "omega1",
            "Find the critical speed.",
            "rpm",
            steps=[
                Step(
                    r"It is the natural frequency, $\omega_1 = \sqrt{k/m} = <<omega1:rad/s>>$, or <<omega1>>.",
                    omega1=lambda k, m: np.sqrt(k / m),
                )
            ],
            hints=["At rest, this is a mass on a spring."],
            mistakes=[mistakes.weight_as_mass("m")],
        ),
        Number(
            "bow",
            "Find the bow of the shaft at <<speed>>.",
            "mm",
            steps=[
                Step(
                    r"""
                    The running speed is $\Omega = <<speed:rad/s>>$. The shaft's pull $ka$ must equal
                    $m\Omega^2(a + e)$, so

                    $$
                    a = e\,\frac{\Omega^2}{\omega_1^2 - \Omega^2} = <<bow>>.
                    $$
                    """,
                    bow=lambda e, speed, omega1: e * speed**2 / (omega1**2 - speed**2),
                )
            ],
            hints=["On what radius does the centre of mass travel?", "Balance ka against mΩ²(a + e), and solve for a."],
            mistakes=[
                Mistake(
                    "The bow itself adds to the radius on which the mass travels.",
                    lambda e, speed, omega1: e * speed**2 / omega1**2,
                ),
                Mistake("That is the radius of the centre of mass, not of the shaft's centre.", lambda bow, e: bow + e),
            ],
        ),
    ],
)

diagnosis = Problem(
    "01-diagnosis",
    "What would you do?",
    "A long, solid shaft of mild steel shakes badly in a narrow band of speeds, at exactly once per turn.",
    parts=[
        Choice(
            "cure",
            "Which change moves that band to a clearly higher speed?",
            [
                Wrong("A steel of three times the strength", "Strength is not stiffness. Steels share nearly one E."),
                Wrong("An aluminium shaft of the same size", "Compare E/ρ for the two metals."),
                Right("Drilling a large hole along its axis"),
                Wrong(
                    "Balancing it more carefully", "That lowers the peak. Is e in the formula for the critical speed?"
                ),
            ],
            steps=[
                Step(r"""
                    The critical speed goes as $\sqrt{I/A}$ and $\sqrt{E/\rho}$. The core of a shaft holds much of its
                    area and little of its second moment, so removing it raises $I/A$.
                    """)
            ],
            hints=["Go through the three factors: span, section and material."],
        ),
        Choice(
            "above",
            "The shaft is taken quickly through the band, and held at twice that speed. What happens to the bow?",
            [
                Wrong(
                    "It keeps growing, since whirl sustains itself", "This whirl is forced. Try Ω = 2ω₁ in the formula."
                ),
                Right("It settles to about the eccentricity"),
                Wrong(
                    "It vanishes, and the shaft runs straight",
                    "The unbalance is still there. Try Ω = 2ω₁ in the formula.",
                ),
                Wrong(
                    "It peaks again, at the second critical speed", "How does the frequency depend on the mode number?"
                ),
            ],
            steps=[
                Step(r"""
                    At $\Omega = 2\omega_1$ the formula gives $a = -\tfrac43 e$. The second critical speed of a plain
                    pinned shaft is at $4\omega_1$, which is still far off.
                    """)
            ],
            hints=["Put Ω = 2ω₁ into the formula for the bow."],
        ),
        Choice(
            "gauge",
            "A strain gauge is glued along the shaft at midspan. The shaft whirls in a circle, in step "
            "with its spin. Neglecting gravity, what does the gauge read?",
            [
                Wrong(
                    "A strain that swings once per turn",
                    "That is the motion that a fixed observer sees. Is the gauge fixed?",
                ),
                Wrong("A strain that swings twice per turn", "Follow the painted mark in the chapter's end view."),
                Right("A strain that does not change"),
            ],
            steps=[
                Step("""
                    The bow turns with the shaft, so the same fibres are always on the outside. The shaft is bent, but
                    it is not flexing. Its own material therefore provides no damping, which is one reason why the peak
                    can be so high. The bearings do feel a force that swings once per turn.
                    """)
            ],
            hints=["Which side of the shaft faces outwards as it goes round?"],
        ),
    ],
)


def tube_critical(L: float, outer: float, inner: float, E: float, rho: float) -> float:
    gyration = np.sqrt(outer**2 + inner**2) / 4
    return (np.pi / L) ** 2 * gyration * np.sqrt(E / rho)


any_tube = Problem(
    "01-any-tube",
    "A formula for any tube",
    r"A tube of outside diameter $D$ and bore $d$ has $A = \pi(D^2 - d^2)/4$ and $I = \pi(D^4 - d^4)/64$. "
    "Its ends are pinned.",
    parts=[
        Function(
            "tube_critical",
            "Simplify $I/A$ on paper. Then write `tube_critical(L, outer, inner, E, rho)`, which takes SI values and "
            "returns the first critical speed in rad/s.",
            solution=tube_critical,
            samples=[(1.4, 0.07, 0.064, 210e9, 7850), (0.8, 0.03, 0.02, 70e9, 2700), (2.1, 0.09, 0.05, 130e9, 1600)],
            unit="rad/s",
            steps=[
                Step(r"""
                    Since $D^4 - d^4 = (D^2 - d^2)(D^2 + d^2)$, the ratio is $I/A = (D^2 + d^2)/16$. So

                    $$
                    \omega_1 = \frac{\pi^2}{4L^2}\sqrt{D^2 + d^2}\,\sqrt{\frac{E}{\rho}}.
                    $$

                    The bore appears with a *plus* sign, so enlarging it always raises the critical speed.
                    """)
            ],
            hints=["The difference of two fourth powers is a difference of two squares.", "Python writes x² as x**2."],
            mistakes=[
                Mistake(
                    "Check the sign between the two squares after you divide I by A.",
                    lambda L, outer, inner, E, rho: (np.pi / L) ** 2 * np.sqrt((outer**2 - inner**2) * E / rho) / 4,
                ),
                Mistake(
                    "That is the answer for a solid shaft.",
                    lambda L, outer, inner, E, rho: tube_critical(L, outer, 0, E, rho),
                ),
            ],
        )
    ],
)

propeller_shaft = Problem(
    "01-propeller-shaft",
    "A propeller shaft for a van",
    r"""
    An illustrative van needs a steel propeller shaft with <<L>> between its universal joints. It turns at up to
    <<speed>>. The tube has a wall <<wall>> thick. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.45, 1.3, 1.55, 1.6], "m"),
        "speed": Given([4800, 4200, 4500, 5200], "rpm"),
        "wall": Given([2.5, 2, 3], "mm"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Design(
            "outer",
            "Choose the outside diameter, for a speed margin of at least 25%. Space is tight, "
            "so the margin must not exceed 35%.",
            "mm",
            within=(10, 300),
            requires=[
                Require(
                    lambda L, outer, wall, E, rho, speed: (
                        tube_critical(L, outer, outer - 2 * wall, E, rho) >= 1.25 * speed
                    ),
                    "The first critical speed is too low for that margin.",
                ),
                Require(
                    lambda L, outer, wall, E, rho, speed: (
                        tube_critical(L, outer, outer - 2 * wall, E, rho) <= 1.35 * speed
                    ),
                    "That is safe, but fatter than it needs to be.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    Aim for the middle, a margin of 30%, so $\omega_1 = <<target:rad/s>>$. The section must have

                    $$
                    \sqrt{\frac{I}{A}} = \omega_1\,\frac{L^2}{\pi^2}\sqrt{\frac{\rho}{E}} = <<gyration:mm>>.
                    $$
                    """,
                    target=lambda speed: 1.3 * speed,
                    gyration=lambda target, L, rho, E: target * (L / np.pi) ** 2 * np.sqrt(rho / E),
                ),
                Step(
                    r"""
                    A thin tube's radius of gyration is very nearly its mean diameter divided by $\sqrt8$. Add one wall
                    to the mean diameter, and the outside is <<outer>>.
                    """,
                    outer=lambda gyration, wall: np.sqrt(8) * gyration + wall,
                ),
            ],
            hints=[
                "Turn the margin into a critical speed in rad/s, and find the radius of gyration that gives it.",
                "Or write the critical speed of a tube as a function of its diameter, and try some values.",
            ],
        )
    ],
)
