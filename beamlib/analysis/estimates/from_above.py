"""Rayleigh's estimate of the first frequency, which is never too low."""

import math
from dataclasses import dataclass

import numpy as np

from beamlib.analysis.bending import modes
from beamlib.analysis.estimates.energies import Term, energies, estimable, least_inertia
from beamlib.analysis.estimates.fitting import Trial
from beamlib.analysis.estimates.trials import admissible
from beamlib.analysis.estimates.weights import Loading, loading_of, sag_under
from beamlib.analysis.results import Frequencies, Table, figures, frequency_cells
from beamlib.analysis.statics import GRAVITY, ROUNDING, Curve, tidy
from beamlib.model.beam import Beam, layout_of

POOR = 0.1  # an estimate from the static deflection that is this much too high says so
TITLE = "Rayleigh's estimate"


@dataclass(frozen=True, eq=False, repr=False)
class RayleighEstimate(Frequencies[float]):
    """The result of ``rayleigh``. It shows as a table of its working.

    Attributes:
        beam: The beam.
        omega: The estimate, in rad/s. ``hz`` and ``rpm`` give it in other units.
        shape: The shape that was used, as a function of x: the static deflection in m, or your trial with its peak
            made 1. ``shape(x, derivative=2)`` is its curvature.
    """

    beam: Beam
    omega: float
    shape: Curve
    _working: Table
    _loading: Loading | None = None

    def table(self) -> Table:
        """The working, with the estimate beneath it."""
        return self._working


def rayleigh(beam: Beam, trial: Trial | None = None) -> RayleighEstimate:
    """Rayleigh's estimate of the first bending frequency, in Euler-Bernoulli theory. It is never too low.

    The quotient includes the beam's own mass, tapers, tension, springs, masses and their ``Id``.

    Args:
        beam: Any beam that is not free to move as a rigid body.
        trial: A guess at the first mode, of any size, as a function of x in m. Its deflection and slope must be
            continuous, and zero wherever the beam is held. With no trial, the static deflection is used, with each
            weight acting the way that the first mode moves there. So an overhang has its load reversed.

    Example:
        >>> import beamlib as bl
        >>> light = bl.Material(E=211e9, rho=0)
        >>> parts = [bl.Mass(0.35, 15), bl.Support(0.7), bl.Mass(1.0, 6)]
        >>> shaft = bl.Beam.uniform(1.0, bl.Section.circle(0.04), light, "pinned", "free", parts)
        >>> print(f"{bl.rayleigh(shaft).omega:.1f} rad/s")
        339.1 rad/s
        >>> rule = bl.Beam.uniform(1.0, bl.Section(A=1, I=1), bl.Material(E=1, rho=1), "clamped", "free")
        >>> print(f"{bl.rayleigh(rule, lambda x: x**2).omega ** 2:.3f}")
        20.000
    """
    beam = estimable(beam)
    return _from_weights(beam) if trial is None else _from_trial(beam, trial)


def in_three_units(omega: float) -> str:
    """The last line of an estimate's working."""
    return "ω = {} rad/s, which is {} Hz or {} rpm.".format(*map(figures, frequency_cells(omega)))


def _from_trial(beam: Beam, trial: Trial) -> RayleighEstimate:
    fitted = admissible(beam, trial, "trial")[0]
    peak = fitted.peak()[1]
    shape = Curve(beam, fitted.breaks, lambda x, derivative: fitted(x, derivative) / peak)
    terms = energies(beam, shape.breaks)
    above, below = (np.array([term.of(shape).item() for term in side]) for side in terms)
    top, bottom = math.fsum(above), math.fsum(below)
    if bottom < least_inertia(beam, terms.inertia):
        raise ValueError("trial moves none of this beam's mass, so it has no kinetic energy. Give one that does.")
    rows: list[list[object]] = [
        *([t.name, t.formula, v, ""] for t, v in zip(terms.stiffness, tidy(above, top), strict=True)),
        *([t.name, t.formula, "", v] for t, v in zip(terms.inertia, tidy(below, bottom), strict=True)),
        ["sum", "", top, bottom],
    ]
    omega = math.sqrt(top / bottom)
    note = f"ω² = {figures(top)} / {figures(bottom)}, so {in_three_units(omega)}"
    heads = ["part", "term", "stiffness (N/m)", "mass (kg)"]
    return RayleighEstimate(
        beam, omega, shape, Table(f"{TITLE}, from the trial with its peak made 1", heads, rows, note)
    )


def _from_weights(beam: Beam) -> RayleighEstimate:
    mode = modes(beam, 1)
    loading = loading_of(mode)
    shape, breaks = sag_under(mode, loading)
    terms = energies(beam, breaks)
    peak = abs(shape.peak()[1])
    rows = [_row(term, shape, loading, peak) for term in terms.inertia]
    work, inertia = math.fsum(row[4] for row in rows), math.fsum(row[5] for row in rows)
    omega = math.sqrt(1e3 * GRAVITY * work / inertia)  # the loads' work is the strain energy, the springs' included
    notes = [f"ω² = g Σmδ / Σmδ², so {in_three_units(omega)}"]
    if len(loading.nodes) or loading.masses.max() > 0:
        notes.append("Each load acts the way that the first mode moves, and δ is measured along it.")
    if layout_of(beam).Id.any():
        notes.append("An Id adds Id × slope² to Σmδ².")
    if loading.couples.any():
        notes.append("The first mode moves no weight, so each Id is loaded by a couple Id g/L.")
    if (excess := omega / mode.omega[0] - 1) > POOR:
        notes.append(f"This is {excess:.0%} above the exact answer: the static shape is a poor likeness of the mode.")
    heads = ["part", "load", "m (kg)", "δ (mm)", "mδ (kg mm)", "mδ² (kg mm²)"]
    listed = [*rows, ("sum", "", "", "", work, inertia)]
    table = Table(f"{TITLE}, from the static deflection", heads, listed, " ".join(notes))
    return RayleighEstimate(beam, omega, shape, table, loading)


def _row(term: Term, shape: Curve, loading: Loading, peak: float) -> tuple[str, str, object, object, float, float]:
    """One part's line of the working, with deflections in mm."""
    length = shape.beam.length
    motion = shape(term.x, term.derivative)
    motion = 1e3 * motion * (np.abs(motion) > ROUNDING * peak / length**term.derivative)
    if len(term.x) > 1:
        signs = loading.along(term.x)
    else:
        station = np.abs(layout_of(shape.beam).x - term.x).argmin()
        signs = (loading.couples if term.derivative else loading.masses)[[station]]
    work = float(term.weights @ (signs * motion)) / length**term.derivative
    inertia = float(term.weights @ motion**2)
    if term.derivative:
        return term.name, "couple" if signs[0] else "none", "", "", work, inertia
    ways = {-1: "down", 0: "none", 1: "up"}
    way = " and ".join(ways[int(sign)] for sign in np.unique(signs[term.weights > 0]))
    delta = "varies" if len(term.x) > 1 else float(motion[0] * (signs[0] or -1))
    return term.name, way, float(term.weights.sum()), delta, work, inertia
