"""What chapter 6 prints about masses and springs at an end, against the library."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl

L, EI, RHO_A = 1.7, 3.0, 2.0
BODY = {"m": 2.2, "Id": 0.3, "k": 9.0, "k_rot": 4.0}


def loaded(m=0.0, Id=0.0, k=0.0, k_rot=0.0, at=L, n=3):
    parts = [bl.Mass(at, m, Id=Id), *([bl.Spring(at, k=k, k_rot=k_rot)] if k or k_rot else [])]
    ends = ("clamped", "free") if at else ("free", "clamped")
    return bl.modes(bl.Beam.uniform(L, bl.Section(1, 1), bl.Material(EI, RHO_A), *ends, parts), n)


@pytest.mark.parametrize(("at", "sign"), [(L, 1), (0, -1)])
def test_the_signs_of_the_end_conditions(at, sign):
    found = loaded(**BODY, at=at)
    Y, slope, curvature, third = (found.shape(at, d)[:, 0] for d in range(4))
    assert_allclose(EI * third, -sign * (BODY["m"] * found.omega**2 - BODY["k"]) * Y, rtol=1e-8)
    assert_allclose(EI * curvature, sign * (BODY["Id"] * found.omega**2 - BODY["k_rot"]) * slope, rtol=1e-8)


def test_the_matrix_the_frequency_equation_and_sigma():
    found = loaded(**BODY)
    Z = bl.boundary_matrix(found.beam)
    for r, z in enumerate(found.roots, 1):
        s, c, sh, ch = np.sin(z), np.cos(z), np.sinh(z), np.cosh(z)
        eps = BODY["m"] / (RHO_A * L) * z - BODY["k"] * L**3 / EI / z**3
        eta = BODY["Id"] / (RHO_A * L**3) * z**3 - BODY["k_rot"] * L / EI / z
        moment = [-s - eta * c, -c + eta * s, sh - eta * ch, ch - eta * sh]
        shear = [-c + eps * s, s + eps * c, ch + eps * sh, sh + eps * ch]
        assert_allclose(Z.at(z).values[2:], [moment, shear])
        assert 1 + c * ch + eps * eta * (1 - c * ch) == pytest.approx(eps * (s * ch - c * sh) + eta * (s * ch + c * sh))
        assert Z.constants(r).values[1] == pytest.approx(-(s + sh + eta * (c - ch)) / (c + ch - eta * (s + sh)))


def test_a_light_mass_lowers_every_frequency_by_twice_its_ratio():
    bare = bl.frequency_equation("clamped", "free").roots(3)
    assert_allclose(1 - (loaded(m=1e-5 * RHO_A * L).roots / bare) ** 2, 2e-5, rtol=1e-3)


@pytest.mark.parametrize(("mu", "most"), [(1e-6, 0.015), (0.1, 0.01), (1, 1e-3), (100, 1e-7)])
def test_the_effective_mass_is_a_close_upper_bound(mu, most):
    estimate = np.sqrt(3 * EI / L**3 / ((mu + 33 / 140) * RHO_A * L))
    assert 0 < estimate / loaded(m=mu * RHO_A * L).omega[0] - 1 < most


def test_a_heavy_body_becomes_a_pin_or_a_clamp():
    assert_allclose(loaded(m=1e7).roots[1:], [3.926602, 7.068583], rtol=1e-6)
    assert loaded(m=1e7, Id=1e7).roots[2] == pytest.approx(4.730041, rel=1e-6)


def test_a_tuned_spring_hides_a_mass_from_the_first_mode_only():
    bare = (np.array([1.87510407, 4.69409113]) / L) ** 2 * np.sqrt(EI / RHO_A)
    first, second = loaded(m=5, k=5 * bare[0] ** 2, n=2).omega
    assert first == pytest.approx(bare[0])
    assert second < bare[1]
