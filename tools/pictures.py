"""Proof sheets of a notebook's pictures: ``python -m tools.pictures NOTEBOOK FOLDER``.

Each picture is drawn by a browser, on a wide light page and beside it on a dark phone. An explorer is shown at its
start, and with all its controls at each extreme.
"""

import argparse
import gzip
import os
from datetime import datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import sync_playwright

from tests.browser.harness import CHROMIUM_FLAGS, find_chromium

ROWS_A_SHEET = 4
PAGE = """<!doctype html><meta charset="utf-8"><body style="margin:0;font:12px sans-serif">{}</body>"""
ROW = """<div style="display:flex;border-bottom:1px solid #888">
<div style="width:720px;padding:4px 16px;background:#fff;color:#222">{name}{figure}</div>
<div style="width:328px;padding:4px 16px;background:#14181e;color:#ddd">&nbsp;{figure}</div></div>"""
PUSH = """(row, end) => row.querySelectorAll("beamlib-figure").forEach((figure) => {
  for (const input of figure.shadowRoot.querySelectorAll("input, select")) {
    if (input.type === "checkbox") input.checked = end > 0;
    else input.value = end * (input.max || input.length - 1);
    input.dispatchEvent(new Event("input"));
  }
})"""


def figures_of(path: Path) -> list[tuple[str, str]]:
    """Run a notebook as the book does, and return a name and the HTML for each picture."""
    notebook = nbformat.read(path, as_version=4)
    os.environ["BEAMLIB_BOOK"] = "html"
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": path.parent}}).execute()
    found = []
    for i, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", ()):
            if "<beamlib-figure" in (html := output.get("data", {}).get("text/html", "")):
                times = cell.metadata.execution
                start, stop = (datetime.fromisoformat(times[f"iopub.status.{s}"]) for s in ("busy", "idle"))
                size = len(gzip.compress(html.encode())) / 1000
                found.append((f"cell {i}: {(stop - start).total_seconds():.1f} s, {size:.0f} KB gzipped", html))
    return found


def write_sheets(figures: list[tuple[str, str]], folder: Path) -> list[Path]:
    """Photograph the figures, a few to a sheet."""
    rows = [
        (ROW.format(name=name, figure=html), end)
        for name, html in figures
        for end in ((None, 0, 1) if "<beamlib-figure explorer" in html else (None,))
    ]
    folder.mkdir(parents=True, exist_ok=True)
    sheets: list[Path] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        for start in range(0, len(rows), ROWS_A_SHEET):
            page = browser.new_page(viewport={"width": 1112, "height": 740}, reduced_motion="reduce")
            page.on("pageerror", lambda error: print("Error in the page:", error))
            batch = rows[start : start + ROWS_A_SHEET]
            page.set_content(PAGE.format("".join(html for html, _ in batch)))
            page.wait_for_function("[...document.querySelectorAll('beamlib-figure')].every((f) => f.frame)")
            for row, (_, end) in zip(page.locator("body > div").all(), batch, strict=True):
                if end is not None:
                    row.evaluate(PUSH, end)
            sheets.append(folder / f"sheet-{len(sheets) + 1}.png")
            page.screenshot(path=sheets[-1], full_page=True)
            page.close()
        browser.close()
    return sheets


def main() -> None:
    """Write the sheets, and list them."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebook", type=Path)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()
    figures = figures_of(args.notebook)
    print(*(name for name, _ in figures), *write_sheets(figures, args.folder), sep="\n")


if __name__ == "__main__":
    main()
