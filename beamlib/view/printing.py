"""The renderer for print: a picture as a matplotlib figure. It lays a page out as ``static/panel.js`` does."""

import unicodedata
from typing import IO, Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon
from matplotlib.patheffects import withStroke

from beamlib.model.checks import Array
from beamlib.view import lettering
from beamlib.view.marks import HEAD, Mark, Path, Style, Text, coordinates, moves
from beamlib.view.palette import COLOURS, DASHES
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.scales import TICK_SIZE, Axis

DPI = 96
PT = 72 / DPI  # points in a px
FONT = {"fontfamily": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}
LARGER = 1.1  # this serif face looks smaller than a screen's at the same size
LINE, GAP = 20, 16  # px: a line of title, legend or caption, and the space between panels
GHOSTS = (1 / 6, 1 / 3, 1 / 2)  # the later instants, as fractions of the loop, at which a moving curve is shown
INK = {name: light for name, (light, _) in COLOURS.items()}


class Box(NamedTuple):
    """A panel's room, and the part of it that its axes' range fills, in px."""

    left: float
    room: float
    width: float
    height: float


def figure(picture: Picture, width: float) -> Figure:
    """Draw a picture on a new figure, which pyplot knows nothing of."""
    rows = _rows(picture, width)
    caption = lettering.wrap(picture.caption, 12, width - 8) if picture.caption else []
    heads = [max(_head(panel, box) for panel, box in row) for row in rows]
    bodies = [max(box.height + panel.pad[2] + panel.pad[3] for panel, box in row) for row in rows]
    total = sum(heads) + sum(bodies) + GAP / 2 * len(rows) + LINE * len(caption) + 4
    fig = Figure(figsize=(width / DPI, total / DPI), dpi=DPI, facecolor="white", layout="none")
    top = total - 2
    for row, head, body in zip(rows, heads, bodies, strict=True):
        for panel, box in row:
            left = box.left + panel.pad[0] + (box.room - panel.pad[0] - panel.pad[1] - box.width) / 2
            bottom = top - head - (body + box.height + panel.pad[3] - panel.pad[2]) / 2
            ax = fig.add_axes((left / width, bottom / total, box.width / width, box.height / total))
            _draw_axes(ax, panel)
            for order, mark in enumerate(panel.marks, 3):
                _draw_mark(ax, panel, box, mark, picture.still, order)
            _draw_head(fig, panel, box, top)
        top -= head + body + GAP / 2
    for i, line in enumerate(caption):
        _write(fig, width / 2, top - LINE * (i + 0.7), line, 13, "muted")
    return fig


def export(fig: Figure, file: IO[bytes], kind: str) -> None:
    """Write a figure at print resolution."""
    with mpl.rc_context({"savefig.bbox": "standard", "hatch.linewidth": 0.6}):
        fig.savefig(file, format=kind, dpi=2 * DPI)


def mathtext(text: str) -> str:
    """Write text again for matplotlib, from the same runs as the web page is set from."""
    accents = {mark: name for name, mark in lettering.ACCENTS.items()}
    written = ""
    for run in lettering.runs(text):
        if run.face == "text":
            written += run.text.replace("$", r"\$")
            continue
        atoms: list[str] = []
        for c in unicodedata.normalize("NFD", run.text).replace("=\u0338", "≠"):
            if c in accents and atoms:
                atoms[-1] = f"\\{accents[c]}{atoms[-1]}"
            elif c.isspace():
                atoms.append(r"\," if c == "\u2009" or run.text.strip() in lettering.RELATIONS else r"\ ")
            else:
                atoms.append({"′": "{}^{\\prime}"}.get(c) or ("{\\" + c + "}" if c in "{}%_#" else "{" + c + "}"))
        body = ("\\mathit{" if run.face == "italic" else "\\mathrm{") + "".join(atoms) + "}"
        body = {0: body, 1: f"{{}}^{{{body}}}", -1: f"{{}}_{{{body}}}"}[run.level]
        joined = written.endswith("$") and not written.endswith(r"\$")
        written = (written[:-1] if joined else written + "$") + body + "$"
    return written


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
    widths = [lettering.width(mark.label, 12) + 42 for mark in panel.legend]
    return len(widths) if sum(widths) <= box.room else max(1, int(box.room // max(widths)))


def _head(panel: Panel, box: Box) -> float:
    legend_rows = -(-len(panel.legend) // _legend_columns(panel, box)) if panel.legend else 0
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
        look = _look(mark.style)
        if mark.stamp:
            outline = np.column_stack(mark.stamp)
            edge = {"mec": look["edgecolor"], "mfc": look["facecolor"], "ms": 6}
            keys.append(Line2D([], [], ls="none", marker=np.vstack([outline, outline[:1]]), **edge))  # type: ignore[arg-type]
        else:
            keys.append(Patch(**look) if mark.style.fill else Line2D([], [], **_stroke(mark.style)))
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
    fig.text(x / fig.bbox.width, y / fig.bbox.height, mathtext(text), ha="center", **_font(size, colour))


def _font(size: float, colour: str) -> dict[str, Any]:
    return {"fontsize": size * PT * LARGER, "color": INK[colour], **FONT}


def _unscaled(values: Any, axis: Axis) -> Array:
    return 10.0 ** np.asarray(values) if axis.log else np.asarray(values)


def _draw_axes(ax: Axes, panel: Panel) -> None:
    for name, axis, spine in (("x", panel.x, "bottom"), ("y", panel.y, "left")):
        ax.set(
            **{f"{name}scale": "log" if axis.log else "linear", f"{name}lim": _unscaled([axis.low, axis.high], axis)}
        )
        side = getattr(ax, f"{name}axis")
        places = _unscaled([value for value, _ in axis.ticks], axis)
        side.set_ticks(places, [mathtext(text) for _, text in axis.ticks], **_font(TICK_SIZE, "muted"))
        side.set_label_text(mathtext(axis.label), **_font(13, "ink"))
        ax.spines[spine].set(visible=bool(axis.ticks), color=INK["muted"], linewidth=PT)
    ax.minorticks_off()
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(length=3, width=PT, pad=2, color=INK["muted"])
    ax.xaxis.labelpad = ax.yaxis.labelpad = 3
    ax.grid(color=INK["faint"], linewidth=PT)
    ax.set(axisbelow=True, facecolor="none")


def _stroke(style: Style) -> dict[str, Any]:
    dashes = tuple(length / max(style.width, 0.1) for length in DASHES[style.dash])
    line = {"linewidth": style.width * PT, "linestyle": (0, dashes) if dashes else "-"}
    return {"color": INK[style.colour], "alpha": style.opacity, **line}


def _look(style: Style) -> dict[str, Any]:
    if style.fill == "hatch":
        return {"facecolor": "none", "edgecolor": INK[style.colour], "hatch": "//////", "linewidth": style.width * PT}
    look = _stroke(style)
    face = 1 - style.shade * (1 - np.array(to_rgb(INK[style.fill or "paper"])))
    return {"edgecolor": look.pop("color"), "facecolor": tuple(face), **look}


def _draw_mark(ax: Axes, panel: Panel, box: Box, mark: Mark, still: float, order: int) -> None:
    origin, scale = (
        np.array([panel.x.low, panel.y.low]),
        np.array([box.width / panel.x.span, box.height / panel.y.span]),
    )
    shrink = min(1, box.room / panel.least) if panel.least else 1

    def pixels(fraction: float) -> Array:
        x, y, dx, dy = np.broadcast_arrays(*(values.at(fraction % 1) for values in coordinates(mark)))
        return np.clip((np.column_stack([x, y]) - origin) * scale + np.column_stack([dx, dy]) * shrink, -1e5, 1e5)

    def data(places: Array) -> Array:
        x, y = (places / scale + origin).T
        with np.errstate(over="ignore"):
            return np.column_stack([_unscaled(x, panel.x), _unscaled(y, panel.y)])

    places = pixels(still)
    if isinstance(mark, Text):
        halo = [withStroke(linewidth=2.5, foreground="white")] if panel.framed else []
        align, font = {0: "left", 0.5: "center", 1: "right"}[mark.align], _font(mark.size * shrink, mark.colour)
        ax.text(*data(places)[0], mathtext(mark.text), ha=align, zorder=order + 1e4, path_effects=halo, **font)
        return
    common: dict[str, Any] = {"zorder": order, "clip_on": panel.framed and not mark.is_symbol}
    if mark.style.fill:
        for outline in _outlines(mark, places, box, panel.framed):
            ax.add_artist(Polygon(data(outline), joinstyle="round", **_look(mark.style), **common))
        return
    stroke = _stroke(mark.style) | common | {"solid_capstyle": "butt", "solid_joinstyle": "round"}
    for later in GHOSTS if mark.ghosts and moves(mark) else ():
        ax.add_line(
            Line2D(*data(pixels(still + later)).T, **stroke | {"alpha": 0.25, "linewidth": 1.2 * PT, "zorder": 2})
        )
    for _ in range({"": 0, "end": 1, "both": 2}[mark.style.heads]):
        places, head = _headed(places, mark.style.width)
        ax.add_artist(Polygon(data(head), color=stroke["color"], alpha=mark.style.opacity, linewidth=0, **common))
        places = places[::-1]
    ax.add_line(Line2D(*data(places).T, label=lettering.plain(mark.label), **stroke))


def _outlines(mark: Path, places: Array, box: Box, framed: bool) -> list[Array]:
    seen = np.isfinite(places).all(axis=1)
    if mark.stamp:
        if framed:
            seen &= (places >= -1).all(axis=1) & (places <= [box.width + 1, box.height + 1]).all(axis=1)
        return [place + np.column_stack(mark.stamp) for place in places[seen]]
    pieces = (piece[np.isfinite(piece).all(axis=1)] for piece in np.split(places, np.flatnonzero(~seen)))
    return [piece for piece in pieces if len(piece) > 1]


def _headed(places: Array, width: float) -> tuple[Array, Array]:
    """A line cut short of its last point, and the arrowhead that finishes it."""
    tip = places[-1]
    distances = np.hypot(*(places - tip).T)
    full = HEAD[0] * (0.5 + width / 4)
    length = min(full, distances.max())
    if not length > 0:
        return places, places[:1]
    last = np.flatnonzero(distances >= length)[-1]
    back = (places[last] - tip) / distances[last] * length
    wing = np.array([-back[1], back[0]]) * HEAD[1] / HEAD[0]
    return np.vstack([places[: last + 1], tip + 0.8 * back]), np.array([tip, tip + back + wing, tip + back - wing])
