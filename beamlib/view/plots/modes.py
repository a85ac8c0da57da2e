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
MOST_NODES = 30  # more than this are counted but not marked
STILL = 1e-7  # below this fraction of its peak, a shape is taken to be zero


@picture_of.register
def modes_picture(found: Modes, *, modes: int | Iterable[int] | None = None) -> Picture:
    """The chosen ``modes``, counted from 1, or else the first six."""
    chosen = _chosen(found, modes)
    length = found.beam.length
    x = np.union1d(np.linspace(0, length, max(81, 12 * max(chosen) + 1)), np.clip(layout_of(found.beam).x, 0, length))
    shapes = np.concatenate(
        [found.shape(part)[np.array(chosen) - 1] for part in np.array_split(x, x.size // 2000 + 1)], 1
    )
    columns = 2 if len(chosen) > 3 else 1
    panels, facts = [], []
    for i, (r, shape) in enumerate(zip(chosen, shapes, strict=True)):
        shape = shape / (np.abs(shape).max() or 1)
        zeros = nodes(x, shape, layout_of(found.beam).x[layout_of(found.beam).held_deflection], found.motion)
        hz = f"{figures(found.hz[r - 1], 4)} Hz"
        panels.append(_strip(found, x, shape, zeros, f"Mode {r}: {hz}", len(chosen), last=i >= len(chosen) - columns))
        facts.append(f"mode {r} at {hz}, with {len(zeros) or 'no'} node{'s' * (len(zeros) != 1)}")
    kind = TITLES[found.motion].split()[0]
    summary = f"{kind} {'; '.join(facts)}."
    caption = (
        summary if len(chosen) == 1 else f"{kind} modes at {', '.join(figures(found.hz[r - 1], 4) for r in chosen)} Hz."
    )
    if len(chosen) > 1:
        caption += " Rings mark the nodes."
    if found.motion == "torsion":
        caption += " Height shows the angle of twist."
    if modes is None and len(found) > USUAL:
        caption += f" These are the first {USUAL} of {len(found)}: choose others with modes=[...]."
    return draw.picture(panels, alt=f"{schematic.describe(found.beam)} {summary}", caption=caption, columns=columns)


def nodes(x: Array, shape: Array, supports: Array, motion: str = "bending") -> Array:
    """Where a sampled shape crosses zero. A support holds the beam still anyway, so in bending it does not count."""
    moved = np.abs(shape) > STILL
    x, shape = x[moved], shape[moved]
    i = np.flatnonzero(shape[:-1] * shape[1:] < 0)
    if motion != "torsion":
        i = i[np.searchsorted(supports, x[i]) == np.searchsorted(supports, x[i + 1])]
    return x[i] + (x[i + 1] - x[i]) * shape[i] / (shape[i] - shape[i + 1])


def _chosen(found: Modes, modes: int | Iterable[int] | None) -> list[int]:
    if modes is None:
        return list(range(1, min(len(found), USUAL) + 1))
    listed = list(modes) if isinstance(modes, Iterable) and not isinstance(modes, str) else [modes]
    checks.count("The number of modes in one picture", len(listed), most=MOST_SHOWN)
    chosen = [checks.count("modes", r, most=10**9) for r in listed]
    if max(chosen) > len(found):
        raise ValueError(f"modes asks for mode {max(chosen)}, but only {len(found)} were found. Solve for more.")
    return chosen


def _strip(found: Modes, x: Array, shape: Array, zeros: Array, title: str, count: int, last: bool) -> Panel:
    def swing(at: Array) -> Moving:
        return draw.wave(np.interp(at, x, shape))

    beam, many = found.beam, len(zeros) > MOST_NODES
    fittings = _twist_fittings(found, shape) if found.motion == "torsion" else draw.fittings(beam, swing, drop=1.4)
    return draw.plot(
        draw.line((0, 0), (beam.length, 0), colour="muted", width=1, dash="dashdot"),
        draw.band(x, -shape, shape, opacity=0.1),
        draw.member(x, swing(x), width=1.4 if many else 3.2),
        fittings,
        not many and draw.points(zeros, 0, hollow=True, size=7),
        xlim=(0, beam.length),
        ylim=(-1.45, 1.45),
        xlabel="$x$ (m)" * last,
        xticks=None if last else [],
        yticks=[],
        title=title,
        height=(160 if count == 1 else 96) + 38 * last,
    )


def _twist_fittings(found: Modes, shape: Array) -> Marks:
    """Only what bears on twist, drawn on the axis: fixed ends, disks and torsional springs."""
    parts = [
        part if isinstance(part, Mass) else replace(part, k=0, k_rot=0)
        for part in found.beam.attachments
        if isinstance(part, Mass) and part.Ip or isinstance(part, Spring) and part.k_torsion
    ]
    left, right = ("clamped" if abs(twist) < 1e-12 else "free" for twist in (shape[0], shape[-1]))
    return draw.fittings(replace(found.beam, left=left, right=right, attachments=parts))
