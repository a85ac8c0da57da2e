"""Pictures that use the whole drawing kit. The tests draw them all, and authors can copy from them."""

import numpy as np

import beamlib as bl
from beamlib.view import draw

x = np.linspace(0, 1, 61)
ROD = bl.Section.circle(0.03)


def four_ends():
    panels = [
        draw.diagram(draw.body([0, 1], 0, 0.07), draw.end(kind, (0, 0)), title=kind.capitalize(), height=80)
        for kind in ("clamped", "pinned", "sliding", "free")
    ]
    return draw.picture(panels, alt="The four ends of a beam.", columns=4, phone_columns=2)


def free_body():
    element = draw.diagram(
        draw.rectangle((0, -0.35), (1, 0.35)),
        draw.arrow((-0.12, -0.45), (-0.12, 0.55), "$S$"),
        draw.arrow((1.12, 0.45), (1.12, -0.55), r"$S + \frac{\partial S}{\partial x}\,\mathrm{d}x$"),
        draw.moment((-0.1, 0), "$M$", clockwise=True, side="left", radius=34),
        draw.moment((1.1, 0), r"$M + M'\,\mathrm{d}x$", radius=34),
        draw.label((0.5, 0), r"$\rho A\,\ddot y\,\mathrm{d}x$"),
        draw.dimension((0, 0.35), (1, 0.35), r"$\mathrm{d}x$", offset=20),
        height=200,
    )
    loaded = draw.diagram(
        draw.member([0, 1]),
        draw.support((0, 0)),
        draw.support((1, 0), roller=True),
        draw.load(np.linspace(0.1, 0.5, 6), 0.13, 0.015, "$w$"),
        draw.force((0.75, 0), -90, r"$F\cos\omega t$"),
        draw.axes((0, 0.22)),
        draw.callout((0.65, 0), "neutral axis", (-16, -26)),
    )
    return draw.picture(element, loaded, alt="An element of a beam, and a loaded span.", caption="Free-body diagrams.")


def machines():
    y = 1 + draw.wave(0.12)
    single = draw.diagram(
        draw.ground((-0.5, 0), (0.5, 0)),
        draw.spring((-0.2, 0), (-0.2, y), "$k$"),
        draw.damper((0.2, 0), (0.2, y), "$c$"),
        draw.rectangle((-0.35, y), (0.35, y + 0.4), colour="orange"),
        draw.label((0, y + 0.2), "$m$"),
        height=190,
    )
    bow = draw.wave(0.05 * np.sin(np.pi * x))
    rotor = draw.diagram(
        draw.member(x, bow),
        draw.bearing((0, 0)),
        draw.bearing((1, 0)),
        draw.disk((x[20], bow[20]), "$I_d$, $I_p$", angle=draw.wave(4.5)),
        draw.mass((x[42], bow[42]), "$m$"),
        draw.spin((0.88, 0), r"$\Omega$"),
    )
    return draw.picture(single, rotor, alt="A mass on a spring and damper, and a rotor on two bearings.")


def graphs():
    ratio = np.geomspace(0.1, 10, 200)
    gain = draw.plot(
        draw.vspan(0.8, 1.2, "avoid"),
        [draw.curve(ratio, abs(1 / (1 - ratio**2 + 2j * z * ratio)), rf"$\zeta = {z}$") for z in (0.02, 0.1, 0.5)],
        draw.hline(1, "static"),
        xlabel=r"$\omega/\omega_1$",
        ylabel="$|H|$ (m/N)",
        xlog=True,
        ylog=True,
    )
    shares = draw.plot(
        draw.bars([1, 2, 3, 4], [0.9, 0.3, 0.12, 0.05], "plucked"),
        draw.points([1, 2, 3, 4], [0.5, 0.45, 0.4, 0.3], "struck", marker="diamond", colour="red"),
        xlabel="mode",
        ylabel="share of the tip's motion",
        xticks=[1, 2, 3, 4],
    )
    orbit = draw.plot(
        draw.circle((0, 0), 1, fill=None, dash="dashed"),
        draw.arrow((0, 0), (draw.wave(1), draw.wave(sin=1)), "$r$"),
        xlabel="$y$ (mm)",
        ylabel="$z$ (mm)",
        equal=True,
        xlim=(-1.5, 1.5),
        ylim=(-1.5, 1.5),
    )
    t = np.linspace(0, 3, 150)
    q = np.exp(-t / 2) * np.cos(2 * np.pi * t)
    decay = draw.plot(draw.curve(t, q), draw.vline(draw.history(t)), xlabel="$t$ (s)", ylabel=r"$\dot q_1$ (m/s)")
    return draw.picture(gain, shares, orbit, decay, alt="Four kinds of graph.", still=0.1)


def words():
    rows = [[0, 1, 0, 1], [r"$\lambda$", 0, r"$\lambda$", 0]]
    rows += [[rf"$-\lambda^{n}\{f}\lambda L$" for f in ("sin", "cos", "sinh", "cosh")] for n in (2, 3)]
    return draw.picture(
        draw.matrix(rows, "$[Z] =$", colours=["blue", "blue", "orange", "orange"], wide=True),
        draw.table(["mode", "$f$ (Hz)", "margin"], [[1, 48.213, "22 %"], [2, 193.4, "−4 %"]], colours=["green", "red"]),
        draw.note(r"The shape fits only where $\det[Z] = 0$, that is where $\cos\lambda L\cosh\lambda L = -1$."),
        alt="A matrix, a table and a note.",
    )


def stepped_shaft():
    steps = [bl.Segment(a, bl.Section.circle(d), bl.STEEL) for a, d in ((0.2, 0.03), (0.5, 0.05), (0.4, 0.035))]
    parts = [bl.Mass.disk(0.35, 0.25, 0.04, bl.STEEL), bl.Mass(0.58, 4), bl.Support(0.85), bl.Spring(0, k=2e6)]
    return bl.Beam(steps, "free", "free", [*parts, bl.Mass.disk(1.1, 0.15, 0.03, bl.STEEL)])


def beams():
    cone = bl.Segment(2, lambda s: bl.Section.circle(0.12 - 0.08 * s), bl.STEEL)
    mast = bl.Beam([cone], "clamped", "free", [bl.Mass(2, 3)], tension=-1500)
    strut = bl.Beam.uniform(1, ROD, bl.STEEL, "pinned", "sliding", [bl.Spring(0, k_rot=500)], tension=800)
    return bl.plot([stepped_shaft(), mast, strut])


def shaft_modes():
    return bl.plot(bl.modes(stepped_shaft(), 3))


def many_modes():
    return bl.plot(bl.modes(bl.Beam.uniform(1, ROD, bl.STEEL, "clamped", "free"), 50), modes=[1, 2, 7, 50])


def column(load=0, ends="pinned", outline=True):
    if load > 80:
        raise ValueError(f"A load of {load} kN is past buckling. Keep it <b>below</b> 80 kN.")
    shape = np.sin(np.pi * x) if ends == "pinned" else np.sin(np.pi * x) ** 2
    hz = 60 * (1 - load / 82) ** 0.5
    loads = np.linspace(0, 82, 83)
    return draw.picture(
        draw.diagram(
            outline and draw.band(x, -0.1 * shape, 0.1 * shape),
            draw.member(x, draw.wave(0.1 * shape)),
            draw.end(ends, (0, 0)),
            draw.end(ends, (1, 0), "right"),
        ),
        draw.plot(
            draw.curve(loads, 60 * (1 - loads / 82) ** 0.5),
            draw.points(load, hz, colour="red"),
            xlabel="load (kN)",
            ylabel="$f_1$ (Hz)",
        ),
        alt="A column in its first mode, and its frequency falling with load.",
        caption=f"Under {load} kN, $f_1$ is {hz:.1f} Hz.",
    )


def explorer():
    load = draw.slider(0, 90, 10, label="Axial load", unit="kN")
    return bl.explore(column, load=load, ends=draw.choice(["pinned", "clamped"], label="Ends"), outline=True)


PICTURES = (four_ends, free_body, machines, graphs, words, beams, shaft_modes, many_modes)
