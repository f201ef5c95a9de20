import re
import sys

import pytest
from playwright.sync_api import expect
from support import browser as servers
from support.own_numbers import enter, readouts

from wellbook_lib import gas, gaswell, units
from wellbook_lib.cli import main

SLOW = 90_000
CHAPTER = "notebooks/gas-wells/static-pressure.ipynb"
EDITED = r"""
```{code-cell} ipython3
from wellbook_lib.notebook import equation

mine = 6
equation("x", "y", label="eq-mine 9.9", source="lecture 6-10")
```

I make it {eval}`mine * 7`, by [(9.9)](#eq-mine).

\begin{equation*}
a = b
\end{equation*}
"""


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A copy whose reader rewrote a page before it had notebooks."""
    folder = tmp_path_factory.mktemp("copy")
    assert main(["new", str(folder), "--no-notebooks"]) == 0
    page = folder / "book/welcome.md"
    page.write_text(page.read_text(encoding="utf-8").partition("\n# ")[0] + f"\n# My notes\n{EDITED}")
    pages = ["welcome", "gas-wells/static-pressure", "appendix/glossary"]
    assert main(["new", str(folder), *(f"--only={page}" for page in pages)]) == 0
    return folder


@pytest.fixture(scope="module")
def lab(browser, copy):
    with servers.jupyterlab(launcher=[sys.executable, "-m", "wellbook_lib", "lab", str(copy)]) as address:
        yield address


@pytest.fixture
def tab(browser):
    with browser.new_context(viewport={"width": 1300, "height": 900}) as context:
        yield context.new_page()


def retype(tab, line, text):
    line.click()
    for key in ("End", "Shift+Home"):
        tab.keyboard.press(key)
    tab.keyboard.insert_text(text)


def test_the_welcome_notebook_opens_first_and_leads_to_the_readers_earlier_work(lab, tab):
    tab.set_default_timeout(SLOW)
    tab.goto(lab.replace("/lab?", "/?"))
    notebook = tab.locator(".jp-Notebook:visible")
    expect(notebook.locator(".jp-RenderedImage img")).to_be_visible(timeout=SLOW)
    notebook.get_by_role("link", name="open as before").click()
    expect(notebook).to_contain_text("My notes", timeout=SLOW)
    servers.run_all(tab)
    expect(notebook).to_contain_text("I make it 42", timeout=SLOW)
    expect(notebook.locator(".jp-OutputArea")).to_contain_text(re.compile(r"\(9\.9\).*6-10"))
    expect(notebook.locator(".katex-display")).to_have_count(1)
    expect(notebook).not_to_contain_text("(1)")  # the typed equation gets no number of the editor's


def test_an_explorer_takes_any_value_from_the_keyboard(lab, tab):
    servers.open_file(tab, lab, "notebooks/welcome.ipynb")
    servers.run_all(tab)
    explorer = tab.locator(".wb-explorer")

    def assert_shows(thousands, p_head=8e6):
        well = dict(p_head=p_head, depth=3000, t_head=300, t_bottom=375, diameter=0.062, roughness=3e-5)
        expected = gaswell.flowing_pressure(gas.Gas(0.65), **well, rate=thousands * 1e3 / 86400)
        expect(explorer).to_have_attribute("aria-busy", "false", timeout=SLOW)
        assert readouts(explorer)[0] == pytest.approx(expected / 1e6, rel=1e-6)

    explorer.get_by_role("slider", name="Gas rate").press("ArrowRight")
    assert_shows(205)
    enter(explorer, "Gas rate", "612,5")
    assert_shows(612.5)
    enter(explorer, "Wellhead pressure", -1)
    expect(explorer.get_by_role("alert").last).to_contain_text("p_head")
    explorer.get_by_label("Units").select_option("field")
    enter(explorer, "Wellhead pressure", 1500)
    assert_shows(612.5, 1500 * units.PSI)
    with tab.expect_download() as download:
        explorer.get_by_role("button", name="Save CSV").press("Enter")
    assert '"Wellhead pressure",1500,"psi"' in download.value.path().read_text(encoding="utf-8")


def test_a_chapter_reads_at_once_takes_the_readers_numbers_and_keeps_them(lab, tab, copy):
    servers.open_file(tab, lab, CHAPTER)
    notebook = tab.locator(".jp-Notebook:visible")
    expect(notebook).to_contain_text("The gas column adds 3.07 MPa", timeout=SLOW)
    for words in ("Figure 4.1.", "Exercise 4.8"):  # as on the site
        expect(notebook).to_contain_text(words, timeout=SLOW)
    barometric = notebook.locator(".jp-CodeCell", has=tab.locator("[data-jupyter-id=eq-barometric]"))
    expect(barometric.locator(".jp-OutputArea")).to_contain_text(re.compile(r"\(4\.4\).*6-10"), timeout=SLOW)
    notebook.locator("a:visible", has_text="(4.4)").last.click()
    expect(barometric).to_be_in_viewport()

    solution = notebook.locator("details", has_text="Solution to Exercise 4.1")
    result = solution.get_by_text("2.59")
    expect(result).to_be_hidden()
    solution.locator("summary").first.click()
    expect(result).to_be_visible()
    assert "displaystyle" not in solution.inner_text()  # jupyter/page_config.json is installed

    # The check needs no cell before it. L is a symbol of the chapter, which Run All must still find.
    answer = notebook.locator(".jp-CodeCell", has_text="Bottomhole pressure (MPa)").first
    retype(tab, answer.locator(".cm-line").last, "L = 2.59; check(L)")
    tab.keyboard.press("Control+Enter")
    expect(answer).to_contain_text("✓ Right.", timeout=SLOW)

    retype(tab, notebook.locator(".cm-line", has_text="depth = 2000").first, "depth = 2500")
    servers.run_all(tab)
    expect(notebook).to_contain_text("Part 2: No answer yet.", timeout=SLOW)
    tab.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()
    well = dict(p_head=180 * units.AT, depth=2500, t_head=280, t_bottom=320, method="average")
    added = (gaswell.static_pressure(gas.Gas(0.57), **well) - well["p_head"]) / units.MPA

    def holds_the_readers_work():
        expect(notebook).to_contain_text(f"The gas column adds {added:.2f} MPa", timeout=SLOW)
        expect(notebook.locator(".wb-readouts b").first).to_contain_text("MPa", timeout=SLOW)
        expect(answer).to_contain_text("✓ Right.")
        expect(result).to_be_attached()
        expect(notebook.locator("details[open]")).to_have_count(0)
        expect(notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

    holds_the_readers_work()
    with tab.expect_response(lambda reply: reply.request.method == "PUT" and "/api/contents/" in reply.url):
        tab.keyboard.press("Control+s")
    tab.goto("about:blank")
    for session in tab.request.get(lab.replace("lab?", "api/sessions?")).json():
        assert tab.request.delete(lab.replace("lab?", f"api/sessions/{session['id']}?")).ok
    servers.open_file(tab, lab, CHAPTER)
    holds_the_readers_work()


def test_a_student_takes_readings_at_the_control_desk_and_saves_them(lab, tab):
    servers.open_file(tab, lab, "book/lab/rig.md")
    servers.run_all(tab)
    desk = tab.locator(".wb-desk")
    desk.get_by_role("slider", name="Wellhead valve").press("ArrowLeft")  # closes it, as in the explorer
    expect(desk.get_by_role("textbox", name="Wellhead valve")).to_have_value("95")
    desk.get_by_label("Name of this run").fill("<b>mine</b>")
    for count in (1, 2):
        desk.get_by_role("button", name="Take a reading").click()
        expect(desk).to_contain_text(f"Reading {count} taken", timeout=SLOW)
    expect(desk.get_by_role("cell", name="<b>mine</b>")).to_have_count(2)
    for message in ("Saved my-readings.csv", "already exists"):
        desk.get_by_role("button", name="Save").click()
        expect(desk).to_contain_text(message, timeout=SLOW)
