"""A workbook as a student uses it, and the code that its solved twin is given."""

import shutil
from pathlib import Path

import nbformat
import pytest

import beamlib as bl
from beamlib.practice import bank
from beamlib.practice.workbooks import Feedback
from tools import workbooks
from tools.answer_boxes.keys import key, probe
from tools.answer_boxes.page import book_form

EXAMPLE = Path(__file__).with_name("example_problems.py")


@pytest.fixture
def check(capsys):
    workbook = bl.workbook(str(EXAMPLE))

    def said(part, *answer):
        workbook.check(f"01-spring.{part}", *answer)
        return capsys.readouterr().out

    said.workbook = workbook
    return said


@pytest.fixture
def springs(tmp_path, monkeypatch):
    """The example as the only sound chapter of a course."""
    (tmp_path / "exercises/problems").mkdir(parents=True)
    shutil.copy(EXAMPLE, tmp_path / "exercises/problems/01-springs.py")
    (tmp_path / "exercises/problems/02-broken.py").write_text("(", encoding="utf-8")
    monkeypatch.chdir(tmp_path / "exercises")
    return bank.chapter("01-springs")


def test_hints_come_one_at_a_time_and_only_when_no_mistake_is_known(check):
    assert check("k", ..., "N/m") == "Not answered yet.\n"
    assert check("k", 6400, "N/m") == "Not yet. Sixteen times too stiff.\nYou gave 6400 N/m.\n"
    assert "Add the unit" in check("k", 123)
    assert check("k", 123, "N/m").endswith("Hint 1 of 2: Think.\n")
    assert check("k", 124, "N/m").endswith("Hint 2 of 2: Divide.\n")
    assert "worked solution" in check("k", 125, "N/m")
    assert check("k", "0,4 N/mm", "N/m") == "Right.\nYou gave 400.0 N/m.\n"


def test_a_decimal_comma_in_python_gets_a_message(check):
    assert "decimals follow a point" in check("omega", 1, 59, "Hz")


def test_progress_follows_the_latest_answers(check):
    check("k", 400, "N/m")
    check("why", "b")
    check("why", "a")
    assert "1 of 6 parts right" in repr(check.workbook.progress())
    assert "to do (b) (c) (d) (e) (f)" in repr(check.workbook.progress())


def test_a_misspelt_label_or_chapter_is_named(check):
    with pytest.raises(ValueError, match="Did you mean '01-spring.omega'"):
        check("omeg", 1)
    with pytest.raises(ValueError, match="Did you mean '05-cantilever'"):
        bl.workbook("5-cantilever")


def test_what_was_typed_stays_text():
    assert "&lt;b&gt;" in Feedback("unread", ("<b>",))._repr_html_()


def test_the_twins_code_stands_alone_and_passes_while_the_workbook_is_blank(springs, capsys):
    said = []
    for notebook in workbooks.notebooks(springs).values():
        names = {}
        exec("\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code"), names)
        said.append(capsys.readouterr().out)
    assert said[0] == "Not answered yet.\n" * 6
    assert said[1].count("Right.") == 6
    assert "You gave 0°." in said[1]
    assert (names["double"], names["triple"]) == pytest.approx((800, 1200))


def test_one_broken_chapter_does_not_stop_another(springs, capsys):
    assert workbooks.main([]) == 1
    assert "02-broken.py, line 1" in capsys.readouterr().err
    assert workbooks.unsolved(Path("solutions/01-springs.ipynb")) == []
    assert "Not answered yet." in Path("01-springs.ipynb").read_text(encoding="utf-8")


def test_the_books_keys(springs):
    problem = springs.problems[0]
    assert key(problem.variant(), problem.part("load"))["edges"] == pytest.approx(
        [0.1, 1 / 0.9995, 16 / 1.0005, 100], rel=1e-8
    )
    assert probe(problem.variant(), problem.part("stored")) == (
        "stored(2.0, np.array([0.0, 3.0]))[1]",
        9,
        [("The half is missing.", 18)],
    )


def test_print_has_options_and_solutions_but_no_boxes(springs):
    notebook = next(iter(workbooks.notebooks(springs).values()))
    page = "\n".join(cell.source for cell in book_form(notebook, springs, boxes=False).cells)
    assert "<form" not in page
    assert page.index("**B.** Physics") < page.index("The answer is **B**")
    with pytest.raises(ValueError, match="out of date"):
        book_form(nbformat.v4.new_notebook(), springs, boxes=True)
