"""Marking a class, from Canvas's ZIP to feedback with solutions: ``python -m benchmarks.marking``."""

import base64
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import NamedTuple

from beamlib.classroom.rehearsal import rehearse
from beamlib.classroom.roster import read_roster
from beamlib.classroom.sheet import read_sheet
from beamlib.course import course_root
from benchmarks.timing import Ratio, ms

SHEET = course_root() / "exercises" / "assignments" / "practice-1.toml"
PICTURE = 100_000  # bytes of a student's own plot, added to each notebook


class Cost(NamedTuple):
    """Seconds by the clock, seconds of processor time, and peak memory. Windows reports only the first."""

    seconds: float
    busy: float
    megabytes: float

    def __str__(self) -> str:
        return f"{ms(self.seconds)} ({ms(self.busy)} busy), {self.megabytes:.0f} MB"


def measure(students: int = 300) -> list[Ratio]:
    """Time ``beamlib mark`` as a whole process, for this many students and for ten times as many."""
    few, many = _mark(students), _mark(10 * students)
    memory = Ratio(f"Marking {students}: memory, as a share of 500 MB", few.megabytes / 500, 1, True, str(few))
    return [
        Ratio(f"Marking {students}: time, as a share of 20 s", few.seconds / 20, 1, True, str(few)),
        *[memory] * bool(few.megabytes),
        Ratio("Marking ten times as many: processor time", many.busy / few.busy, 11, True, str(many)),
    ]


def _mark(students: int) -> Cost:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        roster, archive = _simulate(folder, students)
        command = [sys.executable, "-m", "beamlib", "mark", str(SHEET), str(archive), "--solutions"]
        command += ["--roster", str(roster), "--out", str(folder / "marked")]
        start, busy, megabytes = time.perf_counter(), 0.0, 0.0
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            if sys.platform != "win32":
                usage = os.wait4(process.pid, 0)[2]
                busy = usage.ru_utime + usage.ru_stime
                megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        seconds = time.perf_counter() - start
        with (folder / "marked" / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
    if len(rows) != students or sum(bool(row["total"]) for row in rows) < 0.8 * students:
        raise RuntimeError("The simulated class was not marked.")
    return Cost(seconds, busy or seconds, megabytes)


def _simulate(folder: Path, students: int) -> tuple[Path, Path]:
    roster, archive = folder / "canvas.csv", folder / "submissions.zip"
    rows = (f"Student {n},{n},{n:07},s{n},A," for n in range(1, students + 1))
    roster.write_text("\n".join(["Student,ID,SIS User ID,SIS Login ID,Section,Sheet (1)", *rows]), encoding="utf-8")
    rehearse(read_sheet(SHEET), read_roster(roster), folder / "work")
    plot = {"output_type": "display_data", "data": {"image/png": base64.b64encode(os.urandom(PICTURE)).decode()}}
    cell = json.dumps({"cell_type": "code", "source": "plot()", "outputs": [plot]}).encode()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for path in (folder / "work").glob("*.ipynb"):
            packed.writestr(path.name, path.read_bytes().replace(b'"cells": [', b'"cells": [' + cell + b",", 1))
    return roster, archive


if __name__ == "__main__":
    print(*measure(), sep="\n")
