"""``Recording``: one channel of evenly spaced samples, and how to make one from the samples as they were saved."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from beamlib.analysis.results import Result, Table, figures
from beamlib.model import checks
from beamlib.model.checks import Array

MOST_SAMPLES = 20_000_000  # in one channel
FEWEST_SAMPLES = 16
GAP = 2.5  # a step this many times the usual one is a gap, too wide to interpolate across


@dataclass(frozen=True, eq=False, repr=False)
class Recording(Result):
    """One channel of a recording, evenly sampled. ``read_recording`` makes it.

    Attributes:
        values: The samples, in ``unit``.
        rate: Samples per second.
        clipped: For each sample, whether it is at the limit of the sensor's range.
        missing: For each sample, whether it lies in a gap. Such samples hold the mean.
        name: The name of the file.
        channel: The name of the channel that was read.
        unit: Its unit, if the file gave one.
        notes: What was chosen or mended in reading.
        warnings: What may spoil the results.
    """

    values: Array
    rate: float
    clipped: np.ndarray
    missing: np.ndarray
    name: str = ""
    channel: str = "signal"
    unit: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def t(self) -> Array:
        """The time of each sample, in s from the first."""
        return np.arange(len(self.values)) / self.rate

    def table(self) -> Table:
        """The channel, the sampling, and anything that was mended or is amiss."""
        size, channel = len(self.values), self.channel + (f" ({self.unit})" if self.unit else "")
        heads = ["channel", "samples", "rate (1/s)", "length (s)"]
        rows = [[channel, f"{size:,}", self.rate, size / self.rate]]
        return Table(self.name or "Recording", heads, rows, footnote(self.notes, self.warnings), digits=4)


def footnote(notes: Iterable[str], cautions: Iterable[str]) -> str:
    """The lines below a table."""
    return "\n".join([*notes, *(f"Warning: {caution}" for caution in cautions)])


def warn(cautions: Iterable[str]) -> None:
    """Raise each as a Python warning, at the line that called the public function."""
    for caution in cautions:
        warnings.warn(caution, UserWarning, stacklevel=3)


def checked_recording(recording: object) -> Recording:
    """Return an analysis's first argument if it is a recording."""
    return checks.instance("recording", recording, Recording, 'bl.read_recording("tap.csv")')


def check_length(samples: int, spare: int = 0) -> None:
    """Refuse a recording that is past the limit, allowing for ``spare`` rows of headings in the count."""
    if samples > MOST_SAMPLES + spare:
        raise ValueError(f"{samples:,} samples are past the limit of {MOST_SAMPLES:,}. Save a shorter part.")


def tidy(time: Array | float, values: Array, name: str, channel: str, unit: str, notes: list[str]) -> Recording:
    """Make a recording from time stamps or a rate, and values that may be blank (NaN) or off the scale (infinite)."""
    check_length(len(values))
    blank = np.isnan(values) | np.isnan(time)
    if blank.any():
        time = (time if isinstance(time, np.ndarray) else np.arange(len(values)) / time)[~blank]
        values = values[~blank]
    if np.isfinite(values).sum() < FEWEST_SAMPLES:
        raise ValueError(
            f"The channel {channel!r} has {np.isfinite(values).sum()} usable samples, and {FEWEST_SAMPLES} are the "
            "fewest that can be analysed. Record for longer, or choose another channel."
        )
    if isinstance(time, np.ndarray):
        time, values = _in_order(time, values)
        time, values = _without_repeats(time, values, notes)
    values, clipped = _find_clipping(values)
    cautions = _clipping_warning(values, clipped, unit)
    missing = np.zeros(len(values), dtype=bool)
    rate = _steady_rate(time) if isinstance(time, np.ndarray) else time
    if rate is None:
        rate, values, clipped, missing = _resample(np.asarray(time), values, clipped)
        notes.append("The time steps were uneven, so the samples were interpolated to even ones.")
    if missing.any():
        cautions.append(
            f"gaps take up {figures(missing.sum() / rate, 2)} s, the first at {missing.argmax() / rate:.2f} s. "
            "The fit leaves them out. Keep the app on the screen while it records."
        )
    return Recording(values, float(rate), clipped, missing, name, channel, unit, tuple(notes), tuple(cautions))


def _in_order(time: Array, values: Array) -> tuple[Array, Array]:
    """Accept rows that run newest first, and neighbours that have changed places."""
    if not np.isfinite(time).all() or np.ptp(time) == 0:
        raise ValueError("The time stamps are all the same, or infinite. Save them with more digits, or give rate=.")
    if (np.diff(time) <= 0).all():
        time, values = time[::-1], values[::-1]
    steps = np.diff(time)
    if steps.min() < -5 * np.ptp(time) / len(time):
        i = int(steps.argmin())
        raise ValueError(
            f"Time runs backwards after sample {i + 1:,}, from {time[i]:g} s to {time[i + 1]:g} s. If two recordings "
            "were joined, save them apart. If the rows were sorted, sort them by time. With no time column, give rate=."
        )
    if steps.min() < 0:
        order = np.argsort(time, kind="stable")
        time, values = time[order], values[order]
    return time - time[0], values


def _without_repeats(time: Array, values: Array, notes: list[str]) -> tuple[Array, Array]:
    """Drop rows that were written twice. Different samples that share a coarse time stamp are all kept."""
    same_time = time[1:] == time[:-1]
    twice = same_time & (values[1:] == values[:-1])
    if twice.sum() <= 0.9 * same_time.sum():
        return time, values
    notes.append(f"Rows that repeated the row before were left out: {twice.sum():,}.")
    keep = np.append(True, ~twice)
    return time[keep], values[keep]


def _steady_rate(time: Array) -> float | None:
    """The rate, if the stamps lie on a straight line to within their own rounding."""
    steps = np.diff(time)
    ticks = np.append(0, np.flatnonzero(steps) + 1) if steps.min() == 0 else np.arange(len(time))
    ticks = ticks[1:] if len(ticks) < len(time) / 2 and len(ticks) > 2 else ticks  # a clock's first tick is cut short
    index, stamps = ticks - ticks.mean(), time[ticks]
    step = float(index @ stamps / (index @ index))
    scatter = np.ptp(stamps - step * index)
    if scatter < 0.02 * step:
        return 1 / step
    digit = _last_digit(steps[:10_000])
    lost_samples = np.mean(np.abs(steps - digit) < 0.01 * digit) > 0.95  # a step of one digit, save for a few
    return 1 / step if scatter <= 1.2 * digit and not lost_samples else None


def _last_digit(steps: Array) -> float:
    """The power of ten that the time stamps were rounded to."""
    for digit in 10.0 ** np.arange(0, -10, -1):
        if steps.max() > digit / 2 and np.abs(steps / digit - np.round(steps / digit)).max() < 0.01:
            return float(digit)
    return 0.0


def _resample(time: Array, values: Array, clipped: np.ndarray) -> tuple[float, Array, np.ndarray, np.ndarray]:
    """The rate, values, clipped samples and missing samples on an even grid."""
    from scipy.interpolate import CubicSpline

    ticks = np.append(0, np.flatnonzero(np.diff(time)) + 1)
    if len(ticks) < len(time):  # spread the samples that share a stamp up to the next stamp
        time = np.interp(np.arange(ticks[-1] + 1), ticks, time[ticks])
        values, clipped = values[: len(time)], clipped[: len(time)]
    steps = np.diff(time)
    usual = steps[steps < 1.75 * np.median(steps)].mean()
    size = round(time[-1] / usual) + 1
    if size > min(MOST_SAMPLES, 10 * len(time)):
        raise ValueError(
            f"The recording is mostly gaps: the longest is {steps.max():g} s, after {time[steps.argmax()]:g} s. "
            "Keep only the rows on one side of it."
        )
    grid = np.linspace(0, time[-1], size)
    before = np.minimum(np.searchsorted(time, grid + 0.01 * usual, side="right") - 1, len(steps) - 1)
    missing = (steps[before] > GAP * usual) & (grid - time[before] > 0.01 * usual)
    even = np.where(missing, values.mean(), CubicSpline(time, values)(grid))
    return 1 / grid[1], even, clipped[before] & ~missing, missing


def _find_clipping(values: Array) -> tuple[Array, np.ndarray]:
    """A sensor at the end of its range gives the same extreme value far more often than the next one."""
    clipped = np.isinf(values)
    if clipped.any():
        return np.clip(values, values[~clipped].min(), values[~clipped].max()), clipped
    for side in (values, -values):
        at_limit = side == side.max()
        if 4 <= at_limit.sum() < len(side) / 2 and at_limit.sum() > 3 * np.sum(side == side[~at_limit].max()):
            clipped = clipped | at_limit
    return values, clipped


def _clipping_warning(values: Array, clipped: np.ndarray, unit: str) -> list[str]:
    if not clipped.any():
        return []
    limit = f"{np.abs(values[clipped]).max():.3g} {unit}".strip()
    return [
        f"clipping. {clipped.sum():,} samples are stuck at the end of the sensor's range, near {limit}. "
        "That adds false peaks and hides damping. Tap more gently, or choose a wider range."
    ]
