"""Put marks into the gradebook that the roster came from, and change nothing else in it."""

import re
from dataclasses import dataclass, replace

from beamlib.classroom.roster import NAMES, Roster, Student, heading
from beamlib.classroom.text_files import Row, as_text, join_rows, number_text

EXCUSED = ("ex", "excused", "exempt")
# The heading of an assignment's column. Blackboard's running totals say "up to", and so do not match.
TITLES = {
    "Canvas": re.compile(r"(?P<title>.*?)\s*\(\d+\)", re.DOTALL),
    "Blackboard": re.compile(r"(?P<title>.*?)\s*(\[Total Pts:\s*(?P<points>[\d.,]+)[^]]*\])?\s*\|\d+", re.IGNORECASE),
}
ANY_TITLE = re.compile("(?P<title>.+)")
STUDENTS_WORDS = [*NAMES["name"].split(), *NAMES["first"].split(), *NAMES["last"].split(), "onlinetext"]


@dataclass(frozen=True)
class Gradebook:
    """A roster, and the column of it that takes this sheet's marks."""

    roster: Roster
    column: int
    title: str  # the column's heading

    def is_called(self, name: str) -> bool:
        """Whether the column has this name, with or without what the course system adds to it."""
        found = TITLES.get(self.roster.system, ANY_TITLE).fullmatch(self.title)
        return found is not None and _spelt(name) in (_spelt(found["title"]), _spelt(self.title))

    def grade(self, student: Student) -> str:
        """What the column holds for this student now."""
        return self.roster.rows[student.row][self.column]

    def excused(self, student: Student) -> bool:
        """Whether the gradebook excuses the student from this sheet."""
        return self.grade(student).casefold() in EXCUSED

    def detail(self, student: Student, name: str) -> str:
        """Another cell of the student's row, such as Moodle's "status"."""
        return self.roster.rows[student.row][self.roster.column(name)]

    @property
    def points(self) -> float | None:
        """What the course system has the column out of, if it says."""
        roster = self.roster
        if roster.system == "Moodle":
            return next(filter(None, (read_number(self.detail(s, "maximumgrade")) for s in roster.students)), None)
        if roster.system == "Blackboard":
            found = TITLES["Blackboard"].fullmatch(self.title)
            return read_number(found["points"] or "") if found else None
        rows = (row for row in roster.rows if "pointspossible" in heading("".join(row.raw)))
        return next((read_number(row[self.column]) for row in rows), None)

    def filled(self, grades: dict[Student, float]) -> bytes:
        """The file with these grades in it, in its own encoding, separator, quoting and decimals."""
        roster, separator = self.roster, self.roster.separator
        rows = [replace(row, raw=list(row.raw)) for row in roster.rows]
        if rows[roster.header][self.column] != self.title:
            rows[roster.header].put(self.column, as_text(self.title), separator)
        decimal = _decimal_sign(roster)
        words = {column for name in STUDENTS_WORDS if (column := roster.column(name)) is not None}
        for student in roster.students:
            row = rows[student.row]
            if student in grades:
                grade = f"{grades[student]:.2f}" if roster.system != "plain" else number_text(grades[student])
                row.put(self.column, grade.replace(".", decimal), separator)
            elif roster.system == "plain" and self.column >= len(row.raw):
                row.put(self.column, "", separator)
            for column in words:
                if len(row[column]) > 1 and as_text(row[column]) != row[column]:
                    row.put(column, as_text(row[column]), separator)
        return roster.text.encode(join_rows(rows, separator))


def read_number(cell: str) -> float | None:
    """A grade with a decimal point or comma, or None for anything else."""
    return float(cell.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d+)?", cell) else None


def open_gradebook(roster: Roster, title: str, wanted: str = "", used_before: str = "") -> Gradebook:
    """Choose the column: the one ``wanted``, or named as the sheet is, or ``used_before``, or the only empty one."""
    top = roster.rows[roster.header]
    if roster.system == "Moodle":
        column = roster.column("grade") or 0
        return Gradebook(roster, column, top[column])
    titles = [i for i in range(len(top.raw)) if TITLES.get(roster.system, ANY_TITLE).fullmatch(top[i])]
    for name in [wanted] if wanted else [title, used_before]:
        named = [i for i in titles if name and Gradebook(roster, i, top[i]).is_called(name)]
        if len(named) == 1 and not _says_who(top, named[0]):
            return Gradebook(roster, named[0], top[named[0]])
    if roster.system == "plain":
        return Gradebook(roster, max(len(row.raw) for row in roster.rows[roster.header :]), wanted or title)
    empty = [i for i in titles if all(read_number(roster.rows[s.row][i]) is None for s in roster.students)]
    if len(empty) == 1 and not wanted:
        return Gradebook(roster, empty[0], top[empty[0]])
    if not titles:
        raise ValueError(
            f"The gradebook {roster.path} has no assignment's column. "
            f"Make the assignment in {roster.system}, and export the gradebook again."
        )
    raise ValueError(
        f"The gradebook {roster.path} has no single column called {wanted or title!r}. "
        f"Choose one with --column: {', '.join(repr(top[i]) for i in titles)}."
    )


def _spelt(title: str) -> str:
    """A title without its case, spaces or punctuation, except that "Sheet 1.1" is not "Sheet 11"."""
    return heading(re.sub(r"(?<=\d)[\W_]+(?=\d)", "to", title))


def _says_who(top: Row, column: int) -> bool:
    return any(heading(top[column]) in names.split() for names in NAMES.values())


def _decimal_sign(roster: Roster) -> str:
    """The sign that the file's own numbers use. Without any, a semicolon between cells implies a comma."""
    for row in roster.rows[roster.header + 1 :]:
        for column in range(len(row.raw)):
            if found := re.fullmatch(r"\d+([.,])\d\d?", row[column]):
                return found[1]
    return "," if roster.separator == ";" else "."
