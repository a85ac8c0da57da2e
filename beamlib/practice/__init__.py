"""For students: what a problem is, reading an answer, and feedback. A problem file imports its words from here."""

from beamlib.practice import mistakes
from beamlib.practice.parts import Choice, Design, Function, Number, Require, Right, Wrong
from beamlib.practice.problem import Given, Problem
from beamlib.practice.working import Mistake, Step

__all__ = [
    "Choice",
    "Design",
    "Function",
    "Given",
    "Mistake",
    "Number",
    "Problem",
    "Require",
    "Right",
    "Step",
    "Wrong",
    "mistakes",
]
