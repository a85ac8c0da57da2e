"""How a benchmark is timed and reported."""

import math
import time
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple


class Ratio(NamedTuple):
    """One measured ratio, and the target that it should reach or stay within."""

    job: str
    value: float
    target: float
    at_most: bool
    detail: str

    @property
    def met(self) -> bool:
        return self.value <= self.target if self.at_most else self.value >= self.target

    def __str__(self) -> str:
        target = f"{'<=' if self.at_most else '>='} {self.target:g}"
        return f"{self.job:<58}{self.value:>9.2f}  {target:<8} {'met' if self.met else 'MISSED':<7}{self.detail}"


def best_times(*jobs: Callable[[], object], seconds: float = 2.0) -> list[float]:
    """Each job's shortest time. The jobs take turns, so that a busy spell on the machine slows them all."""
    best, end, rounds = [math.inf] * len(jobs), time.perf_counter() + seconds, 0
    while rounds < 2 or time.perf_counter() < end:
        for i, job in enumerate(jobs):
            for _ in range(3 if best[i] < 0.05 else 1):
                start = time.perf_counter()
                job()
                best[i] = min(best[i], time.perf_counter() - start)
        rounds += 1
    return best


def peak_bytes(job: Callable[[], object]) -> int:
    """The most memory that a job holds at once, NumPy's arrays included."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def ms(seconds: float) -> str:
    """A time, to three figures."""
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"
