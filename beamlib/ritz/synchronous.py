"""Steady whirl in step with the spin: (K + iΩC − Ω²(M − G)) q = Ω² f, at many speeds Ω.

In the modes of the rotor at rest, scaled so that K = I, modal damping is the diagonal C = 2ζ/ωᵣ. The answers at a few
speeds span nearly those at all the others, so most speeds need only a small problem, whose residual is checked.
"""

import numpy as np

from beamlib.model.checks import Array, Complex
from beamlib.ritz.eigen import every_mode
from beamlib.ritz.system import System

RESIDUAL = 1e-11  # as a fraction of the largest term in the equations
RESONANT = 1e10  # a response this many times the static one is an undamped resonance, and has few digits left
BATCH = 256  # speeds solved at once


class Sweep:
    """The whirl on one mesh under ``load``, the complex vector f. The last of ``damping`` serves all higher modes."""

    def __init__(self, system: System, load: Complex, damping: Array) -> None:
        rigid, (slowness, modes) = system.rigid, every_mode(system)
        self.C = 2 * damping[np.minimum(np.arange(len(slowness)), len(damping) - 1)] * slowness

        # No force resists a rigid motion, so it follows from the balance of momentum, whatever the speed.
        inertia, lines = system.mass - system.gyroscopic, np.eye(system.size, rigid)
        lines_inertia = system.between(inertia, lines) if rigid else np.zeros((0, 0))
        self.drift = -lines @ np.linalg.solve(lines_inertia, load[:rigid])
        if rigid:
            modes = modes - lines @ np.linalg.solve(lines_inertia, system.between(inertia, lines, modes))
        self.modes, self.inertia, self.load = modes, system.between(inertia, modes), modes.T @ load

    def solve(self, speeds: Array) -> tuple[Array, Complex]:
        """Real shapes as columns, and a row of weights for each speed: the whirl is ``drift`` + Ω² shapes @ weights."""
        basis, worst = np.zeros((len(self.C), 0)), speeds.argmax()
        while True:
            exact = self._weights(np.diag(self.C), self.inertia, self.load, speeds[[worst]])[0]
            basis, before = np.linalg.qr(np.column_stack([basis, exact.real, exact.imag]))[0], basis
            damping, inertia = self.C[:, None] * basis, self.inertia @ basis
            small = basis.T @ damping, basis.T @ inertia, basis.T @ self.load
            batches = np.split(speeds, range(BATCH, len(speeds), BATCH))
            weights = np.vstack([self._weights(*small, batch) for batch in batches])
            residuals = self._residuals([basis, damping, inertia], weights, speeds)
            worst = residuals.argmax()
            if residuals[worst] <= RESIDUAL or basis.shape == before.shape:
                break
        resonant = np.linalg.norm(weights, axis=1) > RESONANT * np.linalg.norm(self.load)
        if resonant.any():
            raise ValueError(
                f"speeds holds {speeds[resonant][0]:.8g} rad/s, a critical speed, where an undamped rotor has no "
                "steady whirl. Give some damping, such as damping=0.02, or leave that speed out."
            )
        return self.modes @ basis, weights

    def _residuals(self, columns: list[Array], weights: Complex, speeds: Array) -> Array:
        """How far each speed's weights are from solving the whole problem. A QR keeps the work small."""
        R = np.asarray(np.linalg.qr(np.column_stack([*columns, self.load]), mode="r"))
        stiffness, damping, inertia = (weights @ part.T for part in np.split(R[:, :-1], 3, axis=1))
        speed = speeds[:, None]
        terms = np.broadcast_arrays(stiffness, 1j * speed * damping, -(speed**2) * inertia, -R[:, -1])
        sizes = np.linalg.norm(terms, axis=2).max(axis=0)
        return np.linalg.norm(np.sum(terms, axis=0), axis=1) / np.where(sizes, sizes, 1)

    @staticmethod
    def _weights(damping: Array, inertia: Array, load: Complex, speeds: Array) -> Complex:
        speed = speeds[:, None, None]
        stiffness = np.eye(len(load)) * (1 + 1e-20j)  # keeps an undamped resonance finite, so that it can be named
        matrices = stiffness + 1j * speed * damping - speed**2 * inertia
        return np.linalg.solve(matrices, load[None, :, None])[:, :, 0].astype(complex)
