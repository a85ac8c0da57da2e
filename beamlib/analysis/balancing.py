"""Balancing a rotor in one plane, from two runs and a trial mass."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from beamlib.analysis.results import Result, Table
from beamlib.model import checks

Vector = complex | tuple[float, float]

NOTHING = 1e-9  # a change below this fraction of the readings is rounding
WEAK = 0.25  # a trial that changes the reading by less than this fraction magnifies its errors


@dataclass(frozen=True, eq=False, repr=False)
class Balance(Result):
    """The result of ``balance``. Angles are in radians from the rotor's mark, in the direction of spin.

    Attributes:
        original: The first reading, as the complex number size × exp(i angle).
        trial: The trial mass, likewise.
        with_trial: The second reading, likewise.
    """

    original: complex
    trial: complex
    with_trial: complex

    @property
    def influence(self) -> complex:
        """The change in the reading for a unit of unbalance at the mark. It holds for this machine at this speed."""
        return (self.with_trial - self.original) / self.trial

    @property
    def correction(self) -> complex:
        """What to add once the trial mass is taken off, as a complex number in the trial's unit."""
        return -self.original / self.influence

    @property
    def amount(self) -> float:
        """The size of the correction, in the trial's unit."""
        return abs(self.correction)

    @property
    def angle(self) -> float:
        """Where the correction goes, from 0 to 2π."""
        return float(angle_of(self.correction))

    def table(self) -> Table:
        """The working, from the readings to the correction."""
        effect = self.with_trial - self.original
        vectors = {
            "original reading": self.original,
            "trial mass": self.trial,
            "reading with trial": self.with_trial,
            "effect of trial": effect,
            "correction": self.correction,
        }
        rows = [[name, abs(vector), degrees(angle_of(vector))] for name, vector in vectors.items()]
        note = "Take the trial mass off, and add the correction, which is in the same unit."
        if abs(effect) < WEAK * abs(self.original):
            note += "\nThe trial changed the reading very little, so errors are magnified. Try a larger trial mass."
        return Table("Balancing in one plane", ["vector", "size", "angle (°)"], rows, note, digits=4)


def balance(original: Vector, trial: Vector, with_trial: Vector) -> Balance:
    """The correction that cancels a rotor's vibration at one sensor, from two runs at the same speed.

    Each argument is a pair ``(size, angle)`` or a complex number. **Every angle is in radians from one mark on the
    rotor, positive in the direction of spin.** So a phase lag φ from an instrument is the angle −φ.

    Args:
        original: The once-per-turn reading of the rotor as found, in any unit.
        trial: The trial mass, in kg m. Any other unit serves, such as grams at one radius, and the correction comes
            in that unit.
        with_trial: The reading with the trial mass fitted, in the unit of ``original``.

    Example:
        >>> import beamlib as bl
        >>> from math import degrees, radians
        >>> found = bl.balance(original=(80, 0), trial=(10, 0), with_trial=(80, radians(90)))
        >>> print(f"Add {found.amount:.2f} g at {degrees(found.angle):.0f}°")
        Add 7.07 g at 45°
    """
    before, added, after = _vector("original", original), _vector("trial", trial), _vector("with_trial", with_trial)
    if not added:
        raise ValueError(f"trial = {trial!r} is no mass at all. Give the size and angle of the mass that was fitted.")
    if abs(after - before) <= NOTHING * max(abs(before), abs(after)):
        raise ValueError(
            f"with_trial = {with_trial!r} is the same reading as original: the trial mass changed nothing, so no "
            "correction can be found. Use a larger trial mass, or move it or the sensor away from a node."
        )
    return Balance(before, added, after)


def checked_angle(name: str, value: object) -> float:
    """Return an angle in radians. One of more than two turns is almost surely in degrees."""
    angle = checks.finite(name, value, "radians")
    if abs(angle) > 4 * math.pi:
        raise ValueError(
            f"{name} = {angle:g} is more than two turns. Angles are in radians: use np.radians({angle:g})."
        )
    return angle


def angle_of(vectors: Any) -> Any:
    """The angles of complex numbers, from 0 to 2π. One that is below zero only by rounding stays 0."""
    angles = np.angle(vectors + 0.0)
    return np.where(angles < -NOTHING, angles + 2 * np.pi, np.maximum(angles, 0.0))[()]


def degrees(angle: float) -> str:
    """An angle in radians, written in degrees from 0.0 to 359.9."""
    return f"{round(math.degrees(angle), 1) % 360:.1f}"


def _vector(name: str, value: object) -> complex:
    if isinstance(value, complex | np.complexfloating):
        return complex(checks.finite(name, value.real), checks.finite(name, value.imag))
    if not isinstance(value, tuple | list | np.ndarray) or getattr(value, "ndim", 1) != 1 or len(value) != 2:
        raise TypeError(f"{name} = {value!r:.60} must be a pair (size, angle in radians), or a complex number.")
    return cmath.rect(
        checks.non_negative(f"The size of {name}", value[0]), checked_angle(f"The angle of {name}", value[1])
    )
