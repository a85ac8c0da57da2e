"""Photographs a built page in slices that are short enough to read."""

import shutil
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

VIEWS = {"desktop": (1280, 1500, "light"), "phone": (360, 1500, "dark")}  # width, height of a slice, theme
PHONE_COLUMNS = 4  # a phone's slices are set side by side


def photograph(page_file: Path, folder: Path) -> list[str]:
    """Write the page's slices into ``folder``, and return the faults that the browser met."""
    faults: list[str] = []
    folder.mkdir(parents=True, exist_ok=True)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for view, (width, height, theme) in VIEWS.items():
            page = browser.new_page(viewport={"width": width, "height": 900}, reduced_motion="reduce")
            page.emulate_media(color_scheme="dark" if theme == "dark" else "light")
            page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
            page.on("console", lambda line: faults.append(line.text) if line.type == "error" else None)
            page.goto(page_file.as_uri())
            page.wait_for_selector("html[data-ready]", state="attached")
            page.evaluate("document.querySelectorAll('details.fold').forEach(fold => fold.open = true)")
            faults.extend(f"bad mathematics: {error}" for error in page.locator("mjx-merror").all_inner_texts())
            total = page.evaluate("document.documentElement.scrollHeight")
            page.set_viewport_size({"width": width, "height": total})  # so that every figure is in view, and draws
            page.wait_for_timeout(500)
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults.append(f"the page is wider than the {view}")
            _slice(page.screenshot(), height, PHONE_COLUMNS if view == "phone" else 1, folder, view)
            page.close()
        browser.close()
    return list(dict.fromkeys(faults))


def _slice(png: bytes, height: int, columns: int, folder: Path, view: str) -> None:
    for old in folder.glob(f"{view}-[0-9][0-9].png"):
        old.unlink()
    whole, gap = Image.open(BytesIO(png)), 16
    for number, top in enumerate(range(0, whole.height, height * columns), 1):
        sheet = Image.new("RGB", (columns * (whole.width + gap) - gap, min(height, whole.height - top)), "grey")
        for column in range(columns):
            start = min(top + column * height, whole.height)
            piece = whole.crop((0, start, whole.width, min(start + height, whole.height)))
            sheet.paste(piece, (column * (whole.width + gap), 0))
        sheet.save(folder / f"{view}-{number:02}.png")
