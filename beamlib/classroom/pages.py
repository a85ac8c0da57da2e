"""The feedback pages and the class report. Each is one file, with no script and no outside request."""

import statistics
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from beamlib.classroom.marking import Marking
from beamlib.classroom.markup import markdown
from beamlib.classroom.output import safe_name
from beamlib.classroom.results import TOPICS, Result
from beamlib.classroom.scoring import OUTCOMES, Score
from beamlib.classroom.text_files import number_text

BINS, MOST_MISTAKES = 10, 10

_PAGES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_PAGES.filters.update(markdown=markdown, number=number_text)
_PAGES.globals.update(outcomes=OUTCOMES)


def feedback_name(result: Result) -> str:
    """Where a student's page goes, within the folder of results."""
    return f"feedback/{safe_name(result.student.key)}.html"


def feedback(marking: Marking, result: Result, solutions: bool) -> bytes:
    """One student's page. It names no other student, and holds no right answer unless ``solutions`` is set."""
    scores = result.scores or [Score(item) for item in marking.sheet.items if solutions and result.id]
    groups = groupby(scores, lambda part: part.item.problem.id)
    problems = [_problem(marking, result, list(parts), solutions) for _, parts in groups]
    return _render("feedback.html", marking=marking, result=result, problems=problems, solutions=solutions)


def report(marking: Marking, notes: list[str], changes: list[str] | None) -> bytes:
    """The instructor's page: what needs a decision, the spread of marks, and the commonest mistakes."""
    graded = [result for result in marking.results if result.grade is not None]
    totals = [result.total or 0 for result in graded]
    bins = Counter(min(int(BINS * total / marking.out_of + 1e-9), BINS - 1) for total in totals)
    scored = [result.scores for result in graded if result.scores]
    parts = [
        (column[0].item, Counter(part.outcome for part in column), statistics.fmean(part.marks for part in column))
        for column in zip(*scored, strict=True)
    ]
    mistakes = Counter(
        (part.item.label, _chose(part) + says) for scores in scored for part in scores for says in part.mistakes
    )
    return _render(
        "report.html",
        marking=marking,
        head_count=head_count(marking),
        notes=notes,
        changes=changes,
        lists=[(topic, title, noted(marking, topic)) for topic, title in TOPICS.items()],
        mean=statistics.fmean(totals or [0]),
        median=statistics.median(totals or [0]),
        graded=len(graded),
        bins=[bins[index] for index in range(BINS)],
        parts=parts,
        mistakes=mistakes.most_common(MOST_MISTAKES),
        link=feedback_name,
    )


def noted(marking: Marking, topic: str) -> list[Result]:
    """The results that have a note on this topic."""
    return [result for result in marking.results + marking.strays if result.about(topic)]


def head_count(marking: Marking) -> str:
    """Such as "5 on the roster: 4 marked, 1 missing."."""
    counts = Counter("marked" if result.status == "review" else result.status for result in marking.results)
    return f"{len(marking.results)} on the roster: {', '.join(f'{n} {status}' for status, n in counts.most_common())}."


def _chose(part: Score) -> str:
    return f"Option {part.typed.strip('(). ').upper()}: " if part.item.part.kind == "choice" else ""


def _problem(marking: Marking, result: Result, scores: list[Score], solutions: bool) -> dict[str, Any]:
    sheet, first = marking.sheet, scores[0].item
    typed = result.attempt.ids[-1] if result.scores and result.attempt else result.id
    givens = next((part.givens for part in scores if part.givens), None) or sheet.givens(first, typed)
    parts = []
    for part in scores:
        variant = sheet.solved(part.item, part.givens or givens)
        question = variant.fill(sheet.paper.question(part.item.label))
        parts.append((part, question, variant.solution(part.item.part.name) if solutions else ""))
    statement = sheet.solved(first, givens).fill(first.problem.statement)
    return {"title": first.problem.title, "statement": statement, "parts": parts}


def _render(name: str, **values: object) -> bytes:
    return _PAGES.get_template(name).render(values).encode("utf-8", "replace")
