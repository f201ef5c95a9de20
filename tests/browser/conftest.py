import contextlib
import re
import subprocess
import sys

import pytest
from support import browser as servers
from support import own_numbers as python
from support.paths import PAGES, PYODIDE, ROOT
from support.screens import DESKTOP, PHONE, open_folds, settle


@pytest.fixture(scope="session")
def site(browser):
    """The address of the site, brought up to date with warnings as errors."""
    command = ["-m", "wellbook_lib", "build", ".", "--strict"]
    build = subprocess.run([sys.executable, *command], cwd=ROOT, capture_output=True, text=True)
    assert build.returncode == 0, build.stdout[-3000:] + build.stderr[-3000:]
    with servers.site_server() as address:
        yield address


@contextlib.contextmanager
def opened(browser, site, page, **options):
    """A page of the site. An outside request, a missing file or a console error is a failure."""
    faults = []

    def block(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    with browser.new_context(**options) as context:
        tab = context.new_page()
        tab.route(re.compile(f"^(?!{re.escape(site)}/)"), block)
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("console", lambda m: m.type == "error" and faults.append(f"{m.text} {m.location['url']}"))
        tab.goto(f"{site}/book/{page}.html")
        if options.get("java_script_enabled", True):
            settle(tab)
        yield tab
    assert not faults, page


@pytest.fixture
def visit(browser, site):
    """Open a page for one test alone."""
    with contextlib.ExitStack() as stack:
        yield lambda page, **options: stack.enter_context(opened(browser, site, page, **options))


@pytest.fixture(scope="session")
def pyodide():
    if not PYODIDE.exists():
        pytest.skip(f"{PYODIDE} holds no Pyodide; `make test` fetches it")
    return PYODIDE


@pytest.fixture(scope="session")
def site_with_python(site, pyodide):
    with python.server() as address:
        yield address


@pytest.fixture
def own_numbers(browser, site_with_python):
    """As `visit`, on a site that has its own copy of Pyodide."""
    with contextlib.ExitStack() as stack:
        yield lambda page, **options: stack.enter_context(opened(browser, site_with_python, page, **options))


# Loading is slow, so pytest groups the tests of every file by page, and they share these two tabs.
# A test that uses one leaves its size, folds and code as it found them.
@pytest.fixture(scope="session", params=PAGES)
def each_page(request):
    return request.param


@pytest.fixture(scope="session")
def desktop(browser, site, each_page):
    """Each page in the light theme, with its folds open."""
    with opened(browser, site, each_page, **DESKTOP) as tab:
        yield open_folds(tab)


@pytest.fixture(scope="session")
def phone(browser, site, each_page):
    """Each page at 390 px in the dark theme, with its folds open."""
    with opened(browser, site, each_page, **PHONE) as tab:
        yield open_folds(tab)
