"""Putting numbers into a problem's words: ``<<L>>``, ``<<omega:Hz>>`` or ``<<omega:Hz:3>>``."""

import re
from collections.abc import Callable, Mapping

import numpy as np

from beamlib.analysis.results import figures
from beamlib.practice import units

PLACE = re.compile(r"<<\s*(\w+)\s*(?::([^:<>]*))?(?::(\d+))?>>")
FIGURES = 4


def fill(template: str, look_up: Callable[[str], tuple[object, str, bool]]) -> str:
    """Fill each place. ``look_up`` gives a name's SI value, its own unit, and whether it is exact, as a given is."""

    def shown(place: re.Match[str]) -> str:
        value, own_unit, exact = look_up(place[1])
        unit = own_unit if place[2] is None else place[2].strip()
        in_maths = len(re.findall(r"(?<!\\)\$\$?", template[: place.start()])) % 2 == 1
        numbers = np.ravel(np.asarray(value, dtype=float)) / units.parse(unit).size
        whole = np.asarray(value).dtype.kind in "iu" and not unit
        digits = int(place[3]) if place[3] else None if whole or (exact and _is_short(numbers)) else FIGURES
        listed = ", ".join(_number(number, digits, in_maths) for number in numbers)
        return listed + _unit(unit, in_maths)

    return PLACE.sub(shown, template)


def fill_givens(template: str, givens: Mapping[str, tuple[float, str]]) -> str:
    """Fill a statement or a question from each given's displayed value and unit. It needs no problem file."""
    return fill(template, lambda name: (units.to_si(*givens[name]), givens[name][1], True))


def quantity(value: float, unit: str) -> str:
    """A displayed value with its unit, as plain text."""
    return _number(value, None, False) + _unit(unit, False)


def _is_short(numbers: np.ndarray) -> bool:
    return all(f"{number:.7g}" == f"{number:.12g}" for number in numbers)


def _number(value: float, digits: int | None, in_maths: bool) -> str:
    written = f"{value:.10g}" if digits is None else figures(float(f"{value:.{digits}g}"), digits)
    mantissa, _, power = written.partition("e")
    if in_maths:
        return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa
    return (units.pretty(f"{mantissa} × 10^{int(power)}") if power else mantissa).replace("-", "−")


def _unit(unit: str, in_maths: bool) -> str:
    if unit in ("deg", "°"):
        return r"^\circ" if in_maths else "°"
    if not unit or not in_maths:
        return unit if unit in ("", "%") else "\u00a0" + units.pretty(unit)
    if unit == "%":
        return r"\%"
    symbols = re.sub(r"\^([+-]?\d+)", r"^{\1}", unit).replace(" ", r"\,").replace("µ", r"\mu ")
    return rf"\ \mathrm{{{symbols}}}"
