"""Part marks, follow-through, overrides, reruns, and what the pages say."""

import json
import math
import re

import pytest

from beamlib.classroom.markup import markdown
from tests.classroom.kit import MING, SAM, ZOE, entry, hertz, outcome, replace_in

F = hertz(ZOE)


@pytest.mark.parametrize(
    "answer",
    [
        (F, "Hz"),
        (2 * math.pi * F, "rad/s"),
        (f"{60 * F:.1f} RPM",),
        (f"{F:.2f} hz".replace(".", ","),),
        (1.009 * F, "Hz"),
    ],
)
def test_any_unit_of_the_right_kind_is_converted(course, answer):
    assert outcome(course.one(ZOE, {"1a": answer})) == ("20", "marked")


@pytest.mark.parametrize(
    ("first", "marks"),
    [
        (1.2 * F, ("0", "2")),  # an honest slip
        (F / math.sqrt(9.81), ("2", "2")),  # a listed mistake
        (F * 2 * math.pi, ("2", "2")),  # rad/s given as Hz
        (F * 17, ("0", "0")),
        (1, ("0", "0")),
        (-1.2 * F, ("0", "0")),
    ],
)
def test_follow_through_needs_a_plausible_earlier_answer(course, first, marks):
    row = course.one(ZOE, {"1a": (first, "Hz"), "1b": (1 / first, "s")})
    assert row["1a"] == marks[0]
    assert ("follows from what you gave in 1a" in course.read(f"feedback/{ZOE}.html")) == (marks[1] == "2")
    assert float(row["1b"]) == 2 if marks[1] == "2" else float(row["1b"]) < 2


def test_a_bare_one_earns_no_follow_through_even_near_the_answer(course):
    replace_in(course.folder / "spring_problems.py", 'Given([13, 17, 19, 23, 29, 31], "kN/m")', 'Given(200, "N/m")')
    replace_in(course.folder / "spring_problems.py", "[2, 3, 5, 7, 11]", "2")  # 10 rad/s, or 1.59 Hz
    assert course.one(ZOE, {"1a": (1, "Hz"), "1b": (1, "s")})["1b"] == "0"
    assert course.one(ZOE, {"1a": (1.25, "Hz"), "1b": (0.8, "s")})["1b"] == "2"


def test_working_on_from_a_rounded_answer_loses_nothing(course):
    assert course.one(ZOE, {"1a": (0.992 * F, "Hz"), "1b": (1.008 / (0.992 * F), "s")})["total"] == "20"


def test_each_kind_of_part_can_be_wrong_and_a_zero_is_never_silent(course):
    wrong = {"1a": (1.02 * F, "Hz"), "1b": (7.77, "h"), "1c": ("a",), "2a": ([48.0, 1.0],), "2b": (39, "mm")}
    row = course.one(ZOE, wrong)
    assert outcome(row) == ("0", "review") and "No answer earned a mark" in course.said
    assert "That is too short." in course.read(f"feedback/{ZOE}.html")


@pytest.mark.parametrize(
    ("answer", "why"), [(("1,400 rpm",), "ambiguous"), ((F,), "Add the unit"), ((F, "kg"), "measures")]
)
def test_an_answer_that_cannot_be_read_is_flagged(course, answer, why):
    row = course.one(ZOE, {"1a": answer})
    assert outcome(row) == ("12", "review") and why in row["notes"]


def test_an_answer_that_breaks_a_problems_formula_is_flagged(course):
    replace_in(course.folder / "spring_problems.py", "length >= least", "[True][int(length > 0.4)]")
    row = course.one(ZOE, {"2b": (450, "mm")})
    assert outcome(row) == ("17", "review") and "2b: The problem could not judge" in row["notes"]


def test_feedback_withholds_solutions_until_asked(course):
    course.one(ZOE, {"1a": (F / math.sqrt(9.81), "Hz")})
    page = course.read(f"feedback/{ZOE}.html")
    assert "That is a weight, not a mass." in page and "That is a weight, not a mass." in course.read("report.html")
    assert "Newton" not in page and f"{F:.4g}" not in page
    course.mark(solutions=True)
    assert all(words in course.read(f"feedback/{ZOE}.html") for words in ("Newton", f"{F:.4g}", "<msqrt>"))
    assert f"{hertz(MING):.4g}" in course.read(f"feedback/{MING}.html")  # who handed in nothing
    course.mark()
    assert not any("Newton" in path.read_text(encoding="utf-8") for path in course.out.rglob("*.html"))


def test_marking_never_runs_student_code(course):
    work = json.loads(course.notebook(ZOE))
    source = f"open({str(course.folder / 'ran')!r}, 'w')\nwhile True: pass"
    work["cells"].insert(0, {"cell_type": "code", "source": source, "outputs": []})
    assert outcome(course.one(work)) == ("20", "marked") and not (course.folder / "ran").exists()


def test_names_and_answers_stay_text(course):
    (course.folder / "odd.csv").write_text(f"id,name\n{ZOE},=1+1<script>\n../x,@b\n", encoding="utf-8")
    course.hand_in("=cmd.ipynb", ZOE, {"1a": ("<script>$x$ **b**",)})
    row = course.mark("odd.csv")[ZOE]
    assert row["name"] == "'=1+1<script>" and row["file"].startswith("'=")
    assert ",'=1+1<script>," in course.read("gradebook.csv") and ",'@b," in course.read("gradebook.csv")
    for page in (course.read("report.html"), course.read(f"feedback/{ZOE}.html")):
        assert "<script" not in page and "&lt;script&gt;$x$" in page
    assert len(list((course.out / "feedback").iterdir())) == 2


def test_mathematics_becomes_mathml_and_html_stays_text():
    page = markdown("<b>$a<b$\n\n$$\n\\begin{aligned} x &= 1 \\\\ &= \\text{<i>} \\end{aligned}\n$$\n\n$\\left($")
    assert page.count("<mtr>") == 2 and "<mo>&lt;</mo>" in page and not re.search("<[bi]>|&amp;", page)


def test_overrides_change_marks_and_a_rerun_lists_the_changes(course):
    course.hand_in(f"{ZOE}.ipynb", ZOE, {"1b": None, "1c": ("a",), "2b": (1, "mm")})
    course.hand_in(f"{SAM}.ipynb", SAM)
    assert course.mark()[ZOE]["total"] == "11" and "Changed since" not in course.said
    decisions = entry("credit", "Badly worded", part="1C") + entry(
        "appeal", "Sound method", student=12345, part="2b", marks=1.5
    )
    decisions += entry("appeal", "On paper", student=MING, marks=13)
    marks = course.mark(overrides=decisions)
    assert [outcome(marks[n]) for n in (ZOE, MING, SAM)] == [("14.5", "marked"), ("13", "marked"), ("20", "marked")]
    for text in (course.said, course.read("report.html")):
        assert "Changed since the last run (2)" in text and "from 11 (marked) to 14.5 (marked)" in text
    assert all(reason in course.read(f"feedback/{ZOE}.html") for reason in ("Badly worded", "Sound method"))
    assert "Sound method" not in course.read(f"feedback/{SAM}.html")
    assert course.read("overrides.toml") == decisions


def test_a_reviewed_notebook_leaves_the_list(course):
    assert course.one(ZOE, {"1a": (F,)})["status"] == "review"
    assert outcome(course.mark(overrides=entry("reviewed", student=ZOE))[ZOE]) == ("12", "marked")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[[void]]\npart = "1a"', "void 1: reason is missing"),
        (entry("void", part="9z"), "no part '9z'"),
        (entry("apeal"), "Did you mean 'appeal'"),
        (entry("extension", student="404"), "'404' is not on the roster"),
        (entry("extension", student=ZOE, until="Friday"), "not a date"),
        (entry("appeal", student=ZOE, part="1c", marks=3), "from 0 to 2"),
        (entry("attempt", student=ZOE, file="lost.ipynb"), "no file is called 'lost.ipynb'"),
        (entry("void", part="1a") + entry("credit", part="1a"), "same thing as"),
        (entry("void", part="1a") + entry("appeal", student=ZOE, part="1a", marks=1), "is void"),
        ("".join(entry("void", part=part) for part in ("1a", "1b", "1c", "2a", "2b")), "nothing to mark"),
        ("[[id]]\nstudent = 0012345", "IDs in straight quotes"),
        ("[void]", "double brackets"),
        ("version = 2", "version 2.*Upgrade"),
    ],
)
def test_a_bad_override_is_refused_and_the_last_results_stay(course, text, cause):
    course.one(ZOE)
    before = course.read("marks.csv")
    with pytest.raises(ValueError, match=cause):
        course.mark(overrides=text)
    assert course.read("marks.csv") == before


def test_the_examples_in_the_new_overrides_file_are_valid(course):
    course.hand_in("name as in the report.ipynb", "0012354")
    course.mark()
    examples = course.read("overrides.toml").partition("version = 1")[2].replace("\n# ", "\n").replace('"3a"', '"2a"')
    assert outcome(course.mark(overrides=examples)[ZOE]) == ("15.5", "marked")


def test_a_rerun_keeps_edited_files_and_leaves_no_stale_feedback(course):
    course.one(ZOE)
    for name in ("marks.csv", f"feedback/{SAM}.html"):
        (course.out / name).write_text("my own notes", encoding="utf-8")
    (course.folder / "fewer.csv").write_text(f"id\n{ZOE}\n", encoding="utf-8")
    course.mark("fewer.csv")
    assert [path.name for path in (course.out / "feedback").iterdir()] == [f"{ZOE}.html"]
    assert course.read("kept/marks-1.csv") == course.read(f"kept/{SAM}-1.html") == "my own notes"
    assert "marks-1.csv" in course.said and f"{MING}: from missing to not on the roster" in course.said


def test_the_roster_is_never_overwritten(course):
    course.one(ZOE)
    before = (course.out / "gradebook.csv").read_bytes()
    course.one(ZOE, {"1a": None}, roster="out/gradebook.csv")
    assert (course.out / "gradebook.csv").read_bytes() == before
    assert "Zoë Éxample,12\n" in course.read("gradebook-marked.csv")
    with pytest.raises(ValueError, match="would be overwritten"):
        course.mark("out/marks.csv")


def test_one_folder_holds_one_sheets_marks(course):
    course.one(ZOE)
    replace_in(course.sheet, 'title = "Sheet 1"\nseed = "autumn"', 'title = "Sheet 2"\nseed = "winter"')
    with pytest.raises(ValueError, match="marks of another sheet, 'Sheet 1'"):
        course.mark()
