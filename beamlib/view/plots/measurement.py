"""Pictures of a recording, its spectrum, the decay of its modes, and the budget of Young's modulus."""

import numpy as np

from beamlib.analysis.measurement.damping import RingDown
from beamlib.analysis.measurement.fitting import total
from beamlib.analysis.measurement.modulus import Modulus
from beamlib.analysis.measurement.recording import Recording
from beamlib.analysis.measurement.spectra import Spectrum
from beamlib.analysis.results import figures
from beamlib.model.checks import Array
from beamlib.view import draw
from beamlib.view.marks import Marks
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

MOST_CLIPPED = 300  # samples that are marked
WINDOWS = 20  # in which each mode's amplitude is measured


@picture_of.register
def recording_picture(recording: Recording) -> Picture:
    """The samples against time, with any clipping marked."""
    caption = f"{len(recording.values) / recording.rate:.3g} s at {recording.rate:.4g} samples a second."
    caption += " Crosses mark clipped samples." if recording.clipped.any() else ""
    alt = f"A signal against time, which ranges from {recording.values.min():.3g} to {recording.values.max():.3g}."
    return draw.picture(_trace(recording), alt=alt, caption=caption)


@picture_of.register
def spectrum_picture(found: Spectrum) -> Picture:
    """Amplitude against frequency, as far as twice the highest peak, with each peak's frequency."""
    top = min(found.recording.rate / 2, 2 * found.hz[-1] if len(found.hz) else np.inf)
    shown = (found.lines_hz > 0) & (found.lines_hz <= top)
    hz, amplitude = found.lines_hz[shown], found.amplitude[shown]
    heights = np.array([found.amplitude[max(round(p.line) - 1, 0) : round(p.line) + 2].max() for p in found.ringing])
    crowded = np.diff(found.hz, prepend=-np.inf) < top / 8
    tags = [
        draw.label((f, height), figures(f, 4), "right" if close else "above right", size=13)
        for f, height, close in zip(found.hz, heights, crowded, strict=True)
    ]
    panel = draw.plot(
        draw.curve(hz, amplitude, colour="blue", width=1.4),
        len(heights) > 0 and draw.points(found.hz, heights, hollow=True, size=7),
        tags,
        xlabel="frequency (Hz)",
        ylabel=_with_unit("amplitude", found.recording),
        xlim=(0, top),
        ylim=(max(np.quantile(amplitude, 0.02), 1e-7 * amplitude.max()), 4 * amplitude.max()),
        ylog=True,
    )
    peaks = f"Peaks at {', '.join(figures(f, 4) for f in found.hz)} Hz." if len(found.hz) else "No clear peak."
    return draw.picture(panel, alt=f"A spectrum, on a logarithmic scale of amplitude. {peaks}", caption=peaks)


@picture_of.register
def ring_down_picture(found: RingDown) -> Picture:
    """The stretch that was fitted, and each mode's amplitude: measured as points, fitted as a line."""
    recording, (start, stop, _) = found.spectrum.recording, found.spectrum.stretch
    span = np.array([start, stop]) / recording.rate
    marks: list[Marks] = []
    for i, (hz, omega, zeta, size) in enumerate(
        zip(found.hz, found.omega, found.damping, found.amplitude, strict=True)
    ):
        look = draw.series(i)
        marks.append(draw.curve(span, size * np.exp(-zeta * omega * (span - span[0])), f"{figures(hz, 4)} Hz", **look))
        marks.append(draw.points(*_swings(found, i), size=5, colour=look["colour"]))
    limits = (found.amplitude.min() / 100, 2 * found.amplitude.max())
    decay = draw.plot(marks, xlabel="time (s)", ylabel=_with_unit("amplitude", recording), ylog=True, ylim=limits)
    ratios = ", ".join(
        f"{100 * zeta:.2f}% at {figures(hz, 4)} Hz" for hz, zeta in zip(found.hz, found.damping, strict=True)
    )
    return draw.picture(
        _trace(recording, draw.vspan(span[0], span[1], "fitted", colour="green")),
        decay,
        alt="A recording, and beside it each mode's amplitude, which falls along a line on a logarithmic scale.",
        caption=f"Damping ratios: {ratios}. Points are measured, and lines fitted.",
    )


@picture_of.register
def modulus_picture(found: Modulus) -> Picture:
    """A bar for each quantity's part in the uncertainty."""
    shares = {name: 100 * part / found.E for name, part in sorted(found.budget.items(), key=lambda p: p[1]) if part}
    if not shares:
        raise ValueError("There is no budget to draw. Give youngs_modulus some (value, uncertainty) pairs.")
    bars = [
        draw.rectangle((0, i - 0.3), (share, i + 0.3), colour="blue", fill="blue", shade=0.5)
        for i, share in enumerate(shares.values())
    ]
    panel = draw.plot(
        bars,
        xlabel="effect on $E$ (%)",
        xlim=(0, 1.1 * max(shares.values())),
        yticks={i: name.replace("_", " ") for i, name in enumerate(shares)},
        height=70 + 26 * len(shares),
    )
    caption = f"{found.table().title}. The largest part comes from {list(shares)[-1].replace('_', ' ')}."
    listing = ", ".join(f"{name.replace('_', ' ')} {share:.2f}%" for name, share in reversed(shares.items()))
    return draw.picture(panel, alt=f"Bars show each quantity's effect on Young's modulus: {listing}.", caption=caption)


def _with_unit(name: str, recording: Recording) -> str:
    unit = recording.unit.replace("^2", "²")
    return draw.verbatim(f"{name} ({unit})" if unit else name)


def _trace(recording: Recording, *behind: Marks) -> Panel:
    stuck = np.flatnonzero(recording.clipped)
    stuck = stuck[:: len(stuck) // MOST_CLIPPED + 1]
    return draw.plot(
        behind,
        draw.curve(recording.t, recording.values, colour="blue", width=0.8),
        len(stuck) > 0
        and draw.points(stuck / recording.rate, recording.values[stuck], "clipped", marker="cross", colour="red"),
        xlabel="time (s)",
        ylabel=_with_unit(recording.channel, recording),
    )


def _swings(found: RingDown, i: int) -> tuple[Array, Array]:
    """The amplitude of one mode in successive windows, once the other modes' fits are taken away."""
    recording, (start, stop, _), ringing = found.spectrum.recording, found.spectrum.stretch, found.spectrum.ringing
    size, peak = stop - start, ringing[i]
    life = int(min(size, size / max(peak.decay, 1e-9)))  # six time constants
    width = min(max(life // WINDOWS, int(3 * size / peak.line)), size)
    n = np.arange(max(life // width, 1) * width).reshape(-1, width)
    n = n[~recording.missing[start + n].any(axis=1)]
    signal = recording.values[start + n] - total([other for other in ringing if other is not peak], size)[n]
    window = np.hanning(width + 2)[1:-1]
    signal -= (signal @ window / window.sum())[:, None]
    swings = 2 * np.abs(signal @ (window * np.exp(-2j * np.pi * peak.line * np.arange(width) / size))) / window.sum()
    return (start + n.mean(axis=1)) / recording.rate, swings
