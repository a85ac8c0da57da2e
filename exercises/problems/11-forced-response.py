"""Problems for chapter 11. The format is described in docs/problems.md."""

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
TITLE = "Forced response"
INTRO = r"""
One or two modes and a calculator will do for most of these. A uniform pinned beam has the normalised modes
$Y_r = \sqrt{2/\rho AL}\,\sin(r\pi x/L)$, and the frequencies $\omega_r = r^2\omega_1$.
"""

WHOLE_MASS = Mistake("A sine's modal mass is only half of the beam's mass.", height=lambda height: height / 2)

motor = Problem(
    "11-motor-at-resonance",
    "A motor at resonance",
    r"""
    A uniform pinned beam has a mass of <<mass>>, a first frequency of <<omega1>> and a damping ratio of <<zeta>>.
    A light motor, one third of the way along, pushes on it with an amplitude of <<F>>. Use the first mode alone.
    """,
    givens={
        "mass": Given([160, 120, 190, 240], "kg"),
        "omega1": Given([24, 16, 20, 29], "Hz"),
        "zeta": Given([0.015, 0.01, 0.02, 0.03], ""),
        "F": Given([90, 60, 75, 120], "N"),
    },
    parts=[
        Number(
            "static",
            "How far does the middle of the beam move if the force varies very slowly?",
            "mm",
            steps=[
                Step(r"The normalised sine has a squared height of $2/\rho AL$.", height=lambda mass: 2 / mass),
                Step(
                    r"""
                    With $\omega_1 = <<omega1:rad/s>>$, the amplitude is
                    $F\,Y_1(L/3)\,Y_1(L/2)/\omega_1^2 = <<static>>$.
                    """,
                    static=lambda F, height, omega1: F * height * np.sin(np.pi / 3) / omega1**2,
                ),
            ],
            hints=["Take the first term of the receptance, with ω = 0.", "The shape comes in at both points."],
            mistakes=[
                WHOLE_MASS,
                mistakes.hz_as_rad("omega1"),
                Mistake("That is for a force at the middle.", lambda F, height, omega1: F * height / omega1**2),
            ],
        ),
        Number(
            "peak",
            "Find the amplitude there when the motor runs at the natural frequency.",
            "mm",
            steps=[
                Step(
                    r"Resonance magnifies the mode's static part by $1/(2\zeta)$, which gives <<peak>>.",
                    peak=lambda static, zeta: static / (2 * zeta),
                )
            ],
            hints=["What is left of the denominator when ω equals the natural frequency?"],
            mistakes=[Mistake("Check the factor of 2 in the damping term.", lambda static, zeta: static / zeta)],
        ),
        Number(
            "above",
            "Find the amplitude there when the motor runs 20% faster than that. Keep the same force.",
            "mm",
            steps=[
                Step(
                    r"""
                    Divide the static part by $\lvert 1 - 1.2^2 + 2i\zeta \times 1.2\rvert$, to get <<above>>. The
                    damping now makes almost no difference, and the beam moves against the force.
                    """,
                    above=lambda static, zeta: static / abs(1 - 1.2**2 + 2j * zeta * 1.2),
                )
            ],
            tolerance=0.02,
            hints=["Divide the top and bottom of the term by the natural frequency squared."],
            mistakes=[Mistake("The ratio of the frequencies must be squared.", lambda static: static / 0.2)],
        ),
    ],
)

reading_graphs = Problem(
    "11-reading-a-receptance",
    "Reading a receptance",
    "No arithmetic is needed here. A lightly damped beam is driven by a shaker, and carries one light sensor.",
    givens={},
    parts=[
        Choice(
            "move",
            "You move the sensor along the beam. What happens to the frequencies of the peaks and of the valleys?",
            [
                Wrong("Both move.", "The denominators of the sum know nothing of the sensor."),
                Right("The peaks stay, and the valleys move."),
                Wrong("The peaks move, and the valleys stay.", "Which of the two are natural frequencies?"),
                Wrong("Neither moves.", "A valley is where the terms cancel, and their sizes depend on the place."),
            ],
            steps=[Step("The peaks come from the denominators. The valleys depend on the shapes at both points too.")],
            hints=["Which parts of the modal sum hold x?"],
        ),
        Choice(
            "swap",
            "The shaker is near a clamp, and the sensor is at the free end. You swap them, and apply the same force. "
            "What does the sensor read?",
            [
                Wrong("More.", "The force does have more leverage, but the sensor is now where little moves."),
                Wrong("Less.", "The sensor is now where little moves, but the force has more leverage."),
                Wrong("The same amplitude, in the opposite phase.", "Swap x and a in the sum. Does any sign change?"),
                Right("The same, in amplitude and phase."),
            ],
            steps=[Step(r"Every numerator is $Y_r(x)\,Y_r(a)$, which the swap does not change. This is reciprocity.")],
            hints=["Swap x and a in the modal sum."],
        ),
        Choice(
            "missing",
            "Theory gives modes at 20, 80 and 180 Hz. You find peaks at only 20 and 180 Hz. What is the likely cause?",
            [
                Right("The sensor is at a node of mode 2."),
                Wrong(
                    "The force is too small to excite mode 2.",
                    "The beam is linear, so its receptance is the same for any force.",
                ),
                Wrong("The beam is stiffer than you thought.", "That would move all three peaks, and remove none."),
                Wrong("Mode 2 is orthogonal to the others.", "So is every mode."),
            ],
            steps=[
                Step(r"If $Y_2$ is zero at the sensor, or at the shaker, its term is zero. Move both, and try again.")
            ],
            hints=["What can make one numerator vanish?"],
        ),
        Choice(
            "mass",
            "The shaker's own point is at an antiresonance. You bolt a mass there. Where does the antiresonance go?",
            [
                Wrong("To a lower frequency.", "The resonances do fall. But does this mass move at the antiresonance?"),
                Wrong("To a higher frequency.", "Does this mass move at the antiresonance?"),
                Right("It stays where it is."),
                Wrong("It disappears.", "A point receptance always has one between two resonances."),
            ],
            steps=[
                Step("It is a natural frequency of the beam with a pin at that point, and a pin holds a mass still.")
            ],
            hints=["Which other beam has its natural frequencies at these antiresonances?"],
        ),
    ],
)

half_power = Problem(
    "11-half-power",
    "Damping from a peak",
    r"""
    A measured point receptance has an isolated peak of height <<peak>> at <<omega>>. The two frequencies at which it
    has fallen to $1/\sqrt2$ of that height are <<width>> apart.
    """,
    givens={
        "peak": Given([36, 22, 28, 45], "µm/N"),
        "omega": Given([62, 48, 55, 74], "Hz"),
        "width": Given([1.7, 1.3, 2.2, 2.6], "Hz"),
    },
    parts=[
        Number(
            "zeta",
            "Find the mode's damping ratio.",
            "",
            steps=[
                Step(
                    r"The width is $2\zeta\omega_r$, so $\zeta = \Delta f/(2f_r) = <<zeta>>$.",
                    zeta=lambda width, omega: width / (2 * omega),
                )
            ],
            hints=["How far to each side of the peak is a half-power point?"],
            mistakes=[Mistake("The width spans both sides of the peak.", lambda width, omega: width / omega)],
        ),
        Number(
            "mass",
            r"Seen from this point, the mode is one mass on a spring. Find that mass, $1/Y_r(a)^2$.",
            "kg",
            steps=[
                Step(
                    r"""
                    The peak's height is $Y_r(a)^2/(2\zeta\omega_r^2)$. With $\omega_r = <<omega:rad/s>>$, the mass is
                    $1/(2\zeta\omega_r^2\lvert H\rvert) = <<mass>>$.
                    """,
                    mass=lambda zeta, omega, peak: 1 / (2 * zeta * omega**2 * peak),
                )
            ],
            hints=["Write the height of a peak, with the sensor at the force."],
            mistakes=[
                Mistake("You may have used the frequency in Hz.", lambda mass: mass * (2 * np.pi) ** 2),
                Mistake("You may have taken the peak for the static flexibility.", lambda mass, zeta: 2 * zeta * mass),
            ],
        ),
    ],
)


def two_mode_zero(place: float, omega1: float) -> float:
    """The antiresonance between the first two modes of a pinned beam, from those two alone."""
    first, second = np.sin(np.pi * place) ** 2, np.sin(2 * np.pi * place) ** 2
    return omega1 * np.sqrt((16 * first + second) / (first + second))


quiet_spot = Problem(
    "11-quiet-spot",
    "A quiet spot for a pump",
    r"""
    A uniform pinned beam has a span of <<L>> and a first frequency of <<omega1>>. It is to carry a light pump that runs
    at <<speed>>, between the first two natural frequencies. Use two modes, and no damping.
    """,
    givens={
        "L": Given([4.5, 3.6, 4.0, 5.2], "m"),
        "omega1": Given([19, 17, 18, 21], "Hz"),
        "speed": Given([2950, 2850, 2900], "rpm"),
    },
    parts=[
        Function(
            "two_mode_zero",
            """
            Derive the antiresonance of the point receptance. Then write `two_mode_zero(place, omega1)`, which returns
            it in rad/s. Here `place` is $a/L$, and `omega1` is in rad/s.
            """,
            solution=two_mode_zero,
            samples=[(0.1, 100.0), (0.3, 70.0), (0.42, 250.0)],
            unit="rad/s",
            steps=[
                Step(
                    r"""
                    Write $s_r = \sin^2(r\pi a/L)$. The two terms cancel when
                    $s_1/(\omega_1^2 - \omega^2) + s_2/(\omega_2^2 - \omega^2) = 0$. With $\omega_2 = 4\omega_1$,

                    $$
                    \omega^2 = \omega_1^2\,\frac{16s_1 + s_2}{s_1 + s_2}.
                    $$
                    """
                )
            ],
            hints=["Set the sum of two terms to zero, and clear the fractions.", "The result is linear in ω²."],
            mistakes=[
                Mistake(
                    "You may have paired each shape with its own frequency. Clearing the fractions crosses them over.",
                    lambda place, omega1: np.sqrt(17 * omega1**2 - two_mode_zero(place, omega1) ** 2),
                ),
                Mistake(
                    "You may have taken the second frequency as twice the first.",
                    lambda place, omega1: np.sqrt((4 * omega1**2 + two_mode_zero(place, omega1) ** 2) / 5),
                ),
            ],
        ),
        Design(
            "a",
            """
            The pump's seals last longest if the pump itself stays still. Choose its distance from the nearer end, so
            that the antiresonance is within 2% of its speed.
            """,
            "m",
            within=(0.05, 2.6),
            requires=[
                Require(lambda a, L: a <= L / 2, "That is past the middle. Measure from the nearer end."),
                Require(
                    lambda a, L, omega1, speed: two_mode_zero(a / L, omega1) >= 0.98 * speed,
                    "The antiresonance is too low. Think of the pump as a prop: where would it stiffen the beam more?",
                ),
                Require(
                    lambda a, L, omega1, speed: two_mode_zero(a / L, omega1) <= 1.02 * speed,
                    "The antiresonance is too high. Think of the pump as a prop: where would it stiffen the beam less?",
                ),
            ],
            steps=[
                Step(r"We need $(\omega/\omega_1)^2 = R = <<R>>$.", R=lambda speed, omega1: (speed / omega1) ** 2),
                Step(
                    r"""
                    The formula then asks for $s_2/s_1 = (16 - R)/(R - 1)$. But $s_2/s_1 = 4\cos^2(\pi a/L)$, so
                    $a = <<a>>$. The rest of the beam will still vibrate, and a final design should include the higher
                    modes, which lower the antiresonance a little.
                    """,
                    a=lambda L, R: L / np.pi * np.arccos(np.sqrt((16 - R) / (R - 1)) / 2),
                ),
            ],
            hints=["Try a few places in your function, or turn the formula round with sin 2θ = 2 sin θ cos θ."],
        ),
    ],
)

board = Problem(
    "11-shaken-board",
    "A circuit board on a shaking table",
    r"""
    A circuit board is held along two opposite edges, and bends as a uniform pinned beam. Its first frequency is
    <<omega1>>, with a damping ratio of <<zeta>>. A table shakes both edges together, with an acceleration of amplitude
    <<shake>>. Use the first mode alone.
    """,
    givens={
        "omega1": Given([140, 110, 125, 165], "Hz"),
        "zeta": Given([0.025, 0.02, 0.03, 0.04], ""),
        "shake": Given([30, 20, 40, 50], "m/s^2"),
    },
    parts=[
        Number(
            "factor",
            r"Find $\Gamma_1Y_1$ at the middle of the board.",
            "",
            steps=[
                Step(
                    r"""
                    The area under a half sine is $2L/\pi$, so $\Gamma_1 = \rho A\sqrt{2/\rho AL}\;2L/\pi$. Multiply by
                    $Y_1(L/2) = \sqrt{2/\rho AL}$, and the sizes cancel, leaving $4/\pi = <<factor>>$.
                    """,
                    factor=lambda: 4 / np.pi,
                )
            ],
            hints=["Integrate ρA times the normalised mode along the board."],
            mistakes=[
                Mistake(
                    "You may have left out the 2 under the root of the normalised mode.", lambda factor: factor / 2
                ),
                Mistake("That is the mode's share of the mass.", lambda factor: factor**2 / 2),
            ],
        ),
        Number(
            "bend",
            "At resonance, how far does the middle move relative to the edges?",
            "mm",
            steps=[
                Step(
                    r"With $\omega_1 = <<omega1:rad/s>>$, the table moves by $\ddot y_b/\omega_1^2 = <<base:mm>>$.",
                    base=lambda shake, omega1: shake / omega1**2,
                ),
                Step(
                    r"The first term is then $y_b\,\Gamma_1Y_1/(2\zeta) = <<bend>>$.",
                    bend=lambda base, factor, zeta: base * factor / (2 * zeta),
                ),
            ],
            hints=["Turn the table's acceleration into a displacement first.", "Only damping limits the mode."],
            mistakes=[
                mistakes.hz_as_rad("omega1"),
                Mistake("That treats the board as one mass on a spring.", lambda base, zeta: base / (2 * zeta)),
            ],
        ),
        Choice(
            "stiffen",
            "A rib doubles the first frequency, with the same damping ratio. The test finds the new resonance, at the "
            "same acceleration. What happens to the bending of the board?",
            [
                Wrong("It stays the same.", "The transmissibility does. But how far does the table now move?"),
                Wrong("It halves.", "Acceleration goes as the square of the frequency."),
                Right("It falls to a quarter."),
                Wrong("It doubles.", "At the same acceleration, a faster table moves less."),
            ],
            steps=[Step(r"The magnification is unchanged, but the table's displacement goes as $1/\omega^2$.")],
            hints=["Which factor in your last answer holds the frequency?"],
        ),
    ],
)
