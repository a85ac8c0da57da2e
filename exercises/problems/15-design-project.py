"""Problems for chapter 15. The format is described in docs/problems.md."""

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
TITLE = "Design project"
INTRO = """
These exercises rehearse the steps of a design, one at a time. As in the chapter, a margin is the gap from a resonant
speed to the nearer end of the running range, as a fraction of that end.
"""

pump = Problem(
    "15-pump-margins",
    "The margins of a pump",
    """
    A pump runs at any speed from <<low>> to <<high>>. Its first critical speed is <<critical>>, and its first torsional
    frequency is <<twist>>. Its impeller has <<n>> vanes, each of which gives a pulse of torque once in a turn.
    """,
    givens={
        "low": Given([2000, 2100, 2200], "rpm"),
        "high": Given([2900, 2800, 3000], "rpm"),
        "critical": Given([3800, 3900, 4050], "rpm"),
        "twist": Given([140, 135, 130], "Hz"),
        "n": Given([5, 6], ""),
    },
    parts=[
        Number(
            "above",
            "Find the margin of the critical speed.",
            "%",
            steps=[
                Step(
                    "It is above the range, so divide the gap by the top speed, <<high>>. The margin is <<above>>.",
                    above=lambda critical, high: (critical - high) / high,
                )
            ],
            hints=["Which end of the running range is nearer?"],
            mistakes=[
                Mistake("Divide the gap by the running speed.", lambda critical, high: 1 - high / critical),
                Mistake("Measure from the nearer end of the range.", lambda critical, low: critical / low - 1),
            ],
        ),
        Number(
            "omega_met",
            "At what shaft speed do the vanes excite the torsional mode?",
            "rpm",
            steps=[
                Step(
                    r"The vanes give the order $n = <<n>>$, so $\Omega = \omega/n = <<omega_met>>$.",
                    omega_met=lambda twist, n: twist / n,
                )
            ],
            hints=["The pulses come n times as often as the shaft turns."],
            mistakes=[
                Mistake("More vanes reach a given frequency at a lower speed.", lambda twist, n: twist * n),
                Mistake("That is the speed for order 1. Count the vanes.", lambda twist: twist),
            ],
        ),
        Number(
            "below",
            "Find the margin of that resonance.",
            "%",
            steps=[
                Step(
                    "It is below the range, so divide the gap by the lowest speed, <<low>>. The margin is <<below>>.",
                    below=lambda omega_met, low: (low - omega_met) / low,
                )
            ],
            hints=["A resonance outside the range has a positive margin, on either side."],
            mistakes=[
                Mistake("Divide the gap by the running speed.", lambda omega_met, low: low / omega_met - 1),
                Mistake("Measure from the nearer end of the range.", lambda omega_met, high: 1 - omega_met / high),
            ],
        ),
    ],
)

stepped = Problem(
    "15-stepped-shaft",
    "A neck and a body",
    """
    A light steel shaft joins two disks, with polar inertias of <<I1>> and <<I2>>. Between them it has a neck, <<L1>>
    long and <<d1>> in diameter, and then a body, <<L2>> long and <<d2>> in diameter. Take $G = <<G>>$.
    """,
    givens={
        "I1": Given([0.08, 0.07, 0.1], "kg m^2"),
        "I2": Given([0.3, 0.25, 0.35], "kg m^2"),
        "L1": Given([200, 180, 220], "mm"),
        "d1": Given([35, 34, 36], "mm"),
        "L2": Given([400, 350, 450], "mm"),
        "d2": Given([55, 52, 58], "mm"),
        "G": Given(81, "GPa"),
    },
    parts=[
        Number(
            "omega",
            "Find the torsional natural frequency.",
            "Hz",
            steps=[
                Step(
                    r"With $J = \pi d^4/32$, the neck has $GJ/L = <<k1:kN m/rad>>$, and the body <<k2:kN m/rad>>.",
                    k1=lambda G, d1, L1: G * np.pi * d1**4 / 32 / L1,
                    k2=lambda G, d2, L2: G * np.pi * d2**4 / 32 / L2,
                ),
                Step(
                    "They carry the same torque, so their flexibilities add, and $k_t = <<kt:kN m/rad>>$.",
                    kt=lambda k1, k2: 1 / (1 / k1 + 1 / k2),
                ),
                Step(
                    r"Then $\omega^2 = k_t(1/I_1 + 1/I_2)$ gives <<omega:rad/s>>, or <<omega>>.",
                    omega=lambda kt, I1, I2: np.sqrt(kt * (1 / I1 + 1 / I2)),
                ),
            ],
            hints=["Are the two lengths in series, or in parallel?", "Both disks are free to turn."],
            mistakes=[
                Mistake("Lengths in series add their flexibilities, not their stiffnesses.", kt=lambda k1, k2: k1 + k2),
                Mistake("The body twists too.", kt=lambda k1: k1),
                Mistake(
                    "The disks twist against each other, not together.", lambda kt, I1, I2: np.sqrt(kt / (I1 + I2))
                ),
                Mistake("Torsion needs J = πd⁴/32, which is twice I.", kt=lambda kt: kt / 2),
            ],
        ),
        Number(
            "share",
            "What share of the strain energy is in the neck?",
            "%",
            steps=[
                Step(
                    "A torque $Q$ stores $Q^2/(2k)$ in each length, so the neck's share is $k_t/k_1 = <<share>>$.",
                    share=lambda kt, k1: kt / k1,
                )
            ],
            hints=["Write each length's energy in terms of the torque, which they have in common."],
            mistakes=[Mistake("In series, the softer part stores more.", lambda share: 1 - share)],
        ),
        Number(
            "rise",
            "Use the energy rule to estimate the rise in frequency if the neck is made 1 mm thicker.",
            "%",
            tolerance=0.03,
            steps=[
                Step(
                    r"The rule gives $\Delta\omega/\omega \approx 2\,(U_1/U)\,\Delta d/d = <<rise>>$.",
                    rise=lambda share, d1: 2 * share * 0.001 / d1,
                )
            ],
            hints=["Stiffness goes as the fourth power of the diameter, and frequency as the root of stiffness."],
            mistakes=[
                Mistake("That is the rise in ω², not in ω.", lambda rise: 2 * rise),
                Mistake("The neck holds only a part of the energy.", lambda d1: 2 * 0.001 / d1),
            ],
        ),
    ],
)

review = Problem(
    "15-design-review",
    "A design review",
    "You are checking a colleague's rotor, which has three disks and runs on two bearings.",
    parts=[
        Choice(
            "bounds",
            "Dunkerley's estimate clears the top speed by the margin needed. What does that prove about the "
            "same model at rest?",
            [
                Wrong(
                    "Nothing, until Rayleigh's estimate passes too", "On which side of the truth does Dunkerley lie?"
                ),
                Right("Its first bending frequency is high enough"),
                Wrong("Its bending and torsional frequencies are all safe", "The estimate knows nothing of twist."),
            ],
            steps=[
                Step("""
                    Dunkerley's estimate is never too high, so the model's first bending frequency is at least as
                    great. A pass by Rayleigh's estimate alone would prove nothing. Torsion needs its own check.
                    """)
            ],
            hints=["One estimate is a lower bound, and the other is an upper bound."],
        ),
        Choice(
            "cure",
            "The critical speed is too low, and nine tenths of the mode's strain energy is in the bearings. What helps "
            "most?",
            [
                Wrong("A thicker shaft", "The shaft hardly bends in this mode, and more metal is more mass."),
                Wrong("A stronger steel", "Strength does not appear in any natural frequency."),
                Wrong("Finer balancing", "That lowers the peak, but does not move it."),
                Right("Stiffer bearings"),
            ],
            steps=[
                Step("""
                    A part's effect on the frequency is in proportion to its share of the strain energy. Even a rigid
                    shaft would remove only about a tenth of the flexibility.
                    """)
            ],
            hints=["Which part is doing the deflecting?"],
        ),
        Choice(
            "everywhere",
            "Once it passes, your colleague thickens the whole shaft, to be safe. What can go wrong?",
            [
                Right("A low resonance can rise into the range"),
                Wrong(
                    "Nothing, apart from the extra weight and cost",
                    "Must every resonance of a good design be above the range?",
                ),
                Wrong(
                    "The orders of the excitation rise", "Orders are set by vanes, teeth and poles, not by the shaft."
                ),
            ],
            steps=[
                Step("""
                    A high order often meets the first torsional mode below the running range. A stiffer shaft moves
                    that resonance up, towards the range. Every change needs the whole check again.
                    """)
            ],
            hints=["Think of the blower's second try."],
        ),
    ],
)


def speed_margin(omega: float, order: float, low: float, high: float) -> float:
    met = omega / order
    return max((met - high) / high, (low - met) / low)


any_margin = Problem(
    "15-any-margin",
    "A margin for any resonance",
    "A search through many designs needs one rule that covers a resonance above, below or inside the running range.",
    parts=[
        Function(
            "speed_margin",
            "Write `speed_margin(omega, order, low, high)`. It takes a natural frequency, an order, and the ends of "
            "the running range, with speeds and frequency in rad/s. It returns the margin as a fraction. "
            "Inside the range, return the negative margin that is nearer to zero.",
            solution=speed_margin,
            samples=[(900, 6, 200, 310), (820, 2, 200, 310), (1100, 5, 200, 310), (290, 1, 200, 310)],
            unit="",
            steps=[
                Step(r"""
                    The resonance is met at $\omega/n$. Work out both margins, from the top and from the bottom. Outside
                    the range, only the one from the nearer end is positive. Inside it, both are negative. So in every
                    case the answer is the greater of the two.
                    """)
            ],
            hints=["First find the shaft speed at which the order meets the frequency.", "Work out both margins."],
            mistakes=[
                Mistake(
                    "A resonance may lie below the range.", lambda omega, order, low, high: omega / order / high - 1
                ),
                Mistake("The order is missing.", lambda omega, order, low, high: speed_margin(omega, 1, low, high)),
                Mistake(
                    "Inside the range, the margin is negative.",
                    lambda omega, order, low, high: abs(speed_margin(omega, order, low, high)),
                ),
            ],
        )
    ],
)

bearings = Problem(
    "15-soft-bearings",
    "How stiff must the bearings be?",
    """
    A disk of mass <<m>> sits at the middle of a light shaft. On rigid bearings its critical speed would be <<rigid>>.
    Each of its two real bearings has a stiffness of <<kb>>. The top speed is <<top>>.
    """,
    givens={
        "m": Given([40, 36, 45], "kg"),
        "rigid": Given([4400, 4300, 4500], "rpm"),
        "kb": Given([8, 7, 6], "MN/m"),
        "top": Given([3000, 2950, 3050], "rpm"),
    },
    parts=[
        Number(
            "omega",
            "Find the critical speed on the real bearings.",
            "rpm",
            steps=[
                Step(r"The shaft's stiffness is $k_s = m\omega^2 = <<ks:MN/m>>$.", ks=lambda m, rigid: m * rigid**2),
                Step(
                    "The bearings share the load, and are in series with the shaft: $1/k = 1/k_s + 1/(2k_b)$. So "
                    "$k = <<k:MN/m>>$.",
                    k=lambda ks, kb: 1 / (1 / ks + 1 / (2 * kb)),
                ),
                Step(r"The critical speed is $\sqrt{k/m} = <<omega>>$.", omega=lambda k, m: np.sqrt(k / m)),
            ],
            hints=[
                "Find the shaft's own stiffness first.",
                "Add the deflections that a unit force at the disk causes.",
            ],
            mistakes=[
                Mistake("Each bearing carries only half of the load.", k=lambda ks, kb: 1 / (1 / ks + 1 / kb)),
                Mistake("A bearing that gives cannot stiffen the rotor.", k=lambda ks, kb: ks + 2 * kb),
                mistakes.rpm_as_rad("rigid"),
            ],
        ),
        Number(
            "least",
            "Find the least stiffness of each bearing that gives a margin of 25%.",
            "MN/m",
            steps=[
                Step(
                    r"The whole needs $k = m\,(1.25\,\Omega_\text{max})^2 = <<needed:MN/m>>$.",
                    needed=lambda m, top: m * (1.25 * top) ** 2,
                ),
                Step(
                    "The bearings may have what flexibility is left, $1/(2k_b) = 1/k - 1/k_s$. So $k_b = <<least>>$.",
                    least=lambda needed, ks: 0.5 / (1 / needed - 1 / ks),
                ),
            ],
            hints=["Find the stiffness that the whole needs, and work backwards."],
            mistakes=[
                Mistake("That is the stiffness of both bearings together.", lambda least: 2 * least),
                Mistake("The shaft uses up some of the flexibility.", lambda needed: needed / 2),
            ],
        ),
    ],
)


def whirl_speed(d: float, E: float, L: float, m: float) -> float:
    return np.sqrt(48 * E * (np.pi * d**4 / 64) / (m * L**3))


def twist_frequency(d: float, G: float, L: float, I1: float, I2: float) -> float:
    return np.sqrt(G * (np.pi * d**4 / 32) / (L / 2) * (1 / I1 + 1 / I2))


window = Problem(
    "15-window",
    "Neither too thin nor too thick",
    """
    A plain, light steel shaft spans <<L>> between rigid bearings that let it tilt. An impeller at midspan has a mass of
    <<m>> and a polar inertia of <<I2>>. A pulley at one bearing has a polar inertia of <<I1>>. Both ends are free in
    torsion. The shaft runs from <<low>> to <<high>>, with torques of orders 1, 2 and 7. Take $E = <<E>>$ and
    $G = <<G>>$.
    """,
    givens={
        "L": Given([800, 780, 820], "mm"),
        "m": Given([24, 22, 25], "kg"),
        "I2": Given([0.3, 0.28, 0.33], "kg m^2"),
        "I1": Given([0.07, 0.065, 0.075], "kg m^2"),
        "low": Given([2400, 2450], "rpm"),
        "high": Given([3000, 2900], "rpm"),
        "E": Given(210, "GPa"),
        "G": Given(81, "GPa"),
    },
    parts=[
        Design(
            "d",
            "Choose a diameter of no more than 60 mm that puts the critical speed at least 25% above the range, and "
            "gives every torsional resonance a margin of 10%.",
            "mm",
            within=(10, 60),
            requires=[
                Require(
                    lambda d, E, L, m, high: whirl_speed(d, E, L, m) >= 1.25 * high,
                    "The critical speed is too low for its margin.",
                ),
                Require(
                    lambda d, G, L, I1, I2, low, high: all(
                        speed_margin(twist_frequency(d, G, L, I1, I2), n, low, high) >= 0.1 for n in (1, 2, 7)
                    ),
                    "The torsional frequency is in a forbidden band.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    Both frequencies go as $d^2$, so try one size and scale it. At <<guess:mm>>, the critical speed
                    $\sqrt{48EI/mL^3}$ is <<whirl:rpm>>. Only half of the shaft twists, and the two-disk formula gives
                    <<twist:Hz>>.
                    """,
                    guess=0.04,
                    whirl=lambda guess, E, L, m: whirl_speed(guess, E, L, m),
                    twist=lambda guess, G, L, I1, I2: twist_frequency(guess, G, L, I1, I2),
                ),
                Step(
                    "Bending needs a diameter of at least <<thinnest:mm>>.",
                    thinnest=lambda guess, whirl, high: guess * np.sqrt(1.25 * high / whirl),
                ),
                Step(
                    "That clears orders 1 and 2. Order 7 forbids a band that starts at <<edge:Hz>>, reached at "
                    "<<thickest:mm>>. Its far side would need more than 60 mm.",
                    edge=lambda low: 0.9 * 7 * low,
                    thickest=lambda guess, edge, twist: guess * np.sqrt(edge / twist),
                ),
                Step(
                    "The middle of the window is <<d>>.",
                    d=lambda thinnest, thickest: (thinnest + thickest) / 2,
                ),
            ],
            hints=[
                "Work out the forbidden bands first.",
                "Both frequencies go as the square of the diameter. What length of shaft is twisted?",
            ],
        )
    ],
)
