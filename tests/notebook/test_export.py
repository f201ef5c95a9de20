"""The converter. tests/browser holds its notebooks of the whole book, with their outputs, to the site."""

import ast
import functools
import os
import subprocess
import sys
import zipfile

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from support import notebooks
from support.paths import PAGES, ROOT

from wellbook_lib import _export
from wellbook_lib._export import _running, _wheel

BOOK = _export.Book(ROOT)
PAGE = r"""# Title

```{code-cell} ipython3
:tags: [parameters]

depth = 700
```

```{code-cell} ipython3
import sympy as sp
from wellbook_lib.notebook import *

L = sp.Symbol("L")
equation("p", 2 * L, label="eq-twice 1.1")
key_equations({"eq-twice": "Twice $L$."})
```

The well is {eval}`num(depth)` m deep, $\frac{L}{2}$ "or" {eval}`"*so*"`.

% a comment

\begin{equation*}
a = b
\end{equation*}

```{admonition} Predict first
:class: tip

See [the sheet](sheet.md), [(1.1)](#eq-twice) and [the rates](rates.csv).
```

````{exercise} Double it
:label: double
:number: 1.1

What is twice 21?

```{hint}
:class: dropdown

Use [(1.1)](#eq-twice).
```
````

```{solution-start} double
:class: dropdown
```

It is {eval}`(2 * L).subs(L, 21)`, and not {eval}`depth`.

```{code-cell} ipython3
:tags: [hide-input]

Worksheet({L: 21}).step("By [the sheet](sheet.md):", "p", 2 * L)
check_value("It is so.", 42, 42)
print("done")
```

```{code-cell} ipython3
:tags: [remove-input]

answer_box("Twice", 42, slips={"You halved it.": 10.5})
```

```{solution-end}
```
"""


def converted(book, name, run_of=lambda name: None):
    return nbformat.reads(_export.convert(book, name, run_of).decode(), 4)


@functools.cache
def without_outputs(page):
    return converted(BOOK, f"book/{page}")


@pytest.fixture(scope="module")
def short(tmp_path_factory):
    """Returns the notebook of a page of a short book, given the book's settings."""
    folder = tmp_path_factory.mktemp("short")
    (folder / "_toc.yml").write_text("root: page\nchapters:\n- file: sheet\n")
    (folder / "page.md").write_text(PAGE)
    (folder / "sheet.md").write_text("---\nformula_sheet: true\n---\n\n# Sheet\n\n- [Title](page.md)\n")
    (folder / "rates.csv").write_text("1")
    runs = dict(_running.run_pages({"page": folder / "page.md"}))
    return lambda name="page", **settings: converted(_export.Book(folder, **settings), name, runs.get)


def run_all(notebook):
    """The Markdown that each code cell displays, and all that is printed."""
    shell, shown, printed = InteractiveShell.instance(), [], ""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            with capture_output() as captured:
                shell.run_cell(cell.source).raise_error()
            shown += [
                output.data["text/markdown"] for output in captured.outputs if "text/markdown" in output.data
            ]
            printed += captured.stdout
    shell.reset()
    return shown, printed


def test_a_page_becomes_plain_markdown_with_its_numbers(short):
    notebook = short()
    text = "\n\n".join(notebooks.markdown(notebook))
    assert r'The well is 700 m deep, $\frac{L}{2}$ "or" \*so\*.' in text
    assert r"$\displaystyle a = b$" in text and "> **Predict first**" in text and "### Exercise 1.1" in text
    assert not notebooks.MYST.search(text) and "comment" not in text
    assert r"\text{(1.1)}" in notebook.cells[2].outputs[1].data["text/latex"]
    assert "Twice $L$." in short("sheet").cells[1].source
    assert "[(1.1)](page.ipynb#cell-id=eq-twice)" in short("sheet").cells[1].source


def test_running_gives_the_stored_words_and_follows_the_inputs(short):
    notebook = short()
    stored = [
        output.data["text/markdown"]
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if "text/markdown" in output.data
    ]
    assert run_all(notebook) == (stored, "No answer yet.\n")
    notebook.cells[1].source = "depth = 800"
    assert run_all(notebook)[0] == [text.replace("700", "800") for text in stored]


def test_the_answer_is_in_view_only_inside_a_closed_fold(short):
    notebook = short()
    (answer,) = notebooks.answer_cells(notebook)
    solution = notebook.cells[notebook.cells.index(answer) + 1]
    assert not any("42" in line[:200] for line in solution.source.splitlines())
    assert solution.metadata.jupyter.source_hidden
    hint, fold = solution.outputs[0].data["text/markdown"].split("</details>\n\n", 1)
    assert hint.startswith("<details>") and "Use [(1.1)]" in hint and "42" not in hint
    assert fold.startswith("<details>") and fold.endswith("</details>") and "It is 42" in fold


def test_a_readers_names_do_not_replace_the_chapters(short):
    notebook = short()
    (answer,) = notebooks.answer_cells(notebook)
    answer.source = answer.source.replace("check(...)", "L = mine = 21\ncheck(L / 2)\ncheck(2 * L)")
    again = nbformat.v4.new_code_cell(answer.source.replace("mine = 21", "mine = 1"))
    notebook.cells += [again, nbformat.v4.new_code_cell("print(L, mine)")]
    shown, printed = run_all(notebook)
    assert printed.startswith("✗ You halved it.\n✓ Right.\n") and printed.endswith("L 1\n")
    assert "It is 42" in shown[-1]


@pytest.mark.parametrize(
    ("settings", "expected", "install"),
    [
        ({}, {"sheet.ipynb", "rates.csv"}, "install PATH"),
        ({"alone": True, "wheel": "w.whl"}, set(), "install w.whl"),
        (
            {"alone": True, "site": "https://example.org/b/", "repository": ("https://example.org/r", "v")},
            {"https://example.org/b/sheet.html", "https://example.org/r/blob/v/rates.csv"},
            "install git+https://example.org/r@v",
        ),
    ],
)
def test_links_lead_only_to_what_the_reader_has(short, settings, expected, install):
    notebook = short(**settings)
    for texts in (notebooks.markdown(notebook), run_all(notebook)[0]):
        found = {link for text in texts for link in notebooks.links(text)}
        assert {"#eq-twice"} <= found <= expected | {"#eq-twice"}
    assert expected <= {link for text in notebooks.markdown(notebook) for link in notebooks.links(text)}
    assert install in notebook.cells[0].source


@pytest.mark.parametrize("page", PAGES)
def test_every_link_between_the_books_notebooks_lands(page):
    source = (ROOT / f"book/{page}.md").read_text(encoding="utf-8")
    for found in _export._book.LINK.finditer(source):
        if (found[2] or "").endswith(".md") or found[3]:
            target = BOOK.target(f"book/{page}", found[2]) if found[2] else f"book/{page}"
            path, _, place = BOOK.address(f"book/{page}", target, found[3] or "").partition("#")
            other = without_outputs(target.removeprefix("book/"))
            assert (path or place) and bool(place) == bool(found[3]), found[0]
            if place.startswith("cell-id="):
                assert place.removeprefix("cell-id=") in [cell.id for cell in other.cells], found[0]
            elif place:
                marks = (f'id="{place}"', f'label="{place} ')
                assert any(mark in cell.source for cell in other.cells for mark in marks), found[0]


@pytest.mark.parametrize("page", PAGES)
def test_the_books_notebooks_are_valid_and_their_code_is_python(page):
    notebook = without_outputs(page)
    nbformat.validate(notebook)
    for cell in notebook.cells:
        assert not notebooks.MYST.search(cell.source)
        if cell.cell_type == "code":
            ast.parse(cell.source)
        if "reader.solution(" in cell.source:
            for _, code in notebooks.solution_steps(cell):
                ast.parse(code)


@pytest.mark.slow
def test_the_sites_wheel_can_be_imported_and_holds_no_assignment(tmp_path):
    _wheel.write(tmp_path)
    install = ["install", "--quiet", "--no-deps", "--no-index", "--no-compile", "--target", "library"]
    subprocess.run([sys.executable, "-m", "pip", *install, _wheel.name()], cwd=tmp_path, check=True)
    probe = "import wellbook_lib.course; from wellbook_lib.notebook import *; print(reader.__file__)"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "library")}
    where = subprocess.check_output([sys.executable, "-c", probe], cwd=tmp_path, env=environment, text=True)
    assert where.startswith(str(tmp_path))
    with zipfile.ZipFile(tmp_path / _wheel.name()) as wheel:
        assert not [name for name in wheel.namelist() if name.endswith(".md")]
    (description,) = tmp_path.glob("library/*.dist-info/METADATA")
    assert "Requires-Dist: sympy" in description.read_text() and "jupyter" not in description.read_text()
