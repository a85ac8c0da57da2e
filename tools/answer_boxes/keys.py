"""Boils each part down to plain numbers and messages, so that the book's script needs no physics."""

from itertools import pairwise
from typing import Any

import numpy as np

from beamlib.practice import reading, units
from beamlib.practice.judging import ROUND_OFF, agrees
from beamlib.practice.parts import Choice, Design, Function, Number, Part
from beamlib.practice.variant import Variant

SCAN = 120  # trial designs, between which each change of verdict is then bisected
TYPED = 1e-3  # the tightest tolerance for a function's result, which is typed in by hand


def key(variant: Variant, part: Part) -> dict[str, Any]:
    """All that the script needs to judge one part. Numbers are in SI units."""
    name = part.name
    shared = {"unit": part.unit, "tolerance": part.tolerance, "hints": [variant.fill(hint) for hint in part.hints]}
    if isinstance(part, Choice):
        return shared | {"kind": "choice", "options": len(part.options), "mistakes": variant.mistakes(name)}
    if isinstance(part, Design):
        return shared | {"kind": "design", "mistakes": variant.recognised(name), **_bands(variant, part)}
    if isinstance(part, Function):
        _, right, mistakes = probe(variant, part)
        return shared | {
            "kind": "number",
            "right": right,
            "mistakes": mistakes,
            "tolerance": max(part.tolerance, TYPED),
        }
    assert isinstance(part, Number)
    numbers = {"right": variant.answer(name), "margin": units.to_si(part.margin, part.unit)}
    return shared | {"kind": "number", "mistakes": variant.recognised(name), **numbers}


def probe(variant: Variant, part: Function) -> tuple[str, float, list[tuple[str, float]]]:
    """The one call of a function that shows up most mistakes: its code, its right result, and its wrong ones."""
    calls = []
    for sample in part.samples:
        result = np.asarray(part.solution(*reading.as_arguments(sample)), dtype=float)
        shown = ", ".join(_code(value) for value in sample)
        for place in np.ndindex(result.shape):
            calls.append(f"{part.name}({shown})" + "".join(f"[{index}]" for index in place))
    right = variant.answer(part.name)
    wrongs = [(says, wrong) for says, wrong in variant.mistakes(part.name) if len(wrong) == len(right)]
    typical = float(np.median(np.abs(right)))

    def shows(at: int) -> list[tuple[str, float]]:
        return [(says, x[at]) for says, x in wrongs if not agrees(x[at], right[at], 2 * max(part.tolerance, TYPED))]

    def merit(at: int) -> tuple[bool, int, bool]:
        return abs(right[at]) > 1e-6 * typical, len(shows(at)), not right[at].is_integer()

    best = max(range(len(right)), key=merit)
    return calls[best], right[best], shows(best)


def _code(value: Any) -> str:
    if np.ndim(value):
        return f"np.array({np.asarray(value).tolist()})"
    number = np.asarray(value).item()
    if isinstance(number, float) and abs(number) >= 1e6:
        return np.format_float_scientific(number, trim="-", exp_digits=1).replace("+", "")
    return repr(number)


def _bands(variant: Variant, part: Design) -> dict[str, Any]:
    """The values at which a design's verdict changes, and the unmet requirements below, between and above them."""
    low, high = (units.to_si(end, part.unit) for end in part.within)
    spaced = np.geomspace(low, high, SCAN) if low > 0 else np.linspace(low, high, SCAN)
    trials = sorted({low - (high - low), *spaced.tolist(), variant.answer(part.name), high + (high - low)})
    judged = [(value, variant.unmet(part, value)) for value in trials]
    edges, unmet = [], [judged[0][1]]
    waiting = list(pairwise(judged))[::-1]
    while waiting:
        (a, below), (b, above) = waiting.pop()
        if below != above and b - a <= ROUND_OFF / 10 * max(abs(a), abs(b), ROUND_OFF * (high - low)):
            edges.append(float(np.nextafter(b, a)) if below else a)  # an edge belongs to the band below it
            unmet.append(above)
        elif below != above:
            middle = ((a + b) / 2, variant.unmet(part, (a + b) / 2))
            waiting += [(middle, (b, above)), ((a, below), middle)]
    return {"edges": edges, "unmet": unmet}
