"""Make a student's copy of the course, and keep it up to date without ever overwriting their work.

A manifest in the copy remembers every version of each file that was handed out. A file that matches one of them is
untouched, and may be replaced. Any other is the student's.
"""

import hashlib
import itertools
import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

from . import syllabus
from .files import write_whole

MANIFEST = ".beamlib-course.json"
FORMAT = 1
PAGES = ("book/index.ipynb", "book/refresher.ipynb", "book/notation.md", "book/formula-sheet.md")
FOLDERS = ("notebooks", "exercises")
LEFT_OUT = ("exercises/problems/", "exercises/__init__.py")  # workbooks read the installed problems, not a copy
SET_BY_EDITORS = {"kernelspec", "language_info", "widgets", "colab", "vscode"}  # in a notebook's metadata


class Entry(TypedDict):
    """What was handed out under one name."""

    latest: str  # the digest of its bytes
    versions: list[str]  # the essence of each version, the latest last


def update_copy(source: Path, folder: Path) -> list[str]:
    """Copy the course in `source` into `folder`, or update the copy there. Returns a report, line by line."""
    files = dict(_course_files(source))
    _check_folder(source, folder, files)
    manifest = _read_manifest(folder / MANIFEST)
    updated = {name: _remember(name, content, manifest.get(name)) for name, content in files.items()}
    notes = [_deliver(folder, name, content, manifest.get(name), updated[name]) for name, content in files.items()]
    notes += [_withdraw(folder, name, entry) for name, entry in manifest.items() if name not in files]
    if updated != manifest:  # last, so that an interrupted update is simply done again
        write_whole(folder / MANIFEST, json.dumps({"format": FORMAT, "files": updated}, indent=1).encode())
    return [f"Your copy of the course is in {folder}", *(f"  {note}" for note in notes if note)]


def _course_files(source: Path) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file that a student gets."""
    taught = syllabus.read(source)
    paths = [source / page for page in PAGES] + [path for name in FOLDERS for path in (source / name).rglob("*")]
    for path in sorted(paths):
        name = path.relative_to(source).as_posix()
        hidden = "/." in name or "/__pycache__" in name
        if path.is_file() and not hidden and not name.startswith(LEFT_OUT) and taught.includes(name):
            yield name, taught.limit(name, path.read_bytes())


def _check_folder(source: Path, folder: Path, files: dict[str, bytes]) -> None:
    if any(folder.is_relative_to(source / name) for name in FOLDERS):
        raise ValueError(f"{folder} is inside the course that would be copied. Choose another folder.")
    for needed in sorted({parent for name in files for parent in (folder / name).parents}):
        if needed.exists() and not needed.is_dir():
            raise ValueError(f"{needed} is a file, and the course needs a folder there. Move it, or choose another.")


def _read_manifest(path: Path) -> dict[str, Entry]:
    """With no manifest, or a damaged one, every file that differs from the course counts as the student's."""
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] <= FORMAT:
            return {
                name: Entry(latest=entry["latest"], versions=[*entry["versions"][:-1], entry["versions"][-1]])
                for name, entry in stored["files"].items()
            }
    except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
        return {}
    raise ValueError(f"{path.parent} was made by a newer beamlib. Upgrade this one, or choose another folder.")


def _remember(name: str, content: bytes, before: Entry | None) -> Entry:
    essence = _essence(name, content)
    earlier = [version for version in before["versions"] if version != essence] if before else []
    return Entry(latest=_digest(content), versions=[*earlier, essence])


def _deliver(folder: Path, name: str, content: bytes, before: Entry | None, now: Entry) -> str:
    """Put one file in place, and say what happened if the student would want to know."""
    path = folder / name
    if not os.path.lexists(path):
        write_whole(path, content)
        return f"restored {name}" if before else ""
    if before and before["latest"] == now["latest"]:
        return ""
    if _is_untouched(path, now):
        if not before or path.read_bytes() == content:
            return ""
        write_whole(path, content)
        return f"updated {name}"
    if before and before["versions"][-1] == now["versions"][-1]:  # only its stored outputs are new
        return ""
    labels = itertools.chain(["new"], (f"new {number}" for number in itertools.count(2)))
    places = (path.with_stem(f"{path.stem} ({label})") for label in labels)
    beside = next(place for place in places if not os.path.lexists(place) or _is_untouched(place, now))
    write_whole(beside, content)
    return f'kept your {name}; the new version is beside it, as "{beside.name}"'


def _withdraw(folder: Path, name: str, entry: Entry) -> str:
    """Remove a file that is no longer part of the course, unless the student has worked in it."""
    path = folder / name
    if not path.resolve().is_relative_to(folder.resolve()) or not path.exists():
        return ""
    if not _is_untouched(path, entry):
        return f"kept your {name}, which is no longer part of the course"
    path.unlink()
    return f"removed {name}, which is no longer part of the course"


def _is_untouched(path: Path, entry: Entry) -> bool:
    return path.is_file() and not path.is_symlink() and _essence(path.name, path.read_bytes()) in entry["versions"]


def _essence(name: str, content: bytes) -> str:
    """A digest of what a person writes in a file. Running a notebook, and saving it, does not change this."""
    if not name.endswith(".ipynb"):
        return _digest(content)
    try:
        notebook = json.loads(content)
        written = [
            [cell["cell_type"], source, cell.get("attachments") or {}, cell["metadata"].get("tags") or []]
            for cell in notebook["cells"]
            if (source := "".join(cell["source"]))  # running the last cell adds an empty one
        ]
        metadata = {key: value for key, value in notebook["metadata"].items() if key not in SET_BY_EDITORS}
    except (ValueError, LookupError, TypeError, AttributeError):
        return _digest(content)
    return _digest(json.dumps([written, metadata], sort_keys=True).encode())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
