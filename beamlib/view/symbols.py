"""The symbols of a schematic. They are sized in px, so they look the same in any panel, and they can ride on a beam."""

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.ends import end_name
from beamlib.view.annotations import label, side_towards
from beamlib.view.marks import Marks, Style, direction, path, point
from beamlib.view.motion import Point, Values, join, moving

EDGE = Style("ink", 1.4)
BLOCK = Style("ink", 1.3, fill="muted", shade=0.16)
HOLE = Style("ink", 1.2, fill="paper")
HATCH = Style("muted", 0, fill="hatch")
HATCH_DEPTH = 8
FACING = {"left": 0, "below": 90, "right": 180, "above": 270}  # the turn that takes a wall on the left to each side
RING = np.exp(2j * np.pi * np.arange(28) / 28)


def ground(start: Point, end: Point) -> Marks:
    """A fixed surface, hatched on the right as you walk from ``start`` to ``end``: below, if that is left to right."""
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    u, v = direction(start, end)
    depth = HATCH_DEPTH * np.array([0, 0, 1, 1])
    hatching = path(join([x0, x1, x1, x0]), join([y0, y1, y1, y0]), HATCH, v * depth, -u * depth)
    return hatching + path(join([x0, x1]), join([y0, y1]), EDGE)


def wall(at: Point, side: str = "left", *, size: float = 44) -> Marks:
    """A short fixed surface through a point, hatched on this ``side``: "left", "right", "above" or "below"."""
    return _wall(at, 0, size, _turn(side))


def end(kind: str, at: Point, side: str = "left", *, depth: float = 0) -> Marks:
    """A "clamped", "pinned", "sliding" or "free" end, on this ``side`` of a beam that is drawn ``depth`` px deep."""
    kind, turn = end_name("kind", kind), _turn(side)
    if kind == "pinned":
        return support(at) if side in ("left", "right") else support(at, side)
    if kind == "clamped":
        return _wall(at, 0, max(44, depth + 22), turn)
    if kind == "free":
        return ()
    half = max(13, depth / 2 + 3)
    rollers = (_outline(at, (-8.5 + y * 1j + 3.5 * RING) * turn, HOLE) for y in (6 - half, half - 6))
    carriage = _outline(at, (_box(5, 2 * half) - 2.5) * turn, BLOCK)
    return _track(at, half + 9, turn) + carriage + sum(rollers, ())


def support(at: Point, side: str = "below", *, roller: bool = False) -> Marks:
    """A pin on a triangle, which stands on the ground or on rollers."""
    turn = _turn(side)
    marks = _outline(at, np.array([0, -19 + 10.5j, -19 - 10.5j]) * turn, BLOCK)
    for y in (-6, 6) if roller else ():
        marks += _outline(at, (-22 + y * 1j + 3 * RING) * turn, HOLE)
    return _wall(at, -25 if roller else -19, 32, turn) + marks + _outline(at, 3 * RING, HOLE)


def bearing(at: Point, *, depth: float = 6) -> Marks:
    """A bearing in section: a crossed box on each side of a shaft that is drawn ``depth`` px deep."""
    marks: Marks = ()
    for turn in (1j, -1j):
        box = (_box(11, 15) - depth / 2 - 6.5) * turn
        marks += _wall(at, -depth / 2 - 12, 26, turn) + _outline(at, box, HOLE)
        marks += _outline(at, np.array([box[0], box[2], np.nan, box[1], box[3]]), Style("ink", 0.9))
    return marks


def spring(start: Point, end: Point, text: str = "", *, colour: str = "green", coils: int = 4) -> Marks:
    """A zigzag between two points, which stretches if they move."""
    along = np.concatenate([[0, 0.16], 0.16 + 0.68 * (np.arange(2 * coils) + 0.5) / (2 * coils), [0.84, 1]])
    across = np.concatenate([[0, 0], np.tile([6.5, -6.5], coils), [0, 0]])
    return _between(start, end, along, across, Style(colour, 1.6)) + _beside(start, end, text, colour)


def damper(start: Point, end: Point, text: str = "", *, colour: str = "purple") -> Marks:
    """A dashpot between two points. Its cylinder is fixed to ``start``, and its piston to ``end``."""
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    run, rise, look = (x1 - x0).base, (y1 - y0).base, Style(colour, 1.6)
    cylinder = [0, 0.3, np.nan, 0.72, 0.3, 0.3, 0.72], [0, 0, 0, 7, 7, -7, -7]
    piston = [1, 0.52, np.nan, 0.52, 0.52], [0, 0, 0, 4.5, -4.5]
    marks = _between(start, (x0 + run, y0 + rise), *cylinder, look) + _between(
        (x1 - run, y1 - rise), end, *piston, look
    )
    return marks + _beside(start, end, text, colour)


def coil(at: Point, text: str = "", *, colour: str = "green", radius: float = 14) -> Marks:
    """A spiral spring that resists turning, with its outer end fixed above the point."""
    share = np.linspace(0, 1, 73)
    spiral = np.append(radius * share * 1j * np.exp(4j * np.pi * share), (radius + 8) * 1j)
    marks = _wall(at, -radius - 8, 20, -1j) + _outline(at, spiral, Style(colour, 1.5))
    return marks + label(at, text, "above", colour=colour, gap=radius + 20)


def mass(
    at: Point, text: str = "", *, size: float = 22, shape: str = "circle", angle: Values = 0, colour: str = "orange"
) -> Marks:
    """A "circle" or a "square" ``size`` px across, tilted by ``angle`` degrees. Short text goes inside a large one."""
    outline = RING * size / 2 if checks.choice("shape", shape, ("circle", "square")) == "circle" else _box(size, size)
    words = label(at, text) if size >= 28 else label(at, text, "above", gap=size / 2 + 5)
    return _tilted(at, outline, angle, colour) + words


def disk(
    at: Point, text: str = "", *, size: float = 56, thickness: float = 11, angle: Values = 0, colour: str = "orange"
) -> Marks:
    """A disk seen edge on, ``size`` px across, tilted anticlockwise by ``angle`` degrees."""
    return _tilted(at, _box(thickness, size), angle, colour) + label(at, text, "above", gap=size / 2 + 5)


def _turn(side: str) -> complex:
    return complex(np.round(np.exp(1j * np.radians(FACING[checks.choice("side", side, FACING)]))))


def _box(width: float, height: float) -> np.ndarray:
    return np.array([-1, 1, 1, -1]) * width / 2 + 1j * np.array([-1, -1, 1, 1]) * height / 2


def _outline(at: Point, offsets: np.ndarray, style: Style) -> Marks:
    """A path through offsets in px, held as complex numbers so that multiplying turns them."""
    return path(*point(at), style, offsets.real, offsets.imag)


def _wall(at: Point, face: float, size: float, turn: complex) -> Marks:
    block = (_box(HATCH_DEPTH, size) + face - HATCH_DEPTH / 2) * turn
    return _outline(at, block, HATCH) + _outline(at, block[1:3], EDGE)


def _track(at: Point, margin: float, turn: complex) -> Marks:
    """The wall behind a sliding end. It stays still, and is long enough for the whole of the carriage's travel."""
    (x0, x1), (y0, y1) = (np.concatenate(values.reach()) for values in point(at))
    block = (_box(HATCH_DEPTH, 2 * margin) - 12 - HATCH_DEPTH / 2) * turn
    x, y = np.where(block.real < 0, x0, x1), np.where(block.imag < 0, y0, y1)
    return path(x, y, HATCH, block.real, block.imag) + path(x[1:3], y[1:3], EDGE, block.real[1:3], block.imag[1:3])


def _tilted(at: Point, outline: np.ndarray, angle: Values, colour: str) -> Marks:
    radians = moving(angle, "angle") * (np.pi / 180)
    cos, sin, u, v = radians.apply(np.cos), radians.apply(np.sin), outline.real, outline.imag
    return path(*point(at), Style(colour, 1.5, fill=colour, shade=0.35), cos * u - sin * v, sin * u + cos * v)


def _between(start: Point, end: Point, along: ArrayLike, across: ArrayLike, style: Style) -> Marks:
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    u, v = direction(start, end)
    return path(x0 + (x1 - x0) * along, y0 + (y1 - y0) * along, style, np.multiply(across, -v), np.multiply(across, u))


def _beside(start: Point, end: Point, text: str, colour: str) -> Marks:
    (x0, y0), (x1, y1) = point(start, "start"), point(end, "end")
    u, v = direction(start, end)
    return label(((x0 + x1) / 2, (y0 + y1) / 2), text, side_towards(abs(v), abs(u)), colour=colour, gap=13)
