"""Each page's notebook to download, and launch buttons once the book's repository is known."""

import os
import re
import subprocess
from pathlib import Path
from typing import Any

import jupytext
import yaml
from sphinx.application import Sphinx
from sphinx.errors import ConfigError

_KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}


def _git(folder: Path, *arguments: str) -> str:
    try:
        return subprocess.run(["git", *arguments], cwd=folder, capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""


def repository(folder: Path) -> tuple[str, str] | None:
    """Address and branch: from `repository` in _config.yml, or else from a GitHub or GitLab remote."""
    setting = yaml.safe_load((folder / "_config.yml").read_text(encoding="utf-8")).get("repository") or {}
    # A copy that merely lies inside some other repository is not published by it.
    own = (folder / ".git").exists()
    address = setting.get("url") or (_git(folder, "remote", "get-url", "origin") if own else "")
    # Matching the whole address also drops any password or token in it.
    found = re.fullmatch(
        r"(?:\w+://)?(?:[^@/]+@)?(git(?:hub|lab)\.com)[:/]([\w.-]+/[\w.-]+?)(?:\.git)?/?", address
    )
    if found:
        branch = setting.get("branch") or (_git(folder, "branch", "--show-current") if own else "")
        return f"https://{found[1]}/{found[2]}", branch or "main"
    if setting.get("url"):
        raise ConfigError(
            "repository.url in _config.yml must be the address of a GitHub or GitLab repository."
        )
    return None


def _add_buttons(app: Sphinx, config: Any) -> None:
    if known := repository(Path(app.srcdir)):
        config.html_theme_options |= {
            "repository_url": known[0],
            "repository_branch": known[1],
            "use_repository_button": True,
            "launch_buttons": {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"},
        }


def _offer_notebook(app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if pagename in app.env.found_docs:
        context["ipynb_source"] = f"{pagename}.ipynb"


def _write_notebook(app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """From the source, since the outputs of the site's build would not work in a notebook."""
    if pagename not in app.env.found_docs:
        return
    source, target = Path(app.env.doc2path(pagename)), Path(app.outdir, "_sources", f"{pagename}.ipynb")
    if target.exists() and os.path.getmtime(target) == os.path.getmtime(source):
        return
    notebook = jupytext.read(source, fmt="md:myst")
    notebook.metadata = {"kernelspec": _KERNEL}
    target.parent.mkdir(parents=True, exist_ok=True)
    jupytext.write(notebook, target, fmt="ipynb")
    os.utime(target, ns=(source.stat().st_atime_ns, source.stat().st_mtime_ns))


def connect(app: Sphinx) -> None:
    app.connect("config-inited", _add_buttons, priority=400)
    app.connect("html-page-context", _offer_notebook, priority=400)
    # After the theme, which copies the executed notebook there whenever it adds a launch button.
    app.connect("html-page-context", _write_notebook, priority=900)
