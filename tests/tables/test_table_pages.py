"""The pages on tables say what the readers do."""

import re

import pytest
from pytest import approx
from support import table_lists
from support.paths import BOOK

from wellbook_lib import flowline, lab, twophase


def test_the_appendix_lists_every_name_and_unit():
    page = table_lists.PAGE.read_text(encoding="utf-8")
    assert page.endswith(table_lists.lists()), "run python -m support.table_lists"


@pytest.mark.filterwarnings("ignore:.*Columns not used")
def test_the_examples_read_the_files_shown_above_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = dict(lab=lab, twophase=twophase, flowline=flowline, path="given.csv")
    for page in ("lab/readings", "appendix/tables"):
        text = (BOOK / f"{page}.md").read_text(encoding="utf-8")
        for table, code in re.findall(r"```text\n([^`]*)```[^`]*```python\n([^`]*)```", text):
            named = re.search(r'"(.+\.csv)"', code)
            (tmp_path / (named[1] if named else names["path"])).write_text(table, encoding="utf-8")
            exec(code, names)
    assert names["readings"].p_shoe == approx([220_075, 221_325])
    assert names["readings"].water_volume == approx([0, 0.01])
    assert names["well_tests"].p_head == approx([3_221_325])
    assert names["well_tests"].fluid.gor == approx([52_300 / 410])
    assert names["well"].measured_depth[-1] == approx(5200 * 0.3048)
