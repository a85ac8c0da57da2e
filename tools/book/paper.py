"""Rearranges the book for paper: parts, a preface, result tables, and solutions at the end of each chapter."""

import re
from collections.abc import Sequence
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from tools.book.pages import read_contents, without

LONG = 16  # a table with more rows may run over the page
LINE = 100  # characters of a table that fit across the page
NUMBER = re.compile(r"[-−+]?[\d.,]+(e[-+]?\d+)?\s*%?|…|")


class PaperTransform(SphinxPostTransform):
    """A transform of the whole book, for LaTeX only."""

    formats = ("latex",)


class Outputs(PaperTransform):
    """Set a result's HTML table as a real table, and leave out the code that the web folds away."""

    default_priority = 3  # before MyST-NB picks one form of each output

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        for box in list(self.document.findall(nodes.container)):
            if box.get("nb_element") == "mime_bundle":
                forms = {form["mime_type"]: form for form in box.children if isinstance(form, nodes.Element)}
                if forms.keys() == {"text/html", "text/plain"} and (tables := _tables(forms["text/html"].astext())):
                    box.replace_self(tables)
            elif box.get("nb_element") == "cell_code_source" and "tag_hide-input" in box.parent["classes"]:
                box.parent.remove(box)


class SolutionsLast(PaperTransform):
    """Move each page's solutions to its end, since paper cannot fold them."""

    default_priority = 17

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        endings: dict[nodes.Element, nodes.section] = {}
        for box in list(self.document.findall(nodes.admonition)):
            if "solution" not in box["classes"]:
                continue
            page = box.parent
            while not isinstance(page.parent, addnodes.start_of_file | nodes.document):
                page = page.parent
            if page not in endings:
                endings[page] = nodes.section("", nodes.title(text="Solutions"))
            title, *content = box.children
            heading = _subject(box) if title.astext() == "Solution" else title.astext().removeprefix("Solution to ")
            if not isinstance(content[0], nodes.paragraph):
                content.insert(0, nodes.paragraph())
            content[0].insert(0, [_latex(r"\solutiontitle{"), nodes.Text(heading), _latex("}")])
            endings[page] += nodes.container("", *content, ids=box["ids"])
            box.parent.remove(box)
        for page, ending in endings.items():  # each goes before the workbook that follows its chapter
            page.insert(len(page) - len(_contents(page)), [_latex(r"\Needspace{8\baselineskip}"), ending])


class Boxes(PaperTransform):
    """Draw each box in the colour that it has on the web. The colours are in book/_templates/paper.sty."""

    default_priority = 19

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        for box in list(self.document.findall(nodes.admonition)):
            colour = next((name for name in ("tip", "warning", "exercise") if name in box["classes"]), "note")
            title, *content = box.children
            opening = nodes.paragraph("", "", _latex(rf"\boxtitle{{{colour}}}{{"), *title.children, _latex("}"))
            parts = [_latex(rf"\begin{{coursebox}}{{{colour}}}"), opening, *content, _latex(r"\end{coursebox}")]
            box.parent.replace(box, nodes.container("", *parts, ids=box["ids"]))


class Parts(PaperTransform):
    """Make the front page an opening chapter, and the captions of the contents into parts."""

    default_priority = 18

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        front = self.document.next_node(nodes.section)
        assert front is not None
        contents = _contents(front)
        for box in contents:
            box.parent.remove(box)
        title, *opening = front.children
        front.children = []
        front += [title, nodes.section("", nodes.title(text="About this course"), *opening)]
        parts = without(read_contents(Path(self.env.srcdir)), self.config.course_absent).get("parts", [])
        for part, box in zip(parts, contents, strict=True):
            front += [_latex(rf"\part{{{part['caption']}}}"), box]


def _contents(page: nodes.Element) -> list[nodes.compound]:
    """The pages that are listed under this one, a node for each part."""
    return [box for box in page.children if isinstance(box, nodes.compound) and "toctree-wrapper" in box["classes"]]


def _subject(solution: nodes.Element) -> str:
    """The title of the exercise just before a solution, or else of the section that holds it."""
    before = solution.parent[solution.parent.index(solution) - 1]
    holder = before if isinstance(before, nodes.admonition) and "exercise" in before["classes"] else solution.parent
    return holder[0].astext().removeprefix("Exercise: ")


def _tables(html: str) -> list[nodes.Node]:
    found: list[nodes.Node] = []
    for part in BeautifulSoup(html, "html.parser").select(".beamlib-table > *"):
        if part.name == "table":
            found.append(_table(part))
        else:
            opening = _latex(r"\tabletitle{" if part.strong else r"\tablenote{")
            found.append(nodes.container("", opening, nodes.Text(part.text), _latex("}")))
    return found


def _table(html: Tag) -> nodes.table:
    heads, *rows = [[cell.text for cell in row.select("th, td")] for row in html.select("tr")]
    group = nodes.tgroup("", *(nodes.colspec(colwidth=1) for _ in heads), cols=len(heads))
    group += [nodes.thead("", _row(heads)), nodes.tbody("", *map(_row, rows))]
    return nodes.table("", group, classes=["colwidths-auto"])


def _row(cells: Sequence[str]) -> nodes.row:
    return nodes.row("", *(nodes.entry("", nodes.paragraph(text=cell)) for cell in cells))


class Columns(PaperTransform):
    """Set numbers flush right, let words wrap, and let a long table run over the page."""

    default_priority = 19

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        for table in list(self.document.findall(nodes.table)):
            rows = [[cell.astext() for cell in row.children] for row in table.findall(nodes.row)]
            columns = list(zip(*rows, strict=True))
            kinds = ["R" if all(map(NUMBER.fullmatch, column[1:])) else "L" for column in columns]
            for blank in [cell for cell in table.findall(nodes.entry) if not cell.astext()]:
                blank[:] = [nodes.paragraph(text="\N{NO-BREAK SPACE}")]  # or LaTeX gives its row a second line
            if len(rows) > LONG:
                table["classes"].append("longtable")
                kinds = _fixed_columns(kinds, [max(map(len, column)) for column in columns])
            table.parent.insert(table.parent.index(table), addnodes.tabular_col_spec(spec="".join(kinds)))


def _fixed_columns(kinds: Sequence[str], lengths: Sequence[int]) -> list[str]:
    """LaTeX cannot choose the widths of a table that runs over the page, so share the line out by length of text."""
    if sum(lengths) + 3 * len(lengths) < LINE:
        return [kind.lower() for kind in kinds]
    shares = [round(10 * length**0.7) for length in lengths]
    return [rf">{{\raggedright\arraybackslash}}\X{{{share}}}{{{sum(shares)}}}" for share in shares]


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    for transform in (Outputs, SolutionsLast, Parts, Boxes, Columns):
        app.add_post_transform(transform)
