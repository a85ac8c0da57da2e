"""A tapered piece in torsion: short cells, each with its transfer matrix as a power series in ω².

With f = 1/GJ and m = ρJp, twist and torque obey Θ′ = fQ and Q′ = -ω²mΘ. Integrating the two in turn gives one more
term of the series each time. The integrals are taken on Chebyshev polynomials, which leaves only rounding error.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from beamlib.model.checks import Array

POINTS, TERMS = 24, 15  # on each cell, and in each series
SHORT = 3.9  # while ω² ∫f ∫m is below 4, a cell cannot hold two nodes (Lyapunov's inequality)
MOST_HALVINGS = 1500  # for smoothness: a corner in the section takes about 20, and a jump 40


class Cell(NamedTuple):
    """A stretch of a taper, placed by fractions of its piece. ``f`` and ``m`` are values at the Chebyshev points."""

    start: float
    width: float
    f: Array
    m: Array


def cut(properties: Callable[[float], tuple[float, float]], length: float, top: float, least: int) -> list[Cell]:
    """Cut a piece into ``least`` cells or more: each smooth, and short beside the wave of frequency ``top``."""
    points, to_series, integral = _operators()
    cells: list[Cell] = []
    waiting = [(i / least, 1 / least) for i in reversed(range(least))]
    halvings = 0
    while waiting:
        start, width = waiting.pop()
        values = np.array([properties(start + width * point) for point in points])
        tail = np.max(np.abs(to_series[-6:] @ (values / np.where(values.any(axis=0), values.max(axis=0), 1))))
        flexibility, inertia = np.abs(integral[-1] @ values) * width * length
        parts = math.ceil(top * math.sqrt(flexibility * inertia / SHORT))
        if tail > 1e-11 and tail * width > 1e-14:  # a kink or a jump is cornered in a cell too short to matter
            parts, halvings = 2, halvings + 1
        if halvings > MOST_HALVINGS:
            raise ValueError(
                "A tapered section is too rough to follow. "
                "Give each segment a smooth function, and make each step or corner a joint between segments."
            )
        if parts > 1:
            waiting += [(start + width * i / parts, width / parts) for i in reversed(range(parts))]
        else:
            cells.append(Cell(start, width, *values.T))
    return cells


class Tapers:
    """Many cells, ready to evaluate at any frequency up to ``top``. Places ``s`` run from 0 to 1 along a cell."""

    def __init__(self, cells: list[Cell], lengths: Array, top: float) -> None:
        _, to_series, integral = _operators()
        f, m = np.array([cell.f for cell in cells]), np.array([cell.m for cell in cells])
        self.top, self.lengths = top, lengths
        self.flexibility, self.inertia = f @ integral[-1] * lengths, m @ integral[-1] * lengths
        self.profiles = np.array([f, m]) @ to_series.T
        self.profiles[np.abs(self.profiles) < 1e-14 * self.profiles[:, :, :1]] = 0  # noise would spoil derivatives

        # Axes: term; (Θ, Q); start from unit twist or from unit torque; cell; point.
        terms = np.zeros((TERMS, 2, 2, *f.shape))
        terms[0, 0, 0] = terms[0, 1, 1] = 1
        for k in range(TERMS):
            if k:
                terms[k, 1] = -(top**2) * (m * terms[k - 1, 0]) @ integral.T * lengths[:, None]
            terms[k, 0] += (f * terms[k, 1]) @ integral.T * lengths[:, None]
        self.ends = np.moveaxis(terms[..., -1], 0, -1).copy()
        self.series = np.moveaxis(terms @ to_series.T, 0, -1)

    def transfer(self, omega: Array) -> Array:
        """Each cell's transfer matrix: (2, 2, cell, frequency)."""
        return self.ends @ self._powers(omega)

    def transfer_to(self, cell: np.ndarray, s: Array, omega: Array) -> Array:
        """The transfer matrix from the left end of each ``cell`` to its place ``s``: (2, 2, place, frequency)."""
        basis = chebyshev.chebvander(2 * s - 1, POINTS - 1)
        terms = sum(self.series[:, :, cell, p] * basis[:, p, None] for p in range(POINTS))
        return terms @ self._powers(omega)

    def inertia_matrix(self, omega: Array) -> Array:
        """∫m Θ₁², ∫m Θ₁Θ₂ and ∫m Θ₂² on each cell, since mΘ² is the slope of Q ∂Θ/∂ω² - Θ ∂Q/∂ω²."""
        (a, b), (c, d) = self.transfer(omega)
        (da, db), (dc, dd) = (self.ends * np.arange(TERMS))[..., 1:] @ self._powers(omega)[:-1] / self.top**2
        return np.array([c * da - a * dc, c * db - a * dd, d * db - b * dd])

    def profile(self, cell: np.ndarray, s: Array, derivative: int) -> Array:
        """f and m at each place, or their derivatives along the shaft."""
        series = chebyshev.chebder(self.profiles[:, cell], derivative, axis=2)
        values = np.sum(series * chebyshev.chebvander(2 * s - 1, POINTS - 1 - derivative), axis=2)
        return values * (2 / self.lengths[cell]) ** derivative

    def _powers(self, omega: Array) -> Array:
        return (omega / self.top) ** (2 * np.arange(TERMS)[:, None])


@cache
def _operators() -> tuple[Array, Array, Array]:
    """Chebyshev points on 0 to 1, and the matrices that turn values there into a series and a running integral."""
    points = chebyshev.chebpts2(POINTS)
    to_series = np.linalg.inv(chebyshev.chebvander(points, POINTS - 1)).astype(float)
    integral = chebyshev.chebvander(points, POINTS) @ chebyshev.chebint(to_series, lbnd=-1) / 2
    integral[0] = 0
    return (points + 1) / 2, to_series, integral
