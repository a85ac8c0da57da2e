"""The Rayleigh-Ritz method: the best mixtures of several trial shapes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.estimates.energies import Reader, energies, estimable, integration_points, least_inertia
from beamlib.analysis.estimates.fitting import Trial
from beamlib.analysis.estimates.trials import admissible, geometric_conditions
from beamlib.analysis.results import FREQUENCY_HEADS, Frequencies, Table, frequency_cells
from beamlib.analysis.statics import tidy
from beamlib.model import checks
from beamlib.model.beam import Beam, points_on
from beamlib.model.checks import Array

MOST_TRIALS = 40
MOST_SHOWN = 5  # with more trials than this, the table leaves out the matrices and the coefficients
ALIKE = 1e-9  # a trial adds nothing if the earlier ones make up all but this fraction of it
MISS = 1e-4  # how far what it does add may miss a geometric condition, as a fraction of its size
MASSLESS = 1e-13  # a mixture whose 1/ω² is below this fraction of the largest moves no mass


@dataclass(frozen=True, eq=False, repr=False)
class RitzEstimate(Frequencies[Array]):
    """The result of ``rayleigh_ritz``. It shows its matrices, and then its frequencies.

    Attributes:
        beam: The beam.
        omega: The estimates in rad/s, ascending. Each is at or above the true frequency of the same number.
        K: The stiffness matrix, with a row and a column for each trial as it was given.
        M: The mass matrix, likewise.
        coefficients: A row for each mode, with the amount of each trial in it.
    """

    beam: Beam
    omega: Array
    K: Array
    M: Array
    coefficients: Array
    _field: Reader

    def __len__(self) -> int:
        return len(self.omega)

    def shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """The estimated modes at ``x`` in m, or a derivative: a row for each, orthonormal in the mass."""
        return self._field(points_on(self.beam, x), checks.derivative(derivative))

    def table(self) -> Table:
        """The frequencies, and each mode's coefficients as fractions of its largest."""
        shown = len(self.K) * (len(self.K) <= MOST_SHOWN)
        rows = [
            [r, *frequency_cells(omega), *tidy(c / c[np.abs(c).argmax()], 100)[:shown]]
            for r, (omega, c) in enumerate(zip(self.omega, self.coefficients, strict=True), 1)
        ]
        missing = len(self.K) - len(self)
        note = f"Of the {len(self.K)} mixtures, {missing} moved no mass, and gave no frequency." * bool(missing)
        heads = ["mode", *FREQUENCY_HEADS, *(f"c{j + 1}" for j in range(shown))]
        return Table("Rayleigh-Ritz estimates", heads, rows, note)

    def _tables(self) -> list[Table]:
        matrices = {"Stiffness matrix [K]": self.K, "Mass matrix [M]": self.M} if len(self.K) <= MOST_SHOWN else {}
        return [*(_matrix_table(title, matrix) for title, matrix in matrices.items()), self.table()]

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self._tables()))

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._tables())


def rayleigh_ritz(beam: Beam, trials: Iterable[Trial]) -> RitzEstimate:
    """Estimates of the lowest bending frequencies, in Euler-Bernoulli theory, from a mixture of trial shapes.

    There is one estimate for each trial, unless a massless beam has fewer modes than that.

    Args:
        beam: Any beam that is not free to move as a rigid body.
        trials: Up to 40 functions of x in m. Each must be fit for ``rayleigh``, and none a mixture of the others.

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(1.0, bl.Section(A=1, I=1), bl.Material(E=1, rho=1), "clamped", "free")
        >>> bl.rayleigh_ritz(rule, [lambda x: x**2, lambda x: x**3]).omega.round(3)
        array([ 3.533, 34.807])
    """
    from scipy import linalg

    beam = estimable(beam)
    fitted = [admissible(beam, trial, f"trials[{j}]") for j, trial in enumerate(_listed(trials))]
    scales, breaks = np.array([scale for _, scale in fitted]), np.concatenate([curve.breaks for curve, _ in fitted])

    def scaled(x: Array, derivative: int) -> Array:
        return np.array([curve(x, derivative) for curve, _ in fitted])

    # Trials such as powers of x look much alike, and their own matrices would lose most of their digits.
    x, dx = integration_points(beam, breaks)
    blend = _orthonormal(beam, scaled, x, dx)
    terms = energies(beam, breaks)
    K, M = (np.sum([term.of(lambda x, d: blend @ scaled(x, d)) for term in side], axis=0) for side in terms)
    if np.trace(M) < least_inertia(beam, terms.inertia):
        raise ValueError("trials move none of this beam's mass, so they have no kinetic energy. Add one that does.")
    flexibility, vectors = (part[..., ::-1] for part in linalg.eigh(M, K))
    moving = flexibility > MASSLESS * flexibility[0]
    amounts = (vectors[:, moving] / np.sqrt(flexibility[moving])).T @ blend
    shapes = amounts @ scaled(x, 0)
    start = np.argmax(np.abs(shapes) > 1e-7 * np.abs(shapes).max(axis=1, keepdims=True), axis=1)
    amounts *= np.sign(shapes[np.arange(len(shapes)), start])[:, None]
    with np.errstate(over="ignore", invalid="ignore"):
        K, M = (np.sum([term.of(scaled) for term in side], axis=0) * np.outer(scales, scales) for side in terms)
    return RitzEstimate(beam, flexibility[moving] ** -0.5, K, M, amounts / scales, lambda x, d: amounts @ scaled(x, d))


def _listed(trials: Iterable[Trial]) -> list[Trial]:
    if callable(trials):
        return [trials]
    if not checks.is_list(trials):
        raise TypeError(f"trials = {trials!r:.60} must be a list of functions, such as [lambda x: x**2].")
    cure = f"Give from 1 to {MOST_TRIALS} shapes."
    if not (listed := checks.listed("trials", trials, MOST_TRIALS, cure)):
        raise ValueError(f"trials is empty. {cure}")
    return listed


def _orthonormal(beam: Beam, trials: Reader, x: Array, dx: Array) -> Array:
    """Rows that blend the trials into shapes that are orthogonal along the beam, each with a mean square of 1."""
    values = trials(x, 0) * np.sqrt(dx / beam.length)
    triangle = np.linalg.qr(values.T, mode="r")
    alike = np.abs(np.diagonal(triangle)) < ALIKE
    if not alike.any():
        blend = np.linalg.inv(triangle).T
        sizes = [1, 1 / beam.length + np.abs(blend @ trials(x, 1)).max(axis=1)]
        for at, derivative, _ in geometric_conditions(beam):
            alike |= np.abs(blend @ trials(np.array([at]), derivative))[:, 0] > MISS * sizes[derivative]
    if alike.any():
        raise ValueError(
            f"trials[{alike.argmax()}] is a mixture of the trials before it, or too nearly so, and adds nothing. Leave "
            "it out. If a loop made them, fix its variable in each, as in [lambda x, p=p: x**p for p in (2, 3)]."
        )
    return blend


def _matrix_table(title: str, matrix: Array) -> Table:
    sizes = np.sqrt(np.abs(np.diagonal(matrix)))
    rows = np.where(np.abs(matrix) > 1e-10 * np.outer(sizes, sizes), matrix, 0.0)
    return Table(title, ["trial", *map(str, range(1, len(rows) + 1))], [[i, *row] for i, row in enumerate(rows, 1)])
