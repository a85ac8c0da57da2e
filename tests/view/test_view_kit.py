"""The drawing kit: motion, lettering, scales and its refusals."""

import numpy as np
import pytest

from beamlib.view import draw, lettering
from beamlib.view.marks import Text, moves
from beamlib.view.motion import join

x = np.linspace(0, 1, 11)


@pytest.mark.parametrize("fraction", [0, 1 / 8, 1 / 3, 0.77])
def test_a_wave_is_the_real_part_of_its_complex_amplitude(fraction):
    amplitude = x + 2j * x**2
    expected = 1 - 3 * (amplitude * np.exp(4j * np.pi * fraction)).real
    np.testing.assert_allclose((1 - np.full(11, 3) * draw.wave(amplitude, cycles=2)).at(fraction), expected, atol=0.02)


def test_a_history_keeps_only_the_shapes_that_it_is_made_of():
    t = np.linspace(0, 1, 50)
    y = np.outer(np.cos(5 * t), x) + np.outer(np.sin(9 * t), x**3)
    played = draw.history(y)
    assert len(played.terms) == 2
    np.testing.assert_allclose(played.sampled(), y, atol=1e-12)
    np.testing.assert_allclose(draw.history(np.c_[np.cos(5 * t), np.sin(9 * t)], [x, x**3]).sampled(), y, atol=1e-12)


def test_moving_numbers_index_join_and_multiply():
    y = draw.wave(x)
    np.testing.assert_allclose(join([5, y[-1], y[5] / 2]).at(0.5), [5, -1, -0.25])
    np.testing.assert_allclose((y * y).at(1 / 6), x**2 / 4, atol=1e-9)


@pytest.mark.parametrize(
    ("source", "spoken"),
    [
        (r"$\lambda_1 L$ (rad)", "λ₁L (rad)"),
        (r"$-EI\,y''=\rho A\ddot y$", "−EI y′′ = ρAÿ"),
        (r"$\frac{a+b}{2}$, $\sqrt{k/m}$", "(a + b)/2, √(k/m)"),
        (r"$\frac{1}{k m}$", "1/(km)"),
        (r"$\frac{\partial^2 y}{\partial x^2}$", "∂²y/∂x²"),
        (r"$S + \frac{\partial S}{\partial x}\,dx = \frac{a}{b}$", "S + (∂S/∂x) dx = a/b"),
        (r"$10^{-3}$ at $90^\circ$", "10⁻³ at 90°"),
        (r"\$5 and $x$", "$5 and x"),
    ],
)
def test_tex_is_read(source, spoken):
    assert lettering.plain(source) == spoken


def test_ticks_are_round_and_log_axes_hold_decades():
    panel = draw.plot(draw.curve([0, 0.93], [2e-7, 3e-2]), ylog=True)
    assert [text for _, text in panel.x.ticks] == ["0", "0.2", "0.4", "0.6", "0.8"]
    assert [value for value, _ in panel.y.ticks] == [-7, -6, -5, -4, -3, -2]


def test_limits_hold_the_whole_swing():
    panel = draw.diagram(draw.member(x, 1 + draw.wave(sin=x)))
    assert (panel.y.low, panel.y.high) == pytest.approx((0, 2))


def test_a_sliding_end_runs_on_a_wall_that_stays_still():
    hatching, face, carriage, *_ = draw.end("sliding", (0, draw.wave(0.3)))
    assert (moves(hatching), moves(face), moves(carriage)) == (False, False, True)
    assert sorted(face.y.base) == pytest.approx([-0.3, 0.3])


def test_curves_differ_in_dash_as_well_as_colour():
    styles = [mark.style for mark in draw.plot([draw.curve(x, i * x) for i in range(5)]).marks]
    assert len({style.colour for style in styles}) == len({style.dash for style in styles}) == 5


def test_a_long_record_is_thinned_but_keeps_its_peaks():
    y = np.zeros(200_000)
    y[[12_345, 150_001]] = 7, -3
    (thinned,) = draw.curve(np.arange(y.size), y)
    assert thinned.y.size < 4000
    assert (thinned.y.base.max(), thinned.x.base[thinned.y.base.argmin()]) == (7, 150_001)


def test_a_plot_leaves_out_a_label_beyond_its_limits():
    panel = draw.plot(draw.vline(0.5, "in"), draw.vline(3, "out"), xlim=(0, 1))
    assert [mark.text for mark in panel.marks if isinstance(mark, Text)] == ["in"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: draw.curve([0, 1, 2], [0, 1]), "3 values but y has 2"),
        (lambda: draw.curve(x, x * 1j), "abs"),
        (lambda: draw.curve(x, np.ones((2, 11))), "one row at a time"),
        (lambda: draw.curve(x, x, colour="bleu"), "Did you mean 'blue'"),
        (lambda: draw.curve(x, x, color="blue"), "spelt colour"),
        (lambda: draw.label(0.5, "a"), r"one point \(x, y\)"),
        (lambda: draw.label((0, 0), r"$\mathcal{L}$"), "mathcal"),
        (lambda: draw.plot(x, x), r"draw.curve\(x, y\)"),
        (lambda: draw.plot(xlim=(1, 0)), "lower limit first"),
        (lambda: draw.plot(ylim=(0, 1), ylog=True), "ylim = 0 must be positive"),
        (lambda: draw.picture(draw.curve(x, x), alt="A line."), "Give panels"),
        (lambda: draw.picture(draw.plot(), alt=" "), "alt is empty"),
        (lambda: draw.matrix([[1, 2], [3]]), "equal length"),
    ],
)
def test_bad_input_is_refused_by_name(make, message):
    with pytest.raises((TypeError, ValueError), match=message):
        make()
