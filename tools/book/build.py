"""Runs Jupyter Book, with warnings as errors."""

import shutil
from pathlib import Path

from jupyter_book.sphinx import build_sphinx

ROOT = Path(__file__).resolve().parents[2]
STAMP = ".built-by-tools-book"


class BuildError(Exception):
    """The book could not be built. The message says why."""


def build(builder: str, out: Path, root: Path = ROOT, preview: str = "") -> Path:
    """Build the book, or the one page ``preview``, into a fresh folder under ``out``, and return that folder."""
    folder = _fresh(out.resolve() / builder)
    status = build_sphinx(
        root,
        folder,
        noconfig=True,
        path_config=root / "_config.yml",
        # A page that fails to run is a warning, so that one build reports them all.
        confoverrides={"latex_individualpages": False, "course_preview": preview, "nb_execution_raise_on_error": False},
        doctreedir=out.resolve() / ".doctrees" / builder,
        builder=builder,
        freshenv=True,
        quiet=bool(preview),
        warningiserror=True,
        keep_going=True,
    )
    if status:
        raise BuildError("The book did not build cleanly. Mend the warnings or errors above: a warning counts too.")
    return folder


def _fresh(folder: Path) -> Path:
    """Empty a folder of an earlier build, so that no page outlives its chapter. Refuse any other folder."""
    ours = folder.parent.name == "_build" or (folder.parent / STAMP).exists()
    if folder.exists() and any(folder.iterdir()):
        if not ours:
            raise BuildError(f"{folder} holds files that no build of the book made. Choose another --out.")
        shutil.rmtree(folder)
    folder.mkdir(parents=True, exist_ok=True)
    (folder.parent / STAMP).touch()
    return folder
