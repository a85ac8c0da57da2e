"""One pass along the beam, for many trial frequencies at once: det[Z], and the number of roots below each."""

from collections.abc import Iterator

import numpy as np

from beamlib.exact import transfer
from beamlib.exact.chain import Chain
from beamlib.model.checks import Array

A, B, C, D, E = range(5)  # the minors, as in transfer.py
BLOCK = 4096  # matrices held at once
RESCALE = 4  # pieces between rescalings, which keep a long product from overflowing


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
        omega2 = s.ravel() ** 4
        p, size = _start(omega2), np.zeros(s.size)
        for i, (T, _, _) in enumerate(self._pieces(s.ravel(), omega2)):
            self._attach(i, p, omega2)
            p = np.einsum("ijm,jm->im", T, self._hold(i, p))
            if i % RESCALE == RESCALE - 1:
                size += np.log(_rescale(p))
        self._attach(-1, p, omega2)
        size = size.reshape(s.shape)
        return self._hold(-1, p)[E].reshape(s.shape) * np.exp(size - size.max(axis=-1, keepdims=True))

    def count(self, s: Array, careful: bool = False) -> np.ndarray:
        """The Wittrick-Williams count: how many roots, rigid-body modes included, lie below each s.

        Clamp every station, and the roots are those of the separate pieces. Then release the stations from left to
        right, first the slope and then the deflection. A release adds a root below s if it changes det[Z]'s sign.
        """
        omega2 = s**4
        p, total = _start(omega2), np.zeros(s.size, dtype=int)
        for i, (T, x, F4) in enumerate(self._pieces(s, omega2)):
            self._attach(i, p, omega2)
            turns = (x / np.pi).astype(int)
            total += turns - ((turns & 1) != (F4 < 0))
            clamped, pinned = (p[A] < 0) != (F4 < 0), p[A] * T[A, D] + p[B] * T[A, E] < 0
            before = self._hold(i, p)
            p = np.einsum("ijm,jm->im", T, before)
            if careful:
                _mend(p, np.einsum("ijm,jm->im", np.abs(T), np.abs(before)))
            if careful or i % RESCALE == RESCALE - 1:
                _rescale(p)
            total += self._releases(i, clamped, pinned, p[A] < 0)
        before = p.copy()
        self._attach(-1, p, omega2)
        if careful:
            _mend(p, np.abs(before) + np.abs(p - before))
        return total + self._releases(-1, p[A] < 0, p[B] < 0, self._hold(-1, p)[E] < 0)

    def _pieces(self, s: Array, omega2: Array) -> Iterator[tuple[Array, Array, Array]]:
        """Each piece's matrix, its λl, and a number with the sign of its clamped-clamped determinant."""
        step = max(BLOCK // len(s), 1)
        for i in range(0, len(self._phases), step):
            x = self._phases[i : i + step, None] * s
            F = transfer.functions(x)
            yield from zip(transfer.matrices(self._fixed[i : i + step], F, omega2), x, F[4], strict=True)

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

    def _releases(self, i: int, clamped: np.ndarray, pinned: np.ndarray, released: np.ndarray) -> np.ndarray:
        """The changes of sign as station i is let go. Each argument says where that determinant is negative."""
        *_, held_deflection, held_slope = self._stations[i]
        if held_deflection or held_slope:
            return clamped != released
        return np.add(clamped != pinned, pinned != released, dtype=int)


def _start(omega2: Array) -> Array:
    """To the left of the beam there is nothing: any deflection and slope, and no moment or force."""
    p = np.zeros((5, len(omega2)))
    p[A] = 1
    return p


def _rescale(p: Array) -> Array:
    size = np.abs(p).max(axis=0) + 1e-300
    p /= size
    return size


def _mend(p: Array, rounding: Array) -> None:
    """Restore ae − bd + c² = 0, which true minors obey, by moving each one within its own rounding error.

    Without this, rounding splits a double root by the square root of the machine's precision.
    """
    scale = rounding.max(axis=0) + 1e-300
    (a, b, c, d, e), weight = p / scale, rounding / scale
    slope = weight * np.array([e, -d, 2 * c, -b, a])
    p -= rounding * slope * ((a * e - b * d + c * c) / ((slope * slope).sum(axis=0) + 1e-300))
