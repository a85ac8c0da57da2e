"""Gives exercises, solutions and other boxes one form: a titled box, which on the web may fold."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.writers.html5 import HTML5Translator
from sphinx_exercise.nodes import exercise_enumerable_node, exercise_node, solution_node


class fold(nodes.General, nodes.Element):
    """A box that opens, written as ``<details>`` so that it needs no script and works from the keyboard."""


class summary(nodes.General, nodes.TextElement):
    """The title of a ``fold``."""


class PlainBoxes(SphinxPostTransform):
    """Replace sphinx-exercise's nodes, which repeat an id on every page and have one look in print, by admonitions."""

    default_priority = 15  # after references are resolved, and before sphinx-exercise writes its titles

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        kinds = (exercise_node, exercise_enumerable_node, solution_node)
        for node in list(self.document.findall(lambda node: isinstance(node, kinds))):
            assert isinstance(node, nodes.Element)
            heading, content = node.children
            title = nodes.title(text="Solution" if isinstance(node, solution_node) else "Exercise")
            if not isinstance(node, solution_node) and len(heading.children) > 1:
                title += [nodes.Text(": "), *heading.children[1].children]
            node.replace_self(nodes.admonition("", title, *content.children))  # which keeps ids and classes


class Folds(SphinxPostTransform):
    """Fold the boxes of the class "dropdown"."""

    default_priority = 16
    formats = ("html",)

    def run(self, **kwargs: object) -> None:
        """Apply the transform."""
        for box in list(self.document.findall(nodes.admonition)):
            if "dropdown" in box["classes"]:
                title, *content = box.children
                box["classes"] = [name for name in box["classes"] if name != "dropdown"]
                box.replace_self(fold("", summary("", "", *title.children), *content))


def _open(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(writer.starttag(node, "details", CLASS="fold") if isinstance(node, fold) else "<summary>")


def _close(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append("</details>\n" if isinstance(node, fold) else "</summary>\n")


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    for node in (fold, summary):
        app.add_node(node, html=(_open, _close))
    app.add_post_transform(PlainBoxes)
    app.add_post_transform(Folds)
