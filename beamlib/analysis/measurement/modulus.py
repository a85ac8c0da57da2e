"""``youngs_modulus``: the stiffness that makes a model of the cantilever ring as the real one did."""

import math
from dataclasses import dataclass

import numpy as np

from beamlib.analysis.measurement.aliasing import folded
from beamlib.analysis.measurement.damping import RingDown, plus_minus
from beamlib.analysis.measurement.recording import footnote, warn
from beamlib.analysis.results import Result, Table
from beamlib.model import checks
from beamlib.model.attachments import Attachment, Mass, Spring
from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.model.material import Material
from beamlib.model.section import Section

Measured = float | tuple[float, float]  # a value, or a value and its standard uncertainty

UNITS = {"omega": "rad/s", "length": "m", "width": "m", "thickness": "m", "density": "kg/m³"}
UNITS |= {"sensor_mass": "kg", "sensor_from_tip": "m", "sensor_Id": "kg m²", "clamp": "N m/rad"}
TRIAL_E = 100e9
SOLIDS = (1e8, 1.3e12)  # Pa: from soft plastics to diamond


@dataclass(frozen=True, eq=False, repr=False)
class Modulus(Result):
    """Young's modulus with its budget of uncertainty, from ``youngs_modulus``.

    Attributes:
        E: In Pa.
        uncertainty: Its standard uncertainty, in Pa.
        budget: For each quantity, the standard uncertainty that it alone gives E, in Pa.
        powers: For each quantity x, the power p for which E changes as x to the p near the measured value.
        measured: Each quantity's value and standard uncertainty.
        beam: The model of the bar, with this modulus.
        warnings: What may spoil the result.
    """

    E: float
    uncertainty: float
    budget: dict[str, float]
    powers: dict[str, float]
    measured: dict[str, tuple[float, float]]
    beam: Beam
    warnings: tuple[str, ...]

    def table(self) -> Table:
        """The budget, with the largest contribution first."""
        rows = [
            [f"{name} ({UNITS[name]})", f"{value:.5g} ± {spread:.2g}", f"{self.powers[name]:+.2f}", f"{share:.2f}"]
            for name in sorted(self.budget, key=lambda name: -self.budget[name])
            for (value, spread), share in [(self.measured[name], 100 * self.budget[name] / self.E)]
            if spread
        ]
        notes = [f"Together, in quadrature: {100 * self.uncertainty / self.E:.2f}%. ± is one standard uncertainty."]
        if exact := [name for name, (value, spread) in self.measured.items() if value and not spread]:
            notes.append(f"Taken as exact: {', '.join(exact)}.")
        if "clamp" not in self.measured:
            notes.append("The clamp is taken as rigid. If it gives, the true E is higher.")
        title = f"E = {plus_minus(self.E / 1e9, self.uncertainty / 1e9) if self.uncertainty else f'{self.E / 1e9:.4g}'}"
        heads = ["quantity", "value", "power", "effect on E (%)"]
        return Table(f"{title} GPa", heads, rows, footnote(notes, self.warnings))


def youngs_modulus(
    omega: RingDown | Measured,
    *,
    length: Measured,
    width: Measured,
    thickness: Measured,
    density: Measured,
    sensor_mass: Measured = 0,
    sensor_from_tip: Measured = 0,
    sensor_Id: Measured = 0,
    clamp: Measured | None = None,
    mode: int = 1,
) -> Modulus:
    """Young's modulus of a flat, level cantilever from one of its natural frequencies, with its uncertainty.

    Give each quantity as a number, or as a pair (value, standard uncertainty). The uncertainties are taken as
    independent, and carried through the Euler-Bernoulli model to first order. A bar that hangs or stands is stiffened
    or softened by weight, which this model leaves out.

    Args:
        omega: The result of ``ring_down``, or a natural frequency in rad/s.
        length: From the clamp to the tip, in m.
        width: In m.
        thickness: In the direction of bending, in m.
        density: In kg/m³.
        sensor_mass: The mass of the phone or other sensor, in kg.
        sensor_from_tip: From the tip back to the sensor's centre, in m.
        sensor_Id: The sensor's moment of inertia as it tilts with the bar, in kg m².
        clamp: The clamp's stiffness against slope, in N m/rad. The default is a rigid clamp.
        mode: Which mode the frequency belongs to, counting from 1.

    Returns:
        ``E`` and ``uncertainty`` in Pa, each quantity's part in that as ``budget``, and the model as ``beam``.

    Example:
        >>> import beamlib as bl
        >>> bar = dict(length=(0.8, 0.001), width=0.04, thickness=(0.005, 1e-5), density=7850)
        >>> found = bl.youngs_modulus(bl.from_hz(6.45), **bar)
        >>> print(f"{found.E / 1e9:.1f} ± {found.uncertainty / 1e9:.1f} GPa")
        205.0 ± 1.3 GPa
    """
    mode = checks.count("mode", mode, most=20)
    given = {"omega": _peak(omega, mode) if isinstance(omega, RingDown) else omega}
    given |= {"length": length, "width": width, "thickness": thickness, "density": density}
    given |= {"sensor_mass": sensor_mass, "sensor_from_tip": sensor_from_tip, "sensor_Id": sensor_Id}
    given |= {} if clamp is None else {"clamp": clamp}
    measured = {name: _value_and_spread(name, quantity) for name, quantity in given.items()}
    values = {name: value for name, (value, _) in measured.items()}
    if values["sensor_from_tip"] >= 0.999 * values["length"]:
        raise ValueError(f"sensor_from_tip = {values['sensor_from_tip']:g} m is off the bar. Make it less than length.")

    E = _solve(values, mode)
    budget, powers = {}, {}
    for name, (value, spread) in measured.items():
        step = 1e-5 * (value or spread)
        slope = (_solve(values | {name: value + step}, mode) - E) / step if step else 0.0
        budget[name], powers[name] = abs(slope) * spread, slope * value / E
    beam = _cantilever(values, E)
    cautions = _doubts(omega, beam, mode)
    warn(cautions)
    inherited = omega.warnings if isinstance(omega, RingDown) else ()
    return Modulus(E, math.hypot(*budget.values()), budget, powers, measured, beam, (*inherited, *cautions))


def _peak(found: RingDown, mode: int) -> tuple[float, float]:
    """The peak that a model named as this mode, or else the one in this place from the lowest."""
    numbers = found.spectrum.mode_numbers or range(1, len(found.omega) + 1)
    if mode not in numbers:
        listing = ", ".join(
            f"{label} at {hz:.4g} Hz" for label, hz in zip(found.spectrum.labels(), found.hz, strict=True)
        )
        raise ValueError(f"mode = {mode} is not among the peaks: {listing}. Choose another, or give omega in rad/s.")
    i = numbers.index(mode)
    return float(found.omega[i]), float(found.omega_uncertainty[i])


def _value_and_spread(name: str, quantity: object) -> tuple[float, float]:
    value, spread = quantity if isinstance(quantity, tuple | list) and len(quantity) == 2 else (quantity, 0)
    may_be_zero = name.startswith("sensor")
    value = (checks.non_negative if may_be_zero else checks.positive)(name, value, UNITS[name])
    spread = checks.non_negative(f"The uncertainty of {name}", spread, UNITS[name])
    if spread >= value and not may_be_zero:
        raise ValueError(f"{name} = {value:g} ± {spread:g} is all uncertainty. Give both numbers in {UNITS[name]}.")
    return value, spread


def _cantilever(values: dict[str, float], E: float) -> Beam:
    length, section = values["length"], Section.rectangle(values["width"], values["thickness"])
    parts: list[Attachment] = [Mass(length - values["sensor_from_tip"], values["sensor_mass"], values["sensor_Id"])]
    parts += [Spring(0, k_rot=values["clamp"])] if "clamp" in values else []
    root = "pinned" if "clamp" in values else "clamped"
    return Beam.uniform(length, section, Material(E, values["density"]), root, "free", parts)


def _omega(beam: Beam, n: int) -> Array:
    from beamlib.analysis.bending import modes

    return modes(beam, n).omega


def _solve(values: dict[str, float], mode: int) -> float:
    """With a rigid clamp, ω² is in proportion to E. A clamp that gives needs a higher E, which is searched for."""
    from scipy.optimize import brentq

    def excess(log_E: float, bar: dict[str, float]) -> float:
        return 2 * math.log(_omega(_cantilever(bar, math.exp(log_E)), mode)[-1] / bar["omega"])

    rigid = {name: value for name, value in values.items() if name != "clamp"}
    least = math.log(TRIAL_E) - excess(math.log(TRIAL_E), rigid)
    if "clamp" not in values:
        return math.exp(least)
    if excess(least + 5, values) < 0:
        raise ValueError(
            f"clamp = {values['clamp']:g} N m/rad is too soft for any bar to ring at {values['omega']:.4g} rad/s. "
            "Check its unit, or leave it out for a rigid clamp."
        )
    return math.exp(brentq(excess, least - 1e-6, least + 5, args=(values,), xtol=1e-13))


def _doubts(omega: RingDown | Measured, beam: Beam, mode: int) -> list[str]:
    """Does the answer make sense, and does it explain the recording's other peaks?"""
    doubts, E, section = [], beam.segments[0].material.E, beam.segments[0].section_at(0)
    if not SOLIDS[0] < E < SOLIDS[1]:
        doubts.append(f"no usual solid has E = {E / 1e9:.3g} GPa. Give sizes in m, and omega in rad/s: bl.from_hz(f).")
    if beam.length < 20 * mode * math.sqrt(12 * section.I / section.A):
        doubts.append("the bar is too thick for Euler-Bernoulli theory in this mode, so E is low. Use a longer one.")
    if isinstance(omega, RingDown) and len(omega.omega) > 1:
        model = _omega(beam, mode + len(omega.omega) + 2) / (2 * math.pi)
        explained = np.abs(omega.hz[:, None] / model - 1).min(axis=1) < 0.06
        if explained.sum() < 2 or (omega.spectrum.mode_numbers is None and not explained[:mode].all()):
            shows = ", ".join(f"{hz:.3g}" for hz in folded(model[:3], omega.spectrum.recording.rate))
            doubts.append(
                f"with this E the first modes would show at {shows} Hz, which does not explain the other peaks. "
                f"The peak taken for mode {mode} may be an alias or another mode. Give ring_down a rough beam=."
            )
    return doubts
