"""An instructor's sheet: which problems, for how many marks, within what tolerance."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from string import ascii_lowercase

from beamlib.classroom.issued import as_issued
from beamlib.classroom.settings import Settings, did_you_mean, read_settings
from beamlib.practice import bank
from beamlib.practice.paper import Data, Paper
from beamlib.practice.parts import Part
from beamlib.practice.problem import Problem
from beamlib.practice.variant import Variant

VERSION = 1
MOST_PROBLEMS, MOST_MARKS, WIDEST = 50, 1000, 0.5
MOST_KEPT = 500  # solved problems held in memory
RULES = ("tolerance", "follow_through", "mistake_credit", "late_penalty")
Located = tuple[Problem, bank.ProblemFile]


@dataclass(frozen=True)
class Item:
    """One part, as this sheet sets it."""

    label: str
    problem: Problem
    part: Part
    marks: float
    tolerance: float

    @property
    def key(self) -> tuple[str, str]:
        """What its records are found by. Unlike the label, it does not change if the sheet is rearranged."""
        return self.problem.id, self.part.name


@dataclass(frozen=True)
class Sheet:
    """A sheet, with its problems loaded. The three shares are of a part's marks, or of a late student's total."""

    path: Path
    paper: Paper
    items: list[Item]
    instructions: str
    intros: list[str]  # for each problem, the introduction of its file
    due: datetime | None
    follow_through: float
    mistake_credit: float
    late_penalty: float
    notes: list[str]  # for the instructor, on choices that have changed since the hand-out was written
    _variants: dict[object, Variant] = field(default_factory=dict)

    @property
    def title(self) -> str:
        """Its name, for students and in the gradebook."""
        return self.paper.title

    @property
    def seed(self) -> str:
        """What, with the problem and the ID, decides a student's numbers."""
        return self.paper.seed

    @cached_property
    def total(self) -> float:
        """The marks on offer."""
        return round(sum(item.marks for item in self.items), 6)

    def givens(self, item: Item, student: str) -> dict[str, float]:
        """The numbers that an ID gets for this part's problem."""
        return self.paper.givens(self.paper.parts[item.label][0], student)

    def solved(self, item: Item, givens: dict[str, float]) -> Variant:
        """A part's problem with these numbers, known to have an answer. Students who share them share the work."""
        key = (item.problem.id, *sorted(givens.items()))
        if len(self._variants) > MOST_KEPT:
            self._variants.clear()
        try:
            if key not in self._variants:
                self._variants[key] = item.problem.variant(givens)
            self._variants[key].answer(item.part.name)
        except Exception as error:  # the problem's author may have written anything
            raise ValueError(
                f"Part {item.label} ({'.'.join(item.key)}) has no answer for the givens {givens}: "
                f"{type(error).__name__}: {error} Mend its formulas or its choices."
            ) from error
        return self._variants[key]


def read_sheet(path: Path) -> Sheet:
    """Read a sheet. If its hand-out has been written, the choices of givens are those that went out."""
    settings = read_settings(path, "sheet", VERSION)
    settings.allow("version", "title", "seed", "due", "instructions", "private", "problem", *RULES)
    title, seed = settings.text("title"), settings.text("seed")
    private = settings.text("private", "", longest=1000).replace("\\", "/")
    files = [bank.load(path.parent / private)] if private else []
    own = {problem.id: (problem, file) for file in files for problem in file.problems}
    tables = settings.tables("problem")
    if not 1 <= len(tables) <= MOST_PROBLEMS:
        settings.fail(f"it has {len(tables)} problems. Give 1 to {MOST_PROBLEMS}, each under a line [[problem]].")
    items: list[Item] = []
    problems, intros = [], []
    for number, table in enumerate(tables, 1):
        table.allow("id", "parts", "marks", "tolerance")
        problem, file = _find(table, own)
        if any(item.problem.id == problem.id for item in items):
            table.fail(f"{problem.id!r} is on the sheet twice. Remove one.")
        chosen = _items(number, problem, table, settings)
        items += chosen
        problems.append(_public(problem, chosen))
        intros.append(file.intro)
    if not any(item.marks for item in items):
        settings.fail("no part carries any marks. Give marks = 2, say, to each problem.")
    paper, notes = as_issued(path, Paper(title, seed, problems))
    return Sheet(
        path,
        paper,
        items,
        settings.text("instructions", "", longest=20_000),
        intros,
        settings.moment("due"),
        settings.fraction("follow_through", 1),
        settings.fraction("mistake_credit", 0),
        settings.fraction("late_penalty", 0),
        notes,
    )


def _find(table: Settings, own: dict[str, Located]) -> Located:
    wanted = table.text("id")
    try:
        return own.get(wanted) or bank.locate(wanted)
    except ValueError as error:
        if guess := did_you_mean(wanted, own):
            table.fail(f"the private file has no problem {wanted!r}.{guess}")
        table.fail(str(error) if len(str(error)) < 500 else f"{str(error).partition(' Use one of')[0]} {_where(own)}")


def _where(own: dict[str, Located]) -> str:
    private = f"Your own are {', '.join(own)}." if own else 'For your own problems, add private = "FILE.py".'
    return f"The course's are in {bank.folder()}. {private}"


def _items(number: int, problem: Problem, table: Settings, sheet: Settings) -> list[Item]:
    names = [part.name for part in problem.parts]
    wanted = table.values.get("parts", names)
    if (
        not isinstance(wanted, list)
        or not 1 <= len(wanted) <= len(ascii_lowercase)
        or any(n not in names for n in wanted)
    ):
        table.fail(f"parts = {wanted!r:.80} must list some of the parts of {problem.id!r}, which are {names}.")
    parts = [part for part in problem.parts if part.name in wanted]
    marks, tolerances = (_each(table, key, [part.name for part in parts]) for key in ("marks", "tolerance"))
    if "marks" in table.values and not isinstance(table.values["marks"], dict | list):
        share = table.number("marks", None, MOST_MARKS) / len(parts)
        marks = Settings({part.name: share for part in parts}, table.where)
    items = []
    for letter, part in zip(ascii_lowercase, parts, strict=False):
        # The sheet's own tolerance leaves a count exact, and a function as strict as its author made it.
        usual = sheet.fraction("tolerance", part.tolerance, WIDEST)
        usual = usual if part.kind == "number" and part.tolerance else part.tolerance
        worth = marks.number(part.name, None if marks.values else 1, MOST_MARKS)
        items.append(Item(f"{number}{letter}", problem, part, worth, tolerances.fraction(part.name, usual, WIDEST)))
    return items


def _each(table: Settings, key: str, names: list[str]) -> Settings:
    """A setting for each part, from one value, a list in the parts' order, or a table by their names."""
    value = table.values.get(key, {})
    if isinstance(value, list):
        if len(value) != len(names):
            table.fail(f"{key} lists {len(value)} values for the {len(names)} parts {names}. Give one for each.")
        value = dict(zip(names, value, strict=True))
    each = Settings(value if isinstance(value, dict) else dict.fromkeys(names, value), f"{table.where}, {key}")
    each.allow(*names)
    return each


def _public(problem: Problem, items: list[Item]) -> Data:
    return {**problem.handout(), "parts": [{**item.part.handout(), "marks": item.marks} for item in items]}
