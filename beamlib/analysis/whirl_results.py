"""What ``critical_speeds`` and ``campbell`` return."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from beamlib.analysis.mode_set import Modes, titled
from beamlib.analysis.results import FREQUENCY_HEADS, Frequencies, Table, frequency_cells
from beamlib.model import checks
from beamlib.model.beam import Beam
from beamlib.model.checks import Array
from beamlib.model.units import RPM

WHIRLS = ("forward", "backward")


@dataclass(frozen=True, eq=False, repr=False)
class CriticalSpeeds(Frequencies[Array]):
    """The speeds at which a rotor whirls as fast as it spins.

    Attributes:
        beam: The rotor that was analysed.
        omega: The critical speeds in rad/s, ascending. ``hz`` and ``rpm`` give them in other units.
        whirl: "forward" or "backward".
        rigid: How many rigid-body modes the rotor has at rest.
        theory: The beam theory that was used.
    """

    beam: Beam
    omega: Array
    whirl: str
    rigid: int
    theory: str
    _modes: Modes

    def __len__(self) -> int:
        return len(self.omega)

    def shape(self, x: ArrayLike, derivative: int = 0) -> Array:
        """The bent shape that whirls at each critical speed, at the points ``x``, in m: a row for each.

        Each has unit modal mass and the sign that a mode would have. Gyroscopics keep them from being orthogonal.
        """
        return self._modes.shape(x, derivative)

    def table(self) -> Table:
        """The critical speeds in all three units."""
        rows = [[r, *frequency_cells(omega)] for r, omega in enumerate(self.omega, 1)]
        title = titled(f"Critical speeds, {self.whirl} whirl", self.theory)
        return Table(title, ["mode", *FREQUENCY_HEADS], rows, _rigid_note(self.rigid))


@dataclass(frozen=True, eq=False, repr=False)
class Campbell(Frequencies[Array]):
    """Whirl frequencies against the speed of rotation.

    Attributes:
        beam: The rotor that was analysed.
        speeds: The speeds of rotation, in rad/s.
        omega: ``forward`` and ``backward`` together, with the shape (2, speeds, n). So ``hz[0]`` is forward, in Hz.
        nutation: For a rotor that is free to tilt, the forward whirl below all the others, in rad/s at each speed.
            It starts from a rigid-body mode at rest, so ``forward`` leaves it out. For any other rotor, None.
        rigid: How many rigid-body modes the rotor has at rest.
        theory: The beam theory that was used.
    """

    beam: Beam
    speeds: Array
    omega: Array
    nutation: Array | None
    rigid: int
    theory: str
    _critical: Callable[[str], Array]
    _branches: Callable[[Array, bool], Array]

    def __post_init__(self) -> None:
        self.omega.flags.writeable = self.speeds.flags.writeable = False

    @property
    def forward(self) -> Array:
        """The frequencies of whirl with the spin, in rad/s: an ascending row for each speed."""
        return self.omega[0]

    @property
    def backward(self) -> Array:
        """The frequencies of whirl against the spin, in rad/s: an ascending row for each speed."""
        return self.omega[1]

    def critical(self, whirl: str = "forward") -> Array:
        """The critical speeds within the diagram, in rad/s: where its curves cross the line ω = Ω."""
        return self._critical(checks.choice("whirl", whirl, WHIRLS))

    def table(self) -> Table:
        """A row for each speed, with each mode's backward (B) and forward (F) frequency."""
        heads = ["Ω (rad/s)", "Ω (rpm)"]
        columns = [self.speeds, self.speeds / RPM]
        if self.nutation is not None:
            heads.append("nutation")
            columns.append(self.nutation)
        for r in range(self.omega.shape[2]):
            heads += [f"{r + 1}B", f"{r + 1}F"]
            columns += [self.backward[:, r], self.forward[:, r]]
        note = f"B is backward whirl, and F forward. {_rigid_note(self.rigid)}".strip()
        return Table(titled("Whirl frequencies in rad/s", self.theory), heads, np.transpose(columns).tolist(), note)


def followed(diagram: Campbell, whirl: str) -> tuple[Array, Array]:
    """The speeds in order, and a column of frequencies for each mode, followed by its shape through crossings."""
    speeds = np.unique(diagram.speeds)
    return speeds, diagram._branches(speeds, whirl == "forward")


def _rigid_note(rigid: int) -> str:
    count = "is also 1 rigid-body mode" if rigid == 1 else f"are also {rigid} rigid-body modes"
    return f"At rest there {count}." if rigid else ""
