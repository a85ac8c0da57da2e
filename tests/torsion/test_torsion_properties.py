"""What must hold in torsion for any shaft."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.torsion.shafts import by_elements, disk, orthonormality_error, random_shaft

pytestmark = pytest.mark.parametrize("seed", range(15))
N = 10


def spectrum(beam, ends):
    """The lowest frequencies, with a rigid-body mode as a zero."""
    found = bl.torsional_modes(beam, N, *ends)
    return np.append(np.zeros(found.rigid), found.omega)[:N]


def test_finite_elements_find_the_same_modes(seed):
    beam, ends = random_shaft(seed, decades=1)
    ours = spectrum(beam, ends)
    assert_allclose(ours[ours > 0], by_elements(beam, ends, N)[ours > 0], rtol=1e-9)


def test_shapes_are_orthonormal_whatever_the_ratios(seed):
    beam, ends = random_shaft(seed, decades=10)
    assert orthonormality_error(bl.torsional_modes(beam, 25, *ends)) < 1e-8


def test_splitting_off_a_sliver_changes_nothing(seed):
    beam, ends = random_shaft(seed, decades=10)
    *others, last = beam.segments
    split = [*others, replace(last, length=last.length - 1e-8), replace(last, length=1e-8)]
    assert_allclose(spectrum(replace(beam, segments=split), ends), spectrum(beam, ends), rtol=1e-11)


def test_mirroring_changes_nothing(seed):
    beam, ends = random_shaft(seed, decades=10)
    parts = [replace(part, at=beam.length - part.at) for part in beam.attachments]
    mirror = replace(beam, segments=beam.segments[::-1], attachments=parts)
    assert_allclose(spectrum(mirror, ends[::-1]), spectrum(beam, ends), rtol=1e-11)


def test_a_taper_that_does_not_taper_changes_nothing(seed):
    beam, ends = random_shaft(seed, decades=6)
    tapers = [replace(segment, section=lambda s, same=segment.section: same) for segment in beam.segments]
    plain, tapered = (bl.torsional_modes(b, N, *ends) for b in (beam, replace(beam, segments=tapers)))
    assert_allclose(tapered.omega, plain.omega, rtol=1e-11)
    x = np.linspace(0, beam.length, 40)
    assert_allclose(tapered.shape(x), plain.shape(x), atol=1e-8 * np.abs(plain.shape(x)).max())


def test_a_disk_lowers_and_a_spring_raises_but_never_past_a_neighbour(seed):
    beam, ends = random_shaft(seed)
    extras = disk(0.37 * beam.length, 0.02), bl.Spring(0.61 * beam.length, k_torsion=1e5)
    heavy, stiff = (spectrum(replace(beam, attachments=[*beam.attachments, extra]), ends) for extra in extras)
    plain = spectrum(beam, ends)
    for lower, higher in ((heavy, plain), (plain, stiff)):
        interlaced = np.column_stack([lower, higher]).ravel()
        assert np.all(interlaced[:-1] <= interlaced[1:] * (1 + 1e-12))


def test_a_scale_model_follows_the_dimensions(seed):
    beam, ends = random_shaft(seed)
    scale = 1e-4
    segments = [
        bl.Segment(scale * s.length, bl.Section.circle(scale * np.sqrt(4 * s.section.A / np.pi)), s.material)
        for s in beam.segments
    ]
    parts = [
        disk(scale * p.at, scale**5 * p.Ip)
        if isinstance(p, bl.Mass)
        else bl.Spring(scale * p.at, k_torsion=scale**3 * p.k_torsion)
        for p in beam.attachments
    ]
    assert_allclose(scale * spectrum(bl.Beam(segments, "free", "free", parts), ends), spectrum(beam, ends), rtol=1e-11)
