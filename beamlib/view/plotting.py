"""``plot``: the picture of a beam or of any result."""

import importlib
import inspect
import pkgutil
from dataclasses import replace
from functools import cache, singledispatch
from typing import Any

from beamlib.view import plots
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture, picture


def plot(thing: object, *, alt: str | None = None, caption: str | None = None, **options: Any) -> Picture:
    """Draw a beam's schematic, any result, or a list of them one above another.

    Args:
        thing: A ``Beam``, a result such as ``Modes``, a picture, or a list of those.
        alt: Replaces the description for readers who cannot see the picture.
        caption: Replaces the line beneath it.
        options: Whatever that kind of result offers. ``Modes`` take ``modes``, a mode number or a list of them,
            counted from 1; the first six are drawn otherwise. A beam takes ``labels=False``.

    Returns:
        A picture, which shows when it ends a cell. ``.save("modes.png")`` writes it for a report, and ``.figure()``
        gives it as a matplotlib figure.

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(0.25, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        >>> bl.plot(bl.modes(rule, 3), modes=2)
        <Picture: Bending mode 2 at 83.78 Hz, with 1 node.>
    """
    _load_plots()
    _check_options(thing, options)
    drawn = picture_of(thing, **options)
    if alt is None and caption is None:
        return drawn
    worded = picture(
        drawn, alt=drawn.alt if alt is None else alt, caption=drawn.caption if caption is None else caption
    )
    return replace(drawn, alt=worded.alt, caption=worded.caption)


@singledispatch
def picture_of(thing: object, **options: Any) -> Picture:
    """The picture of one kind of thing. Each module of ``plots`` adds kinds with ``@picture_of.register``."""
    if isinstance(thing, Panel):
        raise TypeError("thing is one panel. Make it a picture with draw.picture(panel, alt=...).")
    raise TypeError(
        f"thing = {thing!r:.60} is a {type(thing).__name__}, which has no picture. Give a bl.Beam, a result such as "
        "bl.modes(beam, 3), a draw.picture(...), or a list of those."
    )


@picture_of.register
def _itself(thing: Picture) -> Picture:
    return thing


@picture_of.register(list)
@picture_of.register(tuple)
def _stacked(things: list[object] | tuple[object, ...], **options: Any) -> Picture:
    if not things:
        raise ValueError("thing is an empty list. Give at least one beam or result.")
    parts = [plot(thing, **options) for thing in things]
    columns = max(part.columns for part in parts)
    panels = [replace(panel, wide=panel.wide or part.columns < columns) for part in parts for panel in part.panels]
    alt, caption = " ".join(part.alt for part in parts), " ".join(part.caption for part in parts if part.caption)
    timed = next((part for part in parts if part.moves), parts[0])
    return picture(panels, alt=alt, caption=caption, columns=columns, period=timed.period, still=timed.still)


def _check_options(thing: object, options: dict[str, Any]) -> None:
    if not options:
        return
    _, *offered = inspect.signature(picture_of.dispatch(type(thing))).parameters.values()
    names = [parameter.name for parameter in offered]
    unknown = [name for name in options if name not in names]
    if unknown and not any(parameter.kind is parameter.VAR_KEYWORD for parameter in offered):
        known = ", ".join([*names, "alt", "caption"])
        raise TypeError(f"{unknown[0]} is not an option for a {type(thing).__name__}. Its options are {known}.")


@cache
def _load_plots() -> None:
    for module in pkgutil.iter_modules(plots.__path__):
        importlib.import_module(f"{plots.__name__}.{module.name}")
