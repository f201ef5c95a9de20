"""Write tables that a spreadsheet opens correctly, and in which text stays text."""

import csv
import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_text(cell: Any) -> Any:
    """An apostrophe in front stops a spreadsheet from running a cell as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip("' ").startswith(_FORMULA_STARTS) else cell


def from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip("' ").startswith(_FORMULA_STARTS) else cell


def csv_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([as_text(cell) for cell in row] for row in rows)
    # Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def write_csv(path: str | os.PathLike[str], rows: Iterable[Sequence[Any]], *, replace: bool = False) -> None:
    data = csv_bytes(rows)
    if replace:
        draft = Path(f"{path}.part")
        draft.write_bytes(data)
        draft.replace(path)
    else:
        write_new(path, data)


def write_new(path: str | os.PathLike[str], data: bytes) -> None:
    try:
        with open(path, "xb") as file:
            file.write(data)
    except FileExistsError:
        raise FileExistsError(f"{path} already exists, and was left as it is. Choose another name.") from None
