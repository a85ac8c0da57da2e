"""Problems for chapter 12. The format is described in docs/problems.md."""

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
TITLE = "Real beams and shafts"
INTRO = r"""
Each exercise takes one idealisation away from a plain beam. Before you calculate, decide whether the frequency should
rise or fall. A solid round bar has $A = \pi d^2/4$ and $I = \pi d^4/64$, so $\sqrt{I/A} = d/4$.
"""

STEEL = {"E": Given(210, "GPa"), "rho": Given(7850, "kg/m^3")}

push_rod = Problem(
    "12-push-rod",
    "A push rod under load",
    r"""
    A solid steel rod, <<d>> in diameter and <<L>> long, has a pin at each end. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.2, 1.1, 1.25, 1.3], "m"),
        "d": Given([16, 15, 17], "mm"),
        "thrust": Given([2.0, 1.8, 2.2, 2.4], "kN"),
        **STEEL,
    },
    figure=lambda L, d, E, rho, thrust: bl.Beam.uniform(
        L, bl.Section.circle(d), bl.Material(E, rho), "pinned", "pinned", tension=-thrust
    ),
    parts=[
        Number(
            "P_E",
            "Find its buckling load, as a positive number.",
            "kN",
            steps=[
                Step(r"The section has $I = <<I:mm^4>>$.", I=lambda d: np.pi * d**4 / 64),
                Step(r"So $P_E = \pi^2EI/L^2 = <<P_E>>$.", P_E=lambda E, I, L: np.pi**2 * E * I / L**2),
            ],
            hints=["This is the compression at which the first frequency reaches zero.", "Euler's load is π²EI/L²."],
            mistakes=[mistakes.polar_moment("I"), Mistake("You may not have squared π.", lambda P_E: P_E / np.pi)],
        ),
        Number(
            "omega1",
            "Find its first natural frequency under a compression of <<thrust>>.",
            "Hz",
            steps=[
                Step(
                    r"With no load, $\omega_0 = (\pi/L)^2\,(d/4)\sqrt{E/\rho}$, which is <<unloaded:Hz>>.",
                    unloaded=lambda L, d, E, rho: (np.pi / L) ** 2 * d / 4 * np.sqrt(E / rho),
                ),
                Step(r"Compression is negative, so $P/P_E = <<share>>$.", share=lambda thrust, P_E: -thrust / P_E),
                Step(
                    r"Multiply the frequency by $\sqrt{1 + P/P_E}$, to get <<omega1>>.",
                    omega1=lambda unloaded, share: unloaded * np.sqrt(1 + share),
                ),
            ],
            hints=["Start with the frequency under no load.", "It is ω² that changes in proportion to the load."],
            mistakes=[
                Mistake(
                    "You may have taken the load as a tension. Compression is negative.", share=lambda share: -share
                ),
                Mistake("You may have left out the square root.", lambda unloaded, share: unloaded * (1 + share)),
                Mistake("That is the frequency with no load.", share=0),
            ],
        ),
    ],
)

which_way = Problem(
    "12-which-way",
    "Which way, and why?",
    "These need no arithmetic.",
    parts=[
        Choice(
            "step",
            "A vibrating shaft steps down to a smaller diameter. Which of these jumps at the step?",
            [
                Wrong("The slope", "That would be a kink in the shaft."),
                Wrong("The bending moment", "A thin slice has no inertia, so the moments on its faces must balance."),
                Right("The curvature"),
                Wrong("The shear force", "That needs a force at the step, from a support or a mass."),
            ],
            steps=[Step(r"The moment $EI\,Y''$ is the same on both sides. Where $I$ falls, $Y''$ must rise.")],
            hints=["Draw a very thin slice at the step as a free body."],
        ),
        Choice(
            "taper",
            "A round cantilever is turned to a gentle taper. Its root keeps its diameter, and its tip is thinner. What "
            "happens to its first frequency?",
            [
                Wrong(
                    "It falls, because the beam is less stiff", "The beam is lighter too. Where did the metal go from?"
                ),
                Right("It rises, because the lost metal mostly added inertia"),
                Wrong("It stays the same, because mass and stiffness both fall", "They count in different places."),
                Wrong(
                    "It rises, because a tapered beam is stiffer than a plain one",
                    "Taking metal away never adds stiffness.",
                ),
            ],
            steps=[
                Step("""
                    In Rayleigh's quotient, stiffness counts where the curvature is large, which is at the root. Mass
                    counts where the motion is large, which is at the tip. The taper takes away far more kinetic energy
                    than strain energy.
                    """)
            ],
            hints=["Where is the strain energy in the first mode? Where is the kinetic energy?"],
        ),
        Choice(
            "measured",
            "A free steel bar is 15 diameters long. Its first measured frequency is close to Euler-Bernoulli theory, "
            "but its sixth is far below a finite element model on that theory. What will close the gap?",
            [
                Wrong(
                    "Using many more, and much shorter, elements",
                    "They would converge on the exact answer of the same theory.",
                ),
                Wrong(
                    "Using a lower value for Young's modulus",
                    "That would lower every mode in proportion, and spoil the first.",
                ),
                Wrong("Adding a little damping", "Light damping hardly changes a frequency."),
                Right("Allowing for shear and rotary inertia"),
            ],
            steps=[
                Step("""
                    The half wave of the sixth mode is little more than two diameters long. For that mode the bar is
                    stubby, and it needs Timoshenko's theory.
                    """)
            ],
            hints=["How long is one half wave of the sixth mode, in diameters?"],
        ),
    ],
)

soft_bearings = Problem(
    "12-soft-bearings",
    "A roller on soft bearings",
    r"""
    A solid steel roller, <<d>> in diameter and <<L>> long, has a bearing at each end. Each lets it tilt freely, and has
    a stiffness of <<k>> against deflection. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.0, 0.9, 1.1], "m"),
        "d": Given([60, 55, 65], "mm"),
        "k": Given([8, 6, 10], "MN/m"),
        **STEEL,
    },
    figure=lambda L, d, E, rho, k: bl.Beam.uniform(
        L, bl.Section.circle(d), bl.Material(E, rho), "free", "free", [bl.Spring(0, k), bl.Spring(L, k)]
    ),
    parts=[
        Number(
            "omega_bounce",
            "Suppose that the roller were rigid. At what frequency would it bounce on its bearings?",
            "Hz",
            steps=[
                Step(r"Its mass is $m = \rho AL = <<m:kg>>$.", m=lambda rho, d, L: rho * np.pi * d**2 / 4 * L),
                Step(
                    r"The bearings share the load, so $\omega = \sqrt{2k/m}$, which is <<omega_bounce>>.",
                    omega_bounce=lambda k, m: np.sqrt(2 * k / m),
                ),
            ],
            hints=["This is a single mass on springs.", "Two springs side by side add their stiffnesses."],
            mistakes=[Mistake("You may have counted only one bearing.", k=lambda k: k / 2)],
        ),
        Number(
            "omega1",
            r"In fact both the roller and the bearings give. Estimate the first frequency by adding the values of "
            r"$1/\omega^2$ for a rigid roller on these bearings, and for this roller on rigid pins.",
            "Hz",
            steps=[
                Step(
                    r"On pins, $\omega = (\pi/L)^2\,(d/4)\sqrt{E/\rho}$, which is <<on_pins:Hz>>.",
                    on_pins=lambda L, d, E, rho: (np.pi / L) ** 2 * d / 4 * np.sqrt(E / rho),
                ),
                Step(
                    r"""
                    The two flexibilities are in series, and $1/\omega^2$ measures flexibility. Adding gives <<omega1>>.
                    Like Dunkerley's estimate, this errs a little on the low side.
                    """,
                    omega1=lambda on_pins, omega_bounce: (on_pins**-2 + omega_bounce**-2) ** -0.5,
                ),
            ],
            hints=["First find the pinned-pinned frequency.", "The answer must be below both of the frequencies."],
            mistakes=[
                Mistake("That is for rigid bearings.", lambda on_pins: on_pins),
                Mistake(
                    "You may have added 1/ω, without squaring.",
                    lambda on_pins, omega_bounce: 1 / (1 / on_pins + 1 / omega_bounce),
                ),
            ],
        ),
    ],
)


def timoshenko_ratio(e_i: float, e_s: float) -> float:
    b = 1 + e_i + e_s
    return float(np.sqrt(2 / (b + np.sqrt(b**2 - 4 * e_i * e_s))))


stubby_spindle = Problem(
    "12-stubby-spindle",
    "A stubby spindle",
    r"""
    A solid steel spindle, <<d>> in diameter, is pinned at two bearings <<L>> apart. Take $E = <<E>>$, $G = <<G>>$,
    $\rho = <<rho>>$ and $\kappa = <<kappa>>$.
    """,
    givens={
        "L": Given([320, 280, 300, 360], "mm"),
        "d": Given([70, 65, 80], "mm"),
        "G": Given(81, "GPa"),
        "kappa": Given(0.886, ""),
        **STEEL,
    },
    parts=[
        Function(
            "timoshenko_ratio",
            r"Write `timoshenko_ratio(e_i, e_s)`. Given $\epsilon_i = \lambda^2I/A$ and "
            r"$\epsilon_s = \lambda^2EI/\kappa GA$, it returns a "
            "pinned beam's Timoshenko frequency divided by its Euler-Bernoulli frequency, with no approximation.",
            solution=timoshenko_ratio,
            samples=[(0.02, 0.06), (0.3, 0.9), (1.0, 5.0)],
            unit="",
            steps=[
                Step(r"""
                    The square of the ratio is the lower root of $\epsilon_i\epsilon_s w^2 - bw + 1 = 0$, where
                    $b = 1 + \epsilon_i + \epsilon_s$. Solving for $1/w$ avoids dividing by a small number:

                    $$
                    w = \frac{2}{b + \sqrt{b^2 - 4\epsilon_i\epsilon_s}}.
                    $$
                    """)
            ],
            hints=["The frequency equation is a quadratic in w = (ω/ω₀)².", "Take the lower root."],
            mistakes=[
                Mistake("That is w, the square of the ratio.", lambda e_i, e_s: timoshenko_ratio(e_i, e_s) ** 2),
                Mistake("That leaves out the term in w².", lambda e_i, e_s: (1 + e_i + e_s) ** -0.5),
                Mistake("That is Rayleigh's theory, which has no shear.", lambda e_i, e_s: (1 + e_i) ** -0.5),
            ],
        ),
        Number(
            "omega2",
            "Find the spindle's second natural frequency by Timoshenko's theory.",
            "Hz",
            steps=[
                Step(
                    r"For mode 2, $\lambda = 2\pi/L = <<lam:1/m>>$. Euler-Bernoulli theory gives <<plain:Hz>>.",
                    lam=lambda L: 2 * np.pi / L,
                    plain=lambda lam, d, E, rho: lam**2 * d / 4 * np.sqrt(E / rho),
                ),
                Step(
                    r"So $\epsilon_i = (\lambda d/4)^2 = <<e_i>>$ and $\epsilon_s = \epsilon_i E/\kappa G = <<e_s>>$.",
                    e_i=lambda lam, d: (lam * d / 4) ** 2,
                    e_s=lambda e_i, E, kappa, G: e_i * E / (kappa * G),
                ),
                Step(
                    "The ratio is <<ratio>>, so the frequency is <<omega2>>.",
                    ratio=lambda e_i, e_s: timoshenko_ratio(e_i, e_s),
                    omega2=lambda plain, ratio: plain * ratio,
                ),
            ],
            hints=["Find the Euler-Bernoulli frequency, and then correct it.", "Mode 2 has λ = 2π/L."],
            mistakes=[
                Mistake("That is the Euler-Bernoulli frequency.", ratio=1),
                Mistake("You may have left out shear.", e_s=0),
                Mistake("You may have multiplied by w, and not by its square root.", ratio=lambda ratio: ratio**2),
                Mistake("That is the first mode.", lam=lambda L: np.pi / L),
            ],
        ),
    ],
)

one_element = Problem(
    "12-one-element",
    "One finite element, by hand",
    r"""
    Model a uniform pinned-pinned beam by a single element, so that $h = L$. The pins hold both deflections, and the two
    slopes are left. Their rows and columns of the element's matrices are

    $$
    [K] = \frac{EI}{L}\begin{bmatrix} 4 & 2 \\ 2 & 4 \end{bmatrix},
    $$

    $$
    [M] = \frac{\rho AL^3}{420}\begin{bmatrix} 4 & -3 \\ -3 & 4 \end{bmatrix}.
    $$
    """,
    givens={"coarse": Given([6, 5, 8, 10], ""), "finer": Given([3, 2, 4], "")},
    parts=[
        Number(
            "factor",
            r"Derive the model's first frequency, and give it as a multiple of $\sqrt{EI/\rho AL^4}$.",
            "",
            steps=[
                Step(
                    r"""
                    The first mode is symmetric, so its end slopes are equal and opposite. With the column $\{1, -1\}$,
                    the first row of $([K] - \omega^2[M])\{c\} = \{0\}$ is

                    $$
                    (4 - 2)\frac{EI}{L} = \omega^2\,(4 + 3)\frac{\rho AL^3}{420}.
                    $$

                    So the multiple is $\sqrt{120} = <<factor>>$. That is 11% above the exact $\pi^2$.
                    """,
                    factor=lambda: np.sqrt(420 * (4 - 2) / (4 + 3)),
                )
            ],
            hints=["Sketch the first mode. How are its two end slopes related?", "Try the column {1, -1}."],
            mistakes=[
                Mistake("That is the second mode, whose end slopes are equal.", lambda: np.sqrt(2520)),
                Mistake("That is the exact value. One element cannot reach it.", lambda: np.pi**2),
                Mistake("You may have left out the square root.", lambda factor: factor**2),
            ],
        ),
        Number(
            "gain",
            "You model the beam again with <<coarse>> elements, and then cut each of those into <<finer>>. By about "
            "what factor does that last step divide the error in the first frequency?",
            "",
            steps=[
                Step(
                    r"The error goes as $h^4$, so the factor is $<<finer>>^4 = <<gain>>$.", gain=lambda finer: finer**4
                )
            ],
            hints=["The error is proportional to a power of the element's length."],
            mistakes=[Mistake("That is the gain in the curvature. The frequency does better.", lambda finer: finer**2)],
            tolerance=0.05,
        ),
    ],
)

stretched_screw = Problem(
    "12-stretched-screw",
    "Stretching a lead screw",
    r"""
    Treat a lead screw as a solid steel bar, <<d>> in diameter, pinned at two bearings <<L>> apart. Its top speed is
    <<speed>>. Both bearings hold it lengthwise, and it warms up enough to add a compression of <<heat>> to whatever
    force it had when cold. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "L": Given([1.4, 1.5, 1.6], "m"),
        "d": Given([20, 18, 22], "mm"),
        "speed": Given([1300, 1400, 1500], "rpm"),
        "heat": Given([6, 5, 7], "kN"),
        **STEEL,
    },
    parts=[
        Design(
            "stretch",
            "Choose the tension to give it when cold, so that its first critical speed is always at least 20% above "
            "the top speed. To spare the bearings, use no more than 10% above the least tension that will do.",
            "kN",
            within=(0, 200),
            requires=[
                Require(
                    lambda stretch, least: stretch >= least,
                    "When the screw is warm, its critical speed is too low.",
                ),
                Require(
                    lambda stretch, least: stretch <= 1.1 * least,
                    "That is safe from whirl, but it loads the bearings more than it needs to.",
                ),
            ],
            steps=[
                Step(
                    r"With no load, the first critical speed is <<unloaded:rpm>>, and $P_E = <<P_E:kN>>$.",
                    unloaded=lambda L, d, E, rho: (np.pi / L) ** 2 * d / 4 * np.sqrt(E / rho),
                    P_E=lambda L, d, E: np.pi**2 * E * (np.pi * d**4 / 64) / L**2,
                ),
                Step(
                    r"""
                    The warm screw is the worst case. To reach $1.2\,\Omega$, it needs

                    $$
                    P = P_E\left[\left(\frac{1.2\,\Omega}{\omega_0}\right)^2 - 1\right] = <<P:kN>>.
                    $$
                    """,
                    P=lambda P_E, speed, unloaded: P_E * ((1.2 * speed / unloaded) ** 2 - 1),
                ),
                Step(
                    "Add what the heat will take away, which makes <<least:kN>>. Round up, to <<stretch>>.",
                    least=lambda P, heat: P + heat,
                    stretch=lambda least: 100 * np.ceil(1.02 * least / 100),
                ),
            ],
            hints=[
                "Which is the worse case, cold or warm?",
                "Solve ω² = ω₀²(1 + P/P_E) for the force that the warm screw needs.",
            ],
        )
    ],
)
