"""Exact mode shapes, orthonormal in the mass. Nothing is computed until a shape is asked for."""

from functools import cached_property

import numpy as np

from beamlib.exact.basis import basis
from beamlib.exact.chain import Chain, chain_of
from beamlib.exact.constants import null_vectors
from beamlib.exact.transfer import SHORT
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array

SAME = 1e-11  # roots this close, relatively, are one repeated root
CLOSE = 1e-5  # shapes of roots this close are made orthogonal by force
BLOCK = 100_000  # values worked out at once
NODES, WEIGHTS = np.polynomial.legendre.leggauss(10)


class Shapes:
    """The shapes of a beam at its natural frequencies ``omega``. Call it with points and a derivative."""

    def __init__(self, beam: Beam, omega: Array) -> None:
        self._beam, self._omega = beam, omega

    def __call__(self, x: Array, derivative: int) -> Array:
        layout, L = layout_of(self._beam), self._beam.length
        piece = layout.piece_at(x)
        values = self._raw(slice(None), piece, (x - layout.x[piece]) / L, derivative)
        for group, mixing in self._mixings:
            values[group] = mixing @ values[group]
        return values / (self._chain.unit_mass**0.5 * L**derivative)

    @cached_property
    def _chain(self) -> Chain:
        return chain_of(self._beam)

    @cached_property
    def _solution(self) -> tuple[Array, Array]:
        """Each mode's wavenumbers (mode, piece) and its constants (mode, piece, 4), at unit modal mass."""
        chain = self._chain
        s = np.sqrt(self._omega / chain.unit_omega)
        firsts = _group_starts(s, SAME)
        s, copies = s[firsts], np.diff(firsts, append=len(s))
        step = max(BLOCK // (32 * len(chain.length)), 1)
        wavenumbers, constants = [], []
        for i in range(0, len(s), step):
            wavenumbers.append(np.repeat(s[i : i + step], copies[i : i + step])[:, None] * chain.slowness)
            found = null_vectors(chain, s[i : i + step], copies[i : i + step])
            constants.append(found / np.sqrt(_modal_mass(chain, wavenumbers[-1], found))[:, None, None])
        return np.concatenate(wavenumbers), np.concatenate(constants)

    def _raw(self, modes: slice, piece: np.ndarray, x: Array, derivative: int) -> Array:
        wavenumber, constants = (part[modes] for part in self._solution)
        values = np.empty((len(constants), len(x)))
        step = max(BLOCK // len(constants), 1)
        for i in range(0, len(x), step):
            here = piece[i : i + step]
            four = basis(wavenumber[:, here], self._chain.length[here], x[i : i + step], derivative)
            values[:, i : i + step] = np.vecdot(four, constants[:, here])
        return values

    @cached_property
    def _mixings(self) -> list[tuple[slice, Array]]:
        """For each group of close roots, the combinations of its shapes that are orthonormal."""
        starts = _group_starts(self._omega, CLOSE).tolist()
        groups = [slice(a, b) for a, b in zip(starts, [*starts[1:], len(self._omega)], strict=True) if b - a > 1]
        return [(group, np.linalg.inv(np.linalg.cholesky(self._gram(group)))) for group in groups]

    def _gram(self, group: slice) -> Array:
        chain, pieces = self._chain, np.arange(len(self._chain.length))
        panels = (self._solution[0][group.stop - 1] * chain.length / 2).astype(int) + 1
        piece, width = np.repeat(pieces, panels), np.repeat(chain.length / panels, panels)[:, None]
        x = width * (np.concatenate([np.arange(count) for count in panels])[:, None] + (NODES + 1) / 2)
        Y = self._raw(group, np.repeat(piece, len(NODES)), x.ravel(), 0)
        gram = (Y * (chain.rhoA[piece, None] * width * WEIGHTS / 2).ravel()) @ Y.T
        for derivative, inertia in enumerate((chain.mass, chain.Id)):
            Y = self._raw(group, np.append(pieces, pieces[-1]), np.append(0 * pieces, chain.length[-1]), derivative)
            gram += (Y * inertia) @ Y.T
        return gram


def _group_starts(ascending: Array, gap: float) -> np.ndarray:
    return np.flatnonzero(np.diff(ascending, prepend=0) > gap * ascending)


def _modal_mass(chain: Chain, wavenumber: Array, constants: Array) -> Array:
    """∫ρAY² dx + ΣmY² + ΣId Y′²: by a closed form on a long piece, and by Gauss's rule on a short one."""
    l = chain.length
    inner = basis(wavenumber[..., None], l[:, None], l[:, None] * (NODES + 1) / 2, 0)
    by_gauss = np.vecdot(inner, constants[:, :, None]) ** 2 @ WEIGHTS * l / 2

    ends = np.array([0 * l, l])[:, None]
    Y0, Y1, Y2, Y3 = (np.vecdot(basis(wavenumber, l, ends, d), constants) for d in range(4))
    long = wavenumber * l >= SHORT
    fourth = np.where(long, wavenumber, 1) ** 4
    primitive = (3 * Y0 * Y3 - Y1 * Y2 + ends * (fourth * Y0**2 - 2 * Y1 * Y3 + Y2**2)) / (4 * fourth)

    deflection, slope = (np.hstack([Y[0], Y[1, :, -1:]]) for Y in (Y0, Y1))
    along = np.where(long, primitive[1] - primitive[0], by_gauss) @ chain.rhoA
    return along + deflection**2 @ chain.mass + slope**2 @ chain.Id
