"""Every reference value: those computed apart from beamlib, and those in print."""

import pytest

import beamlib as bl
from tools.reference_cases import build, load, worst_error

CASES = load("frequencies") + load("published")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_frequencies(case):
    assert worst_error(case) <= case["rtol"]


@pytest.mark.parametrize("case", [case for case in CASES if "rigid" in case], ids=lambda case: case["name"])
def test_reference_rigid_body_modes(case):
    assert getattr(bl, case["call"])(build(case["beam"]), 1, **case["args"]).rigid == case["rigid"]
