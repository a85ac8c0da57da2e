"""The arguments that free and forced responses share: a load at a point, and modal damping."""

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.beam import Beam, points_on
from beamlib.model.checks import Array

MOST_DAMPING = 1e6


def place_on(beam: Beam, name: str, at: object) -> float:
    """One position on the beam."""
    return float(points_on(beam, checks.finite(name, at, "m"), name)[0])


def point_load(beam: Beam, name: str, load: object, unit: str) -> tuple[float, float]:
    """A pair of a place on the beam and a size."""
    pair = load.tolist() if isinstance(load, np.ndarray) else load
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise TypeError(
            f"{name} = {load!r:.60} must be one pair (place in m, size in {unit}), such as ({beam.length / 2:.4g}, 1)."
        )
    return place_on(beam, f"The place of the {name}", pair[0]), checks.finite(f"The size of the {name}", pair[1], unit)


def damping_ratios(damping: ArrayLike) -> Array:
    """One damping ratio or several, none of them negative."""
    ratios = checks.numbers("damping", damping)
    if not len(ratios) or ratios.min() < 0 or ratios.max() > MOST_DAMPING:
        raise ValueError(
            f"damping = {damping!r:.60} must hold ratios from 0 to {MOST_DAMPING:g}. Give 0.02 for 2% of critical."
        )
    return ratios
