"""Each ready-made mistake gives the ratio of wrong to right that theory says it should."""

import math

import pytest

import beamlib as bl
from beamlib.practice import Given, Number, Problem, Step, bank, mistakes

GIVENS = {"L": 0.64, "b": 0.03, "h": 0.005, "d": 0.02, "r": 0.01, "rho": 7850, "G": 80e9, "speed": 100, "n": 5}
BENDING = {
    "root": 1.875104,
    "I": lambda b, h: b * h**3 / 12,
    "rhoA": lambda rho, b, h: rho * b * h,
    "x": lambda root, L, I, rhoA: root**2 / L**2 * math.sqrt(2e11 * I / rhoA),
}
ROUND = {"I": lambda d: d**4, "A": lambda d: d**2, "x": lambda I, A: math.sqrt(I / A)}
TIP = {"m": 1.0, "beam": 1.0, "share": 33 / 140, "x": lambda m, beam, share: (m + share * beam) ** -0.5}
DECAY = {"x": lambda n: 0.7 / n / math.tau}


@pytest.mark.parametrize(
    ("formulas", "mistake", "ratio"),
    [
        (BENDING, mistakes.not_squared("root"), 1 / 1.8751),
        (BENDING, mistakes.total_mass("rhoA", "L"), 1 / 0.8),
        (BENDING, mistakes.density_as_per_length("rhoA", "rho"), math.sqrt(0.03 * 0.005)),
        (BENDING, mistakes.weight_as_mass("rhoA"), 0.3193),
        (BENDING, mistakes.wrong_axis("b", "h"), 6),
        (BENDING, mistakes.wrong_ends("root", "pinned-pinned"), 9.870 / 3.516),
        (BENDING, mistakes.wrong_ends("root", "clamped-pinned"), 15.418 / 3.516),
        (BENDING, mistakes.wrong_ends("root", "clamped-clamped"), 22.373 / 3.516),
        (BENDING, mistakes.skipped_root("root", 4.6941), 22.034 / 3.516),
        (BENDING | {"root": 4.6941}, mistakes.rigid_mode_counted("root", 1.8751), 3.516 / 22.034),
        (ROUND, mistakes.polar_moment("I"), math.sqrt(2)),
        (ROUND, mistakes.radius_for_diameter("d"), 1 / 2),
        ({"x": lambda r: r**2}, mistakes.diameter_for_radius("r"), 4),
        (TIP, mistakes.beam_mass_ignored("beam"), 1.1116),
        (TIP, mistakes.beam_mass_at_tip("share", 1), 0.7860),
        (TIP | {"share": 0}, mistakes.per_length_as_total("m", "L"), 0.8),
        (TIP | {"m": 0.1}, mistakes.tip_sign("m"), math.sqrt(47 / 19)),
        (TIP | {"share": 0}, mistakes.deflections_swapped("m", 4), 1 / 2),
        (TIP | {"share": 0}, mistakes.overhang_not_reversed("m", lambda m: m / 4), 2),
        ({"x": lambda G: G**0.5}, mistakes.e_for_g("G"), 1.6125),
        ({"x": lambda speed: speed}, mistakes.hz_as_rad("speed"), 1 / 6.2832),
        ({"x": lambda speed: speed}, mistakes.rpm_as_rad("speed"), 9.549),
        (DECAY, mistakes.decrement_as_zeta("x"), 6.2832),
        (DECAY, mistakes.cycles_not_counted("n"), 5),
    ],
)
def test_ratio_and_recognition(formulas, mistake, ratio):
    part = Number("x", "Find it.", "", steps=[Step("So.", **formulas)], mistakes=[mistake])
    variant = Problem("p", "P", "S", givens={name: Given(v) for name, v in GIVENS.items()}, parts=[part]).variant()
    assert variant.mistakes("x")[0][1] / variant.answer("x") == pytest.approx(ratio, rel=2e-4)
    assert mistake.says in variant.judge("x", ratio * variant.answer("x")).mistakes


def test_chapter_5s_answers_agree_with_the_solver():
    def modes(length, section, material, right="free"):
        return bl.modes(bl.Beam.uniform(length, section, material, "clamped", right), 3)

    def answers(id, *names):
        return pytest.approx([bank.find(id).variant().answer(name) for name in names], rel=3e-5)

    steel = bl.Material(200e9, 7850)
    assert list(modes(0.22, bl.Section.rectangle(0.025, 0.0008), steel).omega[::2]) == answers(
        "05-steel-rule", "omega1", "omega3"
    )
    stirrer = [modes(1.6, bl.Section.circle(0.03), steel, end).omega[0] for end in ("free", "pinned")]
    assert stirrer == answers("05-propped-shaft", "hanging", "steadied")
    node = bank.find("05-blind-spot").variant().answer("node")
    before, after = modes(0.64, bl.Section.circle(0.01), steel).shape([0.9999 * node, 1.0001 * node])[1]
    assert before * after < 0
    longest = bank.find("05-probe").variant().working["longest"]
    assert modes(longest, bl.Section.tube(0.016, 0.008), bl.Material(195e9, 7900)).hz[0] == pytest.approx(375, rel=1e-5)
