"""Find the table of numbers in a text file, whatever its encoding, separator, decimal mark and preamble."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from beamlib.analysis.measurement import cells
from beamlib.analysis.measurement.recording import FEWEST_SAMPLES, check_length
from beamlib.model.checks import Array

SEPARATORS = ("\t", ";", ",", "|", " ")
MOST_COLUMNS = 64
HEAD_LINES = 400  # the table must start within these
BLOCK = 1 << 20  # bytes that are converted at a time
WRAPPED_LINES = 8  # the most that one heading may run over
OPEN_CELL = re.compile(r'(^|[\t;,|]) *"([^"]|"")*$')


@dataclass(frozen=True)
class TextTable:
    """A text file, with what its first lines say about its layout."""

    data: bytes
    separator: str
    decimal: str
    above: list[list[str]]  # the rows before the numbers: titles, names and units
    first_rows: list[list[str]]  # the first rows of numbers
    numeric: list[int]  # the columns that hold numbers

    def read(self, columns: list[int], notes: list[str]) -> Array:
        """These columns, as an array with a row for each line. Blank cells are NaN."""
        parts, line, unread = [], len(self.above) + 1, list[tuple[int, str]]()
        for lines in self._blocks(notes):
            try:
                parts.append(self._quickly(lines, columns))
            except ValueError:
                parts.append(self._carefully(lines, columns, line, unread))
            else:
                _refuse_unread(unread)
            line += lines.count("\n") + 1
        if unread:
            notes.append(f"The text from line {unread[0][0]:,} on, below the numbers, was left out.")
        return np.concatenate(parts)

    def _blocks(self, notes: list[str]) -> Iterator[str]:
        start, end = 0, len(self.data)
        for _ in self.above:
            start = self.data.index(b"\n", start) + 1
        if not self.data.endswith(b"\n") and self._ends_in_mid_row():
            end = self.data.rfind(b"\n")
            notes.append("The last row was incomplete, and was left out.")
        while start < end:
            stop = self.data.find(b"\n", start + BLOCK, end)
            stop = end if stop < 0 else stop
            yield _decode(self.data[start:stop])
            start = stop + 1

    def _ends_in_mid_row(self) -> bool:
        """Whether the last row has fewer cells, or fewer decimals in its last cell, than any of the rows before it."""
        rows = (_split(line, self.separator) for line in _decode(self.data[-8000:]).split("\n")[-20:])
        *before, last = [(0, 0), *((len(row), len(row[-1].partition(self.decimal)[2])) for row in rows if row)]
        return last < min(before[2:], default=last)

    def _quickly(self, text: str, columns: list[int]) -> Array:
        """NumPy's reader, for a block that holds nothing but plain numbers."""
        if not text.strip() or self.decimal == "," and ("." in text or self.separator == ","):
            raise ValueError("not plain numbers")
        lines = (text.replace(",", ".") if self.decimal == "," else text).split("\n")
        delimiter = None if self.separator == " " else self.separator
        rows = np.loadtxt(lines, delimiter=delimiter, usecols=columns, ndmin=2, quotechar='"', comments=None)
        if delimiter and text.count(delimiter) > (self._width - 1) * len(rows):
            raise ValueError("a row with too many cells, perhaps from a stray decimal comma")
        return rows

    @property
    def _width(self) -> int:
        return Counter(map(len, self.first_rows)).most_common(1)[0][0]

    def _carefully(self, text: str, columns: list[int], first_line: int, unread: list[tuple[int, str]]) -> Array:
        """Cell by cell. Text among the numbers is refused; text after the last of them collects in ``unread``."""
        rows, width = [], max(self._width, self.numeric[-1] + 1)
        for line, content in enumerate(text.split("\n"), first_line):
            row = _split(content, self.separator)
            if content.lstrip().startswith("#") or not any(row) or row in self.above:
                continue
            values = [cells.number(row[c], self.decimal) if c < len(row) else math.nan for c in columns]
            if None in values or any(map(cells.is_number, row[width:])):
                unread += [] if unread else [(line, content)]
            elif not math.isnan(values[0] or 0):
                _refuse_unread(unread)
                rows.append(values)
        return np.array(rows, dtype=float).reshape(-1, len(columns))


def find_table(data: bytes) -> TextTable:
    """Work out the layout from the first lines."""
    data = _single_bytes(data)
    check_length(data.count(b"\n"), spare=HEAD_LINES)
    lines = _join_wrapped([line[:4000] for line in _decode(data[:BLOCK]).split("\n")[:HEAD_LINES]])
    separator = max(SEPARATORS, key=lambda mark: _share_of_numbers([_split(line, mark) for line in lines[-60:]]))
    rows = [_split(line, separator) for line in lines]
    found = [{c for c, cell in enumerate(row[: MOST_COLUMNS + 1]) if cells.is_number(cell)} for row in rows]
    tally = Counter(c for columns in found for c in columns)
    numeric = sorted(c for c, times in tally.items() if times >= max(tally.values()) / 2)
    if not numeric or max(tally.values()) < FEWEST_SAMPLES:
        raise ValueError(
            f"There is no table of {FEWEST_SAMPLES} or more rows of numbers in its first {HEAD_LINES} lines. "
            "Export the recording as CSV, with a column of times and a column for each channel."
        )
    if numeric[-1] >= MOST_COLUMNS:
        raise ValueError(f"It is past the limit of {MOST_COLUMNS} columns. Export only the channels that you need.")
    start = next((i for i, row in enumerate(rows) if _starts_table(row, found[i], numeric)), 0)
    if (
        start > 1
        and found[start - 1] & set(numeric)
        and not found[start - 2]
        and len(rows[start - 1]) == len(rows[start])
    ):
        start -= 1  # a damaged first row, between the names and the rest
    body = [row for row, columns in zip(rows[start:], found[start:], strict=True) if columns]
    decimal = cells.decimal_mark(row[c] for row in body for c in numeric if c < len(row))
    return TextTable(data, separator, decimal, rows[:start], body, numeric)


def _join_wrapped(lines: list[str]) -> list[str]:
    """Put a quoted cell that holds line breaks on one line. Blank lines follow it, to keep the count of lines."""
    lines = list(lines)
    for i, line in enumerate(lines):
        if line.count('"') % 2 and OPEN_CELL.search(line):
            for end in range(i + 2, min(i + WRAPPED_LINES, len(lines)) + 1):
                if (joined := " ".join(lines[i:end])).count('"') % 2 == 0:
                    lines[i:end] = [joined] + [""] * (end - i - 1)
                    break
    return lines


def _starts_table(row: list[str], found: set[int], numeric: list[int]) -> bool:
    """Whether the row has numbers where the table has them, and at worst a blank in some of those places."""
    words = [c for c in numeric if c < len(row) and c not in found and cells.number(row[c]) is None]
    return not words and len(found.intersection(numeric)) >= min(2, len(numeric)) and numeric[0] in found


def _share_of_numbers(rows: list[list[str]]) -> float:
    """How well a separator does: the share of cells that are numbers, with a preference for two or more in a row."""
    score = 0.0
    for row in rows:
        found = sum(map(cells.is_number, row[: MOST_COLUMNS + 1]))
        score += found / max(sum(map(bool, row[: MOST_COLUMNS + 1])), 1) * (1 if found > 1 else 0.1)
    return score


def _split(line: str, separator: str) -> list[str]:
    if '"' in line and len(line) < 100_000:
        row = next(csv.reader([line.strip(" \r")], delimiter=separator, skipinitialspace=True))
    else:
        row = line.split(None if separator == " " else separator)
    return [cell.strip() for cell in row]


def _refuse_unread(unread: list[tuple[int, str]]) -> None:
    if unread:
        line, content = unread[0]
        raise ValueError(
            f"Line {line:,} is not a row of numbers like the others: {content.strip()[:80]!r}. Mend it or delete it."
        )


def _single_bytes(data: bytes) -> bytes:
    """The text in an encoding where digits are single bytes, and with a line feed at the end of each line."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        data = data.decode("utf-16", errors="replace").encode("utf-8")
    elif data[:200].count(0) > len(data[:200]) / 3:
        data = data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace").encode("utf-8")
    if re.search(rb"[\x00-\x08]", data[:2000].rstrip(b"\0")):
        raise ValueError("It is not text, a ZIP or a WAV file. Export the recording from its app as CSV or WAV.")
    data = data.rstrip(b"\0\x1a")
    return data.replace(b"\r", b"\n") if data[:BLOCK].count(b"\r") > 3 * data[:BLOCK].count(b"\n") else data


def _decode(data: bytes) -> str:
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return cells.plain(text).replace("\r", "")
