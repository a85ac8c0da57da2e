"""One cell of a text file: a number as some country writes it, a time of day, or a column's name and unit."""

import math
import re
from collections.abc import Iterable

BLANKS = {"", "-", "--", "—", "nan", "na", "n/a", "#n/a", "null", "none"}
SECONDS = {"s": 1.0, "sec": 1.0, "secs": 1.0, "second": 1.0, "seconds": 1.0, "ms": 1e-3, "msec": 1e-3, "min": 60.0}
SECONDS |= {"millis": 1e-3, "milliseconds": 1e-3, "us": 1e-6, "μs": 1e-6, "microseconds": 1e-6}
SECONDS |= {"ns": 1e-9, "nanoseconds": 1e-9}

# The date is passed over, since 01/02 is not the same day everywhere. Physics Toolbox puts a colon before the ms.
CLOCK = re.compile(
    r"(?:.*[ T])?(\d\d?):(\d\d):(\d\d)(?:[.,](\d+)|:(\d{1,3}))?\s*([AP]M)?\s*(?:Z|[+-]\d\d:?\d\d)?", re.I
)
GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+(?:[{mark}]\d*)?") for mark, other in (".,", ",.")
}
EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 may be a little over one, or over a thousand
UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|(?:_| in | ?/ ?| )(" + "|".join(SECONDS) + "))", re.I)
UNIT_THEN_WORDS = re.compile(r"(.*?)\s*[(\[]\s*(" + "|".join(SECONDS) + r"|m?V)\s*[)\]].*", re.I)


def plain(text: str) -> str:
    """Text with typographic minus signs, spaces and infinities put as Python reads them."""
    if text.isascii():
        return text
    for fancy, simple in (("−", "-"), ("–", "-"), ("∞", "inf"), ("\xa0", " "), ("\u202f", " "), ("\ufeff", "")):
        text = text.replace(fancy, simple)
    return text


def number(cell: str, decimal: str = ".") -> float | None:
    """The cell's value, in s for a time of day. NaN if it is blank, and None if it is some other text."""
    cell = cell.strip().lstrip("'")
    if cell.casefold() in BLANKS:
        return math.nan
    if ":" in cell:
        return _time_of_day(cell)
    if GROUPED[decimal].fullmatch(cell):
        cell = re.sub(rf"[^-\d{decimal}]", "", cell)
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None


def is_number(cell: str) -> bool:
    """Whether the cell holds a number or a time of day, with either decimal mark."""
    return any(value is not None and not math.isnan(value) for value in (number(cell, "."), number(cell, ",")))


def decimal_mark(cells: Iterable[str]) -> str:
    """Whether these numbers are written with a decimal point or a decimal comma."""
    marked = [cell.strip() for cell in cells if ":" not in cell and ("," in cell or "." in cell) and is_number(cell)]
    plainly = [cell for cell in marked if not EITHER.fullmatch(cell)]
    commas = sum(cell.rfind(",") > cell.rfind(".") and cell.count(",") == 1 or cell.count(".") > 1 for cell in plainly)
    if not plainly and (doubtful := [cell for cell in marked if "," in cell]):
        raise ValueError(
            f"The comma in {doubtful[0]!r} may mark decimals or thousands. Save the file with decimal points, "
            "and no separators of thousands."
        )
    return "," if commas > len(plainly) / 2 else "."


def name_and_unit(head: str) -> tuple[str, str]:
    """Split "Time (ms)", "Time [ms]", "time_ms", "t / ms" or "Time (ms) from trigger"."""
    head = " ".join(head.lstrip("#").split()).replace("µ", "μ")
    match = UNIT.fullmatch(head) or UNIT_THEN_WORDS.fullmatch(head)
    return (match[1], "".join(filter(None, match.groups()[1:])).strip()) if match else (head, "")


def _time_of_day(cell: str) -> float | None:
    match = CLOCK.fullmatch(cell)
    if not match:
        return None
    hours = int(match[1]) % 12 + 12 * (match[6].upper() == "PM") if match[6] else int(match[1])
    fraction = float(f"0.{match[4]}") if match[4] else int(match[5] or 0) / 1000
    return 3600 * hours + 60 * int(match[2]) + int(match[3]) + fraction
