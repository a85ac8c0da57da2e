"""``explore``: a picture that follows sliders, in a live notebook, in the published book and in print."""

import inspect
import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from beamlib.view import lettering, web
from beamlib.view.controls import UNSET, Control, control
from beamlib.view.picture import Picture, book_format
from beamlib.view.plotting import plot

MOST_STATES = 1000  # that the book works out for one explorer


class Explorer:
    """What ``explore`` returns. It shows itself when it ends a cell.

    Attributes:
        controls: The control for each of the function's arguments.
        picture: The picture with every control at its start.
    """

    def __init__(self, function: Callable[..., object], controls: dict[str, Control], fixed: dict[str, Any]) -> None:
        self._function, self._fixed, self.controls = function, fixed, controls
        self.start = tuple(control.start or 0 for control in controls.values())
        self.picture = self._draw(self.start)

    def at(self, **values: Any) -> Picture:
        """The picture for these values of the function's arguments, with the others at their start."""
        return plot(self._function(**self._arguments(self.start) | values))

    def frame(self, state: Sequence[int]) -> Picture | str:
        """The picture with each control at these positions, or else the message of whatever went wrong."""
        try:
            return self._draw(state)
        except Exception as error:  # shown in the picture's place: a slider may well go past buckling
            return str(error) if type(error) is ValueError else f"{type(error).__name__}: {error}"

    def html(self) -> str:
        """The explorer for a page with no server behind it: every state is worked out now."""
        sizes = [len(control.values) for control in self.controls.values()]
        if math.prod(sizes) > MOST_STATES:
            raise ValueError(
                f"The sliders have {' × '.join(map(str, sizes))} = {math.prod(sizes):,} states, past the book's limit "
                f"of {MOST_STATES:,}. Give them larger steps."
            )
        return web.html(map(self.frame, product(*map(range, sizes))), list(self.controls.values()), self.picture.alt)

    def _arguments(self, state: Sequence[int]) -> dict[str, Any]:
        chosen = {name: control.values[i] for (name, control), i in zip(self.controls.items(), state, strict=True)}
        return self._fixed | chosen

    def _draw(self, state: Sequence[int]) -> Picture:
        """A warning joins the caption, since a slider's callback has no cell to print it in."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", UserWarning)
            returned = self._function(**self._arguments(state))
        if returned is None:
            raise TypeError("function returned None. End it with `return` and a beam, a result or a draw.picture(...).")
        drawn = plot(returned)
        notes = dict.fromkeys(lettering.verbatim(warning.message) for warning in caught)
        return replace(drawn, caption=" ".join([drawn.caption, *notes]).strip())

    def _settings(self) -> str:
        return "; ".join(f"{c.label}: {c.texts[i]}" for c, i in zip(self.controls.values(), self.start, strict=True))

    def __repr__(self) -> str:
        return f"<Explorer ({self._settings()}): {lettering.plain(self.picture.caption or self.picture.alt)}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        form: dict[str, Any]
        if book_format() == "pdf":
            caption = f"{self.picture.caption} ({lettering.verbatim(self._settings())})".strip()
            form = replace(self.picture, caption=caption)._repr_mimebundle_()
        elif book_format() == "html":
            form = {"text/html": self.html()}
        else:
            from beamlib.view.live import widget

            view = {"version_major": 2, "version_minor": 0, "model_id": widget(self).model_id}
            form = {"application/vnd.jupyter.widget-view+json": view}
        return form | {"text/plain": repr(self)}


def explore(function: Callable[..., object], /, **sliders: Any) -> Explorer:
    """Show the picture of whatever ``function`` returns, and draw it again as sliders move.

    It is live in a notebook, still works in the published book, and is a picture in print. If the function raises
    an error part way along a slider, its message takes the picture's place.

    Args:
        function: Takes the sliders' values by name, and returns anything that ``plot`` takes. Its defaults say where
            the sliders start.
        sliders: As for ``ipywidgets.interact``: ``(low, high)`` or ``(low, high, step)`` for a slider, a list or a
            dict for a menu, ``True`` or ``False`` for a switch, a number, or an ipywidgets control. ``draw.slider``
            and ``draw.choice`` add a label and a unit.

    Example:
        >>> import beamlib as bl
        >>> def rule(length=0.25):
        ...     beam = bl.Beam.uniform(length, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        ...     return bl.modes(beam, 1)
        >>> bl.explore(rule, length=(0.1, 0.3, 0.05))
        <Explorer (length: 0.25): Bending mode 1 at 13.37 Hz, with no nodes.>
    """
    if not callable(function):
        raise TypeError(f"function = {function!r:.60} cannot be called. Give the function's name, without brackets.")
    signature = inspect.signature(function)
    try:
        signature.bind_partial(**sliders)
        signature.bind(**sliders)
    except TypeError as error:
        raise TypeError(f"The sliders do not match the function: {error}. Give one for each argument.") from None
    fixed = {name: given.value for name, given in sliders.items() if type(given).__name__ == "fixed"}
    defaults = {name: parameter.default for name, parameter in signature.parameters.items()}
    controls = {n: control(n, given, defaults.get(n, UNSET)) for n, given in sliders.items() if n not in fixed}
    if not controls:
        raise TypeError("There are no sliders. Name one after each argument, as in bl.explore(f, length=(0.1, 1.0)).")
    return Explorer(function, controls, fixed)
