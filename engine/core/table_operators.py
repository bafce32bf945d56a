"""Evaluates the operators that work on a table of rows: the spreadsheet's INDEX, SUMIF and COUNTIFS."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from engine.core.expressions import Expr

Evaluate = Callable[[Expr], Any]


def _matching(evaluate: Evaluate, expr: Expr) -> Iterator[Any]:
    """The operands are what is wanted, the rows' keys, and then their values. Keys never vary in a study."""
    wanted, rows = evaluate(expr.args[0]), (len(expr.args) - 1) // 2
    for key, value in zip(expr.args[1 : rows + 1], expr.args[rows + 1 :], strict=True):
        if np.all(evaluate(key) == wanted):
            yield evaluate(value)


def _sum_where(evaluate: Evaluate, expr: Expr) -> Any:
    return sum((np.nan_to_num(value) for value in _matching(evaluate, expr)), 0.0)


def _count_where(evaluate: Evaluate, expr: Expr) -> Any:
    return sum((1.0 * (value >= 0) for value in _matching(evaluate, expr)), 0.0)


def _by_step(evaluate: Evaluate, expr: Expr) -> Any:
    return np.stack(np.broadcast_arrays(*(np.atleast_1d(evaluate(arg)) for arg in expr.args))).astype(float)


def _step_of(evaluate: Evaluate, expr: Expr) -> Any:
    series, places = map(evaluate, expr.args)
    return series[np.nan_to_num(places[:, 0], nan=1).astype(int) - 1] if np.ndim(series) == 2 else series


TABLE_OPERATORS: dict[str, Callable[[Evaluate, Expr], Any]] = {
    "sum_where": _sum_where,
    "count_where": _count_where,
    "by_step": _by_step,
    "step_of": _step_of,
    "nth": lambda evaluate, expr: evaluate(expr.args[int(evaluate(expr.args[0]))]),
}
