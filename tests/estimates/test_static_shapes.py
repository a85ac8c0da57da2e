"""Static deflections and influence coefficients, against the closed forms of strength of materials."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import beamlib as bl

L, EI, RHO_A, G = 2.0, 300.0, 5.0, 9.81
X = np.linspace(0, L, 9)


def beam(left, right, *parts, tension=0):
    return bl.Beam.uniform(L, bl.Section(RHO_A, EI), bl.Material(1, 1), left, right, parts, tension)


def test_a_cantilever_sags_under_its_weight_and_its_mass():
    expected = -RHO_A * G * X**2 * (6 * L**2 - 4 * L * X + X**2) / (24 * EI) - 3 * G * X**2 * (3 * L - X) / (6 * EI)
    assert bl.static_deflection(beam("clamped", "free", bl.Mass(L, 3)))(X) == approx(expected, rel=1e-12)


def test_a_point_load_leaves_the_weight_out_and_has_three_derivatives():
    pluck = bl.static_deflection(beam("clamped", "free"), (0.7, 4))
    expected = [0.3**2 * (3 * 0.7 - 0.3) / 6, 0.3 * (2 * 0.7 - 0.3) / 2, 0.7 - 0.3, -1]
    assert [pluck(0.3, d) for d in range(4)] == approx(4 / EI * np.array(expected), rel=1e-11)
    assert pluck(0.7, 3) == approx(0, abs=1e-12)
    assert isinstance(pluck(0.3), float) and pluck(np.ones((2, 3))).shape == (2, 3)


def test_forces_couples_and_weight_add_up():
    shape = bl.static_deflection(beam("pinned", "pinned"), [(1, -6), (1, -4)], couples=(0, 7), gravity=2)
    expected = -10 * L**3 / 48 + 7 * L**2 / 16 - 5 * 2 * RHO_A * L**4 / 384
    assert shape(1) == approx(expected / EI, rel=1e-12)


def test_the_peak_is_found_away_from_the_load():
    b = 0.5
    at, peak = bl.static_deflection(beam("pinned", "pinned"), (L - b, -1)).peak()
    assert at == approx(np.sqrt((L**2 - b**2) / 3), rel=1e-5)
    assert peak == approx(-b * (L**2 - b**2) ** 1.5 / (9 * np.sqrt(3) * L * EI), rel=1e-10)


def test_tension_springs_tapers_and_shear_all_count():
    k = np.sqrt(900 / EI)
    assert bl.influence(beam("pinned", "pinned", tension=900), 1).a.item() == approx((1 - np.tanh(k) / k) / 1800)
    sprung = beam("free", "free", bl.Spring(0, 50), bl.Spring(L, 50))
    assert bl.influence(sprung, 1).a.item() == approx(L**3 / (48 * EI) + 1 / 100)
    wedge = bl.Beam([bl.Segment(1, lambda s: bl.Section(1, 2 - s), bl.Material(1, 1))], "clamped", "free")
    assert bl.influence(wedge, 1).a.item() == approx(np.log(2) - 0.5, rel=1e-11)
    stub = bl.Beam.uniform(1, bl.Section(2, 3, kappa=0.8), bl.Material(5, 1, G=2), "clamped", "free")
    sheared = bl.static_deflection(stub, (1, 1), theory="timoshenko")
    assert sheared(1) == approx(1 / 45 + 1 / 3.2) and sheared.rotation(1) == approx([1 / 30])
    assert bl.influence(stub, 1, "timoshenko").a.item() == approx(1 / 45 + 1 / 3.2)


def test_influence_is_taken_at_the_masses_in_order():
    found = bl.influence(beam("clamped", "free", bl.Mass(2, 1), bl.Mass(0.5, 0, Id=1), bl.Mass(1.2, 3)))
    near, far = np.minimum.outer(found.at, found.at), np.maximum.outer(found.at, found.at)
    assert found.at == approx([0.5, 1.2, 2])
    assert found.a == approx(near**2 * (3 * far - near) / (6 * EI), rel=1e-12)
    assert found.b == approx(near / EI, rel=1e-12)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"forces": (3, 1)}, ValueError, "In forces, the place = 3 m is off the beam"),
        ({"forces": 5}, TypeError, "must be a pair"),
        ({"forces": (1, 2, 3)}, TypeError, "must be a pair"),
        ({"forces": {1: 2}}, TypeError, "must be a pair"),
        ({"couples": (1, "2")}, TypeError, "couples"),
        ({"forces": (1, np.nan)}, ValueError, "forces holds nan"),
        ({"forces": [(1, 1)] * 501}, ValueError, "limit of 500"),
        ({"gravity": -9.81}, ValueError, "gravity = -9.81 cannot be negative"),
    ],
)
def test_bad_loads_are_named(arguments, error, words):
    with pytest.raises(error, match=words):
        bl.static_deflection(beam("clamped", "free"), **arguments)


def test_beams_that_cannot_carry_a_load_are_refused():
    with pytest.raises(ValueError, match="swing about x = 0 m as a rigid body"):
        bl.static_deflection(beam("pinned", "free"))
    with pytest.raises(ValueError, match="buckling load"):
        bl.influence(replace(beam("pinned", "pinned"), tension=-800), 1)
    with pytest.raises(ValueError, match="carries no Mass"):
        bl.influence(beam("pinned", "pinned"))


@pytest.mark.filterwarnings("error")
def test_a_load_on_a_support_moves_nothing():
    spans = beam("pinned", "clamped", bl.Support(0.3), bl.Support(1.1))
    assert not bl.static_deflection(spans, [(0.3, 5), (1.1, 5), (L, 5)], couples=(L, 2))(X).any()
