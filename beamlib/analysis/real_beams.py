"""Bending with tapers, axial load, rotary inertia or shear, and the load at which a beam buckles."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from beamlib.analysis.mode_set import EB, THEORIES, Field, Modes
from beamlib.analysis.rigid import StraightLines, elastic_modes, rigid_count, rigid_lines
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, layout_of
from beamlib.model.checks import Array
from beamlib.ritz.adapt import MOST_MODES, Trial, converge
from beamlib.ritz.basis import DEFLECTION
from beamlib.ritz.eigen import Roots, Unstable, lowest_roots, orthonormal, solve_roots
from beamlib.ritz.system import System

BRINK = 1e-12  # a compression within this fraction of the buckling load is at it
SHAKY = 1e-6  # and one within this fraction leaves fewer than nine digits
STIFF, CROWDED, LIGHT = 1e3, 1e-2, 1e-4  # ω/ω₁, gap/L and own mass/attached mass, past all of which shapes are in doubt


def buckling_load(beam: Beam, theory: str = EB) -> float:
    """The compression, in N, at which the beam buckles and its first frequency falls to zero.

    The force keeps its direction, and the beam's own ``tension`` plays no part. A beam that is free to tip over as a
    rigid body gives 0. Timoshenko theory gives Engesser's load, which allows for shear.

    Args:
        beam: The beam.
        theory: "euler-bernoulli", "rayleigh" or "timoshenko".

    Example:
        >>> import beamlib as bl
        >>> strut = bl.Beam.uniform(2.0, bl.Section.circle(0.02), bl.STEEL, "pinned", "pinned")
        >>> print(f"{bl.buckling_load(strut):.0f} N")
        4070 N
    """
    beam, theory = replace(checked_beam(beam), tension=0), checks.choice("theory", theory, THEORIES)
    if rigid_lines(beam)[:, 1].any():
        return 0.0

    def solve(system: System) -> tuple[float, Trial]:
        shortening = system.form(DEFLECTION, 1, 1.0)
        if system.frame.shifts:  # a shift neither bends nor shortens the beam: any inertia will keep it apart
            shortening[0, 0, 0] += 1 / beam.length
        roots = solve_roots(system, system.elastic, shortening, system.rigid, 1)
        return float(roots.squares[0]), Trial(roots.vectors, system.elastic)

    return converge(beam, theory, solve, half_waves=2)


def ritz_modes(beam: Beam, n: int, theory: str) -> Modes:
    """The lowest ``n`` bending modes of any beam, by the Ritz solver."""
    with short_of_buckling(beam, theory):
        rigid = rigid_count(beam)
        check_mode_count(beam, n, rigid)
        roots = lowest_roots(beam, n, theory, lambda system: (system.stiffness, system.mass, rigid))
    return modes_from(roots, rigid, theory)


def check_mode_count(beam: Beam, n: int, rigid: int) -> None:
    """Refuse more modes than a massless beam has, or than the Ritz solver's limit."""
    elastic_modes(beam, n, rigid)
    checks.count("n", n, MOST_MODES)


def modes_from(roots: Roots, rigid: int, theory: str, motion: str = "bending", note: str = "") -> Modes:
    """The solver's roots as a ``Modes``."""
    system = roots.system
    shapes = system.shapes(roots.vectors)
    rotation = shapes.rotation if system.strains == 2 else None
    lines = _rigid_field(system, rigid) if rigid else None
    beam, omega = system.beam, np.sqrt(roots.squares)
    return Modes(beam, omega, rigid, shapes.deflection, motion, theory, rotation, lines, note, _doubt(beam, omega))


def _doubt(beam: Beam, omega: Array) -> str:
    """Crowded masses on a light shaft have modes so stiff that rounding in the lower modes can spoil their shapes."""
    layout, stiff = layout_of(beam), np.flatnonzero(omega > STIFF * omega[:1])
    if not stiff.size or np.diff(layout.x).min() > CROWDED * beam.length:
        return ""
    own = sum(s.material.rho * s.section_at(0.5).A * s.length for s in beam.segments)
    if own > LIGHT * (layout.mass.sum() + layout.Id.sum() / beam.length**2):
        return ""
    return (
        f"The shapes from mode {stiff[0] + 1} on may be spoilt by rounding, though their frequencies hold: this nearly "
        "massless beam has parts very close together. Put them in one place, or ask for fewer modes."
    )


@contextmanager
def short_of_buckling(beam: Beam, theory: str) -> Iterator[None]:
    """Refuse a beam whose compression is at or past its buckling load, and name that load. Warn if it is close."""
    load = buckling_load(beam, theory) if beam.tension < 0 else np.inf
    cure = f"Keep tension above {-load:.6g} N." if load else "It is free to tip over: add a support or a spring."
    refusal = f"tension = {beam.tension:.6g} N buckles this beam, whose buckling load is {load:.6g} N. {cure}"
    if -beam.tension >= load * (1 - BRINK):
        raise ValueError(refusal)
    if (margin := 1 + beam.tension / load) < SHAKY:
        warnings.warn(
            f"tension = {beam.tension:.12g} N is within a fraction {margin:.0e} of the buckling load, so rounding "
            f"leaves the answer a relative error of about {2e-15 / margin:.0e}. Reduce the compression.",
            RuntimeWarning,
            stacklevel=4,
        )
    try:
        yield
    except Unstable:
        if beam.tension < 0:
            raise ValueError(refusal) from None
        raise


def _rigid_field(system: System, rigid: int) -> Field:
    lines = system.shapes(orthonormal(system, system.mass, np.eye(system.size, rigid)))
    return StraightLines(lines.local[0, :2].T)  # the deflection and the tilt at the left end
