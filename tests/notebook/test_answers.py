import pytest
import sympy as sp

from wellbook_lib.notebook import answer_box, answer_choice, answer_formula

x, y = sp.symbols("x y")


@pytest.mark.parametrize(
    ("offer", "complaint"),
    [
        (lambda: answer_box("p", 12.1, slips={"Gauge.": 12.0}), "'Gauge.' would be marked right"),
        (lambda: answer_box("p", 0), "other than zero"),
        (lambda: answer_choice("Which?", {"a": "Yes.", "b": "No."}, right="c"), "must be one of them"),
        (lambda: answer_formula("f", x * y, over={x: (1, 2)}), "no range for y"),
        (lambda: answer_formula("f", sp.sqrt(x), over={x: (-2, -1)}), "not a real number"),
        (lambda: answer_formula("f", x, over={x: (1, 2)}, slips={"No.": 1.0001 * x}), "marked right"),
    ],
)
def test_a_self_check_that_could_mislead_is_refused(offer, complaint):
    with pytest.raises(ValueError, match=complaint):
        offer()
