import re

import pytest
from playwright.sync_api import expect
from support import browser as servers

from wellbook_lib import gas, gaswell

SLOW = 90_000


@pytest.fixture(scope="module")
def lab(browser):
    with servers.jupyterlab() as address:
        yield address


@pytest.fixture
def tab(browser):
    with browser.new_context(viewport={"width": 1300, "height": 900}) as context:
        yield context.new_page()


def test_a_slider_redraws_its_plot(lab, tab):
    servers.open_and_run(tab, lab, "welcome")
    before = tab.locator(".wb-solid").get_attribute("d")
    tab.locator(".noUi-handle").first.press("ArrowRight")
    well = dict(p_head=8e6, depth=3000, t_head=300, t_bottom=375, diameter=0.062, roughness=3e-5)
    expected = gaswell.flowing_pressure(gas.Gas(0.65), **well, rate=250e3 / 86400)
    expect(tab.locator(".wb-readouts b").first).to_have_text(f"{expected / 1e6:.2f} MPa", timeout=SLOW)
    assert tab.locator(".wb-solid").get_attribute("d") != before
    expect(tab.locator(".wb-live-readout").first).to_contain_text("250")
    # A read-out that took typing would ignore it.
    expect(tab.locator(".widget-vbox [contenteditable=true]:visible")).to_have_count(0)


def test_a_chapter_runs_and_shows_the_sites_numbers_and_links(lab, tab):
    servers.open_and_run(tab, lab, "gas-wells/static-pressure")
    notebook = tab.locator(".jp-Notebook")
    expect(notebook).to_contain_text("The gas column adds 3.07 MPa", timeout=SLOW)
    for words in ("Figure 4.1.", "Exercise 4.8"):  # as on the site
        expect(notebook).to_contain_text(words)
    barometric = notebook.locator(".jp-CodeCell", has=tab.locator("#eq-barometric"))
    expect(barometric.locator(".jp-OutputArea")).to_contain_text(re.compile(r"\(4\.4\).*6-10"))
    notebook.get_by_role("link", name="(4.4)").last.click()
    expect(barometric).to_be_in_viewport()
    expect(notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_a_student_takes_readings_at_the_control_desk_and_saves_them(lab, tab):
    servers.open_and_run(tab, lab, "lab/rig")
    desk = tab.locator(".widget-vbox", has=tab.get_by_role("button", name="Take a reading"))
    valve = desk.locator(".widget-hbox", has_text="Wellhead valve")
    expect(valve).to_contain_text("100 % open", timeout=SLOW)
    valve.locator(".noUi-handle").press("ArrowLeft")  # closes it, as in the page's explorer
    expect(valve).to_contain_text("60 % open", timeout=SLOW)
    desk.get_by_label("Name of this run").fill("<b>mine</b>")
    for count in (1, 2):
        desk.get_by_role("button", name="Take a reading").click()
        expect(desk).to_contain_text(f"Reading {count} taken", timeout=SLOW)
    expect(desk.get_by_role("cell", name="<b>mine</b>")).to_have_count(2)
    for message in ("Saved my-readings.csv", "already exists"):
        desk.get_by_role("button", name="Save").click()
        expect(desk).to_contain_text(message, timeout=SLOW)
