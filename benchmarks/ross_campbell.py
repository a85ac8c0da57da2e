"""Times ROSS's Campbell diagram. It runs in ROSS's own environment: a JSON job comes in, and JSON goes out."""

import json
import sys
import time
from typing import Any

import numpy as np
import ross


def campbell(job: dict[str, Any], speeds: list[float]) -> Any:
    """Build the rotor as Euler-Bernoulli elements on near-rigid bearings, and sweep the speeds."""
    nodes, first = np.array(job["nodes"]), job["beam"]["segments"][0]
    steel = ross.Material("steel", rho=first["rho"], E=first["E"], G_s=first["G"])
    plain = {"material": steel, "shear_effects": False, "rotary_inertia": False, "gyroscopic": False}
    diameters = np.sqrt(4 * np.array(job["rhoA"]) / first["rho"] / np.pi)
    shaft = [ross.ShaftElement(h, 0, d, **plain) for h, d in zip(np.diff(nodes), diameters, strict=True)]
    disks = [
        ross.DiskElement(int(np.abs(nodes - disk["at"]).argmin()), disk["mass"], disk["Id"], disk["Ip"])
        for disk in job["beam"]["attachments"]
    ]
    bearings = [ross.BearingElement(n, kxx=1e14, cxx=0) for n in (0, len(shaft))]
    return ross.Rotor(shaft, disks, bearings).run_campbell(np.array(speeds), frequencies=2 * job["n"])


if __name__ == "__main__":
    job = json.load(sys.stdin)
    campbell(job, job["speeds"][:2])  # so that compiling is not timed
    start = time.perf_counter()
    result = campbell(job, job["speeds"])
    print(json.dumps({"seconds": time.perf_counter() - start, "last": result.wd[-1].tolist()}))
