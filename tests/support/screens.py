"""The two screens on which the site is tested."""

DESKTOP = dict(viewport={"width": 1280, "height": 800}, color_scheme="light")
PHONE = dict(viewport={"width": 390, "height": 844}, color_scheme="dark", is_mobile=True, has_touch=True)


def settle(tab):
    """Wait until the mathematics is set, the page is fitted to its width, and nothing is fading."""
    tab.evaluate("""async () => {
        await WellbookFit.typeset;
        for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
        for (const animation of document.getAnimations()) animation.finish();
    }""")


def open_folds(tab):
    tab.evaluate("""() => {
        for (const fold of document.querySelectorAll("article details")) fold.open = true;
        for (const button of document.querySelectorAll(".toggle-button-hidden")) button.click();
    }""")
    settle(tab)
    return tab
