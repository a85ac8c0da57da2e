"""Panels: a plot with axes, or a diagram with none. All that does not depend on the page's width is settled here."""

import math
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np

from beamlib.model import checks
from beamlib.model.checks import Array
from beamlib.view import lettering, scales
from beamlib.view.marks import Mark, Marks, Path, Text, flatten
from beamlib.view.motion import Moving
from beamlib.view.palette import series
from beamlib.view.scales import TICK_SIZE, Axis, Limits, Ticks

NARROW = 330  # px: a diagram's margins are made wide enough for its labels at this width
WANTED = "marks, such as draw.curve(x, y)"


@dataclass(frozen=True, eq=False)
class Panel:
    """One frame of a picture.

    Attributes:
        marks: What is drawn, from back to front.
        x: The horizontal axis.
        y: The vertical axis.
        pad: The room in px to the left, right, bottom and top of the axes' range.
        height: In px, pads included. With ``equal`` it is the most that the panel may take.
        equal: Whether a unit is as long across as it is up.
        framed: Whether it has axes, at which its curves are cut off.
        title: A line above it.
        wide: Whether it takes a row to itself.
        least: The width in px below which it is shrunk as a whole.
    """

    marks: Marks
    x: Axis
    y: Axis
    pad: tuple[float, float, float, float]
    height: float
    equal: bool = False
    framed: bool = False
    title: str = ""
    wide: bool = False
    least: float = 0

    @property
    def legend(self) -> list[Path]:
        """The first path with each label."""
        entries: dict[str, Path] = {}
        for mark in self.marks:
            if isinstance(mark, Path) and mark.label:
                entries.setdefault(mark.label, mark)
        return list(entries.values())

    def __repr__(self) -> str:
        return "<Panel: show it with draw.picture(panel, alt=...)>"


def plot(
    *marks: Any,
    xlabel: str = "",
    ylabel: str = "",
    xlim: Limits = None,
    ylim: Limits = None,
    xlog: bool = False,
    ylog: bool = False,
    xticks: Ticks = None,
    yticks: Ticks = None,
    title: str = "",
    height: float = 270,
    equal: bool = False,
    wide: bool = False,
) -> Panel:
    """A panel with axes.

    Args:
        marks: Marks, or lists of them, from back to front. None is skipped.
        xlabel: The quantity and its unit, such as "$x$ (m)". So is ``ylabel``.
        xlim: (low, high), either of which may be None. Give ``xlim`` and ``ylim`` in an explorer, to hold it still.
        xlog: Whether the scale is logarithmic. So is ``ylog``.
        xticks: Values, or a dict from value to text. An empty list hides the axis. So does ``yticks``.
        title: A line above the panel.
        height: In px.
        equal: Whether a unit is as long across as it is up, as an orbit needs.
        wide: Whether it takes a row of the picture to itself.
    """
    drawn = [_logarithmic(mark, xlog, ylog) for mark in _coloured(flatten(marks, Mark, WANTED), in_turn=True)]
    xs, ys = _values(drawn)
    roomy = equal or any(isinstance(mark, Path) and mark.style.fill and mark.style.width for mark in drawn)
    height = checks.positive("height", height, "px")
    x = scales.axis(*scales.limits("xlim", xlim, xs, 0.04 * roomy, xlog), xlabel, xticks, xlog, 8, room=270)
    y = scales.axis(
        *scales.limits("ylim", ylim, ys, 0.07, ylog), ylabel, yticks, ylog, max(3, min(7, int(height / 40)))
    )
    left = max((lettering.width(text, TICK_SIZE) + 8 for _, text in y.ticks), default=0) + 22 * bool(ylabel)
    right = max(14, lettering.width(x.ticks[-1][1], TICK_SIZE) / 2 if x.ticks else 0)
    least = (max(left, 14), right, 6 + 18 * bool(x.ticks) + 20 * bool(xlabel), 10)
    placed = tuple(_placed(mark, x, y) for mark in drawn if _in_view(mark, x, y))
    symbols = [mark for mark in placed if isinstance(mark, Path) and mark.is_symbol and not mark.stamp]
    pad = _pads(symbols, x, y, height, equal, least)
    return Panel(placed, x, y, pad, height, equal, True, _title(title), wide)


def diagram(
    *marks: Any,
    xlim: Limits = None,
    ylim: Limits = None,
    title: str = "",
    height: float = 260,
    equal: bool = True,
    wide: bool = False,
) -> Panel:
    """A panel with no axes, for a schematic. It is as large as fits the page and ``height`` px, labels included.

    Its limits come from the marks unless given. With ``equal=False`` it is stretched to the full width and height.
    """
    drawn = _coloured(flatten(marks, Mark, WANTED), in_turn=False)
    xs, ys = _values(drawn)
    x = Axis(*scales.limits("xlim", xlim, xs, 0))
    if equal and ylim is None and np.isfinite(ys).any() and np.ptp(ys[np.isfinite(ys)]) == 0:
        level = ys[np.isfinite(ys)][0]
        ylim = (level - x.span / 200, level + x.span / 200)
    y = Axis(*scales.limits("ylim", ylim, ys, 0))
    placed = tuple(_placed(mark, x, y) for mark in drawn)
    pad = _pads(list(placed), x, y, checks.positive("height", height, "px"), equal, (6, 6, 6, 6))
    height = max(height, pad[2] + pad[3] + 20)
    return Panel(placed, x, y, pad, height, equal, False, _title(title), wide, least=pad[0] + pad[1] + 60)


def _title(title: str) -> str:
    lettering.runs(checks.instance("title", title, str, '"Mode 1"'))
    return title


def _coloured(marks: Any, in_turn: bool) -> list[Mark]:
    """Settle each "auto" colour and dash."""
    turns, settled = count(), []
    for mark in marks:
        if isinstance(mark, Path) and mark.style.colour == "auto":
            look = series(next(turns) if in_turn else 0)
            dash = look["dash"] if mark.style.dash == "auto" else mark.style.dash
            mark = replace(mark, style=replace(mark.style, colour=look["colour"], dash=dash))
        settled.append(mark)
    return settled


def _logarithmic(mark: Mark, xlog: bool, ylog: bool) -> Mark:
    def log(values: Array) -> Array:
        # What is not positive breaks a curve, but a bar or a band runs down to the panel's edge.
        nothing = -np.inf if isinstance(mark, Path) and mark.style.fill and not mark.stamp else np.nan
        with np.errstate(all="ignore"):
            return np.where(values > 0, np.log10(values), np.where(np.isinf(values), values, values * 0 + nothing))

    if not (xlog or ylog):
        return mark
    return replace(mark, x=mark.x.apply(log) if xlog else mark.x, y=mark.y.apply(log) if ylog else mark.y)


def _values(marks: list[Mark]) -> tuple[Array, Array]:
    xs, ys = ([np.zeros(0), *(end for mark in marks for end in getattr(mark, name).reach())] for name in "xy")
    return np.concatenate(xs), np.concatenate(ys)


def _in_view(mark: Mark, x: Axis, y: Axis) -> bool:
    """A plot cuts its curves off at the axes, but leaves out a whole label or symbol that lies beyond them."""
    if isinstance(mark, Path) and (mark.stamp or not mark.is_symbol):
        return True
    return all(
        bool((np.isinf(values.base) | (np.abs((values.base - axis.low) / axis.span - 0.5) < 0.501)).any())
        for values, axis in ((mark.x, x), (mark.y, y))
    )


def _placed(mark: Mark, x: Axis, y: Axis) -> Mark:
    """Put infinite coordinates at the panel's edge."""
    if not (np.isinf(mark.x.base).any() or np.isinf(mark.y.base).any()):
        return mark
    new_x, new_y = (
        Moving(np.nan_to_num(values.base, nan=np.nan, neginf=axis.low, posinf=axis.high), values.terms)
        for values, axis in ((mark.x, x), (mark.y, y))
    )
    return replace(mark, x=new_x, y=new_y)


def _pads(
    marks: list[Any], x: Axis, y: Axis, height: float, equal: bool, least: tuple[float, ...]
) -> tuple[float, float, float, float]:
    """The room that labels and symbols need outside the axes' range, when the page is narrow."""
    reaches = [_reach(mark, x, y) for mark in marks if isinstance(mark, Text) or mark.is_symbol]
    pad = np.array(least, dtype=float)
    if reaches:
        inside, beyond = np.concatenate(reaches, axis=2)
        for _ in range(3):
            across, up = max(NARROW - pad[0] - pad[1], 60) / x.span, max(height - pad[2] - pad[3], 20) / y.span
            scale = np.full(4, min(across, up)) if equal else np.array([across, across, up, up])
            pad = np.fmax(least, np.fmax.reduce(beyond - scale[:, None] * np.maximum(inside, 0), axis=1) + 3)
    left, right, bottom, top = (float(math.ceil(side)) for side in pad)
    return left, right, bottom, top


def _reach(mark: Mark, x: Axis, y: Axis) -> Array:
    """For each side of the panel: how far inside it the mark's points are, and how many px they stick out that way."""
    (x0, x1), (y0, y1), (dx0, dx1), (dy0, dy1) = mark.x.reach(), mark.y.reach(), mark.dx.reach(), mark.dy.reach()
    if isinstance(mark, Text):
        width = lettering.width(mark.text, mark.size)
        own = (mark.align * width, (1 - mark.align) * width, 0.35 * mark.size, mark.size)
    else:
        own = (float(np.abs(mark.stamp).max()) if mark.stamp else 3.0 if mark.style.heads else 0.0,) * 4
    rows = (x0 - x.low, x.high - x1, y0 - y.low, y.high - y1, own[0] - dx0, own[1] + dx1, own[2] - dy0, own[3] + dy1)
    table = np.empty((8, max(row.size for row in rows)))
    for i, row in enumerate(rows):
        table[i] = row
    return table.reshape(2, 4, -1)
