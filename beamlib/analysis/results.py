"""What all results share: frequencies in three units, and a small table to show them in."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Generic, TypeVar

from beamlib.model import checks
from beamlib.model.checks import Array
from beamlib.model.units import HZ, RPM

Omega = TypeVar("Omega", float, Array)

MOST_ROWS = 24  # a longer table shows its first and last rows only
MOST_COLUMNS, LONGEST_TABLE = 1000, 1_000_000
FREQUENCY_HEADS = ("ω (rad/s)", "f (Hz)", "speed (rpm)")


def figures(value: float, digits: int = 5) -> str:
    """Write a number to this many significant figures, with an exponent only where it is very large or small."""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    power = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return f"{value:.{max(digits - 1 - power, 0)}f}" if -4 <= power < 7 else f"{value:.{digits - 1}e}"


def frequency_cells(omega: float) -> tuple[float, float, float]:
    """One frequency in the units of ``FREQUENCY_HEADS``."""
    return omega, omega / HZ, omega / RPM


@dataclass(frozen=True, repr=False)
class Table:
    """Rows of numbers and words that show as a table in a notebook, and as aligned text elsewhere.

    Args:
        title: A line above the table.
        heads: The name of each column, with its unit.
        rows: The cells. Floats are shown to ``digits`` significant figures.
        note: A line below the table.
        digits: Significant figures.

    Example:
        >>> import beamlib as bl
        >>> bl.Table("Two shafts", ["shaft", "mass (kg)"], [["solid", 23.118], ["tube", 6.4]], digits=3)
        Two shafts
        shaft  mass (kg)
        solid       23.1
         tube       6.40
    """

    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[object]]
    note: str = ""
    digits: int = 5

    def __post_init__(self) -> None:
        for name, text in (("title", self.title), ("note", self.note)):
            checks.instance(name, text, str, '"Two shafts"')
        heads = [str(head) for head in _entries("heads", self.heads, MOST_COLUMNS)]
        rows = _entries("rows", self.rows, LONGEST_TABLE)
        for i, row in enumerate(rows):
            rows[i] = _entries(f"rows[{i}]", row, MOST_COLUMNS)
            if len(rows[i]) != len(heads):
                raise ValueError(
                    f"rows[{i}] has {len(rows[i])} cells, and heads has {len(heads)}. Give one cell for each head."
                )
        checks.store(self, heads=heads, rows=rows, digits=checks.count("digits", self.digits, most=17))

    def _cells(self) -> list[list[str]]:
        rows = list(self.rows)
        if len(rows) > MOST_ROWS:
            rows = [*rows[: MOST_ROWS - 4], ["…"] * len(self.heads), *rows[-3:]]
        return [[figures(c, self.digits) if isinstance(c, float) else str(c) for c in row] for row in rows]

    def __repr__(self) -> str:
        grid = [list(self.heads), *self._cells()]
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ["  ".join(c.rjust(w) for c, w in zip(row, widths, strict=True)).rstrip() for row in grid]
        return "\n".join(line for line in (self.title, *lines, self.note) if line)

    def _repr_html_(self) -> str:
        heads = "".join(f'<th scope="col">{escape(head)}</th>' for head in self.heads)
        body = "".join(f"<tr>{''.join(f'<td>{escape(c)}</td>' for c in row)}</tr>" for row in self._cells())
        title = f"<p><strong>{escape(self.title)}</strong></p>" if self.title else ""
        note = "".join(f"<p>{escape(line)}</p>" for line in self.note.splitlines())
        table = f"<table><thead><tr>{heads}</tr></thead><tbody>{body}</tbody></table>"
        return f'<div class="beamlib-table">{title}{table}{note}</div>'


def _entries(name: str, items: object, most: int) -> list[Any]:
    if not checks.is_list(items):
        raise TypeError(f"{name} = {items!r:.60} must be a list. Put its entries in square brackets.")
    return checks.listed(name, items, most, "Show fewer.")


class Result:
    """A result that shows as its table."""

    def table(self) -> Table:
        """The result's main numbers, with their units."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class Frequencies(Result, Generic[Omega]):
    """A result with one frequency or several: ``omega`` in rad/s, ``hz`` and ``rpm``."""

    omega: Omega

    @property
    def hz(self) -> Omega:
        """In cycles per second."""
        return self.omega / HZ

    @property
    def rpm(self) -> Omega:
        """In revolutions per minute."""
        return self.omega / RPM
