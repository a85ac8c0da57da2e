"""What the web pages need beyond the theme."""

from typing import Any

from sphinx.application import Sphinx

UNUSED = ("thebe", "design-tabs", "sphinx-design")  # Jupyter Book always adds these; Thebe's scripts throw errors


def drop_unused_assets(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object) -> None:
    """Keep scripts and styles that the book does not use off its pages."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [asset for asset in context[kind] if not _is_unused(asset)]


def _is_unused(asset: Any) -> bool:
    text = f"{asset.filename} {asset.attributes.get('body', '')}".lower()
    return any(word in text for word in UNUSED)


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.connect("html-page-context", drop_unused_assets, priority=900)
