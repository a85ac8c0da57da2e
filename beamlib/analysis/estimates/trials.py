"""What a trial shape must be: unbroken, free of kinks, and true to the geometric conditions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from beamlib.analysis.estimates.fitting import DEGREE, Sampler, Trial, stretches
from beamlib.analysis.statics import Curve, distinct
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array

ALLOWED = 1e-5  # a miss or a jump, as a fraction of the largest deflection or slope
KINK = 1e-4  # a change of slope, likewise. A jump in curvature cannot be located closely enough for less
NARROW, CROWDED = 1e-4, 1e-2  # stretches under this share of the length may hold only that share of the bending


class Condition(NamedTuple):
    """A derivative that must be zero at a place, and what holds the beam there."""

    at: float
    derivative: int
    holder: str


def admissible(beam: Beam, trial: Trial, name: str) -> tuple[Curve, float]:
    """The trial as a curve whose peak is about 1, and the factor that gives back the reader's own scale."""
    shape, stations = Sampler(trial, beam.length, name), layout_of(beam).x
    if isinstance(trial, Curve):
        stations = distinct(beam, np.append(stations, trial.breaks))
    x = np.linspace(0, beam.length, 201)
    steepest = max(float(np.abs(np.diff(shape(x))).max() / x[1]), 1 / beam.length)
    series: list[Chebyshev] = []
    for stretch in stretches(shape, stations):
        if series:
            _refuse_bad_join(series[-1], stretch, shape, steepest)
        series.append(stretch)
    _refuse_sharp_bend(series, shape)
    curve = _joined(beam, series)
    for at, derivative, holder in geometric_conditions(beam):
        value = curve(at, derivative)
        if abs(value) > ALLOWED * steepest**derivative:
            what, symbol = (("deflection", "Y"), ("slope", "Y′"))[derivative]
            raise ValueError(
                f"{name} breaks a geometric condition: the {what} must be zero at {holder}, but "
                f"{symbol}({at:.6g}) = {value * shape.scale:.3g}. Choose a shape that meets it, with x in m."
            )
    return curve, shape.scale


def geometric_conditions(beam: Beam) -> Iterator[Condition]:
    """The conditions on deflection and slope, from left to right."""
    layout = layout_of(beam)
    ends = {0: f"the {beam.left} left end", len(layout.x) - 1: f"the {beam.right} right end"}
    for i, at in enumerate(layout.x.tolist()):
        if layout.held_deflection[i]:
            by_end = i in ends and (beam.right if i else beam.left) in ("pinned", "clamped")
            yield Condition(at, 0, ends[i] if by_end else f"the support at x = {at:.6g} m")
        if layout.held_slope[i]:
            yield Condition(at, 1, ends[i])


def _refuse_bad_join(left: Chebyshev, right: Chebyshev, shape: Sampler, steepest: float) -> None:
    at = float(right.domain[0])
    (y0, slope0), (y1, slope1) = ((side(at), side.deriv()(at)) for side in (left, right))
    if abs(y1 - y0) > ALLOWED:
        raise ValueError(
            f"{shape.name} is discontinuous at x = {at:.5g} m, where it jumps by {(y1 - y0) * shape.scale:.3g}. "
            "That would tear the beam. Give a shape whose deflection and slope are continuous."
        )
    doubt = shape.tolerance * DEGREE**2 / min(np.ptp(left.domain), np.ptp(right.domain))
    if abs(slope1 - slope0) > KINK * steepest + doubt:
        raise ValueError(
            f"{shape.name} has a kink at x = {at:.5g} m, where its slope jumps by "
            f"{(slope1 - slope0) * shape.scale:.3g}. A kink has infinite strain energy. "
            "Give a shape whose slope is continuous: for a table of points, use a cubic spline."
        )


def _refuse_sharp_bend(series: list[Chebyshev], shape: Sampler) -> None:
    """Such as that of x**1.5 at x = 0, whose strain energy is infinite."""
    widths = np.array([np.ptp(s.domain) for s in series])
    bending = np.array([(s.deriv(2) ** 2).integ(lbnd=s.domain[0])(s.domain[1]) for s in series])
    crowded = bending * (widths < NARROW * shape.length)
    if crowded.sum() > CROWDED * bending.sum():
        raise ValueError(
            f"{shape.name} bends so sharply near x = {round(series[crowded.argmax()].domain[0], 4):.4g} m that it is "
            "all but kinked, and its strain energy cannot be found. Give a shape whose curvature stays finite."
        )


def _joined(beam: Beam, series: list[Chebyshev]) -> Curve:
    breaks = np.array([0.0, *(s.domain[0] for s in series[1:]), beam.length])

    def field(x: Array, derivative: int) -> Array:
        owner, values = np.searchsorted(breaks[1:-1], x, side="right"), np.empty(len(x))
        for i in np.unique(owner):
            values[owner == i] = series[i].deriv(derivative)(x[owner == i])
        return values

    return Curve(beam, breaks, field)
