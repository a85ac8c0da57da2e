"""Critical speeds and Campbell diagrams, against closed forms and the differential equations."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from beamlib.analysis.whirl_results import followed
from tests.ritz.shooting import EB, THEORIES, UNIT, assert_roots, awkward_beam, determinant, unit_beam

LIGHT = bl.Material(E=1, rho=0)
STUBBY = bl.Beam.uniform(1, bl.Section.circle(0.2), UNIT, "pinned", "pinned")
A, I = STUBBY.segments[0].section.A, STUBBY.segments[0].section.I


def light_shaft(left, right, *parts):
    return bl.Beam.uniform(1, bl.Section(1, 1), LIGHT, left, right, parts)


def both_ways(polynomial):
    roots = np.sort(np.roots(polynomial).real)
    return roots[roots > 0], -roots[roots < 0][::-1]


def overhung(m, Id, Ip, speed):
    """(12 − mω²)(4 + IpΩω − Idω²) − 36, for a disk on the end of a massless cantilever."""
    return np.polysub(np.polymul([-m, 0, 12], [-Id, Ip * speed, 4]), [36])


def test_overhung_disk():
    rotor, speeds = light_shaft("clamped", "free", bl.Mass(1, 2, Id=0.1, Ip=0.2)), [30, 0, 1e-9, 2, 1e4]
    diagram = bl.campbell(rotor, speeds, 2)
    wanted = np.array([both_ways(overhung(2, 0.1, 0.2, speed)) for speed in speeds])
    assert_allclose(diagram.omega, wanted.transpose(1, 0, 2), rtol=1e-9)
    assert_allclose(bl.critical_speeds(rotor, 2, "backward").omega, both_ways(overhung(2, 0.3, 0, 0))[0], rtol=1e-12)
    forward = np.roots(overhung(2, -0.1, 0, 0)[::2]).real.max() ** 0.5
    assert bl.critical_speeds(rotor, 1).omega[0] == pytest.approx(forward, rel=1e-12)
    with pytest.raises(ValueError, match="has 1 in forward whirl"):
        bl.critical_speeds(rotor, 2)


def test_spinning_pinned_shaft():
    k, speeds = np.pi * np.arange(1, 6), np.linspace(0, 40, 150)
    diagram, inertia, spin = bl.campbell(STUBBY, speeds, 5, "rayleigh"), A + I * k**2, np.outer(speeds, I * k**2)
    root = np.sqrt(spin**2 + inertia * I * k**4)
    assert_allclose(diagram.forward, (root + spin) / inertia, rtol=1e-10)
    assert_allclose(diagram.backward, (root - spin) / inertia, rtol=1e-10)
    backward = bl.critical_speeds(STUBBY, 5, "backward", "rayleigh")
    assert_allclose(backward.omega**2, I * k**4 / (A + 3 * I * k**2), rtol=1e-11)
    x = np.linspace(0, 1, 9)
    assert_allclose(backward.shape(x), np.sqrt(2 / inertia)[:, None] * np.sin(np.outer(k, x)), atol=1e-8)


def test_a_shafts_own_gyroscopics_leave_it_only_so_many_forward_critical_speeds():
    k = np.pi * np.arange(1, 7)  # 6π < √(A/I) = 20 < 7π
    assert_allclose(bl.critical_speeds(STUBBY, 6, theory="rayleigh").omega ** 2, I * k**4 / (A - I * k**2), rtol=1e-10)
    for n in (7, 30):
        with pytest.raises(ValueError, match="has 6 in forward whirl"):
            bl.critical_speeds(STUBBY, n, theory="rayleigh")


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("free", [False, True])
def test_everything_at_once_solves_the_differential_equations(free, theory):
    rotor = awkward_beam("free", "free") if free else awkward_beam("pinned", "sliding", tension=-0.2)
    rotor = replace(rotor, attachments=rotor.attachments[:2]) if free else rotor
    diagram = bl.campbell(rotor, [0, 11, 25, 31, 60], 2, theory)
    assert_allclose(diagram.omega[:, 0], [bl.modes(rotor, 2, theory).omega] * 2, rtol=1e-10)
    forward = [diagram.nutation[3], *diagram.forward[3]] if free else diagram.forward[3]
    for sign, whirl, row in [(1, "forward", forward), (-1, "backward", diagram.backward[3])]:
        assert_roots(lambda omega, sign=sign: determinant(rotor, sign * omega, theory, spin=31), row)
        critical = bl.critical_speeds(rotor, 2, whirl, theory).omega
        assert_roots(lambda speed, sign=sign: determinant(rotor, sign * speed, theory, spin=speed), critical)


def test_a_free_rotor_nutates_as_a_rigid_body_at_low_speed():
    rotor, speeds = unit_beam("free", "free", [bl.Mass(0.5, 1, Id=0.05, Ip=0.1)]), np.array([0, 1e-12, 1e-6, 1e-4])
    diagram = bl.campbell(rotor, speeds, 2)
    assert_allclose(diagram.nutation, speeds * 0.1 / (0.05 + 1 / 12), rtol=1e-9)
    assert_allclose(diagram.forward[1], bl.modes(rotor, 2).omega, rtol=1e-10)
    assert "nutation" in repr(diagram)


def test_the_nutation_of_a_flat_free_rotor_has_a_critical_speed():
    rotor = unit_beam("free", "free", [bl.Mass(0.3, 1, Id=0.1, Ip=0.19), bl.Mass(0.45, 1, Id=0.1, Ip=0.19)])
    first = bl.critical_speeds(rotor, 1).omega
    assert_roots(lambda speed: determinant(rotor, speed, EB, spin=speed), first)
    diagram = bl.campbell(rotor, [0, first[0], 1.01 * first[0]], 1)
    assert diagram.nutation[1] == pytest.approx(first[0], rel=1e-10)
    assert_allclose(diagram.critical(), first, rtol=1e-10)


@pytest.mark.parametrize("k", [1e-6, 1e-12])
def test_very_soft_bearings_cost_the_bending_modes_no_digits(k):
    rotor = unit_beam("free", "free", [bl.Mass(0.3, 1, Id=0.02, Ip=0.04)])
    soft = replace(rotor, attachments=[*rotor.attachments, bl.Spring(0, k), bl.Spring(1, k)])
    assert_roots(lambda omega: determinant(soft, omega, EB, spin=9), bl.campbell(soft, [9], 4).forward[0, 1:])


def test_a_mode_from_far_above_is_found_when_it_comes_down():
    """At rest the disk's tilt has no inertia. At speed it precesses backward, ever more slowly."""
    rotor = unit_beam("pinned", "pinned", [bl.Mass(0.5, 1, Ip=1e-3)])
    assert bl.campbell(rotor, [1e10], 1).backward[0, 0] == pytest.approx(12 / (1e-3 * 1e10), rel=1e-9)


def test_modes_are_followed_through_a_crossing():
    rotor, speeds = light_shaft("pinned", "pinned", bl.Mass(0.5, 3, Id=0.1, Ip=0.2)), np.linspace(0, 40, 30)
    diagram, tilting = bl.campbell(rotor, speeds[::-1], 2), np.sqrt(speeds**2 + 120) - speeds
    assert_allclose(followed(diagram, "backward")[1], np.c_[np.full(30, 4), tilting], rtol=1e-10)
    assert (np.diff(diagram.backward) >= 0).all()
    assert_allclose(diagram.critical("backward"), [4, 40**0.5], rtol=1e-10)
    assert_allclose(diagram.critical("forward"), [4], rtol=1e-10)


def test_results_show_their_units():
    critical, diagram = bl.critical_speeds(STUBBY, 2), bl.campbell(STUBBY, 1.0, 2)
    assert_allclose(critical.rpm, 60 * critical.hz)
    assert_allclose(diagram.hz[0], diagram.forward / (2 * np.pi))
    assert "forward whirl" in repr(critical) and "rpm" in critical._repr_html_()
    assert "2F" in repr(diagram) and "rad/s" in diagram._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bl.campbell(STUBBY, [], 2), "speeds is empty"),
        (lambda: bl.campbell(STUBBY, [1, -1], 2), "speeds holds -1"),
        (lambda: bl.campbell(STUBBY, np.ones(10**6), 2), "limit of 100,000"),
        (lambda: bl.campbell(STUBBY, [1], 51), "limit of 50"),
        (lambda: bl.campbell(light_shaft("pinned", "pinned", bl.Mass(0.5, 1)), [1], 2), "has 1 elastic mode"),
        (lambda: bl.campbell(unit_beam("pinned", "pinned", tension=-10), [1], 1), "buckling load is 9.8696"),
        (lambda: bl.critical_speeds(STUBBY, 1, "foward"), "Did you mean 'forward'"),
        (lambda: bl.critical_speeds(light_shaft("pinned", "pinned"), 1), "has 0 in forward"),
        (lambda: bl.critical_speeds(light_shaft("pinned", "free", bl.Mass(0, 1, 1, 2)), 1), "has 0 in forward"),
        (lambda: bl.critical_speeds(light_shaft("pinned", "free", bl.Mass(1, 1, 1, 2)), 1), "every speed is critical"),
        (
            lambda: bl.critical_speeds(bl.Beam.uniform(1, bl.Section.rectangle(1, 2), UNIT, "pinned", "pinned"), 1),
            r"segments\[0\] is not round",
        ),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
