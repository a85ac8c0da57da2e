"""The built book as a reader meets it: on a phone, in the dark, from the keyboard and on paper."""

from io import BytesIO
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from beamlib import syllabus
from tools.book import pages

ROOT = Path(__file__).resolve().parents[2]
TAUGHT = [page for page in pages.listed(pages.read_contents(ROOT)) if syllabus.read(ROOT).includes(page)]
PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 900}


def visit(page, address):
    assert page.goto(address).ok
    page.wait_for_selector("html[data-ready]", state="attached")
    return page


def settle(page):
    page.evaluate("async () => { for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame); }")


def serious_faults(page):
    glyphs = {"exclude": ["mjx-math"]}  # the drawn twin of each equation's MathML: hidden from readers, and slow
    options = {"resultTypes": ["violations"], "preload": False}  # its preloading misreads the theme's @import
    found = Axe().run(page, context=glyphs, options=options).response["violations"]
    return [
        f"{fault['id']}: {node['html'][:200]} {node['failureSummary']}"
        for fault in found
        for node in fault["nodes"][:3]
        if fault["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("name", [*TAUGHT, "search"])
def test_a_page_is_sound_on_a_light_desktop_and_a_dark_phone(book_url, new_page, name):
    page = visit(new_page(color_scheme="light", reduced_motion="reduce"), f"{book_url}{name}.html")
    page.evaluate("document.querySelectorAll('article details').forEach(fold => fold.open = true)")
    faults = []
    for theme, size in (("light", DESKTOP), ("dark", PHONE)):
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=theme)
        expect(page.locator("html")).to_have_attribute("data-theme", theme, timeout=30_000)
        settle(page)
        faults += [f"{theme}: {fault}" for fault in serious_faults(page)]
        if page.evaluate(
            "[...document.querySelectorAll('html, article')].some(e => e.scrollWidth > e.clientWidth + 1)"
        ):
            faults.append(f"wider than {size['width']} px")
    faults += [f"bad TeX: {s}" for s in page.locator("mjx-merror, mjx-mtext[style*='red']").all_text_contents()]
    faults += [f"no MathML: {s}" for s in page.locator("article .math:not(:has(math))").all_text_contents()]
    faults += page.errors + page.outside
    assert not faults, "\n".join(faults)


def test_the_site_opens_on_the_front_page_with_one_search_box(book_url, page):
    page.goto(book_url)
    page.wait_for_url("**/book/index.html")
    expect(page.locator("article h1")).to_contain_text("Beam and Shaft Vibration")
    expect(page.locator(".search-button__button:visible")).to_have_count(1)


def test_search_from_the_keyboard(book_url, page):
    visit(page, f"{book_url}book/index.html")
    page.keyboard.press("Control+k")
    page.keyboard.type("Dunkerley")
    page.keyboard.press("Enter")
    page.locator("#search-results a", has_text="Formula sheet").first.press("Enter")
    page.wait_for_url("**/book/formula-sheet.html*")
    assert page.errors == page.outside == []


def test_the_keyboard_skips_to_the_text_and_unfolds_a_solution(book_url, page):
    visit(page, f"{book_url}book/refresher.html")
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_text("Skip to main content")
    page.keyboard.press("Enter")
    solution = page.locator("details.solution").first
    expect(solution.locator("p").first).to_be_hidden()
    for _ in range(60):
        page.keyboard.press("Tab")
        if solution.locator("summary:focus").count():
            break
    page.keyboard.press("Enter")
    expect(solution.locator("p").first).to_be_visible()


def test_the_contents_open_on_a_phone(book_url, new_page):
    page = visit(new_page(viewport=PHONE), f"{book_url}book/index.html")
    page.locator("button.primary-toggle:visible").press("Enter")
    page.locator("nav.bd-links").get_by_role("link", name="Notation").press("Enter")
    page.wait_for_url("**/book/notation.html")


@pytest.mark.parametrize("kind", ["Equation", "Table"])
def test_what_is_too_wide_scrolls_with_the_arrow_keys(book_url, new_page, kind):
    page = visit(new_page(viewport={"width": 320, "height": 740}), f"{book_url}book/formula-sheet.html")
    box = page.get_by_role("group", name=f"{kind}, scrolls sideways").first
    box.press("ArrowRight")
    page.wait_for_function("box => box.scrollLeft > 0", arg=box.element_handle())


@pytest.mark.parametrize(("paper", "theme"), [("A4", "light"), ("Letter", "dark")])
def test_the_formula_sheet_prints_on_two_pages(book_url, new_page, paper, theme):
    page = visit(new_page(color_scheme=theme), f"{book_url}book/formula-sheet.html")
    first, second = PdfReader(BytesIO(page.pdf(format=paper))).pages
    assert "Formula sheet" in first.extract_text()
    assert "uncertainties" in second.extract_text()
