"""The hub's orbit, and what the blade feels of it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from beamlib.model import checks
from beamlib.model.checks import Array


@dataclass(frozen=True)
class HubOrbit:
    """An elliptical path of the hub's centre, from ``hub_orbit``."""

    rx: float
    ry: float
    rate: float

    def __post_init__(self) -> None:
        rx, ry = checks.finite("rx", self.rx, "m"), checks.finite("ry", self.ry, "m")
        checks.store(self, rx=rx, ry=ry, rate=checks.finite("rate", self.rate, "rad/s"))


def hub_orbit(rx: float, ry: float, rate: float) -> HubOrbit:
    """A hub whose centre is rx cos(rate t) above its mean position, and ry sin(rate t) to the side of it.

    That side is the one to which the blade points at t = 0.

    Args:
        rx: The vertical amplitude, in m.
        ry: The horizontal amplitude, in m.
        rate: In rad/s. With positive amplitudes, the hub whirls forwards if this has the sign of the blade's speed.

    Example:
        >>> import beamlib as bl
        >>> bl.hub_orbit(2e-4, 1e-4, rate=-150)
        HubOrbit(rx=0.0002, ry=0.0001, rate=-150.0)
    """
    return HubOrbit(rx, ry, rate)


class Shaking(NamedTuple):
    """Forces per unit mass on the blade: Σ across · cos(rate t) towards +y, and Σ along · sin(rate t) outwards."""

    rates: Array
    across: Array
    along: Array

    def load(self, t: Array) -> Array:
        """The part across the blade, which bends it."""
        return np.cos(np.multiply.outer(t, self.rates)) @ self.across

    def pull(self, t: Array) -> Array:
        """The part along the blade, which changes its tension."""
        return np.sin(np.multiply.outer(t, self.rates)) @ self.along


def shaking(hub: HubOrbit, speed: float, gravity: float) -> Shaking:
    """An ellipse is a forward circle plus a backward one, which the blade meets at Ω − rate and Ω + rate."""
    circles = hub.rate**2 * np.array([hub.rx + hub.ry, hub.rx - hub.ry]) / 2
    rates = np.array([speed - hub.rate, speed + hub.rate, speed])
    across, along = np.append(circles, -gravity), np.append(-circles, 0.0) * (rates != 0)
    felt = across != 0
    return Shaking(rates[felt], across[felt], along[felt])
