import base64
import json
import re

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from ipywidgets.widgets.widget import _instances

from wellbook_lib import gas, gaswell
from wellbook_lib.errors import NoSolutionError, RangeWarning
from wellbook_lib.notebook import (
    Axis,
    Curve,
    Readout,
    Slider,
    _explorer,
    explore,
    new_figure,
    remembered,
    show_figure,
)

LOOK = dict(x=Axis("x", "m", (0, 2)), y=Axis("y", "m", (0, 9)), caption="A line.", alt="A rising line.")


@explore(
    slope=Slider("Slope </script>", [1, 2, 3], start=1), offset=Slider("Offset", [0, 1], "m", start=0), **LOOK
)
def line(slope, offset):
    yield Curve("line", [0, 1, 2], [offset, np.nan, 2 * slope + offset])
    if slope == 3:
        raise NoSolutionError("Too steep.")
    yield Readout("End", 2 * slope + offset, "m", 2)


@pytest.fixture
def shown(monkeypatch):
    def show(explorer, building):
        outputs = []
        monkeypatch.setenv("WELLBOOK_STATIC", "1" if building else "")
        monkeypatch.setattr(_explorer, "display", lambda output, **options: outputs.append(output))
        DisplayFormatter().format(explorer)
        return outputs[0]

    return show


def contents(states, index):
    items = [states["items"][i][1:] for i in states["frames"][index]]
    return [
        i[0] if len(i) == 1 else np.frombuffer(base64.b64decode(states["arrays"][i[1]]), "<f4") for i in items
    ]


def static_states(bundle):
    return json.loads(re.search(r'json">(.*?)</script>', bundle["text/html"])[1])["states"]


def test_the_site_gets_every_state_and_print_gets_a_picture(shown):
    bundle = shown(line, building=True)
    states = static_states(bundle)
    assert [contents(states, i)[1] for i in range(6)] == [2, 3, 4, 5, *2 * ["Too steep."]]
    np.testing.assert_array_equal(contents(states, 3)[0], [1, np.nan, 5])
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")
    assert 'alt="A rising line."' in bundle["text/html"]
    assert bundle["text/html"].count("</script>") == 1


@pytest.fixture
def live(shown):
    """An explorer's widget, as a function from typed values to its reply."""

    def connect(explorer):
        bundle = shown(explorer, building=False)
        assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")  # for a viewer with no widgets
        widget = _instances[bundle["application/vnd.jupyter.widget-view+json"]["model_id"]]

        def ask(*values):
            widget.request = {"values": values, "id": str(values)}
            assert widget.reply["id"] == str(values)
            return widget.reply

        return ask

    return connect


def test_under_a_kernel_values_between_and_beyond_the_stops_are_computed(live):
    ask = live(line)
    assert contents(ask(1.25, 0.5)["states"], 0)[1] == 3
    assert contents(ask(40, -1)["states"], 0)[1] == 79
    assert ask("1; import os", 0)["error"] == "'Slope </script>' cannot be '1; import os'."


def test_range_warnings_and_the_librarys_errors_reach_the_reader(live):
    @explore(gravity=Slider("Gravity", [0.6, 0.7]), celsius=Slider("Temperature", [20, 50]), **LOOK)
    def heavy(gravity, celsius):
        for depth in (1000, 2000):
            well = dict(p_head=1e7, depth=depth, t_head=273 + celsius, t_bottom=273 + celsius + depth / 50)
            yield Readout("BHP", gaswell.static_pressure(gas.Gas(gravity), **well))

    ask = live(heavy)
    assert "molar mass" in ask(19, 20)["error"]
    *_, note = contents(ask(0.55, 400)["states"], 0)
    assert note.count("Sutton") == 1
    assert note.count("is outside the range") == 2  # the z chart's too, and each only once


@pytest.mark.parametrize("look_up", [{50: 1, 62: 2}.__getitem__, [0, 50, 62].index])
def test_a_function_that_knows_only_its_stops_gets_the_nearest(live, look_up):
    """Readers' copies of older pages have such explorers."""

    @explore(rate=Slider("Rate", [1, 2]), bore=Slider("Bore", [50, 62], "mm"), **LOOK)
    def tabulated(rate, bore):
        yield Readout("Product", rate * look_up(bore))

    reply = live(tabulated)(1.5, 59)
    assert reply["values"] == [1.5, 62]
    product, note = contents(reply["states"], 0)
    assert product == 3 and "'Bore' takes only" in note


def test_remembered_work_is_done_once_and_warns_every_time():
    calls = []

    @remembered
    def heavy(gravity):
        calls.append(gravity)
        return gas.Gas(gravity).tpc

    for _ in range(2):
        with pytest.warns(RangeWarning, match="Sutton"):
            assert heavy(0.55) == pytest.approx((169.2 + 349.5 * 0.55 - 74 * 0.55**2) / 1.8)
    assert calls == [0.55]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Slider("a", [1]), "two or more"),
        (lambda: Slider("a", [1, 2], start=3), "not among"),
        (lambda: Axis("a", "", (0, 1), log=True), "above zero"),
        (lambda: explore(a=Slider("a", [1, 2]), **LOOK)(lambda b: []), "do not match"),
        (lambda: explore(**(LOOK | dict(alt=" "))), "alt text"),
        (lambda: show_figure(new_figure()[0], caption="c", alt="a"), "Label both axes"),
    ],
)
def test_a_faulty_declaration_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
