"""Relative coordinates: the motion of every node, in terms of the strains that cause it.

If the unknowns were the deflections of the nodes, a very short element would add a huge stiffness to its neighbours'
and wipe out their digits. So would a very stiff spring, and a very soft one would be lost itself. Here the unknowns
are the strains of the elements and the stretches of the springs, and each has only its own stiffness.
"""

from typing import NamedTuple

import numpy as np

from beamlib.model.checks import Array


class Frame(NamedTuple):
    """``rows[e]`` turns the unknowns into element e's first coordinates: y, ψ, and two terms of each strain.

    The last entry is the right end of the beam. The first unknowns are its free rigid-body motions, if it has any:
    ``shifts`` and ``tilts`` say which.
    """

    rows: Array
    shifts: bool
    tilts: bool


def build_frame(lengths: Array, rigidity: Array, springs: Array) -> Frame:
    """Walk along the beam, adding up its strains, and give up one unknown at each support or spring.

    Args:
        lengths: Of the elements.
        rigidity: For each element, EI and, in Timoshenko theory, κGA.
        springs: For each node, the stiffness against deflection and against tilt. It is infinite where one is held.
    """
    elements, strains = rigidity.shape
    own = 2 * strains
    give = np.zeros(2 + own * elements + np.count_nonzero(springs))  # how far a unit of energy moves each unknown
    rows = np.zeros((elements + 1, 2 + own, len(give)))
    rows[0, 0, 0] = rows[0, 1, 1] = 1
    kept, used = np.ones(len(give), dtype=bool), 2
    strain_give = np.tile((rigidity * lengths[:, None]) ** -0.5, 2)
    for e, stiffnesses in enumerate(springs.tolist()):
        for which, k in enumerate(stiffnesses):
            if k:
                give[used], used = k**-0.5, used + 1
                kept[_tie(rows[: e + 1, :, :used], which, give[:used])] = False
                kept[used - 1] &= k < np.inf
        if e < elements:
            h, new = lengths[e], slice(used, used + own)
            rows[e, 2:, new], give[new] = np.eye(own), strain_give[e]
            rows[e + 1, :2] = rows[e, :2]
            rows[e + 1, 0] += h * rows[e, 1]
            rows[e + 1, 0, new] = (h * h / 2, -h * h / 6) if strains == 1 else (h * h / 2, h, -h * h / 6, 0)
            rows[e + 1, 1, used] = h
            used += own
    return Frame(rows[:, :, kept], bool(kept[0]), bool(kept[1]))


def _tie(rows: Array, which: int, give: Array) -> int:
    """Make the newest node's deflection or tilt equal the newest unknown, or zero if that cannot give.

    The unknown that yields most easily is written in terms of the others, and its number returned.
    """
    stretch = np.zeros(len(give))
    stretch[-1] = give[-1] > 0
    tie = rows[-1, which] - stretch
    pivot = 0 if tie[0] else 1 if tie[1] else int(np.argmax(np.abs(tie) * give))
    if pivot < len(give) - 1:
        touched = np.nonzero(rows[:, :, pivot])
        rows[touched] -= np.outer(rows[:, :, pivot][touched], tie / tie[pivot])
        rows[-1, which] = stretch
    return pivot
