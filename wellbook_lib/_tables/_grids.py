"""The ways in which a file might be a grid of cells: one for each sheet, or for each delimiter."""

import contextlib
import csv
import functools
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from wellbook_lib._tables import _text
from wellbook_lib._tables._xlsx import Rows, Workbook

SIZE_LIMIT = 50_000_000
SPACES = " "
_DELIMITERS = ",;\t|،؛" + SPACES
# A unit in brackets stays with the word before it.
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?: ?[(\[][^()\[\]]{0,40}[)\]])?)')


class Grid(NamedTuple):
    """`rows` starts a fresh pass through the file, so that only the chosen grid is read to its end."""

    rows: Callable[[], Rows]
    sheet: str | None = None
    delimiter: str | None = None
    guessed_encoding: str | None = None


class UnclosedQuoteError(ValueError):
    def __init__(self, source: object, row: int) -> None:
        super().__init__(
            f"{source}, row {row} has a quotation mark that is not closed, and swallows later rows."
        )


def _sheets(path: Path, data: bytes) -> list[Grid]:
    @contextlib.contextmanager
    def explained() -> Iterator[None]:
        try:
            yield
        except ImportError:  # no fault of the file's; the browser's Python answers it by loading the package
            raise
        except Exception as error:  # a damaged workbook can raise almost anything
            raise ValueError(f"{path} cannot be read as an xlsx workbook: {error}.") from None

    def rows(part: str) -> Rows:
        with explained():
            yield from book.rows(part)

    with explained():
        book = Workbook(data)
    return [Grid(functools.partial(rows, part), title) for title, part in book.sheets.items()]


def _delimited(path: Path, data: bytes, encoding: str | None) -> list[Grid]:
    try:
        name, guessed = _text.encoding_of(data, encoding)
    except (UnicodeError, LookupError) as error:
        raise ValueError(f"{path} cannot be read as text: {error}. Save it as CSV in UTF-8.") from None

    def rows(delimiter: str) -> Rows:
        lines = io.TextIOWrapper(io.BytesIO(data), name, errors="replace", newline="")
        number = 0
        if delimiter == SPACES:
            for number, line in enumerate(lines, 1):
                yield number, [quoted or bare for quoted, bare in _SPACED_CELL.findall(line[:10_000])]
            return
        try:
            for number, row in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1):
                yield number, row
        except csv.Error:  # a cell of more than 131,072 characters
            raise UnclosedQuoteError(path, number + 1) from None

    return [Grid(functools.partial(rows, one), None, one, name if guessed else None) for one in _DELIMITERS]


def candidates(path: Path, encoding: str | None) -> list[Grid]:
    if not path.exists():
        raise FileNotFoundError(f"There is no file {path} (looking from {Path.cwd()}).")
    if path.is_dir():
        raise ValueError(f"{path} is a folder. Expected a CSV, TSV or xlsx file.")
    size = path.stat().st_size
    with path.open("rb") as file:
        # A pipe has no size, so the read is bounded too.
        data = file.read(size if path.is_file() else SIZE_LIMIT + 1) if size <= SIZE_LIMIT else None
    if data is None or len(data) > SIZE_LIMIT:
        raise ValueError(
            f"{path} is larger than the limit of {SIZE_LIMIT // 10**6} MB. "
            "Save only the rows and columns that you need, or split the file."
        )
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"{path} is an old or password-protected Excel file. Save it as xlsx or CSV.")
    return _sheets(path, data) if data.startswith(b"PK\x03\x04") else _delimited(path, data, encoding)
