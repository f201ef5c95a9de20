from support.axe import findings
from support.screens import DESKTOP, PHONE, settle


def test_axe_finds_nothing_serious_in_the_light_theme(desktop):
    assert findings(desktop) == []


def test_axe_finds_nothing_serious_on_a_phone_in_the_dark_theme(phone):
    assert findings(phone) == []


def test_nor_with_folds_closed_or_on_the_pages_that_sphinx_adds(visit):
    for screen in (DESKTOP, PHONE):
        assert findings(visit("gas-wells/static-pressure", **screen)) == []
        assert findings(visit("../genindex", **screen)) == []
        tab = visit("../search", **screen)
        tab.goto(f"{tab.url}?q=choke")
        tab.locator("ul.search li .context").first.wait_for()
        settle(tab)
        assert findings(tab) == []


def test_a_pale_word_of_code_and_a_picture_without_words_would_be_found(visit):
    tab = visit("gas-wells/static-pressure", **DESKTOP)
    tab.locator(".cell_input:visible .n").last.evaluate(
        "e => { e.textContent = 'pale'; e.style.color = '#bbb' }"
    )
    tab.locator(".wb-picture").first.evaluate("e => e.removeAttribute('alt')")
    assert sorted(finding.partition(":")[0] for finding in findings(tab)) == ["color-contrast", "image-alt"]
