"""An explorer's controls. Each is a list of values with the text of each, so a book can work them all out ahead."""

import inspect
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from beamlib.model import checks
from beamlib.view import lettering
from beamlib.view.scales import number, round_step

MOST_POSITIONS = 2001
UNSET: Any = inspect.Parameter.empty


@dataclass(frozen=True, eq=False)
class Control:
    """A "slider", a "menu" or a "switch". ``texts`` say each value with its unit, and ``start`` is an index."""

    kind: str
    values: tuple[Any, ...]
    texts: tuple[str, ...]
    label: str = ""
    unit: str = ""
    start: int | None = None


def slider(
    low: float | Iterable[float],
    high: float | None = None,
    step: float | None = None,
    *,
    label: str = "",
    unit: str = "",
    value: Any = UNSET,
) -> Control:
    """A slider for ``bl.explore`` that shows, and announces, its value with a unit.

    Args:
        low: The least value. Or all the values, such as ``[0.1, 0.3, 1, 3]``, or a dict from text to value.
        high: The greatest value.
        step: Between values. It is 1 for whole numbers, and otherwise a round number that gives 10 to 25 steps.
        label: What it sets. The argument's name is used otherwise.
        unit: Follows the value.
        value: Where it starts, if the function has no default.

    Example:
        >>> from beamlib.view import draw
        >>> draw.slider(0, 1, 0.5, label="Length", unit="m").texts
        ('0 m', '0.5 m', '1 m')
    """
    unit = lettering.plain(unit)
    values, texts = _options(low if high is None else _steps(low, high, step), unit)
    return _started(Control("slider", values, texts, lettering.plain(label), unit), value)


def choice(options: Iterable[Any], *, label: str = "", value: Any = UNSET) -> Control:
    """A menu for ``bl.explore``, from a list of values or a dict from text to value.

    Example:
        >>> import beamlib as bl
        >>> from beamlib.view import draw
        >>> draw.choice({"steel": bl.STEEL, "aluminium": bl.ALUMINIUM}, label="Material").texts
        ('steel', 'aluminium')
    """
    return _started(Control("menu", *_options(options, ""), lettering.plain(label)), value)


def control(name: str, given: Any, default: Any = UNSET) -> Control:
    """The control that ``given`` stands for, as ``ipywidgets.interact`` reads it, starting at ``default``."""
    try:
        made = _read(given)
        if made.start is None or isinstance(given, bool | Real):
            made = _started(made, default)
    except (TypeError, ValueError) as error:
        raise type(error)(f"For the slider {name}: {error}") from None
    middle = (len(made.values) - 1) // 2 if made.kind == "slider" else 0
    return replace(made, label=made.label or name.replace("_", " "), start=middle if made.start is None else made.start)


def _read(given: Any) -> Control:
    if isinstance(given, Control):
        return given
    if isinstance(given, bool | np.bool_):
        return Control("switch", (False, True), ("off", "on"), start=int(given))
    if isinstance(given, Real):
        value: Any = given
        return slider(*sorted((-value, 3 * value)) if value else (value, value + 1), value=value)
    if isinstance(given, tuple) and len(given) in (2, 3) and all(isinstance(end, Real) for end in given):
        return slider(*given)
    if hasattr(given, "observe") and hasattr(given, "value"):
        return _from_widget(given)
    if isinstance(given, Iterable) and not isinstance(given, str):
        return choice(given)
    raise TypeError(f"{given!r:.60} is not a range. Give (low, high, step), a list of choices, or draw.slider(...).")


def _from_widget(widget: Any) -> Control:
    if isinstance(widget.value, tuple) or not (hasattr(widget, "options") or isinstance(widget.value, Real)):
        raise TypeError(
            f"a {type(widget).__name__} cannot be used. Give a slider, a menu or a checkbox with one value."
        )
    if hasattr(widget, "options"):
        made = slider(widget.options) if "Slider" in type(widget).__name__ else choice(widget.options)
    elif hasattr(widget, "base"):
        made = slider([float(f"{widget.base**power:.4g}") for power in _steps(widget.min, widget.max, widget.step)])
    elif hasattr(widget, "max"):
        crowded = (widget.max - widget.min) / (widget.step or math.inf) >= MOST_POSITIONS
        made = slider(widget.min, widget.max, None if crowded else widget.step)
    else:
        made = _read(widget.value)
    return replace(_started(made, widget.value), label=widget.description)


def _steps(low: Any, high: Any, step: Any) -> list[Any]:
    whole = all(isinstance(end, Integral) for end in (low, high, 1 if step is None else step))
    low, high = checks.finite("low", low), checks.finite("high", high)
    if low >= high:
        raise ValueError(f"low = {low:g} is not below high = {high:g}. Give the smaller first.")
    if step is None:
        step = max(1, round_step((high - low) / 1000)) if whole else round_step((high - low) / 25)
    count = math.floor((high - low) / checks.positive("step", step) + 1e-9) + 1
    if count > MOST_POSITIONS:
        raise ValueError(
            f"step = {step:g} gives {count:,} positions, past the limit of {MOST_POSITIONS:,}. Enlarge it."
        )
    digits = 11 - math.floor(math.log10(step))
    return [round(low + i * step) if whole else round(low + i * step, digits) + 0.0 for i in range(count)]


def _options(options: Any, unit: str) -> tuple[tuple[Any, ...], tuple[str, ...]]:
    if isinstance(options, str) or not isinstance(options, Iterable):
        raise TypeError(f"{options!r:.60} is one value. Give a list of values, or both low and high.")
    listed = list(options.items() if isinstance(options, Mapping) else options)
    checks.count("The number of values", len(listed), most=MOST_POSITIONS)
    if all(isinstance(item, tuple) and len(item) == 2 and isinstance(item[0], str) for item in listed):
        return tuple(value for _, value in listed), tuple(lettering.plain(text) for text, _ in listed)
    if isinstance(options, Mapping):
        return tuple(options.values()), tuple(_text(key, unit) for key in options)
    values = tuple(item.item() if isinstance(item, np.generic) else item for item in listed)
    return values, tuple(_text(value, unit) for value in values)


def _text(value: Any, unit: str) -> str:
    if isinstance(value, float):
        value = (
            lettering.plain(number(float(f"{value:.5g}"))) if math.isfinite(value) else str(value).replace("inf", "∞")
        )
    return f"{value}{'' if unit == '°' else ' '}{unit}".strip()


def _started(made: Control, value: Any) -> Control:
    """Start at ``value``. A number that falls between a slider's positions becomes one more of them."""
    if value is UNSET:
        return made
    numeric = all(isinstance(v, Real) for v in (value, *made.values))
    for i, option in enumerate(made.values):
        if option is value or (math.isclose(option, value) if numeric else np.array_equal(option, value)):
            return replace(made, start=i)
    if value is None:
        return made
    if not (numeric and made.kind == "slider" and made.values[0] < value < made.values[-1]):
        raise ValueError(f"it cannot start at {value!r:.60}. Start it at one of its values, such as {made.texts[0]}.")
    i = sum(option < value for option in made.values)
    values = (*made.values[:i], value, *made.values[i:])
    return replace(made, values=values, texts=(*made.texts[:i], _text(value, made.unit), *made.texts[i:]), start=i)
