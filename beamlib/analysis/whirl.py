"""A spinning rotor on bearings that are equally stiff in all directions: critical speeds and the Campbell diagram."""

import math

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.mode_set import EB, THEORIES
from beamlib.analysis.real_beams import check_mode_count, modes_from, short_of_buckling
from beamlib.analysis.rigid import rigid_count
from beamlib.analysis.whirl_results import WHIRLS, Campbell, CriticalSpeeds
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, is_massless, layout_of, moving_inertias
from beamlib.model.checks import Array
from beamlib.model.section import ROUND
from beamlib.ritz.adapt import FOR_FREQUENCIES, MOST_MODES, Trial, converge
from beamlib.ritz.eigen import Roots, solve_roots
from beamlib.ritz.gyroscopic import Rotor, nutation_ratio
from beamlib.ritz.system import System

MOST_BRANCHES = 50  # of a Campbell diagram, in each direction
MOST_POINTS = 100_000  # speeds × n
INFINITE = 1e-24  # a 1/Ω² below this fraction of the largest is rounding


def critical_speeds(beam: Beam, n: int, whirl: str = "forward", theory: str = EB) -> CriticalSpeeds:
    """The lowest ``n`` speeds at which a whirl frequency equals the speed of rotation.

    Unbalance drives forward whirl, in which the bent shaft goes round with the spin. There a tilted disk acts with
    the inertia Id − Ip, and in backward whirl with Id + Ip. So a thin disk raises the forward critical speeds, and
    may leave the rotor with fewer of them than it has modes.

    Args:
        beam: A round shaft, with its disks as ``Mass`` objects.
        n: How many, up to 200.
        whirl: "forward" or "backward".
        theory: "euler-bernoulli" has the gyroscopics of the disks. "rayleigh" and "timoshenko" add the shaft's own.

    Example:
        >>> import beamlib as bl
        >>> fan = bl.Mass.disk(at=0.4, diameter=0.3, thickness=0.02, material=bl.STEEL)
        >>> rotor = bl.Beam.uniform(0.4, bl.Section.circle(0.03), bl.STEEL, "clamped", "free", [fan])
        >>> [round(bl.critical_speeds(rotor, 1, whirl).rpm[0]) for whirl in ("backward", "forward")]
        [1574, 1820]
    """
    beam, n = checked_rotor(beam), checks.count("n", n, MOST_MODES)
    whirl, theory = checks.choice("whirl", whirl, WHIRLS), checks.choice("theory", theory, THEORIES)
    with short_of_buckling(beam, theory):
        found = existing_criticals(beam, n, whirl, theory)
    if (exist := len(found)) < n:
        causes = ["its shaft is massless"] * is_massless(beam)
        if whirl == "forward" and (layout_of(beam).Ip.any() or not causes):
            causes.append("gyroscopic stiffening can keep a forward whirl ahead of the speed for ever")
        raise ValueError(
            f"n = {n} is more critical speeds than exist: this rotor has {exist} in {whirl} whirl, since "
            f"{' and '.join(causes)}. " + (f"Ask for {exist} or fewer." if exist else "See bl.campbell for its whirl.")
        )
    return found


def campbell(beam: Beam, speeds: ArrayLike, n: int, theory: str = EB) -> Campbell:
    """The lowest ``n`` forward and backward whirl frequencies at each speed, as seen from the ground.

    Args:
        beam: A round shaft, with its disks as ``Mass`` objects.
        speeds: Speeds of rotation Ω, zero or more, in rad/s.
        n: How many modes, up to 50. The number of speeds times ``n`` may be up to 100,000.
        theory: "euler-bernoulli" has the gyroscopics of the disks. "rayleigh" and "timoshenko" add the shaft's own.

    Example:
        >>> import beamlib as bl
        >>> fan = bl.Mass.disk(at=0.4, diameter=0.3, thickness=0.02, material=bl.STEEL)
        >>> rotor = bl.Beam.uniform(0.4, bl.Section.circle(0.03), bl.STEEL, "clamped", "free", [fan])
        >>> bl.campbell(rotor, [0, 500, 1000], 1).forward.round()
        array([[177.],
               [212.],
               [240.]])
    """
    beam, n = checked_rotor(beam), checks.count("n", n, MOST_BRANCHES)
    speeds = checked_speeds(speeds, MOST_POINTS // n, f"which with n = {n} is past the limit of {MOST_POINTS:,} points")
    theory = checks.choice("theory", theory, THEORIES)
    telling = np.unique(np.sort(speeds)[np.linspace(0, len(speeds) - 1, 4).astype(int)])  # these choose the mesh

    def solve(system: System) -> tuple[Rotor, Trial]:
        rotor = Rotor(system, n)
        return rotor, Trial(rotor.vectors(telling), system.stiffness)

    with short_of_buckling(beam, theory):
        rigid = rigid_count(beam)
        check_mode_count(beam, n, rigid)
        rotor = converge(beam, theory, solve, half_waves=n + 1, tolerance=FOR_FREQUENCIES)
    forward, backward = rotor.whirl(speeds)
    omega, nutation = np.array([forward[:, -n:], backward]), forward[:, 0] if rotor.nutates else None

    def critical(whirl: str) -> Array:
        """Each branch that starts above the line ω = Ω and ends below it has crossed it once."""
        slow = int(rotor.nutates and rotor.ratio < 1)  # such a nutation starts below the line, and stays there
        last = (forward[:, slow:] if whirl == "forward" else backward)[speeds.argmax()]
        crossed = int(np.sum(last <= speeds.max())) if speeds.any() else 0
        found = existing_criticals(beam, crossed, whirl, theory).omega if crossed else np.zeros(0)
        return found[found >= speeds.min()]

    return Campbell(beam, speeds, omega, nutation, rigid, theory, critical, rotor.branches)


def checked_rotor(beam: object) -> Beam:
    """Return a beam that bends alike in all directions. A section given only by A and I is taken to be round."""
    rotor = checked_beam(beam)
    for i, segment in enumerate(rotor.segments):
        for section in map(segment.section_at, np.linspace(0, 1, 12) if callable(segment.section) else [0]):
            name, value = ("polar", section.polar) if section.polar else ("J", section.J)
            if value and not math.isclose(value, 2 * section.I, rel_tol=ROUND):
                raise ValueError(
                    f"segments[{i}] is not round: its {name} = {value:.4g} m⁴ is not 2I = {2 * section.I:.4g} m⁴. "
                    "Whirl is solved only for a shaft that bends alike in all directions. Use bl.Section.circle or "
                    "tube, or bl.modes for each plane at rest."
                )
    return rotor


def checked_speeds(speeds: ArrayLike, most: int, why: str = "") -> Array:
    """Return from one to ``most`` speeds of rotation as an array. ``why`` explains that limit."""
    values = checks.numbers("speeds", speeds, "rad/s")
    if not len(values):
        raise ValueError("speeds is empty. Give at least one speed, in rad/s.")
    if len(values) > most:
        why = why or f"past the limit of {most:,}"
        raise ValueError(f"speeds has {len(values):,} values, {why}. Give {most:,} or fewer.")
    if values.min() < 0:
        raise ValueError(f"speeds holds {values.min():g}. Give speeds of zero or more: forward is the way of the spin.")
    checks.finite("speeds", float(values.max()), "rad/s")
    return values


def synchronous_tilting(system: System, whirl: str) -> float:
    """1 ∓ Ip/Id for a rotor that is free to tilt as a rigid body, and otherwise 1. Zero is refused."""
    tilting = 1 + (-1 if whirl == "forward" else 1) * nutation_ratio(system)
    if abs(tilting) < 1e-9:
        raise ValueError(
            "This rotor is free to tilt, and its polar and diametral inertias are equal, so it nutates at the "
            "speed of rotation and every speed is critical. Change Ip or Id, or add a bearing."
        )
    return tilting


def existing_criticals(beam: Beam, n: int, whirl: str, theory: str) -> CriticalSpeeds:
    """As many of the lowest ``n`` roots of K q = Ω² (M ∓ G) q as exist."""
    rigid, layout, sign = rigid_count(beam), layout_of(beam), -1 if whirl == "forward" else 1
    moving = moving_inertias(beam, layout.Id + sign * layout.Ip)
    runs_out = moving is None and sign < 0 and theory == "rayleigh"  # short waves have more ρI than ρA behind them
    counts = []

    def solve(system: System) -> tuple[Roots, Trial]:
        tilting = synchronous_tilting(system, whirl)
        wanted = n if moving is None else min(n, moving - rigid + (tilting < 0))
        inertia = system.mass + sign * system.gyroscopic
        roots = solve_roots(system, system.stiffness, inertia, rigid, wanted, INFINITE * runs_out)
        counts.append(len(roots.squares))
        settled = runs_out and counts[-2:-1] == counts[-1:]
        return roots, Trial(roots.vectors, system.stiffness, short=counts[-1] < wanted and not settled)

    system, squares, vectors = converge(beam, theory, solve, half_waves=n + 1)
    vectors = vectors / np.sqrt(np.diagonal(system.between(system.mass, vectors)))
    modes = modes_from(Roots(system, squares, vectors), rigid, theory)
    return CriticalSpeeds(beam, modes.omega, whirl, rigid, theory, modes)
