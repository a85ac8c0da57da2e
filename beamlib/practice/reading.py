"""Reading what a student typed. Nothing is ever evaluated. The book's script follows this file step for step."""

import json
import math
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from numbers import Real
from pathlib import Path
from string import ascii_uppercase
from typing import Any

import numpy as np

from beamlib.practice import units

FEEDBACK = json.loads(Path(__file__).with_name("feedback.json").read_text(encoding="utf-8"))
LONGEST = 100  # characters in an answer
MOST_VALUES = 1000  # numbers that a function may return for one sample

_NUMBER = re.compile(
    r"([+-]?) ?(?:10\^([+-]?[0-9]+)"
    r"|([0-9]{1,3}(?:[ '’_][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)"
    r"(?:(?: ?[eE]| ?[xX*] ?10\^)([+-]?[0-9]+)| ?/ ?([1-9][0-9]*))?)"
)
# Each way to write the digits, and the mark that it uses between thousands.
_DIGITS = (
    (r"[0-9]*[.,]?[0-9]*", ""),
    (r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?", ","),
    (r"[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?", "."),
)


class Unreadable(ValueError):
    """An answer that cannot be judged. The message is meant for the student."""


def say(message: str, **fields: object) -> str:
    """One of the messages in feedback.json."""
    return FEEDBACK["say"][message].format(**fields)


def is_blank(answer: object) -> bool:
    """Whether this is ``None``, ``...`` or empty text."""
    return answer is None or answer is ... or (isinstance(answer, str) and units.tidy(answer) in ("", "...", "…"))


def read_quantity(answer: object, unit: object, expected: str) -> float:
    """Read an answer as a value in SI units.

    Args:
        answer: A number, text such as ``"23,4 hz"``, or a pair of a number and its unit.
        unit: The answer's unit, or ``None``. A unit written in the answer itself comes first.
        expected: The unit that the question asks for. Any other of the same kind is converted.

    Raises:
        Unreadable: With a message that says what to type instead.
    """
    if isinstance(answer, tuple | list) and len(answer) == 2 and isinstance(answer[1], str):
        answer, unit = answer
    if unit is not None and not isinstance(unit, str):
        raise Unreadable('The unit must be text in quotes, as in 12.3, "mm". In Python, decimals follow a point.')
    number, written = _split(answer) if isinstance(answer, str) else (_one_number(answer), "")
    value = number * _size(written or units.tidy(unit or ""), expected)
    if not math.isfinite(value):
        raise Unreadable(say("not_finite"))
    return value


def has_unit(answer: object) -> bool:
    """Whether this is text with a unit of its own, such as ``"147 rad/s"``."""
    try:
        return isinstance(answer, str) and bool(_split(answer)[1])
    except Unreadable:
        return False


def read_letter(answer: object, options: int) -> str:
    """Read ``"b"``, ``"(B)"`` or ``"B."`` as ``"B"``."""
    letters = ascii_uppercase[:options]
    letter = units.tidy(answer).strip("(). ").upper() if isinstance(answer, str) else ""
    if len(letter) != 1 or letter not in letters:
        raise Unreadable(say("letter", last=letters[-1]))
    return letter


def run_function(function: object, samples: Sequence[Sequence[Any]]) -> list[float]:
    """Call a student's function on each sample, and return all that it gives as one flat list. Empty if unwritten."""
    if not callable(function):
        raise Unreadable("Give the function itself: its name, with no brackets or quotes.")
    results = [_call(function, sample) for sample in samples]
    if all(result is ... for result in results):
        return []
    return [number for result in results for number in _returned(result)]


def as_arguments(sample: Sequence[Any]) -> list[Any]:
    """A sample as a function receives it: each list becomes a new array, which the function is free to change."""
    return [np.array(value) if isinstance(value, list | tuple | np.ndarray) else value for value in sample]


def _call(function: Callable[..., object], sample: Sequence[Any]) -> object:
    try:
        with np.errstate(all="ignore"):
            return function(*as_arguments(sample))
    except (Exception, SystemExit) as error:
        shown = ", ".join(str(np.asarray(value).tolist()) for value in sample)
        raise Unreadable(
            f"Your function stopped with {type(error).__name__} ({error!s:.200}) when it was given ({shown}). "
            "Call it with those values in a cell of your own to see where."
        ) from None


def _returned(result: object) -> list[float]:
    if result is None:
        raise Unreadable("Your function returned nothing. End it with a return line: printing is not enough.")
    try:
        array = np.asarray(result)
        values = None if array.dtype.kind in "USbc" or array.size > MOST_VALUES else array.astype(float).ravel()
    except (TypeError, ValueError, OverflowError):
        values = None
    if values is None or values.size == 0:
        raise Unreadable(f"Your function must return real numbers, with no unit, but it returned {result!r:.60}.")
    if not np.isfinite(values).all():
        raise Unreadable("Your function returned NaN or infinity. Look for an overflow or a division by zero.")
    return values.tolist()


def _one_number(answer: Any) -> float:
    if isinstance(answer, np.ndarray | list | tuple):
        values = answer.ravel() if isinstance(answer, np.ndarray) else answer
        if len(values) != 1:
            raise Unreadable(
                f"That is {len(values)} values, and this part asks for one. In Python, decimals follow a point."
            )
        answer = values[0]
    if isinstance(answer, complex | np.complexfloating):
        raise Unreadable("That number is complex. Look for the root of a negative number, or take its magnitude.")
    if isinstance(answer, bool) or not isinstance(answer, Real | Decimal):
        raise Unreadable(f"That is a {type(answer).__name__}, and this part asks for one number.")
    try:
        return float(answer)
    except (OverflowError, ValueError):
        return math.inf


def _split(answer: str) -> tuple[float, str]:
    """The number at the start of the text, and the unit after it."""
    text = re.sub(r"^(?:[^0-9=≈ ][^=≈ ]* ?[=≈])?[=≈~ ]*", "", units.tidy(answer))  # as in "f1 = 23.4 Hz"
    if len(text) > LONGEST:
        raise Unreadable(say("too_long"))
    match = _NUMBER.match(text)
    rest = text[match.end() :].strip() if match else ""
    digits = _plain_digits(match[3] or "1") if match else None
    if not match or not digits or not re.match(r"$|1 ?/|[A-Za-zµ°%/(\[]", rest):
        raise Unreadable(say("no_number", text=text))
    return float(f"{match[1]}{digits}e{match[2] or match[4] or 0}") / float(match[5] or 1), rest


def _plain_digits(digits: str) -> str | None:
    if re.fullmatch("[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise Unreadable(say("comma", text=digits, whole=digits.replace(",", ""), decimal=digits.replace(",", ".")))
    digits = re.sub("[ '’_]", "", digits).rstrip(".,")
    for pattern, thousands in _DIGITS:
        if re.fullmatch(pattern, digits):
            return digits.replace(thousands, "").replace(",", ".")
    return None


def _size(written: str, expected: str) -> float:
    """The size in SI of the student's unit, if it is of the right kind."""
    asked, shown = units.parse(expected), units.pretty(expected)
    wanted = f"an answer in {shown}, or another unit of that kind" if expected else "a pure number"
    if expected and not written:
        raise Unreadable(say("no_unit", unit=shown))
    try:
        found = units.parse(written)
    except (ValueError, OverflowError):
        raise Unreadable(say("unknown_unit", text=written[:LONGEST], wanted=wanted)) from None
    if found.powers[:3] != asked.powers[:3]:
        raise Unreadable(say("wrong_kind", text=written, found=found.kind, wanted=wanted))
    if asked.is_frequency and not found.is_frequency:
        raise Unreadable(say("per_time", text=written))
    if asked.is_rate and not asked.is_frequency and found.is_frequency and found.size != 1:
        raise Unreadable(say("not_per_time", unit=shown))
    return found.size
