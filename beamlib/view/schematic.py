"""A ``Beam`` as marks: its outline, and the ends, supports, springs and masses that go with it."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from beamlib.analysis.results import figures
from beamlib.model.attachments import Mass, Spring, Support
from beamlib.model.beam import Beam, checked_beam, is_tapered, is_uniform, layout_of
from beamlib.model.checks import Array
from beamlib.view import annotations, shapes, symbols
from beamlib.view.marks import Marks, Style, path
from beamlib.view.motion import Point, Values, moving

SLIMMEST, STOUTEST = 0.028, 0.055  # the depth at which the deepest section is drawn, as a fraction of the length
MOST_LABELS = 5  # beyond this many, parts are drawn without their values
LABEL_WIDTH = 0.3  # of a spring's value on a phone, as a fraction of the length
Along = Callable[[Array], Values]


def beam(beam: Beam, deflection: Along | None = None, *, labels: bool = False) -> Marks:
    """A beam's whole schematic, for a diagram whose x is in m. Its depth is exaggerated if it is slender.

    Args:
        beam: The beam.
        deflection: Gives the height at which to draw each x, which may move. It is straight without one.
        labels: Whether masses, springs and the axial force show their values.
    """
    length = checked_beam(beam).length
    stations, depths = _profile(beam, 25 if deflection else 2)
    marks: Marks = ()
    for x, depth, segment in zip(stations, depths, beam.segments, strict=True):
        hollow = {} if segment.material.rho else {"shade": 0}
        marks += shapes.body(x, deflection(x) if deflection else 0, depth, **hollow)
    deepest = max(depth.max() for depth in depths)
    marks += fittings(beam, deflection, drop=deepest / 2 + 0.11 * length, labels=labels, depth=600 * deepest / length)
    return marks + _axial_force(beam, deflection, labels)


def fittings(
    beam: Beam,
    deflection: Along | None = None,
    *,
    drop: float = 1,
    labels: bool = False,
    depth: float = 0,
    tilt: Along | None = None,
) -> Marks:
    """A beam's ends, supports, springs and masses alone, to go on top of a curve of its deflection.

    Args:
        beam: The beam. The panel's x must be in m.
        deflection: Gives the height at which to draw each x, which may move.
        drop: How far below the axis the springs are grounded, in the panel's units of y.
        labels: Whether masses and springs show their values.
        depth: How deep the beam is drawn, in px.
        tilt: Gives the angle at which to draw a disk at each x, in degrees.
    """

    def place(x: float) -> tuple[float, Values]:
        return x, moving(deflection(np.array([x]))) if deflection else 0

    labels = labels and sum(not isinstance(part, Support) for part in checked_beam(beam).attachments) <= MOST_LABELS
    marks: Marks = ()
    for part in beam.attachments:
        if isinstance(part, Spring):
            marks += _spring(part, place(part.at), drop, labels, _label_side(beam, part.at))
    marks += symbols.end(beam.left, place(0), "left", depth=depth)
    marks += symbols.end(beam.right, place(beam.length), "right", depth=depth)
    for part in beam.attachments:
        if isinstance(part, Support):
            marks += symbols.support((part.at, 0))
    return marks + _masses(beam, place, labels, depth, tilt)


def dimensions(beam: Beam) -> Marks:
    """A scale beneath a schematic, with the position of each station that has room for it."""
    length, springs = beam.length, any(isinstance(part, Spring) and part.k for part in beam.attachments)
    deepest = max(depth.max() for depth in _profile(beam, 2)[1])
    level, below = -deepest / 2 - 0.11 * length * springs, -44 if springs else -36
    shown = [0.0]
    for x in layout_of(beam).x[1:-1]:
        if min(x - shown[-1], length - x) >= 0.13 * length:
            shown.append(float(x))
    marks: Marks = ()
    for start, stop in zip(shown, [*shown[1:], length], strict=True):
        text = f"{quantity(stop - start)} m"
        marks += annotations.dimension((start, level), (stop, level), text, offset=below)
    return marks


def describe(beam: Beam) -> str:
    """The beam in a sentence, for alt text."""
    kind = "tapered " if is_tapered(beam) else "" if is_uniform(beam) else "stepped "
    names = Counter(
        "disk" if isinstance(p, Mass) and _inertia(p) else type(p).__name__.lower() for p in beam.attachments
    )
    parts = [f"{n} {name}{('es' if name == 'mass' else 's') * (n > 1)}" for name, n in names.items()]
    if beam.tension:
        parts.append(f"{quantity(abs(beam.tension))} N of {'tension' if beam.tension > 0 else 'compression'}")
    listed = f", with {' and '.join(filter(None, [', '.join(parts[:-1]), parts[-1]]))}" if parts else ""
    return (
        f"A {kind}beam {quantity(beam.length)} m long, {beam.left} at the left and {beam.right} at the right{listed}."
    )


def quantity(value: float, unit: str = "") -> str:
    """A number to three figures with no trailing zeros. A unit takes the prefix k, M or G where that is shorter."""
    prefix = next((i for i in (3, 2, 1) if unit and abs(value) >= 1000**i), 0)
    return f"{float(figures(value / 1000**prefix, 3)):g} {['', 'k', 'M', 'G'][prefix]}{unit}".strip()


def _inertia(mass: Mass) -> float:
    return max(mass.Ip, mass.Id)


def _profile(beam: Beam, least: int) -> tuple[list[Array], list[Array]]:
    """Points along each segment, and the depth to draw at each: that of a rectangle with the same I/A."""
    stations, depths, start = [], [], 0.0
    for segment in beam.segments:
        fractions = np.linspace(0, 1, 25 if callable(segment.section) else least)
        sections = [segment.section_at(fraction) for fraction in fractions]
        stations.append(np.minimum(start + segment.length * fractions, beam.length))
        depths.append(np.array([(12 * section.I / section.A) ** 0.5 for section in sections]))
        start += segment.length
    deepest = max(depth.max() for depth in depths)
    scale = np.clip(deepest / beam.length, SLIMMEST, STOUTEST) * beam.length / deepest
    return stations, [depth * scale for depth in depths]


def _masses(beam: Beam, place: Callable[[float], Point], labels: bool, depth: float, tilt: Along | None) -> Marks:
    """A body with rotary inertia is drawn as a disk, and any other as a ball. The larger are drawn larger."""
    masses = [part for part in beam.attachments if isinstance(part, Mass) and (part.mass or _inertia(part))]
    heaviest, largest = max((m.mass for m in masses), default=0), max(map(_inertia, masses), default=0)
    marks: Marks = ()
    last, gap = -np.inf, 0.0
    for part in sorted(masses, key=lambda mass: mass.at):
        if _inertia(part):
            size = max(max(44, depth + 34) * (0.6 + 0.4 * (_inertia(part) / largest) ** 0.25), depth + 14)
            marks += symbols.disk(place(part.at), size=size, angle=tilt(np.array([part.at])) if tilt else 0)
        else:
            size = min(27, 18 + depth / 2) * (0.55 + 0.45 * (part.mass / heaviest) ** (1 / 3))
            marks += symbols.mass(place(part.at), size=size)
        if labels and part.mass:
            # A label that would run into its neighbour's goes on the line above.
            gap = max(max(size, depth) / 2 + 5, gap + 16 if part.at - last < 0.13 * beam.length else 0)
            marks += annotations.label(place(part.at), f"{quantity(part.mass)} kg", "above", gap=gap)
            last = part.at
    return marks


def _label_side(beam: Beam, at: float) -> str:
    """A spring's value goes below it, which is clear of any support, unless another spring's value would be there."""
    others = [(part.at - at) / beam.length for part in beam.attachments if isinstance(part, Spring) and part.k]
    nearest = min(filter(None, others), key=abs, default=1.0)
    return "below" if abs(nearest) > LABEL_WIDTH else "below left" if nearest > 0 else "below right"


def _spring(spring: Spring, at: tuple[float, Values], drop: float, labels: bool, side: str) -> Marks:
    marks: Marks = ()
    if spring.k:
        foot = (spring.at, -drop)
        marks += symbols.spring(foot, at, coils=3) + symbols.wall(foot, "below", size=26)
        text = quantity(spring.k, "N/m") * labels
        marks += annotations.label(foot, text, side, colour="green", size=13, gap=0, offset=(0, -10))
    if turning := spring.k_rot or spring.k_torsion:
        marks += symbols.coil(at, quantity(turning, "N m/rad") * labels)
    return marks


def _axial_force(beam: Beam, deflection: Along | None, labels: bool) -> Marks:
    marks: Marks = ()
    ends = [(0.0, -1, beam.left), (beam.length, 1, beam.right)] if beam.tension else []
    for x, outwards, kind in ends:
        if kind == "clamped" and beam.left != beam.right:
            continue  # the wall supplies this one
        at = (x, moving(deflection(np.array([x]))) if deflection else 0)
        crowded = kind != "free" or any(abs(part.at - x) < 0.02 * beam.length for part in beam.attachments)
        reach = outwards * (np.array([0, 32]) + (23 if crowded else 3))
        marks += path(*at, Style("red", 2, heads="end"), reach if beam.tension > 0 else reach[::-1], 0)
        text = quantity(abs(beam.tension), "N") * labels
        marks += annotations.label(at, text, "above", colour="red", size=13, offset=(reach.mean() + 5 * outwards, 0))
    return marks
