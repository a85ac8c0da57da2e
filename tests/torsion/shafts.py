"""Shafts and independent checks that the tests of torsion share."""

import numpy as np

import beamlib as bl
from beamlib.model.beam import layout_of

G, RHO = 81e9, 7850
C = np.sqrt(G / RHO)
ROUND = bl.Section.circle(0.03)
LIGHT = bl.Material(E=210e9, rho=0, G=G)
GJ, RHO_J = G * np.pi * 0.03**4 / 32, RHO * np.pi * 0.03**4 / 32


def shaft(length, *attachments, section=ROUND, material=bl.STEEL, tension=0):
    return bl.Beam.uniform(length, section, material, "pinned", "pinned", attachments, tension)


def disk(at, Ip):
    return bl.Mass(at, 0, Ip=Ip)


def random_shaft(seed, decades=2):
    """Steps, massless lengths, disks and springs, with a pair of ends."""
    rng = np.random.default_rng(seed)
    materials = rng.permutation([bl.STEEL, *rng.choice([bl.ALUMINIUM, LIGHT], rng.integers(0, 4))])
    segments = [bl.Segment(rng.uniform(0.1, 1), bl.Section.circle(rng.uniform(0.02, 0.08)), m) for m in materials]
    length = sum(segment.length for segment in segments)
    places = rng.permutation([0, length, *rng.uniform(0, length, 4)])
    sizes = 10 ** rng.uniform(-decades, decades, 6)
    parts = [disk(places[i], 0.01 * sizes[i]) for i in range(rng.integers(0, 5))]
    parts += [bl.Spring(places[i], k_torsion=1e4 * sizes[i]) for i in range(6 - rng.integers(0, 3), 6)]
    return bl.Beam(segments, "pinned", "pinned", parts), tuple(map(str, rng.choice(["fixed", "free"], 2)))


def orthonormality_error(modes, points=80):
    layout = layout_of(modes.beam)
    nodes, weights = np.polynomial.legendre.leggauss(points)
    x, inertia = [layout.x], [layout.Ip]
    for piece in layout.pieces:
        x.append(piece.start + piece.length * (nodes + 1) / 2)
        polar = np.array([piece.section_at(place).polar for place in x[-1]])
        inertia.append(piece.segment.material.rho * polar * weights * piece.length / 2)
    shapes = np.vstack([modes.rigid_shape(np.concatenate(x)), modes.shape(np.concatenate(x))])
    return np.abs(shapes * np.concatenate(inertia) @ shapes.T - np.eye(len(shapes))).max()


def by_elements(beam, ends, n, order=40):
    """The lowest frequencies, rigid ones first, from one element of high order on each uniform piece."""
    from scipy.linalg import eigh

    legendre, layout = np.polynomial.legendre, layout_of(beam)
    nodes, weights = legendre.leggauss(order + 1)
    basis = np.zeros((order + 1, order + 1))
    basis[:2, 0], basis[:2, -1] = (0.5, -0.5), (0.5, 0.5)
    basis[:, 1:-1] = legendre.legint(np.eye(order)[:, 1:], lbnd=-1)
    value, slope = legendre.legval(nodes, basis), legendre.legval(nodes, legendre.legder(basis))
    size = order * len(layout.pieces) + 1
    K, M = np.zeros((2, size, size))
    for i, piece in enumerate(layout.pieces):
        span, section, material = slice(i * order, (i + 1) * order + 1), piece.segment.section, piece.segment.material
        K[span, span] += material.G * section.J * 2 / piece.length * (slope * weights) @ slope.T
        M[span, span] += material.rho * section.polar * piece.length / 2 * (value * weights) @ value.T
    K[::order, ::order] += np.diag(layout.k_torsion)
    M[::order, ::order] += np.diag(layout.Ip)
    keep, shift = slice(int(ends[0] == "fixed"), size - (ends[1] == "fixed")), 1e7
    inverse = eigh(M[keep, keep], (K + shift * M)[keep, keep], eigvals_only=True)[::-1][:n]
    return np.sqrt(np.abs(1 / inverse - shift))
