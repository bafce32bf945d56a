"""The expression layer: an equation is built once here, then evaluated by NumPy or printed as a formula.

"Not applicable" is NaN in Python and the text "n/a" in a cell. Arithmetic on text is an error in a spreadsheet,
so any operation on a value that may be missing is wrapped in a guard as it is built.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NoReturn, TypeAlias

Term: TypeAlias = "Expr | float | str"

NOT_APPLICABLE = "n/a"
YEAR = 12  # the column after the twelve months

# Spreadsheets snap a near-zero difference to 0 and NumPy does not, so a difference this small counts as none.
_NOISE = 1 + 1e-12
STEP_NOISE = 1.000000001  # a month must pass its neighbour by this factor to count as a rise or a fall
_CONDITIONS = frozenset(
    {"<", "<=", ">", ">=", "=", "and", "or", "not", "known", "has_text", "has_words", "is_filled", "outside"}
)


class Expr:
    """An operation on other expressions. `detail` holds what is not one: a constant, a column, a reason."""

    __slots__ = ("args", "detail", "op", "optional")

    def __init__(self, op: str, *args: Expr, detail: object = None, optional: bool = False) -> None:
        self.op = op
        self.args = args
        self.detail = detail
        self.optional = optional

    def __bool__(self) -> bool:
        raise TypeError("An expression has no truth value until it is evaluated: use where(), & or |.")

    def __eq__(self, other: object) -> NoReturn:
        # Python would compare identities, and the constant False would go into the equation.
        raise TypeError("Expressions are compared with a.equals(b) or ~a.equals(b), and told apart with `is`.")

    __hash__ = object.__hash__

    def __add__(self, other: Term) -> Expr:
        return total((self, other))

    def __radd__(self, other: Term) -> Expr:
        return total([other, self])

    def __sub__(self, other: Term) -> Expr:
        return self if _is(other, 0) else _binary("-", self, other)

    def __rsub__(self, other: Term) -> Expr:
        return apply("-", other, self)

    def __mul__(self, other: Term) -> Expr:
        return _product(self, other)

    def __rmul__(self, other: Term) -> Expr:
        return _product(other, self)

    def __truediv__(self, other: Term) -> Expr:
        """For a divisor that cannot be 0. Otherwise use `ratio` or `quotient`."""
        return self if _is(self, 0) else _binary("/", self, other)

    def __rtruediv__(self, other: Term) -> Expr:
        return apply("/", other, self)

    def __pow__(self, other: Term) -> Expr:
        return apply("^", self, other)

    def __neg__(self) -> Expr:
        return apply("neg", self)

    def __lt__(self, other: Term) -> Expr:
        return _binary("<", self, other)

    def __le__(self, other: Term) -> Expr:
        return _binary("<=", self, other)

    def __gt__(self, other: Term) -> Expr:
        return _binary(">", self, other)

    def __ge__(self, other: Term) -> Expr:
        return _binary(">=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return _joined("and", (self, other), ONE)

    def __or__(self, other: Expr) -> Expr:
        return _joined("or", (self, other), ZERO)

    def __invert__(self) -> Expr:
        return Expr("not", self)

    def equals(self, other: Term) -> Expr:
        """The condition that both are the same number or text. Use it in place of `==`."""
        return _binary("=", self, other)

    def otherwise(self, default: Term) -> Expr:
        """This value, or `default` where it is blank or not applicable."""
        conditions, value = _unwrap(self)
        result = value
        for condition, _ in reversed(conditions):
            result = where(condition, result, default)
        return result


MISSING = Expr("missing", optional=True)
ZERO = Expr("constant", detail=0.0)
ONE = Expr("constant", detail=1.0)


def as_expr(term: Term) -> Expr:
    """A number or text as a constant expression. An expression stays as it is."""
    if isinstance(term, Expr):
        return term
    return Expr("constant", detail=term) if isinstance(term, str) else _number(term)


@cache
def _number(value: float) -> Expr:
    return Expr("constant", detail=value + 0.0)


def as_result(term: Term) -> Expr:
    """What a cell may show: 1 or 0 for a condition, and "n/a" rather than 0 for a blank input."""
    if not isinstance(term, Expr):
        return as_expr(term)
    if term.op in _CONDITIONS:
        return Expr("if", term, ONE, ZERO)
    if term.optional and (term.args[0] if term.op == "at" else term).op == "input":
        return only_if(known(term), Expr("value", term))
    return term


def _is(term: Term, number: float) -> bool:
    return term.op == "constant" and term.detail == number if isinstance(term, Expr) else term == number


def _unwrap(expr: Expr) -> tuple[list[tuple[Expr, object]], Expr]:
    """Split into the conditions under which there is a value, each with its reason, and that value."""
    if not expr.optional:
        return [], expr
    if expr.op == "guard":
        conditions, value = _unwrap(expr.args[1])
        return [(expr.args[0], expr.detail), *conditions], value
    return [(known(expr), None)], Expr("value", expr)


def apply(op: str, *terms: Term) -> Expr:
    """An operation that needs all its operands. Without one it is not applicable, or false if it compares."""
    args, may_be_missing = [], False
    for term in terms:
        arg = term if isinstance(term, Expr) else as_expr(term)
        args.append(as_result(arg) if arg.op in _CONDITIONS else arg)
        may_be_missing |= arg.optional
    if not may_be_missing:
        return Expr(op, *args)
    conditions: dict[int, tuple[Expr, object]] = {}
    values = []
    for arg in args:
        needed, value = _unwrap(arg)
        values.append(value)
        for condition, reason in needed:
            identity = id(condition.args[0] if condition.op == "known" else condition)
            conditions.setdefault(identity, (condition, reason))
    result = Expr(op, *values)
    for condition, reason in reversed(conditions.values()):
        if op in _CONDITIONS:
            result = Expr("if", condition, as_result(result), ZERO)
        else:
            result = Expr("guard", condition, result, detail=reason, optional=True)
    return result


def _binary(op: str, left: Expr, right: Term) -> Expr:
    """As `apply`, with a short cut for the commonest case."""
    second = right if isinstance(right, Expr) else as_expr(right)
    if left.optional or second.optional or left.op in _CONDITIONS or second.op in _CONDITIONS:
        return apply(op, left, second)
    return Expr(op, left, second)


def _product(left: Term, right: Term) -> Expr:
    first, second = as_expr(left), as_expr(right)
    if first.op == "constant" or second.op == "constant":
        if _is(first, 0) or _is(second, 0):
            return ZERO
        if _is(first, 1) or _is(second, 1):
            return as_result(second if _is(first, 1) else first)
    return _binary("*", first, second)


def total(terms: Iterable[Term]) -> Expr:
    """The sum of the terms, without those that are the constant 0."""
    kept = [term for term in map(as_expr, terms) if term.op != "constant" or term.detail != 0]
    if len(kept) < 2:
        return as_result(kept[0]) if kept else ZERO
    if kept[0].op == "+":
        kept[:1] = kept[0].args
    return apply("+", *kept)


def smallest(*terms: Term) -> Expr:
    """The minimum of the terms, in each period."""
    return apply("min", *terms)


def largest(*terms: Term) -> Expr:
    """The maximum of the terms, in each period."""
    return apply("max", *terms)


def all_of(conditions: Iterable[Expr]) -> Expr:
    """The condition that every one of these holds. It is true for none."""
    return _joined("and", conditions, ONE)


def any_of(conditions: Iterable[Expr]) -> Expr:
    """The condition that at least one of these holds. It is false for none."""
    return _joined("or", conditions, ZERO)


def _joined(op: str, conditions: Iterable[Expr], neutral: Expr) -> Expr:
    parts: tuple[Expr, ...] = ()
    for each in conditions:
        if each is not neutral:
            parts += each.args if each.op == op else (each,)
    return Expr(op, *parts) if len(parts) > 1 else parts[0] if parts else neutral


def known(expr: Expr) -> Expr:
    """Whether there is a number: an input is not blank, a quantity is applicable."""
    return Expr("known", expr) if expr.optional else ONE


def where(condition: Expr, then: Term, otherwise: Term) -> Expr:
    """`then` in the periods in which the condition holds, and `otherwise` in the rest."""
    if condition.op == "constant":
        return as_result(then if condition.detail else otherwise)
    first, second = as_result(then), as_result(otherwise)
    return Expr("if", condition, first, second, optional=first.optional or second.optional)


def first_of(cases: Iterable[tuple[Expr, Term]], otherwise: Term) -> Expr:
    """The value of the first case whose condition holds, or `otherwise` if none does."""
    result = as_result(otherwise)
    for condition, value in reversed(list(cases)):
        result = where(condition, value, result)
    return result


def only_if(condition: Expr, value: Term, reason: str | None = None) -> Expr:
    """`value`, or not applicable for the given reason."""
    if condition is ONE:
        return as_result(value)
    return Expr("guard", condition, as_result(value), detail=reason, optional=True)


def ratio(numerator: Term, denominator: Expr) -> Expr:
    """A share: 0 where there is nothing to divide by."""
    return ZERO if _is(numerator, 0) else where(denominator.equals(0), 0, numerator / denominator)


def quotient(numerator: Term, denominator: Expr, reason: str) -> Expr:
    """A key figure: not applicable unless the denominator is above 0."""
    conditions, value = _unwrap(denominator)
    result = only_if(value > 0, numerator / value, reason)
    for condition, why in reversed(conditions):
        result = Expr("guard", condition, result, detail=why, optional=True)
    return result


def excess(amount: Expr, over: Expr) -> Expr:
    """What is left of `amount` after `over`, and never less than 0."""
    return where(amount > over * _NOISE, amount - over, 0)


def choose(position: Expr, options: Sequence[Term]) -> Expr:
    """The option at `position`, counted from 1."""
    results = [as_result(option) for option in options]
    return Expr("choose", position, *results, optional=any(result.optional for result in results))


def joined(*texts: Term) -> Expr:
    """These texts in a row."""
    return Expr("join", *map(as_expr, texts))


def count_known(exprs: Iterable[Expr]) -> Expr:
    """How many of these have a number."""
    return Expr("count", *exprs)


def at(series: Expr, column: int) -> Expr:
    """One column of a series, as a single value."""
    if series.op == "guard":
        condition, value = series.args
        return Expr("guard", at(condition, column), at(value, column), detail=series.detail, optional=True)
    return series if series.op == "constant" else Expr("at", series, detail=column, optional=series.optional)


def by_step(columns: Sequence[Term]) -> Expr:
    """A series with a single value of its own for each column."""
    results = [as_result(column) for column in columns]
    return Expr("by_step", *results, optional=any(result.optional for result in results))


def step_of(series: Expr, places: Expr) -> Expr:
    """A declared series in another order: each month takes the step that `places` names for it, from 1."""
    return Expr("step_of", series, places, optional=series.optional)


def nth(position: Expr, cells: Sequence[Expr]) -> Expr:
    """Like `choose`, for declared values that stand one below the other."""
    return Expr("nth", position, *cells, optional=any(cell.optional for cell in cells))


def nth_smallest(number: int, cells: Sequence[Expr]) -> Expr:
    """Of one plant's values that stand one below the other, skipping those that are not applicable."""
    return Expr("nth_smallest", as_expr(number), *cells)


def year_of(series: Expr) -> Expr:
    """The Year column of a series, as a single value."""
    return at(series, YEAR)


def months_then_year(months: Term, year: Term) -> Expr:
    """A series that takes its twelve months from one term and its Year column from the other."""
    first, second = as_result(months), as_result(year)
    return Expr("months_then_year", first, second, optional=first.optional or second.optional)


def across(op: str, series: Expr) -> Expr:
    """ "sum", "count" or "min" over a declared series, without its Year column and skipping blanks.

    For a series without blanks there are also "max", "second" (the second largest), "positive" (how many are above 0),
    and "rises" and "falls" (how many are above, or below, the month before; December comes before January).
    """
    return Expr(f"{op}_across", series)


def shifted(series: Expr, months: int) -> Expr:
    """A declared series as it stands so many months later, round the year. Its Year column stays."""
    return Expr("shifted", series, detail=months)
