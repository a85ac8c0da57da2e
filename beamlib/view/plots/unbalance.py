"""Unbalance response against speed, the whirl at one speed, and the vectors of a balancing job."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.balancing import Balance, degrees
from beamlib.analysis.results import figures
from beamlib.analysis.unbalance_results import STILL, UnbalanceResponse
from beamlib.model.beam import points_on
from beamlib.model.checks import Array
from beamlib.model.units import RPM
from beamlib.view import draw, schematic
from beamlib.view.annotations import side_towards
from beamlib.view.marks import Marks
from beamlib.view.motion import Moving
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plots.whirl import whirling_shaft
from beamlib.view.plotting import picture_of

MOST_PLACES = 6


@picture_of.register
def unbalance_picture(run: UnbalanceResponse, *, at: ArrayLike | None = None, log: bool = False) -> Picture:
    """``at`` is a place in m, or up to six; otherwise where the orbit is widest. ``log`` gives a log amplitude axis."""
    speed, widest_at, widest = run.peak()
    places = points_on(run.beam, widest_at if at is None else at, "at")
    if not 1 <= len(places) <= MOST_PLACES:
        raise ValueError(f"at has {len(places)} places. Give from 1 to {MOST_PLACES}, in m.")
    caption = (
        f"The widest orbit is {figures(1e6 * widest, 3)} µm in radius, at x = {widest_at:.3g} m and "
        f"{figures(speed / RPM, 4)} rpm."
        if widest
        else "The rotor does not whirl."
    )
    if len(run.speeds) > 1:
        alt = f"The amplitude of the whirl and its phase lag, against speed. {caption}"
        return draw.picture(
            _sweep(run, places, log and widest > 0, STILL * widest), alt=alt, caption=caption, columns=1
        )
    x = np.union1d(np.linspace(0, run.beam.length, 81), run.stations)
    shaft = whirling_shaft(
        run.beam, x, run.deflection(x).ravel() / (widest or 1), xlabel="$x$ (m)", title="From the side", height=270
    )
    alt = f"{schematic.describe(run.beam)} It whirls in circles, seen from the side and from the end. {caption}"
    return draw.picture(shaft, _end_view(run, places, 1e6 * widest or 1), alt=alt, caption=caption)


@picture_of.register
def balance_picture(found: Balance) -> Picture:
    """The readings as vectors, beside the rotor with its trial mass and its correction."""
    scale = max(abs(found.original), abs(found.with_trial))
    before, after = found.original / scale, found.with_trial / scale
    middle, outwards = (before + after) / 2, (after - before) * 1j
    outwards *= 1 if (outwards * middle.conjugate()).real >= 0 else -1
    readings = draw.diagram(
        _mark(),
        _arrow(0, before, "original", before - after / 2, colour="blue"),
        _arrow(0, after, "with trial", after - before / 2, colour="orange"),
        _arrow(before, after, "effect", outwards, at="middle", colour="red"),
        title="The readings",
    )
    trial, correction = found.trial / abs(found.trial), np.exp(1j * found.angle)
    rotor = draw.diagram(
        draw.circle((0, 0), 1),
        _mark(),
        draw.arc((0, 0), 0.3, 20, 160, heads="end", colour="purple"),
        draw.label((0, 0.3), "$Ω$", "above", colour="purple"),
        draw.points(0.8 * trial.real, 0.8 * trial.imag, colour="orange", hollow=True, size=14),
        draw.label(_xy(0.8 * trial), "trial", side_towards(*_xy(-trial * np.exp(0.8j))), colour="orange", gap=12),
        found.amount > 0 and draw.points(0.8 * correction.real, 0.8 * correction.imag, colour="green", size=14),
        found.amount > 0 and draw.label(_xy(correction), "correction", side_towards(*_xy(correction)), colour="green"),
        title="The rotor",
    )
    caption = (
        f"The correction is {figures(found.amount / abs(found.trial), 3)} times the trial mass, at "
        f"{degrees(found.angle)}° from the mark in the direction of spin."
    )
    alt = f"The two readings and the trial's effect form a triangle, beside the rotor with both masses. {caption}"
    return draw.picture(readings, rotor, alt=alt, caption=caption)


def _sweep(run: UnbalanceResponse, places: Array, log: bool, still: float) -> list[Panel]:
    order = np.argsort(run.speeds)
    rpm, sizes, lags = run.rpm[order], run.amplitude(places)[order], np.degrees(run.lag(places))[order]
    lags[:, sizes.max(axis=0) <= still] = np.nan
    xlim = (rpm[0], rpm[-1]) if rpm[0] < rpm[-1] else None
    top = 1e6 * sizes.max() or 1.0
    amplitude = draw.plot(
        [draw.curve(rpm, 1e6 * size, f"$x$ = {x:.4g} m") for x, size in zip(places, sizes.T, strict=True)],
        xlim=xlim,
        ylim=(top / 1e3, 2 * top) if log else (0, 1.08 * top),
        ylog=log,
        ylabel="amplitude (µm)",
        height=230,
    )
    phase = draw.plot(
        [draw.curve(*_broken_at_wraps(rpm, lag)) for lag in lags.T],
        xlim=xlim,
        ylim=(-10, 370 if (lags > 190).any() else 190),
        yticks=[0, 90, 180, 270, 360],
        xlabel="speed $Ω$ (rpm)",
        ylabel="lag (°)",
        height=190,
    )
    return [amplitude, phase]


def _broken_at_wraps(rpm: Array, lag: Array) -> tuple[Array, Array]:
    wraps = 1 + np.flatnonzero(np.abs(np.diff(lag)) > 270)
    return np.insert(rpm, wraps, np.nan), np.insert(lag, wraps, np.nan)


def _end_view(run: UnbalanceResponse, places: Array, widest: float) -> Panel:
    """Each orbit, with its bow and the direction of the rotor's mark. Upwards is the first deflection."""
    marks = []
    for i, (x, bow) in enumerate(zip(places, 1e6 * run.deflection(places).ravel(), strict=True)):
        ring, centre, look = bow * np.exp(2j * np.pi * np.linspace(0, 1, 73)), _turning(bow), draw.series(i)
        marks += [
            draw.curve(*_xy(ring), f"$x$ = {x:.4g} m", **look),
            draw.line((0, 0), centre, colour=look["colour"]),
            draw.points(*centre, colour=look["colour"]),
        ]
    reach = (-1.25 * widest, 1.25 * widest)
    mark = draw.curve(*_turning(np.array([0, 1.2 * widest])), "the mark", colour="red", width=1.5)
    return draw.plot(mark, marks, xlim=reach, ylim=reach, equal=True, xlabel="across (µm)", ylabel="up (µm)")


def _turning(bow: ArrayLike) -> tuple[Moving, Moving]:
    return draw.wave(1j * np.asarray(bow)), draw.wave(bow)


def _mark() -> Marks:
    """The line from which angles are measured."""
    line = draw.line((0, 0), (1.1, 0), colour="muted", dash="dashed", width=1)
    return line + draw.label((1.1, 0), "mark", "right", colour="muted", size=13) + draw.points(0, 0, size=5)


def _arrow(start: complex, end: complex, text: str, away: complex, **style: str) -> Marks:
    if abs(end - start) < 1e-6:
        return ()
    return draw.arrow(_xy(start), _xy(end), text, side=side_towards(*_xy(away)), **style)


def _xy(z: Any) -> tuple[Any, Any]:
    return z.real, z.imag
