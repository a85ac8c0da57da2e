"""Bad input to the two torsional analyses."""

import numpy as np
import pytest

import beamlib as bl
from tests.torsion.shafts import LIGHT, ROUND, disk, shaft

BOTH = pytest.mark.parametrize("analysis", [bl.torsional_modes, bl.holzer])


@BOTH
@pytest.mark.parametrize(
    ("section", "material", "words"),
    [
        (ROUND, bl.Material(E=2e11, rho=7850), r"no shear modulus G.*G=\.\.\."),
        (bl.Section(A=1e-3, I=1e-7), bl.STEEL, r"no torsion constant J.*J=\.\.\."),
        (bl.Section(A=1e-3, I=1e-7, J=1e-7), bl.STEEL, r"not round.*polar=\.\.\."),
        (lambda s: bl.Section(A=1e-3, I=1e-7), bl.STEEL, "no torsion constant J"),
    ],
)
def test_what_is_missing_is_named_with_its_segment(analysis, section, material, words):
    beam = bl.Beam([bl.Segment(1, ROUND, bl.STEEL), bl.Segment(1, section, material)], "free", "free")
    with pytest.raises(ValueError, match=r"segments\[1\].*" + words):
        analysis(beam, 2)


@BOTH
def test_ends_and_beams(analysis):
    with pytest.raises(ValueError, match="right = 'fxed'.*Did you mean 'fixed'"):
        analysis(shaft(1), 2, right="fxed")
    with pytest.raises(ValueError, match="left = 'pinned'.*'fixed', 'free'"):
        analysis(shaft(1), 2, "pinned")
    with pytest.raises(TypeError, match="beam must be a Beam"):
        analysis(ROUND, 2)
    with pytest.raises(ValueError, match="tension = .* buckles the shaft in torsion"):
        analysis(shaft(1, tension=-1e9), 2)
    assert repr(analysis(shaft(1), 2, "Built in", "FREE")) == repr(analysis(shaft(1), 2, "fixed"))


@pytest.mark.parametrize(
    ("beam", "n", "error", "words"),
    [
        (shaft(1), 0, ValueError, "n = 0"),
        (shaft(1), 10**9, ValueError, "limit of 5,000"),
        (shaft(1), "3", TypeError, "is text"),
        (shaft(1, section=lambda s: ROUND), 501, ValueError, "limit of 500 for a tapered shaft"),
        (shaft(1, *[disk(i / 1000, 1) for i in range(1000)]), 1001, ValueError, "1,000 for a shaft of 1,000 pieces"),
        (shaft(1, disk(0, 1), disk(1, 2), material=LIGHT), 2, ValueError, "has 1 torsional mode, beside its rigid"),
        (shaft(1, bl.Mass(0.5, 3), material=LIGHT), 1, ValueError, "has 0 torsional modes: .*Add a bl.Mass with Ip"),
        (shaft(1, section=lambda s: bl.Section.circle(2 + np.sin(1e9 * s))), 1, ValueError, "too rough"),
    ],
)
def test_modes_that_cannot_be_given(beam, n, error, words):
    with pytest.raises(error, match=words):
        bl.torsional_modes(beam, n)


def test_a_disk_at_a_fixed_end_brings_no_mode():
    with pytest.raises(ValueError, match="has 1 torsional mode:"):
        bl.torsional_modes(shaft(1, disk(0, 1), disk(1, 2), material=LIGHT), 2, "fixed")


@BOTH
def test_a_mass_without_polar_inertia_is_remarked_on(analysis):
    assert "no Ip" in repr(analysis(shaft(1, bl.Mass(0.5, 3)), 1))
    assert "no Ip" not in repr(analysis(shaft(1, bl.Mass(0.5, 3, Ip=0.1)), 1))


@pytest.mark.parametrize(
    ("omega", "lumps", "words"),
    [(-1, 1, "omega = -1"), (np.nan, 1, "omega = nan"), (1e30, 50, "overflows"), (1, 0, "lumps"), (1, 10**9, "limit")],
)
def test_bad_trials(omega, lumps, words):
    with pytest.raises(ValueError, match=words):
        bl.holzer(shaft(1), omega, lumps=lumps)
