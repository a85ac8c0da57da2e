"""Problems whose answers the tests can work out for themselves."""

import numpy as np

from beamlib.practice import Choice, Design, Function, Given, Mistake, Number, Problem, Require, Right, Step, Wrong

FORMAT = 1

spring = Problem(
    "spring",
    "A mass on a spring",
    "A mass $m = <<m>>$ hangs on a spring of stiffness $k = <<k>>$.",
    givens={"m": Given([2, 3, 5, 7, 11], "kg"), "k": Given([13, 17, 19, 23, 29, 31], "kN/m")},
    parts=[
        Number(
            "omega",
            "Find the natural frequency.",
            "Hz",
            steps=[Step(r"Newton says $\omega = \sqrt{k/m} = <<omega>>$.", omega=lambda k, m: np.sqrt(k / m))],
            hints=["Divide the stiffness by the mass."],
            mistakes=[Mistake("That is a weight, not a mass.", m=lambda m: 9.81 * m)],
        ),
        Number(
            "period",
            "Find the period of the mass of <<m>>.",
            "ms",
            steps=[Step("One cycle takes <<period>>.", period=lambda omega: 2 * np.pi / omega)],
        ),
        Choice(
            "heavier",
            "What does more mass do to the frequency?",
            [
                Wrong("Raises it", "Mass resists acceleration."),
                Right("Lowers it"),
                Wrong("Nothing", "That is a pendulum."),
            ],
            steps=[Step("The mass is under the line.")],
        ),
    ],
)


def tip_stiffness(EI, L):
    return 3 * EI / L**3


mount = Problem(
    "mount",
    "A mount",
    "A cantilever serves as a spring.",
    givens={"least": Given([40, 50, 60], "mm")},
    parts=[
        Function(
            "tip_stiffness",
            "Write its stiffness at the tip.",
            solution=tip_stiffness,
            samples=[(2.0, 0.5), (7.0, 1.5)],
            unit="N/m",
            steps=[Step("It is $3EI/L^3$.")],
        ),
        Design(
            "length",
            "Choose a length of <<least>> or more.",
            "mm",
            within=(1, 500),
            requires=[Require(lambda length, least: length >= least, "That is too short.")],
            steps=[Step("Take <<length>>.", length=lambda least: 2 * least)],
        ),
    ],
)
