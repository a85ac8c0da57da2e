"""The student's side of an assignment: their own numbers, and a record of each answer. It cannot judge one."""

import sys
from numbers import Real
from typing import Any

from beamlib.analysis.results import Table
from beamlib.model.checks import choice, instance
from beamlib.practice import reading
from beamlib.practice.paper import Paper, fill, why_unreadable
from beamlib.practice.records import LONGEST, Record, cell_hash, normal_id, normal_label

NO_ID = 'Enter your student ID first: type it between the quotes of sheet.student(""), and run that cell.'


class AnswerSheet:
    """An assignment that is open in a notebook. ``assignment`` makes one."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper
        self._id = ""
        self._records: dict[str, Record] = {}

    def __repr__(self) -> str:
        return f"{self._paper.title}, revision {self._paper.revision}"

    def student(self, id: str | int) -> None:
        """Enter your university ID, which decides your numbers. Spaces, capitals and leading zeros do not matter."""
        if not (reading.is_blank(id) or isinstance(id, str | Real)) or len(str(id)) > LONGEST:
            raise TypeError(f'id = {id!r:.60} is not a student ID. Give yours in quotes, such as "0012345".')
        self._id = "" if reading.is_blank(id) else str(id).strip() if isinstance(id, str) else normal_id(id)
        if not self._id:
            return _display({"text/plain": NO_ID})
        message = f"Your ID is {self._id}. Check it: your numbers depend on it."
        if any(normal_id(record.id) != normal_id(self._id) for record in self._records.values()):
            message += " It has changed, so run every cell below again, and rework your answers."
        return _display(self._paper.record(self._id, _running_cell()).bundle(message))

    def show(self, label: str | int) -> None:
        """Show a problem, such as ``"2"``, or one part, such as ``"2b"``, with your own numbers."""
        paper = self._paper
        texts = {str(number): (problem, problem["statement"]) for number, problem in enumerate(paper.problems, 1)}
        texts |= {name: (problem, paper.question(name)) for name, (problem, _) in paper.parts.items()}
        problem, template = texts[choice("label", str(label), texts)]
        words = fill(template, problem, paper.givens(problem, self._id)) if self._id else NO_ID
        _display({"text/markdown": words, "text/plain": words})

    def answer(self, label: str, value: object = ..., unit: object = "", *more: object) -> None:
        """Record an answer in this cell's output: ``23.4, "Hz"`` or ``"23.4 Hz"``, a letter, or a function."""
        label = choice("label", normal_label(str(label)), self._paper.parts)
        part = self._paper.parts[label][1]
        if isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], str):
            value, unit = value
        trouble = ""
        if part["kind"] == "function" and not reading.is_blank(value):
            try:
                value = reading.run_function(value, [tuple(sample) for sample in part["samples"]]) or ...
            except reading.Unreadable as error:
                value, trouble = "a function", str(error)
        if reading.is_blank(value):
            astray = more or not isinstance(unit, str | None) or reading.has_unit(unit)
            cure = " Put your answer in place of the three dots." if astray else ""
            return _display({"text/plain": f"{label} is not answered yet.{cure}"})
        if not self._id:
            return _display({"text/plain": f"{label} is not recorded. {NO_ID}"})
        if more or not isinstance(unit, str | None):  # 23,4 is two arguments to Python
            value, unit = ", ".join(map(str, (value, unit, *more))), ""
            trouble = 'Give one number and its unit, as in 12.3, "mm". In Python, decimals follow a point.'
        unit = "" if reading.has_unit(value) else unit or ""  # the hand-out's own unit is often left after it
        record = self._records[label] = self._paper.record(self._id, _running_cell(), label, value, unit)
        trouble = trouble or why_unreadable(record, part)
        message = f"Recorded {label}: {record.typed} (ID {self._id})."
        return _display(record.bundle(f"{message} But it cannot be marked. {trouble}" if trouble else message))

    def summary(self) -> Table:
        """The answers recorded since the set-up cell was run. The file holds them only once it is saved."""
        rows = []
        for label, (_, part) in self._paper.parts.items():
            record = self._records.get(label)
            if record is None:
                rows.append([label, "", "missing"])
            elif normal_id(record.id) != normal_id(self._id):
                rows.append([label, record.typed, f"recorded with the ID {record.id}"])
            else:
                rows.append([label, record.typed, "cannot be read" if why_unreadable(record, part) else "recorded"])
        note = "This is what the running notebook remembers. The marker reads the saved file, so save it now."
        return Table(f"{self._paper.title}, ID {self._id or 'not entered'}", ["part", "answer", "state"], rows, note)


def assignment(paper: str) -> AnswerSheet:
    """Open an assignment. The set-up cell of a hand-out from ``beamlib assign`` calls this for you.

    Args:
        paper: The statements and the choices of givens, as the hand-out holds them. They include no answers.

    Returns:
        The sheet. ``student(id)`` takes your ID, ``show(label)`` shows a problem with your numbers,
        ``answer(label, value, unit)`` records an answer in any unit of the right kind, and ``summary()`` lists them.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.practice.paper import Paper
        >>> part = {"name": "A", "kind": "number", "question": "Find its area.", "unit": "mm^2", "marks": 1}
        >>> givens = {"b": {"values": [20, 25, 30], "unit": "mm"}}
        >>> bar = {"id": "bar", "statement": "A square bar is <<b>> wide.", "givens": givens, "parts": [part]}
        >>> sheet = bl.assignment(Paper("Sheet 1", "autumn", [bar]).to_text())
        >>> sheet.student("0012345")
        Your ID is 0012345. Check it: your numbers depend on it.
        beamlib-record {"version": 1, ...}
        >>> sheet.answer("1a", 400, "mm^2")
        Recorded 1a: 400 mm^2 (ID 0012345).
        beamlib-record {"version": 1, ...}
    """
    return AnswerSheet(Paper.from_text(instance("paper", paper, str, "the text in a hand-out's set-up cell")))


def _shell() -> Any:
    """The running IPython, or None."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def _running_cell() -> str:
    """The hash of the cell that is running, or nothing where that cannot be known."""
    history = getattr(getattr(_shell(), "history_manager", None), "input_hist_raw", [""])
    return cell_hash(history[-1]) if history[-1] else ""


def _display(bundle: dict[str, Any]) -> None:
    """Display, and do not return: a returned object is lost in mid-cell, or before a semicolon."""
    if _shell() is None:
        print(bundle["text/plain"])
    else:
        from IPython.display import publish_display_data

        publish_display_data(bundle)
