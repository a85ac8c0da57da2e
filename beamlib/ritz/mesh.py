"""The elements: a first guess at them, and how one is refined."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamlib.model.beam import Beam, layout_of
from beamlib.model.layout import SAME_PLACE, Piece
from beamlib.ritz.tapers import taper_cuts

LOWEST_ORDER, HIGHEST_ORDER = 4, 24  # terms in an element's series for each strain
LONGEST_PHASE = 12.0  # radians of a bending wave that one element is given at first
LAYER_CUTS = (6.0, 24.0)  # in thicknesses √(EI/P) of the layer that bends at each end of a taut piece
THINNEST_LAYER = 1e-10  # of the piece
TAUTEST = 1e22  # PL²/EI, past which that layer is too thin to follow


class Element(NamedTuple):
    """The part of piece number ``piece`` between two fractions of its length, with ``order`` terms for each strain."""

    piece: int
    start: float
    end: float
    order: int


def first_mesh(
    beam: Beam, half_waves: float, digits: float, cuts: Sequence[float], pull: Callable[[float], float]
) -> list[Element]:
    """Elements that should follow this many half waves to this many digits, with a node at each of ``cuts``.

    ``pull`` gives a rough tension at each x.
    """
    pieces = layout_of(beam).pieces
    kinks = {id(s): taper_cuts(s) for s in beam.segments if callable(s.section)}
    phases = [piece.phase for piece in pieces]
    per_phase = math.pi * half_waves / (sum(phases) or 1.0)
    mesh = []
    for i, (piece, phase) in enumerate(zip(pieces, phases, strict=True)):
        places = [*cuts, *(piece.segment_start + s * piece.segment.length for s in kinks.get(id(piece.segment), ()))]
        fractions = [(x - piece.start) / piece.length for x in places] + _layers(piece, pull)
        for start, end in pairwise(_edges(fractions, SAME_PLACE * beam.length / piece.length)):
            span = per_phase * phase * (end - start)
            parts = math.ceil(span / LONGEST_PHASE) or 1
            edges = [start + (end - start) * j / parts for j in range(parts)] + [end]
            order = _order(span / parts, digits)
            mesh += [Element(i, a, b, order) for a, b in pairwise(edges)]
    return mesh


def refined(element: Element, more: int) -> list[Element]:
    """The element with this many more terms or, if they would be too many, its two halves."""
    if element.order + more <= HIGHEST_ORDER:
        return [element._replace(order=element.order + more)]
    middle, order = (element.start + element.end) / 2, 2 * HIGHEST_ORDER // 3
    return [element._replace(end=middle, order=order), element._replace(start=middle, order=order)]


def _order(phase: float, digits: float) -> int:
    """How many Legendre terms follow a sine wave through this phase: term j is about (phase/2)ʲ / (2j − 1)!!."""
    order, term = 0, 1.0
    while order < HIGHEST_ORDER and (order < LOWEST_ORDER or term > 10**-digits):
        order += 1
        term *= phase / (4 * order - 2)
    return order


def _layers(piece: Piece, pull: Callable[[float], float]) -> list[float]:
    fractions = []
    for side in (0, 1):
        x = piece.start + side * piece.length
        if (tension := pull(x)) > 0:
            _refuse_string(piece, tension)
            layer = math.sqrt(piece.segment.material.E * piece.section_at(x).I / tension) / piece.length
            depths = [cut * max(layer, THINNEST_LAYER) for cut in LAYER_CUTS]
            fractions += [abs(side - depth) for depth in depths if depth < 0.3]
    return fractions


def _refuse_string(piece: Piece, tension: float) -> None:
    most = TAUTEST * piece.segment.material.E * piece.section_at(piece.start + piece.length / 2).I / piece.length**2
    if tension > most:
        raise ValueError(
            f"A tension of {tension:.3g} N, from the load or the speed, is past this beam's limit of {most:.3g} N, "
            "where it is a string with no stiffness to speak of. Check that tension, speed and sizes are in SI units."
        )


def _edges(fractions: list[float], near: float) -> list[float]:
    edges = [0.0]
    for fraction in sorted(fractions):
        if edges[-1] + near < fraction < 1 - near:
            edges.append(fraction)
    return [*edges, 1.0]
