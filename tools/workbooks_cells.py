"""The cells of a workbook and of its solved twin. Both are plain Markdown and code, so they open anywhere."""

import re
from collections.abc import Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from beamlib.practice import text, units
from beamlib.practice.bank import ProblemFile
from beamlib.practice.parts import Choice, Function, Part
from beamlib.practice.variant import Variant
from beamlib.practice.working import arguments
from tools.workbooks_code import Listing

HOW_TO = """\
Run the next cell first. Then, in each exercise, put your answer in place of the `...` and run that cell. You can type
a number from your calculator, or work it out in the cell. The check tells you at once if you are right. If you are
not, it names the likely mistake, or gives you a hint.

Any unit of the right kind will do: change the one in the check, or write it in your answer, as in `"12.3 mm"`. For a
hint before you answer, run `workbook.hint("{label}")` with the label from that part's check."""


def heading(file: ProblemFile, kind: str) -> str:
    """The first line of a workbook or of its solutions."""
    return f"# {kind} {int(file.name.partition('-')[0])}: {file.title}"


def led_by(lead: str, markdown: str) -> str:
    """Markdown that starts with some words in bold, on a line of their own if a display or a table follows."""
    gap = "\n\n" if markdown.startswith(("$$", "|", "- ", "```")) else " "
    return f"**{lead}**{gap}{markdown}" if lead else markdown


def question(variant: Variant, part: Part, *, options: bool = True) -> str:
    """A part's letter, question and any options, as Markdown."""
    letter = variant.problem.letter(part.name)
    listed = part.lettered().items() if isinstance(part, Choice) and options else ()
    choices = "\n".join(f"- **{mark}.** {' '.join(option.text.split())}" for mark, option in listed)
    return variant.fill(led_by(letter, f"{part.question}\n\n{choices}")).strip()


def workbook_cells(file: ProblemFile) -> list[NotebookNode]:
    """The cells that a student fills in."""
    first = file.problems[0]
    cells = [
        _words("title", heading(file, "Workbook"), file.intro),
        _words("how-to", HOW_TO.format(label=f"{first.id}.{first.parts[0].name}")),
        _set_up(file, {"import numpy as np"}),
    ]
    for variant, statement in _statements(file):
        cells += statement
        for part in variant.problem.parts:
            cells += [_words(cell_id(variant, part, "ask"), question(variant, part)), _answer_cell(variant, part)]
    links = (
        f"[worked solutions](solutions/{file.name}.ipynb), or go back to [the chapter](../notebooks/{file.name}.ipynb)"
    )
    return [
        *cells,
        _words("progress-heading", "## How did you do?"),
        _code("progress", "workbook.progress()"),
        _words("links", f"When you have tried them all, compare your working with the {links}."),
    ]


def solution_cells(file: ProblemFile) -> list[NotebookNode]:
    """The cells of the solved twin: each solution in words, then as code that passes the check."""
    listing, cells = Listing(file), []
    for variant, statement in _statements(file):
        listing.start_problem()
        id = variant.problem.id
        cells += statement + [_code(f"{id}-givens", *_givens(variant))] * bool(variant.givens)
        for part in variant.problem.parts:
            solution = led_by("Solution.", variant.solution(part.name))
            cells.append(_words(cell_id(variant, part, "ask"), question(variant, part), solution))
            cells.append(_code(cell_id(variant, part, "answer"), *_working(variant, part, listing)))
        if any(variant.mistakes(part.name) for part in variant.problem.parts):
            cells.append(_words(f"{id}-traps", "**Common mistakes**, and what the check says of each:"))
            cells.append(_code(f"{id}-mistakes", f'workbook.common_mistakes("{id}")'))
    advice = (
        f"Try the [workbook](../{file.name}.ipynb) first. The code here works in SI units, with frequencies in rad/s."
    )
    opening = _words("title", heading(file, "Solutions"), advice, file.intro)
    return [opening, _set_up(file, listing.imports), *cells, _code("progress", "workbook.progress()")]


def cell_id(variant: Variant, part: Part, role: str) -> str:
    """The id of a part's cell. An id holds at most 64 letters, digits, hyphens and underscores."""
    return f"{variant.problem.id[:50]}-{variant.problem.parts.index(part) + 1}-{role}"


def _statements(file: ProblemFile) -> Iterator[tuple[Variant, list[NotebookNode]]]:
    for number, problem in enumerate(file.problems, 1):
        variant = problem.variant()
        cells = [_words(problem.id, f"## Exercise {number}: {problem.title}", variant.fill(problem.statement))]
        if problem.figure:
            cells.append(_code(f"{problem.id}-figure", f'workbook.figure("{problem.id}")'))
        yield variant, cells


def _set_up(file: ProblemFile, imports: set[str]) -> NotebookNode:
    return _code("set-up", *sorted(imports | {"import beamlib as bl"}), "", f'workbook = bl.workbook("{file.name}")')


def _check(variant: Variant, part: Part, answer: str, unit: str = "") -> str:
    return f'workbook.check("{variant.problem.id}.{part.name}", {answer}' + (f', "{unit}")' if unit else ")")


def _answer_cell(variant: Variant, part: Part) -> NotebookNode:
    if isinstance(part, Function):
        stub = f"def {part.name}({', '.join(arguments(part.solution))}):\n    return ..."
        lines = [stub, _check(variant, part, part.name)]
    elif isinstance(part, Choice):
        lines = [f'answer = "..."  # a letter from A to {max(part.lettered())}', _check(variant, part, "answer")]
    else:
        wanted = f"in {units.pretty(part.unit)}" if part.unit else "a pure number"
        lines = [f"answer = ...  # {wanted}", _check(variant, part, "answer", part.unit)]
    return _code(cell_id(variant, part, "answer"), *lines)


def _givens(variant: Variant) -> Iterator[str]:
    for name, value in variant.givens.items():
        unit = variant.problem.givens[name].unit
        digits, _, power = f"{units.parse(unit).size:e}".partition("e")
        if float(digits) == 1 and int(power) and "e" not in str(value):  # a prefix: 220 mm is written 220e-3
            si = f"{value}e{int(power)}"
        else:
            si = re.sub(r"e\+?(-?)0?", r"e\1", f"{variant.si[name]:.12g}")
        yield f"{name} = {si}" + f"  # {text.quantity(value, unit)}".replace("\u00a0", " ") * bool(unit)


def _working(variant: Variant, part: Part, listing: Listing) -> list[str]:
    lines = [line for step in part.steps for item in step.formulas.items() for line in listing.assignment(*item)]
    if isinstance(part, Function):
        return [*lines, *listing.function(part), _check(variant, part, part.name)]
    if isinstance(part, Choice):
        return [*lines, _check(variant, part, f'"{variant.answer(part.name)}"')]
    if part.unit == "%":
        return [*lines, _check(variant, part, f"100 * {part.name}", "%")]
    return [*lines, _check(variant, part, part.name, units.si_name(part.unit))]


def _words(id: str, *paragraphs: str) -> NotebookNode:
    return new_markdown_cell("\n\n".join(filter(None, paragraphs)), id=id)


def _code(id: str, *lines: str) -> NotebookNode:
    return new_code_cell("\n".join(lines), id=id)
