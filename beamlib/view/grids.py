"""Panels of words and numbers: a note, a table and a matrix."""

from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np

from beamlib.analysis.results import figures
from beamlib.view import lettering
from beamlib.view.annotations import label
from beamlib.view.marks import TEXT_SIZE, Marks, Style, path
from beamlib.view.panels import Panel
from beamlib.view.scales import Axis

ROW = 25  # px
GUTTER = 14
TOP = (0.5, 1.0)  # everything hangs from the middle of the panel's top edge


def note(text: str, *, title: str = "", colour: str = "ink", wide: bool = False) -> Panel:
    """A few lines of text, wrapped to suit a phone."""
    lines = lettering.wrap(text, TEXT_SIZE, 340)
    marks = label(TOP, "\n".join(lines), "below", colour=colour, gap=4)
    return _panel(marks, max(lettering.width(line, TEXT_SIZE) for line in lines), 18.2 * len(lines) + 8, title, wide)


def table(
    heads: Sequence[str],
    rows: Iterable[Iterable[Any]],
    *,
    colours: Sequence[str] = (),
    digits: int = 4,
    title: str = "",
    wide: bool = False,
) -> Panel:
    """A small table, with floats to ``digits`` significant figures and, if given, one of ``colours`` for each row."""
    cells = _cells([heads, *rows], digits)
    marks, width = _grid(cells, ["muted", *colours], 0)
    rule = path(*TOP, Style("muted", 0.8), [-width / 2, width / 2], -ROW - 3)
    return _panel(marks + rule, width, ROW * len(cells) + 8, title, wide)


def matrix(
    rows: Iterable[Iterable[Any]],
    name: str = "",
    *,
    colours: Sequence[str] = (),
    digits: int = 3,
    title: str = "",
    wide: bool = False,
) -> Panel:
    """Numbers or text in square brackets, after a ``name`` such as "$[Z] =$", with one of ``colours`` for each row."""
    cells = _cells(rows, digits)
    lead = lettering.width(name, TEXT_SIZE) + 8 if name else 0
    marks, width = _grid(cells, colours, lead / 2, least=lettering.width("−0.0" + "0" * digits, 13))
    height = ROW * len(cells)
    for side in (-1, 1):
        across = lead / 2 + side * (width / 2 + np.array([-4, 2, 2, -4]))
        marks += path(*TOP, Style("ink", 1.3), across, [-3, -3, -height - 5, -height - 5])
    marks += label(TOP, name, "left", offset=(lead / 2 - width / 2 - 2, -height / 2 - 4))
    return _panel(marks, width + lead + 8, height + 10, title, wide)


def _cells(rows: Iterable[Iterable[Any]], digits: int) -> list[list[str]]:
    def written(cell: Any) -> str:
        if isinstance(cell, Real):
            return (str(cell) if isinstance(cell, Integral) else figures(float(cell), digits)).replace("-", "−")
        return str(cell)

    cells = [[written(cell) for cell in row] for row in rows]
    if len({len(row) for row in cells}) != 1:
        raise ValueError(f"rows have the lengths {[len(row) for row in cells]}. Give one or more, of equal length.")
    return cells


def _grid(cells: list[list[str]], colours: Sequence[str], shift: float, least: float = 0) -> tuple[Marks, float]:
    widths = np.array([[max(lettering.width(cell, 13), least) for cell in row] for row in cells]).max(axis=0) + GUTTER
    centres = np.cumsum(widths) - widths / 2 - widths.sum() / 2 + shift
    marks: Marks = ()
    for i, row in enumerate(cells):
        colour = colours[i] if i < len(colours) else "ink"
        for centre, cell in zip(centres, row, strict=True):
            marks += label(TOP, cell, colour=colour, size=13, offset=(centre, -ROW * (i + 0.5) - 4))
    return marks, float(widths.sum())


def _panel(marks: Marks, width: float, height: float, title: str, wide: bool) -> Panel:
    lettering.runs(title)
    return Panel(marks, Axis(0, 1), Axis(0, 1), (0, 0, height - 1, 0), height, title=title, wide=wide, least=width)
