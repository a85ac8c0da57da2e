"""MyST made plain, for downloaded notebooks."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tools.book.plain import plain_markdown, plain_notebook


@pytest.mark.parametrize("fence", [":::", "```", "::::"])
def test_a_box_becomes_a_quotation(fence):
    myst = f"Before.\n\n{fence}{{admonition}} Predict\n:class: tip\nWill it\nrise?\n\nWhy?\n{fence}\nAfter."
    assert plain_markdown(myst) == "Before.\n\n> **Predict**\n>\n> Will it\n> rise?\n>\n> Why?\n\nAfter."


def test_a_solution_stays_folded():
    myst = (
        ":::{exercise} A rule\n:label: ex-1\n:nonumber:\nFind it.\n:::\n"
        ":::{solution} ex-1\n:class: dropdown\n```python\nx = 1\n```\n:::"
    )
    assert plain_markdown(myst) == (
        "> **Exercise: A rule**\n>\n> Find it.\n\n"
        "<details>\n<summary><b>Solution</b></summary>\n\n```python\nx = 1\n```\n\n</details>\n"
    )


def test_quoted_mathematics_keeps_to_one_line():
    myst = ":::{note}\nIf $a +\nb$ and\n$c$, then\n\n$$\nx = 1\n$$\n\nfor $d$\nor $e$.\n:::"
    assert plain_markdown(myst) == (
        "> **Note**\n>\n> If $a + b$ and\n> $c$, then\n>\n> $$ x = 1 $$\n>\n> for $d$\n> or $e$.\n"
    )


def test_a_listing_is_left_alone():
    listing = "```text\n:::{note}\nHello\n:::\n```"
    assert plain_markdown(listing) == listing


def test_a_directive_with_no_plain_form_is_refused():
    with pytest.raises(ValueError, match=r"\{figure\} has no plain form"):
        plain_markdown(":::{figure} a.png\n:::")


def test_links_lead_to_the_site_or_become_words():
    text = "[chapter 4](04-a.ipynb) and [a paper](https://host.invalid/a.md)"
    assert plain_markdown(text) == "chapter 4 and [a paper](https://host.invalid/a.md)"
    assert plain_markdown(text, lambda target: f"https://site.invalid/{target[:2]}").startswith(
        "[chapter 4](https://site.invalid/04) and"
    )


def test_a_notebook_gains_an_install_cell_and_loses_its_outputs():
    drawing = new_code_cell("draw()", metadata={"tags": ["hide-input"]}, outputs=[new_output("stream", text="1")])
    notebook = new_notebook(cells=[new_markdown_cell("# Title"), drawing])
    plain = plain_notebook(notebook, "install()")
    nbformat.validate(plain)
    assert [cell.source for cell in plain.cells] == ["# Title", "install()", "draw()"]
    assert plain.cells[2].outputs == []
    assert plain.cells[2].metadata.jupyter["source_hidden"]
    assert len(notebook.cells[1].outputs) == 1
