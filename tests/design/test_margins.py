"""Margins against closed forms: a Jeffcott rotor, two disks in torsion, and a plain shaft's whole series."""

import math
from dataclasses import replace

import numpy as np
import pytest

import beamlib as bl

E, G, RHO, L = 210e9, 81e9, 7850, 0.8
ROUND, LIGHT = bl.Section.circle(0.03), bl.Material(E, 0, G=G)
I, J = math.pi * 0.03**4 / 64, math.pi * 0.03**4 / 32
PLAIN = bl.Beam.uniform(L, ROUND, bl.Material(E, RHO, G=G), "pinned", "pinned")
BENDS, TWISTS = (math.pi / L) ** 2 * 0.03 / 4 * math.sqrt(E / RHO), math.pi / L * math.sqrt(G / RHO)
JEFFCOTT = bl.Beam.uniform(L, ROUND, LIGHT, "pinned", "pinned", [bl.Mass(L / 2, 20)])
CRITICAL = math.sqrt(48 * E * I / L**3 / 20)
TWO_DISKS = replace(JEFFCOTT, attachments=[bl.Mass(0, 9, Ip=0.05), bl.Mass(L, 4, Ip=0.02)])
TWO_DISK = math.sqrt(G * J / L * (1 / 0.05 + 1 / 0.02))


@pytest.mark.parametrize(
    ("speed", "margin", "passed"),
    [
        (0.5, 1.0, True),
        (0.8, 0.25, True),  # exactly the margin required
        (0.801, 1 / 0.801 - 1, False),
        (1.0, 0.0, False),
        ([0.4, 0.625], 0.6, True),
        ([2, 3], 0.5, True),  # below the range: a fraction of its lower end
        ([1.25, 3], 0.2, False),
        ([0.5, 1.25], -0.2, False),  # inside: negative, from the nearer end
        ([0.8, 4], -0.25, False),
        ([0, 10], -0.9, False),
    ],
)
def test_the_margin_is_the_gap_over_the_nearer_end(speed, margin, passed):
    found = bl.margins(JEFFCOTT, CRITICAL * np.array(speed))
    (only,) = found.bending
    assert only.omega == pytest.approx(CRITICAL, rel=1e-10)
    assert only.margin == pytest.approx(margin, abs=1e-10)
    assert only.passed is found.passed is bool(found) is passed
    assert found.torsion == () and "no torsional mode" in repr(found)


def test_each_order_meets_a_torsional_mode_at_its_own_speed():
    found = bl.margins(TWO_DISKS, [0.3 * TWO_DISK, 0.4 * TWO_DISK], [4, 0.5, 3, 2, 2], torsion=0.2)
    assert [r.order for r in found.torsion] == [0.5, 2, 3, 4]
    assert [r.speed / TWO_DISK for r in found.torsion] == pytest.approx([2, 1 / 2, 1 / 3, 1 / 4])
    assert [r.margin for r in found.torsion] == pytest.approx([4, 1 / 4, -1 / 9, 1 / 6])
    assert [r.passed for r in found.torsion] == [True, True, False, False]
    assert found.worst.name == "torsion 1, order 3" and "fails 2 checks" in found.verdict
    assert found.bending == () and "no forward critical speed" in repr(found)


def test_every_resonance_is_found_up_to_the_first_that_is_safely_above():
    top = 90 * BENDS  # its margin reaches 112.5, between modes 10 and 11
    found = bl.margins(PLAIN, [0, top], [1, 2])
    assert [r.omega for r in found.bending] == pytest.approx(BENDS * np.arange(1, 12) ** 2, rel=1e-9)
    for order in (1, 2):
        count = math.ceil(1.1 * order * top / TWISTS)
        assert [r.omega for r in found.torsion if r.order == order] == pytest.approx(TWISTS * np.arange(1, count + 1))


def test_a_second_mode_within_the_margin_above_the_range_fails():
    found = bl.margins(PLAIN, [2 * BENDS, 3.5 * BENDS])
    assert [r.passed for r in found.bending] == [True, False, True]


def test_torsional_ends():
    assert bl.margins(PLAIN, 100, left="fixed").torsion[0].omega == pytest.approx(TWISTS / 2)
    assert bl.margins(TWO_DISKS, 100, right="fixed").torsion[0].omega == pytest.approx(math.sqrt(G * J / L / 0.05))
    assert bl.margins(TWO_DISKS, 100, left="fixed", right="fixed").worst is None


def test_theory_brings_in_the_shafts_own_gyroscopics():
    expected = BENDS / math.sqrt(1 - (math.pi / L * 0.03 / 4) ** 2)
    assert bl.margins(PLAIN, 100, theory="rayleigh").bending[0].omega == pytest.approx(expected, rel=1e-10)


def test_a_thin_overhung_disk_has_one_forward_critical_speed():
    fan = bl.Beam.uniform(L, ROUND, LIGHT, "clamped", "free", [bl.Mass(L, 18, 0.27, 0.5)])
    a = np.array([[L**3 / 3, L**2 / 2], [L**2 / 2, L]]) / (E * I)
    expected = np.linalg.eigvals(a @ np.diag([18, 0.27 - 0.5])).real.max() ** -0.5
    assert [r.omega for r in bl.margins(fan, 1e5).bending] == pytest.approx([expected])


def test_what_is_not_checked_is_said():
    no_shear_modulus = bl.Beam.uniform(L, ROUND, bl.Material(E, RHO), "free", "free")
    with pytest.raises(ValueError, match="shear modulus"):
        bl.margins(no_shear_modulus, 100)
    text = repr(bl.margins(no_shear_modulus, 100, []))
    assert "Torsion is not checked" in text and "bearing missing" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"speed": 0}, "speed = 0 must be positive"),
        ({"speed": [-1, 5]}, "speed = -1 cannot be negative"),
        ({"speed": [300, 200]}, "lowest speed first"),
        ({"speed": [1, 2, 3]}, "speed has 3 values"),
        ({"speed": math.nan}, "speed holds nan"),
        ({"speed": "3000 rpm"}, "speed = '3000 rpm'"),
        ({"speed": 1e9}, "more than 50 torsional modes"),
        ({"speed": 1e9, "orders": []}, "more than 50 critical speeds"),
        ({"orders": [0, 1]}, "orders = 0 must be positive"),
        ({"orders": range(1, 26)}, "limit of 24"),
        ({"bending": 25}, "give 0.25"),
        ({"torsion": -0.1}, "torsion = -0.1"),
        ({"theory": "timoshenco"}, "Did you mean"),
        ({"left": "pinned"}, "left = 'pinned'"),
        ({"beam": replace(PLAIN, tension=-1e6)}, "buckl"),
        ({"beam": bl.Beam.uniform(1, bl.Section.rectangle(0.03, 0.01), bl.STEEL, "pinned", "pinned")}, "not round"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        bl.margins(**{"beam": PLAIN, "speed": 100, **arguments})


def test_the_table_gives_the_speed_the_margin_and_the_result():
    (row,) = bl.margins(JEFFCOTT, CRITICAL / 1.1).table().rows
    assert row[0] == "bending 1" and row[1] == pytest.approx(CRITICAL / (2 * math.pi))
    assert row[2:] == [f"{CRITICAL * 30 / math.pi:,.0f}", "+10.0%", "25%", "FAIL"]


@pytest.mark.parametrize("speed", [CRITICAL, [0, 900], [200, 300]])
@pytest.mark.parametrize("rotor", [JEFFCOTT, TWO_DISKS, PLAIN, replace(JEFFCOTT, attachments=[])])
def test_the_picture_carries_the_verdict(rotor, speed):
    found = bl.margins(rotor, speed, [1, 6])
    assert bl.plot(found).caption == bl.plot(found, highest=50).caption == found.verdict
