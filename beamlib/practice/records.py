"""The record that an answer leaves in its cell's output, for the marker to read from the saved notebook."""

import hashlib
import json
import math
import re
import unicodedata
from dataclasses import asdict, dataclass, field, fields
from datetime import datetime
from html import escape
from numbers import Real
from typing import Any

VERSION = 1
MIME = "application/vnd.beamlib.answer+json"
PREFIX = "beamlib-record "  # starts the same record as a line of text, for front ends that keep only text
ID_LABEL = "ID"  # the label of the record that entering an ID leaves
LONGEST = 200  # characters in a typed answer or an ID


class NewerFormat(ValueError):
    """A file that a later release of beamlib wrote."""


def check_version(what: str, found: object, known: int) -> None:
    """Refuse a stored format whose version is not a whole number from 1 to ``known``."""
    if type(found) is not int or found < 1:
        raise ValueError(f"{what} has version = {found!r:.40}. It must be a whole number, such as {known}.")
    if found > known:
        raise NewerFormat(f"{what} has version {found}, and this beamlib reads up to {known}. Upgrade beamlib.")


def normal_id(typed: object) -> str:
    """The form in which IDs are compared: 12345, "0012345" and "0012345 " are all "12345".

    Every student's numbers follow from this, so it must never change.
    """
    if isinstance(typed, Real) and float(typed).is_integer():
        typed = int(typed)  # type: ignore[call-overload]
    text = unicodedata.normalize("NFKC", str(typed)).casefold()
    text = "".join(c for c in text if not c.isspace() and unicodedata.category(c) != "Cf")
    return text.lstrip("0") or text[:1]


def normal_label(typed: str) -> str:
    """The form in which labels are compared: "2b", "2 (B)" and "Q2.b" are all "2b"."""
    return re.sub(r"[\W_]", "", typed.casefold()).removeprefix("q")


def cell_hash(source: str) -> str:
    """A fingerprint of a cell's source that ignores line endings, blank lines and trailing spaces."""
    lines = [line.rstrip() for line in source.strip().splitlines() if line.strip()]
    return hashlib.sha256("\n".join(lines).encode("utf-8", "replace")).hexdigest()[:16]


@dataclass(frozen=True)
class Record:
    """One answer, as it was given. Nothing in it says whether the answer is right."""

    sheet: str  # the sheet's title
    seed: str
    revision: str  # a fingerprint of the hand-out's wording and choices
    id: str  # as typed
    time: str  # ISO 8601, with its offset
    cell: str  # cell_hash of the cell that ran, or "" outside a notebook
    label: str  # as the student sees it: "2b"
    problem: str = ""
    part: str = ""
    value: str = ""  # as typed
    unit: str = ""  # as typed, if apart from the value
    option: str = ""  # the words of the option chosen, in a part that has options
    values: list[float] = field(default_factory=list)  # what a function gave on the part's samples
    givens: dict[str, float] = field(default_factory=dict)

    @property
    def typed(self) -> str:
        """The answer and its unit."""
        return f"{self.value} {self.unit}".strip()

    @property
    def when(self) -> datetime:
        """When it was recorded, by the clock of the student's computer."""
        return datetime.fromisoformat(self.time)

    def bundle(self, message: str) -> dict[str, Any]:
        """The record as a cell's output, below a ``message`` for the student."""
        data = {"version": VERSION, **asdict(self)}
        line = f"{message}\n{PREFIX}{json.dumps(data)}"
        return {MIME: data, "text/html": f"<p>{escape(message)}</p>", "text/plain": line}


def records_in(output: dict[str, Any]) -> list[Record]:
    """The records in one output of a cell: the JSON form if it was kept whole, or else the lines of text."""
    data = output.get("data")
    data = data if isinstance(data, dict) else {}
    lines = re.findall(f"^{PREFIX}(.*)", joined(data.get("text/plain", output.get("text"))), re.MULTILINE)
    if MIME in data:
        try:
            return [_record(data[MIME])]
        except ValueError:
            if not lines:
                raise
    return [_record(line) for line in lines]


def joined(text: object) -> str:
    """A notebook's text, which is stored whole or as a list of lines."""
    if isinstance(text, list):
        return "".join(line for line in text if isinstance(line, str))
    return text if isinstance(text, str) else ""


def _record(data: object) -> Record:
    try:
        stored = data if isinstance(data, dict) else json.loads(joined(data))
        check_version("An answer's record", stored["version"], VERSION)
        record = Record(**{f.name: stored[f.name] for f in fields(Record)})
        words = [getattr(record, f.name) for f in fields(Record) if f.type is str]
        sound = all(len(word.encode("utf-8")) <= 100 * LONGEST for word in words) and record.when.tzinfo is not None
        numbers = [*record.givens.values(), *record.values]
        if sound and isinstance(record.values, list) and all(math.isfinite(number) for number in numbers):
            return record
    except NewerFormat:
        raise
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        pass
    raise ValueError("An answer's record is damaged.")
