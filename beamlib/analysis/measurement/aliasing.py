"""Aliasing: a vibration faster than half the sampling rate shows at a lower frequency.

The samples alone cannot prove it, since both frequencies give the very same samples. They can only raise a
suspicion. A model of the beam says where its higher modes would show.
"""

import numpy as np

from beamlib.model.checks import Array

SLOW = 250  # samples a second; below this, a laboratory beam usually has an early mode past half the rate
NEAR = 0.15  # how far a rough model may be from the peak of a mode, as a fraction
CURE = "Record again at another rate: a true peak stays where it is, and an alias moves."


def folded(hz: Array, rate: float) -> Array:
    """Where these frequencies show: at their distance from the nearest multiple of the rate."""
    return np.abs(hz - rate * np.round(hz / rate))


def suspicions(hz: Array, decay: Array, rate: float) -> list[str]:
    """What the record alone suggests, from each peak's frequency and its rate of decay in lines."""
    signs = []
    if rate < SLOW:
        signs.append(f"At {rate:.4g} samples a second, any mode above {rate / 2:.4g} Hz shows at a lower frequency.")
    if len(hz) and hz[-1] > 0.45 * rate:
        signs.append(f"The peak at {hz[-1]:.4g} Hz is close to half the sampling rate.")
    for i in range(len(hz) - 1):
        if decay[i + 1 :].max() > 0.1 and decay[i] > 2 * decay[i + 1 :].max():
            signs.append(f"The peak at {hz[i]:.4g} Hz dies faster than those above it, as a higher mode would.")
    return [f"possible aliasing. {' '.join(signs)} {CURE}"] if signs else []


def identify(hz: Array, model: Array, rate: float) -> tuple[list[int], list[str]]:
    """The number of the mode behind each peak (0 if none, negative for an alias), and warnings."""
    numbers, scale = [0] * len(hz), 1.0
    for r in np.flatnonzero(model < rate / 2) if len(hz) else ():
        i = int(np.abs(hz - scale * model[r]).argmin())
        if abs(hz[i] / model[r] - 1) < NEAR and not numbers[i]:
            numbers[i], scale = int(r) + 1, hz[i] / model[r]
    cautions = []
    for r in np.flatnonzero(model >= rate / 2)[:3]:
        shows = float(folded(scale * model[r], rate))
        misses = np.where(np.array(numbers) == 0, np.abs(hz - shows), np.inf)
        text = f"The model has mode {r + 1} at {model[r]:.4g} Hz, above half the sampling rate, {rate / 2:.4g} Hz."
        if len(hz) and misses.min() < 0.03 * model[r]:
            numbers[misses.argmin()] = -int(r) - 1
            cautions.append(f"aliasing. {text} The peak at {hz[misses.argmin()]:.4g} Hz is probably its alias. {CURE}")
        elif r < 3:
            cautions.append(f"possible aliasing. {text} It would show near {shows:.3g} Hz. {CURE}")
    return numbers, cautions
