import pytest
from playwright.sync_api import expect
from support.paths import SITE
from support.screens import DESKTOP, PHONE

PAGE = "gas-wells/static-pressure"
CODE = ".cell_input:visible, details.above-input:visible"
OUTPUTS = ".cell_output :is(.math, table, img, .wb-explorer):visible"
REFUSE_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('refused'); } })"


def switch(tab):
    return tab.get_by_role("switch", name="Code")


def test_the_switch_hides_all_code_and_nothing_else(desktop):
    if not desktop.locator(".cell_input").count():
        expect(desktop.locator(".wb-code-switch")).to_have_count(0)
        return
    button = desktop.locator(".wb-code-switch")
    outputs = desktop.locator(OUTPUTS).count()
    assert desktop.locator(CODE).count()
    button.dispatch_event("click")
    try:
        assert desktop.locator(CODE).count() == 0
        assert desktop.locator(OUTPUTS).count() == outputs
        gaps = "all => all.filter(cell => cell.offsetHeight && !cell.innerText.trim()).length"
        assert desktop.locator("div.cell:not(:has(mjx-container, img))").evaluate_all(gaps) == 0
    finally:
        button.dispatch_event("click")


def test_the_choice_holds_on_a_later_visit_before_anything_is_drawn(visit):
    tab = visit(PAGE, **DESKTOP)
    expect(switch(tab)).to_be_checked()
    switch(tab).press("Space")
    later = tab.context.new_page()
    later.add_init_script("""new MutationObserver(() => {
        if (document.body) window.atFirst ??= document.documentElement.dataset.code;
    }).observe(document, { childList: true, subtree: true })""")
    later.goto(tab.url)
    assert later.evaluate("atFirst") == "hidden"
    expect(switch(later)).not_to_be_checked()
    later.emulate_media(media="print")
    expect(later.locator(CODE)).to_have_count(0)
    later.emulate_media(media="screen")
    switch(later).click()
    expect(switch(tab)).to_be_checked()


@pytest.mark.parametrize("trouble", ["a folder", "no storage"])
def test_the_choice_holds_on_the_next_page(browser, site, trouble):
    root = SITE.as_uri() if trouble == "a folder" else site
    with browser.new_context() as context:
        if trouble == "no storage":
            context.add_init_script(REFUSE_STORAGE)
        tab = context.new_page()
        tab.goto(f"{root}/book/foundations/units.html")
        switch(tab).click()
        tab.locator("a.right-next").click()
        tab.wait_for_url(lambda url: "units" not in url)
        expect(switch(tab)).not_to_be_checked()
        expect(tab.locator(CODE)).to_have_count(0)


def test_on_a_phone_the_switch_is_in_reach_and_the_reader_keeps_the_place(visit):
    tab = visit(PAGE, **PHONE)
    heading = tab.locator("article h2").nth(3)
    heading.evaluate("e => scrollBy({ top: e.getBoundingClientRect().top - 55, behavior: 'instant' })")
    expect(switch(tab)).to_be_in_viewport(ratio=1)
    box = switch(tab).bounding_box()
    for hidden in (True, False):
        tab.touchscreen.tap(box["x"] + 20, box["y"] + 20)
        expect(switch(tab)).to_be_checked(checked=not hidden)
        assert heading.bounding_box()["y"] == pytest.approx(55, abs=3)
