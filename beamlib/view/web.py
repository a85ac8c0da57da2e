"""Pictures for a browser: packed small as JSON, beside the script in ``static`` that draws them."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from importlib.resources import files
from typing import Any

import numpy as np

from beamlib.model.checks import Array
from beamlib.view import lettering
from beamlib.view.controls import Control
from beamlib.view.marks import HEAD, ZERO, Mark, Style, Text
from beamlib.view.motion import Moving
from beamlib.view.palette import COLOURS, DASHES
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.scales import Axis

VERSION = 1
# Numbers are sent whole: in these parts of an axis's range, of a px, and of a history's largest value.
GRID, FINE, SWING = 5000, 10, 1000
FAR = 200 * GRID  # browsers draw badly beyond this
compact = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode


class Pool:
    """Holds each distinct part once, and names it by its place. Most of an explorer's frames is the same in all."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self._places: dict[object, int] = {}

    def add(self, part: object) -> int:
        """The place of anything that JSON can hold."""
        text = compact(part)
        if text not in self._places:
            self._places[text] = len(self.parts)
            self.parts.append(text)
        return self._places[text]

    def numbers(self, values: Array) -> int:
        """The place of an array, rounded and sent as the steps from each number to the next, which compress well."""
        key = values.tobytes()
        if key not in self._places:
            steps, last = [], 0
            for value in np.rint(np.minimum(np.maximum(values, -FAR), FAR)).tolist():
                steps.append(int(value) - last if value == value else None)
                last = int(value) if value == value else last
            self._places[key] = self.add(steps)
        return self._places[key]

    def coordinate(self, values: Moving, origin: float, scale: float) -> list[int]:
        """The base, then each term's shape and history."""
        places = [self.numbers((values.base - origin) * scale)]
        for shape, past in values.terms:
            peak = np.abs(past).max()
            if (np.abs(shape) * (scale * peak) >= 0.5).any():
                places += [self.numbers(shape * (scale * peak)), self.numbers(past * (SWING / peak))]
        return places

    def words(self, text: str) -> int:
        """The place of some text, as runs."""
        return self.add(lettering.runs(text))

    def style(self, style: Style) -> int:
        """The place of a style."""
        if style not in self._places:
            self._places[style] = self.add(vars(style) | {"dash": DASHES[style.dash]})
        return self._places[style]

    def mark(self, mark: Mark, panel: Panel) -> int:
        """The place of a path or a text."""
        part: dict[str, Any] = {
            "x": self.coordinate(mark.x, panel.x.low, GRID / panel.x.span),
            "y": self.coordinate(mark.y, panel.y.low, GRID / panel.y.span),
        }
        if mark.dx is not ZERO or mark.dy is not ZERO:
            part |= {"dx": self.coordinate(mark.dx, 0, FINE), "dy": self.coordinate(mark.dy, 0, FINE)}
        if isinstance(mark, Text):
            return self.add(part | {"text": self.words(mark.text), "font": [mark.align, mark.colour, mark.size]})
        if mark.stamp:
            part["stamp"] = [self.numbers(side * FINE) for side in mark.stamp]
        return self.add(part | {"style": self.style(mark.style)})

    def axis(self, axis: Axis) -> int:
        """The place of an axis."""
        ticks = [(round((value - axis.low) / axis.span, 4), self.words(text)) for value, text in axis.ticks]
        return self.add({"label": self.words(axis.label), "ticks": ticks})

    def panel(self, panel: Panel) -> int:
        """The place of a panel."""
        layout = {
            "pad": [round(side) for side in panel.pad],
            "height": round(panel.height),
            "aspect": float(f"{panel.y.span / panel.x.span:.4g}") if panel.equal else 0,
            "least": round(panel.least),
            "wide": bool(panel.wide),
            "axes": [self.axis(panel.x), self.axis(panel.y)] if panel.framed else None,
        }
        legend = [(self.mark(mark, panel), self.words(mark.label)) for mark in panel.legend]
        marks = [self.mark(mark, panel) for mark in panel.marks]
        return self.add(
            {"layout": self.add(layout), "title": self.words(panel.title), "legend": legend, "marks": marks}
        )

    def frame(self, picture: Picture | str) -> int:
        """The place of a picture, or of the message that stands in for one."""
        if isinstance(picture, str):
            return self.add({"error": picture})
        return self.add(
            {
                "alt": self.add(lettering.plain(picture.alt)),
                "caption": self.words(picture.caption),
                "columns": [picture.columns, picture.phone_columns],
                "timing": [picture.period, picture.still],
                "panels": [self.panel(panel) for panel in picture.panels],
            }
        )


def packed(frames: Iterable[Picture | str], controls: Sequence[Control] = ()) -> str:
    """Frames as JSON, in the order of ``itertools.product`` over the controls' positions."""
    pool = Pool()
    head = {"version": VERSION, "frames": [pool.frame(frame) for frame in frames], "controls": described(controls)}
    return f'{json.dumps(head, separators=(",", ":"))[:-1]},"pool":[{",".join(pool.parts)}]}}'


def described(controls: Sequence[Control]) -> list[dict[str, Any]]:
    """What a browser needs to know of the controls."""
    return [{"kind": c.kind, "label": c.label, "texts": c.texts, "start": c.start} for c in controls]


def html(frames: Iterable[Picture | str], controls: Sequence[Control] = (), alt: str = "") -> str:
    """A fragment that draws itself wherever scripts run, and shows its alt text where they do not."""
    if not alt:
        frames = list(frames)
        alt = frames[0].alt if isinstance(frames[0], Picture) else frames[0]
    data = packed(frames, controls).replace("<", "\\u003c")
    return (
        f'<div class="beamlib-output tex2jax_ignore mathjax_ignore"><beamlib-figure{" explorer" * bool(controls)}>'
        f'<script type="application/json">{data}</script><p>{escape(lettering.plain(alt))}</p></beamlib-figure>'
        f"<script>{script()}</script></div>"
    )


def page(picture: Picture) -> str:
    """A whole web page that shows one picture."""
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{escape(lettering.plain(picture.alt))}</title><body>{html([picture])}</body></html>"
    )


def source(name: str) -> str:
    """A file from ``static``, without its indents and its lines of comment."""
    text = (files("beamlib.view") / "static" / name).read_text(encoding="utf-8")
    return re.sub(r"^\s*(//.*\n|/\*.*\*/\n)?", "", re.sub(r"^\s*//.*\n", "", text, flags=re.M), flags=re.M)


@cache
def script() -> str:
    """The script that defines the element <beamlib-figure>, unless the page has it already."""
    themes = ["".join(f"--{name}:{pair[dark]};" for name, pair in COLOURS.items()) for dark in (0, 1)]
    style = f".figure{{{themes[0]}}}.figure.dark{{{themes[1]}}}{source('figure.css')}"
    constants = {"GRID": GRID, "FINE": FINE, "SWING": SWING, "HEAD": HEAD, "STYLE": style, "HOST": source("host.css")}
    head = "".join(f"const {name}={json.dumps(value)};" for name, value in constants.items())
    body = "".join(source(name) for name in ("marks.js", "panel.js", "controls.js", "figure.js"))
    return f'(()=>{{if(customElements.get("beamlib-figure"))return;{head}\n{body}}})();'
