"""Chapter 8: the end terms in the proof of orthogonality, and the closed forms that the chapter prints."""

import numpy as np
import pytest
from scipy.integrate import simpson

import beamlib as bl

L, ROD = 0.8, bl.Section.circle(0.0025)
EI, RHO_A = bl.STEEL.E * ROD.I, bl.STEEL.rho * ROD.A
X = np.linspace(0, L, 2001)


def antenna(*parts):
    return bl.Beam.uniform(L, ROD, bl.STEEL, "clamped", "free", parts)


@pytest.mark.parametrize("parts", [(), (bl.Mass(L, 0.01, Id=1e-4),)])
def test_the_end_terms_hold_third_derivatives_and_not_fourth(parts):
    modes = bl.modes(antenna(*parts), 2)
    (Y, Z), (_, Z1), (Y2, Z2), (Y3, _) = (modes.shape(X, derivative) for derivative in range(4))
    Y4 = RHO_A * modes.omega[0] ** 2 / EI * Y
    end_terms = simpson(Y4 * Z - Y2 * Z2, x=X)
    assert end_terms == pytest.approx((Y3 * Z - Y2 * Z1)[-1], abs=1e-5)
    assert abs(end_terms - (Y4 * Z - Y2 * Z1)[-1]) > 10


def test_a_tip_mass_and_its_rotary_inertia_join_the_inner_product():
    modes = bl.modes(antenna(bl.Mass(L, 0.01, Id=1e-4)), 3)
    Y, tip, tilt = modes.shape(X), modes.shape(L), modes.shape(L, 1)
    products = simpson(RHO_A * Y[:, None] * Y, x=X) + 0.01 * tip * tip.T + 1e-4 * tilt * tilt.T
    assert products == pytest.approx(np.eye(3), abs=1e-9)


def test_a_blow_at_a_cantilevers_tip_gives_every_mode_the_same_energy():
    struck = bl.free_response(bl.modes(antenna(), 20), L, 0.1, impulse=(L, 0.002))
    assert struck.modal_energy[0] == pytest.approx(np.full(20, 0.002**2 / 2 * 4 / (RHO_A * L)))
