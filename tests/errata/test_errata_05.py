"""What chapter 5 prints about the clamped-free and clamped-pinned beams, against the library."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import unit_beam


def textbook(u, sigma):
    return np.sin(u) - np.sinh(u) + sigma * (np.cos(u) - np.cosh(u))


def test_sigma_is_negative_and_with_a_plus_the_free_end_carries_a_moment():
    mode = bl.boundary_matrix("clamped", "free").constants(1)
    assert_allclose(mode.values, [1, -1.36222, -1, 1.36222], atol=5e-6)
    moment_row = bl.boundary_matrix("clamped", "free").at(mode.lambda_L).values[2]
    assert moment_row @ mode.values == pytest.approx(0, abs=1e-12)
    assert abs(moment_row @ [1, 1.36222, -1, -1.36222]) > 8


def test_the_clamped_pinned_shape_takes_lambda_x_and_not_lambda_L_x():
    L, x = 2.5, np.linspace(0, 2.5, 21)
    found = bl.modes(bl.Beam.uniform(L, bl.Section(1, 1), bl.Material(1, 1), "clamped", "pinned"), 5)
    assert_allclose(found.roots, [3.926602, 7.068583, 10.210176, 13.351769, 16.493361], atol=5e-7)
    for z, shape in zip(found.roots, found.shape(x), strict=True):
        sigma = -(np.sin(z) - np.sinh(z)) / (np.cos(z) - np.cosh(z))
        assert_allclose(textbook(z * x / L, sigma), -sigma * np.sqrt(L) * shape, atol=1e-7)
    assert abs(textbook(found.roots[0] * L, -0.99922)) > 1


def test_the_stable_formula_holds_to_mode_300():
    found, x = bl.modes(unit_beam("clamped", "free"), 300), np.linspace(0, 1, 201)
    z = found.roots[:, None]
    d = np.exp(-z)
    B = (np.cos(z) - np.sin(z) + d) / (1 + 2 * d * np.cos(z) + d**2)
    sigma = 2 * d * B - 1
    Y = np.sin(z * x) + sigma * np.cos(z * x) + (1 - sigma) / 2 * np.exp(-z * x) - B * np.exp(-z * (1 - x))
    assert_allclose(Y, -sigma * found.shape(x), atol=1e-10)
    assert_allclose(np.abs(Y[:, -1]), -2 * sigma[:, 0], rtol=1e-10)
    assert_allclose(Y[:3], textbook(z[:3] * x, sigma[:3]), atol=1e-11)


def test_a_cantilevers_moment_is_its_shape_turned_end_for_end():
    found, x = bl.modes(unit_beam("clamped", "free"), 5), np.linspace(0, 1, 21)
    assert_allclose(found.shape(x, 2) / found.shape(0, 2), found.shape(1 - x) / found.shape(1), atol=1e-10)
