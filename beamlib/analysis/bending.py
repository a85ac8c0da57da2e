"""Natural frequencies and mode shapes in bending."""

import math
from functools import partial

import numpy as np

from beamlib.analysis.mode_set import EB, THEORIES, Modes
from beamlib.analysis.rigid import elastic_modes, rigid_count, rigid_shapes
from beamlib.exact.chain import chain_of
from beamlib.exact.roots import lowest_roots
from beamlib.exact.shapes import Shapes
from beamlib.exact.uniform import uniform_roots
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, is_tapered, is_uniform, layout_of
from beamlib.model.checks import Array

MOST_MODES = 5000
MOST_WORK = 500_000  # modes × pieces


def modes(beam: Beam, n: int, theory: str = EB) -> Modes:
    """The lowest ``n`` elastic bending modes of a beam that is not spinning.

    An Euler-Bernoulli beam of uniform pieces is solved exactly. Tapers, tension and the other theories go to the Ritz
    solver, which refines itself until it has converged.

    Args:
        beam: Any beam.
        n: How many modes. Rigid-body modes are counted apart, in the result's ``rigid``.
        theory: "euler-bernoulli"; "rayleigh", which adds the rotary inertia of the sections; or "timoshenko",
            which adds shear deformation as well.

    Example:
        >>> import beamlib as bl
        >>> shaft = bl.Beam.uniform(1.2, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned")
        >>> bl.modes(shaft, 2)
        Bending modes
        mode      λL  ω (rad/s)  f (Hz)  speed (rpm)
           1  3.1416     265.87  42.315       2538.9
           2  6.2832     1063.5  169.26        10156
    """
    beam, n = checked_beam(beam), checks.count("n", n, MOST_MODES)
    theory = theory if theory is EB else checks.choice("theory", theory, THEORIES)
    if theory != EB or beam.tension or is_tapered(beam):
        from beamlib.analysis.real_beams import ritz_modes

        return ritz_modes(beam, n, theory)
    rigid = rigid_count(beam)
    material, section = beam.segments[0].material, beam.segments[0].section_at(0.0)
    if material.rho and not beam.attachments and is_uniform(beam):
        wavenumbers = uniform_roots(beam.left, beam.right, n) / beam.length
        omega = wavenumbers**2 * math.sqrt(material.E * section.I / (material.rho * section.A))
    else:
        omega = _frequencies(beam, n, rigid)
    return Modes(beam, omega, rigid, Shapes(beam, omega), _rigid_field=partial(_rigid_field, beam) if rigid else None)


def _rigid_field(beam: Beam, x: Array, derivative: int) -> Array:
    return rigid_shapes(beam)(x, derivative)


def _frequencies(beam: Beam, n: int, rigid: int) -> Array:
    available, pieces = elastic_modes(beam, n, rigid), len(layout_of(beam).pieces)
    if n * pieces > MOST_WORK:
        raise ValueError(
            f"n = {n:,} modes of a beam in {pieces:,} pieces is past the limit of {MOST_WORK:,} for their product. "
            f"Ask for {MOST_WORK // pieces:,} or fewer."
        )
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise", under="ignore"):
            chain = chain_of(beam)
            return chain.unit_omega * lowest_roots(chain, n, rigid, available) ** 2
    except ArithmeticError as error:
        raise ValueError(
            "This beam's stiffnesses, masses and lengths are too far apart for floating point. Check that they are in "
            "SI units, and use a Support or a clamped end in place of a near-infinite spring."
        ) from error
