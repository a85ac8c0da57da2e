"""Balancing in one plane."""

import numpy as np
import pytest

import beamlib as bl


def test_right_angled_triangle_by_hand():
    found = bl.balance((3, 0), (8, np.pi), (5, np.arctan2(4, 3)))  # the effect is 4 at 90°, and must turn to 180°
    assert (found.amount, found.angle) == pytest.approx((6, 1.5 * np.pi))
    assert found.table().rows[-1][2] == "270.0"
    assert "0.750 times the trial mass, at 270.0°" in bl.plot(found).caption


@pytest.mark.parametrize("speed", [90, 190, 700])
def test_finds_a_hidden_unbalance_below_at_and_above_the_critical_speed(speed):
    fan = bl.Mass.disk(0.4, 0.3, 0.02, bl.STEEL)
    rotor = bl.Beam.uniform(0.4, bl.Section.circle(0.03), bl.STEEL, "clamped", "free", [fan])
    runs = [bl.unbalance_response(rotor, [(0.4, 3e-4, 1.0), (0.4, u, 2.0)], speed) for u in (0, 2e-4)]
    before, after = ((run.amplitude(0.2), -run.lag(0.2)) for run in runs)
    found = bl.balance(before, (2e-4, 2.0), after)
    assert (found.amount, found.angle) == pytest.approx((3e-4, 1 + np.pi))
    assert bl.balance(runs[0].deflection(0.2), (2e-4, 2.0), runs[1].deflection(0.2)).angle == pytest.approx(1 + np.pi)


@pytest.mark.parametrize(("original", "with_trial", "amount"), [((0, 0), (5, 1), 0), ((5, 1), (0, 0), 2)])
def test_a_reading_may_be_zero(original, with_trial, amount):
    found = bl.balance(original, (2, 0), with_trial)
    assert (found.amount, found.angle) == pytest.approx((amount, 0))
    assert "correction" in bl.plot(found).caption


def test_a_weak_trial_is_pointed_out():
    assert "larger trial" in repr(bl.balance((80, 0), (1, 0), (82, 0.02)))
    assert "larger trial" not in repr(bl.balance((80, 0), (1, 0), (80, 1)))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (((80, 0.5), (10, 0), (80, 0.5 + 2 * np.pi)), "changed nothing"),
        (((0, 0), (10, 0), (0, 0)), "changed nothing"),
        (((80, 0), (0, 0), (60, 1)), "no mass at all"),
        (((80, 40), (10, 0), (60, 1)), "np.radians"),
        (((80, 0), 10, (60, 1)), "trial = 10 must be a pair"),
        (((-80, 0), (10, 0), (60, 1)), "size of original"),
        (((80, 0), (10, 0), complex("nan")), "with_trial"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises((ValueError, TypeError), match=words):
        bl.balance(*arguments)
