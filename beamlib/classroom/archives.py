"""The files in a folder or a ZIP of submissions. They are read one at a time, and nothing is unpacked to disk."""

import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import BinaryIO

MB = 1_000_000
MOST_FILES = 50_000
LARGEST_FILE = 30 * MB
LARGEST_ARCHIVE = 4_000 * MB  # unpacked
BOMB = (200 * MB, 200)  # an archive that unpacks to more than this size, and this many times its own, is refused
LARGEST_INNER, MOST_INNER = 100 * MB, 1_000  # for a ZIP that a student handed in
LITTER = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini"}  # and all names that start with a dot
DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, UnicodeError)


@dataclass(frozen=True)
class File:
    """One file that was handed in."""

    name: str  # its path within the folder or ZIP, with forward slashes
    size: int
    load: Callable[[], bytes]

    def read(self) -> bytes:
        """The file's bytes, or a ValueError that says why there are none."""
        if self.size > LARGEST_FILE:
            raise ValueError(f"It is {self.size / MB:.0f} MB, past the limit of {LARGEST_FILE // MB} MB for one file.")
        try:
            return self.load()
        except DAMAGE as error:
            locked = "password" in str(error)
            raise ValueError("It is locked with a password." if locked else f"It cannot be read ({error}).") from None


def list_files(source: Path, stack: ExitStack, skip: set[Path]) -> list[File]:
    """Every file in ``source`` but those in ``skip``. Archives stay open until ``stack`` closes."""
    if not source.exists():
        raise ValueError(f"The submissions {source} do not exist. Give a folder, or the course system's ZIP.")
    if not source.is_dir():
        if source.suffix.lower() == ".ipynb":
            return [File(source.name, source.stat().st_size, source.read_bytes)]
        return _members(stack.enter_context(source.open("rb")), str(source), "", LARGEST_ARCHIVE, MOST_FILES)
    files = []
    for path in _walk(source, skip):
        inside = path.is_file() and path.resolve().is_relative_to(source.resolve())
        name = _printable(path.relative_to(source).as_posix())
        files.append(File(name, path.stat().st_size, path.read_bytes) if inside else File(name, 0, _refuse_link))
        if len(files) > MOST_FILES:
            raise ValueError(f"{source} holds more than the limit of {MOST_FILES:,} files. Is it the right folder?")
    return sorted(files, key=lambda file: file.name)


def unzip(file: File) -> list[File]:
    """The files in a ZIP that lies among the submissions."""
    return _members(io.BytesIO(file.read()), file.name, f"{file.name}/", LARGEST_INNER, MOST_INNER)


def _walk(source: Path, skip: set[Path]) -> Iterator[Path]:
    def fail(error: OSError) -> None:
        raise error

    def wanted(path: Path) -> bool:
        return not _is_litter(path.name) and path.resolve() not in skip

    for folder, folders, names in os.walk(source, onerror=fail):
        folders[:] = [name for name in folders if wanted(Path(folder, name))]
        links = [name for name in folders if Path(folder, name).is_symlink()]
        yield from filter(wanted, (Path(folder, name) for name in names + links))


def _members(stream: BinaryIO, name: str, prefix: str, largest: int, most: int) -> list[File]:
    packed = stream.seek(0, os.SEEK_END)
    try:
        archive = zipfile.ZipFile(stream)
    except DAMAGE:
        raise ValueError(f"{name} is not a ZIP archive, or is cut short. Download it again.") from None
    entries = archive.infolist()
    size = sum(entry.file_size for entry in entries)
    if len(entries) > most:
        raise ValueError(
            f"The archive {name} is too large: it holds {len(entries):,} files, and the limit is {most:,}."
        )
    if size > largest or (size > BOMB[0] and size > BOMB[1] * packed):
        limit = f"{largest // MB:,} MB" if size > largest else f"{BOMB[1]} times its own size"
        raise ValueError(
            f"The archive {name} is too large: it unpacks to {size // MB:,} MB, past the limit of {limit}. "
            f"Its largest file is {max(entries, key=lambda entry: entry.file_size).filename!r}."
        )
    files = []
    for entry in entries:
        path = _entry_name(entry)
        if ".." in path.split("/") or re.match(r"/|[A-Za-z]:/", path):
            raise ValueError(f"The archive {name} has a path that leads outside it: {path!r}. Nothing in it was read.")
        if not path.endswith("/") and not any(map(_is_litter, path.split("/"))):
            files.append(File(prefix + path, entry.file_size, partial(_read_entry, archive, entry)))
    return sorted(files, key=lambda file: file.name)


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without a bound
        raise OSError("it is packed by an unusual method: unpack the ZIP, and mark the folder")
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


def _entry_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename.replace("\\", "/")
    try:  # macOS writes UTF-8 names without the flag that says so
        return name if entry.flag_bits & 0x800 else name.encode("cp437").decode("utf-8")
    except UnicodeError:
        return name


def _is_litter(name: str) -> bool:
    """What operating systems and Jupyter leave behind. A file that a student named ".ipynb" is not litter."""
    hidden = name.startswith("._") or (name.startswith(".") and name != "." and not name.endswith(".ipynb"))
    return hidden or name.casefold() in LITTER


def _printable(name: str) -> str:
    return name.encode("utf-8", "replace").decode("utf-8")


def _refuse_link() -> bytes:
    raise OSError("it is a link, not a file in the folder")
