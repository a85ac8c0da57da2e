"""Every control of every explorer in the course is moved, in JupyterLab and in the built book."""

import nbformat
import pytest

from beamlib import syllabus
from beamlib.course import course_root

ROOT = course_root()
IN_VIEW = """figure => {
    figure.scrollIntoView({ block: "center", behavior: "instant" });
    return figure.inView && figure.stage.querySelector("svg.drawing") !== null;
}"""
SHOWN = """figure => ["stage", "caption"].map((part) => figure[part].innerHTML)"""


def explorer_cells(name):
    cells = nbformat.read(ROOT / name, as_version=4).cells
    texts = [str([out.get("data", {}).get("text/plain") for out in cell.get("outputs", ())]) for cell in cells]
    return [i for i, text in enumerate(texts) if "<Explorer (" in text]


NOTEBOOKS = [
    path.relative_to(ROOT).as_posix() for part in ("book", "notebooks") for path in ROOT.glob(f"{part}/*.ipynb")
]
EXPLORED = sorted(filter(explorer_cells, NOTEBOOKS))


def nudge(control):
    """Move a control one step from the keyboard, away from whichever end it is at."""
    key = control.evaluate(
        """input => {
            if (input.type === "checkbox") return "Space";
            if (input.tagName === "SELECT") return input.selectedIndex < input.length - 1 ? "ArrowDown" : "ArrowUp";
            const [now, most] = [input.value ?? input.ariaValueNow, input.max ?? input.ariaValueMax];
            return +now < +most ? "ArrowRight" : "ArrowLeft";
        }"""
    )
    control.press(key)
    opposite = {"ArrowDown": "ArrowUp", "ArrowRight": "ArrowLeft", "Space": "Space"}
    return (opposite | {back: forth for forth, back in opposite.items()})[key]


def move_every_control(page, figure, controls):
    """Motion is reduced, so whatever changes was changed by a control."""
    handle = figure.element_handle()
    # JupyterLab lays out only the cells in view, and a long jump can land short while it learns their heights.
    page.wait_for_function(IN_VIEW, arg=handle, polling=200)
    start = figure.evaluate(SHOWN)
    assert start[1], "an explorer says what its picture shows"
    assert figure.locator("button.pause").is_visible()
    differs = f"([figure, before]) => ({SHOWN})(figure).some((part, i) => part !== before[i])"
    redrawn = []
    for control in controls.all():
        back = nudge(control)
        page.wait_for_function(differs, arg=[handle, start])
        moved = figure.evaluate(SHOWN)
        redrawn.append(moved[0] != start[0])
        assert "Error: " not in moved[0], "only a refusal of the input may take the picture's place"
        control.press(back)
        page.wait_for_function(differs, arg=[handle, moved])
        start = figure.evaluate(SHOWN)
    assert any(redrawn), "no control changed the drawing"


@pytest.mark.parametrize("name", sorted(name for name in NOTEBOOKS if name.startswith("notebooks/")))
def test_every_chapter_has_an_explorer(name):
    assert name in EXPLORED


@pytest.mark.parametrize("name", EXPLORED)
def test_explorers_move_in_jupyterlab(name, open_notebook):
    notebook = open_notebook(name, reduced_motion="reduce")
    notebook.run_all()
    assert notebook.exceptions() == []
    for index in explorer_cells(name):
        cell = notebook.cell(index)
        controls = cell.locator(".beamlib-control").locator(".noUi-handle, select, input[type=checkbox]")
        controls.first.wait_for()
        move_every_control(notebook.page, cell.locator("beamlib-figure[explorer]"), controls)
    assert notebook.page.errors == []


@pytest.mark.parametrize("name", [name for name in EXPLORED if syllabus.read(ROOT).includes(name)])
def test_explorers_move_and_fit_a_phone_in_the_book(name, book_url, new_page):
    page = new_page(viewport={"width": 360, "height": 640}, reduced_motion="reduce")
    page.goto(book_url + name.replace(".ipynb", ".html"))
    figures = page.locator("beamlib-figure[explorer]").all()
    assert len(figures) == len(explorer_cells(name))
    for figure in figures:
        move_every_control(page, figure, figure.locator("input, select"))
        box = figure.bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= 360 and box["height"] <= 640 - 48  # less the top bar
    assert page.errors == page.outside == []
