"""The price, replacements and upkeep of each thing that is bought: a component by its cost curve, or a cost item."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from engine.common.cost_curves import TERMS, CostCurves
from engine.common.currency import EURO_SIGN
from engine.core.declarations import SPECIFIC, Line, Quantity
from engine.core.expressions import Expr, apply, as_expr, as_result, where
from engine.core.model import Block, Choice, Symbols

_SAME_RATE = 1e-9

Pick = Callable[[Callable[[str], Expr]], Expr]  # from one term of any curve, to that term of the component's curve


class Component(NamedTuple):
    """Something that is priced by a cost curve."""

    key: str
    label: str
    unit: str
    size: Expr
    pick: Pick
    equation: str
    group: Literal["solar", "heat", "cold", "tower", "storage"]
    capacity: Expr | None = None  # where it is not the size that is paid for


def curve(name: str) -> Pick:
    """Always the curve of this name."""
    return lambda term: term(name)


def by_choice(choice: Choice, curves: Mapping[str, Pick]) -> Pick:
    """The curve of the chosen option. An option without a curve has no size either, so any curve serves for it."""
    first = next(iter(curves.values()))
    return lambda term: choice.pick({option: pick(term) for option, pick in curves.items()}, first(term))


def by_size(v: Symbols, size: Expr, name: str) -> Pick:
    """The curve of a small or a large chiller."""
    return lambda term: where(size <= v["chiller.switch_kw"], term(f"{name}_small"), term(f"{name}_large"))


def same_rate(first: Expr, second: Expr) -> Expr:
    """Whether two rates are so close that their difference is no divisor."""
    return apply("abs", first - second) < _SAME_RATE


def renewals(v: Symbols, price: Expr, lifetime: Expr) -> tuple[Expr, Expr]:
    """Yearly cost of the replacements, and yearly worth of what is left at the end (T53 Eq. 4.31, 4.32)."""
    years, inflation, discount = v["economics.years"], v["economics.inflation"], v["economics.discount_rate"]
    growth = ((1 + inflation) / (1 + discount)) ** lifetime
    bought = apply("ceil", years / lifetime)

    def yearly(count: Expr) -> Expr:
        discounted = where(same_rate(inflation, discount), count, (growth**count - 1) / (growth - 1))
        return price / years * discounted / (1 + discount)

    return yearly(bought - 1), yearly(bought - years / lifetime)


class PriceRow(NamedTuple):
    """One row of a table of prices. `eq` holds the method's equation numbers."""

    table: Block
    line: Line
    eq: Mapping[str, str]

    def put(self, column: str, key: str, unit: str, body: Expr, equation: str = "") -> Quantity:
        """Declares `<the row's key>.<key>`."""
        quantity = Quantity(as_result(body))
        return self.table.in_column(column).put(self.line, quantity, f"{self.line.key}.{key}", unit, equation)

    def by_curve(self, part: Component, curves: CostCurves) -> Expr:
        """Declares the size and the terms of the curve, and returns the price that they give (T53 Eq. 4.7, 4.8)."""

        def term_of(term: str) -> Expr:
            return part.pick(lambda name: curves[self.table.scope, name, term])

        size = self.put("Size", "size", part.unit, part.size)
        units = {"lifetime": "a", "maintenance": "fraction"}
        d, c, e, _, _ = (self.put(TERMS[term], term, units.get(term, "-"), term_of(term)) for term in TERMS)
        return where(size > 0, c * size + e if part.group == "tower" else (d + c * size**e) * size, 0)

    def priced_at(self, amount: Expr, equation: str = "") -> None:
        """Declares the price, and from the row's lifetime and upkeep share what it costs each year."""
        v = Symbols(self.table.model, self.table.scope)
        price = self.put("Price", "price", "€", amount, equation)
        replacement, residual = renewals(v, price, v[f"{self.line.key}.lifetime"])
        self.put("Replace a year", "replacement", "€/a", replacement, self.eq["replacement"])
        self.put("Residual a year", "residual", "€/a", residual, self.eq["residual"])
        self.put("Upkeep a year", "upkeep", "€/a", v[f"{self.line.key}.maintenance"] * price, self.eq["upkeep"])
        self.put("Sums in", "currency", "", v["currency"] if v.scope == SPECIFIC else as_expr(EURO_SIGN))
