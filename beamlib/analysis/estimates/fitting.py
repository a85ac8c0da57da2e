"""Differentiating a reader's trial shape, by fitting a Chebyshev series to each stretch where it is smooth."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from beamlib.analysis.user_function import UserFunction
from beamlib.model.checks import Array

Trial = Callable[[Any], Any]

DEGREE = 32
PRECISION = 1e-14  # of a fit, as a fraction of the shape's peak, unless the function's own rounding is worse
NOISIEST = 1e-8  # likewise: rounding past this would swamp the curvature
PROBES = 500  # evenly spread, so that a bump cannot hide between a fit's samples
HAIR = 1e-13  # how closely the end of a smooth stretch is located, as a fraction of the beam
SLIVER = 1e-7  # a narrower stretch than this is too short to differentiate, and its neighbour covers it
MOST_STRETCHES = 300  # beside those that end at stations

_NODES = chebyshev.chebpts2(DEGREE + 1)
_FIT = np.linalg.inv(chebyshev.chebvander(_NODES, DEGREE))


class Sampler:
    """A trial shape, scaled to a peak of about 1.

    Attributes:
        scale: What the reader's function is divided by.
        tolerance: How closely a fit can be asked to follow it.
    """

    def __init__(self, trial: Trial, length: float, name: str) -> None:
        if not callable(trial):
            raise TypeError(f"{name} = {trial!r:.60} must be a function of x in m, such as lambda x: x**2.")
        self._trial, self.length, self.name, self.scale = UserFunction(name, trial, length), length, name, 1.0
        self._probes = length * np.linspace(0, 1, PROBES)
        self.scale = float(np.abs(self(self._probes)).max())
        if not self.scale:
            raise ValueError(f"{name} is zero all along the beam. Give a shape that moves: its size does not matter.")
        self._probed = self(self._probes)
        self.tolerance = max(PRECISION, 4 * self._rounding())
        if self.tolerance > NOISIEST:
            raise ValueError(
                f"{name} is too rough to differentiate: it wobbles by {self.tolerance:.0e} of its peak from one point "
                "to the next. Give a smooth formula, free of noise and of large terms that cancel."
            )

    def __call__(self, x: Array) -> Array:
        """The scaled shape at the points ``x``."""
        x = np.clip(x, 0, self.length * (1 - 5e-16))  # the reader's own L may be a rounding error short of the beam's
        return self._trial(x) / self.scale

    def fit(self, start: float, end: float) -> Chebyshev | None:
        """A series that follows the shape between two places, if there is one."""
        terms = _FIT @ self(start + (end - start) * (_NODES + 1) / 2)
        if np.abs(terms[-4:]).max() > self.tolerance:
            return None
        series = Chebyshev(terms, domain=(start, end)).trim(self.tolerance / 4)
        inside = (start < self._probes) & (self._probes < end)
        misfit = np.abs(series(self._probes[inside]) - self._probed[inside]).max(initial=0)
        return series if misfit < 1000 * self.tolerance else None

    def _rounding(self) -> float:
        """Over a very short distance, a high difference of a smooth function is all rounding."""
        places = np.linspace(0.013, 0.991, 24)[:, None] + np.pi * 1e-4 + np.sqrt(2) * 1e-6 * np.arange(7)
        wobbles = np.abs(np.diff(self(self.length * places.ravel()).reshape(places.shape), 6)) / 30
        return float(np.sort(wobbles.ravel())[-2])  # the largest may straddle a kink


def stretches(shape: Sampler, stations: Array) -> Iterator[Chebyshev]:
    """Series that cover the beam from left to right. Each ends at a station if it can, or else as far on as it can."""
    start, length = 0.0, shape.length
    for _ in range(len(stations) + MOST_STRETCHES):
        if start > length * (1 - SLIVER):
            return
        ahead = np.append(stations[(stations > start + SLIVER * length) & (stations < length)], length)
        series = shape.fit(start, length) or _to_a_station(shape, start, ahead)
        if series is not None:
            start = float(series.domain[1])
            yield series
            continue
        good, bad = start, float(ahead[0])
        while bad - good > HAIR * length:
            middle = (good + bad) / 2
            if (longer := shape.fit(start, middle)) is None:
                bad = middle
            else:
                good, series = middle, longer
        if series is not None and good - start > SLIVER * length:
            yield series
        start = max(bad, start + SLIVER * length)
    raise ValueError(
        f"{shape.name} has more than the limit of {MOST_STRETCHES} joins or ripples. Give a simpler, smoother shape."
    )


def _to_a_station(shape: Sampler, start: float, ahead: Array) -> Chebyshev | None:
    series = None
    for end in ahead[:-1].tolist():
        if (longer := shape.fit(start, end)) is None:
            break
        series = longer
    return series
