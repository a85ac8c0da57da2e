"""The one description of a beam or shaft that every analysis takes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.attachments import Attachment, Mass, Spring, Support
from beamlib.model.checks import Array
from beamlib.model.ends import end_name
from beamlib.model.layout import SAME_PLACE, Layout, lay_out
from beamlib.model.material import Material
from beamlib.model.section import Section
from beamlib.model.segment import Segment

MOST_PARTS = 2000  # segments, and again attachments
SHORTEST = 1e-9  # of a segment, as a fraction of the beam


@dataclass(frozen=True)
class Beam:
    """A beam or shaft. The same description bends, twists, whirls and rotates.

    It cannot be changed once made: ``dataclasses.replace(beam, right="pinned")`` gives an altered copy.

    Args:
        segments: The ``Segment`` objects, from left to right.
        left: The end at x = 0: "clamped", "pinned", "free" or "sliding". Built-in, fixed, encastré, hinged,
            simply supported, slider and guided are understood too.
        right: The other end.
        attachments: Any ``Mass``, ``Spring`` and ``Support`` objects.
        tension: An axial force, in N, that keeps its direction as the beam bends. Compression is negative.

    Example:
        >>> import beamlib as bl
        >>> thin, thick = bl.Section.circle(0.03), bl.Section.circle(0.05)
        >>> steps = [bl.Segment(0.2, thin, bl.STEEL), bl.Segment(0.6, thick, bl.STEEL)]
        >>> shaft = bl.Beam(steps, "hinged", "pinned", [bl.Mass(at=0.5, mass=12)])
        >>> shaft.length, shaft.left
        (0.8, 'pinned')
    """

    segments: Sequence[Segment]
    left: str
    right: str
    attachments: Sequence[Attachment] = ()
    tension: float = 0

    def __post_init__(self) -> None:
        checks.store(
            self,
            segments=_parts("segments", self.segments, (Segment,)),
            left=end_name("left", self.left),
            right=end_name("right", self.right),
            attachments=_parts("attachments", self.attachments, (Mass, Spring, Support)),
            tension=checks.finite("tension", self.tension, "N"),
        )
        if not self.segments:
            raise ValueError("segments is empty. Give at least one bl.Segment, or use bl.Beam.uniform.")
        length = self.length
        for i, segment in enumerate(self.segments):
            if segment.length < SHORTEST * length:
                raise ValueError(
                    f"segments[{i}] has length = {segment.length:g} m, below the limit of {SHORTEST:g} of the "
                    f"beam's {length:g} m. Leave it out."
                )
        for part in self.attachments:
            if not -SAME_PLACE <= part.at / length <= 1 + SAME_PLACE:
                raise ValueError(_off_beam(f"The {type(part).__name__} with at", part.at, length))

    @classmethod
    def uniform(
        cls,
        length: float,
        section: Section,
        material: Material,
        left: str,
        right: str,
        attachments: Sequence[Attachment] = (),
        tension: float = 0,
    ) -> "Beam":
        """A beam of one segment, ``length`` m long."""
        return cls((Segment(length, section, material),), left, right, attachments, tension)

    @cached_property
    def length(self) -> float:
        """The whole length, in m."""
        return math.fsum(segment.length for segment in self.segments)

    @cached_property
    def _layout(self) -> Layout:
        return lay_out(self.segments, self.left, self.right, self.attachments)


def layout_of(beam: Beam) -> Layout:
    """The beam cut into plain pieces, worked out once for each beam."""
    return beam._layout


def checked_beam(beam: object) -> Beam:
    """Return an analysis's first argument if it is a beam."""
    return checks.instance("beam", beam, Beam, 'bl.Beam.uniform(1.0, section, bl.STEEL, "clamped", "free")')


def points_on(beam: Beam, x: ArrayLike, name: str = "x") -> Array:
    """Return ``x`` as an array of positions, and refuse any that is off the beam by more than rounding."""
    points = checks.numbers(name, x, "m")
    outside = np.abs(points / beam.length - 0.5) > 0.5 + SAME_PLACE
    if outside.any():
        raise ValueError(_off_beam(name, points[outside][0], beam.length))
    return np.clip(points, 0.0, beam.length)


def is_tapered(beam: Beam) -> bool:
    """Whether any segment's section changes along it."""
    return any(callable(segment.section) for segment in beam.segments)


def is_uniform(beam: Beam) -> bool:
    """Whether one section and one material run from end to end."""
    first = beam.segments[0]
    return not callable(first.section) and all(
        (s.section, s.material) == (first.section, first.material) for s in beam.segments[1:]
    )


def is_massless(beam: Beam) -> bool:
    """Whether no segment has any mass of its own."""
    return not any(segment.material.rho for segment in beam.segments)


def moving_inertias(beam: Beam, rotary: Array) -> int | None:
    """How many masses and positive ``rotary`` inertias are free to move, or None if the beam has mass of its own."""
    if not is_massless(beam):
        return None
    layout = layout_of(beam)
    return int(np.sum((layout.mass > 0) & ~layout.held_deflection) + np.sum((rotary > 0) & ~layout.held_slope))


def _off_beam(name: str, at: float, length: float) -> str:
    return f"{name} = {at:.12g} m is off the beam. Give a position from 0 to {length:.12g} m, from the left end."


def _parts(name: str, parts: object, kinds: tuple[type, ...]) -> tuple[Any, ...]:
    wanted = " or ".join(f"bl.{kind.__name__}" for kind in kinds)
    if isinstance(parts, kinds):
        return (parts,)
    if not checks.is_list(parts):
        raise TypeError(f"{name} = {parts!r:.60} must be a list of {wanted}.")
    listed = tuple(checks.listed(name, parts, MOST_PARTS))
    for i, part in enumerate(listed):
        if not isinstance(part, kinds):
            raise TypeError(f"{name}[{i}] = {part!r:.60} must be a {wanted}.")
    return listed
