"""The model's values, and its answers to bad input."""

import dataclasses
import itertools
import subprocess
import sys

import numpy as np
import pytest

import beamlib as bl
from tests.bending.oracles import UNIT, unit_beam

CANTILEVER = unit_beam("clamped", "free")


def massless(left, right, *attachments):
    return bl.Beam.uniform(1, UNIT[0], bl.Material(1, 0), left, right, attachments)


@pytest.mark.parametrize(("ratio", "beta"), [(1, 0.141), (1.5, 0.196), (2, 0.229), (4, 0.281), (10, 0.312)])
def test_torsion_constant_of_a_rectangle_against_timoshenko_and_goodier(ratio, beta):
    assert (
        bl.Section.rectangle(ratio, 1).J
        == bl.Section.rectangle(1, ratio).J
        == pytest.approx(beta * ratio, abs=5e-4 * ratio)
    )


def test_round_sections():
    tube = bl.Section.tube(0.05, 0.04)
    assert pytest.approx((np.pi * 9e-4 / 4, np.pi * 369e-8 / 64)) == (tube.A, tube.I)
    assert tube.polar == tube.J == 2 * tube.I
    assert bl.Section.circle(1).kappa == pytest.approx(0.886, abs=5e-4)  # Cowper, ν = 0.3
    assert bl.Section.tube(1, 0.9999).kappa == pytest.approx(2 * 1.3 / 4.9, abs=1e-6)


def test_polar_defaults_only_for_a_round_section():
    assert bl.Section(1, 2.5, J=5).polar == 5
    assert bl.Section(1, 2.5, J=3).polar is None


def test_a_disk_against_friswell():
    disk = bl.Mass.disk(0.5, 0.28, 0.07, bl.Material(211e9, 7810), bore=0.05)
    assert (disk.mass, disk.Id, disk.Ip) == pytest.approx((32.58972765, 0.17808928, 0.32956362))


@pytest.mark.parametrize(
    ("word", "end"),
    [
        ("Built-in", "clamped"),
        ("FIXED", "clamped"),
        ("ENCASTRÉ", "clamped"),
        ("encastre", "clamped"),
        ("hinged", "pinned"),
        ("Simply-Supported ", "pinned"),
        ("slider", "sliding"),
        ("Guided", "sliding"),
    ],
)
def test_other_words_for_the_ends(word, end):
    assert unit_beam(word, "free").left == end


def test_models_and_results_cannot_be_changed():
    parts = [bl.Mass(1, 1)]
    beam = bl.Beam.uniform(1, *UNIT, "clamped", "free", parts)
    parts.clear()
    assert beam == unit_beam("clamped", "free", bl.Mass(np.int64(1), np.float32(1)))
    with pytest.raises(dataclasses.FrozenInstanceError):
        beam.left = "free"
    with pytest.raises(ValueError, match="read-only"):
        bl.modes(beam, 1).omega[0] = 0


def test_three_units_for_one_frequency():
    found = bl.modes(unit_beam("pinned", "pinned"), 1)
    assert (found.hz[0], found.rpm[0]) == pytest.approx((np.pi / 2, 30 * np.pi))
    assert bl.from_hz(1) == pytest.approx(bl.from_rpm([60])[0]) == 2 * np.pi


def test_a_table_keeps_text_as_text():
    assert "<td>&lt;b&gt;</td>" in bl.Table("", ["name"], [["<b>"]])._repr_html_()


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: bl.Section.circle(-0.02), ValueError, "d = -0.02 must be positive"),
        (lambda: bl.Section.rectangle(0.02, np.nan), ValueError, "h = nan"),
        (lambda: bl.Section.tube(0.02, 0.03), ValueError, "d_inner = 0.03.*smaller than d_outer"),
        (lambda: bl.Material("210e9", 7850), TypeError, "E = '210e9' is text.*Pa"),
        (lambda: bl.Material(1, -1), ValueError, "rho = -1 cannot be negative"),
        (lambda: bl.Material(10**400, 1), ValueError, "E = inf"),
        (lambda: bl.Mass(0, True), TypeError, "mass = True"),
        (lambda: bl.Spring(0, k=np.inf), ValueError, "k = inf"),
        (lambda: bl.Segment(1, bl.STEEL, UNIT[0]), TypeError, "section must be a Section"),
        (lambda: bl.Segment(1, lambda s: 0.02, bl.STEEL), TypeError, r"section\(0\) must be a Section"),
        (lambda: unit_beam("clamped", "free", bl.Mass(1.2, 1)), ValueError, "at = 1.2 m is off the beam.*0 to 1 m"),
        (lambda: unit_beam("clampd", "free"), ValueError, "left = 'clampd'.*Did you mean 'clamped'"),
        (lambda: unit_beam("clamped", None), TypeError, "right = None"),
        (lambda: unit_beam("free", "free", 3.0), TypeError, r"attachments\[0\] = 3.0"),
        (lambda: bl.Beam([], "free", "free"), ValueError, "segments is empty"),
        (lambda: bl.Beam(itertools.repeat(bl.Segment(1, *UNIT)), "free", "free"), ValueError, "limit of 2,000"),
        (lambda: bl.modes(CANTILEVER, 10**9), ValueError, "n = 1,000,000,000 is past the limit of 5,000"),
        (lambda: bl.modes(CANTILEVER, 0), ValueError, "n = 0"),
        (lambda: bl.modes(CANTILEVER, 2.5), TypeError, "whole number"),
        (lambda: bl.modes(CANTILEVER, "3"), TypeError, "text"),
        (lambda: bl.modes("beam", 3), TypeError, "beam must be a Beam"),
        (lambda: bl.modes(CANTILEVER, 3, "timoshenco"), ValueError, "Did you mean 'timoshenko'"),
        (lambda: bl.modes(unit_beam("free", "free", *map(bl.Support, np.linspace(0, 1, 999))), 999), ValueError, "500"),
        (
            lambda: bl.modes(massless("pinned", "pinned", bl.Mass(0.5, 1), bl.Mass(1, 1)), 2),
            ValueError,
            "has 1 elastic mode",
        ),
        (lambda: bl.modes(massless("clamped", "free"), 1), ValueError, "has 0 .*Add a Mass"),
        (lambda: bl.modes(massless("free", "free", bl.Mass(0.3, 1)), 1), ValueError, "neither stiffness nor inertia"),
        (lambda: bl.modes(CANTILEVER, 1).shape([0.5, 1.01]), ValueError, "x = 1.01 m is off the beam"),
        (lambda: bl.modes(CANTILEVER, 1).shape(0.5, 4), ValueError, "derivative = 4"),
        (lambda: bl.modes(massless("clamped", "free", bl.Mass(1, 1)), 1).roots, ValueError, "Use .omega"),
        (lambda: bl.from_rpm("1500"), TypeError, "text"),
    ],
)
def test_bad_input_names_its_cause(make, error, message):
    with pytest.raises(error, match=message):
        make()


def test_solving_loads_no_plotting_or_widget_package():
    script = (
        "import sys, beamlib as bl;"
        "bl.modes(bl.Beam.uniform(1, bl.Section(1, 1), bl.STEEL, 'clamped', 'free'), 2).shape(1);"
        "print(sorted({'matplotlib', 'ipywidgets', 'anywidget', 'IPython'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"
