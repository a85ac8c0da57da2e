"""Run notebooks and store their text outputs, which nbval then checks: `python run.py refresh [NOTEBOOK...]`."""

import argparse
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from tools.stored import course_notebooks, faults, tidy

CELL_TIMEOUT = 300  # seconds


def refresh(path: Path) -> list[str]:
    """Run a notebook in its own folder and save it tidied. Returns the faults that remain.

    If a cell raises, the file is left as it was.
    """
    notebook = nbformat.read(path, as_version=4)
    tidy(notebook)
    NotebookClient(
        notebook,
        timeout=CELL_TIMEOUT,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
        extra_arguments=["--log-level=ERROR", "--HistoryManager.enabled=False"],
    ).execute()
    tidy(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    return faults(notebook)


def main(argv: Sequence[str] | None = None) -> int:
    """Refresh the notebooks named, or all of them. Returns 1 if any of them failed."""
    parser = argparse.ArgumentParser(prog="python run.py refresh", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every chapter, workbook and solution")
    paths = parser.parse_args(argv).notebooks or course_notebooks()
    for path in paths:
        if path.suffix != ".ipynb" or not path.is_file():
            parser.error(f"{path} is not a notebook: name an .ipynb file")
    failed = False
    for path in paths:
        start = time.perf_counter()
        try:
            problems = refresh(path)
        except (CellExecutionError, CellTimeoutError, DeadKernelError, ValueError) as error:
            problems = [f"left as it was, because it did not run:\n{error}"]
        print(f"{path}: " + ("; ".join(problems) or f"refreshed in {time.perf_counter() - start:.1f} s"), flush=True)
        failed = failed or bool(problems)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
