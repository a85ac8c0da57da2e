"""Whirl at any speed Ω: the roots of (K + ΩωG − ω²M) q = 0. A positive ω whirls forward, and a negative one backward.

In the modes of the rotor at rest, scaled so that K = I, the mass is D² with D = diag(1/ωᵣ). Then μ = 1/ω and
v = Dq/μ turn the problem into a symmetric one:

    [ −ΩG   D ] [q]     [q]
    [  D    0 ] [v] = μ [v]

A few modes, and a few vectors that stand for all the others, hold the lowest roots at every speed. That small problem
is solved for many speeds at once, and its residuals say which vectors to add.
"""

import numpy as np

from beamlib.model.checks import Array
from beamlib.ritz.eigen import every_mode, orthonormal
from beamlib.ritz.system import System

RESIDUAL = 1e-6  # the relative error in a root is about its square
FASTEST = 1e10  # speed, over the first frequency at rest. Rounding in the roots grows with it
BATCH = 64  # speeds solved at once
SLOW = 1e-5  # a nutation below this fraction of the first frequency couples with bending only by its square


def nutation_ratio(system: System) -> float:
    """Polar over diametral inertia of a rotor that is free to tilt as a rigid body, and otherwise 0."""
    tilt = _rigid_tilt(system)
    return float(system.between(system.gyroscopic, tilt).sum()) if tilt.size else 0.0


class Rotor:
    """The lowest ``n`` whirl frequencies in each direction, on one mesh.

    A rotor that is free to tilt also nutates. Its angular momentum is then one more unknown, and it has one more
    forward root.
    """

    def __init__(self, system: System, n: int) -> None:
        self.system, self.n = system, n
        self.D, self.modes = every_mode(system)
        self.G = system.between(system.gyroscopic, self.modes)
        self.ratio = nutation_ratio(system)
        self.nutates = int(self.ratio > 0)
        self._coupling = np.zeros((len(self.D), 0))
        if self.nutates:
            self._coupling = system.between(system.gyroscopic, self.modes, _rigid_tilt(system))
        self._spins, self._spin_shapes = np.linalg.eigh(self.G)
        self._kept, self._spins_kept, self._others = n, 0, self._coupling

    def whirl(self, speeds: Array) -> tuple[Array, Array]:
        """Forward and backward frequencies, with an ascending row for each speed. A nutation is the first forward."""
        inverses = np.vstack([self._settled(batch)[0] for batch in _batches(speeds)])
        forward, backward = 1 / inverses[:, : -self.n], -1 / inverses[:, -self.n :]
        if self.nutates:
            forward[:, 0] = np.where(self._is_slow(speeds), self.ratio * speeds, forward[:, 0])
        return forward, backward

    def vectors(self, speeds: Array) -> Array:
        """The bending in every root at these few speeds, as columns of the system's unknowns."""
        small = self._settled(speeds)[1]
        return self.modes @ (self._basis() @ small)

    def branches(self, speeds: Array, forward: bool) -> Array:
        """Frequencies with a column for each mode, which is followed by its shape from one speed to the next.

        A mode is NaN where it is not among the lowest, except at the speed on either side, so that crossings show.
        """
        from scipy.optimize import linear_sum_assignment

        basis, sign = self._basis(), 1 if forward else -1
        rows, ranks, before = [], [], None
        for batch in _batches(speeds):
            for inverses, vectors in zip(*self._solve(basis, batch), strict=True):
                own = np.argsort(-sign * inverses)[: basis.shape[1] + (forward and self.nutates)]
                rank = np.arange(len(own))
                if before is not None:
                    rank = linear_sum_assignment((before.T @ vectors[:, own]) ** 2, maximize=True)[1]
                before = vectors[:, own[rank]]
                rows.append(1 / np.maximum(sign * inverses[own[rank]], 1e-300))
                ranks.append(rank)
        omega, rank = np.array(rows), np.array(ranks)
        if forward and self.nutates:
            omega = np.where((rank == 0) & self._is_slow(speeds)[:, None], self.ratio * speeds[:, None], omega)
        lowest = np.pad(rank < self.n + (forward and self.nutates), ((1, 1), (0, 0)))
        shown = lowest[:-2] | lowest[1:-1] | lowest[2:]
        return np.where(shown, omega, np.nan)[:, shown.any(axis=0)]

    def _settled(self, speeds: Array) -> tuple[Array, Array]:
        """Grow the basis until it holds the wanted roots. Gives μ for each speed, and every q as a column."""
        if speeds.max() * self.D[0] > FASTEST:
            raise ValueError(
                f"speeds holds {speeds.max():g} rad/s, past the limit of {FASTEST:g} times this rotor's first "
                f"frequency. Keep below {FASTEST / self.D[0]:.3g} rad/s, and check that the sizes are in SI units."
            )
        self._cover(self.D[self.n - 1], speeds.max())
        wanted = np.r_[-1 : -self.n - self.nutates - 1 : -1, : self.n]
        while True:
            basis = self._basis()
            inverses, vectors = self._solve(basis, speeds)
            inverses = inverses[:, wanted]
            q = np.hstack(list(vectors[:, self.nutates : self.nutates + basis.shape[1], wanted]))
            grown = self._cover(np.abs(inverses).min(), speeds.max())
            spin, mass = (A - basis @ (basis.T @ A) for A in (self.G @ basis, self.D[:, None] ** 2 * basis))
            residuals = mass @ (q / inverses.ravel() ** 2) - spin @ (q * (speeds[:, None] / inverses).ravel())
            missed = residuals[:, np.linalg.norm(residuals, axis=0) > RESIDUAL]
            self._others = np.hstack([self._others, _span(missed, RESIDUAL / 3)])
            if not grown and (not missed.size or self._basis().shape[1] == basis.shape[1]):
                return inverses, q

    def _cover(self, inverse: float, speed: float) -> bool:
        """Take in every mode and every shape of G that could make a root as low as 1/inverse. Says if any was new."""
        kept, spins = int(np.sum(0.5 * inverse < self.D)), int(np.sum(speed * self._spins > 0.25 * inverse))
        grown = kept > self._kept or spins > self._spins_kept
        self._others = np.hstack([self._others, self._spin_shapes[:, ::-1][:, self._spins_kept : spins]])
        self._kept, self._spins_kept = max(kept, self._kept), max(spins, self._spins_kept)
        return grown

    def _basis(self) -> Array:
        sizes = np.linalg.norm(self._others, axis=0)
        others = _span(self._others[self._kept :] / np.where(sizes, sizes, 1), 1e-13)
        basis = np.eye(len(self.D), self._kept + others.shape[1])
        basis[self._kept :, self._kept :] = others
        return basis

    def _solve(self, basis: Array, speeds: Array) -> tuple[Array, Array]:
        size, first = basis.shape[1], self.nutates
        q, v = slice(first, first + size), slice(first + size, None)
        matrices = np.zeros((len(speeds), first + 2 * size, first + 2 * size))  # only the lower triangles are read
        matrices[:, q, q] = -speeds[:, None, None] * (basis.T @ self.G @ basis)
        matrices[:, v, q] = np.linalg.qr(self.D[:, None] * basis, mode="r")
        if self.nutates:
            coupling, fast = basis.T @ self._coupling / self.ratio, ~self._is_slow(speeds)
            matrices[fast, q, q] += self.ratio * speeds[fast, None, None] * (coupling @ coupling.T)
            matrices[fast, q, :1] = -coupling
            matrices[:, 0, 0] = 1 / np.where(fast, self.ratio * speeds, 0.5 / self.D[0])
        return np.linalg.eigh(matrices)

    def _is_slow(self, speeds: Array) -> np.ndarray:
        return self.ratio * speeds * self.D[0] < SLOW


def _rigid_tilt(system: System) -> Array:
    """The rigid tilt about the centre of mass or the one pivot, with unit inertia: one column, or none."""
    if system.rigid == system.frame.shifts:
        return np.zeros((system.size, 0))
    return orthonormal(system, system.mass, np.eye(system.size, system.rigid))[:, -1:]


def _span(columns: Array, smallest: float) -> Array:
    """Orthonormal columns that span these, but for directions in which they are smaller than ``smallest``."""
    if not columns.size:
        return columns[:, :0]
    directions, sizes, _ = np.linalg.svd(columns, full_matrices=False)
    return directions[:, sizes > smallest]


def _batches(speeds: Array) -> list[Array]:
    return [speeds[i : i + BATCH] for i in range(0, len(speeds), BATCH)]
