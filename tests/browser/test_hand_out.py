"""The real way: a hand-out answered and saved in JupyterLab, then checked, marked and read back."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from beamlib.classroom.rehearsal import rehearse
from beamlib.classroom.roster import read_roster
from beamlib.classroom.sheet import read_sheet
from beamlib.cli import main
from tests.browser.harness import serve
from tests.classroom.kit import MING, ZOE, Course, outcome


def test_a_hand_out_answered_in_jupyterlab_is_marked(tmp_path, open_notebook, capsys):
    course = Course(tmp_path)
    assert main(["assign", str(course.sheet), "--out", str(tmp_path)]) == 0
    notebook = open_notebook(tmp_path / "springs.ipynb")
    notebook.set_source(notebook.find('sheet.student("")'), f'sheet.student("{ZOE}")')
    notebook.run_all()
    statement = notebook.outputs()[notebook.find('sheet.show("1")')][0]["data"]["text/markdown"]
    m, k = re.findall(r"= (\d+)", statement)
    for label, answer in {"1a": f"np.sqrt({k}e3 / {m}) / (2 * np.pi)", "1c": '"A"', "2a": "3 * EI / L**3"}.items():
        index = notebook.find(f'sheet.answer("{label}"')
        notebook.set_source(index, notebook.sources()[index].replace("...", answer))
    notebook.run_all()
    shown = notebook.cell(notebook.find('sheet.answer("1c"')).locator(".jp-OutputArea-output")
    assert shown.inner_text().strip() == f"Recorded 1c: A (ID {ZOE})."
    notebook.set_source(notebook.find('sheet.answer("2b"'), 'sheet.answer("2b", 75, "mm")')  # typed, and never run
    saved = notebook.save()
    assert notebook.exceptions() == []

    assert main(["check", str(saved)]) == 1
    assert "which answers 2b, has not recorded" in capsys.readouterr().out
    notebook.run_all()
    course.hand_in("examplezoe_101_1_my work.ipynb", notebook.save().read_bytes())
    row = course.mark("canvas.csv")[ZOE]
    assert outcome(row) == ("14", "marked")
    assert [row[label] for label in ("1a", "1b", "1c", "2a", "2b")] == ["8", "0", "0", "3", "3"]
    assert "zex1,VIB-A,7.50,14.00," in course.read("gradebook.csv")
    assert "Mass resists acceleration." in course.read(f"feedback/{ZOE}.html")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pages_stand_alone_and_fit_a_phone(tmp_path, new_page, scheme):
    course = Course(tmp_path)
    rehearse(read_sheet(course.sheet), read_roster(tmp_path / "moodle.csv"), course.inbox)
    course.mark("moodle.csv", solutions=True)
    page = new_page(viewport={"width": 360, "height": 740}, color_scheme=scheme, bypass_csp=True)
    with serve(course.out) as url:
        for name, drawn in (("report.html", "svg rect"), (f"feedback/{MING}.html", "math")):
            page.goto(url + name)
            assert page.locator(drawn).first.bounding_box()["height"] > 5
            assert page.evaluate("document.documentElement.scrollWidth") <= 360
            faults = Axe().run(page).response["violations"]
            assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == []
    assert page.errors == page.outside == []
