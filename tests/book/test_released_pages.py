"""A reader's copy of the release's pages runs on today's library: its cells, its checks and its sentences."""

import re
import subprocess

import jupytext
import pytest
from support import explorers, pages
from support.paths import ROOT

from wellbook_lib import gas
from wellbook_lib.notebook import Explorer

RELEASE = "83613ce"


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, encoding="utf-8").stdout


FILES = git("grep", "-l", "-F", "{code-cell}", RELEASE, "--", "book").split()


@pytest.mark.filterwarnings("ignore::wellbook_lib.errors.RangeWarning")  # a new warning is no break
@pytest.mark.parametrize("file", FILES or [None])
def test_a_released_page_runs(file):
    if file is None:
        pytest.skip(f"the history does not reach commit {RELEASE}")
    if not gas.has_gerg():
        pytest.skip("the release could not be installed without pyaga8")

    def evaluate(text, namespace):
        for code in re.findall(r"\{eval\}`(.+?)`", text):
            assert "nan" not in str(eval(code, namespace)).split(), code

    namespace = pages.run_cells(jupytext.reads(git("show", file), "md:myst").cells, file, evaluate)
    # Its sliders had only their stops, and under a kernel they can rest between them.
    for explorer in [value for value in namespace.values() if isinstance(value, Explorer)]:
        assert explorer._respond({"values": explorers.between_stops(explorer)})["states"]["frames"][0]
