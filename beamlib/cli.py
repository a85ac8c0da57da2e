"""The `beamlib` command: lab, assign, check, rehearse and mark."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from . import syllabus
from .classroom.commands import register
from .course import course_root
from .lab import open_lab
from .student_copy import MANIFEST, update_copy

DEFAULT_FOLDER = "beam-course"


def main(argv: Sequence[str] | None = None) -> int:
    """Carry out a command. Returns its exit code, which is 2 for input that it refuses."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # the console may lack a letter of somebody's name
        sys.stdout.reconfigure(errors="replace")
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _parser()
    args, extra = parser.parse_known_args(words)
    if args.command is None and not extra:
        parser.print_help()
        return 0
    if extra and args.command != "lab":
        parser.error(f"unrecognised arguments: {' '.join(extra)}")
    if args.command == "lab":
        if args.folder and (option := words[words.index(args.folder, 1) - 1]) in extra and "=" not in option:
            parser.error(f"write {option}={args.folder} if that is the option's value, or else put DIR first")
        args.extra = extra
    try:
        return args.func(args) or 0
    except (ValueError, OSError) as error:
        plain = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) and error.filename else error
        print(f"beamlib {args.command}: {plain}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"\nbeamlib {args.command}: interrupted", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="beamlib", description="An open course on beam and shaft vibration.")
    parser.add_argument("--version", action="version", version=f"beamlib {_version()}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    lab = commands.add_parser(
        "lab",
        help="copy the course into a folder, and open it in JupyterLab",
        description="Copy the course into DIR, or bring the copy up to date, and open it in JupyterLab. "
        "A file that you have edited is never overwritten. To start one afresh, rename or delete it.",
        epilog="Any other option, written --name=value, goes to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument("folder", nargs="?", metavar="DIR", help=f"default: {DEFAULT_FOLDER}, or here if here is a copy")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.add_argument("--no-browser", action="store_true", help="print the address, and open no browser")
    lab.add_argument("--port", type=int, help="default: the first free port from 8888")
    lab.set_defaults(func=_lab)
    register(commands)
    return parser


def _version() -> str:
    try:
        return metadata.version("beamlib")
    except metadata.PackageNotFoundError:
        return "(not installed)"


def _lab(args: argparse.Namespace) -> int:
    if args.port is not None and not 0 <= args.port <= 65535:
        raise ValueError(f"--port {args.port} is not a port. Choose one from 1024 to 65535.")
    folder = Path(args.folder or ("." if Path(MANIFEST).exists() else DEFAULT_FOLDER)).expanduser().resolve()
    source = course_root()
    if folder == source and not syllabus.read(source).is_whole:
        folder = source / DEFAULT_FOLDER  # a checkout holds every chapter, so the chosen ones get a folder
    if folder != source:
        print(*update_copy(source, folder), sep="\n")
    if not args.copy_only:
        port = [] if args.port is None else [f"--port={args.port}"]
        open_lab(folder, ["--no-browser"] * args.no_browser + port + args.extra)
    return 0
