"""Sheets, hand-outs, rehearsals and the stored formats."""

import json
import re
import shutil
from collections import Counter

import nbformat
import pytest

import beamlib as bl
from beamlib.classroom.checking import check
from beamlib.classroom.hand_out import omissions, write_hand_out
from beamlib.classroom.rehearsal import rehearse
from beamlib.classroom.roster import read_roster
from beamlib.classroom.sheet import read_sheet
from beamlib.cli import main
from beamlib.course import course_root
from beamlib.practice import bank
from beamlib.practice.paper import draw
from tests.classroom.kit import DATA, IDS, MING, ROSTERS, ZOE, numbers, outcome, replace_in

SHIPPED = course_root() / "exercises" / "assignments"


def assign(course):
    return write_hand_out(read_sheet(course.sheet), course.folder / "hand-out")[0]


def test_givens_follow_from_the_documented_hash(course):
    sheet = read_sheet(course.sheet)
    for student in IDS:
        m, k = numbers(student)
        assert sheet.givens(sheet.items[0], student) == {"m": m, "k": k / 1000}
    # From sha256sum, as in: printf 'autumn\nspring\n12345\nm\n2.0' | sha256sum
    assert [draw("autumn", "spring", n, "m", [11, 7, 5, 3, 2]) for n in IDS] == [5, 3, 7, 5, 3]


def test_every_choice_is_drawn_about_equally_often():
    counts = Counter(draw("autumn", "spring", n, "m", [2, 3, 5, 7]) for n in range(2000))
    assert len(counts) == 4 and all(420 < count < 580 for count in counts.values())  # four standard deviations


def test_a_hand_out_is_plain_and_holds_nothing_private(course):
    path = assign(course)
    nbformat.validate(nbformat.read(path, 4))
    text = path.read_text(encoding="utf-8")
    assert "hangs on a spring" in text and "Lowers it" in text
    secrets = ["Newton", "weight", "Divide", "pendulum", "sqrt", "L**3", "too short", "spring_problems", "Zoë", ZOE]
    assert [word for word in [*secrets, ":::", "```{", "install beamlib", "http"] if word in text] == []


def test_an_answered_hand_out_is_never_overwritten(course):
    path = assign(course)
    replace_in(course.sheet, "Sheet 1", "Sheet One")
    assert "Sheet One" in assign(course).read_text(encoding="utf-8")
    replace_in(path, r"\"1a\", ...", r"\"1a\", 5")
    with pytest.raises(ValueError, match="answered or edited"):
        assign(course)
    assert r"\"1a\", 5" in path.read_text(encoding="utf-8")


def test_mended_words_new_choices_and_a_new_order_change_nobodys_mark(course):
    assign(course)
    work = course.notebook(ZOE)
    problems = course.folder / "spring_problems.py"
    replace_in(problems, "hangs on", "rests on")
    replace_in(problems, "[2, 3, 5, 7, 11]", "[4, 6]")
    for old, new in [('Right("Lowers it")', "@"), ('Wrong("Nothing", "That is a pendulum.")', 'Right("Lowers it")')]:
        replace_in(problems, old, new)
    replace_in(problems, "@", 'Wrong("Nothing", "That is a pendulum.")')
    head, first, second = course.sheet.read_text(encoding="utf-8").split("[[problem]]")
    course.sheet.write_text("[[problem]]".join([head, second, first]), encoding="utf-8")
    assert outcome(course.one(work)) == ("20", "marked")
    assert "choices of m in 'spring' have changed" in course.said
    assert all(words in assign(course).read_text(encoding="utf-8") for words in ("rests on", "[2, 3, 5, 7, 11]"))


def test_a_part_that_the_student_never_saw_is_not_a_silent_zero(course):
    work = course.notebook(ZOE)
    replace_in(course.folder / "spring_problems.py", '"heavier"', '"renamed"')
    replace_in(course.sheet, "heavier", "renamed")
    row = course.one(work)
    assert outcome(row) == ("18", "review") and "1c: This part is not in the hand-out" in row["notes"]


def test_without_the_issued_file_changed_choices_hold_the_work_on_its_own_numbers(course):
    work = course.notebook(ZOE)
    replace_in(course.folder / "spring_problems.py", "[2, 3, 5, 7, 11]", "[4, 6]")
    row = course.one(work)
    assert outcome(row) == ("20", "held") and "other numbers" in row["notes"]


@pytest.mark.parametrize(("old", "new"), [('"kN/m"', '"N/m"'), ("(7.0, 1.5)", "(7.0, 2.5)")])
def test_new_units_or_samples_after_issue_are_refused(course, old, new):
    assign(course)
    replace_in(course.folder / "spring_problems.py", old, new)
    with pytest.raises(ValueError, match="now has other"):
        read_sheet(course.sheet)


def test_a_problem_with_no_answer_is_found_before_it_goes_out(course):
    replace_in(course.folder / "spring_problems.py", "2 * np.pi / omega", "float(omega) / 0")
    with pytest.raises(ValueError, match=r"Part 1b \(spring.period\) has no answer"):
        assign(course)


def test_parts_marks_and_tolerances_can_be_set_in_each_way(course):
    replace_in(
        course.sheet, "marks = { omega = 8, period = 4, heavier = 2 }", 'parts = ["omega", "period"]\nmarks = [1, 2]'
    )
    replace_in(course.sheet, "[1, 2]", "[1, 2]\ntolerance = { period = 0.05 }")
    found = [(item.label, item.marks, item.tolerance) for item in read_sheet(course.sheet).items]
    assert found == [("1a", 1, 0.01), ("1b", 2, 0.05), ("2a", 3, 0.001), ("2b", 3, 0.01)]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 1", "version = 2", "has version 2.*Upgrade"),
        ('seed = "autumn"', "", "seed is missing"),
        ("tolerance", "tolerence", "Did you mean 'tolerance'"),
        ('"1%"', "2", 'written like 0.02 or "2%"'),
        ('"1%"', '"some%"', "must be a share"),
        ('"mount"', '"monut"', "Did you mean 'mount'"),
        ('"mount"', '"spring"', "twice"),
        ("marks = 6", "marks = -6", "from 0 to 1000"),
        ("marks = 6", "marks = nan", "from 0 to 1000"),
        ("marks = 6", "marks = [6]", "1 values for the 2 parts"),
        ("marks = 6", 'parts = ["z"]', "tip_stiffness"),
        (", heavier = 2", "", "heavier is missing"),
        ("spring_problems.py", "lost.py", "no problem file"),
        ('"Sheet 1"', "“Sheet 1”", "straight quotes"),
    ],
)
def test_a_bad_sheet_is_refused_with_the_cause(course, old, new, cause):
    replace_in(course.sheet, old, new)
    with pytest.raises(ValueError, match=cause):
        read_sheet(course.sheet)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_sheet_saved_by_notepad_is_read(course, encoding):
    text = course.sheet.read_text(encoding="utf-8").replace("Sheet 1", "Übung 1").replace("\n", "\r\n")
    text = text if encoding == "utf-16" else text.replace(" = ", "\u00a0=\u00a0")
    course.sheet.write_bytes(text.encode(encoding))
    assert read_sheet(course.sheet).title == "Übung 1"


@pytest.mark.parametrize("roster", ROSTERS)
def test_a_rehearsal_is_marked_as_it_is(course, roster):
    rehearse(read_sheet(course.sheet), read_roster(course.folder / roster), course.inbox)
    course.mark(roster)
    assert [row["id"] for row in course.rows] == IDS
    first, mistaken, *others = map(outcome, course.rows)
    assert [first, *others] == [("20", "marked"), ("14", "marked"), ("", "unreadable"), ("20", "review")]
    assert float(mistaken[0]) < 20


def test_each_kind_of_simulated_student_gets_its_result(course):
    rows = "".join(f"Student {n},{n},{7000 + n},s{n},A,\n" for n in range(1, 41))
    (course.folder / "big.csv").write_text(
        f"Student,ID,SIS User ID,SIS Login ID,Section,S (1)\n{rows}", encoding="utf-8"
    )
    kinds = rehearse(read_sheet(course.sheet), read_roster(course.folder / "big.csv"), course.inbox)
    marks = course.mark("big.csv")
    expected = {
        "right": ("20", "marked"),
        "late": ("18", "marked"),
        "twice": ("20", "marked"),
        "absent": ("", "missing"),
    }
    expected |= {"mistyped ID": ("20", "held"), "cleared": ("", "unreadable")}
    assert {(kind, outcome(marks[s.id])) for s, kind in kinds.items() if kind in expected} == set(expected.items())


def test_a_rehearsal_never_mixes_with_real_work(course):
    course.hand_in("real.ipynb", ZOE)
    with pytest.raises(ValueError, match="already holds files"):
        rehearse(read_sheet(course.sheet), read_roster(course.folder / "plain.csv"), course.inbox)


@pytest.mark.parametrize("name", ["practice-1", "practice-2", "practice-3", "for-credit"])
def test_each_shipped_sheet_goes_round_from_the_command_line(course, monkeypatch, capsys, name):
    shutil.copytree(SHIPPED, course.folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.json"))
    monkeypatch.chdir(course.folder)
    assert main(f"assign {name}.toml --out hand-out".split()) == 0
    assert main(f"check hand-out/{name}.ipynb".split()) == 1
    assert main(f"rehearse {name}.toml --roster plain.csv --out in".split()) == 0
    assert main(f"check in/{ZOE}/{name}.ipynb".split()) == 0
    assert main(f"mark {name}.toml in --roster plain.csv --out out --solutions".split()) == 0
    assert f"{ZOE},Zoë Éxample,20,20,marked" in course.read("marks.csv") and "Reading" in capsys.readouterr().err
    assert not re.search(r"\$|&lt;&lt;|\\[a-z]{2}", course.read(f"feedback/{MING}.html"))  # no TeX is left raw


def test_the_guides_own_files_and_commands_work(tmp_path, monkeypatch, capsys):
    guide = (course_root() / "book" / "instructors.md").read_text(encoding="utf-8")
    roster, sheet, assigning, _, rehearsing, _, decisions = re.findall(r"```\w+\n(.*?)```", guide, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    shutil.copy(SHIPPED / "private-problems.py", tmp_path)
    (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
    (tmp_path / "sheet-1.toml").write_text(sheet, encoding="utf-8")
    commands = [line.split()[1:] for line in (assigning + rehearsing).splitlines()]
    assert [main(command) for command in commands] == [0, 0, 0]
    (tmp_path / "trial" / "overrides.toml").write_text(decisions, encoding="utf-8")
    assert main(commands[-1]) == 0
    assert "Fifth Student: from 20 (review) to 20 (marked)" in capsys.readouterr().out


def test_files_of_version_1_still_give_their_marks(course):
    frozen = DATA / "version-1"
    shutil.copy(frozen / "springs.toml", course.sheet)
    shutil.copy(frozen / "issued.json", course.folder / "springs.issued.json")
    course.out.mkdir()
    shutil.copy(frozen / "marking.json", course.out)
    replace_in(course.folder / "spring_problems.py", "[2, 3, 5, 7, 11]", "[4, 6]")
    assert check(course.hand_in("work.ipynb", (frozen / "answered.json").read_bytes()))[1]
    assert outcome(course.mark(overrides_path=frozen / "overrides.toml")[ZOE]) == ("15.5", "marked")
    assert "from 20 (marked) to 15.5 (marked)" in course.said


def test_newer_versions_are_refused_by_name(course):
    row = course.one(
        course.notebook(ZOE).replace(b'": 1, \\"sheet', b'": 2, \\"sheet').replace(b'"version": 1', b'"version": 2')
    )
    assert outcome(row) == ("", "unreadable") and "record has version 2" in row["notes"]
    with pytest.raises(ValueError, match="hand-out has version 2"):
        bl.assignment('{"version": 2}')
    for path in (course.out / "marking.json", course.folder / "springs.issued.json"):
        path.write_text(json.dumps({"version": 2}), encoding="utf-8")
        with pytest.raises(ValueError, match=f"{path.name} has version 2"):
            course.mark()


def test_a_changed_set_up_cell_or_record_is_noticed(course):
    with pytest.raises(ValueError, match="set-up cell has been changed"):
        bl.assignment(read_sheet(course.sheet).paper.to_text().replace("[2, 3, 5, 7, 11]", "[2]"))
    work = course.notebook(ZOE).replace(b'"time": "', b'"time": "x', 1)
    assert outcome(course.one(work)) == ("20", "marked")  # from the line of text
    row = course.one(work.replace(b'time\\": \\"', b'time\\": \\"x', 1))
    assert outcome(row) == ("12", "review") and "is damaged" in row["notes"]


def test_a_workbooks_introduction_is_given_once_above_its_first_problem(course):
    with course.sheet.open("a", encoding="utf-8") as file:
        file.write('[[problem]]\nid = "05-steel-rule"\n[[problem]]\nid = "05-probe"\n')
    cells = {cell.id: cell.source for cell in nbformat.read(assign(course), 4).cells}
    assert [name for name, source in cells.items() if "Notes for" in source] == ["problem-3"]
    assert "problems 3 and 4" in cells["problem-3"] and "\n| clamped-free | 1.8751" in cells["problem-3"]


def test_assign_says_what_the_hand_out_does_not_show(course, capsys):
    problems = course.folder / "spring_problems.py"
    replace_in(problems, "A mass $m = <<m>>$", "A mass")  # only the part "period" now shows it
    assert omissions(read_sheet(course.sheet)) == []
    replace_in(course.sheet, "marks = { omega = 8, period = 4, heavier = 2 }", 'parts = ["omega", "heavier"]')
    replace_in(problems, '"A cantilever serves as a spring.",', '"A cantilever.", figure=lambda least: None,')
    assert main(["assign", str(course.sheet), "--out", str(course.out)]) == 0
    said = capsys.readouterr().out
    assert "Part 1a is worked from m, which the hand-out never shows" in said and "Part 1b" not in said
    assert "leaves out the figure of mount" in said


def test_the_practice_sheets_span_the_taught_chapters():
    sheets = [read_sheet(SHIPPED / f"practice-{n}.toml") for n in (1, 2, 3)]
    chapters = [sorted({int(item.problem.id[:2]) for item in sheet.items}) for sheet in sheets]
    assert chapters == [[1, 2, 3, 4], [5, 6, 7], [8, 9, 10, 11, 12, 13, 14]]


@pytest.mark.parametrize("chapter", bank.names())
def test_every_problem_of_the_course_shows_each_given_that_it_needs(tmp_path, chapter):
    entries = "".join(f'[[problem]]\nid = "{problem.id}"\n' for problem in bank.chapter(chapter).problems)
    (tmp_path / "all.toml").write_text(f'title = "All"\nseed = "all"\n{entries}', encoding="utf-8")
    assert [note for note in omissions(read_sheet(tmp_path / "all.toml")) if "figure" not in note] == []
