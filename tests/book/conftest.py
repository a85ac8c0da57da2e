"""A scratch copy of the course, for tests that build the book with other settings."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def course_copy(tmp_path):
    """A copy, in an awkward path, whose chapters and workbooks keep their stored outputs instead of being run."""
    copy = tmp_path / "the course é"
    for folder in ("beamlib", "book", "exercises", "notebooks", "tools", "tests/reference"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ROOT.iterdir():
        if file.is_file() and not file.name.startswith("."):
            shutil.copy(file, copy)
    config = yaml.safe_load((copy / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["exclude_patterns"] = ["[0-9][0-9]-*.ipynb"]
    (copy / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
    return copy


@pytest.fixture
def book_tool(course_copy):
    """Runs ``python -m tools.book`` in the copy."""

    def run(*arguments, **variables):
        env = {name: value for name, value in os.environ.items() if not name.startswith("BEAMLIB_")}
        return subprocess.run(
            [sys.executable, "-m", "tools.book", *arguments],
            cwd=course_copy,
            env=env | {"PYTHONUTF8": "1"} | variables,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )

    return run
