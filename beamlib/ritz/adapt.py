"""Choosing the resolution: solve, look at the last terms of every element's series, and refine where they matter."""

import warnings
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.ritz.mesh import LOWEST_ORDER, Element, first_mesh, refined
from beamlib.ritz.system import Form, System, strains_in

T = TypeVar("T")

MOST_MODES = 200
MOST_UNKNOWNS = 4200
MOST_ROUNDS = 80
NARROWEST = 1e-11  # an element is not halved below this fraction of the beam

# An element's error is the share of a shape's energy that its series leaves out, which is also what it adds to the
# relative error in ω². The error in the shape's curvature is about the square root of that.
FOR_SHAPES, FOR_FREQUENCIES = 1e-18, 1e-12
CHEAP = 300  # unknowns, past which shapes have to make do with what frequencies need
ACCEPTABLE = 1e-9  # for all the elements together, when no finer mesh can be had


class Trial(NamedTuple):
    """What a solution on one mesh shows the refiner: its shapes, as columns, and the form of their energy.

    ``short`` says that the mesh gave fewer shapes than were wanted.
    """

    vectors: Array
    energy: Form
    short: bool = False


def converge(
    beam: Beam,
    theory: str,
    solve: Callable[[System], tuple[T, Trial]],
    half_waves: float,
    cuts: Sequence[float] = (),
    pull: Callable[[float], float] | None = None,
    tolerance: float = FOR_SHAPES,
) -> T:
    """Call ``solve`` on finer and finer meshes, and return its answer once its shapes are resolved.

    Args:
        beam: The beam.
        theory: One of the three beam theories.
        solve: Gives an answer, and the shapes that it rests on.
        half_waves: A guess at how many the shapes have along the beam.
        cuts: Places that need a node, such as those of point loads.
        pull: A rough tension at each x, if it is not the beam's own.
        tolerance: The error that each element may have.
    """
    strains = strains_in(theory)
    if strains == 2:
        _require_shear(beam)
    pieces = len(layout_of(beam).pieces)
    _refuse_large(strains * LOWEST_ORDER * pieces, beam)
    digits = -np.log10(tolerance if pieces + half_waves < 40 else FOR_FREQUENCIES) / 2
    mesh = first_mesh(beam, half_waves, digits, cuts, pull or (lambda x: beam.tension))
    _refuse_large(_unknowns(mesh, strains), beam)
    for _ in range(MOST_ROUNDS):
        system = System(beam, theory, mesh)
        answer, trial = solve(system)
        errors, decay = _errors(system, trial)
        allowed = tolerance if system.size < CHEAP else max(tolerance, FOR_FREQUENCIES)
        errors[trial.short & system.rho_A.any(axis=1)] = 1
        coarse = (errors > allowed) & (system.lengths > NARROWEST * beam.length)
        if not coarse.any():
            break
        needed = 2 * np.log(np.maximum(errors / allowed, 1)) / -np.log(np.clip(decay, 1e-4, 0.1))
        more = np.minimum(np.ceil(needed) + 1, system.orders).astype(int).tolist()
        mesh = [new for e, old in enumerate(mesh) for new in (refined(old, more[e]) if coarse[e] else [old])]
        if _unknowns(mesh, strains) > MOST_UNKNOWNS:
            break
    if errors.sum() > ACCEPTABLE:
        warnings.warn(
            f"The solution has not converged: with {system.size:,} unknowns, its relative error may be "
            f"{errors.sum():.0e} or more, mostly from near x = {system.starts[errors.argmax()]:.4g} m. "
            "Ask for fewer modes, or simplify the beam there.",
            RuntimeWarning,
            stacklevel=2,
        )
    return answer


def _errors(system: System, trial: Trial) -> tuple[Array, Array]:
    """Each element's error, and the factor by which two more terms would shrink it.

    Terms are taken in pairs, since symmetry can make every other one vanish.
    """
    local, elements = system.local(trial.vectors), np.arange(len(system.orders))
    whole = np.abs(np.sum(local.conj() * (trial.energy @ local), axis=(0, 1)))
    own = np.abs(np.diagonal(trial.energy, axis1=1, axis2=2)) + np.diagonal(system.elastic, axis1=1, axis2=2)
    shares = (own[:, :, None] * np.abs(local) ** 2 / np.where(whole > 0, whole, np.inf)).max(axis=2, initial=0) / 2
    terms = shares[:-1, 2:].reshape(len(elements), -1, system.strains).sum(axis=2)
    last, before = (terms[elements, system.orders - j] + terms[elements, system.orders - j - 1] for j in (1, 3))
    decay = np.clip(last / np.maximum(before, 1e-300), np.where(system.tapered, 1e-2, 1e-4), 1)
    return last * decay, decay


def _unknowns(mesh: list[Element], strains: int) -> int:
    return strains * sum(element.order for element in mesh)


def _refuse_large(unknowns: int, beam: Beam) -> None:
    if unknowns > MOST_UNKNOWNS:
        raise ValueError(
            f"This beam, in {len(layout_of(beam).pieces):,} pieces, needs at least {unknowns:,} unknowns, past the "
            f"Ritz solver's limit of {MOST_UNKNOWNS:,}. Lump neighbouring segments or attachments together, "
            "describe a run of small steps as one taper, or ask for fewer modes or points."
        )


def _require_shear(beam: Beam) -> None:
    for i, segment in enumerate(beam.segments):
        if segment.material.G is None:
            raise ValueError(
                f"Timoshenko theory needs the shear modulus, but segments[{i}] has a material with G = None. "
                "Give it, as in bl.Material(E, rho, G=81e9)."
            )
        if any(segment.section_at(fraction).kappa is None for fraction in (0, 0.5, 1)):
            raise ValueError(
                f"Timoshenko theory needs the shear coefficient, but segments[{i}] has a section with kappa = None. "
                "Give it, as in bl.Section(A, I, kappa=0.85), or use bl.Section.circle, tube or rectangle."
            )
