"""Two independent methods to check the exact solver against, and seeded random beams to check it on."""

import mpmath as mp
import numpy as np
from scipy.linalg import eigh

import beamlib as bl

ENDS = ["clamped", "pinned", "sliding", "free"]
UNIT = bl.Section(A=1, I=1), bl.Material(E=1, rho=1)
ZERO_AT = {"clamped": (0, 1), "pinned": (0, 2), "sliding": (1, 3), "free": (2, 3)}


def unit_beam(left, right, *attachments, length=1):
    return bl.Beam.uniform(length, *UNIT, left, right, attachments)


def random_beam(seed, spread=1.0):
    """Steps, masses, springs and supports. Their sizes range over ``spread`` decades either way."""
    rng = np.random.default_rng(seed)

    def size():
        return 10 ** rng.uniform(-spread, spread)

    segments = [
        bl.Segment(rng.uniform(0.2, 1), bl.Section(size(), size()), bl.Material(1, float(i == 0 or rng.random() > 0.2)))
        for i in range(rng.integers(1, 5))
    ]
    length = sum(segment.length for segment in segments)
    attachments = []
    for _ in range(rng.integers(0, 5)):
        at = rng.choice([0, length, rng.uniform(0, length), segments[0].length], p=[0.15, 0.15, 0.6, 0.1])
        kinds = [bl.Mass(at, size()), bl.Mass(at, size(), size() / 50), bl.Spring(at, 100 * size())]
        kinds += [bl.Spring(at, k_rot=size()), bl.Support(at)]
        attachments.append(kinds[rng.integers(5)])
    return bl.Beam(segments, str(rng.choice(ENDS)), str(rng.choice(ENDS)), attachments)


def cut(beam):
    """(start, end, EI, ρA) for each stretch between joints and attachments."""
    joints = np.cumsum([0, *(segment.length for segment in beam.segments)])
    x = np.sort([*joints, *(part.at for part in beam.attachments)])
    x = x[np.diff(x, prepend=-1) > 1e-12 * beam.length]
    segments = [beam.segments[np.searchsorted(joints, (a + b) / 2) - 1] for a, b in zip(x, x[1:], strict=False)]
    return [
        (a, b, s.material.E * s.section.I, s.material.rho * s.section.A)
        for a, b, s in zip(x, x[1:], segments, strict=False)
    ]


def parts_at(beam, x):
    return [part for part in beam.attachments if abs(part.at - x) <= 1e-12 * beam.length]


def transfer_determinant(beam, omega):
    """det[Z] from plain 4×4 transfer matrices, with a column for each support's reaction, in mpmath."""
    pieces, w2 = cut(beam), mp.mpf(omega) ** 2
    columns = [[mp.mpf(i == j) for i in range(4)] for j in range(4) if j not in ZERO_AT[beam.left]]
    pinned = []
    for x, piece in [*((p[0], p) for p in pieces), (pieces[-1][1], None)]:
        parts = parts_at(beam, x)
        for part in parts:
            for z in columns:
                z[3] += (getattr(part, "mass", 0) * w2 - getattr(part, "k", 0)) * z[0]
                z[2] += (getattr(part, "k_rot", 0) - getattr(part, "Id", 0) * w2) * z[1]
        end = beam.left if x == 0 else beam.right if piece is None else "free"
        if any(isinstance(part, bl.Support) for part in parts) and 0 not in ZERO_AT[end]:
            pinned.append([z[0] for z in columns])
            columns.append([0, 0, 0, mp.mpf(1)])
        if piece:
            l, EI = mp.mpf(piece[1]) - mp.mpf(piece[0]), mp.mpf(piece[2])
            fourth = piece[3] * w2 / EI
            V = [l**k / mp.factorial(k) for k in range(4)]
            if fourth:
                lam = mp.root(fourth, 4)
                c, s, ch, sh = mp.cos(lam * l), mp.sin(lam * l), mp.cosh(lam * l), mp.sinh(lam * l)
                V = [(ch + c) / 2, (sh + s) / (2 * lam), (ch - c) / (2 * lam**2), (sh - s) / (2 * lam**3)]
            scale = [1, 1, EI, EI]
            T = [[V[j - i] * (fourth if j < i else 1) * scale[i] / scale[j] for j in range(4)] for i in range(4)]
            columns = [[mp.fdot(row, z) for row in T] for z in columns]
    rows = [*pinned, *([z[d] for z in columns] for d in ZERO_AT[beam.right])]
    return mp.det(mp.matrix([row + [0] * (len(columns) - len(row)) for row in rows]))


def is_root(beam, omega, within, digits=80):
    with mp.workdps(digits):
        return transfer_determinant(beam, omega * (1 - within)) * transfer_determinant(beam, omega * (1 + within)) < 0


def finite_elements(beam, count, elements=80):
    """The lowest frequencies, rigid-body zeros included, from cubic Hermite elements."""
    cells = []
    for a, b, EI, rhoA in cut(beam):
        x = np.linspace(a, b, int(elements * (b - a) / beam.length) + 2)
        cells += [(start, end - start, EI, rhoA) for start, end in zip(x, x[1:], strict=False)]
    nodes = np.array([cell[0] for cell in cells] + [beam.length])
    K, M = np.zeros((2, 2 * len(nodes), 2 * len(nodes)))
    k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    m = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
    for i, (_, h, EI, rhoA) in enumerate(cells):
        scale, span = np.outer([1, h, 1, h], [1, h, 1, h]), slice(2 * i, 2 * i + 4)
        K[span, span] += EI / h**3 * k * scale
        M[span, span] += rhoA * h * m * scale
    held = [d for d in ZERO_AT[beam.left] if d < 2] + [len(K) - 2 + d for d in ZERO_AT[beam.right] if d < 2]
    for part in beam.attachments:
        i = 2 * np.abs(nodes - part.at).argmin()
        K[[i, i + 1], [i, i + 1]] += getattr(part, "k", 0), getattr(part, "k_rot", 0)
        M[[i, i + 1], [i, i + 1]] += getattr(part, "mass", 0), getattr(part, "Id", 0)
        held += [i] * isinstance(part, bl.Support)
    free = np.ix_(*[np.setdiff1d(np.arange(len(K)), held)] * 2)
    shift = 10.0
    return np.sqrt(np.abs(1 / eigh(M[free], (K + shift * M)[free], eigvals_only=True)[::-1][:count] - shift))


def gram(modes, panels=40):
    """The mass matrix of the shapes, rigid-body ones first, by Gauss's rule."""

    def shapes(x, derivative=0):
        return np.vstack([modes.rigid_shape(x, derivative), modes.shape(x, derivative)])

    nodes, weights = np.polynomial.legendre.leggauss(20)
    total = 0
    for a, b, _, rhoA in cut(modes.beam):
        h = (b - a) / panels
        Y = shapes((a + h * (np.arange(panels)[:, None] + (nodes + 1) / 2)).ravel())
        total = total + (Y * np.tile(weights, panels) * rhoA * h / 2) @ Y.T
    for part in modes.beam.attachments:
        if isinstance(part, bl.Mass):
            Y, slope = shapes(part.at), shapes(part.at, 1)
            total = total + part.mass * Y @ Y.T + part.Id * slope @ slope.T
    return total
