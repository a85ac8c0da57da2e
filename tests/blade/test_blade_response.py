"""The blade's motion against closed forms, finite elements and a general-purpose integrator."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import beamlib as bl
from beamlib.analysis.blade import assumed_modes, hub, marching
from tests.blade.blade_oracle import HALF_SECOND, PAPER, SPEED, tip_history

pytestmark = pytest.mark.filterwarnings("error")

UNIT = bl.Material(E=1, rho=1)
STUBBY = bl.Section(A=1, I=0.004)
ELLIPSE = 1.5e-4, 1e-4, -SPEED


def misfit(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


def test_the_papers_blade_agrees_with_finite_elements_when_its_tension_swings():
    t, orbit = np.linspace(0, 0.25, 10_001), (0.15, 0.1, -SPEED)
    with pytest.warns(UserWarning, match="beyond linear theory"):
        found = bl.blade_response(PAPER, t, speed=SPEED, hub=bl.hub_orbit(*orbit), terms=64)
    assert misfit(found.tip, tip_history(PAPER, np.linspace(0, 1, 31) ** 2, t, SPEED, orbit)) < 3e-4


def taper(s):
    return bl.Section(A=1.5 - s, I=0.006 - 0.004 * s)


PARTS = {
    "rotary inertia": {},
    "step": {"segments": [bl.Segment(0.8, bl.Section(A=2, I=0.012), UNIT), bl.Segment(1.2, STUBBY, UNIT)]},
    "taper": {"segments": [bl.Segment(2.0, taper, UNIT)]},
    "masses": {"attachments": [bl.Mass(0.0, 3), bl.Mass(1.2, 0.7), bl.Mass(2.0, 0.4, Ip=5)]},
    "springs": {"attachments": [bl.Spring(1.2, k=0.02, k_rot=0.01)]},
    "support": {"attachments": [bl.Support(0.8)]},
    "tension": {"tension": 0.02},
    "compression": {"tension": -0.01},
}


def misfit_with(parts, terms):
    blade = replace(bl.Beam.uniform(2.0, STUBBY, UNIT, "clamped", "free"), **parts)
    t, orbit = np.linspace(0, 40, 4001), (0.01, -0.004, 0.37)
    found = bl.blade_response(blade, t, speed=0.15, hub=bl.hub_orbit(*orbit), terms=terms, hub_radius=0.3, gravity=1e-4)
    return misfit(found.tip, tip_history(blade, np.linspace(0, 2, 21), t, 0.15, orbit, radius=0.3, gravity=1e-4))


@pytest.mark.parametrize("part", PARTS)
def test_every_part_of_the_model_agrees_with_finite_elements(part):
    assert misfit_with(PARTS[part], terms=48) < 1e-3


def test_a_mass_that_resists_tilting_needs_more_terms_and_gets_them():
    """Its couple makes the curvature jump, so the error falls only as 1/terms."""
    parts = {"attachments": [bl.Mass(1.2, 0.5, Id=0.02)]}
    assert misfit_with(parts, terms=128) < 1e-3
    assert misfit_with(parts, terms=None) < 0.01


@pytest.mark.parametrize("orbit", [(0.15, 0.1, -SPEED), (0.0, 0.1, SPEED / 2), (0.002, 0.002, 5 * SPEED)])
def test_the_steps_agree_with_runge_kutta_on_the_same_equations(orbit):
    blade, felt = assumed_modes.equations(PAPER, 12, SPEED, 0), hub.shaking(bl.hub_orbit(*orbit), SPEED, 9.81)
    tip, t = blade.shapes(np.ones(1)), np.linspace(0, 0.1, 301)

    def rates(time, state):
        eta = state[:12]
        force = felt.load(time) * blade.participation - felt.pull(time) * blade.tautening @ eta
        return np.append(state[12:], force - blade.omega**2 * eta)

    expected = solve_ivp(rates, (0, 0.1), np.zeros(24), "DOP853", t, rtol=1e-8, atol=1e-11).y[:12].T @ tip
    motion = marching.solve(blade, felt, 0.1, marching.fastest_rate(blade, felt, tip))
    assert misfit(motion(t, tip), expected) < 5e-5


def test_a_blade_that_does_not_turn_falls_to_twice_its_sag():
    blade = bl.Beam.uniform(2.0, bl.Section(A=1, I=1e-10), bl.Material(E=1e14, rho=1), "clamped", "free")
    root, sigma = 1.875104068711961, 0.734095513758913
    omega, t = root**2 * 100 / 4, np.linspace(0, 1, 77)
    expected = -9.81 * 4 * sigma / root * (1 - np.cos(omega * t)) / omega**2
    assert misfit(bl.blade_response(blade, t, speed=0, terms=1).tip, expected) < 1e-7
    mean = bl.blade_response(blade, np.linspace(0, 100, 20_001), speed=0).tip.mean()
    assert mean == pytest.approx(-9.81 * 2**4 / (8 * 1e4), rel=1e-3)


def test_at_resonance_the_motion_grows_in_step_with_time():
    first = bl.blade_response(PAPER, 1, speed=SPEED, terms=16).omega[0]
    sizes = [
        bl.blade_response(
            PAPER,
            np.linspace(0, end, 4001),
            speed=SPEED,
            hub=bl.hub_orbit(1e-5, 1e-5, SPEED - first),
            gravity=0,
            terms=16,
        ).largest
        for end in (10.25 * 2 * np.pi / first, 20.25 * 2 * np.pi / first)
    ]
    assert sizes[1] / sizes[0] == pytest.approx(20.25 / 10.25, rel=1e-3)


def test_the_frequencies_converge_on_the_ritz_solvers():
    found = bl.blade_response(PAPER, 0, speed=SPEED, hub_radius=0.2, terms=128)
    exact = bl.rotating_modes(PAPER, 3, speed=SPEED, hub_radius=0.2, plane="lag", theory="rayleigh")
    assert found.omega[:3] == pytest.approx(exact.omega, rel=3e-5)


def test_the_answer_does_not_depend_on_how_the_times_are_spaced():
    options = {"speed": SPEED, "hub": bl.hub_orbit(*ELLIPSE)}
    whole = bl.blade_response(PAPER, HALF_SECOND[:501], **options)
    few = bl.blade_response(PAPER, HALF_SECOND[[500, 7, 0, 7]], **options)
    assert few.terms == whole.terms
    assert few.tip == pytest.approx(whole.tip[[500, 7, 0, 7]], rel=1e-12, abs=0)


def test_turning_the_other_way_is_the_mirror_image():
    one = bl.blade_response(PAPER, HALF_SECOND, speed=SPEED, hub=bl.hub_orbit(*ELLIPSE), terms=6)
    other = bl.blade_response(
        PAPER, HALF_SECOND, speed=-SPEED, hub=bl.hub_orbit(-1.5e-4, 1e-4, -SPEED), terms=6, gravity=-9.81
    )
    assert misfit(-other.tip, one.tip) < 1e-9


def test_with_no_load_nothing_moves():
    assert not bl.blade_response(PAPER, HALF_SECOND, speed=SPEED, gravity=0).tip.any()


def test_the_shape_runs_from_the_root_to_the_tip():
    found = bl.blade_response(PAPER, HALF_SECOND, speed=SPEED, hub=bl.hub_orbit(*ELLIPSE), terms=4)
    y = found.deflection([0, 0.5, 1])
    assert y.shape == (2001, 3)
    assert y[:, 0] == pytest.approx(0, abs=1e-15)
    assert y[:, 2] == pytest.approx(found.tip)


@pytest.mark.parametrize("t", [0.0, 0.2, HALF_SECOND, HALF_SECOND[::-50]])
def test_any_response_can_be_drawn(t, tmp_path):
    picture = bl.plot(bl.blade_response(PAPER, t, speed=SPEED, terms=2))
    assert "With 2 terms" in picture.caption
    picture.save(tmp_path / "blade.png")
    assert (tmp_path / "blade.png").stat().st_size > 5000
