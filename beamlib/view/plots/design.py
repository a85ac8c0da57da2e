"""A design's resonances on a scale of shaft speed, beside the speeds that they must keep out of."""

from beamlib.analysis.design import Margins, Resonance
from beamlib.model import checks
from beamlib.model.units import RPM
from beamlib.view import draw
from beamlib.view.marks import Marks
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

HALF_LANE = 0.4
CROWDED = 0.15  # of the axis: a marker this near the last labelled one goes without its label


@picture_of.register
def margins_picture(found: Margins, *, highest: float | None = None) -> Picture:
    """One lane for bending, and one for each order in torsion. ``highest`` ends the speed axis, in rad/s."""
    everything = found.bending + found.torsion
    low, high = (speed / RPM for speed in found.speeds)
    usual = high * (1.75 + max((r.required for r in everything), default=0))
    top = usual if highest is None else checks.positive("highest", highest, "rad/s") / RPM
    lanes = {"bending": list(found.bending)}
    for resonance in found.torsion:
        lanes.setdefault(f"torsion ×{resonance.order:g}", []).append(resonance)
    graph = draw.plot(
        [_keep_out(lane[0].required, -i, low, high) for i, lane in enumerate(lanes.values()) if lane],
        draw.vspan(low, high, "running", colour="blue", opacity=0.22)
        if low < high
        else draw.vline(high, label="running", colour="blue", dash="solid", width=2),
        [_markers(lane, -i, top) for i, lane in enumerate(lanes.values())],
        xlabel="shaft speed (rpm)",
        xlim=(0, top),
        ylim=(0.5 - len(lanes), 0.5),
        yticks=dict(sorted((-i, name) for i, name in enumerate(lanes))),
        height=70 + 46 * len(lanes),
    )
    alt = (
        "The shaft speed at which each resonance is met, with one row for bending and one for each order in torsion. "
        f"The running speeds and the margins round them are shaded. {found.verdict}"
    )
    return draw.picture(graph, alt=alt, caption=found.verdict)


def _keep_out(required: float, level: int, low: float, high: float) -> Marks:
    marks: Marks = ()
    for edges in ([low * (1 - required), low], [high, high * (1 + required)]):
        label = "margin" * (level == 0 and not marks)
        marks += draw.band(edges, level - HALF_LANE, level + HALF_LANE, label, colour="orange", opacity=0.25)
    return marks


def _markers(lane: list[Resonance], level: int, top: float) -> Marks:
    """A dot passes and a cross fails. The first resonance beyond the axis is an arrow at its end."""
    marks: Marks = ()
    labelled, y = -top, level - 0.16
    for resonance in lane:
        rpm, colour = resonance.speed / RPM, "green" if resonance.passed else "red"
        if rpm > top:
            marks += draw.arrow((0.94 * top, y), (0.995 * top, y), colour=colour)
            room = labelled < (1 - 2 * CROWDED) * top
            return marks + draw.label((top, y), f"{rpm:,.0f}" * room, "above left", colour=colour, size=13)
        marker, width = ("circle", 1.5) if resonance.passed else ("cross", 3)
        marks += draw.points(rpm, y, marker=marker, size=11, colour=colour, width=width)
        if rpm - labelled > CROWDED * top:
            side = "above left" if rpm > 0.94 * top else "above right" if rpm < 0.06 * top else "above"
            marks += draw.label((rpm, y), f"{rpm:,.0f}", side, colour=colour, size=13, gap=8)
            labelled = rpm
    return marks
