"""Marks for one notebook's answers: right, followed through, a known mistake, or none."""

import re
from dataclasses import dataclass, field
from string import ascii_uppercase

from beamlib.classroom.notebooks import Answer
from beamlib.classroom.sheet import Item, Sheet
from beamlib.classroom.submissions import Attempt
from beamlib.practice.judging import Verdict
from beamlib.practice.paper import why_unreadable
from beamlib.practice.reading import say
from beamlib.practice.records import Record
from beamlib.practice.variant import Variant

OUTCOMES = {
    "right": "Right",
    "followed": "Followed through",
    "mistake": "A known mistake",
    "wrong": "Not right",
    "unread": "Could not be read",
    "blank": "Not answered",
}


@dataclass
class Score:
    """What one part earned. ``doubts`` are for the instructor to review, and the student sees them too."""

    item: Item
    outcome: str = "blank"  # a key of OUTCOMES
    marks: float = 0
    typed: str = ""
    value: float = 0  # a number as it was read, in SI units
    message: str = ""
    mistakes: tuple[str, ...] = ()
    doubts: list[str] = field(default_factory=list)
    givens: dict[str, float] | None = None
    other_numbers: bool = False  # the record's givens are not those that the sheet draws for its ID
    decision: str = ""  # an override that set the marks


def score(sheet: Sheet, attempt: Attempt) -> list[Score]:
    """Score every part, each on the numbers that the student had when they answered it."""
    scores = []
    carried: dict[object, dict[str, Score]] = {}  # for each problem and its numbers, the answers to follow from
    for item in sheet.items:
        answer = attempt.answers.get(item.key)
        if answer is None:
            doubt = attempt.gaps[item.key]
            scores.append(Score(item, doubts=[doubt] if doubt else []))
        else:
            variant, other_numbers = _variant(sheet, item, answer.record)
            earlier = carried.setdefault((item.problem.id, *sorted(variant.givens.items())), {})
            try:
                scores.append(_score(sheet, item, answer, variant, earlier))
            except Exception as error:  # in the problem's own formulas: it must not stop the rest of the class
                doubt = f"The problem could not judge this answer ({type(error).__name__}). Mark it by an appeal."
                scores.append(Score(item, "unread", typed=answer.record.typed, doubts=[doubt], givens=variant.givens))
            scores[-1].other_numbers = other_numbers
    return scores


def _variant(sheet: Sheet, item: Item, record: Record) -> tuple[Variant, bool]:
    drawn = sheet.givens(item, record.id)
    if record.givens != drawn:
        try:
            return sheet.solved(item, record.givens), True
        except ValueError:
            return sheet.solved(item, drawn), True
    return sheet.solved(item, drawn), False


def _score(sheet: Sheet, item: Item, answer: Answer, variant: Variant, earlier: dict[str, Score]) -> Score:
    """Score one answer, and add it to ``earlier`` if later parts may follow from it."""
    record, name = answer.record, item.part.name
    result = Score(item, typed=record.typed, doubts=list(answer.doubts), givens=variant.givens)
    if trouble := why_unreadable(record, sheet.paper.parts[item.label][1]):
        result.outcome = "unread"
        result.doubts.append(f"Unreadable: {trouble}")
        return result
    verdict = _judge(item, record, variant, {})
    used = [earlier[part] for part in item.problem.needs(name) if part in earlier]
    values = {part.item.part.name: part.value for part in used}
    slips = [part.item.label for part in used if part.outcome != "right"]
    follows = verdict.status != "right" and bool(used) and _judge(item, record, variant, values).status == "right"
    if verdict.status == "right" or (follows and not slips):  # as when it was worked from a rounded answer
        result.outcome, result.marks = "right", item.marks
    elif follows and sheet.follow_through:
        result.outcome, result.marks = "followed", item.marks * sheet.follow_through
        result.message = f"This follows from what you gave in {' and '.join(slips)}."
    else:
        result.outcome, result.mistakes = "mistake" if verdict.mistakes else "wrong", verdict.mistakes
        result.message = verdict.message.removeprefix(say("wrong")).strip()
        if verdict.mistakes and item.part.kind != "choice":  # every wrong option is a known mistake
            result.marks = item.marks * sheet.mistake_credit
    if isinstance(verdict.value, float):
        result.value = verdict.value
        if result.outcome in ("right", "followed") or (variant.plausible(name, result.value) and not _trivial(record)):
            earlier[name] = result
    return result


def _judge(item: Item, record: Record, variant: Variant, earlier: dict[str, float]) -> Verdict:
    options = item.part.handout().get("options", [])
    value: object = record.values or record.value
    if options.count(record.option) == 1:  # its letter may have changed since the hand-out was written
        value = ascii_uppercase[options.index(record.option)]
    return variant.judge(item.part.name, value, record.unit, tolerance=item.tolerance, earlier=earlier)


def _trivial(record: Record) -> bool:
    """A bare 1 makes any later part easy, even where it happens to lie near the answer."""
    return bool(re.match(r"[+-]?1([.,]0*)?(?![\d.,eE])( [^\d*×x]|[^ ]|$)", record.typed))
