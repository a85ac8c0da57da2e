"""The closed forms of chapter 13 and its workbook, against the library. Jeffcott's is in tests/unbalance."""

import numpy as np
import pytest

import beamlib as bl

L, SHAFT, LIGHT = 0.3, bl.Section.circle(0.025), bl.Material(210e9, 0)
EI = 210e9 * SHAFT.I


def fan(Id, Ip):
    return bl.Beam.uniform(L, SHAFT, LIGHT, "clamped", "free", [bl.Mass(L, 18, Id, Ip)])


@pytest.mark.parametrize("speed", [0, 300, 2000])
def test_whirl_frequencies_are_the_roots_of_the_quartic(speed):
    omega = np.polynomial.Polynomial([0, 1])
    force, B = 18 * omega**2, 0.27 * omega**2 - 0.5 * speed * omega
    roots = ((1 - L**3 / (3 * EI) * force) * (1 - L / EI * B) - (L**2 / (2 * EI)) ** 2 * force * B).roots().real
    found = bl.campbell(fan(0.27, 0.5), [speed], 2)
    assert [*-found.backward[0, ::-1], *found.forward[0]] == pytest.approx(roots, rel=1e-9)


def test_a_very_wide_disk_doubles_the_critical_speed_of_a_point_mass():
    assert bl.critical_speeds(fan(1e6, 2e6), 1).omega[0] == pytest.approx(np.sqrt(12 * EI / (18 * L**3)), rel=1e-6)


def test_rigid_rotor_rocking_on_soft_bearings():
    parts = [bl.Spring(0, 8e5), bl.Spring(0.36, 8e5), bl.Mass(0.18, 1000, Id=0.5, Ip=0.3)]
    rotor = bl.Beam.uniform(0.36, bl.Section.circle(2), LIGHT, "free", "free", parts)
    k_phi, p = 2 * 8e5 * 0.18**2, 0.3 * 900 / (2 * 0.5)
    assert bl.campbell(rotor, [900], 2).forward[0, 1] == pytest.approx(p + np.sqrt(p**2 + k_phi / 0.5), rel=1e-6)
    assert bl.critical_speeds(rotor, 2).omega[1] == pytest.approx(np.sqrt(k_phi / (0.5 - 0.3)), rel=1e-6)
