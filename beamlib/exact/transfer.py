"""How the five frequency determinants of the beam so far change along one uniform piece.

Two independent solutions meet the conditions at the left end. Write their states (Y, Y′, M, S) side by side, and
take the 2×2 minors:

    a = |Y Y′|    b = |Y M|    c = |Y S| = |Y′ M|    d = |Y′ S|    e = |M S|

Then a, b, d and e are det[Z] for the beam so far, were it clamped, pinned, sliding or free at this point. With
f = 1/EI and q = ρAω², the beam equation gives

    a′ = f b    b′ = 2c    c′ = d    d′ = f e − q a    e′ = −q b

whose solution is the matrix below. Carrying the minors, and not the solutions, cancels cosh² − sinh² on paper. That
is the subtraction which costs the textbook formula its digits.
"""

from math import factorial

import numpy as np

from beamlib.exact.chain import Chain
from beamlib.model.checks import Array

# Each entry is (number, power of f, power of q, k), and stands for number × fⁱ × qʲ × F_k. See `functions`.
ENTRIES = np.array(
    [
        [(1, 0, 0, 5), (1, 1, 0, 1), (2, 1, 0, 2), (2, 1, 0, 3), (2, 2, 0, 4)],
        [(-2, 0, 1, 3), (1, 0, 0, 0), (2, 0, 0, 1), (2, 0, 0, 2), (2, 1, 0, 3)],
        [(-1, 0, 1, 2), (-2, 1, 1, 3), (1, 0, 0, 0), (1, 0, 0, 1), (1, 1, 0, 2)],
        [(-1, 0, 1, 1), (-2, 1, 1, 2), (-4, 1, 1, 3), (1, 0, 0, 0), (1, 1, 0, 1)],
        [(2, 0, 2, 4), (-1, 0, 1, 1), (-2, 0, 1, 2), (-2, 0, 1, 3), (1, 0, 0, 5)],
    ]
)
NUMBER, F_POWER, Q_POWER, FUNCTION = (ENTRIES[:, :, i] for i in range(4))

SHORT = 1.0  # below this λl the closed forms subtract nearly equal numbers, and the series take over
SERIES = np.array([[(-4) ** j / factorial(4 * j + k) for j in range(6)] for k in range(5)])


def functions(x: Array) -> Array:
    """F_k / (lᵏ cosh x) for k = 0 to 4, and F_5 / cosh x, at x = λl. The first axis is k.

    F_0 = cos x cosh x, each of F_1 to F_4 is the integral along the piece of the one before, and F_5 = (1 + F_0)/2.
    """
    decay = np.exp(-x)
    sech = 2 * decay / (1 + decay * decay)
    cos, sin, tanh = np.cos(x), np.sin(x), np.tanh(x)
    over = 1 / np.maximum(x, SHORT)
    half_square, both = over * over / 2, tanh * cos
    F = np.array(
        [
            cos,
            (sin + both) * over / 2,
            sin * tanh * half_square,
            (sin - both) * half_square * over / 2,
            (sech - cos) * half_square * half_square,
            (sech + cos) / 2,
        ]
    )
    short = x < SHORT
    z = np.square(np.square(x[short]))
    z2 = z * z
    scale = sech[short]
    F[:5, short] = SERIES @ np.array(
        [scale, z * scale, z2 * scale, z2 * z * scale, z2 * z2 * scale, z2 * z2 * z * scale]
    )
    return F


def constants(chain: Chain) -> Array:
    """The part of each piece's matrix that does not depend on the frequency: (piece, 5, 5, 1)."""
    f, rhoA, l = (column[:, None, None] for column in (chain.flexibility, chain.rhoA, chain.length))
    return (NUMBER * f**F_POWER * rhoA**Q_POWER * l ** (FUNCTION % 5))[..., None]


def matrices(fixed: Array, F: Array, omega2: Array) -> Array:
    """Each piece's matrix at each trial frequency, divided by cosh λl: (piece, 5, 5, trial)."""
    T: Array = F.swapaxes(0, 1).take(FUNCTION, axis=1)
    T *= fixed
    T *= np.array([np.ones_like(omega2), omega2, omega2 * omega2]).take(Q_POWER, axis=0)
    return T
