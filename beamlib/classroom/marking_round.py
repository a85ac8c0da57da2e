"""One run of ``beamlib mark``: read everything, mark, and only then write."""

from pathlib import Path
from typing import Any

from tqdm import tqdm

from beamlib.classroom import pages
from beamlib.classroom.gradebook import TITLES, open_gradebook, read_number
from beamlib.classroom.marking import Marking
from beamlib.classroom.output import Folder, check_folder, read_state, write_state
from beamlib.classroom.overrides import TEMPLATE, Overrides, read_overrides
from beamlib.classroom.results import TOPICS, Result
from beamlib.classroom.roster import Student, read_roster
from beamlib.classroom.sheet import read_sheet
from beamlib.classroom.submissions import read_attempts
from beamlib.classroom.text_files import number_text, spreadsheet
from beamlib.files import write_whole

VERSION = 1
MOST_LINES = 12  # of one list, in the terminal; the report has them all
State = dict[str, Any]


def mark(
    sheet_path: Path,
    submissions: Path,
    roster_path: Path,
    out: Path,
    overrides_path: Path | None = None,
    column: str = "",
    solutions: bool = False,
) -> str:
    """Mark a class into the folder ``out``, and return what to tell the instructor."""
    sheet, roster = read_sheet(sheet_path), read_roster(roster_path)
    if check_folder(out).resolve() == submissions.resolve():
        raise ValueError(f"--out {out} is the folder of submissions. Choose another, so that the two never mix.")
    before = read_state(out / "marking.json", VERSION, "files", "students")
    if before.get("seed", sheet.seed) != sheet.seed and before.get("title") != sheet.title:
        raise ValueError(f"{out} holds the marks of another sheet, {before.get('title')!r}. Choose another --out.")
    gradebook = open_gradebook(roster, sheet.title, column, before.get("column", ""))
    own_overrides = out / "overrides.toml"
    decisions = overrides_path or own_overrides
    overrides = read_overrides(decisions, sheet, roster) if overrides_path or decisions.exists() else Overrides()
    inputs = {path.resolve() for path in (sheet_path, roster_path, decisions)}
    marking = Marking(sheet, gradebook, overrides, read_attempts(submissions, sheet, roster, inputs | {out.resolve()}))

    grades, notes = _grades(marking, before)
    notes = sheet.notes + roster.notes + _cautions(marking, bool(column), solutions) + notes
    if before.get("overrides") and not overrides_path:
        notes.append(f"The last run had --overrides {before['overrides']}, and this one does not.")
    changes = _changes(marking, before)
    name = f"gradebook{roster_path.suffix or '.csv'}"
    name = name.replace(".", "-marked.", 1) if (out / name).resolve() in inputs else name
    if (out / "marks.csv").resolve() in inputs:
        raise ValueError(f"The roster {roster_path} would be overwritten. Copy it out of {out}, and use the copy.")

    folder = Folder(out, before["files"], "kept")
    folder.write("marks.csv", _marks_file(marking))
    folder.write(name, gradebook.filled(grades))
    for result in tqdm(marking.results, "Writing feedback", unit=" pages", leave=False):
        folder.write(pages.feedback_name(result), pages.feedback(marking, result, solutions))
    folder.write("report.html", pages.report(marking, notes, changes))
    folder.remove_stale(keep=inputs)
    if not decisions.exists():
        write_whole(decisions, TEMPLATE.read_bytes())
    students = {r.student.key: _remembered(r) | {"grade": grades.get(r.student)} for r in marking.results}
    about = {
        "title": sheet.title,
        "seed": sheet.seed,
        "column": gradebook.title,
        "overrides": str(overrides_path or ""),
    }
    write_state(out / "marking.json", VERSION, **about, students=students, files=folder.written)
    ending = [
        f"Read {out / 'report.html'}, and put any decisions in {decisions}.",
        f"The marks are in {out / 'marks.csv'}, and in the column {gradebook.title!r} of {out / name}.",
        f"Feedback is in {out / 'feedback'}, {'with' if solutions else 'without'} solutions.",
    ]
    return "\n".join([*_summary(marking, changes), "", *notes, *folder.notes, *ending])


def _cautions(marking: Marking, column_chosen: bool, solutions: bool) -> list[str]:
    """What the instructor might take for granted, and is not so."""
    sheet, gradebook, notes = marking.sheet, marking.gradebook, []
    system = gradebook.roster.system
    if system in TITLES and not column_chosen and not gradebook.is_called(sheet.title):
        notes.append(
            f"No column is called {sheet.title!r}, so the marks go in {gradebook.title!r}. "
            "If that is another assignment's, choose the right one with --column."
        )
    if sheet.late_penalty and not any(result.about("late") for result in marking.results):
        if system == "plain":
            notes.append("A plain roster does not say what was late, so no late_penalty is taken off.")
        elif system == "Blackboard" and not sheet.due:
            notes.append("The sheet has no due time to hold Blackboard's against, so no late_penalty is taken off.")
    awaited = [
        r.student for r in marking.results if r.status == "missing" and marking.overrides.of(r.student, "extension")
    ]
    if solutions and awaited:
        notes.append(
            f"The feedback has solutions, but nothing has come from {', '.join(s.key for s in awaited)}, despite an "
            "extension. Hold all the pages back until it has passed."
        )
    return notes


def _grades(marking: Marking, before: State) -> tuple[dict[Student, float], list[str]]:
    """The grades on the gradebook's own scale. Notes each grade of somebody else's that is in the way."""
    gradebook, notes = marking.gradebook, []
    points = gradebook.points or marking.out_of
    if abs(points - marking.out_of) > 0.005:
        notes.append(
            f"The gradebook's column is out of {points:g}, so marks out of {marking.out_of:g} are scaled to it."
        )
    if without := sum(not student.id for student in gradebook.roster.students):
        notes.append(f"The roster gives no university ID for {without} of the class, so theirs cannot be checked.")
    grades = {}
    for result in marking.results:
        student = result.student
        old = read_number(gradebook.grade(student))
        if result.grade is None:
            if old is not None:
                result.notes.append(("gradebook", f"The grade {old:g} was there already, and is left as it is."))
            continue
        grades[student] = round(result.grade * points / marking.out_of, 2)
        if grades[student] != result.grade:
            result.remarks.append(f"In the gradebook this is {number_text(grades[student])} out of {points:g}.")
        if old not in (None, grades[student], before["students"].get(student.key, {}).get("grade")):
            result.notes.append(("gradebook", f"{grades[student]:g} replaces {old:g}. To keep that, add an appeal."))
        if gradebook.detail(student, "gradecanbechanged").casefold() == "no":
            result.notes.append(("gradebook", "Moodle has locked this grade, and will ignore the new one."))
    return grades, notes


def _remembered(result: Result) -> State:
    return {"total": result.total, "status": result.status}


def _changes(marking: Marking, before: State) -> list[str] | None:
    """A line for each result that differs from the last run's, or None on a first run."""

    def shown(state: State) -> str:
        status = str(state.get("status", "not on the roster"))
        return status if state.get("total") is None else f"{number_text(state['total'])} ({status})"

    if not before["students"]:
        return None
    now = {result.student.key: (str(result.student), _remembered(result)) for result in marking.results}
    now |= {key: (key, {}) for key in before["students"] if key not in now}
    pairs = ((who, shown(before["students"].get(key, {})), shown(state)) for key, (who, state) in now.items())
    return [f"{who}: from {old} to {new}" for who, old, new in pairs if old != new]


def _marks_file(marking: Marking) -> bytes:
    labels = [item.label for item in marking.sheet.items]
    rows = [["id", "name", "total", "out_of", "status", "late", *labels, "file", "feedback", "notes"]]
    for result in marking.results:
        total = "" if result.total is None else number_text(result.total)
        start = [
            result.id,
            result.student.name,
            total,
            number_text(marking.out_of),
            result.status,
            "late" * result.late,
        ]
        parts = [number_text(part.marks) for part in result.scores] or [""] * len(labels)
        notes = [words.strip() for _, words in result.notes] + [str(e) for e in marking.overrides.of(result.student)]
        file = result.attempt.name if result.attempt else ""
        rows.append([*start, *parts, file, pages.feedback_name(result), " ".join(notes).strip()])
    return spreadsheet(rows)


def _summary(marking: Marking, changes: list[str] | None) -> list[str]:
    lines = [f"{marking.sheet.title}: {pages.head_count(marking)}"]
    lists = {
        title: [f"{r.student}: {' '.join(r.about(topic))}".strip(": ") for r in pages.noted(marking, topic)]
        for topic, title in TOPICS.items()
    }
    for title, entries in (lists | {"Changed since the last run": changes or []}).items():
        if entries:
            lines += ["", f"{title} ({len(entries)})", *(f"  {entry}" for entry in entries[:MOST_LINES])]
            lines += [f"  and {len(entries) - MOST_LINES} more: see the report"] * (len(entries) > MOST_LINES)
    return lines + ["", "No mark has changed since the last run."] * (changes == [])
