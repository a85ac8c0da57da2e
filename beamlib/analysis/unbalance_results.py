"""What ``unbalance_response`` returns."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.balancing import angle_of, degrees
from beamlib.analysis.mode_set import titled
from beamlib.analysis.results import MOST_ROWS, Frequencies, Table, figures
from beamlib.analysis.statics import distinct
from beamlib.model import checks
from beamlib.model.beam import Beam, layout_of, points_on
from beamlib.model.checks import Array, Complex
from beamlib.model.units import RPM
from beamlib.ritz.shapes import Shapes

STILL = 1e-9  # an orbit below this fraction of the widest is shown as 0, with no phase


@dataclass(frozen=True, eq=False, repr=False)
class UnbalanceResponse(Frequencies[Array]):
    """The result of ``unbalance_response``. Every point of the shaft goes round a circle, in step with the spin.

    The methods take ``x`` in m, and give a row for each speed and a column for each point. Where the speed or ``x``
    was one plain number, that axis is left out.

    Attributes:
        beam: The rotor.
        speeds: The speeds of rotation, in rad/s.
        unbalances: A row of (place in m, kg m, angle in rad) for each unbalance.
        damping: The damping ratios of the lowest modes. The last serves all higher ones.
        theory: The beam theory that was used.
    """

    beam: Beam
    speeds: Array
    unbalances: Array
    damping: Array
    theory: str
    _one_speed: bool
    _shapes: Shapes
    _weights: Complex

    @property
    def omega(self) -> Array:  # type: ignore[override]
        """The frequencies of the whirl, which are the speeds. ``hz`` and ``rpm`` give them in other units."""
        return self.speeds

    @property
    def stations(self) -> Array:
        """The places of the ends, steps, attachments and unbalances, in m."""
        return distinct(self.beam, np.append(layout_of(self.beam).x, self.unbalances[:, 0]))

    def deflection(self, x: ArrayLike) -> Any:
        """The complex bow Z, in m. Its angle is measured from the rotor's mark, in the direction of spin."""
        return self._squeezed(self._field(x) * (self.speeds[:, None] > 0), x)

    def amplitude(self, x: ArrayLike) -> Any:
        """The radius of the orbit, in m. It is half of the peak-to-peak movement."""
        return np.abs(self.deflection(x))

    def lag(self, x: ArrayLike) -> Any:
        """How far the bow trails the rotor's mark, or an unbalance at angle 0: from 0 to 2π, in radians."""
        return self._squeezed(angle_of(self._field(x).conj()), x)

    def orbit(self, x: ArrayLike, points: int = 73) -> tuple[Array, Array]:
        """The two deflections of the centre line, in m, through one turn. Time is the last axis.

        The spin is from the first direction towards the second, and the mark starts along the first.
        """
        turn = np.exp(2j * np.pi * np.linspace(0, 1, checks.count("points", points, most=1000, least=2)))
        path = np.multiply.outer(self.deflection(x), turn)
        return path.real, path.imag

    def peak(self) -> tuple[float, float, float]:
        """The widest orbit at any of the speeds: its speed in rad/s, its place in m and its radius in m."""
        x = np.union1d(np.linspace(0, self.beam.length, 401), self.stations)
        sizes = np.atleast_2d(self.amplitude(x))
        i, j = np.unravel_index(np.argmax(sizes >= sizes.max() * (1 - STILL)), sizes.shape)
        return float(self.speeds[i]), float(x[j]), float(sizes[i, j])

    def table(self) -> Table:
        """At one speed, a row for each station. At many, a row for each speed, where the orbit is widest."""
        speed, at, widest = self.peak()
        ratios = ", ".join(f"{100 * ratio:g}%" for ratio in self.damping[:4]) + ", …" * (len(self.damping) > 4)
        if len(self.speeds) == 1:
            x, where, head = self.stations, f"{figures(speed / RPM)} rpm", "x (m)"
            names = [f"{place:.6g}" for place in x]
        else:
            x, where, head = np.array([at]), f"x = {at:.4g} m", "speed (rpm)"
            names = [figures(rpm) for rpm in self.rpm]
        rows = [
            [name, 1e6 * size, degrees(lag)] if size > STILL * widest else [name, 0.0, "–"]
            for name, size, lag in zip(names, self.amplitude(x).ravel(), self.lag(x).ravel(), strict=True)
        ]
        note = f"The widest orbit is {figures(1e6 * widest, 4)} µm in radius, at x = {at:.4g} m"
        note += f" and {figures(speed / RPM)} rpm" * (len(self.speeds) > 1) + f". Modal damping: {ratios}."
        if len(self.speeds) > MOST_ROWS:
            rows = [rows[i] for i in self._telling_rows(at)]
            note += f"\nThese are {len(rows)} of the {len(self.speeds):,} speeds, the peaks among them."
        title = titled(f"Unbalance response at {where}", self.theory)
        return Table(title, [head, "amplitude (µm)", "lag (°)"], rows, note, digits=4)

    def _telling_rows(self, at: float) -> np.ndarray:
        """Evenly spaced speeds, and those of the highest peaks."""
        size = self.amplitude(at)
        peaks = 1 + np.flatnonzero((size[1:-1] > size[:-2]) & (size[1:-1] > size[2:]))
        return np.union1d(spread(len(size), 11), peaks[np.argsort(-size[peaks])[:10]])

    def _field(self, x: ArrayLike) -> Complex:
        return self._weights @ self._shapes.deflection(points_on(self.beam, x))

    def _squeezed(self, values: np.ndarray, x: ArrayLike) -> Any:
        return values[0 if self._one_speed else slice(None), slice(None) if np.ndim(x) else 0]


def spread(count: int, most: int) -> np.ndarray:
    """Up to ``most`` evenly spaced indices into ``count`` things, with the first and the last."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))
