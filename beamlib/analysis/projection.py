"""How much of each mode a shape holds: the inner product ⟨Y, u⟩, for a function u that need not be smooth."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from beamlib.analysis.mode_set import EB, Modes
from beamlib.analysis.statics import Curve, StaticDeflection, distinct
from beamlib.analysis.user_function import UserFunction
from beamlib.model.beam import layout_of
from beamlib.model.checks import Array

ORDER = 16  # Gauss points on each panel
NODES, WEIGHTS = legendre.leggauss(ORDER)
RIMS = np.array([-1.0, 1.0]) * (1 - 1e-9)  # just inside a panel, so that a jump at its edge is not seen
TO_SERIES = np.linalg.inv(legendre.legvander(NODES, ORDER - 1))  # values at the nodes -> Legendre coefficients
FIRST_PANELS, MOST_PANELS = 64, 20_000
FINE, ROUGH = 1e-12, 1e-6  # shares of an integral: that a panel aims to miss, and that earn a warning
FOR_MODES = 1e-8  # Gauss's rule is right to about the square of the miss, where the function is smooth
BLOCK = 500_000  # values of the modes worked out at once

Sampler = Callable[[Array], Array]


class Projection(NamedTuple):
    """A function's modal coordinates, the rigid-body modes first, with its own ⟨u, u⟩ and its largest size."""

    coordinates: Array
    square: float
    largest: float


def every_shape(modes: Modes, x: Array, derivative: int = 0) -> Array:
    """The rigid-body modes and then the elastic ones, a row for each."""
    return np.vstack([modes.rigid_shape(x, derivative), modes.shape(x, derivative)])


def project(modes: Modes, name: str, function: Callable[..., Any]) -> Projection:
    """⟨Y, u⟩ for each mode Y, with every inertia that the modes were found with."""
    layout, u = layout_of(modes.beam), UserFunction(name, function, modes.beam.length)
    edges = _panels(modes, name, function)
    half = np.diff(edges)[:, None] / 2
    along, dx = _points(edges[:-1], edges[1:], NODES).ravel(), (half * WEIGHTS).ravel()
    x, twists = np.append(along, layout.x), modes.motion == "torsion"
    per_length, rotary = _densities(modes, along)
    values, masses = u(x), np.append(per_length * dx, layout.Ip if twists else layout.mass)
    coordinates = _weighted_sum(lambda at: every_shape(modes, at), len(modes), x, masses * values)
    square = masses @ values**2

    inertias = np.append(rotary * dx, layout.Id)
    if not twists and inertias.any():
        if isinstance(function, StaticDeflection):
            tilt = function.rotation(x)
        else:
            tilt = _slopes(values[: len(along)].reshape(-1, ORDER), edges, layout.x)
        coordinates += _weighted_sum(
            lambda at: np.vstack([modes.rigid_shape(at, 1), modes.rotation(at)]), len(modes), x, inertias * tilt
        )
        square += inertias @ tilt**2
    return Projection(coordinates, float(square), float(np.abs(values).max()))


def _panels(modes: Modes, name: str, function: Callable[..., Any]) -> Array:
    """The edges of panels on each of which the modes, the mass and the function are all smooth."""
    beam, even = modes.beam, np.linspace(0, modes.beam.length, max(FIRST_PANELS, len(modes) // 2) + 1)
    breaks = function.breaks if isinstance(function, Curve) else np.zeros(0)
    edges = distinct(beam, np.concatenate([even, layout_of(beam).x, breaks]))
    edges, _ = _refine(edges, lambda x: np.hstack([modes.shape(at).sum(0) for at in _blocks(x, len(modes))]), FOR_MODES)
    edges, _ = _refine(edges, lambda x: _densities(modes, x)[0], FINE)
    edges, missed = _refine(edges, UserFunction(name, function, modes.beam.length), FINE)
    if missed > ROUGH:
        warnings.warn(
            f"{name} is too rough to integrate closely: the modal coordinates may be out by {missed:.0e} of its size. "
            "Smooth it, or give it fewer kinks and jumps.",
            stacklevel=4,
        )
    return edges


def _refine(edges: Array, sample: Sampler, tolerance: float) -> tuple[Array, float]:
    """Halve each panel until a polynomial fits it, which traps every kink and jump. Also give the share missed."""
    length, starts, ends, size = edges[-1], edges[:-1], edges[1:], 1e-300
    while True:
        values = sample(_points(starts, ends, np.append(NODES, RIMS)).ravel()).reshape(len(starts), -1)
        series, size = values[:, :ORDER] @ TO_SERIES.T, max(size, np.abs(values).max())
        misses = np.hstack([series[:, -2:], legendre.legval(RIMS, series.T) - values[:, ORDER:]])
        shares = np.abs(misses).max(axis=1) / size * (ends - starts) / length
        rough = shares > tolerance
        if not rough.any() or len(edges) + rough.sum() > MOST_PANELS:
            return edges, float(shares.sum())
        middles = (starts + ends)[rough] / 2
        edges, starts, ends = (
            np.union1d(edges, middles),
            np.append(starts[rough], middles),
            np.append(middles, ends[rough]),
        )


def _points(starts: Array, ends: Array, nodes: Array) -> Array:
    return starts[:, None] + np.outer(ends - starts, (nodes + 1) / 2)


def _densities(modes: Modes, x: Array) -> tuple[Array, Array]:
    """The inertia per unit length that goes with the shape, and that which goes with the sections' tilt."""
    along = layout_of(modes.beam).properties(x)
    return along.rho_polar if modes.motion == "torsion" else along.rho_A, along.rho_I * (modes.theory != EB)


def _slopes(values: Array, edges: Array, stations: Array) -> Array:
    """The slope at each panel's nodes, and then at the stations, where a kink counts as the mean of its two sides."""
    series = legendre.legder(TO_SERIES @ values.T) * 2 / np.diff(edges)
    at_start, at_end = legendre.legval([-1, 1], series).T
    at_edges = (np.append(at_start, at_end[-1]) + np.append(at_start[0], at_end)) / 2
    return np.append(legendre.legval(NODES, series), np.interp(stations, edges, at_edges))


def _weighted_sum(shapes: Sampler, n: int, x: Array, weights: Array) -> Array:
    """Σ shapes(x) · weight, in blocks so that many modes need little memory."""
    return np.sum([shapes(x[i]) @ weights[i] for i in _blocks(np.flatnonzero(weights), n)], axis=0)


def _blocks(items: np.ndarray, n: int) -> list[np.ndarray]:
    return np.array_split(items, len(items) * n // BLOCK + 1)
