"""Decide each student's result: which attempt counts, whether to trust it, and what the overrides make of it."""

import re
from collections import defaultdict
from contextlib import suppress
from datetime import datetime

from tqdm import tqdm

from beamlib.classroom.gradebook import Gradebook
from beamlib.classroom.overrides import Overrides
from beamlib.classroom.results import Result
from beamlib.classroom.roster import Student
from beamlib.classroom.scoring import score
from beamlib.classroom.sheet import Sheet
from beamlib.classroom.submissions import Attempt, sort_attempts
from beamlib.classroom.text_files import number_text
from beamlib.practice.records import normal_id

MOODLE_TIMES = ("%A, %d %B %Y, %I:%M %p", "%A, %d %B %Y, %H:%M", "%A, %B %d, %Y, %I:%M %p")


class Marking:
    """A whole class's results. ``strays`` are those of files that belong to nobody on the roster."""

    def __init__(self, sheet: Sheet, gradebook: Gradebook, overrides: Overrides, attempts: list[Attempt]) -> None:
        self.sheet, self.gradebook, self.overrides = sheet, gradebook, overrides
        self.void = {entry.part for entry in overrides.of(None, "void")}
        self.out_of = round(sum(item.marks for item in sheet.items if item.label not in self.void), 2)
        owned, strays = sort_attempts(attempts, gradebook.roster, overrides)
        self.results = [self._choose(student, owned.get(student, [])) for student in gradebook.roster.students]
        self._users: dict[str, list[Student]] = defaultdict(list)  # who worked with each ID, without leave to
        for result in self.results:
            for typed in self._unexplained(result):
                self._users[normal_id(typed)].append(result.student)
        for result in tqdm(self.results, "Marking", unit=" students", leave=False):
            self._mark(result)
        with_files = {a.origin.stranger for a in strays if not a.origin.receipt}
        self.strays = [self._stray(a) for a in strays if not (a.origin.receipt and a.origin.stranger in with_files)]

    def _choose(self, student: Student, attempts: list[Attempt]) -> Result:
        """The attempt that the instructor chose, or else the last one that can be read."""
        result = Result(student)
        attempts = [attempt for attempt in attempts if not attempt.origin.receipt] or attempts
        if not attempts:
            return result
        chosen = [attempt for attempt in attempts if attempt.chosen]
        readable = [attempt for attempt in attempts if not attempt.cause]
        notebooks = [attempt for attempt in attempts if attempt.name.lower().endswith(".ipynb")]
        counted = result.attempt = (chosen or readable or notebooks or attempts)[-1]
        for other in attempts:
            if other is not counted:
                in_time = ", which was on time" * (self._is_late(counted) and not self._is_late(other))
                result.notes.append(
                    ("attempts", f"{counted.name} counts, and not {other.name}{in_time}. {other.cause}")
                )
        if not chosen and not counted.cause:
            if any(other.cause and other.origin.order >= counted.origin.order for other in notebooks):
                result.notes.append(("review", "Their latest notebook may be one that cannot be read."))
            given = {key for other in readable for key in other.answers} - counted.answers.keys()
            if labels := [item.label for item in self.sheet.items if item.key in given]:
                result.notes.append(("review", f"Only a file that does not count answers {', '.join(labels)}."))
            if len(readable) > 1 and not all(attempt.origin.student for attempt in readable):
                result.notes.append(("held", "Several files have this ID inside, and their names do not say whose."))
        return result

    def _mark(self, result: Result) -> None:
        student, attempt = result.student, result.attempt
        if attempt and not attempt.cause:
            self._add_up(result, attempt)
            self._check_lateness(result, attempt)
            result.notes += [("held", reason) for reason in self._id_troubles(result)]
            if any(part.other_numbers for part in result.scores):
                result.notes.append(("held", "It was answered with other numbers than the sheet now gives its ID."))
            result.notes += [("review", f"{s.item.label}: {doubt}") for s in result.scores for doubt in s.doubts]
            result.notes += [("review", words) for words in attempt.lost]
            if self.gradebook.detail(student, "status").casefold().startswith("draft"):
                result.notes.append(("review", "Moodle has this as a draft, which was never submitted."))
            if not result.total:
                result.notes.append(("review", "No answer earned a mark."))
        elif attempt:
            result.status = "unreadable"
            result.notes.append(("unreadable", f"{attempt.name}: {attempt.cause}"))
            result.remarks.append(f"Your file could not be marked. {attempt.cause}")
        self._settle(result)
        if self.gradebook.excused(student):
            earned = "" if result.total is None else f" Their work would earn {number_text(result.total)}."
            result.status, result.total, result.notes = "excused", None, [("gradebook", f"Excused.{earned}")]
        if result.status == "missing":
            said = f"{self.gradebook.detail(student, 'status')} {self.gradebook.grade(student)}".strip().casefold()
            expected = said.startswith(("submitted", "needs grading"))
            result.notes.append(("missing", "The gradebook says that they handed in: download again." * expected))

    def _add_up(self, result: Result, attempt: Attempt) -> None:
        result.scores = score(self.sheet, attempt)
        parts = {part.item.label: part for part in result.scores}
        for entry in self.overrides.of(None) + self.overrides.of(result.student, "appeal"):
            if part := parts.get(entry.part):
                part.marks = {"void": 0, "credit": part.item.marks, "appeal": entry.marks}[entry.kind]
                part.decision, part.doubts = str(entry), []
        result.total = round(sum(part.marks for part in result.scores), 2)

    def _settle(self, result: Result) -> None:
        """Give the status, after the instructor's decisions on this student."""
        entries = self.overrides.of(result.student)
        totals = [entry.marks for entry in entries if entry.kind == "appeal" and not entry.part]
        result.remarks += [str(entry) for entry in entries if not entry.part]
        if totals or (result.scores and self.overrides.of(result.student, "reviewed")):
            result.total = totals[0] if totals else result.total
            result.notes = [note for note in result.notes if note[0] not in ("held", "review", "unreadable")]
        if result.total is not None:
            result.status = "held" if result.about("held") else "review" if result.about("review") else "marked"
        elif any(entry.part for entry in entries):
            result.notes.append(("review", "The appeal on a part has no marked work to change. Set the total instead."))

    def _is_late(self, attempt: Attempt) -> bool:
        """Whether the file's name shows it to be late."""
        time, due = attempt.origin.time, self.sheet.due
        return time > due if time and due else attempt.origin.late

    def _check_lateness(self, result: Result, attempt: Attempt) -> None:
        """Only the course system's clock is believed: a student's own can say anything."""
        time, result.late = attempt.origin.time, self._is_late(attempt)
        if self.gradebook.roster.system == "Moodle":
            time = _moodle_time(self.gradebook.detail(result.student, "lastmodifiedsubmission"))
            result.late = bool(re.search(r"\blate\b", self.gradebook.detail(result.student, "status"), re.IGNORECASE))
        if not result.late:
            return
        words = f"Handed in late, on {time:%Y-%m-%d at %H:%M}." if time else "Handed in late."
        extensions = self.overrides.of(result.student, "extension")
        if extensions and not (time and extensions[0].until and time > extensions[0].until):
            result.late = False
            words += " An extension covers it." if time else " It is taken to be within the extension."
        elif self.sheet.late_penalty and result.total:
            words += f" {self.sheet.late_penalty * 100:g}% of {number_text(result.total)} is taken off."
            result.total = round(result.total * (1 - self.sheet.late_penalty), 2)
        result.notes.append(("late", words))
        result.remarks.append(words)

    def _unexplained(self, result: Result) -> list[str]:
        """The IDs in a student's notebook that no override has accepted."""
        accepted = {normal_id(entry.typed) for entry in self.overrides.of(result.student, "id")}
        ids = result.attempt.ids if result.attempt and not result.attempt.cause else []
        return [typed for typed in ids if normal_id(typed) not in accepted]

    def _id_troubles(self, result: Result) -> list[str]:
        student, ids = result.student, self._unexplained(result)
        troubles = [f"It mixes the IDs {' and '.join(ids)}."] if len(ids) > 1 else []
        for typed in ids:
            owner = self.gradebook.roster.by_id.get(normal_id(typed))
            others = [str(user) for user in self._users[normal_id(typed)] if user != student]
            if owner != student and (owner or student.id):
                whose = f"belongs to {owner.name or 'another student'}" if owner else "is not on the roster"
                troubles.append(f"The ID inside is {typed}, which {whose}.")
            elif others:
                troubles.append(f"The ID {typed} is shared: it is also in the work of {', '.join(others[:5])}.")
        return troubles

    def _stray(self, attempt: Attempt) -> Result:
        result = Result(Student("", attempt.origin.stranger), "stray", attempt=attempt)
        words = attempt.cause
        if not attempt.cause:
            self._add_up(result, attempt)
            words = f"The ID inside is {' and '.join(attempt.ids)}. It would earn {number_text(result.total or 0)}."
        result.notes.append(("stray", f"{attempt.name}: {words}"))
        return result


def _moodle_time(words: str) -> datetime | None:
    for form in MOODLE_TIMES:
        with suppress(ValueError):
            return datetime.strptime(words, form)
    return None
