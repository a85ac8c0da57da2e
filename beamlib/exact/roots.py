"""Every root in turn, with none skipped or doubled: count to bracket them, then close in on det[Z] = 0."""

from collections.abc import Callable

import numpy as np

from beamlib.exact.chain import Chain
from beamlib.exact.sweep import Sweep
from beamlib.model.checks import Array

CLOSE = 3e-3  # roots whose phases are nearer than this, in radians, are refined by the careful count
UNSPLIT = 1e-7  # a bracket of this relative width is left to hold several roots
NARROW = 1e-8  # across a bracket of this relative width, det[Z] is a straight line
MOST_ROUNDS = 200

EIGHTHS = np.arange(1, 8) / 8
NODES = -np.cos(np.linspace(0, np.pi, 8))
POWERS = np.arange(len(NODES))
FIT = np.linalg.inv(NODES[:, None] ** POWERS).T  # from values at the nodes to a polynomial's coefficients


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

    Each round samples a window, narrows the bracket to the change of sign, and centres a far smaller window on the
    root of the polynomial through the samples. Two rounds are usual. After a miss, the window is the bracket.
    """
    roots, todo = np.empty_like(low), np.arange(len(low))
    left, right, sign_low = low, high, None
    for _ in range(MOST_ROUNDS):
        middle, half = (left + right) / 2, (right - left) / 2
        s = middle[:, None] + half[:, None] * NODES
        f = determinant(s)
        sign_low = f[:, :1] < 0 if sign_low is None else sign_low
        past = (f < 0) != sign_low
        hit = past[:, -1] & ~past[:, 0]
        rows, j = np.arange(len(s)), np.maximum(past.argmax(axis=1), 1)
        f0, f1, s0, s1 = f[rows, j - 1], f[rows, j], s[rows, j - 1], s[rows, j]
        low = np.where(hit, s0, np.where(past[:, 0], low, right))
        high = np.where(hit, s1, np.where(past[:, 0], left, high))
        with np.errstate(all="ignore"):
            secant = np.where(hit, s0 + (s1 - s0) * f0 / (f0 - f1), (low + high) / 2)
            roots[todo] = secant
            going = high - low > np.where(hit, NARROW, 1e-15) * high
            if not going.any():
                return roots
            t, doubt = _polynomial_root(f @ FIT, (secant - middle) / half)
            guess, reach = middle + half * t, np.maximum(half * doubt, NARROW * middle)
        trusted = hit & (low < guess) & (guess < high)
        left = np.where(trusted, np.fmax(guess - reach, low), low)
        right = np.where(trusted, np.fmin(guess + reach, high), high)
        if not going.all():
            todo, low, high, left, right, sign_low = (v[going] for v in (todo, low, high, left, right, sign_low))
    raise FloatingPointError("the roots did not converge")


def _polynomial_root(coefficients: Array, t: Array) -> tuple[Array, Array]:
    """Newton's method from t on each row's polynomial, and a generous guess at the error."""
    slopes = coefficients[:, 1:] * POWERS[1:]
    for _ in range(3):
        powers = t[:, None] ** POWERS
        slope = np.vecdot(slopes, powers[:, :-1])
        step = np.vecdot(coefficients, powers) / slope
        t = t - step
    return t, np.abs(step) + np.abs(coefficients[:, -1] / slope) / 32


def _bisect(sweep: Sweep, s: Array, wanted: np.ndarray) -> Array:
    """Refine rough roots on the careful count alone, which needs no change of sign and so finds double roots."""
    low, width = s * (1 - 1e-5), s * 2.1e-5
    for _ in range(12):
        counts = sweep.count((low[:, None] + width[:, None] * EIGHTHS).ravel(), careful=True)
        width = width / 8
        low = low + width * (counts.reshape(len(s), -1) < wanted[:, None]).sum(axis=1)
    return low + width / 2
