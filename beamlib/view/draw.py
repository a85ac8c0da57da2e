r"""The drawing kit. Marks go into panels, and panels into a picture.

Example:
    >>> import numpy as np
    >>> from beamlib.view import draw
    >>> x = np.linspace(0, 1, 41)
    >>> y = draw.wave(0.1 * x**2)
    >>> sketch = draw.diagram(draw.member(x, y), draw.end("clamped", (0, 0)), draw.mass((1, y[-1]), "$m$"))
    >>> draw.picture(sketch, alt="A cantilever swings with a mass at its tip.")
    <Picture: A cantilever swings with a mass at its tip.>
"""

from beamlib.view.annotations import arrow, axes, callout, dimension, force, label, load, moment, spin
from beamlib.view.controls import choice, slider
from beamlib.view.curves import band, bars, curve, hline, hspan, points, vline, vspan
from beamlib.view.grids import matrix, note, table
from beamlib.view.lettering import verbatim
from beamlib.view.motion import history, wave
from beamlib.view.palette import series
from beamlib.view.panels import diagram, plot
from beamlib.view.picture import Picture, picture
from beamlib.view.schematic import beam, fittings
from beamlib.view.shapes import arc, body, circle, ellipse, line, member, polygon, rectangle
from beamlib.view.symbols import bearing, coil, damper, disk, end, ground, mass, spring, support, wall

__all__ = [
    "Picture",
    "arc",
    "arrow",
    "axes",
    "band",
    "bars",
    "beam",
    "bearing",
    "body",
    "callout",
    "choice",
    "circle",
    "coil",
    "curve",
    "damper",
    "diagram",
    "dimension",
    "disk",
    "ellipse",
    "end",
    "fittings",
    "force",
    "ground",
    "history",
    "hline",
    "hspan",
    "label",
    "line",
    "load",
    "mass",
    "matrix",
    "member",
    "moment",
    "note",
    "picture",
    "plot",
    "points",
    "polygon",
    "rectangle",
    "series",
    "slider",
    "spin",
    "spring",
    "support",
    "table",
    "verbatim",
    "vline",
    "vspan",
    "wall",
    "wave",
]
