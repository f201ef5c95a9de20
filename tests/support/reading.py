"""A page as its reader sees it with the code hidden, as text, for the page's own inputs or for others.

python -m support.reading gas-wells/static-pressure [--vary SEED | --each]
"""

import argparse
import ast
import contextlib
import io
import random
import re
from typing import NamedTuple

from IPython.core.interactiveshell import InteractiveShell
from support import pages

QUOTED = re.compile(r"\{eval\}`(.+?)`")
CHANGE = 0.03


class Reading(NamedTuple):
    cells: list[str]  # what each cell shows
    namespace: dict
    quoted: list[tuple[str, object]]  # each expression that a sentence quotes, and its value there


def is_parameters(cell):
    return "parameters" in cell.metadata.get("tags", ())


def inputs(source):
    """The numbers in a parameters cell, as nodes of its tree. Exponents, as in m**2, are no inputs."""
    tree = ast.parse(source)
    powers = [node.right for node in ast.walk(tree) if isinstance(getattr(node, "op", None), ast.Pow)]
    numbers = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and type(node.value) in (int, float) and node not in powers
    ]
    return tree, sorted(numbers, key=lambda node: (node.lineno, node.col_offset))


def varied(source, direction):
    """The cell with input i moved by 3 % of itself times direction(i), or a "whole number" by that many."""
    tree, numbers = inputs(source)
    for i, node in enumerate(numbers):
        whole = "whole number" in source.splitlines()[node.lineno - 1]
        node.value = node.value + direction(i) if whole else node.value * (1 + CHANGE * direction(i))
    return ast.unparse(tree)


def seeded(seed):
    """Each input up or down at random. The negative of a seed moves each the other way."""
    return lambda i: random.Random(f"{abs(seed)} {i}").choice((-1, 1)) * (1 if seed > 0 else -1)


def read(page, direction=None, only=None):
    """`only` maps a code cell's index to the statements to run of it, and names the prose to read."""
    shell, namespace, shown, quoted = InteractiveShell.instance(), {}, [], []
    out = io.StringIO()

    def publish(data, *args, **kwargs):
        plain = "" if data.get("text/plain", "").startswith("<IPython") else data.get("text/plain", "")
        print(data.get("text/markdown") or data.get("text/latex") or plain, file=out)

    def quote(match):
        quoted.append((match[1], eval(match[1], namespace)))
        return str(quoted[-1][1])

    shell.display_pub.publish = publish
    try:
        for index, cell in enumerate(pages.cells(page)):
            out = io.StringIO()
            if cell.cell_type == "code":
                source = cell.source if only is None else ast.Module(only.get(index, []), [])
                source = varied(cell.source, direction) if direction and is_parameters(cell) else source
                with contextlib.redirect_stdout(out):
                    exec(compile(source, page, "exec"), namespace)
            elif only is None or index in only:
                out.write(QUOTED.sub(quote, cell.source))
            shown.append(out.getvalue().strip())
    finally:
        del shell.display_pub.publish
        InteractiveShell.clear_instance()
    return Reading(shown, namespace, quoted)


def idle_inputs(page):
    """The inputs whose change leaves the page as it was, or changes only the table that lists them."""
    (source,) = (cell.source for cell in pages.cells(page) if is_parameters(cell))

    def results(direction):
        return re.sub(r"(?m)^\| Given \|.*(\n\|.*)*", "", "\n".join(read(page, direction).cells))

    own = results(None)
    return [
        source.splitlines()[node.lineno - 1]
        for i, node in enumerate(inputs(source)[1])
        if results(lambda j, i=i: (i == j) * (-1) ** i) == own
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page")
    parser.add_argument("--vary", type=int, metavar="SEED", help="move every input by 3 %%, up or down")
    parser.add_argument(
        "--each", action="store_true", help="move one input at a time, and list the idle ones"
    )
    arguments = parser.parse_args()
    if arguments.each:
        print("Idle inputs:", idle_inputs(arguments.page))
    else:
        cells = read(arguments.page, seeded(arguments.vary) if arguments.vary else None).cells
        print("\n\n".join(filter(None, cells)))
