"""The library's reference, made from its docstrings."""

import inspect
import re
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from IPython.display import Markdown, display

_NUMBER = re.compile(r"(?<![^\s])\((?:\d+-\d+|[1-6]\.\d+|\d{1,2})\)")


def _prose(text: str) -> str:
    pieces = " ".join(text.split()).split("`")
    return "`".join(
        piece if i % 2 else re.sub(r"([*_$<\[])", r"\\\1", piece) for i, piece in enumerate(pieces)
    )


def _body(thing: Any) -> Iterator[str]:
    for block in (inspect.getdoc(thing) or "").split("\n\n"):
        if block.startswith(">>>"):
            yield f"```pycon\n{block}\n```"
        elif block.startswith(("Parameters\n", "Attributes\n")):
            entries = (entry.partition(" :") for entry in re.split(r"\n(?=\w[\w, ]* :)", block)[1:])
            yield "\n".join(f"- `{names}`: {_prose(meaning)}" for names, _, meaning in entries)
        elif block.lstrip().startswith("- "):
            yield "\n".join(f"- {_prose(item)}" for item in re.split(r"(?m)^ *- ", block)[1:])
        else:
            yield _prose(block)


def _call(name: str, thing: Any) -> str:
    signature = inspect.signature(thing)
    shown = [
        parameter.replace(annotation=inspect.Parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self" and not parameter.name.startswith("_")
    ]
    arguments = re.sub(r"=\w+\((?:[^()]|\([^()]*\))*\)", "=...", str(inspect.Signature(shown)))
    arguments = arguments.replace("1.5707963267948966", "π/2").replace("<built-in function print>", "print")
    arguments = re.sub(r"\d\.\d{9,}(?:e-\d+)?", lambda number: f"{float(number[0]):.7g}", arguments)
    return f"**`{name}`**`{arguments}`"


def _entries(prefix: str, name: str, thing: Any) -> Iterator[str]:
    if isinstance(thing, property):
        yield f"**`{prefix}.{name}`**"
    elif inspect.isclass(thing) and issubclass(thing, BaseException):
        yield f"**`{prefix}.{name}`**, a kind of `{thing.__base__.__name__}`"  # type: ignore[union-attr]
    else:
        yield _call(f"{prefix}.{name}", thing)
    yield from _body(thing)
    if inspect.isclass(thing):
        for member, value in vars(thing).items():
            if not member.startswith("_") and (
                inspect.isfunction(value) or isinstance(value, property | classmethod)
            ):
                yield from _entries(name, member, getattr(thing, member))


def reference(module: ModuleType, *, concordance: str = "") -> None:
    """Display every public name of a module. A course text's equation number links to `concordance`."""
    prefix, blocks, constants = module.__name__.rpartition(".")[2], list(_body(module)), []
    for name in module.__all__:
        thing = getattr(module, name)
        if callable(thing):
            blocks += _entries(prefix, name, thing)
        else:
            value = f"{thing:.7g}" if isinstance(thing, float) else ", ".join(f"`{item}`" for item in thing)
            constants.append(f"| `{prefix}.{name}` | {value} |")
    if concordance:
        blocks = [
            b if b.startswith(("```", "**`")) else _NUMBER.sub(rf"[\g<0>]({concordance})", b) for b in blocks
        ]
    if constants:
        blocks.append("\n".join(["| Constant | Value |", "|:--|:--|", *constants]))
    display(Markdown("\n\n".join(blocks)))
