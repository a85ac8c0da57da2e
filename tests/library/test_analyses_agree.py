"""One description serves every analysis, so on any beam, of any size, their answers must fit together."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl

pytestmark = pytest.mark.filterwarnings("error")

LIGHT = bl.Material(210e9, 0, 81e9)
THEORIES = ["euler-bernoulli", "rayleigh", "timoshenko"]


def rotor(seed):
    """A held shaft with a random choice of every feature, 10 nm, 1 m or 1 km long."""
    rng, L = np.random.default_rng(seed), [1, 1e-8, 1e3][seed // 3 % 3]
    inner, outer = [(bl.STEEL, bl.STEEL), (LIGHT, bl.STEEL), (LIGHT, LIGHT)][rng.integers(3)]
    taper = rng.choice([0, 0.02])
    section = (lambda s: bl.Section.circle(L * (0.05 - taper * s))) if taper else bl.Section.circle(0.05 * L)
    segments = [bl.Segment(0.3 * L, bl.Section.circle(0.04 * L), inner), bl.Segment(0.7 * L, section, outer)]
    Id, Ip = rng.integers(2, size=2) * [0.02 * L**5, 0.01 * L**5]
    parts = [bl.Mass(at * L, mass * L**3, Id, Ip) for at, mass in [(0.3, 5), (0.8, 1), (1, 4)]]
    parts += [bl.Spring(0.45 * L, 1e6 * L, rng.integers(2) * 1e4 * L**3), bl.Support(0.55 * L)]
    beam = bl.Beam(segments, *rng.choice(["clamped", "pinned", "sliding", "free"], 2), parts)
    return replace(beam, tension=rng.choice([0, -0.4, 2]) * bl.buckling_load(beam, "timoshenko"))


@pytest.mark.parametrize("seed", range(18))
def test_analyses_agree(seed):
    beam, theory = rotor(seed), THEORIES[seed % 3]
    modes, x = bl.modes(beam, 2, theory), 0.37 * beam.length
    first = modes.omega[0]

    assert_allclose(bl.campbell(beam, [0], 2, theory).omega[:, 0], [modes.omega] * 2, rtol=1e-8)
    for whirl in ("forward", "backward"):
        speed = bl.critical_speeds(beam, 1, whirl, theory).omega
        assert_allclose(getattr(bl.campbell(beam, speed, 1, theory), whirl)[0], speed, rtol=1e-8)

    flexibility = bl.influence(beam, [x], theory).a[0, 0]
    assert_allclose(bl.static_deflection(beam, (x, 1), theory=theory)(x), flexibility, rtol=1e-8)
    assert_allclose(bl.receptance(beam, 0, force_at=x, theory=theory).amplitude, flexibility, rtol=1e-7)
    peak = bl.receptance(beam, first, force_at=x, damping=1e-6, theory=theory).amplitude
    assert_allclose(peak, modes.shape(x)[0] ** 2 / (2e-6 * first**2), rtol=1e-3)

    exact = bl.modes(beam, 1)
    assert bl.dunkerley(beam).omega <= exact.omega[0] <= bl.rayleigh(beam).omega
    assert_allclose(bl.rayleigh(beam, exact.shape).omega, exact.omega[0], rtol=1e-7)
