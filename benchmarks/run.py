"""Prints each speed and memory ratio beside its target: python -m benchmarks.run [GROUP ...]"""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

os.environ.setdefault("OMP_NUM_THREADS", "1")  # for both sides of each ratio; threads only slow matrices this small
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks import marking, recording, slider, solvers  # noqa: E402
from benchmarks.timing import Ratio, ms  # noqa: E402

# Every public name is touched, because `import beamlib` alone puts off nearly all of its work.
EVERYTHING = "import beamlib; [getattr(beamlib, name) for name in beamlib.__all__]"
PARTS = ["numpy.polynomial", "scipy.linalg", "scipy.optimize", "scipy.signal", "scipy.integrate", "scipy.fft"]
BENDING = "import beamlib; beamlib.modes"


def _python(code: str) -> str:
    cached = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installed package is not compiled at each import
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, check=True, cwd=sys.path[0], env=cached).stdout


def _import_ratio(job: str, code: str) -> Ratio:
    loaded = _python(f"{code}; import sys; print(*sys.modules)").split()
    parts = ["numpy", *(name for name in PARTS if name in loaded)]
    timed = "import time; start = time.perf_counter(); {}; print(time.perf_counter() - start)"
    runs = [[float(_python(timed.format(side))) for side in (code, f"import {', '.join(parts)}")] for _ in range(7)]
    ours, theirs = map(min, zip(*runs, strict=True))
    return Ratio(f"{job}: times the time", ours / theirs, 1.3, True, f"{ms(ours)}; {', '.join(parts)}: {ms(theirs)}")


def imports() -> Iterator[Ratio]:
    """The import beside that of the NumPy and SciPy parts that it loads, each in a fresh interpreter."""
    yield _import_ratio("import beamlib, and load bl.modes", BENDING)
    yield _import_ratio("import beamlib, and load every public name", EVERYTHING)


def sliders() -> Iterator[Ratio]:
    """From a key press on a slider in JupyterLab until the picture changes."""
    ours, theirs = slider.measure()
    yield Ratio("A slider move: share of interact's time", ours / theirs, 0.25, True, f"{ms(ours)}; {ms(theirs)}")


GROUPS: dict[str, Callable[[], Iterable[Ratio]]] = {
    "bending": solvers.bending,
    "campbell": solvers.campbell,
    "growth": solvers.growth,
    "slider": sliders,
    "import": imports,
    "marking": marking.measure,
    "recording": recording.run,
}


def main() -> int:
    """Run the chosen groups, and return 1 if any target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; all by default")
    chosen = parser.parse_args().groups or list(GROUPS)
    if unknown := set(chosen) - set(GROUPS):
        parser.error(f"no such group: {', '.join(unknown)}")
    print(f"{'Job':<58}{'Ratio':>9}  Target")
    missed = False
    for group in chosen:
        for ratio in GROUPS[group]():
            print(ratio, flush=True)
            missed |= not ratio.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
