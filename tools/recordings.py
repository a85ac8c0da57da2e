"""Simulate the laboratory chapter's sample recordings: ``python -m tools.recordings [FOLDER]``.

No instrument made them. Each is a sum of a model's decaying modes, plus seeded noise.
"""

import io
import struct
import sys
import zipfile
from pathlib import Path

import numpy as np
from scipy.io import wavfile

import beamlib as bl
from beamlib.course import course_root
from beamlib.model.checks import Array

LABEL = "Simulated by tools/recordings.py, not measured"
STEEL = bl.Material(E=206e9, rho=7850)
CLAMP = 2e4  # N m/rad
DAMPING = np.array([0.004, 0.003, 0.005])
NOISE = 0.02  # m/s²
G = 9.81
HEADS = ["Time (s)", *(f"Acceleration {axis} (m/s^2)" for axis in "xyz"), "Absolute acceleration (m/s^2)"]


def bar(length: float) -> bl.Beam:
    """The true bar, a little off its nominal 40 × 5 mm, with a phone taped across it and a clamp that gives."""
    parts = (bl.Spring(0, k_rot=CLAMP), bl.Mass(length - 0.04, 0.2, Id=9e-5))
    return bl.Beam.uniform(length, bl.Section.rectangle(0.0401, 0.004984), STEEL, "pinned", "free", parts)


def acceleration(beam: bl.Beam, t: Array, taps: dict[float, float], contact: float = 0.008) -> Array:
    """What the sensor near the tip feels after blows at 0.6 of the length. ``taps`` maps times to impulses in N s."""
    found = bl.modes(beam, len(DAMPING))
    cycles = found.hz * contact
    softening = np.cos(np.pi * cycles) / (1 - 4 * cycles**2)  # the spectrum of a half-sine pulse
    gain = found.shape([0.6 * beam.length, 0.95 * beam.length]).prod(axis=1) * found.omega * softening
    total = np.zeros_like(t)
    for when, impulse in taps.items():
        phase = np.outer(np.maximum(t - when, 0), found.omega)
        total += impulse * (np.exp(-DAMPING * phase) * np.sin(np.sqrt(1 - DAMPING**2) * phase)) @ gain
    return total


def phone_table(seed: int, length: float, rate: float, seconds: float, taps: dict[float, float]) -> str:
    """A table as phyphox exports it, from a phone that lies face up and reads up to 4 g."""
    t = np.arange(round(rate * seconds)) / rate
    signal = acceleration(bar(length), t, taps)
    axes = np.outer(signal, [0.02, 0.005, 1]) + [0.19, 0.04, G]
    axes = np.clip(axes + NOISE * np.random.default_rng(seed).standard_normal(axes.shape), -4 * G, 4 * G)
    text = io.StringIO()
    columns = np.column_stack([t, axes, np.linalg.norm(axes, axis=1)])
    header = f"# {LABEL}\n" + ",".join(f'"{head}"' for head in HEADS)
    np.savetxt(text, columns, fmt=["%.5f"] + ["%.3f"] * 4, delimiter=",", header=header, comments="")
    return text.getvalue()


def zipped(table: str) -> bytes:
    """The table in a ZIP, laid out as phyphox does it."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in {"Raw Data.csv": table, "meta/device.csv": f'property,value\nmodel,"{LABEL}"\n'}.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def rule_sound(seed: int, rate: int = 8000) -> bytes:
    """A bare steel rule, 150 × 25 × 1 mm, as a WAV file whose comment holds the label."""
    rule = bl.Beam.uniform(0.15, bl.Section.rectangle(0.025, 0.001), STEEL, "clamped", "free")
    t = np.arange(3 * rate) / rate
    signal = acceleration(rule, t, {0.4: 1.0}, contact=0.001)
    signal = 0.5 * signal / np.abs(signal).max() + 0.001 * np.random.default_rng(seed).standard_normal(len(t))
    data = io.BytesIO()
    wavfile.write(data, rate, np.round(32767 * signal).astype("<i2"))
    comment = LABEL.encode("ascii").ljust(64, b"\0")
    body = data.getvalue()[8:] + b"LIST" + struct.pack("<I", 76) + b"INFOICMT" + struct.pack("<I", 64) + comment
    return b"RIFF" + struct.pack("<I", len(body)) + body


def write(folder: Path) -> None:
    """Write all the samples."""
    files = {
        "simulated-bar-800mm.zip": zipped(phone_table(1, 0.8, 401.3, 20, {1.5: 0.05, 13.0: 0.08})),
        "simulated-bar-400mm.zip": zipped(phone_table(2, 0.4, 401.3, 8, {1.0: 0.015})),
        "simulated-slow-phone.csv": phone_table(3, 0.8, 100, 15, {1.5: 0.05}).encode("utf-8"),
        "simulated-hard-tap.zip": zipped(phone_table(4, 0.8, 401.3, 10, {1.0: 0.6})),
        "simulated-rule.wav": rule_sound(5),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)


if __name__ == "__main__":
    write(Path(sys.argv[1]) if sys.argv[1:] else course_root() / "notebooks" / "recordings")
