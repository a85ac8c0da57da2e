"""Every response has a table and a picture, at the edges of its range too."""

import numpy as np
import pytest

import beamlib as bl

PARTS = [bl.Mass(0.5, 2, Id=0.002, Ip=0.004), bl.Spring(0.8, 2e4)]
BEAM = bl.Beam.uniform(0.8, bl.Section.circle(0.02), bl.STEEL, "pinned", "free", PARTS)
TIMES, SWEEP = np.linspace(0, 0.2, 400), np.linspace(0, 4000, 500)

CASES = {
    "struck": (lambda: bl.free_response(bl.modes(BEAM, 4), [0, 0.8], TIMES, impulse=(0.3, 1)), "x = 0.8 m", True),
    "twisted": (lambda: bl.free_response(bl.torsional_modes(BEAM, 4), 0.8, TIMES, lambda x: 0.01 * x), "mrad", True),
    "at rest": (lambda: bl.free_response(bl.modes(BEAM, 1), 0.8, 0), "reaches 0 mm", True),
    "sweep": (lambda: bl.receptance(BEAM, SWEEP, force_at=0.3, response_at=0.8, damping=0.02), "µm/N", False),
    "at a pin": (lambda: bl.receptance(BEAM, SWEEP, force_at=0), "is 0 µm/N", False),
    "one frequency": (lambda: bl.base_response(BEAM, 0, response_at=0.8), "is 1.00 m/m", False),
    "pushed": (lambda: bl.steady_shape(BEAM, 200 * np.pi, force=(0.3, 50), damping=0.05), "100.0 Hz", True),
    "shaken": (lambda: bl.steady_shape(BEAM, 0, base=0.001), "1.00 mm", True),
}


@pytest.mark.parametrize(("solve", "words", "moves"), CASES.values(), ids=CASES)
def test_a_response_shows_itself(solve, words, moves):
    found = solve()
    picture = bl.plot(found)
    assert words in picture.caption
    assert picture.moves == moves
    assert picture.figure().axes
    assert "nan" not in repr(found)
