"""Marks for data: curves, points, bands, bars and reference lines. ``label`` names a mark in the legend."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.checks import Array
from beamlib.view import annotations
from beamlib.view.marks import Marks, Style, path, styled
from beamlib.view.motion import Moving, Values, join, moving

MOST_POINTS = 4000  # a longer curve keeps only the highest and lowest point of each short stretch
EDGES = (-np.inf, np.inf)

_RING = np.linspace(0, 2 * np.pi, 16, endpoint=False)
MARKERS = {
    "circle": (np.cos(_RING), np.sin(_RING)),
    "square": (np.array([-0.9, 0.9, 0.9, -0.9]), np.array([-0.9, -0.9, 0.9, 0.9])),
    "diamond": (np.array([-1.25, 0, 1.25, 0]), np.array([0, -1.25, 0, 1.25])),
    "triangle": (np.array([-1.15, 1.15, 0]), np.array([-0.75, -0.75, 1.25])),
    "cross": (np.array([-1.0, 1, 0, -1, 1, 0]), np.array([-1.0, 1, 0, 1, -1, 0])),
}


def curve(x: Values, y: Values, label: str = "", **style: Any) -> Marks:
    """A curve, broken at any NaN. Without a ``colour``, a plot's curves take the next colour and dash in turn."""
    look = styled(style, colour="auto", dash="solid" if "colour" in style else "auto", width=2.2)
    return path(*_thinned(_finite(x, "x"), _finite(y, "y")), look, label=label, ghosts=True)


def points(
    x: Values,
    y: Values,
    label: str = "",
    *,
    marker: str = "circle",
    size: float = 8,
    hollow: bool = False,
    **style: Any,
) -> Marks:
    """Markers ``size`` px across: "circle", "square", "diamond", "triangle" or "cross"."""
    across, up = MARKERS[checks.choice("marker", marker, MARKERS)]
    colour = style.get("colour", "ink")
    look = styled(style, width=1.5, fill=colour, shade=0 if hollow else 1)
    return path(_finite(x, "x"), _finite(y, "y"), look, stamp=(across * size / 2, up * size / 2), label=label)


def band(
    x: Values, low: Values, high: Values, label: str = "", *, colour: str = "blue", opacity: float = 0.16
) -> Marks:
    """Shade between two curves, either of which may be one number."""
    x = moving(x, "x")
    low, high = (moving(edge) + np.zeros(x.size) for edge in (low, high))
    return path(join([x, x[::-1]]), join([low, high[::-1]]), _wash(colour, opacity), label=label)


def bars(
    x: ArrayLike, heights: Values, label: str = "", *, width: float = 0.7, base: float = 0, colour: str = "blue"
) -> Marks:
    """Bars from ``base`` to ``heights``, ``width`` wide in the units of x. On a log axis they start at its foot."""
    centres, tops = moving(x, "x").base, moving(heights, "heights")
    if centres.size != tops.size:
        raise ValueError(f"x has {centres.size} values but heights has {tops.size}. Give one height for each x.")
    sides = (centres[:, None] + width / 2 * np.array([-1, -1, 1, 1, np.nan])).ravel()
    levels = (tops[np.repeat(np.arange(tops.size), 5)] - base) * np.tile([0, 1, 1, 0, 0], tops.size) + base
    return path(sides, levels, Style(colour, 1.2, fill=colour, shade=0.55), label=label)


def hline(y: Values, text: str = "", *, side: str = "above left", label: str = "", **style: Any) -> Marks:
    """A reference line right across a panel. ``text`` stands at its right end ("… right": at its left end)."""
    look = _reference(style)
    at = (EDGES["right" not in side], y)
    return path(EDGES, y, look, label=label) + annotations.label(at, text, side, colour=look.colour, size=13, gap=5)


def vline(x: Values, text: str = "", *, side: str = "below right", label: str = "", **style: Any) -> Marks:
    """A reference line right up a panel. ``text`` stands at its top ("above …": at its foot)."""
    look = _reference(style)
    at = (x, EDGES["above" not in side])
    return path(x, EDGES, look, label=label) + annotations.label(at, text, side, colour=look.colour, size=13, gap=6)


def hspan(low: float, high: float, label: str = "", *, colour: str = "orange", opacity: float = 0.16) -> Marks:
    """Shade right across a panel, between two values of y."""
    return path([*EDGES, *EDGES[::-1]], [low, low, high, high], _wash(colour, opacity), label=label)


def vspan(low: float, high: float, label: str = "", *, colour: str = "orange", opacity: float = 0.16) -> Marks:
    """Shade right up a panel, between two values of x."""
    return path([low, low, high, high], [*EDGES, *EDGES[::-1]], _wash(colour, opacity), label=label)


def _wash(colour: str, opacity: float) -> Style:
    return Style(colour, 0, fill=colour, shade=1, opacity=opacity)


def _reference(style: dict[str, Any]) -> Style:
    return styled(style, colour="muted", dash="dashed", width=1.2)


def _finite(values: Values, name: str) -> Moving:
    found = moving(values, name)
    return Moving(np.where(np.isinf(found.base), np.nan, found.base), found.terms)


def _thinned(x: Moving, y: Moving) -> tuple[Moving, Moving]:
    if y.size <= MOST_POINTS or x.size != y.size or x.terms or y.terms or not (np.diff(x.base) >= 0).all():
        return x, y
    # The stretches are short at the start too, which a log axis spreads out.
    even, early = np.linspace(0, y.size, MOST_POINTS // 4), np.geomspace(1, y.size, MOST_POINTS // 8)
    cuts = np.unique(np.concatenate([even, early]).round().astype(int))
    keep = [0, y.size - 1]
    for start, stop in zip(cuts, cuts[1:], strict=False):
        stretch: Array = y.base[start:stop]
        keep += [start + stretch.argmin(), start + stretch.argmax()]
    return x[np.unique(keep)], y[np.unique(keep)]
