"""Problems for chapter 14. The format is described in docs/problems.md."""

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
TITLE = "Laboratory"
INTRO = r"""
These exercises follow a tap test from the samples to the report, and end with planning one of your own. The readings
are illustrative. A bare cantilever has the roots $\lambda_r L$ = 1.8751, 4.6941 and 7.8548.
"""

slow_logger = Problem(
    "14-slow-logger",
    "A slow logger",
    r"""
    A logger with no filter samples an accelerometer at $f_s = <<rate>>$, and records for $\tau = <<tau>>$. The bracket
    under the accelerometer has a mode at <<mode>>.
    """,
    givens={
        "rate": Given([200, 190, 210], "Hz"),
        "tau": Given([8, 4, 5, 16], "s"),
        "mode": Given([365, 345, 352, 371], "Hz"),
    },
    parts=[
        Number(
            "spacing",
            "How far apart are the lines of the spectrum?",
            "Hz",
            steps=[
                Step(
                    r"Each line fits one more cycle into the record, so $\Delta f = 1/\tau = <<spacing>>$.",
                    spacing=lambda tau: 2 * np.pi / tau,
                )
            ],
            hints=["Each line's sinusoid fits a whole number of cycles into the record."],
            mistakes=[Mistake("That is the Nyquist frequency, where the spectrum ends.", lambda rate: rate / 2)],
        ),
        Number(
            "alias",
            "At what frequency does the mode show?",
            "Hz",
            steps=[
                Step(
                    "The multiple of the sampling rate that is nearest to the mode is <<nearest:Hz>>.",
                    nearest=lambda mode, rate: rate * np.round(mode / rate),
                ),
                Step(
                    "The mode shows at its distance from that, <<alias>>.",
                    alias=lambda mode, nearest: abs(mode - nearest),
                ),
            ],
            hints=[
                "Is the mode below half the sampling rate?",
                "Taking whole sampling rates off a frequency changes no sample. Nor does changing its sign.",
            ],
            mistakes=[
                Mistake("That is still above half the sampling rate. Try another multiple.", nearest=lambda rate: rate),
                Mistake("That is the true frequency, which these samples cannot show.", lambda mode: mode),
            ],
        ),
        Choice(
            "test",
            "You suspect that a peak is an alias. Which test settles it?",
            [
                Wrong("Record for longer.", "That sharpens the peak, but leaves it where it is."),
                Wrong(
                    "Pass the saved samples through a low-pass filter.",
                    "Once sampled, an alias is the same numbers as a true slow signal.",
                ),
                Right("Record again at a slightly different rate."),
                Wrong("Tap harder.", "That raises true peaks and aliases alike."),
            ],
            steps=[Step("An alias lies at a distance from a multiple of the rate, so it moves when the rate does.")],
            hints=["What does the position of an alias depend on, that the position of a true peak does not?"],
        ),
    ],
)

dying_away = Problem(
    "14-dying-away",
    "Dying away",
    r"""
    A blade rings in one mode at <<omega>>. Measured from the rest level, one crest of its acceleration is <<a0>> high.
    The crest <<n>> cycles later is <<an>> high.
    """,
    givens={
        "omega": Given([12.5, 8.4, 17, 23], "Hz"),
        "a0": Given([3.6, 2.9, 4.4, 5.2], "m/s^2"),
        "an": Given([0.8, 0.6, 0.7], "m/s^2"),
        "n": Given([25, 20, 40, 45], ""),
    },
    parts=[
        Number(
            "zeta",
            "Find the damping ratio.",
            "%",
            steps=[
                Step(
                    r"The logarithmic decrement is $\Lambda = \ln(a_0/a_n)/n = <<decrement>>$.",
                    decrement=lambda a0, an, n: np.log(a0 / an) / n,
                ),
                Step(
                    r"The damping is light, so $\zeta = \Lambda/2\pi$, which is <<zeta>>.",
                    zeta=lambda decrement: decrement / (2 * np.pi),
                ),
            ],
            hints=["Find the logarithmic decrement for one cycle first.", "Λ = ln(a₀/aₙ)/n, and Λ ≈ 2πζ."],
            mistakes=[
                mistakes.decrement_as_zeta("zeta"),
                mistakes.cycles_not_counted("n"),
                Mistake(
                    "You may have used the logarithm to base ten. The decay needs the natural one.",
                    decrement=lambda a0, an, n: np.log10(a0 / an) / n,
                ),
            ],
        ),
        Number(
            "lasts",
            "How long does the ringing take to fall to a hundredth of its size?",
            "s",
            steps=[
                Step(
                    r"""
                    The envelope is $e^{-\zeta\omega t}$, with $\omega = <<omega:rad/s>>$. It reaches $1/100$ at
                    $t = \ln 100/\zeta\omega = <<lasts>>$. A record much longer than that would add only noise.
                    """,
                    lasts=lambda zeta, omega: np.log(100) / (zeta * omega),
                )
            ],
            hints=["The crests follow exp(−ζωt), with ω in rad/s."],
            mistakes=[mistakes.hz_as_rad("omega")],
        ),
    ],
)

unknown_strip = Problem(
    "14-unknown-strip",
    "An unknown strip",
    r"""
    A bare metal strip sticks out of a rigid vice by $L = <<L>>$, with a standard uncertainty of <<uL>>. Its thickness
    is $h = <<h>>$, with an uncertainty of <<uh>>. Its density is <<rho>>. A microphone finds its first mode at
    <<omega>>. The density and the frequency are known much better than the sizes.
    """,
    givens={
        "L": Given([180, 175, 185], "mm"),
        "uL": Given([1, 0.8], "mm"),
        "h": Given([2.0, 1.95, 2.05], "mm"),
        "uh": Given([0.03, 0.04], "mm"),
        "rho": Given(2700, "kg/m^3"),
        "omega": Given([50.5, 49.5, 51.5], "Hz"),
    },
    parts=[
        Number(
            "E",
            "Find Young's modulus.",
            "GPa",
            steps=[
                Step(r"The first root is $\lambda_1 L = <<root::5>>$.", root=1.8751),
                Step(
                    r"""
                    With $A/I = 12/h^2$ the width cancels, and $\omega_1 = <<omega:rad/s>>$ gives

                    $$
                    E = \frac{12\rho\,\omega_1^2 L^4}{h^2(\lambda_1 L)^4} = <<E>>.
                    $$

                    The density is that of an aluminium alloy, for which handbooks give about 70 GPa.
                    """,
                    E=lambda rho, omega, L, h, root: 12 * rho * omega**2 * L**4 / (h**2 * root**4),
                ),
            ],
            hints=["Solve λ⁴ = ρAω²/EI for E.", "For a rectangle, A/I = 12/h². Put ω in rad/s."],
            mistakes=[
                mistakes.hz_as_rad("omega"),
                mistakes.not_squared("root"),
                mistakes.wrong_ends("root", "pinned-pinned"),
            ],
        ),
        Number(
            "spread",
            "Find the standard uncertainty of $E$, as a percentage of it.",
            "%",
            steps=[
                Step("The length has the power 4, and gives <<from_L:%:3>>.", from_L=lambda uL, L: 4 * uL / L),
                Step("The thickness has the power −2, and gives <<from_h:%:3>>.", from_h=lambda uh, h: 2 * uh / h),
                Step(
                    "They are independent, so they add in quadrature, to <<spread:%:3>>.",
                    spread=lambda from_L, from_h: np.hypot(from_L, from_h),
                ),
            ],
            tolerance=0.02,
            hints=["Multiply each fractional uncertainty by its power in the formula.", "Then add the squares."],
            mistakes=[
                Mistake(
                    "You may have added the two parts directly. Independent errors add in quadrature.",
                    lambda from_L, from_h: from_L + from_h,
                ),
                Mistake("You may have left out the powers.", from_L=lambda uL, L: uL / L, from_h=lambda uh, h: uh / h),
                Mistake(
                    "You may have cubed the thickness. It is in the mass as well as in I.",
                    from_h=lambda uh, h: 3 * uh / h,
                ),
            ],
        ),
    ],
)

what_went_wrong = Problem(
    "14-what-went-wrong",
    "What went wrong?",
    "Three groups test bars cut from the same length of steel. No arithmetic is needed.",
    givens={},
    parts=[
        Choice(
            "shorter",
            "The first group tests a bare bar. The shorter its overhang, the lower their $E$. Why?",
            [
                Wrong("The micrometer reads high.", "That would change E by the same fraction at every length."),
                Right("The clamp gives."),
                Wrong("The density is wrong.", "That would change E by the same fraction at every length."),
                Wrong("The recording is noisy.", "Noise scatters the results both ways, and only slightly."),
            ],
            steps=[Step(r"A flexible clamp adds a fixed length $\Delta L$, which matters more as $L$ shrinks.")],
            hints=["Which error is a larger fraction of a short bar than of a long one?"],
        ),
        Choice(
            "hanging",
            "The second group hangs a thin bar straight down, with a phone at its tip. They allow for the phone's "
            "inertia, and for nothing else. What do they find?",
            [
                Right("Their modulus is too high."),
                Wrong("Their modulus is too low.", "Think of a pendulum, which swings with no stiffness at all."),
                Wrong("Their modulus is right.", "Weight along a bar is an axial load, which changes its frequencies."),
            ],
            steps=[Step("The weight puts the bar in tension and raises its frequency. They credit that to the steel.")],
            hints=["What does the phone's weight do to a bar that hangs, that it does not do to a level one?"],
        ),
        Choice(
            "missing",
            "The third group finds modes 1 and 3, but no mode 2, however hard they tap. What should they try?",
            [
                Wrong("Sampling at a much higher rate.", "The rate is enough for mode 3, which is faster."),
                Wrong("Recording for longer.", "Mode 3 shows, and it usually dies sooner than mode 2."),
                Right("Moving the tap or the sensor."),
            ],
            steps=[Step("A tap at a node does not excite that mode, and a sensor at a node does not feel it.")],
            hints=["Sketch mode 2. Does every point of the bar move?"],
        ),
    ],
)


def true_modulus(L1: float, E1: float, L2: float, E2: float) -> float:
    return (L1 - L2) / (L1 / E1 - L2 / E2)


two_lengths = Problem(
    "14-two-lengths",
    "Any two lengths",
    r"""
    In a clamp that gives, a bar of overhang $L$ has the apparent modulus $E_a$, where

    $$
    \frac{1}{E_a} = \frac{1}{E} + \frac{4I}{k_\phi L}.
    $$

    A bar with $I = <<I>>$ gives <<E1>> at <<L1>>, and <<E2>> at <<L2>>.
    """,
    givens={
        "I": Given([160, 135, 180], "mm^4"),
        "L1": Given([700, 750, 800], "mm"),
        "E1": Given([196, 195, 197], "GPa"),
        "L2": Given([250, 220, 280], "mm"),
        "E2": Given([180, 178, 182], "GPa"),
    },
    parts=[
        Function(
            "true_modulus",
            r"Eliminate $k_\phi$, and write `true_modulus(L1, E1, L2, E2)`, which returns $E$ in Pa from two tests.",
            solution=true_modulus,
            samples=[(0.9, 200e9, 0.3, 185e9), (0.2, 58e9, 0.5, 66e9), (0.6, 95e9, 0.45, 91e9)],
            unit="Pa",
            steps=[
                Step(
                    r"""
                    Multiply by $L$, so that $L/E_a = L/E + 4I/k_\phi$. The last term is the same in both tests.
                    Subtract one from the other, and solve for $E$:

                    $$
                    E = \frac{L_1 - L_2}{L_1/E_1 - L_2/E_2}.
                    $$
                    """
                )
            ],
            hints=["Multiply the equation by L. Which term is then the same in both tests?"],
            mistakes=[
                Mistake("Both tests read low, so their mean does too.", lambda L1, E1, L2, E2: (E1 + E2) / 2),
                Mistake(
                    "That holds only when the second length is half the first.",
                    lambda L1, E1, L2, E2: 1 / (2 / E1 - 1 / E2),
                ),
            ],
        ),
        Number(
            "k",
            r"Find the stiffness $k_\phi$ of this clamp.",
            "kN m/rad",
            steps=[
                Step(
                    r"""
                    Subtract the equation for one test from the other's, which removes $E$:

                    $$
                    k_\phi = 4I\,\frac{1/L_2 - 1/L_1}{1/E_2 - 1/E_1} = <<k>>.
                    $$
                    """,
                    k=lambda I, L1, E1, L2, E2: 4 * I * (1 / L2 - 1 / L1) / (1 / E2 - 1 / E1),
                )
            ],
            tolerance=0.02,
            hints=["Plot 1/Eₐ against 1/L. What is the slope of the line?"],
            mistakes=[
                Mistake("You may have dropped the 4.", lambda k: k / 4),
                Mistake(
                    "You may have taken the longer bar's modulus for the true one.",
                    lambda I, L2, E1, E2: 4 * I / L2 / (1 / E2 - 1 / E1),
                ),
            ],
        ),
    ],
)

plan_a_test = Problem(
    "14-plan-a-test",
    "Plan a test",
    r"""
    You will tap a steel bar <<h>> thick, with $E$ near <<E>> and $\rho = <<rho>>$. Its sensor is too light to matter,
    and samples at <<rate>>. You want the first **three** modes to lie below 80% of the Nyquist frequency. To keep
    the bar nearly level, its tip may sag by at most <<most_sag>> under the bar's own weight. That sag is
    $\delta = \rho A g L^4/8EI$.
    """,
    givens={
        "h": Given([4, 3, 5], "mm"),
        "E": Given(205, "GPa"),
        "rho": Given(7850, "kg/m^3"),
        "rate": Given([400, 420, 500], "Hz"),
        "most_sag": Given([8, 9, 10], "mm"),
    },
    parts=[
        Design(
            "L",
            "Choose the overhang.",
            "mm",
            within=(100, 2000),
            requires=[
                Require(
                    lambda L, h, E, rho, rate: 7.8548**2 / L**2 * h * np.sqrt(E / (12 * rho)) <= 0.4 * rate,
                    "Mode 3 is above 80% of the Nyquist frequency.",
                ),
                Require(
                    lambda L, h, E, rho, most_sag: 1.5 * rho * 9.81 * L**4 / (E * h**2) <= most_sag,
                    "The bar sags too far.",
                ),
            ],
            steps=[
                Step(
                    r"Mode 3 may be no higher than $0.8 f_s/2 = <<highest:Hz>>$.",
                    highest=lambda rate: 0.8 * rate / 2,
                ),
                Step(
                    r"""
                    Since $\omega_3 = (7.8548/L)^2\,h\sqrt{E/12\rho}$, the overhang must be at least <<shortest:mm>>.
                    """,
                    shortest=lambda h, E, rho, highest: 7.8548 * np.sqrt(h * np.sqrt(E / (12 * rho)) / highest),
                ),
                Step(
                    r"With $A/I = 12/h^2$ the sag is $3\rho g L^4/2Eh^2$, which allows at most <<longest:mm>>.",
                    longest=lambda most_sag, E, h, rho: (most_sag * E * h**2 / (1.5 * rho * 9.81)) ** 0.25,
                ),
                Step(
                    "Anything between will do, such as <<L:mm:3>>.",
                    L=lambda shortest, longest: (shortest + longest) / 2,
                ),
            ],
            hints=[
                "One requirement sets a shortest overhang, and the other a longest.",
                "The Nyquist frequency is half the sampling rate. The width cancels from both requirements.",
            ],
        )
    ],
)
