"""What the Ritz solver cannot do, it says."""

import numpy as np
import pytest

import beamlib as bl
from beamlib.ritz import adapt
from tests.ritz.shooting import UNIT, unit_beam


@pytest.mark.parametrize("tension", [-(np.pi**2), -10, -1e6])
def test_a_buckled_beam_is_refused_with_its_load(tension):
    with pytest.raises(ValueError, match="buckling load is 9.8696 N"):
        bl.modes(unit_beam("pinned", "pinned", tension=tension), 2)


def test_any_compression_tips_a_free_beam_over():
    with pytest.raises(ValueError, match="buckling load is 0 N.*tip over"):
        bl.modes(unit_beam("pinned", "free", tension=-1e-9), 2)


@pytest.mark.parametrize(
    ("section", "material", "missing"),
    [(bl.Section(1, 1), UNIT, "kappa = None"), (bl.Section.circle(1), bl.Material(1, 1), "G = None")],
)
def test_timoshenko_names_what_is_missing(section, material, missing):
    with pytest.raises(ValueError, match=rf"segments\[0\].*{missing}"):
        bl.modes(bl.Beam.uniform(1, section, material, "clamped", "free"), 1, "timoshenko")


def test_a_massless_beam_says_how_many_modes_it_has():
    parts = [bl.Mass(0, 5), bl.Mass(0.5, 1), bl.Mass(1, 1, Id=0.1)]
    beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "clamped", "free", parts, tension=1)
    assert len(bl.modes(beam, 3)) == 3
    with pytest.raises(ValueError, match="has 3 elastic modes"):
        bl.modes(beam, 4)


def test_limits():
    with pytest.raises(ValueError, match="limit of 200"):
        bl.modes(unit_beam("clamped", "free", tension=1), 201)
    with pytest.raises(ValueError, match="2,000 pieces.*limit of 4,200"):
        bl.modes(unit_beam("clamped", "free", [bl.Mass(i / 2000, 1) for i in range(2000)], tension=1), 1)


def test_it_warns_when_it_cannot_refine_enough(monkeypatch):
    monkeypatch.setattr(adapt, "MOST_UNKNOWNS", 40)
    needle = bl.Beam([bl.Segment(1, lambda s: bl.Section.circle(1.001 - s), UNIT)], "clamped", "free", [bl.Mass(1, 1)])
    with pytest.warns(RuntimeWarning, match="has not converged"):
        bl.modes(needle, 1)


def test_doubtful_shapes_of_crowded_masses_come_with_a_warning():
    masses = [bl.Mass(0.2, 1), bl.Mass(0.5, 1), bl.Mass(0.50001, 1)]
    beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "pinned", "pinned", masses, tension=1)
    with pytest.warns(RuntimeWarning, match="shapes from mode 3 on may be spoilt"):
        bl.modes(beam, 3).shape(0.3)
