"""Draws paths and text with matplotlib, as ``static/marks.js`` does in a browser."""

import re
import unicodedata
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.patheffects import withStroke

from beamlib.model.checks import Array
from beamlib.view import lettering
from beamlib.view.marks import HEAD, HEADS, Mark, Path, Style, Text, coordinates, moves
from beamlib.view.palette import COLOURS, DASHES
from beamlib.view.panels import Panel
from beamlib.view.scales import Axis

PT = 0.75  # points in a px
FONT = {"fontfamily": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}
LARGER = 1.1  # this serif face looks smaller than a screen's at the same size
GHOSTS = (1 / 6, 1 / 3, 1 / 2)  # the later instants, as fractions of the loop, at which a moving curve is shown
INK = {name: light for name, (light, _) in COLOURS.items()}
ACCENTS = {mark: name for name, mark in lettering.ACCENTS.items()}
SPELLINGS = {"\u2009": r"\,", " ": r"\ ", "\u2003": r"\quad ", "′": r"\prime "} | {c: "\\" + c for c in "{}%_#"}


class Box(NamedTuple):
    """A panel's room, and the part of it that its axes' range fills, in px."""

    left: float
    room: float
    width: float
    height: float


class Sheet:
    """Converts between a panel's own units and px from the corner of its axes."""

    def __init__(self, panel: Panel, box: Box) -> None:
        self.panel = panel
        self.origin = np.array([panel.x.low, panel.y.low])
        self.scale = np.array([box.width / panel.x.span, box.height / panel.y.span])
        self.shrink = min(1, box.room / panel.least) if panel.least else 1

    def pixels(self, mark: Mark, fraction: float) -> Array:
        """The mark's places at this fraction of the loop, a row for each."""
        x, y, dx, dy = np.broadcast_arrays(*(values.at(fraction % 1) for values in coordinates(mark)))
        places = (np.column_stack([x, y]) - self.origin) * self.scale + np.column_stack([dx, dy]) * self.shrink
        return np.clip(places, -1e5, 1e5)

    def data(self, places: Array) -> Array:
        """The same places in the panel's units."""
        x, y = (places / self.scale + self.origin).T
        with np.errstate(over="ignore"):
            return np.column_stack([unscaled(x, self.panel.x), unscaled(y, self.panel.y)])


def mathtext(text: str) -> str:
    """Write text again for matplotlib, from the same runs as the web page is set from."""
    written = ""
    for run in lettering.runs(text):
        # The text face is the mathematics' own roman, and as text it keeps the spaces that the run was given.
        if run.face != "italic" and not run.level and not any(map(unicodedata.combining, run.text)):
            written += run.text.replace("$", r"\$").replace("\u2009", r"$\,$").replace("\u2003", r"$\quad$")
            continue
        atoms: list[str] = []
        for c in unicodedata.normalize("NFD", run.text).replace("=\u0338", "≠"):
            if c in ACCENTS and atoms:
                atoms[-1] = f"\\{ACCENTS[c]}{{{atoms[-1]}}}"
            else:
                atoms.append(SPELLINGS.get(c, c))
        body = ("\\mathit{" if run.face == "italic" else "\\mathrm{") + "".join(atoms) + "}"
        written += {0: f"${body}$", 1: f"${{}}^{{{body}}}$", -1: f"${{}}_{{{body}}}$"}[run.level]
    return re.sub(r"(?<!\\)\$\$", "", written)


def font_of(size: float, colour: str) -> dict[str, Any]:
    """matplotlib's settings for text of this size, in px."""
    return {"fontsize": size * PT * LARGER, "color": INK[colour], **FONT}


def unscaled(values: Any, axis: Axis) -> Array:
    """Values in their own units again, from the logarithms that a log axis holds."""
    return 10.0 ** np.asarray(values) if axis.log else np.asarray(values)


def stroke_of(style: Style) -> dict[str, Any]:
    """matplotlib's settings for a line."""
    dashes = tuple(length / max(style.width, 0.1) for length in DASHES[style.dash])
    line = {"linewidth": style.width * PT, "linestyle": (0, dashes) if dashes else "-"}
    return {"color": INK[style.colour], "alpha": style.opacity, **line}


def look_of(style: Style) -> dict[str, Any]:
    """matplotlib's settings for a filled shape."""
    if style.fill == "hatch":
        return {"facecolor": "none", "edgecolor": INK[style.colour], "hatch": "//////", "linewidth": style.width * PT}
    look = stroke_of(style)
    face = 1 - style.shade * (1 - np.array(to_rgb(INK[style.fill or "paper"])))
    return {"edgecolor": look.pop("color"), "facecolor": tuple(face), **look}


def draw_mark(ax: Axes, panel: Panel, box: Box, mark: Mark, still: float, order: int) -> None:
    """Draw a mark as it is at the fraction ``still`` of the loop."""
    sheet = Sheet(panel, box)
    places = sheet.pixels(mark, still)
    if isinstance(mark, Text):
        halo = [withStroke(linewidth=2.5, foreground="white")] if panel.framed else []
        align = {0: "left", 0.5: "center", 1: "right"}[mark.align]
        font, (x, y) = font_of(mark.size * sheet.shrink, mark.colour), sheet.data(places)[0]
        ax.text(x, y, mathtext(mark.text), ha=align, zorder=order + 1e4, path_effects=halo, **font)
        return
    common: dict[str, Any] = {"zorder": order, "clip_on": panel.framed and not mark.is_symbol}
    if mark.style.fill:
        for outline in _outlines(mark, places, box, panel.framed):
            ax.add_artist(Polygon(sheet.data(outline), joinstyle="round", **look_of(mark.style), **common))
        return
    stroke: dict[str, Any] = stroke_of(mark.style) | common | {"solid_capstyle": "butt"}
    faint: dict[str, Any] = stroke | {"alpha": 0.25 * mark.style.opacity, "linewidth": 1.2 * PT, "zorder": 2}
    for later in GHOSTS if mark.ghosts and moves(mark) else ():
        ax.add_line(Line2D(*sheet.data(sheet.pixels(mark, still + later)).T, **faint))
    for _ in range(HEADS.index(mark.style.heads)):
        places, head = _headed(places, mark.style.width)
        ax.add_artist(Polygon(sheet.data(head), color=stroke["color"], alpha=stroke["alpha"], linewidth=0, **common))
        places = places[::-1]
    ax.add_line(Line2D(*sheet.data(places).T, label=lettering.plain(mark.label), **stroke))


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
