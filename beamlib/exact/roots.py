"""Every root in turn, with none skipped or doubled: count to bracket them, then close in on det[Z] = 0."""

from collections.abc import Callable

import numpy as np

from beamlib.exact.chain import Chain
from beamlib.exact.sweep import Sweep
from beamlib.model.checks import Array

CLOSE = 3e-3  # roots whose phases are nearer than this, in radians, are refined by the careful count
UNSPLIT = 1e-7  # a bracket of this relative width is left to hold several roots
PRECISION = 1e-14  # relative
MOST_ROUNDS = 200

EIGHTHS = np.arange(1, 8) / 8
ORDERS = np.arange(13)
ANGLES = np.linspace(0, np.pi, len(ORDERS))  # a window is sampled at its Chebyshev points, −cos(angle)
FIT = np.linalg.inv(np.cos(np.outer(ORDERS, ANGLES)))  # from the samples to a cosine series in the angle


def lowest_roots(chain: Chain, n: int, rigid: int, available: float) -> Array:
    """The first n roots s above the ``rigid`` zeros, of the ``available`` that there are."""
    sweep = Sweep(chain)
    wanted = rigid + np.arange(1, min(n + 1, available) + 1, dtype=int)  # one more shows if the last has a twin
    low, high, alone = _brackets(sweep, wanted)
    s = (low + high) / 2
    if alone.any():
        s[alone] = _close_in(sweep.determinant, low[alone], high[alone])
    near = np.diff(s) * np.maximum(chain.phase, 1 / s[1:]) < CLOSE
    if near.any():
        close = np.append(near, False) | np.append(False, near)
        s[close] = _bisect(sweep, s[close], wanted[close])
    return np.sort(s)[:n]


def _brackets(sweep: Sweep, wanted: np.ndarray) -> tuple[Array, Array, np.ndarray]:
    """Values of s on either side of each wanted root, and whether the root is alone between them."""
    spacing = np.pi / max(sweep.chain.phase, 0.1)  # between roots, roughly
    s = spacing * 0.2391 * np.arange(1, 4 * wanted[-1] + 12)  # an odd step keeps clear of the round roots
    counts = sweep.count(s)
    for _ in range(MOST_ROUNDS):
        if counts[0] >= wanted[0]:
            more = s[0] * 0.6 ** np.arange(1, 13)
        elif counts[-1] < wanted[-1]:
            more = s[-1] / 0.6 ** np.arange(1, 13)
        else:
            above = np.searchsorted(counts, wanted)
            low, high, alone = s[above - 1], s[above], counts[above] - counts[above - 1] == 1
            crowded = ~alone & (high - low > UNSPLIT * high)
            if not crowded.any():
                return low, high, alone
            more = np.unique(low[crowded, None] + (high - low)[crowded, None] * EIGHTHS)
        s, counts = np.append(s, more), np.append(counts, sweep.count(more))
        order = np.argsort(s)
        s, counts = s[order], np.maximum.accumulate(counts[order])
    raise FloatingPointError("the roots could not be bracketed")


def _close_in(determinant: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The one root in each bracket.

    Each round samples the bracket and takes the root of the polynomial through the samples. That is usually enough.
    If the polynomial leaves any doubt, the next round samples only the gap in which the sign changed.
    """
    roots, todo = np.empty_like(low), np.arange(len(low))
    for _ in range(MOST_ROUNDS):
        middle, half = (low + high) / 2, (high - low) / 2
        s = middle[:, None] - half[:, None] * np.cos(ANGLES)
        s[:, 0], s[:, -1] = low, high
        f = determinant(s)
        past = (f < 0) != (f[:, :1] < 0)
        j = np.where(past.any(axis=1), past.argmax(axis=1), np.where(abs(f[:, 0]) < abs(f[:, -1]), 1, len(ANGLES) - 1))
        rows = np.arange(len(s))
        low, high, f0, f1 = s[rows, j - 1], s[rows, j], f[rows, j - 1], f[rows, j]
        with np.errstate(all="ignore"):
            angle, doubt = _series_root(f @ FIT, ANGLES[1] * (j - f1 / (f1 - f0)))
            guess = middle - half * np.cos(angle)
        settled = (low <= guess) & (guess <= high) & (doubt * half < PRECISION * middle)
        roots[todo] = np.where(settled, guess, (low + high) / 2)
        going = ~settled & (high - low > PRECISION * high)
        if not going.any():
            return roots
        todo, low, high = todo[going], low[going], high[going]
    raise FloatingPointError("the roots did not converge")


def _series_root(coefficients: Array, angle: Array) -> tuple[Array, Array]:
    """Newton's method on each row's cosine series, and the error in cos(angle) from stopping it and the series."""
    slopes = -coefficients * ORDERS
    for _ in range(4):
        waves = np.exp(1j * angle[:, None] * ORDERS)
        slope = np.vecdot(slopes, waves.imag)
        step = np.vecdot(coefficients, waves.real) / slope
        angle = angle - step
    return angle, step * step * 10 + abs(np.sin(angle) / slope) * abs(coefficients[:, -2:]).mean(axis=1)


def _bisect(sweep: Sweep, s: Array, wanted: np.ndarray) -> Array:
    """Refine rough roots on the careful count alone, which needs no change of sign and so finds double roots."""
    low, width = s * (1 - 1e-5), s * 2.1e-5
    for _ in range(12):
        counts = sweep.count((low[:, None] + width[:, None] * EIGHTHS).ravel(), careful=True)
        width = width / 8
        low = low + width * (counts.reshape(len(s), -1) < wanted[:, None]).sum(axis=1)
    return low + width / 2
