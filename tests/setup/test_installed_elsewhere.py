"""The package, installed outside the checkout from a wheel and from a git URL.

The new environments borrow this one's third-party packages, so these tests need no network. That the package declares
all that it imports is tested apart.
"""

import ast
import csv
import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import nbformat
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.browser.harness import LabServer
from tools.stored import ROOT

pytestmark = pytest.mark.install

ENV = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_", "PYTEST_"))}
ENV["JUPYTERLAB_DIR"] = str(Path(sys.prefix, "share", "jupyter", "lab"))
CHAPTER = "notebooks/05-cantilever.ipynb"


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, env=ENV, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """The source distribution, unpacked, with every chapter taught. It has no .git, like a ZIP download."""
    folder = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", folder, cwd=ROOT)
    with tarfile.open(next(folder.glob("*.tar.gz"))) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder / "unpacked")
    (unpacked,) = (folder / "unpacked").iterdir()
    (unpacked / "course.toml").write_text('chapters = "all"', encoding="utf-8")
    return unpacked


def as_wheel(sources, folder):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=sources)
    return next(folder.glob("*.whl"))


def as_git_url(sources, folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    repository = shutil.copytree(sources, folder / "repository")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for words in (["init"], ["add", "."], ["commit", "-m", "The course"]):
        run(*git, *words, cwd=repository)
    return f"git+{repository.as_uri()}"


@pytest.fixture(scope="module", params=[as_wheel, as_git_url], ids=["wheel", "git"])
def home(request, sources, tmp_path_factory):
    """A folder with the package installed in env/, and the course copied into course/."""
    home = tmp_path_factory.mktemp("home") / "Zoë at home"
    run(sys.executable, "-m", "venv", home / "env", cwd=home.parent)
    borrowed = "".join(f"import sys; sys.path.append({path!a})\n" for path in site.getsitepackages())
    (place(home, "purelib") / "borrowed.pth").write_text(borrowed, encoding="ascii")
    package = request.param(sources, tmp_path_factory.mktemp("package"))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    run(program(home, "python"), "-m", "pip", "install", *offline, package, cwd=home)
    run(program(home, "beamlib"), "lab", "course", "--copy-only", cwd=home)
    return home


def place(home, name):
    return Path(sysconfig.get_path(name, "venv", {"base": str(home / "env"), "platbase": str(home / "env")}))


def program(home, name):
    return shutil.which(name, path=place(home, "scripts"))


def test_the_course_comes_from_the_installed_package(home):
    found = run(
        program(home, "python"), "-c", "import beamlib.course as c; print(ascii(str(c.course_root())))", cwd=home
    )
    assert Path(ast.literal_eval(found)).is_relative_to((home / "env").resolve())
    assert Path(ast.literal_eval(found), "course.toml").read_text(encoding="utf-8") == 'chapters = "all"'
    for pattern in ("notebooks/*.ipynb", "notebooks/recordings/*", "exercises/*.ipynb", "exercises/assignments/*.toml"):
        wanted = {path.name for path in ROOT.glob(pattern)}
        assert {path.name for path in (home / "course").glob(pattern)} == wanted != set()


@pytest.mark.parametrize("name", [CHAPTER, "exercises/solutions/05-cantilever.ipynb"])
def test_a_notebook_runs_there(home, name):
    path = shutil.copy(home / "course" / name, (home / "course" / name).with_name("run.ipynb"))
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell("import beamlib; print(beamlib.__file__)"))
    nbformat.write(notebook, path)
    execute = "import sys, nbclient.cli; nbclient.cli.main(['--inplace', sys.argv[1]])"
    run(program(home, "python"), "-c", execute, path, cwd=home)
    assert "Zoë at home" in nbformat.read(path, 4).cells[-1].outputs[0].text
    path.unlink()


def test_a_marking_round_runs_there(home):
    (home / "roster.csv").write_text("id,name\n0012345,Student A\n0012346,Student B\n", encoding="utf-8")
    beamlib, sheet = program(home, "beamlib"), "course/exercises/assignments/practice-1.toml"
    run(beamlib, "assign", sheet, "--out", "hand-out", cwd=home)
    run(beamlib, "rehearse", sheet, "--roster", "roster.csv", "--out", "submissions", cwd=home)
    run(beamlib, "mark", sheet, "submissions", "--roster", "roster.csv", "--out", "marked", cwd=home)
    with (home / "marked" / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        marks = {row["id"]: row for row in csv.DictReader(file)}
    assert (home / "hand-out" / "practice-1.ipynb").exists() and set(marks) == {"0012345", "0012346"}
    assert float(marks["0012345"]["total"]) == float(marks["0012345"]["out_of"]) > 0  # a rehearsal's first is all right


def test_lab_serves_the_copy_and_opens_chapter_1(home, tmp_path):
    with LabServer(home / "course", tmp_path, [program(home, "beamlib"), "lab", home / "course"], ENV) as server:
        assert json.loads(server.request(f"api/contents/{CHAPTER}"))["type"] == "notebook"
        assert server.token and server.info["hostname"] == "127.0.0.1"
    assert b"/lab/tree/notebooks/01-shaft-whirl.ipynb" in server.log.read_bytes()


def imported_by(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_the_package_declares_all_that_students_import():
    code = [path.read_bytes() for folder in ("beamlib", "exercises") for path in (ROOT / folder).rglob("*.py")]
    for path in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("exercises/solutions/*.ipynb")]:
        cells = nbformat.read(path, 4).cells
        code += [cell.source for cell in cells if cell.cell_type == "code" and not cell.source.startswith("%")]
    modules = {module for source in code for module in imported_by(source)} - {*sys.stdlib_module_names, "beamlib"}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {Requirement(line).name for line in project["dependencies"]}
    declared |= {"ipython", "jupyter-core", "markupsafe", "traitlets"}  # JupyterLab cannot do without these
    providers = packages_distributions()
    assert {name for name in modules if not declared & set(map(canonicalize_name, providers.get(name, ())))} == set()
