"""Each result of the laboratory has a picture that says what it shows."""

import numpy as np
import pytest

import beamlib as bl
from beamlib.view.plots.measurement import _swings
from tests.measurement.signals import HZ, SIZE, ZETA, T, Z, noise, table

BAR = {"length": (0.8, 0.002), "width": 0.04, "thickness": (0.005, 1e-5), "density": 7850}


def test_captions_hold_the_results():
    recording = bl.read_recording((T, Z))
    assert bl.plot(recording).caption == "6 s at 400 samples a second."
    assert "5.030, 34.20, 97.10 Hz" in bl.plot(bl.spectrum(recording)).caption
    assert "0.30% at 34.20 Hz" in bl.plot(bl.ring_down(recording)).caption
    assert "comes from length" in bl.plot(bl.youngs_modulus(40, **BAR)).caption
    assert bl.plot(bl.spectrum(bl.read_recording((T, noise(T))))).caption == "No clear peak."


def test_the_measured_points_follow_the_true_envelope():
    found = bl.ring_down(bl.read_recording((T, Z)))
    for i in range(3):
        t, swings = _swings(found, i)
        np.testing.assert_allclose(swings, SIZE[i] * np.exp(-ZETA[i] * bl.from_hz(HZ[i]) * (t - 1)), atol=0.03)


def test_a_clipped_file_with_markup_in_its_heading(tmp_path):
    (tmp_path / "tap.csv").write_text(table("t (s),<b>$\\oops$ (V)\n", "{t},{z}") + "6,inf\n", encoding="utf-8")
    with pytest.warns(UserWarning, match="clipping"):
        recording = bl.read_recording(tmp_path / "tap.csv")
    assert "clipped" in bl.plot(recording).caption
    assert "<b>" not in recording._repr_html_()
