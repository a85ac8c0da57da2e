"""The settings in course.toml."""

import json
import subprocess
import sys

import pytest

from beamlib import syllabus
from beamlib.syllabus import Syllabus

FIRST_TWO = Syllabus(frozenset({1, 2}))


@pytest.fixture(autouse=True)
def no_repository(monkeypatch):
    monkeypatch.delenv("BEAMLIB_REPOSITORY", raising=False)


def read(folder, text, encoding="utf-8"):
    (folder / "course.toml").write_bytes(text.encode(encoding))
    return syllabus.read(folder)


@pytest.mark.parametrize("setting", ['"1-3, 9"', '" 9,1 – 3, "', "[1, 2, 3, 9]", '["1-3", 9]', '"01-03,09,2"'])
def test_ways_to_choose_chapters(tmp_path, setting):
    assert read(tmp_path, f"chapters = {setting}").chapters == {1, 2, 3, 9}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(tmp_path, encoding):
    assert read(tmp_path, '# Année 2\r\nchapters = "1-2"\r\n', encoding) == FIRST_TWO


def test_the_whole_course_is_the_default(tmp_path):
    assert syllabus.read(tmp_path).is_whole
    assert read(tmp_path, 'chapters = "All"').is_whole
    assert not FIRST_TWO.is_whole


@pytest.mark.parametrize(
    ("line", "message"),
    [(f"chapters = {bad}", "from 1 to 15") for bad in ('"0-3"', '"16"', '"6-1"', '""', "[]", '"one"', "true", "1.5")]
    + [
        ("chapters = 1-6", "looks like"),
        ('chapter = "1"', "'chapter' is not a setting"),
        ('repository = "me/course"', "not a web address"),
        ("""repository = 'https://host.invalid/a"]; print(1)'""", "not a web address"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cure(tmp_path, line, message):
    with pytest.raises(ValueError, match=rf"course\.toml.*{message}"):
        read(tmp_path, line)


def test_the_environment_can_supply_the_repository(tmp_path, monkeypatch):
    assert read(tmp_path, 'repository = "https://host.invalid/a/b.git"').repository == "https://host.invalid/a/b"
    monkeypatch.setenv("BEAMLIB_REPOSITORY", "https://host.invalid/c/d/")
    assert '"git+https://host.invalid/c/d"' in syllabus.read(tmp_path).install_cell


def test_a_chapter_takes_its_workbook_and_solutions_with_it():
    for folder in ("notebooks", "exercises", "exercises/solutions"):
        assert FIRST_TWO.includes(f"{folder}/02-beam-equation.ipynb")
        assert not FIRST_TWO.includes(f"{folder}/07-torsion.ipynb")
    assert FIRST_TWO.includes("book/notation.md")
    assert FIRST_TWO.includes("exercises/problems/07-torsion.py")  # an assignment may still set its problems


def test_links_to_other_chapters_become_words():
    text = (
        "[One](../notebooks/01-a.ipynb), [the matrix $[Z]$\nof three](../notebooks/03-c.ipynb#top), [it](notation.md)."
    )
    assert FIRST_TWO.limit("book/a.md", text.encode()).decode() == (
        "[One](../notebooks/01-a.ipynb), the matrix $[Z]$\nof three, [it](notation.md)."
    )


def test_a_table_of_chapters_loses_its_rows():
    text = "| [1](01-a.ipynb) | see [3](03-c.ipynb) |\n| [3](03-c.ipynb) | gone |\n"
    assert FIRST_TWO.limit("notebooks/a.md", text.encode()) == b"| [1](01-a.ipynb) | see 3 |\n"


def test_only_the_prose_of_a_notebook_changes():
    cells = [{"cell_type": kind, "source": ["λ [3](03-c.ipynb)"]} for kind in ("markdown", "code")]
    content = json.dumps({"cells": cells}).encode()
    limited = json.loads(FIRST_TWO.limit("notebooks/01-a.ipynb", content))
    assert [cell["source"] for cell in limited["cells"]] == [["λ 3"], ["λ [3](03-c.ipynb)"]]
    assert Syllabus(frozenset({1, 3})).limit("notebooks/01-a.ipynb", content) == content


def test_the_install_cell_does_nothing_where_the_library_is_present(monkeypatch):
    monkeypatch.setattr(subprocess, "run", lambda *args, **options: pytest.fail("it ran pip"))
    exec(Syllabus().install_cell, {})


def test_the_install_cell_asks_for_the_wheel_and_then_installs_it(tmp_path, monkeypatch):
    commands = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    monkeypatch.setattr(subprocess, "run", lambda command, check: commands.append(command))
    with pytest.raises(FileNotFoundError, match="front page"):
        exec(Syllabus().install_cell, {})
    (tmp_path / "beamlib-1.0.0-py3-none-any.whl").touch()
    exec(Syllabus().install_cell, {})
    assert commands[-1][0] == sys.executable
    assert commands[-1][-1].endswith("beamlib-1.0.0-py3-none-any.whl")
    assert not any("beamlib" in command for command in commands)  # that name is on no index
