"""Young's modulus against closed forms, a Monte Carlo trial and the sample recordings' known truth."""

import warnings
import zipfile

import numpy as np
import pytest
from scipy.optimize import brentq

import beamlib as bl
from beamlib.course import course_root
from tools import recordings

pytestmark = pytest.mark.filterwarnings("error")
SAMPLES = course_root() / "notebooks" / "recordings"
BAR = {"length": 0.8, "width": 0.04, "thickness": 0.005, "density": 7850}
TRUE = {**BAR, "width": 0.0401, "thickness": 0.004984, "sensor_mass": 0.2, "sensor_from_tip": 0.04, "sensor_Id": 9e-5}


def closed_form(omega, length, width, thickness, density, sensor_mass=0.0):
    """From the frequency equation of a cantilever with a point mass at its tip."""
    mu = sensor_mass / (density * width * thickness * length)
    z = brentq(lambda z: 1 / np.cosh(z) + np.cos(z) + mu * z * (np.cos(z) * np.tanh(z) - np.sin(z)), 0.1, 1.9)
    return 12 * density * omega**2 * length**4 / (thickness**2 * z**4)


@pytest.mark.parametrize(
    ("sizes", "bare", "loaded"),
    [
        ((0.25, 0.025, 0.0005), "6.5 41 115", "1.1 14 45"),
        ((0.25, 0.025, 0.001), "13 82 229", "3.1 36 96"),
        ((0.8, 0.04, 0.005), "6.4 40 112", "5.0 34 97"),
    ],
)
def test_three_cantilevers_by_finite_elements(sizes, bare, loaded):
    """The table names no grade of steel and no phone, so it is held to one in its last digit."""
    length, b, h = sizes
    for printed, phone in ((bare, []), (loaded, [bl.Mass(length, 0.2, Id=0.2 * 0.075**2 / 12)])):
        beam = bl.Beam.uniform(length, bl.Section.rectangle(b, h), bl.Material(200e9, 7850), "clamped", "free", phone)
        for hz, text in zip(bl.modes(beam, 3).hz, printed.split(), strict=True):
            assert hz == pytest.approx(float(text), abs=0.1 if "." in text else 1)


@pytest.mark.parametrize("mass", [0, 0.2, 3])
def test_against_the_frequency_equation(mass):
    found = bl.youngs_modulus(30, **BAR, sensor_mass=mass)
    assert pytest.approx(closed_form(30, **BAR, sensor_mass=mass), rel=1e-9) == found.E


def test_the_powers_of_a_bare_bar_in_its_second_mode():
    found = bl.youngs_modulus(250, **BAR, mode=2)
    assert pytest.approx(12 * 7850 * 250**2 * 0.8**4 / (0.005**2 * 4.694091133**4)) == found.E
    powers = [found.powers[name] for name in ("omega", "length", "width", "thickness", "density")]
    assert powers == pytest.approx([2, 4, 0, -2, 1], abs=1e-3)


def test_five_hundredths_in_one_millimetre_is_ten_per_cent():
    found = bl.youngs_modulus(82, length=0.25, width=0.025, thickness=(1e-3, 5e-5), density=7850)
    assert found.uncertainty / found.E == pytest.approx(0.1, rel=1e-3)


def test_the_budget_against_monte_carlo():
    given = {"omega": (31.5, 0.05), "length": (0.8, 0.001), "width": (0.04, 5e-4), "thickness": (0.005, 1e-5)}
    given |= {"density": (7850, 20), "sensor_mass": (0.2, 0.004)}
    draws = np.random.default_rng(3).normal(*np.array(list(given.values())).T, size=(5000, 6))
    assert bl.youngs_modulus(**given).uncertainty == pytest.approx(np.std([closed_form(*d) for d in draws]), rel=0.03)


def test_a_clamp_that_gives_lowers_the_apparent_modulus_by_4_ei_over_kl():
    rigid, giving = bl.youngs_modulus(40, **BAR), bl.youngs_modulus(40, **BAR, clamp=1e6)
    assert pytest.approx(4 * giving.E * 0.04 * 0.005**3 / 12 / (1e6 * 0.8), rel=1e-3) == giving.E / rigid.E - 1


@pytest.mark.parametrize(("length", "mode"), [(0.8, 1), (0.8, 3), (0.4, 1)])
def test_from_a_sample_file_to_the_modulus_that_made_it(length, mode):
    found = bl.ring_down(bl.read_recording(SAMPLES / f"simulated-bar-{1000 * length:.0f}mm.zip"))
    modulus = bl.youngs_modulus(found, **TRUE | {"length": length}, clamp=2e4, mode=mode)
    assert pytest.approx(206e9, rel=1e-4) == modulus.E


def test_an_alias_is_not_taken_for_the_first_mode_in_silence():
    recording = bl.read_recording(SAMPLES / "simulated-slow-phone.csv")
    with pytest.warns(UserWarning, match="aliasing"):
        unnamed, named = bl.ring_down(recording), bl.ring_down(recording, beam=recordings.bar(0.8))
    with pytest.warns(UserWarning, match="may be an alias"):
        bl.youngs_modulus(unnamed, **TRUE)
    assert pytest.approx(206e9, rel=1e-3) == bl.youngs_modulus(named, **TRUE, clamp=2e4).E
    with pytest.raises(ValueError, match="alias of mode 3"):
        bl.youngs_modulus(named, **TRUE, mode=3)


def test_bad_input():
    for change, cause in [
        ({"thickness": -1}, "thickness = -1"),
        ({"thickness": (0.005, 0.01)}, "all uncertainty"),
        ({"sensor_from_tip": 40}, "off the bar"),
        ({"clamp": 20}, "too soft"),
    ]:
        with pytest.raises(ValueError, match=cause):
            bl.youngs_modulus(40, **BAR | change)
    with pytest.warns(UserWarning, match="no usual solid"):
        bl.youngs_modulus(40, length=800, width=40, thickness=5, density=7850)


def test_the_samples_are_what_their_script_makes_and_say_so(tmp_path):
    recordings.write(tmp_path)
    assert {p.name for p in tmp_path.iterdir()} == {p.name for p in SAMPLES.iterdir()}
    for made in tmp_path.iterdir():
        shipped = SAMPLES / made.name
        with warnings.catch_warnings(action="ignore"):  # one is clipped on purpose
            np.testing.assert_allclose(bl.read_recording(shipped).values, bl.read_recording(made).values, atol=1.1e-3)
        content = zipfile.ZipFile(shipped).read("Raw Data.csv") if made.suffix == ".zip" else shipped.read_bytes()
        assert made.name.startswith("simulated-") and b"Simulated" in content
