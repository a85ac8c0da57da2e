"""Building the book in other ways: fewer chapters, one page, and the PDF."""

import re
import shutil

import nbformat
import pytest
from pypdf import PdfReader

from tests.book.site_links import broken_links, html_pages, soup
from tools.book import build, execution, latex


def test_one_setting_limits_the_book(course_copy, book_tool):
    (course_copy / "course.toml").write_text('chapters = "2, 5"', encoding="utf-8")
    stale = course_copy / "_build" / "html" / "notebooks" / "07-torsion.html"
    stale.parent.mkdir(parents=True)
    stale.write_text("from an earlier build", encoding="utf-8")

    done = book_tool("html", BEAMLIB_REPOSITORY="https://host.invalid/a/b", BEAMLIB_SITE="https://host.invalid/book/")

    assert done.returncode == 0, done.stderr
    site = course_copy / "_build" / "html"
    numbered = {path.name[:2] for path in [*html_pages(site), *site.glob("downloads/*")] if path.name[0].isdigit()}
    assert numbered == {"02", "05"}
    assert broken_links(site) == []
    front = soup(site / "book" / "index.html")
    assert [cell.text for cell in front.select("#the-chapters td:first-child")] == [
        "2. The beam equation",
        "5. The cantilever",
    ]
    assert "Real machines" not in front.select_one("nav.bd-links").text
    download = (site / "downloads" / "05-cantilever.ipynb").read_text(encoding="utf-8")
    assert "git+https://host.invalid/a/b" in download
    assert "(https://host.invalid/book/exercises/05-cantilever.html)" in download
    assert set(re.findall(r"/(\d\d)-[\w-]+\.html", download)) <= {"02", "05"}


def test_a_missing_page_fails_the_build(course_copy, book_tool):
    (course_copy / "course.toml").write_text('chapters = "2"', encoding="utf-8")
    (course_copy / "book" / "hosting.md").unlink()
    done = book_tool("html")
    assert done.returncode == 1
    assert "book/hosting" in done.stderr


def test_a_warning_fails_the_build(course_copy, book_tool):
    (course_copy / "book" / "trial.md").write_text("# Trial\n\nSee [this](gone.md).\n", encoding="utf-8")
    done = book_tool("preview", "book/trial.md")
    assert done.returncode == 1
    assert "gone.md" in done.stderr


def test_a_change_in_the_library_reaches_the_page(course_copy, book_tool):
    cells = [nbformat.v4.new_markdown_cell("# Trial"), nbformat.v4.new_code_cell("from beamlib.trial import N\nN")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), course_copy / "book" / "trial.ipynb")
    for number in ("41", "4200"):
        (course_copy / "beamlib" / "trial.py").write_text(f"N = {number}", encoding="utf-8")
        assert book_tool("preview", "book/trial.ipynb").returncode == 0
        page = soup.__wrapped__(course_copy / "_build" / "preview" / "html" / "book" / "trial.html")
        assert page.select_one(".cell_output").text.strip() == number


def test_the_cache_survives_a_change_of_prose(course_copy):
    before = execution.fingerprint(course_copy)
    (course_copy / "book" / "notation.md").write_text("# Notation", encoding="utf-8")
    assert execution.fingerprint(course_copy) == before


def test_a_folder_of_other_files_is_not_emptied(tmp_path):
    (tmp_path / "html").mkdir()
    (tmp_path / "html" / "mine.html").write_text("my work", encoding="utf-8")
    with pytest.raises(build.BuildError, match="Choose another --out"):
        build.build("html", tmp_path)
    assert (tmp_path / "html" / "mine.html").exists()


def test_missing_tex_is_named_with_its_cure(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(build.BuildError, match=r"(?s)needs xelatex and latexmk.*texlive-xetex"):
        latex.check_programs()


@pytest.mark.skipif(not all(map(shutil.which, latex.PROGRAMS)), reason="TeX is not installed")
def test_the_whole_book_sets_as_a_pdf(course_copy, book_tool):
    (course_copy / "course.toml").write_text('chapters = "all"', encoding="utf-8")

    done = book_tool("pdf")

    assert done.returncode == 0, done.stderr
    book = PdfReader(course_copy / "_build" / latex.NAME)
    chapters = [
        entry.title for part in book.outline if isinstance(part, list) for entry in part if isinstance(entry, dict)
    ]
    assert [int(title.split(".")[0]) for title in chapters if title[0].isdigit()] == list(range(1, 16))
    opening = " ".join(page.extract_text() for page in book.pages[:16])
    assert "Solutions" in opening
    assert "kg/m³" in opening
    assert "Show the code" not in opening
