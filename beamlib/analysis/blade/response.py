"""``blade_response``: the model of Yüksel and Aksoy (2009), with as many terms as it needs."""

import math
import warnings
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.blade.assumed_modes import Equations, equations
from beamlib.analysis.blade.hub import HubOrbit, Shaking, shaking
from beamlib.analysis.blade.marching import Motion, TooLong, fastest_rate, solve
from beamlib.analysis.results import Frequencies, Table, figures
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, points_on
from beamlib.model.checks import Array

MOST_TERMS, MOST_TIMES, MOST_VALUES = 128, 1_000_000, 20_000_000  # the last is for times × points
LADDER = (4, 8, 16, 32, 64, 128)
SETTLED = 0.01  # doubling the terms moves the whole history by less than this fraction of its largest value
LINEAR = 0.1  # the deflection, as a fraction of the length, up to which slopes are taken to be small
WATCHED = 8  # points along the blade, the tip last, at which those two are judged
SAMPLES = 2_000, 20_000  # the fewest and most instants at which they are judged
NOTABLE = 0.02  # a neglected change of stiffness that is worth a note


@dataclass(frozen=True, eq=False, repr=False)
class BladeResponse(Frequencies[Array]):
    """A rotating blade's motion, from ``blade_response``.

    Attributes:
        beam: The blade.
        speed: Ω, in rad/s.
        t: The times, in s.
        tip: The tip's deflection at each, in m, as seen from the hub.
        largest: The greatest size of ``tip``, in m.
        terms: How many terms were used.
        omega: The lag frequencies that those terms give on a still hub, in rad/s. The highest are the least accurate.
    """

    beam: Beam
    speed: float
    t: Array
    tip: Array
    omega: Array
    _blade: Equations
    _motion: Motion
    _note: str

    @property
    def terms(self) -> int:
        return len(self.omega)

    @property
    def largest(self) -> float:
        return float(np.abs(self.tip).max())

    def deflection(self, x: ArrayLike) -> Array:
        """The deflection in m at the points ``x``, measured from the root: a row for each time."""
        points = points_on(self.beam, x)
        if len(points) * len(self.t) > MOST_VALUES:
            raise ValueError(
                f"x has {len(points):,} points at each of {len(self.t):,} times, past the limit of {MOST_VALUES:,} "
                "values. Ask for fewer of either."
            )
        return self._motion(self.t, self._blade.shapes(points))

    def table(self) -> Table:
        """The size of the motion, and the first frequency."""
        heads = ["terms", "largest tip deflection (mm)", "% of length", "first lag ω (rad/s)"]
        row = [self.terms, 1000 * self.largest, 100 * self.largest / self.beam.length, self.omega[0]]
        title = f"Blade at Ω = {figures(self.speed)} rad/s, from rest to {self.t.max():g} s"
        return Table(title, heads, [row], self._note, digits=4)


class _Run(NamedTuple):
    blade: Equations
    motion: Motion
    t: Array
    y: Array  # at the watched points


def blade_response(
    beam: Beam,
    t: ArrayLike,
    *,
    speed: float,
    hub: HubOrbit | None = None,
    terms: int | None = None,
    hub_radius: float = 0,
    gravity: float = 9.81,
) -> BladeResponse:
    """The bending of a blade in its plane of rotation, which is upright, under gravity and on a moving hub.

    At t = 0 the blade is level, straight and at rest on its hub. Its deflection y is then positive upwards, and a
    positive speed carries it downwards. The model is that of Yüksel and Aksoy (2009), with no damping:

        m (ÿ − Ω²y + r̈x cos Ωt + r̈y sin Ωt + g cos Ωt) − (ρIÿ′)′ − (Py′)′ + (EIy″)″ = 0

    Here m is the mass per length, attached masses included, and P is the sum from x to the tip of
    m [Ω²(R + x) + r̈x sin Ωt − r̈y cos Ωt]. Like the paper's, P leaves out the weight; the result's table says so where
    that matters. Steps, tapers, masses with their ``Id``, and ``tension`` are included. Springs and supports turn with
    the hub, and let the blade slide outwards.

    Args:
        beam: The blade: clamped at its left end, the root, and free at its right. ``I`` is for bending in lag.
        t: The times in s, from zero upwards, in any order and at any spacing.
        speed: The hub's speed Ω, in rad/s.
        hub: A ``hub_orbit``, or None if the hub's centre is still.
        terms: How many assumed modes, up to 128. They are the modes of the blade at rest without its masses. With
            None, they are doubled until the whole history changes by less than 1% of its largest value.
        hub_radius: R, from the hub's centre to the root, in m.
        gravity: g in m/s². Give 0 for a blade that turns in a level plane.

    Warns:
        UserWarning: If the deflection passes a tenth of the length, which is beyond linear theory.
        RuntimeWarning: If ``terms`` is None and the answer has not settled.

    Example:
        >>> import beamlib as bl
        >>> import numpy as np
        >>> section, material = bl.Section(A=1e-4, I=1.2e-10), bl.Material(E=70e9, rho=2700)
        >>> blade = bl.Beam.uniform(1.0, section, material, "clamped", "free", [bl.Mass(1.0, 0.1)])
        >>> bl.blade_response(blade, np.linspace(0, 0.5, 2001), speed=bl.from_rpm(1500), terms=2)
        Blade at Ω = 157.08 rad/s, from rest to 0.5 s
        terms  largest tip deflection (mm)  % of length  first lag ω (rad/s)
            2                        1.092       0.1092                50.24
    """
    beam, t = _checked_blade(beam), _checked_times(t)
    speed, hub_radius = checks.finite("speed", speed, "rad/s"), checks.non_negative("hub_radius", hub_radius, "m")
    gravity = checks.finite("gravity", gravity, "m/s²")
    hub = HubOrbit(0, 0, 0) if hub is None else checks.instance("hub", hub, HubOrbit, "bl.hub_orbit(1e-4, 1e-4, 50)")
    ladder = LADDER if terms is None else (checks.count("terms", terms, MOST_TERMS),)

    run, unsettled = _climb(beam, ladder, speed, hub_radius, shaking(hub, speed, gravity), t.max())
    tip = run.motion(t, run.blade.shapes(np.array([beam.length])))[:, 0]
    nonlinear = _beyond_linear(max(np.abs(run.y).max(), np.abs(tip).max()), beam.length)
    for message, kind in ((unsettled, RuntimeWarning), (nonlinear, UserWarning)):
        if message:
            warnings.warn(message, kind, stacklevel=2)
    notes = unsettled, nonlinear, _weight_left_out(run.blade, gravity) if speed else ""
    return BladeResponse(beam, speed, t, tip, run.blade.omega, run.blade, run.motion, " ".join(filter(None, notes)))


def _climb(
    beam: Beam, ladder: tuple[int, ...], speed: float, hub_radius: float, felt: Shaking, end: float
) -> tuple[_Run, str]:
    """Solve with each number of terms in turn until two agree. The words are a warning if none did."""
    watched = np.linspace(0, beam.length, WATCHED + 1)[1:]

    def attempt(n: int) -> _Run:
        blade = equations(beam, n, speed, hub_radius)
        shapes = blade.shapes(watched)
        rate = fastest_rate(blade, felt, shapes)
        motion = solve(blade, felt, end, rate)
        t = np.linspace(0, end, math.ceil(np.clip(rate * end / 2, *SAMPLES)))
        return _Run(blade, motion, t, motion(t, shapes))

    run, change = attempt(ladder[0]), None
    for n in ladder[1:]:
        try:
            coarse, run = run, attempt(n)
        except TooLong:
            if change is None:
                raise
            break
        difference = np.abs(run.motion(coarse.t, run.blade.shapes(watched)) - coarse.y).max()
        change = difference / np.abs(run.y).max() if difference else 0.0
        if change <= SETTLED:
            return run, ""
    if change is None:
        return run, ""
    return run, (
        f"The answer has not settled at {len(run.blade.omega)} terms, the most that the limits allow: the last "
        f"doubling changed it by {change:.0%} of its largest value. Errors of phase build up, so try a shorter t."
    )


def _beyond_linear(largest: float, length: float) -> str:
    if largest <= LINEAR * length:
        return ""
    return (
        f"The deflection reaches {100 * largest / length:,.0f}% of the blade's length, which is beyond linear theory. "
        f"Trust it only up to about {LINEAR:.0%}."
    )


def _weight_left_out(blade: Equations, gravity: float) -> str:
    share = abs(gravity) * blade.tautening[0, 0] / blade.omega[0] ** 2
    if share < NOTABLE:
        return ""
    return f"The model leaves out the weight's pull along the blade, which would swing its stiffness by {share:.0%}."


def _checked_blade(beam: object) -> Beam:
    blade = checked_beam(beam)
    for name, end, needed in (("left", blade.left, "clamped"), ("right", blade.right, "free")):
        if end != needed:
            raise ValueError(
                f"{name} = {end!r} is outside this model, whose blade is clamped to the hub and free at the tip. Make "
                f'it "{needed}". For the frequencies of a hinged blade, use bl.rotating_modes.'
            )
    for i, segment in enumerate(blade.segments):
        if not segment.material.rho:
            raise ValueError(
                f"segments[{i}] is massless (rho = 0), but the terms are the modes of the blade without its attached "
                "masses. Give it a density."
            )
    return blade


def _checked_times(t: ArrayLike) -> Array:
    times = checks.numbers("t", t, "s")
    if not 0 < len(times) <= MOST_TIMES:
        raise ValueError(f"t holds {len(times):,} times. Give from 1 to {MOST_TIMES:,}, as in np.linspace(0, 1, 501).")
    if times.min() < 0:
        raise ValueError(f"t holds {times.min():g} s, but the motion starts at t = 0. Give times from zero upwards.")
    checks.finite("the last of t", times.max(), "s")
    return times
