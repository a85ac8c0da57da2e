"""What the pictures of whirl say."""

import numpy as np

import beamlib as bl

# A disk in the middle of a massless shaft: it bounces at 4 rad/s, and tilts backward in step with the spin at √40.
SHAFT = bl.Beam.uniform(1, bl.Section(1, 1), bl.Material(1, 0), "pinned", "pinned", [bl.Mass(0.5, 3, Id=0.1, Ip=0.2)])


def test_campbell_diagram_names_the_critical_speeds_within_it():
    whole = bl.plot(bl.campbell(SHAFT, np.linspace(0, 20, 21), 2), speed=10, highest=30)
    assert whole.caption == "Critical speeds: forward at 38.20 rpm; backward at 38.20, 60.40 rpm."
    assert bl.plot(bl.campbell(SHAFT, [5, 20], 2)).caption == "Critical speeds: backward at 60.40 rpm."
    assert "no critical speed" in bl.plot(bl.campbell(SHAFT, 0, 2)).caption


def test_critical_speeds_whirl_in_a_panel_each():
    picture = bl.plot(bl.critical_speeds(SHAFT, 2, "backward"))
    assert picture.moves and len(picture.panels) == 2
    assert "38.20, 60.40 rpm" in picture.caption and "against the spin" in picture.caption
