"""Things fixed to a beam at a point: masses, springs and supports."""

import math
from dataclasses import dataclass

from beamlib.model import checks
from beamlib.model.material import Material


@dataclass(frozen=True)
class Mass:
    """A rigid body whose centre of mass is on the beam's axis.

    Args:
        at: Distance from the left end, in m.
        mass: In kg.
        Id: Diametral moment of inertia, in kg m². It resists the tilting that comes with bending.
        Ip: Polar moment of inertia, in kg m². It resists twist, and makes a spinning disk a gyroscope.

    Example:
        >>> import beamlib as bl
        >>> gear = bl.Mass.disk(at=0.5, diameter=0.28, thickness=0.07, material=bl.STEEL, bore=0.05)
        >>> print(f"{gear.mass:.1f} kg, {gear.Ip:.3f} kg m^2")
        32.8 kg, 0.331 kg m^2
    """

    at: float
    mass: float
    Id: float = 0
    Ip: float = 0

    def __post_init__(self) -> None:
        checks.store(
            self,
            at=checks.finite("at", self.at, "m"),
            mass=checks.non_negative("mass", self.mass, "kg"),
            Id=checks.non_negative("Id", self.Id, "kg m²"),
            Ip=checks.non_negative("Ip", self.Ip, "kg m²"),
        )

    @classmethod
    def disk(cls, at: float, diameter: float, thickness: float, material: Material, bore: float = 0) -> "Mass":
        """A flat disk with a hole of diameter ``bore``. Sizes are in m."""
        outer, inner = checks.positive("diameter", diameter, "m"), checks.non_negative("bore", bore, "m")
        thickness = checks.positive("thickness", thickness, "m")
        if inner >= outer:
            raise ValueError(f"bore = {inner:g} m leaves no disk. Make it smaller than diameter = {outer:g} m.")
        rho = checks.instance("material", material, Material, "bl.STEEL").rho
        mass = rho * math.pi * (outer**2 - inner**2) / 4 * thickness
        Ip = mass * (outer**2 + inner**2) / 8
        return cls(at, mass, Id=Ip / 2 + mass * thickness**2 / 12, Ip=Ip)


@dataclass(frozen=True)
class Spring:
    """A spring from the beam to the ground, such as a bearing that gives a little.

    Args:
        at: Distance from the left end, in m.
        k: Stiffness against deflection, in N/m.
        k_rot: Stiffness against slope, in N m/rad.
        k_torsion: Stiffness against twist, in N m/rad.

    Example:
        >>> import beamlib as bl
        >>> bl.Spring(at=0, k=2e6)
        Spring(at=0.0, k=2000000.0, k_rot=0.0, k_torsion=0.0)
    """

    at: float
    k: float = 0
    k_rot: float = 0
    k_torsion: float = 0

    def __post_init__(self) -> None:
        checks.store(
            self,
            at=checks.finite("at", self.at, "m"),
            k=checks.non_negative("k", self.k, "N/m"),
            k_rot=checks.non_negative("k_rot", self.k_rot, "N m/rad"),
            k_torsion=checks.non_negative("k_torsion", self.k_torsion, "N m/rad"),
        )


@dataclass(frozen=True)
class Support:
    """A rigid pin, ``at`` m from the left end. The beam cannot deflect there, but can tilt and twist.

    Example:
        >>> import beamlib as bl
        >>> bl.Support(0.7)
        Support(at=0.7)
    """

    at: float

    def __post_init__(self) -> None:
        checks.store(self, at=checks.finite("at", self.at, "m"))


Attachment = Mass | Spring | Support
