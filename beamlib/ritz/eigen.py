"""The lowest roots of K q = ω² M q, each to nearly full precision however far apart they are."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import linalg

from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.ritz.adapt import Trial, converge
from beamlib.ritz.system import Form, System

TRUSTED = 1e-6  # one solution gives 1/ω² well only down to this fraction of the largest
MASSLESS = 1e-28  # a 1/ω² below this fraction of the largest is rounding
LARGE = 150  # unknowns, past which it pays to ask LAPACK for only some of the roots


class Unstable(ValueError):
    """The stiffness is not positive: some shape gives out energy as it grows. With no load, rounding is the cause."""

    def __init__(self, message: str = "") -> None:
        super().__init__(message or "The beam's stiffnesses are too unequal to solve. Check the sizes and their units.")


class Roots(NamedTuple):
    """Values of ω², ascending, and their vectors as columns, orthonormal in the mass."""

    system: System
    squares: Array
    vectors: Array


def lowest_roots(
    beam: Beam,
    n: int,
    theory: str,
    problem: Callable[[System], tuple[Form, Form, int]],
    pull: Callable[[float], float] | None = None,
) -> Roots:
    """The lowest ``n`` roots, converged. ``problem`` gives the stiffness, mass and rigid-body count on any mesh."""

    def solve(system: System) -> tuple[Roots, Trial]:
        stiffness, mass, rigid = problem(system)
        roots = solve_roots(system, stiffness, mass, rigid, n)
        return roots, Trial(roots.vectors, stiffness, short=len(roots.squares) < n)

    return converge(beam, theory, solve, half_waves=n + 1, pull=pull)


def solve_roots(system: System, stiffness: Form, mass: Form, rigid: int, n: int, floor: float = 0) -> Roots:
    """Up to ``n`` of the lowest positive roots on one mesh. The mass need not be positive.

    Roots whose 1/ω² is below ``floor`` times the largest are taken to be infinite.
    """
    inverses, vectors = flexibilities(system, stiffness, mass, rigid, n, floor)
    chosen = np.argsort(-inverses)[: min(n, np.count_nonzero(inverses > 0))]
    vectors = without_rigid(system, mass, rigid, vectors[:, chosen])
    vectors = orthonormal(system, mass, vectors)
    squares = np.diagonal(system.between(stiffness, vectors))
    if (squares <= 0).any():
        raise Unstable
    ascending = np.argsort(squares)
    return Roots(system, squares[ascending], vectors[:, ascending])


def flexibilities(system: System, stiffness: Form, mass: Form, rigid: int, n: int, floor: float) -> tuple[Array, Array]:
    """Values of 1/ω², among them the ``n`` largest, and their vectors, orthonormal in the stiffness.

    Solving for 1/ω² makes the lowest modes the most accurate. Those that are far higher drown in rounding, so they
    are solved for again among themselves. With ``n`` as large as the system, every vector comes back.
    """
    K, M = system.matrix(stiffness)[rigid:, rigid:], system.matrix(mass)
    if rigid:
        M = M[rigid:, rigid:] - M[rigid:, :rigid] @ np.linalg.solve(M[:rigid, :rigid], M[:rigid, rigid:])
    inverses, elastic = _decompose(M, K, n)
    rest = without_rigid(system, mass, rigid, np.vstack([np.zeros((rigid, len(inverses))), elastic]))
    noise, found, vectors = floor * np.abs(inverses).max(), np.zeros(0), rest[:, :0]
    while (largest := np.abs(inverses).max(initial=0)) > noise:
        good = np.abs(inverses) > TRUSTED * largest
        found, vectors, rest = np.append(found, inverses[good]), np.hstack([vectors, rest[:, good]]), rest[:, ~good]
        if np.count_nonzero(found > 0) >= n or good.all():
            return found, vectors
        rest = rest - vectors @ (system.between(mass, vectors, rest) / found[:, None])
        inverses, mixtures = np.linalg.eigh(system.between(mass, rest))
        rest = rest @ mixtures
    return np.append(found, np.zeros(rest.shape[1])), np.hstack([vectors, rest])


def every_mode(system: System) -> tuple[Array, Array]:
    """1/ω for all the mesh's elastic modes, from the lowest, and their vectors, orthonormal in the stiffness.

    A mode that moves no mass has 1/ω = 0.
    """
    inverses, vectors = flexibilities(system, system.stiffness, system.mass, system.rigid, system.size, MASSLESS)
    descending = np.argsort(-inverses)
    return np.sqrt(inverses[descending].clip(0)), vectors[:, descending]


def without_rigid(system: System, mass: Form, rigid: int, vectors: Array) -> Array:
    """The vectors, with as much rigid-body motion added as leaves them no momentum."""
    if not rigid:
        return vectors
    lines = np.eye(system.size, rigid)
    return vectors - lines @ np.linalg.solve(system.between(mass, lines), system.between(mass, lines, vectors))


def orthonormal(system: System, mass: Form, vectors: Array) -> Array:
    """Gram-Schmidt in the mass, from the first column to the last."""
    gram = system.between(mass, vectors)
    scale = np.diagonal(gram) ** -0.5
    return (vectors * scale) @ np.linalg.inv(np.linalg.cholesky(gram * np.outer(scale, scale))).T


def _decompose(M: Array, K: Array, n: int) -> tuple[Array, Array]:
    try:
        if len(K) > max(LARGE, 6 * n):
            inverses, vectors = linalg.eigh(M, K, subset_by_index=(len(K) - n, len(K) - 1), check_finite=False)
            if inverses[0] > TRUSTED * max(inverses[-1], np.abs(np.diagonal(M) / np.diagonal(K)).max()):
                return inverses, vectors
        return linalg.eigh(M, K, check_finite=False)
    except np.linalg.LinAlgError:
        raise Unstable from None
