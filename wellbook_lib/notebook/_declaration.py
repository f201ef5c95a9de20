"""The words an explorer is declared in: its sliders, its axes and the things it draws."""

import math
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

# Distinct under the common forms of colour blindness; explorer.css repeats them as --wb-0 to --wb-6.
COLOURS = ("#0b6fb8", "#d1560a", "#0b8a62", "#a8479b", "#9a7400", "#3b3b3b", "#8c8c8c")


class Slider:
    """A control for one input. Its stops, numbers or words, are the values that the site computes in advance.

    Where Python runs, a slider of numbers in order also takes any value between or beyond them.
    `play` adds a button that runs through it, for a time or a sequence.
    """

    def __init__(
        self,
        label: str,
        stops: Iterable[Any],
        unit: str = "",
        *,
        start: float | str | None = None,
        play: bool = False,
    ) -> None:
        self.label, self.unit, self.play = label, unit, play
        # Rounding removes the dust that arange and linspace leave.
        self.stops = tuple(stop if isinstance(stop, str) else float(f"{stop:.12g}") for stop in stops)
        if len(self.stops) < 2 or len(set(self.stops)) < len(self.stops):
            raise ValueError(f"The slider '{label}' needs two or more stops, all different.")
        if start is not None and start not in self.stops:
            raise ValueError(f"The slider '{label}' cannot start at {start!r}, which is not among its stops.")
        self.start = len(self.stops) // 2 if start is None else self.stops.index(start)

    @property
    def continuous(self) -> bool:
        stops = list(self.stops)
        return all(isinstance(stop, float) for stop in stops) and sorted(stops) in (stops, stops[::-1])

    @property
    def captions(self) -> list[str]:
        shown = (stop if isinstance(stop, str) else f"{stop:.7g}".replace("-", "−") for stop in self.stops)
        return [f"{text} {self.unit}".strip() if self.unit != "°" else f"{text}°" for text in shown]


@dataclass(frozen=True)
class Axis:
    """An axis whose limits stay put as the sliders move. `downward` puts the lower limit at the top."""

    label: str
    unit: str
    limits: tuple[float, float]
    _: KW_ONLY
    log: bool = False
    downward: bool = False

    def __post_init__(self) -> None:
        low, high = self.limits
        if not (0 if self.log else -math.inf) < low < high < math.inf:
            raise ValueError(f"The axis '{self.label}' needs rising limits, above zero if it is logarithmic.")

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Curve:
    """A line, with a gap wherever x or y is NaN. Without a label it stays out of the legend.

    Colours are 0 to 6, where 6 is grey; by default each label takes the next. "area" fills the outline.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    style: Literal["solid", "dashed", "thin", "area"] = "solid"
    colour: int | None = None
    panel: int = 0


@dataclass(frozen=True)
class Point:
    """One marked point, or several of a kind."""

    label: str
    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    colour: int | None = None
    panel: int = 0


@dataclass(frozen=True)
class Label:
    """Words centred on a place in the plot."""

    text: str
    x: float
    y: float
    _: KW_ONLY
    panel: int = 0


@dataclass(frozen=True)
class Readout:
    """A number, to so many significant digits, or a word, shown under the plot."""

    label: str
    value: Any
    unit: str = ""
    digits: int = 4


@dataclass(frozen=True)
class Note:
    """A sentence about the present state."""

    text: str


Item = Curve | Point | Label | Readout | Note
