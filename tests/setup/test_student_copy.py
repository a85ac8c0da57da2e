"""`beamlib lab` copies the course, and brings the copy up to date without losing a student's work."""

import json
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from beamlib import cli, student_copy
from beamlib.student_copy import MANIFEST, update_copy

ONE, TWO = "notebooks/01-whirl.ipynb", "notebooks/02-beam.ipynb"
BESIDE = "notebooks/01-whirl (new).ipynb"


def write(path, code):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=[new_markdown_cell("See [beams](02-beam.ipynb)."), new_code_cell(code)]), path)


def code(path):
    return nbformat.read(path, 4).cells[1].source


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def source(tmp_path):
    root = tmp_path / "installed"
    for name in (ONE, TWO, "exercises/02-beam.ipynb", "notebooks/.ipynb_checkpoints/old.ipynb"):
        write(root / name, "first")
    for name in ("book/notation.md", "book/hosting.md", "exercises/problems/01-whirl.py"):
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_bytes(b"first")
    return root


@pytest.fixture
def copy(source, tmp_path):
    update_copy(source, tmp_path / "Mes études")
    return tmp_path / "Mes études"


def test_the_copy_has_what_a_student_needs(copy):
    assert set(contents(copy)) == {ONE, TWO, "exercises/02-beam.ipynb", "book/notation.md", MANIFEST}


def test_running_again_changes_nothing(source, copy):
    write(copy / ONE, "mine")
    before = contents(copy)
    assert len(update_copy(source, copy)) == 1
    assert contents(copy) == before


def test_an_upgrade_replaces_untouched_files_and_goes_beside_edited_ones(source, copy):
    write(copy / ONE, "mine")
    (copy / "book/notation.md").write_bytes(b"my notes")
    write(source / ONE, "second")
    write(source / TWO, "second")
    (source / "book/notation.md").write_bytes(b"second")
    report = "\n".join(update_copy(source, copy))
    assert [code(copy / name) for name in (ONE, BESIDE, TWO)] == ["mine", "second", "second"]
    assert [contents(copy)[f"book/notation{end}.md"] for end in ("", " (new)")] == [b"my notes", b"second"]
    assert "01-whirl (new).ipynb" in report and f"updated {TWO}" in report


def test_new_versions_neither_pile_up_nor_overwrite(source, copy):
    write(copy / ONE, "mine")
    for version in ("second", "third"):
        write(source / ONE, version)
        update_copy(source, copy)
    assert code(copy / BESIDE) == "third"
    write(copy / BESIDE, "mine too")
    write(source / ONE, "fourth")
    update_copy(source, copy)
    assert sorted(map(code, copy.glob("notebooks/01*"))) == ["fourth", "mine", "mine too"]


def test_a_notebook_that_was_only_run_is_untouched(source, copy):
    notebook = nbformat.read(copy / ONE, 4)
    notebook.cells[1].update(execution_count=7, outputs=[new_output("stream", text="3.516")])
    notebook.cells.append(new_code_cell(""))
    notebook.metadata.language_info = {"name": "python", "version": "3.13.0"}
    nbformat.write(notebook, copy / ONE)
    write(source / ONE, "second")
    update_copy(source, copy)
    assert code(copy / ONE) == "second" and not (copy / BESIDE).exists()


@pytest.mark.parametrize("content", [b"", b"{not a notebook", b"[1]", b"\xff\xfe"])
def test_a_damaged_notebook_is_kept(source, copy, content):
    (copy / ONE).write_bytes(content)
    write(source / ONE, "second")
    update_copy(source, copy)
    assert (copy / ONE).read_bytes() == content and code(copy / BESIDE) == "second"


def test_a_deleted_file_comes_back(source, copy):
    (copy / ONE).unlink()
    assert f"  restored {ONE}" in update_copy(source, copy)
    assert code(copy / ONE) == "first"


def test_a_folder_that_has_files_keeps_them(source, tmp_path):
    for name in (ONE, "thesis.ipynb"):
        write(tmp_path / "used" / name, "mine")
    update_copy(source, tmp_path / "used")
    assert [code(tmp_path / "used" / name) for name in (ONE, "thesis.ipynb", BESIDE)] == ["mine", "mine", "first"]


@pytest.mark.parametrize("manifest", [b"", b"[]", b'{"format": 1, "files": {"a": {"latest": "", "versions": []}}}'])
def test_a_damaged_manifest_costs_no_work(source, copy, manifest):
    write(copy / ONE, "mine")
    (copy / MANIFEST).write_bytes(manifest)
    update_copy(source, copy)
    assert code(copy / ONE) == "mine" and len(list(copy.glob("notebooks/02*"))) == 1


def test_a_newer_manifest_is_refused(source, copy):
    (copy / MANIFEST).write_text(json.dumps({"format": 2}), encoding="utf-8")
    with pytest.raises(ValueError, match="newer beamlib"):
        update_copy(source, copy)


@pytest.mark.parametrize("writes", range(3))
def test_an_interrupted_upgrade_is_finished_next_time(source, copy, monkeypatch, writes):
    write(copy / ONE, "mine")
    write(source / ONE, "second")
    write(source / TWO, "second")
    allowed = [student_copy.write_whole] * writes
    with monkeypatch.context() as patch, pytest.raises(IndexError):
        patch.setattr(student_copy, "write_whole", lambda *arguments: allowed.pop()(*arguments))
        update_copy(source, copy)
    update_copy(source, copy)
    found = {f"notebooks/{path.name}": code(path) for path in (copy / "notebooks").iterdir()}
    assert found == {ONE: "mine", BESIDE: "second", TWO: "second"}


def test_chapters_that_are_not_taught_go_unless_edited(source, copy):
    write(copy / "exercises/02-beam.ipynb", "mine")
    (source / "course.toml").write_text('chapters = "1"', encoding="utf-8")
    update_copy(source, copy)
    assert not (copy / TWO).exists() and code(copy / "exercises/02-beam.ipynb") == "mine"
    assert nbformat.read(copy / ONE, 4).cells[0].source == "See beams."


class TestCommand:
    @pytest.fixture(autouse=True)
    def opened(self, source, tmp_path, monkeypatch):
        calls = []
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(cli, "course_root", source.resolve)
        monkeypatch.setattr(cli, "open_lab", lambda *arguments: calls.append(arguments))
        return calls

    def test_it_copies_opens_and_passes_options_on(self, opened):
        assert cli.main(["lab", "--port", "8899", "--no-browser", "here", "--browser=firefox"]) == 0
        assert opened == [(Path("here").resolve(), ["--no-browser", "--port=8899", "--browser=firefox"])]
        assert Path("here", ONE).exists()

    def test_inside_a_copy_it_opens_that_copy(self, opened, monkeypatch):
        cli.main(["lab", "--copy-only"])
        monkeypatch.chdir("beam-course")
        cli.main(["lab"])
        assert opened == [(Path().resolve(), [])]

    def test_a_checkout_is_opened_itself_unless_chapters_are_left_out(self, source, opened):
        cli.main(["lab", str(source)])
        (source / "course.toml").write_text('chapters = "2"', encoding="utf-8")
        cli.main(["lab", str(source)])
        assert [folder.name for folder, _ in opened] == ["installed", "beam-course"]
        assert [path.name for path in (source / "beam-course/notebooks").iterdir()] == ["02-beam.ipynb"]

    @pytest.mark.parametrize(
        ("words", "cause"),
        [(["installed/book/notation.md"], "is a file"), (["installed/notebooks/x"], "inside"), (["--port=-1"], "port")],
    )
    def test_bad_input_gets_one_line(self, capsys, opened, words, cause):
        assert cli.main(["lab", *words]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert cause in line and not opened

    def test_the_value_of_an_option_is_not_taken_for_the_folder(self, capsys):
        with pytest.raises(SystemExit):
            cli.main(["lab", "--browser", "firefox"])
        assert "--browser=firefox" in capsys.readouterr().err and not Path("firefox").exists()
