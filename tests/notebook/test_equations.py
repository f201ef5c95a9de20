import math
import random
import re

import pytest
import sympy as sp
from pytest import approx

from wellbook_lib.notebook import Worksheet, _equations, _text, _worksheet, equation, key_equations
from wellbook_lib.notebook._latex import latex

a, b, D, g, L, lam, p, R, rho, T, v, z = sp.symbols("a b D g L lambda p R rho T v z", positive=True)


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    for module in (_equations, _text, _worksheet):
        monkeypatch.setattr(module, "display", lambda *items: outputs.extend(item.data for item in items))
    monkeypatch.delenv("WELLBOOK_STATIC", raising=False)
    return outputs


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (L * g * rho, r"\rho g L"),
        (p / (R * T * z), r"\frac{p}{z R T}"),
        (lam * rho * v**2 / (2 * D), r"\frac{\lambda \rho v^{2}}{2\,D}"),
        (-(a - b) / D, r"\frac{b - a}{D}"),
        (sp.sqrt(g * D), r"\sqrt{g D}"),
        (p * sp.exp(a / b), r"p \exp\left(\frac{a}{b}\right)"),
        (sp.log(a / b), r"\ln\left(a/b\right)"),
        (D ** sp.Rational(8, 3), "D^{8/3}"),
        (7.8e-9 * a, r"7.8 \times 10^{-9} a"),
        (a * (a + b) / (D + L), r"\frac{a \left(a + b\right)}{D + L}"),
    ],
)
def test_an_expression_is_set_as_in_a_textbook(expression, expected):
    assert latex(expression) == expected


def random_expression(choose, depth):
    if not depth:
        return choose([a, b, D, a, b, D, sp.Integer(2), sp.Rational(-3, 4), sp.Float(1.5), sp.pi])
    x, y = (random_expression(choose, choose([0, depth - 1, depth - 1])) for _ in range(2))
    powers = [x**2, 1 / x, sp.sqrt(x), 1 / sp.sqrt(x), x ** sp.Rational(-5, 3), x**-0.25]
    return choose(
        [x + y, x - y, x * y, -x * y, x / y, choose(powers), choose(powers) * y, sp.exp(x / 9), sp.log(x)]
    )


def as_a_calculator_reads(text):
    text = re.sub(r"\\left|\\right|\\,", " ", text).replace(r"\times", "*").replace(r"\frac", "frac")
    text = text.replace("}{", ",").replace("{", "(").replace("}", ")").replace("^", "**").replace("\\", " ")
    text = re.sub(r"([\d)]|\bpi)\s*(?=[(a-z])|(\)|\bpi)\s*(?=\d)", r"\1\2*", text)
    return eval(text, vars(math) | {"frac": lambda above, below: above / below, "ln": math.log})


@pytest.mark.slow
def test_any_formula_with_its_numbers_put_in_has_the_formulas_value():
    choose, values, count = random.Random(1).choice, {a: 1.3, b: 2.9, D: 0.7}, 0
    for _ in range(150):
        expression = random_expression(choose, 3)
        parts = [part.subs(values).n() for part in sp.preorder_traversal(expression)]
        if all(part.is_real for part in parts):
            text = latex(expression, numbers={symbol: str(value) for symbol, value in values.items()})
            assert as_a_calculator_reads(text) == approx(float(parts[0])), (expression, text)
            count += 1
    assert count > 80


def test_an_author_can_choose_the_order():
    assert latex(L * g * rho + a, order=[L, g]) == r"L g \rho + a"


def test_a_notebook_shows_the_number_and_the_course_texts_and_has_a_place_for_links(shown):
    equation(p, rho * g * L, label="eq-column 4.1", source="lecture 6-1")
    key_equations({"eq-column": "A column of depth $L$."})
    assert shown == [
        '<span id="eq-column"></span>',
        r"p = \rho g L \qquad\qquad \text{(4.1)} \quad \scriptsize\text{lecture 6-1}",
        "A column of depth $L$.",
        r"p = \rho g L \qquad\qquad \text{(4.1)}",
    ]


def test_a_bad_or_unknown_label_is_named():
    with pytest.raises(ValueError, match="'Column' should be 'eq-'"):
        equation(p, a, label="Column")
    with pytest.raises(ValueError, match="No equation labelled 'eq-never'"):
        key_equations({"eq-never": "Nothing."})


def test_a_step_shows_formula_numbers_and_result_and_later_steps_use_it(shown):
    sheet = Worksheet({g: 9.81})
    sheet.given(("Density", rho, 1000, "kg/m³"), ("Depth", L, 304.8, "m", "ft"))
    sheet.step("The weight.", p, rho * g * L, "Pa", "psi")
    sheet.step("", a, p**2)
    given, weight, square = (text.replace("\xa0", " ") for text in shown)
    assert "| Depth, $L$ | 304.8 m | 1000 ft |" in given
    assert weight == (
        "The weight.\n\n"
        r"$\displaystyle p = \rho g L$ $\displaystyle = 1000 \times 9.81 \times 304.8$ "
        "$=$ **2,990,000 Pa** $=$ 433.7 psi"
    )
    assert r"\left(2.99 \times 10^{6}\right)^{2}" in square
    assert sheet[a] == approx(2_990_088**2)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (a - b, r"2 - \left(-3\right)"),
        (b**2, r"\left(-3\right)^{2}"),
        (5 * a, r"5 \times 2"),
        (a * sp.sqrt(D), r"2\,\sqrt{4}"),
    ],
)
def test_numbers_put_in_keep_the_formulas_meaning(shown, formula, expected):
    Worksheet({a: 2, b: -3, D: 4}).step("", p, formula)
    assert f"= {expected}$" in shown[0]


def test_a_step_that_cannot_be_done_says_why(shown):
    with pytest.raises(ValueError, match="The step for p has no value for b"):
        Worksheet({a: 1}).step("", p, a * b)
    with pytest.raises(ValueError, match="no real value at a = -1"):
        Worksheet({a: -1}).step("", p, sp.sqrt(a))
    with pytest.raises(ValueError, match="no conversion from 'm' to 'psi'"):
        Worksheet().step("", p, 1, "m", "psi")


def test_the_sine_of_a_symbol_has_brackets_only_before_another_factor():
    angle, g = sp.symbols("theta g")
    assert latex(g * sp.sin(angle) ** 2) == r"g \sin^{2} \theta"
    assert latex(g * sp.sin(angle), [angle]) == r"\sin{\left(\theta \right)} g"
