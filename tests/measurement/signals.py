"""Signals whose truth is known, and each instrument's way of saving them."""

import io
import zipfile

import numpy as np

HZ, ZETA, SIZE = np.array([5.03, 34.2, 97.1]), np.array([0.006, 0.003, 0.005]), np.array([1.0, 3.0, 2.0])


def ringing(t, start=1.0, hz=HZ, zeta=ZETA, size=SIZE):
    """Silence until ``start``, and then free decay."""
    phase = np.outer(np.maximum(t - start, 0), 2 * np.pi * np.asarray(hz))
    zeta = np.asarray(zeta)
    return (np.exp(-zeta * phase) * np.sin(np.sqrt(1 - zeta**2) * phase)) @ np.asarray(size, dtype=float)


def noise(t, level=0.02, seed=0):
    return level * np.random.default_rng(seed).standard_normal(len(t))


T = np.arange(2400) / 400
X, Y, Z = noise(T, seed=1).round(4), noise(T, seed=2).round(4), (9.81 + ringing(T) + noise(T)).round(4)


def table(head, row, time=T):
    """A header and one formatted row for each sample."""
    samples = enumerate(zip(time, X, Y, Z, strict=True))
    return head + "".join(row.format(i=i, t=t, x=x, y=y, z=z, a=abs(z)) + "\n" for i, (t, x, y, z) in samples)


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


def phyphox(name="Acceleration {}"):
    heads = ["Time (s)", *(name.format(a) + " (m/s^2)" for a in "xyz"), "Absolute acceleration (m/s^2)"]
    return table(",".join(f'"{h}"' for h in heads) + "\n", "{t:.9E},{x:.9E},{y:.9E},{z:.9E},{a:.9E}")


def commas(text, separator=";"):
    return text.replace(",", separator).replace(".", ",")


def clock(start, mark):
    """Times of day, rounded to the millisecond."""
    ms = np.round((start + T) * 1000).astype(int) % 86_400_000
    return [f"{m // 3_600_000:02}:{m // 60_000 % 60:02}:{m // 1000 % 60:02}{mark}{m % 1000:03}" for m in ms]


def tektronix_beside():
    side = ["Record Length,2.400000e+03,", "Sample Interval,2.500000e-03,", "Trigger Point,1.2e+03,", ",,", ",,"]
    side += ["Source,CH1,", "Vertical Units,V,", "Vertical Scale,2.0e-01,", "Firmware Version,FV:v22.11,"]
    rows = table("", "{t:17.12f},{z:10.5f},", T - 3).splitlines()
    return "".join(f"{side[i] if i < len(side) else ',,'},{row}\n" for i, row in enumerate(rows))


NANOSECONDS = [1_700_000_000_123_456_789 + 2_500_000 * i for i in range(len(T))]
LOGGER = table(
    "time,seconds_elapsed,z,y,x\n", "{t[0]},{t[1]},{z},{y},{x}", list(zip(NANOSECONDS, T + 0.07, strict=True))
)
TOOLBOX = "time,gFx,gFy,gFz,gFTotal\n", "{t},{x},{y},{z},{a}"
PREAMBLE = (
    "Model,DPO2024\nFirmware Version,1.25\n\nPoint Format,Y\nSample Interval,0.0025\nRecord Length,2400\nLabel,\n"
)

# name: (content, the channel that holds Z)
LAYOUTS = {
    "phyphox.csv": (phyphox(), "Acceleration z"),
    "phyphox-tab.csv": (phyphox().replace(",", "\t"), "Acceleration z"),
    "phyphox-tab-comma.csv": (commas(phyphox(), "\t"), "Acceleration z"),
    "phyphox-semicolon-comma.csv": (commas(phyphox()), "Acceleration z"),
    "phyphox-linear.csv": (phyphox("Linear Acceleration {}"), "Linear Acceleration z"),
    "phyphox-short.csv": (phyphox("{}").replace('"z', '"Z'), "Z"),
    "phyphox.zip": (zipped({"meta/time.csv": "event\nSTART", "Raw Data.csv": phyphox()}), "Acceleration z"),
    "phyphox-mac.zip": (zipped({"a/Raw Data.csv": phyphox(), "__MACOSX/a/._Raw Data.csv": "?"}), "Acceleration z"),
    "logger.csv": (LOGGER, "z"),
    "logger.zip": (
        zipped({"Gravity.csv": "?", "AccelerometerUncalibrated.csv": "?", "Accelerometer.csv": LOGGER}),
        "z",
    ),
    "logger-epoch.csv": (table("time,z,y,x\n", "{t},{z},{y},{x}", NANOSECONDS), "z"),
    "toolbox.csv": (table(*TOOLBOX), "gFz"),
    "toolbox-minus.csv": (commas(table(*TOOLBOX)).replace("-", "−"), "gFz"),
    "toolbox-clock.csv": (commas(table(*TOOLBOX, clock(86_398, ":"))), "gFz"),
    "toolbox-dates.csv": (table(*TOOLBOX, ["2024-03-01 " + c for c in clock(50_000, ".")]), "gFz"),
    "rigol.csv": (table("X,CH1,Start,Increment,\nSequence,Volt,-3.0e+00,2.500000e-03\n", "{i},{z:.5e},"), "CH1"),
    "rigol-two.csv": (table("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3,2.5e-03\n", "{i},{x},{z},"), "CH2"),
    "tektronix-beside.csv": (tektronix_beside(), "CH1"),
    "tektronix-preamble.csv": (table(PREAMBLE + "TIME,CH1\n", "{t:.5e},{z}", T - 3), "CH1"),
    "picoscope.csv": (table("Time,Channel A\n(ms),(V)\n\n", "{t:.8f},{z:.8f}", 1000 * T - 500), "Channel A"),
    "plain.txt": (table("", "{t:.4f}  {z:.4f}"), "column 2"),
    "plain.csv": (table("t,a\n", "{t},{z}"), "a"),
    "spaces.txt": (table("# time (ms)  lift (mm)\n", "{t:.1f} {z:.4f}", 1000 * T), "lift"),
}
