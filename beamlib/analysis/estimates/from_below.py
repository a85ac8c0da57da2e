"""Dunkerley's estimate of the first frequency, which is never too high."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from beamlib.analysis.bending import modes
from beamlib.analysis.estimates.energies import estimable
from beamlib.analysis.estimates.from_above import in_three_units
from beamlib.analysis.results import Frequencies, Table, figures
from beamlib.analysis.statics import loaded
from beamlib.model.attachments import Mass
from beamlib.model.beam import Beam, is_massless, layout_of


class Share(NamedTuple):
    """One part's 1/ω², in s², as it would be if the beam carried nothing else. The beam's own has no place."""

    name: str
    term: float
    at: float | None = None
    inertia: str = ""
    flexibility: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class DunkerleyEstimate(Frequencies[float]):
    """The result of ``dunkerley``. It shows as a table of its working.

    Attributes:
        beam: The beam.
        omega: The estimate, in rad/s. ``hz`` and ``rpm`` give it in other units.
    """

    beam: Beam
    omega: float
    _shares: tuple[Share, ...]

    def table(self) -> Table:
        """Each part's term, and the frequency that the part would have alone."""
        rows: list[list[object]] = [
            [s.name, s.inertia, s.flexibility, 1e6 * s.term, s.term**-0.5 if s.term else "held"] for s in self._shares
        ]
        rows.append(["sum", "", "", 1e6 / self.omega**2, ""])
        heads = ["part", "inertia", "flexibility", "1/ω² (10⁻⁶ s²)", "ω alone (rad/s)"]
        return Table("Dunkerley's estimate", heads, rows, f"1/ω² is the sum, so {in_three_units(self.omega)}")


def dunkerley(beam: Beam) -> DunkerleyEstimate:
    """Dunkerley's estimate of the first bending frequency, in Euler-Bernoulli theory. It is never too high.

    It is 1/ω² = 1/ωs² + Σ m a + Σ Id b. Here ωs is the exact first frequency of the beam without its masses. At each
    mass, a is the deflection for a unit force there, and b is the slope for a unit couple.

    Args:
        beam: Any beam that is not free to move as a rigid body.

    Example:
        >>> import beamlib as bl
        >>> shaft = bl.Beam.uniform(0.9, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned", [bl.Mass(0.3, 8)])
        >>> print(f"{bl.dunkerley(shaft).omega:.0f} rad/s, against {bl.modes(shaft, 1).omega[0]:.0f} rad/s")
        250 rad/s, against 252 rad/s
    """
    beam = estimable(beam)
    shares = []
    if not is_massless(beam):
        bare = replace(beam, attachments=[part for part in beam.attachments if not isinstance(part, Mass)])
        shares.append(Share("beam", float(modes(bare, 1).omega[0]) ** -2))
    shares += _attached(beam, turning=False) + _attached(beam, turning=True)
    return DunkerleyEstimate(beam, math.fsum(share.term for share in shares) ** -0.5, tuple(shares))


def _attached(beam: Beam, turning: bool) -> list[Share]:
    """The shares of the masses, or of their ``Id``."""
    layout = layout_of(beam)
    sizes, held = (layout.Id, layout.held_slope) if turning else (layout.mass, layout.held_deflection)
    at, unit = layout.x[sizes > 0], np.eye(int(np.count_nonzero(sizes)))
    if not len(at):
        return []
    given = loaded(beam, at, couples=unit).rotation(at) if turning else loaded(beam, at, unit).deflection(at)
    flexibilities = np.where(held[sizes > 0], 0.0, np.diagonal(given))
    name, inertia, per = ("Id", "kg m²", "µrad/N m") if turning else ("mass", "kg", "µm/N")
    return [
        Share(f"{name} at {x:.6g} m", size * a, x, f"{size:.5g} {inertia}", f"{figures(1e6 * a)} {per}")
        for x, size, a in zip(at.tolist(), sizes[sizes > 0].tolist(), flexibilities.tolist(), strict=True)
    ]
