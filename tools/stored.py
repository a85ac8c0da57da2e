"""The form in which notebooks are committed: every cell run, and only the text of its outputs kept."""

import hashlib
import re
from pathlib import Path

from nbformat import NotebookNode, from_dict

ROOT = Path(__file__).resolve().parents[1]
TEXT_TYPES = ("text/plain", "text/latex", "text/markdown")
FOLDED_TAGS = {"hide-input", "hide-cell", "remove-input", "remove-cell"}
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "file_extension": ".py", "pygments_lexer": "ipython3"},
}
_EDITOR_STATE = ("execution", "collapsed", "scrolled", "trusted", "vscode", "lines_to_next_cell")
_GENERATED_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f-]{27})?")


def course_notebooks() -> list[Path]:
    """Every chapter, workbook and solution, and the pages of the book that are notebooks."""
    found = (path for folder in ("notebooks", "exercises", "book") for path in (ROOT / folder).rglob("*.ipynb"))
    return sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)


def tidy(notebook: NotebookNode) -> None:
    """Drop all that differs from run to run or from editor to editor, in place."""
    for key in ("widgets", "jupytext"):
        notebook.metadata.pop(key, None)
    notebook.metadata.update(from_dict(METADATA))
    notebook.nbformat_minor = 5
    taken: set[str] = set()
    for cell in notebook.cells:
        cell.id = _stable_id(cell, taken)
        taken.add(cell.id)
        for key in _EDITOR_STATE:
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            _keep_text(cell)
            if FOLDED_TAGS & set(cell.metadata.get("tags", ())):
                cell.metadata.setdefault("jupyter", {})["source_hidden"] = True


def faults(notebook: NotebookNode) -> list[str]:
    """What keeps nbval from checking this notebook in full, or does not belong in the repository."""
    found = ["it stores the state of widgets"] if "widgets" in notebook.metadata else []
    for number, cell in enumerate(cell for cell in notebook.cells if cell.cell_type == "code"):
        if cell.execution_count is None and cell.source.strip():
            found.append(f"code cell {number} was never run")
        rich = {kind for output in cell.outputs for kind in output.get("data", ()) if kind not in TEXT_TYPES}
        if rich:
            found.append(f"code cell {number} stores {', '.join(sorted(rich))}")
        if any(output.get("name") == "stderr" for output in cell.outputs):
            found.append(f"code cell {number} stores a warning, whose text differs between computers")
    return found


def _stable_id(cell: NotebookNode, taken: set[str]) -> str:
    """An id that an author chose is kept. A random one gives way to a digest of the cell's source."""
    name = cell.get("id", "")
    if name and not _GENERATED_ID.fullmatch(name) and name not in taken:
        return name
    name = _digest(cell.source)
    while name in taken:
        name = _digest(name)
    return name


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]


def _keep_text(cell: NotebookNode) -> None:
    for output in cell.outputs:
        if "data" in output:
            output.data = {kind: text for kind, text in output.data.items() if kind in TEXT_TYPES}
            output.metadata = {}
        if "traceback" in output:  # it holds the paths of the author's computer
            output.traceback = [f"{output.ename}: {output.evalue}"]
    cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
