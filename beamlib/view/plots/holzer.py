"""The picture of Holzer's table: its column of twists, and its residual at this trial and at others."""

import numpy as np

from beamlib.analysis.holzer import Holzer, tabulate
from beamlib.analysis.results import figures
from beamlib.model import checks
from beamlib.view import draw
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

MOST_MARKED = 30  # stations


@picture_of.register
def holzer_picture(table: Holzer, *, up_to: float | None = None) -> Picture:
    """The residual is drawn from zero to ``up_to`` rad/s, or else to half as much again as the trial."""
    top = (1.5 * table.omega or 1.0) if up_to is None else checks.positive("up_to", up_to, "rad/s")
    name, unit = ("twist", "rad") if table.fixed[1] else ("torque", "N m")
    changes = int(np.count_nonzero(np.diff(np.sign(table.twist[table.twist != 0]))))
    caption = (
        f"At {figures(table.omega, 4)} rad/s the residual {name} is {figures(table.residual, 3)} {unit}, "
        f"and the shape has {changes or 'no'} node{'s' * (changes != 1)}."
    )
    alt = f"Holzer's method: the twist along the shaft, and the residual {name} against the trial frequency. {caption}"
    return draw.picture(_twist(table), _residual(table, top, unit), alt=alt, caption=caption)


def _twist(table: Holzer) -> Panel:
    shape = table.twist / np.abs(table.twist).max()
    return draw.plot(
        draw.hline(0),
        draw.curve(table.x, shape),
        len(shape) <= MOST_MARKED and draw.points(table.x, shape, colour="orange", size=10),
        xlabel="$x$ (m)",
        ylabel=r"$\Theta$ / largest",
        ylim=(-1.15, 1.15),
        title="Trial shape",
    )


def _residual(table: Holzer, top: float, unit: str) -> Panel:
    omega = np.linspace(0, top, 161)
    twist, torque = tabulate(table.inertia, table.k_torsion, table.stiffness, table.fixed[0], omega)[:, -1]
    residual = twist if table.fixed[1] else torque
    residual[~np.isfinite(residual)] = np.nan
    crossed = np.flatnonzero(np.sign(residual[:-1]) * np.sign(residual[1:]) < 0)
    zeros = omega[crossed] + omega[1] * residual[crossed] / (residual[crossed] - residual[crossed + 1])
    # Past its last zero the curve soars. Scaling to that would flatten the part that matters.
    reach = 1.5 * np.nanmax(np.abs(residual[: crossed[-1] + 2] if len(crossed) else residual)) or 1.0
    scale = 1000 if reach > 5000 and not table.fixed[1] else 1
    return draw.plot(
        draw.hline(0),
        draw.curve(omega, np.clip(residual, -50 * reach, 50 * reach) / scale),
        len(zeros) > 0 and draw.points(zeros, 0, hollow=True),
        draw.vline(table.omega, colour="red"),
        abs(table.residual) <= reach and draw.points(table.omega, table.residual / scale, colour="red"),
        xlabel=r"trial $\omega$ (rad/s)",
        ylabel=f"residual ({'k' * (scale > 1)}{unit})",
        xlim=(0, top),
        ylim=(-reach / scale, reach / scale),
        title="Residual",
    )
