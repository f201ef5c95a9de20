"""The ways to install, in new environments away from the checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from support import browser as servers
from support.paths import BOOK, PAGES, ROOT


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


@pytest.fixture(autouse=True)
def no_byte_code(monkeypatch):
    """Compiling every installed module takes longer than installing it, and most are never imported."""
    monkeypatch.setenv("PIP_COMPILE", "0")
    monkeypatch.delenv("PYTHONPATH", raising=False)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("env")
    run(sys.executable, "-m", "venv", folder)
    yield folder
    shutil.rmtree(folder)


@pytest.fixture
def scripts(environment):
    """Of an environment without Wellbook. Its requirements stay from one test to the next."""
    folder = environment / ("Scripts" if os.name == "nt" else "bin")
    yield folder
    run(folder / "pip", "uninstall", "--yes", "wellbook")


@pytest.fixture
def clone(tmp_path):
    run("git", "clone", "--quiet", ROOT, tmp_path / "a clone é")
    yield tmp_path / "a clone é"
    shutil.rmtree(tmp_path / "a clone é")


def leave_only_the_welcome_to_make(copy):
    for page in set(PAGES) - {"welcome"}:
        (copy / "notebooks" / page).parent.mkdir(parents=True, exist_ok=True)
        (copy / "notebooks" / f"{page}.ipynb").touch()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_command_copies_and_builds_the_book(source, scripts, tmp_path):
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    target = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(scripts / "pip", "install", target, cwd=tmp_path)

    copy = tmp_path / "my book é"
    run(scripts / "wellbook", "new", copy, "--only", "appendix/notation", cwd=tmp_path)
    assert (copy / "notebooks/appendix/notation.ipynb").exists()
    assert (copy / "book/lab/data/experiment-1.csv").exists()
    assert len(list(copy.rglob("*.md"))) == len(list(BOOK.rglob("[!.]*.md")))
    for setting in ("share/jupyter/lab/settings/overrides.d", "etc/jupyter/labconfig/page_config.d"):
        assert (scripts.parent / setting / "wellbook.json").exists()
    # One page is enough to show that a build works; `make book` builds them all.
    (copy / "_toc.yml").write_text("format: jb-book\nroot: book/welcome\n")
    assert "[1/1] book/welcome" in run(scripts / "wellbook", "build", copy, cwd=tmp_path)
    assert "wb-explorer" in (copy / "_build/html/book/welcome.html").read_text(encoding="utf-8")

    (tmp_path / "roster.csv").write_text("id\n1\n")
    assign = [scripts / "wellbook", "assign", "gas-wells", "--roster", "roster.csv", "--course", "course"]
    assert "[instructor]" in subprocess.run(assign, cwd=tmp_path, capture_output=True, text=True).stderr
    assert "gas-wells" in run(
        scripts / "python", "-c", "import wellbook_lib.course as c; print(c.assignments())", cwd=tmp_path
    )


def explorer_is_live(browser, address):
    with browser.new_context() as context:
        tab = context.new_page()
        servers.open_file(tab, address, "notebooks/welcome.ipynb")
        tab.locator(".jp-RenderedImage img").wait_for()
        servers.run_all(tab)
        before = tab.locator(".wb-readouts b").first.inner_text()
        tab.get_by_role("textbox", name="Gas rate").fill("333")
        tab.keyboard.press("Enter")
        expect(tab.locator(".wb-readouts b").first).not_to_have_text(before, timeout=90_000)


def test_after_binders_install_step_a_notebook_has_live_sliders(scripts, browser, clone):
    leave_only_the_welcome_to_make(clone)
    path = f"{scripts}{os.pathsep}{os.environ['PATH']}"
    run("bash", ".binder/postBuild", cwd=clone, env=os.environ | {"PATH": path})
    with servers.jupyterlab(launcher=[str(scripts / "jupyter-lab"), str(clone)]) as address:
        explorer_is_live(browser, address)


@pytest.mark.skipif(not os.path.exists("/etc/debian_version"), reason="this is not Debian or Ubuntu")
def test_the_readmes_command_opens_the_book_with_the_systems_own_python(browser, clone):
    leave_only_the_welcome_to_make(clone / "my-wellbook")
    start = ["/usr/bin/python3", str(clone / "start.py")]
    assert "Installing" in run(*start, "--install")
    assert run(*start, "--version").startswith("wellbook 0.")  # and installs nothing a second time
    with servers.jupyterlab(launcher=start) as address:
        explorer_is_live(browser, address)
    assert (clone / "my-wellbook/book/welcome.md").exists()
    assert run("git", "status", "--porcelain", cwd=clone) == ""
