"""The four kinds of question: a number, a choice, a function to write and a design."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from keyword import iskeyword
from string import ascii_uppercase
from typing import Any, ClassVar, TypeVar

import numpy as np

from beamlib.model.checks import finite, instance, non_negative, store
from beamlib.practice import units
from beamlib.practice.working import Mistake, Step, arguments, words

T = TypeVar("T")


def listed(name: str, values: object, kind: type[T], example: str) -> tuple[T, ...]:
    """Return a list of ``kind`` as a tuple."""
    if not isinstance(values, list | tuple):
        raise TypeError(f"{name} must be a list, such as [{example}], but is {values!r:.60}.")
    return tuple(instance(f"Each of {name}", value, kind, example) for value in values)


@dataclass(frozen=True)
class Part:
    """What all questions have: a name, the words that ask it, a worked solution, hints and known mistakes."""

    kind: ClassVar[str]
    name: str
    question: str
    steps: Sequence[Step] = field(kw_only=True)
    hints: Sequence[str] = field(default=(), kw_only=True)
    mistakes: Sequence[Mistake] = field(default=(), kw_only=True)
    unit: str = field(default="", kw_only=True)
    tolerance: float = field(default=0.01, kw_only=True)

    def __post_init__(self) -> None:
        if not instance("A part's name", self.name, str, '"omega1"').isidentifier() or iskeyword(self.name):
            raise ValueError(f"The part's name {self.name!r} must be a Python name, such as 'omega1'.")
        units.parse(instance("unit", self.unit, str, '"mm"'))
        if non_negative("tolerance", self.tolerance) >= 1:
            raise ValueError(f"tolerance = {self.tolerance} is a fraction of the answer. Write 0.02 for 2%.")
        store(
            self,
            question=words("question", self.question),
            steps=listed("steps", self.steps, Step, 'Step("...")'),
            hints=tuple(words("A hint", hint) for hint in listed("hints", self.hints, str, '"Start from..."')),
            mistakes=listed("mistakes", self.mistakes, Mistake, 'Mistake("...", ...)'),
        )
        if not self.steps:
            raise ValueError(f"Part {self.name!r} has no steps. Give its worked solution as steps=[Step(...)].")

    def handout(self) -> dict[str, Any]:
        """What a student needs in order to answer, and nothing of the solution."""
        return {"name": self.name, "kind": self.kind, "question": self.question, "unit": self.unit}


@dataclass(frozen=True)
class Number(Part):
    """A question whose answer is a number with a unit.

    Args:
        name: The part's label, and the quantity in its steps that is the answer (in SI; a frequency in rad/s).
        question: Markdown.
        unit: The unit to answer in, or ``""`` for a pure number.
        tolerance: The error allowed, as a fraction of the answer.
        margin: The error allowed in ``unit``, where that is the larger. An answer of zero needs one.
    """

    kind = "number"
    unit: str
    margin: float = field(default=0.0, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        non_negative("margin", self.margin)


@dataclass(frozen=True)
class Right:
    """The right option of a choice."""

    text: str


@dataclass(frozen=True)
class Wrong:
    """A wrong option of a choice, and the reason that a student who picks it is given."""

    text: str
    reason: str


@dataclass(frozen=True)
class Choice(Part):
    """A multiple-choice question. Its options are lettered in the order written: one ``Right``, the rest ``Wrong``."""

    kind = "choice"
    options: Sequence[Right | Wrong]

    def __post_init__(self) -> None:
        super().__post_init__()
        options = listed("options", self.options, object, 'Right("...")')
        rights, wrongs = (sum(isinstance(option, kind) for option in options) for kind in (Right, Wrong))
        if rights != 1 or not 0 < wrongs == len(options) - 1 < len(ascii_uppercase):
            raise ValueError(f"Part {self.name!r} needs one Right(text) option, and 1 to 25 Wrong(text, reason).")
        if self.mistakes:
            raise ValueError(f"Part {self.name!r} is a choice. Put its mistakes in its Wrong(text, reason) options.")

    def lettered(self) -> dict[str, Right | Wrong]:
        """The options under their letters."""
        return dict(zip(ascii_uppercase, self.options, strict=False))

    def handout(self) -> dict[str, Any]:
        return {**super().handout(), "options": [option.text for option in self.options]}


@dataclass(frozen=True)
class Function(Part):
    """A function for the student to write, which is checked on sample inputs.

    Args:
        name: The name of the student's function.
        question: Markdown.
        solution: A right function, written with ``def``. It takes and returns SI values: numbers or arrays.
        samples: A tuple of arguments for each check. A list among them is passed as an array.
        unit: The SI unit of what it returns.
    """

    kind = "function"
    solution: Callable[..., Any]
    samples: Sequence[Sequence[Any]]
    tolerance: float = field(default=0.001, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not callable(self.solution):
            raise TypeError(f"solution = {self.solution!r:.60} must be a function: give its name, with no brackets.")
        names = arguments(self.solution)
        samples = listed("samples", self.samples, tuple, "(0.3, 2.0)")
        if not samples or any(len(sample) != len(names) for sample in samples):
            raise ValueError(f"Part {self.name!r} needs samples that each hold a value for ({', '.join(names)}).")
        if units.parse(self.unit).size != 1:
            raise ValueError(f"unit = {self.unit!r}: a function returns SI values. Use {units.si_name(self.unit)!r}.")
        if not all(callable(mistake.answer) and not mistake.changes for mistake in self.mistakes):
            raise ValueError(f"Each mistake of part {self.name!r} is a wrong function: Mistake(says, function).")

    def handout(self) -> dict[str, Any]:
        samples = [[np.asarray(value).tolist() for value in sample] for sample in self.samples]
        return {**super().handout(), "arguments": list(arguments(self.solution)), "samples": samples}


@dataclass(frozen=True)
class Require:
    """A requirement of a design: a formula that is true when it is met, and what to say when it is not."""

    holds: Callable[..., Any]
    otherwise: str


@dataclass(frozen=True)
class Design(Part):
    """A question with many right answers: any value that meets every requirement.

    Args:
        name: The part's label, the student's value in ``requires``, and one good answer in its steps.
        question: Markdown.
        unit: The unit to answer in.
        within: The least and the greatest value worth judging, in ``unit``.
        requires: The requirements. With none, any value ``within`` the range is right.
    """

    kind = "design"
    unit: str
    within: tuple[float, float] = field(kw_only=True)
    requires: Sequence[Require] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        ends = [finite("within", end, self.unit) for end in listed("within", self.within, object, "20, 500")]
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise ValueError(f"within = {self.within} must be the least and the greatest value, such as (20, 500).")
        listed("requires", self.requires, Require, 'Require(lambda d: d < 0.05, "Too thick.")')
