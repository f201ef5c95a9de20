"""Numbers and tables as a reader sees them."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from IPython.display import Markdown, display

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Shown(str):
    """Text that appears without quotes when it is evaluated in a sentence."""

    def __repr__(self) -> str:
        return str(self)


def num(value: Any, digits: int = 3) -> str:
    """A number to so many significant digits, for a sentence or a table.

    >>> num(0.0232849), num(-151234.0), num(1.734e-8, 2), num(9.996)
    (0.0233, −151,000, 1.7×10⁻⁸, 10.0)
    """
    number = float(value)
    if not math.isfinite(number):
        raise ValueError(f"{number} is not a number to show a reader.")
    mantissa, power = f"{number:.{digits - 1}e}".split("e")
    exponent = int(power)
    if number == 0:
        text = "0"
    elif -4 <= exponent < 7:
        grouping = "," if exponent >= 4 else ""
        text = f"{float(f'{mantissa}e{power}'):{grouping}.{max(digits - 1 - exponent, 0)}f}"
    else:
        text = f"{mantissa}×10{str(exponent).translate(_SUPERSCRIPTS)}"
    return _Shown(text.replace("-", "−"))


def measured(value: Any) -> str:
    """A number with uncertainty, to the one or two figures that its uncertainty deserves.

    >>> from uncertainties import ufloat
    >>> measured(ufloat(0.57123, 0.0182))
    0.571 ± 0.018
    """
    return _Shown(f"{value:f}".replace("+/-", " ± ").replace("-", "−"))


def rounded(expression: Any, digits: int = 3) -> Any:
    """A product with its numbers gathered into one rounded coefficient, and its exponents left exact."""
    coefficient, rest = expression.as_independent(*expression.free_symbols, as_Add=False)
    return coefficient.n(digits) * rest


def table(headers: Sequence[str], rows: Iterable[Sequence[Any]], digits: int | None = 4) -> None:
    """Display a table. Strings are Markdown, integers stay as they are, other numbers go through `num`.

    With digits=None, numbers are shown as they were written down.
    """

    def cell(value: Any) -> str:
        value = measured(value).replace(" ", "\N{NO-BREAK SPACE}") if hasattr(value, "std_dev") else value
        if not isinstance(value, str | int):
            value = num(value, digits) if digits else f"{value:g}".replace("-", "−")
        elif isinstance(value, int):
            value = str(value).replace("-", "−")
        return str(value).replace("|", r"\|")

    body = [list(row) for row in rows]
    if any(len(row) != len(headers) for row in body):
        raise ValueError(f"Every row of the table needs {len(headers)} cells, one for each header.")
    wordy = [
        any(type(row[i]) is str and not row[i][:1].isdigit() for row in body) for i in range(len(headers))
    ]
    rule = [":--" if left else "--:" for left in wordy]
    lines = ("| " + " | ".join(map(cell, row)) + " |" for row in [headers, rule, *body])
    display(Markdown("\n".join(lines)))
