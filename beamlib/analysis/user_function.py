"""A function of x that a reader wrote, such as a trial shape or a starting velocity."""

from collections.abc import Callable
from typing import Any

import numpy as np

from beamlib.model.checks import Array


class UserFunction:
    """Takes an array of points whether or not the reader's function does, and checks what that returns."""

    def __init__(self, name: str, function: Callable[[Any], Any], length: float) -> None:
        self.name, self.function, self.length = name, function, length
        self._takes_arrays = True

    def __call__(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            values = self._all_at_once(x) if self._takes_arrays else None
            if values is None:
                self._takes_arrays = False
                values = np.array([self._one(at) for at in x.tolist()])
        if not np.isfinite(values).all():
            i = np.argmin(np.isfinite(values))
            raise ValueError(f"{self.name}({x[i]:.6g}) is {values[i]}. It must be finite from 0 to {self.length:g} m.")
        return values

    def _all_at_once(self, x: Array) -> Array | None:
        try:
            values = np.asarray(self.function(x.copy()))
        except Exception:  # if it is a true fault, it is raised again when the function is given one number
            return None
        return values.ravel().astype(float) if values.size == x.size and values.dtype.kind in "biuf" else None

    def _one(self, x: float) -> float:
        value = self.function(x)
        if np.size(value) != 1 or np.asarray(value).dtype.kind not in "biuf":
            text = ", which is text" * isinstance(value, str)
            raise TypeError(f"{self.name}({x:.6g}) returns {value!r:.60}{text}. It must return one real number.")
        return float(np.asarray(value).item())
