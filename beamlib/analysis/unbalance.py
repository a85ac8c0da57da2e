"""The steady whirl of an unbalanced rotor, on bearings that are equally stiff in all directions."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.balancing import checked_angle
from beamlib.analysis.loading import damping_ratios, place_on
from beamlib.analysis.mode_set import EB, THEORIES
from beamlib.analysis.real_beams import short_of_buckling
from beamlib.analysis.rigid import rigid_count
from beamlib.analysis.unbalance_results import UnbalanceResponse, spread
from beamlib.analysis.whirl import checked_rotor, checked_speeds, synchronous_tilting
from beamlib.model import checks
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array, Complex
from beamlib.ritz.adapt import FOR_FREQUENCIES, MOST_MODES, Trial, converge
from beamlib.ritz.shapes import Shapes
from beamlib.ritz.synchronous import Sweep
from beamlib.ritz.system import System

MOST_SPEEDS, MOST_UNBALANCES = 10_000, 200
CREEP = 1e-30  # rad/s. A rotor at rest is solved at this speed, which gives its phase the limit for slow running

Unbalances = Sequence[float] | Iterable[Sequence[float]]


def unbalance_response(
    beam: Beam, unbalance: Unbalances, speeds: ArrayLike, *, damping: ArrayLike = 0, theory: str = EB
) -> UnbalanceResponse:
    """The steady whirl that unbalance drives, at one speed or many. It peaks at the forward critical speeds.

    Args:
        beam: A round shaft, with its disks as ``Mass`` objects.
        unbalance: ``(at, kg_m)`` or ``(at, kg_m, angle)``, or a list of up to 200 of those. The amount is mass times
            eccentricity. The angle is in radians from a mark on the rotor, positive in the direction of spin.
        speeds: One speed of rotation, or up to 10,000, in rad/s.
        damping: The damping ratio of every mode of the rotor at rest, or a list for the lowest modes whose last
            value serves the rest. It acts from outside, as a bearing's does. Rigid-body modes have none.
        theory: "euler-bernoulli" has the gyroscopics of the disks. "rayleigh" and "timoshenko" add the shaft's own.

    Example:
        >>> import beamlib as bl
        >>> fan = bl.Mass.disk(at=0.4, diameter=0.3, thickness=0.02, material=bl.STEEL)
        >>> rotor = bl.Beam.uniform(0.4, bl.Section.circle(0.03), bl.STEEL, "clamped", "free", [fan])
        >>> run = bl.unbalance_response(rotor, (0.4, 2e-4), bl.from_rpm([900, 1820, 6000]), damping=0.03)
        >>> (1e6 * run.amplitude(0.4)).round().tolist(), run.lag(0.4).round(1).tolist()
        ([6.0, 288.0, 20.0], [0.0, 1.6, 3.1])
    """
    beam, theory = checked_rotor(beam), checks.choice("theory", theory, THEORIES)
    parts, ratios = _checked_unbalances(beam, unbalance), damping_ratios(damping)
    values = checked_speeds(speeds, MOST_SPEEDS)
    at, amounts, turning = parts[:, 0], parts[:, 1] * np.exp(1j * parts[:, 2]), np.maximum(values, CREEP)

    def solve(system: System) -> tuple[tuple[Shapes, Complex], Trial]:
        synchronous_tilting(system, "forward")
        sweep = Sweep(system, system.point_loads(at) @ amounts, ratios)
        shapes, weights = sweep.solve(turning)
        telling = np.argsort(values)[spread(len(values), 8)]  # these choose the mesh
        answer = (
            system.shapes(np.column_stack([shapes, sweep.drift])),
            np.column_stack([turning[:, None] ** 2 * weights, np.ones(len(values))]),
        )
        return answer, Trial(shapes @ weights[telling].T, system.stiffness)

    with short_of_buckling(beam, theory):
        rigid_count(beam)  # refuses a motion that meets neither stiffness nor inertia
        half_waves = _half_waves(beam, values.max())
        shapes, weights = converge(beam, theory, solve, half_waves, cuts=at.tolist(), tolerance=FOR_FREQUENCIES)
    values.flags.writeable = parts.flags.writeable = ratios.flags.writeable = False
    return UnbalanceResponse(beam, values, parts, ratios, theory, not np.ndim(speeds), shapes, weights)


def _half_waves(beam: Beam, speed: float) -> float:
    """Roughly how many half waves the shaft bends into at this speed, and a few more for the damping's sake."""
    count = sum(piece.phase for piece in layout_of(beam).pieces) * speed**0.5 / np.pi
    if count > MOST_MODES:
        raise ValueError(
            f"speeds holds {speed:g} rad/s, which is beyond this shaft's mode {MOST_MODES}, the limit. "
            "Give lower speeds, in rad/s, and check that the sizes are in m."
        )
    return count + 4


def _checked_unbalances(beam: Beam, unbalance: Any) -> Array:
    form = "Give (at, kg_m) or (at, kg_m, angle), such as (0.4, 2e-4), or a list of those."
    if not _is_list(unbalance):
        raise TypeError(f"unbalance = {unbalance!r:.60} has no place and amount. {form}")
    listed = checks.listed("unbalance", unbalance, MOST_UNBALANCES)
    rows, several = [], any(map(_is_list, listed))
    for i, part in enumerate(listed if several else [listed]):
        name, values = "unbalance" + f"[{i}]" * several, list(islice(part, 4)) if _is_list(part) else []
        if len(values) not in (2, 3):
            raise ValueError(f"{name} = {part!r:.60} is not two or three numbers. {form}")
        at, amount, angle = [*values, 0.0][:3]
        place = place_on(beam, f"The place of {name}", at)
        amount = checks.non_negative(f"The amount of {name}", amount, "kg m")
        rows.append([place, amount, checked_angle(f"The angle of {name}", angle)])
    return np.array(rows)


def _is_list(value: object) -> bool:
    return checks.is_list(value) and not isinstance(value, set)  # the order of place, amount and angle matters
