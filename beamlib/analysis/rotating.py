"""The modes of a blade that turns about an axis at right angles to it."""

from dataclasses import replace

import numpy as np

from beamlib.analysis.mode_set import EB, THEORIES, Modes
from beamlib.analysis.real_beams import check_mode_count, modes_from, ritz_modes
from beamlib.analysis.results import figures
from beamlib.analysis.rigid import rigid_count
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, layout_of
from beamlib.model.checks import Array
from beamlib.ritz.adapt import MOST_MODES
from beamlib.ritz.basis import DEFLECTION, TILT, integral_to_end
from beamlib.ritz.eigen import Unstable, lowest_roots
from beamlib.ritz.system import Form, System


def rotating_modes(
    beam: Beam, n: int, *, speed: float, hub_radius: float = 0, plane: str = "flap", theory: str = EB
) -> Modes:
    """The lowest ``n`` modes of a blade whose left end, the root, is carried round by a hub.

    Centrifugal tension stiffens the blade, and adds to its own ``tension``. In lag, the centrifugal force also pulls
    a displaced mass further aside. In flap, it tilts a tilted section or disk further, through ρI and Ip − Id. The
    root carries the whole pull: supports and springs let the blade slide outwards. The blade neither stretches nor
    twists, so no Coriolis force couples its motions.

    Args:
        beam: The blade, with a free right end. Its sections' ``I`` is for the plane analysed.
        n: How many modes, up to 200.
        speed: The hub's speed Ω, in rad/s. Its sign makes no difference.
        hub_radius: From the axis of rotation to the root, in m.
        plane: "flap" for bending out of the plane of rotation, or "lag" for bending in it.
        theory: "euler-bernoulli", "rayleigh" or "timoshenko".

    Returns:
        The modes, as seen from the hub. A hinged blade's swing is the first of them, unless nothing resists it:
        then ``rigid`` counts it, as it does at rest, and in lag with no hub radius.

    Example:
        >>> import beamlib as bl
        >>> blade = bl.Beam.uniform(1.0, bl.Section(A=1, I=1), bl.Material(E=1, rho=1), "clamped", "free")
        >>> bl.rotating_modes(blade, 3, speed=6).omega.round(3)
        array([ 7.36 , 26.809, 66.684])
    """
    beam, n = checked_beam(beam), checks.count("n", n, MOST_MODES)
    speed, hub_radius = checks.finite("speed", speed, "rad/s"), checks.non_negative("hub_radius", hub_radius, "m")
    plane, theory = checks.choice("plane", plane, ("flap", "lag")), checks.choice("theory", theory, THEORIES)
    note = f"At Ω = {figures(speed)} rad/s."
    if speed**2 == 0:
        return replace(ritz_modes(beam, n, theory), motion=plane, _note=note)
    _refuse_unknown_pull(beam)
    rigid = _rigid_while_turning(beam, hub_radius, plane)
    check_mode_count(beam, n, rigid)

    def problem(system: System) -> tuple[Form, Form, int]:
        return system.stiffness + speed**2 * _centrifugal(system, hub_radius, plane), system.mass, rigid

    places, pulls = _rough_pull(beam, hub_radius)
    try:
        roots = lowest_roots(beam, n, theory, problem, lambda x: beam.tension + speed**2 * pulls[places >= x].sum())
    except Unstable:
        cause = f"tension = {beam.tension:g} N buckles it" if beam.tension < 0 else "the centrifugal force overcomes it"
        cure = "Reduce the compression" if beam.tension < 0 else "Lower the speed"
        raise ValueError(
            f"At speed = {speed:g} rad/s the blade is unstable in {plane}: {cause}, and it would bend away without "
            f"vibrating. {cure}, or stiffen the blade or its root."
        ) from None
    return modes_from(roots, rigid, theory, plane, note)


def _centrifugal(system: System, hub_radius: float, plane: str) -> Form:
    """The stiffness that rotation adds, per unit of Ω²."""
    layout = system.layout
    per_length = system.rho_A * (hub_radius + system.x)
    within = system.lengths[:, None] * (per_length @ integral_to_end(system.x.shape[1]).T)
    lumps = system.at_nodes(layout.mass * (hub_radius + layout.x))
    lumps[:-1] += np.sum(per_length * system.dx, axis=1)
    beyond = np.cumsum(lumps[::-1])[::-1][1:]
    taut = system.form(DEFLECTION, 1, within + beyond[:, None])
    if plane == "lag":
        return taut - system.form(DEFLECTION, 0, system.rho_A, layout.mass)
    return taut - system.form(TILT, 0, system.rho_I, layout.Ip - layout.Id)


def _rough_pull(beam: Beam, hub_radius: float) -> tuple[Array, Array]:
    """The places and centrifugal forces, per unit of Ω², of the masses and of each piece lumped at its middle."""
    layout = layout_of(beam)
    places = np.append(layout.x, layout.middles)
    return places, np.append(layout.mass, layout.own_masses()) * (hub_radius + places)


def _rigid_while_turning(beam: Beam, hub_radius: float, plane: str) -> int:
    """Rotation spares two rigid-body modes: a shift along the axis, and a swing about a hinge on the axis."""
    at_rest = rigid_count(beam)
    if plane == "flap":
        return at_rest if beam.left == "sliding" else 0
    return at_rest if layout_of(beam).held_deflection[0] and not hub_radius else 0


def _refuse_unknown_pull(beam: Beam) -> None:
    layout = layout_of(beam)
    if beam.right != "free":
        raise ValueError(
            f"right = {beam.right!r} leaves the centrifugal tension unknown, since that end could share it with the "
            'root. Make the right end "free". A bl.Support or bl.Spring there holds the tip but lets it slide outwards.'
        )
    if beam.left == "free" and not (layout.held_deflection[0] or layout.k[0]):
        raise ValueError(
            "left = 'free' leaves nothing to hold the blade against the centrifugal force. The left end is the root: "
            'make it "clamped" or "pinned", or put a bl.Spring at 0.'
        )
