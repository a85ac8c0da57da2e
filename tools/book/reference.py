"""The ``api`` directive, which documents public names from their docstrings, each with the result that it returns."""

import inspect
import re
import sys
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import beamlib

HIDDEN = (addnodes.desc_addname, addnodes.desc_parameterlist)


def results(function: Any) -> Iterator[type]:
    """The library's own classes that a function says it returns."""
    if inspect.isfunction(function):
        for word in dict.fromkeys(re.findall(r"\w+", str(function.__annotations__.get("return", "")))):
            kind = getattr(sys.modules[function.__module__], word, None)
            if inspect.isclass(kind) and kind.__module__.startswith("beamlib."):
                yield kind


def full_name(kind: type) -> str:
    """A class's public name if it has one, and otherwise the name in its own module."""
    return f"beamlib.{kind.__name__}" if kind.__name__ in dir(beamlib) else f"{kind.__module__}.{kind.__name__}"


def entry(name: str, thing: Any) -> str:
    """The reStructuredText that documents one object."""
    if inspect.isclass(thing):
        return f".. autoclass:: {name}\n   :members:\n   :inherited-members: object, tuple\n"
    if callable(thing):
        links = " or ".join(f":py:class:`~{full_name(kind)}`" for kind in results(thing))
        return f".. autofunction:: {name}\n" + (f"\n   The result is of the class {links}.\n" if links else "")
    return f".. py:data:: {name}\n\n   ``{thing!r}``\n"


class Api(SphinxDirective):
    """Takes public names of ``beamlib``, separated by spaces."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        """Document the names, then those of their results that have no name of their own and have not appeared yet."""
        things = {f"beamlib.{name}": getattr(beamlib, name) for name in " ".join(self.content).split()}
        found = self._parse([entry(name, thing) for name, thing in things.items()])
        documented = self.env.get_domain("py").data["objects"]
        kinds = {full_name(kind): kind for thing in things.values() for kind in results(thing)}
        unnamed = {name: kind for name, kind in kinds.items() if name.count(".") > 1 and name not in documented}
        found += self._parse([entry(name, kind) for name, kind in unnamed.items()])
        for signature in (node.children[0] for node in found if isinstance(node, addnodes.desc)):
            assert isinstance(signature, nodes.Element)
            if signature["ids"][0] in kinds:  # a reader never makes a result, so needs neither module nor arguments
                signature.children = [part for part in signature.children if not isinstance(part, HIDDEN)]
        return found

    def _parse(self, entries: list[str]) -> list[nodes.Node]:
        return self.parse_text_to_nodes("\n".join(["```{eval-rst}", *entries, "```"])) if entries else []


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.add_directive("api", Api)
