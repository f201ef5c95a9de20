"""A site with its own Pyodide, and ways to use its Python as a reader does."""

import contextlib
import functools
import http.server
import json
import threading
from pathlib import Path

from playwright.sync_api import expect
from support.paths import PYODIDE, SITE

SLOW = 300_000  # ms; a busy machine starts Python ten times slower


class _Handler(http.server.SimpleHTTPRequestHandler):
    """Serves a site as `wellbook build --pyodide` would leave it, with no second build and no copy."""

    def log_message(self, *args):
        pass

    def translate_path(self, path):
        _, is_runtime, name = path.partition("/_static/python/pyodide/")
        own = super().translate_path(path)
        return str(PYODIDE / Path(name).name) if is_runtime and self.server.lends else own

    def copyfile(self, source, target):
        self.server.sent[self.path] = Path(source.name).stat().st_size
        with contextlib.suppress(ConnectionError):  # a stopped worker hangs up
            super().copyfile(source, target)

    def do_GET(self):
        if not (self.server.lends and self.path.endswith("/python/manifest.json")):
            return super().do_GET()
        manifest = json.loads(Path(self.translate_path(self.path)).read_text()) | {"pyodide": "pyodide/"}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(manifest).encode())


@contextlib.contextmanager
def server(folder=SITE, lends=True, sent=None):
    """Yields its address. `sent` is filled with the size of each file that it serves."""
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(_Handler, directory=folder)
    ) as running:
        running.lends, running.sent = lends, {} if sent is None else sent
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


def enter(explorer, label, text):
    """Type a value into an explorer, and wait for the answer."""
    box = explorer.get_by_role("textbox", name=label, exact=True)
    box.fill(str(text))
    box.press("Enter")
    expect(explorer).not_to_have_attribute("aria-busy", "true", timeout=SLOW)


def readouts(explorer):
    """The numbers behind the read-outs, in the page's own units."""
    return explorer.locator(".wb-readouts b").evaluate_all("all => all.map((b) => +b.dataset.value)")


def finished(panel):
    """Wait for a run of cells to end, and give what its status says."""
    status = panel.locator(".wb-status").last
    tab = panel.page
    tab.wait_for_timeout(600)  # a status keeps its last words for a moment
    expect(status.locator("progress")).to_be_hidden(timeout=SLOW)
    return status.inner_text()
