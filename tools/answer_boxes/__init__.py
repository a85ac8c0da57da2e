"""A Sphinx extension that turns each workbook into a page with answer boxes and folded solutions."""

import json
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from beamlib.practice import bank, reading, units
from tools.answer_boxes.page import book_form

STATIC = Path(__file__).with_name("static")
SCRIPTS = ("answer-reading.js", "answer-judging.js", "answer-boxes.js")


def script() -> str:
    """The boxes' script, with the same tables of units and messages that Python reads."""
    tables = f"const TABLE = {json.dumps(units.TABLE)};\nconst FEEDBACK = {json.dumps(reading.FEEDBACK)};"
    code = "\n".join((STATIC / name).read_text(encoding="utf-8") for name in SCRIPTS)
    return f'(() => {{\n"use strict";\n{tables}\nconst LONGEST = {reading.LONGEST};\n{code}}})();\n'


def problems_of(app: Sphinx, page: str) -> Path | None:
    """The problem file behind a page, if the page is a workbook."""
    folder, _, name = page.rpartition("/")
    path = Path(app.srcdir) / "exercises" / "problems" / f"{name}.py"
    return path if folder == "exercises" and path.is_file() else None


def rewrite(app: Sphinx, page: str, source: list[str]) -> None:
    """Put a workbook into its form for the book before Sphinx reads it."""
    if path := problems_of(app, page):
        app.env.note_dependency(str(path))
        notebook = nbformat.reads(source[0], as_version=4)
        source[0] = nbformat.writes(book_form(notebook, bank.load(path), boxes=app.builder.format == "html"))


def add_script(app: Sphinx, page: str, *_: Any) -> None:
    """Load the script and its styles on workbooks' pages only."""
    if problems_of(app, page):
        app.add_js_file("answer-boxes.js", loading_method="defer")
        app.add_css_file("answer-boxes.css")


def write_script(app: Sphinx) -> None:
    """Put the script and its styles among the site's static files."""
    if app.builder.format == "html":
        folder = Path(app.outdir) / "_static"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "answer-boxes.js").write_text(script(), encoding="utf-8")
        (folder / "answer-boxes.css").write_bytes((STATIC / "answer-boxes.css").read_bytes())


def setup(app: Sphinx) -> dict[str, bool]:
    """Register with Sphinx."""
    app.connect("builder-inited", write_script)
    app.connect("source-read", rewrite, priority=400)  # before links to absent pages are taken out
    app.connect("html-page-context", add_script)
    return {"parallel_read_safe": True}
