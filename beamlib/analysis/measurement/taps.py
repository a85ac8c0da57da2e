"""Find the taps in a recording, and the stretch of free vibration that follows one."""

from typing import NamedTuple

import numpy as np

from beamlib.analysis.measurement.recording import FEWEST_SAMPLES, Recording
from beamlib.model import checks
from beamlib.model.checks import Array

JUMP = 1.6  # a tap raises the level by this factor over the blocks just before it
FAINT = 0.15  # and to at least this fraction of the loudest block


class Stretch(NamedTuple):
    """Samples ``start`` to ``stop``, and a sentence that says how they were chosen."""

    start: int
    stop: int
    note: str


def free_vibration(recording: Recording, tap: int | None) -> Stretch:
    """The ringing after this tap, or after the tap with the most ringing. With no tap, the whole recording."""
    signal = recording.values - recording.values.mean()
    period = _main_period(signal)
    block = int(max(period, min(recording.rate / 4, len(signal) / 25), 4))
    blocks = signal[: len(signal) // block * block].reshape(-1, block)
    level, sharpness = blocks.std(axis=1), np.abs(np.diff(blocks, axis=1)).max(axis=1)
    in_gap = np.count_nonzero(recording.missing[: blocks.size].reshape(-1, block), axis=1) > 0
    onsets = _onsets(level, sharpness, in_gap)
    spans = list(zip(onsets, [*(k - 1 for k in onsets[1:]), len(level)], strict=True))
    if tap is None:
        tap = 1 + int(np.argmax([level[first + 1 : last].sum() for first, last in spans]))
    elif checks.count("tap", tap, most=10**9) > len(spans):
        raise ValueError(f"tap = {tap}, but {len(spans)} can be told apart in this recording. Count from 1.")
    first, last = spans[int(tap) - 1]

    loudest = first * block + int(np.abs(signal[first * block : (first + 2) * block]).argmax())
    start = loudest + int(min(period / 2, 0.05 * recording.rate)) + 2  # by now the finger has left
    steady = len(spans) == 1 and first == 0 and level[-1] > level[0] / JUMP
    start, stop = 0 if steady else start, len(signal) if last == len(level) else last * block
    stuck = start + np.flatnonzero(recording.clipped[start:stop])
    after_clipping = len(stuck) > 0 and stop - stuck[-1] > max(5 * period, 0.2 * (stop - start))
    start = int(stuck[-1]) + 2 if after_clipping else start
    stop = min(stop, start + block * _blocks_above_noise(level[start // block : last]))
    if stop - start < FEWEST_SAMPLES:
        raise ValueError(f"Tap {tap} is followed by too few samples. Leave the beam to ring, and record for longer.")
    which = "Samples" if steady else f"Tap {tap} of {len(spans)},"
    times = f"from {start / recording.rate:.4g} s to {stop / recording.rate:.4g} s"
    return Stretch(start, stop, f"{which} {times}{', after the clipping ends' if after_clipping else ''}.")


def _main_period(signal: Array) -> float:
    """The period of the strongest vibration, in samples."""
    from scipy import fft

    size = fft.next_fast_len(len(signal), real=True)
    strength = np.abs(fft.rfft((signal - np.linspace(signal[0], signal[-1], len(signal))).astype(np.float32), size))
    strength *= np.sqrt(np.arange(len(strength), dtype=np.float32))  # so that slow drift does not win
    return size / (4 + int(strength[4:].argmax()))


def _onsets(level: Array, sharpness: Array, in_gap: np.ndarray) -> list[int]:
    """The blocks in which a tap lands. A recording that starts loud starts with one."""
    jumps = np.zeros(len(level), dtype=bool)
    for measure in (level, np.where(in_gap, 0, sharpness)):
        padded = np.concatenate([np.zeros(3), np.where(in_gap, np.inf, measure)])
        before = np.max([padded[i : i + len(level)] for i in range(3)], axis=0)
        jumps |= (measure > JUMP * before) & (measure > FAINT * measure.max())
    quiet_start = level[0] < 2 * np.quantile(level, 0.1) and level[0] < level.max() / 2
    jumps[0] &= not quiet_start
    found = np.flatnonzero(jumps)
    return [int(k) for k in found[np.diff(found, prepend=-9) > 1]] or [max(int(level.argmax()) - 1, 0)]


def _blocks_above_noise(level: Array) -> int:
    """Twice as many blocks as the ringing takes to sink to its last level: any more would add only noise."""
    if len(level) < 10:
        return len(level) + 2
    floor = max(np.median(level[-len(level) // 10 :]), 1e-6 * level.max())
    return 2 * int(np.argmax(level <= 1.2 * floor)) + 4 if level[0] > 2 * floor else len(level) + 2
