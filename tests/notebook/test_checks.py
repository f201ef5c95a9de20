import numpy as np
import pytest
import sympy as sp

from wellbook_lib.notebook import DerivationError, check_equal, check_library, check_value

x, y = sp.symbols("x y", positive=True)


def check_square(function):
    check_library("y is x squared.", sp.Eq(y, x**2), over={x: (1, 3)}, library={y: lambda v: function(v[x])})


def test_agreement_is_confirmed_to_the_reader(capsys):
    check_square(np.square)
    assert "y is x squared. (200 cases agree" in capsys.readouterr().out


@pytest.mark.parametrize(
    "wrong",
    [
        lambda v: 1.0001 * v**2,
        lambda v: np.where(v == 3, 0, v**2),
        lambda v: v * np.nan,
        lambda v: v * np.inf,
    ],
    ids=["slightly", "at the end of the range", "nan", "infinite"],
)
def test_a_wrong_library_is_caught(wrong):
    with pytest.raises(DerivationError, match="y is x squared.*at x ="):
        check_square(wrong)


def test_a_check_that_could_not_fail_is_refused():
    with pytest.raises(ValueError, match="cannot fail"):
        check_library("c", sp.Eq(x, x**2), over={x: (1, 3)}, library={y: lambda v: 1})
    with pytest.raises(ValueError, match="no values for y"):
        check_equal("c", x, y, over={x: (1, 2)})


@pytest.mark.parametrize("over", [None, {x: (0.1, 1)}])
def test_expressions_are_compared(over):
    check_equal("c", sp.sin(2 * x), 2 * sp.sin(x) * sp.cos(x), over)
    with pytest.raises(DerivationError):
        check_equal("c", sp.sin(2 * x), 2 * sp.sin(x), over)


@pytest.mark.parametrize("value", [1.02, np.nan, [1, 2], []])
def test_a_wrong_value_is_caught(value):
    with pytest.raises(DerivationError):
        check_value("c", value, 1, rtol=0.01)


def test_in_the_browser_a_failed_check_says_so_and_lets_the_page_go_on(monkeypatch):
    shown = []
    monkeypatch.setenv("WELLBOOK_STATIC", "browser")
    monkeypatch.setattr(
        "wellbook_lib.notebook._checks.display", lambda bundle, raw: shown.append(bundle["text/plain"])
    )
    check_value("The hand method agrees.", 1.1, 1.0, rtol=0.01)
    (line,) = shown
    assert line.startswith("✗") and "The hand method agrees. Got 1.1" in line
