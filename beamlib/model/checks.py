"""Checks of arguments. Each error names the argument, the value and the cure."""

import difflib
import math
from collections.abc import Iterable
from itertools import islice
from numbers import Integral, Real
from typing import Any, TypeGuard, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complex128]
T = TypeVar("T")

# Wide enough for a nanotube and a bridge, and narrow enough that no product of sizes overflows.
SMALLEST, LARGEST = 1e-50, 1e50
LONGEST_RANGE = 20_000_000  # a range is free to write, but not to turn into an array


def finite(name: str, value: object, unit: str = "") -> float:
    """Return ``value`` as a float, or refuse text, NaN, infinity and anything else that is not one real number."""
    if type(value) is not float:
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value.item()
        if isinstance(value, bool) or not isinstance(value, Real):
            kind = "text" if isinstance(value, str) else f"a {type(value).__name__}"
            raise TypeError(f"{name} = {value!r:.60} is {kind}. Give one plain number{_in(unit)}, without quotes.")
        try:
            value = float(value)
        except OverflowError:
            value = math.inf
    if not -LARGEST <= value <= LARGEST:
        raise ValueError(f"{name} = {value} is not a usable number. Give a finite one{_in(unit)}, below {LARGEST:g}.")
    return value


def positive(name: str, value: object, unit: str = "") -> float:
    """Return ``value`` as a float greater than zero."""
    number = finite(name, value, unit)
    if number <= 0:
        raise ValueError(f"{name} = {number:g} must be positive. Give a number above zero{_in(unit)}.")
    if number < SMALLEST:
        raise ValueError(f"{name} = {number:g} is below the limit of {SMALLEST:g}. Check its unit: all are SI.")
    return number


def non_negative(name: str, value: object, unit: str = "") -> float:
    """Return ``value`` as a float that is zero or more."""
    number = finite(name, value, unit)
    if number < 0:
        raise ValueError(f"{name} = {number:g} cannot be negative. Give zero or a positive number{_in(unit)}.")
    return positive(name, number, unit) if number else 0.0


def count(name: str, value: object, most: int, least: int = 1) -> int:
    """Return ``value`` as a whole number from ``least`` to ``most``. A slider's 3.0 counts as 3."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        number = finite(name, value)
        if not number.is_integer():
            raise TypeError(f"{name} = {value} must be a whole number, such as {max(least, round(number))}.")
        value = int(number)
    whole = int(value)
    if whole < least:
        raise ValueError(f"{name} = {whole} is too small. Ask for {least} or more.")
    if whole > most:
        raise ValueError(f"{name} = {whole:,} is past the limit of {most:,}. Ask for {most:,} or fewer.")
    return whole


def derivative(value: object) -> int:
    """Return which derivative of a shape is wanted, from 0 to 3."""
    return count("derivative", value, most=3, least=0)


def choice(name: str, value: object, options: Iterable[str]) -> str:
    """Return the option that ``value`` spells, whatever its letter case, spaces, hyphens or underscores."""
    spellings = {_plain(option): option for option in options}
    word = _plain(value) if isinstance(value, str) else None
    if word in spellings:
        return spellings[word]
    listing = ", ".join(repr(option) for option in spellings.values())
    if word is None:
        raise TypeError(f"{name} = {value!r:.60} must be a word in quotes: one of {listing}.")
    near = difflib.get_close_matches(word[:60], spellings, n=1)
    guess = f" Did you mean {spellings[near[0]]!r}?" if near else ""
    raise ValueError(f"{name} = {value!r:.60} is not known.{guess} Use one of {listing}.")


def instance(name: str, value: object, kind: type[T], example: str) -> T:
    """Return ``value`` if it is a ``kind``. Otherwise show an ``example`` of one."""
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, such as {example}, but is {value!r:.60}.")
    return value


def numbers(name: str, values: object, unit: str = "") -> Array:
    """Return one number, or a flat list of them, as a one-dimensional array of finite floats."""
    if isinstance(values, range) and values[LONGEST_RANGE:]:
        raise ValueError(f"{name} = {values!r:.60} is past the limit of {LONGEST_RANGE:,} numbers. Give fewer.")
    try:
        array = np.atleast_1d(np.asarray(values))
    except ValueError:
        array = np.array([None])
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} = {values!r:.60} must be a number or a list of numbers{_in(unit)}.")
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}. Give a number or a flat list of numbers{_in(unit)}.")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds {array[~np.isfinite(array)][0]}. Give finite numbers{_in(unit)}.")
    return array.astype(float)


def is_list(value: object) -> TypeGuard[Iterable[Any]]:
    """Whether ``value`` holds several things, as a list, an array or a generator does, and text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str | dict) and getattr(value, "ndim", 1) > 0


def listed(name: str, items: Iterable[T], most: int, cure: str = "Lump neighbours together.") -> list[T]:
    """Return up to ``most`` items as a list. More are refused without being read."""
    first = list(islice(items, most + 1))
    if len(first) > most:
        raise ValueError(f"{name} is past the limit of {most:,} entries. {cure}")
    return first


def store(frozen: object, **fields: object) -> None:
    """Put checked values into a frozen dataclass while it is being made."""
    frozen.__dict__.update(fields)


def _in(unit: str) -> str:
    return f" in {unit}" if unit else ""


def _plain(word: str) -> str:
    return word.casefold().replace("é", "e").replace("-", "").replace("–", "").replace("_", "").replace(" ", "")
