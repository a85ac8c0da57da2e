"""A beam as a chain of uniform pieces and stations, in units that make its numbers of order one."""

from typing import NamedTuple

import numpy as np

from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array


class Chain(NamedTuple):
    """The beam with its length, its mean flexibility and its whole mass scaled to 1.

    Frequencies are measured by s = √(ω / ``unit_omega``), along which the roots are about evenly spaced.
    """

    length: Array  # one entry for each piece
    flexibility: Array  # 1/EI
    rhoA: Array
    slowness: Array  # λ/s
    mass: Array  # one entry for each station
    Id: Array
    k: Array
    k_rot: Array
    held_deflection: np.ndarray
    held_slope: np.ndarray
    unit_omega: float
    unit_mass: float

    @property
    def phase(self) -> float:
        """The sum of λl over the pieces, at s = 1."""
        return float(self.slowness @ self.length)


def chain_of(beam: Beam) -> Chain:
    """Scale a beam of uniform pieces that has some inertia."""
    layout, L = layout_of(beam), beam.length
    parts = [(piece.length, piece.segment.section_at(0.0), piece.segment.material) for piece in layout.pieces]
    length, f, rhoA = np.array([(l / L, 1 / (m.E * s.I), m.rho * s.A * L) for l, s, m in parts]).T
    unit_f = float(f @ length)
    unit_mass = float(rhoA @ length + layout.mass.sum() + layout.Id.sum() / L**2)
    f, rhoA = f / unit_f, rhoA / unit_mass
    return Chain(
        length=length,
        flexibility=f,
        rhoA=rhoA,
        slowness=(f * rhoA) ** 0.25,
        mass=layout.mass / unit_mass,
        Id=layout.Id / (unit_mass * L**2),
        k=layout.k * (unit_f * L**3),
        k_rot=layout.k_rot * (unit_f * L),
        held_deflection=layout.held_deflection,
        held_slope=layout.held_slope,
        unit_omega=(unit_f * unit_mass * L**3) ** -0.5,
        unit_mass=unit_mass,
    )
