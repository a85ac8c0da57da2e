"""The two things that a renderer draws: paths and text.

A place in a panel is a point (x, y) in the panel's own units, plus an offset (dx, dy) in px with dy upwards. So a
support or a label stays the same size on a phone, and rides along when its point moves.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamlib.model import checks
from beamlib.model.checks import Array
from beamlib.view import lettering
from beamlib.view.motion import Moving, Point, Values, moving
from beamlib.view.palette import COLOURS, DASHES

ZERO = Moving(np.zeros(1))
TEXT_SIZE = 14.0  # px
HEADS = ("", "end", "both")
HEAD = (10.0, 3.6)  # an arrowhead's length and half its width, in px, on a line 2 px wide


@dataclass(frozen=True)
class Style:
    """How a path looks.

    Attributes:
        colour: Of the line. "auto" takes the panel's next colour.
        width: Of the line, in px. Zero draws none.
        dash: A name from ``DASHES``, or "auto" to follow the colour.
        fill: A colour, or "hatch". A filled path is closed.
        shade: How strong the fill is, from 0 (the page's colour) to 1.
        opacity: Of the whole path.
        heads: Where it has arrowheads: "", "end" or "both".
    """

    colour: str = "ink"
    width: float = 1.4
    dash: str = "solid"
    fill: str | None = None
    shade: float = 0.2
    opacity: float = 1
    heads: str = ""

    def __post_init__(self) -> None:
        for name, known in (
            ("colour", COLOURS),
            ("dash", DASHES),
            ("heads", HEADS),
            ("fill", (*COLOURS, "hatch", None)),
        ):
            value = getattr(self, name)
            if value != "auto" and value not in known:
                checks.store(self, **{name: checks.choice(name, value, filter(None, known))})
        checks.store(self, **{n: checks.non_negative(n, getattr(self, n)) for n in ("width", "shade", "opacity")})


def styled(given: dict[str, Any], **usual: Any) -> Style:
    """The style that a caller asked for, with this mark's ``usual`` settings for the rest."""
    for name in given.keys() - Style.__dataclass_fields__.keys():
        cure = "It is spelt colour" if name == "color" else f"Use {', '.join(Style.__dataclass_fields__)}"
        raise TypeError(f"{name} is not a setting of this mark. {cure}.")
    return Style(**usual | given)


@dataclass(frozen=True, eq=False)
class Path:
    """A line through points, broken wherever one is NaN. An infinite coordinate means the panel's edge.

    With a ``stamp``, a closed outline in px, that outline is drawn at each point instead. ``label`` is its entry
    in the legend. In print, a moving path with ``ghosts`` is also drawn faintly at other instants.
    """

    x: Moving
    y: Moving
    style: Style
    dx: Moving = ZERO
    dy: Moving = ZERO
    stamp: tuple[Array, Array] | None = None
    label: str = ""
    ghosts: bool = False

    @property
    def is_symbol(self) -> bool:
        """Whether it is sized in px, and so may stand out over a plot's axes."""
        return self.stamp is not None or self.dx is not ZERO or self.dy is not ZERO


@dataclass(frozen=True, eq=False)
class Text:
    """One line of text. Its baseline starts (``align`` 0), is centred (0.5) or ends (1) at the place."""

    x: Moving
    y: Moving
    text: str
    dx: Moving = ZERO
    dy: Moving = ZERO
    align: float = 0.5
    colour: str = "ink"
    size: float = TEXT_SIZE


Mark = Path | Text
Marks = tuple[Mark, ...]


def path(x: Values, y: Values, style: Style, dx: Values = ZERO, dy: Values = ZERO, **more: Any) -> Marks:
    """One path, from coordinates of any kind."""
    x, y, dx, dy = moving(x, "x"), moving(y, "y"), moving(dx), moving(dy)
    if x.size != y.size and 1 not in (x.size, y.size):
        raise ValueError(f"x has {x.size} values but y has {y.size}. Give one y for each x.")
    lettering.runs(more.get("label", ""))
    return (Path(x, y, style, dx, dy, **more),) if x.size and y.size else ()


def point(at: Point, name: str = "at") -> tuple[Moving, Moving]:
    """Check that ``at`` is one pair (x, y)."""
    if isinstance(at, tuple | list | np.ndarray) and len(at) == 2:
        x, y = moving(at[0], name), moving(at[1], name)
        if x.size == y.size == 1:
            return x, y
    raise TypeError(f"{name} = {at!r:.60} must be one point (x, y), such as (0.5, 0).")


def direction(start: Point, end: Point) -> tuple[float, float]:
    """The unit vector from one point to another, as the animation starts."""
    run, rise = (float((b - a).at(0)[0]) for a, b in zip(point(start, "start"), point(end, "end"), strict=True))
    length = float(np.hypot(run, rise))
    return (run / length, rise / length) if length else (1.0, 0.0)


def coordinates(mark: Mark) -> tuple[Moving, Moving, Moving, Moving]:
    """Everything about a mark that can move."""
    return mark.x, mark.y, mark.dx, mark.dy


def moves(mark: Mark) -> bool:
    """Whether the mark is animated."""
    return any(values.terms for values in coordinates(mark))


def flatten(items: Iterable[Any], kind: Any, wanted: str) -> Iterator[Any]:
    """Unpack lists within lists, skipping None and False, and refuse whatever is not of this kind."""
    for item in items:
        if isinstance(item, kind):
            yield item
        elif isinstance(item, Iterable) and not isinstance(item, str | np.ndarray):
            yield from flatten(item, kind, wanted)
        elif item is not None and item is not False and item is not np.False_:
            raise TypeError(f"{item!r:.60} cannot go here. Give {wanted}.")
