"""Holzer's table, by hand and against the exact solver."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import beamlib as bl
from tests.torsion.shafts import GJ, LIGHT, RHO_J, disk, random_shaft, shaft

# Inertias of 2, 1 and 3 kg m², joined by springs of 1000 and 500 N m/rad.
THREE = shaft(3 * GJ / 1000, disk(0, 2), disk(GJ / 1000, 1), disk(3 * GJ / 1000, 3), material=LIGHT)


def test_a_table_worked_by_hand():
    table = bl.holzer(THREE, 10)
    assert_allclose(table.twist, [1, 0.8, 0.24])
    assert_allclose(table.torque, [200, 280, 352])
    assert_allclose(table.table().rows[1][1:], [1, 0.8, 80, 280, 500, 0.56])
    assert table.residual == pytest.approx(352)
    assert "Residual torque 352.0 N m" in repr(table)


def test_fixed_ends_start_from_no_twist_and_leave_a_twist_over():
    table = bl.holzer(THREE, 10, "fixed", "fixed")
    assert_allclose(table.twist, [0, 1, 2.8])
    assert "Residual twist 2.800 rad" in repr(table)


def test_a_spring_gets_a_column():
    table = bl.holzer(shaft(1, disk(0, 2), bl.Spring(0, k_torsion=50), material=LIGHT), 10).table()
    assert dict(zip(table.heads, table.rows[0], strict=True))["spring (N m)"] == -50
    assert table.rows[0][5] == 150


def test_the_shaft_gives_half_its_inertia_to_each_end_and_says_so():
    table = bl.holzer(shaft(2, disk(2, 0.5)), 100, lumps=2)
    assert_allclose(table.x, [0, 1, 2])
    assert_allclose(table.inertia, [RHO_J / 2, RHO_J, RHO_J / 2 + 0.5])
    assert "half its inertia" in repr(table)


def error(beam, ends, lumps):
    exact = bl.torsional_modes(beam, 1, *ends).omega[0]
    return brentq(lambda w: bl.holzer(beam, w, *ends, lumps=lumps).residual, 0.97 * exact, 1.03 * exact) / exact - 1


@pytest.mark.parametrize("seed", range(10))
def test_many_lumps_agree_with_the_exact_solver(seed):
    assert abs(error(*random_shaft(seed), lumps=60)) < 2e-4


def test_the_error_on_a_loaded_taper_falls_as_the_square_of_the_lumps():
    cone = shaft(1, section=lambda s: bl.Section.circle(0.04 - 0.02 * s), tension=1e5)
    assert error(cone, ("fixed", "free"), 10) / error(cone, ("fixed", "free"), 20) == pytest.approx(4, rel=0.02)


def test_a_massless_shaft_needs_no_lumps():
    found = bl.torsional_modes(THREE, 2)
    for omega, shape in zip(found.omega, found.shape(bl.holzer(THREE, 0).x), strict=True):
        table = bl.holzer(THREE, omega)
        assert abs(table.residual) < 1e-11 * np.abs(table.torque).max()
        assert_allclose(table.twist, shape / shape[0])


@pytest.mark.parametrize(
    ("omega", "end", "words"),
    [
        (0, "free", "torque is 0 N m, and the shape has no nodes"),
        (10, "free", "torque is 352 N m, and the shape has no nodes"),
        (20, "fixed", "twist is -1.56 rad, and the shape has 1 node"),
    ],
)
def test_the_picture_says_what_is_left_over(omega, end, words):
    assert words in bl.plot(bl.holzer(THREE, omega, right=end)).caption
