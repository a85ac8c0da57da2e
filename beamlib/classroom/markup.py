"""A problem's Markdown as HTML, with its mathematics as MathML, which browsers show with no script or network."""

import re
from functools import lru_cache
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

# What the converter does not know, and what it knows that looks the same.
_SAME = {r"\begin{aligned}": r"\begin{align*}", r"\end{aligned}": r"\end{align*}", r"\dfrac": r"\frac"}


@lru_cache(maxsize=4096)
def markdown(source: str) -> Markup:
    """Render Markdown. Any HTML in it stays text."""
    return Markup(_PARSER.render(source))


@lru_cache(maxsize=8192)
def _mathml(tex: str, display: bool) -> str:
    source = re.sub("|".join(map(re.escape, _SAME)), lambda found: _SAME[found[0]], tex)
    source = re.sub(r"\\mathrm\{([A-Za-z])\}", r"\\text{\1}", source)  # a lone letter would come out in italics
    try:
        math = convert_to_element(source, display="block" if display else "inline")
    except Exception:  # the converter has no base class for its errors, and the TeX itself is still readable
        return f"<code>{escape(tex)}</code>"
    math.attrib = {"display": math.attrib["display"]}
    for element in math.iter():
        element.text = element.text and unescape(element.text)
        if element.text == "/":
            element.attrib.update(lspace="0", rspace="0")
        elif element.tag == "mi" and re.fullmatch("[Α-Ω]", element.text or ""):  # upright, as in the book
            element.set("mathvariant", "normal")
    return tostring(math, encoding="unicode")


def _maths(tex: str, options: dict[str, Any]) -> str:
    return _mathml(tex, options["display_mode"])


_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")
_PARSER.use(dollarmath_plugin, renderer=_maths, double_inline=True, allow_labels=False)
