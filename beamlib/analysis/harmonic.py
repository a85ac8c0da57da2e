"""A beam under a harmonic load, as a modal sum with nothing left out.

The sum runs over every mode of a Ritz mesh that has a node at the force and is refined until the response is resolved.
The mesh's low modes are the beam's own, and its high ones supply the flexibility that a truncated sum would lose.
"""

import math
from typing import NamedTuple

import numpy as np

from beamlib.analysis.mode_set import EB
from beamlib.analysis.real_beams import short_of_buckling
from beamlib.analysis.results import figures
from beamlib.analysis.rigid import rigid_count, rigid_lines
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array, Complex
from beamlib.ritz.adapt import FOR_FREQUENCIES, MOST_MODES, Trial, converge
from beamlib.ritz.eigen import every_mode, orthonormal
from beamlib.ritz.shapes import Shapes
from beamlib.ritz.system import System

RESONANT = 1e-10  # a mode whose 1 - (ω/ωr)² + 2iζω/ωr is smaller than this has no answer that can be trusted
PROBES = 6  # frequencies at which the mesh is judged
BLOCK = 500_000  # modal coordinates worked out at once
SHEAR_SLOWNESS = 2.0  # a shear wave is about this many times slower than √(E/ρ)


class ModalSum(NamedTuple):
    """A mesh's modes and their loads. The elastic ones have unit stiffness, and the rigid-body ones unit mass."""

    system: System
    vectors: Array  # a column for each mode: the rigid-body ones, and then the elastic ones from the lowest
    slowness: Array  # 1/ωr of each elastic mode, which is 0 if it moves no mass
    zeta: Array
    forces: Array  # on each mode, from the point force
    inertias: Array  # on each mode, from the base's motion, per unit of ω²

    def coordinates(self, omega: Array) -> Complex:
        """Each mode's complex amplitude: a row for each frequency."""
        rigid, omega = self.system.rigid, omega[:, None]
        ratio = omega * self.slowness
        stiffness = 1 - ratio**2 + 2j * self.zeta * ratio
        for i, r in np.argwhere(np.abs(stiffness) < RESONANT)[:1]:
            raise ValueError(
                f"omega = {figures(omega[i, 0])} rad/s is the natural frequency of mode {r + 1}, which has no damping, "
                "so its motion never becomes steady. Give some, such as damping=0.01, or move off this frequency."
            )
        elastic = (self.forces[rigid:] + omega**2 * self.inertias[rigid:]) / stiffness
        return np.hstack([-self.forces[:rigid] / np.where(omega, omega, 1) ** 2 - self.inertias[:rigid], elastic])

    def at_point(self, omega: Array, x: float) -> Complex:
        """The amplitude at one point, relative to the base, at each frequency."""
        shapes = self.system.shapes(self.vectors).deflection(np.array([x]))[:, 0]
        blocks = np.array_split(omega, len(omega) * len(shapes) // BLOCK + 1)
        return np.concatenate([self.coordinates(block) @ shapes for block in blocks])

    def shape(self, omega: float) -> Shapes:
        """The whole shape, relative to the base, at one frequency: its real part, and then its imaginary part."""
        amplitudes = self.vectors @ self.coordinates(np.array([omega]))[0]
        return self.system.shapes(np.column_stack([amplitudes.real, amplitudes.imag]))

    def natural(self, omega: Array) -> Array:
        """The natural frequencies from the lowest mode up to the highest of ``omega``."""
        return 1 / self.slowness[self.slowness * omega.max() >= 1]


def modal_sum(
    beam: Beam, omega: Array, force: tuple[float, float] | None, base: float, damping: Array, theory: str
) -> ModalSum:
    """The modes and loads that give the response at all of ``omega``. The last of ``damping`` serves higher modes."""
    half_waves = _half_waves(beam, float(omega.max()), theory)
    probes = np.sort(omega)[np.linspace(0, len(omega) - 1, min(len(omega), PROBES)).astype(int)]

    def solve(system: System) -> tuple[ModalSum, Trial]:
        rigid, (slowness, elastic) = system.rigid, every_mode(system)
        lines = orthonormal(system, system.mass, np.eye(system.size, rigid)) if rigid else elastic[:, :0]
        vectors, zeta = np.hstack([lines, elastic]), damping[np.minimum(np.arange(len(slowness)), len(damping) - 1)]
        found = ModalSum(system, vectors, slowness, zeta, *(_loads(system, force, base) @ vectors))
        resonant = vectors[:, rigid:][:, slowness * omega.max() >= 0.7]
        responses = vectors[:, rigid:] @ found.coordinates(probes)[:, rigid:].T
        return found, Trial(np.hstack([resonant, responses]), system.stiffness)

    with short_of_buckling(beam, theory):
        _refuse_unheld(beam, bool(force) and not omega.all(), bool(base))
        return converge(beam, theory, solve, half_waves + 2, force[:1] if force else (), tolerance=FOR_FREQUENCIES)


def _loads(system: System, force: tuple[float, float] | None, base: float) -> Array:
    """Two load vectors: the point force's, and that of every mass being carried through the base's amplitude."""
    loads, layout = np.zeros((2, system.size)), system.layout
    if force:
        loads[0] = force[1] * system.point_loads(np.array(force[:1]))[:, 0]
    if base:
        loads[1] = base * (system.distributed(system.rho_A) + system.point_loads(layout.x) @ layout.mass)
    return loads


def _half_waves(beam: Beam, omega: float, theory: str) -> float:
    """Roughly how many half waves fit along the beam at this frequency. Refuse too many."""
    bending = shear = 0.0
    for piece in layout_of(beam).pieces:
        material = piece.segment.material
        bending += piece.phase / math.pi
        shear += piece.length * SHEAR_SLOWNESS * math.sqrt(material.rho / material.E) / math.pi * (theory != EB)
    waves = max(bending * math.sqrt(omega), shear * omega)
    if waves > MOST_MODES:
        highest = min((MOST_MODES / bending) ** 2, MOST_MODES / shear if shear else math.inf)
        raise ValueError(
            f"omega = {omega:.4g} rad/s puts about {waves:,.0f} half waves on this beam, past the limit of "
            f"{MOST_MODES}. Keep omega below {highest:.4g} rad/s."
        )
    return waves


def _refuse_unheld(beam: Beam, steady_force: bool, base: bool) -> None:
    if rigid_count(beam) and steady_force:
        raise ValueError(
            "omega = 0 is a steady force, and this beam is free to move as a rigid body, so it would drift away. "
            "Start omega above zero, or hold the beam with a Support or a Spring."
        )
    if base and not rigid_lines(beam)[:, 1].all():
        raise ValueError(
            "Nothing holds this beam up, so it has no base to shake. Give it a clamped or pinned end, a Support or "
            "a Spring."
        )
