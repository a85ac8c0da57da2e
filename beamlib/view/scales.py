"""An axis: its limits and its ticks. A log axis holds the logarithms, so that renderers only draw straight scales."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from beamlib.model import checks
from beamlib.model.checks import Array
from beamlib.view import lettering

TICK_SIZE = 12.0  # px
Limits = tuple[float | None, float | None] | None
Ticks = Sequence[float] | Array | Mapping[float, str] | None


@dataclass(frozen=True)
class Axis:
    """The range that a panel shows in one direction. An axis with no ticks is not drawn."""

    low: float
    high: float
    label: str = ""
    ticks: tuple[tuple[float, str], ...] = ()
    log: bool = False

    @property
    def span(self) -> float:
        """From end to end."""
        return self.high - self.low


def limits(name: str, given: Limits, values: Array, margin: float, log: bool = False) -> tuple[float, float]:
    """The limits that were given, with any that are missing taken from the values."""
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    room = margin * (high - low) if high - low > 1e-12 * max(abs(low), abs(high)) else 0.5 * (abs(low) or 1)
    found = [low if low == 0 < high and not log and name == "ylim" else low - room, high + room]
    if given is not None and not (isinstance(given, Sequence | np.ndarray) and len(given) == 2):
        raise TypeError(f"{name} = {given!r:.60} must be a pair (low, high), either of which may be None.")
    for i, value in enumerate((None, None) if given is None else given):
        if value is not None:
            found[i] = math.log10(checks.positive(name, value)) if log else checks.finite(name, value)
    if found[0] >= found[1]:
        if given is None or given[0] is not None and given[1] is not None:
            raise ValueError(f"{name} = {given!r:.60} is empty. Give the lower limit first.")
        found = [found[0], found[0] + 1] if given[1] is None else [found[1] - 1, found[1]]
    return found[0], found[1]


def axis(low: float, high: float, label: str, given: Ticks, log: bool, most: int, room: float = math.inf) -> Axis:
    """An axis with the given ticks, or with at most ``most`` round ones whose labels fit in ``room`` px."""
    if given is None:
        while True:
            ticks = _log_ticks(low, high, most) if log else _even_ticks(low, high, most)
            if most <= 3 or sum(lettering.width(text, TICK_SIZE) + 12 for _, text in ticks) <= room:
                break
            most -= 1
    else:
        named = given.items() if isinstance(given, Mapping) else ((value, number(value)) for value in given)
        ticks = [(math.log10(value) if log else float(value), str(text)) for value, text in named]
    near = 1e-9 * (high - low)
    lettering.runs(label)
    return Axis(low, high, label, tuple(tick for tick in ticks if low - near <= tick[0] <= high + near), log)


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least this large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))


def number(value: float) -> str:
    """A number as a tick or a slider shows it."""
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value + 0.0:.10g}".replace("-", "−")
    digits, power = f"{value:.5e}".split("e")
    factor = f"{float(digits):g}×".replace("-", "−")
    return f"{factor.removesuffix('1×') if abs(float(digits)) == 1 else factor}10$^{{{int(power)}}}$"


def _even_ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    step = round_step((high - low) / most)
    return [
        (k * step, number(k * step)) for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]


def _log_ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    if high - low < 0.9:
        return [(math.log10(value), text) for value, text in _even_ticks(10**low, 10**high, most - 1) if value > 0]
    if high - low < 2.2 and most > 4:
        values = [factor * 10.0**power for power in range(math.floor(low), math.ceil(high) + 1) for factor in (1, 2, 5)]
        return [
            (math.log10(value), number(value)) for value in values if low - 1e-9 <= math.log10(value) <= high + 1e-9
        ]
    step = math.ceil((high - low) / most)
    powers = [power for power in range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1) if power % step == 0]
    short = low > -3.5 and high < 4.5
    return [(power, number(10.0**power) if short or power == 0 else f"10$^{{{power}}}$") for power in powers]
