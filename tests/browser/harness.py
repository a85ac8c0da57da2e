"""Chromium, a web server and JupyterLab, all on this computer, for the tests to drive."""

import contextlib
import functools
import json
import os
import shutil
import subprocess
import sys
import threading
import time
import urllib.request
import uuid
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, urlsplit

import nbformat

PATIENCE = 180  # seconds, for a busy machine
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # an outside request is noted, but goes nowhere
]


def find_chromium():
    """The browser named by BEAMLIB_CHROMIUM, or else the first Chromium, Chrome or Edge found, or else None."""
    if chosen := os.environ.get("BEAMLIB_CHROMIUM"):
        return shutil.which(chosen)
    places = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"]
    for name in ("Chromium", "Google Chrome", "Microsoft Edge"):
        places += [f"{home}/Applications/{name}.app/Contents/MacOS/{name}" for home in ("", Path.home())]
    for base in filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"))):
        places += [rf"{base}\Google\Chrome\Application\chrome.exe", rf"{base}\Microsoft\Edge\Application\msedge.exe"]
    return next(filter(None, map(shutil.which, places)), None)


def watched_page(browser, **options):
    """A page in a fresh profile, with its console errors in `.errors` and its outside requests in `.outside`."""
    page = browser.new_context(**{"viewport": {"width": 1280, "height": 900}, **options}).new_page()
    page.set_default_timeout(PATIENCE * 1000 / 3)
    page.errors, page.outside = [], []

    def on_console(message):
        if message.type == "error":
            page.errors.append(f"{message.text} ({message.location.get('url', '')})")

    def on_request(request):
        address = urlsplit(request.url)
        if address.scheme in ("http", "https") and address.hostname != "127.0.0.1":
            page.outside.append(request.url)

    page.on("console", on_console)
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    page.on("request", on_request)
    return page


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@contextlib.contextmanager
def serve(folder):
    """Serve a folder on loopback. Yields its address, which ends in a slash."""
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(_QuietHandler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class LabServer:
    """JupyterLab, started as `beamlib lab` starts it, on the folder `root`, with its settings in `scratch`."""

    def __init__(self, root, scratch, command=None, env=os.environ):
        self.root, self.log = Path(root), Path(scratch) / "lab.log"
        start = "import sys, pathlib, beamlib.lab; beamlib.lab.open_lab(pathlib.Path(sys.argv[1]), sys.argv[2:])"
        command = command or [sys.executable, "-c", start, str(root)]
        self._runtime = Path(scratch) / "runtime"
        places = {"JUPYTER_DATA_DIR": scratch, "JUPYTER_RUNTIME_DIR": self._runtime, "IPYTHONDIR": scratch}
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                [*command, "--no-browser", "--port=0", "--LabApp.expose_app_in_browser=True"],
                env={**env, **{name: str(place) for name, place in places.items()}},
                cwd=scratch,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        self.info = self._wait()
        self.url, self.token = self.info["url"], self.info["token"]

    def _wait(self):
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            for path in self._runtime.glob("jpserver-*.json"):
                with contextlib.suppress(ValueError):  # half written
                    return json.loads(path.read_text(encoding="utf-8"))
            time.sleep(0.1)
        self.process.kill()
        raise RuntimeError("JupyterLab did not start:\n" + self.log.read_text(encoding="utf-8", errors="replace"))

    def request(self, path, method="GET", token=True):
        """Call the server, and return the body of its reply."""
        headers = {"Authorization": f"token {self.token}"} if token else {}
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(urllib.request.Request(self.url + path, headers=headers, method=method), timeout=60) as reply:
            return reply.read()

    def stop_kernels(self):
        for session in json.loads(self.request("api/sessions")):
            self.request(f"api/sessions/{session['id']}", "DELETE")

    def __enter__(self):
        return self

    def __exit__(self, *error):
        try:
            self.request("api/shutdown", "POST")
            self.process.wait(30)
        except (OSError, subprocess.TimeoutExpired):
            self.process.kill()


class Notebook:
    """A notebook open in JupyterLab. `.page` is the browser's page and `.path` the file that `save` writes."""

    _PANEL = "window.jupyterapp?.shell.currentWidget"

    def __init__(self, page, server, path):
        self.page, self.path = page, Path(path)
        inside = quote(self.path.relative_to(server.root).as_posix())
        page.goto(f"{server.url}lab/workspaces/{uuid.uuid4().hex}/tree/{inside}?token={server.token}")
        self._wait_until_idle()

    def _wait_until_idle(self):
        idle = f"{self._PANEL}?.sessionContext?.session?.kernel?.status === 'idle'"
        self.page.wait_for_function(idle, timeout=PATIENCE * 1000)

    def command(self, name):
        """Carry out one of JupyterLab's commands, and wait for it to finish."""
        self.page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)

    def sources(self):
        """The text of every cell."""
        return self.page.evaluate(f"{self._PANEL}.content.widgets.map(cell => cell.model.sharedModel.getSource())")

    def find(self, text):
        """The index of the first cell that contains `text`."""
        return [text in source for source in self.sources()].index(True)

    def set_source(self, index, source):
        self.page.evaluate(
            f"([i, text]) => {self._PANEL}.content.widgets[i].model.sharedModel.setSource(text)", [index, source]
        )

    def cell(self, index):
        """Scroll to a cell, since JupyterLab draws only those in view, and return its locator."""
        self.page.evaluate(
            f"""async i => {{
                const notebook = {self._PANEL}.content;
                notebook.activeCellIndex = i;
                notebook.widgets[i].node.dataset.index = i;
                await notebook.scrollToItem(i, "start");
            }}""",
            index,
        )
        return self.page.locator(f'.jp-Cell[data-index="{index}"]')

    def run(self, index):
        self.cell(index)
        self.command("notebook:run-cell")
        self._wait_until_idle()

    def run_all(self):
        self.command("notebook:run-all-cells")
        self._wait_until_idle()

    def outputs(self):
        """For every cell, the list of its outputs as a notebook file would hold them."""
        return self.page.evaluate(f"{self._PANEL}.content.widgets.map(cell => cell.model.outputs?.toJSON() ?? [])")

    def exceptions(self):
        """The exceptions that cells have raised."""
        return [f"{out['ename']}: {out['evalue']}" for cell in self.outputs() for out in cell if "ename" in out]

    def save(self):
        """Save the notebook, and return its path."""
        self.page.evaluate(f"async () => {{ await {self._PANEL}.context.save() }}")
        return self.path


def write_notebook(path, sources):
    """Write a notebook of code cells."""
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
