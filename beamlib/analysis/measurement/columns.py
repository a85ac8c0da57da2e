"""Which column is the time, which are channels, and which channel to analyse."""

import re
from itertools import zip_longest
from numbers import Integral
from typing import NamedTuple

import numpy as np

from beamlib.analysis.measurement import cells
from beamlib.analysis.measurement.text_file import TextTable, find_table
from beamlib.model import checks
from beamlib.model.checks import Array

TIME = re.compile(r"(.*\b)?(time|timestamp|datetime|zeit|temps|tiempo|tempo|tijd)(\b.*|_.*)?|t|seconds?", re.I)
SIZE_ONLY = re.compile(r"absolute|total|magnitude|tgf", re.I)  # these lose the sign, and so double the frequency
DAY = 86_400.0


class Channel(NamedTuple):
    """A column of a table, or one side of a stereo file."""

    column: int
    name: str
    unit: str = ""


class Samples(NamedTuple):
    """What a file holds: time stamps in s or a rate, and one channel's values."""

    time: Array | float
    values: Array
    channel: Channel


def read_text(data: bytes, wanted: str | int | None, rate: float | None, notes: list[str]) -> Samples:
    """Read one channel of a text file."""
    table = find_table(data)
    columns = _named_columns(table)
    clock = _time_column(columns)
    if clock is None and (rate is None or _rigol_step(table)):
        clock = columns[0]
    channels = [c for c in columns if c != clock and not TIME.fullmatch(c.name)]
    if not channels:
        raise ValueError("It has only one column of numbers. If that is the signal, give rate=, in samples a second.")
    offered = candidates(channels, wanted)
    numbers = table.read([(clock or offered[0]).column, *(c.column for c in offered)], notes)
    channel, values = liveliest(offered, numbers[:, 1:], channels, notes if wanted is None else [])
    if rate is None:
        assert clock
        return Samples(_seconds(numbers[:, 0], clock, table, notes), values, channel)
    return Samples(rate, values, channel)


def candidates(channels: list[Channel], wanted: str | int | None) -> list[Channel]:
    """The channel that was asked for by name, by a word of its name or by number; or all that could be the default."""
    if wanted is None:
        return [c for c in channels if not SIZE_ONLY.search(c.name)] or channels
    listing = ", ".join(f"{i} {c.name!r}" for i, c in enumerate(channels, 1))
    if not isinstance(wanted, str):
        if isinstance(wanted, Integral) and not 1 <= wanted <= len(channels):
            raise ValueError(f"channel = {wanted} is not there. The channels are {listing}.")
        return [channels[checks.count("channel", wanted, len(channels)) - 1]]
    word = cells.name_and_unit(wanted)[0].casefold()
    for pattern in (re.escape(word), rf".*\b{re.escape(word)}\b.*", rf".*{re.escape(word)}"):
        matches = [c for c in channels if re.fullmatch(pattern, c.name.casefold())]
        if len(matches) == 1:
            return matches
        if matches:
            break
    raise ValueError(f"channel = {wanted!r:.60} does not pick out one channel. Give the name or number of: {listing}.")


def liveliest(offered: list[Channel], values: Array, every: list[Channel], notes: list[str]) -> tuple[Channel, Array]:
    """The channel that varies most, with its values. A column that only counts upwards is not a signal."""
    spreads = [0.0]
    if len(offered) > 1:
        spreads = [
            _spread(column) / (1000 if c.unit == "mV" else 1) for c, column in zip(offered, values.T, strict=True)
        ]
    best = int(np.argmax(spreads))
    if others := ", ".join(repr(c.name) for c in every if c != offered[best]):
        notes.append(f"This channel varies most. Use channel= for {others}.")
    return offered[best], np.array(values[:, best], dtype=float)


def _spread(column: Array) -> float:
    column = column[np.isfinite(column)]
    return float(column.std()) if (column[1:] < column[:-1]).any() else 0.0


def _named_columns(table: TextTable) -> list[Channel]:
    """Names come from the last row of words above the numbers, or the last but one if units have a row of their own."""
    numeric = table.numeric
    if any(row[0].casefold() == "record length" for row in table.first_rows[:2]):  # Tektronix: settings at the side
        pairs = {row[0].casefold(): row[1] for row in table.first_rows if len(row) > 1}
        name, unit = pairs.get("source", "CH1"), pairs.get("vertical units", "V")
        return [Channel(numeric[-2], "Time", "s"), Channel(numeric[-1], name, unit)]
    rows = [row for row in table.above if any(row)]
    if rows and table.separator == " ":
        rows[-1] = re.findall(r"[^\s(\[#]+(?:\s*[(\[].*?[)\]])?", " ".join(rows[-1]))
    rows = [row for row in rows[-2:] if sum(bool(row[c]) for c in numeric if c < len(row)) >= min(2, len(numeric))]
    if rows and table.separator == "," and (named := sum(map(bool, rows[-1]))) + 1 < len(numeric) >= 1.5 * named:
        raise ValueError(
            f"It names {named} columns, but commas split its rows into {len(numeric)}. Commas cannot mark both "
            "decimals and columns: export it with decimal points, or with semicolons."
        )
    heads = [[cells.name_and_unit(row[c] if c < len(row) else "") for c in numeric] for row in rows]
    if len(heads) == 2 and any(not name or name.casefold() in (*cells.SECONDS, "sequence") for name, _ in heads[1]):
        units = [(unit or name).replace("Volt", "V") for name, unit in heads[1]]
        heads = [[(name, unit) for (name, _), unit in zip(heads[0], units, strict=True)]]
    labels = heads[-1] if heads else [("", "")] * len(numeric)
    return [Channel(c, name or f"column {c + 1}", unit) for c, (name, unit) in zip(numeric, labels, strict=True)]


def _time_column(columns: list[Channel]) -> Channel | None:
    elapsed = [c for c in columns if re.fullmatch(r"seconds.?elapsed", c.name, re.I)]  # Sensor Logger
    named = [c for c in columns if TIME.fullmatch(c.name) or c.unit.casefold() in cells.SECONDS]
    return next(iter(elapsed + named), None)


def _rigol_step(table: TextTable) -> float | None:
    """Rigol numbers its rows, and gives the time step under the word Increment."""
    rows = [row for row in table.above if any(row)]
    for names, below in zip(rows, rows[1:], strict=False):
        for name, cell in zip_longest(names, below, fillvalue=""):
            if name.casefold().split()[:1] == ["increment"]:
                step = cells.number(cell, table.decimal)
                cut = len(rows[-1]) == 1 and cells.is_number(rows[-1][0])  # its last digits, on a line of their own
                if step is None or not 0 < step < np.inf or cut:
                    raise ValueError(
                        f"The Increment, {cell[:40]!r}, is not a time step in s, or its line is broken. "
                        "Mend that line, or export the recording again."
                    )
                return step
    return None


def _seconds(stamps: Array, clock: Channel, table: TextTable, notes: list[str]) -> Array:
    """The time column in s, from the unit in its name, or from the size of a count since 1970."""
    if step := _rigol_step(table):
        return stamps * step
    if any(":" in row[clock.column] for row in table.first_rows[:5] if clock.column < len(row)):
        return np.unwrap(stamps, period=DAY)  # past midnight
    if clock.unit.casefold() in cells.SECONDS:
        return stamps * cells.SECONDS[clock.unit.casefold()]
    if clock.unit:
        raise ValueError(
            f"The time column {clock.name!r} is in {clock.unit!r}, which is not s, ms, μs, ns or min. "
            "Mend its heading. If there is no time column, give rate=, in samples a second."
        )
    for least, unit in ((1e17, 1e-9), (1e14, 1e-6), (1e11, 1e-3), (1e8, 1.0)):
        if len(stamps) and least < stamps[0] < 100 * least:
            return (stamps - stamps[0]) * unit
    _refuse_stray_unit(clock, table)
    if "second" not in clock.name.casefold():
        if (stamps == np.round(stamps)).all():
            raise ValueError(
                f"The time column {clock.name!r} holds whole numbers and has no unit. "
                "Head it 'Time (ms)' or the like, or give rate=, in samples a second."
            )
        notes.append(f"{clock.name!r} has no unit, and was taken as the time in s.")
    return stamps


def _refuse_stray_unit(clock: Channel, table: TextTable) -> None:
    """Times with no unit are taken to be in s, but not if a broken heading above them seems to say otherwise."""
    for line, row in enumerate(table.above, 1):
        cell = row[clock.column] if clock.column < len(row) else ""
        name, unit = cells.name_and_unit(cell)
        stray = not name and cells.SECONDS.get(unit.casefold(), 1) != 1
        if stray or cell.count("(") != cell.count(")") and len(cell) < 6:
            raise ValueError(
                f"Line {line} has {cell!r} above the times, but the headings are broken, so their unit is not clear. "
                "Put the headings on one line, such as 'Time (ms),Channel A (V)', or give rate=, in samples a second."
            )
