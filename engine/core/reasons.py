"""Why a figure is not applicable, as an expression, so that Python and the workbook give the same reason."""

from collections.abc import Iterator, Sequence

from engine.core.declarations import Input, Named, Quantity, not_given
from engine.core.expressions import ONE, Expr, as_expr, first_of, known, year_of


def reason_missing(figure: Named) -> Expr:
    """The reason as text, for the year. It is empty while the figure has a value."""
    causes = list(_causes(figure, set()))
    if not causes:
        return as_expr("")
    return year_of(first_of([(known(figure), ""), *causes[:-1]], causes[-1][1]))


def first_reason(figures: Sequence[Named]) -> Expr:
    """The reason of the first of these that is not applicable."""
    cases = [(~year_of(known(figure)), reason_missing(figure)) for figure in figures[:-1] if figure.optional]
    return first_of(cases, reason_missing(figures[-1]))


def _causes(expr: Expr, seen: set[int], given: Expr = ONE) -> Iterator[tuple[Expr, str]]:
    if not expr.optional or id(expr) in seen:
        return
    seen.add(id(expr))
    if isinstance(expr, Input):
        yield given & ~known(expr), not_given(expr.key)
    elif isinstance(expr, Quantity):
        yield from _causes(expr.body, seen, given)
    elif expr.op == "guard":
        condition, value = expr.args
        if expr.detail:
            yield given & ~condition, str(expr.detail)
        elif condition.op == "known":
            yield from _causes(condition.args[0], seen, given)
        yield from _causes(value, seen, given)
    elif expr.op == "if":
        yield from _causes(expr.args[1], seen, given & expr.args[0])
        yield from _causes(expr.args[2], seen, given & ~expr.args[0])
    else:
        for arg in expr.args[-1:] if expr.op == "months_then_year" else expr.args:
            yield from _causes(arg, seen, given)
