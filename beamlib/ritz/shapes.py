"""Deflected shapes of a beam, to be read at any point."""

from dataclasses import dataclass

import numpy as np

from beamlib.model.checks import Array
from beamlib.model.layout import SAME_PLACE
from beamlib.ritz import basis


@dataclass(frozen=True, eq=False)
class Shapes:
    """Several shapes. ``local[e, :, r]`` holds the coordinates of shape r on the element at ``starts[e]``."""

    starts: Array
    lengths: Array
    strains: int
    local: Array

    def deflection(self, x: Array, derivative: int = 0) -> Array:
        """y or a derivative at the points ``x``: a row for each shape. At a jump, this is the right-hand limit."""
        return self._read(basis.DEFLECTION, x, derivative)

    def rotation(self, x: Array, derivative: int = 0) -> Array:
        """The sections' tilt ψ, or a derivative. In every theory the bending moment is EIψ′."""
        return self._read(basis.TILT, x, derivative)

    def _read(self, field: str, x: Array, derivative: int) -> Array:
        order = (self.local.shape[1] - 2) // self.strains
        series = basis.series(order, self.strains, field, derivative)
        powers = basis.length_powers(order, self.strains) - derivative - (field == basis.TILT)
        owner = np.searchsorted(self.starts[1:], x + SAME_PLACE * self.lengths.sum(), side="right")
        xi = np.clip((x - self.starts[owner]) / self.lengths[owner], 0, 1)
        polynomials = basis.values(series, xi)
        polynomials[xi == 0, 2:] *= derivative > 0  # the strains have not yet moved anything, so a held node reads 0
        result = np.empty((self.local.shape[2], len(x)), dtype=self.local.dtype)
        for e in np.unique(owner):
            here = owner == e
            result[:, here] = ((polynomials[here] * self.lengths[e] ** powers) @ self.local[e]).T
        return result
