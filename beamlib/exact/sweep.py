"""One pass along the beam, for many trial frequencies at once: det[Z], and the number of roots below each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamlib.exact import transfer
from beamlib.exact.chain import Chain
from beamlib.model.checks import Array

A, B, C, D, E = range(5)  # the minors, as in transfer.py
BLOCK = 4096  # matrices held at once
RESCALE = 4  # pieces between rescalings, which keep a long product from overflowing


class Stretch(NamedTuple):
    """Some neighbouring pieces, at every trial frequency."""

    pieces: slice
    x: Array  # λl
    matrices: Array
    minors: Array  # at each station, after its masses and springs and before its supports
    log_scale: Array  # what was divided out of the minors on the way


class Sweep:
    """Carries the five minors from the left end to the right."""

    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self._fixed = transfer.constants(chain)
        self._phases = chain.slowness * chain.length
        columns = chain.mass, chain.Id, chain.k, chain.k_rot, chain.held_deflection, chain.held_slope
        self._stations = list(zip(*(column.tolist() for column in columns), strict=True))

    def determinant(self, s: Array) -> Array:
        """det[Z] at each s, times a smooth positive factor that differs from row to row. It has no poles."""
        size: Array = np.zeros(s.size)
        for stretch in self._stretches(s.ravel(), careful=False):
            size += stretch.log_scale
        size = size.reshape(s.shape)
        det = self._hold(-1, stretch.minors[-1])[E]
        return det.reshape(s.shape) * np.exp(size - size.max(axis=-1, keepdims=True))

    def count(self, s: Array, careful: bool = False) -> np.ndarray:
        """The Wittrick-Williams count: how many roots, rigid-body modes included, lie below each s.

        Clamp every station, and the roots are those of the separate pieces. Then release the stations from left to
        right, first the slope and then the deflection. A release adds a root below s if it changes det[Z]'s sign.
        """
        total, held = np.zeros(s.size, dtype=int), (self.chain.held_deflection | self.chain.held_slope)[:, None]
        for pieces, x, T, minors, _ in self._stretches(s, careful):
            a, b, piece_negative = minors[:, A], minors[:, B], T[:, A, E] < 0
            turns = (x / np.pi).astype(int)
            clamped, pinned = (a[:-1] < 0) != piece_negative, a[:-1] * T[:, A, D] + b[:-1] * T[:, A, E] < 0
            own_roots = turns - (turns % 2 != piece_negative)
            total += (own_roots + _releases(held[pieces], clamped, pinned, a[1:] < 0)).sum(axis=0)
        return total + _releases(held[-1], a[-1] < 0, b[-1] < 0, self._hold(-1, minors[-1])[E] < 0)

    def _stretches(self, s: Array, careful: bool) -> Iterator[Stretch]:
        omega2, step = s**4, max(BLOCK // len(s), 1)
        p = np.zeros((5, len(s)))
        p[A] = 1  # to the left of the beam there is nothing: any deflection and slope, and no moment or force
        self._attach(0, p, omega2)
        for first in range(0, len(self._phases), step):
            pieces = slice(first, min(first + step, len(self._phases)))
            x = self._phases[pieces, None] * s
            T = transfer.matrices(self._fixed[pieces], transfer.functions(x), omega2)
            minors, log_scale = np.empty((len(x) + 1, *p.shape)), np.zeros(len(s))
            minors[0] = p
            for i, matrix in enumerate(T, first):
                before = self._hold(i, p)
                p = np.einsum("ijm,jm->im", matrix, before, out=minors[i - first + 1])
                if careful:
                    _mend(p, np.einsum("ijm,jm->im", np.abs(matrix), np.abs(before)))
                    before = p.copy()
                self._attach(i + 1, p, omega2)
                if careful:
                    _mend(p, np.abs(before) + np.abs(p - before))
                if careful or i % RESCALE == RESCALE - 1:
                    size = np.abs(p).max(axis=0) + 1e-300
                    p /= size
                    log_scale += np.log(size)
            yield Stretch(pieces, x, T, minors, log_scale)

    def _attach(self, i: int, p: Array, omega2: Array) -> None:
        """Pass station i's masses and springs: S jumps by (mω² − k) Y, and M by (k_rot − Id ω²) Y′."""
        mass, Id, k, k_rot, held_deflection, held_slope = self._stations[i]
        if (mass or k) and not held_deflection:
            p[D:] -= (mass * omega2 - k) * p[:C]
        if (Id or k_rot) and not held_slope:
            p[B::3] += (k_rot - Id * omega2) * p[A::3]

    def _hold(self, i: int, p: Array) -> Array:
        """Pass station i's supports. Each is the limit of an infinitely stiff spring."""
        *_, held_deflection, held_slope = self._stations[i]
        if held_deflection:
            p, before = np.zeros_like(p), p
            p[D:] = before[:C]
        if held_slope:
            p, before = np.zeros_like(p), p
            p[B::3] = before[A::3]
        return p


def _releases(held: np.ndarray, clamped: np.ndarray, pinned: np.ndarray, released: np.ndarray) -> np.ndarray:
    """The changes of sign as a station is let go. The last three arguments say where each determinant is negative."""
    return (clamped != released) + 2 * (~held & (clamped == released) & (pinned != clamped))


def _mend(p: Array, rounding: Array) -> None:
    """Restore ae − bd + c² = 0, which true minors obey, by moving each one within its own rounding error.

    Without this, rounding splits a double root by the square root of the machine's precision.
    """
    scale = rounding.max(axis=0) + 1e-300
    (a, b, c, d, e), weight = p / scale, rounding / scale
    slope = weight * np.array([e, -d, 2 * c, -b, a])
    p -= rounding * slope * ((a * e - b * d + c * c) / ((slope * slope).sum(axis=0) + 1e-300))
