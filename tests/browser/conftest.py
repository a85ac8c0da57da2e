"""Fixtures for tests in a real browser. The helpers that they hand out are in harness.py."""

import os
import shutil
import uuid
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from beamlib.course import course_root
from tests.browser.harness import (
    CHROMIUM_FLAGS,
    LabServer,
    Notebook,
    find_chromium,
    serve,
    watched_page,
    write_notebook,
)


def pytest_itemcollected(item):
    item.add_marker("browser")


@pytest.fixture(scope="session")
def chromium():
    """The browser's program. Without one these tests skip, except in CI, where they fail."""
    if found := find_chromium():
        return found
    reason = "no Chromium, Chrome or Edge was found: install one, or set BEAMLIB_CHROMIUM to its path"
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="module")  # Playwright holds an event loop while it is open, which would upset other tests
def browser(chromium):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def new_page(browser):
    """Makes pages, given Playwright's options for a context, such as viewport, color_scheme or reduced_motion."""
    pages = []

    def make(**options):
        pages.append(watched_page(browser, **options))
        return pages[-1]

    yield make
    for page in pages:
        page.context.close()


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def book_url(chromium, request):
    """The address of the built book, ending in a slash."""
    with serve(request.getfixturevalue("built_book")) as url:
        yield url


@pytest.fixture(scope="session")
def lab_server(chromium, tmp_path_factory):
    """JupyterLab, on a scratch copy of the course."""
    root = tmp_path_factory.mktemp("course")
    for folder in ("notebooks", "exercises", "book"):
        shutil.copytree(course_root() / folder, root / folder)
    with LabServer(root, tmp_path_factory.mktemp("jupyter")) as server:
        yield server


@pytest.fixture
def open_notebook(lab_server, new_page):
    """Opens a copy of a notebook in JupyterLab, given its path or a list of the sources of code cells."""

    def open_copy(source, **options):
        name = f"{uuid.uuid4().hex[:8]}.ipynb"
        if isinstance(source, list):
            copy = lab_server.root / name
            write_notebook(copy, source)
        else:
            path = course_root() / source
            folder = path.parent.relative_to(course_root()) if path.is_relative_to(course_root()) else Path()
            copy = lab_server.root / folder / f"{path.stem}-{name}"
            shutil.copy(path, copy)
        return Notebook(new_page(**options), lab_server, copy)

    yield open_copy
    lab_server.stop_kernels()
