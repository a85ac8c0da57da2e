"""Pictures of free and forced responses."""

from dataclasses import replace

import numpy as np

from beamlib.analysis.forced_results import FrequencyResponse, SteadyShape, phase_of
from beamlib.analysis.free_vibration import FreeResponse
from beamlib.analysis.results import figures
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.model.units import HZ
from beamlib.view import draw, schematic
from beamlib.view.marks import Marks
from beamlib.view.motion import Moving
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

FRAMES, CYCLES = 241, 4  # an animation's instants, and the most cycles of the liveliest mode that it plays
REACH = 1.35  # a panel's half height, with the largest motion as 1
DEEPEST = 1e-7  # a logarithmic axis goes no further below the highest peak than this
MOST_MARKED = 12  # natural frequencies
PHASE_TICKS = [-270, -180, -90, 0, 90]


@picture_of.register
def free_picture(found: FreeResponse) -> Picture:
    """The whole beam in slow motion, above the history of whichever of its points ``x`` moves furthest."""
    beam, twists = found.modes.beam, found.modes.motion == "torsion"
    what, unit = ("twist", "mrad") if twists else ("deflection", "mm")
    start, stop = _played(found)
    x = np.union1d(np.linspace(0, beam.length, 101), layout_of(beam).x)
    film = replace(found, x=x, t=np.linspace(start, stop, FRAMES))
    y, top = 1e3 * film.y, 1e3 * np.abs(film.y).max() or 1.0
    moving = draw.history(y)
    i, order = np.abs(found.y).max(axis=0).argmax(), np.argsort(found.t)
    times, past = found.t[order], 1e3 * found.y[order, i]
    shape = draw.plot(
        draw.band(x, y.min(axis=0), y.max(axis=0), opacity=0.1),
        draw.member(x, moving, width=3),
        not twists and _fittings(beam, x, moving, top),
        ylim=(-REACH * top, REACH * top),
        xlabel="$x$ (m)",
        ylabel=f"{what} ({unit})",
        height=210,
    )
    history = draw.plot(
        draw.curve(times, past, width=1.5) if len(times) > 1 else draw.points(times, past),
        draw.vline(draw.history(film.t)),
        xlabel="$t$ (s)",
        ylabel=f"at {found.x[i]:.3g} m ({unit})",
        height=190,
    )
    caption = (
        f"Free response of {len(found.modes)} mode{'s' * (len(found.modes) > 1)}, played from {start:.3g} to "
        f"{stop:.3g} s. The {what} at x = {found.x[i]:.3g} m reaches {figures(np.abs(past).max(), 3)} {unit}."
    )
    alt = f"{schematic.describe(beam)} It vibrates above a graph of its {what} against time. {caption}"
    widest = float(np.abs(y).max(axis=1).argmax() / (FRAMES - 1))
    return draw.picture(shape, history, alt=alt, caption=caption, columns=1, period=8, still=widest)


@picture_of.register
def sweep_picture(found: FrequencyResponse) -> Picture:
    """Amplitude, on a logarithmic scale, and phase against frequency. Dotted lines mark the natural frequencies."""
    order, (scale, unit) = np.argsort(found.omega), found._unit
    hz, sizes, angles = found.hz[order], scale * found.amplitude[order], np.degrees(found.phase[order])
    natural = [f for f in found.natural_omega / HZ if f >= hz[0]]
    lines = [draw.vline(f, dash="dotted") for f in natural] if len(natural) <= MOST_MARKED else []
    trace, moves = draw.curve if len(hz) > 1 else draw.points, bool(sizes.any())
    amplitude = draw.plot(
        lines,
        trace(hz, np.maximum(sizes, DEEPEST * sizes.max())),
        ylog=moves,
        xlabel="frequency (Hz)",
        ylabel=f"amplitude ({unit})",
        height=250,
    )
    phase = draw.plot(
        lines,
        trace(*_broken(hz, angles)),
        xlabel="frequency (Hz)",
        ylabel="phase (°)",
        ylim=(-280, 100),
        yticks=PHASE_TICKS,
        height=180,
    )
    caption = f"{found._title}. Its largest value here is {figures(sizes.max(), 3)} {unit}"
    caption += f", at {figures(hz[sizes.argmax()], 3)} Hz." + " Dotted lines mark natural frequencies." * bool(lines)
    return draw.picture(
        amplitude, phase, alt=f"Amplitude and phase against frequency. {caption}", caption=caption, columns=1
    )


@picture_of.register
def steady_picture(found: SteadyShape) -> Picture:
    """The beam swinging inside its envelope, with the force that drives it."""
    x = found.samples()
    Y = 1e3 * found(x)
    peak = int(np.argmax(np.abs(Y) >= np.abs(Y).max() * (1 - 1e-9)))
    top, moving = abs(Y[peak]) or 1.0, draw.wave(Y)
    push: Marks = ()
    if found.force:
        at, here = found.force[0], moving[np.abs(x - found.force[0]).argmin()]
        push = draw.arrow((at, here), (at, here + draw.wave(0.55 * top * np.sign(found.force[1]))))
    panel = draw.plot(
        draw.band(x, -np.abs(Y), np.abs(Y), opacity=0.1),
        draw.member(x, moving, width=3),
        _fittings(found.beam, x, moving, top),
        push,
        ylim=(-1.6 * top, 1.6 * top),
        xlabel="$x$ (m)",
        ylabel="deflection (mm)",
        height=240,
    )
    caption = (
        f"Steady shape at {figures(found.hz, 4)} Hz. The largest amplitude is {figures(abs(Y[peak]), 3)} mm, "
        f"at x = {x[peak]:.3g} m."
    )
    widest = float(-phase_of(Y[[peak]])[0] / (2 * np.pi) % 1)
    return draw.picture(panel, alt=f"{schematic.describe(found.beam)} {caption}", caption=caption, still=widest)


def _played(found: FreeResponse) -> tuple[float, float]:
    """The times to animate: all of them, unless the vibration would then be a blur."""
    start, omega = float(found.t.min()), found.modes.omega
    period = 2 * np.pi / omega[np.argmax(found.modal_energy[found.t.argmin()] / omega**2)]
    return start, start + min(float(np.ptp(found.t)) or period, CYCLES * period)


def _fittings(beam: Beam, x: Array, y: Moving, top: float) -> Marks:
    return draw.fittings(beam, lambda at: y[np.abs(x - np.reshape(at, (-1, 1))).argmin(axis=1)], drop=1.15 * top)


def _broken(x: Array, degrees: Array) -> tuple[Array, Array]:
    """The phase, with a gap wherever it leaves one edge of its range for the other."""
    jumps = np.flatnonzero(np.abs(np.diff(degrees)) > 200) + 1
    return np.insert(x, jumps, np.nan), np.insert(degrees, jumps, np.nan)
