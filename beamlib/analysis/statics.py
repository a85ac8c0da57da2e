"""How a beam bends under steady loads: its static deflection, and its influence coefficients."""

from collections.abc import Callable, Iterable, Sized
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.mode_set import EB, THEORIES
from beamlib.analysis.results import Result, Table, figures
from beamlib.analysis.rigid import rigid_lines
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, layout_of, points_on
from beamlib.model.checks import Array
from beamlib.model.layout import SAME_PLACE
from beamlib.ritz.shapes import Shapes

GRAVITY = 9.81  # m/s²
MOST_POINTS = 500  # point loads, and points in a matrix of influence coefficients
MOST_COLUMNS = 8  # of that matrix, in its table
ROUNDING = 1e-11  # a number below this fraction of the largest of its kind is shown as 0

PointLoads = tuple[float, float] | Iterable[tuple[float, float]]


@dataclass(frozen=True, eq=False, repr=False)
class Curve:
    """A shape of a beam that can be called like a function of x: ``curve(0.3)`` or ``curve(x, derivative=2)``.

    Attributes:
        beam: The beam.
        breaks: The ends, and the places between which the shape is smooth, in m.
    """

    beam: Beam
    breaks: Array
    _field: Callable[[Array, int], Array]

    def __call__(self, x: ArrayLike, derivative: int = 0) -> Any:
        """The shape, or one of its first three derivatives, at ``x`` in m. At a jump, this is the right-hand limit."""
        derivative = checks.derivative(derivative)
        flat = x.ravel() if isinstance(x, np.ndarray) else x
        values = self._field(points_on(self.beam, flat), derivative)
        return values.reshape(np.shape(x)) if np.ndim(x) else float(values[0])

    def samples(self, between: int = 120) -> Array:
        """Enough points to draw the shape, its breaks among them."""
        return np.union1d(np.linspace(0, self.beam.length, between + 1), np.clip(self.breaks, 0, self.beam.length))

    def peak(self) -> tuple[float, float]:
        """Where the shape is furthest from zero, and its value there."""
        x = self.samples(400)
        for _ in range(4):
            size = np.abs(self(x))
            best = int(np.argmax(size >= size.max() * (1 - 1e-13)))
            at, x = float(x[best]), np.linspace(x[max(best - 1, 0)], x[min(best + 1, len(x) - 1)], 21)
            x = np.union1d(x, at)
        return at, self(at)


@dataclass(frozen=True, eq=False, repr=False)
class StaticDeflection(Curve, Result):
    """The result of ``static_deflection``. Call it with x for the deflection there, in m, positive upwards.

    Attributes:
        forces: A row of (place in m, force in N) for each point force that was given.
        couples: Likewise, in N m.
        gravity: In m/s². It is 0 if the weight was left out.
    """

    forces: Array
    couples: Array
    gravity: float
    _shapes: Shapes

    def rotation(self, x: ArrayLike) -> Array:
        """The tilt of the cross-sections at ``x``. It is the slope, except in Timoshenko theory."""
        return self._shapes.rotation(points_on(self.beam, x))[0]

    def table(self) -> Table:
        """Deflection and slope at the ends, steps, attachments and loads."""
        at, largest = self.peak()
        x = self.breaks
        y, slope = tidy(self(x), abs(largest)), tidy(self(x, 1), abs(largest) / self.beam.length)
        rows = [[f"{a:.6g}", 1e3 * b, 1e3 * c] for a, b, c in zip(x, y, slope, strict=True)]
        note = f"Upwards is positive. The largest deflection is {figures(1e3 * largest)} mm, at x = {at:.3g} m."
        return Table("Static deflection", ["x (m)", "y (mm)", "slope (mrad)"], rows, note)


@dataclass(frozen=True, eq=False, repr=False)
class Influence(Result):
    """The result of ``influence``.

    Attributes:
        beam: The beam.
        at: The points, in m.
        a: ``a[i, j]`` is the deflection at point i for a unit force at point j, in m/N.
        b: ``b[i, j]`` is the slope at point i for a unit couple at point j, in rad/(N m).
        theory: The beam theory that was used.
    """

    beam: Beam
    at: Array
    a: Array
    b: Array
    theory: str

    def table(self) -> Table:
        """The matrix ``a``."""
        shown = 1e6 * tidy(self.a, np.abs(self.a).max())[:, :MOST_COLUMNS]
        heads = ["deflection at", *(f"force at {x:.6g} m" for x in self.at[:MOST_COLUMNS])]
        rows = [[f"{x:.6g} m", *row] for x, row in zip(self.at, shown, strict=True)]
        note = f"These are the first {MOST_COLUMNS} columns of .a." * (len(self.at) > MOST_COLUMNS)
        return Table("Influence coefficients (µm/N)", heads, rows, note)


def static_deflection(
    beam: Beam, forces: PointLoads = (), *, couples: PointLoads = (), gravity: float | None = None, theory: str = EB
) -> StaticDeflection:
    """The shape of a beam at rest, under its own weight, point loads, or both. The result is a function of x.

    Args:
        beam: Any beam that is not free to move as a rigid body.
        forces: A pair ``(at, newtons)``, or a list of pairs. Upwards is positive, so a hanging load is negative.
        couples: Likewise in N m, positive anticlockwise.
        gravity: In m/s². It pulls the beam and its masses downwards. Unless you give it, it is 9.81 when there are no
            point loads, and 0 when there are.
        theory: "timoshenko" adds the deflection due to shear.

    Example:
        >>> import beamlib as bl
        >>> shelf = bl.Beam.uniform(0.5, bl.Section.rectangle(0.04, 0.01), bl.STEEL, "clamped", "free")
        >>> pushed = bl.static_deflection(shelf, (0.5, -100))
        >>> print(f"{1000 * pushed(0.5):.2f} mm, and {1000 * bl.static_deflection(shelf)(0.5):.2f} mm by its weight")
        -5.95 mm, and -0.34 mm by its weight
    """
    beam, theory = checked_beam(beam), checks.choice("theory", theory, THEORIES)
    pushes, turns = _point_loads(beam, "forces", forces, "N"), _point_loads(beam, "couples", couples, "N m")
    unloaded = not len(pushes) + len(turns)
    g = GRAVITY * unloaded if gravity is None else checks.non_negative("gravity", gravity, "m/s²")
    layout = layout_of(beam)
    at = np.concatenate([pushes[:, 0], turns[:, 0], layout.x])
    force = np.concatenate([pushes[:, 1], np.zeros(len(turns)), -g * layout.mass])
    couple = np.concatenate([np.zeros(len(pushes)), turns[:, 1], np.zeros(len(layout.x))])
    shapes = loaded(beam, at, force, couple, lambda x, rho_A: -g * rho_A, theory)
    return StaticDeflection(beam, distinct(beam, at), lambda x, d: shapes.deflection(x, d)[0], pushes, turns, g, shapes)


def influence(beam: Beam, at: ArrayLike | None = None, theory: str = EB) -> Influence:
    """Influence coefficients: how far each point moves for a unit force at each other point.

    Args:
        beam: Any beam that is not free to move as a rigid body.
        at: The points, in m. Unless you give them, they are the places of the masses, from left to right.
        theory: "timoshenko" adds the deflection due to shear.

    Example:
        >>> import beamlib as bl
        >>> shaft = bl.Beam.uniform(0.9, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned")
        >>> bl.influence(shaft, [0.3, 0.45])
        Influence coefficients (µm/N)
        deflection at  force at 0.3 m  force at 0.45 m
                0.3 m          1.4372           1.5494
               0.45 m          1.5494           1.8189
    """
    beam, theory = checked_beam(beam), checks.choice("theory", theory, THEORIES)
    points = mass_places(beam) if at is None else points_on(beam, at, "at")
    if not len(points):
        cause = "This beam carries no Mass" if at is None else "at is empty"
        raise ValueError(f"{cause}, so there are no points to use. Give some, as in at=[{beam.length / 2:.4g}].")
    checks.count("The number of points in at", len(points), MOST_POINTS)
    unit = np.eye(len(points))
    a = loaded(beam, points, forces=unit, theory=theory).deflection(points)
    b = loaded(beam, points, couples=unit, theory=theory).rotation(points)
    return Influence(beam, points, (a + a.T) / 2, (b + b.T) / 2, theory)


def loaded(
    beam: Beam,
    at: Array,
    forces: Array | None = None,
    couples: Array | None = None,
    distributed: Callable[[Array, Array], Array] | None = None,
    theory: str = EB,
) -> Shapes:
    """The solver's ``static_shapes``, for a beam that can carry a load."""
    from beamlib.analysis.real_beams import short_of_buckling
    from beamlib.ritz.statics import static_shapes

    require_held(beam, "it cannot carry a steady load")
    with short_of_buckling(beam, theory):
        return static_shapes(beam, at, forces, couples, distributed, theory)


def require_held(beam: Beam, so: str) -> None:
    """Refuse a beam that is free to move as a rigid body, and say what follows from that."""
    lines = rigid_lines(beam)
    if len(lines):
        swing = f"swing about x = {abs(lines[0, 0]):.6g} m"
        motion = "rise, fall and tilt" if len(lines) > 1 else swing if lines[0, 1] else "rise and fall"
        raise ValueError(
            f"This beam is free to {motion} as a rigid body, so {so}. "
            "Hold it with another end, a Support or a Spring, or use bl.modes for its elastic modes."
        )


def mass_places(beam: Beam) -> Array:
    """Where the beam carries a mass or an Id."""
    layout = layout_of(beam)
    return layout.x[(layout.mass > 0) | (layout.Id > 0)]


def distinct(beam: Beam, places: Array) -> Array:
    """The places in order, with those that differ only by rounding taken as one."""
    places = np.sort(np.clip(places, 0, beam.length))
    return places[np.diff(places, prepend=-np.inf) > SAME_PLACE * beam.length]


def tidy(values: Array, scale: float) -> Array:
    """The values with mere rounding set to 0, so that a table reads the same on every computer."""
    return np.where(np.abs(values) > ROUNDING * scale, values, 0.0)


def _point_loads(beam: Beam, name: str, loads: object, unit: str) -> Array:
    """A row of (place, size) for each load."""
    wrong = f"{name} = {loads!r:.60} must be a pair (place in m, load in {unit}), or a list of such pairs."
    if not checks.is_list(loads):
        raise TypeError(wrong)
    listed = checks.listed(name, loads, MOST_POINTS)
    if listed and not any(map(checks.is_list, listed)):
        listed = [listed]
    if not all(checks.is_list(item) and isinstance(item, Sized) and len(item) == 2 for item in listed):
        raise TypeError(wrong)
    rows = np.array([checks.numbers(name, item) for item in listed]).reshape(-1, 2)
    rows[:, 0] = points_on(beam, rows[:, 0], f"In {name}, the place")
    return rows
