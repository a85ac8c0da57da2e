"""What the web pages need beyond the theme: fewer scripts, and an index.html."""

import re
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

# Jupyter Book always adds these. The book uses none of them, and Thebe's scripts throw errors.
UNUSED = ("thebe", "design-tabs", "sphinx-design", "toggle", "exercise.css")
THEBE_SETTINGS = re.compile(r'<script type="text/x-thebe-config">.*?</script>\s*<script>kernelName.*?</script>', re.S)
SHORT_FORMULA = re.compile(r'<span class="math notranslate nohighlight">[^<]{1,70}</span>[.,;:?)]+')
REDIRECT = """\
<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<title>{title}</title>
<meta http-equiv="refresh" content="0; url={page}.html">
<link rel="icon" href="_static/logo.svg">
</head>
<body><main><a href="{page}.html">{title}</a></main></body>
</html>
"""


def drop_unused_assets(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object) -> None:
    """Keep scripts and styles that the book does not use off its pages."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [asset for asset in context[kind] if not _is_unused(asset)]
    if "body" in context:
        context["body"] = THEBE_SETTINGS.sub("", context["body"])


def bind_punctuation(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object) -> None:
    """A browser may break a line after a formula, and so leave a comma alone at the start of the next."""
    if "body" in context:
        context["body"] = SHORT_FORMULA.sub(r'<span class="unbroken">\g<0></span>', context["body"])


def write_index(app: Sphinx, error: Exception | None) -> None:
    """Send the site's own address to the front page."""
    if app.builder.format == "html" and not error:
        text = REDIRECT.format(title=escape(app.config.html_title), page=app.config.root_doc)
        (Path(app.outdir) / "index.html").write_text(text, encoding="utf-8")


def empty_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme loads 540 KB of icons on every page, and has no setting against it. icons.css draws ours."""
    if app.builder.format == "html" and not error:
        (Path(app.outdir) / "_static" / "scripts" / "fontawesome.js").write_bytes(b"")


def _is_unused(asset: Any) -> bool:
    text = f"{asset.filename} {asset.attributes.get('body', '')}".lower()
    return any(word in text for word in UNUSED)


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.connect("html-page-context", drop_unused_assets, priority=900)
    app.connect("html-page-context", bind_punctuation)
    app.connect("build-finished", write_index)
    app.connect("build-finished", empty_icon_script)
