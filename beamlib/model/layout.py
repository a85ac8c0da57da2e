"""A beam as the solvers see it: plain pieces, with a station at each end of each piece."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from beamlib.model.attachments import Attachment, Mass, Spring, Support
from beamlib.model.checks import Array
from beamlib.model.ends import VANISHING
from beamlib.model.section import Section
from beamlib.model.segment import Segment

SAME_PLACE = 1e-12  # positions closer than this fraction of the length differ only by rounding


class Piece(NamedTuple):
    """A stretch of one segment with nothing attached inside it."""

    start: float
    length: float
    segment: Segment
    segment_start: float

    def section_at(self, x: float) -> Section:
        """The section at ``x``, measured from the left end of the whole beam."""
        return self.segment.section_at(min(max((x - self.segment_start) / self.segment.length, 0.0), 1.0))

    @property
    def phase(self) -> float:
        """λ times the length, at ω = 1 rad/s. It grows as √ω. A taper is judged by its middle."""
        section, material = self.section_at(self.start + self.length / 2), self.segment.material
        return self.length * (material.rho * section.A / (material.E * section.I)) ** 0.25


class Properties(NamedTuple):
    """The beam's stiffness, and its inertias per unit length, at some points. A missing ``polar`` counts as 0."""

    EI: Array
    rho_A: Array
    rho_I: Array
    rho_polar: Array


class Layout(NamedTuple):
    """The pieces, and arrays with one entry for each station. Piece ``i`` runs from ``x[i]`` to ``x[i + 1]``.

    Attachments in one place are summed. ``held_deflection`` and ``held_slope`` cover the ends and the supports.
    """

    pieces: tuple[Piece, ...]
    x: Array
    mass: Array
    Id: Array
    Ip: Array
    k: Array
    k_rot: Array
    k_torsion: Array
    held_deflection: np.ndarray
    held_slope: np.ndarray

    def piece_at(self, x: Array) -> np.ndarray:
        """The index of the piece that holds each point. A station belongs to the piece on its right."""
        return np.searchsorted(self.x[1:-1], x + SAME_PLACE * self.x[-1], side="right")

    @property
    def middles(self) -> Array:
        """The middle of each piece."""
        return (self.x[:-1] + self.x[1:]) / 2

    def own_masses(self) -> Array:
        """The mass of each piece, in kg. A taper is judged by its middle."""
        return self.properties(self.middles).rho_A * np.diff(self.x)

    def properties(self, x: Array) -> Properties:
        """The properties at points inside the pieces, each as an array shaped like ``x``."""

        def row(piece: Piece, at: float) -> tuple[float, ...]:
            s, m = piece.section_at(at), piece.segment.material
            return m.E * s.I, m.rho * s.A, m.rho * s.I, m.rho * (s.polar or 0.0)

        points = x.ravel()
        owner = np.searchsorted(self.x[1:-1], points, side="right")
        table = np.array([row(piece, piece.start) for piece in self.pieces])[owner]
        tapered = np.array([callable(piece.segment.section) for piece in self.pieces])
        for i in np.flatnonzero(tapered[owner]):
            table[i] = row(self.pieces[owner[i]], float(points[i]))
        return Properties(*table.T.reshape(4, *x.shape))


def lay_out(segments: Sequence[Segment], left: str, right: str, attachments: Sequence[Attachment]) -> Layout:
    """Cut the segments at every attachment."""
    joints = [0.0, *accumulate(segment.length for segment in segments)]
    joints[-1] = math.fsum(segment.length for segment in segments)  # the beam's length, to the last digit
    near = SAME_PLACE * joints[-1]
    x = joints.copy()
    for at in sorted(attachment.at for attachment in attachments):
        i = bisect_left(x, at - near)
        if i < len(x) and x[i] > at + near:
            x.insert(i, at)

    pieces, s = [], 0
    for start, end in zip(x, x[1:], strict=False):
        s += start >= joints[s + 1]
        whole = start == joints[s] and end == joints[s + 1]
        pieces.append(Piece(start, segments[s].length if whole else end - start, segments[s], joints[s]))

    sums = [[0.0] * 6 for _ in x]
    held = np.zeros((2, len(x)), dtype=bool)
    for i, end_kind in ((0, left), (-1, right)):
        held[0, i], held[1, i] = 0 in VANISHING[end_kind], 1 in VANISHING[end_kind]
    for a in attachments:
        i = min(bisect_left(x, a.at - near), len(x) - 1)
        match a:
            case Mass():
                sums[i][:3] = sums[i][0] + a.mass, sums[i][1] + a.Id, sums[i][2] + a.Ip
            case Spring():
                sums[i][3:] = sums[i][3] + a.k, sums[i][4] + a.k_rot, sums[i][5] + a.k_torsion
            case Support():
                held[0, i] = True

    table = np.array([x, *zip(*sums, strict=True)])
    table.flags.writeable = held.flags.writeable = False
    return Layout(tuple(pieces), *table, *held)
