"""The picture of ``Modes``: each shape swinging in a strip of its own, with its nodes and its frequency."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from beamlib.analysis.mode_set import TITLES, Modes
from beamlib.analysis.results import figures
from beamlib.model import checks
from beamlib.model.attachments import Mass, Spring
from beamlib.model.beam import layout_of
from beamlib.model.checks import Array
from beamlib.view import draw, schematic
from beamlib.view.marks import Marks
from beamlib.view.motion import Moving
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

USUAL, MOST_SHOWN = 6, 12  # modes in one picture
HIGHEST = 1000  # a higher mode has more waves than a screen has pixels
MOST_NODES = 30  # more than this are counted but not marked
STILL = 1e-7  # below this fraction of its peak, a shape is taken to be zero
REACH = 1.45  # a strip's half height, with the shape's peak as 1
TYPICAL_WIDTH = 520  # px: disks are tilted to stand square to the beam at this width


@picture_of.register
def modes_picture(found: Modes, *, modes: int | Iterable[int] | None = None) -> Picture:
    """The chosen ``modes``, counted from 1, or else the first six."""
    chosen = _chosen(found, modes)
    x, shapes = _sampled(found, chosen)
    layout = layout_of(found.beam)
    supports = layout.x[layout.held_deflection] if found.motion != "torsion" else np.zeros(0)
    hz = [figures(found.hz[r - 1], 4) for r in chosen]
    panels: list[Panel] = []
    facts = []
    for r, shape, f in zip(chosen, shapes, hz, strict=True):
        zeros = nodes(x, shape, supports)
        height = {1: 170, 2: 125}.get(len(chosen), 105)
        panels.append(_strip(found, x, shape, zeros, f"Mode {r}: {f} Hz", height, len(panels) == len(chosen) - 1))
        facts.append(f"mode {r} at {f} Hz, with {len(zeros) or 'no'} node{'s' * (len(zeros) != 1)}")
    kind = TITLES[found.motion].split()[0]
    summary = f"{kind} {'; '.join(facts)}."
    listing = f"{kind} modes at {', '.join(hz[:-1])} and {hz[-1]} Hz. Rings mark the nodes."
    caption = summary if len(chosen) == 1 else listing
    if found.motion == "torsion":
        caption += " Height shows the angle of twist."
    if modes is None and len(found) > USUAL:
        caption += f" These are the first {USUAL} of {len(found)}: choose others with modes=[...]."
    return draw.picture(panels, alt=f"{schematic.describe(found.beam)} {summary}", caption=caption, columns=1)


def nodes(x: Array, shape: Array, supports: Array) -> Array:
    """Where a sampled shape, whose peak is 1, crosses zero. A support holds the beam still anyway, and is not one."""
    moved = np.abs(shape) > STILL
    x, shape = x[moved], shape[moved]
    i = np.flatnonzero(shape[:-1] * shape[1:] < 0)
    i = i[np.searchsorted(supports, x[i]) == np.searchsorted(supports, x[i + 1])]
    return x[i] + (x[i + 1] - x[i]) * shape[i] / (shape[i] - shape[i + 1])


def _chosen(found: Modes, modes: int | Iterable[int] | None) -> list[int]:
    if modes is None:
        return list(range(1, min(len(found), USUAL) + 1))
    listed = checks.listed("modes", modes, HIGHEST, "Draw fewer.") if checks.is_list(modes) else [modes]
    checks.count("The number of modes in one picture", len(listed), most=MOST_SHOWN)
    chosen = [checks.count("modes", r, most=HIGHEST) for r in listed]
    if max(chosen) > len(found):
        raise ValueError(f"modes asks for mode {max(chosen)}, but only {len(found)} were found. Solve for more.")
    return chosen


def _sampled(found: Modes, chosen: list[int]) -> tuple[Array, Array]:
    """Enough points for the highest mode, the stations among them, and each shape there with its peak made 1."""
    length, layout = found.beam.length, layout_of(found.beam)
    half_waves = max(chosen) + int(layout.held_deflection.sum())
    x = np.union1d(np.linspace(0, length, max(81, 12 * half_waves + 1)), np.clip(layout.x, 0, length))
    parts = np.array_split(x, x.size // 1000 + 1)
    shapes = np.hstack([found.shape(part)[np.array(chosen) - 1] for part in parts])
    return x, shapes / np.maximum(np.abs(shapes).max(axis=1, keepdims=True), 1e-300)


def _strip(found: Modes, x: Array, shape: Array, zeros: Array, title: str, height: float, last: bool) -> Panel:
    def swing(at: Array) -> Moving:
        return draw.wave(np.interp(at, x, shape))

    def tilt(at: Array) -> Moving:
        near = np.clip(at + np.array([-0.005, 0.005]) * length, 0, length)
        slope = np.diff(np.interp(near, x, shape)) / np.diff(near)
        return draw.wave(np.degrees(np.arctan(slope * length / TYPICAL_WIDTH * (height - 16) / (2 * REACH))))

    length, many = found.beam.length, len(zeros) > MOST_NODES
    twists = found.motion == "torsion"
    return draw.plot(
        draw.line((0, 0), (length, 0), colour="muted", width=1, dash="dashdot"),
        draw.band(x, -shape, shape, opacity=0.1),
        twists and _twist_fittings(found, shape),
        draw.member(x, swing(x), width=1.4 if many else 3.2),
        not twists and draw.fittings(found.beam, swing, drop=1.2, tilt=tilt),
        not many and draw.points(zeros, 0, hollow=True, size=7),
        xlim=(0, length),
        ylim=(-REACH, REACH),
        xlabel="$x$ (m)" * last,
        xticks=None if last else [],
        yticks=[],
        title=title,
        height=height + 38 * last,
    )


def _twist_fittings(found: Modes, shape: Array) -> Marks:
    """Only what bears on twist, drawn on the axis: fixed ends, disks and torsional springs."""
    parts = [
        replace(part, k=0, k_rot=0) if isinstance(part, Spring) else part
        for part in found.beam.attachments
        if (isinstance(part, Mass) and part.Ip) or (isinstance(part, Spring) and part.k_torsion)
    ]
    left, right = ("clamped" if abs(twist) < 1e-12 else "free" for twist in (shape[0], shape[-1]))
    return draw.fittings(replace(found.beam, left=left, right=right, attachments=parts))
