"""Sets up the kernels that run the pages, and a cache of their outputs that notices a change in the library."""

import hashlib
import os
import shutil
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

# Whatever a page's code can import or read. The cache itself notices a change in the page's own code.
INPUTS = ("beamlib", "exercises/problems", "notebooks/recordings")


def fingerprint(root: Path) -> str:
    """A short hash of every file that can change a page's outputs."""
    digest = hashlib.sha256()
    for name in INPUTS:
        for path in sorted([root / name, *(root / name).rglob("*")]):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()[:16]


def prepare(app: Sphinx) -> None:
    """Tell the kernels which form of the book they draw for, and point the cache at this version of the library."""
    root, form = Path(app.srcdir), "pdf" if app.builder.format == "latex" else "html"
    os.environ["BEAMLIB_BOOK"] = form
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(root), os.environ.get("PYTHONPATH")]))
    cache = Path(app.outdir).parent / ".cache" / form / fingerprint(root)
    for stale in cache.parent.glob("*"):
        if stale != cache:
            shutil.rmtree(stale, ignore_errors=True)
    app.config.nb_execution_cache_path = str(cache)


def read_everything(app: Sphinx, env: BuildEnvironment, *_: set[str]) -> set[str]:
    """Have every page read again, since Sphinx cannot tell that the library has changed."""
    return env.found_docs


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.connect("builder-inited", prepare, priority=100)  # before MyST-NB reads its settings
    app.connect("env-get-outdated", read_everything)
