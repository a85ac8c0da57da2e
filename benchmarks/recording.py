"""Ten million samples, from file to damping ratios: ``python -m benchmarks.recording [SAMPLES]``.

The baseline is the least that any analysis must do: NumPy's or SciPy's reader on a clean file, and one transform.
Times are the processor's, so that neither the disk nor other programs count.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.io import wavfile

import beamlib as bl
from benchmarks.timing import Ratio

RATE = 48_000
HZ, DAMPING = np.array([5.03, 34.2, 97.1]), np.array([4e-4, 1e-4, 1e-4])  # light, so that all of the record is used


def run(samples: int = 10_000_000) -> list[Ratio]:
    """Time a WAV file and a two-column CSV file, and check that each gives the true frequencies and damping."""
    t = np.arange(samples) / RATE
    signal = 0.001 * np.random.default_rng(0).standard_normal(samples)
    for omega, zeta in zip(bl.from_hz(HZ), DAMPING, strict=True):
        signal += 0.3 * np.exp(-zeta * omega * t) * np.sin(omega * t)
    bl.spectrum(bl.read_recording((t[:RATE], signal[:RATE])))  # so that importing SciPy is not timed
    with tempfile.TemporaryDirectory() as folder:
        sound, text = Path(folder, "tap.wav"), Path(folder, "tap.csv")
        wavfile.write(sound, RATE, np.round(32767 * signal).astype(np.int16))
        with text.open("w", encoding="utf-8") as file:
            file.write("Time (s),Signal (V)\n")
            for part in np.array_split(np.column_stack([t, signal]), 100):
                file.write("%.8f,%.5f\n" * len(part) % tuple(part.ravel().tolist()))
        plainly: dict[Path, Callable[[], np.ndarray]] = {
            sound: lambda: wavfile.read(sound)[1],
            text: lambda: np.loadtxt(text, delimiter=",", skiprows=1, encoding="utf-8")[:, 1],
        }
        return [_time(path, read, samples) for path, read in plainly.items()]


def _time(path: Path, read_plainly: Callable[[], np.ndarray], samples: int) -> Ratio:
    start = time.process_time()
    np.fft.rfft(read_plainly())
    middle = time.process_time()
    found = bl.ring_down(bl.read_recording(path), len(HZ))
    end = time.process_time()
    np.testing.assert_allclose(found.hz, HZ, rtol=1e-5)
    np.testing.assert_allclose(found.damping, DAMPING, rtol=0.01)
    job = f"{samples:,} samples from {path.suffix[1:].upper()} / a bare read and FFT"
    return Ratio(
        job, (end - middle) / (middle - start), 10, True, f"{end - middle:.1f} s against {middle - start:.1f} s"
    )


if __name__ == "__main__":
    print(*run(*map(int, sys.argv[1:])), sep="\n")
