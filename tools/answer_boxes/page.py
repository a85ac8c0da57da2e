"""A workbook as a page of the book: each answer cell gives way to an answer box and a folded solution."""

import json
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from beamlib.practice import units
from beamlib.practice.bank import ProblemFile
from beamlib.practice.parts import Choice, Function, Part
from beamlib.practice.variant import Variant
from tools.answer_boxes.keys import key, probe
from tools.workbooks_cells import cell_id, question
from tools.workbooks_code import Listing
from tools.workbooks_layout import laid_out

HOW_TO = """\
Type an answer and press **Check**. If it is not right, you will be told the likely mistake, or given a hint. Any unit
of the right kind will do. Nothing that you type leaves this page. Have a good try before you open a solution."""
RUN_IT = "This page cannot run Python. To check your function, run `{call}` and type the result to five figures."

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).use(
    dollarmath_plugin, renderer=lambda tex, _: rf"\({escape(tex)}\)"
)


def book_form(notebook: NotebookNode, file: ProblemFile, *, boxes: bool) -> NotebookNode:
    """Rewrite a workbook in place, with boxes for the web or without them for print.

    Its code cells are hidden and not removed, since the book's cache knows a notebook by its code.
    """
    words = {"how-to": HOW_TO if boxes else "The solutions follow the last exercise.", "progress-heading": ""}
    words["links"] = f"Go back to [the chapter](../notebooks/{file.name}.ipynb)." * boxes
    for number, problem in enumerate(file.problems, 1):
        variant = problem.variant()
        for part in problem.parts:
            name = f"{number}{problem.letter(part.name)}"
            words[cell_id(variant, part, "ask")] = _part(file, variant, part, name, boxes)
    if not words.keys() <= {cell.id for cell in notebook.cells}:
        raise ValueError(f"exercises/{file.name}.ipynb is out of date: run `python -m tools.workbooks {file.name}`.")
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata["tags"] = ["remove-input" if cell.id.endswith("-figure") else "remove-cell"]
    notebook.cells = [new_markdown_cell(words[c.id], id=c.id) if c.id in words else c for c in notebook.cells]
    if not any(problem.figure for problem in file.problems):
        notebook.metadata["mystnb"] = {"execution_mode": "off"}
    return notebook


def box(variant: Variant, part: Part, name: str) -> str:
    """The HTML of one answer box. ``name`` is what a reader calls the part, such as "2(b)"."""
    data = escape(json.dumps(key(variant, part), allow_nan=False))
    hint = f'<button type="button" name="hint" aria-label="Hint for {name}" disabled>Hint</button>' * bool(part.hints)
    return (
        f'<form class="answer-box" data-label="{variant.problem.id}.{part.name}" data-key="{data}" novalidate>'
        f"{_options(variant, part, name) if isinstance(part, Choice) else _fields(part, name)}"
        f'<div class="answer-buttons"><button aria-label="Check {name}" disabled>Check</button>{hint}</div>'
        '<div class="answer-feedback" role="status"></div>'
        "<noscript>Checking needs JavaScript. The solution is below.</noscript></form>"
    )


def _part(file: ProblemFile, variant: Variant, part: Part, name: str, boxes: bool) -> str:
    """A part's question, its box, and its solution, which the book folds on the web and moves to the end in print."""
    blocks = [question(variant, part, options=not boxes)]
    if boxes and isinstance(part, Function):
        blocks.append(RUN_IT.format(call=probe(variant, part)[0]))
    if boxes:
        blocks.append(f"```{{raw}} html\n{box(variant, part, name)}\n```")
    solution = _solution(file, variant, part)
    blocks.append(f":::{{admonition}} Solution to {name}\n:class: solution dropdown\n\n{solution}\n:::")
    return "\n\n".join(blocks)


def _fields(part: Part, name: str) -> str:
    plain = 'type="text" autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"'
    answer = f'<label class="answer-value">Answer to {name}<input name="answer" {plain} enterkeyhint="go"></label>'
    unit = f'<input name="unit" {plain} aria-label="Unit for {name}" value="{escape(units.pretty(part.unit))}">'
    return answer + f'<label class="answer-unit">Unit{unit}</label>' * bool(part.unit)


def _options(variant: Variant, part: Choice, name: str) -> str:
    labels = "".join(
        f'<label><input type="radio" name="answer" value="{letter}">'
        f"<span><b>{letter}.</b> {_MARKDOWN.renderInline(variant.fill(' '.join(option.text.split())))}</span></label>"
        for letter, option in part.lettered().items()
    )
    return f"<fieldset><legend>Answer to {name}</legend>{labels}</fieldset>"


def _solution(file: ProblemFile, variant: Variant, part: Part) -> str:
    if not isinstance(part, Function):
        return variant.solution(part.name)
    listing = Listing(file)
    lines = listing.function(part)
    code = laid_out("\n".join([*sorted(listing.imports), *lines]), "solution.py", width=88)
    return f"{variant.solution(part.name)}\n\n```python\n{code}```"
