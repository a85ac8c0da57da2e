"""Chapter 10: the paper's five cases from rest, what two terms miss, and the closed forms that the chapter prints."""

import numpy as np
import pytest

import beamlib as bl
from tests.blade.blade_oracle import HALF_SECOND, PAPER, SPEED


def respond(orbit, terms):
    return bl.blade_response(PAPER, HALF_SECOND, speed=SPEED, hub=orbit and bl.hub_orbit(*orbit), terms=terms)


@pytest.mark.filterwarnings("ignore:The deflection reaches")
@pytest.mark.parametrize(
    ("orbit", "largest"),
    [
        (None, {2: 1.092e-3, 8: 1.063e-3}),
        ((0, 0.1, SPEED / 2), {2: 0.1874, 8: 0.1581}),
        ((0.1, 0.1, SPEED), {2: 2.374, 8: 4.813, 16: 5.038}),
        ((0.15, 0.1, SPEED), {2: 2.977, 8: 6.012}),
        ((0.15, 0.1, -SPEED), {2: 0.5806, 8: 1.172}),
    ],
)
def test_the_five_cases(orbit, largest):
    assert {terms: respond(orbit, terms).largest for terms in largest} == pytest.approx(largest, rel=1e-3)


def test_the_motion_starts_from_rest():
    """Until news of the clamp reaches it, the tip is in free fall."""
    found = bl.blade_response(PAPER, [0, 5e-4], speed=SPEED, terms=128)
    assert found.tip[0] == 0
    assert found.tip[1] == pytest.approx(-9.81 * 5e-4**2 / 2, rel=0.01)


def test_two_terms_put_the_first_frequency_far_too_high():
    assert respond(None, 2).omega[0] == pytest.approx(50.24, abs=0.005)
    assert respond(None, None).omega[0] == pytest.approx(34.69, abs=0.005)


@pytest.mark.filterwarnings("error")
def test_the_papers_orbit_is_beyond_linear_theory_and_a_realistic_one_is_not():
    with pytest.warns(UserWarning, match="beyond linear theory"):
        assert respond((0.1, 0.1, SPEED), 2).largest > PAPER.length
    assert respond((1e-4, 1e-4, SPEED), None).largest < 0.01 * PAPER.length


@pytest.mark.parametrize("radius", [0, 0.3])
def test_lag_is_flap_less_the_speed(radius):
    flap, lag = (bl.rotating_modes(PAPER, 3, speed=SPEED, hub_radius=radius, plane=p).omega for p in ("flap", "lag"))
    assert lag**2 == pytest.approx(flap**2 - SPEED**2, rel=1e-8)


def test_a_rigid_hinged_blade():
    stiff = bl.Beam.uniform(5.0, bl.Section(A=1, I=1), bl.Material(E=1e12, rho=1), "pinned", "free")
    flap, lag = (bl.rotating_modes(stiff, 1, speed=30, hub_radius=0.3, plane=p).omega[0] for p in ("flap", "lag"))
    assert (flap, lag) == pytest.approx(30 * np.sqrt([1 + 1.5 * 0.3 / 5, 1.5 * 0.3 / 5]), rel=1e-6)
