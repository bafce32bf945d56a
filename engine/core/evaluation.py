"""Evaluates expressions with NumPy.

A single value is a float, or an array over variants. A series is an array with one row for each column of its
axis, or a float where all are equal. Only what is asked for is evaluated, and a branch that no variant takes is not.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from engine.core.declarations import Input, Named, Parameter, Quantity
from engine.core.expressions import STEP_NOISE, YEAR, Expr
from engine.core.months import month_count
from engine.core.table_operators import TABLE_OPERATORS

Value: TypeAlias = Any  # float, bool, str or an array of one of them
InputValue: TypeAlias = float | str | bool | tuple[float | None, ...]

# A figure is some hundred operations deep, each two or three frames.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 5000))

_IS_YEAR = (np.arange(YEAR + 1) == YEAR)[:, None]
_MONTH_BEFORE = np.arange(YEAR) - 1
_ELEMENTWISE: dict[str, Callable[..., Value]] = {
    "-": operator.sub,
    "/": np.divide,
    "^": np.power,
    "neg": operator.neg,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "not": np.logical_not,
    "sqrt": np.sqrt,
    "abs": abs,
    "floor": lambda value: np.floor(np.round(value, 9)),
    "ceil": lambda value: np.ceil(np.round(value, 9)),
    "known": lambda value: value == value,
    "value": lambda value: value,
    "gap": lambda value: value,
    "missing": lambda: np.nan,
    "months_then_year": lambda months, year: _select(_IS_YEAR, year, months),
    "join": lambda *texts: "".join(texts),
    "digits": lambda whole_number: f"{whole_number:.0f}",
    "trim": lambda text: " ".join(filter(None, text.split(" "))),
    "upper": str.upper,
    "fill": str.replace,
    "month_count": month_count,
    "count_text": lambda text, *values: float(values.count(text)),
    "count": lambda *values: sum(1.0 * (value == value) for value in values),
}


class Evaluation:
    """The values of one plant or, through `varied`, of a batch of variants of the plant in `base`."""

    def __init__(
        self,
        inputs: Mapping[str, InputValue],
        varied: Mapping[Named, Value] | None = None,
        base: Evaluation | None = None,
        affected: frozenset[Named] = frozenset(),
    ) -> None:
        self.inputs = inputs
        self._values: dict[Named, Value] = dict(varied or {})
        self._sorted: dict[tuple[Expr, ...], list[float]] = {}
        self._base = base
        self._affected = affected

    def __call__(self, expr: Expr) -> Value:
        if isinstance(expr, Named) and expr in self._values:
            return self._values[expr]
        with np.errstate(all="ignore"):
            return self._evaluate(expr)

    def work_out(self, named: Iterable[Named]) -> None:
        """Evaluates many at once, which is quicker than when each is first asked for."""
        with np.errstate(all="ignore"):
            for each in named:
                self._named(each)

    def anywhere(self, conditions: Iterable[Expr]) -> list[bool]:
        """Whether each of these is other than 0 in any period. Far quicker than asking for each by itself."""
        with np.errstate(all="ignore"):
            values = [self._evaluate(condition) for condition in conditions]
        return [bool(value.any() if isinstance(value, np.ndarray) else value) for value in values]

    def columns(self, expr: Expr, count: int) -> list[Any]:
        """The values of a single plant as plain Python objects, with None for not applicable."""
        value = self(expr)
        if isinstance(value, np.ndarray):
            return [each if each == each else None for each in value.ravel().tolist()]
        return [_plain(value) if value == value else None] * count

    def single(self, expr: Expr) -> Any:
        """A single value, or the Year column of a series."""
        return self.columns(expr, 1)[-1]

    def _evaluate(self, expr: Expr) -> Value:
        special = _SPECIAL.get(expr.op)
        if special is not None:
            return special(self, expr)
        args = expr.args
        if len(args) == 2:  # the commonest case, and quicker so
            return _ELEMENTWISE[expr.op](self._evaluate(args[0]), self._evaluate(args[1]))
        return _ELEMENTWISE[expr.op](*map(self._evaluate, args))

    def _named(self, named: Named) -> Value:
        value = self._values.get(named)
        if value is None:
            if self._base is not None and named not in self._affected:
                return self._base._named(named)
            value = self._values[named] = self._calculate(named)
        return value

    def _calculate(self, named: Named) -> Value:
        if isinstance(named, Quantity):
            return _collapse(self._quantity(named))
        given = named.value if isinstance(named, Parameter) else self.inputs.get(named.key)
        if given is None:
            return np.nan if named.optional else ""
        if isinstance(given, tuple):
            return _collapse(np.array(given, dtype=float)[:, None])
        return ("yes" if given else "no") if isinstance(given, bool) else given

    def _quantity(self, quantity: Quantity) -> Value:
        value = self._evaluate(quantity.body)
        if quantity.pooled_when is None or _is_zero(value):
            return value
        when = self._evaluate(quantity.pooled_when)
        if _is_zero(when):
            return value
        series = _as_series(value, YEAR + 1)
        year = _sum(series[:YEAR], quantity.optional)
        if quantity.pooling == "mean":
            year = year / (series[:YEAR] == series[:YEAR]).sum(axis=0)
        year = _select(when, year, series[YEAR])
        pooled = np.empty((YEAR + 1, max(series.shape[1], np.size(year))))
        pooled[:YEAR], pooled[YEAR] = series[:YEAR], year
        return pooled

    def _if(self, expr: Expr) -> Value:
        condition = self._evaluate(expr.args[0])
        if isinstance(condition, np.ndarray):
            taken = np.count_nonzero(condition)
            if 0 < taken < condition.size:
                return np.where(condition, self._evaluate(expr.args[1]), self._otherwise(expr))
            condition = taken
        return self._evaluate(expr.args[1]) if condition else self._otherwise(expr)

    def _otherwise(self, expr: Expr) -> Value:
        return np.nan if expr.op == "guard" else self._evaluate(expr.args[2])

    def _add(self, expr: Expr) -> Value:
        result: Value = 0.0
        for arg in expr.args:
            value = self._evaluate(arg)
            if not _is_zero(value):
                result = value if _is_zero(result) else result + value
        return result

    def _multiply(self, expr: Expr) -> Value:
        # Most flows of any one plant are absent, so this skips most of the work.
        first, second = expr.args
        if self._affected and isinstance(second, Named) and second not in self._affected:
            first, second = second, first  # it is known already, and may spare the other
        left = self._evaluate(first)
        if _is_zero(left):
            return 0.0
        right = self._evaluate(second)
        return 0.0 if _is_zero(right) else left * right

    def _fold(self, expr: Expr) -> Value:
        combine, decisive = _FOLDS[expr.op]
        result: Value = None
        for arg in expr.args:
            value = self._evaluate(arg)
            if decisive is not None and not isinstance(value, np.ndarray) and bool(value) == decisive:
                return decisive
            result = value if result is None else combine(result, value)
        return result

    def _choose(self, expr: Expr) -> Value:
        position, options = self._evaluate(expr.args[0]), expr.args[1:]
        if not isinstance(position, np.ndarray):
            return self._evaluate(options[int(position) - 1])
        result = self._evaluate(options[0])
        for number, option in enumerate(options[1:], start=2):
            result = np.where(position == number, self._evaluate(option), result)
        return result

    def _chosen(self, expr: Expr) -> Value:
        field = expr.args[0]
        assert isinstance(field, Input)
        choice = self._named(field)
        return float(field.position(choice)) if choice else float(expr.detail)  # type: ignore[arg-type]

    def _at(self, expr: Expr) -> Value:
        value = self._evaluate(expr.args[0])
        return _collapse(value[expr.detail]) if _is_series(value) else value

    def _steps(self, expr: Expr) -> Value:
        series = expr.args[0]
        assert isinstance(series, Named) and series.axis
        return _as_series(self._named(series), len(series.axis.headings))[: series.axis.steps]

    def _across(self, expr: Expr) -> Value:
        value = self._evaluate(expr.args[0])
        if not isinstance(value, np.ndarray) and (value != value or (value == 0 and expr.op != "count_across")):
            return 0.0
        return _collapse(_ACROSS[expr.op](self._steps(expr)))

    def _count_cells(self, expr: Expr) -> Value:
        given = [self.inputs.get(field.key) for field in expr.args if isinstance(field, Input)]
        cells = [cell for each in given for cell in (each if isinstance(each, tuple) else [each])]
        return float(len(cells) - cells.count(None))

    def _look_up(self, expr: Expr) -> Value:
        wanted, pairs = self._evaluate(expr.args[0]), expr.args[1:]
        result: Value = ""
        for key, value in zip(pairs[-2::-2], pairs[::-2], strict=True):
            matches = self._evaluate(key) == wanted
            if isinstance(matches, np.ndarray):
                result = np.where(matches, self._evaluate(value), 0.0 if isinstance(result, str) else result)
            elif matches:
                result = self._evaluate(value)
        return result

    def _nth_smallest(self, expr: Expr) -> Value:
        # The order is kept, as a list of findings asks for it again in each of its rows.
        cells = expr.args[1:]
        if cells not in self._sorted:
            self._sorted[cells] = sorted(value for value in map(self._evaluate, cells) if value == value)
        return self._sorted[cells][int(self._evaluate(expr.args[0])) - 1]

    def _previous(self, expr: Expr) -> Value:
        steps = np.nan_to_num(self._steps(expr))
        return np.concatenate([np.zeros_like(steps[:1]), steps])[: expr.detail]

    def _shifted(self, expr: Any) -> Value:
        value = self._evaluate(expr.args[0])
        return value[[*((np.arange(YEAR) + expr.detail) % YEAR), YEAR]] if _is_series(value) else value

    def _npv(self, expr: Expr) -> Value:
        factor, steps = 1 / (1 + self._evaluate(expr.args[0])), self._steps(Expr("steps", expr.args[1]))
        result = 0.0
        for amount in (steps[:, 0].tolist() if steps.shape[1] == 1 else steps)[::-1]:
            result = result * factor + amount
        return result


def _plain(value: Value) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _is_series(value: Value) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 2


def _is_zero(value: Value) -> bool:
    return not isinstance(value, np.ndarray) and bool(value == 0)


def _select(condition: Value, then: Value, otherwise: Value) -> Value:
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def _collapse(value: Value) -> Value:
    """One number in place of an array of one plant's equal ones, so that later steps can take short cuts."""
    if isinstance(value, np.ndarray) and (value.ndim == 0 or value.shape[-1] == 1):
        values = value.ravel().tolist()
        if values.count(values[0]) == len(values):
            return values[0]
    return value


def _as_series(value: Value, length: int) -> Value:
    if _is_series(value):
        return value
    return np.broadcast_to(value, (length, np.size(value)))


def _sum(steps: Value, skip_missing: bool = True) -> Value:
    # Row by row: NumPy's own sum changes its order with the shape, and a variant must equal the plant run alone.
    if steps.shape[1] == 1:
        result = np.add.accumulate(steps, axis=0, dtype=float)[-1]
    else:
        result = steps[0].astype(float)
        for row in steps[1:]:
            result += row
    if skip_missing and np.isnan(result).any():
        return _sum(np.where(steps == steps, steps, 0.0), skip_missing=False)
    return result


_FOLDS: dict[str, tuple[Callable[[Value, Value], Value], bool | None]] = {
    "min": (np.minimum, None),
    "max": (np.maximum, None),
    "and": (np.logical_and, False),
    "or": (np.logical_or, True),
}
_ACROSS: dict[str, Callable[[Value], Value]] = {
    "sum_across": _sum,
    "count_across": lambda steps: (steps == steps).sum(axis=0, dtype=float),
    "min_across": lambda steps: np.nan_to_num(np.fmin.reduce(steps, axis=0)),
    "max_across": lambda steps: np.nan_to_num(np.fmax.reduce(steps, axis=0)),
    "second_across": lambda steps: np.sort(steps, axis=0)[-2],
    "positive_across": lambda steps: (steps > 0).sum(axis=0, dtype=float),
    "rises_across": lambda steps: (steps > steps[_MONTH_BEFORE] * STEP_NOISE).sum(axis=0, dtype=float),
    "falls_across": lambda steps: (steps[_MONTH_BEFORE] > steps * STEP_NOISE).sum(axis=0, dtype=float),
}
_SPECIAL: dict[str, Callable[[Evaluation, Any], Value]] = {
    "constant": lambda _, expr: expr.detail,
    **dict.fromkeys(("input", "parameter", "quantity"), Evaluation._named),
    **dict.fromkeys(("if", "guard"), Evaluation._if),
    **dict.fromkeys(_FOLDS, Evaluation._fold),
    **dict.fromkeys(_ACROSS, Evaluation._across),
    **dict.fromkeys(TABLE_OPERATORS, lambda self, expr: TABLE_OPERATORS[expr.op](self._evaluate, expr)),
    "+": Evaluation._add,
    "*": Evaluation._multiply,
    "choose": Evaluation._choose,
    "chosen": Evaluation._chosen,
    "at": Evaluation._at,
    "count_cells": Evaluation._count_cells,
    "is_filled": lambda self, expr: self._count_cells(expr) > 0,
    "starts": lambda self, expr: self._evaluate(expr.args[0]).startswith(expr.detail),
    "look_up": Evaluation._look_up,
    "npv": Evaluation._npv,
    "nth_smallest": Evaluation._nth_smallest,
    "link": lambda self, expr: self._evaluate(expr.args[1]),
    "shifted": Evaluation._shifted,
    "previous": Evaluation._previous,
    "running_total": lambda self, expr: np.add.accumulate(self._steps(expr), axis=0),
    # A project holds only valid values: these can be true in a workbook alone.
    "has_text": lambda *_: False,
    "has_words": lambda *_: False,  # unlike has_text, it takes an empty text, a space and a dash as blank
    "outside": lambda *_: False,
}
