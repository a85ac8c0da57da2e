"""Units of answers. The table is units.json, which the book's answer boxes read too.

An angle counts as a dimension, and a hertz is one cycle (2π radians) a second. So 1 Hz is never 1 rad/s.
"""

import json
import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

TABLE = json.loads(Path(__file__).with_name("units.json").read_text(encoding="utf-8"))
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"

_EXACT = {name: unit for unit in TABLE["units"] for name in unit["names"]}
_ANY_CASE = {name.lower(): unit for name, unit in _EXACT.items() if not unit.get("exact")}
_FACTOR = re.compile(r"[ *.-]*(?:(/)|([A-Za-zµ°%]+)(?:\^?([+-]?[0-9]))?)")


class Unit(NamedTuple):
    """A unit's size in SI, and its powers of kg, m, s and rad."""

    size: float
    powers: tuple[int, ...]

    @property
    def is_rate(self) -> bool:
        """Whether it is something per unit time: 1/s, rad/s, Hz or rpm."""
        return self.powers[:3] == (0, 0, -1)

    @property
    def is_frequency(self) -> bool:
        """Whether it is an angle per unit time: rad/s, Hz or rpm."""
        return self.powers == (0, 0, -1, 1)

    @property
    def kind(self) -> str:
        """What it measures, in words."""
        return TABLE["kinds"].get(",".join(map(str, self.powers[:3])), "another kind of quantity")


def tidy(text: str) -> str:
    """Spell typeset signs, superscripts and spaces as a keyboard would."""
    text = re.sub(f"[{RAISED}]+", lambda run: "^" + run[0].translate(str.maketrans(RAISED, LOWERED)), text)
    text = re.sub("[\u200b\ufeff]", "", text).replace("**", "^").replace("μ", "µ").replace("º", "°")
    text = re.sub("[×·⋅]", "*", re.sub("[−–—‐‑]", "-", text))
    text = re.sub(r"\s+", " ", text).strip()
    return re.sub(r" ?\^ ?(?:[({]([+-]?[0-9]+)[)}])?", r"^\1", text)


@lru_cache(maxsize=512)
def parse(text: str) -> Unit:
    """Read a unit such as ``"kg m^2"``. Whatever follows a slash is divided by."""
    rest = re.sub(r"\bper\b", "/", tidy(text).replace("per cent", "%").replace("r.p.m", "rpm"))
    rest = re.sub("[A-Za-z]+", lambda word: TABLE["joined"].get(word[0], word[0]), rest)
    rest = re.sub(r"^1 ?(?=/|$)", "", re.sub(r"[()\[\]]", " ", rest).strip()).rstrip(". ")
    size, powers, side = 1.0, (0, 0, 0, 0), 1
    while rest:
        factor = _FACTOR.match(rest)
        unit = factor and factor[2] and (_EXACT.get(factor[2]) or _ANY_CASE.get(factor[2].lower()))
        if not factor or not (unit or factor[1]) or rest.endswith("/"):
            raise ValueError(f"unit = {text!r} is not known. Write it like 'mm', 'rad/s', 'kg m^2' or 'N m/rad'.")
        if unit:
            power = side * int(factor[3] or 1)
            size *= unit["size"] ** power
            powers = tuple(old + power * new for old, new in zip(powers, unit["powers"], strict=True))  # type: ignore[assignment]
        else:
            side = -1
        rest = rest[factor.end() :]
    return Unit(size, powers)


def to_si(value: float, unit: str) -> float:
    """Convert from this unit to SI, with frequencies in rad/s."""
    return value * parse(unit).size


def from_si(value: float, unit: str) -> float:
    """Convert from SI, with frequencies in rad/s, to this unit."""
    return value / parse(unit).size


def si_name(unit: str) -> str:
    """The SI unit of the same kind: ``"N/m"`` for ``"kN/mm"``, ``"rad/s"`` for ``"Hz"``, and ``"1"`` for ``"%"``."""
    size, powers = parse(unit)
    if size == 1:
        return unit
    usual = ("rad/s", "Pa", "N", "N/m", "m/N", "N m", "N m/rad", "N m^2", "N s", "N s/m", "W", "kg/m", "kg/m^3", "m/s")
    bases = zip(("kg", "m", "s", "rad"), powers, strict=True)
    spelt = " ".join(base if power == 1 else f"{base}^{power}" for base, power in bases if power)
    return next((name for name in usual if parse(name).powers == powers), spelt or "1")


def pretty(unit: str) -> str:
    """Write a unit's powers as superscripts."""
    return re.sub(r"\^([+-]?[0-9]+)", lambda power: power[1].translate(str.maketrans(LOWERED, RAISED)), unit)
