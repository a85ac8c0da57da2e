"""Unbalance response against closed forms, exact transfer matrices and finite elements in two real planes."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg

import beamlib as bl

E, RHO, SHEAR = 210e9, 7850, 81e9
LIGHT, ROD = bl.Material(E, 0), bl.Section.circle(0.03)
JEFFCOTT = bl.Beam.uniform(0.8, ROD, LIGHT, "pinned", "pinned", [bl.Mass(0.4, 20)])
NATURAL = np.sqrt(48 * E * ROD.I / 0.8**3 / 20)
PLAIN = bl.Beam.uniform(1, ROD, bl.STEEL, "pinned", "pinned")

STEPS = [(0.3, 0.04), (0.4, 0.06), (0.3, 0.035)]
DISKS = [bl.Mass(0.3, 12, 0.08, 0.15), bl.Mass(1.0, 6, 0.03, 0.055)]
SPRINGS = [bl.Spring(0, 2e7), bl.Spring(0.7, 5e6, k_rot=1e4)]
UNBALANCES = [(0.3, 2e-4, 0.4), (1.0, 1e-4, 2.5)]


def stepped(tension=0, springs=SPRINGS):
    segments = [bl.Segment(length, bl.Section.circle(d), bl.STEEL) for length, d in STEPS]
    return bl.Beam(segments, "free", "free", DISKS + springs, tension)


@pytest.mark.parametrize("zeta", [0, 0.02, 0.4, 1])
def test_jeffcott_rotor(zeta):
    ratio = np.array([0, 0.3, 0.97, 1.02, 2, 50])
    run = bl.unbalance_response(JEFFCOTT, (0.4, 20 * 5e-5), ratio * NATURAL, damping=zeta)
    assert_allclose(run.amplitude(0.4), 5e-5 * ratio**2 / np.hypot(1 - ratio**2, 2 * zeta * ratio), rtol=1e-10)
    assert_allclose(run.lag(0.4), np.arctan2(2 * zeta * ratio, 1 - ratio**2), atol=1e-7)


def test_orbit_goes_forward_and_trails_the_unbalance():
    run = bl.unbalance_response(JEFFCOTT, (0.4, 20 * 5e-5, 0.5), NATURAL, damping=0.05)
    turned = np.linspace(0, 2 * np.pi, 9) + 0.5 - np.pi / 2
    assert_allclose(run.orbit(0.4, 9), [5e-4 * np.cos(turned), 5e-4 * np.sin(turned)], atol=1e-12)


def test_overhung_disk_with_gyroscopics():
    L, m, Id, Ip, speeds = 0.4, 11, 0.06, 0.12, np.array([50, 170, 210, 900, 5000])
    rotor = bl.Beam.uniform(L, ROD, LIGHT, "clamped", "free", [bl.Mass(L, m, Id, Ip)])
    k11, k12, k22 = E * ROD.I * np.array([12 / L**3, -6 / L**2, 4 / L])
    expected = 1e-4 * speeds**2 / (k11 - m * speeds**2 - k12**2 / (k22 + (Ip - Id) * speeds**2))
    assert_allclose(bl.unbalance_response(rotor, (L, 1e-4), speeds, damping=0).deflection(L), expected, rtol=1e-9)


@pytest.mark.parametrize("damping", [[0.02], [0.3], [0.05, 0.01, 0.1]])
def test_plain_shaft_is_a_sum_of_sines(damping):
    speeds, r = np.linspace(10, 6000, 300), np.arange(1, 2000)[:, None]
    omega, zeta = (r * np.pi) ** 2 * np.sqrt(E * ROD.I / (RHO * ROD.A)), np.take(damping, r - 1, mode="clip")
    shapes = 2 / (RHO * ROD.A) * np.sin(0.3 * r * np.pi) * np.sin(0.55 * r * np.pi)
    expected = np.sum(1e-4 * speeds**2 * shapes / (omega**2 - speeds**2 + 2j * zeta * omega * speeds), axis=0)
    found = bl.unbalance_response(PLAIN, (0.3, 1e-4), speeds, damping=damping)
    assert_allclose(found.deflection(0.55), expected, rtol=2e-6)


def transferred(speed, theory, tension, springs):
    """The undamped bow at each joint, from the exact solution for (y, tilt, M, S, 1) along each step."""
    to_joint, x = [np.eye(5, dtype=complex)], 0.0
    for length, d in [*STEPS, (0, 0.035)]:
        jump, s = np.eye(5, dtype=complex), bl.Section.circle(d)
        for disk in (part for part in DISKS if np.isclose(part.at, x)):
            jump[3, 0], jump[2, 1] = disk.mass * speed**2, (disk.Ip - disk.Id) * speed**2
        for spring in (part for part in springs if np.isclose(part.at, x)):
            jump[3, 0], jump[2, 1] = -spring.k, spring.k_rot
        jump[3, 4] = sum(u * np.exp(1j * angle) * speed**2 for at, u, angle in UNBALANCES if np.isclose(at, x))
        soft = (theory == "timoshenko") / (s.kappa * SHEAR * s.A)
        slope = np.array([0, 1, 0, -soft, 0]) / (1 + soft * tension)
        spin = (theory != "euler-bernoulli") * RHO * s.I * speed**2
        rates = [slope, [0, 0, 1 / (E * s.I), 0, 0], tension * slope + [0, spin, 0, 1, 0]]
        rates += [[RHO * s.A * speed**2, 0, 0, 0, 0], [0] * 5]
        to_joint.append(linalg.expm(length * np.array(rates)) @ jump @ to_joint[-1])
        x += length
    start = np.linalg.solve(to_joint[-1][2:4, :2], -to_joint[-1][2:4, 4])
    return [step[0] @ [*start, 0, 0, 1] for step in to_joint[:-1]]


@pytest.mark.parametrize("theory", ["euler-bernoulli", "rayleigh", "timoshenko"])
@pytest.mark.parametrize(("tension", "springs"), [(0, SPRINGS), (-3e4, SPRINGS), (0, []), (0, SPRINGS[:1]), (5e4, [])])
def test_stepped_rotor_against_transfer_matrices(theory, tension, springs):
    speeds = [80, 450, 1300, 4000]
    run = bl.unbalance_response(stepped(tension, springs), UNBALANCES, speeds, damping=0, theory=theory)
    expected = [transferred(speed, theory, tension, springs) for speed in speeds]
    assert_allclose(run.deflection([0, 0.3, 0.7, 1]), expected, rtol=1e-6)


def element_matrices():
    """K, M and the polar inertias of the stepped rotor, from 40 cubic elements."""
    h, (K, M, P) = 0.025, np.zeros((3, 82, 82))
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale / h**3
    inertia = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) * scale * h / 420
    for e, s in enumerate(bl.Section.circle(d) for length, d in STEPS for _ in range(round(length / h))):
        K[2 * e : 2 * e + 4, 2 * e : 2 * e + 4] += E * s.I * bending
        M[2 * e : 2 * e + 4, 2 * e : 2 * e + 4] += RHO * s.A * inertia
    for part in DISKS + SPRINGS:
        both = 2 * round(part.at / h) + np.arange(2)
        if part in DISKS:
            M[both, both] += part.mass, part.Id
            P[both, both] += 0, part.Ip
        else:
            K[both, both] += part.k, part.k_rot
    return K, M, P


def test_damped_rotor_against_elements_in_two_real_planes():
    K, M, P = element_matrices()
    squares, modes = linalg.eigh(K, M)
    C = M @ modes @ np.diag(2 * 0.05 * np.sqrt(squares)) @ modes.T @ M
    load = np.zeros(82, complex)
    for at, amount, angle in UNBALANCES:
        load[2 * round(at / 0.025)] = amount * np.exp(1j * angle)
    for speed in (200, 480, 900, 2500):
        direct, across = K - speed**2 * M + 1j * speed * C, 1j * speed**2 * P
        y, z = np.split(linalg.solve(np.block([[direct, across], [-across, direct]]), np.r_[load, -1j * load]), 2)
        turn = speed**2 * np.exp(2j * np.pi * np.linspace(0, 1, 7))
        expected = [np.outer(y[::2], turn).real, np.outer(z[::2], turn).real]
        found = bl.unbalance_response(stepped(), UNBALANCES, speed, damping=0.05).orbit(np.linspace(0, 1, 41), 7)
        assert_allclose(found, expected, atol=1e-5 * np.abs(expected).max())


@pytest.mark.parametrize("theory", ["euler-bernoulli", "rayleigh", "timoshenko"])
def test_peaks_sit_at_the_forward_critical_speeds_of_a_tapered_rotor(theory):
    cone = bl.Segment(1, lambda s: bl.Section.circle(0.05 - 0.02 * s), bl.STEEL)
    rotor = bl.Beam([cone], "pinned", "free", [*DISKS, bl.Support(0.7)])
    forward = bl.critical_speeds(rotor, 2, theory=theory).omega
    speeds = np.linspace(10, 1.2 * forward[1], 3000)
    size = bl.unbalance_response(rotor, (1, 1e-4), speeds, damping=1e-3, theory=theory).amplitude(1)
    peaks = speeds[1:-1][(size[1:-1] > size[:-2]) & (size[1:-1] > size[2:])]
    assert_allclose(peaks, forward, atol=speeds[1] - speeds[0])


def test_axes_are_left_out_for_plain_numbers():
    one, many = (bl.unbalance_response(PLAIN, np.array([0.3, 1e-4]), speeds) for speeds in (200, [200]))
    assert [np.shape(run.lag(x)) for run in (one, many) for x in (0.5, [0.2, 0.5])] == [(), (2,), (1,), (1, 2)]


def test_long_table_keeps_the_peak():
    run = bl.unbalance_response(JEFFCOTT, (0.4, 20 * 5e-5), NATURAL * np.linspace(0, 3, 301), damping=0.05)
    assert [500.0, "90.0"] in [[round(row[1], 6), row[2]] for row in run.table().rows]


@pytest.mark.parametrize("speeds", [0, 300, [0, 0], [300, 100, 500], np.linspace(0, 900, 50)])
@pytest.mark.parametrize("unbalance", [(0.4, 1e-4), (0.4, 0), (0, 1e-4)])
def test_tables_and_pictures_of_rotors_that_whirl_or_not(speeds, unbalance):
    run = bl.unbalance_response(JEFFCOTT, unbalance, speeds)
    whirls = np.any(speeds) and all(unbalance)
    assert "nan" not in repr(run)
    for picture in (bl.plot(run), bl.plot(run, at=[0, 0.2], log=True)):
        assert ("at x = 0.4 m" if whirls else "does not whirl") in picture.caption


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"unbalance": 1e-4}, "no place and amount"),
        ({"unbalance": []}, "two or three numbers"),
        ({"unbalance": [(0.4, 1e-4), (0.2,)]}, r"unbalance\[1\]"),
        ({"unbalance": (2, 1e-4)}, "off the beam"),
        ({"unbalance": (0.4, -1e-4)}, "cannot be negative"),
        ({"unbalance": (0.4, "1e-4")}, "is text"),
        ({"unbalance": (0.4, 1e-4, 90)}, "radians"),
        ({"unbalance": [(0.4, 1e-4)] * 201}, "limit of 200"),
        ({"speeds": -5}, "zero or more"),
        ({"speeds": np.ones(10_001)}, "limit of 10,000"),
        ({"speeds": 1e12, "beam": PLAIN}, "beyond this shaft's mode 200"),
        ({"speeds": NATURAL, "damping": 0}, "a critical speed"),
        ({"damping": -0.02}, "0.02 for 2%"),
        ({"damping": np.nan}, "finite"),
        ({"theory": "timoshenko"}, "shear modulus"),
        ({"beam": bl.Beam.uniform(1, bl.Section.rectangle(0.02, 0.01), bl.STEEL, "pinned", "pinned")}, "not round"),
        ({"beam": bl.Beam.uniform(1, ROD, bl.STEEL, "pinned", "pinned", tension=-1e6)}, "buckling load"),
        ({"beam": bl.Beam.uniform(1, ROD, LIGHT, "free", "free", [bl.Mass(0.5, 1)])}, "neither stiffness nor"),
        ({"beam": bl.Beam.uniform(1, ROD, LIGHT, "free", "free", [bl.Mass(0.5, 1, 1, 1)])}, "every speed is critical"),
    ],
)
def test_refusals(change, words):
    with pytest.raises((ValueError, TypeError), match=words):
        bl.unbalance_response(**{"beam": JEFFCOTT, "unbalance": (0.4, 1e-4), "speeds": 100, **change})
