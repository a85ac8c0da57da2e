"""The polynomials on one element, as functions of ξ, which runs from 0 to 1 along it.

An element's coordinates are the deflection y and the tilt ψ at its left end, then the coefficients of a Legendre
series for its curvature ψ′. Integrating twice gives the deflection. The first four span the Hermite cubics, and the
rest vanish with their slopes at both ends. Timoshenko theory has a second strain, the shear γ = y′ − ψ, whose
coefficients alternate with the curvature's. Since γ is free to be zero, a slender beam cannot lock.
"""

from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from beamlib.model.checks import Array

DEFLECTION, TILT, SHEAR = "deflection", "tilt", "shear"


def is_shear(order: int, strains: int) -> np.ndarray:
    """Which of an element's coordinates belong to the shear, when each strain has ``order`` terms."""
    index = np.arange(2 + strains * order)
    return (strains == 2) & (index > 2) & (index % 2 == 1)


@lru_cache(maxsize=256)
def length_powers(order: int, strains: int) -> Array:
    """The power of the element's length that turns each coordinate into a deflection."""
    powers = np.where(is_shear(order, strains), 1.0, 2.0)
    powers[:2] = 0, 1
    return powers


@lru_cache(maxsize=1024)
def series(order: int, strains: int, field: str, derivative: int) -> Array:
    """A field's derivative in ξ, as a Legendre series: a column for each coordinate."""
    if derivative:
        return legendre.legder(series(order, strains, field, derivative - 1), scl=2).astype(float)
    if field != DEFLECTION:
        return series(order, strains, DEFLECTION, 1) * (is_shear(order, strains) == (field == SHEAR))
    once = legendre.legint(np.eye(order), lbnd=-1, scl=0.5)
    columns = np.zeros((order + 2, 2 + strains * order))
    columns[0, 0], columns[:2, 1] = 1, 0.5
    columns[:, 2::strains] = legendre.legint(once, lbnd=-1, scl=0.5)
    if strains == 2:
        columns[:-1, 3::2] = once
    return columns


def values(coefficients: Array, xi: Array) -> Array:
    """Legendre series at the points ξ: a row for each point, and a column for each series."""
    return legendre.legvander(2 * xi - 1, len(coefficients) - 1) @ coefficients


@lru_cache(maxsize=64)
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss's points and weights on 0 < ξ < 1."""
    nodes, weights = legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


@lru_cache(maxsize=1024)
def at_gauss(points: int, order: int, strains: int, field: str, derivative: int) -> Array:
    """``series`` at Gauss's points."""
    return values(series(order, strains, field, derivative), gauss(points)[0])


@lru_cache(maxsize=64)
def integral_to_end(points: int) -> Array:
    """The matrix that turns values at Gauss's points into the integral from each of them to ξ = 1."""
    xi = gauss(points)[0]
    fit = np.linalg.inv(values(np.eye(points), xi))
    return -values(legendre.legint(fit, lbnd=1, scl=0.5), xi)
