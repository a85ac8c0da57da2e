"""What students do to a notebook, done with a real kernel, and what the checker and the marker make of it."""

import json
import shutil

import pytest
from jupyter_client.manager import start_new_kernel
from nbformat.v4 import output_from_msg

from beamlib.classroom.checking import check
from beamlib.classroom.hand_out import write_hand_out
from beamlib.classroom.sheet import read_sheet
from beamlib.practice.records import MIME
from tests.classroom.kit import DATA, ZOE, hertz, numbers, outcome

RIGHT, WRONG = f'sheet.answer("1a", {hertz(ZOE)}, "Hz")', 'sheet.answer("1a", 777, "Hz")'


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    """A kernel in an empty folder, far from the private problem file."""
    manager, client = start_new_kernel(cwd=str(tmp_path_factory.mktemp("student")), startup_timeout=180)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


class Student:
    """Runs cells of a hand-out as a front end does: each run replaces that cell's outputs."""

    def __init__(self, course, kernel):
        self.course, (self.manager, self.client) = course, kernel
        self.content = json.loads(write_hand_out(read_sheet(course.sheet), course.folder)[0].read_bytes())
        self.cells = {cell["id"]: cell for cell in self.content["cells"]}
        self.start()

    def start(self, typed=f'"{ZOE}"'):
        self.run("set-up")
        self.run("id", f"sheet.student({typed})")

    def run(self, name, source=None):
        cell = self.cells.setdefault(name, {"cell_type": "code", "id": name, "metadata": {}})
        cell.update(source=source or cell["source"], outputs=[])

        def keep(message):
            if message["msg_type"] in ("display_data", "execute_result", "stream", "error"):
                cell["outputs"].append(output_from_msg(message))

        reply = self.client.execute_interactive(cell["source"], output_hook=keep, timeout=180, stop_on_error=False)
        cell["execution_count"] = reply["content"]["execution_count"]
        return "\n".join(output.get("data", {}).get("text/plain", "") for output in cell["outputs"])

    def hand_in(self):
        """What the checker says, and the marker's row."""
        row = self.course.one({**self.content, "cells": list(self.cells.values())})
        words, self.ready = check(self.course.inbox / f"{ZOE}.ipynb")
        return words, row


@pytest.fixture
def student(course, kernel):
    return Student(course, kernel)


def test_an_unanswered_hand_out_runs_with_no_traceback(student):
    student.start('""')
    code = [name for name, cell in student.cells.items() if cell["cell_type"] == "code"]
    said = [student.run(name) for name in code]
    assert not [out for name in code for out in student.cells[name]["outputs"] if out["output_type"] == "error"]
    assert "Enter your student ID" in said[2] and "2a is not answered yet." in said
    words, row = student.hand_in()
    assert (
        outcome(row) == ("", "unreadable") and "no answer was recorded" in row["notes"] and "ID: not entered" in words
    )


def test_a_whole_sheet_answered_with_the_numbers_shown(student):
    m, k = numbers(ZOE)
    shown = student.run("words-1")
    assert rf"m = {m}\ \mathrm{{kg}}" in shown and f"k = {k // 1000}" in shown
    student.run("answer-1a", f'w = np.sqrt({k} / {m})\nsheet.answer("1a", np.array([w]), "rad s^-1")')
    student.run("answer-1b", 'sheet.answer("1B", (2 * np.pi / w, "s"))')
    student.run("answer-1c", 'sheet.answer("1c", "(b)")')
    student.run("answer-2a", student.cells["answer-2a"]["source"].replace("...", "3 * EI / L**3"))
    words, row = student.hand_in()
    assert not student.ready and words.count("Missing.") == 1 and row["total"] == "17"
    student.run("answer-2b", 'sheet.answer("2b", "7,5 cm")')
    words, row = student.hand_in()
    assert student.ready and f"ID: {ZOE}" in words and "7,5 cm" in words and outcome(row) == ("20", "marked")


def test_recording_never_shows_whether_an_answer_is_right(student):
    first, second = (student.run("answer-1c", f'sheet.answer("1c", "{letter}")').splitlines() for letter in "ab")
    assert first[0] == f"Recorded 1c: a (ID {ZOE})." and second[0] == f"Recorded 1c: b (ID {ZOE})."
    one, other = (json.loads(lines[1].partition(" ")[2]) for lines in (first, second))
    assert {key for key in one if one[key] != other[key]} == {"value", "option", "time", "cell"}


def test_moved_copied_and_deleted_cells_do_not_matter(student):
    student.run("mine", RIGHT)
    student.run("copy", RIGHT)
    student.cells = {name: student.cells[name] for name in ("copy", "title", "mine")}
    words, row = student.hand_in()
    assert outcome(row) == ("8", "marked") and "set-up cell is gone" in words


def test_after_a_restart_the_later_answer_counts_though_its_count_is_lower(student):
    for _ in range(3):
        student.run("old", WRONG)
    student.manager.restart_kernel(now=True)
    student.client.wait_for_ready(180)
    student.start()
    student.run("answer-1a", RIGHT)
    assert student.cells["answer-1a"]["execution_count"] < student.cells["old"]["execution_count"]
    assert outcome(student.hand_in()[1]) == ("8", "review")


def test_a_scratch_copy_lower_down_counts_and_is_flagged(student):
    student.run("answer-1a", RIGHT)
    student.run("scratch", WRONG)
    words, row = student.hand_in()
    assert outcome(row) == ("0", "review") and "777 Hz  Conflict" in words and "Conflict" in row["notes"]


def test_a_cell_edited_and_not_run_keeps_its_old_value_and_is_flagged(student):
    student.run("working", "f = 777")
    student.run("answer-1a", 'sheet.answer("1a", f, "Hz")\n')
    student.cells["working"]["source"] = "f = 888"
    words, _ = student.hand_in()
    assert "777 Hz  recorded" in words  # an edit further up shows only in the value
    student.cells["answer-1a"]["source"] = RIGHT
    words, row = student.hand_in()
    assert "777 Hz  Stale" in words and row["1a"] == "0" and "edited after it was run" in row["notes"]


def test_an_id_edited_and_not_run_is_pointed_out(student):
    student.run("answer-1a", RIGHT)
    student.cells["id"]["source"] = 'sheet.student("0012346")'
    assert "cell with your ID was edited" in student.hand_in()[0]


@pytest.mark.parametrize("before", ["1 / 0", "del sheet", 'sheet.student("")'])
def test_when_the_newer_cell_breaks_or_runs_too_soon_the_older_answer_is_flagged(student, before):
    student.run("answer-1a", RIGHT)
    student.run("newer", WRONG)
    student.run("newer", f"{before}\n{WRONG}")
    words, row = student.hand_in()
    assert outcome(row) == ("8", "review") and "An older answer counts" in words


def test_a_cell_that_raises_after_recording_is_flagged(student):
    student.run("answer-1a", f"{RIGHT}\n1 / 0")
    assert outcome(student.hand_in()[1]) == ("8", "review")


@pytest.mark.parametrize("source", [f"{RIGHT};", f"{RIGHT}\nx = 3", f"# {WRONG}\n{RIGHT}  \n\n"])
def test_a_semicolon_or_a_call_in_mid_cell_still_records(student, source):
    student.run("answer-1a", source)
    assert outcome(student.hand_in()[1]) == ("8", "marked")


def test_cleared_outputs_are_a_blank_grade_with_the_cause(student):
    student.run("answer-1a", RIGHT)
    for cell in student.cells.values():
        cell["outputs"] = []
    words, row = student.hand_in()
    assert (
        outcome(row) == ("", "unreadable")
        and "outputs were cleared" in row["notes"]
        and "outputs were cleared" in words
    )


def test_the_line_of_text_serves_when_a_front_end_drops_the_json(student):
    student.run("answer-1a", RIGHT)
    data = student.cells["answer-1a"]["outputs"][0]["data"]
    del data[MIME]
    data["text/plain"] = data["text/plain"].splitlines(keepends=True)
    assert outcome(student.hand_in()[1]) == ("8", "marked")


def test_inside_the_notebook_the_summary_knows_what_the_file_does_not(student):
    student.hand_in()
    student.run("answer-1a", WRONG)
    said = student.run("summary")
    assert "777 Hz" in said and "save it now" in said
    path = student.course.inbox / f"{ZOE}.ipynb"
    words, _ = check(path)
    assert "777" not in words and "as saved on" in words
    shutil.move(path, path.with_name("renamed.ipynb"))
    with pytest.raises(ValueError, match="The notebooks there are: renamed.ipynb"):
        check(path)


@pytest.mark.parametrize("typed", ["12345", '"0012345 "', "12345.0", '"００１２３４５\\u200b"'])
def test_each_way_of_typing_an_id_gives_the_same_numbers(student, typed):
    expected = student.run("words-1")
    student.start(typed)
    assert student.run("words-1") == expected
    student.run("answer-1a", RIGHT)
    assert outcome(student.hand_in()[1]) == ("8", "marked")


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ('"1a", 23,4, "Hz"', "decimals follow a point"),
        ('"1a", "1,400 rpm"', "ambiguous"),
        ('"2a", 3', "function itself"),
    ],
)
def test_an_unreadable_answer_is_pointed_out_at_once(student, arguments, why):
    assert why in student.run("mine", f"sheet.answer({arguments})").splitlines()[0]
    assert "Unreadable" in student.hand_in()[0]


def test_a_hand_out_of_version_1_still_runs(student):
    cells = json.loads((DATA / "version-1" / "answered.json").read_bytes())["cells"]
    said = [student.run(cell["id"], "".join(cell["source"])) for cell in cells if cell["cell_type"] == "code"]
    assert "missing" not in said[-1] and student.hand_in()[1]["total"] == "20"


@pytest.mark.parametrize("label", ["1(a)", "1 A", "Q1.a"])
def test_a_label_may_be_typed_in_other_ways(student, label):
    student.run("answer-1a", RIGHT.replace("1a", label))
    assert outcome(student.hand_in()[1]) == ("8", "marked")


@pytest.mark.parametrize(
    ("source", "why"),
    [
        ('sheet.answer("1b" 40, "ms")', "1b, stopped with an error"),
        ('sheet.answer(1b, 40, "ms")', "1b, stopped with an error"),
        ("sheet.answer(“1b”, 40, “ms”)", "1b, stopped with an error"),
        ('sheet.answer("7z", 40, "ms")', "The sheet has no such part"),
        ('sheet.answer(40, "ms")', "The sheet has no such part"),
        ('sheet.answer("1b", ..., "40 ms")', "1b, still has its three dots"),
        ('sheet.answer("1b", ..., 40)', "1b, still has its three dots"),
    ],
)
def test_a_mistyped_call_is_never_a_silent_zero(student, source, why):
    student.run("answer-1a", RIGHT)
    student.run("answer-1b", source)
    words, row = student.hand_in()
    assert outcome(row) == ("8", "review") and why in row["notes"] and why in words


def test_an_answer_in_a_cell_turned_to_markdown_is_flagged(student):
    student.run("answer-1a", RIGHT)
    student.cells["title"]["source"] += '\n\nsheet.answer("1a", 23.4, "Hz")'  # an instructor's example
    student.cells["answer-1b"].update(cell_type="markdown", source='sheet.answer("1b", 40, "ms")')
    notes = student.hand_in()[1]["notes"]
    assert "1b, is not a code cell" in notes and "1a" not in notes


def test_answers_given_in_a_loop_or_left_alone_raise_no_doubt(student):
    student.run("answer-1a", f'for label in ["1a"]:\n    sheet.answer(label, {hertz(ZOE)}, "Hz")')
    student.run("answer-1b", 'sheet.answer("1b", ..., "1/s^2")  # to do')
    assert outcome(student.hand_in()[1]) == ("8", "marked")


def test_a_unit_in_the_answer_replaces_the_hand_outs(student):
    rpm = f"{60 * hertz(ZOE):.1f} rpm"
    assert f"Recorded 1a: {rpm} (ID" in student.run("answer-1a", f'sheet.answer("1a", "{rpm}", "Hz")')
    assert outcome(student.hand_in()[1]) == ("8", "marked")
