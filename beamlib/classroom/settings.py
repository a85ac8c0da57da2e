"""Read an instructor's TOML file, and name the file, the place and the cure for anything wrong in it."""

import difflib
import math
import tomllib
from dataclasses import dataclass
from datetime import date, datetime, time
from pathlib import Path
from typing import Any, NoReturn

from beamlib.classroom.text_files import read_text
from beamlib.practice.records import LONGEST, check_version


@dataclass(frozen=True)
class Settings:
    """One table of a TOML file."""

    values: dict[str, Any]
    where: str

    def fail(self, message: str) -> NoReturn:
        """Refuse the file."""
        raise ValueError(f"{self.where}: {message}")

    def allow(self, *keys: str) -> None:
        """Refuse any other key, since a misspelt one would otherwise be ignored."""
        for key in self.values:
            if key not in keys:
                self.fail(f"{key!r} is not known here.{did_you_mean(key, keys)} Use {', '.join(keys)}.")

    def text(self, key: str, default: str | None = None, longest: int = LONGEST) -> str:
        """Words, or a whole number that stands for them. Without a ``default`` they must be there."""
        value = self.values.get(key, default)
        if value is None or (value == "" and default is None):
            self.fail(f'{key} is missing. Add a line such as {key} = "...".')
        if type(value) not in (str, int) or (default is None and not str(value).strip()):
            self.fail(f"{key} = {value!r:.60} must be words in quotes.")
        if len(str(value)) > longest:
            self.fail(f"{key} is past the limit of {longest:,} characters. Shorten it.")
        return str(value).strip()

    def number(self, key: str, default: float | None, most: float) -> float:
        """A number from 0 to ``most``."""
        value = self.values.get(key, default)
        if value is None:
            self.fail(f"{key} is missing. Add a line such as {key} = 2.")
        if type(value) not in (int, float) or not 0 <= value <= most:
            self.fail(f"{key} = {value!r:.60} must be a number from 0 to {most:g}, without quotes.")
        return float(value)

    def fraction(self, key: str, default: float, most: float = 1) -> float:
        """A share, written 0.02 or "2%"."""
        value = self.values.get(key, default)
        try:
            share = float(value.strip()[:-1].replace(",", ".")) / 100 if str(value).strip().endswith("%") else value
        except ValueError:
            share = math.nan
        if type(share) not in (int, float) or not 0 <= share <= most:
            self.fail(f'{key} = {value!r:.60} must be a share from 0 to {most:g}, written like 0.02 or "2%".')
        return float(share)

    def moment(self, key: str) -> datetime | None:
        """A time on the course system's clock. A date alone means the end of that day."""
        value = self.values.get(key)
        if isinstance(value, str):
            try:
                value = (date if len(value) <= 10 else datetime).fromisoformat(value)
            except ValueError:
                value = repr(value)
        if isinstance(value, datetime):
            return value.replace(tzinfo=None)
        if isinstance(value, date):
            return datetime.combine(value, time(23, 59, 59))
        if value is not None:
            self.fail(f"{key} = {value!s:.60} is not a date and time. Write it like 2027-02-15 17:00:00.")
        return None

    def tables(self, key: str) -> list["Settings"]:
        """Each ``[[key]]`` in the file."""
        tables = self.values.get(key, [])
        if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            self.fail(f"start each {key} with the line [[{key}]], in double brackets.")
        return [Settings(table, f"{self.where}, {key} {number}") for number, table in enumerate(tables, 1)]


def read_settings(path: Path, what: str, version: int) -> Settings:
    """Read a whole file. One without a ``version`` is version 1, for ever."""
    content = read_text(path, what).content.replace("\r\n", "\n").replace("\r", "\n")
    content = content.replace("\u00a0", " ")  # as when it is copied from a web page
    try:
        values = tomllib.loads(content)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        cure = 'Put words and IDs in straight quotes, as in student = "0012345", and write decimals with a point.'
        raise ValueError(f"The {what} {path} is not valid TOML: {error}. {cure}") from None
    check_version(f"The {what} {path}", values.get("version", 1), version)
    return Settings(values, str(path))


def did_you_mean(word: str, options: Any) -> str:
    """A sentence that offers the nearest of the ``options``, or nothing."""
    near = difflib.get_close_matches(word[:80].casefold(), list(options), n=1)
    return f" Did you mean {near[0]!r}?" if near else ""
