"""Materials."""

from dataclasses import dataclass

from beamlib.model import checks


@dataclass(frozen=True)
class Material:
    """A linear elastic material. ``STEEL`` and ``ALUMINIUM`` are ready made.

    Args:
        E: Young's modulus, in Pa.
        rho: Density, in kg/m³. Zero makes a massless shaft.
        G: Shear modulus, in Pa. Only torsion and Timoshenko theory need it.

    Example:
        >>> import beamlib as bl
        >>> bl.Material(E=114e9, rho=4430).rho
        4430.0
    """

    E: float
    rho: float
    G: float | None = None

    def __post_init__(self) -> None:
        checks.store(
            self,
            E=checks.positive("E", self.E, "Pa"),
            rho=checks.non_negative("rho", self.rho, "kg/m³"),
            G=None if self.G is None else checks.positive("G", self.G, "Pa"),
        )


STEEL = Material(E=210e9, rho=7850, G=81e9)
ALUMINIUM = Material(E=70e9, rho=2700, G=26e9)
