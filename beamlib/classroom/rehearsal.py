"""``beamlib rehearse``: a simulated class's submissions, named as the roster's course system would name them."""

import random
import re
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from tqdm import tqdm

from beamlib.classroom.hand_out import Cell, hand_out_cells, notebook
from beamlib.classroom.output import Folder, read_state, safe_name, write_state
from beamlib.classroom.roster import Roster, Student
from beamlib.classroom.sheet import Item, Sheet
from beamlib.practice import units
from beamlib.practice.records import cell_hash
from beamlib.practice.variant import Variant

VERSION = 1
STATE = ".rehearsal.json"
# The first students on the roster get one kind each, in this order. The rest are drawn with these weights.
KINDS = {
    "right": 25,
    "mistaken": 50,
    "partial": 12,
    "damaged": 1,
    "stale": 2,
    "late": 3,
    "twice": 2,
    "mistyped ID": 1,
    "cleared": 1,
    "absent": 3,
}
CALL_OF_A_FUNCTION = "# A simulated function: only its values are recorded."


def rehearse(sheet: Sheet, roster: Roster, out: Path) -> dict[Student, str]:
    """Write the submissions into ``out``, and return the kind of work that each student was given."""
    if out.is_dir() and not (out / STATE).exists() and any(not file.name.startswith(".") for file in out.iterdir()):
        raise ValueError(f"{out} already holds files, and simulated work must not mix with them. Choose another --out.")
    folder = Folder(out, read_state(out / STATE, VERSION, "files")["files"], ".kept")
    blank, kinds = hand_out_cells(sheet), {}
    blank[0]["source"] = f"*Simulated work, for a rehearsal.*\n\n{blank[0]['source']}"
    for index, student in enumerate(tqdm(roster.students, "Rehearsing", unit=" students", leave=False)):
        chance = random.Random(f"{sheet.seed} {index}")
        kind = list(KINDS)[index] if index < len(KINDS) else chance.choices(list(KINDS), list(KINDS.values()))[0]
        kinds[student] = kind
        typed = (student.id or f"9{index:06}") + "x" * (kind == "mistyped ID")
        for attempt, work in enumerate({"absent": [], "twice": ["partial", "right"]}.get(kind, [kind])):
            data = notebook(_answered(sheet, blank, typed, work, chance, attempt))
            name = _file_name(sheet, roster, student, attempt, late=kind == "late")
            folder.write(name, data[: len(data) // 2] if kind == "damaged" else data)
    folder.remove_stale(keep=set())
    write_state(out / STATE, VERSION, files=folder.written)
    return kinds


def _answered(sheet: Sheet, blank: list[Cell], typed: str, kind: str, chance: random.Random, hour: int) -> list[Cell]:
    cells = {cell["id"]: dict(cell) for cell in blank}

    def run(name: str, source: str, *answer: Any) -> None:
        record = sheet.paper.record(typed, cell_hash(source), *answer)
        record = replace(record, time=f"{_due(sheet) - timedelta(hours=9 - hour):%Y-%m-%dT%H:%M:%S}+00:00")
        output = {"output_type": "display_data", "metadata": {}, "data": record.bundle("Recorded (simulated).")}
        cells[name].update(source=source, execution_count=1, outputs=[] if kind == "cleared" else [output])

    run("id", f"sheet.student({typed!r})")
    items = sheet.items[: (len(sheet.items) + 1) // 2] if kind == "partial" else sheet.items
    slip = chance.choice(items) if kind == "mistaken" else None
    earlier: dict[str, dict[str, float]] = {}
    for item in items:
        errs = item is slip or (slip is not None and chance.random() < 0.25)
        value = _answer(sheet, item, typed, errs, earlier.setdefault(item.problem.id, {}), chance)
        unit = item.part.unit if isinstance(value, float) else ""
        value = float(f"{units.from_si(value, unit):.10g}") if isinstance(value, float) else value
        call = f'sheet.answer("{item.label}", {value!r}{f", {unit!r}" if unit else ""})'
        run(f"answer-{item.label}", CALL_OF_A_FUNCTION if isinstance(value, list) else call, item.label, value, unit)
    if kind == "stale":
        cells[f"answer-{items[0].label}"]["source"] += "  # edited after it was run"
    return list(cells.values())


def _answer(sheet: Sheet, item: Item, typed: str, errs: bool, earlier: dict[str, float], chance: random.Random) -> Any:
    """A right answer, one that follows from ``earlier`` wrong ones, or if the student ``errs``, a mistake."""
    variant, name = sheet.solved(item, sheet.givens(item, typed)), item.part.name
    right = variant.answer(name)
    if errs:
        wrongs = [wrong for _, wrong in variant.mistakes(name) if wrong == wrong]  # NaN: it leads to no answer
        if isinstance(right, list):
            wrongs.append([2 * value + 1 for value in right])
        elif isinstance(right, float):
            wrongs += [right / 1000, right * 1.7]
        wrong = chance.choices(wrongs, [0.5**rank for rank in range(len(wrongs))])[0]
        if isinstance(wrong, float):
            earlier[name] = wrong
        return wrong
    if item.part.kind == "number" and earlier.keys() & set(item.problem.needs(name)):
        try:
            return Variant(item.problem, variant.givens, earlier).answer(name)
        except (ArithmeticError, TypeError, ValueError):
            return right
    return right


def _due(sheet: Sheet) -> datetime:
    return sheet.due or datetime(2030, 1, 1, 17)


def _file_name(sheet: Sheet, roster: Roster, student: Student, attempt: int, late: bool) -> str:
    own = safe_name(f"{sheet.path.stem}{'-2' * attempt}") + ".ipynb"
    account = re.sub(r'[\\/:*?"<>|]', "-", student.account)
    if roster.system == "Canvas":
        name = re.sub("[^a-z]", "", student.name.lower())[:40]
        return f"{name or 'student'}{'_LATE' * late}_{account}_{10 * student.row + attempt + 5000}_{own}"
    if roster.system == "Moodle":
        name = re.sub(r"[^\w '-]", "", student.name)[:40]
        return f"{name or 'Participant'}_{account}_assignsubmission_file/{own}"
    if roster.system == "Blackboard":
        time = _due(sheet) + timedelta(hours=5 if late else attempt - 8)
        return f"Sheet_{account}_attempt_{time:%Y-%m-%d-%H-%M-%S}_{own}"
    return f"{safe_name(student.id)}/{own}"
