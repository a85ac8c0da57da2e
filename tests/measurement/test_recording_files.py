"""Every layout, however it was saved, gives the samples that went in, or a message that names the cause."""

import io
import struct
import wave
import zipfile

import numpy as np
import pytest
from scipy.io import wavfile

import beamlib as bl
from beamlib.analysis.measurement import reading, recording, text_file
from tests.measurement.signals import HZ, LAYOUTS, TOOLBOX, T, X, Z, clock, commas, phyphox, ringing, table, zipped

pytestmark = pytest.mark.filterwarnings("error")
PLAIN = table("Time (s),Lift (mm)\n", "{t:.4f},{z:.4f}")
LINES = PLAIN.splitlines(keepends=True)


@pytest.fixture
def read(tmp_path):
    def save_and_read(content, *args, name="tap.csv", **options):
        (tmp_path / name).write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        return bl.read_recording(tmp_path / name, *args, **options)

    return save_and_read


def assert_is_z(found, size=None):
    np.testing.assert_allclose(found.values, Z[:size], atol=1e-9)
    assert found.rate == pytest.approx(400, rel=1e-6)


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout(read, name):
    content, channel = LAYOUTS[name]
    found = read(content, name=name)
    assert_is_z(found)
    assert found.channel == channel


SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows": lambda text: ("Essai à 20 °C\n" + text.replace("−", "-")).replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r"),
    "titles": lambda text: "Tap test, group 4\n\n2024\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n\n", 30) + "\n\n",
    "no last line end": lambda text: text.rstrip("\n"),
    "footer": lambda text: text + "End of recording\n",
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", ["phyphox-semicolon-comma.csv", "toolbox-minus.csv", "rigol.csv", "picoscope.csv"])
def test_ways_of_saving(read, name, saving):
    assert_is_z(read(SAVINGS[saving](LAYOUTS[name][0])))


@pytest.mark.parametrize("cut", [2, 4, 9, 11])
def test_a_last_row_cut_short_is_left_out(read, cut):
    assert_is_z(read(PLAIN[:-cut]), -1)


@pytest.mark.parametrize("head", ["Time (ms)", "time [ms]", "time_ms", "t / ms", "Zeit in ms", "TIME (MS)"])
def test_units_of_time(read, head):
    assert_is_z(read(table(head + ",a\n", "{t:.1f},{z}", 1000 * T)))


@pytest.mark.parametrize(
    ("name", "cell", "wrapped"),
    [
        ("picoscope.csv", "(ms)", '"(ms)\n"'),
        ("picoscope.csv", "(ms)", '"(ms)\r\nfrom the trigger"'),
        ("picoscope.csv", "(V)", '"(V)\n\nprobe 1"'),
        ("picoscope.csv", "Time,Channel A\n(ms),(V)", '"Time\n(ms)","Channel A\n(V)"'),
        ("rigol.csv", "Sequence", '"Sequence\nnumber"'),
        ("rigol.csv", "Volt", '"Volt\nprobe 1"'),
        ("rigol-two.csv", "Volt", '"\nVolt"'),
        ("rigol.csv", "X,", '12" rule\nX,'),  # a quotation mark that opens no cell
    ],
)
def test_a_line_break_inside_a_heading(read, name, cell, wrapped):
    assert_is_z(read(LAYOUTS[name][0].replace(cell, wrapped, 1)))


@pytest.mark.parametrize(
    ("name", "cell", "broken", "cause"),
    [
        ("picoscope.csv", "(ms)", "(ms)\n", "headings are broken"),
        ("picoscope.csv", "(ms)", "(m\ns)", "headings are broken"),
        ("picoscope.csv", "(ms)", "(ms)\nsecond line", "headings are broken"),
        ("rigol.csv", "Volt", "Volt\n", "Increment"),
        ("rigol.csv", "2.500000e-03", "2.\n500000e-03", "Increment"),
        ("rigol.csv", "2.500000e-03", "auto", "Increment, 'auto'"),
    ],
)
def test_headings_that_leave_the_rate_in_doubt_are_refused(read, name, cell, broken, cause):
    with pytest.raises(ValueError, match=cause):
        read(LAYOUTS[name][0].replace(cell, broken, 1))


def test_microseconds_with_separators_of_thousands(read):
    assert_is_z(read(table("Time (µs),a\n", '"{t:,.0f}",{z}', 1e6 * T)))


def test_quoted_decimal_commas(read):
    assert_is_z(read(commas(table("Time (s)|a\n", '"{t}"|"{z}"')).replace("|", ",")))


def test_rows_twice_or_newest_first(read):
    assert_is_z(read("".join(LINES[:500] + LINES[499:])))
    assert_is_z(read("".join(LINES[:1] + LINES[:0:-1])))


def test_a_clock_that_shows_whole_seconds(read):
    assert_is_z(read(table(*TOOLBOX, [c[:8] for c in clock(50_000.3, ":")])))


def test_a_file_of_several_blocks(read, monkeypatch):
    monkeypatch.setattr(text_file, "BLOCK", 9000)
    assert_is_z(read("".join([*LINES[:1500], LINES[0], ",\n", *LINES[1500:]])))
    with pytest.raises(ValueError, match="Line 1,501 .*oops"):
        read("".join([*LINES[:1500], "3.7,oops\n", *LINES[1500:]]))


@pytest.mark.parametrize("channel", ["x", "X", "acceleration x", "Acceleration x (m/s^2)", 1])
def test_choosing_a_channel(read, channel):
    found = read(phyphox(), channel)
    np.testing.assert_allclose(found.values, X)
    assert found.unit == "m/s^2"


def test_the_default_channel_is_stated(read):
    assert "varies most" in repr(read(phyphox()))
    assert read(LAYOUTS["toolbox.csv"][0], "x").channel == "gFx"


def test_one_column_and_a_rate(read):
    assert_is_z(read(table("lift\n", "{z}"), rate=400))


def test_an_unpacked_export(tmp_path):
    zipfile.ZipFile(io.BytesIO(LAYOUTS["phyphox.zip"][0])).extractall(tmp_path)
    assert_is_z(bl.read_recording(tmp_path))


def test_picoscope_marks_clipping_with_infinity(read):
    rows = [f"{1000 * t:.1f},{'∞' if a > 4 else '-∞' if a < -4 else a}\n" for t, a in zip(T, ringing(T), strict=True)]
    with pytest.warns(UserWarning, match="clipping"):
        found = read("Time,Channel A\n(ms),(V)\n\n" + "".join(rows))
    assert (found.clipped == (np.abs(ringing(T)) > 4)).all()
    assert np.isfinite(found.values).all()


def pcm(width, *tracks):
    """A WAV file from the standard library's writer."""
    whole = np.round(np.column_stack(tracks) * 2 ** (8 * width - 1)).astype("<i4") + (128 if width == 1 else 0)
    data = io.BytesIO()
    with wave.open(data, "wb") as file:
        file.setparams((len(tracks), width, 400, 0, "NONE", ""))
        file.writeframes(whole.reshape(-1, 1).view(np.uint8)[:, :width].tobytes())
    return data.getvalue()


SOUND = ringing(T) / 7


@pytest.mark.parametrize("width", [1, 2, 3, 4])
def test_wav_of_whole_numbers(read, width):
    found = read(pcm(width, X / 10, SOUND))
    np.testing.assert_allclose(found.values, SOUND, atol=2.0 ** (-8 * width))
    assert (found.channel, found.rate) == ("right", 400)
    assert read(pcm(width, SOUND / 2, SOUND), "left").values.max() == pytest.approx(SOUND.max() / 2, abs=0.01)


def test_wav_of_floats(read):
    data = io.BytesIO()
    wavfile.write(data, 400, SOUND.astype(np.float32))
    np.testing.assert_allclose(bl.spectrum(read(data.getvalue())).hz, HZ, rtol=1e-4)


def test_wav_from_a_recorder_that_stopped_abruptly(read):
    data = pcm(3, SOUND, SOUND)
    assert len(read(data[:-4]).values) == len(T) - 1
    assert len(read(data[:4] + bytes(4) + data[8:40] + bytes(4) + data[44:]).values) == len(T)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "spreadsheet.*CSV"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "spreadsheet.*CSV"),
        (b"\0\0\0\x1cftypM4A " + bytes(600), "compressed sound.*WAV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"RIFF\0\0\0\0WAVEfmt ", "WAV file is damaged"),
        (b"", "empty"),
        ("Time,a\n", "no table"),
        (LAYOUTS["phyphox.zip"][0][:5000], "damaged"),
        (zipped({"a.csv": PLAIN, "b.csv": PLAIN}), "'a.csv', 'b.csv'"),
        (PLAIN.replace(".", ","), "both decimals and columns"),
        ("".join([*LINES[:900], "2.2475,9,81\n", *LINES[901:]]), "Line 901"),
        ("".join([LINES[0], "0.0000,#DIV/0!\n", *LINES[2:]]), "Line 2 "),
        (PLAIN + PLAIN, "backwards.*joined"),
        (PLAIN.replace("(s)", "(days)"), "'days'"),
        (table("time,a\n", "{i},{z}"), "whole numbers.*rate="),
        (table("", "{z}"), "one column.*rate="),
        (PLAIN + "9000,1\n", "mostly gaps"),
        (table("", "{t}" + ",1" * 70), "limit of 64 columns"),
    ],
    ids=lambda value: value if len(value) < 30 and isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(read, content, cause):
    with pytest.raises(ValueError, match=f"'tap.csv'.*{cause}"):
        read(content)


def test_bad_arguments(read, tmp_path):
    for channel in ("q", "acceleration", 0, 9):
        with pytest.raises(ValueError, match="3 'Acceleration z'"):
            read(phyphox(), channel)
    with pytest.raises(ValueError, match="no such file"):
        bl.read_recording(tmp_path / "absent.csv")
    with pytest.raises(TypeError, match="must be a path"):
        bl.read_recording(Z)
    with pytest.raises(ValueError, match="one time for each value"):
        bl.read_recording((T[1:], Z))


def test_a_zip_is_refused_on_the_size_that_it_declares(read):
    data = bytearray(zipped({"Raw Data.csv": PLAIN}))
    struct.pack_into("<I", data, data.rfind(b"PK\x01\x02") + 24, 3_000_000_000)
    with pytest.raises(ValueError, match="3,000 MB are past the limit"):
        read(bytes(data))


@pytest.mark.parametrize(("module", "limit"), [(reading, "MOST_BYTES"), (recording, "MOST_SAMPLES")])
def test_limits(read, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1000)
    for content in (PLAIN, pcm(2, SOUND)):
        with pytest.raises(ValueError, match="past the limit"):
            read(content)
