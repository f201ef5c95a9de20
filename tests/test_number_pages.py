import runpy

import pytest
from support.paths import ROOT

number = runpy.run_path(str(ROOT / "scripts" / "number_pages.py"))["number"]

CONTENTS = """
root: book/welcome
parts:
  - {caption: Wells, numbered: 1, chapters: [{file: book/wells/one}, {file: book/wells/two}]}
  - {caption: Appendices, chapters: [{file: book/glossary}]}
"""
PAGES = {
    "welcome": "See [](#eq-c), [Figure 9.9](#fig-a), [this one](#eq-a) and [more](wells/one.md#heading).",
    "wells/one": 'label="eq-a" label="fig-a" label="eq-b 7.7"\n````{exercise} Title\n:label: first\n',
    "wells/two": 'label="eq-c"\n[(1.1)](#eq-c) [](#first) [skin](#term-skin)\n$$\na = b\n$$\n',
    "glossary": "(term-skin)=\n**Skin**.",
}


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book" / "wells").mkdir(parents=True)
    (tmp_path / "_toc.yml").write_text(CONTENTS)
    for page, text in PAGES.items():
        (tmp_path / "book" / f"{page}.md").write_text(text)
    return tmp_path


def test_labels_and_links_get_their_numbers_and_paths(book):
    assert len(number(book, [], check=True)) == 3
    assert (book / "book/welcome.md").read_text() == PAGES["welcome"]
    assert number(book, [], check=False) == number(book, [], check=True) == []
    assert [(book / "book" / f"{page}.md").read_text() for page in PAGES] == [
        "See [(2.1)](wells/two.md#eq-c), [Figure 1.1](wells/one.md#fig-a), [this one](wells/one.md#eq-a) "
        "and [more](wells/one.md#heading).",
        'label="eq-a 1.1" label="fig-a 1.1" label="eq-b 1.2"\n'
        "````{exercise} Title\n:label: first\n:number: 1.1\n",
        'label="eq-c 2.1"\n[(2.1)](#eq-c) [Exercise 1.1](one.md#first) [skin](../glossary.md#term-skin)\n'
        "\\begin{equation*}\na = b\n\\end{equation*}\n",
        PAGES["glossary"],
    ]


def test_a_repeated_label_and_a_link_to_none_are_named(book):
    (book / "book/glossary.md").write_text('label="eq-a"')
    assert number(book, [], check=False) == [
        "book/glossary.md: the label eq-a is also in one.md",
        "book/wells/two.md: no page has the label term-skin",
    ]
