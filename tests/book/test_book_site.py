"""The files of the built book."""

import gzip
import json
import re
import zipfile
from pathlib import Path

import nbformat
import pytest

import beamlib as bl
from beamlib import syllabus
from beamlib.view import draw
from tests.book.site_links import broken_links, html_pages, soup
from tools.book import pages, reference
from tools.book.downloads import download_name

ROOT = Path(__file__).resolve().parents[2]
LISTED = list(pages.listed(pages.read_contents(ROOT)))
TAUGHT = [page for page in LISTED if syllabus.read(ROOT).includes(page)]


def test_every_page_in_the_contents_is_written():
    assert [page for page in LISTED if not any((ROOT / (page + end)).is_file() for end in pages.SUFFIXES)] == []


def test_every_chapter_and_workbook_is_in_the_contents():
    written = {
        f"{folder}/{path.stem}" for folder in ("notebooks", "exercises") for path in (ROOT / folder).glob("*.ipynb")
    }
    assert written <= set(LISTED)
    assert sorted(int(page.split("/")[1][:2]) for page in LISTED if page.startswith("notebooks/")) == [
        *syllabus.CHAPTERS
    ]


def test_the_book_holds_its_contents_and_nothing_else(built_book):
    built = {page.relative_to(built_book).with_suffix("").as_posix() for page in html_pages(built_book)}
    assert built == {*TAUGHT, "index", "search"}


def test_no_link_is_broken_and_nothing_loads_from_outside(built_book):
    assert broken_links(built_book) == []


def test_the_link_check_can_fail(tmp_path):
    html = '<a href="gone.html"></a><a href="#gone"></a><a id="here" href="#here"></a><img src="//host.invalid/a.png">'
    (tmp_path / "page.html").write_text(html, encoding="utf-8")
    assert broken_links(tmp_path) == ["page.html: gone.html", "page.html: #gone", "page.html: //host.invalid/a.png"]


def test_every_page_is_under_500_kb_gzipped_with_its_pictures(built_book):
    for page in html_pages(built_book):
        files = {page, *(page.parent / image["src"] for image in soup(page).select("img:not([src^='data:'])"))}
        assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 500_000, page


def test_no_markup_shows_raw(built_book):
    for page in TAUGHT:
        article = soup(built_book / f"{page}.html").article
        words = [s for s in article.find_all(string=True) if not s.find_parent(["script", "style", "pre", "code"])]
        assert [s for s in words if re.search(r":::|\$\$|\*\*\w|\]\(.*ipynb", s)] == [], page


@pytest.mark.parametrize("page", [page for page in TAUGHT if not page.startswith("book/")] + ["book/refresher"])
def test_a_download_is_plain_and_has_all_the_code(built_book, page):
    link = soup(built_book / f"{page}.html").select_one("a.download-notebook")["href"]
    assert link == f"../downloads/{download_name(page)}"
    notebook, original = (nbformat.read(path, 4) for path in (built_book / link[3:], ROOT / f"{page}.ipynb"))
    nbformat.validate(notebook)
    install, *code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert install == syllabus.read(ROOT).install_cell
    assert code == [cell.source for cell in original.cells if cell.cell_type == "code"]
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r":::|```\{|^:\w+:|\{\w+\}`|\]\((?!https?:)", prose, re.MULTILINE)


def test_the_front_page_offers_the_library(built_book):
    link = soup(built_book / "book" / "index.html").select_one("a[href$='.whl']")["href"]
    with zipfile.ZipFile(built_book / "book" / link) as wheel:
        assert wheel.read("beamlib/model/beam.py") == (ROOT / "beamlib" / "model" / "beam.py").read_bytes()


def test_the_reference_has_every_public_name_and_result(built_book):
    found = {tag["id"] for tag in soup(built_book / "book" / "reference.html").select("[id]")}
    wanted = {f"beamlib.{name}" for name in bl.__all__}
    wanted |= {f"beamlib.view.draw.{name}" for name in draw.__all__}
    wanted |= {reference.full_name(kind) for name in bl.__all__ for kind in reference.results(getattr(bl, name))}
    assert wanted - found == set()


def test_the_validation_page_sets_our_value_beside_each_published_one(built_book):
    section = soup(built_book / "book" / "validation.html").select_one("#published-values")
    cases = json.loads((ROOT / "tests" / "reference" / "published.json").read_text(encoding="utf-8"))
    for case, table in zip(cases, section.select("table"), strict=True):
        assert case["source"] in table.find_previous("p").text.replace("’", "'")
        for omega, row in zip(case["omega"], table.select("tbody tr"), strict=True):
            theirs, ours = (float(cell.text) for cell in row.select("td")[1:3])
            assert theirs == pytest.approx(omega, rel=1e-6)
            assert ours == pytest.approx(omega, rel=case["rtol"] + 1e-6)
