"""From the units on a nameplate to rad/s."""

import math
from typing import overload

from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.checks import Array

HZ = 2 * math.pi  # rad/s in one Hz
RPM = HZ / 60  # rad/s in one rev/min


@overload
def from_hz(f: float) -> float: ...  # type: ignore[overload-overlap]
@overload
def from_hz(f: ArrayLike) -> Array: ...
def from_hz(f: ArrayLike) -> float | Array:
    """Convert a frequency, or an array of them, from Hz to rad/s.

    Example:
        >>> import beamlib as bl
        >>> round(bl.from_hz(50), 2)
        314.16
    """
    return HZ * _values("f", f, "Hz")


@overload
def from_rpm(n: float) -> float: ...  # type: ignore[overload-overlap]
@overload
def from_rpm(n: ArrayLike) -> Array: ...
def from_rpm(n: ArrayLike) -> float | Array:
    """Convert a speed, or an array of them, from rev/min to rad/s.

    Example:
        >>> import beamlib as bl
        >>> round(bl.from_rpm(1500), 2)
        157.08
    """
    return RPM * _values("n", n, "rev/min")


def _values(name: str, values: ArrayLike, unit: str) -> float | Array:
    return checks.numbers(name, values, unit) if checks.is_list(values) else checks.finite(name, values, unit)
