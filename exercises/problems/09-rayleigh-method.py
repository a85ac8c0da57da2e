"""Problems for chapter 9. The format is described in docs/problems.md."""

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
TITLE = "Rayleigh's method"
INTRO = r"""
These exercises start with deflections read from a dial gauge, and end with a fan shaft to be sized. Take
$g = 9.81$ m/s². For a uniform shaft on two end bearings, the influence coefficient between two points is

$$
a_{ij} = \frac{u\,v\,(L^2 - u^2 - v^2)}{6EIL},
$$

where $u$ is the distance from the left bearing to the left point, and $v$ from the right point to the right bearing.
"""

dial_gauge = Problem(
    "09-dial-gauge",
    "From a dial gauge",
    r"""
    A light shaft on two end bearings carries a pulley of <<m1>>, a flywheel of <<m2>> and a gear of <<m3>>. With all
    three in place, a dial gauge shows that the shaft has sagged by <<d1>>, <<d2>> and <<d3>> at those three points.
    """,
    givens={
        "m1": Given([14, 10, 12, 16], "kg"),
        "m2": Given([30, 24, 27, 33], "kg"),
        "m3": Given([18, 15, 20], "kg"),
        "d1": Given([0.11, 0.09, 0.10, 0.12], "mm"),
        "d2": Given([0.24, 0.22, 0.26, 0.28], "mm"),
        "d3": Given([0.14, 0.13, 0.15], "mm"),
    },
    parts=[
        Number(
            "omega",
            "Estimate the first critical speed by Rayleigh's method.",
            "rpm",
            steps=[
                Step(
                    r"""
                    The deflections were measured with all the weights acting, which is what Rayleigh's method needs.
                    In SI units, $\sum m\delta = <<first:kg m>>$ and $\sum m\delta^2 = <<second:kg m^2>>$.
                    """,
                    first=lambda m1, m2, m3, d1, d2, d3: m1 * d1 + m2 * d2 + m3 * d3,
                    second=lambda m1, m2, m3, d1, d2, d3: m1 * d1**2 + m2 * d2**2 + m3 * d3**2,
                ),
                Step(
                    r"""
                    Equating the peak strain and kinetic energies gives

                    $$
                    \omega = \sqrt{g\,\frac{\sum m\delta}{\sum m\delta^2}} = <<omega:rad/s>>,
                    $$

                    which is <<omega>>. We needed neither the shaft's size nor its material: the sag holds both.
                    """,
                    omega=lambda first, second: np.sqrt(9.81 * first / second),
                ),
            ],
            hints=[
                "Make a table with a row for each disk, and columns for mδ and mδ². Put δ in metres.",
                "ω² = g Σmδ / Σmδ², and ω is in rad/s.",
            ],
            mistakes=[
                mistakes.deflections_swapped("omega", lambda d1, d2, d3: np.sqrt(9.81 / (d1 + d2 + d3))),
                Mistake("You may have left out g. The work is done by weights.", lambda omega: omega / np.sqrt(9.81)),
                Mistake(
                    "You may have used only the largest deflection. The other disks move less than that.",
                    lambda d2: np.sqrt(9.81 / d2),
                ),
            ],
        ),
        Choice(
            "upright",
            "The machine is turned so that the shaft is vertical, and no longer sags. What is its critical speed now?",
            [
                Wrong("Zero, since g no longer acts across the shaft", "Each δ is proportional to g. What cancels?"),
                Wrong("Much higher, since every δ is now zero", "The sag was only a way to measure the flexibility."),
                Right("The same as before"),
            ],
            steps=[
                Step(r"""
                    Every $\delta$ is proportional to $g$, so $g$ cancels from $g\sum m\delta/\sum m\delta^2$. The
                    frequency depends on stiffness and mass, and neither has changed. (The weights now act along the
                    shaft, but they are far too small to alter its stiffness.)
                    """)
            ],
            hints=["Suppose that g were halved. What would happen to each δ, and then to the formula?"],
        ),
    ],
)

bounds = Problem(
    "09-which-side",
    "Which side of the truth?",
    "Each of these can be answered with no arithmetic.",
    parts=[
        Choice(
            "allowed",
            "A beam is clamped at $x = 0$ and pinned at $x = L$. Which of these may be used as a trial shape?",
            [
                Wrong(r"$\sin(\pi x/L)$", "It is zero at both ends, but look at its slope at the clamp."),
                Right(r"$x^2(L - x)$"),
                Wrong(r"$x^2(3L - x)$", "It suits the clamp, but look at its deflection at the pin."),
                Wrong(r"None, since none meets all four boundary conditions", "A trial need not meet them all."),
            ],
            steps=[
                Step(r"""
                    The geometric conditions are $Y(0) = 0$, $Y'(0) = 0$ and $Y(L) = 0$. Only $x^2(L - x)$ meets all
                    three. It has a bending moment at the pin, but $Y''(L) = 0$ is a natural condition, which a trial
                    may ignore at some cost in accuracy.
                    """)
            ],
            hints=["List the conditions on deflection and slope, and test each shape against them."],
        ),
        Choice(
            "best",
            "Three valid trials for one beam give 52 Hz, 47 Hz and 48 Hz. What do you know about its fundamental?",
            [
                Wrong("It is close to their average", "The errors do not scatter to both sides."),
                Wrong("It lies between 47 Hz and 52 Hz", "Can a valid trial give an estimate that is too low?"),
                Wrong("It is at least 52 Hz", "A wrong shape acts as a constraint. Does that stiffen or soften?"),
                Right("It is at most 47 Hz"),
            ],
            steps=[
                Step(r"""
                    Rayleigh's quotient is a weighted average of all the true $\omega_r^2$, so no estimate is below the
                    fundamental. The lowest one is the best, and the others add nothing to it.
                    """)
            ],
            hints=["Think of each trial as a sum of the true modes."],
        ),
        Choice(
            "verdict",
            """
            A shaft's first critical speed must be above 3,000 rpm. Rayleigh's method gives 3,150 rpm, and Dunkerley's
            gives 2,900 rpm. What has been proved?
            """,
            [
                Right("Nothing yet: the shaft may pass or fail"),
                Wrong("It passes, since Rayleigh's is the closer estimate", "That is likely, but is it proved?"),
                Wrong("It fails, since Dunkerley's estimate is too low", "The truth is at or above that estimate."),
            ],
            steps=[
                Step("""
                    The truth lies between 2,900 and 3,150 rpm, and so does the limit. Only a lower bound above the
                    limit proves a pass, and only an upper bound below it proves a failure. The shaft probably passes,
                    since Rayleigh's estimate is usually the closer, but this one needs the full calculation.
                    """)
            ],
            hints=["Mark both estimates and the limit on a line. Where might the true value be?"],
        ),
    ],
)


def mast_factor(mu: float) -> float:
    return np.sqrt(3 / (mu + 33 / 140))


mast = Problem(
    "09-mast",
    "A lamp on a mast",
    r"""
    A uniform mast is clamped at $x = 0$, and carries a lamp of mass $m = \mu\,\rho AL$ at its top. Ignore the lamp's
    rotary inertia and the axial load. As a trial, take the deflection under a sideways force at the top:

    $$
    Y = \tfrac12\,(3\xi^2 - \xi^3), \qquad \xi = x/L .
    $$
    """,
    givens={
        "L": Given([8, 6, 7, 9], "m"),
        "EI": Given([450, 380, 520], "kN m^2"),
        "rhoA": Given([11, 9, 13], "kg/m"),
        "m": Given([18, 14, 22, 26], "kg"),
    },
    parts=[
        Number(
            "share",
            "What fraction of the mast's mass, placed at the top, would have the same kinetic energy as the mast?",
            "",
            tolerance=0.005,
            steps=[
                Step(
                    r"""
                    The trial is 1 at the top, so the fraction is

                    $$
                    \begin{aligned}
                    \int_0^1 Y^2\,d\xi &= \frac14\int_0^1 (9\xi^4 - 6\xi^5 + \xi^6)\,d\xi \\
                    &= \frac{33}{140} = <<share>>.
                    \end{aligned}
                    $$
                    """,
                    share=lambda: (9 / 5 - 6 / 6 + 1 / 7) / 4,
                )
            ],
            hints=["Each element's kinetic energy goes as the square of its amplitude.", "Integrate Y² from 0 to 1."],
            mistakes=[
                Mistake("You may have integrated Y. Kinetic energy goes as its square.", lambda: 3 / 8),
                Mistake("That belongs to the parabola Y = ξ². Use the trial that is given.", lambda: 1 / 5),
                Mistake("You may not have squared the factor ½.", lambda share: 2 * share),
                Mistake("You may have dropped the factor ½.", lambda share: 4 * share),
            ],
        ),
        Function(
            "mast_factor",
            r"Write `mast_factor(mu)`, which returns Rayleigh's estimate of $\omega\sqrt{\rho AL^4/EI}$.",
            solution=mast_factor,
            samples=[(0.5,), (0.0,), (2.0,), (10.0,)],
            steps=[
                Step(r"""
                    The curvature is $Y'' = 3(1 - \xi)/L^2$, so $\int_0^L EI\,(Y'')^2\,\mathrm{d}x = 3EI/L^3$. That is
                    the stiffness at the top, as it should be. Below the line are the lamp and the mast's share:

                    $$
                    \omega^2 = \frac{3EI/L^3}{\left(\mu + \frac{33}{140}\right)\rho AL} .
                    $$

                    With no lamp the factor is 3.568, against the exact 3.516. The heavier the lamp, the more the mode
                    looks like the trial, and the better the estimate.
                    """)
            ],
            hints=[
                "Differentiate the trial twice, and integrate EI Y″² along the mast.",
                "Below the line, add the lamp's m Y(L)² to the integral that you have already found.",
            ],
            mistakes=[
                Mistake("You may have put all of the mast's mass at the top.", lambda mu: np.sqrt(3 / (mu + 1))),
                Mistake("That is the quotient itself, which gives ω². Take its root.", lambda mu: mast_factor(mu) ** 2),
                Mistake("That comes from the parabola Y = ξ², not this trial.", lambda mu: np.sqrt(4 / (mu + 0.2))),
            ],
        ),
        Number(
            "omega",
            r"Estimate the fundamental when $L = <<L>>$, $EI = <<EI>>$, $\rho A = <<rhoA>>$ and $m = <<m>>$.",
            "Hz",
            steps=[
                Step(
                    r"The lamp and the mast's share make $m + <<share>>\,\rho AL = <<moving:kg>>$.",
                    moving=lambda m, share, rhoA, L: m + share * rhoA * L,
                ),
                Step(
                    r"On the stiffness $3EI/L^3$, that mass vibrates at <<omega:rad/s>>, or <<omega>>.",
                    omega=lambda EI, L, moving: np.sqrt(3 * EI / L**3 / moving),
                ),
            ],
            hints=["Treat it as one mass on a spring. What are the stiffness and the mass at the top?"],
            mistakes=[
                mistakes.beam_mass_ignored("moving", lambda m: m),
                mistakes.beam_mass_at_tip("moving", lambda m, rhoA, L: m + rhoA * L),
                mistakes.per_length_as_total("rhoA", "L"),
            ],
        ),
    ],
)

two_gears = Problem(
    "09-two-gears",
    "Two gears, bracketed",
    r"""
    A solid shaft of diameter <<d>> runs in bearings <<L>> apart. It carries a gear of <<m1>> at <<x1>> from the left
    bearing, and one of <<m2>> at <<x2>> from the same bearing. Take $E = <<E>>$, and ignore the shaft's own mass.
    """,
    givens={
        "d": Given([35, 30, 40, 45], "mm"),
        "L": Given([900, 850, 950], "mm"),
        "m1": Given([16, 14, 18, 20], "kg"),
        "x1": Given([200, 180, 220], "mm"),
        "m2": Given([12, 10, 15], "kg"),
        "x2": Given([650, 620, 680], "mm"),
        "E": Given(210, "GPa"),
    },
    figure=lambda L, d, E, m1, x1, m2, x2: bl.Beam.uniform(
        L, bl.Section.circle(d), bl.Material(E, 0), "pinned", "pinned", [bl.Mass(x1, m1), bl.Mass(x2, m2)]
    ),
    parts=[
        Number(
            "a12",
            "Find the influence coefficient $a_{12}$ between the two gears.",
            "µm/N",
            steps=[
                Step(r"The section has $I = \pi d^4/64 = <<I:mm^4>>$.", I=lambda d: np.pi * d**4 / 64),
                Step(
                    r"With $u = <<x1>>$ and $v = <<v:mm>>$, the formula gives $a_{12} = <<a12>>$.",
                    v=lambda L, x2: L - x2,
                    a12=lambda x1, v, L, E, I: x1 * v * (L**2 - x1**2 - v**2) / (6 * E * I * L),
                ),
            ],
            hints=["Use the formula at the top of the workbook. Measure u from the left, and v from the right."],
            mistakes=[
                mistakes.polar_moment("I"),
                mistakes.radius_for_diameter("d"),
                Mistake("You may have measured v from the left bearing. Measure it from the right.", v=lambda x2: x2),
            ],
        ),
        Number(
            "omega_R",
            "Find Rayleigh's estimate of the first critical speed.",
            "rpm",
            steps=[
                Step(
                    r"""
                    For a point with itself, $u + v = L$, and the formula becomes $u^2v^2/3EIL$. So
                    $a_{11} = <<a11:µm/N>>$ and $a_{22} = <<a22:µm/N>>$.
                    """,
                    a11=lambda x1, L, E, I: x1**2 * (L - x1) ** 2 / (3 * E * I * L),
                    a22=lambda x2, L, E, I: x2**2 * (L - x2) ** 2 / (3 * E * I * L),
                ),
                Step(
                    r"""
                    With both weights acting,

                    $$
                    \begin{aligned}
                    \delta_1 &= g\,(a_{11}m_1 + a_{12}m_2) = <<d1:mm>>, \\
                    \delta_2 &= g\,(a_{12}m_1 + a_{22}m_2) = <<d2:mm>>.
                    \end{aligned}
                    $$
                    """,
                    d1=lambda a11, a12, m1, m2: 9.81 * (a11 * m1 + a12 * m2),
                    d2=lambda a12, a22, m1, m2: 9.81 * (a12 * m1 + a22 * m2),
                ),
                Step(
                    r"Then $\omega^2 = g\sum m\delta/\sum m\delta^2$ gives <<omega_R:rad/s>>, or <<omega_R>>.",
                    omega_R=lambda m1, m2, d1, d2: np.sqrt(9.81 * (m1 * d1 + m2 * d2) / (m1 * d1**2 + m2 * d2**2)),
                ),
            ],
            hints=[
                "You need the deflection at each gear with both weights acting.",
                "δ₁ = g (a₁₁m₁ + a₁₂m₂), and likewise for δ₂. Then ω² = g Σmδ / Σmδ².",
            ],
            mistakes=[
                Mistake(
                    "You may have the other method's deflections. Rayleigh loads both gears at once.",
                    d1=lambda a11, m1: 9.81 * a11 * m1,
                    d2=lambda a22, m2: 9.81 * a22 * m2,
                ),
                Mistake(
                    "You may have loaded the shaft with the masses. The forces are their weights.",
                    lambda omega_R: omega_R * np.sqrt(9.81),
                ),
            ],
        ),
        Number(
            "omega_D",
            "Find Dunkerley's estimate.",
            "rpm",
            steps=[
                Step(
                    r"""
                    Each gear is taken alone, so $a_{12}$ plays no part:

                    $$
                    \frac{1}{\omega^2} = m_1a_{11} + m_2a_{22} .
                    $$

                    That gives <<omega_D:rad/s>>, or <<omega_D>>. The true critical speed lies between this and
                    <<omega_R>>, and much nearer to the second.
                    """,
                    omega_D=lambda m1, m2, a11, a22: (m1 * a11 + m2 * a22) ** -0.5,
                )
            ],
            hints=["Find 1/ω² for each gear as if it were alone on the shaft, and add them."],
            mistakes=[
                mistakes.deflections_swapped("omega_D", lambda d1, d2: np.sqrt(9.81 / (d1 + d2))),
                Mistake("You may have used weights in place of masses.", lambda omega_D: omega_D / np.sqrt(9.81)),
                Mistake(
                    "You may have added the values of 1/ω. It is their squares that add.",
                    lambda m1, m2, a11, a22: 1 / (np.sqrt(m1 * a11) + np.sqrt(m2 * a22)),
                ),
            ],
        ),
    ],
)


def both_down(m1: float, m2: float, a11: float, a12: float, a22: float) -> np.ndarray:
    return 9.81 * np.array([a11 * m1 + a12 * m2, a12 * m1 + a22 * m2])


def quotient(m1: float, m2: float, delta: np.ndarray) -> float:
    m = np.array([m1, m2])
    return np.sqrt(9.81 * np.sum(m * delta) / np.sum(m * delta**2))


overhang = Problem(
    "09-overhung-pulley",
    "An overhung pulley",
    r"""
    A light shaft with $EI = <<EI>>$ has its bearings $\ell = <<span>>$ apart. A rotor of <<m1>> sits midway between
    them (point 1). A pulley of <<m2>> overhangs one bearing by $c = <<c>>$ (point 2). The influence coefficients are

    $$
    \begin{aligned}
    a_{11} &= \frac{\ell^3}{48EI}, \qquad a_{12} = -\frac{c\,\ell^2}{16EI}, \\
    a_{22} &= \frac{c^2(\ell + c)}{3EI}.
    \end{aligned}
    $$
    """,
    givens={
        "EI": Given([15, 12, 18, 22], "kN m^2"),
        "span": Given([600, 580, 620], "mm"),
        "c": Given([250, 240, 260], "mm"),
        "m1": Given([20, 19, 21], "kg"),
        "m2": Given([8, 7.5, 8.5], "kg"),
    },
    figure=lambda span, c, EI, m1, m2: bl.Beam.uniform(
        span + c,
        bl.Section.circle(0.035),
        bl.Material(EI / bl.Section.circle(0.035).I, 0),
        "pinned",
        "free",
        [bl.Mass(span / 2, m1), bl.Support(span), bl.Mass(span + c, m2)],
    ),
    parts=[
        Choice(
            "loading",
            "Which loads give the best trial shape for the first mode?",
            [
                Wrong("Both weights downwards", "That is how the shaft sags, but is it how the shaft vibrates?"),
                Wrong(
                    "Both weights downwards, with both deflections then taken as positive",
                    "Changing signs afterwards does not change the shape that the loads made.",
                ),
                Right("The rotor's weight downwards, and the pulley's upwards"),
                Wrong("Both weights upwards", "That gives the same shape as both downwards, turned over."),
            ],
            steps=[
                Step("""
                    The shaft bends most easily as a see-saw, with the span going down while the overhang goes up. The
                    inertia forces of that mode are opposed, and the loads should imitate them.
                    """)
            ],
            hints=["Press the rotor down in your mind. Which way does the pulley go?"],
        ),
        Number(
            "omega",
            "Estimate the first critical speed by Rayleigh's method.",
            "rpm",
            steps=[
                Step(
                    r"Here $a_{11} = <<a11:µm/N>>$, $a_{12} = <<a12:µm/N>>$ and $a_{22} = <<a22:µm/N>>$.",
                    a11=lambda span, EI: span**3 / (48 * EI),
                    a12=lambda span, c, EI: -c * span**2 / (16 * EI),
                    a22=lambda span, c, EI: c**2 * (span + c) / (3 * EI),
                ),
                Step(
                    r"""
                    Reverse the pulley's weight, and measure each deflection along its own load. Since $a_{12}$ is
                    negative, each load now helps the other:

                    $$
                    \begin{aligned}
                    \delta_1 &= g\,(a_{11}m_1 - a_{12}m_2) = <<d1:mm>>, \\
                    \delta_2 &= g\,(a_{22}m_2 - a_{12}m_1) = <<d2:mm>>.
                    \end{aligned}
                    $$
                    """,
                    d1=lambda a11, a12, m1, m2: 9.81 * (a11 * m1 - a12 * m2),
                    d2=lambda a12, a22, m1, m2: 9.81 * (a22 * m2 - a12 * m1),
                ),
                Step(
                    r"""
                    Then $\omega^2 = g\sum m\delta/\sum m\delta^2$ gives <<omega:rad/s>>, or <<omega>>. With both
                    weights downwards it would have given <<unreversed:rpm>>.
                    """,
                    omega=lambda m1, m2, d1, d2: quotient(m1, m2, np.array([d1, d2])),
                    unreversed=lambda m1, m2, a11, a12, a22: quotient(m1, m2, both_down(m1, m2, a11, a12, a22)),
                ),
            ],
            hints=[
                "Apply the two loads that you have just chosen, and find the deflection at each point.",
                "Measure each δ along its own load. Both should come out positive, with each load helping the other.",
            ],
            mistakes=[
                mistakes.overhang_not_reversed("omega", lambda unreversed: unreversed),
                Mistake(
                    "You may have the other method's deflections. Rayleigh applies both loads at once.",
                    d1=lambda a11, m1: 9.81 * a11 * m1,
                    d2=lambda a22, m2: 9.81 * a22 * m2,
                ),
            ],
        ),
    ],
)

two_trials = Problem(
    "09-two-trials",
    "Two trials at once",
    r"""
    A uniform pinned beam carries a mass $m = \mu\,\rho AL$ at $x = L/4$, with $\mu = <<mu>>$. Use the Rayleigh-Ritz
    method with $\phi_1 = \sin(\pi x/L)$ and $\phi_2 = \sin(2\pi x/L)$. Work with $EI$, $\rho A$ and $L$ all equal to 1.
    """,
    givens={"mu": Given([2, 1.5, 2.5, 3, 4], "")},
    parts=[
        Number(
            "M12",
            "Find the entry $M_{12}$ of the mass matrix.",
            "",
            steps=[
                Step(
                    r"""
                    The two sines are orthogonal, so the beam itself gives nothing. Only the mass couples them:
                    $M_{12} = \mu\sin(\pi/4)\sin(\pi/2) = <<M12>>$.
                    """,
                    M12=lambda mu: mu * np.sin(np.pi / 4) * np.sin(np.pi / 2),
                )
            ],
            hints=["M₁₂ is the integral of ρA φ₁φ₂, plus m φ₁φ₂ at the mass."],
            mistakes=[
                Mistake("The sines are orthogonal along the beam, but the attached mass counts too.", lambda: 0.0),
                Mistake("The integral of two different sines along the beam is zero, not ½.", lambda M12: M12 + 0.5),
            ],
        ),
        Number(
            "factor",
            r"Find the first mode's estimate of $\omega\sqrt{\rho AL^4/EI}$, to four significant figures.",
            "",
            tolerance=0.003,
            steps=[
                Step(
                    r"""
                    The curvatures are orthogonal too, so $K_{12} = 0$, with $K_{11} = \pi^4/2 = <<K11>>$ and
                    $K_{22} = 8\pi^4 = <<K22>>$. The mass matrix has $M_{11} = \tfrac12 + \mu/2 = <<M11>>$ and
                    $M_{22} = \tfrac12 + \mu = <<M22>>$.
                    """,
                    K11=lambda: np.pi**4 / 2,
                    K22=lambda: 8 * np.pi**4,
                    M11=lambda mu: 0.5 + mu / 2,
                    M22=lambda mu: 0.5 + mu,
                ),
                Step(
                    r"""
                    Setting the determinant of $[K] - \omega^2[M]$ to zero gives $p\,\omega^4 - q\,\omega^2 + s = 0$,
                    where

                    $$
                    \begin{aligned}
                    p &= M_{11}M_{22} - M_{12}^2 = <<p>>, \\
                    q &= K_{11}M_{22} + K_{22}M_{11} = <<q>>, \\
                    s &= K_{11}K_{22} = <<s>>.
                    \end{aligned}
                    $$
                    """,
                    p=lambda M11, M22, M12: M11 * M22 - M12**2,
                    q=lambda K11, K22, M11, M22: K11 * M22 + K22 * M11,
                    s=lambda K11, K22: K11 * K22,
                ),
                Step(
                    r"""
                    The lower root gives $\omega = <<factor>>$. The first sine alone gives
                    $\sqrt{K_{11}/M_{11}} = <<single>>$. The second improves on that by letting the shape lean towards
                    the mass.
                    """,
                    factor=lambda p, q, s: np.sqrt(2 * s / (q + np.sqrt(q**2 - 4 * p * s))),
                    single=lambda K11, M11: np.sqrt(K11 / M11),
                ),
            ],
            hints=[
                "Find the other entries of [M], and those of [K]. The mean of sin² along the beam is ½.",
                "det([K] − ω²[M]) = 0 is a quadratic in ω². Take the square root of its lower root.",
            ],
            mistakes=[
                Mistake("That is the estimate from the first sine alone. M₁₂ couples the two.", lambda single: single),
                Mistake("That is ω². Take its square root.", lambda factor: factor**2),
                Mistake("That is the estimate for the second mode.", lambda factor, p, s: np.sqrt(s / p) / factor),
            ],
        ),
    ],
)


def lower_bound(d: float, L: float, m1: float, m2: float, E: float, rho: float) -> float:
    EI, rhoA = E * np.pi * d**4 / 64, rho * np.pi * d**2 / 4
    flexibility = rhoA * L**4 / np.pi**4 + m1 * L**3 / 48 + m2 * 3 * L**3 / 256
    return np.sqrt(EI / flexibility)


fan_shaft = Problem(
    "09-fan-shaft",
    "A fan shaft",
    r"""
    A fan runs at <<speed>> on a solid steel shaft, whose bearings are <<L>> apart. The impeller, of <<m1>>, is at the
    middle. A pulley of <<m2>> is a quarter of the way along. Take $E = <<E>>$ and $\rho = <<rho>>$.
    """,
    givens={
        "speed": Given([2900, 2400, 2600, 3200], "rpm"),
        "L": Given([1.2, 1.1, 1.3, 1.4], "m"),
        "m1": Given([25, 18, 22, 28], "kg"),
        "m2": Given([9, 7, 11], "kg"),
        "E": Given(210, "GPa"),
        "rho": Given(7850, "kg/m^3"),
    },
    parts=[
        Choice(
            "method",
            "You must prove that the first critical speed is high enough. Which estimate can do that?",
            [
                Wrong("Rayleigh's, with the shaft's mass included", "It is closer, but on which side does it err?"),
                Right("Dunkerley's, with the shaft's mass included"),
                Wrong("Dunkerley's, for the two disks alone", "What does the mass that you left out do?"),
            ],
            steps=[
                Step("""
                    Only a lower bound proves that a frequency is high enough. Dunkerley's estimate is one, provided
                    that no mass has been left out.
                    """)
            ],
            hints=["You need to be able to say that the true speed is at least your estimate."],
        ),
        Design(
            "diameter",
            """
            Choose a diameter for which that estimate is at least 1.3 times the running speed. To save steel, it must be
            no more than 1.4 times the running speed.
            """,
            "mm",
            within=(20, 200),
            requires=[
                Require(
                    lambda diameter, L, m1, m2, E, rho, speed: lower_bound(diameter, L, m1, m2, E, rho) >= 1.3 * speed,
                    "With that diameter the estimate is too low. Have you counted the shaft's own mass?",
                ),
                Require(
                    lambda diameter, L, m1, m2, E, rho, speed: lower_bound(diameter, L, m1, m2, E, rho) <= 1.4 * speed,
                    "That shaft is safe, but thicker than it needs to be.",
                ),
            ],
            steps=[
                Step(
                    r"""
                    At the middle $a_{11} = L^3/48EI$, and at the quarter point $a_{22} = 3L^3/256EI$. With the bare
                    shaft's term, Dunkerley's formula is

                    $$
                    \frac{1}{\omega^2} = \frac{L^3}{EI}\left(\frac{\rho AL}{\pi^4} + \frac{m_1}{48}
                    + \frac{3m_2}{256}\right).
                    $$

                    Put in $A = \pi d^2/4$ and $I = \pi d^4/64$. It becomes $1/\omega^2 = p/d^2 + q/d^4$, where in SI
                    units $p = 16\rho L^4/\pi^4E = <<p>>$ and $q = <<q>>$.
                    """,
                    p=lambda rho, L, E: 16 * rho * L**4 / (np.pi**4 * E),
                    q=lambda m1, m2, L, E: 64 * L**3 * (m1 / 48 + 3 * m2 / 256) / (np.pi * E),
                ),
                Step(
                    r"""
                    Aim at the middle of the band: 1.35 times the running speed, or <<aim:rad/s>>. The equation is a
                    quadratic in $d^2$, whose positive root is

                    $$
                    d^2 = \frac{\omega^2}{2}\left(p + \sqrt{p^2 + 4q/\omega^2}\right).
                    $$

                    So $d = <<diameter:mm:3>>$. That shaft has a mass of <<own:kg:3>>, which is far too much to ignore.
                    """,
                    aim=lambda speed: 1.35 * speed,
                    diameter=lambda aim, p, q: np.sqrt(aim**2 / 2 * (p + np.sqrt(p**2 + 4 * q / aim**2))),
                    own=lambda diameter, rho, L: rho * np.pi * diameter**2 / 4 * L,
                ),
            ],
            hints=[
                "Write the three terms of Dunkerley's sum in terms of the diameter: shaft, impeller and pulley.",
                "The shaft's term goes as 1/d², and the others as 1/d⁴. Solve a quadratic in d², or try a few values.",
            ],
            mistakes=[mistakes.beam_mass_ignored("p")],
        ),
    ],
)
