"""The refresh command, and proof that the notebook tests can fail."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from tools.refresh import main
from tools.stored import ROOT, faults, tidy

PICTURE = "display({'text/plain': 'a picture', 'text/html': '<b>%s</b>' % id(0), 'image/png': 'AAAA'}, raw=True)"


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory):
    path = tmp_path_factory.mktemp("refreshed") / "sample.ipynb"
    cells = [new_code_cell("print(f'{1.875104**2:.3f}')"), new_code_cell(PICTURE, metadata={"tags": ["hide-input"]})]
    nbformat.write(new_notebook(cells=cells), path)
    assert main([str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def verdicts(refreshed, tmp_path_factory):
    """What plain pytest says, with the project's settings, of that notebook and of three spoilt copies."""
    project = tmp_path_factory.mktemp("project")
    for name in ("pyproject.toml", "conftest.py", "tools/stored.py"):
        (project / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, project / name)
    (project / "tools" / "__init__.py").touch()
    (project / "notebooks").mkdir()
    copies = {name: nbformat.read(refreshed, 4) for name in ("right", "digit", "unrun", "picture")}
    copies["digit"].cells[0].outputs[0].text = "3.517\n"
    copies["unrun"].cells[0].update(outputs=[], execution_count=None)
    copies["picture"].cells[1].outputs[0].data["image/png"] = "AAAA"
    for name, notebook in copies.items():
        nbformat.write(notebook, project / "notebooks" / f"{name}.ipynb")
    command = [sys.executable, "-m", "pytest", "-rA"]
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    return subprocess.run(command, cwd=project, env=env, capture_output=True, text=True, errors="replace").stdout


def test_refresh_stores_text_alone(refreshed):
    number, picture = nbformat.read(refreshed, 4).cells
    assert number.outputs[0].text == "3.516\n"
    assert picture.outputs[0].data == {"text/plain": "a picture"}
    assert (number.metadata, picture.metadata.jupyter) == ({}, {"source_hidden": True})


def test_refreshing_again_changes_nothing(refreshed, tmp_path):
    notebook = nbformat.read(refreshed, 4)
    notebook.cells[0].id = "0123abcd"  # as an editor might choose
    nbformat.write(notebook, tmp_path / "again.ipynb")
    main([str(tmp_path / "again.ipynb")])
    assert (tmp_path / "again.ipynb").read_bytes() == refreshed.read_bytes()


def test_a_notebook_that_raises_is_left_alone(tmp_path, capsys):
    path = tmp_path / "broken.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    assert main([str(path)]) == 1
    assert path.read_bytes() == before
    assert "ZeroDivisionError" in capsys.readouterr().out


def test_equal_cells_get_different_ids_and_chosen_ids_stay():
    notebook = new_notebook(cells=[new_code_cell("x"), new_code_cell("x"), new_code_cell("x", id="set-up")])
    tidy(notebook)
    assert len({cell.id for cell in notebook.cells}) == 3
    assert notebook.cells[2].id == "set-up"


def test_a_stored_warning_is_a_fault():
    cell = new_code_cell("f()", execution_count=1, outputs=[new_output("stream", name="stderr", text="careful")])
    assert "warning" in faults(new_notebook(cells=[cell]))[0]


def test_nbval_passes_the_right_outputs(verdicts):
    assert verdicts.count("PASSED notebooks/right.ipynb") == 3


@pytest.mark.parametrize(("name", "test"), [("digit", "Cell 0"), ("unrun", "stored form"), ("picture", "stored form")])
def test_nbval_catches(verdicts, name, test):
    assert f"FAILED notebooks/{name}.ipynb::{test}" in verdicts
    assert "3 failed" in verdicts


def test_a_student_who_saved_a_notebook_is_told_why_it_fails(verdicts):
    assert "your work is safe" in verdicts
    assert "python run.py refresh notebooks/picture.ipynb" in verdicts
