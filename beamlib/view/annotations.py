"""Words and arrows: labels, forces, moments and dimensions. Their sizes and offsets are in px."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.view import lettering
from beamlib.view.marks import TEXT_SIZE, Marks, Style, Text, direction, path, point, styled
from beamlib.view.motion import Point, Values, join, moving

SIDES = {
    "centre": (0, 0),
    "above": (0, 1),
    "below": (0, -1),
    "left": (-1, 0),
    "right": (1, 0),
    "above left": (-1, 1),
    "above right": (1, 1),
    "below left": (-1, -1),
    "below right": (1, -1),
}
LEADING = 1.3  # from one baseline to the next, in sizes


def label(
    at: Point,
    text: str,
    side: str = "centre",
    *,
    colour: str = "ink",
    size: float = TEXT_SIZE,
    gap: float = 7,
    offset: tuple[float, float] = (0, 0),
) -> Marks:
    """Text on one ``side`` of a point, ``gap`` px clear of it: "above", "left", "below right" and so on."""
    if text == "":
        return ()
    x, y = point(at)
    across, up = SIDES[side if side in SIDES else checks.choice("side", side, SIDES)]
    lines = str(text).split("\n")
    gap *= 0.75 if across and up else 1
    height = size * (LEADING * (len(lines) - 1) + 1)
    first = offset[1] + up * gap + (up + 1) / 2 * height - 0.82 * size
    dx, colour = moving(offset[0] + across * gap), Style(colour).colour
    for words in lines:
        lettering.runs(words)
    return tuple(
        Text(x, y, words, dx, moving(first - i * LEADING * size), (1 - across) / 2, colour, float(size))
        for i, words in enumerate(lines)
    )


def callout(at: Point, text: str, offset: tuple[float, float] = (24, 24), *, colour: str = "muted") -> Marks:
    """Text ``offset`` px from a point, with a fine line leading to it."""
    leader = path(*point(at), Style(colour, 1), [0, offset[0]], [0, offset[1]])
    return leader + label(at, text, side_towards(*offset), colour=colour, size=13, gap=4, offset=offset)


def arrow(start: Point, end: Point, text: str = "", *, at: str = "tip", side: str = "", **style: Any) -> Marks:
    """A straight arrow, red as for a force, with ``text`` at its "tip", "tail" or "middle"."""
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    u, v = direction(start, end)
    share = {"tip": 1, "tail": 0, "middle": 0.5}[checks.choice("at", at, ("tip", "tail", "middle"))]
    away = side_towards(*{1: (u, v), 0: (-u, -v), 0.5: _upper_normal(u, v)}[share])
    look = styled(style, colour="red", width=2, heads="end")
    place = (x0 + (x1 - x0) * share, y0 + (y1 - y0) * share)
    return path(join([x0, x1]), join([y0, y1]), look) + label(place, text, side or away, colour=look.colour)


def force(at: Point, angle: float, text: str = "", *, length: float = 42, push: bool = True, **style: Any) -> Marks:
    """An arrow ``length`` px long, pointing ``angle`` degrees from +x. It ends at the point, or pulls from it."""
    u, v = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    reach = np.array([-length, -2] if push else [0, length])
    look = styled(style, colour="red", width=2, heads="end")
    far = -length if push else length
    words = label(at, text, side_towards(far * u, far * v), colour=look.colour, gap=5, offset=(far * u, far * v))
    return path(*point(at), look, reach * u, reach * v) + words


def load(x: ArrayLike, start: Values, end: Values, text: str = "", *, colour: str = "red") -> Marks:
    """A distributed load: an arrow at each ``x``, from the height ``start`` to the height ``end``."""
    places = moving(x, "x").base
    tails, tips = (moving(heights) + np.zeros(places.size) for heights in (start, end))
    marks = path(places, tails, Style(colour, 1.2))
    for i, place in enumerate(places):
        marks += arrow((place, tails[i]), (place, tips[i]), colour=colour, width=1.2)
    middle = places.size // 2
    side = "above" if (tails - tips).at(0)[middle] >= 0 else "below"
    return marks + label((places[middle], tails[middle]), text, side, colour=colour)


def moment(
    at: Point, text: str = "", *, clockwise: bool = False, side: str = "right", radius: float = 26, **style: Any
) -> Marks:
    """A curved arrow about a point, on one ``side`` of it, for a couple in the plane of the page."""
    across, up = SIDES[checks.choice("side", side, SIDES)]
    angles = np.arctan2(up, across) + np.radians(np.linspace(-65, 65, 25)) * (-1 if clockwise else 1)
    look = styled(style, colour="purple", width=2, heads="end")
    words = label(at, text, side, colour=look.colour, gap=radius + 6)
    return path(*point(at), look, radius * np.cos(angles), radius * np.sin(angles)) + words


def spin(
    at: Point, text: str = "", *, reverse: bool = False, vertical: bool = False, radius: float = 22, **style: Any
) -> Marks:
    """An arrow that wraps round a shaft, for a speed or a torque: right-handed about +x, or +y if ``vertical``."""
    angles = np.radians(np.linspace(35, 325, 41))[:: -1 if reverse else 1]
    along, around = 0.38 * radius * np.cos(angles), radius * np.sin(angles)
    look = styled(style, colour="purple", width=1.8, heads="end")
    words = label(at, text, "right" if vertical else "above", colour=look.colour, gap=radius + 5)
    return path(*point(at), look, *((-around, along) if vertical else (along, around))) + words


def dimension(start: Point, end: Point, text: str = "", *, offset: float = 0, colour: str = "muted") -> Marks:
    """A dimension line, ``offset`` px above the two points, or to their right if upright. Negative is the other way."""
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    u, v = _upper_normal(*direction(start, end))
    sign = -1 if offset < 0 else 1
    marks = path(join([x0, x1]), join([y0, y1]), Style(colour, 1, heads="both"), offset * u, offset * v)
    witness = np.array([offset - sign * min(max(abs(offset) - 6, 5), 14), offset + sign * 5])
    for x, y in ((x0, y0), (x1, y1)):
        marks += path(x, y, Style(colour, 0.8), witness * u, witness * v)
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    return marks + label(middle, text, side_towards(sign * u, sign * v), gap=5, offset=(offset * u, offset * v))


def axes(at: Point, x: str = "$x$", y: str = "$y$", *, length: float = 36) -> Marks:
    """A small pair of coordinate arrows. An empty name leaves that arrow out."""
    arrows = (
        force(at, a, name, length=length, push=False, colour="muted", width=1.1)
        for a, name in ((0, x), (90, y))
        if name
    )
    return sum(arrows, ())


def side_towards(u: float, v: float) -> str:
    """The name of the side that a direction points to."""
    near = 0.42 * np.hypot(u, v)
    wanted = (int(u > near) - int(u < -near), int(v > near) - int(v < -near))
    return next(name for name, way in SIDES.items() if way == wanted)


def _upper_normal(u: float, v: float) -> tuple[float, float]:
    return (1.0, 0.0) if abs(u) < 1e-9 else (-v, u) if u > 0 else (v, -u)
