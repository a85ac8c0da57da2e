"""What a hand-out knows of its sheet: the wording, the choices of givens and the marks, but never an answer."""

import hashlib
import json
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import cached_property
from string import ascii_lowercase, ascii_uppercase
from typing import Any

import numpy as np

from beamlib.practice import reading, text
from beamlib.practice.records import ID_LABEL, LONGEST, NewerFormat, Record, check_version, normal_id

VERSION = 1
Data = dict[str, Any]  # a problem or a part, as its ``handout`` method gives it


def draw(seed: str, problem: str, student: object, given: str, values: list[float]) -> float:
    """One student's value of one given: the choice whose hash is the lowest.

    It is the same on any platform and in any release, whatever the order of the choices. It must never change.
    """

    def rank(value: float) -> bytes:
        words = (seed, problem, normal_id(student), given, repr(float(value)))
        return hashlib.sha256("\n".join(words).encode("utf-8")).digest()

    return min(values, key=rank)


def marks_text(marks: float) -> str:
    """Such as "1 mark" or "2.5 marks"."""
    return f"{round(marks, 2):g} mark{'' if marks == 1 else 's'}"


@dataclass(frozen=True)
class Paper:
    """The public half of a sheet. Each part has its ``marks`` added."""

    title: str
    seed: str
    problems: list[Data]

    @classmethod
    def from_text(cls, stored: str) -> "Paper":
        """Read what ``to_text`` wrote."""
        try:
            data = json.loads(stored)
            check_version("This hand-out", data["version"], VERSION)
            paper = cls(data["title"], data["seed"], data["problems"])
            if paper.revision == data["revision"] and all(p["id"] and part["name"] for p, part in paper.parts.values()):
                return paper
        except NewerFormat:
            raise
        except (ValueError, TypeError, KeyError, RecursionError):
            pass
        raise ValueError("The set-up cell has been changed. Copy it again from the hand-out as you received it.")

    def to_text(self) -> str:
        """JSON that is safe between triple quotes, with a line for each problem."""
        head = json.dumps({"version": VERSION, "revision": self.revision, "title": self.title, "seed": self.seed})
        problems = ",\n".join(map(json.dumps, self.problems))
        return f'{head[:-1]}, "problems": [\n{problems}\n]}}'.replace("'", "\\u0027")

    @cached_property
    def revision(self) -> str:
        """A fingerprint that changes with any word or number."""
        return hashlib.sha256(json.dumps(asdict(self), sort_keys=True).encode("ascii")).hexdigest()[:8]

    @cached_property
    def parts(self) -> dict[str, tuple[Data, Data]]:
        """Each part and its problem, under a label such as "2b"."""
        return {
            f"{number}{letter}": (problem, part)
            for number, problem in enumerate(self.problems, 1)
            for letter, part in zip(ascii_lowercase, problem["parts"], strict=False)
        }

    def givens(self, problem: Data, student: object) -> dict[str, float]:
        """A student's numbers for a problem, in their displayed units."""
        choices = problem["givens"].items()
        return {name: draw(self.seed, problem["id"], student, name, given["values"]) for name, given in choices}

    def question(self, label: str) -> str:
        """A part's question and its options, as Markdown that is still to be filled."""
        part = self.parts[label][1]
        options = zip(ascii_uppercase, part.get("options", []), strict=False)
        listing = "\n".join(f"- **{letter}.** {option}" for letter, option in options)
        return f"**{label}** ({marks_text(part['marks'])}). {part['question']}\n\n{listing}".strip()

    def record(self, student: str, cell: str, label: str = ID_LABEL, value: object = "", unit: str = "") -> Record:
        """The record of an answer given now, or with no ``label``, of the ID alone."""
        now = datetime.now(UTC).isoformat(timespec="microseconds")
        about: dict[str, Any] = {}
        if label != ID_LABEL:
            problem, part = self.parts[label]
            about = {"problem": problem["id"], "part": part["name"], "givens": self.givens(problem, student)}
            about |= {"value": _as_typed(value), "unit": _as_typed(unit)}
            if part["kind"] == "function" and isinstance(value, list):
                about |= {"value": "a function", "values": value}
            options = dict(zip(ascii_uppercase, part.get("options", []), strict=False))
            about["option"] = options.get(about["value"].strip("(). ").upper(), "")
        return Record(self.title, self.seed, self.revision, student, now, cell, label, **about)


def fill(template: str, problem: Data, givens: dict[str, float]) -> str:
    """Put a student's numbers into one of a problem's texts."""
    return text.fill_givens(template, {name: (givens[name], problem["givens"][name]["unit"]) for name in givens})


def why_unreadable(record: Record, part: Data) -> str:
    """Why the marker will not be able to read this answer, or nothing if it will."""
    try:
        if part["kind"] == "choice":
            reading.read_letter(record.value, len(part["options"]))
        elif part["kind"] != "function":
            reading.read_quantity(record.value, record.unit, part["unit"])
        elif not record.values:
            return "The function gave no values."
    except reading.Unreadable as error:
        return str(error)
    return ""


def _as_typed(value: object) -> str:
    if isinstance(value, np.ndarray | list | tuple):
        values = value.ravel() if isinstance(value, np.ndarray) else value
        value = values[0] if len(values) == 1 else value
    if isinstance(value, float):  # ten figures hide round-off, and are finer than any check
        value = f"{value:.10g}"
    return " ".join(str(value).split())[:LONGEST]
