"""The terms above and below the line in Rayleigh's quotient, for one shape or for every pair of several."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from beamlib.analysis.mode_set import EB
from beamlib.analysis.statics import distinct, require_held
from beamlib.model.beam import Beam, checked_beam, layout_of, moving_inertias
from beamlib.model.checks import Array
from beamlib.ritz.tapers import taper_cuts

GAUSS = np.polynomial.legendre.leggauss(44)  # exact for the square of any fitted shape, times a fitted taper
STILL = 1e-20  # shapes with a peak of 1 move nothing if they meet less than this share of the beam's inertia

# (points, derivative) -> the values of one shape, or a row for each of several.
Reader = Callable[[Array, int], Array]


class Term(NamedTuple):
    """Σ weights × (a derivative of the shape at x)². An integral has many points, and an attachment has one."""

    name: str
    formula: str
    x: Array
    weights: Array
    derivative: int

    def of(self, shapes: Reader) -> Array:
        """The term's matrix, with a row and a column for each shape."""
        values = np.atleast_2d(shapes(self.x, self.derivative))
        return (values * self.weights) @ values.T


class Energies(NamedTuple):
    """The terms of 2U, and those of 2T/ω²."""

    stiffness: list[Term]
    inertia: list[Term]


def estimable(beam: object) -> Beam:
    """Return the beam if it has a first frequency to estimate."""
    from beamlib.analysis.real_beams import short_of_buckling

    beam = checked_beam(beam)
    require_held(beam, "its lowest frequency is zero, and there is nothing to estimate")
    if moving_inertias(beam, layout_of(beam).Id) == 0:
        raise ValueError(
            "Nothing on this massless beam can move, so it has no natural frequency. "
            "Add a Mass away from the supports, or give the material a density."
        )
    with short_of_buckling(beam, EB):
        return beam


def energies(beam: Beam, breaks: Array) -> Energies:
    """Every part of the beam that stores energy, for shapes that are smooth between ``breaks``."""
    x, dx = integration_points(beam, breaks)
    layout = layout_of(beam)
    EI, rho_A, *_ = layout.properties(x)

    def attached(name: str, formula: str, sizes: Array, derivative: int) -> list[Term]:
        return [
            Term(f"{name} at {layout.x[i]:.6g} m", formula, layout.x[i : i + 1], sizes[i : i + 1], derivative)
            for i in np.flatnonzero(sizes)
        ]

    stiffness = [Term("bending", "∫EI Y″² dx", x, EI * dx, 2)]
    stiffness += [Term("axial force", "∫P Y′² dx", x, beam.tension * dx, 1)] * bool(beam.tension)
    stiffness += attached("spring", "k Y²", layout.k, 0) + attached("spring", "k_rot Y′²", layout.k_rot, 1)
    inertia = [Term("beam", "∫ρA Y² dx", x, rho_A * dx, 0)] * bool(rho_A.any())
    inertia += attached("mass", "m Y²", layout.mass, 0) + attached("Id", "Id Y′²", layout.Id, 1)
    return Energies(stiffness, inertia)


def integration_points(beam: Beam, breaks: Array) -> tuple[Array, Array]:
    """Gauss points and their weights, on stretches where both the beam and the shapes are smooth."""
    layout = layout_of(beam)
    tapers = {p.segment_start: p.segment for p in layout.pieces if callable(p.segment.section)}
    kinks = [start + cut * segment.length for start, segment in tapers.items() for cut in taper_cuts(segment)]
    edges = distinct(beam, np.concatenate([breaks, layout.x, kinks]))
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (GAUSS[0] + 1)).ravel(), (half * GAUSS[1]).ravel()


def least_inertia(beam: Beam, inertia: list[Term]) -> float:
    """The 2T/ω², in kg, below which a shape with a peak of 1 is taken to move nothing."""
    return STILL * math.fsum(term.weights.sum() / beam.length ** (2 * term.derivative) for term in inertia)
