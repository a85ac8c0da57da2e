"""The checks in a workbook: each answers at once with "right", the mistake that it recognises, or a hint."""

import sys
from collections import Counter
from dataclasses import dataclass
from html import escape
from typing import Any

from beamlib.analysis.results import Table
from beamlib.model.checks import choice
from beamlib.practice import bank, text, units
from beamlib.practice.judging import Verdict
from beamlib.practice.parts import Design, Number, Part
from beamlib.practice.reading import say
from beamlib.practice.variant import Variant

# For each status: a sign, and a colour that shows on both light and dark pages.
LOOKS = {
    "right": ("✓", "#1a9870"),
    "wrong": ("✗", "#d55e00"),
    "unread": ("?", "#3c8fd0"),
    "hint": ("→", "#3c8fd0"),
    "blank": ("○", "#888888"),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """What a check shows."""

    status: str
    lines: tuple[str, ...]

    def __repr__(self) -> str:
        return "\n".join(self.lines)

    def _repr_html_(self) -> str:
        sign, colour = LOOKS[self.status]
        style = f"display:flex;gap:.6em;padding:.5em .8em;border-left:4px solid {colour};background:{colour}1a"
        lines = "<br>".join(escape(line) for line in self.lines)
        return (
            f'<div role="status" class="beamlib-feedback tex2jax_ignore mathjax_ignore" style="{style}">'
            f'<b aria-hidden="true" style="color:{colour}">{sign}</b><span>{lines}</span></div>'
        )


class Workbook:
    """The exercises of one chapter. ``bl.workbook`` makes one."""

    def __init__(self, problems: bank.ProblemFile) -> None:
        self._title = problems.title
        self._variants = {problem.id: problem.variant() for problem in problems.problems}
        self._parts = {f"{id}.{p.name}": (v, p) for id, v in self._variants.items() for p in v.problem.parts}
        self._hints_seen: Counter[str] = Counter()
        self._status: dict[str, str] = {}

    def __repr__(self) -> str:
        return f"Workbook: {self._title} ({len(self._variants)} exercises)"

    def check(self, label: str, answer: object = ..., unit: object = None, *extra: object) -> None:
        """Show whether an answer is right. If it is not, name the mistake or give the next hint.

        Args:
            label: The part's label, as the workbook gives it.
            answer: A number, text such as ``"23.4 Hz"``, the letter of an option, or a function.
            unit: The number's unit. Any unit of the right kind is converted.
            extra: Never used. It catches a decimal comma, which Python reads as two numbers.
        """
        label = self._label(label)
        variant, part = self._parts[label]
        verdict = variant.judge(part.name, answer, extra or unit)
        self._status[label] = verdict.status
        lines = [verdict.message]
        if isinstance(verdict.value, float):
            lines.append(f"You gave {_shown(verdict.value, part)}.")
        if verdict.status == "wrong" and not verdict.mistakes:
            lines += self._next_hint(label)
        _show(Feedback(verdict.status, tuple(lines)))

    def hint(self, label: str) -> None:
        """Show the next hint for a part."""
        _show(Feedback("hint", tuple(self._next_hint(self._label(label)))))

    def figure(self, problem: str) -> Any:
        """The picture that goes with an exercise."""
        from beamlib.view.plotting import plot

        variant = self._variant(problem)
        if variant.problem.figure is None:
            raise ValueError(f"problem = {problem!r} has no figure.")
        return plot(variant.working.apply(variant.problem.figure))

    def progress(self) -> Table:
        """How each exercise stands, by the checks that have been run since the workbook was opened."""
        rows = []
        for number, (id, variant) in enumerate(self._variants.items(), 1):
            problem = variant.problem
            left = [part.name for part in problem.parts if self._status.get(f"{id}.{part.name}") != "right"]
            to_do = " ".join(["to do", *map(problem.letter, left)]).strip()
            rows.append([f"{number}. {problem.title}", to_do if left else "done"])
        right = sum(status == "right" for status in self._status.values())
        return Table(f"{right} of {len(self._parts)} parts right", ["exercise", "progress"], rows)

    def common_mistakes(self, problem: str) -> None:
        """Put each known wrong answer to an exercise through its check, and print what the check says."""
        variant = self._variant(problem)
        for part in variant.problem.parts:
            for says, wrong in variant.mistakes(part.name):
                _require_recognised(says, variant.judge(part.name, wrong, units.si_name(part.unit)))
                shown = _shown(wrong, part) if isinstance(wrong, float) else wrong if isinstance(wrong, str) else ""
                print(f"{variant.problem.letter(part.name)} {shown}{': ' * bool(shown)}{says}".strip())

    def _label(self, label: str) -> str:
        return label if isinstance(label, str) and label in self._parts else choice("label", label, self._parts)

    def _variant(self, problem: str) -> Variant:
        return self._variants[choice("problem", problem, self._variants)]

    def _next_hint(self, label: str) -> list[str]:
        """The next hint. Once all have been seen, the last of them and a pointer to the solution."""
        variant, part = self._parts[label]
        self._hints_seen[label] += 1
        count, seen = len(part.hints), self._hints_seen[label]
        number = min(seen, count)
        hint = [say("hint", number=number, count=count, hint=variant.fill(part.hints[number - 1]))] if count else []
        return hint + [say("no_more_hints")] * (seen > count)


def workbook(name: str) -> Workbook:
    """Open the checks for a chapter's exercises.

    Args:
        name: The chapter, such as ``"05-cantilever"``, or the path of a problem file, ending in ``.py``.

    Returns:
        A workbook, with ``check(label, answer, unit)``, ``hint(label)`` and ``progress()``.

    Example:
        >>> import beamlib as bl
        >>> workbook = bl.workbook("05-cantilever")
        >>> workbook.check("05-steel-rule.omega1", "7,2 hz")
        Not yet. You may not have squared λL. The frequency goes as (λL)².
        You gave 7.200 Hz.
    """
    return Workbook(bank.load(name) if str(name).endswith(".py") else bank.chapter(name))


def _shown(value: float, part: Part) -> str:
    """A value in the part's unit, with round-off about zero left out."""
    assert isinstance(part, Number | Design)
    if isinstance(part, Number) and abs(units.from_si(value, part.unit)) < 1e-6 * part.margin:
        value = 0.0
    return text.fill("<<value>>", lambda _: (value, part.unit, not part.tolerance)).replace("\u00a0", " ")


def _require_recognised(says: str, verdict: Verdict) -> None:
    if says not in verdict.mistakes:
        raise ValueError(f"The mistake {says!r} is not recognised with these givens. The check says: {verdict.message}")


def _show(feedback: Feedback) -> None:
    """Display at once, so that a check works in the middle of a cell, or before a semicolon."""
    shell = "IPython" in sys.modules and sys.modules["IPython"].get_ipython()
    if shell:
        sys.modules["IPython.display"].display(feedback)
    else:
        print(feedback)
