"""Chapter 7: the errors that it corrects, and the closed forms that it prints."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import beamlib as bl

ROUND = bl.Section.circle(0.03)
OWN = bl.STEEL.rho * ROUND.J * 0.8  # the grinder's shaft, in kg m²
STIFFNESS = bl.STEEL.G * ROUND.J / 0.8


def two_disks(I1, I2, length=0.8, section=ROUND, material=bl.STEEL):
    disks = [bl.Mass(0, 0, Ip=I1), bl.Mass(length, 0, Ip=I2)]
    return bl.Beam.uniform(length, section, material, "pinned", "pinned", disks)


def test_the_printed_frequencies_are_in_radians_per_second():
    found = bl.torsional_modes(two_disks(10, 10, 0.25, bl.Section(1, 2.5, J=5), bl.Material(70e9, 2700, 25e9)), 3)
    assert_allclose(found.omega, [38_013, 76_026, 114_039], atol=0.5)
    assert_allclose(found.hz, [6050.0, 12_099.9, 18_149.9], atol=0.05)
    assert found.rigid == 1


def test_five_metres_to_the_fourth_is_no_real_shaft():
    assert bl.Section.circle(2.66).J < 5 < bl.Section.circle(2.68).J


def test_each_end_condition_holds_the_inertia_of_its_own_disk():
    found = bl.torsional_modes(two_disks(0.05, 0.012), 3)
    torque = bl.STEEL.G * ROUND.J * found.shape([0, 0.8], 1)
    assert_allclose(torque / found.shape([0, 0.8]), np.outer(found.omega**2, [-0.05, 0.012]), rtol=1e-8)


@pytest.mark.parametrize(("mu1", "mu2"), [(100, 24), (0.2, 3), (0, 1), (0.01, 0.01)])
def test_the_frequency_equation_its_brackets_and_its_shape(mu1, mu2):
    def residual(z):
        return (mu1 * mu2 * z**2 - 1) * np.sin(z) - (mu1 + mu2) * z * np.cos(z)

    z = np.array([brentq(residual, (r - 1) * np.pi + 1e-6, r * np.pi, xtol=1e-14) for r in range(1, 6)])
    found, s = bl.torsional_modes(two_disks(mu1 * OWN, mu2 * OWN), 5), np.linspace(0, 1, 9)
    assert_allclose(found.roots, z, rtol=1e-10)
    shapes = np.cos(np.outer(z, s)) - mu1 * z[:, None] * np.sin(np.outer(z, s))
    assert_allclose(found.shape(0.8 * s) / found.shape(0), shapes, rtol=1e-7, atol=1e-7)


def test_the_two_disk_limit_and_its_node():
    found = bl.torsional_modes(two_disks(0.05, 0.012, material=bl.Material(210e9, 0, bl.STEEL.G)), 1)
    assert_allclose(found.omega**2, STIFFNESS * (1 / 0.05 + 1 / 0.012), rtol=1e-12)
    assert abs(found.shape(0.8 * 0.012 / 0.062)[0, 0]) < 1e-12


def test_the_torsion_constant_of_a_flat_bar():
    assert_allclose(bl.Section.rectangle(0.05, 0.005).J, (0.05 - 0.63 * 0.005) * 0.005**3 / 3, rtol=1e-4)


@pytest.mark.parametrize("mu1", [10, 30, 1e6])
def test_disks_of_ten_times_the_shaft_put_the_limit_within_two_per_cent(mu1):
    exact = bl.torsional_modes(two_disks(mu1 * OWN, 10 * OWN), 1).roots[0]
    assert 1 < np.sqrt(1 / mu1 + 1 / 10) / exact < 1.02
