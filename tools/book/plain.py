"""Turns the MyST of a notebook into plain Markdown, for front ends such as Colab that show directives raw."""

import copy
import html
import re
from collections.abc import Callable

import nbformat
from nbformat import NotebookNode

from beamlib.syllabus import LINK

# A fenced block. It is a directive if a name in braces follows the fence, and a code listing if not.
FENCED = re.compile(
    r"^(?P<fence>:{3,}|`{3,})(?:\{(?P<name>[\w-]+)\})?(?P<title>[^\n]*)\n(?P<body>.*?)^(?P=fence)[ \t]*$",
    re.MULTILINE | re.DOTALL,
)
OPTIONS = re.compile(r"(?::[\w-]+:.*\n)*")
BOXES = ("admonition", "exercise", "solution", "note", "tip", "hint", "warning", "important", "dropdown")
FOLDED_TAGS = {"hide-input", "hide-cell", "remove-input", "remove-cell"}

# Given a link's target, returns the address to use in its place, or nothing if the link is to become plain words.
Relink = Callable[[str], str | None]


def plain_markdown(text: str, relink: Relink = lambda target: None) -> str:
    """Markdown with boxes as quotations, folded boxes as ``<details>``, and links that lead somewhere."""
    return LINK.sub(lambda m: f"[{m[1]}]({to})" if (to := relink(m[2])) else m[1], FENCED.sub(_plain_block, text))


def plain_notebook(notebook: NotebookNode, install_cell: str, relink: Relink = lambda target: None) -> NotebookNode:
    """A copy of a notebook that stands alone: plain Markdown, no outputs, and an install cell before any other code."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = plain_markdown(cell.source, relink)
        elif cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
            if FOLDED_TAGS & set(cell.metadata.get("tags", [])):
                cell.metadata |= {"cellView": "form", "jupyter": {"source_hidden": True}}  # Colab's fold, and Jupyter's
    first_code = next((i for i, cell in enumerate(notebook.cells) if cell.cell_type == "code"), len(notebook.cells))
    notebook.cells.insert(first_code, nbformat.v4.new_code_cell(install_cell, id="install"))
    return notebook


def _plain_block(block: re.Match[str]) -> str:
    name, title = block["name"], block["title"].strip()
    if not name:
        return block[0]
    if name not in BOXES:
        raise ValueError(f"The directive {{{name}}} has no plain form. Use one of: {', '.join(BOXES)}.")
    body = OPTIONS.sub("", block["body"], count=1)
    options = block["body"].removesuffix(body)
    body = FENCED.sub(_plain_block, body).strip()
    if name == "exercise":
        title = f"Exercise: {title}" if title else "Exercise"
    elif name == "solution" or not title:
        title = name.capitalize()
    if name == "dropdown" or "dropdown" in options:
        return f"<details>\n<summary><b>{html.escape(title)}</b></summary>\n\n{body}\n\n</details>\n"
    # Notebook front ends lift mathematics out before they read Markdown, so a display must not hold a line's ">".
    body = re.sub(r"\$\$.+?\$\$", lambda maths: " ".join(maths[0].split()), body, flags=re.DOTALL)
    body = re.sub(r"(?<!\$)\$[^$]+\$(?!\$)", lambda maths: " ".join(maths[0].split()), body)
    return "\n".join(f"> {line}".rstrip() for line in [f"**{title}**", "", *body.splitlines()]) + "\n"
