"""Frequencies and damping from signals whose truth is known."""

import numpy as np
import pytest

import beamlib as bl
from tests.measurement.signals import HZ, ZETA, noise, ringing

pytestmark = pytest.mark.filterwarnings("error")
T = np.arange(8000) / 400
BAR = bl.Beam.uniform(0.8, bl.Section.rectangle(0.04, 0.005), bl.STEEL, "clamped", "free", [bl.Mass(0.8, 0.2)])


def record(signal, t=T, level=0.02, seed=0):
    return bl.read_recording((t, 9.81 + signal + noise(t, level, seed)))


def assert_true(found, damping=0.02):
    np.testing.assert_allclose(found.hz, HZ, rtol=2e-4)
    np.testing.assert_allclose(found.damping, ZETA, rtol=damping)


def test_with_no_noise_the_fit_is_exact():
    found = bl.ring_down(record(ringing(T), level=0))
    np.testing.assert_allclose(found.hz, HZ, rtol=1e-7)
    np.testing.assert_allclose(found.damping, ZETA, rtol=1e-5)
    np.testing.assert_allclose(found.log_decrement, 2 * np.pi * ZETA, rtol=1e-4)


@pytest.mark.parametrize("hz", [20.0, 20.013, 20.025])
def test_a_steady_tone_on_a_line_or_between_two(hz):
    found = bl.spectrum(record(2 * np.sin(2 * np.pi * hz * T)))
    assert found.hz == pytest.approx([hz], abs=1e-4)
    assert 1.5 < found.amplitude.max() < 2.01


@pytest.mark.parametrize("level", [0.02, 0.3])
def test_the_stated_uncertainty_is_the_true_scatter(level):
    fits = [bl.ring_down(record(ringing(T), level=level, seed=seed), 3) for seed in range(60)]
    for name, truth in (("omega", bl.from_hz(HZ)), ("damping", ZETA)):
        errors = np.array([(getattr(f, name) - truth) / getattr(f, name + "_uncertainty") for f in fits])
        assert np.abs(errors.mean(axis=0)).max() < 0.5
        np.testing.assert_allclose(errors.std(axis=0), 1, atol=0.3)


def test_random_beams_and_records():
    rng = np.random.default_rng(14)
    for seed in range(60):
        rate, first = rng.uniform(300, 3000), rng.uniform(2, 12)
        hz, zeta = first * np.array([1, 6.3]), 10 ** rng.uniform(-2.7, -1.7, 2)
        t = np.arange(0, rng.uniform(8, 40), 1 / rate)
        signal = ringing(t, rng.uniform(-0.05, 3), hz, zeta, rng.uniform(1, 4, 2)) + rng.uniform(-0.01, 0.01) * t
        found = bl.ring_down(record(signal, t, seed=seed))
        np.testing.assert_allclose(found.hz, hz, rtol=1e-3, err_msg=f"case {seed}")
        np.testing.assert_allclose(found.damping, zeta, rtol=0.05, err_msg=f"case {seed}")


@pytest.mark.parametrize("tap", [None, 1, 2, 3])
def test_several_taps(tap):
    found = bl.ring_down(record(ringing(T, 0.7) + 1.4 * ringing(T, 5.13) + 0.8 * ringing(T, 14.2)), tap=tap)
    assert_true(found)
    assert f"Tap {tap or 2} of 3" in repr(found)


def test_close_modes_and_heavy_damping():
    close = bl.ring_down(record(ringing(T, 1, [30, 30.9], [0.002, 0.003], [2, 1.5])))
    assert (*close.hz, *close.damping) == pytest.approx([30, 30.9, 0.002, 0.003], rel=0.01)
    heavy = bl.ring_down(record(ringing(T, 1, [6], [0.08], [5])))
    assert (*heavy.hz, *heavy.damping) == pytest.approx([6, 0.08], rel=0.01)


def test_a_short_ring_in_a_long_silence():
    t = np.arange(400_000) / 8000
    found = bl.ring_down(record(ringing(t, 31, [440, 2750], [0.004, 0.002], [3, 3]), t))
    assert (*found.hz, *found.damping) == pytest.approx([440, 2750, 0.004, 0.002], rel=0.02)


def test_uneven_steps():
    t = T + np.random.default_rng(1).uniform(-0.3, 0.3, len(T)) / 400
    assert_true(bl.ring_down(record(ringing(t), t)))


def test_rounded_stamps_at_an_odd_rate():
    t = np.arange(8000) / 497.3
    found = bl.read_recording((t.round(3), ringing(t)))
    assert found.rate == pytest.approx(497.3, rel=1e-6)
    assert (found.values == ringing(t)).all()


def test_lost_samples():
    t = np.delete(T, np.arange(50, 8000, 97))
    assert_true(bl.ring_down(record(ringing(t), t)))


@pytest.mark.parametrize(("start", "stop"), [(1.3, 1.35), (2, 2.4), (4, 7)])
def test_gaps(start, stop):
    t = T[(start > T) | (stop < T)]
    with pytest.warns(UserWarning, match="gaps"):
        recording = record(ringing(t), t)
    assert_true(bl.ring_down(recording))


def test_clipping_is_reported_and_left_out():
    with pytest.warns(UserWarning, match="clipping"):
        recording = bl.read_recording((T, np.clip(9.81 + 4 * ringing(T) + noise(T), -19.6, 19.6)))
    found = bl.ring_down(recording)
    assert_true(found, damping=0.1)
    assert "Warning: clipping" in repr(found)


@pytest.mark.parametrize("step", [0.001, 0.04, 0.15])
def test_coarse_levels_are_not_clipping(step):
    for signal in (ringing(T), np.sin(2 * np.pi * 5 * T), np.sin(2 * np.pi * 0.71 * T), noise(T, 0.2)):
        assert not bl.read_recording((T, np.round(signal / step) * step)).clipped.any()


def test_97_hz_at_100_samples_a_second_shows_at_3():
    t = np.arange(2000) / 100
    recording = record(ringing(t, hz=[5.03, 34.2, 97]), t)
    with pytest.warns(UserWarning, match=r"possible aliasing.* above 50 Hz.* at (3|2\.99\d|3\.00\d) Hz dies faster"):
        assert bl.spectrum(recording).hz == pytest.approx([3, 5.03, 34.2], abs=0.01)
    with pytest.warns(UserWarning, match="mode 3 at .*probably its alias"):
        assert bl.spectrum(recording, beam=BAR).mode_numbers == (-3, 1, 2)


def test_a_fast_enough_rate_raises_no_warning():
    assert bl.spectrum(record(ringing(T)), beam=BAR).mode_numbers == (1, 2, 3)


def test_hum_and_friction_are_not_passed_off_as_damping():
    with pytest.warns(UserWarning, match="50 Hz does not measurably decay"):
        bl.ring_down(record(ringing(T) + 0.1 * np.sin(2 * np.pi * 50 * T)))
    with pytest.warns(UserWarning, match="not one clean exponential"):
        bl.ring_down(record(np.maximum(3 - 0.25 * T, 0) * np.sin(2 * np.pi * 7 * T)))


def test_noise_alone_has_no_peaks():
    for seed in range(30):
        assert len(bl.spectrum(record(0 * T, seed=seed)).hz) == 0
    with pytest.raises(ValueError, match="Nothing rings"):
        bl.ring_down(record(0 * T))


def test_bad_arguments():
    recording = record(ringing(T))
    assert bl.spectrum(recording, 2).hz == pytest.approx(HZ[:2], abs=0.01)
    with pytest.raises(ValueError, match="n = 5, .* is 3"):
        bl.spectrum(recording, 5)
    with pytest.raises(ValueError, match="tap = 2, but 1"):
        bl.ring_down(recording, tap=2)
    with pytest.raises(TypeError, match="read_recording"):
        bl.spectrum("tap.csv")
    with pytest.raises(ValueError, match="never changes"):
        bl.spectrum(record(0 * T, level=0))
