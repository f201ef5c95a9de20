"""The simulated rig's control desk."""

import html
from collections.abc import Callable, Sequence
from typing import Any

from IPython.display import Markdown, display

from wellbook_lib.lab import Bench
from wellbook_lib.notebook import _site
from wellbook_lib.notebook._declaration import Slider

_AIR_STOPS = [0, *(round(0.05 * 10 ** (step / 20), 3) for step in range(53))]  # L/s, up to 20
_AIR = Slider("Air valve, about", _AIR_STOPS, "L/s", start=_AIR_STOPS[27])
# Both valves open to the right.
_VALVE = Slider("Wellhead valve", [5, 6, 7, 8, 10, 13, 16, 20, 30, 40, 60, 100], "% open", start=100)


def _html_table(bench: Bench) -> str:
    headers, rows = bench.readings.sheet()
    tagged: list[tuple[str, Sequence[object]]] = [("th", headers), *(("td", row) for row in rows)]
    lines = (
        "".join(
            f'<{tag} style="padding:0 .5em;text-align:right;line-height:1.4">{html.escape(str(cell))}</{tag}>'
            for cell in row
        )
        for tag, row in tagged
    )
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def control_panel(bench: Bench) -> None:
    """Show valves to set, a button that takes a reading, and one that saves the table."""
    if _site.building():
        display(Markdown("*The control desk appears here when this page runs as a notebook.*"))
        return
    import ipywidgets as widgets  # the site's build does without the widget packages

    from wellbook_lib.notebook._live import SteppedSlider

    look: dict[str, Any] = {
        "style": {"description_width": "13em"},
        "layout": {"width": "auto", "max_width": "42em"},
    }
    pipe = widgets.Dropdown(options=[18, 24, 30], value=30, description="Pipe, mm", **look)
    mode = widgets.Dropdown(options=["fixed level", "reservoir"], description="Standpipe", **look)
    level = widgets.FloatSlider(0.6, min=0.1, max=1, step=0.05, description="Submergence", **look)
    air, valve = SteppedSlider(_AIR), SteppedSlider(_VALVE)
    run = widgets.Text("1", description="Name of this run", **look)
    name = widgets.Text("my-readings.csv", description="File")
    take, save = (
        widgets.Button(description="Take a reading", button_style="primary"),
        widgets.Button(description="Save"),
    )
    status, sheet = widgets.HTML(), widgets.HTML()

    def take_reading() -> str:
        submergence = None if level.disabled else level.value
        bench.read(
            air_rate=float(_AIR.stops[air.value]) / 1e3,
            submergence=submergence,
            valve=float(_VALVE.stops[valve.value]) / 100,
            diameter=pipe.value / 1e3,
            run=run.value,
        )
        sheet.value = _html_table(bench)
        return f"Reading {len(bench.readings)} taken."

    def save_table() -> str:
        bench.readings.save(name.value)
        return f"Saved {name.value}."

    def report(action: Callable[[], str]) -> None:
        # Raised from a callback, an error would go to a log that the student never sees.
        try:
            status.value = html.escape(action())
        except (ValueError, OSError) as error:
            status.value = f"<b>{html.escape(str(error))}</b>"

    mode.observe(lambda change: setattr(level, "disabled", change.new == "reservoir"), "value")
    take.on_click(lambda _: report(take_reading))
    save.on_click(lambda _: report(save_table))
    display(
        widgets.VBox([pipe, mode, level, air, valve, run, widgets.HBox([take, name, save]), status, sheet])
    )
