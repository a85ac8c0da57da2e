"""Holzer's table: guess a frequency, work along the shaft, and see what is left over at the far end."""

from dataclasses import dataclass

import numpy as np

from beamlib.analysis.results import Frequencies, Table, figures
from beamlib.analysis.torsion import fixed_ends, remarks
from beamlib.exact.torsion_chain import properties
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, layout_of
from beamlib.model.checks import Array
from beamlib.model.layout import Piece

MOST_LUMPS = 10_000  # in the whole shaft
HEADS = ("x (m)", "I (kg m²)", "Θ (rad)", "ω²IΘ (N m)", "Σ (N m)", "k (N m/rad)", "Σ/k (rad)")


@dataclass(frozen=True, eq=False, repr=False)
class Holzer(Frequencies[float]):
    """Holzer's table at one trial frequency. Each array has an entry for each station, from left to right.

    Attributes:
        omega: The trial frequency, in rad/s.
        fixed: Whether the left and the right end are held against twist.
        x: Position, in m.
        inertia: Of the disk, with its share of the shaft, in kg m².
        k_torsion: Of the spring to ground, in N m/rad.
        stiffness: Of the shaft as far as the next station, in N m/rad. It has one entry fewer.
        twist: In rad. The first station that can turn is given 1.
        torque: The running sum of ω²IΘ less any spring's torque, in N m. The shaft beyond carries minus this.
    """

    omega: float
    fixed: tuple[bool, bool]
    x: Array
    inertia: Array
    k_torsion: Array
    stiffness: Array
    twist: Array
    torque: Array
    _note: str = ""

    @property
    def residual(self) -> float:
        """The torque left at a free right end (N m), or the twist at a fixed one (rad): zero at a natural frequency."""
        return float(self.twist[-1] if self.fixed[1] else self.torque[-1])

    def table(self) -> Table:
        """A row for each station. Each Θ is the one above, less the Σ/k above."""
        heads, shaken = list(HEADS), self.omega**2 * self.inertia * self.twist
        onward = [[*self.stiffness, ""], [*(self.torque[:-1] / self.stiffness), ""]]
        columns = [self.x, self.inertia, self.twist, shaken, self.torque, *onward]
        if self.k_torsion.any():
            heads.insert(4, "spring (N m)")
            columns.insert(4, -self.k_torsion * self.twist)
        left_over = "twist {} rad" if self.fixed[1] else "torque {} N m"
        start = " The first Σ is the torque from the fixed end." * self.fixed[0]
        note = f"Residual {left_over.format(figures(self.residual, 4))}.{start} {self._note}".strip()
        title = f"Holzer's table at {figures(self.omega)} rad/s ({figures(self.hz)} Hz)"
        return Table(title, heads, list(zip(*columns, strict=True)), note, digits=4)


def holzer(beam: Beam, omega: float, left: str | None = None, right: str | None = None, *, lumps: int = 1) -> Holzer:
    """Holzer's table for torsion at a trial frequency. Its ``residual`` is zero at a natural frequency.

    The method knows only disks and springs. So each length of shaft becomes a spring, and half of its own inertia goes
    to each of its ends. That is exact for a massless shaft. For any other, the error falls as 1/lumps².

    Args:
        beam: The shaft, as for ``torsional_modes``.
        omega: The trial frequency, in rad/s.
        left: "fixed" or "free", against twist. By default a clamped end is fixed, and any other is free.
        right: The same for the other end.
        lumps: Into how many lengths to cut the shaft between one step or attachment and the next.

    Example:
        >>> import beamlib as bl
        >>> light = bl.Material(E=210e9, rho=0, G=81e9)
        >>> disks = [bl.Mass(at=0, mass=9, Ip=0.05), bl.Mass(at=0.8, mass=4, Ip=0.012)]
        >>> shaft = bl.Beam.uniform(0.8, bl.Section.circle(0.03), light, "pinned", "pinned", disks)
        >>> [round(bl.holzer(shaft, omega).residual) for omega in (900, 920)]
        [1328, -909]
    """
    beam, omega = checked_beam(beam), checks.non_negative("omega", omega, "rad/s")
    fixed, layout = fixed_ends(beam, left, right), layout_of(beam)
    lumps = checks.count("lumps", lumps, most=MOST_LUMPS // len(layout.pieces))
    flexibility, own = np.concatenate([_lump(beam, piece, lumps) for piece in layout.pieces]).T
    x = np.interp(np.arange(len(own) + 1) / lumps, np.arange(len(layout.x)), layout.x)
    inertia, k_torsion = np.convolve(own, [0.5, 0.5]), np.zeros(len(x))
    inertia[::lumps] += layout.Ip
    k_torsion[::lumps] = layout.k_torsion
    twist, torque = tabulate(inertia, k_torsion, 1 / flexibility, fixed[0], np.array([omega]))[:, :, 0]
    if not np.isfinite(torque).all():
        raise ValueError(f"omega = {omega:g} is so high that the table overflows. Give a lower frequency, in rad/s.")
    shared = "Each length of shaft gives half its inertia to each of its ends." if own.any() else ""
    return Holzer(
        omega, fixed, x, inertia, k_torsion, 1 / flexibility, twist, torque, f"{shared} {remarks(beam)}".strip()
    )


def tabulate(inertia: Array, k_torsion: Array, stiffness: Array, fixed_left: bool, omega: Array) -> Array:
    """The twist column and the torque column, for each trial frequency: (2, station, trial)."""
    twist, torque = columns = np.empty((2, len(inertia), len(omega)))
    twist[0], torque[0] = (0, -stiffness[0]) if fixed_left else (1, omega**2 * inertia[0] - k_torsion[0])
    with np.errstate(over="ignore", invalid="ignore"):
        for i in range(1, len(inertia)):
            twist[i] = twist[i - 1] - torque[i - 1] / stiffness[i - 1]
            torque[i] = torque[i - 1] + (omega**2 * inertia[i] - k_torsion[i]) * twist[i]
    return columns


def _lump(beam: Beam, piece: Piece, lumps: int) -> Array:
    """The flexibility and the inertia of each length of a piece, a row for each."""
    if not callable(piece.segment.section):
        return np.tile(properties(beam, piece, 0.0), (lumps, 1)) * piece.length / lumps
    from scipy.integrate import quad

    def integral(i: int, which: int) -> float:
        return quad(lambda s: properties(beam, piece, s)[which], i / lumps, (i + 1) / lumps, epsabs=0, epsrel=1e-10)[0]

    return np.array([[integral(i, 0), integral(i, 1)] for i in range(lumps)]) * piece.length
