"""The spectrum of a stretch of free vibration, and its peaks."""

import numpy as np

from beamlib.analysis.measurement.fitting import Ringing, fit, total
from beamlib.model.checks import Array

MOST_PEAKS = 12
WEAKEST = 1e-3  # of a peak, as a fraction of the tallest
FEWEST_CYCLES = 3


def resolve(signal: Array, missing: np.ndarray) -> tuple[Array, list[Ringing]]:
    """The spectrum, and the decaying sinusoid behind each of its peaks."""
    spectrum = amplitudes(signal)
    found, signal = fit(signal, missing, find_peaks(spectrum))
    if missing.any():  # a gap puts false peaks beside the true ones, until it is filled
        spectrum = amplitudes(signal)
        found, signal = fit(signal, missing, find_peaks(spectrum))
    hidden = _hidden_peaks(signal, found, WEAKEST * max(peak.height for peak in found)) if found else []
    if hidden:
        guesses = sorted(found + hidden, key=lambda peak: peak.line)
        new = [(peak, guess in hidden) for peak, guess in zip(fit(signal, missing, guesses)[0], guesses, strict=True)]
        if all(_is_sound(p) and _apart(p, found) for p, is_new in new if is_new):
            found = [peak for peak, _ in new]
    return spectrum, found


def amplitudes(signal: Array) -> Array:
    """The spectrum, scaled so that a steady sinusoid on a line reads as its amplitude.

    The window fades out the end only. One that faded in too would lose the modes that die first.
    """
    from scipy import fft

    window = 1 + np.cos(np.linspace(0, np.pi, len(signal)))
    return np.abs(fft.rfft((signal - window @ signal / window.sum()) * window)) * 2 / window.sum()


def find_peaks(spectrum: Array, floor: Array | None = None) -> list[Ringing]:
    """First guesses at the peaks that stand clear of the noise and of their neighbours' skirts, from low to high."""
    floor = _floor(spectrum) if floor is None else floor
    clear = floor * np.sqrt(np.log2(1e4 * len(spectrum)))  # noise passes this in one record of thousands
    tall = np.maximum(clear, WEAKEST * spectrum[FEWEST_CYCLES:].max())
    inner = spectrum[1:-1]
    tops = 1 + np.flatnonzero((inner > tall[1:-1]) & (inner > spectrum[:-2]) & (inner >= spectrum[2:]))
    tops = tops[tops >= FEWEST_CYCLES]
    peaks: list[Ringing] = []
    while len(tops) and len(peaks) < MOST_PEAKS:
        k = int(tops[spectrum[tops].argmax()])
        sides, height = (spectrum[k::-1], spectrum[k:]), spectrum[k]
        dip = max(side[: _first(side > height)].min() for side in sides)
        width = sum(_first(side < 0.7 * height) for side in sides) / 2
        if dip < height / 2 and height - dip > 0.8 * clear[k]:
            peaks.append(Ringing(k, max(width - 1, 0.3), height=height))
        tops = tops[np.abs(tops - k) > width]
    return sorted(peaks, key=lambda peak: peak.line)


def _hidden_peaks(signal: Array, found: list[Ringing], weakest: float) -> list[Ringing]:
    """Peaks that show only once the others are taken away, such as a broad one on the skirt of a sharp one."""
    spectrum = amplitudes(signal - total(found, len(signal)))
    floor = np.full_like(spectrum, 2 * np.median(spectrum))  # a broad peak would lift a local floor with it
    hidden = [peak for peak in find_peaks(spectrum, floor) if peak.height > weakest and _apart(peak, found)]
    return sorted(hidden, key=lambda peak: -peak.height)[: min(2, MOST_PEAKS - len(found))]


def _is_sound(peak: Ringing) -> bool:
    """Whether a fit is of a clean and well measured decay, as a chance hump in the noise is not."""
    return peak.misfit == 0 and 10 * peak.decay_uncertainty < peak.decay < peak.line / 2


def _apart(peak: Ringing, others: list[Ringing]) -> bool:
    """A mode that decays a little irregularly leaves a remainder at its own frequency, which is no new mode."""
    return all(abs(peak.line - other.line) > 3 * max(other.decay, 1) for other in others)


def _first(flags: np.ndarray) -> int:
    return int(flags.argmax()) if flags.any() else len(flags)


def _floor(spectrum: Array) -> Array:
    """The median level around each line: within a factor of two in frequency, and over 60 lines at least."""
    centres = np.unique(np.geomspace(1, len(spectrum), 40).astype(int))
    medians = [np.median(spectrum[max(min(k // 2, k - 30), 1) : max(2 * k, 60) : k // 2000 + 1]) for k in centres]
    return np.interp(np.arange(len(spectrum)), centres, medians)
