"""A stepped shaft with three disks, described once, goes through every analysis of a rotor.

The shaft is massless, so each answer can be had independently from the unit-load method and three lumped disks.
"""

import numpy as np
import pytest
from scipy.integrate import quad

import beamlib as bl

E, G, L = 210e9, 81e9, 1.0
EDGES, DIAMETERS = [0, 0.25, 0.7, L], [0.04, 0.06, 0.045]
AT, M, ID, IP = np.array([[0.15, 0.45, 0.8], [10, 30, 18], [0.03, 0.25, 0.16], [0.05, 0.48, 0.3]])
LIGHT = bl.Material(E, 0, G=G)
SHAFT = bl.Beam(
    [bl.Segment(length, bl.Section.circle(d), LIGHT) for length, d in zip(np.diff(EDGES), DIAMETERS, strict=True)],
    "pinned",
    "pinned",
    [bl.Mass(*disk) for disk in zip(AT, M, ID, IP, strict=True)],
)


def over_I(f, start=0.0, stop=L):
    """The integral of f/I along the shaft."""
    joins = [x for x in (*EDGES, *AT) if start < x < stop]
    return quad(lambda x: f(x) * 64 / np.pi / DIAMETERS[np.searchsorted(EDGES, x) - 1] ** 4, start, stop, points=joins)[
        0
    ]


def moments(x):
    """The bending moment at x for a unit force at each disk, and then for a unit couple."""
    return np.concatenate([-np.minimum(x * (L - AT), AT * (L - x)) / L, x / L - (x > AT)])


A = np.array([[over_I(lambda x, i=i, j=j: moments(x)[i] * moments(x)[j]) / E for j in range(6)] for i in range(6)])


def frequencies(rotary):
    inverse = np.linalg.eigvals(A @ np.diag([*M, *rotary])).real
    return np.sort(inverse[inverse > 0] ** -0.5)


def torsional():
    k1, k2 = (2 * G / over_I(lambda x: 1, *AT[i : i + 2]) for i in (0, 1))
    K = np.array([[k1, -k1, 0], [-k1, k1 + k2, -k2], [0, -k2, k2]])
    return np.sqrt(np.sort(np.linalg.eigvals(K / IP[:, None]).real)[1:])


def test_bending_modes():
    assert bl.modes(SHAFT, 6).omega == pytest.approx(frequencies(ID), rel=1e-8)


def test_torsional_modes():
    assert bl.torsional_modes(SHAFT, 2).omega == pytest.approx(torsional(), rel=1e-8)


def test_estimates():
    inertia, sag = np.array([*M, *ID]), A[:, :3] @ M
    assert bl.dunkerley(SHAFT).omega == pytest.approx((inertia @ np.diag(A)) ** -0.5, rel=1e-8)
    assert bl.rayleigh(SHAFT).omega == pytest.approx(np.sqrt(M @ sag[:3] / (inertia @ sag**2)), rel=1e-8)


def test_campbell_diagram():
    speed, inertia, spin = 700.0, np.diag([*M, *ID]), np.diag([0, 0, 0, *IP])
    first_order = np.block([[np.zeros((6, 6)), np.eye(6)], [A @ inertia, -speed * A @ spin]])  # its roots are 1/ω
    omega = 1 / np.linalg.eigvals(first_order).real
    diagram = bl.campbell(SHAFT, [0, speed], 3)
    assert diagram.forward[1] == pytest.approx(np.sort(omega[omega > 0])[:3], rel=1e-8)
    assert diagram.backward[1] == pytest.approx(np.sort(-omega[omega < 0])[:3], rel=1e-8)
    assert diagram.critical("forward") == pytest.approx(frequencies(ID - IP)[:1], rel=1e-8)


def test_unbalance_response():
    speed, unbalance = 300.0, 5e-4
    dynamic = np.eye(6) - speed**2 * A @ np.diag([*M, *(ID - IP)])
    bow = np.linalg.solve(dynamic, A[:, 1] * unbalance * speed**2)[:3]
    run = bl.unbalance_response(SHAFT, (AT[1], unbalance), speed, damping=0)
    assert run.deflection(AT) == pytest.approx(bow, rel=1e-8)


def test_margins():
    found = bl.margins(SHAFT, [200, 300], 6)
    assert [r.margin for r in found.bending] == pytest.approx(frequencies(ID - IP)[:2] / 300 - 1, rel=1e-8)
    assert [r.speed for r in found.torsion] == pytest.approx(torsional() / 6, rel=1e-8)
