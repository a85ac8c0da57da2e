"""Step three of the method: det[Z] in closed form, and the frequency equation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.bending import modes
from beamlib.analysis.end_conditions import Condition, Load, conditions_of, plain
from beamlib.model import checks
from beamlib.model.beam import Beam
from beamlib.model.checks import Array

OVERFLOW = 600.0  # cosh λL leaves the range of floating point a little above this


class Form(NamedTuple):
    """A function of x = λL: its TeX, its value divided by cosh x, and the usual way to write "= 0"."""

    tex: str
    scaled: Callable[[Array], Array]
    equation: str


def _form(tex: str, scaled: Callable[[Array], Array], equation: str) -> Form:
    return Form(tex.replace("x", r"\lambda L"), scaled, equation.replace("x", r"\lambda L"))


def _sech(x: Array) -> Array:
    return 2 * np.exp(-x) / (1 + np.exp(-2 * x))


ONE_PLUS = _form(r"(1 + \cos x \cosh x)", lambda x: _sech(x) + np.cos(x), r"1 + \cos x \cosh x = 0")
ONE_MINUS = _form(r"(1 - \cos x \cosh x)", lambda x: _sech(x) - np.cos(x), r"1 - \cos x \cosh x = 0")
SUM = _form(r"(\sin x \cosh x + \cos x \sinh x)", lambda x: np.sin(x) + np.cos(x) * np.tanh(x), r"\tan x = -\tanh x")
GAP = _form(r"(\sin x \cosh x - \cos x \sinh x)", lambda x: np.sin(x) - np.cos(x) * np.tanh(x), r"\tan x = \tanh x")
SINES = _form(r"\sin x \sinh x", lambda x: np.sin(x) * np.tanh(x), r"\sin x = 0")
COSINES = _form(r"\cos x \cosh x", np.cos, r"\cos x = 0")

# det[Z] for ideal ends, without its power of λ: a row for each left end, and a column for each right end.
PAIRS = [(0, 1), (0, 2), (1, 3), (2, 3)]  # clamped, pinned, sliding, free
IDEAL = [
    [(2, ONE_MINUS), (2, GAP), (2, SUM), (2, ONE_PLUS)],
    [(-2, GAP), (-4, SINES), (-4, COSINES), (2, GAP)],
    [(-2, SUM), (-4, COSINES), (4, SINES), (2, SUM)],
    [(2, ONE_PLUS), (-2, GAP), (-2, SUM), (2, ONE_MINUS)],
]


class Term(NamedTuple):
    number: int
    loads: tuple[Load, ...]
    form: Form


def _terms(conditions: Sequence[Condition]) -> list[Term]:
    """A loaded row is the sum of two ideal rows, so det[Z] is a sum of the determinants for ideal ends."""
    options = [[(c.derivative, 1, None), *([(3 - c.derivative, c.sign, c.load)] if c.load else [])] for c in conditions]
    terms = []
    for rows in product(*options):
        (i, j, k, l), signs, loads = zip(*rows, strict=True)
        number, form = IDEAL[PAIRS.index((min(i, j), max(i, j)))][PAIRS.index((min(k, l), max(k, l)))]
        number *= int(np.prod(signs)) * (-1) ** ((i > j) + (k > l))
        terms.append(Term(number, tuple(load for load in loads if load), form))
    return sorted(terms, key=lambda term: len(term.loads))


class Mathematics:
    """Something that shows as typeset mathematics in a notebook, and as text elsewhere."""

    def _lines(self) -> list[str]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join(map(plain, self._lines()))

    def _repr_latex_(self) -> str:
        return r"$$\begin{aligned}&" + r"\\ &".join(self._lines()) + r"\end{aligned}$$"


def definitions(conditions: Sequence[Condition]) -> list[str]:
    """A line that says what each ε and η stands for."""
    return [c.load.definition for c in conditions if c.load]


@dataclass(frozen=True, repr=False)
class FrequencyEquation(Mathematics):
    """The frequency equation of a uniform beam, from ``frequency_equation``.

    Calling it with λL gives det[Z], less its constant factor and its power of λ, divided by cosh λL. That has the
    same roots as the equation shown, and neither overflows nor has poles, so it suits a plot or a root finder.
    """

    beam: Beam

    def __call__(self, lambda_L: ArrayLike) -> Array:
        x, terms = _arguments(lambda_L), _terms(conditions_of(self.beam))
        with np.errstate(divide="ignore", invalid="ignore"):  # a spring's term is infinite at λL = 0
            parts = [t.number * t.form.scaled(x) * np.prod([load(x) for load in t.loads], axis=0) for t in terms]
            return np.sum(parts, axis=0) / terms[0].number

    def roots(self, n: int) -> Array:
        """The first ``n`` roots λL above zero."""
        return modes(self.beam, n).roots

    def _lines(self) -> list[str]:
        conditions = conditions_of(self.beam)
        terms = _terms(conditions)
        if len(terms) == 1:
            return [terms[0].form.equation]
        *lines, last = _sum(terms)
        return [*lines, last + " = 0", *definitions(conditions)]


@dataclass(frozen=True, repr=False)
class Determinant(Mathematics):
    """det[Z] in closed form. Call it with λL for its value, with each row of [Z] divided by its power of λ."""

    beam: Beam

    def __call__(self, lambda_L: ArrayLike) -> Array:
        x = _arguments(lambda_L)
        if (x > OVERFLOW).any():
            raise ValueError(f"det[Z] overflows past λL = {OVERFLOW:g}. Use bl.frequency_equation, which is scaled.")
        return _terms(conditions_of(self.beam))[0].number * np.cosh(x) * FrequencyEquation(self.beam)(x)

    def _lines(self) -> list[str]:
        conditions = conditions_of(self.beam)
        terms = _terms(conditions)
        factor = rf"\det[Z] = {terms[0].number}\lambda^{{{sum(c.derivative for c in conditions)}}}\,"
        if len(terms) == 1:
            return [factor + terms[0].form.tex]
        first, *middle, last = _sum(terms)
        return [f"{factor}[{first}", *middle, f"{last}]", *definitions(conditions)]


def _sum(terms: Sequence[Term]) -> list[str]:
    """One term on each line, divided by the first one's number."""
    lines = [terms[0].form.tex]
    for term in terms[1:]:
        ratio = term.number / terms[0].number
        factors = (f"{abs(ratio):g}" if abs(ratio) != 1 else "") + " ".join(load.symbol for load in term.loads)
        lines.append(rf"\quad {'+' if ratio > 0 else '-'} {factors}\,{term.form.tex}")
    return lines


def _arguments(lambda_L: ArrayLike) -> Array:
    x = checks.numbers("lambda_L", lambda_L)
    if (x < 0).any():
        raise ValueError(f"lambda_L = {x.min():g} cannot be negative. Give zero or a positive number.")
    return x.reshape(np.shape(lambda_L))
