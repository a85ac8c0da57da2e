"""One student's result, and the topics on which the instructor is told about it."""

from dataclasses import dataclass, field

from beamlib.classroom.roster import Student
from beamlib.classroom.scoring import Score
from beamlib.classroom.submissions import Attempt

# What the instructor is told about, in the order of the report.
TOPICS = {
    "held": "Held for review, and left out of the gradebook",
    "unreadable": "Unreadable, and left blank",
    "stray": "Not on the roster",
    "review": "Marked, but worth a look",
    "late": "Late",
    "attempts": "Extra attempts and files",
    "gradebook": "In the gradebook",
    "missing": "Nothing handed in",
}


@dataclass
class Result:
    """``status`` is marked, review, held, unreadable, missing or excused. A held ``total`` is provisional."""

    student: Student
    status: str = "missing"
    total: float | None = None
    attempt: Attempt | None = None
    scores: list[Score] = field(default_factory=list)
    late: bool = False
    notes: list[tuple[str, str]] = field(default_factory=list)  # for the instructor: a key of TOPICS, and the words
    remarks: list[str] = field(default_factory=list)  # for the student

    @property
    def id(self) -> str:
        """The university's ID: the roster's, or if the roster has none, the one in the notebook."""
        return self.student.id or (self.attempt.ids[0] if self.attempt and self.attempt.ids else "")

    @property
    def grade(self) -> float | None:
        """The total, if it is fit for the gradebook."""
        return self.total if self.status in ("marked", "review") else None

    def about(self, topic: str) -> list[str]:
        """The notes on one topic."""
        return [words for about, words in self.notes if about == topic]
