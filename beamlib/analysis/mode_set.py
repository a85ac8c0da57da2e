"""``Modes``: natural frequencies with their shapes, whichever solver found them."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.results import FREQUENCY_HEADS, Frequencies, Table, frequency_cells
from beamlib.model import checks
from beamlib.model.beam import Beam, is_uniform, points_on
from beamlib.model.checks import Array

EB = "euler-bernoulli"
THEORIES = (EB, "rayleigh", "timoshenko")
SAINT_VENANT = "saint-venant"  # the one theory of torsion

# What a solver hands over: (points on the beam, derivative) -> one row for each mode, of either sign.
Field = Callable[[Array, int], Array]

TITLES = {"bending": "Bending modes", "torsion": "Torsional modes", "flap": "Flap modes", "lag": "Lag modes"}
ZERO = 1e-7  # at x = 0, a scaled derivative below this fraction of the largest is taken to vanish
NOISE = 1e-12  # and so is one below this fraction of the mode's peak


def titled(title: str, theory: str) -> str:
    """A table's title, which names any theory but the usual one."""
    return f"{title}, {theory.capitalize()} theory" if theory not in (EB, SAINT_VENANT) else title


def signs_of(field: Field, length: float) -> Array:
    """A column of ±1 that makes the first of Y, Y′, Y″ and Y‴ that is not zero at x = 0 positive.

    A mode that is confined to a far part of the beam is only rounding there, and gets its first swing upwards.
    """
    along = field(length * np.linspace(0, 1, 24) ** 1.1, 0)  # uneven, so that no mode has a node at every point
    peak, modes = np.abs(along).max(axis=1), np.arange(len(along))
    start = np.array([field(np.zeros(1), d)[:, 0] * (length / np.pi / (modes + 1)) ** d for d in range(4)])
    moves = np.abs(start) > np.maximum(ZERO * np.abs(start).max(axis=0), NOISE * peak)
    first = np.argmax(np.vstack([moves, np.abs(along.T) > 1e-3 * peak]), axis=0)
    return np.where(np.vstack([start, along.T])[first, modes] < 0, -1.0, 1.0)[:, None]


@dataclass(frozen=True, eq=False, repr=False)
class Modes(Frequencies[Array]):
    """The lowest elastic modes of a beam, from ``modes``, ``torsional_modes`` or ``rotating_modes``.

    Attributes:
        beam: The beam that was analysed.
        omega: The natural frequencies in rad/s, ascending. ``hz`` and ``rpm`` give them in other units.
        rigid: How many rigid-body modes there are beside these.
        motion: "bending", "torsion", "flap" or "lag".
        theory: The beam theory that was used. In torsion it is "saint-venant".

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(0.25, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        >>> found = bl.modes(rule, 2)
        >>> found.roots.round(3)
        array([1.875, 4.694])
        >>> found.shape([0.125, 0.25]).round(2)
        array([[ 3.07,  9.03],
               [ 6.44, -9.03]])
    """

    beam: Beam
    omega: Array
    rigid: int
    _field: Field
    motion: str = "bending"
    theory: str = EB
    _rotation: Field | None = None  # only where the sections' rotation is not the slope
    _rigid_field: Field | None = None
    _note: str = ""
    _doubt: str = ""  # a warning to go with the shapes

    def __post_init__(self) -> None:
        self.omega.flags.writeable = False

    def __len__(self) -> int:
        return len(self.omega)

    @property
    def roots(self) -> Array:
        """λL for each mode of a uniform beam, with λ⁴ = ρAω²/EI. In torsion, ωL/c, with c the speed of a wave."""
        if not self._has_roots:
            raise ValueError("Only a beam of one section and one material, with mass, has roots λL. Use .omega.")
        section, material = self.beam.segments[0].section_at(0), self.beam.segments[0].material
        if self.motion == "torsion":
            assert section.J and section.polar and material.G
            stiffness = material.G * section.J + self.beam.tension * section.polar / section.A
            return self.omega * self.beam.length * (material.rho * section.polar / stiffness) ** 0.5
        return np.sqrt(self.omega) * self.beam.length * (material.rho * section.A / (material.E * section.I)) ** 0.25

    def shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """The mode shapes at the points ``x``, in m, or one of their first three derivatives: a row for each mode.

        The shapes are orthonormal in the mass, attachments included. At a jump, this is the right-hand limit.
        The first of Y, Y′, Y″ and Y‴ that is not zero at x = 0 is positive.
        """
        derivative = checks.derivative(derivative)
        if self._doubt:
            warnings.warn(self._doubt, RuntimeWarning, stacklevel=2)
        return self._signs * self._field(points_on(self.beam, x), derivative)

    def rotation(self, x: ArrayLike) -> Array:
        """The tilt of the cross-sections at ``x``. It is the slope, except in Timoshenko theory."""
        if self.motion == "torsion":
            raise ValueError("Torsional modes do not tilt the sections. Use .shape(x) for the angle of twist.")
        return self._signs * self._rotation(points_on(self.beam, x), 0) if self._rotation else self.shape(x, 1)

    def rigid_shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """The rigid-body modes at ``x``, a row for each, normalised as the elastic modes are."""
        points, derivative = points_on(self.beam, x), checks.derivative(derivative)
        return self._rigid_field(points, derivative) if self._rigid_field else np.zeros((0, len(points)))

    def table(self) -> Table:
        """The frequencies in all three units."""
        heads = ["mode", *FREQUENCY_HEADS]
        rows: list[list[object]] = [[r, *frequency_cells(omega)] for r, omega in enumerate(self.omega, 1)]
        if self._has_roots and self.motion == "bending":
            heads.insert(1, "λL")
            for row, root in zip(rows, self.roots, strict=True):
                row.insert(1, root)
        rigid = f"Also {self.rigid} rigid-body mode{'s' * (self.rigid > 1)}, at ω = 0." if self.rigid else ""
        return Table(titled(TITLES[self.motion], self.theory), heads, rows, f"{self._note} {rigid}".strip())

    @property
    def _has_roots(self) -> bool:
        return is_uniform(self.beam) and self.beam.segments[0].material.rho > 0

    @cached_property
    def _signs(self) -> Array:
        return signs_of(self._field, self.beam.length)
