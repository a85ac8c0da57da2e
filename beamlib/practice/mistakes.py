"""The commonest mistakes, ready to list in a problem. Each takes the names that the problem gives its quantities.

Confusing Hz, rad/s and rpm in the answer, a slipped prefix and a wrong sign are recognised without being listed.
"""

import inspect
import math
from collections.abc import Callable
from typing import Any

from beamlib.model.checks import choice, count
from beamlib.practice.working import Formula, Mistake

GRAVITY = 9.81
ROOTS = {
    "clamped-free": (1.875104, 4.694091, 7.854757),
    "pinned-pinned": (math.pi, 2 * math.pi, 3 * math.pi),
    "clamped-pinned": (3.926602, 7.068583, 10.210176),
    "clamped-clamped": (4.730041, 7.853205, 10.995608),
}


def not_squared(root: str) -> Mistake:
    """The root λL is used where its square belongs."""
    return _changed("You may not have squared λL. The frequency goes as (λL)².", math.sqrt, root)


def hz_as_rad(omega: str) -> Mistake:
    """A frequency in Hz is put into a formula that needs rad/s."""
    says = "You may have put a frequency in Hz into a formula that needs rad/s."
    return _changed(says, lambda value: value / math.tau, omega)


def rpm_as_rad(omega: str) -> Mistake:
    """A speed in rpm is put into a formula that needs rad/s."""
    says = "You may have put a speed in rpm into a formula that needs rad/s."
    return _changed(says, lambda value: value * 60 / math.tau, omega)


def total_mass(per_length: str, length: str) -> Mistake:
    """The beam's whole mass is used for ρA."""
    says = "You may have used the whole mass where the mass per unit length, ρA, belongs."
    return _changed(says, lambda rhoA, L: rhoA * L, per_length, length)


def per_length_as_total(mass: str, length: str) -> Mistake:
    """ρA is used for the beam's whole mass."""
    says = "You may have used the mass per unit length where the whole mass, ρAL, belongs."
    return _changed(says, lambda m, L: m / L, mass, length)


def density_as_per_length(per_length: str, density: str) -> Mistake:
    """The density is used for ρA."""
    says = "You may have used the density where the mass per unit length belongs. It is ρA, not ρ."
    return _changed(says, lambda _, rho: rho, per_length, density)


def weight_as_mass(mass: str) -> Mistake:
    """A weight in newtons is used as a mass."""
    says = "You may have used a weight as a mass. Inertia is measured in kilograms, not newtons."
    return _changed(says, lambda m: GRAVITY * m, mass)


def polar_moment(second_moment: str) -> Mistake:
    """A round section's polar moment is used for I."""
    says = "You may have used the polar moment of area. Bending needs I about a diameter."
    return _changed(says, lambda I: 2 * I, second_moment)


def wrong_axis(width: str, depth: str) -> Mistake:
    """A rectangle's width and depth change places."""
    says = "You may have bent the section about the wrong axis. The side that is cubed lies along the motion."
    return Mistake(says, **{width: _of(lambda h: h, depth), depth: _of(lambda b: b, width)})


def radius_for_diameter(diameter: str) -> Mistake:
    """The radius is put into a formula for the diameter."""
    return _changed("You may have used the radius where the formula needs the diameter.", lambda d: d / 2, diameter)


def diameter_for_radius(radius: str) -> Mistake:
    """The diameter is put into a formula for the radius."""
    return _changed("You may have used the diameter where the formula needs the radius.", lambda r: 2 * r, radius)


def wrong_ends(root: str, ends: str, mode: int = 1) -> Mistake:
    """The root λL is taken from another pair of ends, for mode 1, 2 or 3."""
    ends = choice("ends", ends, ROOTS)
    says = f"You may have used the root for a {ends} beam. Look again at how each end is held."
    return Mistake(says, **{root: ROOTS[ends][count("mode", mode, 3) - 1]})


def skipped_root(root: str, value: Formula) -> Mistake:
    """The next root, ``value``, is taken for the one asked for."""
    says = "That belongs to a higher mode, so you may have skipped a root. Sketch the equation and count from the left."
    return Mistake(says, **{root: value})


def rigid_mode_counted(root: str, value: Formula) -> Mistake:
    """The root before, ``value``, is taken because a root at zero was counted."""
    says = "That belongs to a lower mode. A root at zero is not an elastic mode, so do not count it."
    return Mistake(says, **{root: value})


def tip_sign(inertia: str) -> Mistake:
    """A mass or an inertia enters an end condition with the wrong sign."""
    says = "Check the sign of the condition at the tip. Added inertia can only lower a frequency."
    return _changed(says, lambda value: -value, inertia)


def beam_mass_ignored(name: str, value: Formula = 0.0) -> Mistake:
    """The beam's own mass is left out, so that this quantity becomes ``value``."""
    return Mistake("You may have left out the beam's own mass. It moves too.", **{name: value})


def beam_mass_at_tip(name: str, value: Formula) -> Mistake:
    """All of the beam's mass is put at its tip, so that this quantity becomes ``value``."""
    says = "You may have put all of the beam's mass at the tip. Most of it moves far less than the tip does."
    return Mistake(says, **{name: value})


def deflections_swapped(name: str, value: Formula) -> Mistake:
    """Rayleigh's deflections are used for Dunkerley's, or the reverse, so that this quantity becomes ``value``."""
    says = (
        "You may have the other method's deflections. Rayleigh loads all the masses at once, Dunkerley one at a time."
    )
    return Mistake(says, **{name: value})


def overhang_not_reversed(name: str, value: Formula) -> Mistake:
    """Every weight acts downwards, so that this quantity becomes ``value``."""
    says = "You may not have reversed the overhung load. Each load must act the way that the first mode moves there."
    return Mistake(says, **{name: value})


def e_for_g(shear_modulus: str, value: Formula | None = None) -> Mistake:
    """Young's modulus, ``value`` or else 2.6 G, is used in torsion."""
    says = "You may have used Young's modulus. Twisting shears the material, so it needs G."
    return Mistake(says, **{shear_modulus: _of(lambda G: 2.6 * G, shear_modulus) if value is None else value})


def decrement_as_zeta(zeta: str) -> Mistake:
    """The logarithmic decrement is given as the damping ratio."""
    says = "That may be the logarithmic decrement. The damping ratio is one step further on."
    return _changed(says, lambda value: math.tau * value, zeta)


def cycles_not_counted(cycles: str) -> Mistake:
    """The decay over several cycles is taken as that of one."""
    return Mistake("You may not have divided by the number of cycles between the two peaks.", **{cycles: 1})


def _changed(says: str, function: Callable[..., Any], *names: str) -> Mistake:
    """The mistake in which the first of ``names`` becomes a function of them all."""
    return Mistake(says, **{names[0]: _of(function, *names)})


def _of(function: Callable[..., Any], *names: str) -> Formula:
    """A formula that passes the quantities with these names to ``function``."""

    def formula(**values: Any) -> Any:
        return function(*(values[name] for name in names))

    parameters = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in names]
    formula.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return formula
