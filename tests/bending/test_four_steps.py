"""The teaching steps: what is shown is right, and what is shown is what is computed."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import ENDS, UNIT, is_root, unit_beam

LOADS = [bl.Mass(0, 0.3, 0.02), bl.Spring(0, 7, 2), bl.Mass(1, 0.8, 0.05), bl.Spring(1, 20, 3)]
BEAMS = [unit_beam(left, right, *loads) for left in ENDS for right in ENDS for loads in ((), LOADS)]


def evaluate(text, x, **symbols):
    """The value of a line of the displayed text at λL = x, with L = 1."""
    text = text.translate(str.maketrans({"−": "-", "[": "(", "]": ")", "₀": "0", "₁": "1"}))
    text = re.sub(r"(sinh|cosh|sin|cos) λL", lambda m: f"({getattr(np, m[1])(x)})", text)
    text = re.sub(r"[εη][01]?", lambda m: f"({symbols[m[0]]})", text).replace("λL", f"({x})").replace("λ", f"({x})")
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "**" + m[0].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")), text)
    return eval(re.sub(r"([\d)])\s*\(", r"\1*(", text))


@pytest.mark.parametrize("beam", BEAMS)
def test_the_displayed_determinant_is_that_of_the_displayed_matrix(beam):
    Z, x = bl.boundary_matrix(beam), 2.345
    lines = repr(Z).splitlines()
    pairs = [line.split(" = ") for line in lines[4:]]
    symbols = {name.replace("₀", "0").replace("₁", "1"): evaluate(value, x) for name, value in pairs}
    shown = [[evaluate(cell, x, **symbols) for cell in re.split(r"\s{2,}", row[1:-1].strip())] for row in lines[:4]]
    formula = " ".join(repr(Z.determinant).splitlines()[: -len(pairs) or None]).removeprefix("det[Z] =")
    assert evaluate(formula, x, **symbols) == pytest.approx(np.linalg.det(shown), rel=1e-9)
    assert Z.at(x).determinant == pytest.approx(np.linalg.det(Z.at(x).values), rel=1e-9)


@pytest.mark.parametrize("beam", BEAMS)
def test_the_steps_lead_to_the_modes(beam):
    equation, x = bl.frequency_equation(beam), np.linspace(0, 1, 9)
    roots = equation.roots(3)
    assert all(is_root(beam, root**2, 1e-11) for root in roots)
    assert (equation(roots * (1 - 1e-9)) * equation(roots * (1 + 1e-9)) < 0).all()
    for r, expected in enumerate(bl.modes(beam, 3).shape(x), 1):
        shape = bl.boundary_matrix(beam).constants(r).shape(x)
        assert_allclose(shape * (expected @ expected) / (shape @ expected), expected, atol=1e-8)


@pytest.mark.parametrize(
    ("ends", "text"),
    [
        (("pinned", "pinned"), "sin λL = 0"),
        (("clamped", "free"), "1 + cos λL cosh λL = 0"),
        (("free", "free"), "1 − cos λL cosh λL = 0"),
        (("built-in", "hinged"), "tan λL = tanh λL"),
        (("sliding", "clamped"), "tan λL = −tanh λL"),
        (("pinned", "guided"), "cos λL = 0"),
    ],
)
def test_the_textbook_frequency_equations(ends, text):
    assert repr(bl.frequency_equation(*ends)) == text


def test_the_pinned_determinant_as_mathematics():
    tex = bl.boundary_matrix("pinned", "pinned").determinant._repr_latex_()
    assert r"\det[Z] = -4\lambda^{4}\,\sin \lambda L \sinh \lambda L" in tex


@pytest.mark.parametrize(
    ("beam", "cause"),
    [
        (unit_beam("pinned", "pinned", bl.Mass(0.5, 1)), "between its ends"),
        (bl.Beam.uniform(1, *UNIT, "pinned", "pinned", tension=1), "tension"),
        (bl.Beam([bl.Segment(1, *UNIT), bl.Segment(1, bl.Section(2, 2), UNIT[1])], "free", "free"), "step"),
    ],
)
def test_a_beam_that_needs_more_than_four_constants_is_refused(beam, cause):
    with pytest.raises(ValueError, match=cause):
        bl.boundary_matrix(beam)


def test_the_textbook_form_refuses_to_lose_its_digits():
    with pytest.raises(ValueError, match="limit of 30.*bl.modes"):
        bl.boundary_matrix("clamped", "free").at(40)
