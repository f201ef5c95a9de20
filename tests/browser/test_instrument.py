"""What an explorer offers with no Python: units, pins, play, saving, and a case at its stops."""

import csv
import xml.etree.ElementTree as ElementTree

from playwright.sync_api import expect
from pytest import approx
from scipy import constants
from support.own_numbers import readouts

from wellbook_lib import gas, gaswell


def bottom_pressure(thousands):
    well = dict(p_head=8e6, depth=3000, t_head=300, t_bottom=375, diameter=0.062, roughness=3e-5)
    return gaswell.flowing_pressure(gas.Gas(0.65), **well, rate=thousands * 1e3 / 86400)


def saved(explorer, kind):
    with explorer.page.expect_download() as download:
        explorer.get_by_role("button", name=f"Save {kind}").press("Enter")
    return download.value.path().read_text(encoding="utf-8-sig")


def test_one_switch_changes_every_unit_and_is_remembered(visit):
    tab = visit("welcome")
    explorer = tab.locator(".wb-explorer")
    curve = tab.locator(".wb-solid").get_attribute("d")
    explorer.get_by_label("Units").select_option("field")
    expect(tab.locator(".wb-readouts b").first).to_have_text(
        f"{bottom_pressure(200) / constants.psi:.0f} psi"
    )
    for words in ("Pressure (psi)", "Depth (ft)", "2.441 in", "6956 Mscf/d"):  # the last is at 60 °F
        expect(explorer).to_contain_text(words)
    assert tab.locator(".wb-solid").get_attribute("d") == curve
    tab.locator("a.right-next").click()
    expect(tab.locator(".wb-explorer")).to_contain_text("lb/ft³")
    tab.get_by_label("Units").select_option("technical")
    expect(tab.locator(".wb-readouts b").first).to_have_text("101.0 kgf/cm²")  # 1000 m of water, and the air


def test_a_pinned_curve_stays_and_is_saved_with_the_next(visit):
    tab = visit("welcome")
    explorer = tab.locator(".wb-explorer")
    curve = tab.locator(".wb-solid").get_attribute("d")
    explorer.get_by_role("button", name="Pin").press("Space")
    explorer.get_by_role("slider", name="Gas rate").press("End")
    expect(tab.locator(".wb-was-solid")).to_have_attribute("d", curve)
    expect(explorer).to_contain_text(f"pinned: {bottom_pressure(200) / 1e6:.2f} MPa")

    rows = list(csv.DictReader(saved(explorer, "CSV").splitlines()))
    for kind, rate in [("curve", 400), ("pinned curve", 200)]:
        *_, deepest = (row for row in rows if (row["kind"], row["curve"]) == (kind, "flowing"))
        assert (deepest["unit"], deepest["second value"], deepest["second unit"]) == ("MPa", "3000", "m")
        assert float(deepest["value"]) == approx(bottom_pressure(rate) / 1e6, rel=1e-6)
    figure = ElementTree.fromstring(saved(explorer, "SVG"))
    assert {"Depth (m)", "flowing"} <= set(figure.itertext())
    (pinned,) = (path for path in figure.iterfind(".//{*}path") if path.get("d") == curve)
    assert pinned.get("fill") == "none" and float(pinned.get("opacity")) < 1

    explorer.get_by_role("button", name="Reset").press("Enter")
    expect(tab.locator(".wb-solid")).to_have_attribute("d", curve)
    expect(tab.locator(".wb-pinned")).to_have_count(0)


def test_a_label_is_saved_as_text_and_not_as_a_formula(visit):
    tab = visit("welcome")
    tab.route("**/welcome.html", lambda route: route.fulfill(
        body=route.fetch().text().replace('"label":"flowing"', '"label":"=1+1"'), content_type="text/html"
    ))  # fmt: skip
    tab.reload()
    curves = {row["curve"] for row in csv.DictReader(saved(tab.locator(".wb-explorer"), "CSV").splitlines())}
    assert "'=1+1" in curves


def test_play_warms_a_well_and_pause_holds_it(visit):
    tab = visit("gas-wells/temperature")
    explorer = tab.locator(".wb-explorer", has=tab.get_by_role("slider", name="Time on production"))
    time, player = (
        explorer.get_by_role("slider", name="Time on production"),
        explorer.locator(".wb-track button"),
    )
    time.press("Home")
    cold = readouts(explorer)[0]
    player.press("Enter")
    expect(player).to_have_text("Pause")
    expect(time).to_have_value(time.get_attribute("max"), timeout=60_000)
    expect(player).to_have_text("Play", timeout=60_000)
    assert readouts(explorer)[0] > cold
    player.evaluate("button => { button.click(); button.click(); }")
    tab.wait_for_timeout(2000)
    expect(time).to_have_value("0")


def test_a_case_at_the_stops_opens_with_no_python(visit):
    tab = visit("welcome")
    tab.goto(f"{tab.url}?fig-first-well.rate=350&fig-first-well.bore=<b>50</b>")
    assert readouts(tab.locator(".wb-explorer"))[0] == approx(bottom_pressure(350) / 1e6, rel=1e-6)
    assert not tab.workers
