"""An explorer in a running notebook: ipywidgets controls call Python, which sends each frame to the browser."""

from typing import TYPE_CHECKING, Any

import anywidget
import ipywidgets
import traitlets

from beamlib.view import web
from beamlib.view.controls import Control

if TYPE_CHECKING:
    from beamlib.view.explorer import Explorer


class Canvas(anywidget.AnyWidget):
    """Shows one packed frame, and gives the controls beside it their spoken names and values."""

    _esm = web.script() + web.source("live.js")
    frame = traitlets.Unicode().tag(sync=True)
    controls: Any = traitlets.List().tag(sync=True)


class Slider(ipywidgets.SelectionSlider):
    """A slider whose moves Python does not repeat back to the browser, where they would hold up the new frame."""

    index = traitlets.Int(0).tag(sync=True, echo_update=False)


def widget(explorer: "Explorer") -> ipywidgets.VBox:
    """The controls above the picture.

    A fast drag leaves no queue of stale frames: the browser holds back a control's changes while Python is busy
    with its last one, and then sends only the latest.
    """
    controls = list(explorer.controls.values())
    inputs = [_input(control) for control in controls]
    canvas = Canvas(frame=web.packed([explorer.picture]), controls=web.described(controls))

    def redraw(change: object) -> None:
        canvas.frame = web.packed([explorer.frame([int(each.value) for each in inputs])])

    for each in inputs:
        each.observe(redraw, "value")
    box = ipywidgets.VBox([*inputs, canvas])
    box.add_class("beamlib-explorer")
    return box


def _input(control: Control) -> Any:
    """A widget whose value is the control's position."""
    if control.kind == "switch":
        made = ipywidgets.Checkbox(value=bool(control.start), description=control.label, indent=False)
    else:
        kind = Slider if control.kind == "slider" else ipywidgets.Dropdown
        options = [(text, i) for i, text in enumerate(control.texts)]
        made = kind(options=options, value=control.start, description=control.label)
    made.layout = ipywidgets.Layout(width="auto", max_width="560px")
    made.add_class("beamlib-control")
    return made
