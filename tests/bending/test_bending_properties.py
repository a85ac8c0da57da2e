"""What must hold for any beam, tried on seeded random ones."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import random_beam

pytestmark = pytest.mark.parametrize("seed", range(200, 230))


def spectrum(beam):
    found = bl.modes(beam, 7)
    return np.append(np.zeros(found.rigid), found.omega)[:7]


def added(beam, part):
    return replace(beam, attachments=[*beam.attachments, part])


def test_splitting_a_segment_changes_nothing(seed):
    beam, fraction = random_beam(seed), np.random.default_rng(seed).uniform(0.001, 0.999)
    *before, last = beam.segments
    halves = [replace(last, length=last.length * share) for share in (fraction, 1 - fraction)]
    assert_allclose(spectrum(replace(beam, segments=before + halves)), spectrum(beam), rtol=1e-11)


def test_mirroring_changes_nothing(seed):
    beam = random_beam(seed)
    parts = [replace(part, at=beam.length - part.at) for part in beam.attachments]
    mirror = bl.Beam(beam.segments[::-1], beam.right, beam.left, parts)
    assert_allclose(spectrum(mirror), spectrum(beam), rtol=1e-11)
    x = np.linspace(0, beam.length, 7)
    assert_allclose(abs(bl.modes(mirror, 5).shape(x[::-1])), abs(bl.modes(beam, 5).shape(x)), atol=1e-8)


def test_added_mass_never_raises_a_frequency(seed):
    beam, (place, size) = random_beam(seed), np.random.default_rng(seed).random(2)
    for part in (bl.Mass(place * beam.length, size), bl.Mass(place * beam.length, 0, Id=size / 10)):
        before, after = spectrum(beam), spectrum(added(beam, part))
        assert (after <= before * (1 + 1e-11)).all()
        assert (after[1:] >= before[:-1] * (1 - 1e-11)).all()  # nor lowers it past the one below


def test_added_stiffness_never_lowers_a_frequency(seed):
    beam, (place, size) = random_beam(seed), np.random.default_rng(seed).random(2)
    at = place * beam.length
    for part in (bl.Spring(at, k=300 * size), bl.Spring(at, k_rot=10 * size), bl.Support(at)):
        before, after = spectrum(beam), spectrum(added(beam, part))
        assert (after >= before * (1 - 1e-11)).all()
        assert (after[:-1] <= before[1:] * (1 + 1e-11)).all()


def test_scaling_follows_the_dimensions(seed):
    beam = random_beam(seed)
    L, E, rho = 10 ** np.random.default_rng(seed).uniform(-6, 6, 3)
    factors = {"at": L, "mass": rho * L**3, "Id": rho * L**5, "k": E * L, "k_rot": E * L**3}
    segments = [
        bl.Segment(
            s.length * L, bl.Section(s.section.A * L**2, s.section.I * L**4), bl.Material(E, s.material.rho * rho)
        )
        for s in beam.segments
    ]
    parts = [replace(p, **{k: v * factors.get(k, 1) for k, v in vars(p).items()}) for p in beam.attachments]
    scaled = bl.Beam(segments, beam.left, beam.right, parts)
    assert_allclose(spectrum(scaled), spectrum(beam) * np.sqrt(E / rho) / L, rtol=1e-11)
