"""The paper's blade, and a second way to solve any blade: cubic elements, stepped by the trapezium rule."""

import numpy as np
from scipy.integrate import quad

import beamlib as bl

SPEED = 50 * np.pi
SECTION, ALUMINIUM = bl.Section(A=1e-4, I=1.2e-10), bl.Material(E=70e9, rho=2700)
PAPER = bl.Beam.uniform(1.0, SECTION, ALUMINIUM, "clamped", "free", [bl.Mass(1.0, 0.1)])
HALF_SECOND = np.linspace(0, 0.5, 2001)


def cubics(s, h):
    """Hermite's shapes, their slopes and their curvatures."""
    return (
        np.array([1 - 3 * s**2 + 2 * s**3, h * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, h * s**2 * (s - 1)]),
        np.array([6 * s * (s - 1) / h, 1 - 4 * s + 3 * s**2, 6 * s * (1 - s) / h, 3 * s**2 - 2 * s]),
        np.array([(12 * s - 6) / h, 6 * s - 4, (6 - 12 * s) / h, 6 * s - 2]) / h,
    )


def properties(beam, x):
    """EI, ρA and ρI at x."""
    for segment in beam.segments:
        if x <= segment.length or segment is beam.segments[-1]:
            section, material = segment.section_at(x / segment.length), segment.material
            return material.E * section.I, material.rho * section.A, material.rho * section.I
        x -= segment.length


def assemble(beam, nodes, speed, radius):
    """M, K, the stiffness per unit outward pull, and the load per unit sideways pull."""
    size = 2 * len(nodes)
    mass, rotary, K, G = np.zeros((4, size, size))
    load, held = np.zeros(size), [0, 1]
    lumps = [a for a in beam.attachments if isinstance(a, bl.Mass)]
    joints = np.cumsum([segment.length for segment in beam.segments])[:-1]

    def outboard(x, weight):
        own = quad(lambda s: properties(beam, s)[1] * weight(s), x, beam.length, points=joints[joints > x])[0]
        return own + sum(a.mass * weight(a.at) for a in lumps if a.at > x)

    for e, h in enumerate(np.diff(nodes)):
        here = slice(2 * e, 2 * e + 4)
        for point, weight in zip(*np.polynomial.legendre.leggauss(5), strict=True):
            x, dx = nodes[e] + h * (point + 1) / 2, h * weight / 2
            (N, dN, ddN), (EI, rho_A, rho_I) = cubics((point + 1) / 2, h), properties(beam, x)
            P = beam.tension + speed**2 * outboard(x, lambda s: radius + s)
            mass[here, here] += rho_A * np.outer(N, N) * dx
            rotary[here, here] += rho_I * np.outer(dN, dN) * dx
            K[here, here] += (EI * np.outer(ddN, ddN) + P * np.outer(dN, dN)) * dx
            G[here, here] += outboard(x, lambda s: 1) * np.outer(dN, dN) * dx
            load[here] += rho_A * N * dx
    for a in beam.attachments:
        i = 2 * int(np.argmin(np.abs(nodes - a.at)))
        if isinstance(a, bl.Mass):
            mass[i, i] += a.mass
            rotary[i + 1, i + 1] += a.Id
            load[i] += a.mass
        elif isinstance(a, bl.Spring):
            K[[i, i + 1], [i, i + 1]] += a.k, a.k_rot
        else:
            held.append(i)
    free = np.delete(np.arange(size), held)
    return *(matrix[np.ix_(free, free)] for matrix in (mass + rotary, K - speed**2 * mass, G)), load[free]


def tip_history(beam, nodes, t, speed, orbit, radius=0.0, gravity=9.81):
    """The tip's deflection at the evenly spaced times t. The hub's acceleration is resolved straight from its path."""
    M, K, G, load = assemble(beam, nodes, speed, radius)
    rx, ry, rate = orbit
    ax, ay = -(rate**2) * rx * np.cos(rate * t), -(rate**2) * ry * np.sin(rate * t)
    across = -(ax + gravity) * np.cos(speed * t) - ay * np.sin(speed * t)
    along = ax * np.sin(speed * t) - ay * np.cos(speed * t)
    h, tip = t[1], [0.0]
    q, v, a = 0 * load, 0 * load, np.linalg.solve(M, across[0] * load)
    for side, pull in zip(across[1:], along[1:], strict=True):
        guess, stiffness = q + h * v + h**2 / 4 * a, K + pull * G
        new = np.linalg.solve(M + h**2 / 4 * stiffness, side * load - stiffness @ guess)
        q, v, a = guess + h**2 / 4 * new, v + h / 2 * (a + new), new
        tip.append(q[-2])
    return np.array(tip)
