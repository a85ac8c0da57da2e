"""The renderer for print: a picture as a matplotlib figure. It lays a page out as ``static/panel.js`` does."""

import math
from typing import IO, Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from beamlib.view import lettering
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.printed_marks import (
    FONT,
    INK,
    LARGER,
    PT,
    Box,
    draw_mark,
    font_of,
    look_of,
    mathtext,
    stroke_of,
    unscaled,
)
from beamlib.view.scales import TICK_SIZE

DPI = 96
LINE, GAP = 20, 16  # px: a line of title, legend or caption, and the space between panels


def figure(picture: Picture, width: float) -> Figure:
    """Draw a picture on a new figure, which pyplot knows nothing of."""
    rows = _rows(picture, width)
    caption = lettering.wrap(picture.caption, 12, width - 8) if picture.caption else []
    heads = [max(_head(panel, box) for panel, box in row) for row in rows]
    bodies = [max(box.height + panel.pad[2] + panel.pad[3] for panel, box in row) for row in rows]
    total = sum(heads) + sum(bodies) + GAP / 2 * len(rows) + LINE * len(caption) + 4
    fig = Figure(figsize=(width / DPI, total / DPI), dpi=DPI, facecolor="white")
    fig.set_layout_engine("none")
    top = total - 2
    for row, head, body in zip(rows, heads, bodies, strict=True):
        for panel, box in row:
            left = box.left + panel.pad[0] + (box.room - panel.pad[0] - panel.pad[1] - box.width) / 2
            bottom = top - head - (body + box.height + panel.pad[3] - panel.pad[2]) / 2
            ax = fig.add_axes((left / width, bottom / total, box.width / width, box.height / total))
            _draw_axes(ax, panel)
            for order, mark in enumerate(panel.marks, 3):
                draw_mark(ax, panel, box, mark, picture.still, order)
            _draw_head(fig, panel, box, top)
        top -= head + body + GAP / 2
    for i, line in enumerate(caption):
        _write(fig, width / 2, top - LINE * (i + 0.7), line, 13, "muted")
    return fig


def export(fig: Figure, file: IO[bytes], kind: str) -> None:
    """Write a figure at print resolution."""
    with mpl.rc_context({"savefig.bbox": "standard", "hatch.linewidth": 0.6, "pdf.fonttype": 42}):
        fig.savefig(file, format=kind, dpi=2 * DPI)


def _rows(picture: Picture, width: float) -> list[list[tuple[Panel, Box]]]:
    columns = picture.columns if width >= 520 else picture.phone_columns
    groups: list[list[Panel]] = []
    for panel in picture.panels:
        if not groups or panel.wide or groups[-1][0].wide or len(groups[-1]) == columns:
            groups.append([])
        groups[-1].append(panel)
    rows = []
    for group in groups:
        room = width if group[0].wide else (width - GAP * (columns - 1)) / columns
        rows.append([(panel, _box(panel, i * (room + GAP), room)) for i, panel in enumerate(group)])
    return rows


def _box(panel: Panel, left: float, room: float) -> Box:
    width, height = max(room - panel.pad[0] - panel.pad[1], 20), max(panel.height - panel.pad[2] - panel.pad[3], 1)
    if panel.equal:
        scale = min(width / panel.x.span, height / panel.y.span)
        width, height = scale * panel.x.span, scale * panel.y.span
    return Box(left, room, width, height)


def _titles(panel: Panel, box: Box) -> list[str]:
    return lettering.wrap(panel.title, 12.5, box.room) if panel.title else []


def _legend_columns(panel: Panel, box: Box) -> int:
    widths = [lettering.width(mark.label, 12) + 50 for mark in panel.legend]
    most = len(widths) if sum(widths) <= box.room else max(1, int(box.room // max(widths)))
    return math.ceil(len(widths) / math.ceil(len(widths) / most))


def _head(panel: Panel, box: Box) -> float:
    legend_rows = math.ceil(len(panel.legend) / _legend_columns(panel, box)) if panel.legend else 0
    return LINE * (len(_titles(panel, box)) + legend_rows)


def _draw_head(fig: Figure, panel: Panel, box: Box, top: float) -> None:
    middle = box.left + box.room / 2
    for line in _titles(panel, box):
        _write(fig, middle, top - 15, line, 14, "ink")
        top -= LINE
    if not panel.legend:
        return
    keys: list[Any] = []
    for mark in panel.legend:
        look = look_of(mark.style)
        if mark.stamp:
            outline = np.column_stack(mark.stamp)
            edge = {"mec": look["edgecolor"], "mfc": look["facecolor"], "ms": 6}
            keys.append(Line2D([], [], ls="none", marker=np.vstack([outline, outline[:1]]), **edge))  # type: ignore[arg-type]
        else:
            keys.append(Patch(**look) if mark.style.fill else Line2D([], [], **stroke_of(mark.style)))
    legend = fig.legend(
        keys,
        [mathtext(mark.label) for mark in panel.legend],
        loc="upper center",
        bbox_to_anchor=(middle / fig.bbox.width, (top - 3) / fig.bbox.height),
        ncols=_legend_columns(panel, box),
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        columnspacing=1.1,
        handletextpad=0.4,
        labelspacing=0.3,
        fontsize=13 * PT * LARGER,
    )
    for text in legend.get_texts():
        text.set(color=INK["ink"], **FONT)


def _write(fig: Figure, x: float, y: float, text: str, size: float, colour: str) -> None:
    fig.text(x / fig.bbox.width, y / fig.bbox.height, mathtext(text), ha="center", **font_of(size, colour))


def _draw_axes(ax: Axes, panel: Panel) -> None:
    for name, axis, spine in (("x", panel.x, "bottom"), ("y", panel.y, "left")):
        ax.set(**{f"{name}scale": "log" if axis.log else "linear", f"{name}lim": unscaled([axis.low, axis.high], axis)})
        side = getattr(ax, f"{name}axis")
        places = unscaled([value for value, _ in axis.ticks], axis)
        side.set_ticks(places, [mathtext(text) for _, text in axis.ticks], **font_of(TICK_SIZE, "muted"))
        side.set_label_text(mathtext(axis.label), **font_of(13, "ink"))
        ax.spines[spine].set(visible=bool(axis.ticks), color=INK["muted"], linewidth=PT)
    ax.minorticks_off()
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(length=3, width=PT, pad=2, color=INK["muted"])
    ax.xaxis.labelpad = ax.yaxis.labelpad = 3
    if panel.y.ticks:
        ax.grid(color=INK["faint"], linewidth=PT)
    ax.set(axisbelow=True, facecolor="none")
