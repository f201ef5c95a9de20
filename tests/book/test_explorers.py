"""Every explorer takes the reader's own values, between its stops and beyond them, in any system of units."""

import functools
import re

import pytest
from support import explorers

from wellbook_lib.notebook import _unit_systems

SAME_IN_EVERY_SYSTEM = {
    "", "%", "% of the volume", "not to scale", "°", "s", "days", "cP", "°API", "/64 in",
    "% open", "propagated uncertainties",
}  # fmt: skip
# What Python, NumPy or the explorer itself says when a page has let an impossible value through.
NOT_A_CAUSE = "gives no number|not in (list|tuple)|math domain|zero-size|empty|broadcast|must contain|NaN"

each_page = pytest.mark.parametrize("page", explorers.PAGES)


def starts(explorer):
    return [slider.stops[slider.start] for slider in explorer.sliders.values()]


def answer(explorer, values):
    """The items of the state, each as its style and its value or text."""
    reply = explorer._respond({"values": values})
    assert reply["values"] == values, f"{explorer.label} took the nearest stop"
    states = reply["states"]
    items = (states["items"][index] for index in states["frames"][0])
    return [(states["styles"][style], content) for style, content, *_ in items]


@functools.cache
def at_the_start(page):
    return [(explorer, answer(explorer, starts(explorer))) for _, explorer in explorers.sliced(page)]


def readouts(items):
    return [(style["label"], value) for style, value in items if style["kind"] == "readout"]


def assert_answers_or_explains(explorer, values):
    try:
        items = answer(explorer, values)
    except ValueError as error:
        assert str(error).endswith("."), (explorer.label, values, error)
        assert not re.search(NOT_A_CAUSE, str(error)), (explorer.label, values, error)
        return None
    assert any(style["kind"] in ("readout", "note") for style, _ in items), (explorer.label, values)
    return items


@each_page
def test_values_between_the_stops_are_computed_and_not_rounded_to_a_stop(page):
    for explorer, start in at_the_start(page):
        between = readouts(answer(explorer, explorers.between_stops(explorer)))
        assert between, explorer.label
        if any(slider.continuous for slider in explorer.sliders.values()):
            assert between != readouts(start), explorer.label


@each_page
def test_zero_and_negative_values_get_a_state_or_a_sentence(page):
    for _, explorer in explorers.sliced(page):
        for i, slider in enumerate(explorer.sliders.values()):
            for value in (0.0, -0.1 * max(slider.stops)) if slider.continuous else ():
                values = starts(explorer)
                values[i] = value
                assert_answers_or_explains(explorer, values)


@each_page
def test_values_beyond_the_span_get_the_same_answer_and_warnings_each_time(page):
    for _, explorer in explorers.sliced(page):
        values = [
            1.05 * max(slider.stops) if slider.continuous else slider.stops[slider.start]
            for slider in explorer.sliders.values()
        ]
        assert assert_answers_or_explains(explorer, values) == assert_answers_or_explains(explorer, values)


@each_page
def test_every_unit_is_converted_or_never_changes(page):
    known = SAME_IN_EVERY_SYSTEM | set(_unit_systems.systems()["field"])
    for explorer, start in at_the_start(page):
        parts = [*explorer.sliders.values(), *(axis for pair in explorer.panels for axis in pair)]
        units = [(part.label, part.unit) for part in parts]
        units += [(style["label"], style["unit"]) for style, _ in start if "unit" in style]
        assert [(label, unit) for label, unit in units if unit not in known] == []
        # These become barrels and gallons.
        of_liquid = [label for label, unit in units if unit in ("m³", "m³/d", "L/s")]
        assert [label for label in of_liquid if re.match(r"(?i)(gas|air|lift gas|injection)\b", label)] == []
