"""Run a page's code without a kernel."""

import contextlib
import functools
import io
from unittest import mock

import jupytext
from support.paths import BOOK

from wellbook_lib.notebook import Explorer, _figures


def cells(page):
    return jupytext.read(BOOK / f"{page}.md").cells


def run(page, on_prose=lambda text, namespace: None):
    return run_cells(cells(page), page, on_prose)


def run_cells(page_cells, page, on_prose):
    namespace = {}
    # Rendering the figures would take a third of the time, and the build does it.
    with (
        contextlib.redirect_stdout(io.StringIO()),
        mock.patch.object(_figures, "pictures", lambda *_: ("", "")),
    ):
        for cell in page_cells:
            if cell.cell_type == "code":
                exec(compile(cell.source, page, "exec"), namespace)
            else:
                on_prose(cell.source, namespace)
    return namespace


@functools.cache
def explorers(page):
    return [value for value in run(page).values() if isinstance(value, Explorer)]
