"""Sort the files that were handed in by whose they are."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from tqdm import tqdm

from beamlib.classroom.archives import File, list_files, unzip
from beamlib.classroom.file_names import Origin, origin
from beamlib.classroom.notebooks import Answer, Saved, read_notebook
from beamlib.classroom.overrides import Overrides
from beamlib.classroom.roster import Roster, Student
from beamlib.classroom.sheet import Sheet
from beamlib.practice.paper import Paper
from beamlib.practice.records import normal_id

DEEPEST = 2  # ZIPs within ZIPs


@dataclass
class Attempt:
    """One file, and either its answers or the ``cause`` of there being none."""

    name: str
    origin: Origin
    cause: str = ""
    chosen: bool = False  # by an override
    answers: dict[tuple[str, str], Answer] = field(default_factory=dict)
    ids: list[str] = field(default_factory=list)
    gaps: dict[tuple[str, str], str] = field(default_factory=dict)  # why a part may wrongly seem unanswered
    lost: list[str] = field(default_factory=list)  # answers that cannot be given to any part

    @property
    def order(self) -> tuple[int, float]:
        """Sorts attempts from first to last: by the course system's word, and then by the last answer's time."""
        return self.origin.order, max((answer.record.when.timestamp() for answer in self.answers.values()), default=0)


def read_attempts(source: Path, sheet: Sheet, roster: Roster, skip: set[Path]) -> list[Attempt]:
    """Read every file in a folder or ZIP, keeping only its answers."""
    with ExitStack() as stack:
        files = list_files(source, stack, skip)
        if not files:
            raise ValueError(f"{source} holds no files. Give the folder or ZIP that has the students' notebooks.")
        bar = tqdm(files, "Reading", unit=" files", leave=False)
        return [attempt for file in bar for attempt in _read(file, sheet, roster, 0)]


def sort_attempts(
    attempts: list[Attempt], roster: Roster, overrides: Overrides
) -> tuple[dict[Student, list[Attempt]], list[Attempt]]:
    """Each student's attempts from first to last, and the files that are nobody's."""
    chosen = {}
    for entry in overrides.every("attempt"):
        name = entry.file.replace("\\", "/")
        named = [a for a in attempts if a.name == name] or [a for a in attempts if a.name.endswith(f"/{name}")]
        if len(named) != 1 or named[0].name in chosen:
            count = "no file is" if not named else "several files are" if named[1:] else "another entry's file is"
            raise ValueError(f"{entry.where}: {count} called {entry.file!r}. Copy the whole name from the report.")
        chosen[named[0].name], named[0].chosen = entry.student, True
    corrected = {normal_id(entry.typed): entry.student for entry in overrides.every("id")}
    owned: dict[Student, list[Attempt]] = defaultdict(list)
    strays: list[Attempt] = []
    for attempt in sorted(attempts, key=lambda attempt: attempt.order):
        owner = chosen.get(attempt.name) or attempt.origin.student
        if not owner and not attempt.origin.stranger and attempt.ids:
            typed = map(normal_id, attempt.ids)
            owner = next(filter(None, (roster.by_id.get(word) or corrected.get(word) for word in typed)), None)
        (owned[owner] if owner else strays).append(attempt)
    return owned, strays


def _read(file: File, sheet: Sheet, roster: Roster, depth: int) -> Iterator[Attempt]:
    attempt = Attempt(file.name, origin(file.name, roster))
    try:
        if attempt.origin.receipt:
            raise ValueError("It is the course system's receipt, and no file came with it.")
        if file.name.lower().endswith(".zip"):
            inner = unzip(file) if depth < DEEPEST else []
            if not inner:
                raise ValueError("It is a ZIP that is empty, or lies within too many others.")
            for each in inner:
                yield from _read(each, sheet, roster, depth + 1)
            return
        saved = read_notebook(file.read())
        keys = {item.key for item in sheet.items}
        attempt.answers = {key: answer for key, answer in saved.answers(sheet.seed).items() if key in keys}
        paper = saved.hand_out() or sheet.paper
        attempt.ids, attempt.gaps, attempt.lost = saved.ids(sheet.seed), _gaps(saved, paper, sheet), saved.lost(paper)
        attempt.cause = "" if attempt.answers else saved.why_empty()
    except ValueError as error:
        attempt.cause = str(error)
    yield attempt


def _gaps(saved: Saved, paper: Paper, sheet: Sheet) -> dict[tuple[str, str], str]:
    """Go by the student's own hand-out, since the sheet may have gained, lost or moved parts after it went out."""
    parts = paper.parts
    asked = {(problem["id"], part["name"]): saved.unrecorded.get(label, "") for label, (problem, part) in parts.items()}
    return {item.key: asked.get(item.key, "This part is not in the hand-out that was used.") for item in sheet.items}
