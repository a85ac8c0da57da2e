"""The picture of a beam."""

from beamlib.model.beam import Beam
from beamlib.view import draw, schematic
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of


@picture_of.register
def beam_picture(beam: Beam, *, labels: bool = True) -> Picture:
    """The schematic, with its dimensions and values unless ``labels`` is false."""
    panel = draw.diagram(draw.beam(beam, labels=labels), labels and schematic.dimensions(beam), wide=True)
    return draw.picture(panel, alt=schematic.describe(beam))
