"""What a reader can take away: each notebook in a form that stands alone, and the library to run it with."""

import os
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

from beamlib import syllabus
from tools.book.plain import plain_notebook

FOLDER = "downloads"


def download_name(page: str) -> str:
    """The name that a page's notebook is saved under. A workbook's differs from its chapter's."""
    folder, _, name = page.rpartition("/")
    return f"{name}-workbook.ipynb" if folder == "exercises" else f"{name}.ipynb"


def standalone(root: Path, page: str) -> nbformat.NotebookNode:
    """A page's notebook, made to stand alone. Its links lead to the published book, if that has an address."""
    taught, name = syllabus.read(root), f"{page}.ipynb"
    site = os.environ.get("BEAMLIB_SITE", "").rstrip("/")
    notebook = nbformat.reads(taught.limit(name, (root / name).read_bytes()).decode("utf-8"), as_version=4)
    return plain_notebook(
        notebook, taught.install_cell, lambda to: site and f"{site}/{syllabus.linked_page(name, to)}.html"
    )


def build_wheel(app: Sphinx) -> None:
    """Put the library's wheel among the downloads."""
    if app.builder.format == "html" and not app.config.course_preview:
        wheels = WheelBuilder(str(app.srcdir)).build(directory=str(Path(app.outdir) / FOLDER), versions=["standard"])
        app.config.html_context["wheel"] = f"{FOLDER}/{Path(next(wheels)).name}"


def offer_notebook(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document) -> None:
    """Write a page's notebook among the downloads, and tell the page's template where it is."""
    if context.get("page_source_suffix") == ".ipynb" and page != "book/index":
        context["notebook"] = f"{FOLDER}/{download_name(page)}"
        path = Path(app.outdir) / context["notebook"]
        path.parent.mkdir(exist_ok=True)
        path.write_text(nbformat.writes(standalone(Path(app.srcdir), page)), encoding="utf-8")


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.connect("builder-inited", build_wheel)
    app.connect("html-page-context", offer_notebook)
