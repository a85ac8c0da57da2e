"""The virtual environment that run.py keeps, and mends when it must. Standard library only."""

import contextlib
import hashlib
import importlib.util
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import time
import venv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

PARTS = ("lab", "book", "test")  # of requirements.txt; each includes those before it
NEWEST = (3, 14)  # the last Python for which the pinned tools have wheels
WINDOWS = os.name == "nt"
CURE = "Install the standard 64-bit Python, 3.11 to {}.{}, from https://www.python.org/downloads/.".format(*NEWEST)


class SetupError(Exception):
    """The environment cannot be set up. The message says why, and what to do."""


def refuse_unserved_python(part: str) -> None:
    """Name a Python for which the packages are not built, before anything is installed."""
    this = f"This is {platform.python_implementation()} {platform.python_version()}"
    if platform.python_implementation() != "CPython":
        raise SetupError(f"{this}, for which SciPy is not built. {CURE}")
    if sys.maxsize < 2**32:
        raise SetupError(f"{this} in its 32-bit form, for which SciPy is not built. {CURE}")
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        raise SetupError(f"{this} in its free-threaded form, for which not all of JupyterLab is built. {CURE}")
    if part != "lab" and sys.version_info[:2] > NEWEST:
        raise SetupError(f"{this}, which is newer than the tools for the book and the tests. {CURE}")
    if not importlib.util.find_spec("ensurepip"):
        raise SetupError(f"{this} without its venv package. On Debian or Ubuntu: sudo apt install python3-venv")


def default_folder(root: Path) -> Path:
    """The course's .venv; on Windows, where paths end at 260 characters, a short folder outside OneDrive."""
    if WINDOWS and (local := os.environ.get("LOCALAPPDATA")):
        return Path(local, "beamlib", _digest(str(root))[:8])
    return root / ".venv"


def requirements(root: Path, part: str) -> list[str]:
    """The lines of requirements.txt that a part needs."""
    lines = []
    for line in (root / "requirements.txt").read_text(encoding="utf-8-sig", errors="replace").splitlines():
        heading = re.match(r"#\s*\[(\w+)\]", line)
        if heading and heading[1] in PARTS[PARTS.index(part) + 1 :]:
            break
        if line.strip() and not line.lstrip().startswith("#"):
            lines.append(line.strip())
    return lines


class Environment:
    """The environment in `folder`, for the course in `root`. A record in it says what has been installed."""

    def __init__(self, root: Path, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.root = root
        self.folder = folder.resolve()  # the Microsoft Store's Python redirects the folders that it makes
        self.python = self.folder / ("Scripts/python.exe" if WINDOWS else "bin/python")
        self._record = self.folder / "course-setup.json"
        self._lock = self.folder / "course-setup.lock"

    def variables(self) -> dict[str, str]:
        """The variables under which the environment's programs run."""
        path = os.pathsep.join([str(self.python.parent), os.environ.get("PATH", os.defpath)])
        ours = {"PATH": path, "VIRTUAL_ENV": str(self.folder), "PYTHONPATH": str(self.root)}
        return {name: value for name, value in os.environ.items() if name != "PYTHONHOME"} | ours

    def provide(self, part: str) -> None:
        """Make sure that a part of requirements.txt is installed. When it already is, this needs no network."""
        with _locked(self._lock):
            record = self._read_record()
            sound = record["root"] == str(self.root) and record["finished"] and self._runs("import pip")
            if sound and record["parts"].get(part) == self._fingerprint(part):
                return
            print(f"Installing what the course needs in {self.folder}. This can take a few minutes, once.")
            served = f"import sys; assert (3, 11) <= sys.version_info[:2] <= {max(NEWEST, sys.version_info[:2])}"
            if not (sound and self._runs(served)):
                record["parts"] = {}
                self._write_record({}, finished=False)
                self._create()
            self._write_record(record["parts"], finished=False)  # if we are interrupted, the next run starts afresh
            if installed := self._install(requirements(self.root, part)):
                record["parts"] |= {name: self._fingerprint(name) for name in PARTS[: PARTS.index(part) + 1]}
            self._escape_path_file()
            self._write_record(record["parts"], finished=True)
        if not installed:
            too_new = f" This Python, {platform.python_version()}, may be too new for them. {CURE}"
            raise SetupError(
                "The packages could not be installed: the reason is above. Check the internet connection and the "
                "free disk space, and run the same command again." + (too_new if sys.version_info[:2] > NEWEST else "")
            )

    def _fingerprint(self, part: str) -> str:
        return _digest(repr((requirements(self.root, part), (self.root / "pyproject.toml").read_bytes())))

    def _read_record(self) -> dict[str, Any]:
        """An environment with no record was made by hand, and is added to. A damaged record is not trusted."""
        blank = {"root": str(self.root), "finished": not self._record.exists(), "parts": {}}
        with contextlib.suppress(OSError, ValueError, TypeError, KeyError):
            record = json.loads(self._record.read_text(encoding="utf-8"))
            if record["format"] == 1:
                return blank | record
        return blank

    def _write_record(self, parts: dict[str, str], finished: bool) -> None:
        record = {"format": 1, "root": str(self.root), "finished": finished, "parts": parts}
        self._record.write_text(json.dumps(record, indent=1), encoding="utf-8")

    def _runs(self, code: str) -> bool:
        try:
            return subprocess.run([self.python, "-I", "-c", code], capture_output=True).returncode == 0
        except OSError:
            return False

    def _create(self) -> None:
        """Start afresh, removing only what an environment is made of."""
        for name in ("bin", "etc", "include", "lib", "share", "Scripts", "Include", "Lib"):
            if (self.folder / name).is_dir():
                shutil.rmtree(self.folder / name)
        try:
            venv.create(self.folder, symlinks=not WINDOWS, with_pip=True)
        except (ValueError, subprocess.CalledProcessError) as error:
            raise SetupError(f"Python could not make an environment in {self.folder}: {error}") from None

    def _install(self, lines: list[str]) -> bool:
        """Install wheels only, so that nobody needs a compiler. uv is much the faster; pip knows the local set-up."""
        listing = self.folder / "course-requirements.txt"
        listing.write_text("\n".join(lines) + "\n", encoding="utf-8")
        wanted = ["--only-binary=:all:", "-r", str(listing)]
        pip = ["pip", "install", "--disable-pip-version-check"]
        uv = ["uv", "pip", "install", "--quiet", "--python", str(self.python)] + ["--link-mode=copy"] * WINDOWS
        if self._call([*pip, "--quiet", "--only-binary=:all:", "--retries=1", "uv"]) and self._call(uv + wanted):
            return True
        print("uv could not do it. Trying pip, which takes a few minutes.")
        return self._call(pip + wanted)

    def _call(self, module: list[str]) -> bool:
        code = subprocess.call([self.python, "-m", *module], cwd=self.root, env=self.variables() | {"PYTHONUTF8": "1"})
        if code < 0:  # killed part-way
            raise KeyboardInterrupt
        return code == 0

    def _escape_path_file(self) -> None:
        """Rewrite in ASCII the file that points at the course: older Pythons on Windows misread accents in it."""
        for path in self.folder.glob("[Ll]ib/**/site-packages/*beamlib*.pth"):
            path.write_text(f"import sys; sys.path.append({str(self.root)!a})\n", encoding="ascii")


def _digest(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()


@contextlib.contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Let one run.py at a time set up. The system frees the lock if its holder dies."""
    with path.open("ab") as file:
        if not _try_lock(file.fileno()):
            print("Another run.py is setting up the course. Waiting for it.")
            while not _try_lock(file.fileno()):
                time.sleep(0.5)
        yield


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:  # a network drive with no locks: go on without one
        pass
    return True
