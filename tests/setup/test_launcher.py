"""run.py and the environment that it keeps. The environments are real; the installer is a stand-in."""

import ast
import os
import shutil
import subprocess
import sys
import threading
import venv
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tools import environment, launcher
from tools.environment import Environment, SetupError, requirements
from tools.launcher import ROOT


@pytest.fixture
def course(tmp_path):
    """A course as it comes out of a ZIP file, in an awkward folder."""
    root = tmp_path / "Mes études" / "cours main"
    (root / "tools").mkdir(parents=True)
    for name in ("run.py", "requirements.txt", "pyproject.toml", "tools/launcher.py", "tools/environment.py"):
        shutil.copy(ROOT / name, root / name)
    (root / "tools" / "__init__.py").touch()
    return root


@pytest.fixture
def installer(monkeypatch):
    """Notes each call to uv or pip, and answers with `installer.outcome(call)`."""

    class Installer(list):
        def outcome(self, call):
            return True

    def call(self, module):
        if "-r" in module:
            calls.append(module)
        return calls.outcome(module)

    def create(folder, with_pip, **options):  # installing the real pip takes seconds
        venv.EnvBuilder(**options).create(folder)
        (site_packages(folder) / "pip.py").touch()

    calls = Installer()
    monkeypatch.setattr(Environment, "_call", call)
    monkeypatch.setattr(venv, "create", create)
    return calls


def site_packages(folder):
    return next(Path(folder).glob("[Ll]ib/**/site-packages"))


def provide(root, part="lab"):
    made = Environment(root, root / ".venv")
    made.provide(part)
    return made


def leave_a_package(made):
    path = site_packages(made.folder) / "left_here.py"
    path.touch()
    return path


def names(part):
    return {Requirement(line).name for line in requirements(ROOT, part) if not line.startswith("-")}


def test_students_get_no_tools_and_the_whole_file_has_them():
    assert names("lab") == {"jupyterlab", "ipywidgets", "numpy", "scipy", "matplotlib"}
    assert "jupyter-book" in names("book") and "pytest" not in names("book")
    assert names("test") > names("book") | {"nbval"}


def test_a_part_is_installed_once_from_wheels(course, installer):
    for part in ("lab", "lab", "test", "book", "lab"):
        provide(course, part)
    assert len(installer) == 2
    assert all("--only-binary=:all:" in call for call in installer)


@pytest.mark.parametrize("name", ["requirements.txt", "pyproject.toml"])
def test_changed_requirements_are_installed(course, installer, name):
    kept = leave_a_package(provide(course))
    (course / name).write_bytes(b"sympy\r\n" + (course / name).read_bytes())
    provide(course)
    assert len(installer) == 2 and kept.exists()


def test_pip_steps_in_when_uv_fails(course, installer):
    installer.outcome = lambda call: call[0] == "pip"
    provide(course)
    assert [call[0] for call in installer] == ["uv", "pip"]


def test_an_interrupted_install_starts_afresh(course, installer):
    def interrupt(call):
        raise KeyboardInterrupt

    half_installed = leave_a_package(provide(course))
    installer.outcome = interrupt
    with pytest.raises(KeyboardInterrupt):
        provide(course, "test")
    del installer.outcome
    provide(course)
    assert len(installer) == 2 and not half_installed.exists()


def test_with_no_network_what_was_installed_still_works(course, installer):
    kept = leave_a_package(provide(course))
    installer.outcome = lambda call: False
    with pytest.raises(SetupError, match="internet connection"):
        provide(course, "book")
    provide(course)
    assert kept.exists()


@pytest.mark.parametrize("mishap", ["moved", "python removed", "record damaged"])
def test_a_spoilt_environment_is_made_again(course, installer, mishap):
    made = provide(course)
    leave_a_package(made)
    if mishap == "moved":
        course = course.rename(course.with_name("elsewhere"))
    elif mishap == "python removed":
        made.python.unlink()
    else:
        (made.folder / "course-setup.json").write_bytes(b'{"format": 1, "ro')
    made = provide(course)
    assert len(installer) == 2
    assert made.python.exists() and not (site_packages(made.folder) / "left_here.py").exists()


def test_an_environment_made_by_hand_is_added_to(course, installer):
    venv.create(course / ".venv", with_pip=True)
    kept = leave_a_package(Environment(course, course / ".venv"))
    provide(course)
    assert len(installer) == 1 and kept.exists()


def test_two_runs_at_once_install_once(course, installer):
    runs = [threading.Thread(target=provide, args=[course]) for _ in range(2)]
    for run in runs:
        run.start()
    for run in runs:
        run.join()
    assert len(installer) == 1


def test_the_course_is_found_whatever_the_encoding_of_the_system(course, installer):
    pointer = site_packages(provide(course).folder) / "_beamlib.pth"
    pointer.write_text(str(course), encoding="utf-8")
    made = provide(course, "book")
    assert pointer.read_bytes().isascii()
    assert subprocess.call([made.python, "-I", "-c", "import tools.launcher"]) == 0


def test_windows_keeps_each_environment_in_a_short_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(environment, "WINDOWS", True)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    one, other = (environment.default_folder(Path("OneDrive - University", name * 50)) for name in "ab")
    assert one != other and len(str(one.relative_to(tmp_path))) < 20


def test_arguments_and_the_exit_code_pass_through(course, installer, tmp_path):
    provide(course)
    (course / "beamlib.py").write_text("import os, sys; print(sys.argv[1:], os.listdir()); sys.exit(3)", "utf-8")
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "beamlib.py").touch()  # a student's own file does not get in the way
    env = {name: value for name, value in os.environ.items() if name != "LOCALAPPDATA"}
    command = [sys.executable, course / "run.py", "check", "my work.ipynb"]
    done = subprocess.run(command, cwd=tmp_path / "work", env=env, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (3, "['check', 'my work.ipynb'] ['beamlib.py']")


def test_an_unknown_command_lists_the_known_ones(capsys):
    assert launcher.main(["tset"]) == 2
    assert "run the tests" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("pretence", "command", "message"),
    [
        ("sys.version_info = (3, 9, 1)", "lab", "needs 3.11 or later"),
        ("sys.version_info = (3, 99, 0)", "test", "newer than the tools"),
        ("sys.maxsize = 2**31 - 1", "lab", "32-bit"),
        ("platform.python_implementation = lambda: 'PyPy'", "lab", "PyPy"),
    ],
)
def test_a_python_that_cannot_be_served_is_named_first(course, pretence, command, message):
    code = f"import platform, runpy, sys; {pretence}; runpy.run_path('run.py', run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", code, command], cwd=course, capture_output=True, text=True)
    assert done.returncode == 1 and message in done.stderr and "Traceback" not in done.stderr
    assert not (course / ".venv").exists()


def test_old_pythons_can_read_run_py():
    source = (ROOT / "run.py").read_bytes()
    tree = ast.parse(source, feature_version=(3, 4))
    assert source.isascii() and not any(isinstance(node, ast.JoinedStr) for node in ast.walk(tree))
