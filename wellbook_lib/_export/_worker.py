"""A process that runs pages: it reads the path of one on each line, and replies with a line of JSON.

It needs no kernel, and so no port, and it imports the library once for all of its pages.
"""

import ast
import contextlib
import gc
import io
import json
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import matplotlib as mpl
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from traitlets.config import Config

from wellbook_lib._export import _outputs, _page

_shown: list[_outputs.Output] = []


class _Publisher(DisplayPublisher):
    def publish(self, data: Any, *arguments: Any, **options: Any) -> None:
        _shown.append(_outputs.shown(data))


class _Stream(io.TextIOBase):
    def __init__(self, name: str) -> None:
        self._name = name

    def write(self, text: str) -> int:
        if not _shown or _shown[-1].get("name") != self._name:
            _shown.append({"output_type": "stream", "name": self._name, "text": ""})
        _shown[-1]["text"] += text
        return len(text)


def _run_cell(code: str, namespace: dict[str, Any]) -> list[_outputs.Output]:
    _shown.clear()
    tree = ast.parse(InteractiveShell.instance().transform_cell(code))
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), namespace)
    if isinstance(last, ast.Expr):
        value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)
        if value is not None and not code.rstrip().endswith(";"):
            display(value)
    return _shown.copy()


def _run(file: Path) -> _outputs.Run:
    run, namespace = _outputs.Run([], []), {"__name__": "__main__"}
    with (
        contextlib.chdir(file.parent),
        contextlib.redirect_stdout(_Stream("stdout")),
        contextlib.redirect_stderr(_Stream("stderr")),
        warnings.catch_warnings(),
        mpl.rc_context(),
    ):
        for kind, code in _page.Page(file).program():
            if kind == _page.CODE:
                run.outputs.append(_run_cell(code, namespace))
            else:
                expression = code.replace("\n", " ")
                run.values.append((expression, str(eval(expression, namespace))))
    return run


def _serve() -> None:
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)  # so that nothing a page prints can get among the replies
    gc.set_threshold(50_000)  # SymPy and Matplotlib make many small objects
    InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}), display_pub_class=_Publisher)
    for line in sys.stdin:
        try:
            reply = json.dumps({"run": _run(Path(json.loads(line)))})
        except Exception as error:
            reply = json.dumps({"error": f"{type(error).__name__}: {error}"})
        print(reply, file=replies, flush=True)


if __name__ == "__main__":
    _serve()
