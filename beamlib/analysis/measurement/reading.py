"""``read_recording``: open a file as a phone, an oscilloscope or a sound recorder saved it."""

import io
import os
import re
import struct
import warnings
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from numpy.typing import ArrayLike

from beamlib.analysis.measurement.columns import Channel, Samples, candidates, liveliest, read_text
from beamlib.analysis.measurement.recording import Recording, check_length, tidy, warn
from beamlib.model import checks

MOST_BYTES = 1_000_000_000  # of a file, and of the file inside a ZIP
FAVOURITES = ("raw data", "accelerometer", "linear acceleration", "linear accelerometer", "totalacceleration")
EXCEL = (
    "It is a spreadsheet. Export the recording as CSV instead (in phyphox: Export Data, then CSV), or save it as CSV."
)
COMPRESSED = (
    "It is compressed sound or video. Record in WAV, or convert it: open it in Audacity and export it as WAV, "
    "or run: ffmpeg -i FILE tap.wav"
)


def read_recording(
    source: str | os.PathLike[str] | tuple[ArrayLike, ArrayLike],
    channel: str | int | None = None,
    *,
    rate: float | None = None,
) -> Recording:
    """Read one channel of a recording, and warn if it is clipped or has gaps.

    It reads CSV and ZIP exports of phyphox, Sensor Logger and Physics Toolbox; CSV files of Rigol, Tektronix and
    PicoScope oscilloscopes; any text table with a column of times; and WAV files. Uneven samples are interpolated
    to even ones. The limits are 20 million samples and 1 GB.

    Args:
        source: The path of the file, or a pair of arrays: the times in s, and the values.
        channel: A name, one word of it such as "z", or a number from 1. The default is the channel that varies
            most, leaving aside totals and absolute values.
        rate: Samples per second, for a file with no times. It replaces any times that the file has.

    Returns:
        A recording with ``t`` in s, ``values``, ``rate``, ``channel``, ``unit`` and ``warnings``.

    Example:
        >>> import beamlib as bl
        >>> import numpy as np
        >>> t = np.arange(2000) / 400
        >>> bl.read_recording((t, np.exp(-t) * np.sin(40 * t)))
        Recording
        channel  samples  rate (1/s)  length (s)
         signal    2,000       400.0       5.000
    """
    rate = None if rate is None else checks.positive("rate", rate, "samples a second")
    if isinstance(source, tuple) and len(source) == 2:
        recording = _from_arrays(source[0], source[1], channel, rate)
    elif isinstance(source, str | os.PathLike):
        path, notes = Path(source).expanduser(), list[str]()
        try:
            time, values, chosen = _read_file(path, channel, rate, notes)
            recording = tidy(time, values, path.name, chosen.name, chosen.unit, notes)
        except ValueError as error:
            raise ValueError(f"Cannot read {path.name or str(path)!r}. {error}") from None
    else:
        raise TypeError(f'source = {source!r:.60} must be a path, such as "tap.csv", or a pair (times, values).')
    warn(recording.warnings)
    return recording


def _from_arrays(times: ArrayLike, signal: ArrayLike, channel: str | int | None, rate: float | None) -> Recording:
    time, values = checks.numbers("The times", times, "s"), checks.numbers("The values", signal)
    if len(time) != len(values):
        raise ValueError(f"There are {len(time):,} times and {len(values):,} values. Give one time for each value.")
    return tidy(rate or time, values, "", candidates([Channel(0, "signal")], channel)[0].name, "", [])


def _read_file(path: Path, channel: str | int | None, rate: float | None, notes: list[str]) -> Samples:
    if path.is_dir():  # some browsers unpack a ZIP as it arrives
        path = path / _choose_file([file.name for file in path.iterdir() if file.is_file()], notes)
    if not path.is_file():
        raise ValueError(f"There is no such file in {path.resolve().parent}. Put it there, or give its whole path.")
    _check_size(path.stat().st_size)
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ValueError(f"{error.strerror}. Close it in any other program, and check that you may read it.") from None
    if data.startswith(b"PK"):
        data = _unzip(data, notes)
    if not data:
        raise ValueError("It is empty. Export the recording again.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(EXCEL)
    if data[4:8] == b"ftyp" or data.startswith((b"ID3", b"OggS", b"fLaC", b"caff", b"#!AMR", b"\xff\xfb", b"\xff\xf1")):
        raise ValueError(COMPRESSED)
    return (_read_wav if data[8:12] == b"WAVE" else read_text)(data, channel, rate, notes)


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise ValueError(
            f"Its {size / 1e6:,.0f} MB are past the limit of {MOST_BYTES / 1e6:,.0f} MB. Save a shorter part."
        )


def _unzip(data: bytes, notes: list[str]) -> bytes:
    """The recording inside a ZIP, read into memory: nothing is written to disk."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
                raise ValueError(EXCEL)
            member = archive.getinfo(_choose_file(archive.namelist(), notes))
            _check_size(member.file_size)
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError  # other methods unpack with no bound on the size
            with archive.open(member) as file:
                return file.read(member.file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise ValueError("The ZIP is damaged, or was cut short. Export or copy it again.") from None
    except RuntimeError:
        raise ValueError("The ZIP has a password or an unusual packing. Unpack it, and read the CSV inside.") from None


def _choose_file(names: list[str], notes: list[str]) -> str:
    """The accelerometer's file in an export, or the only recording there."""
    aside = re.compile(r"(^|/)(meta/|__MACOSX/|\.|metadata\.csv|annotation\.csv|readme)", re.I)
    found = sorted(n for n in names if n.lower().endswith((".csv", ".tsv", ".txt", ".wav")) and not aside.search(n))
    for favourite in FAVOURITES:
        if matches := [name for name in found if PurePosixPath(name).stem.casefold() == favourite]:
            notes += [f"Of the files inside, {matches[0]!r} was read."] * (len(found) > 1)
            found = matches
            break
    if len(found) != 1:
        listing = ", ".join(map(repr, found[:8])) or "no CSV or WAV file"
        raise ValueError(f"It holds {listing}. Unpack it if it is a ZIP, and give the path of one recording.")
    return found[0]


def _read_wav(data: bytes, wanted: str | int | None, rate: float | None, notes: list[str]) -> Samples:
    from scipy.io import wavfile

    try:
        with warnings.catch_warnings(action="ignore", category=wavfile.WavFileWarning):  # about tags that it skips
            file_rate, sound = wavfile.read(io.BytesIO(_whole_frames(data)))
    except (ValueError, TypeError, struct.error, ZeroDivisionError, UnboundLocalError):
        raise ValueError("The WAV file is damaged or compressed. Export it again as 16-bit PCM WAV.") from None
    check_length(len(sound))
    sound = sound[:, None] if sound.ndim == 1 else sound
    names = {1: ["sound"], 2: ["left", "right"]}.get(sound.shape[1], [f"track {i + 1}" for i in range(sound.shape[1])])
    channels = [Channel(i, name, "full scale") for i, name in enumerate(names)]
    offered = candidates(channels, wanted)
    columns = sound[:, [c.column for c in offered]]
    channel, values = liveliest(offered, columns, channels, notes if wanted is None else [])
    if sound.dtype.kind in "iu":
        values = values / 2.0 ** (8 * sound.dtype.itemsize - 1) - (sound.dtype.kind == "u")
    return Samples(rate or checks.positive("Its rate", file_rate), values, channel)


def _whole_frames(data: bytes) -> bytes:
    """A recorder that stops abruptly leaves part of a sample at the end, or the wrong sizes in the header."""
    form, sound = data.find(b"fmt "), data.find(b"data", 36) + 8
    if not data.startswith(b"RIFF") or form < 0 or sound < 8:
        return data
    (frame,), (size,) = struct.unpack_from("<H", data, form + 20), struct.unpack_from("<I", data, sound - 4)
    if 0 < size <= len(data) - sound:
        return data
    size = (len(data) - sound) // frame * frame
    head = b"RIFF" + struct.pack("<I", sound + size - 8) + data[8 : sound - 4] + struct.pack("<I", size)
    return head + data[sound : sound + size]
