"""A small problem file with every kind of part, whose answers can be worked out in the head."""

import math

import numpy as np

from beamlib.practice import Choice, Design, Function, Given, Mistake, Number, Problem, Require, Right, Step, Wrong

FORMAT = 1
TITLE = "Springs (λ, ω)"
HALF = 0.5


def energy(k, x):
    return HALF * k * x**2


def scaled(factor):
    return Step("Scaled.", double=lambda k: factor * k, triple=lambda k, n=3: n * k)


spring = Problem(
    "01-spring",
    "A spring",
    "A mass of <<m>> stretches a spring by <<x>> under <<F>>.",
    givens={"m": Given([4, 9], "kg"), "x": Given(5, "mm"), "F": Given(2, "N")},
    parts=[
        Number(
            "k",
            "Find the stiffness.",
            "N/m",
            steps=[Step("It is <<k>>.", k=lambda F, x: F / x)],
            hints=["Think.", "Divide."],
            mistakes=[Mistake("Sixteen times too stiff.", lambda k: 16 * k)],
        ),
        Number("omega", "Find ω.", "Hz", steps=[scaled(2), Step("<<omega>>", omega=lambda k, m: math.sqrt(k / m))]),
        Number("zero", "Find the phase.", "deg", margin=1, steps=[Step("None.", zero=lambda: np.sin(np.pi))]),
        Choice("why", "Why?", [Wrong("Luck", "It is not luck."), Right("Physics")], steps=[Step("So.")]),
        Function(
            "stored",
            "Write the energy.",
            solution=energy,
            samples=[(2.0, [0.0, 3.0])],
            unit="J",
            steps=[Step("Integrate.")],
            mistakes=[Mistake("The half is missing.", lambda k, x: k * x**2)],
        ),
        Design(
            "load",
            "Choose a mass that puts ω below 5 or above 20 rad/s.",
            "kg",
            within=(0.1, 100),
            requires=[Require(lambda k, load: not 5 < math.sqrt(k / load) < 20, "That is in the band.")],
            steps=[Step("Say <<load>>.", load=lambda k: k / 16)],
        ),
    ],
)
