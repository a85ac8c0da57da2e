"""The formula sheet's numbers and formulas. Each test first finds its formula on the sheet, letter for letter."""

import re
from pathlib import Path

import numpy as np
import pytest
from numpy import cos, cosh, pi, sin, sinh, tan, tanh
from scipy.integrate import quad
from scipy.optimize import brentq

import beamlib as bl

SHEET = (Path(__file__).resolve().parents[2] / "book" / "formula-sheet.md").read_text(encoding="utf-8")
EQUATIONS = {
    r"$\cos z\cosh z = -1$": lambda z: cos(z) * cosh(z) + 1,
    r"$\cos z\cosh z = 1$": lambda z: cos(z) * cosh(z) - 1,
    r"$\tan z = \tanh z$": lambda z: tan(z) - tanh(z),
    r"$\tan z = -\tanh z$": lambda z: tan(z) + tanh(z),
    r"$\sin z = 0$": sin,
    r"$\cos z = 0$": cos,
}
ROWS = [
    [cell.strip() for cell in line.split("|")[1:-1]] for line in SHEET.splitlines() if re.search(r"\| \d\.\d{4}", line)
]
UNIT = bl.Material(E=1, rho=1, G=1)


def unit_beam(left, right, *attachments, I=1.0, tension=0):
    return bl.Beam.uniform(1, bl.Section(A=1, I=I, J=1, polar=1, kappa=0.5), UNIT, left, right, attachments, tension)


def printed(*formulas):
    for formula in formulas:
        assert formula in SHEET


def test_all_ten_pairs_of_ends_are_there():
    assert len({frozenset(pair) for row in ROWS for pair in re.findall(r"(\w+)-(\w+)", row[0])}) == 10


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_roots(row):
    ends, equation, *roots, large = row
    assert [f"{brentq(EQUATIONS[equation], float(z) - 0.1, float(z) + 0.1):.4f}" for z in roots] == roots
    shift = re.search(r"([-+])\\tfrac(\d)(\d)", large)
    offset = int(shift[1] + shift[2]) / int(shift[3]) if shift else 0
    for left, right, rigid in re.findall(r"(\w+)-(\w+)(?: \((\d)\))?", ends):
        found = bl.modes(unit_beam(left, right), 8)
        assert [f"{z:.4f}" for z in found.roots[:3]] == roots
        assert found.rigid == int(rigid or 0)
        assert found.roots[7] == pytest.approx((8 + offset) * pi)


def test_the_cantilever_shape_and_its_stiffening_in_rotation():
    z = brentq(lambda z: cos(z) * cosh(z) + 1, 1, 3)
    sigma = -(sin(z) + sinh(z)) / (cos(z) + cosh(z))
    printed(r"\sigma = -\frac{\sin\lambda L + \sinh\lambda L}{\cos\lambda L + \cosh\lambda L}", f"= {sigma:.4f}.")
    mass = quad(lambda x: (sin(z * x) - sinh(z * x) + sigma * (cos(z * x) - cosh(z * x))) ** 2, 0, 1)[0]
    pull = quad(lambda x: (1 - x**2) / 2 * (cos(z * x) - cosh(z * x) - sigma * (sin(z * x) + sinh(z * x))) ** 2, 0, 1)
    printed(rf"\omega_1^2 + {z**2 * pull[0] / mass:.3f}\,\Omega^2")
    flap = bl.rotating_modes(unit_beam("clamped", "free"), 1, speed=0.1).omega[0]
    assert (flap**2 - z**4) / 0.1**2 == pytest.approx(1.193, abs=5e-4)


def test_a_mass_and_springs_at_the_tip():
    printed(r"EI\,Y''' &= (k - m\omega^2)\,Y,", r"EI\,Y'' &= (I_d\,\omega^2 - k_\phi)\,Y'.")
    found = bl.modes(unit_beam("clamped", "free", bl.Mass(1, 0.7, Id=0.2), bl.Spring(1, k=3, k_rot=5)), 2)
    Y = [found.shape([1 - 1e-8], derivative)[:, 0] for derivative in range(4)]
    assert Y[3] == pytest.approx((3 - 0.7 * found.omega**2) * Y[0], rel=1e-5)
    assert Y[2] == pytest.approx((0.2 * found.omega**2 - 5) * Y[1], rel=1e-5)


def test_a_point_mass_at_the_tip():
    printed(
        r"1 + \cos z\cosh z = \mu z\,(\sin z\cosh z - \cos z\sinh z)", r"\frac{3EI}{L^3\,(m + \tfrac{33}{140}\rho AL)}"
    )
    z = bl.modes(unit_beam("clamped", "free", bl.Mass(1, 2)), 2).roots
    assert 1 + cos(z) * cosh(z) == pytest.approx(2 * z * (sin(z) * cosh(z) - cos(z) * sinh(z)))
    assert z[0] ** 4 == pytest.approx(3 / (2 + 33 / 140), rel=1e-3)


@pytest.mark.parametrize(
    ("ends", "at", "k"),
    [(("clamped", "free"), 1, 3), (("pinned", "pinned"), 0.5, 48), (("clamped", "clamped"), 0.5, 192)],
)
def test_stiffnesses(ends, at, k):
    printed(f"${k}EI/L^3$")
    assert 1e8 * bl.modes(unit_beam(*ends, bl.Mass(at, 1e8)), 1).omega[0] ** 2 == pytest.approx(k)


def test_influence_coefficients_against_the_modal_sum():
    printed(r"x_i^2\,(3x_j - x_i)/6EI", r"x_i\,(L-x_j)(2Lx_j - x_j^2 - x_i^2)/6EIL")
    i, j = 0.3, 0.8
    for ends, a in {
        ("clamped", "free"): i**2 * (3 * j - i),
        ("pinned",) * 2: i * (1 - j) * (2 * j - j**2 - i**2),
    }.items():
        found = bl.modes(unit_beam(*ends), 200)
        assert np.sum(found.shape([i, j]).prod(axis=1) / found.omega**2) == pytest.approx(a / 6)


def test_torsion_with_disks():
    printed(r"\beta L\tan\beta L = \rho J_pL/I_p", r"\dfrac{(\mu_1+\mu_2)\,\beta L}{\mu_1\mu_2(\beta L)^2 - 1}")
    z = bl.torsional_modes(unit_beam("clamped", "free", bl.Mass(1, 1, Ip=3)), 3).roots
    assert z * tan(z) == pytest.approx(1 / 3)
    z = bl.torsional_modes(unit_beam("free", "free", bl.Mass(0, 1, Ip=2), bl.Mass(1, 1, Ip=3)), 3).roots
    assert tan(z) == pytest.approx(5 * z / (6 * z**2 - 1))


def test_axial_force_and_shear():
    printed(r"\left(1 + \frac{P}{r^2P_E}\right)", r"\frac{I}{A}\left(1 + \frac{E}{\kappa G}\right)")
    r = np.arange(1, 4)
    loaded = bl.modes(unit_beam("pinned", "pinned", tension=-4), 3).omega
    assert loaded**2 == pytest.approx((r * pi) ** 4 * (1 - 4 / (r * pi) ** 2))
    stubby = bl.modes(unit_beam("pinned", "pinned", I=1e-5), 3, "timoshenko").omega
    assert 1e-5 * (r * pi) ** 4 / stubby**2 - 1 == pytest.approx((r * pi) ** 2 * 1e-5 * (1 + 1 / 0.5), rel=1e-3)


def test_youngs_modulus():
    printed(r"E = \frac{48\pi^2\rho L^4f_r^2}{(\lambda_rL)^4\,h^2}")
    found = bl.modes(bl.Beam.uniform(0.3, bl.Section.rectangle(0.02, 0.003), bl.STEEL, "clamped", "free"), 2)
    assert 48 * pi**2 * bl.STEEL.rho * 0.3**4 * found.hz**2 / (found.roots**4 * 0.003**2) == pytest.approx(bl.STEEL.E)
