"""The reader's own trial shapes, alone and mixed."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

import beamlib as bl
from tests.bending.oracles import unit_beam

CANTILEVER, PINNED = unit_beam("clamped", "free"), unit_beam("pinned", "pinned")
ONE_MASS = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "pinned", "pinned", [bl.Mass(0.5, 1)])


def powers(n):
    return [lambda x, p=p: x**p for p in range(2, n + 2)]


@pytest.mark.parametrize(
    ("beam", "trial", "square"),
    [
        (PINNED, lambda x: math.sin(math.pi * x), np.pi**4),
        (PINNED, lambda x: np.sin(25 * np.pi * x), (25 * np.pi) ** 4),
        (PINNED, lambda x: -1e-200 * x * (1 - x), 120),
        (PINNED, lambda x: 1e200 * x * (1 - x), 120),
        (replace(PINNED, tension=7), lambda x: np.sin(np.pi * x), np.pi**4 + 7 * np.pi**2),
        (CANTILEVER, lambda x: 1 - np.cos(np.pi * x / 2), np.pi**4 / 32 / (1.5 - 4 / np.pi)),
        (CANTILEVER, lambda x: x**2.5, 2.5**2 * 1.5**2 / 2 * 6),
        (CANTILEVER, np.polynomial.Polynomial([0, 0, 3, -1]), 140 / 11),
        (CANTILEVER, CubicSpline([0, 0.2, 0.5, 1], [0, 0.04, 0.25, 1]), 20),
        (unit_beam("clamped", "free", bl.Mass(1, 2, 0.5), bl.Spring(0.5, 32, 3)), np.square, (4 + 2 + 3) / 4.2),
        (unit_beam("sliding", "free", bl.Spring(0.3, 5)), lambda x: 1, 5),
        (unit_beam("clamped", "free", bl.Mass(1e-7, 1), bl.Mass(2e-4, 1)), np.square, 20),
        (
            bl.Beam([bl.Segment(1, lambda s: bl.Section(2 - s, 2 - s), bl.Material(1, 1))], "clamped", "free"),
            np.square,
            180 / 7,
        ),
    ],
)
def test_quotients_in_closed_form(beam, trial, square):
    assert bl.rayleigh(beam, trial).omega ** 2 == approx(square, rel=1e-9)


@pytest.mark.parametrize("a", [0.013, 0.37, 0.5, 0.9991])
def test_the_deflection_under_a_point_load_anywhere(a):
    def by_hand(x):
        return x**2 * (3 * a - x) if x < a else a**2 * (3 * x - a)

    square = 12 * a**3 / (33 * a**7 / 35 + a**4 * ((3 - a) ** 3 - 8 * a**3) / 9)
    for trial in (by_hand, bl.static_deflection(CANTILEVER, (a, 1))):
        assert bl.rayleigh(CANTILEVER, trial).omega ** 2 == approx(square, rel=1e-8)


@pytest.mark.parametrize("a", [0.013, 0.37, 0.5, 0.93])
def test_curvature_may_jump_anywhere(a):
    assert bl.rayleigh(CANTILEVER, lambda x: max(x - a, 0) ** 2).omega ** 2 == approx(20 / (1 - a) ** 4, rel=1e-5)


def test_a_textbook_shape_that_has_lost_digits_still_serves():
    z = 14.137168391046471

    def fifth(x):
        sigma = (np.sin(z) + np.sinh(z)) / (np.cos(z) + np.cosh(z))
        return np.sin(z * x) - np.sinh(z * x) - sigma * (np.cos(z * x) - np.cosh(z * x))

    assert bl.rayleigh(CANTILEVER, fifth).omega == approx(z**2, rel=1e-6)


@pytest.mark.parametrize(
    ("beam", "trial", "words"),
    [
        (CANTILEVER, np.sin, r"slope must be zero at the clamped left end, but Y′\(0\) = 1\b"),
        (CANTILEVER, lambda x: x**2 + 0.001, r"deflection must be zero at the clamped left end, but Y\(0\) = 0.001"),
        (PINNED, np.square, "deflection must be zero at the pinned right end"),
        (unit_beam("pinned", "sliding"), np.sin, "slope must be zero at the sliding right end"),
        (unit_beam("clamped", "free", bl.Support(0.6)), np.square, "zero at the support at x = 0.6 m"),
        (unit_beam("clamped", "free", bl.Support(1)), np.square, "zero at the support at x = 1 m"),
        (PINNED, lambda x: min(x, 1 - x), "kink at x = 0.5 m, where its slope jumps by -2"),
        (ONE_MASS, lambda x: np.minimum(x, 1 - x), "kink at x = 0.5 m"),
        (CANTILEVER, lambda x: x**2 + 0.01 * max(x - 0.3, 0), "kink at x = 0.3 m"),
        (CANTILEVER, lambda x: x**1.5, "sharply near x = 0 m"),
        (CANTILEVER, lambda x: x**1.6, "sharply near x = 0 m"),
        (CANTILEVER, lambda x: x**2 + (x > 0.41), "discontinuous at x = 0.41 m"),
        (ONE_MASS, lambda x: np.sin(np.pi * x) * (1 + (x >= 0.5)), "discontinuous at x = 0.5 m"),
        (CANTILEVER, lambda x: 0 * x, "zero all along"),
        (CANTILEVER, np.log, r"trial\(0\) is -inf"),
        (CANTILEVER, lambda x: np.float32(x) ** 2, "too rough"),
        (CANTILEVER, lambda x: x**2 * np.sin(1e4 * x), "limit of 300"),
        (ONE_MASS, lambda x: np.sin(2 * np.pi * x), "moves none of this beam's mass"),
    ],
)
def test_a_bad_trial_is_refused_by_name(beam, trial, words):
    with pytest.raises(ValueError, match=words):
        bl.rayleigh(beam, trial)


@pytest.mark.parametrize("trial", [[0, 1], "x**2", lambda x: None, lambda x: 1j * x, lambda x: [x, x]])
def test_what_is_not_a_real_function_is_refused(trial):
    with pytest.raises(TypeError, match="trial"):
        bl.rayleigh(CANTILEVER, trial)


def test_a_fault_in_the_trial_is_the_readers_to_see():
    with pytest.raises(ZeroDivisionError):
        bl.rayleigh(CANTILEVER, lambda x: x + 1 // 0)


def test_ritz_with_two_powers():
    found = bl.rayleigh_ritz(CANTILEVER, [np.square, lambda x: 10 * x**3])
    np.testing.assert_allclose(found.K, np.array([[4, 60], [60, 1200]]))
    np.testing.assert_allclose(found.M, np.array([[1 / 5, 10 / 6], [10 / 6, 100 / 7]]))
    assert found.omega**2 == approx(612 + np.array([-96, 96]) * np.sqrt(39))
    assert found.coefficients @ found.M @ found.coefficients.T == approx(np.eye(2), abs=1e-10)
    assert found.shape(0.5)[:, 0] == approx(found.coefficients @ [0.25, 1.25])
    assert (found.shape(0, 2) > 0).all() and "[K]" in repr(found) and "[M]" in found._repr_html_()


def test_ritz_falls_towards_every_exact_frequency():
    exact, last = bl.modes(CANTILEVER, 3).omega, np.inf
    for n in range(3, 13):
        found = bl.rayleigh_ritz(CANTILEVER, powers(n)).omega[:3]
        assert (exact * (1 - 1e-10) <= found).all() and (found <= last * (1 + 1e-10)).all()
        last = found
    assert last == approx(exact, rel=1e-8)


def test_ritz_on_a_massless_shaft_finds_only_the_modes_that_exist():
    sines = [lambda x, r=r: np.sin(r * np.pi * x) for r in range(1, 6)]
    found = bl.rayleigh_ritz(ONE_MASS, sines)
    assert found.omega**2 == approx([np.pi**4 / 2 / (1 + 3**-4 + 5**-4)]) and "4 moved no mass" in repr(found)
    with pytest.raises(ValueError, match="move none"):
        bl.rayleigh_ritz(ONE_MASS, sines[1::2])


@pytest.mark.parametrize(
    ("trials", "words"),
    [
        ([], "empty"),
        ([np.sin] * 41, "past the limit"),
        ([lambda x: x * (1 - x), np.square], r"trials\[1\] breaks a geometric condition"),
        ([lambda x: x - x**2, lambda x: x - x**3, lambda x: x**2 - x**3], r"trials\[2\] is a mixture"),
        ([lambda x: np.sin(np.pi * x), lambda x: np.sin(3.14159 * x)], r"trials\[1\] is a mixture"),
    ],
)
def test_bad_sets_of_trials_are_refused(trials, words):
    with pytest.raises(ValueError, match=words):
        bl.rayleigh_ritz(PINNED, trials)
