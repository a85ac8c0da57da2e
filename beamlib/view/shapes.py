"""Outlines in a panel's own units. Closed ones take ``colour`` for the edge, and ``fill`` and ``shade`` inside."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from beamlib.view.marks import Marks, path, point, styled
from beamlib.view.motion import Moving, Point, Values, join, moving


def line(*through: Point, **style: Any) -> Marks:
    """A thin line through two or more points."""
    return path(*_columns(through), styled(style))


def polygon(corners: Iterable[Point], **style: Any) -> Marks:
    """A closed shape. It is steel-coloured unless given a ``colour``, and hollow with ``fill=None``."""
    return _closed(*_columns(corners), style)


def rectangle(corner: Point, opposite: Point, **style: Any) -> Marks:
    """A rectangle between two opposite corners."""
    (left, bottom), (right, top) = point(corner, "corner"), point(opposite, "opposite")
    return polygon([(left, bottom), (right, bottom), (right, top), (left, top)], **style)


def circle(centre: Point, radius: float, **style: Any) -> Marks:
    """A circle, which looks round in a diagram or in a plot with ``equal=True``."""
    return ellipse(centre, radius, radius, **style)


def ellipse(centre: Point, rx: float, ry: float, **style: Any) -> Marks:
    """An ellipse with these half-widths."""
    x, y = point(centre, "centre")
    angles = np.linspace(0, 2 * np.pi, 72, endpoint=False)
    return _closed(x + rx * np.cos(angles), y + ry * np.sin(angles), style)


def arc(centre: Point, radius: float, start: float, stop: float, **style: Any) -> Marks:
    """Part of a circle, between two angles in degrees anticlockwise from +x. ``heads="end"`` makes it an arrow."""
    x, y = point(centre, "centre")
    angles = np.radians(np.linspace(start, stop, 49))
    return path(x + radius * np.cos(angles), y + radius * np.sin(angles), styled(style))


def member(x: Values, y: Values = 0, label: str = "", **style: Any) -> Marks:
    """A beam or shaft as a bold line, straight or bent."""
    return path(x, y, styled(style, colour="blue", width=4.5), label=label, ghosts=True)


def body(x: Values, y: Values, depth: Values, **style: Any) -> Marks:
    """A beam with a visible ``depth``, which may vary, about the centre line (x, y)."""
    x = moving(x, "x")
    y, half = moving(y, "y") + np.zeros(x.size), moving(depth, "depth") / 2
    return _closed(join([x, x[::-1]]), join([y + half, (y - half)[::-1]]), style)


def _columns(corners: Iterable[Point]) -> tuple[Moving, Moving]:
    checked = [point(corner, "each point") for corner in corners]
    if len(checked) < 2:
        raise ValueError(f"There are {len(checked)} points. Give two or more, each as (x, y).")
    return join(x for x, _ in checked), join(y for _, y in checked)


def _closed(x: Moving, y: Moving, style: dict[str, Any]) -> Marks:
    colour = style.get("colour", "steel")
    look = styled(style, colour=colour, fill=colour)
    return path(x, y, look) if look.fill else path(join([x, x[0]]), join([y, y[0]]), look)
