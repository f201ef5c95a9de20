"""Chromium, and the two servers it is pointed at. Both listen on the loopback address only."""

import contextlib
import functools
import http.server
import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from playwright.sync_api import sync_playwright
from support.paths import SITE

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


def find_chromium():
    names = [os.environ.get("WELLBOOK_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=[*QUIET, LOOPBACK_ONLY])
        yield browser
        browser.close()


class _SilentHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@contextlib.contextmanager
def site_server():
    handler = functools.partial(_SilentHandler, directory=SITE)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@contextlib.contextmanager
def jupyterlab(python=sys.executable, launcher=None):
    """JupyterLab with no user settings, on a new copy of the pages or by a launcher. Yields its address."""
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        wellbook = [python, "-m", "wellbook_lib"]
        if not launcher:
            subprocess.run([*wellbook, "new", "copy", "--no-notebooks"], cwd=home, check=True)
        folders = [
            "JUPYTER_CONFIG_DIR",
            "JUPYTER_RUNTIME_DIR",
            "JUPYTERLAB_SETTINGS_DIR",
            "JUPYTERLAB_WORKSPACES_DIR",
        ]
        token = secrets.token_hex()
        environment = os.environ | {name: str(home / name) for name in folders} | {"JUPYTER_TOKEN": token}
        environment.pop("WELLBOOK_STATIC", None)
        command = [*(launcher or [*wellbook, "lab", "copy"]), "--no-browser", "--allow-root"]
        command += [
            "--ip=127.0.0.1",
            "--port=0",
            "--LabApp.extension_manager=readonly",
            "--LabApp.news_url=None",
        ]
        with (
            (home / "log").open("w") as log,
            subprocess.Popen(command, cwd=home, env=environment, stdout=log, stderr=log) as server,
        ):
            try:
                yield f"{_address(server, home)}lab?token={token}"
            finally:
                server.terminate()


def _address(server, home):
    deadline = time.monotonic() + 90
    while server.poll() is None and time.monotonic() < deadline:
        time.sleep(0.5)
        if "is running at" in (home / "log").read_text():
            (record,) = (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json")
            return json.loads(record.read_text())["url"]
    raise RuntimeError(f"JupyterLab did not start:\n{(home / 'log').read_text()}")


def open_and_run(tab, address, page):
    """Do as a student does: double-click the way to a page, then run all its cells."""
    tab.set_default_timeout(90_000)
    tab.goto(f"{address}&reset")
    for name in f"{page}.md".split("/"):
        tab.locator(".jp-DirListing-itemText").get_by_text(name, exact=True).dblclick()
    run_all(tab)


def open_file(tab, address, path):
    """Open a notebook or a page by its address, as a launch button does."""
    tab.set_default_timeout(90_000)
    tab.goto(address.replace("/lab?", f"/lab/tree/{path}?") + "&reset")
    tab.locator(".jp-Notebook .jp-Cell").first.wait_for()


def run_all(tab):
    tab.locator(".jp-Notebook:visible").wait_for()
    tab.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()
    tab.get_by_role("menuitem", name="Run", exact=True).click()
    tab.locator(".lm-Menu-item[data-command='runmenu:run-all']").click()
