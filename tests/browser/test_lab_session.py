"""JupyterLab as the course starts it."""

from urllib.error import HTTPError

import nbformat
import pytest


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
