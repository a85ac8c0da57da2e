"""Rayleigh's own trial shape: the static deflection, with each weight acting the way that the first mode moves."""

from typing import NamedTuple

import numpy as np

from beamlib.analysis.mode_set import Modes
from beamlib.analysis.statics import GRAVITY, Curve, distinct, loaded
from beamlib.model.beam import is_massless, layout_of
from beamlib.model.checks import Array

NODE = 1e-9  # where the first mode is below this fraction of its peak, it stands still
SAMPLES = 33  # on each piece, in the search for nodes


class Loading(NamedTuple):
    """Which way each load acts: +1 is up or anticlockwise, −1 down or clockwise, and 0 not at all.

    ``masses`` and ``couples`` have an entry for each station. The beam's own weight acts the way of ``first`` at the
    left end, and turns round at each of ``nodes``.
    """

    masses: Array
    couples: Array
    first: float
    nodes: Array

    def along(self, x: Array) -> Array:
        """Which way the beam's own weight acts at ``x``."""
        return self.first * (-1.0) ** np.searchsorted(self.nodes, x)

    def reversed(self) -> "Loading":
        """Every load turned round, which gives the same frequency."""
        return Loading(-self.masses, -self.couples, -self.first, self.nodes)


def loading_of(mode: Modes) -> Loading:
    """The loads that follow the first mode, with most of the weight acting downwards.

    If that mode moves no weight, but only tilts disks, then each disk gets a couple instead.
    """
    beam, layout = mode.beam, layout_of(mode.beam)
    x = distinct(beam, np.linspace(layout.x[:-1], layout.x[1:], SAMPLES).ravel())
    shape = mode.shape(x)[0]
    still = NODE * np.abs(shape).max()
    x, signs = x[np.abs(shape) > still], np.sign(shape[np.abs(shape) > still])
    nodes = np.array([_node(mode, x[i], x[i + 1]) for i in np.flatnonzero(np.diff(signs))])
    masses = _signs(mode.shape(layout.x)[0], still) * (layout.mass > 0)
    weightless = is_massless(beam) and not masses.any()
    couples = _signs(mode.shape(layout.x, 1)[0], still / beam.length) * (layout.Id > 0) * weightless
    loading = Loading(masses, couples, float(signs[0]), nodes)

    own = loading.along(layout.middles) * layout.own_masses()
    loads = np.concatenate([masses * layout.mass, own, couples * layout.Id])
    lift = loads.sum() if abs(loads.sum()) > NODE * np.abs(loads).sum() else loads[np.flatnonzero(loads)[0]]
    return loading.reversed() if lift > 0 else loading


def sag_under(mode: Modes, loading: Loading) -> tuple[Curve, Array]:
    """The deflection in m, and the places between which it is a polynomial. A couple has the size Id g / L."""
    beam, layout = mode.beam, layout_of(mode.beam)
    at, none = np.append(layout.x, loading.nodes), np.zeros(len(loading.nodes))
    forces = np.append(GRAVITY * layout.mass * loading.masses, none)
    couples = np.append(GRAVITY * layout.Id / beam.length * loading.couples, none)
    shapes = loaded(beam, at, forces, couples, lambda x, rho_A: GRAVITY * rho_A * loading.along(x))
    return Curve(beam, distinct(beam, at), lambda x, d: shapes.deflection(x, d)[0]), shapes.starts


def _node(mode: Modes, start: float, end: float) -> float:
    """Where the mode changes sign: at a support, if there is one, but not at a bearing that gives."""
    from scipy.optimize import brentq

    layout = layout_of(mode.beam)
    held = layout.x[layout.held_deflection & (start < layout.x) & (layout.x < end)]
    if len(held):
        return float(held[0])
    node = brentq(lambda x: mode.shape(x)[0, 0], start, end, xtol=1e-13 * mode.beam.length)
    nearest = layout.x[np.abs(layout.x - node).argmin()]
    return float(nearest if abs(nearest - node) < NODE * mode.beam.length else node)


def _signs(values: Array, still: float) -> Array:
    return np.sign(values) * (np.abs(values) > still)
