"""What a submission's file name says: whose it is, when it came, and whether it was late."""

import re
from dataclasses import dataclass
from datetime import datetime

from beamlib.classroom.roster import Roster, Student
from beamlib.practice.records import normal_id

MOODLE = re.compile(r"(?:^|/)([^/]*?)_(\d+)_assignsubmission_")
CANVAS = re.compile(r"(?:^|/)([^/]*?)(_LATE)?_(\d+)_(\d+)_[^/]*", re.IGNORECASE)
BLACKBOARD = re.compile(r"(?:^|/)([^/]*?)_attempt_(\d{4}(?:-\d\d){5})(\.txt$)?")
SHORTEST_ID = 4  # a shorter number in a file's name, as in "sheet-1", is not taken for an ID


@dataclass(frozen=True)
class Origin:
    """Where a file came from. With neither ``student`` nor ``stranger``, only the ID inside can tell."""

    student: Student | None = None
    stranger: str = ""  # the course system's name for someone who is not on the roster
    order: int = 0  # later attempts have larger numbers
    time: datetime | None = None
    late: bool = False
    receipt: bool = False


def origin(name: str, roster: Roster) -> Origin:
    """Read a file's name as the course system wrote it."""
    forms = {"Blackboard": BLACKBOARD, "Moodle": MOODLE, "Canvas": CANVAS}
    for system in sorted(forms, key=lambda system: system != roster.system):  # the end of a name is the student's own
        if found := forms[system].search(name):
            if system == "Blackboard":
                return _blackboard(found, roster)
            if system == "Moodle":
                return Origin(*_account(roster, system, found[2], found[1]))
            student, stranger = _account(roster, system, found[3], found[1])
            if roster.system != system:  # Canvas's two numbers are no IDs, but the rest of the name may hold one
                student = _named(name[: found.end(1)] + name[found.end(4) :], roster)
            return Origin(student, stranger, order=int(found[4][:18]), late=bool(found[2]))
    return Origin(_named(name, roster))


def _account(roster: Roster, system: str, account: str, name: str) -> tuple[Student | None, str]:
    """A system's own numbers mean something only beside that system's gradebook."""
    if roster.system != system:
        return None, ""
    student = roster.by_account.get(account)
    return student, "" if student else f"{name} ({system} {account})"


def _blackboard(found: re.Match[str], roster: Roster) -> Origin:
    words = found[1].casefold().split("_")  # both the title and the user name may hold underscores
    logins = ("_".join(words[start:]) for start in range(1, len(words)))
    student = next((roster.by_login[login] for login in logins if login in roster.by_login), None)
    stranger = f"{words[-1]} (Blackboard)" if roster.system == "Blackboard" and not student else ""
    try:
        time = datetime.strptime(found[2], "%Y-%m-%d-%H-%M-%S")
    except ValueError:
        time = None
    return Origin(student, stranger, int(found[2].replace("-", "")), time, receipt=bool(found[3]))


def _named(name: str, roster: Roster) -> Student | None:
    """The one student whose ID or login is in a name that no course system made, looking at the file's own first."""
    for piece in reversed(name.removesuffix(".ipynb").split("/")):
        words = [piece, *(word for word in re.split(r"[\W_]+", piece) if len(word) >= SHORTEST_ID)]
        named = {roster.by_id.get(normal_id(word)) or roster.by_login.get(word.casefold()) for word in words} - {None}
        if len(named) == 1:
            return named.pop()
    return None
