"""What ``blade_response`` refuses, and what it warns of."""

from dataclasses import replace

import numpy as np
import pytest

import beamlib as bl
from tests.blade.blade_oracle import HALF_SECOND, PAPER, SECTION, SPEED

pytestmark = pytest.mark.filterwarnings("error")

MASSLESS = bl.Segment(1.0, SECTION, bl.Material(E=70e9, rho=0))
WHIRL = bl.hub_orbit(1e-4, 1e-4, SPEED / 2)


@pytest.mark.parametrize(
    ("changes", "kind", "words"),
    [
        ({"beam": "blade"}, TypeError, "beam must be a Beam"),
        ({"beam": replace(PAPER, left="pinned")}, ValueError, "left = 'pinned'.*rotating_modes"),
        ({"beam": replace(PAPER, right="sliding")}, ValueError, "right = 'sliding'"),
        ({"beam": replace(PAPER, segments=[MASSLESS])}, ValueError, r"segments\[0\] is massless"),
        ({"beam": replace(PAPER, tension=-30), "speed": 1}, ValueError, "tension = -30 N buckles"),
        ({"t": []}, ValueError, "t holds 0 times"),
        ({"t": [-0.1, 0]}, ValueError, "t holds -0.1 s"),
        ({"t": [0, np.nan]}, ValueError, "t holds nan"),
        ({"t": "0.5"}, TypeError, "t = '0.5'"),
        ({"t": np.zeros(1_000_001)}, ValueError, "1,000,000"),
        ({"t": 3600, "hub": WHIRL}, ValueError, "t reaches 3600 s.*Stop before"),
        ({"speed": "fast"}, TypeError, "speed = 'fast'"),
        ({"hub": (0.1, 0.1, 50)}, TypeError, "hub must be.*hub_orbit"),
        ({"hub": bl.hub_orbit(150, 100, -SPEED), "terms": 4}, ValueError, "run away.*rx and ry are in m"),
        ({"terms": 0}, ValueError, "terms = 0"),
        ({"terms": 2.5}, TypeError, "terms = 2.5"),
        ({"terms": 10**9}, ValueError, "limit of 128"),
        ({"hub_radius": -1}, ValueError, "hub_radius = -1"),
        ({"gravity": np.inf}, ValueError, "gravity = inf"),
    ],
)
def test_bad_input_is_named(changes, kind, words):
    with pytest.raises(kind, match=words):
        bl.blade_response(**{"beam": PAPER, "t": HALF_SECOND, "speed": SPEED, **changes})


def test_a_bad_orbit_is_refused_where_it_is_made():
    with pytest.raises(ValueError, match="ry = nan"):
        bl.hub_orbit(0.1, np.nan, 50)


def test_a_large_deflection_is_noticed_between_the_times_asked_for():
    with pytest.warns(UserWarning, match="beyond linear theory") as caught:
        found = bl.blade_response(PAPER, [0, 0.181], speed=SPEED, hub=bl.hub_orbit(0.004, 0.004, SPEED))
    assert found.largest < 0.01
    assert caught[0].filename == __file__
    assert "beyond linear theory" in repr(found)


def test_an_answer_that_has_not_settled_says_so():
    with pytest.warns(RuntimeWarning, match="not settled at 128 terms"):
        found = bl.blade_response(PAPER, 5000, speed=SPEED)
    assert "not settled" in repr(found)


def test_the_table_says_when_the_weight_would_change_the_stiffness():
    assert "weight" in repr(bl.blade_response(PAPER, 0.01, speed=3, terms=4))
    assert "weight" not in repr(bl.blade_response(PAPER, 0.01, speed=SPEED, terms=4))
