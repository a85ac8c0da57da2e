"""Natural frequencies in torsion.

Start from the left end's condition and carry twist and torque to the right end, as Holzer's table does. What is left
over there is zero at a natural frequency. The nodes passed on the way count the natural frequencies below the trial
(Sturm's theorem), so each one has a bracket of its own, however close its neighbours are.
"""

import math

import numpy as np

from beamlib.exact.torsion_chain import Chain, carry
from beamlib.model.beam import Beam
from beamlib.model.checks import Array

ROUNDING = 2.3e-16


def survey(chain: Chain, omega: Array) -> Array:
    """Three rows: the trials, how many modes lie below each (rigid or not), and the logarithm of each residual."""
    matrices = chain.transfer(omega)
    (twist, torque), scale = carry(matrices, chain.k[:, None] - chain.Ip[:, None] * omega**2, chain.fixed[0])
    # A link holds a node for each whole half wave, and one more if the signs at its ends call for it.
    halves = np.rint(chain.time[:, None] * omega / np.pi)
    halves -= (matrices[0, 1] < 0) != (halves % 2 == 1)
    negative = twist < 0
    count = np.sum(halves + ((negative[1:] != negative[:-1]) != (halves % 2 == 1)), axis=0)
    residual = twist[-1] if chain.fixed[1] else torque[-1]
    if not chain.fixed[1]:
        count += negative[-1] != (torque[-1] < 0)
    return np.array([omega, count, np.log(np.abs(residual) + 1e-300) + scale[-1]])


def frequencies(beam: Beam, chain: Chain, n: int) -> tuple[Chain, Array]:
    """The lowest ``n`` elastic frequencies, which must exist, and a chain fine enough for them."""
    wanted = chain.rigid + np.arange(1, n + 1)
    bottom, top = _bounds(chain, n)
    while True:
        if chain.tapers:
            chain = Chain(beam, chain.fixed, top)
        trials = np.concatenate([np.geomspace(bottom, top, 24), np.linspace(bottom, top, n + 24)[1:-1]])
        grid = survey(chain, np.sort(trials))
        if grid[1, -1] >= wanted[-1]:
            break
        top *= 1.5
    above = np.searchsorted(np.maximum.accumulate(grid[1]), wanted)
    return chain, np.sort(_close_in(chain, wanted, grid[:, above - 1], grid[:, above]))


def _bounds(chain: Chain, n: int) -> tuple[float, float]:
    """A frequency below every elastic mode (from Dunkerley's sum), and one that is probably above mode ``n``."""
    to_ground = 0.0 if chain.rigid or any(chain.fixed) else 1 / chain.k.max()
    bottom = 0.5 / math.sqrt(chain.whole_inertia) / math.sqrt(chain.flexibility.sum() + to_ground)
    if chain.time.any():
        return bottom, max((n + 1.1) * math.pi / chain.time.sum(), 2 * bottom)
    return bottom, math.sqrt((5 / chain.flexibility.min() + 2 * chain.k.max()) / chain.Ip[chain.Ip > 0].min())


def _close_in(chain: Chain, wanted: np.ndarray, low: Array, high: Array) -> Array:
    """Shrink every bracket to rounding error: by false position where it holds one root, and otherwise by halves."""
    moved_high = np.zeros(len(wanted), dtype=bool)
    widths = np.full((4, len(wanted)), np.inf)  # of each bracket, in the last few steps
    while len(live := np.flatnonzero(high[0] - low[0] > 4 * ROUNDING * high[0])):
        (a, count_a, log_a), (b, count_b, log_b) = low[:, live], high[:, live]
        secant = a + (b - a) / (1 + np.exp(np.minimum(log_b - log_a, 700)))
        trusted = (count_b - count_a == 1) & (b < 2 * a) & (b - a < widths[0, live] / 2)
        widths[:, live] = np.vstack([widths[1:, live], b - a])
        trial = np.where(trusted, secant, np.sqrt(a) * np.sqrt(b))
        found = survey(chain, np.clip(trial, a + 2 * ROUNDING * b, b - 2 * ROUNDING * b))

        # Anderson and Björck's rule: an end that stays twice running loses weight, so that both ends close in.
        is_high = found[1] >= wanted[live]
        gain = 1 - np.exp(np.minimum(found[2] - np.where(is_high, log_b, log_a), 0))
        loss = np.log(np.where(gain > 0, gain, 0.5)) * (trusted & (is_high == moved_high[live]))
        low[:, live] = np.where(is_high, [a, count_a, log_a + loss], found)
        high[:, live] = np.where(is_high, found, [b, count_b, log_b + loss])
        moved_high[live] = is_high
    return (low[0] + high[0]) / 2
