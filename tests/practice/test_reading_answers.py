"""Reading and judging what students type. The book's script is held to the same answer_cases.json."""

import json
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beamlib.practice import judging, text, units
from beamlib.practice.reading import Unreadable, read_letter, read_quantity

CASES = json.loads(Path(__file__).with_name("answer_cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES["reading"], ids=lambda case: ascii(case["answer"][:30]))
def test_text_is_read_or_gets_a_message(case):
    if "si" in case:
        assert read_quantity(case["answer"], case["unit"], case["asked"]) == pytest.approx(case["si"], rel=1e-12, abs=0)
    else:
        with pytest.raises(Unreadable, match=case["says"]):
            read_quantity(case["answer"], case["unit"], case["asked"])


@pytest.mark.parametrize("case", CASES["judging"], ids=lambda case: case["answer"])
def test_a_number_is_judged(case):
    key = {name: value for name, value in CASES["key"].items() if name != "kind"}
    verdict = judging.judge_number(read_quantity(case["answer"], None, key["unit"]), **key)
    assert verdict.status == case["status"]
    assert all(words in verdict.message for words in case["says"])
    assert case["says"] or verdict.message in ("Right.", "Not yet.")


@pytest.mark.parametrize(
    "answer",
    [2, 2.0, np.float32(2), np.int64(2), np.array(2.0), np.array([2.0]), np.array([[2]]), [2], Fraction(2), Decimal(2)],
)
def test_any_one_number_is_read(answer):
    assert read_quantity(answer, "Hz", "rpm") == pytest.approx(4 * math.pi)
    assert read_quantity((answer, "Hz"), None, "rpm") == pytest.approx(4 * math.pi)


@pytest.mark.parametrize(
    ("answer", "unit", "says"),
    [
        (np.array([1.0, 2.0]), "Hz", "2 values"),
        ((23, 4), "Hz", "decimals follow a point"),
        (23, 4, "decimals follow a point"),
        (1j, "Hz", "complex"),
        (True, "Hz", "bool"),
        (len, "Hz", "asks for one number"),
        (math.nan, "Hz", "not a finite"),
        (10**400, "Hz", "not a finite"),
        (2.0, None, "Add the unit"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_not_one_number_gets_a_message(answer, unit, says):
    with pytest.raises(Unreadable, match=says):
        read_quantity(answer, unit, "Hz")


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("0123456789.,eE+-−×x^*/ ()mkgHz⁻²%", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_message(typed):
    try:
        assert math.isfinite(read_quantity(typed, "mm", "mm"))
    except Unreadable as error:
        assert str(error).endswith(".")


def test_letters():
    assert [read_letter(typed, 3) for typed in ("b", " (B) ", "B.")] == ["B"] * 3
    for typed in ("D", "AB", 2, "()"):
        with pytest.raises(Unreadable, match="from A to C"):
            read_letter(typed, 3)


@pytest.mark.parametrize(
    ("unit", "si"), [("Hz", "rad/s"), ("kN/mm", "N/m"), ("g mm", "kg m"), ("%", "1"), ("deg", "rad")]
)
def test_si_names(unit, si):
    assert units.si_name(unit) == si


@pytest.mark.parametrize(
    ("template", "filled"),
    [
        ("<<L>>", "220\u00a0mm"),
        ("<<L:m>> and <<L:>>", "0.22\u00a0m and 0.22"),
        (r"$a$ \$ $L = <<L>>$", r"$a$ \$ $L = 220\ \mathrm{mm}$"),
        ("$$\n<<I>>\n$$ <<I>>", "$$\n2.5 \\times 10^{-9}\\ \\mathrm{m^{4}}\n$$ 2.5 × 10⁻⁹\u00a0m⁴"),
        ("<<speed:Hz>>, <<speed:rad/s>>, <<speed:rad/s:2>>", "25\u00a0Hz, 157.1\u00a0rad/s, 160\u00a0rad/s"),
    ],
)
def test_places_are_filled(template, filled):
    assert text.fill_givens(template, {"L": (220, "mm"), "I": (2.5e-9, "m^4"), "speed": (1500, "rpm")}) == filled
