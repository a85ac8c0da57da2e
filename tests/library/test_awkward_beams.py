"""Beams, loads and arguments at the edge of what the library takes."""

import copy
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from beamlib.analysis.mode_set import signs_of
from beamlib.model.beam import layout_of
from tests.bending.oracles import random_beam, unit_beam

pytestmark = pytest.mark.filterwarnings("error")

GAP = 2.0**-20
ROD = bl.Section.circle(0.03)
FAN = bl.Beam.uniform(1, ROD, bl.STEEL, "clamped", "free", [bl.Mass(1, 2, 0.01, 0.02)])


@pytest.mark.parametrize("at", [0, 1e-200, 0.3, 0.1 + 0.2, 1])
def test_a_load_on_a_support_moves_nothing(at):
    beam = bl.Beam.uniform(1, ROD, bl.STEEL, "pinned", "pinned", [bl.Support(0.3), bl.Mass(0.6, 3)])
    assert bl.static_deflection(beam, (at, 1))(0.6) == 0
    assert bl.receptance(beam, 100, force_at=at, response_at=0.6).amplitude == 0
    assert bl.unbalance_response(beam, (at, 1e-4), 100).amplitude(0.6) == 0
    for result in (bl.steady_shape(beam, 100, force=(at, 1)), bl.receptance(beam, [10, 100], force_at=at)):
        assert "nan" not in repr(result) + repr(bl.plot(result))


def test_a_massless_shaft_is_a_plain_spring_at_any_speed():
    beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "pinned", "pinned", [bl.Mass(0.5, 1)])
    omega = np.array([1, 1e3, 1e6])
    wanted = np.abs(1 / (48 - omega**2))
    assert_allclose(bl.receptance(beam, omega, force_at=0.5).amplitude, wanted, rtol=1e-9)
    assert_allclose(bl.unbalance_response(beam, (0.5, 1), omega).amplitude(0.5), omega**2 * wanted, rtol=1e-9)


def test_the_speeds_of_an_unbalance_response_come_in_three_units():
    run = bl.unbalance_response(FAN, (1, 1e-4), [2 * np.pi])
    assert_allclose([run.omega, run.hz, run.rpm], [[2 * np.pi], [1], [60]])


def test_a_long_table_of_margins_hides_no_failure():
    torsion = bl.torsional_modes(FAN, 1).omega[0]
    found = bl.margins(FAN, torsion / 20, range(1, 25), torsion=0.01)
    assert len(found.bending + found.torsion) > 24
    assert [r.name for r in found.torsion if not r.passed] == ["torsion 1, order 20"]
    assert any("order 20" in line and "FAIL" in line for line in repr(found).splitlines())


def test_the_last_station_is_the_length():
    beam = bl.Beam([bl.Segment(0.1, ROD, bl.STEEL)] * 10, "clamped", "free")
    assert layout_of(beam).x[-1] == beam.length == 1


def test_torsional_roots_allow_for_tension():
    modes = bl.torsional_modes(bl.Beam.uniform(1, ROD, bl.STEEL, "clamped", "free", tension=1e6), 2)
    assert_allclose(modes.roots, [np.pi / 2, 3 * np.pi / 2], rtol=1e-12)
    assert modes.theory == "saint-venant" and modes.table().title == "Torsional modes"


def test_the_brink_of_buckling_gets_a_warning():
    strut = unit_beam("pinned", "pinned")
    assert_allclose(bl.modes(replace(strut, tension=-(np.pi**2) * 0.9999), 1).omega, np.pi**2 / 100, rtol=1e-9)
    with pytest.warns(RuntimeWarning, match="within a fraction 1e-08 of the buckling load"):
        bl.modes(replace(strut, tension=-(np.pi**2) * (1 - 1e-8)), 1)


@pytest.mark.parametrize(
    ("left", "right", "masses"),
    [
        ("clamped", "clamped", [(1 - 2 * GAP, 1), (0.5 - 2 * GAP, 1), (1 - 3 * GAP, 0.01)]),
        ("clamped", "pinned", [(1 - 2 * GAP, 0.01), (1 - 3 * GAP, 100), (2 * GAP, 100, 1e-3)]),
        ("pinned", "free", [(2 * GAP, 0.01, 1e-3), (1 - GAP, 1), (GAP, 100)]),
    ],
)
def test_masses_a_hair_from_the_supports_have_the_shapes_of_their_mirror_image(left, right, masses):
    def shapes(place, *ends):
        parts = [bl.Support(0.5), *(bl.Mass(place(at), *rest) for at, *rest in masses)]
        beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), *ends, parts)
        return np.abs(bl.modes(beam, 3).shape(place(np.linspace(0.05, 0.95, 10))))

    plain, mirrored = shapes(lambda x: x, left, right), shapes(lambda x: 1 - x, right, left)
    assert (np.abs(plain - mirrored).max(axis=1) < 1e-9 * plain.max(axis=1)).all()


def test_rounding_at_a_clamp_does_not_choose_the_sign():
    """Mode 1 of this beam hardly bends at its clamp, so the rounding in Y(0) is not far below Y″(0)."""
    modes = bl.modes(random_beam(70, spread=6), 6)
    assert modes.beam.left == "clamped" and modes.shape(0, 2)[0, 0] > 0


@pytest.mark.parametrize("noise", [1e-17, -1e-17])
def test_a_mode_that_is_still_at_the_left_end_swings_upwards_first(noise):
    def field(x, derivative):
        return np.where(x > 0.5, np.sin(2 * np.pi * x), noise)[None]

    assert signs_of(field, 1.0) == -1


@pytest.mark.parametrize("beam", [FAN, replace(FAN, left="free"), replace(FAN, left="free", tension=10)])
def test_beams_and_modes_can_be_copied_and_pickled(beam):
    for clone in (copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))):
        for modes in (bl.modes(beam, 2), bl.torsional_modes(beam, 2)):
            twin = clone(modes)
            assert twin.beam == beam and hash(twin.beam) == hash(beam)
            assert_allclose(twin.shape([0.3, 1]), modes.shape([0.3, 1]))
            assert_allclose(twin.rigid_shape([0.3, 1]), modes.rigid_shape([0.3, 1]))


def test_a_blade_that_barely_turns_is_a_blade_at_rest():
    slow, still = (bl.blade_response(FAN, [0.01], speed=speed, terms=2).tip for speed in (1e-200, 0))
    assert_allclose(slow, still)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bl.rotating_modes(FAN, 2, speed=1e40), "a string"),
        (lambda: bl.modes(replace(FAN, tension=1e40), 2), "a string"),
        (lambda: bl.campbell(FAN, [1e16], 2), "speeds holds 1e.16 rad/s, past the limit"),
        (lambda: bl.campbell(FAN, range(10**9), 2), "speeds = range.* past the limit"),
        (lambda: bl.static_deflection(FAN, range(10**9)), "forces is past the limit"),
        (lambda: bl.static_deflection(FAN, np.array(0.5)), "forces = .* must be a pair"),
        (lambda: bl.plot(bl.modes(FAN, 2), modes=range(10**9)), "modes is past the limit"),
        (lambda: bl.from_hz([[1], [1, 2]]), "f = .* must be a number"),
        (lambda: FAN.segments[0].section_at(2), "fraction = 2 is off the segment"),
        (lambda: FAN.segments[0].section_at(math.nan), "fraction = nan"),
        (lambda: bl.Table("t", ["a", "b"], [[1]]), r"rows\[0\] has 1 cells, and heads has 2"),
        (lambda: bl.Table("t", ["a"], [1, 2]), r"rows\[0\] = 1 must be a list"),
        (lambda: bl.Table("t", ["a"], [[1.0]], digits=10**9), "digits = .* past the limit"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
