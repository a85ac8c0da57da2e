"""Whirl at a critical speed is forced by unbalance, and chapter 1's formulas hold."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import beamlib as bl


def bow(e, speed, zeta=0.05):
    """The last radius of a disk with ω₁ = 1 that starts with a bow of 1, by integrating Newton's law."""

    def rates(t, z):
        return [z[1], e * speed**2 * np.exp(1j * speed * t) - 2 * zeta * z[1] - z[0]]

    return abs(solve_ivp(rates, (0, 20 / zeta), [1 + 0j, 1j], method="DOP853", rtol=1e-9, atol=1e-12).y[0, -1])


def test_whirl_at_the_critical_speed_dies_without_unbalance():
    assert bow(e=0, speed=1) < 1e-8
    assert bow(e=0.05, speed=1) == pytest.approx(0.05 / (2 * 0.05), rel=1e-6)


@pytest.mark.parametrize("speed", [0.5, 2])
def test_the_bow_away_from_the_critical_speed(speed):
    assert bow(0.05, speed) == pytest.approx(0.05 * speed**2 / abs(1 - speed**2), rel=3e-3)


def test_a_plain_shaft_whirls_at_its_bending_frequency():
    shaft = bl.Beam.uniform(1.2, bl.Section.tube(0.07, 0.064), bl.STEEL, "pinned", "pinned")
    expected = np.pi**2 / 1.2**2 * np.hypot(0.07, 0.064) / 4 * np.sqrt(210e9 / 7850)
    assert bl.critical_speeds(shaft, 1).omega[0] == pytest.approx(expected, rel=1e-9)
