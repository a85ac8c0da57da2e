"""Runs the cases in tests/reference through the library, for the tests and for the book's validation page."""

import json
from pathlib import Path
from typing import Any

import numpy as np

import beamlib as bl
from beamlib.model.checks import Array

Case = dict[str, Any]

FOLDER = Path(__file__).resolve().parents[1] / "tests" / "reference"
ATTACHMENTS: dict[str, Any] = {"mass": bl.Mass, "spring": bl.Spring, "support": bl.Support}


def load(name: str) -> list[Case]:
    """The cases in "published" or in "frequencies"."""
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def build(spec: Case) -> bl.Beam:
    """The beam that a case describes."""
    segments = []
    for piece in spec["segments"]:
        section = bl.Section(piece["A"], piece["I"], piece.get("J"), kappa=piece.get("kappa"))
        segments.append(bl.Segment(piece["length"], section, bl.Material(piece["E"], piece["rho"], piece.get("G"))))
    attachments = [ATTACHMENTS[sizes.pop("type")](**sizes) for sizes in map(dict, spec["attachments"])]
    return bl.Beam(segments, spec["left"], spec["right"], attachments, spec.get("tension", 0))


def solve(case: Case) -> Array:
    """The library's frequencies for a case, in rad/s."""
    call, beam, n, options = getattr(bl, case["call"]), build(case["beam"]), len(case["omega"]), dict(case["args"])
    if case["call"] in ("rayleigh", "dunkerley"):
        return np.array([call(beam).omega])
    if case["call"] == "campbell":
        speed, whirl = options.pop("speed"), options.pop("whirl")
        return getattr(call(beam, [speed], n, **options), whirl)[0]
    return call(beam, n, **options).omega


def worst_error(case: Case) -> float:
    """The largest relative difference between the library's frequencies and the case's."""
    return float(max(abs(ours / theirs - 1) for ours, theirs in zip(solve(case), case["omega"], strict=True)))
