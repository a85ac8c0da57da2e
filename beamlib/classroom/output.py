"""Write a folder of results again and again, without losing anything that a person changed in it."""

import hashlib
import itertools
import json
import re
from pathlib import Path
from typing import Any

from beamlib.classroom.text_files import read_text
from beamlib.files import write_whole
from beamlib.practice.records import check_version


def fingerprint(data: bytes) -> str:
    """Enough of a hash to tell whether a file was changed."""
    return hashlib.sha256(data).hexdigest()[:16]


def safe_name(word: str) -> str:
    """``word`` as a file name on any system. If it must be changed, a hash keeps it apart from others."""
    safe = re.sub(r"[^A-Za-z0-9@._-]|^\.", "_", word)[:80]
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", safe, re.IGNORECASE)
    return safe if safe == word and not reserved else f"{fingerprint(word.encode('utf-8'))[:6]}-{safe}"


def check_folder(out: Path) -> Path:
    """Refuse a file where a folder to write in is wanted."""
    if out.exists() and not out.is_dir():
        raise ValueError(f"--out {out} is a file. Give a folder, which need not exist yet.")
    return out


def read_state(path: Path, version: int, *tables: str) -> dict[str, Any]:
    """One of our own JSON files, with its ``tables`` empty if it does not exist yet."""
    if not path.exists():
        return {table: {} for table in tables}
    try:
        state = json.loads(read_text(path, "file").content)
    except (ValueError, RecursionError):
        state = None
    if isinstance(state, dict) and "version" in state:
        check_version(str(path), state["version"], version)
        if all(isinstance(state.get(table), dict) for table in tables):
            return state
    raise ValueError(f"{path} is damaged, or was not written by beamlib. Restore it, or move it away to start afresh.")


def write_state(path: Path, version: int, **state: object) -> None:
    """Write one of our own JSON files."""
    write_whole(path, json.dumps({"version": version, **state}, indent=1).encode("utf-8") + b"\n")


class Folder:
    """A folder that we write to. ``before`` has the fingerprint of each file that we wrote there last time."""

    def __init__(self, path: Path, before: dict[str, str], aside: str) -> None:
        self.path, self.before, self.aside = path, before, aside
        self.written: dict[str, str] = {}
        self.notes: list[str] = []

    def write(self, name: str, data: bytes) -> None:
        """Write a file, first moving aside one of that name that is not as we left it."""
        path = self.path / name
        old = path.read_bytes() if path.exists() else None
        if old is not None and old != data and fingerprint(old) != self.before.get(name):
            self._move_aside(name)
        if old != data:
            write_whole(path, data)
        self.written[name] = fingerprint(data)

    def remove_stale(self, keep: set[Path]) -> None:
        """Remove what we wrote last time and not this time, unless it is in ``keep``."""
        for name in self.before.keys() - self.written.keys():
            path = (self.path / name).resolve()
            if path.is_file() and path not in keep and path.is_relative_to(self.path.resolve()):
                if fingerprint(path.read_bytes()) == self.before[name]:
                    path.unlink()
                else:
                    self._move_aside(name)

    def _move_aside(self, name: str) -> None:
        path = self.path / name
        places = (self.path / self.aside / f"{path.stem}-{n}{path.suffix}" for n in itertools.count(1))
        place = next(place for place in places if not place.exists())
        place.parent.mkdir(exist_ok=True)
        path.rename(place)
        self.notes.append(f"{path} was not as beamlib left it, so it is kept as {place}.")
