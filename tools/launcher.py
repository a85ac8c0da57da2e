"""The commands of run.py. Standard library only: this runs before anything is installed."""

import io
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from tools.environment import Environment, SetupError, default_folder, refuse_unserved_python

ROOT = Path(__file__).resolve().parents[1]


class Command(NamedTuple):
    """What a command is for, the part of requirements.txt that it needs, and the module that it runs."""

    purpose: str
    part: str
    module: tuple[str, ...]
    in_root: bool = False  # otherwise it runs where it was typed, so that relative paths mean what they say


COMMANDS = {
    "lab": Command("open the course in JupyterLab (the default)", "lab", ("beamlib", "lab", str(ROOT))),
    "test": Command("run the tests", "test", ("pytest", "-n=auto", "--maxprocesses=4", "--dist=loadscope"), True),
    "book": Command("build the book in _build/html", "book", ("tools.book", "html"), True),
    "pdf": Command("build the book as a PDF (needs LaTeX)", "book", ("tools.book", "pdf"), True),
    "refresh": Command("run notebooks and store their outputs", "book", ("tools.refresh",)),
    "assign": Command("write an assignment's hand-out", "lab", ("beamlib", "assign")),
    "check": Command("read your saved assignment as the marker will", "lab", ("beamlib", "check")),
    "rehearse": Command("simulate a class's submissions", "lab", ("beamlib", "rehearse")),
    "mark": Command("mark the submissions", "lab", ("beamlib", "mark")),
    "install": Command("install what all the commands need, and stop", "test", ()),
}
USAGE = "usage: python run.py [COMMAND] [ARGUMENTS, which are passed on]\n\n" + "\n".join(
    f"  {name:9} {command.purpose}" for name, command in COMMANDS.items()
)


def main(argv: list[str]) -> int:
    """Set up what the command needs, and run it. Returns the exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # the console may lack a letter of the folder's name
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    if argv[:1] in (["-h"], ["--help"], ["help"]):
        print(USAGE)
        return 0
    name, *extra = argv if argv and not argv[0].startswith("-") else ["lab", *argv]
    if name not in COMMANDS:
        print(f"run.py has no command {name!r}.\n{USAGE}", file=sys.stderr)
        return 2
    command = COMMANDS[name]
    try:
        refuse_unserved_python(command.part)
        environment = Environment(ROOT, default_folder(ROOT))
        environment.provide(command.part)
    except (SetupError, OSError) as error:
        print(f"run.py: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nSet-up was interrupted. Run the same command again to finish it.", file=sys.stderr)
        return 130
    if not command.module:
        return 0
    if command.in_root:
        os.chdir(ROOT)
    # -P: a student's own numpy.py, in the current folder, must not be taken for NumPy.
    return _hand_over([str(environment.python), "-P", "-m", *command.module, *extra], environment.variables())


def _hand_over(command: list[str], variables: dict[str, str]) -> int:
    """Run a program in place of this one, so that Ctrl+C is its to answer."""
    if os.name != "nt":
        os.execve(command[0], command, variables)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=variables)
