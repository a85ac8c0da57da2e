"""What must hold of every problem file of the course. Pick one with `-k 05-cantilever`."""

import itertools
import json
import math
import random
import re

import nbformat
import pytest

from beamlib.practice import Choice, Design, Function, Number, bank, text, units
from tools import workbooks

MOST_VARIANTS = 3000  # beyond this, combinations of givens are sampled

pytestmark = pytest.mark.parametrize("name", bank.names())


def variants(problem):
    """Every combination of givens, or else the extremes of each pair, each choice once, and a seeded sample."""
    choices = {name: given.values for name, given in problem.givens.items()}
    if math.prod(map(len, choices.values())) <= MOST_VARIANTS:
        picks = [dict(zip(choices, values, strict=True)) for values in itertools.product(*choices.values())]
    else:
        draw = random.Random(problem.id)
        picks = [{name: value} for name, values in choices.items() for value in values]
        for pool in (choices, {name: (min(values), max(values)) for name, values in choices.items()}):
            picks += [{name: draw.choice(values) for name, values in pool.items()} for _ in range(MOST_VARIANTS // 2)]
    return list({tuple(variant.givens.items()): variant for variant in map(problem.variant, picks)}.values())


def parts_of(name):
    return [(problem, part) for problem in bank.chapter(name).problems for part in problem.parts]


def test_the_workbook_has_five_exercises_of_every_kind(name):
    problems = bank.chapter(name).problems
    kinds = {type(part) for _, part in parts_of(name)}
    asks_to_derive = any(re.search("deriv|show that", part.question, re.I) for _, part in parts_of(name))
    assert len(problems) >= 5
    assert {Number, Choice, Design} <= kinds
    assert Function in kinds or asks_to_derive
    assert all(problem.id.startswith(name[:3]) and len(problem.id) <= 50 for problem in problems)


def test_every_part_has_a_hint_and_every_sum_a_known_mistake(name):
    assert [f"{problem.id}.{part.name}" for problem, part in parts_of(name) if not part.hints] == []
    for problem in bank.chapter(name).problems:
        if any(isinstance(part, Number) for part in problem.parts):
            assert any(part.mistakes for part in problem.parts), f"{problem.id} lists no mistake"
            assert any(len(given.values) > 1 for given in problem.givens.values()) or not problem.givens, (
                f"{problem.id} gives every student the same numbers"
            )


def test_every_choice_of_givens_solves_and_hides_no_mistake(name):
    faults = {}
    for problem in bank.chapter(name).problems:
        for variant, part in itertools.product(variants(problem), problem.parts):
            label, unit = f"{problem.id}.{part.name}", units.si_name(part.unit)
            assert not re.search(r"\b(nan|inf)\b", variant.solution(part.name)), (label, variant.givens)
            if (verdict := variant.judge(part.name, variant.answer(part.name), unit)).status != "right":
                faults[label, "the solution"] = f"{verdict.message} with {variant.givens}"
            for says, wrong in variant.mistakes(part.name):
                if says not in (verdict := variant.judge(part.name, wrong, unit)).mistakes:
                    faults[label, says] = f"gives {wrong}, and gets {verdict.message!r} with {variant.givens}"
    assert not faults, "\n".join(f"{label}: {says!r} {what}" for (label, says), what in faults.items())


def test_no_hint_or_feedback_holds_the_answer(name):
    for problem, part in parts_of(name):
        variant = problem.variant()
        said = [*part.hints, *(says for says, _ in variant.mistakes(part.name))]
        said += [requirement.otherwise for requirement in getattr(part, "requires", ())]
        for words in map(variant.fill, said):
            assert "$" not in words, f"{problem.id}: feedback is shown as plain text, so {words!r} cannot hold maths"
            if isinstance(part, Choice):
                assert not re.search(rf"(answer is|option|choose) \(?{variant.answer(part.name)}\b", words), words
            elif isinstance(part, Number):
                shown = abs(units.from_si(variant.answer(part.name), part.unit))
                # A lone digit is nearly always part of a formula.
                numbers = [float(number) for number in re.findall(r"\d+\.\d+|\d\d+", words)]
                assert not any(math.isclose(n, shown, rel_tol=part.tolerance) for n in numbers), (problem.id, words)


def test_a_handout_is_plain_markdown_with_no_solution(name):
    for problem in bank.chapter(name).problems:
        handout = json.loads(json.dumps(problem.handout()))
        givens = {key: (given["values"][0], given["unit"]) for key, given in handout["givens"].items()}
        assert text.fill_givens(handout["statement"], givens) == problem.variant().fill(problem.statement)
        assert not re.search(r"(:::|```)\{|\{\w+\}`", json.dumps(handout)), f"{problem.id} uses MyST"
        for part in handout["parts"]:
            assert set(part) <= {"name", "kind", "question", "unit", "options", "arguments", "samples"}


def test_the_notebooks_have_not_drifted_from_their_source(name):
    for path, fresh in workbooks.notebooks(bank.chapter(name)).items():
        cure = f"{path} is out of date: run `python -m tools.workbooks {name}`"
        assert path.exists(), cure
        stored = nbformat.read(path, as_version=4)
        assert [(c.id, c.source) for c in stored.cells] == [(c.id, c.source) for c in fresh.cells], cure


def test_the_solved_twin_passes_every_check(name):
    twin = bank.folder().parent / "solutions" / f"{name}.ipynb"
    parts = len(parts_of(name))
    assert workbooks.unsolved(twin) == []
    assert f"{parts} of {parts} parts right" in twin.read_text(encoding="utf-8")
