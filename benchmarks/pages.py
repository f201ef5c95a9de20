"""Each page's execution time, explorer data and slider redraw, on the site and in JupyterLab."""

import os
import statistics
import time

import jupytext
from nbclient import NotebookClient
from playwright.sync_api import Page
from support import browser as servers
from support.paths import BOOK, NOTEBOOKS

WITH_EXPLORERS = [
    page for page in NOTEBOOKS if "@explore" in (BOOK / f"{page}.md").read_text(encoding="utf-8")
]

SITE_REDRAW = """root => {
  const input = root.querySelector("input"), times = [];
  for (let i = 0; i < 30; i++) {
    input.value = i % (+input.max + 1);
    const start = performance.now();
    input.dispatchEvent(new Event("input"));
    root.getBoundingClientRect();  // forces the layout
    times.push(performance.now() - start);
  }
  return times;
}"""

# From the slider's move to the new drawing, through the kernel and back.
LIVE_REDRAW = """async plot => {
  const handle = plot.closest(".wb-explorer").querySelector("input"), times = [];
  const steps = [1, -1];
  if (+handle.value) steps.reverse();
  for (let i = 0; i < 12; i++) {
    await new Promise((resolve) => setTimeout(resolve, 150));
    const drawn = new Promise((resolve, reject) => {
      new MutationObserver(resolve).observe(plot.querySelector(".wb-marks"), { childList: true });
      setTimeout(() => reject(new Error("the plot did not redraw")), 10000);
    });
    const start = performance.now();
    handle.value = +handle.value + steps[i % 2];
    handle.dispatchEvent(new Event("input"));
    await drawn;
    times.push(performance.now() - start);
  }
  return times;
}"""


def execution_time(page: str) -> float:
    """As in the site's build: kernel start, every cell, and every explorer state."""
    start = time.perf_counter()
    client = NotebookClient(jupytext.read(BOOK / f"{page}.md"), extra_arguments=["--log-level=ERROR"])
    client.execute(env=os.environ | {"WELLBOOK_STATIC": "1"})
    return time.perf_counter() - start


def slowest(tab: Page, selector: str, script: str) -> float:
    return max(statistics.median(element.evaluate(script)) for element in tab.locator(selector).all())


def report() -> None:
    seconds = {page: execution_time(page) for page in WITH_EXPLORERS}
    print(f"\n{'page':28}{'execute, s':>12}{'data, kB':>10}{'site redraw, ms':>17}{'live redraw, ms':>17}")
    print(f"{'aim':28}{15:12}{1000:10}{16:17}{50:17}")
    with servers.chromium() as browser, servers.site_server() as site:
        for page in WITH_EXPLORERS:
            tab = browser.new_page(viewport={"width": 1300, "height": 900})
            tab.goto(f"{site}/book/{page}.html")
            data = [text.encode() for text in tab.locator(".wb-explorer script").all_text_contents()]
            on_site = slowest(tab, ".wb-explorer", SITE_REDRAW)
            with servers.jupyterlab() as lab:
                servers.open_and_run(tab, lab, page)
                tab.locator(".wb-plot").nth(len(data) - 1).wait_for(state="attached")
                tab.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()
                live = slowest(tab, ".wb-plot", LIVE_REDRAW)
                tab.close()
            kilobytes = sum(map(len, data)) / 1000
            print(f"{page:28}{seconds[page]:12.1f}{kilobytes:10.0f}{on_site:17.1f}{live:17.1f}", flush=True)
