"""The closed forms that chapter 12 and its workbook print, against the library."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import beamlib as bl

L, ROUND = 1.5, bl.Section.circle(0.025)
E, G, RHO = bl.STEEL.E, bl.STEEL.G, bl.STEEL.rho
EI, RHO_A = E * ROUND.I, RHO * ROUND.A
PINNED = bl.Beam.uniform(L, ROUND, bl.STEEL, "pinned", "pinned")
R = np.arange(1, 4)
PLAIN = (R * np.pi / L) ** 2 * np.sqrt(EI / RHO_A)
EULER = np.pi**2 * EI / L**2


@pytest.mark.parametrize("a", [0.05, 0.2, 0.6])
def test_the_frequency_equation_of_two_spans(a):
    b = L - a
    lam = brentq(lambda z: sum(1 / np.tan(z * s) - 1 / np.tanh(z * s) for s in (a, b)), 3.15 / b, 3.927 / b)
    found = bl.modes(replace(PINNED, attachments=[bl.Support(a)]), 1)
    assert_allclose(found.omega, lam**2 * np.sqrt(EI / RHO_A), rtol=1e-9)


@pytest.mark.parametrize("ends", ["pinned", "clamped"])
def test_a_support_reaches_the_second_frequency_only_at_its_node(ends):
    bare = replace(PINNED, left=ends, right=ends)
    second = bl.modes(bare, 2).omega[1]
    *elsewhere, at_node = (
        bl.modes(replace(bare, attachments=[bl.Support(a)]), 1).omega[0] for a in (0.2, 0.7, 0.8, L / 2)
    )
    assert max(elsewhere) < second
    assert at_node == pytest.approx(second, rel=1e-9)


def test_the_curvature_jumps_at_a_step_and_the_moment_does_not():
    thin = bl.Section.circle(0.02)
    shaft = bl.Beam([bl.Segment(1.4, ROUND, bl.STEEL), bl.Segment(0.1, thin, bl.STEEL)], "clamped", "clamped")
    for derivative, jump in enumerate([1, 1, 1.25**4, 1.25**4]):
        before, after = bl.modes(shaft, 1).shape([1.4 - 1e-8, 1.4 + 1e-8], derivative)[0]
        assert after / before == pytest.approx(jump, rel=1e-5)


def test_a_taper_raises_the_first_frequency_of_a_cantilever():
    cone = bl.Segment(L, lambda s: bl.Section.circle(0.025 - 0.005 * s), bl.STEEL)
    assert bl.modes(bl.Beam([cone], "clamped", "free"), 1).omega[0] > 1.8752**2 / L**2 * np.sqrt(EI / RHO_A)


@pytest.mark.parametrize("k", [1e4, 1e5, 1e6])
def test_adding_the_flexibilities_of_shaft_and_bearings_errs_a_little_low(k):
    soft = bl.Beam.uniform(L, ROUND, bl.STEEL, "free", "free", [bl.Spring(0, k), bl.Spring(L, k)])
    estimate = (PLAIN[0] ** -2 + RHO_A * L / (2 * k)) ** -0.5
    assert 0.97 < estimate / bl.modes(soft, 1).omega[0] < 1


@pytest.mark.parametrize("share", [-0.99, -0.25, 3])
def test_a_pinned_beam_under_axial_load(share):
    found = bl.modes(replace(PINNED, tension=share * EULER), 3)
    assert_allclose(found.omega, PLAIN * np.sqrt(1 + share / R**2), rtol=1e-9)


def test_a_load_past_eulers_is_refused_by_name():
    assert bl.buckling_load(PINNED) == pytest.approx(EULER, rel=1e-9)
    with pytest.raises(ValueError, match=f"{EULER:.6g} N"):
        bl.modes(replace(PINNED, tension=-1.01 * EULER), 1)


def test_the_vertical_force_vanishes_at_a_loaded_free_end():
    P = -0.1 * EULER
    found = bl.modes(replace(PINNED, left="clamped", right="free", tension=P), 2)
    assert_allclose(EI * found.shape(L, 3), P * found.shape(L, 1), rtol=1e-5)


@pytest.mark.parametrize("section", [bl.Section.circle(0.15), bl.Section.tube(0.15, 0.135)])
def test_the_rayleigh_and_timoshenko_pinned_beams(section):
    beam, lam = bl.Beam.uniform(L, section, bl.STEEL, "pinned", "pinned"), R * np.pi / L
    plain = lam**2 * np.sqrt(E * section.I / (RHO * section.A))
    e_i = lam**2 * section.I / section.A
    e_s = e_i * E / (section.kappa * G)
    w = np.array([np.roots([i * s, -(1 + i + s), 1]).real.min() for i, s in zip(e_i, e_s, strict=True)])
    assert_allclose(bl.modes(beam, 3, theory="rayleigh").omega, plain / np.sqrt(1 + e_i), rtol=1e-9)
    found = bl.modes(beam, 3, theory="timoshenko")
    assert_allclose(found.omega, plain * np.sqrt(w), rtol=1e-9)
    assert_allclose(found.rotation(0)[:, 0] / found.shape(0, 1)[:, 0], 1 - e_s * w, rtol=1e-7)
