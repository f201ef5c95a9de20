"""One declaration, shown as live widgets, as a self-contained page element, or as a picture."""

import dataclasses
import inspect
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from IPython.display import display

from wellbook_lib.notebook import _figures, _frames, _picture, _site
from wellbook_lib.notebook._declaration import Axis, Item, Slider

Function = Callable[..., Iterable[Item]]


@dataclasses.dataclass(frozen=True)
class Explorer:
    """What `explore` makes of a function. End a cell with it to show it; call it to call the function."""

    function: Function
    sliders: Mapping[str, Slider]
    panels: Sequence[tuple[Axis, Axis]]
    caption: str
    alt: str
    label: str = ""

    def __call__(self, **values: Any) -> list[Item]:
        """The items drawn for these values, which need not be stops; other sliders stay at their start."""
        starts = {name: slider.stops[slider.start] for name, slider in self.sliders.items()}
        return list(self.function(**(starts | values)))

    def _frame(self, stops: Sequence[int]) -> _frames.Frame:
        values = {
            name: slider.stops[i] for (name, slider), i in zip(self.sliders.items(), stops, strict=True)
        }
        return _frames.evaluate(self.function, values, len(self.panels))

    def _look(self) -> dict[str, Any]:
        panels = [[dataclasses.asdict(axis) | {"title": axis.title} for axis in pair] for pair in self.panels]
        return {"panels": panels, "alt": self.alt}

    def _static_bundle(self) -> dict[str, str]:
        sliders = list(self.sliders.values())
        counts = [len(slider.stops) for slider in sliders]
        every_state = [] if _site.pictures_only() else _frames.all_stops(counts)
        data = {
            "look": self._look(),
            "sliders": [{"label": s.label, "captions": s.captions, "start": s.start} for s in sliders],
            "states": _frames.pack(map(self._frame, every_state)),
        }
        # With "<" escaped, no label can close the script element.
        payload = json.dumps(data, separators=(",", ":"), ensure_ascii=False, allow_nan=False).replace(
            "<", "\\u003c"
        )
        settings = [f"{s.label}: {s.captions[s.start]}" for s in sliders]
        figure = _picture.draw(self.panels, self._frame([s.start for s in sliders]), settings)
        image, png = _figures.pictures(figure, self.alt)
        markup = f'<div class="wb-explorer"><script type="application/json">{payload}</script>{image}</div>'
        return {"text/html": markup, "image/png": png, "text/plain": self.alt}

    def _ipython_display_(self) -> None:
        _figures.show_anchor(self.label)
        if _site.building():
            display(self._static_bundle(), raw=True)
        else:
            from wellbook_lib.notebook import _live  # the site's build does without the widget packages

            display(_live.widget(list(self.sliders.values()), self._look(), self._frame))
        _figures.show_caption(self.caption, self.label)


def explore(
    *,
    x: Axis | Sequence[Axis],
    y: Axis | Sequence[Axis],
    caption: str,
    alt: str,
    label: str | Slider = "",
    **sliders: Slider,
) -> Callable[[Function], Explorer]:
    """Make an Explorer of a function that takes one value for each slider and yields what to draw.

    Several axes for x or y give panels side by side; an item names its panel by number.
    `label` is as in `show_figure`.
    """
    if isinstance(label, Slider):  # a function may call one of its arguments "label"
        sliders, label = sliders | {"label": label}, ""
    _figures.require_words(caption, alt)
    count = max((len(axes) for axes in (x, y) if not isinstance(axes, Axis)), default=1)
    xs, ys = ([axes] * count if isinstance(axes, Axis) else list(axes) for axes in (x, y))
    if len(xs) != len(ys):
        raise ValueError(f"x has {len(xs)} axes and y has {len(ys)}. Give as many of each, or one to share.")

    def decorate(function: Function) -> Explorer:
        try:
            inspect.signature(function).bind(**sliders)
        except TypeError as error:
            raise ValueError(f"The sliders do not match the function's arguments: {error}.") from None
        return Explorer(
            function, sliders, list(zip(xs, ys, strict=True)), caption, " ".join(alt.split()), label
        )

    return decorate
