"""Natural frequencies and mode shapes of a shaft that twists."""

import numpy as np

from beamlib.analysis.mode_set import SAINT_VENANT, Modes
from beamlib.analysis.rigid import StraightLines
from beamlib.exact.torsion import frequencies
from beamlib.exact.torsion_chain import Chain
from beamlib.exact.torsion_shapes import Shapes
from beamlib.model import checks
from beamlib.model.beam import Beam, checked_beam, is_tapered, layout_of

MOST_MODES = 5000
MOST_TAPERED_MODES = 500
MOST_WORK = 1_000_000  # modes times pieces
END_WORDS = ("fixed", "free", "clamped", "built-in", "encastré")


def torsional_modes(beam: Beam, n: int, left: str | None = None, right: str | None = None) -> Modes:
    """The lowest ``n`` modes in which a shaft twists.

    Torsion feels each segment's G, J and polar moment of area, each mass's ``Ip`` and each spring's ``k_torsion``.
    Supports let the shaft turn. Sections are free to warp (Saint-Venant's theory), and a tension P adds
    P × polar / A to the stiffness GJ, as it does for a section with two axes of symmetry.

    Args:
        beam: The shaft. It may have steps, tapers and massless segments.
        n: How many elastic modes. A shaft that can spin freely also has a rigid-body mode, counted in ``.rigid``.
        left: "fixed" or "free", against twist. By default a clamped end is fixed, and any other is free.
        right: The same for the other end.

    Returns:
        The frequencies, and the shapes Θ(x), normalised so that ∫ρ polar Θ² dx + Σ Ip Θ² = 1.

    Example:
        >>> import beamlib as bl
        >>> disks = [bl.Mass(at=0, mass=9, Ip=0.05), bl.Mass(at=0.8, mass=4, Ip=0.012)]
        >>> shaft = bl.Beam.uniform(0.8, bl.Section.circle(0.03), bl.STEEL, "pinned", "pinned", disks)
        >>> found = bl.torsional_modes(shaft, 2)
        >>> found.hz.round(1), found.rigid
        (array([ 144.5, 2018.1]), 1)
    """
    beam, n = checked_beam(beam), checks.count("n", n, most=MOST_MODES)
    fixed = fixed_ends(beam, left, right)
    _refuse_too_much_work(beam, n)
    chain = Chain(beam, fixed)
    _refuse_missing_modes(chain, n)
    chain, omega = frequencies(beam, chain, n)
    spin = StraightLines(np.tile([chain.whole_inertia**-0.5, 0.0], (chain.rigid, 1)))
    return Modes(beam, omega, chain.rigid, Shapes(chain, omega), "torsion", SAINT_VENANT, None, spin, remarks(beam))


def fixed_ends(beam: Beam, left: str | None, right: str | None) -> tuple[bool, bool]:
    """Whether each end is held against twist."""
    return (
        beam.left == "clamped" if left is None else checks.choice("left", left, END_WORDS) != "free",
        beam.right == "clamped" if right is None else checks.choice("right", right, END_WORDS) != "free",
    )


def remarks(beam: Beam) -> str:
    """What the reader of a torsional result may not expect."""
    layout = layout_of(beam)
    idle = "A mass with no Ip plays no part in torsion." if np.any((layout.mass > 0) & (layout.Ip == 0)) else ""
    return f"{idle} {'The axial load is included.' if beam.tension else ''}".strip()


def _refuse_too_much_work(beam: Beam, n: int) -> None:
    pieces = len(layout_of(beam).pieces)
    most, kind = MOST_WORK // pieces, f"a shaft of {pieces:,} pieces"
    if is_tapered(beam) and most > MOST_TAPERED_MODES:
        most, kind = MOST_TAPERED_MODES, "a tapered shaft"
    if n > most:
        raise ValueError(f"n = {n:,} is past the limit of {most:,} for {kind}. Ask for {most:,} or fewer.")


def existing_modes(chain: Chain) -> float:
    """How many elastic modes there are. A massless shaft has one for each disk that can turn, less a rigid-body one."""
    return np.inf if chain.inertia.any() else max(int(np.count_nonzero(chain.Ip)) - chain.rigid, 0)


def _refuse_missing_modes(chain: Chain, n: int) -> None:
    if n > (exist := existing_modes(chain)):
        beside = ", beside its rigid-body mode" if chain.rigid and chain.Ip.any() else ""
        cure = f"Ask for {exist}" if exist else "Add a bl.Mass with Ip"
        raise ValueError(
            f"n = {n}, but this massless shaft has {exist} torsional mode{'s' * (exist != 1)}{beside}: each disk "
            f"with an Ip that can turn brings one. {cure}, or give the material a density."
        )
