"""Four solutions of Y⁗ = λ⁴Y on a piece that stay of order one, however long or short the piece."""

from math import factorial

import numpy as np

from beamlib.exact.transfer import SHORT
from beamlib.model.checks import Array


def basis(wavenumber: Array, length: Array, x: Array, derivative: int) -> Array:
    """One derivative of the four solutions at x, which is measured along the piece. The last axis has the four.

    A long piece has sin λx, cos λx, exp(−λx) and exp(−λ(l − x)), where the textbook has sinh and cosh. A short or
    massless one has Krylov's functions, which start as 1, x, x²/2 and x³/6.
    """
    wavenumber, length, x = np.broadcast_arrays(wavenumber, length, x)
    short = wavenumber * length < SHORT
    if not short.any():
        return _waves(wavenumber, length, x, derivative)
    values = np.empty((*x.shape, 4))
    values[short] = _krylov(wavenumber[short], x[short], derivative)
    values[~short] = _waves(wavenumber[~short], length[~short], x[~short], derivative)
    return values


def _waves(wavenumber: Array, length: Array, x: Array, derivative: int) -> Array:
    sin, cos = np.sin(wavenumber * x), np.cos(wavenumber * x)
    for _ in range(derivative):
        sin, cos = cos, -sin
    from_left, from_right = (-1) ** derivative * np.exp(-wavenumber * x), np.exp(-wavenumber * (length - x))
    four = np.stack([sin, cos, from_left, from_right], axis=-1)
    return four * wavenumber[..., None] ** derivative if derivative else four


def _krylov(wavenumber: Array, x: Array, derivative: int) -> Array:
    z = (wavenumber * x) ** 4
    series = [x**k * np.polyval([1 / factorial(4 * j + k) for j in range(4, -1, -1)], z) for k in range(4)]
    for _ in range(derivative):
        series = [wavenumber**4 * series[3], *series[:3]]
    return np.array(series).T
