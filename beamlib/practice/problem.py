"""A problem: a statement, the choices for each given value, and its parts. It checks itself as it is made."""

import difflib
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from string import ascii_lowercase
from typing import Any

from beamlib.model.checks import choice, instance, numbers, store
from beamlib.practice import text, units
from beamlib.practice.parts import Choice, Design, Number, Part, Wrong, listed
from beamlib.practice.variant import Variant
from beamlib.practice.working import Formula, arguments, words

FORMAT = 1


class Given:
    """A value that the statement gives.

    Args:
        values: One number, or the choices that an assignment draws from. The workbook uses the first.
        unit: The unit that they are written and shown in. Formulas receive them in SI.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.practice import Given
        >>> Given([220, 180, 250], "mm").values
        (220, 180, 250)
    """

    def __init__(self, values: float | Sequence[float], unit: str = "") -> None:
        self.values = tuple(
            int(v) if v.is_integer() and abs(v) < 1e9 else v for v in numbers("values", values).tolist()
        )
        self.unit = instance("unit", unit, str, '"mm"')
        units.parse(unit)
        if not self.values:
            raise ValueError("values is empty. Give a number, or a list of choices.")


@dataclass(frozen=True)
class Problem:
    """One exercise, as the workbook, the book, the worked solution and an assignment all use it.

    Args:
        id: A label that never changes: lower-case words and digits, joined by hyphens.
        title: A few words.
        statement: Plain Markdown, in which ``<<name>>`` shows a given.
        givens: Each given value, under the name that formulas know it by.
        parts: The questions, in order.
        figure: A function of givens that returns something for ``bl.plot`` to draw.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.practice import Given, Number, Problem, Step
        >>> step = Step("It is <<A>>.", A=lambda b: b**2)
        >>> bar = Problem("bar", "A bar", "A square bar is <<b>> wide.", givens={"b": Given(20, "mm")},
        ...               parts=[Number("A", "Find its area.", "mm^2", steps=[step])])
        >>> bar.variant().judge("A", "4 cm²").message
        'Right.'
    """

    id: str
    title: str
    statement: str
    givens: Mapping[str, Given] = field(default_factory=dict, kw_only=True)
    parts: Sequence[Part] = field(kw_only=True)
    figure: Callable[..., Any] | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", instance("id", self.id, str, '"05-steel-rule"')):
            raise ValueError(f"id = {self.id!r} must be lower-case words joined by hyphens, such as '05-steel-rule'.")
        try:
            store(self, title=words("title", self.title), statement=words("statement", self.statement))
            store(self, parts=listed("parts", self.parts, Part, "Number(...)"))
            _check(self)
        except (TypeError, ValueError) as error:
            raise type(error)(f"Problem {self.id!r}: {error}") from None

    @cached_property
    def formulas(self) -> dict[str, Formula]:
        """The formula for each quantity in the solution."""
        return {name: f for part in self.parts for step in part.steps for name, f in step.formulas.items()}

    def part(self, name: str) -> Part:
        """The part with this name."""
        parts = {part.name: part for part in self.parts}
        return parts.get(name) or parts[choice("part", name, parts)]

    def letter(self, name: str) -> str:
        """What a reader calls a part: "(a)", "(b)" and so on, or nothing if it is the only one."""
        return f"({ascii_lowercase[self.parts.index(self.part(name))]})" * (len(self.parts) > 1)

    def uses(self, name: str) -> set[str]:
        """The givens and quantities that this part's answer is worked from."""
        part = self.part(name)
        tests = [requirement.holds for requirement in part.requires] if isinstance(part, Design) else []
        waiting, used = [name, *(a for test in tests for a in arguments(test))], set()
        while waiting:
            used.add(quantity := waiting.pop())
            waiting += [a for a in arguments(self.formulas.get(quantity, 0)) if a not in used]
        return used - {name}

    def needs(self, name: str) -> tuple[str, ...]:
        """The earlier parts whose answers this part's answer is worked from."""
        used = self.uses(name)
        return tuple(p.name for p in self.parts if p.name in used and isinstance(p, Number | Design))

    def variant(self, givens: Mapping[str, float] | None = None) -> Variant:
        """The problem with one value for each given, in its displayed unit. Any left out takes its first choice."""
        _known("The variant", givens or {}, self.givens, "a given")
        return Variant(self, {**{name: given.values[0] for name, given in self.givens.items()}, **(givens or {})})

    def handout(self) -> dict[str, Any]:
        """The statement, the choices of givens and the questions as plain data, with no answer, hint or solution."""
        return {
            "format": FORMAT,
            "id": self.id,
            "title": self.title,
            "statement": self.statement,
            "givens": {name: {"values": list(given.values), "unit": given.unit} for name, given in self.givens.items()},
            "parts": [part.handout() for part in self.parts],
        }


def _check(problem: Problem) -> None:
    for name, given in instance("givens", problem.givens, dict, '{"L": Given(220, "mm")}').items():
        instance(f"The given {name!r}", given, Given, 'Given([220, 180], "mm")')
    names = [part.name for part in problem.parts]
    if not 0 < len(names) <= len(ascii_lowercase) or len(set(names)) < len(names):
        raise ValueError(f"it needs 1 to 26 parts, each with a name of its own, but has {names}.")
    _check_places("the statement", problem.statement, problem.givens, "a given")
    _known("the figure", arguments(problem.figure or 0), problem.givens, "a given")
    known = list(problem.givens)
    for part in problem.parts:
        _check_steps(part, known)
        _check_part(part, problem.givens, known)


def _check_steps(part: Part, known: list[str]) -> None:
    """Check that each step uses only what came before, and add what it defines to ``known``."""
    for step in part.steps:
        for name, formula in step.formulas.items():
            if name in known:
                raise ValueError(f"{name!r} is defined twice. Give the second, in part {part.name!r}, another name.")
            _known(f"the formula for {name!r}", arguments(formula), known)
            known.append(name)
        _check_places(f"a step of part {part.name!r}", step.text, known)
    if isinstance(part, Number | Design):
        if not any(part.name in step.formulas for step in part.steps):
            raise ValueError(f"no step of part {part.name!r} gives its answer. Add Step(..., {part.name}=lambda ...).")
        if units.parse(part.unit).is_frequency and re.search(r"^f(\d|_|$)|(^|_)(hz|rpm)($|_)", part.name):
            raise ValueError(f"the formula for {part.name!r} must return rad/s, not Hz or rpm. Name it 'omega...'.")


def _check_part(part: Part, givens: Collection[str], known: Collection[str]) -> None:
    where = f"part {part.name!r}"
    shown = [part.question, *part.hints, *(mistake.says for mistake in part.mistakes)]
    if isinstance(part, Choice):
        shown += [option.text for option in part.options]
        shown += [option.reason for option in part.options if isinstance(option, Wrong)]
    if isinstance(part, Design):
        shown += [requirement.otherwise for requirement in part.requires]
        _known(f"a requirement of {where}", [a for r in part.requires for a in arguments(r.holds)], known)
    for template in shown:
        _check_places(where, words(f"A text of {where}", template), givens, "a given")
    for mistake in part.mistakes if isinstance(part, Number | Design) else ():
        changes = mistake.changes_for(part.name)
        _known(f"a mistake of {where}", [*changes, *(a for f in changes.values() for a in arguments(f))], known)


def _check_places(where: str, template: str, known: Collection[str], *what: str) -> None:
    for name, unit, _ in text.PLACE.findall(template):
        _known(where, [name], known, *what)
        units.parse(unit)
    if broken := re.search(r"<<\w.{0,20}", text.PLACE.sub("", template)):
        raise ValueError(f"{where} holds {broken[0]!r}. Write <<name>>, <<name:unit>> or <<name:unit:figures>>.")


def _known(
    where: str, names: Iterable[str], known: Collection[str], what: str = "a given or an earlier quantity"
) -> None:
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            cure = f"Did you mean {near[0]!r}?" if near else f"Known here: {', '.join(known) or 'nothing'}."
            raise ValueError(f"{where} uses {name!r}, which is not {what}. {cure}")
