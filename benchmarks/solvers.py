"""The solvers beside cubic finite elements and ROSS, and the growth of their cost."""

import json
import os
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import beamlib as bl
from benchmarks import hermite
from benchmarks.hermite import Array, Spec
from benchmarks.timing import Ratio, best_times, ms, peak_bytes
from tools.reference_cases import build, load

BEAMS = {case["name"]: case["beam"] for case in load("frequencies")}
SHAFT, CANTILEVER = BEAMS["stepped shaft, three point masses"], BEAMS["uniform clamped-free"]
ROTOR, SPEEDS, WHIRLS = BEAMS["rotor at 2000 rad/s, forward"], np.linspace(0, 2000, 50), 4
ACCURACY = 1e-6

Baseline = Callable[[int, bool], Array]  # of the number of elements, and whether the solver is dense


def _frequencies(spec: Spec, n: int) -> Array:
    return bl.modes(build(spec), n).omega


def _campbell(speeds: Array = SPEEDS) -> Array:
    diagram = bl.campbell(build(ROTOR), speeds, WHIRLS)
    return np.hstack([diagram.forward, diagram.backward])


def _coarsest(baseline: Baseline, exact: Array) -> int:
    return next(count for count in range(12, 1000) if np.abs(baseline(count, True) / exact - 1).max() <= ACCURACY)


def _race(job: str, target: float, ours: Callable[[], Array], baseline: Baseline, elements: int) -> Ratio:
    solvers = [False, True] if elements < 1000 else [False]  # a dense solve of thousands of elements takes minutes
    mine, *theirs = best_times(ours, *(partial(baseline, elements, dense) for dense in solvers))
    kind = "dense" if solvers[int(np.argmin(theirs))] else "sparse"
    return Ratio(job, min(theirs) / mine, target, False, f"{ms(mine)}; {elements} elements, {kind}, {ms(min(theirs))}")


def bending() -> Iterator[Ratio]:
    """Times as fast as the baseline."""
    for job, target, spec, n, elements in (
        ("Stepped shaft with three masses, 6 modes", 2, SHAFT, 6, 0),
        ("Uniform cantilever, 10 modes", 20, CANTILEVER, 10, 0),
        ("Uniform cantilever, 300 modes", 1000, CANTILEVER, 300, 4800),
    ):
        ours, baseline = partial(_frequencies, spec, n), partial(hermite.frequencies, spec, n)
        yield _race(f"{job}: times as fast", target, ours, baseline, elements or _coarsest(baseline, ours()))


def campbell() -> Iterator[Ratio]:
    """Times as fast as the baseline, and as ROSS on the same mesh if ROSS_PYTHON names its interpreter."""
    ends = SPEEDS[[0, -1]]
    elements = _coarsest(partial(hermite.campbell, ROTOR, ends, WHIRLS), _campbell(ends))
    baseline = partial(hermite.campbell, ROTOR, SPEEDS, WHIRLS)
    yield _race("Campbell diagram, 50 speeds: times as fast", 2, _campbell, baseline, elements)
    if "ROSS_PYTHON" not in os.environ:
        print("ROSS was not timed: set ROSS_PYTHON to the interpreter of an environment that has it.")
        return
    nodes, _, rhoA = hermite.mesh(ROTOR, elements)
    job = {"beam": ROTOR, "nodes": nodes.tolist(), "rhoA": rhoA.tolist(), "speeds": SPEEDS.tolist(), "n": WHIRLS}
    command = [os.environ["ROSS_PYTHON"], str(Path(__file__).with_name("ross_campbell.py"))]
    output = subprocess.run(command, input=json.dumps(job), capture_output=True, text=True, check=True).stdout
    ross, (mine,) = json.loads(output.splitlines()[-1]), best_times(_campbell)
    gap = abs(np.array(ross["last"]) / _campbell()[-1, 0] - 1).min()
    detail = f"{ms(mine)}; ROSS {ms(ross['seconds'])}, its first forward whirl within {gap:.0e}"
    yield Ratio("Campbell diagram, 50 speeds: times as fast as ROSS", ross["seconds"] / mine, 100, False, detail)


def _stepped(segments: int, n: int) -> Array:
    steps = [bl.Segment(2 / segments, bl.Section.circle(0.04 + i % 3 * 0.005), bl.STEEL) for i in range(segments)]
    return bl.modes(bl.Beam(steps, "pinned", "free", [bl.Support(1.5), bl.Mass(2, 5)]), n).shape([0.5, 2])


def growth() -> Iterator[Ratio]:
    """The cost of frequencies and shapes with ten times the modes, or the segments."""
    for what, small, large in (
        ("300 to 3,000 modes", (10, 300), (10, 3000)),
        ("100 to 1,000 segments", (100, 10), (1000, 10)),
    ):
        jobs = partial(_stepped, *small), partial(_stepped, *large)
        before, after = best_times(*jobs)
        yield Ratio(f"Exact solver, {what}: times the time", after / before, 15, True, f"{ms(before)} to {ms(after)}")
        before, after = (peak_bytes(job) / 1e6 for job in jobs)
        yield Ratio(
            f"Exact solver, {what}: times the memory", after / before, 15, True, f"{before:.1f} to {after:.1f} MB"
        )
