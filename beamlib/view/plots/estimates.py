"""Pictures of static deflections, influence lines, and the estimates beside the exact answer."""

import numpy as np

from beamlib.analysis.bending import modes
from beamlib.analysis.estimates.from_above import RayleighEstimate
from beamlib.analysis.estimates.from_below import DunkerleyEstimate
from beamlib.analysis.estimates.mixture import RitzEstimate
from beamlib.analysis.results import figures
from beamlib.analysis.statics import Influence, StaticDeflection, loaded
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.view import draw, schematic
from beamlib.view.marks import Marks
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

MOST_CURVES = 4  # influence lines, or estimated modes
MOST_BARS = 8
MOST_ARROWS = 20


@picture_of.register
def deflection_picture(shape: StaticDeflection) -> Picture:
    """The bent beam, with its point loads."""
    x, (at, peak) = shape.samples(), shape.peak()
    y, reach = 1e3 * shape(x), 1e3 * abs(peak) or 1.0
    forces = [_arrow(a, 1e3 * shape(a), size) for a, size in shape.forces[:MOST_ARROWS]]
    couples = [draw.moment((a, 1e3 * shape(a)), clockwise=size < 0) for a, size in shape.couples[:MOST_ARROWS] if size]
    ylim = (y.min() - 0.6 * reach, max(y.max(), 0) + 0.6 * reach)
    panel = _along(shape.beam, x, y, forces, couples, ylabel="$y$ (mm)", ylim=ylim, drop=-ylim[0] - 0.15 * reach)
    caption = f"The largest deflection is {figures(1e3 * peak, 4)} mm, at x = {at:.3g} m."
    return draw.picture(panel, alt=f"{schematic.describe(shape.beam)} It is bent by steady loads.", caption=caption)


@picture_of.register
def influence_picture(found: Influence) -> Picture:
    """The deflection for a unit force at each of the first four points. The dots are the coefficients."""
    at, x = found.at[:MOST_CURVES], _points(found.beam)
    lines = 1e6 * loaded(found.beam, at, np.eye(len(at)), theory=found.theory).deflection(x)
    panel = draw.plot(
        draw.hline(0),
        [draw.curve(x, line, f"force at {a:.4g} m") for a, line in zip(at, lines, strict=True)],
        [draw.points(found.at, 1e6 * row, size=6) for row in found.a[:MOST_CURVES]],
        xlabel="$x$ (m)",
        ylabel="deflection (µm/N)",
    )
    caption = "The deflection for an upward force of 1 N at each point. The dots are the influence coefficients."
    caption += f" These are the first {MOST_CURVES} of {len(found.at)} lines." * (len(found.at) > MOST_CURVES)
    return draw.picture(panel, alt=f"{schematic.describe(found.beam)} {caption}", caption=caption)


@picture_of.register
def rayleigh_picture(estimate: RayleighEstimate) -> Picture:
    """The shape that was used, with any loads that made it, beside the true first mode."""
    beam, loading, layout = estimate.beam, estimate._loading, layout_of(estimate.beam)
    x, exact = _points(beam), modes(beam, 1)
    y = estimate.shape(x) / abs(estimate.shape.peak()[1])
    loads = zip(layout.x, loading.masses, strict=True) if loading and len(layout.x) <= MOST_ARROWS else ()
    name = "static deflection" if loading else "trial"
    panel = _along(
        beam,
        x,
        y,
        [_arrow(at, float(np.interp(at, x, y)), sign) for at, sign in loads],
        draw.curve(x, _matched(exact.shape(x)[0], y), "exact mode", **draw.series(1)),
        label=name,
        ylabel="$Y$ / largest",
        ylim=(y.min() - 0.6, max(y.max(), 0) + 0.6),
        drop=0.45 - y.min(),
    )
    caption = _compared("Rayleigh's estimate", estimate.omega, exact.omega[0])
    return draw.picture(panel, alt=f"{schematic.describe(beam)} The {name} beside the first mode.", caption=caption)


@picture_of.register
def dunkerley_picture(estimate: DunkerleyEstimate) -> Picture:
    """The share of each part in 1/ω², largest first: the tallest bar does most to lower the frequency."""
    shares = sorted(estimate._shares, key=lambda share: -round(share.term * estimate.omega**2, 9))
    names = [share.name for share in shares]
    percent = [100 * share.term * estimate.omega**2 for share in shares]
    if len(shares) > MOST_BARS:
        names[MOST_BARS - 1 :], percent[MOST_BARS - 1 :] = ["the rest"], [sum(percent[MOST_BARS - 1 :])]
    panel = draw.plot(
        [draw.rectangle((0, -i - 0.35), (p, -i), fill="blue", colour="blue") for i, p in enumerate(percent)],
        [draw.label((0, -i), f"{names[i]}: {p:.0f}%", "above right") for i, p in enumerate(percent)],
        xlabel=r"share of $1/\omega^2$ (%)",
        xlim=(0, 1.05 * max(percent)),
        ylim=(0.4 - len(names), 0.6),
        yticks=[],
        height=60 + 42 * len(names),
    )
    caption = _compared("Dunkerley's estimate", estimate.omega, modes(estimate.beam, 1).omega[0])
    alt = (
        f"Bars show each part's share of Dunkerley's sum. The largest is the {shares[0].name}, with {percent[0]:.0f}%."
    )
    return draw.picture(panel, alt=alt, caption=caption)


@picture_of.register
def ritz_picture(estimate: RitzEstimate) -> Picture:
    """The first four estimated modes, each beside the true one."""
    beam, x, count = estimate.beam, _points(estimate.beam), min(len(estimate), MOST_CURVES)
    exact, panels, facts = modes(beam, count), [], []
    for r, (y, true) in enumerate(zip(estimate.shape(x), exact.shape(x), strict=False)):
        y = y / np.abs(y).max()
        dashed = draw.curve(x, _matched(true, y), "exact" * (r == 0), **draw.series(1))
        panels.append(_along(beam, x, y, dashed, label="estimate" * (r == 0), ylabel=f"$Y_{r + 1}$", height=200))
        facts.append(_compared(f"Mode {r + 1}", estimate.omega[r], exact.omega[r]))
    alt = f"{schematic.describe(beam)} Its modes as Rayleigh-Ritz estimates them, beside the exact ones."
    return draw.picture(panels, alt=alt, caption=" ".join(facts))


def _along(
    beam: Beam,
    x: Array,
    y: Array,
    *marks: Marks | list[Marks],
    ylabel: str,
    label: str = "",
    ylim: tuple[float, float] = (-1.5, 1.5),
    drop: float = 1.3,
    height: float = 270,
) -> Panel:
    """A shape with the beam's fittings on it."""
    return draw.plot(
        draw.hline(0),
        draw.curve(x, y, label, width=3, **draw.series(0)),
        marks,
        draw.fittings(beam, lambda at: np.interp(at, x, y), drop=drop),
        xlabel="$x$ (m)",
        ylabel=ylabel,
        xlim=(-0.05 * beam.length, 1.05 * beam.length),
        ylim=ylim,
        height=height,
    )


def _points(beam: Beam) -> Array:
    return np.union1d(np.linspace(0, beam.length, 101), layout_of(beam).x)


def _arrow(x: float, y: float, sign: float) -> Marks:
    return draw.force((x, y), 90 * np.sign(sign), length=36, push=False) if sign else ()


def _matched(mode: Array, shape: Array) -> Array:
    """The mode with its peak made 1, and the same way up as the shape."""
    return mode / np.abs(mode).max() * (-1 if mode @ shape < 0 else 1)


def _compared(name: str, omega: float, exact: float) -> str:
    error = omega / exact - 1
    gap = f"{abs(error):.2%} {'above' if error > 0 else 'below'}" if abs(error) > 5e-5 else "within 0.01% of"
    return f"{name} is {figures(omega, 4)} rad/s, {gap} the exact {figures(exact, 4)} rad/s."
