"""Who is in the class, from a course system's gradebook or a plain list."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from beamlib.classroom.text_files import Row, Text, read_text, split_rows
from beamlib.practice.records import normal_id

MOST_STUDENTS = 20_000
HEADER_WITHIN = 30  # lines
WORD = re.compile(r"(?<![^\s(])[^\W\d_]{3,}(?![^\s:.,)])")

# Each kind of column and its headings, best first, as ``heading`` spells them.
NAMES = {
    "id": "sisuserid studentid idnumber studentnumber studentno universityid matriculationnumber candidatenumber id",
    "name": "fullname name studentname student",
    "first": "firstname givenname forename",
    "last": "lastname surname familyname",
    "login": "sisloginid username login",
    "email": "emailaddress email",
}
# The headings that mark each course system's file. The first is the column that its submissions are named by.
SYSTEMS = {
    "Canvas": ("id", "student", "section"),
    "Moodle": ("identifier", "grade"),
    "Blackboard": ("username", "lastname"),
}


@dataclass(frozen=True)
class Student:
    """One student. ``id`` is the university's ID, and is empty if the roster does not give it."""

    id: str
    name: str
    account: str = ""  # what the course system calls them in its file names
    login: str = ""
    email: str = ""
    row: int = -1  # in Roster.rows; -1 for someone who handed in but is not on the roster

    @property
    def key(self) -> str:
        """What we call them in overrides and file names."""
        return self.id or self.login or self.email or self.account

    def __str__(self) -> str:
        return f"{self.key} {self.name}".strip()


@dataclass(frozen=True)
class Roster:
    """The class, and the table that it was read from."""

    path: Path
    system: str  # "Canvas", "Moodle", "Blackboard" or "plain"
    students: list[Student]
    text: Text
    separator: str
    rows: list[Row]
    header: int
    notes: list[str]  # for the instructor, on lines that were passed over

    def column(self, *names: str) -> int | None:
        """The first column with one of these headings."""
        return _column(self.rows[self.header], *names)

    @cached_property
    def by_id(self) -> dict[str, Student]:
        """The students by their normalised university ID."""
        return {normal_id(s.id): s for s in self.students if s.id}

    @cached_property
    def by_account(self) -> dict[str, Student]:
        """The students by the course system's name for them."""
        return {s.account.casefold(): s for s in self.students if s.account}

    @cached_property
    def by_login(self) -> dict[str, Student]:
        """The students by their login or e-mail address."""
        return {word.casefold(): s for s in self.students for word in (s.login, s.email) if word}

    def find(self, word: str) -> Student | None:
        """The student with this university ID, login or e-mail address, or this ``key``."""
        plain = word.strip().casefold()
        by_account = self.by_account.get(plain)
        keyed = by_account if by_account and by_account.key == by_account.account else None
        return self.by_id.get(normal_id(word)) or self.by_login.get(plain) or keyed


def heading(text: str) -> str:
    """A heading without its case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def read_roster(path: Path) -> Roster:
    """Read a Canvas, Moodle or Blackboard gradebook, or any table with a column of IDs."""
    text = read_text(path, "roster")
    separator, header, system = _find_header(path, text.content)
    rows = split_rows(text.content, separator)
    students = list(_students(path, rows, header, system))
    footer = _footer(students) if system == "plain" else []
    students = students[: len(students) - len(footer)]
    notes = [
        f"Line {rows[s.row].line} of the roster, {s.id!r:.60}, is taken for a footer, not a student." for s in footer
    ]
    if not students:
        raise ValueError(f"The roster {path} has headings but no students. Export it again with the class in it.")
    if len(students) > MOST_STUDENTS:
        raise ValueError(f"The roster {path} is past the limit of {MOST_STUDENTS:,} students. Split the class.")
    seen: dict[str, Student] = {}
    for student in students:
        other = seen.setdefault(normal_id(student.key), student)
        if other is not student:
            lines = f"lines {rows[other.row].line} and {rows[student.row].line}"
            raise ValueError(f"The roster {path} has the ID {student.key} twice, on {lines}. Remove one.")
    return Roster(path, system, students, text, separator, rows, header, notes)


def _column(header: Row, *names: str) -> int | None:
    headings = [heading(header[i]) for i in range(len(header.raw))]
    return next((headings.index(name) for name in names if name in headings), None)


def _system(row: Row) -> str | None:
    headings = {heading(row[i]) for i in range(len(row.raw))}
    if headings >= {"id", "student"} and headings & {"sisuserid", "sisloginid"}:
        return "Canvas"
    system = next((name for name, marks in SYSTEMS.items() if headings.issuperset(marks)), None)
    if system == "Canvas" and not re.search(r"\(\d+\)", "".join(row.raw)):  # it has no assignment, so is a plain list
        system = None
    if system == "Blackboard" and not headings & {"studentid", "availability"} and "|" not in "".join(row.raw):
        system = None
    return system or ("plain" if headings.intersection(NAMES["id"].split()) else None)


def _find_header(path: Path, content: str) -> tuple[str, int, str]:
    """The separator, and the widest row of headings near the top."""
    found = [
        (sum(map(bool, row.raw)), -index, separator, system)
        for separator in ",;\t|"
        for index, row in enumerate(split_rows(content[:200_000], separator)[:HEADER_WITHIN])
        if (system := _system(row))
    ]
    if not found:
        raise ValueError(
            f"The roster {path} has no column of student IDs in its first {HEADER_WITHIN} lines. Head that column "
            '"id" or "Student ID", or use the gradebook as Canvas, Moodle or Blackboard exports it, in English.'
        )
    _, index, separator, system = max(found, key=lambda candidate: candidate[:2])
    return separator, -index, system


def _students(path: Path, rows: list[Row], header: int, system: str) -> Iterator[Student]:
    top = rows[header]
    at = {kind: _column(top, *names.split()) for kind, names in NAMES.items()}
    account_at = _column(top, SYSTEMS[system][0]) if system in SYSTEMS else None
    if at["id"] == account_at:  # Canvas's "ID" is its own number, not the university's
        at["id"] = None
    for index, row in enumerate(rows[header + 1 :], header + 1):
        name = row[at["name"]] or f"{row[at['first']]} {row[at['last']]}".strip()
        account = row[account_at].rpartition(" ")[2] if system == "Moodle" else row[account_at]
        number = re.sub(r"""^(?:="(.*)"|'(.*))$""", r"\1\2", row[at["id"]])  # as spreadsheets guard leading zeros
        if _is_no_student(system, number, name, account, row[at["login"]] + row[at["email"]]) or row.raw == top.raw:
            continue
        where = f"Line {row.line} of the roster {path}"
        if not (number or account):
            raise ValueError(f"{where} has no ID for {name!r:.60}. Fill it in, or remove the line.")
        if re.fullmatch(r"\d[.,]\d+[eE]\+\d+|\d+[.,]0+|\d{1,3}(,\d{3})+", number):
            raise ValueError(f"{where} has the ID {number}, which a spreadsheet took for a number. Export it again.")
        yield Student(number, name, account, row[at["login"]], row[at["email"]], index)


def _footer(students: list[Student]) -> list[Student]:
    """The last rows, if they have words such as "Total: 5" where every row above has an ID with a digit and no word."""
    start = next((index for index, student in enumerate(students) if WORD.search(student.id)), 0)
    numbered = all(re.search(r"\d", student.id) for student in students[:start])
    last = students[start:]
    return last if start and numbered and all(WORD.search(s.id) and not (s.login or s.email) for s in last) else []


def _is_no_student(system: str, number: str, name: str, account: str, contact: str) -> bool:
    """Empty rows and footers, Canvas's rows of settings and its test student, and Blackboard's preview user."""
    if system == "Canvas" and not number:
        return not account or heading(name) in ("studenttest", "teststudent")
    if system == "Moodle" and not (number or name or account.isdigit()):
        return True
    return not heading(number + name + account + contact) or account.casefold().endswith("_previewuser")
