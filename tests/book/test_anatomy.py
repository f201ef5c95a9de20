"""What can be read from a page's source: its parts, its exercises, and how it points to things."""

import ast
import re

import jupytext
import pytest
from support import pages, reading
from support.paths import BOOK, CHAPTERS, EXPERIMENTS, NOTEBOOKS, PAGES

EXERCISE = re.compile(r"(?ms)^````\{exercise\}.*?^:label: (\S+)$(.*?)^````$\s*(.*?^```\{solution-end\})")
FOLDED_NOTE = re.compile(r"(?ms)^(`{3,})\{admonition\} In the course text\n:class: dropdown$.*?^\1$")
LINK = re.compile(r"\[[^\[\]]*\]\([^()\s]*\)")
MATHS = re.compile(r"(?s)\\begin\{equation\*\}.*?\\end\{equation\*\}|\$.*?\$|`[^`\n]+`")
EQUATION_NUMBER = re.compile(r"(?<!\w)\((?:\d{1,2}|\d{1,2}[-.]\d{1,2})[a-z]?\)")
COURSE_TEXT = re.compile(r"(?i)\b(?:lecture|the manual|course text)(?:s|'s)?\b|\*Two-phase flow")
TEACHING = CHAPTERS + EXPERIMENTS


def source(page):
    return (BOOK / f"{page}.md").read_text(encoding="utf-8")


def calls(page, *names):
    return [
        node
        for cell in pages.cells(page)
        if cell.cell_type == "code"
        for node in ast.walk(ast.parse(cell.source))
        if isinstance(node, ast.Call) and ast.unparse(node.func) in names
    ]


def sentences(page):
    """The prose outside the folded notes, and the strings in the code but for a `source=`."""
    found = []
    for cell in jupytext.reads(FOLDED_NOTE.sub("", source(page)), "md:myst").cells:
        if cell.cell_type != "code":
            found.append(cell.source)
            continue
        tree = ast.parse(re.sub(r'\b(source|method)="[^"]*"', r"\1=None", cell.source))
        found += [n.value for n in ast.walk(tree) if isinstance(n, ast.Constant) and " " in str(n.value)]
    return [MATHS.sub("", LINK.sub("", text)) for text in found]


@pytest.mark.parametrize("page", CHAPTERS)
def test_a_chapter_has_its_parts(page):
    text = source(page)
    parts = ["draw.canvas", "After this chapter you can", "# Worked example", "## Where", "## Summary"]
    assert [part for part in [*parts, "#term-"] if part not in text] == []
    assert "key_equations(" in text.split("## Summary")[1].split("\n## ")[0]
    assert text.count("Predict first") == text.count("@explore") == text.count("**What to notice.**") >= 1
    assert "{exercise}" in text.split("## Summary")[0], "no exercise stands where it is needed"


@pytest.mark.parametrize("page", EXPERIMENTS)
def test_an_experiment_has_its_parts(page):
    parts = ("**Aim.**", "## Procedure", f"data/blank-{page[-1]}.csv", "error_bars(", "## Measured beside")
    assert [part for part in parts if part not in source(page)] == []


@pytest.mark.parametrize("page", TEACHING)
def test_the_inputs_stand_once_and_the_steps_are_shown(page):
    assert len([cell for cell in pages.cells(page) if reading.is_parameters(cell)]) == 1
    after = source(page).split(":tags: [parameters]")[1]
    assert ".given(" in after and ".step(" in after


@pytest.mark.parametrize("page", [*TEACHING, "how-to-use"])
def test_an_exercise_can_be_done_alone(page):
    exercises = EXERCISE.findall(source(page))
    assert len(exercises) == source(page).count("{exercise}")
    assert len(exercises) >= (6 if page in CHAPTERS else 4 if page in EXPERIMENTS else 1)
    for label, question, solution in exercises:
        assert "```{hint}\n:class: dropdown" in question, label
        assert solution.startswith(f"```{{solution-start}} {label}\n:class: dropdown"), label
        first = solution.split("\n", 3)[3].lstrip()
        assert not first.startswith("```{code-cell}") or "hide-input" in first[:90], (
            f"{label} opens with code"
        )
    unchecked = [label for label, _, solution in exercises if not re.search(r"\banswer_\w+\(", solution)]
    assert len(unchecked) <= len(exercises) // 8, unchecked


def test_nine_exercises_in_ten_have_a_self_check():
    solutions = [solution for page in NOTEBOOKS for _, _, solution in EXERCISE.findall(source(page))]
    assert sum(bool(re.search(r"\banswer_\w+\(", text)) for text in solutions) >= 0.9 * len(solutions) > 0


@pytest.mark.parametrize("page", [page for page in PAGES if page != "appendix/concordance"])
def test_every_number_of_an_equation_figure_or_exercise_is_a_link(page):
    typed = re.compile(rf"{EQUATION_NUMBER.pattern}|\b(?:Figure|Exercise) \d+\.\d")
    assert [
        text[max(m.start() - 30, 0) : m.end()] for text in sentences(page) for m in typed.finditer(text)
    ] == []


@pytest.mark.parametrize("page", TEACHING)
def test_the_prose_leans_on_no_course_text(page):
    found = [
        text[max(m.start() - 30, 0) : m.end()] for text in sentences(page) for m in COURSE_TEXT.finditer(text)
    ]
    assert found == []


@pytest.mark.parametrize("page", [*TEACHING, "how-to-use", "welcome"])
def test_every_citation_is_a_link(page):
    cited = re.compile(r"[A-Z][\w'’-]+(?: and others)?,?\s\((?:18|19|20)\d\d\)")
    assert [citation for text in sentences(page) for citation in cited.findall(text)] == []


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_every_figure_has_a_label(page):
    unlabelled = [
        call
        for call in calls(page, "show_figure", "explore")
        if "label" not in [k.arg for k in call.keywords]
    ]
    assert [ast.unparse(call)[:80] for call in unlabelled] == []


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_code_that_only_formats_is_folded_on_the_site_and_in_jupyterlab(page):
    formats = re.compile(r"@explore|\b(?:show_figure|table|key_equations|answer_\w+)\(|\.(?:step|given)\(")
    for cell in pages.cells(page):
        if cell.cell_type == "code" and formats.search(cell.source):
            assert {"hide-input", "remove-input"} & set(cell.metadata.get("tags", ())), cell.source[:200]
            assert cell.metadata["jupyter"]["source_hidden"]


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_saving_from_jupyterlab_leaves_an_unedited_page_as_it_was(page):
    notebook = jupytext.reads(source(page), "md:myst")
    notebook.cells[0].metadata["user_expressions"] = []
    assert jupytext.writes(notebook, "md:myst") == source(page)


@pytest.mark.parametrize("page", PAGES)
def test_no_sentence_vanishes_as_a_comment_by_starting_a_line_with_per_cent(page):
    assert re.findall(r"(?m)^ *%(?! measured| end of table).*", source(page)) == []
