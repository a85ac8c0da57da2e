"""The four-step method, laid open: the end conditions, [Z], its determinant, and the constants of the shape."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.determinant import Determinant, FrequencyEquation, Mathematics, definitions
from beamlib.analysis.end_conditions import Condition, beam_from, conditions_of, plain
from beamlib.analysis.results import figures
from beamlib.model import checks
from beamlib.model.beam import Beam, points_on
from beamlib.model.checks import Array

LARGEST = 30.0  # past this λL, sinh and cosh swamp the shape in rounding errors
FUNCTIONS = [r"\sin", r"\cos", r"\sinh", r"\cosh"]
# Derivative d of function i, divided by λᵈ, is SIGNS[d][i] times function i, or times its partner if d is odd.
SIGNS = [(1, 1, 1, 1), (1, -1, 1, 1), (-1, -1, 1, 1), (-1, 1, 1, 1)]


def boundary_matrix(left: Beam | str, right: str | None = None) -> "BoundaryMatrix":
    """[Z], the matrix of the four end conditions in the constants C₁ to C₄.

    Args:
        left: The name of the left end. Or a uniform ``Beam``, which may have masses and springs at its ends.
        right: The name of the right end, when ``left`` is a name.

    Example:
        >>> import beamlib as bl
        >>> Z = bl.boundary_matrix("clamped", "free")
        >>> Z.determinant
        det[Z] = 2λ⁶ (1 + cos λL cosh λL)
        >>> Z.constants(mode=1)
        λL = 1.8751
        Y(x) = 1.0000 sin λx
        − 1.3622 cos λx
        − 1.0000 sinh λx
        + 1.3622 cosh λx
    """
    return BoundaryMatrix(beam_from(left, right))


def frequency_equation(left: Beam | str, right: str | None = None) -> FrequencyEquation:
    """The frequency equation, det[Z] = 0. The arguments are those of ``boundary_matrix``.

    Example:
        >>> import beamlib as bl
        >>> equation = bl.frequency_equation("clamped", "pinned")
        >>> equation
        tan λL = tanh λL
        >>> equation.roots(4).round(3)
        array([ 3.927,  7.069, 10.21 , 13.352])
    """
    return FrequencyEquation(beam_from(left, right))


@dataclass(frozen=True, repr=False)
class BoundaryMatrix(Mathematics):
    """[Z] in symbols, from ``boundary_matrix``. ε stands for an end's mass and spring, and η for its Id and k_rot."""

    beam: Beam

    @property
    def determinant(self) -> Determinant:
        """det[Z] in closed form."""
        return Determinant(self.beam)

    def at(self, lambda_L: float) -> "NumericMatrix":
        """[Z] in numbers at this λL, which need not be a root."""
        lambda_L = checks.positive("lambda_L", lambda_L)
        if lambda_L > LARGEST:
            raise ValueError(
                f"λL = {lambda_L:g} is past the limit of {LARGEST:g}, where sinh and cosh swamp the shape in rounding "
                "errors. Use bl.modes, which has no such limit."
            )
        return NumericMatrix(self.beam, lambda_L)

    def constants(self, mode: int) -> "Constants":
        """C₁ to C₄ for this mode, counting the elastic modes from 1."""
        return self.at(FrequencyEquation(self.beam).roots(checks.count("mode", mode, most=10))[-1]).constants

    def _cells(self) -> list[list[str]]:
        return [[_symbolic(condition, i) for i in range(4)] for condition in conditions_of(self.beam)]

    def _lines(self) -> list[str]:
        return [f"[Z] = {_bmatrix(self._cells())}", *definitions(conditions_of(self.beam))]

    def __repr__(self) -> str:
        return "\n".join([_grid(self._cells()), *map(plain, self._lines()[1:])])


@dataclass(frozen=True, repr=False)
class NumericMatrix(Mathematics):
    """[Z] at one λL, with each row divided by its power of λ. It comes from ``BoundaryMatrix.at``."""

    beam: Beam
    lambda_L: float

    @property
    def values(self) -> Array:
        """The 4×4 array."""
        rows = []
        for c in conditions_of(self.beam):
            x = np.array(self.lambda_L * c.at_right)
            load = c.sign * c.load(np.array(self.lambda_L)) if c.load else 0.0
            rows.append(_four(x, c.derivative) + load * _four(x, 3 - c.derivative))
        return np.array(rows) + 0.0

    @property
    def determinant(self) -> float:
        """The determinant of ``values``, which is zero at a root."""
        return float(Determinant(self.beam)(self.lambda_L))

    @property
    def constants(self) -> "Constants":
        """The constants that meet the first three conditions. At a root they meet the fourth as well.

        The first one that is not zero is scaled to 1.
        """
        three = self.values[:3]
        cofactors = np.array([(-1) ** i * np.linalg.det(np.delete(three, i, axis=1)) for i in range(4)])
        first = np.flatnonzero(np.abs(cofactors) > 1e-14 * np.abs(cofactors).max())[0]
        return Constants(self.beam, self.lambda_L, cofactors / cofactors[first] + 0.0)

    def _cells(self) -> list[list[str]]:
        return [[_number(value, 4) for value in row] for row in self.values]

    def _lines(self) -> list[str]:
        return [rf"\lambda L = {figures(self.lambda_L)}", f"[Z] = {_bmatrix(self._cells())}"]

    def __repr__(self) -> str:
        return f"{plain(self._lines()[0])}\n{_grid(self._cells())}"


@dataclass(frozen=True, eq=False, repr=False)
class Constants(Mathematics):
    """C₁ to C₄ in Y = C₁ sin λx + C₂ cos λx + C₃ sinh λx + C₄ cosh λx, as the array ``values``."""

    beam: Beam
    lambda_L: float
    values: Array

    def shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """Y at the points ``x``, or one of its first three derivatives. Given only its ends, a beam is 1 m long."""
        wavenumber = self.lambda_L / self.beam.length
        derivative = checks.derivative(derivative)
        return wavenumber**derivative * _four(wavenumber * points_on(self.beam, x), derivative) @ self.values

    def _lines(self) -> list[str]:
        first, *rest = [
            (C, rf"{figures(abs(C))}\,{name} \lambda x")
            for C, name in zip(self.values, FUNCTIONS, strict=True)
            if abs(C) * (np.cosh(self.lambda_L) if name.endswith("h") else 1) > 1e-10
        ]
        later = [rf"\quad {'+' if C > 0 else '-'} {term}" for C, term in rest]
        return [rf"\lambda L = {figures(self.lambda_L)}", f"Y(x) = {first[1]}", *later]


def _four(x: Array, derivative: int) -> Array:
    """A derivative of sin, cos, sinh and cosh at x, along the last axis."""
    values = [np.sin(x), np.cos(x), np.sinh(x), np.cosh(x)]
    return np.stack([SIGNS[derivative][i] * values[i ^ derivative % 2] for i in range(4)], axis=-1)


def _symbolic(condition: Condition, i: int) -> str:
    """The entry of [Z] in this condition's row and column i."""
    d, load = condition.derivative, condition.load
    parts = [(d, 1, ""), *([(3 - d, condition.sign, load.symbol)] if load else [])]
    terms = []
    for derivative, sign, symbol in parts:
        function = i ^ derivative % 2
        if condition.at_right or function % 2:  # at x = 0 the sines vanish, and the cosines are 1
            text = rf"{symbol} {FUNCTIONS[function]} \lambda L" if condition.at_right else symbol
            terms.append((sign * SIGNS[derivative][i], text.strip()))
    if not terms:
        return "0"
    (lead, body), power = terms[0], ("", r"\lambda", r"\lambda^2", r"\lambda^3")[d]
    if len(terms) == 2:
        body = f"({body} {'+' if terms[1][0] == lead else '-'} {terms[1][1]})"
    return "-" * (lead < 0) + (f"{power} {body}".strip() or "1")


def _number(value: float, digits: int) -> str:
    """A matrix entry. What is only rounding error, such as sin π, shows as zero."""
    value = round(float(value), 9) + 0.0
    return f"{value:.0f}" if value.is_integer() or abs(value) > 10**digits else f"{value:.{digits}g}"


def _bmatrix(cells: list[list[str]]) -> str:
    return r"\begin{bmatrix}" + r" \\ ".join(" & ".join(row) for row in cells) + r"\end{bmatrix}"


def _grid(cells: list[list[str]]) -> str:
    texts = [[plain(cell) for cell in row] for row in cells]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return "\n".join(f"[ {'  '.join(t.rjust(w) for t, w in zip(row, widths, strict=True))} ]" for row in texts)
