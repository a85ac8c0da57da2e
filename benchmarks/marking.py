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

from beamlib.classroom.rehearsal import rehearse
from beamlib.classroom.roster import read_roster
from beamlib.classroom.sheet import read_sheet
from beamlib.course import course_root
from benchmarks.timing import Ratio, ms

SHEET = course_root() / "exercises" / "assignments" / "practice-1.toml"
PICTURE = 100_000  # bytes of a student's own plot, added to each notebook


def measure(students: int = 300) -> list[Ratio]:
    """Time ``beamlib mark`` as a whole process, for this many students and for ten times as many."""
    seconds, megabytes = _mark(students)
    more_seconds, more_megabytes = _mark(10 * students)
    memory = [
        Ratio(f"Marking {students}: memory, as a share of 500 MB", megabytes / 500, 1, True, f"{megabytes:.0f} MB")
    ]
    more = f"{ms(more_seconds)}, {more_megabytes:.0f} MB"
    return [
        Ratio(f"Marking {students}: time, as a share of 20 s", seconds / 20, 1, True, ms(seconds)),
        *(memory if megabytes else []),
        Ratio("Marking ten times as many: time", more_seconds / seconds, 11, True, more),
    ]


def _mark(students: int) -> tuple[float, float]:
    """Seconds, and peak megabytes where the system reports them."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        roster, archive = _simulate(folder, students)
        command = [sys.executable, "-m", "beamlib", "mark", str(SHEET), str(archive), "--solutions"]
        command += ["--roster", str(roster), "--out", str(folder / "marked")]
        start, megabytes = time.perf_counter(), 0.0
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            if sys.platform != "win32":
                megabytes = os.wait4(process.pid, 0)[2].ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        seconds = time.perf_counter() - start
        with (folder / "marked" / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
    if len(rows) != students or sum(bool(row["total"]) for row in rows) < 0.8 * students:
        raise RuntimeError("The simulated class was not marked.")
    return seconds, megabytes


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
