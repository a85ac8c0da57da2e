"""Rigid-body modes in bending: the straight lines along which a beam can move without straining anything."""

import numpy as np

from beamlib.analysis.mode_set import EB, Field
from beamlib.model.beam import Beam, layout_of, moving_inertias
from beamlib.model.checks import Array


def rigid_lines(beam: Beam) -> Array:
    """Rows (a, b), one for each independent rigid-body motion Y = a + bx. An axial force resists any tilt."""
    layout = layout_of(beam)
    pivots = layout.x[layout.held_deflection | (layout.k > 0)]
    if len(pivots) > 1:
        return np.zeros((0, 2))
    can_tilt = not (beam.tension or layout.held_slope.any() or layout.k_rot.any())
    shift = [] if len(pivots) else [(1.0, 0.0)]
    tilt = [(-pivots[0] if len(pivots) else 0.0, 1.0)] if can_tilt else []
    return np.array(shift + tilt).reshape(-1, 2)


def rigid_modes(beam: Beam, theory: str = EB) -> tuple[int, Field | None]:
    """How many rigid-body modes the beam has, and their shapes, orthonormal in the mass."""
    lines = rigid_lines(beam)
    if not len(lines):
        return 0, None
    _refuse_mechanism(beam, lines)

    def field(x: Array, derivative: int) -> Array:
        places, masses, rotary = _lumps(beam, theory)
        values = lines[:, :1] + lines[:, 1:] * places
        gram = (values * masses) @ values.T + rotary * np.outer(lines[:, 1], lines[:, 1])
        a, b = np.linalg.solve(np.linalg.cholesky(gram), lines).T[:, :, None]
        shapes = a + b * x if derivative == 0 else b * np.full_like(x, derivative == 1)
        return np.where(np.where(a, a, b) < 0, -shapes, shapes)

    return len(lines), field


def elastic_modes(beam: Beam, n: int, rigid: int) -> float:
    """How many modes there are beside the ``rigid`` ones, refusing an ``n`` above it. Only a massless beam runs out."""
    moving = moving_inertias(beam, layout_of(beam).Id)
    exist = np.inf if moving is None else moving - rigid
    if n > exist:
        cure = f"Ask for {exist} or fewer, or give" if exist else "Add a Mass that is free to move, or give"
        raise ValueError(
            f"n = {n:,} is more modes than exist: this massless beam has {exist} elastic mode{'s' * (exist != 1)}. "
            f"{cure} the material a density."
        )
    return exist


def _refuse_mechanism(beam: Beam, lines: Array) -> None:
    """A massless beam may be free to move in a way that moves no mass, and then its motion is undetermined."""
    if any(segment.material.rho for segment in beam.segments):
        return
    layout = layout_of(beam)
    moved = np.vstack([lines[:, 0] + np.outer(layout.x[layout.mass > 0], lines[:, 1]), lines[:, 1] * layout.Id.any()])
    if np.linalg.matrix_rank(moved) < len(lines):
        raise ValueError(
            "This massless beam is free to move in a way that meets neither stiffness nor inertia. "
            "Add a support or a spring, give a mass its Id, or give the material a density."
        )


def _lumps(beam: Beam, theory: str) -> tuple[Array, Array, float]:
    """Places and masses that integrate over the beam and its attachments, and the whole rotary inertia."""
    layout = layout_of(beam)
    nodes, weights = np.polynomial.legendre.leggauss(24)
    places, masses, rotary = [layout.x], [layout.mass], float(layout.Id.sum())
    for piece in layout.pieces:
        x = piece.start + piece.length * (nodes + 1) / 2
        A, I = np.array([(section.A, section.I) for section in map(piece.section_at, x)]).T
        rho_dx = piece.segment.material.rho * weights * piece.length / 2
        places.append(x)
        masses.append(A * rho_dx)
        rotary += 0.0 if theory == EB else float(I @ rho_dx)
    return np.concatenate(places), np.concatenate(masses), rotary
