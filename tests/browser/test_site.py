import contextlib
import warnings

import numpy as np
from playwright.sync_api import expect
from pytest import approx
from support import explorers
from support.paths import SITE

from wellbook_lib import gas, gaswell
from wellbook_lib.errors import NoSolutionError, RangeWarning
from wellbook_lib.notebook import Readout


def drawing(element):
    return element.locator(".wb-marks").evaluate_all("all => all.map(marks => marks.innerHTML)")


def assert_readouts_match(element, explorer, values):
    starts = {name: slider.stops[slider.start] for name, slider in explorer.sliders.items()}
    expected = []
    # The page shows a dead well or a stretched correlation as a note, beside the readouts so far.
    with (
        warnings.catch_warnings(action="ignore", category=RangeWarning),
        contextlib.suppress(NoSolutionError),
    ):
        for item in explorer.function(**starts | values):
            if isinstance(item, Readout):
                expected.append(item)
    shown = element.locator(".wb-readouts b").all_inner_texts()
    assert expected
    for text, readout in zip(shown, expected, strict=True):
        if isinstance(readout.value, str):
            assert text == f"{readout.value} {readout.unit}".strip()
            continue
        number = (
            text.split()[0]
            .rstrip("°")
            .replace("×10", "e")
            .translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ","))
        )
        assert float(number) == approx(readout.value, rel=5.01 * 10.0**-readout.digits, abs=1e-9)


def test_maths_and_figures_are_rendered(desktop):
    article = desktop.locator("article.bd-article")
    assert article.locator(".math").count() == article.locator(".math:has(mjx-container)").count()
    assert article.locator("mjx-merror, mjx-mtext[style*=red], .stderr, img:not([alt])").count() == 0
    assert (
        article.locator(".wb-picture, .wb-explorer").count() == article.locator("figure figcaption").count()
    )
    too_wide = (
        "all => all.filter(e => e.scrollWidth > e.clientWidth + 8).map(e => e.textContent.slice(0, 80))"
    )
    assert article.locator("div.math").evaluate_all(too_wide) == []
    assert "$" not in "".join(article.locator("p").all_text_contents())
    assert desktop.locator(".search-button-field:visible").count() <= 1


def test_every_slider_redraws_and_shows_the_librarys_values(desktop, each_page):
    declared = explorers.sliced(each_page) if each_page in explorers.PAGES else []
    for element, (_, explorer) in zip(desktop.locator(".wb-explorer").all(), declared, strict=True):
        values = {}
        assert_readouts_match(element, explorer, values)
        for name, slider in explorer.sliders.items():
            before, axes = drawing(element), element.locator(".wb-axes").all_text_contents()
            step = -1 if slider.start else 1
            control = element.get_by_role("slider", name=slider.label, exact=True)
            control.press("ArrowLeft" if step < 0 else "ArrowRight")
            values[name] = slider.stops[slider.start + step]
            assert drawing(element) != before, slider.label
            assert element.locator(".wb-axes").all_text_contents() == axes
            assert_readouts_match(element, explorer, values)


def test_the_link_in_a_solutions_bar_opens_it_and_leads_to_the_exercise(visit):
    tab = visit("gas-wells/static-pressure")
    solution = tab.locator(".solution").first
    link, button = solution.locator("> .admonition-title a"), solution.locator(".toggle-button").first
    for _ in range(2):
        link.click()
        expect(button).to_have_attribute("aria-expanded", "true")
    assert tab.url.endswith(link.get_attribute("href"))
    button.locator("svg").click()
    expect(button).to_have_attribute("aria-expanded", "false")


def test_a_curve_is_drawn_and_read_where_the_library_puts_it(visit):
    tab = visit("welcome", viewport={"width": 1280, "height": 800})
    expect(tab.locator(".wb-marks")).to_be_in_viewport(ratio=1)
    well = dict(p_head=8e6, depth=1500, t_head=300, t_bottom=337.5, diameter=0.062, roughness=3e-5)
    mpa = gaswell.flowing_pressure(gas.Gas(0.65), **well, rate=200e3 / 86400) / 1e6
    box = tab.locator(".wb-axes rect").bounding_box()
    tab.mouse.move(box["x"] + box["width"] * mpa / 30, box["y"] + box["height"] / 2)
    expect(tab.locator(".wb-tip")).to_have_text(f"flowing Pressure: {mpa:.4g} MPa Depth: 1500 m")
    points = np.array(
        [p.split() for p in tab.locator(".wb-solid").get_attribute("d")[1:].split("L")], dtype=float
    )
    assert points[12] == approx([box["width"] * mpa / 30, box["height"] / 2], abs=1)
    assert points[0, 1] == 0  # the wellhead is at the top


def test_a_plot_follows_the_width_of_the_window(visit):
    tab = visit("welcome", viewport={"width": 1280, "height": 800})
    tab.set_viewport_size({"width": 420, "height": 800})
    tab.wait_for_function("document.querySelector('.wb-panel > svg').viewBox.baseVal.width < 420")


def test_without_javascript_there_is_a_picture(visit):
    expect(visit("welcome", java_script_enabled=False).locator(".wb-explorer img")).to_be_visible()


def test_the_site_works_straight_from_its_folder(browser, site):
    with browser.new_context(offline=True) as context:
        tab = context.new_page()
        tab.goto((SITE / "index.html").as_uri())
        expect(tab.get_by_role("slider", name="Gas rate")).to_be_visible()
        tab.get_by_role("button", name="Use my own numbers").click()
        expect(tab.locator(".wb-explorer")).to_contain_text("python -m http.server")


def test_a_page_in_the_dark_theme_prints_in_the_light_one(visit):
    tab = visit("welcome", color_scheme="dark")
    tab.evaluate("addEventListener('beforeprint', () => (printed = document.documentElement.dataset.theme))")
    tab.pdf()
    assert tab.evaluate("printed") == "light"
    expect(tab.locator("html")).to_have_attribute("data-theme", "dark")
