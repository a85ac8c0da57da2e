"""``spectrum``: which frequencies a recording holds."""

from dataclasses import dataclass

import numpy as np

from beamlib.analysis.measurement import aliasing, peaks
from beamlib.analysis.measurement.fitting import Ringing
from beamlib.analysis.measurement.recording import Recording, checked_recording, footnote, warn
from beamlib.analysis.measurement.taps import Stretch, free_vibration
from beamlib.analysis.results import FREQUENCY_HEADS, Frequencies, Table, frequency_cells
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam
from beamlib.model.checks import Array
from beamlib.model.units import HZ

MODEL_MODES = 12  # how many of a model's modes the peaks are compared with


@dataclass(frozen=True, eq=False, repr=False)
class Spectrum(Frequencies[Array]):
    """A spectrum and its peaks, from ``spectrum``.

    Attributes:
        recording: The recording that was analysed.
        omega: The peaks in rad/s, ascending. ``hz`` and ``rpm`` give them in other units.
        lines_hz: The frequency of each line of the spectrum, in Hz.
        amplitude: The height of each line, in the recording's unit.
        mode_numbers: If a beam was given, its mode for each peak: 0 for none, and negative for an alias.
        warnings: What may spoil the results.
    """

    recording: Recording
    omega: Array
    lines_hz: Array
    amplitude: Array
    mode_numbers: tuple[int, ...] | None
    warnings: tuple[str, ...]
    stretch: Stretch
    ringing: tuple[Ringing, ...]

    def labels(self) -> list[str]:
        """A name for each peak: its place in the list, or the mode that the model takes it for."""
        if self.mode_numbers is None:
            return [str(i + 1) for i in range(len(self.omega))]
        return [f"mode {r}" if r > 0 else f"alias of mode {-r}" if r else "no mode" for r in self.mode_numbers]

    def table(self) -> Table:
        """The peaks in all three units."""
        rows = [[label, *frequency_cells(omega)] for label, omega in zip(self.labels(), self.omega, strict=True)]
        notes = [
            self.stretch.note,
            f"The lines are {self.lines_hz[1]:.3g} Hz apart, and end at {self.recording.rate / 2:.4g} Hz.",
            *["No peak stands clear of the noise."] * (not rows),
        ]
        return Table("Peaks of the spectrum", ["peak", *FREQUENCY_HEADS], rows, footnote(notes, self.warnings), 4)


def spectrum(
    recording: Recording, n: int | None = None, *, tap: int | None = None, beam: Beam | None = None
) -> Spectrum:
    """The spectrum of the free vibration after a tap, with its peaks placed more finely than its lines.

    A recording with no tap in it, such as that of a running machine, is taken whole.

    Args:
        recording: From ``read_recording``.
        n: How many peaks to keep, the tallest first. The default is all that stand clear of the noise, up to 12.
        tap: Which tap, counting from 1. The default is the one with the most ringing after it.
        beam: A rough model of what was tapped. With it, each peak is named as a mode or as the alias of one.

    Returns:
        The peaks as ``omega`` in rad/s, ``hz`` and ``rpm``; the curve as ``lines_hz`` and ``amplitude``; and
        ``warnings`` of aliasing and clipping.

    Example:
        >>> import beamlib as bl
        >>> import numpy as np
        >>> t = np.arange(2000) / 400
        >>> signal = np.exp(-t) * (np.sin(bl.from_hz(5.13) * t) + np.sin(bl.from_hz(34.27) * t))
        >>> bl.spectrum(bl.read_recording((t, signal))).hz.round(2)
        array([ 5.13, 34.27])
    """
    found = analyse(recording, n, tap, beam)
    warn(found.warnings[len(recording.warnings) :])
    return found


def analyse(recording: Recording, n: int | None, tap: int | None, beam: Beam | None) -> Spectrum:
    """The work of ``spectrum``, which ``ring_down`` shares."""
    from scipy import fft

    recording = checked_recording(recording)
    n = None if n is None else checks.count("n", n, peaks.MOST_PEAKS)
    model = None if beam is None else _model_hz(checked_beam(beam))
    if np.ptp(recording.values) == 0:
        raise ValueError(f"The channel {recording.channel!r} never changes. Choose another with channel=.")
    stretch = free_vibration(recording, tap)
    size = stretch.stop - stretch.start
    size = size if size < 100_000 else fft.prev_fast_len(size, real=True)  # an awkward length is ten times as slow
    part = slice(stretch.start, stretch.start + size)
    amplitude, fitted = peaks.resolve(recording.values[part], recording.missing[part])
    if n is not None and n > len(fitted):
        raise ValueError(
            f"n = {n}, but the number of peaks that stand clear of the noise is {len(fitted)}. "
            "Ask for fewer, or tap more sharply and away from the nodes."
        )
    tallest = sorted(fitted, key=lambda p: -p.height)
    ringing = tuple(sorted(tallest[:n], key=lambda peak: peak.line))
    spacing = recording.rate / size
    hz, decay = np.array([p.line for p in ringing]) * spacing, np.array([p.decay for p in ringing])
    if model is None:
        numbers, cautions = None, aliasing.suspicions(hz, decay, recording.rate)
    else:
        listed, cautions = aliasing.identify(hz, model, recording.rate)
        numbers = tuple(listed)
    lines = np.arange(len(amplitude), dtype=float) * spacing
    stretch = stretch._replace(stop=part.stop)
    return Spectrum(recording, HZ * hz, lines, amplitude, numbers, (*recording.warnings, *cautions), stretch, ringing)


def _model_hz(beam: Beam) -> Array:
    from beamlib.analysis.bending import modes

    if not any(segment.material.rho for segment in beam.segments):
        raise ValueError("beam is massless, so it lacks the higher modes that alias. Give its material a density.")
    return modes(beam, MODEL_MODES).hz
