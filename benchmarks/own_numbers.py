"""Python in the browser: from the click to the first answer, later answers, and what is downloaded."""

import statistics
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

from playwright.sync_api import Locator
from support import browser as servers
from support import explorers, own_numbers
from support.paths import CHAPTERS, EXPERIMENTS

# From Enter to the new drawing, for five values between the stops.
LATER = """async (root) => {
  const box = root.querySelector("input[type=text]:not([hidden])"), times = [];
  for (let i = 0; i < 5; i++) {
    const drawn = new Promise((resolve) => root.addEventListener("wellbook-state", resolve, { once: true }));
    const start = performance.now();
    box.value *= 0.995;
    box.dispatchEvent(new Event("input"));
    box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    await drawn;
    times.push((performance.now() - start) / 1000);
  }
  return times;
}"""


def _explorer(element: Locator, explorer: Any) -> str:
    pairs = zip(explorer.sliders.values(), explorers.between_stops(explorer), strict=True)
    slider, value = next(pair for pair in pairs if pair[0].continuous)
    start = time.perf_counter()
    element.get_by_role("button", name="Use my own numbers").dispatch_event("click")
    own_numbers.enter(element, slider.label, value)
    element.locator("progress").wait_for(state="hidden", timeout=own_numbers.SLOW)
    return f"{time.perf_counter() - start:8.1f}{statistics.median(element.evaluate(LATER)):8.2f}"


def _example(panel: Locator) -> str:
    panel.get_by_role("button", name="Change the inputs").click()
    panel.page.evaluate("addEventListener('wellbook-output', () => (window.shown ??= []).push(Date.now()))")
    start = time.time()
    panel.get_by_role("button", name="Calculate").click()
    status = own_numbers.finished(panel)
    shown = panel.page.evaluate("shown")  # the first is the cell of inputs itself
    return f"{shown[1] / 1000 - start:8.1f}{shown[-1] / 1000 - start:8.1f}" + (
        "" if "Done" in status else status
    )


def report(pages: Sequence[str] = ()) -> None:
    """Each line is a new browser context, with nothing in its cache."""
    sent: dict[str, int] = {}
    with servers.chromium() as browser, own_numbers.server(sent=sent) as site:

        def measure(page: str, name: str, selector: str, use: Callable[..., str], *more: Any) -> None:
            with browser.new_context() as context:
                tab = context.new_page()
                tab.goto(f"{site}/book/{page}.html")
                tab.evaluate("WellbookFit.typeset.then(() => {})")
                tab.wait_for_timeout(500)
                sent.clear()
                figures = use(tab.locator(selector), *more)
                print(f"{page:30}{name:22}{sum(sent.values()) / 1e6:6.1f}{figures}", flush=True)

        print(f"\n{'page':30}{'explorer':22}{'MB':>6}{'first, s':>9}{'later, s':>9}; aims 10 or 30, and 0.3")
        for page in (page for page in explorers.PAGES if not pages or page in pages):
            for cell, explorer in explorers.sliced(page):
                measure(
                    page, explorer.function.__name__, f".wb-cell-{cell} .wb-explorer", _explorer, explorer
                )
        print(f"\n{'page':30}{'worked example':22}{'MB':>6}{'first, s':>9}{'all, s':>8}")
        for page in (page for page in CHAPTERS + EXPERIMENTS if not pages or page in pages):
            measure(page, "", ".wb-inputs", _example)


if __name__ == "__main__":
    report(sys.argv[1:])
