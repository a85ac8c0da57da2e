"""The picture of a rotating blade's response: its tip in time, and its shape as seen from the hub."""

from dataclasses import replace

import numpy as np

from beamlib.analysis.blade import BladeResponse
from beamlib.analysis.results import figures
from beamlib.model.checks import Array
from beamlib.view import draw
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

FRAMES, MOST_POINTS = 200, 1200


@picture_of.register
def blade_picture(response: BladeResponse) -> Picture:
    """The tip's history, with a cursor that keeps time with the blade beside it."""
    unit, scale = ("m", 1) if response.largest >= 0.5 else ("mm", 1000)
    t, tip = _outline(response.t, scale * response.tip)
    frames, x = np.linspace(t[0], t[-1], FRAMES), np.linspace(0, response.beam.length, 31)
    y = scale * replace(response, t=frames).deflection(x)
    reach = 1.15 * max(np.abs(y).max(), np.abs(tip).max()) or 1.0
    history = draw.plot(
        draw.hline(0),
        draw.curve(t, tip) if len(t) > 1 else draw.points(t, tip),
        draw.vline(draw.history(frames), colour="red"),
        xlabel="$t$ (s)",
        ylabel=f"$y(L, t)$ ({unit})",
        ylim=(-reach, reach),
        title="The tip",
    )
    blade = draw.plot(
        draw.band(x, y.min(axis=0), y.max(axis=0), opacity=0.1),
        draw.member(x, draw.history(y)),
        draw.end("clamped", (0, 0)),
        xlabel="$x$ (m)",
        ylabel=f"$y$ ({unit})",
        ylim=(-reach, reach),
        title="The blade, seen from the hub",
    )
    caption = (
        f"With {response.terms} term{'s' * (response.terms > 1)}, the tip deflects by up to "
        f"{figures(scale * response.largest, 3)} {unit} in the first {t[-1]:g} s."
    )
    alt = f"A rotating blade's tip deflection against time, and the blade bending within its envelope. {caption}"
    still = float(np.abs(y[:, -1]).argmax() / FRAMES)
    return draw.picture(history, blade, alt=alt, caption=caption, period=10, still=still)


def _outline(t: Array, y: Array) -> tuple[Array, Array]:
    """The points in order of time. A long record keeps its ends, and the highest and lowest point of each stretch."""
    order = np.argsort(t)
    if len(t) > MOST_POINTS:
        peaks = [s[pick(y[s])] for s in np.array_split(order, MOST_POINTS // 2) for pick in (np.argmin, np.argmax)]
        kept = np.unique([order[0], *peaks, order[-1]])
        order = kept[np.argsort(t[kept])]
    return t[order], y[order]
