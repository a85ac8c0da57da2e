"""Typesets the LaTeX that Sphinx wrote."""

import re
import shutil
import subprocess
from pathlib import Path

import matplotlib

from tools.book.build import BuildError

NAME = "beam-and-shaft-vibration.pdf"
PROGRAMS = ("xelatex", "latexmk")
FONTS = ("DejaVuSans*.ttf", "STIXGeneral.ttf")  # these come with matplotlib, so every computer has the same ones
NEEDS_TEX = """\
The PDF needs {missing}, which this computer lacks. Install TeX, then run this again:
  Debian or Ubuntu   sudo apt install texlive-xetex texlive-fonts-recommended lmodern latexmk
  macOS              MacTeX
  Windows            TeX Live
The web version of the book needs none of this."""


def check_programs() -> None:
    """Refuse at once if TeX is not installed, before any notebook has been run."""
    if missing := [program for program in PROGRAMS if not shutil.which(program)]:
        raise BuildError(NEEDS_TEX.format(missing=" and ".join(missing)))


def typeset(folder: Path, target: Path) -> Path:
    """Make ``target`` from book.tex in ``folder``. A character that no font has is an error, not a gap."""
    for pattern in FONTS:
        for font in (Path(matplotlib.get_data_path()) / "fonts" / "ttf").glob(pattern):
            shutil.copy(font, folder)
    symbols = sorted(set(re.findall(r"[^\x00-\xff]", (folder / "book.tex").read_text(encoding="utf-8"))))
    (folder / "symbols.tex").write_text("".join(rf"\borrow{{{s}}}" + "\n" for s in symbols), encoding="utf-8")
    print("Typesetting...", flush=True)
    command = ["latexmk", "-norc", "-xelatex", "-interaction=nonstopmode", "-halt-on-error", "book.tex"]
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    log = folder / "book.log"
    report = (log.read_bytes() if log.exists() else done.stderr).decode("utf-8", errors="replace")
    faults = re.findall(r"^!.*(?:\n.*){0,6}|^Missing character.*", report, re.MULTILINE)
    if done.returncode or faults:
        raise BuildError("\n".join([*list(dict.fromkeys(faults))[:10], f"LaTeX could not set the book. See {log}"]))
    return Path(shutil.copy(folder / "book.pdf", target))
