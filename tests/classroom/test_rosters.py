"""Rosters as people save them, and gradebooks written back as they came."""

import csv
import io

import pytest

from beamlib.classroom.gradebook import open_gradebook
from beamlib.classroom.roster import read_roster
from tests.classroom.kit import DATA, IDS, JURGEN, MING, ROSTERS, SAM, ZOE, entry, outcome, replace_in

FORMS = {"blackboard.xls": ("utf-16", "\t"), "excel-windows-1252.csv": ("cp1252", ";")}
FORMS |= {"canvas-semicolon.csv": ("utf-8-sig", ";"), "moodle.csv": ("utf-8-sig", ",")}


def table(data, name):
    encoding, separator = FORMS.get(name, ("utf-8", ","))
    return list(csv.reader(io.StringIO(data.decode(encoding), newline=""), delimiter=separator))


def save(rows, separator=",", encoding="utf-8", **style):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **style).writerows(rows)
    return text.getvalue().encode(encoding, "replace")


SAVED = {
    "commas": save,
    "semicolons": lambda rows: save(rows, ";"),
    "tabs": lambda rows: save(rows, "\t"),
    "bars": lambda rows: save(rows, "|"),
    "utf-16": lambda rows: save(rows, "\t", "utf-16"),
    "utf-16 with no mark": lambda rows: save(rows, ",", "utf-16-be"),
    "windows-1252": lambda rows: save(rows, ";", "cp1252"),
    "old mac lines": lambda rows: save(rows, lineterminator="\r"),
    "all quoted": lambda rows: save(rows, encoding="utf-8-sig", quoting=csv.QUOTE_ALL),
    "capitals": lambda rows: save([[cell.upper() for cell in row] for row in rows]),
    "small letters": lambda rows: save([[cell.lower() for cell in row] for row in rows]),
    "empty rows": lambda rows: save([line for row in rows for line in ([], row, [""] * len(row))]),
    "title line": lambda rows: b"Vibration; class list, by student ID\n\n" + save(rows),
    "excel's hint": lambda rows: b"sep=;\n" + save(rows, ";"),
    "columns reversed": lambda rows: save([row[::-1] for row in rows]),
    "a rule below": lambda rows: save([*rows, ["-----"]]),
    "padded": lambda rows: save([[f" {cell} " for cell in row] for row in rows]),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", ROSTERS)
def test_every_roster_saved_in_every_way_gives_the_same_five_students(tmp_path, name, way):
    original = DATA / "rosters" / name
    (tmp_path / name).write_bytes(SAVED[way](table(original.read_bytes(), name)))
    clean, saved = read_roster(original), read_roster(tmp_path / name)
    assert [s.id for s in clean.students] == [s.id for s in saved.students] == IDS
    assert "zoë" in saved.students[0].name.lower() and saved.system == clean.system
    assert list(saved.by_account) == list(clean.by_account)
    assert open_gradebook(saved, "Sheet 1").points == (None if clean.system == "plain" else 20)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("canvas.csv", "zex1,VIB-A,7.50,,", "zex1,VIB-A,7.50,12.50,"),
        ("canvas-semicolon.csv", "zex1;VIB-A;7,50;;", "zex1;VIB-A;7,50;12,50;"),
        ("moodle.csv", "zex1@example.edu,Submitted for grading,,", "zex1@example.edu,Submitted for grading,12.50,"),
        ("blackboard.xls", '"Needs Grading"', '"12.50"'),
    ],
)
def test_a_gradebook_changes_in_one_cell_and_no_other_byte(name, old, new):
    roster = read_roster(DATA / "rosters" / name)
    encoding = "utf-16-le" if name == "blackboard.xls" else "utf-8"
    expected = roster.path.read_bytes().replace(old.encode(encoding), new.encode(encoding), 1)
    assert expected != roster.path.read_bytes()
    assert open_gradebook(roster, "Sheet 1").filled({roster.students[0]: 12.5}) == expected


def test_a_plain_list_gains_a_column_in_its_own_encoding_and_decimals():
    roster = read_roster(DATA / "rosters" / "excel-windows-1252.csv")
    lines = open_gradebook(roster, "Sheet 1").filled({roster.students[0]: 12.5}).decode("cp1252").split("\r\n")
    assert lines[:3] == ["Vibration, autumn term;;", ";;", " student id ;NAME;E-mail;Sheet 1"]
    assert lines[3:5] == ["0012345;Zoë Éxample;zex1@example.edu;12,5", "0012346;Ming Ceshi;mce2@example.edu;"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no column of student IDs"),
        (b"name,mark\nAda,3\n", "no column of student IDs"),
        (b"id,name\n", "no students"),
        (b"id,name\n0012,Ada\n12,Bo\n", "ID 12 twice, on lines 2 and 3"),
        (b"id,name\n1,Ada\n,Bo\n", "Line 3 .* no ID for 'Bo'"),
        (b"id,name\n1.23E+11,Ada\n", "took for a number"),
        (b"PK\x03\x04", "Save it as CSV"),
        pytest.param(b"id\n" + b"\n".join(b"%d" % n for n in range(20_001)), "limit of 20,000", id="too many"),
    ],
)
def test_a_bad_roster_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "class.csv").write_bytes(content)
    with pytest.raises(ValueError, match=cause):
        read_roster(tmp_path / "class.csv")


def test_a_plain_list_with_some_of_canvass_headings_keeps_its_ids(tmp_path):
    (tmp_path / "class.csv").write_bytes(b"ID,Student,Section\n0012345,Ada,A\n")
    assert read_roster(tmp_path / "class.csv").students[0].id == ZOE


def test_ids_that_a_spreadsheet_guards_are_read_bare(tmp_path):
    (tmp_path / "class.csv").write_bytes(b'id\n="0012345"\n\'0012346\n')
    assert [student.id for student in read_roster(tmp_path / "class.csv").students] == [ZOE, MING]


def test_the_column_is_never_guessed_over_other_grades(course):
    path = course.folder / "canvas.csv"
    assert open_gradebook(read_roster(path), "Another title").title == "Sheet 1 (7002)"  # the only empty one
    replace_in(path, "zex1,VIB-A,7.50,,", "zex1,VIB-A,7.50,3,")
    with pytest.raises(ValueError, match=r"--column: 'Quiz 0 \(7001\)', 'Sheet 1 \(7002\)'"):
        open_gradebook(read_roster(path), "Another title")
    assert open_gradebook(read_roster(path), "Another title", "quiz 0").title == "Quiz 0 (7001)"


def test_excusals_and_grades_given_by_hand_are_kept_or_reported(course):
    replace_in(course.folder / "canvas.csv", "sos3,VIB-A,EX,,", "sos3,VIB-A,EX,EX,")
    replace_in(course.folder / "canvas.csv", "jvm5,VIB-A,7.50,,", "jvm5,VIB-A,7.50,9.00,")
    replace_in(course.folder / "canvas.csv", "zex1,VIB-A,7.50,,", "zex1,VIB-A,7.50,4.00,")
    course.hand_in("sam_103_1_a.ipynb", SAM)
    course.hand_in("zoe_101_2_a.ipynb", ZOE)
    marks = course.mark("canvas.csv")
    assert [outcome(marks[n]) for n in (SAM, JURGEN)] == [("", "excused"), ("", "missing")]
    assert "sos3,VIB-A,EX,EX," in course.read("gradebook.csv") and "jvm5,VIB-A,7.50,9.00," in course.read(
        "gradebook.csv"
    )
    assert "20 replaces 4" in course.said and "9 was there already" in course.said


def test_marks_are_scaled_to_the_columns_points(course):
    course.hand_in("zoe_101_2_a.ipynb", ZOE, {"1c": None})
    row = course.mark("canvas.csv", overrides=entry("void", part="1b"))[ZOE]
    assert (row["total"], row["out_of"]) == ("14", "16")
    assert "zex1,VIB-A,7.50,17.50," in course.read("gradebook.csv") and "scaled" in course.said


def test_a_moodle_worksheet_without_ids_takes_them_from_the_notebooks(course):
    rows = table((course.folder / "moodle.csv").read_bytes(), "moodle.csv")
    (course.folder / "bare.csv").write_bytes(save([row[:2] + row[3:] for row in rows]))
    for participant, typed in ((501, ZOE), (502, MING), (503, MING)):
        course.hand_in(f"Name_{participant}_assignsubmission_file/a.ipynb", typed)
    course.mark("bare.csv")
    assert [(row["id"], row["status"]) for row in course.rows[:4]] == [
        (ZOE, "marked"),
        (MING, "held"),
        (MING, "held"),
        ("", "missing"),
    ]
    course.mark("bare.csv", overrides=entry("id", student="mce2@example.edu", typed=MING))
    assert course.rows[1]["status"] == "marked"


@pytest.mark.parametrize("footer", ["Total: 5 students,", "Total,5", "(5 rows)\n\nPrinted on 2 November 2026,Registry"])
def test_a_footer_is_no_student_and_is_pointed_out(course, footer):
    with (course.folder / "plain.csv").open("a", encoding="utf-8") as file:
        file.write(f"{footer}\n")
    course.one(ZOE)
    assert [row["id"] for row in course.rows] == IDS and "Line 7 of the roster" in course.said
    assert footer.splitlines()[-1] in course.read("gradebook.csv")


@pytest.mark.parametrize("ids", [["ENG 101", "ENG 102"], ["jo", "smith"], ["101", "visitor", "102"], ["101", "abc102"]])
def test_ids_with_letters_are_not_taken_for_a_footer(tmp_path, ids):
    (tmp_path / "class.csv").write_text("\n".join(["id", *ids]), encoding="utf-8")
    assert [student.id for student in read_roster(tmp_path / "class.csv").students] == ids


def test_a_column_of_another_name_is_never_used_in_silence(course):
    replace_in(course.folder / "canvas.csv", "Sheet 1 (7002)", "Sheet 2 (7002)")
    course.one(ZOE, roster="canvas.csv")
    assert "No column is called 'Sheet 1', so the marks go in 'Sheet 2 (7002)'" in course.said
    course.mark("canvas.csv", column="Sheet 2")
    assert "No column" not in course.said


def test_sheet_1_1_is_not_sheet_11(tmp_path):
    (tmp_path / "class.csv").write_bytes(b"id,Sheet 11\n101,7\n")
    assert open_gradebook(read_roster(tmp_path / "class.csv"), "Sheet 1.1").column == 2


def test_feedback_gives_the_gradebooks_figure_when_it_is_scaled(course):
    course.one(ZOE, {"1c": None}, roster="canvas.csv", overrides=entry("void", part="1(b)"))
    assert "In the gradebook this is 17.5 out of 20." in course.read(f"feedback/{ZOE}.html")  # 14 out of 16
