"""The built book, for every test that reads it."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

ROOT = Path(__file__).resolve().parents[1]
HTML = ROOT / "_build" / "html"
BOOK_SOURCES = ("beamlib", "book", "exercises", "notebooks", "tools", "tests/reference")


def fingerprint():
    """Changes when a source of the book does, or when the book is built again."""
    files = [path for folder in BOOK_SOURCES for path in (ROOT / folder).rglob("*") if "__pycache__" not in path.parts]
    files += [*ROOT.glob("*.yml"), *ROOT.glob("*.toml"), ROOT / "requirements.txt", HTML / "index.html"]
    stamps = [(str(path), path.stat().st_mtime_ns) for path in sorted(files) if path.is_file()]
    return hashlib.sha256(repr(stamps).encode()).hexdigest()


@pytest.fixture(scope="session")
def built_book(tmp_path_factory):
    """The folder of the book's HTML. The first worker to ask builds it, unless it is up to date."""
    if ready_made := os.environ.get("BEAMLIB_TEST_HTML"):
        return Path(ready_made).resolve()
    this_run = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        this_run = this_run.parent
    outcome, stamp = this_run / "book-errors.txt", HTML.parent / "tested-sources.txt"
    HTML.parent.mkdir(exist_ok=True)
    with FileLock(HTML.parent / "tests.lock"):
        if not outcome.exists():
            up_to_date = stamp.exists() and stamp.read_text(encoding="utf-8") == fingerprint()
            outcome.write_text("" if up_to_date else build(stamp), encoding="utf-8")
    if errors := outcome.read_text(encoding="utf-8"):
        pytest.fail(errors, pytrace=False)
    return HTML


def build(stamp):
    """Build the book, and return what went wrong, if anything did."""
    stamp.unlink(missing_ok=True)
    command = [sys.executable, "-m", "tools.book", "html"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        return f"The book did not build:\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
    stamp.write_text(fingerprint(), encoding="utf-8")
    return ""
