"""The project that chapter 15 sets can be done, and is not done by the first things that one would try."""

import numpy as np
import pytest

import beamlib as bl

RUNNING = bl.from_rpm([2200, 2800])
DISKS = [bl.Mass(0.12, 10, 0.03, 0.05), bl.Mass(0.45, 30, 0.25, 0.48), bl.Mass(1.0, 20, 0.16, 0.30)]


def unmet(diameters, b):
    """The requirements that a design misses."""
    steps = [
        bl.Segment(length, bl.Section.circle(d / 1000), bl.STEEL)
        for length, d in zip([0.25, 0.45, 0.3], diameters, strict=True)
    ]
    missed = {"mass"} if sum(step.material.rho * step.section.A * step.length for step in steps) > 18 else set()
    e, speeds = 6.3e-3 / RUNNING[1], np.linspace(*RUNNING, 7)
    for k in (50e6, 100e6, 200e6):
        mill = bl.Beam(steps, "free", "free", [*DISKS, bl.Spring(0, k), bl.Spring(b, k)])
        found = bl.margins(mill, RUNNING, [1, 2, 4], theory="timoshenko")
        missed |= {r.motion for r in found.bending + found.torsion if not r.passed}
        for angle in (0, np.pi):
            faults = [(0.45, 30 * e, 0), (1.0, 20 * e, angle)]
            run = bl.unbalance_response(mill, faults, speeds, damping=0.02, theory="timoshenko")
            if run.amplitude([disk.at for disk in DISKS]).max() > 30e-6:
                missed.add("orbit")
    return missed


@pytest.mark.parametrize(("diameters", "b"), [((40, 60, 45), 0.82), ((45, 60, 50), 0.8), ((50, 55, 50), 0.82)])
def test_it_can_be_done_in_more_than_one_way(diameters, b):
    assert unmet(diameters, b) == set()


@pytest.mark.parametrize("d", range(40, 81, 5))
def test_no_plain_shaft_will_do(d):
    assert all(unmet((d, d, d), b) for b in (0.72, 0.8, 0.85))


def test_the_bearing_must_be_placed_with_care():
    assert "bending" in unmet((40, 60, 45), 0.72)
    assert unmet((40, 60, 45), 0.78) == {"orbit"}
