"""The hand-out: one notebook for the whole class, in plain Markdown, with no answers in it."""

import json
from itertools import groupby
from pathlib import Path
from typing import Any

from beamlib import syllabus
from beamlib.classroom.issued import issue, issued_path
from beamlib.classroom.output import fingerprint
from beamlib.classroom.sheet import Item, Sheet
from beamlib.course import course_root
from beamlib.files import write_whole
from beamlib.practice.paper import Data, fill, marks_text
from beamlib.practice.text import PLACE

Cell = dict[str, Any]
TRIALS = 10  # made-up IDs for which every part is solved before the hand-out is written

HOW = """\
1. Run the folded set-up cell below. Type your student ID in the cell after it, and run all cells. The problems \
appear, with your own numbers.
2. Put each answer in place of the three dots, and run its cell. Give a number or a Python expression, to four \
significant figures or more, in any unit of the right kind. Add cells for your working wherever you like.
3. The notebook records each answer below its cell, but does not say whether it is right. Your latest answer counts."""
HAND_IN = """\
## Before you hand in

1. Restart the kernel and run all cells, so that every answer follows from your working as it now stands.
2. Read the table below, and **save**. Do not clear the outputs: your answers are in them. In Colab, switch off \
"Omit code cell output when saving this notebook" in the notebook's settings.
3. Hand in the `.ipynb` file itself, not a PDF. In Colab, download it from the File menu.

To see the saved file as the marker will, run `beamlib check FILE` in a terminal, or `!beamlib check FILE` in a cell, \
with this notebook's file name for `FILE`. In Colab, upload the file that you downloaded first."""


def write_hand_out(sheet: Sheet, out: Path) -> tuple[Path, list[str]]:
    """Write the hand-out into ``out``, and return its path and any notes for the instructor."""
    for trial in range(TRIALS):
        for item in sheet.items:
            sheet.solved(item, sheet.givens(item, f"trial {trial}"))
    path = out / f"{sheet.path.stem}.ipynb"
    if path.exists() and not _is_untouched(path):
        raise ValueError(f"{path} has been answered or edited, so it is left alone. Move it, or choose another --out.")
    cells = hand_out_cells(sheet)
    write_whole(path, notebook(cells, beamlib={"written": _fingerprint(cells)}))
    try:
        issue(sheet.path, sheet.paper)
    except OSError:
        return path, [f"{issued_path(sheet.path)} cannot be written. Copy the sheet to a folder of your own."]
    return path, []


def hand_out_cells(sheet: Sheet) -> list[Cell]:
    """The cells, from the title to the last check. A cell's id is ``answer-2b`` if it is that part's."""
    due = f" Due {sheet.due:%A} {sheet.due.day} {sheet.due:%B %Y, %H:%M}." if sheet.due else ""
    opening = filter(None, [f"# {sheet.title}", f"{marks_text(sheet.total)}.{due}", sheet.instructions, HOW])
    install = syllabus.read(course_root()).install_cell
    set_up = (
        f"# @title Set-up: run this cell, and do not change it\n{install}\n\n"
        f"import numpy as np\n\nimport beamlib as bl\n\nsheet = bl.assignment(r'''{sheet.paper.to_text()}''')"
    )
    cells = [
        _markdown("title", "\n\n".join(opening)),
        _code("set-up", set_up, jupyter={"source_hidden": True}, cellView="form"),
        _code("id", 'sheet.student("")  # your student ID, between the quotes'),
    ]
    for number, problem in enumerate(sheet.paper.problems, 1):
        items = [item for item in sheet.items if item.problem.id == problem["id"]]
        heading = f"## {number}. {problem['title']} ({marks_text(sum(item.marks for item in items))})"
        cells.append(_markdown(f"problem-{number}", heading + _intro(sheet, number)))
        cells.append(_words(str(number), problem["statement"], problem))
        for item in items:
            cells.append(_words(item.label, sheet.paper.question(item.label), problem))
            cells.append(_code(f"answer-{item.label}", _answer_source(item)))
    return [*cells, _markdown("hand-in", HAND_IN), _code("summary", "sheet.summary()")]


def omissions(sheet: Sheet) -> list[str]:
    """What a student may need and the hand-out does not show, for the instructor to check."""
    notes, paper = [], sheet.paper
    for problem, group in groupby(sheet.items, lambda item: item.problem):
        items = list(group)
        words = " ".join([problem.statement, *(paper.question(item.label) for item in items)])
        unseen = problem.givens.keys() - {place[1] for place in PLACE.finditer(words)}
        for item in items:
            if needed := sorted(unseen & problem.uses(item.part.name)):
                notes.append(
                    f"Part {item.label} is worked from {' and '.join(needed)}, which the hand-out never shows. "
                    f"Set the part that does, or put <<{needed[0]}>> into the problem's words."
                )
        if problem.figure:
            notes.append(f"The hand-out leaves out the figure of {problem.id}. Check that its words are enough.")
    return notes


def notebook(cells: list[Cell], **metadata: object) -> bytes:
    """A notebook file with these cells."""
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    about = {"kernelspec": kernel, "language_info": {"name": "python"}, **metadata}
    content = {"cells": cells, "metadata": about, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(content, indent=1, ensure_ascii=False).encode("utf-8") + b"\n"


def _intro(sheet: Sheet, number: int) -> str:
    """A file's introduction holds its tables and conventions, so it goes above the first problem taken from it."""
    intro = sheet.intros[number - 1]
    sharing = [n for n, other in enumerate(sheet.intros, 1) if other == intro]
    if not intro or number != sharing[0]:
        return ""
    which = f"problems {', '.join(map(str, sharing[:-1]))} and {sharing[-1]}" if sharing[1:] else "this problem"
    return f"\n\n**Notes for {which}, from the workbook.**\n\n{intro}\n\n---"


def _words(label: str, template: str, problem: Data) -> Cell:
    """Markdown if the words are the same for everyone, and otherwise a cell that shows the student's own."""
    fixed = {name: given["values"][0] for name, given in problem["givens"].items() if len(given["values"]) == 1}
    if all(place[1] in fixed for place in PLACE.finditer(template)):
        return _markdown(f"words-{label}", fill(template, problem, fixed))
    return _code(f"words-{label}", f'sheet.show("{label}")')


def _answer_source(item: Item) -> str:
    call, part = f'sheet.answer("{item.label}", ', item.part.handout()
    if part["kind"] == "function":
        return f"def {part['name']}({', '.join(part['arguments'])}):\n    return ...\n\n\n{call}{part['name']})"
    if part["kind"] == "choice":
        return f"{call}...)  # a letter, in quotes"
    return f'{call}..., "{part["unit"]}")' if part["unit"] else f"{call}...)"


def _markdown(name: str, source: str) -> Cell:
    return {"cell_type": "markdown", "id": name, "metadata": {}, "source": source}


def _code(name: str, source: str, **metadata: object) -> Cell:
    cell = {"cell_type": "code", "id": name, "metadata": metadata, "source": source}
    return {**cell, "execution_count": None, "outputs": []}


def _fingerprint(cells: list[Cell]) -> str:
    content = [("".join(cell["source"]), cell.get("outputs", [])) for cell in cells]
    return fingerprint(json.dumps(content).encode("ascii"))


def _is_untouched(path: Path) -> bool:
    try:
        content = json.loads(path.read_bytes())
        return bool(content["metadata"]["beamlib"]["written"] == _fingerprint(content["cells"]))
    except (ValueError, KeyError, TypeError):
        return False
