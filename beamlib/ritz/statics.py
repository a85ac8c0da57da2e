"""Static deflection under point forces, couples and distributed loads."""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.ritz.adapt import Trial, converge
from beamlib.ritz.basis import TILT
from beamlib.ritz.eigen import Unstable
from beamlib.ritz.shapes import Shapes
from beamlib.ritz.system import System


def static_shapes(
    beam: Beam,
    at: Array,
    forces: Array | None = None,
    couples: Array | None = None,
    distributed: Callable[[Array, Array], Array] | None = None,
    theory: str = "euler-bernoulli",
) -> Shapes:
    """The deflected shape for each of several load cases. Forces are positive upwards, and couples anticlockwise.

    Args:
        beam: A beam with no rigid-body modes.
        at: The places of the point loads, and of any jump in the distributed load, in m.
        forces: In N, with a row for each case and a column for each place.
        couples: In N m, likewise.
        distributed: Gives the load in N/m from flat arrays of x and of ρA there. It is added to every case.
        theory: One of the three beam theories.
    """

    def solve(system: System) -> tuple[Shapes, Trial]:
        if system.rigid:
            raise ValueError("This beam is free to move as a rigid body, so it cannot carry a load. Add a support.")
        loads = np.zeros((system.size, 1))
        if forces is not None:
            loads = loads + system.point_loads(at) @ np.atleast_2d(forces).T
        if couples is not None:
            loads = loads + system.point_loads(at, TILT) @ np.atleast_2d(couples).T
        if distributed is not None:
            along = np.broadcast_to(distributed(system.x.ravel(), system.rho_A.ravel()), system.x.size)
            loads = loads + system.distributed(along.reshape(system.x.shape))[:, None]
        try:
            vectors = linalg.cho_solve(linalg.cho_factor(system.matrix(system.stiffness)), loads)
        except np.linalg.LinAlgError:
            raise Unstable(f"tension = {beam.tension:g} N buckles the beam. Reduce the compression.") from None
        return system.shapes(vectors), Trial(vectors, system.stiffness)

    return converge(beam, theory, solve, half_waves=1, cuts=at.tolist())
