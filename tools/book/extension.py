"""The Sphinx extension that _config.yml names. Each module that it loads does one job."""

from sphinx.application import Sphinx

from tools.book import execution, pages, web


def setup(app: Sphinx) -> dict[str, bool]:
    """Register with Sphinx."""
    for module in (pages, execution, web):
        module.setup(app)
    return {"parallel_read_safe": False}
