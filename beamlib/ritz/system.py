"""A beam on one mesh: its energies as quadratic forms, and the matrices K, M and G."""

from functools import cached_property

import numpy as np

from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.model.layout import SAME_PLACE
from beamlib.ritz import basis
from beamlib.ritz.basis import DEFLECTION, SHEAR, TILT
from beamlib.ritz.frame import build_frame
from beamlib.ritz.mesh import Element
from beamlib.ritz.shapes import Shapes
from beamlib.ritz.tapers import DEGREE

# A quadratic form, such as twice an energy: a matrix for each element, in that element's own coordinates, and one more
# for the right end of the beam. Forms can be added and scaled.
Form = Array


def strains_in(theory: str) -> int:
    """How many strains a theory has: curvature, and in Timoshenko's shear too."""
    return 2 if theory == "timoshenko" else 1


class System:
    """A beam's motion, described by a vector of ``size`` unknowns that already obeys its ends and supports.

    ``x``, ``dx``, ``EI``, ``rho_A``, ``rho_I`` and ``kappa_GA`` have a row for each element and a column for each
    integration point. ``rho_I`` is zero in Euler-Bernoulli theory.
    """

    def __init__(self, beam: Beam, theory: str, mesh: list[Element]) -> None:
        self.beam, self.layout, self.strains = beam, layout_of(beam), strains_in(theory)
        pieces = [self.layout.pieces[element.piece] for element in mesh]
        self.starts = np.array([p.start + e.start * p.length for p, e in zip(pieces, mesh, strict=True)])
        self.lengths = np.array([(e.end - e.start) * p.length for p, e in zip(pieces, mesh, strict=True)])
        self.orders = np.array([element.order for element in mesh])
        self.tapered = np.array([callable(piece.segment.section) for piece in pieces])
        self._stations = [i for i, element in enumerate(mesh) if element.start == 0] + [len(mesh)]
        self._order = int(self.orders.max())
        self._points = self._order + 2 + (DEGREE // 2 + 4) * bool(self.tapered.any())
        xi, weights = basis.gauss(self._points)
        self.x, self.dx = self.starts[:, None] + np.outer(self.lengths, xi), np.outer(self.lengths, weights)

        table = np.empty((4, *self.x.shape))
        for e, piece in enumerate(pieces):
            material = piece.segment.material
            E, rho, G = material.E, material.rho, material.G or 0.0
            sections = map(piece.section_at, self.x[e, : None if self.tapered[e] else 1].tolist())
            table[:, e].T[:] = [(E * s.I, rho * s.A, rho * s.I, (s.kappa or 0.0) * G * s.A) for s in sections]
        self.EI, self.rho_A, self.rho_I, self.kappa_GA = table
        self.rho_I *= theory != "euler-bernoulli"

        self._springs = self.at_nodes(np.array([self.layout.k, self.layout.k_rot]).T)
        held = self.at_nodes(np.array([self.layout.held_deflection, self.layout.held_slope]).T) > 0
        self.rigidity = (table[::3] @ weights).T[:, : self.strains]
        self.frame = build_frame(self.lengths, self.rigidity, np.where(held, np.inf, self._springs))
        _, self._framed, self._shared = self.frame.rows.shape
        # The terms past the first two move nothing outside their own element, and are unknowns as they stand.
        self._inner = (
            np.arange(self.strains * (self._order - 2)) < self.strains * np.append(self.orders - 2, 0)[:, None]
        )
        self.size = self._shared + int(self._inner.sum())

    def at_nodes(self, at_stations: Array) -> Array:
        """Values at the layout's stations, spread over the nodes with zeros between."""
        spread = np.zeros((len(self.starts) + 1, *at_stations.shape[1:]))
        spread[self._stations] = at_stations
        return spread

    def form(self, field: str, derivative: int, along: Array | float, at_stations: Array | None = None) -> Form:
        """∫ along · (a field's derivative)² dx, plus Σ at_stations · (the field)² for deflection or tilt."""
        shapes = self._basis(field, derivative)
        form = np.zeros((len(shapes) + 1, shapes.shape[2], shapes.shape[2]))
        form[:-1] = shapes.transpose(0, 2, 1) @ (shapes * (along * self.dx)[:, :, None])
        if at_stations is not None:
            which = int(field == TILT)
            form[self._stations, which, which] += at_stations
        return form

    @cached_property
    def elastic(self) -> Form:
        """Bending, shear and the springs."""
        form = self.form(TILT, 1, self.EI)
        form[:, (0, 1), (0, 1)] += self._springs
        return form + self.form(SHEAR, 0, self.kappa_GA) if self.strains == 2 else form

    @cached_property
    def stiffness(self) -> Form:
        """``elastic``, and the beam's tension."""
        return self.elastic + self.form(DEFLECTION, 1, self.beam.tension) if self.beam.tension else self.elastic

    @cached_property
    def mass(self) -> Form:
        """Translation and rotary inertia, of the beam and its masses."""
        return self.form(DEFLECTION, 0, self.rho_A, self.layout.mass) + self.form(TILT, 0, self.rho_I, self.layout.Id)

    @cached_property
    def gyroscopic(self) -> Form:
        """Polar inertia, of the masses and of a round shaft."""
        return self.form(TILT, 0, 2 * self.rho_I, self.layout.Ip)

    @property
    def rigid(self) -> int:
        """How many of the first unknowns are rigid-body modes. An axial force resists a tilt."""
        return self.frame.shifts + (self.frame.tilts and not self.beam.tension)

    def matrix(self, form: Form) -> Array:
        """A form's matrix in the unknowns: K from ``stiffness``, M from ``mass`` and G from ``gyroscopic``."""
        framed, shared, inner = self._framed, self._shared, self._inner
        products = form[:, :, :framed] @ self.frame.rows
        flat = len(form) * framed, shared
        matrix = np.zeros((self.size, self.size))
        matrix[:shared, :shared] = self.frame.rows.reshape(flat).T @ products[:, :framed].reshape(flat)
        matrix[shared:, :shared] = products[:, framed:][inner]
        matrix[:shared, shared:] = matrix[shared:, :shared].T
        e, i, j = np.nonzero(inner[:, :, None] & inner[:, None, :])
        number = shared - 1 + np.cumsum(inner).reshape(inner.shape)
        matrix[number[e, i], number[e, j]] = form[e, framed + i, framed + j]
        return matrix

    def local(self, vectors: Array) -> Array:
        """Each element's own coordinates, for each column of ``vectors``."""
        local = np.zeros((len(self._inner), 2 + self.strains * self._order, vectors.shape[1]), dtype=vectors.dtype)
        local[:, : self._framed] = self.frame.rows @ vectors[: self._shared]
        local[:, self._framed :][self._inner] = vectors[self._shared :]
        return local

    def between(self, form: Form, left: Array, right: Array | None = None) -> Array:
        """leftᵀ · matrix · right, summed element by element, which keeps digits that the matrix has lost."""
        first = self.local(left)
        second = form @ (first if right is None else self.local(right))
        rows = first.shape[0] * first.shape[1]
        return first.reshape(rows, -1).T @ second.reshape(rows, -1)

    def shapes(self, vectors: Array) -> Shapes:
        """The shapes that the columns of ``vectors`` describe."""
        return Shapes(self.starts, self.lengths, self.strains, self.local(vectors)[:-1])

    @cached_property
    def _unit_shapes(self) -> Shapes:
        """The shape of each unknown."""
        return self.shapes(np.eye(self.size))

    def point_loads(self, at: Array, field: str = DEFLECTION) -> Array:
        """The load vectors of a unit force (or, for ``TILT``, a unit couple) at each place, as columns.

        A load on a support goes straight to ground. Left in, it would give a shape made only of rounding.
        """
        layout, shapes = self.layout, self._unit_shapes
        held = layout.x[layout.held_slope if field == TILT else layout.held_deflection]
        grounded = (np.abs(at[:, None] - held) <= SAME_PLACE * self.beam.length).any(axis=1)
        return (shapes.rotation(at) if field == TILT else shapes.deflection(at)) * ~grounded

    def distributed(self, load: Array) -> Array:
        """The load vector of a force per unit length, given at the points ``x``."""
        local = np.einsum("epi,ep->ei", self._basis(DEFLECTION, 0), load * self.dx)
        shared = np.einsum("eiu,ei->u", self.frame.rows[:-1], local[:, : self._framed])
        return np.concatenate([shared, local[:, self._framed :][self._inner[:-1]]])

    def _basis(self, field: str, derivative: int) -> Array:
        powers = basis.length_powers(self._order, self.strains) - derivative - (field != DEFLECTION)
        table = basis.at_gauss(self._points, self._order, self.strains, field, derivative)
        return table * self.lengths[:, None, None] ** powers
