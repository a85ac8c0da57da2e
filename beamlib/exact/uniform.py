"""The roots λL of a bare uniform beam, straight from its frequency equation."""

import math
from collections.abc import Callable

import numpy as np

from beamlib.model.checks import Array

SETTLED = 12  # past this many roots, the large-r formula is exact to rounding

# Each frequency equation, rearranged as λL = (r + offset) π + correction(λL, (−1)ʳ). The corrections die away fast.
Family = tuple[float, Callable[[float, int], float] | None]
CANTILEVER: Family = -0.5, lambda x, sign: -sign * math.asin(1 / math.cosh(x))  # cos λL cosh λL = −1
BOTH_CLAMPED: Family = 0.5, lambda x, sign: -sign * math.asin(1 / math.cosh(x))  # cos λL cosh λL = 1
PROPPED: Family = 0.25, lambda x, sign: -math.atan(math.exp(-2 * x))  # tan λL = tanh λL
GUIDED: Family = -0.25, lambda x, sign: math.atan(math.exp(-2 * x))  # tan λL = −tanh λL

FAMILIES: dict[tuple[str, ...], Family] = {
    ("clamped", "free"): CANTILEVER,
    ("clamped", "clamped"): BOTH_CLAMPED,
    ("free", "free"): BOTH_CLAMPED,
    ("clamped", "pinned"): PROPPED,
    ("free", "pinned"): PROPPED,
    ("clamped", "sliding"): GUIDED,
    ("free", "sliding"): GUIDED,
    ("pinned", "pinned"): (0.0, None),  # sin λL = 0
    ("sliding", "sliding"): (0.0, None),
    ("pinned", "sliding"): (-0.5, None),  # cos λL = 0
}


def uniform_roots(left: str, right: str, n: int) -> Array:
    """The first n roots above zero."""
    offset, correction = FAMILIES[tuple(sorted((left, right)))]
    roots = (np.arange(1, n + 1) + offset) * np.pi
    if correction:
        for r, start in enumerate(roots[:SETTLED].tolist(), 1):
            x, before = start, 0.0
            while abs(x - before) > 4e-16 * x:
                x, before = start + correction(x, (-1) ** r), x
            roots[r - 1] = x
    return roots
