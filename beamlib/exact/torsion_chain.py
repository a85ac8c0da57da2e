"""A shaft as torsion sees it: a chain of links, with a disk and a spring to ground at each station.

A link's transfer matrix carries the twist Θ and the torque Q from its left end to its right. For a uniform link of
flexibility F = l/GJ and inertia M = ρJp l, with the phase φ = βl = ω√(FM), it is

    [ cos φ              F sin φ / φ ]
    [ -ω²M sin φ / φ     cos φ       ]

which needs no special case for a link that is massless or very short.
"""

import math
from functools import partial

import numpy as np

from beamlib.exact.torsion_taper import Cell, Tapers, cut
from beamlib.model.beam import Beam, layout_of
from beamlib.model.checks import Array
from beamlib.model.layout import SAME_PLACE, Piece

FIRST_CELLS = 8  # a taper as long as the shaft is sampled in at least this many cells


def properties(beam: Beam, piece: Piece, fraction: float) -> tuple[float, float]:
    """Flexibility f = 1/GJ and inertia m = ρJp, each per unit length, at a fraction of a piece.

    Twist winds the fibres into helices, which a tension P tries to straighten. That adds P Jp/A to GJ.
    """
    section, material = piece.section_at(piece.start + fraction * piece.length), piece.segment.material
    if material.G is None:
        raise _missing(beam, piece, "material has no shear modulus G", "Give bl.Material(E, rho, G=...), in Pa.")
    if section.J is None:
        cure = "Give bl.Section(A, I, J=...), in m⁴, or use bl.Section.circle, tube or rectangle."
        raise _missing(beam, piece, "section has no torsion constant J", cure)
    if section.polar is None and (material.rho or beam.tension):
        cure = "Give bl.Section(A, I, J, polar=...), in m⁴: the sum of the second moments about the two axes."
        raise _missing(beam, piece, "section is not round (J is not 2I) and has no polar moment of area", cure)
    polar = section.polar or 0.0
    stiffness = material.G * section.J + beam.tension * polar / section.A
    if stiffness <= 0:
        raise ValueError(
            f"tension = {beam.tension:g} N buckles the shaft in torsion, as does any compression beyond "
            f"{material.G * section.J * section.A / polar:.5g} N. Give a smaller load."
        )
    return 1 / stiffness, material.rho * polar


def _missing(beam: Beam, piece: Piece, lack: str, cure: str) -> ValueError:
    return ValueError(
        f"segments[{beam.segments.index(piece.segment)}] cannot be analysed in torsion: its {lack}. {cure}"
    )


class Chain:
    """The links and stations of a shaft. A uniform piece is one link; a taper is several, good up to ``top`` rad/s.

    Attributes:
        x, Ip, k: Position, inertia and spring to ground of each station. A fixed end needs neither of the last two.
        length, flexibility, inertia: Of each link.
        cell: Each link's place in ``tapers``, or -1 if it is uniform.
    """

    def __init__(self, beam: Beam, fixed: tuple[bool, bool], top: float = 0.0) -> None:
        layout = layout_of(beam)
        links: list[tuple[float, ...]] = []
        stations = []
        cells: list[Cell] = []
        for piece in layout.pieces:
            stations.append(len(links))
            if not callable(piece.segment.section):
                links.append((piece.start, piece.length, *properties(beam, piece, 0.0), -1))
                continue
            least = math.ceil(FIRST_CELLS * piece.length / beam.length)
            for cell in cut(partial(properties, beam, piece), piece.length, top, least):
                links.append((piece.start + cell.start * piece.length, cell.width * piece.length, 0, 0, len(cells)))
                cells.append(cell)
        start, self.length, f, m, place = np.array(links).T
        self.fixed, self.x, self.cell = fixed, np.append(start, layout.x[-1]), place.astype(int)
        self.flexibility, self.inertia, self.tapered = f * self.length, m * self.length, self.cell >= 0
        self.tapers = Tapers(cells, self.length[self.tapered], top or 1.0) if cells else None
        if self.tapers:
            self.flexibility[self.tapered], self.inertia[self.tapered] = self.tapers.flexibility, self.tapers.inertia
        self.time = np.sqrt(self.flexibility * self.inertia)  # that a wave takes to cross each link

        self.Ip, self.k = lumps = np.zeros((2, len(self.x)))
        lumps[:, [*stations, -1]] = layout.Ip, layout.k_torsion
        lumps[:, [0, -1]] *= np.logical_not(fixed)
        self.rigid = int(not (any(fixed) or self.k.any()))
        self.whole_inertia = float(self.inertia.sum() + self.Ip.sum())

    def locate(self, x: Array) -> tuple[np.ndarray, Array]:
        """The link that holds each point, and the fraction of it. A station belongs to the link on its right."""
        link = np.searchsorted(self.x[1:-1], x + SAME_PLACE * self.x[-1], side="right")
        return link, np.clip((x - self.x[link]) / self.length[link], 0, 1)

    def transfer(self, omega: Array) -> Array:
        """Each link's transfer matrix: (2, 2, link, frequency)."""
        matrices = _uniform(self.flexibility, self.inertia, self.time, omega)
        if self.tapers:
            matrices[:, :, self.tapered] = self.tapers.transfer(omega)
        return matrices

    def transfer_to(self, link: np.ndarray, s: Array, omega: Array) -> Array:
        """The transfer matrix across the first fraction ``s`` of each ``link``: (2, 2, place, frequency)."""
        matrices = _uniform(self.flexibility[link] * s, self.inertia[link] * s, self.time[link] * s, omega)
        if self.tapers:
            inside = self.tapered[link] & (s > 0)
            matrices[:, :, inside] = self.tapers.transfer_to(self.cell[link[inside]], s[inside], omega)
        return matrices

    def inertia_matrix(self, omega: Array) -> Array:
        """∫m Θ₁², ∫m Θ₁Θ₂ and ∫m Θ₂² on each link, where Θ₁ starts from unit twist and Θ₂ from unit torque."""
        phase, F, M = np.outer(self.time, omega), self.flexibility[:, None], self.inertia[:, None]
        twice, z = _sinc(2 * phase), np.minimum(phase, 1) ** 2
        series = 1 / 3 - z / 15 + 2 * z**2 / 315 - z**3 / 2835 + 2 * z**4 / 155925
        last = np.where(phase < 0.1, series, (1 - twice) / (2 * np.maximum(phase, 0.1) ** 2))
        matrices = np.array([M * (1 + twice) / 2, M * F * _sinc(phase) ** 2 / 2, M * F * F * last])
        if self.tapers:
            matrices[:, self.tapered] = self.tapers.inertia_matrix(omega)
        return matrices

    def profile(self, link: np.ndarray, s: Array, derivative: int = 0) -> Array:
        """f and m at the fraction ``s`` of each ``link``, or their derivatives along the shaft."""
        values = np.array([self.flexibility[link], self.inertia[link]]) / self.length[link] * (derivative == 0)
        if self.tapers:
            inside = self.tapered[link]
            values[:, inside] = self.tapers.profile(self.cell[link[inside]], s[inside], derivative)
        return values


def carry(matrices: Array, stations: Array, fixed: bool) -> tuple[Array, Array]:
    """Carry (Θ, Q) from one end of a chain to the other. ``stations`` holds k - ω²Ip for each.

    Returns the state just past each station, scaled so that nothing overflows, and the logarithm of its scale.
    """
    states, sizes = np.empty((len(stations), 2, stations.shape[1])), np.ones(stations.shape)
    states[0, 0], states[0, 1] = (0.0, 1.0) if fixed else (1.0, stations[0])
    for i in range(1, len(stations)):
        link, before, state = matrices[:, :, i - 1], states[i - 1], states[i]
        np.add(link[:, 0] * before[0], link[:, 1] * before[1], out=state)
        state[1] += stations[i] * state[0]
        state /= np.hypot(state[0], state[1], out=sizes[i])
    return states.swapaxes(0, 1), np.cumsum(np.log(sizes), axis=0)


def _uniform(F: Array, M: Array, time: Array, omega: Array) -> Array:
    phase = time[:, None] * omega
    cos, sinc = np.cos(phase), _sinc(phase)
    return np.array([[cos, F[:, None] * sinc], [-(omega**2) * M[:, None] * sinc, cos]])


def _sinc(phase: Array) -> Array:
    phase = np.maximum(phase, 1e-30)
    return np.sin(phase) / phase
