"""The commands assign, check, rehearse and mark. Each imports what it needs only when it runs."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any


def register(subparsers: Any) -> None:
    """Add the four commands to ``beamlib``'s parser."""

    def command(name: str, func: Callable[[Namespace], int], *arguments: str) -> ArgumentParser:
        summary = str(func.__doc__)
        parser: ArgumentParser = subparsers.add_parser(
            name, help=summary[0].lower() + summary[1:-1], description=summary
        )
        parser.set_defaults(func=func)
        for argument in arguments:
            shown, words = ARGUMENTS[argument]
            required = {"required": True} if argument in ("--roster", "--out") else {}
            parser.add_argument(argument, type=_path, metavar=shown, help=words, **required)  # type: ignore[arg-type]
        return parser

    command("assign", _assign, "sheet", "--out")
    command("check", _check, "file")
    command("rehearse", _rehearse, "sheet", "--roster", "--out")
    mark = command("mark", _mark, "sheet", "submissions", "--roster", "--out", "--overrides")
    mark.add_argument("--column", default="", metavar="NAME", help="the gradebook's column, if not the sheet's title")
    mark.add_argument("--solutions", action="store_true", help="put the worked solutions into the feedback")


ARGUMENTS = {
    "sheet": ("SHEET", "the assignment's TOML file"),
    "file": ("FILE", "your saved notebook"),
    "submissions": ("SUBMISSIONS", "a folder, or the ZIP from Canvas, Moodle or Blackboard"),
    "--roster": ("FILE", "the course system's gradebook, or a CSV file with a column headed id"),
    "--out": ("DIR", "the folder to write in"),
    "--overrides": ("FILE", "your decisions (default: overrides.toml in DIR)"),
}


def _assign(args: Namespace) -> int:
    """Write a sheet's hand-out: one notebook for the whole class."""
    from beamlib.classroom.hand_out import omissions, write_hand_out
    from beamlib.classroom.issued import issued_path
    from beamlib.classroom.output import check_folder
    from beamlib.classroom.sheet import read_sheet
    from beamlib.practice.paper import marks_text

    sheet = read_sheet(args.sheet)
    path, troubles = write_hand_out(sheet, check_folder(args.out))
    parts = [
        f"  {item.label:<4}{marks_text(item.marks):<12}{item.problem.id}, {item.part.name}" for item in sheet.items
    ]
    keep = troubles or [f"Keep {issued_path(args.sheet)} beside the sheet: it fixes every student's numbers."]
    notes = sheet.notes + omissions(sheet)
    _say(f"{sheet.title}: {marks_text(sheet.total)}", *parts, *notes, f"Give the class {path}.", *keep)
    return 0


def _check(args: Namespace) -> int:
    """Read your saved notebook as the marker will, before you hand it in."""
    from beamlib.classroom.checking import check

    words, ready = check(args.file)
    _say(words)
    return 0 if ready else 1


def _rehearse(args: Namespace) -> int:
    """Write a simulated class's submissions, to try the marking before term."""
    from beamlib.classroom.output import check_folder
    from beamlib.classroom.rehearsal import rehearse
    from beamlib.classroom.roster import read_roster
    from beamlib.classroom.sheet import read_sheet

    sheet = read_sheet(args.sheet)
    kinds = Counter(rehearse(sheet, read_roster(args.roster), check_folder(args.out)).values())
    _say(
        *sheet.notes,
        f"Simulated {kinds.total()} students in {args.out}: {', '.join(f'{n} {kind}' for kind, n in kinds.items())}.",
        "The files hold right answers, so keep them from the class. Do not upload their marks. Mark them with:",
        f'  beamlib mark "{args.sheet}" "{args.out}" --roster "{args.roster}" --out "{args.out}-marked"',
    )
    return 0


def _mark(args: Namespace) -> int:
    """Mark the submissions, and write the gradebook, the feedback and a class report."""
    from beamlib.classroom.marking_round import mark

    _say(mark(args.sheet, args.submissions, args.roster, args.out, args.overrides, args.column, args.solutions))
    return 0


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _say(*lines: str) -> None:
    """Print names and answers safely: with no control characters, and on a console that cannot show them all."""
    text = "".join(c if c == "\n" or c.isprintable() else " " for c in "\n".join(lines))
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))
