"""``ring_down``: the frequency and damping of each mode, from the way that it dies away."""

from dataclasses import dataclass

import numpy as np

from beamlib.analysis.measurement.recording import Recording, footnote, warn
from beamlib.analysis.measurement.spectra import Spectrum, analyse
from beamlib.analysis.results import Frequencies, Table
from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.model.units import HZ


@dataclass(frozen=True, eq=False, repr=False)
class RingDown(Frequencies[Array]):
    """The modes in a free decay, from ``ring_down``. Each array has an entry for each peak, from low to high.

    Attributes:
        spectrum: The spectrum whose peaks were fitted.
        omega: The undamped natural frequencies in rad/s. ``hz`` and ``rpm`` give them in other units.
        omega_uncertainty: Their standard uncertainties, in rad/s.
        damping: The damping ratios ζ.
        damping_uncertainty: Their standard uncertainties.
        amplitude: The amplitude of each at the start of the fit, in the recording's unit.
        warnings: What may spoil the results.
    """

    spectrum: Spectrum
    omega: Array
    omega_uncertainty: Array
    damping: Array
    damping_uncertainty: Array
    amplitude: Array
    warnings: tuple[str, ...]

    @property
    def log_decrement(self) -> Array:
        """Λ: the natural logarithm of the ratio of one swing to the next."""
        return 2 * np.pi * self.damping / np.sqrt(1 - self.damping**2)

    def table(self) -> Table:
        """Frequency and damping, each with its standard uncertainty."""
        hz = map(plus_minus, self.hz, self.omega_uncertainty / HZ)
        percent = map(plus_minus, 100 * self.damping, 100 * self.damping_uncertainty)
        rows = list(zip(self.spectrum.labels(), hz, percent, strict=True))
        notes = [self.spectrum.stretch.note, "± is one standard uncertainty, from the noise in this tap alone."]
        return Table("Ring-down", ["peak", "f (Hz)", "damping ζ (%)"], rows, footnote(notes, self.warnings))


def ring_down(
    recording: Recording, n: int | None = None, *, tap: int | None = None, beam: Beam | None = None
) -> RingDown:
    """Fit a decaying sinusoid to each mode that rings after a tap.

    The quiet before the tap, the blow itself, a steady offset such as gravity, clipped samples and other taps are
    left out. The uncertainties cover noise. Compare taps to see what else changes.

    Args:
        recording: From ``read_recording``.
        n: How many peaks to keep, the tallest first. The default is all that stand clear of the noise, up to 12.
        tap: Which tap, counting from 1. The default is the one with the most ringing after it.
        beam: A rough model of what was tapped. With it, each peak is named as a mode or as the alias of one.

    Returns:
        ``omega`` in rad/s, ``hz``, ``rpm``, the ratios ``damping``, ``log_decrement``, the standard uncertainties
        ``omega_uncertainty`` and ``damping_uncertainty``, and ``warnings``.

    Example:
        >>> import beamlib as bl
        >>> import numpy as np
        >>> t = np.arange(4000) / 400
        >>> found = bl.ring_down(bl.read_recording((t, 9.81 + np.exp(-0.4 * t) * np.sin(40 * t))))
        >>> print(f"{found.omega[0]:.1f} rad/s, damping ratio {found.damping[0]:.4f}")
        40.0 rad/s, damping ratio 0.0100
    """
    found = analyse(recording, n, tap, beam)
    if not found.ringing:
        raise ValueError(
            f"Nothing rings above the noise in the channel {recording.channel!r}. "
            "Choose another with channel=, tap harder, or record for ten cycles or more."
        )
    line, decay, u_line, u_decay = (
        HZ
        * found.lines_hz[1]
        * np.array([(p.line, p.decay, p.line_uncertainty, p.decay_uncertainty) for p in found.ringing]).T
    )
    omega, cautions = np.hypot(line, decay), (*found.warnings, *_doubts(found))
    warn(cautions[len(recording.warnings) :])
    amplitude = np.array([abs(peak.amplitude) for peak in found.ringing])
    return RingDown(found, omega, u_line, decay / omega, u_decay / omega, amplitude, cautions)


def plus_minus(value: float, uncertainty: float) -> str:
    """Write a value as far as its uncertainty warrants: to one figure of that, or two if it starts with 1 or 2."""
    places = min(max(-int(np.floor(np.log10(max(uncertainty, 1e-9) / 3))), 0), 6)
    return f"{round(value, places) + 0.0:.{places}f} ± {uncertainty:.{places}f}"


def _doubts(found: Spectrum) -> list[str]:
    doubts = []
    for hz, peak in zip(found.hz, found.ringing, strict=True):
        if peak.decay < max(2 * peak.decay_uncertainty, 1e-4):
            doubts.append(f"the peak at {hz:.4g} Hz does not measurably decay. Record for longer, unless it is hum.")
        elif peak.misfit > 0.05:
            doubts.append(
                f"the peak at {hz:.4g} Hz is not one clean exponential decay, so its damping is rough. "
                "Look for a second tap, a touch, a rattle, friction or two modes close together."
            )
    return doubts
