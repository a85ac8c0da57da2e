"""The explorer's controls and its three forms."""

import gzip
import json
import warnings

import ipywidgets
import numpy as np
import pytest

import beamlib as bl
from beamlib.view import draw, live
from beamlib.view.controls import control
from tests.view import gallery

WIDGET = "application/vnd.jupyter.widget-view+json"


def said(value=0):
    return draw.picture(draw.note("note"), alt="A note.", caption=f"It is {value}.")


@pytest.mark.parametrize(
    ("given", "kind", "values", "start"),
    [
        ((0, 4), "slider", (0, 1, 2, 3, 4), 2),
        ((0.1, 0.4, 0.1), "slider", (0.1, 0.2, 0.3, 0.4), 0.2),
        (1, "slider", (-1, 0, 1, 2, 3), 1),
        (True, "switch", (False, True), True),
        (["a", "b"], "menu", ("a", "b"), "a"),
        ({"steel": bl.STEEL}, "menu", (bl.STEEL,), bl.STEEL),
        ([("one", 1), ("two", 2)], "menu", (1, 2), 1),
        (draw.slider(np.array([0.1, 1, 10]), value=10), "slider", (0.1, 1, 10), 10),
        (ipywidgets.IntSlider(6, min=2, max=6, step=2), "slider", (2, 4, 6), 6),
        (ipywidgets.FloatLogSlider(10, min=0, max=2, step=1), "slider", (1, 10, 100), 10),
        (ipywidgets.Dropdown(options=[("one", 1), ("two", 2)], value=2), "menu", (1, 2), 2),
    ],
)
def test_controls_are_read_as_interact_reads_them(given, kind, values, start):
    made = control("name", given)
    assert (made.kind, made.values, made.values[made.start]) == (kind, values, start)


def test_a_default_between_two_positions_becomes_one():
    made = control("speed", draw.slider(0, 100, 50, unit="rpm"), 70)
    assert (made.texts, made.start) == (("0 rpm", "50 rpm", "70 rpm", "100 rpm"), 2)


def test_a_fixed_argument_gets_no_control():
    explorer = bl.explore(gallery.column, load=(0, 20, 10), ends=ipywidgets.fixed("clamped"))
    assert list(explorer.controls) == ["load"]
    assert explorer.at(load=41).caption.endswith("42.4 Hz.")


@pytest.mark.parametrize(
    ("sliders", "message"),
    [
        ({}, "no sliders"),
        ({"valeu": (0, 1)}, "valeu"),
        ({"value": (1, 0)}, "slider value: low = 1 is not below"),
        ({"value": (0, 1, 1e-9)}, "past the limit"),
        ({"value": (0, float("nan"))}, "high = nan"),
        ({"value": (1, 5)}, "cannot start at 0"),
        ({"value": "text"}, "not a range"),
        ({"value": []}, "too small"),
    ],
)
def test_bad_sliders_are_refused_by_name(sliders, message):
    with pytest.raises((TypeError, ValueError), match=message):
        bl.explore(said, **sliders)


def test_an_error_raises_at_the_start_and_is_a_message_elsewhere():
    with pytest.raises(ValueError, match="past buckling"):
        bl.explore(gallery.column, load=draw.slider(0, 90, 10, value=90))
    with pytest.raises(TypeError, match="returned None"):
        bl.explore(lambda a: None, a=(0, 1))
    assert gallery.explorer().frame((9, 0, 0)).startswith("A load of 90 kN")


def test_a_warning_joins_the_caption_at_every_state():
    def warns(value=0):
        warnings.warn("Beyond linear theory.", stacklevel=1)
        return said(value)

    explorer = bl.explore(warns, value=(0, 1))
    assert explorer.picture.caption == "It is 0. Beyond linear theory."
    assert explorer.frame([1]).caption == "It is 1. Beyond linear theory."


@pytest.mark.parametrize(
    ("book", "form", "calls"), [("", WIDGET, 1), ("html", "text/html", 6), ("pdf", "image/png", 1)]
)
def test_only_the_web_book_works_out_every_state(monkeypatch, book, form, calls):
    monkeypatch.setenv("BEAMLIB_BOOK", book)
    seen = []
    bundle = bl.explore(lambda value=3: seen.append(value) or said(value), value=(0, 4))._repr_mimebundle_()
    assert bundle["text/plain"] == "<Explorer (value: 3): It is 3.>"
    assert form in bundle
    assert len(seen) == calls


def test_too_many_states_are_refused_before_any_is_drawn():
    with pytest.raises(ValueError, match="101 × 101 = 10,201 states"):
        bl.explore(lambda a, b: said(), a=(0, 100), b=(0, 100)).html()


def test_a_live_control_sends_its_frame():
    slider, _, _, canvas = live.widget(gallery.explorer()).children
    slider.value = 9
    sent = json.loads(canvas.frame)
    assert sent["pool"][sent["frames"][0]]["error"].startswith("A load of 90 kN")


def test_three_hundred_states_of_three_curves_make_a_small_page():
    x = np.linspace(0, 1, 101)

    def waves(a, b):
        curves = [draw.curve(x, draw.wave(np.sin(r * a * x + b / 7))) for r in (0.3, 0.5, 0.9)]
        return draw.picture(draw.plot(curves, ylim=(-1, 1)), alt="Three waves.", caption=f"{a} and {b}.")

    assert len(gzip.compress(bl.explore(waves, a=(1, 20), b=(1, 15)).html().encode())) < 120_000
