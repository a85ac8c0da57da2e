"""The steady motion of a beam under a harmonic force, or on a shaken base.

Amplitudes are complex: a force F cos ωt gives the motion Re(Y exp(iωt)), so a negative phase is a lag.
"""

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.forced_results import BaseResponse, Receptance, SteadyShape
from beamlib.analysis.harmonic import modal_sum
from beamlib.analysis.loading import damping_ratios, place_on, point_load
from beamlib.analysis.mode_set import EB, THEORIES
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam
from beamlib.model.checks import Array

MOST_FREQUENCIES = 100_000


def receptance(
    beam: Beam,
    omega: ArrayLike,
    *,
    force_at: float,
    response_at: float | None = None,
    damping: ArrayLike = 0,
    theory: str = EB,
) -> Receptance:
    """The deflection at one point for a unit harmonic force at another, at each frequency.

    The flexibility of the high modes and the inertia of any rigid-body modes are included, so there is no number of
    modes to choose, and antiresonances are as accurate as resonances. The beam is not spinning.

    Args:
        beam: Any beam.
        omega: The forcing frequencies, in rad/s. Zero gives the static flexibility of a beam that is held.
        force_at: Where the force acts, in m.
        response_at: Where the deflection is measured, in m. Unless you give it, it is at the force.
        damping: One damping ratio for every elastic mode, or a list from mode 1 up, whose last serves the rest.
        theory: "euler-bernoulli", "rayleigh" or "timoshenko".

    Example:
        >>> import beamlib as bl
        >>> shaft = bl.Beam.uniform(1.2, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned")
        >>> bl.receptance(shaft, [0, 265.87, 500], force_at=0.6, damping=0.02)
        Receptance at x = 0.6 m, for a force at x = 0.6 m
        ω (rad/s)  f (Hz)  amplitude (µm/N)  phase (°)
                0       0             4.311        0.0
            265.9   42.31             106.2      -89.9
            500.0   79.58             1.610     -178.2
    """
    beam, theory, omega = checked_beam(beam), checks.choice("theory", theory, THEORIES), _frequencies(omega)
    at = place_on(beam, "force_at", force_at)
    x = at if response_at is None else place_on(beam, "response_at", response_at)
    found = modal_sum(beam, omega, (at, 1.0), 0.0, damping_ratios(damping), theory)
    return Receptance(beam, omega, found.at_point(omega, x), x, found.natural(omega), at)


def base_response(
    beam: Beam, omega: ArrayLike, *, response_at: float, damping: ArrayLike = 0, theory: str = EB
) -> BaseResponse:
    """The transmissibility: how far one point moves for a unit motion of the base, at each frequency.

    The base is everything that holds the beam: its ends, its supports and the feet of its springs. They move up and
    down together. Damping acts on the motion relative to the base.

    Args:
        beam: Any beam that something holds up.
        omega: The base's frequencies, in rad/s.
        response_at: Where the motion is measured, in m.
        damping: One damping ratio for every elastic mode, or a list from mode 1 up, whose last serves the rest.
        theory: "euler-bernoulli", "rayleigh" or "timoshenko".

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(0.25, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        >>> shaken = bl.base_response(rule, [0, bl.modes(rule, 1).omega[0]], response_at=0.25, damping=0.01)
        >>> shaken.amplitude.round(1)
        array([ 1. , 78.3])
    """
    beam, theory, omega = checked_beam(beam), checks.choice("theory", theory, THEORIES), _frequencies(omega)
    x = place_on(beam, "response_at", response_at)
    found = modal_sum(beam, omega, None, 1.0, damping_ratios(damping), theory)
    relative = found.at_point(omega, x)
    return BaseResponse(beam, omega, 1 + relative, x, found.natural(omega), relative)


def steady_shape(
    beam: Beam,
    omega: float,
    *,
    force: tuple[float, float] | None = None,
    base: float | None = None,
    damping: ArrayLike = 0,
    theory: str = EB,
) -> SteadyShape:
    """The operating deflection shape: how the whole beam moves at one frequency. The result is a function of x.

    Args:
        beam: Any beam.
        omega: The frequency, in rad/s.
        force: ``(at, newtons)``, the place and amplitude of a force that varies as cos ωt. Upwards is positive.
        base: The amplitude, in m, with which all that holds the beam moves, also as cos ωt. Give either, or both.
        damping: One damping ratio for every elastic mode, or a list from mode 1 up, whose last serves the rest.
        theory: "euler-bernoulli", "rayleigh" or "timoshenko".

    Example:
        >>> import beamlib as bl
        >>> shaft = bl.Beam.uniform(1.2, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned")
        >>> shape = bl.steady_shape(shaft, 500, force=(0.6, 100), damping=0.02)
        >>> print(f"{1000 * abs(shape(0.6)):.3f} mm")
        0.161 mm
    """
    beam, theory = checked_beam(beam), checks.choice("theory", theory, THEORIES)
    omega = checks.non_negative("omega", omega, "rad/s")
    if force is None and base is None:
        raise TypeError("Nothing drives the beam. Give force=(at, newtons), or base=metres, or both.")
    force = None if force is None else point_load(beam, "force", force, "N")
    base = 0.0 if base is None else checks.finite("base", base, "m")
    found = modal_sum(beam, np.array([omega]), force, base, damping_ratios(damping), theory)
    return SteadyShape(beam, omega, force, base, len(found.natural(np.array([omega]))), found.shape(omega))


def _frequencies(omega: ArrayLike) -> Array:
    values = checks.numbers("omega", omega, "rad/s")
    checks.count("The number of frequencies in omega", len(values), MOST_FREQUENCIES)
    for extreme in (values.min(), values.max(), values[values > 0].min(initial=1)):
        checks.non_negative("omega", extreme, "rad/s")
    return values
