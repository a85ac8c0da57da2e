"""The Sphinx extension that _config.yml names. Each module that it loads does one job."""

from sphinx.application import Sphinx

from tools.book import boxes, downloads, execution, pages, paper, reference, validation, web


def setup(app: Sphinx) -> dict[str, bool]:
    """Register with Sphinx."""
    for module in (pages, execution, boxes, reference, validation, web, downloads, paper):
        module.setup(app)
    return {"parallel_read_safe": False}
