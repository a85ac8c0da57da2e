"""The baseline: cubic Hermite elements in NumPy and SciPy, as a good engineer would write them.

It reads the reference cases' descriptions of beams, and shares no code with beamlib.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigsh, splu

Array = NDArray[np.float64]
Spec = dict[str, Any]

STIFFNESS = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
MASS = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
HELD = {"clamped": [0, 1], "pinned": [0], "free": []}


def mesh(spec: Spec, elements: int) -> tuple[Array, Array, Array]:
    """Nodes, and each element's EI and ρA. A piece gets elements in proportion to its λl, which is the best share."""
    length, EI, rhoA = np.array([(s["length"], s["E"] * s["I"], s["rho"] * s["A"]) for s in spec["segments"]]).T
    joints = np.append(0, length.cumsum())
    x = np.unique(np.round([*joints, *(mass["at"] for mass in spec["attachments"])], 12))
    segment = np.searchsorted(joints, (x[1:] + x[:-1]) / 2) - 1
    phase = np.diff(x) * (rhoA / EI)[segment] ** 0.25
    counts = np.maximum(np.rint(elements * phase / phase.sum()).astype(int), 1)
    nodes = np.append(0, np.repeat(np.diff(x) / counts, counts).cumsum())
    return nodes, np.repeat(EI[segment], counts), np.repeat(rhoA[segment], counts)


def matrices(spec: Spec, elements: int, dense: bool) -> tuple[Any, Any, Array]:
    """K and M without their held rows and columns, and the diagonal of G."""
    nodes, EI, rhoA = mesh(spec, elements)
    h, size = np.diff(nodes), 2 * len(nodes)
    lumped, G = np.zeros((2, size))
    for mass in spec["attachments"]:
        i = 2 * np.abs(nodes - mass["at"]).argmin()
        lumped[i : i + 2] += mass["mass"], mass["Id"]
        G[i + 1] += mass["Ip"]
    free = np.ones(size, dtype=bool)
    free[HELD[spec["left"]] + [size - 2 + d for d in HELD[spec["right"]]]] = False
    number, n = np.where(free, free.cumsum() - 1, -1), int(free.sum())
    dofs = number[2 * np.arange(len(h))[:, None] + np.arange(4)]
    rows, columns = np.append(dofs.repeat(4), number), np.append(np.tile(dofs, 4), number)
    keep = (rows >= 0) & (columns >= 0)
    rows, columns = rows[keep], columns[keep]
    scale = h[:, None, None] ** (np.arange(4) % 2 + np.arange(4)[:, None] % 2)

    def assemble(factor: Array, element: Array, diagonal: Array) -> Any:
        values = np.append(factor[:, None, None] * element * scale, diagonal)[keep]
        if dense:
            return np.bincount(rows * n + columns, values, n * n).reshape(n, n)
        return sparse.csc_array((values, (rows, columns)), shape=(n, n))

    return assemble(EI / h**3, STIFFNESS, 0 * lumped), assemble(rhoA * h, MASS, lumped), G[free]


def frequencies(spec: Spec, n: int, elements: int, dense: bool) -> Array:
    """The lowest n natural frequencies."""
    K, M, _ = matrices(spec, elements, dense)
    if dense:
        return linalg.eigh(M, K, eigvals_only=True, subset_by_index=(len(K) - n, len(K) - 1))[::-1] ** -0.5
    return np.sqrt(np.sort(eigsh(K, n, M, sigma=0, tol=1e-8, return_eigenvectors=False)))


def campbell(spec: Spec, speeds: Array, n: int, elements: int, dense: bool) -> Array:
    """Forward and then backward whirl frequencies, from the symmetric linear form of (K + ΩωG − ω²M)q = 0."""
    K, M, G = matrices(spec, elements, dense)
    size = len(G)
    if dense:
        unstiffen = linalg.solve_triangular(linalg.cholesky(K, lower=True), np.eye(size), lower=True)
        A = np.zeros((len(speeds), 2 * size, 2 * size))
        A[:, :size, :size] = -speeds[:, None, None] * ((unstiffen * G) @ unstiffen.T)
        A[:, size:, :size] = (unstiffen @ linalg.cholesky(M, lower=True)).T
        periods = np.linalg.eigvalsh(A)
    else:
        B = sparse.block_diag([K, M], format="csc")
        solve = LinearOperator(B.shape, splu(B).solve)
        still, spin = sparse.block_array([[None, M], [M, None]]).tocsr(), sparse.diags_array(np.append(G, 0 * G))
        options = {"M": B, "Minv": solve, "which": "BE", "tol": 1e-8, "return_eigenvectors": False}
        periods = np.sort([eigsh(still - speed * spin, 2 * n, **options) for speed in speeds])
    return np.hstack([1 / periods[:, : -n - 1 : -1], -1 / periods[:, :n]])
