"""JupyterLab as the course starts it."""

import shutil
from urllib.error import HTTPError

import nbformat
import pytest

from beamlib.course import course_root
from beamlib.student_copy import update_copy
from tests.browser.harness import write_notebook


def test_a_notebook_is_edited_run_and_saved(open_notebook):
    notebook = open_notebook(["import beamlib as bl", "print('unanswered')"])
    notebook.set_source(notebook.find("unanswered"), "print(round(bl.from_hz(1), 3))")
    notebook.run_all()
    assert "6.283" in notebook.cell(1).inner_text()
    assert nbformat.read(notebook.save(), 4).cells[1].outputs[0].text == "6.283\n"
    assert (notebook.exceptions(), notebook.page.errors, notebook.page.outside) == ([], [], [])


def test_the_server_is_on_loopback_and_wants_its_token(lab_server):
    assert lab_server.info["hostname"] == "127.0.0.1"
    assert b"notebooks" in lab_server.request("api/contents")
    with pytest.raises(HTTPError, match="403"):
        lab_server.request("api/contents", token=False)


def test_markdown_opens_rendered_and_nothing_pops_up(lab_server, page):
    page.goto(f"{lab_server.url}lab/workspaces/notation/tree/book/notation.md?token={lab_server.token}")
    page.locator(".jp-MarkdownViewer table").first.wait_for()
    assert page.locator(".Toastify__toast, .jp-Dialog").count() == 0
    assert page.outside == []


def test_a_chapter_that_was_only_run_and_saved_is_replaced_by_an_upgrade(open_notebook, tmp_path):
    name, source, copy = "notebooks/01-shaft-whirl.ipynb", tmp_path / "installed", tmp_path / "copy"
    (source / "notebooks").mkdir(parents=True)
    shutil.copy(course_root() / name, source / name)
    update_copy(source, copy)
    notebook = open_notebook(name)
    notebook.run_all()
    shutil.copy(notebook.save(), copy / name)
    write_notebook(source / name, ["'the next edition'"])
    assert f"  updated {name}" in update_copy(source, copy)
