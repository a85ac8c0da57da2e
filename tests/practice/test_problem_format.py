"""Problems, variants and problem files."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest

from beamlib.practice import bank

EXAMPLE = Path(__file__).with_name("example_problems.py")
SOURCE = EXAMPLE.read_text(encoding="utf-8")


@pytest.fixture
def spring():
    return bank.load(EXAMPLE).problems[0]


def test_answers_follow_the_givens(spring):
    assert spring.variant().answer("omega") == pytest.approx(10)
    assert spring.variant({"m": 25}).answer("omega") == pytest.approx(4)
    with pytest.raises(ValueError, match="'mass', which is not a given"):
        spring.variant({"mass": 1})


def test_an_earlier_mistake_is_named_in_a_later_part(spring):
    assert spring.variant({"m": 25}).judge("omega", 16, "rad/s").mistakes == ("Sixteen times too stiff.",)


def test_follow_through(spring):
    variant = spring.variant()
    assert (spring.needs("k"), spring.needs("omega"), spring.needs("load")) == ((), ("k",), ("k",))
    assert variant.judge("omega", 15, "rad/s").status == "wrong"
    assert variant.judge("omega", 15, "rad/s", earlier={"k": 900}).status == "right"
    assert variant.judge("omega", 15, "rad/s", earlier={"k": -900}).status == "wrong"
    assert variant.judge("omega", 15, "rad/s", earlier={"omega": 15}).status == "wrong"
    assert [variant.plausible("k", k) for k in (900, 6400, 0.4, 0, 1, 2e4)] == [True] * 3 + [False] * 3


def test_tolerance_and_margin(spring):
    variant = spring.variant()
    assert [variant.judge("k", 410, "N/m", tolerance=t).status for t in (None, 0.03)] == ["wrong", "right"]
    assert [variant.judge("zero", angle, "deg").status for angle in (-0.9, 0, 1.1)] == ["right", "right", "wrong"]


def test_a_design_is_judged_by_its_requirements_with_the_limits_allowed(spring):
    said = {mass: spring.variant().judge("load", mass, "kg").message for mass in (0.1, 1, 1.01, 15.9, 16, 100, 101)}
    assert [mass for mass, words in said.items() if words.startswith("Right")] == [0.1, 1, 16, 100]
    assert said[1.01] == "Not yet. That is in the band."
    assert "from 0.1\u00a0kg to 100\u00a0kg" in said[101]


def overwrites(k, x):
    x *= x
    return k * x / 2


@pytest.mark.parametrize(
    ("function", "status", "says"),
    [
        (overwrites, "right", "Right"),
        (lambda k, x: [1e-17, 9], "right", "Right"),
        ([0, 9.0], "right", "Right"),
        (lambda k, x: ..., "blank", "Not answered"),
        (lambda k, x: k * x**2, "wrong", "half is missing"),
        (lambda k, x: -k * x**2 / 2, "wrong", "sign"),
        (lambda k, x: 9.0, "wrong", "too many values, or too few"),
        (lambda k, x: None, "unread", "returned nothing"),
        (lambda k, x: math.sin(x), "unread", "stopped with TypeError"),
        (lambda k: k, "unread", "given (2.0, [0.0, 3.0])"),
        (lambda k, x: k / x, "unread", "NaN or infinity"),
        (lambda k, x: "9 J", "unread", "real numbers"),
        (lambda k, x: np.ones(10**5), "unread", "real numbers"),
        (9.0, "unread", "function itself"),
    ],
)
def test_a_students_function(spring, function, status, says):
    for _ in range(2):
        verdict = spring.variant().judge("stored", function)
        assert (verdict.status, says in verdict.message) == (status, True)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("FORMAT = 1", "", "names no FORMAT"),
        ("FORMAT = 1", "FORMAT = 2", "has FORMAT = 2"),
        ("HALF = 0.5", "HALF = = 0.5", "line 11: SyntaxError"),
        ("spring = Problem(", "Problem(", "holds no problems"),
        ('"01-spring"', '"My spring"', "lower-case words"),
        ("by <<x>>", "by <<k>>", "the statement uses 'k', which is not a given"),
        ("by <<x>>", "by <<x>", "Write <<name>>"),
        ("lambda F, x: F", "lambda Fs, x: Fs", "uses 'Fs'.*Did you mean 'F'"),
        ("k=lambda F", "m=lambda F", "'m' is defined twice"),
        ('"It is <<k>>.", k=', '"It is.", stiff=', "no step of part 'k' gives its answer"),
        ("omega", "f1", "must return rad/s"),
        ('Given(5, "mm")', 'Given(5, "mmm")', "line 26: .*'mmm' is not known"),
        ('Given(5, "mm")', "5", "must be a Given"),
        ('Given(5, "mm")', 'Given("5 mm")', "must be a number"),
        ('["Think.", "Divide."]', '"Think."', "hints must be a list"),
        ('"Find the stiffness."', r'"Find $\rho$."', "Put r before the quotes"),
        ('Right("Physics")', 'Wrong("Physics", "No.")', "needs one Right"),
        ("(2.0, [0.0, 3.0])", "(2.0,)", r"a value for \(k, x\)"),
        ("(0.1, 100)", "(100, 0.1)", "the least and the greatest"),
        ("lambda k: 16 * k", "kk=1", "a mistake of part 'k' uses 'kk'"),
        ("margin=1", "tolerance=2", "Write 0.02 for 2%"),
    ],
)
def test_a_badly_written_file_is_explained(tmp_path, old, new, says):
    assert old in SOURCE
    (tmp_path / "mine.py").write_text(SOURCE.replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=f"mine.py.*{says}"):
        bank.load(tmp_path / "mine.py")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    source = SOURCE.replace("(λ, ω)", "à 20 °C").replace("ω", "w")
    (tmp_path / "my problems.py").write_text(source, encoding=encoding, newline=newline)
    file = bank.load(tmp_path / "my problems.py")
    assert (file.title, file.problems[0].variant().answer("k")) == ("Springs à 20 °C", pytest.approx(400))


def test_the_bank_beside_a_workbook_comes_first_and_a_broken_neighbour_does_no_harm(tmp_path, monkeypatch):
    for folder in ("problems", "solutions"):
        (tmp_path / "exercises" / folder).mkdir(parents=True)
    shutil.copy(EXAMPLE, tmp_path / "exercises/problems/01-springs.py")
    (tmp_path / "exercises/problems/02-broken.py").write_text("(", encoding="utf-8")
    for folder in ("exercises", "exercises/solutions"):
        monkeypatch.chdir(tmp_path / folder)
        assert bank.find("01-spring").title == "A spring"
    monkeypatch.chdir(tmp_path)
    assert bank.find("05-steel-rule").title == "A steel rule"


def test_the_example_in_the_manual_works(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "problems.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(manual.split("```python")[1].split("```")[0], encoding="utf-8")
    variant = bank.load(tmp_path / "mine.py").problems[0].variant()
    assert variant.judge("omega", 3.516 / 36 * math.sqrt(5000), "rad/s").status == "right"
