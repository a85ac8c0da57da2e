"""Axial load, the three theories, tapers and buckling, against closed forms and the differential equations."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special
from scipy.optimize import brentq

import beamlib as bl
from beamlib.analysis.real_beams import ritz_modes
from beamlib.ritz.statics import static_shapes
from tests.ritz.shooting import EB, THEORIES, UNIT, assert_roots, awkward_beam, determinant, unit_beam

TAN_ROOT = brentq(lambda z: np.tan(z) - z, 4, 4.6, xtol=1e-15)


@pytest.mark.parametrize("tension", [-9.8, -1, 1e-9, 50, 1e8, 1e16])
def test_pinned_beam_under_axial_load(tension):
    k, x = np.pi * np.arange(1, 7), np.linspace(0, 1, 23)
    found = bl.modes(unit_beam("pinned", "pinned", tension=tension), 6)
    assert_allclose(found.omega**2, k**4 + tension * k**2, rtol=1e-11)
    assert_allclose(found.shape(x), np.sqrt(2) * np.sin(np.outer(k, x)), atol=1e-8)


@pytest.mark.parametrize("tension", [1e10, 1e14])
def test_taut_wire_bends_only_next_to_its_clamps(tension):
    k = np.pi * np.arange(1, 4)
    morse = k * tension**0.5 * (1 + 2 / tension**0.5 + (4 + k**2 / 2) / tension)
    assert_allclose(bl.modes(unit_beam("clamped", "clamped", tension=tension), 3).omega, morse, rtol=1e-11)


def test_a_high_mode_is_right_in_every_derivative():
    k, x = np.pi * np.arange(1, 81)[:, None], np.linspace(0, 1, 57)
    found = ritz_modes(unit_beam("pinned", "pinned"), 80, EB)
    assert_allclose(found.omega, k[:, 0] ** 2, rtol=1e-12)
    for d, allowed in enumerate([1e-8, 1e-7, 1e-6, 1e-4]):
        assert_allclose(found.shape(x, d) / k**d, np.sqrt(2) * np.sin(k * x + d * np.pi / 2), atol=allowed)


@pytest.mark.parametrize("diameter", [0.4, 0.05, 1e-6])
def test_pinned_beam_with_rotary_inertia_and_shear(diameter):
    section, (E, rho, G) = bl.Section.circle(diameter), (bl.STEEL.E, bl.STEEL.rho, bl.STEEL.G)
    beam, k = bl.Beam.uniform(1, section, bl.STEEL, "pinned", "pinned"), np.pi * np.arange(13)
    A, I, shear = section.A, section.I, section.kappa * G * section.A
    assert_allclose(bl.modes(beam, 12, "rayleigh").omega ** 2, (E * I * k**4 / (rho * (A + I * k**2)))[1:], rtol=1e-11)
    a, b, c = rho**2 * A * I / shear, rho * A + rho * I * k**2 * (1 + E * A / shear), E * I * k**4
    root = b + np.sqrt(b**2 - 4 * a * c)
    both_spectra = np.sort(np.append((2 * c / root)[1:], root / (2 * a)))
    assert_allclose(bl.modes(beam, 12, "timoshenko").omega ** 2, both_spectra[:12], rtol=1e-11)


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("power", [1, 2], ids=["wedge", "cone"])
def test_kirchhoffs_sharp_cantilevers(power, mirrored):
    def section(s):
        depth = (s if mirrored else 1 - s) + 1e-11
        return bl.Section(A=depth**power, I=depth ** (power + 2))

    def equation(z):
        return special.jv(power, z) * special.ive(power + 1, z) + special.jv(power + 1, z) * special.ive(power, z)

    grid = np.arange(1, 20, 0.5)
    z = [brentq(equation, a, a + 0.5, xtol=1e-14) for a in grid if equation(a) * equation(a + 0.5) < 0][:4]
    ends = ("free", "clamped") if mirrored else ("clamped", "free")
    assert_allclose(bl.modes(bl.Beam([bl.Segment(1, section, UNIT)], *ends), 4).omega, np.square(z) / 4, rtol=1e-9)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize(("left", "right", "tension"), [("free", "free", 3), ("clamped", "pinned", -1)])
def test_everything_at_once_solves_the_differential_equations(left, right, tension, theory):
    beam = awkward_beam(left, right, tension)
    assert_roots(lambda omega: determinant(beam, omega, theory), bl.modes(beam, 3, theory).omega)


@pytest.mark.parametrize(
    "diameter",
    [lambda s: 1 + abs(s - 0.37), lambda s: 1 + abs(s - 0.37) ** 0.5, lambda s: 1.2 + np.tanh(60 * (s - 0.37))],
    ids=["kink", "cusp", "fillet"],
)
def test_tapers_that_no_polynomial_follows(diameter):
    beam = bl.Beam([bl.Segment(1, lambda s: bl.Section.circle(diameter(s)), UNIT)], "pinned", "clamped")
    assert_roots(lambda omega: determinant(beam, omega, EB, kinks=[0.37]), bl.modes(beam, 2).omega)


def test_a_groove_written_as_a_taper_is_two_steps():
    thick, thin = bl.Section.circle(0.03), bl.Section.circle(0.01)
    taper = bl.Beam([bl.Segment(1, lambda s: thin if 0.43 < s < 0.44 else thick, bl.STEEL)], "clamped", "free")
    steps = [bl.Segment(*sizes, bl.STEEL) for sizes in [(0.43, thick), (0.01, thin), (0.56, thick)]]
    assert_allclose(bl.modes(taper, 4).omega, bl.modes(replace(taper, segments=steps), 4).omega, rtol=1e-10)


@pytest.mark.parametrize("theory", THEORIES)
def test_shapes_are_orthonormal_with_the_rigid_ones(theory):
    beam = awkward_beam("free", "free")
    beam = replace(beam, attachments=beam.attachments[:2])
    found, (nodes, weights) = bl.modes(beam, 8, theory), np.polynomial.legendre.leggauss(60)
    lumps = [(part.at, part.mass, part.Id) for part in beam.attachments]
    for a, b, start, segment in [(0, 0.25, 0, 0), (0.25, 0.4, 0.25, 1), (0.4, 0.75, 0.25, 1)]:
        for x, dx in zip(a + (b - a) * (nodes + 1) / 2, (b - a) * weights / 2, strict=True):
            section = beam.segments[segment].section_at((x - start) / beam.segments[segment].length)
            lumps.append((x, 10 * section.A * dx, 10 * section.I * dx * (theory != EB)))
    x, mass, rotary = np.transpose(lumps)
    y, psi = np.vstack([found.rigid_shape(x), found.shape(x)]), np.vstack([found.rigid_shape(x, 1), found.rotation(x)])
    assert_allclose((y * mass) @ y.T + (psi * rotary) @ psi.T, np.eye(10), atol=1e-10)


@pytest.mark.parametrize(
    ("left", "right", "load"),
    [
        ("pinned", "pinned", np.pi**2),
        ("clamped", "free", np.pi**2 / 4),
        ("clamped", "clamped", 4 * np.pi**2),
        ("clamped", "pinned", TAN_ROOT**2),
        ("clamped", "sliding", np.pi**2),
        ("sliding", "sliding", np.pi**2),
        ("free", "sliding", np.pi**2 / 4),
        ("pinned", "free", 0),
        ("free", "free", 0),
    ],
)
def test_eulers_loads(left, right, load):
    assert bl.buckling_load(unit_beam(left, right, tension=7)) == pytest.approx(load, rel=1e-12)


def test_buckling_with_shear_springs_and_a_taper():
    engesser = 1 / (1 / np.pi**2 + 1 / (0.85 * 0.4))
    assert bl.buckling_load(unit_beam("pinned", "pinned"), "timoshenko") == pytest.approx(engesser, rel=1e-11)
    assert bl.buckling_load(unit_beam("pinned", "free", [bl.Spring(1, k=2)])) == pytest.approx(2, rel=1e-12)
    cone = bl.Beam([bl.Segment(1, lambda s: bl.Section(1, (1 + s) ** 4), UNIT)], "pinned", "pinned")
    assert bl.buckling_load(cone) == pytest.approx(np.pi**2 * np.sqrt(1 * 16), rel=1e-12)  # π²E√(I₁I₂)/L²


def test_static_deflections():
    at, tip = np.array([1.0]), np.ones((1, 1))
    cantilever = unit_beam("clamped", "free")
    assert static_shapes(cantilever, at, tip, theory="timoshenko").deflection(at) == pytest.approx(1 / 3 + 1 / 0.34)
    assert static_shapes(cantilever, at, couples=tip).rotation(at) == pytest.approx(1)
    assert static_shapes(cantilever, at[:0], distributed=lambda x, rho_A: rho_A).deflection(at) == pytest.approx(1 / 8)
    taut = static_shapes(unit_beam("clamped", "free", tension=400), at, tip)
    assert taut.deflection(at) == pytest.approx((1 - np.tanh(20) / 20) / 400, rel=1e-12)
    a = np.array([0.3, 0.7])
    influence = static_shapes(unit_beam("pinned", "pinned"), a, np.eye(2)).deflection(a)
    assert_allclose(influence[0], [0.3**2 * 0.7**2 / 3, 0.3**2 * (1 - 2 * 0.3**2) / 6], rtol=1e-12)
