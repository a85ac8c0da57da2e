"""Finding and loading problem files: the course's own in exercises/problems/, or an instructor's anywhere."""

import sys
import traceback
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import decode_source
from os import PathLike
from pathlib import Path
from types import ModuleType

from beamlib.model.checks import choice, instance
from beamlib.practice.problem import FORMAT, Problem


@dataclass(frozen=True)
class ProblemFile:
    """The problems of one file, in the order written, with the title and introduction of their workbook."""

    path: Path
    title: str
    intro: str
    problems: tuple[Problem, ...]

    @property
    def name(self) -> str:
        """The file's name without its ending, which is also its workbook's."""
        return self.path.stem


def load(path: str | PathLike[str]) -> ProblemFile:
    """Load a problem file. It is Python, and is run: load only files that you trust.

    Raises:
        ValueError: If the file is missing or badly written. The message gives the line and the cure.
    """
    file = Path(path).resolve()
    if not file.is_file():
        raise ValueError(f"There is no problem file at {file}. Check its name and folder.")
    return _load(file, file.read_bytes())


def folder() -> Path:
    """The course's problems: those beside the workbook in use, or else those that came with the library."""
    here = Path.cwd()
    for place in (here / "problems", here.parent / "problems"):
        if place.parent.name == "exercises" and place.is_dir():
            return place
    from beamlib.course import course_root

    return course_root() / "exercises" / "problems"


def names() -> list[str]:
    """The chapters that have problems."""
    return sorted(path.stem for path in folder().glob("[0-9]*.py"))


def chapter(name: str) -> ProblemFile:
    """The problems of one chapter, such as ``"05-cantilever"``."""
    return load(folder() / f"{choice('chapter', name, names())}.py")


def find(id: str) -> Problem:
    """The course's problem with this id."""
    return locate(id)[0]


def locate(id: str) -> tuple[Problem, ProblemFile]:
    """A problem of the course's, and its file. An id starts with its chapter's number, so only that file is loaded."""
    number = instance("id", id, str, '"05-steel-rule"').partition("-")[0]
    files = [name for name in names() if name.partition("-")[0] == number] or names()
    problems = {problem.id: (problem, file) for file in map(chapter, files) for problem in file.problems}
    return problems[choice("problem", id, problems)]


def read_source(content: bytes) -> str:
    """The text of a problem file, whichever way an editor saved it."""
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        content = content.decode("utf-16").encode("utf-8")
    try:
        return decode_source(content)
    except (SyntaxError, UnicodeDecodeError):
        return decode_source(content.decode("cp1252").encode("utf-8"))


@lru_cache(maxsize=64)
def _load(path: Path, content: bytes) -> ProblemFile:
    module = ModuleType(f"problems in {path}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look for the module that defines them
    try:
        exec(compile(read_source(content), str(path), "exec"), vars(module))
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        line = lines[-1] if lines else getattr(error, "lineno", None) or 1
        raise ValueError(f"{path.name}, line {line}: {type(error).__name__}: {error}") from error
    contents = vars(module)
    if contents.get("FORMAT") != FORMAT:
        found = f"has FORMAT = {contents['FORMAT']!r}" if "FORMAT" in contents else "names no FORMAT"
        raise ValueError(f"{path.name} {found}. This version of beamlib reads files with the line FORMAT = {FORMAT}.")
    problems = tuple({id(value): value for value in contents.values() if isinstance(value, Problem)}.values())
    _check(path, problems)
    return ProblemFile(path, str(contents.get("TITLE", path.stem)), str(contents.get("INTRO", "")).strip(), problems)


def _check(path: Path, problems: tuple[Problem, ...]) -> None:
    if not problems:
        raise ValueError(f"{path.name} holds no problems. Give each one a name, as in rule = Problem(...).")
    ids = [problem.id for problem in problems]
    if twice := [id for id in ids if ids.count(id) > 1]:
        raise ValueError(f"{path.name} has two problems with the id {twice[0]!r}. Give each its own.")
