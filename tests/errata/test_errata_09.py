"""Chapter 9: the errors that it corrects, and the closed forms that it and its workbook print."""

import numpy as np
from pytest import approx

import beamlib as bl
from beamlib.practice import bank

G = 9.81


def light(length, diameter, right, parts, E=211e9):
    return bl.Beam.uniform(length, bl.Section.circle(diameter), bl.Material(E, 0), "pinned", right, parts)


OVERHUNG = light(1.0, 0.04, "free", [bl.Mass(0.35, 15), bl.Support(0.7), bl.Mass(1.0, 6)])


def test_the_energy_balance_ends_in_g_times_a_ratio_of_sums():
    at, m = np.array([0.25, 0.5, 0.8]), np.array([12, 20, 10])
    shaft = light(1.0, 0.05, "pinned", list(map(bl.Mass, at, m)))
    u, v = np.minimum.outer(at, at), 1 - np.maximum.outer(at, at)
    a = u * v * (1 - u**2 - v**2) / (6 * 211e9 * np.pi * 0.05**4 / 64)
    delta = a @ (m * G)
    assert bl.influence(shaft).a == approx(a, rel=1e-12, abs=0)
    assert bl.rayleigh(shaft).omega ** 2 == approx(G * (m @ delta) / (m @ delta**2), rel=1e-12)


def test_taking_deflections_as_positive_is_not_enough_for_an_overhang():
    m, sag = np.array([15, 6]), bl.static_deflection(OVERHUNG)
    delta = np.abs(sag([0.35, 1.0]))
    assert np.sqrt(G * (m @ delta) / (m @ delta**2)) == approx(730.8, abs=0.05)
    assert bl.rayleigh(OVERHUNG, sag).omega == approx(730.8, abs=0.05)


def test_the_overhung_load_is_reversed():
    assert bl.rayleigh(OVERHUNG).omega == approx(339.1, abs=0.05)
    assert bl.modes(OVERHUNG, 1).omega[0] == approx(333.7, abs=0.05)
    assert [row[1] for row in bl.rayleigh(OVERHUNG).table().rows[:2]] == ["down", "up"]


def test_the_error_goes_as_the_square_of_the_second_mode_in_the_trial():
    found = bl.modes(OVERHUNG, 2)
    estimate = bl.rayleigh(OVERHUNG, lambda x: np.array([1, 0.1]) @ found.shape(x))
    ratio = (found.omega[1] / found.omega[0]) ** 2
    assert (estimate.omega / found.omega[0]) ** 2 == approx(1 + 0.01 / 1.01 * (ratio - 1), rel=1e-9)


def answer(problem, part):
    return bank.find(problem).variant().answer(part)


def test_the_workbooks_shafts_agree_with_the_library():
    gears = light(0.9, 0.035, "pinned", [bl.Mass(0.2, 16), bl.Mass(0.65, 12)], E=210e9)
    assert answer("09-two-gears", "omega_R") == approx(bl.rayleigh(gears).omega)
    assert answer("09-two-gears", "omega_D") == approx(bl.dunkerley(gears).omega)
    parts = [bl.Mass(0.3, 20), bl.Support(0.6), bl.Mass(0.85, 8)]
    pulley = light(0.85, 0.035, "free", parts, E=15e3 / bl.Section.circle(0.035).I)
    assert answer("09-overhung-pulley", "omega") == approx(bl.rayleigh(pulley).omega)
    section = bl.Section.circle(answer("09-fan-shaft", "diameter"))
    fan = bl.Beam.uniform(1.2, section, bl.STEEL, "pinned", "pinned", [bl.Mass(0.6, 25), bl.Mass(0.3, 9)])
    assert bl.dunkerley(fan).rpm == approx(1.35 * 2900)


def test_the_workbooks_trials_agree_with_the_library():
    unit = bl.Section(1, 1), bl.Material(1, 1)
    mast = bl.Beam.uniform(1, *unit, "clamped", "free", [bl.Mass(1, 0.5)])
    assert answer("09-mast", "mast_factor")[0] == approx(bl.rayleigh(mast, lambda x: 3 * x**2 - x**3).omega)
    loaded = bl.Beam.uniform(1, *unit, "pinned", "pinned", [bl.Mass(0.25, 2)])
    found = bl.rayleigh_ritz(loaded, [lambda x: np.sin(np.pi * x), lambda x: np.sin(2 * np.pi * x)])
    assert (answer("09-two-trials", "M12"), answer("09-two-trials", "factor")) == approx(
        (found.M[0, 1], found.omega[0])
    )
