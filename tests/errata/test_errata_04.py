"""What chapter 4 prints about the pinned beam, against the library."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import beamlib as bl
from tests.bending.oracles import unit_beam


def test_the_second_row_carries_lambda_squared():
    row = repr(bl.boundary_matrix("pinned", "pinned")).splitlines()[1]
    assert row.strip("[]").split() == ["0", "−λ²", "0", "λ²"]


@pytest.mark.parametrize("z", [0.7, 2.6, 5.0])
def test_the_determinant(z):
    assert np.linalg.det(bl.boundary_matrix("pinned", "pinned").at(z).values) == pytest.approx(
        -4 * np.sin(z) * np.sinh(z)
    )


def test_zero_is_a_mode_between_sliders_but_not_between_pins():
    assert [bl.modes(unit_beam(end, end), 1).rigid for end in ("pinned", "sliding")] == [0, 1]


def test_the_frequencies_and_shapes_of_a_tube():
    L, D, d, r, x = 4, 0.2, 0.18, np.arange(1, 6), np.linspace(0, 4, 17)
    found = bl.modes(bl.Beam.uniform(L, bl.Section.tube(D, d), bl.STEEL, "pinned", "pinned"), 5)
    assert_allclose(found.omega, (r * np.pi / L) ** 2 * np.hypot(D, d) / 4 * np.sqrt(210e9 / 7850), rtol=1e-12)
    shapes = found.shape(x)
    assert_allclose(shapes / shapes[0].max(), np.sin(np.outer(r, np.pi * x / L)), atol=1e-12)


@pytest.mark.parametrize(("place", "mode", "ratio"), [(1 / 2, 1, 4), (1 / 3, 2, 9), (2 / 3, 2, 9)])
def test_a_support_reaches_the_next_frequency_only_at_its_node(place, mode, ratio):
    def lifted(at):
        beam = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 1), "pinned", "pinned", [bl.Support(at)])
        return bl.modes(beam, 2).omega[mode - 1] / np.pi**2

    assert lifted(place) == pytest.approx(ratio)
    assert max(lifted(place - 0.05), lifted(place + 0.05)) < ratio
