"""What chapters 2 and 3 print, against published roots and closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import unit_beam

ROOTS = {  # the standard roots, the large-r offset, and the rigid-body modes
    "clamped-free": ([1.87510407, 4.69409113, 7.85475744, 10.99554073], -1 / 2, 0),
    "clamped-sliding": ([2.36502037, 5.49780392, 8.63937983, 11.78097245], -1 / 4, 0),
    "clamped-pinned": ([3.92660231, 7.06858275, 10.21017612, 13.35176878], 1 / 4, 0),
    "clamped-clamped": ([4.73004074, 7.85320462, 10.99560784, 14.13716549], 1 / 2, 0),
    "sliding-free": ([2.36502037, 5.49780392, 8.63937983, 11.78097245], -1 / 4, 1),
    "pinned-free": ([3.92660231, 7.06858275, 10.21017612, 13.35176878], 1 / 4, 1),
    "free-free": ([4.73004074, 7.85320462, 10.99560784, 14.13716549], 1 / 2, 2),
}


@pytest.mark.parametrize("pair", ROOTS)
def test_the_table_of_roots(pair):
    printed, offset, rigid = ROOTS[pair]
    found = bl.modes(unit_beam(*pair.split("-")), 9)
    assert_allclose(found.roots[:4], printed, atol=1e-8)
    assert found.roots[8] == pytest.approx((9 + offset) * np.pi)
    assert found.rigid == rigid


def test_the_fourth_clamped_pinned_root_rounds_up():
    assert f"{bl.frequency_equation('clamped', 'pinned').roots(4)[-1]:.3f}" == "13.352"


def test_one_sign_convention_balances_the_element():
    """With M = EIY″ and S = M′, the upward force S(a) − S(b) on a stretch is its mass times its acceleration."""
    found, x = bl.modes(unit_beam("clamped", "free"), 3), np.linspace(0.2, 0.7, 4001)
    inertia = -(found.omega**2) * np.trapezoid(found.shape(x), x)
    assert_allclose(found.shape(0.2, 3)[:, 0] - found.shape(0.7, 3)[:, 0], inertia, rtol=1e-6)


def test_the_curvature_of_a_free_free_mode_is_a_clamped_clamped_mode():
    free, x = bl.modes(unit_beam("free", "free"), 4), np.linspace(0, 1, 11)
    assert_allclose(
        free.shape(x, 2) / free.roots[:, None] ** 2, bl.modes(unit_beam("fixed", "fixed"), 4).shape(x), atol=1e-12
    )


def test_the_limit_of_twenty_depths_to_a_wavelength():
    beam = bl.Beam.uniform(1, bl.Section.rectangle(0.05, 0.1), bl.STEEL, "pinned", "pinned")
    assert 1 < bl.modes(beam, 1).omega[0] / bl.modes(beam, 1, "timoshenko").omega[0] < 1.02
