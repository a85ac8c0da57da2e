"""What a beam does once it is let go or struck: a sum of modes, each a damped mass on a spring."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.loading import damping_ratios, point_load
from beamlib.analysis.mode_set import Modes
from beamlib.analysis.projection import every_shape, project
from beamlib.analysis.results import Result, Table, figures
from beamlib.analysis.statics import StaticDeflection
from beamlib.analysis.user_function import UserFunction
from beamlib.model import checks
from beamlib.model.beam import layout_of, points_on
from beamlib.model.checks import Array

MOST_MODES = 2000
MOST_VALUES = 20_000_000  # in each of: times × points, times × modes, and modes × points
BLOCK = 200_000  # modal coordinates worked out at once
UNSEEN = 1e-9  # a mode whose motion is below this fraction of the largest is shown as still
NOTICED = 1e-3  # the fraction of a start that is worth a remark


@dataclass(frozen=True, eq=False, repr=False)
class FreeResponse(Result):
    """The result of ``free_response``. In torsion, read angles in rad for deflections in m.

    Attributes:
        modes: The modes that were summed.
        x: The points, in m.
        t: The times, in s.
        damping: The damping ratio of each elastic mode.
    """

    modes: Modes
    x: Array
    t: Array
    damping: Array
    _start: Array  # rows of q(0) and of its rate, with the rigid-body modes first
    _note: str = ""

    @cached_property
    def y(self) -> Array:
        """The deflection in m: a row for each time, and a column for each point."""
        return self.shape(self.x)

    @cached_property
    def velocity(self) -> Array:
        """The velocity in m/s, laid out as ``y`` is."""
        return self._motion[1] @ every_shape(self.modes, self.x)

    @property
    def q(self) -> Array:
        """The elastic modes' coordinates, in m √kg: a row for each time, and a column for each mode."""
        return self._motion[0][:, self.modes.rigid :]

    @property
    def rigid_q(self) -> Array:
        """The rigid-body modes' coordinates, laid out as ``q`` is. They drift at a steady rate."""
        return self._motion[0][:, : self.modes.rigid]

    @property
    def modal_energy(self) -> Array:
        """The kinetic and potential energy of each elastic mode, in J, laid out as ``q`` is."""
        return self._energies(self._motion)[:, self.modes.rigid :]

    @property
    def energy(self) -> Array:
        """The energy of all the modes at each time, in J, with that of any rigid-body drift."""
        return self._energies(self._motion).sum(axis=1)

    def shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """The deflection at other points, or one of its first three derivatives along the beam: a row for each time."""
        points = points_on(self.modes.beam, x)
        _refuse_large(len(self.t), len(points), len(self.modes))
        return self._motion[0] @ every_shape(self.modes, points, derivative)

    def table(self) -> Table:
        """What each mode is given at the start."""
        rigid, energies = self.modes.rigid, self._energies(self._start)
        x = _peak_points(self.modes)
        sizes = np.sqrt(2 * energies[rigid:]) / self.modes.omega * np.abs(self.modes.shape(x)).max(axis=1)
        sizes[sizes < UNSEEN * sizes.max()] = 0
        shares = [f"{share:.2f}" for share in 100 * energies / (energies.sum() or 1)]
        columns = zip(self.modes.hz, self.damping, 1e3 * sizes, shares[rigid:], strict=True)
        rows = [[r, f, f"{zeta:g}", size, share] for r, (f, zeta, size, share) in enumerate(columns, 1)]
        heads = [
            "mode",
            "f (Hz)",
            "ζ",
            f"amplitude ({'mrad' if self.modes.motion == 'torsion' else 'mm'})",
            "energy (%)",
        ]
        drift = f", with {energies[:rigid].sum() / (energies.sum() or 1):.2%} in rigid-body drift" * bool(rigid)
        note = f"These modes start with {figures(energies.sum(), 4)} J{drift}. {self._note}"
        return Table("Free response", heads, rows, note.strip(), digits=4)

    @cached_property
    def _motion(self) -> Array:
        zeta, blocks = np.append(np.zeros(self.modes.rigid), self.damping), len(self.t) * len(self.modes) // BLOCK + 1
        return np.hstack([_ringing(self._omega, zeta, self._start, t) for t in np.array_split(self.t, blocks)])

    @property
    def _omega(self) -> Array:
        return np.append(np.zeros(self.modes.rigid), self.modes.omega)

    def _energies(self, motion: Array) -> Array:
        return (motion[1] ** 2 + (self._omega * motion[0]) ** 2) / 2


def free_response(
    modes: Modes,
    x: ArrayLike,
    t: ArrayLike,
    displacement: Callable[..., Any] | None = None,
    velocity: Callable[..., Any] | None = None,
    impulse: tuple[float, float] | None = None,
    damping: ArrayLike = 0,
) -> FreeResponse:
    """The motion of a beam that starts at t = 0 from a given shape, velocity or blow, or from all three.

    The answer is the sum of the given modes and of any rigid-body modes. A pluck needs few modes, and a blow many.
    With torsional modes the functions give twist in rad and its rate, and the impulse is in N m s.

    Args:
        modes: From ``modes``, ``torsional_modes`` or ``rotating_modes``. Up to 2,000.
        x: The points to report, in m.
        t: The times, in s, from 0 onwards.
        displacement: A function of x that gives the starting deflection, in m. It may take one number or an array,
            and may have kinks. For a pluck, give ``static_deflection(beam, (at, newtons))``. Disks and sections start
            square to the centre line, unless a static deflection tilts them otherwise.
        velocity: Likewise, in m/s. It may have jumps, but a patch narrower than 1/500 of the beam can be missed.
        impulse: A blow, as ``(at, newton_seconds)``. Upwards is positive.
        damping: One damping ratio for all the elastic modes, or one for each. 1 is critical, and more is allowed.
            Rigid-body drift is not damped.

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(0.25, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        >>> pluck = bl.static_deflection(rule, (0.25, 0.84))
        >>> motion = bl.free_response(bl.modes(rule, 20), x=0.25, t=[0, 0.5], displacement=pluck, damping=0.01)
        >>> (1000 * motion.y).round(1)
        array([[10. ],
               [-2.6]])
    """
    modes = checks.instance("modes", modes, Modes, "bl.modes(beam, 10)")
    checks.count("The number of modes", len(modes), MOST_MODES)
    points, times, ratios = points_on(modes.beam, x), checks.numbers("t", t, "s"), damping_ratios(damping)
    if not len(points) or not len(times):
        raise ValueError(f"{'t' if len(points) else 'x'} is empty. Give at least one point and one time.")
    if times.min() < 0:
        raise ValueError(f"t holds {times.min():g} s, but the motion starts at t = 0. Give times from 0 onwards.")
    if len(ratios) not in (1, len(modes)):
        raise ValueError(f"damping has {len(ratios)} ratios for {len(modes)} modes. Give one for all, or one for each.")
    _refuse_large(len(times), len(points), len(modes))

    start, notes = np.zeros((2, modes.rigid + len(modes))), []
    if impulse is not None:
        at, size = point_load(modes.beam, "impulse", impulse, "N m s" if modes.motion == "torsion" else "N s")
        start[1] = size * every_shape(modes, np.array([at]))[:, 0]
    for row, (name, function) in enumerate({"displacement": displacement, "velocity": velocity}.items()):
        if function is None:
            continue
        _check_function(modes, name, function)
        found = project(modes, name, function)
        start[row] += found.coordinates
        if row == 0:
            _warn_of_moved_supports(modes, function, found.largest)
        if (missed := found.square - np.sum(found.coordinates**2)) > NOTICED * found.square:
            notes.append(f"They miss {missed / found.square:.1%} of the {name}'s mean square: more modes would help.")
    return FreeResponse(modes, points, times, ratios * np.ones(len(modes)), start, " ".join(notes))


def _peak_points(modes: Modes) -> Array:
    """Points that are close enough to find the modes' peaks, with the stations among them."""
    length = modes.beam.length
    even = np.linspace(0, length, min(240 * (len(modes) // 10 + 1), 2400) + 1)
    return np.union1d(even, layout_of(modes.beam).x)


def _ringing(omega: Array, zeta: Array, start: Array, t: Array) -> Array:
    """q and its rate, for q̈ + 2ζωq̇ + ω²q = 0. One formula serves for light, critical and heavy damping, and ω = 0."""
    root, t = np.sqrt((zeta - 1) * (zeta + 1) + 0j), t[:, None]
    slow, gap = np.exp(-omega / (zeta + root) * t), -2 * omega * root * t  # the other exponential is slow · exp(gap)
    change = np.expm1(gap)
    cosine = (slow * (1 + change / 2)).real  # exp(-ζωt) cos(ω_d t), when the damping is light
    sine = (slow * t * np.divide(change, gap, out=np.ones_like(gap), where=gap != 0)).real  # and its sin(ω_d t) / ω_d
    (q0, v0), decay = start, zeta * omega
    return np.array([q0 * cosine + (v0 + decay * q0) * sine, v0 * cosine - (decay * v0 + omega**2 * q0) * sine])


def _check_function(modes: Modes, name: str, function: object) -> None:
    if not callable(function):
        raise TypeError(
            f"{name} = {function!r:.60} must be a function of x, such as lambda x: 0.01 * x**2. "
            "For a table of values, give lambda x: np.interp(x, places, values)."
        )
    if isinstance(function, StaticDeflection) and modes.motion == "torsion":
        raise ValueError(f"{name} is a deflection in bending, but the modes are torsional. Give the twist, in rad.")


def _warn_of_moved_supports(modes: Modes, displacement: Callable[..., Any], largest: float) -> None:
    layout, ends = layout_of(modes.beam), np.array([0, modes.beam.length])
    if modes.motion == "torsion":
        held = ends[~every_shape(modes, ends).any(axis=0)]
    else:
        held = layout.x[layout.held_deflection]
    for at, moved in zip(held, UserFunction("displacement", displacement, modes.beam.length)(held), strict=True):
        if abs(moved) > NOTICED * largest:
            warnings.warn(
                f"displacement is {moved:.3g} at x = {at:g} m, where the beam is held. No sum of modes can match it "
                "there, and its energy grows without limit as modes are added. Make it zero at every support.",
                stacklevel=3,
            )


def _refuse_large(times: int, points: int, modes: int) -> None:
    if max(times * points, times * modes, modes * points) > MOST_VALUES:
        raise ValueError(
            f"{times:,} times in t, {points:,} points in x and {modes:,} modes are past the limit of {MOST_VALUES:,} "
            "for the product of any two. Ask for fewer, or work through the times in parts."
        )
