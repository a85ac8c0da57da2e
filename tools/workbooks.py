"""Write workbooks and their solved twins from exercises/problems/: `python -m tools.workbooks [NAME...]`."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from beamlib.practice import bank
from tools.refresh import refresh
from tools.stored import tidy
from tools.workbooks_cells import solution_cells, workbook_cells
from tools.workbooks_layout import laid_out


def notebooks(file: bank.ProblemFile) -> dict[Path, nbformat.NotebookNode]:
    """The workbook and the solved twin of a problem file, not yet run, under the paths where they belong."""
    exercises, name = file.path.parent.parent, f"{file.name}.ipynb"
    return {
        exercises / name: _formatted(workbook_cells(file)),
        exercises / "solutions" / name: _formatted(solution_cells(file)),
    }


def write(file: bank.ProblemFile) -> None:
    """Run both notebooks in a scratch folder, and put them in place only if all is well."""
    with tempfile.TemporaryDirectory() as scratch:
        exercises = Path(scratch) / "exercises"
        (exercises / "problems").mkdir(parents=True)
        shutil.copy(file.path, exercises / "problems")
        drafts = {}
        for number, (path, notebook) in enumerate(notebooks(file).items()):
            drafts[path] = exercises / f"{number}.ipynb"
            nbformat.write(notebook, drafts[path])
            if faults := refresh(drafts[path]) + (unsolved(drafts[path]) if path.parent.name == "solutions" else []):
                raise ValueError("; ".join(faults))
        for path, draft in drafts.items():
            path.parent.mkdir(exist_ok=True)
            shutil.copyfile(draft, path)


def unsolved(path: Path) -> list[str]:
    """The checks in a solved twin whose stored output is anything but "Right"."""
    checks = (cell for cell in nbformat.read(path, as_version=4).cells if cell.id.endswith("-answer"))
    said = {
        c.id: "".join(o.get("data", {}).get("text/plain", "") for o in c.outputs[-1:]) for c in checks if "outputs" in c
    }
    return [f"the solution in cell {id} gets {words!r}" for id, words in said.items() if not words.startswith("Right.")]


def _formatted(cells: list[nbformat.NotebookNode]) -> nbformat.NotebookNode:
    notebook = nbformat.v4.new_notebook(cells=cells)
    tidy(notebook)
    return nbformat.reads(laid_out(nbformat.writes(notebook), "workbook.ipynb"), as_version=4)


def main(argv: Sequence[str] | None = None) -> int:
    """Write the workbooks named, or all of them. Returns 1 if any failed."""
    parser = argparse.ArgumentParser(prog="python -m tools.workbooks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="such as 05-cantilever; default: every chapter")
    failed = False
    for name in parser.parse_args(argv).names or bank.names():
        try:
            file = bank.chapter(Path(name).stem)
            write(file)
        except (ArithmeticError, TypeError, ValueError, CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            print(f"{name}: left as it was. {error}", file=sys.stderr)
            failed = True
        else:
            print(f"{file.name}: wrote the workbook and its solutions", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
