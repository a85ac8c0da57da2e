"""The settings in course.toml: which chapters are taught, and where the repository lives.

The book and the student's copy both use this module, so that they always hold the same chapters.
"""

import json
import os
import posixpath
import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FILE = "course.toml"
CHAPTERS = range(1, 16)

CHAPTER_FILE = re.compile(r"(?:notebooks|exercises|exercises/solutions)/(\d\d)-[^/]*")
LINK = re.compile(r"(?<!!)\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(([^()\s#:]+\.(?:ipynb|md))(#[^()\s]*)?\)")
ROW_OF_A_LINK = re.compile(rf"^\| *{LINK.pattern} *\|.*\n?", re.MULTILINE)
ADDRESS = re.compile(r"https?://[\w.-]+(:\d+)?(/[\w.~%+-]+)+")

# The library goes in without its declared needs, which include JupyterLab and would upset a hosted notebook.
INSTALL = """\
# Installs the course's library where it is missing, as it is in Colab.
import glob
import importlib.util
import subprocess
import sys

if importlib.util.find_spec("beamlib") is None:
    sources = sorted(glob.glob("./beamlib-*.whl")){or_else}
    pip = [sys.executable, "-m", "pip", "install", "--quiet"]
    needs = ["anywidget", "lazy-loader", "matplotlib", "numpy>=2.0", "scipy>=1.13"]
    subprocess.run([*pip, *needs], check=True)
    subprocess.run([*pip, "--no-deps", sources[-1]], check=True)
    importlib.invalidate_caches()"""
ASK_FOR_WHEEL = """
    if not sources:
        raise FileNotFoundError(
            "Download the library (a .whl file) from the book's front page. Put it "
            "beside this notebook, or upload it under Files in Colab, and run again."
        )"""


@dataclass(frozen=True)
class Syllabus:
    """The chapters that are taught, and the repository's address, which is empty until it has one."""

    chapters: frozenset[int] = frozenset(CHAPTERS)
    repository: str = ""

    @property
    def is_whole(self) -> bool:
        """Whether every chapter is taught."""
        return self.chapters == frozenset(CHAPTERS)

    @property
    def install_cell(self) -> str:
        """The code that opens a notebook which travels alone. It installs from a wheel, or else the repository."""
        from_repository = f' or ["git+{self.repository}"]'
        return INSTALL.format(or_else=from_repository if self.repository else ASK_FOR_WHEEL)

    def includes(self, name: str) -> bool:
        """Whether a file belongs in the course. ``name`` is its path from the top folder, with forward slashes."""
        chapter = CHAPTER_FILE.fullmatch(name)
        return not chapter or int(chapter[1]) in self.chapters

    def limit(self, name: str, content: bytes) -> bytes:
        """A file's content without its links to chapters that are not taught."""
        if self.is_whole or not name.endswith((".ipynb", ".md")):
            return content
        return unlink(content.decode("utf-8"), name, lambda page: not self.includes(page)).encode("utf-8")


def read(folder: Path) -> Syllabus:
    """Read the settings in a course's top folder. With no such file, the whole course is taught."""
    path = folder / FILE
    try:
        content = path.read_bytes() if path.exists() else b""
        encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        settings = tomllib.loads("\n".join(content.decode(encoding, errors="replace").splitlines()))
        if unknown := sorted(settings.keys() - {"chapters", "repository"}):
            raise ValueError(f"{unknown[0]!r} is not a setting. The settings are 'chapters' and 'repository'.")
        repository = os.environ.get("BEAMLIB_REPOSITORY") or settings.get("repository", "")
        return Syllabus(parse_chapters(settings.get("chapters", "all")), _address(repository))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f'{path} cannot be read: {error}. A setting looks like chapters = "1-6, 9".') from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def parse_chapters(setting: object) -> frozenset[int]:
    """The chapter numbers in "all", in text such as "1-6, 9", or in a list of numbers."""
    text = ",".join(map(str, setting)) if isinstance(setting, list) else str(setting)
    if text.strip().casefold() == "all":
        return frozenset(CHAPTERS)
    chosen: set[int] = set()
    for piece in text.strip(" ,").split(","):
        span = re.fullmatch(r"\s*(\d{1,2})\s*(?:[-–]\s*(\d{1,2})\s*)?", piece)
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (0, 0)
        if not CHAPTERS[0] <= first <= last <= CHAPTERS[-1]:
            raise ValueError(
                f"chapters = {setting!r:.60} is not a choice of chapters. "
                f'Write "all", or numbers and ranges from {CHAPTERS[0]} to {CHAPTERS[-1]}, such as "1-6, 9".'
            )
        chosen.update(range(first, last + 1))
    return frozenset(chosen)


def linked_page(name: str, target: str) -> str:
    """The page that a link in the file ``name`` leads to, as a path from the top folder with no suffix."""
    return posixpath.splitext(posixpath.normpath(posixpath.join(posixpath.dirname(name), target)))[0]


def unlink(text: str, name: str, is_absent: Callable[[str], bool]) -> str:
    """Turn the links to absent pages into plain words, in the notebook or Markdown file called ``name``.

    A table row whose first cell is nothing but such a link is an entry in a list of contents, and goes altogether.
    """

    def mend(markdown: str) -> str:
        markdown = ROW_OF_A_LINK.sub(lambda row: "" if is_absent(linked_page(name, row[2])) else row[0], markdown)
        return LINK.sub(lambda link: link[1] if is_absent(linked_page(name, link[2])) else link[0], markdown)

    if not name.endswith(".ipynb"):
        return mend(text)
    notebook, changed = json.loads(text), False
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown" and (mended := mend(source)) != source:
            cell["source"], changed = mended.splitlines(keepends=True), True
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n" if changed else text


def _address(repository: object) -> str:
    address = str(repository).strip().rstrip("/").removesuffix(".git")
    if address and not ADDRESS.fullmatch(address):
        raise ValueError(f'repository = {repository!r:.80} is not a web address. Give https://HOST/OWNER/NAME, or "".')
    return address
