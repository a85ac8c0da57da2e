"""Torsional frequencies and shapes against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import beamlib as bl
from tests.torsion.shafts import GJ, LIGHT, RHO, RHO_J, ROUND, C, G, disk, orthonormality_error, shaft

TIGHT = 1e-11


def roots(equation, edges):
    return np.array([brentq(equation, a, b, xtol=1e-300) for a, b in zip(edges, edges[1:], strict=False)])


@pytest.mark.parametrize("left", ["fixed", "free"])
@pytest.mark.parametrize("right", ["fixed", "free"])
def test_a_thousand_modes_of_a_plain_rod(left, right):
    found, x = bl.torsional_modes(shaft(0.8), 1000, left, right), np.linspace(0, 0.8, 14)
    beta = (np.arange(1, 1001)[:, None] - 0.5 * (left != right)) * np.pi / 0.8
    assert_allclose(found.omega, C * beta[:, 0], rtol=TIGHT)
    assert_allclose(found.roots, 0.8 * beta[:, 0], rtol=TIGHT)
    assert found.rigid == (left == right == "free")
    for d in range(4):
        wave = np.sin(beta * x + (d + (left == "free")) * np.pi / 2)
        assert_allclose(found.shape(x, d) / beta**d * np.sqrt(RHO_J * 0.4), wave, atol=1e-10)


@pytest.mark.parametrize(("end", "root"), [("clamped", 0.5), ("pinned", 1), ("sliding", 1), ("free", 1)])
def test_only_a_clamped_end_is_fixed_by_default(end, root):
    rod = bl.Beam.uniform(0.8, ROUND, bl.STEEL, "free", end, [bl.Support(0.3), bl.Spring(0.5, k=1e6, k_rot=1e4)])
    assert_allclose(bl.torsional_modes(rod, 1).roots, root * np.pi, rtol=TIGHT)


def test_the_rigid_body_mode_is_a_normalised_constant():
    found = bl.torsional_modes(shaft(0.8, disk(0.2, 0.3)), 1)
    assert_allclose(found.rigid_shape([0, 0.5]), [[(0.3 + 0.8 * RHO_J) ** -0.5] * 2])
    assert not found.rigid_shape([0, 0.5], 1).any()
    assert bl.torsional_modes(shaft(0.8), 1, "fixed").rigid_shape([0, 0.5]).shape == (0, 2)


@pytest.mark.parametrize("ratio", [1e-12, 1e-3, 1, 1e3, 1e12])
def test_a_disk_on_a_fixed_rod(ratio):
    found = bl.torsional_modes(shaft(2, disk(2, ratio * 2 * RHO_J)), 30, "fixed")
    edges = np.append(0, np.arange(30) + 0.75) * np.pi
    assert_allclose(found.roots, roots(lambda z: ratio * z * np.sin(z) - np.cos(z), edges), rtol=TIGHT)
    assert orthonormality_error(found) < 1e-10


@pytest.mark.parametrize("ratio", [1e-14, 1, 1e14])
def test_a_spring_at_one_end(ratio):
    found = bl.torsional_modes(shaft(2, bl.Spring(0, k_torsion=ratio * GJ / 2)), 9)
    edges = np.append(0, np.arange(9) + 0.75) * np.pi
    assert_allclose(found.roots, roots(lambda z: z * np.sin(z) - ratio * np.cos(z), edges), rtol=TIGHT)
    assert found.rigid == 0


@pytest.mark.parametrize("ratio", [1e2, 1e6, 1e12, 1e20])
def test_a_heavy_middle_disk_makes_close_pairs(ratio):
    found = bl.torsional_modes(shaft(2, disk(1, 2 * ratio * RHO_J)), 20, "fixed", "fixed")
    edges = np.append(0, np.arange(10) + 0.75) * np.pi
    assert_allclose(found.omega[::2] / C, roots(lambda z: ratio * z * np.sin(z) - np.cos(z), edges), rtol=TIGHT)
    assert_allclose(found.omega[1::2] / C, np.pi * np.arange(1, 11), rtol=TIGHT)
    assert orthonormality_error(found) < 1e-8


def test_twenty_roots_that_rounding_cannot_part_get_twenty_true_shapes():
    found = bl.torsional_modes(shaft(20, *[disk(i, 1e20 * RHO_J) for i in range(1, 20)]), 59, "fixed", "fixed")
    assert_allclose(found.omega[19:] / C, np.pi * np.repeat([1, 2], 20), rtol=TIGHT)
    assert orthonormality_error(found) < 1e-10
    quarters = [found.shape(np.arange(20) + s)[19:39] * RHO_J**0.5 for s in (0.25, 0.5, 0.75)]
    assert_allclose(quarters[0], quarters[1] / np.sqrt(2), atol=1e-10)
    assert_allclose(quarters[2], quarters[0], atol=1e-10)


def test_a_thousand_shapes_with_three_disks_are_orthonormal():
    found = bl.torsional_modes(shaft(1, *[disk(at, 1e4 * RHO_J) for at in (0, 0.5, 1)]), 1000)
    assert orthonormality_error(found, points=1000) < 1e-8


def test_a_step_keeps_the_torque_and_gives_the_slope_on_its_right():
    steps = [bl.Segment(0.5, bl.Section.circle(0.06), bl.STEEL), bl.Segment(0.5, ROUND, bl.STEEL)]
    found, first = bl.torsional_modes(bl.Beam(steps, "clamped", "free"), 4), np.arctan(4)
    assert_allclose(found.omega / C / 2, [first, np.pi - first, np.pi + first, 2 * np.pi - first], rtol=TIGHT)
    before, after = found.shape([0.5 - 1e-10, 0.5], 1).T
    assert_allclose(after, 16 * before, rtol=1e-7)


def test_a_very_short_neck_acts_as_a_spring():
    neck = bl.Section.circle(0.03 * (2e-9) ** 0.25)
    beam = bl.Beam([bl.Segment(2e-9, neck, bl.STEEL), bl.Segment(1, ROUND, bl.STEEL)], "clamped", "free")
    edges = np.append(0, np.arange(6) + 0.75) * np.pi
    assert_allclose(
        bl.torsional_modes(beam, 6).omega / C, roots(lambda z: z * np.sin(z) - np.cos(z), edges), rtol=TIGHT
    )


def test_equal_disks_on_a_massless_shaft():
    found = bl.torsional_modes(shaft(9.9, *[disk(0.1 * i, 0.2) for i in range(100)], material=LIGHT), 99)
    assert_allclose(found.omega, 2 * np.sqrt(GJ / 0.1 / 0.2) * np.sin(np.arange(1, 100) * np.pi / 200), rtol=TIGHT)
    assert orthonormality_error(found, points=2) < 1e-10


def test_a_rectangle_has_slower_waves():
    bar = bl.Section(A=8e-4, I=2.667e-8, J=7.32e-8, polar=1.333e-7)
    assert_allclose(bl.torsional_modes(shaft(2, section=bar), 1).omega, np.pi / 2 * C * np.sqrt(7.32 / 13.33))


def test_a_massless_shaft_needs_no_polar_moment():
    bar = shaft(2, disk(2, 0.4), section=bl.Section(A=8e-4, I=2.667e-8, J=7.32e-8), material=LIGHT)
    assert_allclose(bl.torsional_modes(bar, 1, "fixed").omega, np.sqrt(G * 7.32e-8 / 2 / 0.4), rtol=TIGHT)


@pytest.mark.parametrize("stress", [2e8, -1e8])
def test_tension_adds_its_stress_to_the_shear_modulus_of_a_wire(stress):
    found = bl.torsional_modes(shaft(2, tension=stress * ROUND.A), 1)
    assert_allclose(found.omega, np.pi / 2 * np.sqrt((G + stress) / RHO), rtol=TIGHT)


def horn(flare):
    """J grows as exp(2 flare x), so Θ = exp(-flare x) sin(rπx) between fixed ends."""
    return lambda s: bl.Section.circle(0.03 * np.exp(flare * s / 2))


@pytest.mark.parametrize("flare", [0.0, -1.5, 9.0])
def test_an_exponential_taper(flare):
    found = bl.torsional_modes(shaft(1, bl.Support(0.37), section=horn(flare)), 60, "fixed", "fixed")
    growth, x = -flare + 1j * np.pi * np.arange(1, 61)[:, None], np.linspace(0, 1, 23)
    assert_allclose(found.omega, C * np.abs(growth[:, 0]), rtol=TIGHT)
    for d in range(4):
        scaled = found.shape(x, d) * np.sqrt(RHO_J / 2) * np.exp(flare * x) / np.abs(growth) ** d
        assert_allclose(scaled, np.imag((growth / np.abs(growth)) ** d * np.exp((growth + flare) * x)), atol=1e-8)


def test_a_taper_with_a_corner_or_a_jump_equals_separate_segments():
    whole = shaft(1, section=lambda s: bl.Section.circle(0.03 + 0.02 * abs(s - 0.3) if s < 0.8 else 0.02))
    parts = [
        bl.Segment(0.3, lambda s: bl.Section.circle(0.036 - 0.006 * s), bl.STEEL),
        bl.Segment(0.5, lambda s: bl.Section.circle(0.03 + 0.01 * s), bl.STEEL),
        bl.Segment(0.2, bl.Section.circle(0.02), bl.STEEL),
    ]
    expected = bl.torsional_modes(bl.Beam(parts, "free", "free"), 8).omega
    assert_allclose(bl.torsional_modes(whole, 8).omega, expected, rtol=1e-9)


def test_a_massless_cone_is_a_spring():
    cone = shaft(2, disk(2, 0.4), section=lambda s: bl.Section.circle(0.03 * (1 - 0.9 * s)), material=LIGHT)
    stiffness = GJ / 2 * 3 * 0.9 / (0.1**-3 - 1)
    assert_allclose(bl.torsional_modes(cone, 1, "fixed").omega, np.sqrt(stiffness / 0.4), rtol=TIGHT)


def test_close_pairs_on_a_taper_are_orthonormal():
    waisted = shaft(1, disk(0.5, 1e8), section=lambda s: bl.Section.circle(0.03 + 0.05 * (s - 0.5) ** 2))
    assert orthonormality_error(bl.torsional_modes(waisted, 12)) < 1e-9
