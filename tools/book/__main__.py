"""The command line: ``python -m tools.book html``, ``pdf`` or ``preview PAGE``."""

import argparse
import sys
from pathlib import Path

from beamlib import syllabus
from tools.book import latex
from tools.book.build import ROOT, BuildError, build


def html(args: argparse.Namespace) -> None:
    """Build the web site."""
    syllabus.read(ROOT)
    print(f"The book is ready. Open {build('html', args.out) / 'index.html'}")


def pdf(args: argparse.Namespace) -> None:
    """Build the whole book as one PDF."""
    syllabus.read(ROOT)
    latex.check_programs()
    print(f"The book is ready. Open {latex.typeset(build('latex', args.out), args.out / latex.NAME)}")


def preview(args: argparse.Namespace) -> None:
    """Build one page, and photograph it if asked."""
    source = args.page.resolve()
    if not (source.is_file() and source.is_relative_to(ROOT) and source.suffix in (".ipynb", ".md")):
        raise BuildError(f"{args.page} is not a page of the course. Name one such as notebooks/05-cantilever.ipynb.")
    name = source.relative_to(ROOT).with_suffix("").as_posix()
    page = build("html", args.out, preview=name) / f"{name}.html"
    print(f"Open {page}")
    if args.shots:
        from tools.book.shots import photograph

        faults = photograph(page, args.out / "shots")
        print("Screenshots:", *sorted((args.out / "shots").glob("*.png")), sep="\n  ")
        if faults:
            raise BuildError("\n  ".join(["The browser met these faults:", *faults]))


def main() -> int:
    """Run one command, and return its exit status."""
    parser = argparse.ArgumentParser(prog="python -m tools.book", description="Build the book.")
    commands = parser.add_subparsers(required=True)
    for run, out in ((html, "_build"), (pdf, "_build"), (preview, "_build/preview")):
        command = commands.add_parser(run.__name__, help=run.__doc__)
        command.add_argument("--out", type=Path, default=ROOT / out, help=f"the folder to build in (default: {out})")
        command.set_defaults(run=run)
    commands.choices["preview"].add_argument("page", type=Path, help="a notebook or Markdown file")
    commands.choices["preview"].add_argument("--shots", action="store_true", help="save screenshots in OUT/shots")
    args = parser.parse_args()
    try:
        args.run(args)
    except (BuildError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
