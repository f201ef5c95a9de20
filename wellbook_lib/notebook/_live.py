"""An explorer under a kernel: ipywidgets sliders that call the function afresh."""

from collections.abc import Callable, Sequence
from typing import Any

import anywidget
import ipywidgets
import traitlets

from wellbook_lib.notebook import _frames, _site
from wellbook_lib.notebook._declaration import Slider


class Plot(anywidget.AnyWidget):
    _esm = _site.asset("plot.js") + _site.asset("live.js")
    _css = _site.asset("explorer.css")
    look = traitlets.Dict().tag(sync=True)
    state = traitlets.Dict().tag(sync=True)


class SteppedSlider(ipywidgets.HBox):
    """A slider whose value is the number of its stop.

    The read-out is a label, because SelectionSlider's own accepts typing and then ignores it.
    """

    value = traitlets.Int()

    def __init__(self, slider: Slider) -> None:
        track = ipywidgets.SelectionSlider(
            options=[(caption, stop) for stop, caption in enumerate(slider.captions)],
            value=slider.start,
            description=slider.label,
            readout=False,
            style={"description_width": "13em"},
            layout={"flex": "1 1 auto", "width": "auto"},
        )
        readout = ipywidgets.Label(layout={"flex": "0 0 12em"}).add_class("wb-live-readout")
        super().__init__([track, readout], layout={"max_width": "42em"})
        ipywidgets.dlink((track, "value"), (readout, "value"), slider.captions.__getitem__)
        ipywidgets.link((track, "value"), (self, "value"))


def widget(
    sliders: Sequence[Slider], look: dict[str, Any], frame_at: Callable[[Sequence[int]], _frames.Frame]
) -> ipywidgets.VBox:
    controls = [SteppedSlider(slider) for slider in sliders]
    plot = Plot(look=look, state=_frames.pack([frame_at([control.value for control in controls])]))

    def redraw(change: Any) -> None:
        try:
            frame = frame_at([control.value for control in controls])
        except Exception as error:
            # Raised from a callback, the error would go to a log and leave a stale plot on the page.
            frame = [{"kind": "note", "text": f"{type(error).__name__}: {error}"}]
        plot.state = _frames.pack([frame])

    for control in controls:
        control.observe(redraw, "value")
    return ipywidgets.VBox([*controls, plot])
