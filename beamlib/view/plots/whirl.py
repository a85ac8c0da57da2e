"""The Campbell diagram, and the shapes that whirl at the critical speeds."""

from dataclasses import replace
from typing import Any

import numpy as np

from beamlib.analysis.results import figures
from beamlib.analysis.whirl_results import WHIRLS, Campbell, CriticalSpeeds, followed
from beamlib.model import checks
from beamlib.model.attachments import Mass
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.model.units import HZ, RPM
from beamlib.view import draw, schematic
from beamlib.view.marks import Marks
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

MOST_SHOWN = 6  # whirling shapes in a picture, and critical speeds in a caption
SLANT = 0.025  # the shaft is seen a little from one end: the widest orbit's half-width, as a fraction of the length
LOOKS = {"forward": ("blue", "solid", "diamond"), "backward": ("orange", "dashed", "square")}
ORBIT = {"colour": "muted", "width": 1.2, "dash": "dotted", "fill": None}


@picture_of.register
def campbell_picture(diagram: Campbell, *, speed: float | None = None, highest: float | None = None) -> Picture:
    """``speed`` marks a running speed, and ``highest`` fixes the top of the frequency axis. Both are in rad/s."""
    top = 1.06 * diagram.omega.max() if highest is None else checks.positive("highest", highest, "rad/s")
    ends = np.array([diagram.speeds.min(), diagram.speeds.max()])
    critical = {whirl: diagram.critical(whirl) for whirl in WHIRLS}
    graph = draw.plot(
        [_branches(diagram, whirl) for whirl in WHIRLS],
        draw.curve(ends / RPM, ends / HZ, "$ω = Ω$", colour="muted", width=1.4, dash="dotted"),
        speed is not None and draw.vline(checks.non_negative("speed", speed, "rad/s") / RPM, "running", colour="green"),
        [_crossings(critical[whirl], whirl) for whirl in WHIRLS[::-1] if len(critical[whirl])],
        xlim=tuple(ends / RPM) if ends[0] < ends[1] else None,
        ylim=(0, top / HZ),
        xlabel="speed $Ω$ (rpm)",
        ylabel="whirl frequency (Hz)",
        height=340,
    )
    facts = [f"{whirl} at {_listed(found / RPM)} rpm" for whirl, found in critical.items() if len(found)]
    caption = f"Critical speeds: {'; '.join(facts)}." if facts else "There is no critical speed in this range."
    if diagram.nutation is not None:
        caption += " The forward whirl that starts from zero is the free rotor's nutation."
    alt = (
        f"Campbell diagram: forward and backward whirl frequencies against speed, from {figures(ends[0] / RPM, 4)} to "
        f"{figures(ends[1] / RPM, 4)} rpm, with the line on which frequency equals speed. {caption}"
    )
    return draw.picture(graph, alt=alt, caption=caption)


@picture_of.register
def critical_speeds_picture(found: CriticalSpeeds) -> Picture:
    """The bent shaft going round at each of the first six critical speeds."""
    beam, count = found.beam, min(len(found), MOST_SHOWN)
    x = np.union1d(np.linspace(0, beam.length, 81), np.clip(layout_of(beam).x, 0, beam.length))
    columns = 2 if count > 3 else 1
    panels = [
        _whirling(found, r, x, shape, last=r >= count - columns) for r, shape in enumerate(found.shape(x)[:count])
    ]
    sense = "with" if found.whirl == "forward" else "against"
    caption = (
        f"{found.whirl.capitalize()} whirl at {_listed(found.rpm)} rpm: the bent shaft goes round {sense} the spin."
    )
    return draw.picture(panels, alt=f"{schematic.describe(beam)} {caption}", caption=caption, columns=columns)


def _branches(diagram: Campbell, whirl: str) -> Marks:
    (speeds, omega), (colour, dash, marker) = followed(diagram, whirl), LOOKS[whirl]
    if len(speeds) == 1:
        return draw.points(speeds[0] / RPM, omega[0] / HZ, whirl, colour=colour, marker=marker)
    curves = [draw.curve(speeds / RPM, column / HZ, colour=colour, dash=dash) for column in omega.T[1:]]
    return sum(curves, draw.curve(speeds / RPM, omega[:, 0] / HZ, whirl, colour=colour, dash=dash))


def _crossings(speeds: Array, whirl: str) -> Marks:
    return draw.points(speeds / RPM, speeds / HZ, f"{whirl} critical", colour="red", hollow=whirl == "backward")


def _whirling(found: CriticalSpeeds, r: int, x: Array, shape: Array, last: bool) -> Panel:
    beam, peak = found.beam, np.abs(shape).max()
    shape = shape / peak if peak > 1e-9 * beam.length * np.abs(found.shape(x, 1)[r]).max() else 0 * shape
    return whirling_shaft(
        beam,
        x,
        shape,
        forward=found.whirl == "forward",
        xlabel="$x$ (m)" * last,
        xticks=None if last else [],
        title=f"Critical speed {r + 1}: {figures(found.rpm[r], 4)} rpm",
        height=(160 if len(found) == 1 else 110) + 38 * last,
    )


def whirling_shaft(beam: Beam, x: Array, bow: np.ndarray, forward: bool = True, **frame: Any) -> Panel:
    """A shaft going round with this bow, whose greatest size is 1. A complex bow does not lie in one plane."""
    slant, size = SLANT * beam.length * (1 if forward else -1), np.abs(bow)
    across, up = x + draw.wave(-1j * slant * bow), draw.wave(bow)
    masses = [(part, np.abs(x - part.at).argmin()) for part in beam.attachments if isinstance(part, Mass)]
    bearings = replace(beam, attachments=[part for part in beam.attachments if not isinstance(part, Mass)])
    beside = np.pad(size, 1)
    widest = np.flatnonzero((size > np.maximum(beside[:-2], 0.1)) & (size >= beside[2:]))
    return draw.plot(
        draw.line((0, 0), (beam.length, 0), colour="muted", width=1, dash="dashdot"),
        draw.band(x, -size, size, opacity=0.1),
        [draw.ellipse((x[i], 0), abs(slant) * size[i], size[i], **ORBIT) for i in widest],
        draw.member(across, up, width=3.2),
        draw.fittings(bearings, lambda at: draw.wave(np.interp(at, x, bow)), drop=1.4),
        [
            draw.disk((across[i], up[i]), size=26, thickness=6) if part.Ip else draw.mass((across[i], up[i]), size=13)
            for part, i in masses
        ],
        xlim=(-1.2 * abs(slant), beam.length + 1.2 * abs(slant)),
        ylim=(-1.45, 1.45),
        yticks=[],
        **frame,
    )


def _listed(values: Array) -> str:
    return ", ".join(figures(value, 4) for value in values[:MOST_SHOWN]) + ", …" * (len(values) > MOST_SHOWN)
