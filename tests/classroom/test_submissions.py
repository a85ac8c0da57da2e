"""Folders and archives as the course systems give them: whose each file is, and what is refused."""

import json
import zipfile

import pytest

from beamlib.classroom import archives
from tests.classroom.kit import IDS, JURGEN, MING, OTHER_SAM, SAM, ZOE, entry, outcome, replace_in, write_zip

LOGINS = ["zex1", "mce2", "sos3", "sos4", "jvm5"]
NAMING = {
    "canvas": ("canvas.csv", lambda n: f"o_sample_{101 + n}_{900 + n}_sheet_1_2_final.ipynb"),
    "moodle": ("moodle.csv", lambda n: f"Sam O'Sample_{501 + n}_assignsubmission_file/明.ipynb"),
    "moodle, flat": ("moodle.csv", lambda n: f"Sam O'Sample_{501 + n}_assignsubmission_file_work.ipynb"),
    "blackboard": ("blackboard.xls", lambda n: f"Sheet_1_{LOGINS[n]}_attempt_2026-11-02-09-15-00_my_work.ipynb"),
    "by id": ("plain.csv", lambda n: f"class/sheet-1-{IDS[n].lstrip('0')}.ipynb"),
    "by the id inside": ("plain.csv", lambda n: f"Untitled{n}.ipynb"),
    "another system's names": ("plain.csv", lambda n: f"name_{12349 - n}_{900 + n}_work.ipynb"),
}


@pytest.mark.parametrize("naming", NAMING)
def test_each_systems_zip_is_marked_and_namesakes_are_told_apart(course, naming):
    roster, name = NAMING[naming]
    left_out = ["1a", "1b", "1c", "2a", ""]
    files = {name(n): course.notebook(IDS[n], {left_out[n]: None}) for n in range(5)}
    marks = course.mark(roster, write_zip(course.folder / "all.zip", files))
    assert [outcome(marks[n]) for n in IDS] == [(total, "marked") for total in ("12", "16", "18", "17", "20")]


def test_the_students_own_part_of_a_name_decides_nothing(course):
    course.hand_in("zoe_LATE_101_1_Sheet_mce2_attempt_2026-11-02-09-15-00_a.ipynb", ZOE)
    marks = course.mark("canvas.csv")
    assert [outcome(marks[n]) for n in (ZOE, MING)] == [("18", "marked"), ("", "missing")]


def test_litter_is_passed_over_and_a_students_own_zip_is_opened(course):
    old = course.notebook(ZOE, {"1a": None})
    inner = {"work/a.ipynb": course.notebook(ZOE), "work/.ipynb_checkpoints/a-checkpoint.ipynb": old}
    inner = write_zip(course.folder / "inner.zip", inner | {"__MACOSX/work/._a.ipynb": b"\0\5"}).read_bytes()
    files = {"zoe_101_1_work.zip": inner, ".DS_Store": b"\0", "Thumbs.db": b"\0", "__MACOSX/._zoe_101_1_work.zip": b""}
    row = course.mark("canvas.csv", write_zip(course.folder / "all.zip", files))[ZOE]
    assert (*outcome(row), row["notes"]) == ("20", "marked", "")
    assert "Not on the roster" not in course.said


@pytest.mark.parametrize("name", ["../evil.ipynb", "a/../../evil.ipynb", "/tmp/evil.ipynb", "C:\\evil.ipynb", "..\\e"])
def test_an_archive_with_a_path_that_leads_outside_is_refused_by_name(course, name):
    with pytest.raises(ValueError, match="all.zip has a path that leads outside"):
        course.mark(source=write_zip(course.folder / "all.zip", {name: b"{}"}))
    assert not course.out.exists()


@pytest.mark.parametrize(("limit", "value"), [("LARGEST_ARCHIVE", 10**6), ("MOST_FILES", 2), ("BOMB", (10**6, 200))])
def test_an_archive_that_is_too_large_is_refused_by_name(course, monkeypatch, limit, value):
    monkeypatch.setattr(archives, limit, value)
    source = write_zip(course.folder / "all.zip", {f"{n}.ipynb": bytes(10**6) for n in range(3)})
    with pytest.raises(ValueError, match="all.zip is too large"):
        course.mark(source=source)


def test_one_students_bad_archive_or_huge_file_costs_nobody_else_a_mark(course, monkeypatch):
    monkeypatch.setattr(archives, "LARGEST_FILE", 100_000)
    course.hand_in("a_101_1_a.ipynb", ZOE)
    course.hand_in("b_102_1_a.ipynb", b" " * 100_001)
    write_zip(course.inbox / "c_103_1_a.zip", {"../a.ipynb": course.notebook(SAM)})
    course.hand_in("d_104_1_a.zip", b"PK cut short")
    write_zip(course.inbox / "e_105_1_a.zip", {"a.ipynb": course.notebook(JURGEN)}, zipfile.ZIP_BZIP2)
    marks = course.mark("canvas.csv")
    assert outcome(marks[ZOE]) == ("20", "marked")
    for student, cause in zip(IDS[1:], ["past the limit", "leads outside", "cut short", "unusual method"], strict=True):
        assert outcome(marks[student]) == ("", "unreadable") and cause in marks[student]["notes"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "It is empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"<!doctype html>", "a web page"),
        (b"print(1)", "not a notebook"),
        (b'{"cells": [{"cell_ty', "cut short"),
        (b'{"cells": 3}', "no cells"),
        (b'{"cells": [3, {"cell_type": "code", "source": 4, "outputs": [5]}]}', "no outputs"),
        pytest.param(b'{"a":' * 100_000, "not valid JSON", id="deep"),
    ],
)
def test_an_unreadable_file_is_listed_with_its_cause_and_left_blank(course, content, cause):
    row = course.one(content)
    assert outcome(row) == ("", "unreadable")
    assert all(cause in text for text in (row["notes"], course.said, course.read("report.html")))
    assert f"{ZOE},Zoë Éxample,\n" in course.read("gradebook.csv")


def test_another_sheets_notebook_is_not_a_zero(course):
    work = course.notebook(ZOE)
    replace_in(course.sheet, "autumn", "spring")
    row = course.one(work)
    assert outcome(row) == ("", "unreadable") and "another sheet: 'Sheet 1', with the seed 'autumn'" in row["notes"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_saved_again_by_an_editor_is_read(course, encoding):
    text = course.notebook(ZOE).decode().replace("\n", "\r\n")
    course.hand_in(f"{ZOE}.ipynb.txt", text.encode(encoding))
    assert outcome(course.mark()[ZOE]) == ("20", "marked")


def test_students_missing_from_the_roster_are_listed_with_a_mark(course):
    course.hand_in("latecomer_777_1_a.ipynb", "0099999")
    course.hand_in("notes.pdf", b"%PDF")
    assert list(course.mark("canvas.csv")) == IDS
    for text in (course.said, course.read("report.html")):
        assert "latecomer (Canvas 777)" in text and "0099999. It would earn 20" in text and "notes.pdf" in text


def test_the_file_name_decides_and_a_shared_id_holds_both(course):
    course.hand_in("zoe_101_1_a.ipynb", ZOE)
    course.hand_in("ming_102_2_a.ipynb", ZOE, {"1c": None})
    marks = course.mark("canvas.csv")
    assert [outcome(marks[n]) for n in (ZOE, MING)] == [("20", "held"), ("18", "held")]
    assert "belongs to Éxample, Zoë" in marks[MING]["notes"] and "shared" in marks[ZOE]["notes"]
    assert (course.out / "gradebook.csv").read_bytes() == (course.folder / "canvas.csv").read_bytes()
    assert "Zoë" not in course.read(f"feedback/{MING}.html") and MING not in course.read(f"feedback/{ZOE}.html")
    marks = course.mark("canvas.csv", overrides=entry("id", student=ZOE, typed=ZOE))
    assert [marks[n]["status"] for n in (ZOE, MING)] == ["marked", "held"]


def test_mixed_ids_are_held_and_each_answer_is_marked_on_its_own_numbers(course):
    own, other = (json.loads(course.notebook(student)) for student in (ZOE, "0054321"))
    own["cells"] = [b if a["id"] == "answer-1a" else a for a, b in zip(own["cells"], other["cells"], strict=True)]
    row = course.one(own)
    assert outcome(row) == ("20", "held") and "mixes the IDs" in row["notes"]


def test_a_corrected_id_releases_a_held_mark_or_finds_an_owner(course):
    course.hand_in(f"{ZOE}.ipynb", "0012354")
    course.hand_in("untitled.ipynb", "0012364")
    marks = course.mark()
    assert [outcome(marks[n]) for n in (ZOE, MING)] == [("20", "held"), ("", "missing")]
    marks = course.mark(overrides=entry("id", student=ZOE, typed="12354") + entry("id", student=MING, typed="0012364"))
    assert [outcome(marks[n]) for n in (ZOE, MING)] == [("20", "marked")] * 2


def test_two_unnamed_files_with_one_id_are_held(course):
    course.hand_in("a.ipynb", ZOE)
    course.hand_in("b.ipynb", ZOE)
    assert course.mark()[ZOE]["status"] == "held"


def test_the_last_attempt_counts_unless_another_is_chosen(course):
    course.hand_in("zoe_101_10_second.ipynb", ZOE, {"1a": None})
    course.hand_in("zoe_101_9_first.ipynb", ZOE)
    assert (
        course.mark("canvas.csv")[ZOE]["total"] == "12"
        and "second.ipynb counts, and not zoe_101_9_first" in course.said
    )
    choice = entry("attempt", student=ZOE, file="zoe_101_9_first.ipynb")
    assert outcome(course.mark("canvas.csv", overrides=choice)[ZOE]) == ("20", "marked")
    course.hand_in("zoe_101_11_third.ipynb", b"{")
    assert outcome(course.mark("canvas.csv", overrides="")[ZOE]) == ("12", "review")


def test_blackboards_times_receipts_and_extensions(course):
    for login, student, time in [("zex1", ZOE, "02-17-00-00"), ("mce2", MING, "03-09"), ("sos3", SAM, "05-09")]:
        stem = f"Sheet 1_{login}_attempt_2026-11-{(time + '-00-00')[:11]}"
        course.hand_in(f"{stem}_a.ipynb", student)
        course.hand_in(f"{stem}.txt", b"Name: ...")
    course.hand_in("Sheet 1_sos4_attempt_2026-11-02-09-00-00.txt", b"Name: ...")
    marks = course.mark("blackboard.xls")
    assert [(marks[n]["total"], marks[n]["late"]) for n in IDS[:3]] == [("20", ""), ("18", "late"), ("18", "late")]
    assert marks[ZOE]["notes"] == "" and "no file came with it" in marks[OTHER_SAM]["notes"]
    assert "gradebook says that they handed in" in marks[JURGEN]["notes"]
    extensions = "".join(entry("extension", student=student, until="2026-11-04") for student in (MING, SAM))
    marks = course.mark("blackboard.xls", overrides=extensions)
    assert [marks[n]["total"] for n in (MING, SAM)] == ["20", "18"]


def test_canvas_and_moodle_say_what_is_late(course):
    course.hand_in("zoe_LATE_101_1_a.ipynb", ZOE)
    assert course.mark("canvas.csv")[ZOE]["total"] == "18" and "Late (1)" in course.said
    assert course.mark("canvas.csv", overrides=entry("extension", student=ZOE))[ZOE]["total"] == "20"
    course.hand_in("Ming_502_assignsubmission_file/a.ipynb", MING)
    replace_in(
        course.folder / "moodle.csv", "mce2@example.edu,Submitted for grading", "m@example.edu,Submitted - 1 day late"
    )
    assert "late, on 2026-11-02 at 09:15" in course.mark("moodle.csv")[MING]["notes"]


def test_results_inside_the_folder_of_submissions_are_not_read_as_work(course):
    course.out = course.inbox / "marked"
    course.one(ZOE)
    course.mark()
    assert "Not on the roster" not in course.said and "No mark has changed" in course.said


def test_answers_split_between_two_files_are_not_lost_in_silence(course):
    course.hand_in("zoe_101_9_problem-1.ipynb", ZOE, {"2a": None, "2b": None})
    course.hand_in("zoe_101_10_problem-2.ipynb", ZOE, {"1a": None, "1b": None, "1c": None})
    row = course.mark("canvas.csv")[ZOE]
    assert outcome(row) == ("6", "review") and "Only a file that does not count answers 1a, 1b, 1c." in row["notes"]


def test_a_late_attempt_that_displaces_one_on_time_says_so(course):
    course.hand_in("zoe_101_9_a.ipynb", ZOE)
    course.hand_in("zoe_LATE_101_10_b.ipynb", ZOE)
    assert "and not zoe_101_9_a.ipynb, which was on time" in course.mark("canvas.csv")[ZOE]["notes"]


@pytest.mark.parametrize("name", [f"{ZOE}/sheet_1_2_final.ipynb", f"{ZOE}_sheet_2026_11_02.ipynb"])
def test_a_name_that_only_looks_like_canvass_still_says_whose_it_is(course, name):
    course.hand_in(name, MING)
    marks = course.mark()
    assert (marks[ZOE]["status"], marks[MING]["status"]) == ("held", "missing")


def test_a_draft_in_moodle_is_flagged(course):
    course.hand_in("Ming_502_assignsubmission_file/a.ipynb", MING)
    replace_in(
        course.folder / "moodle.csv", "mce2@example.edu,Submitted for grading", "m@example.edu,Draft (not submitted)"
    )
    assert outcome(course.mark("moodle.csv")[MING]) == ("20", "review") and "draft" in course.said


@pytest.mark.parametrize(("roster", "warned"), [("plain.csv", True), ("blackboard.xls", True), ("canvas.csv", False)])
def test_a_late_penalty_that_cannot_be_applied_is_pointed_out(course, roster, warned):
    replace_in(course.sheet, "due = 2026-11-02 17:00:00", "")
    course.one(ZOE, roster=roster)
    assert ("no late_penalty is taken off" in course.said) == warned


def test_solutions_come_with_a_warning_while_an_extension_is_unused(course):
    course.one(ZOE, overrides=entry("extension", student=MING), solutions=True)
    assert f"nothing has come from {MING}" in course.said
    course.hand_in(f"{MING}.ipynb", MING)
    course.mark(solutions=True)
    assert "nothing has come" not in course.said
