"""The choices of givens that went out, kept beside the sheet so that no later edit changes a student's numbers."""

from dataclasses import replace
from pathlib import Path

from beamlib.classroom.output import read_state, write_state
from beamlib.practice.paper import Data, Paper

VERSION = 1


def issued_path(sheet: Path) -> Path:
    """Where a sheet's issued choices are kept."""
    return sheet.with_suffix(".issued.json")


def as_issued(sheet: Path, paper: Paper) -> tuple[Paper, list[str]]:
    """The paper with today's wording and the choices that went out, and a note on each difference."""
    path = issued_path(sheet)
    seeds = read_state(path, VERSION, "seeds")["seeds"]
    afresh = f"If no student has the hand-out yet, delete {path} and run assign again."
    notes, problems = [], []
    if seeds and paper.seed not in seeds:
        notes.append(f"The seed was {list(seeds)[-1]!r} and is now {paper.seed!r}, so every student's numbers differ.")
    for problem in paper.problems:
        now = _frozen(problem)
        then = seeds.get(paper.seed, {}).get(problem["id"], now)
        samples = all(now["samples"].get(name, old) == old for name, old in then["samples"].items())
        if _units(then) != _units(now) or not samples:
            raise ValueError(
                f"The problem {problem['id']!r} now has other {'givens or units' if samples else 'samples'} than in "
                f"the hand-out. Put it back as it was, or use the release that wrote the hand-out. {afresh}"
            )
        if changed := [name for name, given in now["givens"].items() if given != then["givens"][name]]:
            what = f"The choices of {', '.join(changed)} in {problem['id']!r} have changed since the hand-out"
            notes.append(f"{what} was written. The earlier ones are kept, so nobody's numbers change. {afresh}")
        problems.append({**problem, "givens": then["givens"]})
    return replace(paper, problems=problems), notes


def issue(sheet: Path, paper: Paper) -> None:
    """Note the choices of each problem that is going out for the first time."""
    path = issued_path(sheet)
    seeds = read_state(path, VERSION, "seeds")["seeds"]
    seeds[paper.seed] = {problem["id"]: _frozen(problem) for problem in paper.problems} | seeds.get(paper.seed, {})
    write_state(path, VERSION, seeds=seeds)


def _frozen(problem: Data) -> Data:
    samples = {part["name"]: part["samples"] for part in problem["parts"] if "samples" in part}
    return {"givens": problem["givens"], "samples": samples}


def _units(problem: Data) -> dict[str, str]:
    return {name: given["unit"] for name, given in problem["givens"].items()}
