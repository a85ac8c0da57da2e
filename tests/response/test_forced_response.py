"""Forced vibration against closed forms, long modal sums and reciprocity."""

import numpy as np
import pytest

import beamlib as bl

L, BAR = 0.9, bl.Section.circle(0.03)
EI, RHO_A = bl.STEEL.E * BAR.I, bl.STEEL.rho * BAR.A
Z = np.array([0.3, 1.2, 2.5, 3.9, 6.1, 9.0, 17.7, 40.3])  # λL
LAM = Z / L
OMEGA = LAM**2 * np.sqrt(EI / RHO_A)
S, C, SH, CH = np.sin(Z), np.cos(Z), np.sinh(Z), np.cosh(Z)


def bar(left="pinned", right="pinned", *parts, material=bl.STEEL, tension=0):
    return bl.Beam.uniform(L, BAR, material, left, right, parts, tension)


@pytest.mark.parametrize(
    ("left", "force_at", "expected"),
    [
        ("clamped", L, (S * CH - C * SH) / (1 + C * CH)),
        ("free", L, (C * SH - S * CH) / (1 - C * CH)),
        ("free", 0, (SH - S) / (1 - C * CH)),
    ],
)
def test_the_receptance_at_a_free_end(left, force_at, expected):
    found = bl.receptance(bar(left, "free"), OMEGA, force_at=force_at, response_at=L)
    assert pytest.approx(expected / (EI * LAM**3), rel=1e-7, abs=0) == found.H


def test_the_shape_of_a_pinned_beam():
    x, b = np.linspace(0, 0.6, 7), L - 0.6
    for lam, omega in zip(LAM, OMEGA, strict=True):
        waves = np.sin(lam * x) * np.sin(lam * b) / np.sin(lam * L)
        expected = 5 * (waves - np.sinh(lam * x) * np.sinh(lam * b) / np.sinh(lam * L)) / (2 * EI * lam**3)
        found = bl.steady_shape(bar(), omega, force=(0.6, 5))
        assert found(x) == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())


def test_a_tip_is_still_at_the_frequencies_of_the_propped_beam():
    omega = np.array([0, 3.92660231204792, 7.06858274562873]) ** 2 / L**2 * np.sqrt(EI / RHO_A)
    H = bl.receptance(bar("clamped", "free"), omega, force_at=L).H
    assert pytest.approx([1, 0, 0], abs=1e-10) == H * 3 * EI / L**3


@pytest.mark.parametrize("tension", [0, 4e4, -4e4])
def test_modal_damping_against_a_long_sum_of_sines(tension):
    k = np.arange(1, 20_001)[:, None] * np.pi / L
    natural, zeta = np.sqrt((EI * k**4 + tension * k**2) / RHO_A), np.where(k < 4, 0.01, 0.2)
    omega = np.append(OMEGA, natural[:3])
    terms = 2 * np.sin(0.2 * k) * np.sin(0.55 * k) / (natural**2 - omega**2 + 2j * zeta * natural * omega)
    found = bl.receptance(bar(tension=tension), omega, force_at=0.2, response_at=0.55, damping=[0.01, 0.2])
    assert pytest.approx(terms.sum(axis=0) / (RHO_A * L), rel=1e-5, abs=0) == found.H


def test_timoshenko_theory_against_a_sum_of_sines():
    k, w2 = np.arange(1, 200_001)[:, None] * np.pi / L, OMEGA[:6] ** 2
    shear, rho_I = BAR.kappa * bl.STEEL.G * BAR.A, bl.STEEL.rho * BAR.I
    stiffness = shear * k**2 - RHO_A * w2 - (shear * k) ** 2 / (EI * k**2 + shear - rho_I * w2)
    expected = np.sum(2 / L * np.sin(0.2 * k) * np.sin(0.55 * k) / stiffness, axis=0)
    found = bl.receptance(bar(), OMEGA[:6], force_at=0.2, response_at=0.55, theory="timoshenko")
    assert pytest.approx(expected, rel=1e-7, abs=0) == found.H


@pytest.mark.parametrize("theory", ["euler-bernoulli", "rayleigh", "timoshenko"])
@pytest.mark.parametrize("left", ["clamped", "free"])
def test_reciprocity_and_that_damping_only_takes_energy(left, theory):
    taper = bl.Segment(0.5, lambda s: bl.Section.circle(0.05 - 0.02 * s), bl.STEEL)
    beam = bl.Beam([taper, bl.Segment(0.4, BAR, bl.STEEL)], left, "free", [bl.Mass(0.7, 4, 0.01), bl.Spring(0.3, 1e6)])
    there, back, here = (
        bl.receptance(beam, OMEGA[:6], force_at=a, response_at=b, damping=0.03, theory=theory).H
        for a, b in [(0.2, 0.8), (0.8, 0.2), (0.8, 0.8)]
    )
    assert there == pytest.approx(back, rel=1e-5, abs=0)
    assert (here.imag < 0).all()


def test_a_mass_on_a_massless_shaft_is_a_damped_oscillator():
    beam, k = bar("pinned", "pinned", bl.Mass(L / 2, 5), material=bl.Material(bl.STEEL.E, 0)), 48 * EI / L**3
    ratio = np.array([0, 0.5, 1, 30])
    omega, divisor = ratio * np.sqrt(k / 5), 1 - ratio**2 + 0.1j * ratio
    pushed = bl.receptance(beam, omega, force_at=L / 2, damping=0.05)
    assert pytest.approx(1 / divisor) == k * pushed.H
    assert pushed.phase[2] == pytest.approx(-np.pi / 2)
    assert (
        pytest.approx((1 + 0.1j * ratio) / divisor) == bl.base_response(beam, omega, response_at=L / 2, damping=0.05).H
    )
    assert pytest.approx([3 * L**3 / (256 * EI)]) == bl.receptance(beam, 0, force_at=L / 4).H


@pytest.mark.parametrize(
    ("left", "expected"), [("clamped", (C + CH) / (1 + C * CH)), ("pinned", (SH - S) / (C * SH - S * CH))]
)
def test_the_free_end_of_a_shaken_beam(left, expected):
    assert pytest.approx(expected, rel=1e-6) == bl.base_response(bar(left, "free"), OMEGA, response_at=L).H
    assert bl.steady_shape(bar(left, "free"), OMEGA[2], base=2)([0, L]) == pytest.approx([2, 2 * expected[2]])


def test_a_slowly_shaken_cantilever_bends_as_under_its_weight():
    shape = bl.steady_shape(bar("clamped", "free"), 0.01, base=9.81 / 0.01**2)
    assert EI * shape(0, 2) == pytest.approx(RHO_A * 9.81 * L**2 / 2)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bl.receptance(bar(), bl.modes(bar(), 2).omega[1], force_at=0.2), "mode 2, which has no damping"),
        (lambda: bl.receptance(bar("free", "free"), [0, 1], force_at=0.2), "drift away"),
        (lambda: bl.receptance(bar(), 1e12, force_at=0.2), "past the limit"),
        (lambda: bl.receptance(bar(), [-1, 5], force_at=0.2), "omega = -1"),
        (lambda: bl.receptance(bar(), [], force_at=0.2), "frequencies in omega"),
        (lambda: bl.receptance(bar(), 5, force_at=2), "force_at = 2 m is off the beam"),
        (lambda: bl.receptance(bar(), 5, force_at=0.2, damping=-1), "damping"),
        (lambda: bl.receptance(bar(tension=-1e6), 5, force_at=0.2), "buckling load"),
        (lambda: bl.receptance(bl.modes(bar(), 1), 5, force_at=0.2), "must be a Beam"),
        (lambda: bl.base_response(bar("sliding", "free"), 5, response_at=0.2), "no base to shake"),
        (lambda: bl.steady_shape(bar(), 5), "Nothing drives"),
        (lambda: bl.steady_shape(bar(), 5, force=3), "one pair"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
