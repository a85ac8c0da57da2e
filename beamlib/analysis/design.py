"""A design's speed margins: how far each resonance lies from the running range, and whether that is far enough."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.mode_set import EB, THEORIES
from beamlib.analysis.real_beams import short_of_buckling
from beamlib.analysis.results import MOST_ROWS, Frequencies, Result, Table
from beamlib.analysis.rigid import rigid_count
from beamlib.analysis.torsion import existing_modes, fixed_ends, remarks, torsional_modes
from beamlib.analysis.whirl import checked_rotor, existing_criticals
from beamlib.exact.torsion_chain import Chain
from beamlib.model import checks
from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.model.units import RPM

MOST_RESONANCES = 50  # of each kind, up to the top of the range and its margin
MOST_ORDERS = 24
ROUNDING = 1e-12  # a margin this close to the one required has met it


@dataclass(frozen=True, repr=False)
class Resonance(Frequencies[float]):
    """One natural frequency, met by one order of excitation.

    Attributes:
        motion: "bending", for a forward critical speed, or "torsion".
        mode: Its number among its kind, from 1.
        order: Cycles of the excitation in each turn of the shaft. Unbalance has the order 1.
        omega: The natural frequency, in rad/s. Also ``hz`` and ``rpm``.
        margin: Its gap from the running range, as a fraction. It is negative inside the range.
        required: The margin that it needs.
    """

    motion: str
    mode: int
    order: float
    omega: float
    margin: float
    required: float

    @property
    def speed(self) -> float:
        """The shaft speed at which it is excited, in rad/s."""
        return self.omega / self.order

    @property
    def passed(self) -> bool:
        """Whether it has the margin that it needs."""
        return self.margin >= self.required - ROUNDING

    @property
    def name(self) -> str:
        """Such as "bending 1", or "torsion 1, order 6"."""
        return f"{self.motion} {self.mode}" + f", order {self.order:g}" * (self.motion == "torsion")

    def table(self) -> Table:
        """Its row of the design's table."""
        return _table("", (self,), "")


@dataclass(frozen=True, repr=False)
class Margins(Result):
    """The margins of one design. It is true in an ``if`` when the design passes.

    Attributes:
        beam: The shaft.
        speeds: The lowest and highest running speed, in rad/s.
        bending: A ``Resonance`` for each forward critical speed, up to the first that is safely above the range.
        torsion: The same for the torsional modes, for each order in turn.
        theory: The theory of bending.
    """

    beam: Beam
    speeds: tuple[float, float]
    bending: tuple[Resonance, ...]
    torsion: tuple[Resonance, ...]
    theory: str
    _notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether every resonance has the margin that it needs."""
        return all(found.passed for found in self.bending + self.torsion)

    def __bool__(self) -> bool:
        return self.passed

    @property
    def worst(self) -> Resonance | None:
        """The resonance with the least margin to spare, or None if there is no resonance."""
        return min(self.bending + self.torsion, key=lambda found: found.margin - found.required, default=None)

    @property
    def verdict(self) -> str:
        """Pass or fail, and why, in words."""
        if (worst := self.worst) is None:
            return "The design passes: it has no resonance."
        failures = sum(not found.passed for found in self.bending + self.torsion)
        opening = "passes. Closest" if self.passed else "fails. At fault"
        if failures > 1:
            opening = f"fails {failures} checks. Worst"
        return (
            f"The design {opening}: {worst.name}, at {worst.speed / RPM:,.0f} rpm, with a margin of "
            f"{worst.margin:+.1%} where {100 * worst.required:g}% is needed."
        )

    def table(self) -> Table:
        """A row for each resonance, and the verdict. A long table keeps the rows with the least margin to spare."""
        running = " to ".join(f"{speed / RPM:,.0f}" for speed in sorted(set(self.speeds)))
        title = f"Margins at {running} rpm" + f" ({self.theory.title()} theory)" * (self.theory != EB)
        found, notes = self.bending + self.torsion, [self.verdict, *self._notes]
        if len(found) > MOST_ROWS:
            notes.append(f"These are the {MOST_ROWS} tightest of {len(found):,}. All are in .bending and .torsion.")
        tightest = np.argsort([r.margin - r.required for r in found], kind="stable")[:MOST_ROWS]
        return _table(title, tuple(found[i] for i in sorted(tightest)), "\n".join(notes))


def margins(
    beam: Beam,
    speed: ArrayLike,
    orders: ArrayLike = 1,
    *,
    bending: float = 0.25,
    torsion: float = 0.1,
    theory: str = EB,
    left: str | None = None,
    right: str | None = None,
) -> Margins:
    """Check a shaft's forward critical speeds and torsional frequencies against its running speeds.

    A torque of order n excites a torsional frequency ω at the shaft speed ω/n. A margin is the gap from such a speed,
    or from a critical speed, to the nearer end of the running range, as a fraction of that end. Inside the range it is
    negative. Every resonance is found, up to the first that is safely above the range. Those below the range must be
    passed on the way up, which ``bl.unbalance_response`` can judge. For backward whirl, see ``bl.campbell``.

    Args:
        beam: A round shaft, with its disks and bearings.
        speed: The running speed, or the pair (lowest, highest), in rad/s.
        orders: How many times in each turn the torque fluctuates: one number, or a list of up to 24. An empty list
            leaves torsion out.
        bending: The margin that each critical speed needs, as a fraction.
        torsion: The margin that each torsional resonance needs, as a fraction.
        theory: For bending: "euler-bernoulli", "rayleigh" or "timoshenko".
        left: "fixed" or "free", against twist. By default a clamped end is fixed, and any other is free.
        right: The same for the other end.

    Returns:
        A table, which ``bl.plot`` draws. It has ``passed``, ``verdict``, ``worst``, and the lists ``bending`` and
        ``torsion``. Each resonance in those has ``omega``, ``hz``, ``rpm``, ``order``, ``speed``, ``margin`` and
        ``passed``. Up to 50 modes of each kind may lie within reach of the running range.

    Example:
        >>> import beamlib as bl
        >>> disks = [bl.Mass(at=0, mass=9, Ip=0.05), bl.Mass(at=0.8, mass=4, Ip=0.012)]
        >>> shaft = bl.Beam.uniform(0.8, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned", disks)
        >>> found = bl.margins(shaft, bl.from_rpm([2000, 3000]), orders=[1, 3])
        >>> found.passed, found.worst.name, round(found.worst.hz, 1)
        (False, 'torsion 1, order 3', 144.5)
    """
    beam, speeds, each_order = checked_rotor(beam), _running_range(speed), _orders(orders)
    bending, torsion = _fraction("bending", bending), _fraction("torsion", torsion)
    theory, fixed = checks.choice("theory", theory, THEORIES), fixed_ends(beam, left, right)
    twisting = np.zeros(0)
    if each_order:
        exist = existing_modes(Chain(beam, fixed))
        twisting = _past(
            each_order[-1] * speeds[1] * (1 + torsion),
            lambda n: torsional_modes(beam, int(min(n, exist)), left, right).omega if exist else np.zeros(0),
            "torsional modes",
        )
    with short_of_buckling(beam, theory):
        top = speeds[1] * (1 + bending)
        whirling = _past(top, lambda n: existing_criticals(beam, n, "forward", theory).omega, "critical speeds")
    loose = rigid_count(beam) > 0
    notes = [
        "The shaft can move sideways as a rigid body, which is not checked. Is a bearing missing?" * loose,
        "There is no forward critical speed." * (not len(whirling)),
        remarks(beam) if each_order else "Torsion is not checked, as no orders were given.",
        "There is no torsional mode." * (bool(each_order) and not len(twisting)),
    ]
    bends = _resonances("bending", whirling, 1.0, speeds, bending)
    twists = [found for order in each_order for found in _resonances("torsion", twisting, order, speeds, torsion)]
    return Margins(beam, speeds, tuple(bends), tuple(twists), theory, tuple(filter(None, notes)))


def _past(top: float, lowest: Callable[[int], Array], kind: str) -> Array:
    """Ask for more and more of the ``lowest`` frequencies, until one is above ``top`` or they run out."""
    for n in (2, 6, 18, MOST_RESONANCES + 1):
        omega = lowest(n)
        if len(omega) < n or omega[-1] > top:
            return omega
    raise ValueError(
        f"speed reaches more than {MOST_RESONANCES} {kind}, which is the limit: they are needed up to {top:.4g} rad/s. "
        "Check that speed is in rad/s (bl.from_rpm converts), or give a lower speed or lower orders."
    )


def _resonances(motion: str, omega: Array, order: float, speeds: tuple[float, float], need: float) -> list[Resonance]:
    low, high = speeds
    found = []
    for mode, frequency in enumerate(omega.tolist(), 1):
        above = frequency / order / high - 1
        below = 1 - frequency / order / low if low else -np.inf  # nothing is below a range that starts from rest
        found.append(Resonance(motion, mode, order, frequency, max(above, below), need))
        if above > need:
            break
    return found


def _table(title: str, resonances: tuple[Resonance, ...], note: str) -> Table:
    rows = [
        [
            r.name,
            r.hz,
            f"{r.speed / RPM:,.0f}",
            f"{r.margin:+.1%}",
            f"{100 * r.required:g}%",
            ("FAIL", "pass")[r.passed],
        ]
        for r in resonances
    ]
    return Table(title, ["mode", "f (Hz)", "met at (rpm)", "margin", "needed", "result"], rows, note, digits=4)


def _running_range(speed: ArrayLike) -> tuple[float, float]:
    values = checks.numbers("speed", speed, "rad/s").tolist()
    if len(values) not in (1, 2):
        raise ValueError(f"speed has {len(values):,} values. Give one speed, or the pair (lowest, highest), in rad/s.")
    if values[0] > values[-1]:
        raise ValueError(f"speed = ({values[0]:g}, {values[-1]:g}) runs backwards. Give the lowest speed first.")
    high = checks.positive("speed", values[-1], "rad/s")
    return checks.non_negative("speed", values[0], "rad/s"), high


def _orders(orders: ArrayLike) -> list[float]:
    values = np.unique(checks.numbers("orders", orders)).tolist()
    if len(values) > MOST_ORDERS:
        raise ValueError(f"orders has {len(values):,} values, past the limit of {MOST_ORDERS}. Check them in groups.")
    return [checks.positive("orders", order) for order in values]


def _fraction(name: str, margin: float) -> float:
    margin = checks.non_negative(name, margin)
    if margin > 1:
        raise ValueError(f"{name} = {margin:g} must be a fraction from 0 to 1. For {margin:g}%, give {margin / 100:g}.")
    return margin
