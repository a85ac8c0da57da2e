"""Judging an answer that has been read, against plain numbers. The book's script follows this file step for step."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from beamlib.practice import units
from beamlib.practice.reading import FEEDBACK, say

ROUND_OFF = 1e-9
CLOSE = 3  # an answer within this many tolerances is called close


@dataclass(frozen=True)
class Verdict:
    """What a check found.

    Attributes:
        status: ``"right"``, ``"wrong"``, ``"unread"`` or ``"blank"``.
        message: Plain words for the student, which never hold the answer.
        mistakes: The message of each known mistake that the answer matches.
        value: The answer as it was read: a number in SI units, or a letter.
    """

    status: Literal["right", "wrong", "unread", "blank"]
    message: str
    mistakes: tuple[str, ...] = ()
    value: float | str | None = None


def agrees(value: float, target: float, tolerance: float, margin: float = 0.0) -> bool:
    """Whether a value is within a fraction ``tolerance`` of its target, or within ``margin`` of it."""
    return abs(value - target) <= max((tolerance + ROUND_OFF) * abs(target), margin)


def slips(unit: str) -> list[tuple[str, float]]:
    """The slips that any answer in this unit can show, each with its ratio of wrong to right."""
    found = []
    for slip in FEEDBACK["slips"]:
        if units.parse(unit).is_frequency or not slip.get("frequency"):
            most = slip.get("up_to", 0)
            ratios = slip.get("ratios") or [slip["powers_of"] ** power for power in range(-most, most + 1) if power]
            found += [(slip["says"], ratio) for ratio in ratios]
    return found


def wrong(matched: Iterable[str], value: float | str | None, besides: Sequence[str] = ()) -> Verdict:
    """The verdict on a wrong answer, which names every mistake that it matches."""
    mistakes = tuple(dict.fromkeys(matched))
    named = [say("either")] * (len(mistakes) > 1) + [f" {say('or')} ".join(mistakes)] * bool(mistakes)
    return Verdict("wrong", " ".join([say("wrong"), *besides, *named]), mistakes, value)


def judge_number(
    value: float, right: float, mistakes: Iterable[tuple[str, float]], unit: str, tolerance: float, margin: float = 0.0
) -> Verdict:
    """Judge a number against the right one, the listed mistakes and the usual slips. All are in SI units."""
    if agrees(value, right, tolerance, margin):
        return Verdict("right", say("right"), value=value)
    matched = [says for says, target in mistakes if agrees(value, target, tolerance, margin)]
    # A count is exact, and ten times a count is seldom a slip of units.
    matched += [says for says, ratio in slips(unit) if tolerance and agrees(value, ratio * right, tolerance)]
    is_close = not matched and agrees(value, right, CLOSE * tolerance)
    return wrong(matched, value, [say("close")] * is_close)


def judge_values(
    values: Sequence[float],
    right: Sequence[float],
    mistakes: Iterable[tuple[str, Sequence[float]]],
    unit: str,
    tolerance: float,
) -> Verdict:
    """Judge all that a function returned for its samples."""

    def matches(targets: Sequence[float]) -> bool:
        typical = sorted(abs(target) for target in targets if target)
        floor = ROUND_OFF * (typical[len(typical) * 3 // 4] if typical else 1)  # for a value that should be zero
        pairs = zip(values, targets, strict=False)
        return len(values) == len(targets) and all(agrees(value, target, tolerance, floor) for value, target in pairs)

    if matches(right):
        return Verdict("right", say("right"))
    matched = [says for says, targets in mistakes if matches(targets)]
    matched += [says for says, ratio in slips(unit) if matches([ratio * target for target in right])]
    sized = matched or len(values) == len(right)
    return wrong(matched, None, [] if sized else ["Your function returns too many values, or too few."])
