"""The instructor's decisions, each with its reason. They live in a file, so that marking can be run again."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from beamlib.classroom.roster import Roster, Student
from beamlib.classroom.settings import Settings, read_settings
from beamlib.classroom.sheet import Sheet
from beamlib.classroom.text_files import number_text
from beamlib.practice.records import normal_id, normal_label

VERSION = 1
KEYS = {
    "extension": ("student", "until"),
    "attempt": ("student", "file"),
    "id": ("student", "typed"),
    "appeal": ("student", "part", "marks"),
    "reviewed": ("student",),
    "void": ("part",),
    "credit": ("part",),
}
TEMPLATE = Path(__file__).with_name("templates") / "overrides.toml"


@dataclass(frozen=True)
class Override:
    """One decision. Which fields it uses depends on its ``kind``: see ``KEYS``."""

    kind: str
    reason: str
    where: str
    student: Student | None = None
    part: str = ""  # a label such as "2b"
    marks: float = 0
    until: datetime | None = None
    file: str = ""
    typed: str = ""

    def __str__(self) -> str:
        action = {
            "extension": f"Extension until {self.until:%Y-%m-%d %H:%M}" if self.until else "Extension",
            "attempt": f"The file {self.file} counts",
            "id": f"Work done with the ID {self.typed} is accepted",
            "appeal": f"{'Part ' + self.part if self.part else 'The total'} is set to {number_text(self.marks)}",
            "reviewed": "Reviewed",
            "void": f"Part {self.part} is void",
            "credit": f"Part {self.part} is credited to all",
        }[self.kind]
        return f"{action}: {self.reason}"


@dataclass
class Overrides:
    """All the decisions, by student. Those for the whole class are under None."""

    by_student: dict[Student | None, list[Override]] = field(default_factory=lambda: defaultdict(list))

    def of(self, student: Student | None, kind: str = "") -> list[Override]:
        """One student's decisions, of one kind or all."""
        return [entry for entry in self.by_student.get(student, []) if kind in ("", entry.kind)]

    def every(self, kind: str = "") -> list[Override]:
        """Everybody's decisions, of one kind or all."""
        return [entry for student in self.by_student for entry in self.of(student, kind)]


def read_overrides(path: Path, sheet: Sheet, roster: Roster) -> Overrides:
    """Read an overrides file, and refuse an entry that names nobody, gives no reason or contradicts another."""
    settings = read_settings(path, "overrides file", VERSION)
    settings.allow("version", *KEYS)
    overrides = Overrides()
    seen: dict[tuple[object, ...], Override] = {}
    for kind, keys in KEYS.items():
        for table in settings.tables(kind):
            table.allow(*keys, "reason")
            entry = _entry(kind, table, sheet, roster)
            subject = (entry.student and kind, entry.student, entry.part, normal_id(entry.typed))
            if seen.setdefault(subject, entry) is not entry:
                table.fail(f"this decides the same thing as {seen[subject].where}. Keep one of the two.")
            overrides.by_student[entry.student].append(entry)
    void = {entry.part for entry in overrides.of(None, "void")}
    out_of = sum(item.marks for item in sheet.items if item.label not in void)
    if not out_of:
        settings.fail("every part that carries marks is void, so there is nothing to mark. Keep at least one.")
    for entry in overrides.every("appeal"):
        if entry.part in void:
            raise ValueError(f"{entry.where}: part {entry.part} is void, so it has no marks. Remove the appeal.")
        if entry.marks > out_of:
            raise ValueError(f"{entry.where}: marks = {entry.marks:g} is more than the sheet's {out_of:g}. Lower it.")
    return overrides


def _entry(kind: str, table: Settings, sheet: Sheet, roster: Roster) -> Override:
    student = None
    if "student" in KEYS[kind]:
        student = roster.find(table.text("student"))
        if student is None:
            table.fail(f"{table.text('student')!r} is not on the roster {roster.path}. Give an ID that is on it.")
    worth = {item.label: item.marks for item in sheet.items}
    part = table.text("part", "" if student else None)
    part = normal_label(part) or part
    if part and part not in worth:
        table.fail(f"the sheet has no part {part!r}. Use one of {', '.join(worth)}.")
    return Override(
        kind,
        table.text("reason", longest=2000),
        table.where,
        student,
        part,
        marks=table.number("marks", None, worth.get(part, sheet.total)) if kind == "appeal" else 0,
        until=table.moment("until"),
        file=table.text("file", longest=1000) if kind == "attempt" else "",
        typed=table.text("typed") if kind == "id" else "",
    )
