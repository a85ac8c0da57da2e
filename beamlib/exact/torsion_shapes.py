"""Mode shapes in torsion.

A shape carried from one end is ruined wherever the true shape dies away, as it does beyond a heavy disk. So we carry
one from each end, and join the two where the mode has much of its kinetic energy.
"""

from functools import cached_property

import numpy as np

from beamlib.exact.torsion_chain import Chain, carry
from beamlib.model.checks import Array
from beamlib.model.layout import SAME_PLACE

CLOSE = 1e-6  # rounding mixes the shapes of frequencies closer than this, so they are made orthogonal by hand


class Shapes:
    """The shapes at the natural frequencies ``omega``, orthonormal in the inertia, and worked out on first use."""

    def __init__(self, chain: Chain, omega: Array) -> None:
        self.chain, self.omega = chain, omega

    def __call__(self, x: Array, derivative: int) -> Array:
        """Θ or one of its derivatives at ``x``: a row for each mode."""
        states, mixes = self._solved
        link, s = self.chain.locate(x)
        twist, torque = np.sum(self.chain.transfer_to(link, s, self.omega) * states[:, link], axis=1)
        at_end = x >= self.chain.x[-1] * (1 - SAME_PLACE)
        twist[at_end], torque[at_end] = states[:, -1]
        values = (self._differentiate(twist, torque, link, s, derivative) if derivative else twist).T
        for group, mix in mixes:
            values[group] = mix @ values[group]
        return values

    def _differentiate(self, twist: Array, torque: Array, link: np.ndarray, s: Array, derivative: int) -> Array:
        """Apply Θ′ = fQ and Q′ = -ω²mΘ up to three times."""
        (f, m), (df, dm), (ddf, _) = (self.chain.profile(link, s, d)[:, :, None] for d in range(3))
        if derivative == 1:
            return f * torque
        if derivative == 2:
            return df * torque - self.omega**2 * f * m * twist
        return ddf * torque - self.omega**2 * ((2 * df * m + f * dm) * twist + f * m * f * torque)

    @cached_property
    def _solved(self) -> tuple[Array, list[tuple[np.ndarray, Array]]]:
        """(Θ, Q) at each station for each mode, and the matrix that untangles each group of close modes."""
        halves, modes = Halves(self.chain, self.omega), np.arange(len(self.omega))
        states = halves.joined(modes, np.argmin(halves.misfit, axis=0))
        groups = np.split(modes, np.flatnonzero(np.diff(self.omega) > CLOSE * self.omega[1:]) + 1)
        return states, [(group, self._untangle(halves, states, group)) for group in groups if len(group) > 1]

    def _untangle(self, halves: "Halves", states: Array, group: np.ndarray) -> Array:
        """Gram-Schmidt on close modes. Where a mode only repeats the earlier ones, join its halves somewhere else."""
        chain = self.chain
        link, s, weights = _quadrature(chain, self.omega[group[-1]])
        root_weights = np.sqrt(np.concatenate([weights, chain.Ip]))
        done, mix = np.zeros((len(group), len(root_weights))), np.eye(len(group))
        tried = np.zeros(len(halves.misfit), dtype=bool)
        for i, r in enumerate(group):
            row = chain.transfer_to(link, s, self.omega[[r]])[0, :, :, 0]
            rank, best = halves.misfit[:, r] * np.where(tried, 100, 1), np.inf
            for part in np.argsort(rank):
                if best <= 10 * rank[part]:
                    break
                tried[part] = True
                state = halves.joined(np.array([r]), np.array([part]))[:, :, 0]
                samples = root_weights * np.concatenate([np.sum(row * state[:, link], axis=0), state[0]])
                overlap = done[:i] @ samples
                rest = samples - overlap @ done[:i]
                size = float(np.linalg.norm(rest))
                if (error := halves.misfit[part, r] / max(size, 1e-100) ** 2) < best:
                    best, states[:, :, r], done[i] = error, state, rest / max(size, 1e-100)
                    mix[i, : i + 1] = np.append(-overlap @ mix[:i, :i], 1) / max(size, 1e-100)
        return mix


class Halves:
    """The solutions carried from the left and from the right, and how well they meet at each part of the chain.

    Part 2i is station i, and part 2i + 1 is the link after it. States are taken just right of each station, but just
    left of the last.
    """

    def __init__(self, chain: Chain, omega: Array) -> None:
        matrices, stations = chain.transfer(omega), chain.k[:, None] - chain.Ip[:, None] * omega**2
        (a, b), (c, d) = matrices[:, :, ::-1]
        self.Ip, self.inertia = chain.Ip[:, None], chain.inertia_matrix(omega)
        self.left, self.left_scale = left, _ = carry(matrices, stations, chain.fixed[0])
        past, scale = carry(np.array([[d, b], [c, a]]), stations[::-1], chain.fixed[1])

        # Seen from the right, the state that we want is the one just before each station, with its torque reversed.
        arriving = np.array([d * past[0, :-1] + b * past[1, :-1], -c * past[0, :-1] - a * past[1, :-1]])
        self.right = right = np.concatenate([arriving[:, ::-1], past[:, :1] * [[[1]], [[-1]]]], axis=1)
        self.right_scale = np.concatenate([scale[:-1][::-1], scale[:1]])
        left[1, -1] -= stations[-1] * left[0, -1]

        # The misfit is the fraction by which a part's inertia would have to change for the halves to meet there.
        gap = np.abs(left[0] * right[1] - left[1] * right[0]) / omega**2
        self.misfit, self.ratio = np.empty((2, 2 * len(chain.x) - 1, len(omega)))
        with np.errstate(all="ignore"):
            self.ratio[::2] = left[0] / right[0]
            self.misfit[::2] = gap / np.abs(self.Ip * left[0] * right[0])
            cross = _on_links(self.inertia, left, right)
            self.ratio[1::2] = cross / _on_links(self.inertia, right, right)
            self.misfit[1::2] = gap[:-1] / np.abs(cross)
        self.misfit = np.where(np.isfinite(self.misfit) & np.isfinite(self.ratio), self.misfit + 2e-16, np.inf)

    def joined(self, modes: np.ndarray, parts: np.ndarray) -> Array:
        """The normalised states of these modes, each joined at its part: (2, station, mode)."""
        joint = parts // 2
        on_left = 2 * np.arange(self.left.shape[1])[:, None] < parts
        left_scale = self.left_scale[:, modes] - self.left_scale[joint, modes]
        right_scale = self.right_scale[:, modes] - self.right_scale[joint, modes]
        scale = np.where(on_left, left_scale, right_scale)
        states = np.where(on_left, self.left[:, :, modes], self.right[:, :, modes] * self.ratio[parts, modes])
        states *= np.exp(scale - scale.max(axis=0))
        states /= np.abs(states).max(axis=(0, 1))
        size = _on_links(self.inertia[:, :, modes], states, states).sum(axis=0) + (self.Ip * states[0] ** 2).sum(axis=0)
        return states / np.sqrt(size)


def _on_links(inertia: Array, first: Array, second: Array) -> Array:
    """∫m Θ Θ over each link, for two sets of states."""
    (t1, q1), (t2, q2) = first[:, :-1], second[:, :-1]
    return inertia[0] * t1 * t2 + inertia[1] * (t1 * q2 + q1 * t2) + inertia[2] * q1 * q2


def _quadrature(chain: Chain, omega: float) -> tuple[np.ndarray, Array, Array]:
    """Links, fractions and weights that integrate m Θ Θ: 16 Gauss points to every 8 radians of phase."""
    nodes, weights = np.polynomial.legendre.leggauss(16)
    panels = np.ceil(chain.time * omega / 8).astype(int)
    link = np.repeat(np.arange(len(panels)), panels)
    first = np.arange(len(link)) - (np.cumsum(panels) - panels)[link]
    s = ((first[:, None] + (nodes + 1) / 2) / panels[link, None]).ravel()
    dx = np.outer(chain.length[link] / panels[link], weights / 2).ravel()
    link = np.repeat(link, len(nodes))
    return link, s, np.abs(chain.profile(link, s)[1]) * dx
