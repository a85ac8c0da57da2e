"""Coordinates that move. Each is a sum of fixed shapes times histories, so a renderer only multiplies and adds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamlib.model import checks
from beamlib.model.checks import Array

SAMPLES_A_CYCLE = 48
MOST_SAMPLES = 2001  # of a history; a longer one is resampled
UNSEEN = 3e-4  # a term that is smaller than this fraction of the motion would not move a pixel


@dataclass(frozen=True, eq=False)
class Moving:
    """Numbers that change as an animation plays: ``base`` plus the sum of each term's shape times its history.

    A history's samples are evenly spaced over one loop, both ends included. It can be added to, scaled and
    indexed like an array.
    """

    base: Array
    terms: tuple[tuple[Array, Array], ...] = ()

    __array_ufunc__ = None  # so that array + moving comes to __radd__

    @property
    def size(self) -> int:
        """How many numbers there are."""
        return self.base.size

    def at(self, fraction: float) -> Array:
        """The numbers at this fraction of the loop."""
        return self.sampled(np.array([fraction]))[0]

    def sampled(self, fractions: Array | None = None) -> Array:
        """The numbers at these fractions of the loop, or at all its samples: a row for each."""
        if fractions is None:
            fractions = np.linspace(0, 1, max((len(past) for _, past in self.terms), default=1))
        if not self.terms:
            return np.broadcast_to(self.base, (len(fractions), self.size))
        weights = [np.interp(fractions, np.linspace(0, 1, len(past)), past) for _, past in self.terms]
        return self.base + np.transpose(weights) @ np.array([shape for shape, _ in self.terms])

    def reach(self) -> tuple[Array, Array]:
        """The least and the greatest value that each number takes."""
        if not self.terms:
            return self.base, self.base
        if len(self.terms) == 1:  # as in a mode, where only the history's two extremes matter
            shape, past = self.terms[0]
            one, other = self.base + shape * past.min(), self.base + shape * past.max()
            return np.minimum(one, other), np.maximum(one, other)
        values = self.sampled()
        return values.min(axis=0), values.max(axis=0)

    def apply(self, function: Callable[[Array], Array]) -> "Moving":
        """A function of the numbers, such as ``np.cos``, at every instant."""
        return history(function(self.sampled())) if self.terms else Moving(function(self.base))

    def _each(self, change: Callable[[Array], Array]) -> "Moving":
        return Moving(change(self.base), tuple((change(shape), past) for shape, past in self.terms))

    def __getitem__(self, index: Any) -> "Moving":
        return self._each(lambda values: np.atleast_1d(values[index]))

    def __add__(self, other: "Values") -> "Moving":
        other = moving(other)
        base = self.base + other.base
        merged: dict[int, tuple[Array, Array]] = {}
        for shape, past in self.terms + other.terms:
            merged[id(past)] = (merged.get(id(past), (np.zeros(base.size),))[0] + shape, past)
        return Moving(base, tuple(merged.values()))

    def __mul__(self, other: "Values") -> "Moving":
        factor = moving(other)
        if not factor.terms:
            return self._each(lambda values: values * factor.base)
        if not self.terms:
            return factor * self
        fractions = np.linspace(0, 1, max(len(past) for _, past in self.terms + factor.terms))
        return history(self.sampled(fractions) * factor.sampled(fractions))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Moving":
        return self._each(np.negative)

    def __sub__(self, other: "Values") -> "Moving":
        return self + -moving(other)

    def __rsub__(self, other: "Values") -> "Moving":
        return -self + other

    def __truediv__(self, other: ArrayLike) -> "Moving":
        return self * (1 / np.asarray(other, dtype=float))


Values = ArrayLike | Moving
Point = tuple[Values, Values]


def moving(values: Values, name: str = "coordinate") -> Moving:
    """Return a number, a flat list of them or a ``Moving`` as a ``Moving``."""
    if isinstance(values, Moving):
        return values
    if isinstance(values, list | tuple) and any(isinstance(value, Moving) for value in values):
        return join(values)
    array = np.array(values, ndmin=1)
    if array.dtype.kind not in "iufb":
        cure = "Take .real, .imag or abs() of it." if array.dtype.kind == "c" else "Give real numbers."
        raise TypeError(f"{name} = {values!r:.60} cannot be drawn. {cure}")
    if array.ndim > 1 and array.size != max(array.shape):
        raise ValueError(f"{name} has the shape {array.shape}. Give a flat list of numbers, one row at a time.")
    return Moving(array.astype(float, copy=False).ravel())


def join(parts: Iterable[Values]) -> Moving:
    """Lay numbers end to end, whether they move or not."""
    pieces = [moving(part) for part in parts]
    base = np.concatenate([piece.base for piece in pieces])
    terms: dict[int, tuple[Array, Array]] = {}
    start = 0
    for piece in pieces:
        for shape, past in piece.terms:
            terms.setdefault(id(past), (np.zeros(base.size), past))[0][start : start + piece.size] += shape
        start += piece.size
    return Moving(base, tuple(terms.values()))


def wave(cos: ArrayLike = 0, sin: ArrayLike = 0, *, cycles: int = 1) -> Moving:
    """A coordinate that swings as ``cos``·cos(phase) + ``sin``·sin(phase). Use it wherever a coordinate goes.

    Args:
        cos: A number or an array, such as a mode shape. A complex amplitude Y swings as Re(Y exp(i phase)).
        sin: The part that is a quarter of a cycle behind.
        cycles: How many cycles it makes in one loop of the animation.

    Example:
        >>> from beamlib.view import draw
        >>> (1 + draw.wave([0.0, 2.0])).at(0.5)
        array([ 1., -1.])
    """
    if np.iscomplexobj(cos):
        cos, sin = np.real(cos), np.subtract(sin, np.imag(cos))  # type: ignore[arg-type]
    shapes = np.broadcast_arrays(moving(cos, "cos").base, moving(sin, "sin").base)
    clocks = _clocks(checks.count("cycles", cycles, most=40))
    return Moving(np.zeros(shapes[0].size), tuple((s, c) for s, c in zip(shapes, clocks, strict=True) if s.any()))


def history(values: ArrayLike, shapes: ArrayLike | None = None) -> Moving:
    """A coordinate that plays through ``values``, which are evenly spaced in time, once in each loop.

    Args:
        values: One number for each instant, or a row of them, such as a free response's ``y``.
        shapes: If given, a row for each column of ``values``: what plays is then ``values @ shapes``.

    Example:
        >>> from beamlib.view import draw
        >>> draw.history([[0, 0], [1, 2], [4, 8]]).at(0.5).round(6)
        array([1., 2.])
    """
    table = np.array(values, dtype=float)
    if table.ndim not in (1, 2) or len(table) < 2 or not np.isfinite(table).all():
        raise ValueError(f"values has the shape {table.shape}. Give finite numbers, a row for each of 2 or more times.")
    table = table.reshape(len(table), -1)
    if len(table) > MOST_SAMPLES:
        rows = np.linspace(0, len(table) - 1, MOST_SAMPLES)
        table = np.transpose([np.interp(rows, np.arange(len(table)), column) for column in table.T])
    if shapes is not None:
        given = np.array(shapes, dtype=float, ndmin=2)
        if len(given) != table.shape[1]:
            raise ValueError(f"shapes has {len(given)} rows, but values has {table.shape[1]} columns. Match them.")
        return Moving(np.zeros(given.shape[1]), tuple(zip(given, table.T, strict=True)))
    # Singular values find the few shapes that the rows are made of, which keeps a page small.
    mean = table.mean(axis=0)
    pasts, sizes, found = np.linalg.svd(table - mean, full_matrices=False)
    seen = sizes * np.abs(pasts).max(axis=0) * np.abs(found).max(axis=1) > UNSEEN * np.abs(table - mean).max()
    return Moving(mean, tuple(zip((sizes[:, None] * found)[seen], pasts.T[seen], strict=True)))


@cache
def _clocks(cycles: int) -> tuple[Array, Array]:
    phase = np.linspace(0, 2 * np.pi * cycles, SAMPLES_A_CYCLE * cycles + 1)
    return np.cos(phase), np.sin(phase)
