"""The blade's equations of motion, by the method of assumed modes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import linalg

from beamlib.analysis.bending import modes
from beamlib.analysis.mode_set import Modes
from beamlib.model.attachments import Mass
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.ritz.basis import gauss, integral_to_end

POINTS = 12  # of Gauss's rule, on a panel about half as long as the shortest wave
FEWEST_PANELS = 16  # along the whole blade, so that a taper is followed however few the terms


class Equations(NamedTuple):
    """η̈ + ω² η + pull(t) · tautening @ η = load(t) · participation, with η the modes on a still hub."""

    omega: Array
    tautening: Array
    participation: Array
    terms: Modes
    mixtures: Array  # column r holds the amount of each term in mode r

    def shapes(self, x: Array) -> Array:
        """The modes at ``x``, a row for each."""
        return self.mixtures.T @ self.terms.shape(x)


def equations(beam: Beam, n: int, speed: float, hub_radius: float) -> Equations:
    """The equations with ``n`` terms, which are the modes of the blade at rest, without its masses or its tension."""
    terms = modes(replace(beam, attachments=[a for a in beam.attachments if not isinstance(a, Mass)], tension=0), n)
    layout = layout_of(beam)
    x, lengths = _panels(beam, n)
    _, rho_A, rho_I, _ = layout.properties(x)
    dx = np.outer(lengths, gauss(POINTS)[1])
    Y, slope = terms.shape(x.ravel()), terms.shape(x.ravel(), 1)
    Y_at, slope_at = terms.shape(layout.x), terms.shape(layout.x, 1)

    def outboard(per_length: Array, lumps: Array) -> Array:
        """The sum of a quantity from each point to the tip."""
        within = lengths[:, None] * (per_length @ integral_to_end(POINTS).T)
        panels = np.sum(per_length * dx, axis=1)
        lumps_beyond = np.cumsum(lumps[::-1])[::-1][np.searchsorted(layout.x, x[:, POINTS // 2])]
        return within + (panels.sum() - np.cumsum(panels) + lumps_beyond)[:, None]

    P = beam.tension + speed**2 * outboard(rho_A * (hub_radius + x), layout.mass * (hub_radius + layout.x))
    translation = np.eye(n) + _products(Y_at, layout.mass)  # the terms are orthonormal in the blade's own mass
    M = translation + _products(slope, rho_I * dx) + _products(slope_at, layout.Id)
    K = np.diag(terms.omega**2) + _products(slope, P * dx) - speed**2 * translation
    tautening = _products(slope, outboard(rho_A, layout.mass) * dx)
    participation = Y @ (rho_A * dx).ravel() + Y_at @ layout.mass

    try:
        omega, mixtures = _uncouple(M, K)
    except np.linalg.LinAlgError:
        raise ValueError(_unstable(beam, speed)) from None
    return Equations(omega, mixtures.T @ tautening @ mixtures, participation @ mixtures, terms, mixtures)


def _panels(beam: Beam, n: int) -> tuple[Array, Array]:
    """The integration points, a row for each panel, and the panels' lengths."""
    starts, lengths = [], []
    for piece in layout_of(beam).pieces:
        count = int(max(n, FEWEST_PANELS) * piece.length / beam.length) + 1
        starts += [piece.start + piece.length * i / count for i in range(count)]
        lengths += [piece.length / count] * count
    return np.array(starts)[:, None] + np.outer(lengths, gauss(POINTS)[0]), np.array(lengths)


def _products(shapes: Array, weights: Array) -> Array:
    """Σ weight · (shape r) · (shape s), for every r and s."""
    return (shapes * weights.ravel()) @ shapes.T


def _uncouple(M: Array, K: Array) -> tuple[Array, Array]:
    """Frequencies, ascending, and vectors orthonormal in M. Solving for 1/ω² makes the lowest the most accurate."""
    inverses, vectors = linalg.eigh(M, K)
    omega = np.maximum(inverses[::-1], np.finfo(float).eps * inverses[-1]) ** -0.5
    return omega, vectors[:, ::-1] * omega


def _unstable(beam: Beam, speed: float) -> str:
    if beam.tension < 0:
        return (
            f"At speed = {speed:g} rad/s, tension = {beam.tension:g} N buckles the blade, and it would bend away "
            "without vibrating. Reduce the compression, or stiffen the blade."
        )
    return f"At speed = {speed:g} rad/s the blade's stiffness is lost in rounding. Check the sizes and their units."
