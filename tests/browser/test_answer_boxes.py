"""The book's answer boxes, their agreement with Python, and a workbook answered in JupyterLab."""

import json
import random
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from beamlib.practice import Choice, Function, bank, units
from tools.answer_boxes import script
from tools.answer_boxes.keys import key

PRACTICE = Path(__file__).parents[1] / "practice"
CASES = json.loads((PRACTICE / "answer_cases.json").read_text(encoding="utf-8"))
WORKBOOK = "exercises/05-cantilever.html"


@pytest.fixture
def judge(page):
    """Judges a list of (answer, unit) with the script alone."""
    page.add_script_tag(content=script())
    return lambda key, answers: page.evaluate(
        "([key, answers]) => answers.map((answer) => beamlibAnswers.judge(key, ...answer))",
        json.loads(json.dumps([key, answers])),
    )


def assert_same(judge, variant, part, answers):
    for answer, found in zip(answers, judge(key(variant, part), answers), strict=True):
        verdict = variant.judge(part.name, *answer)
        assert (found["status"], found["message"]) == (verdict.status, verdict.message), (part.name, answer)


def box(page, label):
    return page.locator(f'form[data-label="{label}"]')


def test_the_script_passes_the_shared_cases(judge):
    for case in CASES["reading"]:
        exact = {"kind": "number", "unit": case["asked"], "right": case.get("si", 1), "tolerance": 0, "mistakes": []}
        (found,) = judge(exact, [(case["answer"], case["unit"])])
        assert case.get("says", "Right.") in found["message"], case
    answers = [[case["answer"]] for case in CASES["judging"]]
    for case, found in zip(CASES["judging"], judge(CASES["key"], answers), strict=True):
        assert found["status"] == case["status"] and all(words in found["message"] for words in case["says"]), case


def test_the_script_and_python_say_the_same_of_any_text(judge):
    draw = random.Random(5)
    bits = [*"0123456789" * 2, *".,  -−+e/^*()²⁻%", "×10^", "400", "Hz", "rpm", "rad", "/s", "m", "kg", "Nm", " per "]
    typed = ["".join(draw.choices(bits, k=draw.randint(1, 6))) for _ in range(3000)]
    problem = bank.load(PRACTICE / "example_problems.py").problems[0]
    for name in ("omega", "zero", "why", "load"):
        part = problem.part(name)
        answers = [(text, draw.choice(["", part.unit])) for text in typed + [c["answer"] for c in CASES["reading"]]]
        assert_same(judge, problem.variant(), part, answers + [(limit, "kg") for limit in ("0.1", "1", "16", "100")])


@pytest.mark.parametrize("name", bank.names())
def test_the_script_and_python_judge_every_part_alike(judge, name):
    for problem in bank.chapter(name).problems:
        variant = problem.variant()
        for part in problem.parts:
            right, unit = variant.answer(part.name), units.si_name(part.unit)
            if isinstance(part, Choice):
                assert_same(judge, variant, part, [(letter, "") for letter in "abcdefg"])
            elif isinstance(part, Function):
                assert key(variant, part)["right"] in right
            else:
                values = [right * ratio for ratio in (1, 1.004, 1.02, 0.9, 0.5, 1.7, 6.283, 60, 1e-3, -1, 0)]
                values += [wrong for _, wrong in variant.recognised(part.name)]
                assert_same(judge, variant, part, [(f"{value:.8g}", unit) for value in values])


def test_a_reader_answers_with_the_keyboard_alone(book_url, page):
    page.goto(book_url + WORKBOOK)
    form = box(page, "05-steel-rule.omega1")
    said, field = form.get_by_role("status"), form.get_by_label("Answer to 1(b)")
    for typed, words in [
        ("7,2", "not have squared"),
        ("84.7", "Or: You may have confused rad/s with Hz"),
        ("11", "Hint 1 of 3"),
        ("<b>1</b>", "“<b>1</b>”"),
        ("809 rpm", "Right."),
    ]:
        field.fill(typed)
        page.keyboard.press("Enter")
        expect(said).to_contain_text(words)
    page.keyboard.type("0")
    expect(said).to_be_empty()
    for press in ("Tab", "Tab", "Tab", "Space"):
        page.keyboard.press(press)
    expect(said).to_contain_text("Hint 2 of 3")
    solution = page.get_by_text("more of a rattle than a note")
    expect(solution).to_be_hidden()
    for press in ("Tab", "Enter"):
        page.keyboard.press(press)
    expect(solution).to_be_visible()
    assert page.errors == page.outside == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_kind_of_box_works_on_a_phone_and_passes_axe(book_url, new_page, theme):
    page = new_page(viewport={"width": 360, "height": 740}, color_scheme=theme, has_touch=True)
    page.goto(book_url + WORKBOOK)
    box(page, "05-no-arithmetic.crack").get_by_label("At the tip").tap()
    box(page, "05-finding-roots.cantilever_root").locator("[name=answer]").fill("1.8751")
    box(page, "05-probe.length").locator("[name=answer]").fill("100")
    for label, words in [
        ("05-no-arithmetic.crack", "stress comes from bending"),
        ("05-finding-roots.cantilever_root", "Right."),
        ("05-probe.length", "could reach further"),
        ("05-steel-rule.I", "Not answered"),
    ]:
        box(page, label).get_by_role("button", name="Check").tap()
        expect(box(page, label).get_by_role("status")).to_contain_text(words)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate("[...document.querySelectorAll('.answer-box')].every((b) => b.scrollWidth <= b.clientWidth)")
    assert page.errors == page.outside == []  # before axe, which looks for imported styles in the wrong folder
    assert Axe().run(page, context=".answer-box").response["violations"] == []


def test_a_student_answers_in_jupyterlab(open_notebook):
    notebook = open_notebook("exercises/05-cantilever.ipynb")
    number, function = notebook.find('check("05-steel-rule.omega1"'), notebook.find("def cantilever_root")
    notebook.set_source(number, 'workbook.check("05-steel-rule.omega1", "13,5 hz");')
    notebook.set_source(function, notebook.sources()[function].replace("...", "brentq(r)"))
    notebook.run_all()
    expect(notebook.cell(number).locator(".beamlib-feedback")).to_contain_text("Right.")
    expect(notebook.cell(function).locator(".beamlib-feedback")).to_contain_text("stopped with NameError")
    assert notebook.exceptions() == []
    assert notebook.page.errors == []
