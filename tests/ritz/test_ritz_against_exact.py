"""The two solvers share no numerics, so each checks the other."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from beamlib.analysis.real_beams import ritz_modes
from tests.ritz.shooting import EB, unit_beam

ENDS = ["clamped", "pinned", "sliding", "free"]
STEP = [bl.Segment(0.4, bl.Section.circle(0.03), bl.STEEL), bl.Segment(0.6, bl.Section.circle(0.05), bl.STEEL)]


def random_beam(rng, extreme):
    """An extreme one is of any size, with crowded attachments and springs from almost nothing to almost rigid."""
    size, powers = (10 ** rng.uniform(-6, 3), (-6, 20)) if extreme else (1, (4, 8))
    materials = [bl.STEEL, *rng.choice([bl.STEEL, bl.ALUMINIUM, bl.Material(2e11, 0, 8e10)], rng.integers(4))]
    segments = [
        bl.Segment(size * rng.uniform(0.1, 0.5), bl.Section.circle(size * rng.uniform(0.01, 0.08)), material)
        for material in rng.permutation(materials)
    ]
    places, parts = list(np.cumsum([0] + [segment.length for segment in segments])), []
    for _ in range(rng.integers(8)):
        beside = rng.choice(places) + size * rng.choice([-1, 0, 1]) * 10 ** rng.uniform(-7, -3)
        at = np.clip(beside, 0, max(places)) if extreme and rng.random() < 0.6 else rng.uniform(0, max(places))
        places.append(at)
        mass = bl.Mass(at, size**3 * rng.uniform(0, 20), size**5 * rng.choice([0, 0.05]))
        spring = bl.Spring(at, size * 10 ** rng.uniform(*powers), size**3 * rng.choice([0, 10 ** rng.uniform(*powers)]))
        parts.append(rng.choice([mass, spring, bl.Support(at)]))
    return bl.Beam(segments, *rng.choice(ENDS, 2), parts)


def both(beam, n):
    ritz, exact = ritz_modes(beam, n, EB), bl.modes(beam, n)
    assert ritz.rigid == exact.rigid
    assert_allclose(ritz.omega, exact.omega, rtol=1e-10)
    return ritz, exact


@pytest.mark.parametrize("seed", range(60))
def test_random_beams_have_the_same_frequencies_and_shapes(seed):
    beam = random_beam(np.random.default_rng(seed), extreme=False)
    ritz, exact = both(beam, 6)
    x = np.append(np.linspace(0, beam.length, 101), [part.at for part in beam.attachments])
    for derivative, allowed in enumerate([1e-8, 1e-8, 1e-7, 1e-5]):
        wanted = exact.shape(x, derivative)
        peak = np.abs(wanted).max(axis=1, keepdims=True)
        assert_allclose(np.abs(ritz.shape(x, derivative)) / peak, np.abs(wanted) / peak, atol=allowed)


@pytest.mark.parametrize("seed", range(100))
def test_extreme_random_beams(seed):
    both(random_beam(np.random.default_rng(seed), extreme=True), 6)


@pytest.mark.parametrize("gap", [1e-4, 1e-6, 1e-10])
@pytest.mark.parametrize(
    "parts",
    [
        lambda gap: [bl.Mass(0.4 + gap, 12, 0.05)],
        lambda gap: [bl.Support(0.7), bl.Mass(0.7 - gap, 12, 0.05)],
        lambda gap: [bl.Support(0.7), bl.Support(0.7 + gap), bl.Support(0.7 + 3 * gap)],
        lambda gap: [bl.Mass(0.4 + i * gap, 3, 0.01) for i in range(-4, 5)],
    ],
    ids=["mass by a step", "mass by a support", "three supports", "cluster"],
)
def test_very_short_pieces(parts, gap):
    both(bl.Beam(STEP, "pinned", "free", [bl.Spring(1, k=1e6), *parts(gap)]), 6)


@pytest.mark.parametrize("left", ENDS)
@pytest.mark.parametrize("right", ENDS)
def test_signs_and_rigid_modes_agree(left, right):
    ritz, exact = both(bl.Beam(STEP, left, right), 5)
    x = np.linspace(0, 1, 11)
    assert_allclose(ritz.shape(x), exact.shape(x), atol=1e-9)
    assert_allclose(ritz.rigid_shape(x), exact.rigid_shape(x), atol=1e-12)


def test_repeated_roots():
    both(unit_beam("pinned", "pinned", [bl.Support(0.5), bl.Spring(0.5, k_rot=1e30)]), 6)


def test_hundreds_of_segments_and_many_spans():
    diameters = np.random.default_rng(1).uniform(0.02, 0.04, 200)
    both(bl.Beam([bl.Segment(0.01, bl.Section.circle(d), bl.STEEL) for d in diameters], "free", "free"), 6)
    both(unit_beam("pinned", "pinned", [bl.Support(i / 50) for i in range(50)]), 6)


def test_every_mode_of_a_massless_shaft():
    parts = [bl.Mass(0.1, 2, 0.01), bl.Mass(0.5, 3), bl.Mass(0.9, 1, 0.02)]
    both(bl.Beam.uniform(1, bl.Section.circle(0.02), bl.Material(2e11, 0), "free", "free", parts), 3)
