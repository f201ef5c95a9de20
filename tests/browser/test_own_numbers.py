"""Python in the page, from a site on the loopback address with all else unreachable."""

import base64
import html
import json
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from playwright.sync_api import expect
from pytest import approx
from support import explorers
from support import own_numbers as python
from support.own_numbers import SLOW, enter, finished, readouts
from support.paths import BOOK, CHAPTERS, EXPERIMENTS, ROOT, SITE

from wellbook_lib import gas, gaswell
from wellbook_lib._browser import runtime
from wellbook_lib.units import AT

# These use GERG-2008, which is compiled. In a browser they say so, and use the z chart or leave a curve out.
NEED_GERG = {
    "foundations/real-gases": ["against_reference"],
    "gas-wells/chokes": ["regimes", "whole_well"],
    "gas-wells/joule-thomson": ["coefficient_and_z", "chart"],
}

SEND = """async ([page, message]) => {
    window.worker ??= new Worker("/_static/worker.js");
    const cells = await (await fetch(`/_static/python/pages/book/${page}.json`)).json();
    worker.postMessage(JSON.stringify({ ...message, page: { cells, files: {} }, original: cells }));
    const parts = [];
    return new Promise((resolve) => {
        worker.onmessage = ({ data }) => {
            if (data.part) parts.push(data.part);
            else if (!data.progress) resolve({ ...(data.reply ?? data), parts });
        };
    });
}"""


def bottom_pressure(thousands=200, millimetres=62, megapascals=8):
    well = dict(depth=3000, t_head=300, t_bottom=375, diameter=millimetres / 1e3, roughness=3e-5)
    rate = thousands * 1e3 / 86400
    return gaswell.flowing_pressure(gas.Gas(0.65), **well, p_head=megapascals * 1e6, rate=rate) / 1e6


@pytest.fixture(scope="module")
def one_worker(browser, site_with_python):
    with browser.new_context() as context:
        tab = context.new_page()
        tab.goto(f"{site_with_python}/search.html")
        yield tab


def drawn(states):
    for item in states["frames"][0]:
        style, *content = states["items"][item]
        if len(content) == 2:
            content = [np.frombuffer(base64.b64decode(states["arrays"][i]), "<f4") for i in content]
        yield states["styles"][style], content


@pytest.mark.parametrize("page", explorers.PAGES)
def test_between_its_stops_each_explorer_agrees_with_the_native_library(one_worker, page):
    for cell, explorer in explorers.sliced(page):
        name, values = explorer.function.__name__, explorers.between_stops(explorer)
        reply = one_worker.evaluate(SEND, [page, {"cell": cell, "place": 0, "request": {"values": values}}])
        assert reply.get("values") == values, reply
        if name in NEED_GERG.get(page, ()):
            assert "GERG-2008" in reply["remark"]
            continue
        assert "remark" not in reply, name
        native = explorer._respond({"values": values})["states"]
        for (style, content), (own_style, own) in zip(drawn(reply["states"]), drawn(native), strict=True):
            assert style.pop("at", 0) == approx(own_style.pop("at", 0), rel=1e-6)
            assert style == own_style
            for got, expected in zip(content, own, strict=True):
                if isinstance(expected, str):
                    assert got == expected
                    continue
                # A curve's points are compared on the scale of the curve, since some lie at zero.
                size = np.max(np.abs(expected), initial=0, where=np.isfinite(expected))
                np.testing.assert_allclose(got, expected, rtol=0, atol=1e-6 * size, err_msg=f"{name} {style}")


@pytest.mark.parametrize("page", CHAPTERS + EXPERIMENTS)
def test_each_worked_example_runs_and_gives_the_numbers_that_the_build_printed(one_worker, page):
    cells = json.loads((SITE / "_static/python/pages/book" / f"{page}.json").read_text())
    inputs = next(index for index, cell in enumerate(cells) if "inputs" in cell)
    reply = one_worker.evaluate(SEND, [page, {"changed": [inputs]}])
    assert reply["errors"] == []
    assert any("wb-step" in part.get("html", "") for part in reply["parts"])
    assert bool(reply["remark"]) == (page in ("gas-wells/chokes", "gas-wells/joule-thomson"))
    if reply["remark"]:
        return
    built = (SITE / "book" / f"{page}.html").read_text(encoding="utf-8")
    quoted = map(html.unescape, re.findall(r'<span class="output text_plain">([^<]*)<', built))
    printed = [[next(quoted) for _ in cell.get("quotes", ())] for cell in cells]
    again = {part["cell"]: part["quotes"] for part in reply["parts"] if "quotes" in part}
    assert again == {index: printed[index] for index in again}


@pytest.fixture(scope="module")
def classroom(pyodide, tmp_path_factory):
    """The welcome page, built with its own runtime. Yields its address, and the files that were fetched."""
    copy = tmp_path_factory.mktemp("classroom")
    (copy / "book").mkdir()
    shutil.copy(BOOK / "welcome.md", copy / "book")
    shutil.copy(ROOT / "_config.yml", copy)
    (copy / "_toc.yml").write_text("format: jb-book\nroot: book/welcome\n")
    command = [sys.executable, "-m", "wellbook_lib", "build", copy, "--pyodide", pyodide]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    sent = {}
    with python.server(copy / "_build" / "html", lends=False, sent=sent) as address:
        yield address, sent


def test_a_reader_in_a_classroom_types_good_and_bad_numbers_and_sends_the_case(browser, classroom):
    address, sent = classroom
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        requests = []
        context.on("request", lambda request: requests.append(request.url))
        tab = context.new_page()
        tab.goto(f"{address}/book/welcome.html")
        explorer = tab.locator(".wb-explorer")
        assert not any("/python/" in path for path in sent)
        explorer.get_by_role("button", name="Use my own numbers").press("Enter")
        expect(explorer.get_by_role("progressbar")).to_be_visible()

        enter(explorer, "Gas rate", "237,5")
        assert readouts(explorer)[0] == approx(bottom_pressure(237.5), rel=1e-6)
        assert not re.search("scipy|sympy|matplotlib", " ".join(sent))
        enter(explorer, "Tubing bore", "-62")
        with pytest.raises(ValueError) as native:
            bottom_pressure(237.5, -62)
        bore = explorer.get_by_role("textbox", name="Tubing bore")
        expect(bore).to_have_accessible_description(f"mm {native.value}")
        enter(explorer, "Tubing bore", "<img src=x>")
        expect(bore).to_have_accessible_description(re.compile("“<img src=x>” is not a number"))
        enter(explorer, "Tubing bore", 33)  # beyond the slider, and the axis has to grow
        expect(explorer.get_by_role("alert").filter(has_text=re.compile("."))).to_have_count(0)
        assert readouts(explorer)[0] == approx(bottom_pressure(237.5, 33), rel=1e-6)
        assert readouts(explorer)[0] > 30
        expect(explorer.locator(".wb-axes")).to_contain_text("35")

        enter(explorer, "Tubing bore", 62)
        enter(explorer, "Wellhead pressure", 150)
        expect(explorer.locator(".wb-notes")).to_contain_text("is outside the range")
        explorer.get_by_label("Units").select_option("technical")
        enter(explorer, "Wellhead pressure", 70)
        explorer.get_by_role("slider", name="Gas rate").press("ArrowRight")  # a tenth of a step
        expect(explorer.get_by_role("textbox", name="Gas rate")).to_have_value("245")
        expect(explorer).to_have_attribute("aria-busy", "false", timeout=SLOW)
        case = approx(bottom_pressure(245, 62, 70 * AT / 1e6), rel=1e-6)
        assert readouts(explorer)[0] == case

        explorer.get_by_role("button", name="Copy link").click()
        link = tab.evaluate("navigator.clipboard.readText()")
        tab.goto("about:blank")
        tab.goto(link)
        expect(explorer).to_contain_text("This address carries a case")
        assert not tab.workers
        explorer.get_by_role("button", name="Use my own numbers").click()
        expect(explorer).to_have_attribute("aria-busy", "false", timeout=SLOW)
        assert readouts(explorer)[0] == case
        assert [url for url in requests if not url.startswith((address, "data:"))] == []


def test_an_endless_cell_can_be_stopped_and_an_edited_explorer_runs(own_numbers):
    tab = own_numbers("welcome")
    cell = tab.locator(".cell", has=tab.locator(".wb-explorer"))
    cell = tab.locator("." + re.search(r"wb-cell-\d+", cell.get_attribute("class"))[0])
    cell.locator("summary").click()
    cell.get_by_role("button", name="Edit this code").click()
    editor, panel = cell.get_by_label("Python code"), cell.locator(".wb-editor")
    source = editor.input_value()

    def run(code):
        editor.fill(code)
        editor.press("Shift+Enter")

    run("print('<b>mine</b>')\n1 +")
    assert "line 2" in finished(panel)
    run("print('<b>mine</b>')\nimport pandas")
    assert "pandas is not available" in finished(panel)
    expect(cell.locator(".cell_output")).to_contain_text("<b>mine</b>")
    run("while True: pass")
    expect(panel.get_by_role("progressbar")).to_be_visible()
    panel.get_by_role("button", name="Stop").press("Enter")
    assert "Stopped" in finished(panel)
    run(source.replace("roughness=0.03 * MM", "roughness=0.3 * MM"))
    assert "Done" in finished(panel)
    explorer = cell.locator(".wb-explorer")
    enter(explorer, "Gas rate", 210)
    well = dict(p_head=8e6, depth=3000, t_head=300, t_bottom=375, diameter=0.062, roughness=3e-4)
    rough = gaswell.flowing_pressure(gas.Gas(0.65), **well, rate=210e3 / 86400)
    assert readouts(explorer)[0] == approx(rough / 1e6, rel=1e-6)


def test_a_worked_example_follows_the_address_and_the_boxes(own_numbers):
    tab = own_numbers("gas-wells/static-pressure")
    tab.goto(f"{tab.url}?input.depth=3100&input.t_head=__import__('os')")
    tab.get_by_role("switch", name="Code").click()
    panel = tab.locator(".wb-inputs")
    expect(panel).to_contain_text("This address carries other inputs")
    panel.get_by_role("button", name="Change the inputs").click()
    expect(panel.get_by_label("t_head")).to_have_value("280")

    def assert_follows(gravity):
        assert "Done" in finished(panel)
        well = dict(p_head=180 * AT, depth=3100, t_head=280, t_bottom=320, method="average")
        added = (gaswell.static_pressure(gas.Gas(gravity), **well) - 180 * AT) / 1e6
        expect(tab.locator("article")).to_contain_text(f"The gas column adds {added:.2f} MPa")
        expect(tab.get_by_role("cell", name="3100 m", exact=True)).to_be_visible()
        expect(tab.locator(".wb-stale, .wb-error, mjx-merror, .math:not(:has(mjx-container))")).to_have_count(
            0
        )

    assert_follows(0.57)
    for typed, message in [("19", "molar mass"), ("0.6; x", "“0.6; x” is not a number")]:
        panel.get_by_label("gravity").fill(typed)
        panel.get_by_label("gravity").press("Enter")
        assert message in finished(panel)
        expect(tab.locator("article")).to_contain_text("The gas column adds ?")
    panel.get_by_label("gravity").fill("0,62")
    panel.get_by_label("gravity").press("Enter")
    assert_follows(0.62)
    assert "input.gravity=0.62" in tab.url and "import" not in tab.url


def test_without_a_runtime_the_page_says_so_and_its_sliders_work(browser, site):
    """The site as it is built by default, with Pyodide's home out of reach."""
    assert json.loads((SITE / "_static/python/manifest.json").read_text())["pyodide"] == runtime.HOME
    with browser.new_context() as context:
        context.route(f"{runtime.HOME}**", lambda route: route.abort())
        tab = context.new_page()
        tab.goto(f"{site}/book/welcome.html")
        explorer = tab.locator(".wb-explorer")
        explorer.get_by_role("button", name="Use my own numbers").click()
        expect(explorer).to_contain_text("Python could not be loaded", timeout=SLOW)
        expect(explorer.get_by_role("textbox")).to_have_count(0)
        explorer.get_by_role("slider", name="Gas rate").press("ArrowRight")
        assert readouts(explorer)[0] == approx(bottom_pressure(250), rel=1e-6)


def test_each_number_in_a_sentence_and_each_cell_can_be_found_again(desktop, each_page):
    file = SITE / "_static/python/pages/book" / f"{each_page}.json"
    cells = json.loads(file.read_text()) if file.exists() else []
    assert desktop.locator("article span.output").count() == sum(
        len(cell.get("quotes", ())) for cell in cells
    )
    shown = desktop.locator("article .cell:has(.cell_input)").evaluate_all(
        "all => all.map((cell) => [WellbookPython.cellOf(cell), cell.querySelector('pre').textContent])"
    )
    assert [code.split() for _, code in shown] == [cells[index]["code"].split() for index, _ in shown]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda folder: (folder / runtime.LOCK).unlink(), "no readable pyodide-lock.json"),
        (lambda folder: next(folder.glob("scipy*")).unlink(), "lacks scipy"),
        (lambda folder: next(folder.glob("numpy*")).write_text(""), "is damaged"),
        (
            lambda folder: (lock := folder / runtime.LOCK).write_text(
                lock.read_text().replace("0.27.7", "0.26.0")
            ),
            "holds Pyodide 0.26.0",
        ),
    ],
)
def test_a_wrong_runtime_is_refused(pyodide, tmp_path, spoil, words):
    spoil(folder := shutil.copytree(pyodide, tmp_path / "runtime"))
    with pytest.raises(ValueError, match=words):
        runtime.files(folder)
