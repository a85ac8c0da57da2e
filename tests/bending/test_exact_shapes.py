"""Mode shapes: closed forms, orthonormality, jumps and signs."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import ENDS, ZERO_AT, gram, random_beam, unit_beam


@pytest.mark.parametrize("attachments", [(), (bl.Mass(0.4, 0),)])
def test_mode_1000_of_a_cantilever(attachments):
    found = bl.modes(unit_beam("clamped", "free", *attachments), 1000)
    x = [0.0003, 0.1234, 0.5, 0.9997, 1]
    with mp.workdps(1500):
        root = mp.findroot(lambda z: mp.cos(z) + mp.sech(z), mp.mpf("999.5") * mp.pi)
        ratio = (mp.cosh(root) + mp.cos(root)) / (mp.sinh(root) + mp.sin(root))
        expected = [float(mp.cosh(z) - mp.cos(z) - ratio * (mp.sinh(z) - mp.sin(z))) for z in (root * p for p in x)]
    assert found.roots[-1] == pytest.approx(float(root), rel=1e-14)
    assert_allclose(found.shape(x)[-1], expected, atol=1e-9)


def test_300_shapes_with_a_tip_mass_are_orthonormal():
    found = bl.modes(unit_beam("clamped", "free", bl.Mass(1, 1, Id=0.1)), 300)
    assert_allclose(gram(found, panels=150), np.eye(300), atol=1e-8)


@pytest.mark.parametrize("derivative", range(4))
def test_a_pinned_steel_shaft_has_sines(derivative):
    section = bl.Section.circle(0.03)
    found = bl.modes(bl.Beam.uniform(1.7, section, bl.STEEL, "pinned", "pinned"), 4)
    x, k = np.linspace(0, 1.7, 9), np.arange(1, 5)[:, None] * np.pi / 1.7
    expected = np.sqrt(2 / (bl.STEEL.rho * section.A * 1.7)) * np.sin(k * x + derivative * np.pi / 2)
    assert_allclose(found.shape(x, derivative) / k**derivative, expected, atol=1e-12)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("spread", [1, 4])
def test_shapes_of_random_beams_are_orthonormal_with_the_rigid_ones(seed, spread):
    found = bl.modes(random_beam(seed, spread), 8)
    assert_allclose(gram(found, panels=8), np.eye(found.rigid + 8), atol=1e-9)


@pytest.mark.parametrize("left", ENDS)
@pytest.mark.parametrize("right", ENDS)
def test_end_conditions_and_the_sign(left, right):
    found = bl.modes(unit_beam(left, right), 30)
    for end, x in ((left, 0), (right, 1)):
        for d in ZERO_AT[end]:
            assert_allclose(found.shape(x, d)[:, 0] / found.roots**d, 0, atol=1e-11)
    assert (found.shape(0, min({0, 1, 2, 3} - set(ZERO_AT[left]))) > 0).all()


def test_a_jump_gives_its_right_hand_limit():
    found = bl.modes(unit_beam("clamped", "free", bl.Mass(0.3, 2, Id=0.05)), 3)
    at, before, w2 = 0.1 + 0.2, 0.3 - 1e-10, found.omega[:, None] ** 2
    assert_allclose(found.shape(at, 3) - found.shape(before, 3), 2 * w2 * found.shape(at), rtol=1e-7)
    assert_allclose(found.shape(at, 2) - found.shape(before, 2), -0.05 * w2 * found.shape(at, 1), rtol=1e-7)


def test_a_massless_cantilever_takes_its_static_shape():
    beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "clamped", "free", [bl.Mass(1, 4)])
    x = np.linspace(0, 1, 6)
    assert_allclose(bl.modes(beam, 1).shape(x)[0], x**2 * (3 - x) / 4, atol=1e-13)
