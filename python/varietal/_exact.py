"""Algebraic numbers, as the JSON gives them."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any


def _fraction(text: str) -> Fraction:
    """Goes through `Decimal`, which has no limit on the digits of a number."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or "1"))


@dataclass(frozen=True, repr=False)
class Exact:
    """A number with its digits and, where they are known, its minimal polynomial and a closed form.

    `minpoly` has the highest degree first. For a number that is not real, `decimal` and `interval` are
    those of its real part.
    """

    decimal: str
    interval: tuple[Fraction, Fraction]
    minpoly: tuple[int, ...] | None = None
    exact: str | None = None
    imaginary: "Exact | None" = None

    @classmethod
    def _from_json(cls, fields: dict[str, Any]) -> "Exact":
        low, high = map(_fraction, fields["interval"])
        minpoly = fields.get("minpoly") and tuple(int(Decimal(c)) for c in fields["minpoly"])
        return cls(fields["decimal"], (low, high), minpoly, fields.get("exact"), fields.get("imaginary"))

    def __float__(self) -> float:
        if self.imaginary:
            raise TypeError(f"{self!r} is not real; use complex()")
        return float(self.decimal)

    def __complex__(self) -> complex:
        return complex(float(self.decimal), float(self.imaginary or 0))

    def __repr__(self) -> str:
        digits = f"{self.decimal} + {self.imaginary.decimal}*i" if self.imaginary else self.decimal
        return self.exact or digits.replace("+ -", "- ")

    def to_sympy(self) -> Any:
        """The closed form, or else a `CRootOf`. A number with no minimal polynomial is a `Float`."""
        import sympy

        if self.exact:
            # A closed form holds no name of the user's. Its odd roots are the real ones.
            names = {"i": sympy.I, "cbrt": lambda x: sympy.real_root(x, 3)}
            return sympy.sympify(self.exact, names, rational=True)
        if not self.minpoly:
            return sympy.Float(self.decimal)
        polynomial = sympy.Poly(self.minpoly, sympy.Symbol("t"))
        if not self.imaginary:
            # The interval isolates the root, and real roots are numbered from the left.
            return sympy.CRootOf(polynomial, polynomial.count_roots(sup=self.interval[1]) - 1)
        point = sympy.Float(self.decimal) + sympy.I * sympy.Float(self.imaginary.decimal)
        digits = max(len(self.decimal), len(self.imaginary.decimal))
        return min(polynomial.all_roots(radicals=False), key=lambda root: abs(root.evalf(digits) - point))

    _sympy_ = to_sympy
