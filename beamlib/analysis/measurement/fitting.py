"""Fit the decaying sinusoid behind each peak of a spectrum.

The discrete Fourier transform of N samples of exp(sn) is a geometric series, so it is known exactly. Fitting it to
the lines around a peak gives the frequency far more finely than the spacing of the lines, and the rate of decay
with it. Noise in different lines is independent, so the scatter about the fit gives the uncertainty of both.

Frequencies and rates of decay are counted in lines here: s = 2π(-decay + i line)/N.
"""

from typing import NamedTuple

import numpy as np

from beamlib.model.checks import Array


class Ringing(NamedTuple):
    """One decaying sinusoid, the real part of ``amplitude`` exp(sn), with standard uncertainties."""

    line: float
    decay: float
    amplitude: complex = 0j
    line_uncertainty: float = 0.0
    decay_uncertainty: float = 0.0
    height: float = 0.0  # of its peak in the spectrum
    misfit: float = 0.0  # what the fit leaves, as a fraction of the peak; zero if that is only noise


def total(peaks: list[Ringing], size: int) -> Array:
    """The sum of the sinusoids at every sample. With n = 1000j + k, few exponentials are needed."""
    s = np.array([2 * np.pi * complex(-peak.decay, peak.line) / size for peak in peaks])
    coarse = np.exp(np.outer(np.arange(0, size, 1000), s)) * [peak.amplitude for peak in peaks]
    fine = np.exp(np.outer(s, np.arange(min(size, 1000))))
    return (coarse.real @ fine.real - coarse.imag @ fine.imag).ravel()[:size]


def fit(signal: Array, missing: np.ndarray, guesses: list[Ringing]) -> tuple[list[Ringing], Array]:
    """The fitted peaks, and the signal with its gaps filled.

    Each round uses the one before to take the other peaks' skirts away, and to fill the gaps.
    """
    from scipy import fft

    size, gaps = len(signal), np.flatnonzero(missing)
    signal, found = signal - signal.mean(), list(guesses)
    transform = fft.rfft(signal)
    for _ in range(40 if len(gaps) else 2):
        before = list(found)
        for group, lines in _groups(guesses, size):
            others = [peak for i, peak in enumerate(found) if i not in group]
            skirts = sum(_shapes(p.line, p.decay, lines, size) @ [p.amplitude.real, p.amplitude.imag] for p in others)
            found[group.start : group.stop] = _fit_group(transform[lines] - skirts, lines, size, found, group)
        if len(gaps):
            model = total(found, size)
            signal[gaps] = model[gaps] + np.mean((signal - model)[~missing])
            transform = fft.rfft(signal)
        if all(abs(a.decay - b.decay) < 0.02 * a.decay_uncertainty for a, b in zip(found, before, strict=True)):
            break
    return found, signal


def _groups(peaks: list[Ringing], size: int) -> list[tuple[range, np.ndarray]]:
    """The lines to fit around each peak. Peaks that share lines are fitted together."""
    bands: list[tuple[int, float, float]] = []
    for i, peak in enumerate(peaks):
        reach = max(20, 8 * peak.decay)
        first, low, high = i, peak.line - reach, peak.line + reach
        while bands and low < bands[-1][2]:
            first, previous_low, previous_high = bands.pop()
            low, high = min(low, previous_low), max(high, previous_high)
        bands.append((first, low, high))
    ends = [band[0] for band in bands[1:]] + [len(peaks)]
    return [
        (range(first, end), np.arange(max(int(low), 1), min(int(high) + 1, (size + 1) // 2)))
        for (first, low, high), end in zip(bands, ends, strict=False)
    ]


def _shapes(line: float, decay: float, lines: np.ndarray, size: int) -> np.ndarray:
    """The transforms of the decaying cosine and of minus the decaying sine, as two columns."""
    u = 2 * np.pi * (-(decay or 1e-12) + 1j * (np.array([[line], [-line]]) - lines))
    positive, negative = np.expm1(u) / np.expm1(u / size) / 2
    return np.column_stack([positive + negative, 1j * (positive - negative)])


def _fit_group(data: np.ndarray, lines: np.ndarray, size: int, peaks: list[Ringing], group: range) -> list[Ringing]:
    """Least squares on frequency and decay. The amplitudes, and a smooth background, enter linearly."""
    from scipy.optimize import least_squares

    scale = np.abs(data).max()
    target = np.concatenate([data.real, data.imag]) / scale
    drift = 1 / np.expm1(-2j * np.pi * lines / size)
    background = size * np.column_stack([np.ones(len(lines)), np.full(len(lines), 1j), drift / np.abs(drift[0])])
    start = np.array([(peaks[i].line, peaks[i].decay) for i in group])

    def solve(change: Array) -> tuple[Array, Array]:
        pairs = start + change.reshape(-1, 2)
        basis = np.hstack([*(_shapes(line, decay, lines, size) for line, decay in pairs), background])
        basis = np.vstack([basis.real, basis.imag])
        weights = np.linalg.lstsq(basis, target, rcond=None)[0]
        return basis @ weights - target, weights * scale

    lowest, highest = ([lines[0] - 1, -2] - start).ravel(), ([lines[-1] + 1, size] - start).ravel()
    best = least_squares(lambda x: solve(x)[0], np.zeros(start.size), bounds=(lowest, highest), gtol=1e-13, max_nfev=60)
    misfit, weights = solve(best.x)
    variance = misfit @ misfit / max(len(misfit) - 2 * start.size - 3, 1)
    spread = np.sqrt(variance * np.abs(np.diag(np.linalg.pinv(best.jac.T @ best.jac)))).reshape(-1, 2)
    like_noise = np.mean(misfit**2) < 8 * np.median(misfit**2)  # the ratio is 2.2 for noise alone
    left = 0.0 if like_noise or np.abs(misfit).max() < 1e-5 else float(np.linalg.norm(misfit) / np.linalg.norm(target))
    return [
        Ringing(line, decay, complex(*weights[2 * j : 2 * j + 2]), spread[j, 0], spread[j, 1], peaks[i].height, left)
        for j, (i, (line, decay)) in enumerate(zip(group, start + best.x.reshape(-1, 2), strict=True))
    ]
