"""Step four of the method: at a root, solve [Z]{C} = {0} for the four constants of every piece."""

import numpy as np

from beamlib.exact.basis import basis
from beamlib.exact.chain import Chain
from beamlib.exact.transfer import SHORT
from beamlib.model.checks import Array

BAND = 5  # a station's four rows reach only the constants of the pieces on either side
CRAMPED = 1e-3  # a piece below this fraction of the beam can give the constants very unequal sizes


def null_vectors(chain: Chain, s: Array, copies: np.ndarray) -> Array:
    """The constants, as (mode, piece, 4). Root ``s[i]`` gives ``copies[i]`` independent sets."""
    blocks, scales = _stations(chain, s)
    size = 4 * len(chain.length)
    places = np.indices(blocks.shape[1:])  # of each entry: its station, and its row and column there
    row, column = 4 * places[0] + places[1] - 2, 4 * places[0] + places[2] - 4
    inside = (row >= 0) & (row < size) & (column >= 0) & (column < size)
    row, column = row[inside], column[inside]
    start = np.random.default_rng(0).standard_normal((size, copies.max()))

    found = []
    for entries, scale, k in zip(blocks[:, inside], scales, copies, strict=True):
        vectors = _inverse_iteration(entries, row, column, start[:, :k])
        for _ in range(2 if chain.length.min() < CRAMPED else 0):
            # Solve again with each constant in units of its own size, so that the small ones keep their digits.
            units = np.abs(vectors).max(axis=1) / np.abs(vectors).max() + 1e-30
            scaled = entries * units[column]
            scaled /= np.bincount(row, np.abs(scaled))[row]
            vectors = units[:, None] * _inverse_iteration(scaled, row, column, start[:, :k])
        found.append(vectors.T.reshape(k, -1, 4) * scale)
    return np.concatenate(found)


def _inverse_iteration(entries: Array, row: np.ndarray, column: np.ndarray, vectors: Array) -> Array:
    """Multiply the columns of ``vectors`` by the inverse of ZᵀZ, which leaves only what Z sends to zero."""
    from scipy.linalg import lapack

    Z = np.zeros((3 * BAND + 1, len(vectors)), order="F")
    Z[2 * BAND + row - column, column] = entries
    factors, pivots, _ = lapack.dgbtrf(Z, BAND, BAND, overwrite_ab=True)
    factors[2 * BAND, factors[2 * BAND] == 0] = 1e-17
    for transposed in (1, 0):
        vectors = lapack.dgbtrs(factors, BAND, BAND, vectors, pivots, trans=transposed)[0]
        vectors = np.linalg.qr(vectors)[0] if vectors.shape[1] > 1 else vectors / np.abs(vectors).max()
    return vectors


def _stations(chain: Chain, s: Array) -> tuple[Array, Array]:
    """Each station's rows of [Z], as (root, station, 4, 8), and the scale of each constant."""
    wavenumber, f = s[:, None] * chain.slowness, chain.flexibility[:, None]
    typical = np.maximum(s * chain.phase, 1)[:, None, None]
    orders = np.arange(4)
    scales = np.where((wavenumber * chain.length < SHORT)[..., None], typical**orders * f ** (orders // 2), 1.0)

    def state(x: Array) -> Array:
        rows = [basis(wavenumber, chain.length, x, d) * scales / f ** (d // 2) / typical**d for d in range(4)]
        return np.stack(rows, axis=2)

    Z = np.zeros((len(s), len(chain.mass), 4, 8))  # the jumps in Y, Y′, M and S across each station
    Z[:, :-1, :, 4:] = state(np.zeros(1))
    Z[:, 1:, :, :4] = -state(chain.length)
    motion = np.zeros_like(Z[:, :, :2])  # Y and Y′ at the station itself
    motion[:, :-1, :, 4:], motion[:, -1, :, :4] = Z[:, :-1, :2, 4:], -Z[:, -1, :2, :4]

    omega2 = s[:, None] ** 4
    Z[:, :, 2] -= (chain.k_rot - chain.Id * omega2)[..., None] / typical * motion[:, :, 1]
    Z[:, :, 3] -= (chain.mass * omega2 - chain.k)[..., None] / typical**3 * motion[:, :, 0]
    Z[:, chain.held_slope, 2] = motion[:, chain.held_slope, 1]
    Z[:, chain.held_deflection, 3] = motion[:, chain.held_deflection, 0]
    Z[:, -1, :2] = Z[:, -1, 2:]  # an end has only the last two conditions: move them inside the matrix
    return Z / np.abs(Z).max(axis=-1, keepdims=True), scales
