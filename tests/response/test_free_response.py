"""Free vibration against closed forms, and against energy and momentum worked out from the motion itself."""

import math

import numpy as np
import pytest
from scipy.integrate import simpson
from scipy.linalg import expm

import beamlib as bl

L, ROD = 1.3, bl.Section.circle(0.02)
EI, RHO_A = bl.STEEL.E * ROD.I, bl.STEEL.rho * ROD.A
X = np.linspace(0, L, 2601)


def rod(left="pinned", right="pinned", *parts, material=bl.STEEL, tension=0):
    return bl.Beam.uniform(L, ROD, material, left, right, parts, tension)


def pinned_sum(coefficients, x, history):
    k = np.arange(1, len(coefficients) + 1) * np.pi / L
    return (coefficients * history(k**2 * math.sqrt(EI / RHO_A))) @ np.sin(np.outer(k, x))


@pytest.mark.parametrize(
    "triangle",
    [
        lambda x: x / 0.37 if x < 0.37 else (L - x) / (L - 0.37),
        lambda x: np.interp(x, [0, 0.37, L], [0, 1, 0]),
        lambda x: np.min([x / 0.37, (L - x) / (L - 0.37)]),
    ],
    ids=["one number", "an array", "an array boiled down to one number"],
)
def test_a_kinked_shape_has_its_fourier_series(triangle):
    r, t, x = np.arange(1, 201), np.array([0, 0.003, 0.02]), X[::200]
    series = 2 * L**2 * np.sin(r * np.pi * 0.37 / L) / (np.pi**2 * r**2 * 0.37 * (L - 0.37))
    found = bl.free_response(bl.modes(rod(), 200), x, t, displacement=triangle)
    assert found.y == pytest.approx(pinned_sum(series, x, lambda w: np.cos(np.outer(t, w))), abs=1e-9)


def test_a_patch_of_velocity_and_a_blow_add():
    k, t, x = np.arange(1, 41) * np.pi / L, np.array([0.001, 0.01]), X[::200]
    rates = 2 * (np.cos(0.41 * k) - np.cos(0.43 * k)) / (k * L) + 2 * 0.03 * np.sin(0.9 * k) / (RHO_A * L)
    found = bl.free_response(bl.modes(rod(), 40), x, t, velocity=lambda x: 0.41 < x < 0.43, impulse=(0.9, 0.03))
    assert found.y == pytest.approx(pinned_sum(rates, x, lambda w: np.sin(np.outer(t, w)) / w), abs=1e-12)


def test_a_tip_pluck_of_a_cantilever():
    beam = rod("clamped", "free")
    modes = bl.modes(beam, 300)
    found = bl.free_response(modes, L, 0, displacement=bl.static_deflection(beam, (L, 3 * EI / L**3)))
    assert found.q[0] * modes.shape(L)[:, 0] == pytest.approx(12 / modes.roots**4, abs=1e-12)
    assert found.energy[0] == pytest.approx(1.5 * EI / L**3, rel=1e-7)


TAPER = bl.Segment(0.7, lambda s: bl.Section.circle(0.05 - 0.04 * min(s, 0.43)), bl.STEEL)
DISKS = [bl.Mass(0.5, 3, Id=0.02, Ip=0.03), bl.Mass(L, 1, Id=0.01, Ip=0.02)]
AWKWARD = bl.Beam([TAPER, bl.Segment(0.6, ROD, bl.STEEL)], "clamped", "free", [*DISKS, bl.Spring(0.9, 1e4)])


@pytest.mark.parametrize(
    "solve",
    [
        lambda: bl.modes(rod("clamped", "free", *DISKS), 6),
        lambda: bl.modes(rod("free", "free", *DISKS), 6, "rayleigh"),
        lambda: bl.modes(rod("clamped", "free", *DISKS, material=bl.Material(2e11, 0)), 4),
        lambda: bl.modes(AWKWARD, 6),
        lambda: bl.torsional_modes(AWKWARD, 6, left="free"),
        lambda: bl.rotating_modes(AWKWARD, 6, speed=200, plane="lag"),
    ],
    ids=["disks", "rayleigh", "massless", "taper", "torsion", "rotating"],
)
def test_a_start_in_one_mode_stays_in_it(solve):
    modes = solve()
    found = bl.free_response(modes, L, 0.01, displacement=lambda x: modes.shape(x)[2])
    assert found.q[0] == pytest.approx(np.eye(len(modes))[2] * math.cos(0.01 * modes.omega[2]), abs=1e-7)
    assert found.rigid_q == pytest.approx(np.zeros((1, modes.rigid)), abs=1e-7)


@pytest.mark.parametrize("theory", ["euler-bernoulli", "rayleigh", "timoshenko"])
def test_a_pluck_gives_each_mode_its_static_share(theory):
    modes, pluck = bl.modes(AWKWARD, 8, theory), bl.static_deflection(AWKWARD, (1.1, 50), theory=theory)
    found = bl.free_response(modes, L, 0, displacement=pluck)
    assert found.q[0] == pytest.approx(50 * modes.shape(1.1)[:, 0] / modes.omega**2, rel=1e-6)


def test_the_energy_in_the_motion_itself_is_conserved():
    beam = rod("clamped", "free", bl.Mass(L, 2), bl.Spring(L, 500), tension=300)
    t = np.linspace(0, 0.3, 7)
    found = bl.free_response(bl.modes(beam, 8), X, t, lambda x: 0.01 * x**2, math.sin, (0.7, 0.2))
    along = RHO_A * found.velocity**2 + EI * found.shape(X, 2) ** 2 + 300 * found.shape(X, 1) ** 2
    energy = (simpson(along, x=X) + 2 * found.velocity[:, -1] ** 2 + 500 * found.y[:, -1] ** 2) / 2
    assert energy == pytest.approx(energy[0], rel=1e-8)
    assert found.energy == pytest.approx(energy, rel=1e-8)


def test_a_struck_free_bar_keeps_its_momentum_and_spin():
    found = bl.free_response(bl.modes(rod("free", "free"), 6), X, [0, 0.5, 2], impulse=(1.0, 0.4), damping=0.05)
    assert simpson(RHO_A * found.y, x=X) == pytest.approx(0.4 * found.t, abs=1e-10)
    assert simpson(RHO_A * (X - L / 2) * found.y, x=X) == pytest.approx(0.4 * (1 - L / 2) * found.t, abs=1e-10)
    assert "rigid-body drift" in repr(found)


@pytest.mark.parametrize("zeta", [0, 0.03, 1 - 1e-12, 1, 1 + 1e-12, 4, 500])
def test_a_mass_on_a_massless_shaft_is_a_damped_oscillator(zeta):
    beam = rod("pinned", "pinned", bl.Mass(L / 2, 5), material=bl.Material(bl.STEEL.E, 0))
    omega, t = math.sqrt(48 * EI / (5 * L**3)), [0, 0.01, 0.07, 3]
    found = bl.free_response(bl.modes(beam, 1), L / 2, t, lambda x: math.sin(math.pi * x / L), None, (L / 2, 90), zeta)
    expected = [expm(np.array([[0, 1], [-(omega**2), -2 * zeta * omega]]) * s) @ [1, 18] for s in t]
    assert np.hstack([found.y, found.velocity]) == pytest.approx(np.array(expected), abs=1e-7)


def test_each_mode_takes_its_own_damping():
    modes = bl.modes(rod(), 2)
    cycle = 2 * np.pi / (modes.omega[1] * math.sqrt(1 - 0.1**2))
    first, last = bl.free_response(modes, 0.3, [0, cycle], impulse=(0.3, 1), damping=[0, 0.1]).modal_energy
    assert last / first == pytest.approx([1, math.exp(-0.2 * modes.omega[1] * cycle)])


def test_doubtful_starts_are_remarked_on():
    modes = bl.modes(rod(), 1)
    with pytest.warns(UserWarning, match="x = 1.3 m, where the beam is held"):
        bl.free_response(modes, 0.3, 0, displacement=lambda x: x)
    with pytest.warns(UserWarning, match="too rough"):
        bl.free_response(modes, 0.3, 0, velocity=lambda x: np.sin(1e9 * x))
    assert f"miss {1 - 8 / np.pi**2:.1%} of the velocity" in repr(bl.free_response(modes, 0.3, 0, velocity=lambda x: 1))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"modes": rod()}, "must be a Modes"),
        ({"x": 2}, "off the beam"),
        ({"t": [-1, 0]}, "from 0 onwards"),
        ({"t": []}, "t is empty"),
        ({"t": np.zeros(10_000), "x": X}, "past the limit"),
        ({"damping": -0.1}, "damping"),
        ({"damping": [0.1, 0.2]}, "2 ratios for 3 modes"),
        ({"impulse": 3}, "one pair"),
        ({"impulse": (2, 1)}, "off the beam"),
        ({"displacement": [0, 1, 0]}, "function of x"),
        ({"velocity": lambda x: x * np.nan}, "velocity.* nan"),
        ({"velocity": lambda x: "fast"}, "velocity.* text"),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises((ValueError, TypeError), match=words):
        bl.free_response(**{"modes": bl.modes(rod(), 3), "x": 0.3, "t": 0, **change})
