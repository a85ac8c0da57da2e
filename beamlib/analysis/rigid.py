"""Rigid-body modes in bending: the straight lines along which a beam can move without straining anything."""

from dataclasses import dataclass

import numpy as np

from beamlib.model.beam import Beam, is_massless, layout_of, moving_inertias
from beamlib.model.checks import Array


@dataclass(frozen=True, eq=False)
class StraightLines:
    """Shapes Y = a + bx, from a row (a, b) for each. The first of a and b that is not zero is made positive."""

    rows: Array

    def __call__(self, x: Array, derivative: int) -> Array:
        a, b = self.rows.T[:, :, None]
        shapes = a + b * x if derivative == 0 else b * np.full_like(x, derivative == 1)
        return np.where(np.where(a, a, b) < 0, -shapes, shapes)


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


def rigid_count(beam: Beam) -> int:
    """How many rigid-body modes the beam has. A motion that meets neither stiffness nor inertia is refused."""
    lines = rigid_lines(beam)
    if len(lines) and is_massless(beam):
        _refuse_mechanism(beam, lines)
    return len(lines)


def rigid_shapes(beam: Beam) -> StraightLines:
    """The rigid-body modes of an Euler-Bernoulli beam of uniform pieces, orthonormal in the mass."""
    layout, lines = layout_of(beam), rigid_lines(beam)
    own = layout.own_masses()
    places, masses = np.append(layout.x, layout.middles), np.append(layout.mass, own)
    rotary = layout.Id.sum() + own @ np.diff(layout.x) ** 2 / 12
    values = lines[:, :1] + lines[:, 1:] * places
    gram = (values * masses) @ values.T + rotary * np.outer(lines[:, 1], lines[:, 1])
    return StraightLines(np.linalg.inv(np.linalg.cholesky(gram)) @ lines)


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
    layout = layout_of(beam)
    moved = np.vstack([lines[:, 0] + np.outer(layout.x[layout.mass > 0], lines[:, 1]), lines[:, 1] * layout.Id.any()])
    if np.linalg.matrix_rank(moved) < len(lines):
        raise ValueError(
            "This massless beam is free to move in a way that meets neither stiffness nor inertia. "
            "Add a support or a spring, give a mass its Id, or give the material a density."
        )
