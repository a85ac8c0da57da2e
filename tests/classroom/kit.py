"""A small class to mark. Right answers are worked out here, from the closed forms."""

import csv
import hashlib
import json
import math
import shutil
import zipfile
from pathlib import Path

from beamlib.classroom.hand_out import hand_out_cells, notebook
from beamlib.classroom.marking_round import mark
from beamlib.classroom.sheet import read_sheet
from beamlib.practice.records import cell_hash

DATA = Path(__file__).with_name("data")
IDS = ["0012345", "0012346", "0012347", "0012348", "0012349"]
ZOE, MING, SAM, OTHER_SAM, JURGEN = IDS
ROSTERS = sorted(path.name for path in (DATA / "rosters").iterdir())


def numbers(student):
    """A student's mass and stiffness in SI units, drawn as docs/assignments.md says that they are."""

    def lowest(name, values):
        words = f"autumn\nspring\n{student.lstrip('0')}\n{name}\n"
        return min(values, key=lambda value: hashlib.sha256(f"{words}{value}.0".encode()).hexdigest())

    return lowest("m", [2, 3, 5, 7, 11]), 1000 * lowest("k", [13, 17, 19, 23, 29, 31])


def hertz(student):
    m, k = numbers(student)
    return math.sqrt(k / m) / (2 * math.pi)


def right(student):
    """Answers worth 8, 4, 2, 3 and 3 marks."""
    f = hertz(student)
    return {"1a": (f, "Hz"), "1b": (1 / f, "s"), "1c": ("b",), "2a": ([48.0, 56 / 9],), "2b": (75, "mm")}


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def write_zip(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


class Course:
    """A folder with the sheet, its problems and the rosters, to which notebooks can be handed in."""

    def __init__(self, folder):
        self.folder, self.sheet, self.inbox, self.out = (folder / n for n in ("", "springs.toml", "in", "out"))
        for path in [DATA / "springs.toml", DATA / "spring_problems.py", *(DATA / "rosters").iterdir()]:
            shutil.copy(path, folder)
        self.inbox.mkdir()

    def notebook(self, student, changes=None):
        """A hand-out with right answers, but for the ``changes``, in which None leaves a part out."""
        sheet = read_sheet(self.sheet)
        cells = {cell["id"]: cell for cell in hand_out_cells(sheet)}
        for label, answer in (right(student) | (changes or {})).items():
            if answer is not None:
                source = f'sheet.answer("{label}", *{answer!r})'
                data = sheet.paper.record(student, cell_hash(source), label, *answer).bundle("Recorded.")
                output = {"output_type": "display_data", "metadata": {}, "data": data}
                cells[f"answer-{label}"].update(source=source, outputs=[output])
        return notebook(list(cells.values()))

    def hand_in(self, name, content, changes=None):
        """Hand in bytes, a notebook's JSON, or the work of the student with this ID."""
        path = self.inbox / name
        path.parent.mkdir(exist_ok=True, parents=True)
        content = self.notebook(content, changes) if isinstance(content, str) else content
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return path

    def mark(self, roster="plain.csv", source=None, overrides=None, **options):
        """Mark, and return the rows of marks.csv by ID."""
        if overrides is not None:
            self.out.mkdir(exist_ok=True)
            (self.out / "overrides.toml").write_text(overrides, encoding="utf-8")
        self.said = mark(self.sheet, source or self.inbox, self.folder / roster, self.out, **options)
        with (self.out / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            self.rows = list(csv.DictReader(file))
        return {row["id"]: row for row in self.rows}

    def one(self, content, changes=None, **options):
        """Mark one notebook as Zoë's, and return her row."""
        self.hand_in(f"{ZOE}.ipynb", content, changes)
        return self.mark(**options)[ZOE]

    def read(self, name):
        return (self.out / name).read_text(encoding="utf-8-sig")


def entry(kind, reason="Agreed", **fields):
    """One entry of an overrides file."""
    return "\n".join([f"[[{kind}]]", *(f"{k} = {json.dumps(v)}" for k, v in {**fields, "reason": reason}.items()), ""])


def outcome(row):
    return row["total"], row["status"]
