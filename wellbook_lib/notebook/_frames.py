"""Turn what an explorer's function returns into plain data, for one state or for all of them."""

import base64
import json
import math
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from wellbook_lib.errors import NoSolutionError, RangeWarning
from wellbook_lib.notebook._declaration import COLOURS, Curve, Item, Label, Note, Point, Readout
from wellbook_lib.notebook._text import num

Frame = list[dict[str, Any]]


def evaluate(function: Callable[..., Iterable[Item]], values: Mapping[str, Any], panels: int) -> Frame:
    """One state. A state with no solution, and a correlation out of range, become notes for the reader."""
    items: list[Item] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        try:
            for item in function(**values):
                items.append(item)
        except NoSolutionError as error:
            items.append(Note(str(error)))
    out_of_range = [w for w in caught if issubclass(w.category, RangeWarning)]
    # Several calls often give the same sentence with other numbers, and one of those is enough.
    sentences: dict[str, str] = {}
    for warning in out_of_range:
        for sentence in re.split(r"(?<=\.) ", str(warning.message)):
            sentences.setdefault(re.sub(r"[-\d.,e+]*\d", "", sentence), sentence)
    items += [Note(" ".join(sentences.values()))] if sentences else []
    for other in caught:
        if other not in out_of_range:
            warnings.warn_explicit(other.message, other.category, other.filename, other.lineno)
    colours: dict[str, int] = {}
    return [_plain(item, colours, panels) for item in items]


def _readout(item: Readout) -> dict[str, Any]:
    plain = {"kind": "readout", "label": item.label}
    if isinstance(item.value, str):
        return plain | {"text": f"{item.value} {item.unit}".strip()}
    if not math.isfinite(value := float(item.value)):
        raise ValueError(f"The model gives no number for '{item.label}' at these inputs.")
    text = f"{num(value, item.digits)} {item.unit}".strip()
    return plain | {"text": text, "value": float(f"{value:.9g}"), "unit": item.unit, "digits": item.digits}


def _plain(item: Item, colours: dict[str, int], panels: int) -> dict[str, Any]:
    if isinstance(item, Note):
        return {"kind": "note", "text": item.text}
    if isinstance(item, Readout):
        return _readout(item)
    if not isinstance(item, Curve | Point | Label):
        raise ValueError(f"An explorer draws Curve, Point, Label, Readout and Note, and was given {item!r}.")
    if not 0 <= item.panel < panels:
        raise ValueError(f"panel = {item.panel} does not exist: the explorer has {panels}, counted from 0.")
    if isinstance(item, Label):
        return {"kind": "label", "text": item.text, "at": [float(item.x), float(item.y)], "panel": item.panel}
    x, y = np.broadcast_arrays(np.atleast_1d(item.x), np.atleast_1d(item.y))
    colour = colours.setdefault(item.label, len(colours)) if item.colour is None else item.colour
    return {
        "kind": item.style if isinstance(item, Curve) else "point",
        "label": item.label,
        "colour": colour % len(COLOURS),
        "panel": item.panel,
        "x": x.astype("<f4"),
        "y": y.astype("<f4"),
    }


def pack(frames: Iterable[Frame]) -> dict[str, Any]:
    """Frames as JSON-ready tables in which each distinct array, style and item is stored once."""
    arrays: dict[str, int] = {}
    styles: dict[str, int] = {}
    items: dict[tuple[Any, ...], int] = {}

    def index(table: dict[Any, int], key: Any) -> int:
        return table.setdefault(key, len(table))

    def stored(item: dict[str, Any]) -> int:
        style = {key: value for key, value in item.items() if key not in ("x", "y", "text", "value")}
        if "text" in item:
            content = [item.get("value", item["text"])]
        else:
            content = [index(arrays, base64.b64encode(item[key].tobytes()).decode()) for key in "xy"]
        return index(items, (index(styles, json.dumps(style)), *content))

    packed = [[stored(item) for item in frame] for frame in frames]
    return {
        "frames": packed,
        "items": list(items),
        "styles": list(map(json.loads, styles)),
        "arrays": list(arrays),
    }
