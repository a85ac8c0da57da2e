"""Decides which pages a build holds, and mends the links to those that it leaves out."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import yaml
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx_external_toc.parsing import parse_toc_data

from beamlib import syllabus

SUFFIXES = (".ipynb", ".md")


def read_contents(root: Path) -> dict[str, Any]:
    """The whole table of contents."""
    return yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))


def listed(contents: dict[str, Any]) -> Iterator[str]:
    """Every page of a table of contents in reading order, as a path with no suffix."""
    yield contents["root"]
    for part in contents.get("parts", []):
        for chapter in part["chapters"]:
            yield chapter["file"]
            yield from (section["file"] for section in chapter.get("sections", []))


def without(contents: dict[str, Any], absent: Collection[str]) -> dict[str, Any]:
    """A table of contents less some pages, and less any part that this leaves empty."""
    parts = []
    for part in contents["parts"]:
        chapters = []
        for chapter in part["chapters"]:
            sections = [section for section in chapter.get("sections", []) if section["file"] not in absent]
            if chapter["file"] not in absent:
                chapters.append({"file": chapter["file"]} | ({"sections": sections} if sections else {}))
        if chapters:
            parts.append(part | {"chapters": chapters})
    return {"format": contents["format"], "root": contents["root"]} | ({"parts": parts} if parts else {})


def choose(app: Sphinx, config: Config) -> None:
    """Limit the build to the chapters that are taught, or to the one page that is being previewed."""
    root = Path(app.srcdir)
    contents = read_contents(root)
    everything = set(listed(contents))
    if config.course_preview:
        contents = {"format": contents["format"], "root": config.course_preview}
    else:
        taught = syllabus.read(root)
        contents = without(contents, {page for page in everything if not taught.includes(page)})
    kept = list(listed(contents))
    config.course_absent = sorted(everything - set(kept))
    config.external_site_map = parse_toc_data(contents)  # type: ignore[attr-defined]
    config.root_doc = contents["root"]
    config.include_patterns = [f"{page}{suffix}" for page in kept for suffix in SUFFIXES]


def unlink_absent(app: Sphinx, page: str, source: list[str]) -> None:
    """Take out a page's links to pages that this build leaves out."""
    name = Path(app.env.doc2path(page, base=False)).as_posix()
    source[0] = syllabus.unlink(source[0], name, app.config.course_absent.__contains__)


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.add_config_value("course_preview", "", "env")
    app.add_config_value("course_absent", [], "env")
    app.connect("config-inited", choose, priority=950)  # after the table of contents has been read
    app.connect("source-read", unlink_absent)
