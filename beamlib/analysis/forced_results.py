"""The results of forced vibration: a point's motion against frequency, and the whole beam's at one frequency."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.results import Frequencies, Table, figures
from beamlib.analysis.statics import Curve, distinct, tidy
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array, Complex
from beamlib.ritz.shapes import Shapes

TABLE_STEPS = 8  # along the beam, in a steady shape's table


def phase_of(amplitudes: Complex) -> Array:
    """The phase in rad, from -3π/2 to π/2. The cut lies away from 0 and -π, where lightly damped motion dwells."""
    angle = np.angle(amplitudes + 0)  # adding zero turns -0 into 0
    return np.where(angle > np.pi / 2, angle - 2 * np.pi, angle)


def _cells(amplitudes: Complex, scale: float) -> list[tuple[float, str]]:
    """Each amplitude's size and phase, as a table shows them."""
    sizes = scale * np.abs(amplitudes)
    sizes, angles = tidy(sizes, sizes.max()), np.degrees(phase_of(amplitudes))
    return [(size, f"{angle if size else 0:z.1f}") for size, angle in zip(sizes, angles, strict=True)]


@dataclass(frozen=True, eq=False, repr=False)
class FrequencyResponse(Frequencies[Array]):
    """One point's steady motion, for a unit input at each of several frequencies.

    Attributes:
        beam: The beam.
        omega: The forcing frequencies in rad/s. ``hz`` and ``rpm`` give them in other units.
        H: The complex amplitude at each frequency.
        response_at: The point, in m.
        natural_omega: The beam's natural frequencies in rad/s, from mode 1 up to the highest of ``omega``.
    """

    beam: Beam
    omega: Array
    H: Complex
    response_at: float
    natural_omega: Array

    _unit: ClassVar[tuple[float, str]]  # the factor from SI for showing H, and the name of its unit then

    @property
    def amplitude(self) -> Array:
        """The size of ``H``."""
        return np.abs(self.H)

    @property
    def phase(self) -> Array:
        """The angle of ``H`` in rad, from -3π/2 to π/2. A lag is negative."""
        return phase_of(self.H)

    def table(self) -> Table:
        """Amplitude and phase at each frequency."""
        scale, unit = self._unit
        rows = [[w, f, *cells] for w, f, cells in zip(self.omega, self.hz, _cells(self.H, scale), strict=True)]
        return Table(self._title, ["ω (rad/s)", "f (Hz)", f"amplitude ({unit})", "phase (°)"], rows, digits=4)

    @property
    def _title(self) -> str:
        raise NotImplementedError


@dataclass(frozen=True, eq=False, repr=False)
class Receptance(FrequencyResponse):
    """The result of ``receptance``. ``H`` is in m/N, and ``amplitude`` and ``phase`` give it in polar form.

    Attributes:
        force_at: Where the force acts, in m.
    """

    force_at: float

    _unit = (1e6, "µm/N")

    @property
    def _title(self) -> str:
        return f"Receptance at x = {self.response_at:g} m, for a force at x = {self.force_at:g} m"


@dataclass(frozen=True, eq=False, repr=False)
class BaseResponse(FrequencyResponse):
    """The result of ``base_response``. ``H`` is the point's motion over the base's, and so its acceleration too.

    Attributes:
        relative: The motion measured from the base, over the base's own: ``H - 1``. This is what bends the beam.
    """

    relative: Complex

    _unit = (1.0, "m/m")

    @property
    def _title(self) -> str:
        return f"Transmissibility from the base to x = {self.response_at:g} m"


@dataclass(frozen=True, eq=False, repr=False)
class SteadyShape(Frequencies[float]):
    """The result of ``steady_shape``. Call it with x for the complex amplitude there, in m.

    Attributes:
        beam: The beam.
        omega: The forcing frequency in rad/s. ``hz`` and ``rpm`` give it in other units.
        force: Its place in m and its amplitude in N, or None.
        base: The amplitude of the base, in m.
    """

    beam: Beam
    omega: float
    force: tuple[float, float] | None
    base: float
    _modes_below: int
    _parts: Shapes  # the real and imaginary parts, measured from the base

    def __call__(self, x: ArrayLike, derivative: int = 0) -> Any:
        """The amplitude at ``x`` in m, with the base's own, or one of its first three derivatives along the beam."""
        real, imaginary = (self._part(i)(x, derivative) for i in (0, 1))
        return real + 1j * imaginary + self.base * (derivative == 0)

    def samples(self) -> Array:
        """Enough points to draw the shape, with the stations and the force among them."""
        return self._part(0).samples(40 * (2 + (self._modes_below + len(layout_of(self.beam).x)) // 4))

    def table(self) -> Table:
        """Amplitude and phase at even steps, at the stations and at the force."""
        x = distinct(self.beam, np.append(np.linspace(0, self.beam.length, TABLE_STEPS + 1), self._part(0).breaks))
        rows = [[f"{at:.6g}", *cells] for at, cells in zip(x, _cells(self(x), 1e3), strict=True)]
        return Table(
            f"Steady shape at {figures(self.hz, 4)} Hz", ["x (m)", "amplitude (mm)", "phase (°)"], rows, digits=4
        )

    def _part(self, i: int) -> Curve:
        breaks = distinct(self.beam, np.append(layout_of(self.beam).x, self.force[:1] if self.force else ()))
        return Curve(self.beam, breaks, lambda x, derivative: self._parts.deflection(x, derivative)[i])
