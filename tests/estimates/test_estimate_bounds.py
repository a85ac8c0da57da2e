"""Rayleigh's and Dunkerley's estimates: closed forms, awkward beams, and the bracket on random ones."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import beamlib as bl
from beamlib.analysis.rigid import rigid_lines
from tests.bending.oracles import random_beam, unit_beam

ESTIMATES = [bl.rayleigh, bl.dunkerley, lambda beam: bl.rayleigh_ritz(beam, [np.sin])]


def light(left, right, *parts, length=1):
    return bl.Beam.uniform(length, bl.Section(1, 1), bl.Material(1, 0), left, right, parts)


def held_beam(seed):
    """A random beam that cannot move as a rigid body. Some are taut, some tapered, and some massless."""
    beam = random_beam(seed)
    if len(rigid_lines(beam)):
        bearings = [bl.Spring(0.1 * beam.length, 30), bl.Spring(0.7 * beam.length, 80)]
        beam = replace(beam, attachments=[*beam.attachments, *bearings])
    if seed % 5 == 1:
        beam = replace(beam, tension=(3 if seed % 2 else -0.6) * bl.buckling_load(beam))
    if seed % 5 == 2:
        taper = replace(beam.segments[0], section=lambda s: bl.Section(2 - s, (2 - s) ** 3))
        beam = replace(beam, segments=[taper, *beam.segments[1:]])
    if seed % 5 == 3:
        segments = [replace(segment, material=bl.Material(1, 0)) for segment in beam.segments]
        masses = [bl.Mass(0.31 * beam.length, 1), bl.Mass(0.9 * beam.length, 0.5, 0.01)]
        beam = replace(beam, segments=segments, attachments=[*beam.attachments, *masses])
    return beam


@pytest.mark.parametrize("seed", range(100))
def test_dunkerley_is_below_and_rayleigh_above(seed):
    beam = held_beam(seed)
    exact, above = bl.modes(beam, 1).omega[0], bl.rayleigh(beam)
    assert bl.dunkerley(beam).omega <= exact * (1 + 1e-9) and exact <= above.omega * (1 + 1e-9)
    assert bl.rayleigh(beam, lambda x: above.shape(x)).omega == approx(above.omega, rel=1e-7)


@pytest.mark.parametrize("seed", range(20))
def test_the_true_mode_gives_the_true_frequency(seed):
    mode = bl.modes(held_beam(seed), 1)
    assert bl.rayleigh(mode.beam, lambda x: mode.shape(x)[0]).omega == approx(mode.omega[0], rel=1e-8)


@pytest.mark.parametrize(
    ("beam", "square"),
    [
        (unit_beam("clamped", "free"), 162 / 13),
        (unit_beam("pinned", "pinned"), 3024 / 31),
        (unit_beam("clamped", "clamped"), 504),
        (unit_beam("pinned", "pinned", bl.Support(1), length=2), 3024 / 31),  # each span sags as if it were alone
        (light("pinned", "pinned", bl.Mass(0.5, 2), bl.Support(1), bl.Mass(1.5, 2), length=2), 24),
        (light("pinned", "pinned", bl.Mass(0.5, 2), bl.Mass(0, 50), bl.Mass(1, 50)), 24),
        (light("free", "free", bl.Spring(0, 24), bl.Spring(1, 24), bl.Mass(0.5, 2)), 12),
        (light("clamped", "free", bl.Mass(1, 2, Id=0.4)), 3 / (2 + 0.4 * 1.5**2)),
        (light("clamped", "free", bl.Mass(1, 0, Id=4)), 1 / 4),
        (light("pinned", "pinned", bl.Mass(0.5, 1, Id=2)), 12 / 2),  # the disk rocks, with its mass on the node
        (light("pinned", "pinned", bl.Mass(0, 7, Id=2)), 3 / 2),
    ],
)
def test_closed_forms_from_the_static_deflection(beam, square):
    assert bl.rayleigh(beam).omega ** 2 == approx(square, rel=1e-10)


def test_a_mass_on_a_node_carries_no_load():
    shaft = light("free", "free", bl.Mass(0, 1), bl.Spring(0.4, 5), bl.Mass(0.5, 1), bl.Spring(0.6, 5), bl.Mass(1, 1))
    assert bl.rayleigh(shaft).omega == approx(bl.modes(shaft, 1).omega[0], rel=1e-10)
    assert [row[1] for row in bl.rayleigh(shaft).table().rows] == ["down", "none", "up", ""]


@pytest.mark.parametrize("k", [30, 300, 3000, 1e9])
def test_an_overhang_on_springs_has_its_load_reversed(k):
    shaft = light("free", "free", bl.Spring(0, k), bl.Mass(0.35, 15), bl.Spring(0.7, k), bl.Mass(1, 6))
    c, reactions = 0.3, np.array([[0.5, 0.5], [-3 / 7, 10 / 7]])
    a = np.array([[0.7**3 / 48, -c * 0.7**2 / 16], [-c * 0.7**2 / 16, c**2 / 3]]) + reactions @ reactions.T / k
    m, ways = np.array([15, 6]), np.array([1, np.sign(a[0, 1])])  # on soft bearings, both move the same way
    delta = a @ (m * ways)
    assert bl.rayleigh(shaft).omega ** 2 == approx((m * ways) @ delta / (m @ delta**2), rel=1e-9)


def test_a_beams_own_weight_turns_round_at_a_node_away_from_the_bearings():
    stiff = bl.Beam.uniform(
        1, bl.Section(1, 1e7), bl.Material(1, 1), "free", "free", [bl.Spring(0.4, 1), bl.Spring(0.6, 1)]
    )
    assert bl.rayleigh(stiff).omega ** 2 == approx(2 * 0.1**2 * 12, rel=1e-6)  # a rigid bar, rocking


def test_dunkerley_adds_the_beam_the_masses_and_their_inertias():
    beam = unit_beam("pinned", "pinned", bl.Mass(0.5, 2, Id=0.1), bl.Mass(0.25, 3), bl.Mass(1, 9))
    found = bl.dunkerley(beam)
    assert found.omega**-2 == approx(np.pi**-4 + 2 / 48 + 0.1 / 12 + 3 * (0.25 * 0.75) ** 2 / 3, rel=1e-11)
    assert type(found.omega) is type(bl.rayleigh(beam).omega) is float
    assert (found.hz, found.rpm) == approx((found.omega / (2 * np.pi), found.omega * 30 / np.pi))


def test_the_working_adds_up_to_the_answer():
    beam = unit_beam("pinned", "free", bl.Mass(0.3, 2, Id=0.01), bl.Spring(0.7, 900, 2), bl.Mass(1, 1))
    for found, factor in ((bl.rayleigh(beam), 9810), (bl.rayleigh(beam, lambda x: x * (0.7 - x)), 1)):
        *rows, total = ([cell or 0 for cell in row[-2:]] for row in found.table().rows)
        assert np.sum(rows, axis=0) == approx(total)
        assert factor * total[0] / total[1] == approx(found.omega**2)


def test_a_poor_estimate_says_so():
    assert "poor likeness" in repr(bl.rayleigh(light("pinned", "pinned", bl.Mass(0.49, 1, Id=2))))
    assert "poor likeness" not in repr(bl.rayleigh(unit_beam("pinned", "pinned")))


@pytest.mark.parametrize("estimate", ESTIMATES)
@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (unit_beam("free", "free"), "rise, fall and tilt as a rigid body"),
        (unit_beam("free", "free", bl.Spring(0.4, 9)), "swing about x = 0.4 m as a rigid body"),
        (unit_beam("sliding", "free"), "rise and fall as a rigid body"),
        (light("pinned", "pinned", bl.Mass(1, 5)), "Nothing on this massless beam can move"),
        (replace(unit_beam("pinned", "pinned"), tension=-10), "buckling load is 9.8696 N"),
    ],
)
def test_beams_with_nothing_to_estimate_are_refused(estimate, beam, words):
    with pytest.raises(ValueError, match=words):
        estimate(beam)


def test_every_result_has_a_picture_with_its_numbers():
    beam = unit_beam("clamped", "free")
    assert "3.530 rad/s, 0.40% above the exact 3.516" in repr(bl.plot(bl.rayleigh(beam)))
    assert "4.472 rad/s, 27.19% above" in repr(bl.plot(bl.rayleigh(beam, np.square)))
    assert "3.516 rad/s, within 0.01% of" in repr(bl.plot(bl.dunkerley(beam)))
    assert "Mode 2 is 34.81 rad/s" in repr(bl.plot(bl.rayleigh_ritz(beam, [np.square, lambda x: x**3])))
    assert "-1000 mm, at x = 1 m" in repr(bl.plot(bl.static_deflection(beam, (1, -3))))
    assert "first 4 of 6" in repr(bl.plot(bl.influence(beam, np.linspace(0, 1, 6))))
