"""Lays out generated code as the project's own is laid out."""

import subprocess
import sys

from tools.stored import ROOT


def laid_out(source: str, name: str, width: int | None = None) -> str:
    """Sort the imports of a file's text and format it. The ending of ``name`` says if it is a script or a notebook."""
    for job in (["check", "--select=I", "--fix-only"], ["format", *([f"--line-length={width}"] if width else [])]):
        command = [sys.executable, "-m", "ruff", *job, "--quiet", f"--stdin-filename=exercises/{name}", "-"]
        done = subprocess.run(command, input=source, cwd=ROOT, capture_output=True, encoding="utf-8")
        if done.returncode:
            raise ValueError(f"ruff could not lay out the code: {done.stderr}")
        source = done.stdout
    return source
