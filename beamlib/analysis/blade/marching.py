"""The blade's equations solved from rest: in closed form if the tension is steady, and step by step if it is not.

The steps are those of Radau collocation. On each, every mode is a polynomial that obeys its equation at twelve
instants. A mode too fast for the step cannot upset it: that mode follows its load, and only its ringing is lost.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from beamlib.analysis.blade.assumed_modes import Equations
from beamlib.analysis.blade.hub import Shaking
from beamlib.model.checks import LARGEST, Array

# (times, a row for each mode and a column for each point) -> the deflection, a row for each time
Motion = Callable[[Array, Array], Array]

STAGES = 12
RADIANS = 8.0  # that the fastest motion of any account turns through in one step
NEGLIGIBLE = 2e-5  # the share of the deflection in modes whose ringing the steps need not follow
WEAK = 0.2  # a mode whose stiffness swings by more than this fraction is followed, however small it is
MOST_STEPS, MOST_VALUES = 50_000, 1_000_000  # the second is for steps × terms
MOST_PASSES, AGREED = 60, 1e-9  # of the iteration within a step


class TooLong(ValueError):
    """The motion would take more steps than the limit."""


def fastest_rate(blade: Equations, shaking: Shaking, shapes: Array) -> float:
    """The highest frequency, in rad/s, that shows in the deflection at the points where ``shapes`` are given."""
    sizes = np.abs(blade.participation) * np.abs(shapes).max(axis=1) / blade.omega**2
    forcing = np.abs(shaking.rates).max(initial=0)
    swing = np.abs(shaking.along).sum() * np.diagonal(blade.tautening)
    sizes *= (blade.omega / np.maximum(blade.omega, forcing)) ** 2
    matters = (np.cumsum(sizes[::-1])[::-1] >= NEGLIGIBLE * sizes.sum()) | (swing > WEAK * blade.omega**2)
    return float(np.sqrt(blade.omega**2 + swing)[matters].max() + forcing)


def solve(blade: Equations, shaking: Shaking, end: float, rate: float) -> Motion:
    """The motion from t = 0 to ``end``, true to frequencies up to ``rate``."""
    return stepped(blade, shaking, end, RADIANS / rate) if shaking.along.any() else closed_form(blade, shaking)


def closed_form(blade: Equations, shaking: Shaking) -> Motion:
    """From rest, η̈ + ω²η = cos νt gives (cos νt − cos ωt) / (ω² − ν²). Written with sinc, it holds at resonance too."""

    def motion(t: Array, shapes: Array) -> Array:
        y = np.zeros((len(t), shapes.shape[1]))
        for block in np.array_split(np.arange(len(t)), len(t) // 2000 + 1):
            times = t[block, None]
            for nu, size in zip(shaking.rates, shaking.across, strict=True):
                beats = np.sinc((blade.omega + nu) * times / (2 * np.pi))
                beats *= np.sinc((blade.omega - nu) * times / (2 * np.pi))
                y[block] += (size * times**2 / 2 * beats * blade.participation) @ shapes
        return y

    return motion


def stepped(blade: Equations, shaking: Shaking, end: float, h: float) -> Motion:
    """March in steps of ``h`` seconds, and read the answer off each step's polynomial."""
    n, most = len(blade.omega), min(MOST_STEPS, MOST_VALUES // len(blade.omega))
    if end / h >= most:
        raise TooLong(
            f"t reaches {end:g} s, which takes {end / h:,.0f} steps with {n} terms, past the limit of {most:,}. "
            f"Stop before {0.99 * most * h:.3g} s, or ask for fewer terms."
        )
    nodes, to_series, _ = _collocation()
    times = h * (np.arange(int(end / h) + 1)[:, None] + nodes[1:])
    values = _march(blade, shaking.load(times), shaking.pull(times), h)

    def motion(t: Array, shapes: Array) -> Array:
        step, fraction = np.divmod(t / h, 1)
        weights = legendre.legvander(2 * fraction - 1, STAGES) @ to_series
        y = np.zeros((len(t), shapes.shape[1]))
        for stage, weight in enumerate(weights.T):
            y += weight[:, None] * (values[:, stage] @ shapes)[step.astype(int)]
        return y * (t > 0)[:, None]

    return motion


def _march(blade: Equations, loads: Array, pulls: Array, h: float) -> Array:
    """η at the start and at the stages of every step: (steps, 1 + STAGES, modes)."""
    D, squares = _collocation()[2] / h, blade.omega**2
    flexibility = np.linalg.inv(D @ D + squares[:, None, None] * np.eye(STAGES))
    values = np.zeros((len(loads), 1 + STAGES, len(squares)))
    eta, velocity, ramp = np.zeros((len(squares), 1)), np.zeros((len(squares), 1)), D.sum(axis=1)
    for k, (load, pull) in enumerate(zip(loads, pulls, strict=True)):
        # The change Δ over the stages obeys (D² + ω²) Δ = known − pull · tautening @ (η + Δ), a row for each mode.
        known = blade.participation[:, None] * load - squares[:, None] * eta + velocity * ramp
        change = np.zeros_like(known)
        for _ in range(MOST_PASSES):
            force = known - blade.tautening @ (eta + change) * pull
            before, change = change, (flexibility @ force[:, :, None])[:, :, 0]
            size = np.abs(change).max()
            if np.abs(change - before).max() <= AGREED * size:
                break
        else:
            size = np.inf
        if not size < LARGEST:
            raise ValueError(
                f"The motion has run away by t = {(k + 1) * h:.3g} s: the hub's orbit swings the tension so far that "
                "the blade is unstable. Check that rx and ry are in m, or stop earlier."
            )
        values[k, 0], values[k, 1:] = eta.T, (eta + change).T
        eta, velocity = eta + change[:, -1:], change @ D[-1:].T
    return values


@cache
def _collocation() -> tuple[Array, Array, Array]:
    """On a step from 0 to 1: the instants, 0 first; the map from values there to a Legendre series; and the matrix D
    that differentiates a polynomial that starts from zero."""
    radau = np.sort(legendre.legroots([0] * (STAGES - 1) + [-1, 1]).real)  # NumPy 2.5 returns them as complex
    points = np.append(-1.0, radau)
    to_series = np.linalg.inv(legendre.legvander(points, STAGES))
    slopes = 2 * legendre.legvander(points, STAGES - 1) @ legendre.legder(to_series)
    return (points + 1) / 2, to_series, slopes[1:, 1:]
