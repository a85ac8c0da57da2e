"""Cross-sections."""

import math
from dataclasses import dataclass

from beamlib.model import checks

POISSON = 0.3  # the ratio at which the ready-made sections take Cowper's (1966) shear coefficients
ROUND = 1e-3  # J is taken for 2I when they agree to the four digits that tables print


@dataclass(frozen=True)
class Section:
    """A cross-section. ``circle``, ``tube`` and ``rectangle`` work out every property from the sizes.

    Args:
        A: Area, in m².
        I: Second moment of area for the plane of bending, in m⁴.
        J: Torsion constant, in m⁴: torque is GJ times twist per unit length.
        polar: Polar moment of area, in m⁴. It defaults to J for a round section (J = 2I), and for no other.
        kappa: Shear coefficient, for Timoshenko theory.

    Example:
        >>> import beamlib as bl
        >>> print(f"{bl.Section.circle(0.04).I:.4g} m^4")
        1.257e-07 m^4
    """

    A: float
    I: float
    J: float | None = None
    polar: float | None = None
    kappa: float | None = None

    def __post_init__(self) -> None:
        A, I = checks.positive("A", self.A, "m²"), checks.positive("I", self.I, "m⁴")
        J = None if self.J is None else checks.positive("J", self.J, "m⁴")
        polar = None if self.polar is None else checks.positive("polar", self.polar, "m⁴")
        if polar is None and J is not None and math.isclose(J, 2 * I, rel_tol=ROUND):
            polar = J
        kappa = None if self.kappa is None else checks.positive("kappa", self.kappa)
        checks.store(self, A=A, I=I, J=J, polar=polar, kappa=kappa)

    @classmethod
    def circle(cls, d: float) -> "Section":
        """A solid round shaft of diameter ``d``, in m."""
        return cls.tube(checks.positive("d", d, "m"), 0.0)

    @classmethod
    def tube(cls, d_outer: float, d_inner: float) -> "Section":
        """A hollow round shaft with these two diameters, in m."""
        outer, inner = checks.positive("d_outer", d_outer, "m"), checks.non_negative("d_inner", d_inner, "m")
        if inner >= outer:
            raise ValueError(f"d_inner = {inner:g} m leaves no wall. Make it smaller than d_outer = {outer:g} m.")
        A = math.pi * (outer - inner) * (outer + inner) / 4
        I = A * (outer**2 + inner**2) / 16
        m2 = (inner / outer) ** 2
        kappa = 6 * (1 + POISSON) / (7 + 6 * POISSON + (20 + 12 * POISSON) * m2 / (1 + m2) ** 2)
        return cls(A, I, J=2 * I, kappa=kappa)

    @classmethod
    def rectangle(cls, b: float, h: float) -> "Section":
        """A bar of width ``b`` and depth ``h``, in m, that bends in the direction of ``h``."""
        b, h = checks.positive("b", b, "m"), checks.positive("h", h, "m")
        return cls(
            A=b * h,
            I=b * h**3 / 12,
            J=_saint_venant(max(b, h), min(b, h)),
            polar=b * h * (b**2 + h**2) / 12,
            kappa=10 * (1 + POISSON) / (12 + 11 * POISSON),
        )


def _saint_venant(long: float, short: float) -> float:
    """The torsion constant of a rectangle, from the series Σ tanh(nπ long / 2 short) / n⁵ over odd n."""
    odd_zeta_5 = 31 / 32 * 1.0369277551433699  # the sum with every tanh replaced by 1
    series = odd_zeta_5 - sum((1 - math.tanh(n * math.pi * long / (2 * short))) / n**5 for n in (1, 3, 5, 7, 9))
    return long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)
