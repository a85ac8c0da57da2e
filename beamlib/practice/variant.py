"""A problem with one value for each given: its answers, mistakes and worked solution, and the judge of an attempt."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from beamlib.model.checks import finite
from beamlib.practice import judging, reading, text, units
from beamlib.practice.judging import Verdict, agrees
from beamlib.practice.parts import Choice, Design, Function, Number, Part, Right, Wrong
from beamlib.practice.reading import say
from beamlib.practice.working import Formula, Working

if TYPE_CHECKING:
    from beamlib.practice.problem import Problem

PLAUSIBLE = 3  # an unexplained answer within this factor of the right one is still an honest attempt
ROUNDING = 5e-4  # a design on a limit still meets it after being rounded to four figures


class Variant:
    """One student's numbers for a problem. ``givens`` holds them in their displayed units, and ``si`` in SI."""

    def __init__(
        self, problem: Problem, givens: Mapping[str, float], earlier: Mapping[str, float] | None = None
    ) -> None:
        self.problem = problem
        self.givens = dict(givens)
        unit_of = {name: given.unit for name, given in problem.givens.items()}
        self.si = {
            name: units.to_si(value, unit_of[name]) if unit_of[name] else value for name, value in givens.items()
        }
        self._formulas: dict[str, Formula] = {**self.si, **problem.formulas, **(earlier or {})}
        self._units = unit_of | {part.name: part.unit for part in problem.parts}
        self._mistakes: dict[str, list[tuple[str, Any]]] = {}
        self.working = Working(self._formulas)

    def fill(self, template: str) -> str:
        """A text of the problem, with these numbers in its places."""
        return text.fill(template, lambda name: (self.working[name], self._units.get(name, ""), name in self.si))

    def solution(self, name: str) -> str:
        """A part's worked solution, as Markdown."""
        part = self.problem.part(name)
        letter = [f"The answer is **{self.answer(name)}**."] if isinstance(part, Choice) else []
        return "\n\n".join(letter + [self.fill(step.text) for step in part.steps])

    def answer(self, name: str) -> Any:
        """A part's right answer: a number in SI units, a letter, or the values of a function on its samples."""
        part = self.problem.part(name)
        if isinstance(part, Choice):
            return next(letter for letter, option in part.lettered().items() if isinstance(option, Right))
        if isinstance(part, Function):
            return reading.run_function(part.solution, part.samples)
        return finite(f"The answer to {self.problem.id}.{name}", self.working[name])

    def mistakes(self, name: str) -> list[tuple[str, Any]]:
        """The message of each mistake listed for a part, and the answer that it leads to with these numbers."""
        if name not in self._mistakes:
            self._mistakes[name] = [(self.fill(says), wrong) for says, wrong in self._listed(self.problem.part(name))]
        return self._mistakes[name]

    def recognised(self, name: str) -> list[tuple[str, float]]:
        """The mistakes of a number or a design: its own, and those carried into it from earlier parts."""
        carried = [
            (self.fill(mistake.says), self._reworked(name, mistake.changes_for(earlier)))
            for earlier in self.problem.needs(name)
            for mistake in self.problem.part(earlier).mistakes
        ]
        right = self.answer(name)
        return [(says, x) for says, x in self.mistakes(name) + carried if math.isfinite(x) and x != right]

    def unmet(self, part: Design, value: float) -> list[str]:
        """What is said of each requirement that this design, in SI units, fails."""
        low, high = (units.to_si(end, part.unit) for end in part.within)
        if not low - judging.ROUND_OFF * abs(low) <= value <= high + judging.ROUND_OFF * abs(high):
            return [
                say(
                    "outside",
                    low=text.quantity(part.within[0], part.unit),
                    high=text.quantity(part.within[1], part.unit),
                )
            ]
        nudges = (1, 1 - ROUNDING, 1 + ROUNDING)
        trials = [Working(self._formulas, {part.name: min(max(value * nudge, low), high)}) for nudge in nudges]
        try:
            with np.errstate(all="ignore"):
                failed = [r for r in part.requires if not any(trial.apply(r.holds) for trial in trials)]
        except (ArithmeticError, ValueError):  # such as a bore wider than its shaft
            return [say("impossible")]
        return [self.fill(requirement.otherwise) for requirement in failed]

    def plausible(self, name: str, value: float) -> bool:
        """Whether a wrong number is an honest attempt, from which later parts may earn follow-through marks."""
        right = self.answer(name)
        if value == 0 or not math.isfinite(value):
            return False
        if right and 1 / PLAUSIBLE <= value / right <= PLAUSIBLE:
            return True
        part = self.problem.part(name)
        return bool(judging.judge_number(value, right, self.recognised(name), part.unit, part.tolerance).mistakes)

    def judge(
        self,
        name: str,
        answer: object,
        unit: object = None,
        *,
        tolerance: float | None = None,
        earlier: Mapping[str, float] | None = None,
    ) -> Verdict:
        """Judge an answer to one part.

        Args:
            name: The part's name.
            answer: What the student gave. For a function, the function or the list that ``run_function`` made of it.
            unit: The answer's unit, unless it is written in the answer.
            tolerance: A fraction to use in place of the part's own.
            earlier: The student's answers to earlier parts, in SI units, from which to rework the solution.
        """
        part = self.problem.part(name)
        if reading.is_blank(answer):
            return Verdict("blank", say("blank"))
        if earlier:
            return self._follow_through(name, answer, unit, tolerance, earlier)
        tolerance = part.tolerance if tolerance is None else tolerance
        try:
            if isinstance(part, Choice):
                return self._judge_letter(name, reading.read_letter(answer, len(part.options)))
            if isinstance(part, Function):
                return self._judge_function(part, answer, tolerance)
            value = reading.read_quantity(answer, unit, part.unit)
        except reading.Unreadable as error:
            return Verdict("unread", str(error))
        if isinstance(part, Design):
            return self._judge_design(part, value, tolerance)
        margin = units.to_si(part.margin, part.unit) if isinstance(part, Number) else 0.0
        right = self.answer(name)
        mistakes = [] if agrees(value, right, tolerance, margin) else self.recognised(name)
        return judging.judge_number(value, right, mistakes, part.unit, tolerance, margin)

    def _follow_through(
        self, name: str, answer: object, unit: object, tolerance: float | None, earlier: Mapping[str, float]
    ) -> Verdict:
        reworked = Variant(self.problem, self.givens, {n: earlier[n] for n in self.problem.needs(name) if n in earlier})
        try:
            with np.errstate(all="ignore"):
                return reworked.judge(name, answer, unit, tolerance=tolerance)
        except (ArithmeticError, TypeError, ValueError):  # no solution follows from those answers
            return self.judge(name, answer, unit, tolerance=tolerance)

    def _judge_letter(self, name: str, letter: str) -> Verdict:
        reasons = [says for says, wrong in self.mistakes(name) if wrong == letter]
        return judging.wrong(reasons, letter) if reasons else Verdict("right", say("right"), value=letter)

    def _judge_function(self, part: Function, answer: object, tolerance: float) -> Verdict:
        is_record = isinstance(answer, list) and all(isinstance(value, int | float) for value in answer)
        values = answer if isinstance(answer, list) and is_record else reading.run_function(answer, part.samples)
        if not values:
            return Verdict("blank", say("blank"))
        return judging.judge_values(values, self.answer(part.name), self.mistakes(part.name), part.unit, tolerance)

    def _judge_design(self, part: Design, value: float, tolerance: float) -> Verdict:
        if unmet := self.unmet(part, value):
            matched = [says for says, wrong in self.recognised(part.name) if agrees(value, wrong, tolerance)]
            return judging.wrong(matched, value, unmet)
        return Verdict("right", say("design_right"), value=value)

    def _listed(self, part: Part) -> list[tuple[str, Any]]:
        if isinstance(part, Choice):
            return [(option.reason, letter) for letter, option in part.lettered().items() if isinstance(option, Wrong)]
        if isinstance(part, Function):
            return [(mistake.says, reading.run_function(mistake.answer, part.samples)) for mistake in part.mistakes]
        return [(mistake.says, self._reworked(part.name, mistake.changes_for(part.name))) for mistake in part.mistakes]

    def _reworked(self, name: str, changes: Mapping[str, Formula]) -> float:
        """A quantity's value after a mistake, or NaN where the mistake leads to no answer."""
        try:
            with np.errstate(all="ignore"):
                return finite(name, Working(self._formulas, changes)[name])
        except (ArithmeticError, TypeError, ValueError):
            return math.nan
