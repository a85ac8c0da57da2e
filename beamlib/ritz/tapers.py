"""Where a taper has to be cut so that its section is smooth between the cuts: at kinks, jumps and cusps."""

import numpy as np
from numpy.polynomial import chebyshev

from beamlib.model.checks import Array
from beamlib.model.segment import Segment

DEGREE = 16  # a stretch is smooth if a polynomial of this degree follows its section
TOLERANCE = 1e-12  # of the misfit, times the stretch's share of the segment
NEARLY = 20  # a stretch may end where its misfit is up to this many tolerances
PROBES = 200  # evenly spread, so that a groove wider than 1/200 of the segment cannot hide between the samples
HAIR = 1e-13  # how closely a jump is located
MOST_STRETCHES = 300

_NODES = chebyshev.chebpts2(DEGREE + 1)
_FIT = np.linalg.inv(chebyshev.chebvander(_NODES, DEGREE))
_PROBES = (np.arange(PROBES) + 0.5) / PROBES


def taper_cuts(segment: Segment) -> list[float]:
    """The fractions of the segment's length at which one smooth stretch ends and the next begins."""
    probed = _properties(segment, _PROBES)

    def misfit(start: float, end: float) -> float:
        """As a multiple of what is allowed."""
        sampled = _properties(segment, start + (end - start) * (_NODES + 1) / 2)
        fit, inside = _FIT @ sampled, (start < _PROBES) & (end > _PROBES)
        fitted = chebyshev.chebvander(2 * (_PROBES[inside] - start) / (end - start) - 1, DEGREE) @ fit
        errors = np.vstack([fit[-3:], (fitted - probed[inside]) / 10])
        return float(np.abs(errors / sampled.max(axis=0)).max()) * (end - start) / TOLERANCE

    cuts: list[float] = []
    start = 0.0
    while start < 1 - HAIR and (excess := misfit(start, 1.0)) > NEARLY:
        good, bad = start, 1.0
        while bad - good > HAIR and excess > NEARLY:
            middle = (good + bad) / 2
            if (trial := misfit(start, middle)) > 1:
                bad, excess = middle, trial
            else:
                good = middle
        cuts.append(start := bad)
        if len(cuts) > MOST_STRETCHES:
            raise ValueError(
                f"A tapered segment's section has more than the limit of {MOST_STRETCHES} kinks, jumps or ripples. "
                "Give a smoother function, without rounding or noise, or use several segments."
            )
    return cuts


def _properties(segment: Segment, fractions: Array) -> Array:
    sections = map(segment.section_at, np.clip(fractions, 0, 1).tolist())
    return np.array([(section.A, section.I, section.kappa or 1.0) for section in sections])
