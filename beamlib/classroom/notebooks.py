"""Read the answers recorded in a saved notebook. Its code is only ever looked at, never run."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from beamlib.classroom.text_files import decode
from beamlib.practice.paper import Paper
from beamlib.practice.records import (
    ID_LABEL,
    NewerFormat,
    Record,
    cell_hash,
    joined,
    normal_id,
    normal_label,
    records_in,
)

MOST_CELLS = 5_000
# A call outside a comment, however badly typed. It is blank if it still has the hand-out's three dots, and no number.
CALL = re.compile(
    r"""^(?P<before>[^#\n]{0,200}?)\.answer ?\(\s*(?:label ?= ?)?["'“‘]?(?P<label>[\w(). ]{0,12})["'”’]?"""
    r"""(?P<blank>\s*,\s*\.\.\.\s*(?:,\s*["'](?:1/|[^\d"'])[^"'\n]*["']\s*)?\))?""",
    re.MULTILINE,
)
UNWRITTEN = re.compile(r"^ +return \.\.\.\s*$", re.MULTILINE)  # a function as the hand-out has it
NOT_RUN = "has not recorded its answer: it was not run, or was run too soon"
PAPER = re.compile(r"assignment\(\s*r'''(.*?)'''", re.DOTALL)
KINDS = {b"%PDF": "a PDF", b"PK\x03\x04": "an archive or an office document", b"<": "a web page"}


@dataclass(frozen=True)
class Answer:
    """The record that counts for one part, and the reasons to doubt that it is what the student meant."""

    record: Record
    doubts: list[str]


@dataclass
class Saved:
    """What a saved notebook holds."""

    records: list[tuple[Record, int]] = field(default_factory=list)  # each with the number of its cell
    faults: dict[int, str] = field(default_factory=dict)  # of the cells that hold records
    unrecorded: dict[str, str] = field(default_factory=dict)  # by label: why an answer in the code has no record
    damaged: list[str] = field(default_factory=list)
    paper: str = ""  # the text in the set-up cell
    was_run: bool = False

    def ids(self, seed: str) -> list[str]:
        """Each ID that an answer which counts was recorded with, and the one last entered."""
        entered = [r for r, _ in self.records if r.seed == seed and r.label == ID_LABEL][-1:]
        records = [answer.record for answer in self.answers(seed).values()] + entered
        return list({normal_id(record.id): record.id.strip() for record in records}.values())

    def answers(self, seed: str) -> dict[tuple[str, str], Answer]:
        """The latest answer to each (problem, part) of the sheet with this seed."""
        found: dict[tuple[str, str], list[tuple[Record, int]]] = defaultdict(list)
        for record, cell in self.records:
            if record.seed == seed and record.label != ID_LABEL:
                found[record.problem, record.part].append((record, cell))
        return {key: Answer(records[-1][0], self._doubts(records)) for key, records in found.items()}

    def lost(self, paper: Paper) -> list[str]:
        """The answers that cannot be given to any part: damaged records, and calls with no label of the hand-out's."""
        unknown = [why for label, why in self.unrecorded.items() if label not in paper.parts]
        return self.damaged + [f"{why} The sheet has no such part." for why in unknown]

    def why_empty(self) -> str:
        """Why there is no answer to mark."""
        others = [record for record, _ in self.records if record.label != ID_LABEL]
        if others:
            return f"Its answers are for another sheet: {others[-1].sheet!r}, with the seed {others[-1].seed!r}."
        if self.damaged:
            return self.damaged[0]
        if not self.was_run:
            return "It has no outputs: it was never run, or its outputs were cleared or not saved."
        raised = [doubt for doubt in self.unrecorded.values() if "error" in doubt]
        return " ".join(["It was run, but no answer was recorded.", *raised[:1]])

    def hand_out(self) -> Paper | None:
        """The sheet as the set-up cell has it, if that cell is still whole."""
        try:
            return Paper.from_text(self.paper)
        except NewerFormat:
            raise
        except ValueError:
            return None

    def _doubts(self, records: list[tuple[Record, int]]) -> list[str]:
        latest, cell = records[-1]
        doubts = [self.faults[cell]] if cell in self.faults else []
        if latest.label in self.unrecorded:
            doubts.append(f"Stale: {self.unrecorded[latest.label]} An older answer counts.")
        rivals = {r.typed: at for r, at in records if _gist(r) != _gist(latest)}
        if rivals:
            others = ", ".join(f"{typed} in cell {at}" for typed, at in list(rivals.items())[-3:])
            doubts.append(f"Conflict: the latest answer, in cell {cell}, counts; there is also {others}.")
        return doubts


def read_notebook(data: bytes) -> Saved:
    """Find the records in a notebook, oldest first. Raises ValueError with the cause if it is not a notebook."""
    saved = Saved()
    for number, cell in enumerate(_cells(data), 1):
        if isinstance(cell, dict):
            (_read_code if cell.get("cell_type") == "code" else _read_words)(saved, cell, number)
    saved.records.sort(key=lambda pair: pair[0].when)  # never by execution count, which a restart resets
    return saved


def _cells(data: bytes) -> list[Any]:
    for start, kind in KINDS.items():
        if data[:200].lstrip().startswith(start):
            raise ValueError(f"It is {kind}, not a notebook (.ipynb).")
    text = decode(data).content.strip()
    if not text.startswith("{"):
        raise ValueError("It is not a notebook (.ipynb)." if text else "It is empty.")
    try:
        cells = json.loads(text).get("cells")
    except (ValueError, RecursionError):
        raise ValueError("It is damaged or cut short: it is not valid JSON.") from None
    if not isinstance(cells, list):
        raise ValueError("It is not a notebook (.ipynb): it has no cells.")
    if len(cells) > MOST_CELLS:
        raise ValueError(f"It has {len(cells):,} cells, past the limit of {MOST_CELLS:,}.")
    return cells


def _read_words(saved: Saved, cell: dict[str, Any], number: int) -> None:
    """One stray key turns an answer's cell into Markdown. The instructions may show a call as an example."""
    source = "" if cell.get("id") == "title" else joined(cell.get("source"))
    for call in _answered(source):
        if call["before"] == "sheet":
            label = normal_label(call["label"])
            saved.unrecorded[label] = f"Cell {number}, which answers {label}, is not a code cell, so it cannot be run."


def _answered(source: str) -> list[re.Match[str]]:
    """The calls that hold an answer."""
    return [] if UNWRITTEN.search(source) else [call for call in CALL.finditer(source) if not call["blank"]]


def _read_code(saved: Saved, cell: dict[str, Any], number: int) -> None:
    source, outputs = joined(cell.get("source")), cell.get("outputs")
    outputs = [output for output in outputs if isinstance(output, dict)] if isinstance(outputs, list) else []
    saved.was_run |= bool(outputs)
    if found := PAPER.search(source):
        saved.paper = found[1]
    records = []
    for output in outputs:
        try:
            records += records_in(output)
        except NewerFormat:
            raise
        except ValueError:
            saved.damaged.append(f"The record of an answer in cell {number} is damaged.")
    saved.records += [(record, number) for record in records]
    raised = any(output.get("output_type") == "error" for output in outputs)
    if {record.cell for record in records} - {"", cell_hash(source)}:
        saved.faults[number] = f"Stale: cell {number} was edited after it was run. The answer from that run counts."
    elif raised:
        saved.faults[number] = f"Error: cell {number} stopped with an error after it recorded this answer."
    recorded = {record.label for record in records}
    for call in CALL.finditer(source) if raised else _answered(source):
        label = normal_label(call["label"])
        if label not in recorded and (raised or label[:1].isdigit()):  # otherwise it is a variable, as in a loop
            dots = re.match(r"\s*,\s*\.\.\.", source[call.end() :])
            what = "stopped with an error" if raised else "still has its three dots" if dots else NOT_RUN
            saved.unrecorded[label] = f"Cell {number}, which answers {label or 'no part'}, {what}."


def _gist(record: Record) -> object:
    return record.values or "".join(record.typed.split()).casefold()
