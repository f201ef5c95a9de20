"""The concordance must list every numbered equation of the course texts, with links that work."""

import re

import pytest
from support import pages
from support.paths import BOOK

APPENDIX = BOOK / "appendix"

# For each section of the page: the form of an equation's number, and the first and last number of that form.
NUMBERING = {
    "The gas-well lecture": {"6-{}": (1, 45)},
    "Adamov's paper": {"{}": (1, 21)},
    "The gas-lift lecture": {"{}-4": (32, 64)},
    "The laboratory manual": {
        "{}": (1, 62),
        "1.{}": (1, 18),
        "2.{}": (1, 5),
        "3.{}": (1, 20),
        "4.{}": (1, 13),
        "5.{}": (1, 4),
        "6.{}": (1, 5),
    },
    "Two-phase flow in pipes": {"1-{}": (1, 24)},
}


def prose(path):
    return re.sub(r"(?ms)^```\{code-cell\}.*?^```$", "", path.read_text(encoding="utf-8"))


def rows(source):
    """The cells of the table of equations, which lies between a source's heading and its first subheading."""
    section = prose(APPENDIX / "concordance.md").split(f"\n## {source}\n")[1].split("\n#")[0]
    lines = [line for line in section.splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


def anchors(path):
    headings = re.findall(r"(?m)^#{1,3} (.+)", prose(path))
    labels = re.findall(r'(?m)(?:^\(|label=")([\w-]+)(?:\)=$| )', path.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings} | set(labels)


@pytest.mark.parametrize("source", NUMBERING)
def test_every_equation_is_in_exactly_one_row(source):
    expected = [
        f"({form.format(n)})"
        for form, (first, last) in NUMBERING[source].items()
        for n in range(first, last + 1)
    ]
    covered = []
    for numbers, _, _ in rows(source):
        ends = numbers.split(" to ")
        covered += expected[expected.index(ends[0]) : expected.index(ends[-1]) + 1]
    assert covered == expected


@pytest.mark.parametrize("source", NUMBERING)
def test_every_row_says_what_the_equation_is_and_links_to_a_section(source):
    for numbers, what, where in rows(source):
        assert what, numbers
        assert re.search(r"\]\(\.\./\S+\.md#\S+\)", where), numbers


@pytest.mark.parametrize("page", ["concordance.md", "glossary.md"])
def test_every_link_leads_to_a_heading_or_a_label(page):
    links = re.findall(r"\]\(([^)#]*)#([^)]+)\)", prose(APPENDIX / page))
    assert links
    assert [
        (file, anchor) for file, anchor in links if anchor not in anchors(APPENDIX / (file or page))
    ] == []


def test_the_corrections_pass_their_checks():
    pages.run("appendix/concordance")
