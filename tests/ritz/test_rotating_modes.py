"""The rotating blade, against closed forms and the differential equations."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.ritz.shooting import THEORIES, assert_roots, awkward_beam, determinant, unit_beam


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize(("plane", "left"), [("flap", "pinned"), ("lag", "clamped")])
def test_everything_at_once_solves_the_differential_equations(plane, left, theory):
    beam = awkward_beam(left, "free", tension=-0.2)
    found = bl.rotating_modes(beam, 3, speed=6, hub_radius=0.3, plane=plane, theory=theory)
    assert_roots(lambda omega: determinant(beam, omega, theory, speed=6, hub=0.3, plane=plane), found.omega)


def test_a_hinged_blade_flaps_once_a_turn_and_lags_freely():
    blade = unit_beam("pinned", "free", [bl.Mass(1, 0.4)])
    flap, lag = (bl.rotating_modes(blade, 4, speed=5, plane=plane) for plane in ("flap", "lag"))
    assert (flap.rigid, lag.rigid) == (0, 1)
    assert flap.omega[0] == pytest.approx(5, rel=1e-12)
    assert_allclose(lag.omega[:3] ** 2, flap.omega[1:] ** 2 - 25, rtol=1e-11)


def test_a_stiff_hinged_blade_on_a_hub_swings_like_a_pendulum():
    lag = bl.rotating_modes(unit_beam("pinned", "free"), 1, speed=1e-5, hub_radius=0.1, plane="lag")
    assert lag.rigid == 0
    assert lag.omega[0] == pytest.approx(1e-5 * np.sqrt(1.5 * 0.1), rel=1e-9)


def test_a_very_fast_blade_is_a_whirling_chain():
    r = np.arange(1, 4)
    found = bl.rotating_modes(unit_beam("pinned", "free"), 3, speed=1e7)
    assert_allclose(found.omega / 1e7, np.sqrt(r * (2 * r - 1)), rtol=1e-9)


def test_a_mass_on_a_massless_blade():
    blade = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "clamped", "free", [bl.Mass(1, 2)])
    pull = 2 * 3**2 * 1.5
    stiffness = pull / (1 - np.tanh(pull**0.5) / pull**0.5)
    assert bl.rotating_modes(blade, 1, speed=-3, hub_radius=0.5).omega[0] ** 2 == pytest.approx(
        stiffness / 2, rel=1e-11
    )
    with pytest.raises(ValueError, match="has 1 elastic mode"):
        bl.rotating_modes(blade, 2, speed=3)


def test_at_rest_it_is_an_ordinary_beam():
    beam = unit_beam("pinned", "free")
    found = bl.rotating_modes(beam, 3, speed=0, plane="lag")
    assert (found.rigid, found.motion) == (1, "lag")
    assert_allclose(found.omega, bl.modes(beam, 3).omega, rtol=1e-12)


def test_a_root_that_slides_along_the_axis_keeps_its_rigid_mode():
    beam = unit_beam("sliding", "free")
    found = bl.rotating_modes(beam, 2, speed=4)
    assert found.rigid == 1
    assert_roots(lambda omega: determinant(beam, omega, THEORIES[0], speed=4), found.omega)


def test_rotation_holds_up_a_blade_that_would_buckle_at_rest():
    beam = unit_beam("clamped", "free", tension=-3)
    assert_roots(
        lambda omega: determinant(beam, omega, THEORIES[0], speed=5), bl.rotating_modes(beam, 2, speed=5).omega
    )


@pytest.mark.parametrize(
    ("beam", "arguments", "message"),
    [
        (unit_beam("clamped", "clamped"), {}, "right = 'clamped' leaves the centrifugal tension unknown"),
        (unit_beam("free", "free"), {}, "left = 'free' leaves nothing to hold"),
        (unit_beam("sliding", "free"), {"plane": "lag"}, "unstable in lag"),
        (unit_beam("pinned", "free", [bl.Mass(0.1, 1, Id=1, Ip=2)]), {}, "unstable in flap"),
        (unit_beam("clamped", "free", tension=-30), {}, "tension = -30 N buckles"),
        (unit_beam("clamped", "free"), {"plane": "flop"}, "Did you mean 'flap'"),
        (unit_beam("clamped", "free"), {"hub_radius": -1}, "hub_radius = -1"),
        (unit_beam("clamped", "free"), {"speed": np.nan}, "speed = nan"),
    ],
)
def test_refusals(beam, arguments, message):
    with pytest.raises(ValueError, match=message):
        bl.rotating_modes(beam, 2, **{"speed": 2, **arguments})
