"""A solution as named quantities, each a formula of earlier ones. A mistake replaces some, and the rest follow."""

import inspect
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from beamlib.model.checks import instance

Formula = Callable[..., Any] | float


@lru_cache(maxsize=4096)
def _signature(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(name for name, p in inspect.signature(function).parameters.items() if p.default is p.empty)


def arguments(formula: Formula) -> tuple[str, ...]:
    """The names of the quantities that a formula needs."""
    return _signature(formula) if callable(formula) else ()


def words(name: str, value: object) -> str:
    """Return text without the indentation of the file that it was written in."""
    text = inspect.cleandoc(instance(name, value, str, '"Some words."'))
    if not text.strip():
        raise ValueError(f"{name} is empty. Write some words.")
    if any(mark in str(value) for mark in "\a\b\f\r\t\v"):
        raise ValueError(f'{name} = {text!r:.60} holds a control character. Put r before the quotes: r"$\\rho$".')
    return text


class Step:
    """One step of a worked solution: its words, and the quantities that it works out.

    Args:
        text: Markdown, in which ``<<name>>`` or ``<<name:unit>>`` shows a value.
        **formulas: For each new quantity, a constant or a function of givens and earlier quantities, all in SI.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.practice import Step
        >>> list(Step("The area is <<A:mm^2>>.", A=lambda b, h: b * h).formulas)
        ['A']
    """

    def __init__(self, text: str, /, **formulas: Formula) -> None:
        self.text = words("A step's text", text)
        self.formulas = formulas


class Mistake:
    """A known mistake: what to tell the student, and how it changes the working.

    Args:
        says: Plain words that name the mistake without giving the answer.
        answer: A formula for the wrong answer itself. For a function part, the wrong function.
        **changes: Formulas to use in place of givens or quantities. Their own arguments get the right values.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.practice import Mistake
        >>> list(Mistake("That is a weight, not a mass.", m=lambda m: 9.81 * m).changes)
        ['m']
    """

    def __init__(self, says: str, answer: Formula | None = None, /, **changes: Formula) -> None:
        self.says = words("A mistake's message", says)
        if answer is None and not changes:
            raise ValueError(f"The mistake {says!r:.60} changes nothing. Add a formula, such as m=lambda m: 9.81 * m.")
        self.answer = answer
        self.changes = changes

    def changes_for(self, part: str) -> dict[str, Formula]:
        """What it replaces in the working of this part."""
        return self.changes if self.answer is None else {**self.changes, part: self.answer}


class Working:
    """The value of each quantity, worked out when it is first asked for."""

    def __init__(self, formulas: Mapping[str, Formula], changes: Mapping[str, Formula] | None = None) -> None:
        self._formulas = formulas
        self._changes = changes or {}
        self._values: dict[str, Any] = {}
        self._right = Working(formulas) if changes else self

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            changed = name in self._changes
            self._values[name] = self._right.apply(self._changes[name]) if changed else self.apply(self._formulas[name])
        return self._values[name]

    def apply(self, formula: Formula) -> Any:
        """The value of any formula of these quantities."""
        return formula(**{name: self[name] for name in arguments(formula)}) if callable(formula) else formula
