"""Frequencies against closed forms, 80-digit transfer matrices and finite elements."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import ENDS, UNIT, finite_elements, gram, is_root, random_beam, unit_beam

BOTH_CLAMPED = float(mp.findroot(lambda x: mp.cos(x) * mp.cosh(x) - 1, 4.73)) ** 2


@pytest.mark.parametrize("left", ENDS)
@pytest.mark.parametrize("right", ENDS)
def test_every_pair_of_ends_by_both_routes(left, right):
    bare, cut = unit_beam(left, right), unit_beam(left, right, bl.Mass(0.37, 0))
    found = bl.modes(bare, 20)
    assert all(is_root(bare, omega, 1e-13) for omega in found.omega)
    assert_allclose(bl.modes(cut, 20).omega, found.omega, rtol=1e-13)
    assert_allclose(finite_elements(bare, found.rigid + 5)[found.rigid :], found.omega[:5], rtol=1e-4)


@pytest.mark.parametrize("seed", range(30))
def test_no_mode_of_a_random_beam_is_skipped_or_doubled(seed):
    beam = random_beam(seed)
    found = bl.modes(beam, 8)
    assert_allclose(finite_elements(beam, found.rigid + 8)[found.rigid :], found.omega, rtol=1e-3)
    assert all(is_root(beam, omega, 1e-11) for omega in found.omega)


@pytest.mark.parametrize("seed", range(15))
def test_sizes_that_range_over_twelve_decades(seed):
    beam = random_beam(seed, spread=6)
    assert all(is_root(beam, omega, 1e-11, digits=200) for omega in bl.modes(beam, 6).omega)


@pytest.mark.parametrize("excess", [0, 1e-12, 1e-9, 1e-6, 1e-3])
def test_a_double_root_and_its_neighbours(excess):
    """At this stiffness, a midspan spring lifts the first mode of a pinned beam exactly to the second."""
    k = 4 * (2 * np.pi) ** 3 / np.tanh(np.pi) * (1 + excess)
    symmetric = mp.findroot(lambda x: 4 * x**3 + k * (mp.tan(x / 2) - mp.tanh(x / 2)), 2 * mp.pi)
    beam = unit_beam("pinned", "pinned", bl.Spring(0.5, k))
    found = bl.modes(beam, 3)
    assert_allclose(found.omega[:2], [(2 * np.pi) ** 2, float(symmetric) ** 2], rtol=1e-11)
    assert_allclose(bl.modes(beam, 1).omega, (2 * np.pi) ** 2, rtol=1e-11)
    assert_allclose(gram(found), np.eye(3), atol=1e-9)


def test_four_spans_that_barely_know_of_each_other():
    walls = [part for x in (1, 2, 3) for part in (bl.Support(x), bl.Spring(x, k_rot=1e20))]
    found = bl.modes(unit_beam("clamped", "clamped", *walls, length=4), 5)
    assert_allclose(found.omega[:4], BOTH_CLAMPED, rtol=1e-12)
    assert found.omega[4] > 2 * BOTH_CLAMPED
    assert_allclose(gram(found), np.eye(5), atol=1e-10)


def test_the_first_band_of_fifty_spans():
    """Miles's result: the band's roots solve cos(jπ/N) = (cosh sin − sinh cos)/(sinh − sin) for j = 1 to N."""
    x = np.sqrt(bl.modes(unit_beam("pinned", "pinned", *map(bl.Support, range(1, 50)), length=50), 50).omega)
    ratio = (np.cosh(x) * np.sin(x) - np.sinh(x) * np.cos(x)) / (np.sinh(x) - np.sin(x))
    assert_allclose(ratio, np.cos(np.arange(50) * np.pi / 50), atol=1e-11)


@pytest.mark.parametrize("gap", [1e-4, 1e-7, 1e-10])
def test_attachments_that_nearly_coincide(gap):
    beam = unit_beam("pinned", "free", bl.Support(0.5), bl.Support(0.5 + gap), bl.Mass(1 - gap, 1, 0.1))
    assert all(is_root(beam, omega, 1e-11) for omega in bl.modes(beam, 5).omega)


def test_a_thousand_segments():
    segments = [bl.Segment(1e-3, bl.Section(1 + i % 2 * 1e-14, 1), UNIT[1]) for i in range(1000)]
    assert_allclose(bl.modes(bl.Beam(segments, "free", "free"), 1).omega, BOTH_CLAMPED, rtol=1e-11)


@pytest.mark.parametrize("rho", [0, 1e-12])
def test_a_disk_on_a_massless_cantilever(rho):
    beam = bl.Beam.uniform(2, bl.Section(1, 3), bl.Material(5, rho), "clamped", "free", [bl.Mass(2, 7, Id=0.4)])
    flexibility = np.array([[8 / 3, 2], [2, 2]]) / 15
    expected = np.sort(np.linalg.eigvals(flexibility @ np.diag([7, 0.4])).real ** -0.5)
    assert_allclose(bl.modes(beam, 2).omega, expected, rtol=1e-10)


def test_three_masses_on_a_free_massless_shaft():
    masses = [bl.Mass(0, 1), bl.Mass(1, 4), bl.Mass(2, 1)]
    found = bl.modes(bl.Beam.uniform(2, UNIT[0], bl.Material(1, 0), "free", "free", masses), 1)
    assert found.rigid == 2
    assert_allclose(found.omega, np.sqrt(6 * (1 / 4 + 1 / 2)), rtol=1e-12)  # k = 48EI/L³ between 4 kg and 2 kg


def test_positions_that_differ_by_rounding_are_one_place():
    segments = [bl.Segment(0.1, *UNIT), bl.Segment(0.2, *UNIT), bl.Segment(0.3, *UNIT)]
    twice = bl.Beam(segments, "pinned", "pinned", [bl.Support(0.1 + 0.2), bl.Support(0.3), bl.Mass(0.6, 1)])
    assert_allclose(bl.modes(twice, 1).omega, (np.pi / 0.3) ** 2, rtol=1e-12)
