"""Print SymPy expressions as a textbook would set them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

# The customary order of letters in a product: λρv², ρgL, zRT, 2πkh. Others follow these.
_CUSTOM = "lambda f C c K a b z k rho p gamma mu sigma g R T q v A D L H h x t"
_RANKS = {letter: rank for rank, letter in enumerate(_CUSTOM.split())}
_DIFFERENTIAL = re.compile(r"d[A-Za-z\\]|\\?Delta.")
_WORD_SUBSCRIPT = re.compile(r"_\{([a-z]{3,})\}")


def _letter(symbol: Any) -> str:
    bare = re.sub(r"\\(bar|dot|hat|tilde)\b", "", symbol.name)
    return found[0] if (found := re.search("[A-Za-z]+", bare)) else bare


class _TextbookPrinter(LatexPrinter):
    def __init__(self, order: Sequence[Any], numbers: Mapping[Any, str]) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self._settings["mul_symbol_latex_numbers"] = r" \times "
        self._first, self._numbers = list(order), numbers

    def _asked_rank(self, expr: Any) -> int:
        return next((i for i, part in enumerate(self._first) if expr.has(part)), len(self._first))

    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        """Positive and simple terms first: 1 − x, not −x + 1."""
        return sorted(
            super()._as_ordered_terms(expr, order),
            key=lambda term: (
                bool(term.is_Order),
                term.could_extract_minus_sign(),
                self._asked_rank(term),
                not term.is_Number,
                sp.count_ops(term),
            ),
        )

    def _factor_rank(self, factor: Any) -> tuple[int, ...]:
        if factor.is_number:
            return (-1, not factor.is_Number)
        base, power = factor.as_base_exp()
        if isinstance(base, AppliedUndef):
            base = sp.Symbol(base.func.__name__)
        if base.is_Symbol and power != sp.S.Half:
            kind = 5 if _DIFFERENTIAL.match(base.name) else 0
            return (self._asked_rank(factor), kind, _RANKS.get(_letter(base), len(_RANKS)))
        kind = 2 if power == sp.S.Half else 1 if base.is_Add else 4 if base.is_Derivative else 3
        return (self._asked_rank(factor), kind)

    def _product(self, factors: list[Any], alone: bool) -> str:
        """Factors side by side; `alone` if a fraction bar already keeps a sum together."""
        text = ""
        for factor in sorted(factors, key=self._factor_rank):
            shown = self._print(factor)
            if (factor.is_Add or factor.is_Mul) and not (alone and len(factors) == 1):
                shown = rf"\left({shown}\right)"
            if text:
                numeric = re.match(r"\{?[\d.]", shown) or (self._numbers and shown.startswith(r"\frac"))
                text += r" \times " if numeric else r"\," if text[-1].isdigit() else " "
            text += shown
        return text or "1"

    def _print_Mul(self, expr: Any) -> str:
        """One fraction. Square roots share a sign, and a leading minus goes into a difference: (b − a)/c."""
        coefficient, factors = expr.as_coeff_Mul()[0], list(sp.Mul.make_args(expr.as_coeff_Mul()[1]))
        for i, factor in enumerate(factors):
            base, power = factor.as_base_exp()
            if (
                coefficient.is_negative
                and base.is_Add
                and power.is_odd
                and any(term.could_extract_minus_sign() for term in base.args)
            ):
                coefficient, factors[i] = -coefficient, (-base) ** power
        roots = [factor for factor in factors if factor.is_Pow and abs(factor.exp) == sp.S.Half]
        root = ""
        if len(roots) > 1:
            factors = [factor for factor in factors if factor not in roots]
            inside = sp.Mul(*(factor**2 for factor in roots))
            root = rf"\sqrt{{{self._print(inside)}}}"
        above, below = ([part] if part != 1 else [] for part in sp.fraction(abs(coefficient)))
        for factor in factors:
            if factor.is_Pow and factor.exp.is_Number and factor.exp < 0:
                below.append(
                    factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, evaluate=False)
                )
            else:
                above.append(factor)
        # An exponential or a derivative stands after the fraction, at full size.
        after = [part for part in above if below and (part.is_Derivative or isinstance(part, sp.exp))]
        above = [part for part in above if part not in after] if above != after else above
        if below:
            text = rf"\frac{{{self._product(above, True)}}}{{{self._product(below, True)}}}"
        else:
            text = self._product(above, False) if above or not root else ""
        rest = " ".join(self._print(part) for part in after if part not in above)
        return " ".join(filter(None, ["-" if coefficient.is_negative else "", text, rest, root]))

    def _print_Symbol(self, expr: Any, style: str = "plain") -> str:
        if expr in self._numbers:
            number = self._numbers[expr]
            return rf"\left({number}\right)" if number.startswith("-") else number
        return _WORD_SUBSCRIPT.sub(r"_\\text{\1}", super()._print_Symbol(expr, style))

    def _print_Float(self, expr: Any) -> str:
        return re.sub(r"\.0(?= |$)", "", super()._print_Float(expr))

    def _print_Pow(self, expr: Any) -> str:
        """A fractional exponent lies on one line: D^(8/3)."""
        base, power = expr.args
        if power.is_Rational and power.q > 2 or power.is_Rational and power.q == 2 and abs(power.p) > 1:
            shown = self._print(base)
            plain = base.is_Atom and not (base.is_Rational and base.q > 1) and "^" not in shown
            shown = shown if plain else rf"\left({shown}\right)"
            return f"{shown}^{{{power.p}/{power.q}}}"
        return str(super()._print_Pow(expr))

    def _print_log(self, expr: Any, exp: str | None = None) -> str:
        """The logarithm of a simple ratio lies on one line: ln(a/b)."""
        above, below = sp.fraction(expr.args[0])
        ratio = f"{self._print(above)}/{self._print(below)}"
        if exp is None and below != 1 and above.is_Atom and below.is_Atom and r"\times" not in ratio:
            return rf"\ln\left({ratio}\right)"
        return str(super()._print_log(expr, exp))

    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        """A fraction is too small to read as an exponent."""
        argument = self._print(expr.args[0])
        if r"\frac" in argument and exp is None:
            return rf"\exp\left({argument}\right)"
        return str(super()._print_ExpBase(expr, exp))

    def _print_Function(self, expr: Any, exp: str | None = None) -> str:
        """An unknown function goes by its bare name: p, not p(x). The sine of a symbol has no brackets."""
        angle = expr.args[0] if isinstance(expr, sp.sin | sp.cos | sp.tan) else None
        # One that is set first needs them, to part it from the next factor.
        if isinstance(angle, sp.Symbol) and angle not in [*self._numbers, *self._first]:
            return rf"\{expr.func.__name__}{'' if exp is None else f'^{{{exp}}}'} {self._print(angle)}"
        if not isinstance(expr, AppliedUndef):
            return str(super()._print_Function(expr, exp))
        name = self._print(sp.Symbol(expr.func.__name__))
        return str(name if exp is None else f"{name}^{{{exp}}}")

    def _print_Derivative(self, expr: Any) -> str:
        if not isinstance(expr.expr, AppliedUndef):
            return str(super()._print_Derivative(expr))
        d = "d" if len(expr.expr.args) == 1 else r"\partial"
        order = "" if expr.derivative_count == 1 else f"^{expr.derivative_count}"
        below = r"\,".join(f"{d} {self._print(x**count)}" for x, count in expr.variable_count)
        return rf"\frac{{{d}{order} {self._print(expr.expr)}}}{{{below}}}"


def latex(expression: Any, order: Sequence[Any] = (), numbers: Mapping[Any, str] | None = None) -> str:
    """LaTeX, with what holds the symbols of `order` set first, and `numbers` in place of their symbols."""
    return str(_TextbookPrinter(order, numbers or {}).doprint(expression))
