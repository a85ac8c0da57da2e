"""A slider move in JupyterLab, until the picture changes: ``python -m benchmarks.slider``.

Both figures solve the same beam and draw its first three modes. The baseline is ``ipywidgets.interact`` with
matplotlib's inline backend. The browser's own clock runs from the key press to the first frame with the new picture.
"""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.harness import CHROMIUM_FLAGS, LabServer, Notebook, find_chromium, watched_page, write_notebook

WARM_UP = 3  # moves that are not counted
SOLVE = """
import ipywidgets, matplotlib.pyplot as plt, numpy as np, beamlib as bl

def solve(mass=0.0):
    bar = bl.Section.rectangle(0.025, 0.003)
    return bl.modes(bl.Beam.uniform(0.5, bar, bl.STEEL, "clamped", "free", [bl.Mass(0.5, mass)]), 3)
"""
OURS = "bl.explore(solve, mass=(0.0, 1.0, 0.01))"
BASELINE = """
@ipywidgets.interact(mass=(0.0, 1.0, 0.01))
def show(mass=0.0):
    found, x = solve(mass), np.linspace(0, 0.5, 81)
    for shape, hz in zip(found.shape(x), found.hz):
        plt.plot(x, shape, label=f"{hz:.4g} Hz")
    plt.xlabel("x (m)")
    plt.legend()
    plt.show()
"""
MOVE = """async cell => {
    const picture = () => cell.querySelector("beamlib-figure")?.caption.textContent ?? cell.querySelector("img")?.src;
    const before = picture();
    const start = performance.now();
    const press = new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true });
    cell.querySelector(".noUi-handle").dispatchEvent(press);
    while ([before, undefined].includes(picture())) {
        if (performance.now() - start > 60000) throw new Error("The picture did not change.");
        await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / 1000;
}"""


def measure(moves: int = 20) -> tuple[float, float]:
    """The median seconds that a move takes with ``bl.explore``, and with the baseline. They take turns."""
    if not (chromium := find_chromium()):
        raise RuntimeError("No Chromium, Chrome or Edge was found. Install one, or set BEAMLIB_CHROMIUM to its path.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, sync_playwright() as playwright:
        root, scratch = Path(folder, "course"), Path(folder, "jupyter")
        root.mkdir()
        scratch.mkdir()
        write_notebook(root / "slider.ipynb", [SOLVE, OURS, BASELINE])
        with LabServer(root, scratch) as server:
            browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
            notebook = Notebook(watched_page(browser), server, root / "slider.ipynb")
            notebook.run_all()
            times = [[_move(notebook, cell) for cell in (1, 2)] for _ in range(WARM_UP + moves)]
            browser.close()
    ours, baseline = (statistics.median(column) for column in zip(*times[WARM_UP:], strict=True))
    return ours, baseline


def _move(notebook: Notebook, index: int) -> float:
    cell = notebook.cell(index)
    cell.locator("svg.drawing, img").first.wait_for()
    # Our animation plays during our own move, and must not slow the baseline's.
    figure = cell.locator("beamlib-figure")
    figure.evaluate_all("figures => figures.forEach((figure) => figure.pause(false))")
    notebook.page.wait_for_timeout(300)  # until the scrolling and the last move have died away
    seconds = float(cell.evaluate(MOVE))
    figure.evaluate_all("figures => figures.forEach((figure) => figure.pause(true))")
    return seconds


if __name__ == "__main__":
    ours, baseline = measure()
    print(f"bl.explore {1000 * ours:.0f} ms, interact {1000 * baseline:.0f} ms: {baseline / ours:.1f} times as fast")
