"""An independent check: integrate the differential equations along the beam, and test the far end's conditions."""

from itertools import pairwise

import numpy as np
from scipy.integrate import quad, solve_ivp

import beamlib as bl

EB = "euler-bernoulli"
THEORIES = (EB, "rayleigh", "timoshenko")
ZERO_AT = {"clamped": [0, 1], "pinned": [0, 2], "sliding": [1, 3], "free": [2, 3]}  # of y, ψ, M and V
UNIT = bl.Material(E=1, rho=1, G=0.4)


def unit_beam(left, right, attachments=(), tension=0):
    return bl.Beam.uniform(1, bl.Section(A=1, I=1, kappa=0.85), UNIT, left, right, attachments, tension)


def determinant(beam, omega, theory, spin=0.0, speed=0.0, hub=0.0, plane="flap", kinks=()):
    """Zero at a natural frequency. ``spin`` is about the beam's axis and ``speed`` across it. No inner supports."""
    joints = np.cumsum([0] + [segment.length for segment in beam.segments])
    masses = [part for part in beam.attachments if isinstance(part, bl.Mass)]
    springs = [part for part in beam.attachments if isinstance(part, bl.Spring)]
    places = sorted({*joints, *kinks, *(part.at for part in beam.attachments)})
    flap, lag = speed**2 * (plane == "flap"), speed**2 * (plane == "lag")

    def rotary(Id, Ip):
        return omega**2 * Id - omega * spin * Ip + flap * (Ip - Id)

    def properties(x, i):
        segment = beam.segments[i]
        return segment.section_at(np.clip((x - joints[i]) / segment.length, 0, 1)), segment.material

    def pull(x, i):
        section, material = properties(x, i)
        return speed**2 * material.rho * section.A * (hub + x)

    def slopes(x, state, i):
        (y, psi, M, V), P = state[:8].reshape(4, 2), state[8]
        section, material = properties(x, i)
        shear = 1 / (section.kappa * material.G * section.A) if theory == "timoshenko" else 0
        slope = (psi + shear * V) / (1 + shear * P)  # V = κGA (y′ − ψ) + P y′
        rho_I = material.rho * section.I * (theory != EB)
        moment = P * slope - V - rotary(rho_I, 2 * rho_I) * psi
        force = -(omega**2 + lag) * material.rho * section.A * y
        return [*slope, *(M / (material.E * section.I)), *moment, *force, -pull(x, i)]

    def cross(x, state):
        y, psi, M, V = state[:8].reshape(4, 2)
        for part in (part for part in masses if part.at == x):
            M -= rotary(part.Id, part.Ip) * psi
            V -= (omega**2 + lag) * part.mass * y
            state[8] -= speed**2 * part.mass * (hub + x)
        for part in (part for part in springs if part.at == x):
            M += part.k_rot * psi
            V += part.k * y
        return state

    spans = [(a, b, np.searchsorted(joints, (a + b) / 2) - 1) for a, b in pairwise(places)]
    root_pull = sum(quad(pull, a, b, args=(i,))[0] for a, b, i in spans)
    root_pull += sum(speed**2 * part.mass * (hub + part.at) for part in masses)
    state = cross(0, np.append(np.delete(np.eye(4), ZERO_AT[beam.left], axis=1), beam.tension + root_pull))
    for a, b, i in spans:
        state = cross(b, solve_ivp(slopes, (a, b), state, "DOP853", args=(i,), rtol=1e-13, atol=1e-14).y[:, -1].copy())
    return np.linalg.det(state[:8].reshape(4, 2)[ZERO_AT[beam.right]])


def assert_roots(function, roots, within=1e-9):
    """Each is a root, and the signs between them leave no room for a single one that was skipped."""
    signs = np.sign([(function(root * (1 - within)), function(root * (1 + within))) for root in roots])
    assert (signs[:, 0] == -signs[:, 1]).all(), "not a root"
    assert (signs[1:, 0] == signs[:-1, 1]).all(), "a root was skipped"


def awkward_beam(left, right, tension=0.0):
    """A step, a taper, a massless stretch, two disks and a spring, at sizes that let shooting keep its digits."""
    stuff = bl.Material(E=1000, rho=10, G=400)
    segments = [
        bl.Segment(0.25, bl.Section.tube(0.3, 0.1), stuff),
        bl.Segment(0.5, lambda s: bl.Section.circle(0.35 - 0.15 * s**2), stuff),
        bl.Segment(0.25, bl.Section.circle(0.25), bl.Material(E=700, rho=0, G=300)),
    ]
    parts = [bl.Mass(0.4, 0.3, 0.004, 0.007), bl.Mass(1.0, 0.1, 0.003, 0.002), bl.Spring(0.6, k=20, k_rot=0.5)]
    return bl.Beam(segments, left, right, parts, tension)
