import base64
import re

import pytest
from playwright.sync_api import expect
from support.screens import DESKTOP, PHONE, settle

# What reaches beyond the screen, or beyond a box that would hide it or scroll.
CUT_OFF = """() => {
    const parts = "mjx-math, table, pre, img, .wb-explorer, code, a, input, button";
    return [...document.querySelectorAll(`article :is(${parts})`)].filter((part) => {
        const { left, right, width } = part.getBoundingClientRect();
        if (!width || part.closest(".wb-cards > thead, .headerlink, .copybtn")) return false;
        if (part.matches("pre") && part.scrollWidth > part.clientWidth + 1) return true;
        for (let box = part.parentElement; box !== document.body; box = box.parentElement) {
            if (!box.matches("article, td") && getComputedStyle(box).overflowX === "visible") continue;
            const edges = box.getBoundingClientRect();
            if (left < edges.left - 2 || right > edges.right + 2) return true;
        }
    }).map((part) => `${part.tagName}: ${(part.closest(".math") ?? part).textContent.trim().slice(0, 100)}`);
}"""


def test_nothing_is_cut_off(phone):
    assert phone.evaluate("document.documentElement.scrollWidth") <= 390
    assert phone.evaluate(CUT_OFF) == []


def test_nor_on_a_desktop(desktop):
    assert desktop.evaluate(CUT_OFF) == []


def test_the_lettering_of_figures_can_be_read(phone):
    for picture in phone.locator("img.wb-picture").all():
        source, pixels = picture.evaluate("e => [e.currentSrc, e.width]")
        svg = base64.b64decode(source.partition(",")[2]).decode()
        points = float(re.search(r'width="([\d.]+)pt"', svg)[1])
        # Matplotlib writes each text as a comment, and then outlines of 100 pt type, scaled.
        scales = re.findall(r"-->\s*<g [^>]*scale\(([\d.]+) -", svg)
        assert 100 * min(map(float, scales)) * pixels / points >= 10.9, picture.get_attribute("alt")


def test_explorers_fit_and_figures_follow_the_dark_theme(phone):
    expect(phone.locator("html")).to_have_attribute("data-theme", "dark")
    for element in phone.locator(".wb-explorer").all():
        assert element.evaluate("e => e.scrollWidth <= e.clientWidth")
        assert min(slider.bounding_box()["width"] for slider in element.get_by_role("slider").all()) >= 100
        ink = element.locator(".wb-title").first.evaluate(
            "e => getComputedStyle(e).fill.match(/\\d+/g).map(Number)"
        )
        assert min(ink) > 180
    for picture in phone.locator(".wb-picture").all():
        assert "invert" in picture.evaluate("e => getComputedStyle(e).filter")


def test_a_smaller_phone_does_not_scroll_sideways(phone):
    phone.set_viewport_size({"width": 360, "height": 740})
    settle(phone)
    width = phone.evaluate("document.documentElement.scrollWidth")
    phone.set_viewport_size(PHONE["viewport"])
    settle(phone)
    assert width <= 360


def test_the_chapter_menu_opens_on_a_phone(visit):
    tab = visit("welcome", **PHONE)
    tab.locator(".primary-toggle:visible").first.tap()
    expect(tab.locator(".bd-sidebar-primary").get_by_role("link", name="Real gases")).to_be_in_viewport()


@pytest.fixture
def showing(visit, site):
    """Open a short page with mathematics on a phone, with some HTML added to it."""

    def show(markup):
        tab = visit("../genindex", **PHONE)
        address = f"{site}/book/appendix/notation.html"
        start = '<article class="bd-article">'
        page = tab.request.get(address).text()
        page = re.sub(f"(?s){start}.*</article>", lambda _: f"{start}{markup}</article>", page)
        tab.route(address, lambda route: route.fulfill(body=page, content_type="text/html"))
        tab.goto(address)
        settle(tab)
        return tab

    return show


def test_equations_break_at_the_best_places_and_scroll_only_as_a_last_resort(showing):
    terms = "+".join(f"a_{n} x^{n}" for n in range(1, 7))
    root = r"\sqrt{" + "+".join("abcdefgh") + "}"
    formulas = {
        "statements": rf"y = {terms[:31]}, \qquad z = {terms[:31]}",
        "sum": f"y = {terms} + {terms}",
        "product": f"y = {root}{root}",
        "derivative": rf"\frac{{d}}{{dx}}{root}{root}",
        "fraction": rf"y = \frac{{{terms}+{terms}+{terms}}}{{2}}",
        "root": rf"y = \sqrt{{{terms}+{terms}+{terms}}}",
    }
    markup = "".join(rf'<div class="math" id="{name}">\[{tex}\]</div>' for name, tex in formulas.items())
    tab = showing(rf'{markup}<p id="inline"><span class="math">\({formulas["sum"]}\)</span></p>')

    def first_signs(name):
        codes = tab.locator(f"#{name} .wb-maths-line").evaluate_all(
            "lines => lines.map(line => line.querySelector('mjx-c').classList[0].slice(5))"
        )
        return "".join(chr(int(code, 16)) for code in codes)

    assert first_signs("statements") == "𝑦𝑧"
    assert re.fullmatch(r"𝑦\++", first_signs("sum"))
    assert re.fullmatch(r"𝑦\++", first_signs("inline"))
    assert tab.locator("#product .wb-times").count() == 1
    assert first_signs("derivative") == "𝑑√"
    assert tab.locator("#derivative .wb-maths-line").first.locator("mjx-msqrt").count() == 1
    assert tab.locator("#sum mjx-math mjx-msub").count() == 12
    assert tab.locator("#fraction mjx-num .wb-maths-line").count() > 1
    assert len(tab.evaluate(CUT_OFF)) == 1
    expect(tab.locator(".wb-scrolls")).to_have_id("root")
    tab.locator("#root").press("ArrowRight")
    tab.wait_for_function("document.querySelector('#root').scrollLeft > 0")
    tab.set_viewport_size({"width": 900, "height": 390})
    expect(tab.locator("#statements .wb-maths-line")).to_have_count(0)


def test_a_wide_table_becomes_cards_that_repeat_its_headers(showing):
    head = "".join(f"<th><p>Pressure {n}</p></th>" for n in range(9))
    row = "".join(f"<td><p>{n}.125</p></td>" for n in range(9))
    table = f'<table class="table"><thead><tr>{head}</tr></thead><tbody><tr>{row}</tr></tbody></table>'
    tab = showing(f'<div class="pst-scrollable-table-container">{table}</div>')
    assert tab.evaluate(CUT_OFF) == []
    assert tab.locator("td").last.inner_text().split() == ["Pressure", "8", "8.125"]
    tab.set_viewport_size({"width": 900, "height": 390})
    expect(tab.locator(".wb-header:visible")).to_have_count(0)


def test_a_full_stop_stays_on_the_line_of_its_formula(showing):
    sentence = r'gas <span class="math">\(p_h\)</span>.'
    tab = showing("".join(f'<p style="width: {width}px">{sentence}</p>' for width in range(44, 64)))
    gaps = tab.locator("article p").evaluate_all("""all => all.map((p) => {
        const stop = document.createRange();
        stop.selectNode(p.querySelector(".math").nextSibling);
        return stop.getBoundingClientRect().left - p.querySelector("mjx-math").getBoundingClientRect().right;
    })""")
    assert gaps == pytest.approx([0] * 20, abs=2)


def test_a_long_equation_is_broken_beside_its_number_on_a_desktop(showing):
    terms = "+".join(f"a_{n} x^{n}" for n in range(1, 8))
    equation = rf'<div class="math">\[y = {terms} + {terms}\]</div><p class="wb-tag">(4.12)</p>'
    tab = showing(f'<div class="wb-equation">{equation}</div>')
    tab.set_viewport_size(DESKTOP["viewport"])
    settle(tab)
    formula, number = (tab.locator(f"article {part}").bounding_box() for part in ("mjx-math", ".wb-tag"))
    assert formula["x"] + formula["width"] <= number["x"]
    assert tab.locator(".wb-maths-line").count() == 2
    assert tab.evaluate(CUT_OFF) == []
