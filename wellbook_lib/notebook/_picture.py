"""One state of an explorer as a Matplotlib figure, for print and for readers without JavaScript."""

import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from wellbook_lib.notebook._declaration import COLOURS, Axis
from wellbook_lib.notebook._figures import new_figure
from wellbook_lib.notebook._frames import Frame

_WIDTH = 90  # characters in a line under the plot
_LINES: dict[str, dict[str, Any]] = {
    "solid": {},
    "dashed": {"ls": "--"},
    "thin": {"lw": 0.9},
    "point": {"ls": "", "marker": "o"},
}


def draw(panels: Sequence[tuple[Axis, Axis]], frame: Frame, settings: Sequence[str]) -> Figure:
    figure, _ = new_figure(len(panels), height=4.8)
    all_axes = figure.axes
    for axes, (x, y) in zip(all_axes, panels, strict=True):
        axes.set(xscale="log" if x.log else "linear", yscale="log" if y.log else "linear")
        axes.set(xlim=x.limits, ylim=y.limits[:: -1 if y.downward else 1])
        axes.set(xlabel=textwrap.fill(x.title, 54 // len(panels)), ylabel=y.title)
        if y.log and y.limits[1] < 1000 * y.limits[0]:  # decades alone are too few to read by
            axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axes.yaxis.set_major_formatter("{x:g}")
            axes.yaxis.set_minor_formatter(NullFormatter())
        if x.log and x.limits[1] > 10 * x.limits[0]:
            axes.xaxis.set_minor_formatter(NullFormatter())  # in a narrow panel they overprint
    legend: dict[str, Any] = {}
    words, notes = list(settings), []
    for item in frame:
        if item["kind"] == "readout":
            words.append(f"{item['label']}: {item['text']}")
            continue
        if item["kind"] == "note":
            notes += textwrap.wrap(item["text"], _WIDTH)
            continue
        axes = all_axes[item["panel"]]
        if item["kind"] == "label":
            axes.annotate(item["text"], item["at"], ha="center", va="center", fontsize=8, clip_on=True)
        elif item["kind"] == "area":
            legend[item["label"]] = axes.fill(
                item["x"], item["y"], color=COLOURS[item["colour"]], alpha=0.15
            )[0]
        else:
            style = _LINES[item["kind"]]
            legend[item["label"]] = axes.plot(item["x"], item["y"], color=COLOURS[item["colour"]], **style)[0]
    legend.pop("", None)
    if legend:
        figure.legend(legend.values(), legend.keys(), loc="outside upper center", ncols=2)
    unbroken = ";  ".join(phrase.replace(" ", "\N{NO-BREAK SPACE}") for phrase in words)
    figure.supxlabel(
        "\n".join([*textwrap.wrap(unbroken, _WIDTH, break_on_hyphens=False), *notes]), fontsize=9
    )
    return figure
