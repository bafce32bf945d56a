"""Prints an expression in words and symbols, for `explain` and the equation reference."""

from collections.abc import Callable
from typing import Any

from engine.core.declarations import Input, Named, Quantity
from engine.core.expressions import YEAR, Expr
from engine.core.model import precedents

_CHOICE, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_INFIX = {
    "and": (" and ", _LOGIC),
    "or": (" or ", _LOGIC),
    **{
        sign: (f" {shown} ", _COMPARISON)
        for sign, shown in {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "=": "="}.items()
    },
    "+": (" + ", _SUM),
    "-": (" − ", _SUM),
    "*": (" × ", _PRODUCT),
    "/": (" / ", _PRODUCT),
    "^": ("^", _POWER),
}
_FUNCTIONS = {
    "min": "min",
    "max": "max",
    "sqrt": "√",
    "abs": "abs",
    "floor": "round down",
    "ceil": "round up",
    "not": "not",
    "trim": "without spare spaces",
    "upper": "in capitals",
    "known": "is given",
    "sum_across": "sum over time",
    "count_across": "count over time",
    "min_across": "smallest over time",
    "max_across": "largest over time",
    "second_across": "second largest over time",
    "positive_across": "months above 0",
    "rises_across": "months above the one before",
    "falls_across": "months below the one before",
    "npv": "net present value at",
    "month_count": "months since the year 0",
    "step_of": "in calendar order",
    "by_step": "month by month",
    "look_up": "first match",
    "previous": "value typed for this year",
    "running_total": "running total",
}
_LONGEST_LIST = 12


def in_words(expr: Expr, name: Callable[[Named], str] = lambda named: named.key) -> str:
    """An expression as a line of text. `name` says how to call what it refers to: by key, unless given."""
    return _print(expr, name)[0]


def definition(quantity: Quantity, name: Callable[[Named], str] = lambda named: named.key) -> str:
    """A quantity's formula, with the rule for its year where that is the sum or mean of the months."""
    text = in_words(quantity.body, name)
    when = quantity.pooled_when
    if when is None:
        return text
    condition = "" if when.op == "constant" else f" if {in_words(when, name)}"
    return f"{text}; year: {quantity.pooling} of the months{condition}"


def _print(expr: Any, name: Callable[[Named], str]) -> tuple[str, int]:
    def inside(part: Expr, strength: int) -> str:
        text, binds = _print(part, name)
        return text if binds > strength else f"({text})"

    op, args = expr.op, expr.args
    if isinstance(expr, Named):
        return (f"input {name(expr)}" if isinstance(expr, Input) else name(expr)), _ATOM
    if op in ("sum_where", "count_where", "count_text") and len(args) > _LONGEST_LIST:
        values = (
            "" if op == "count_text" else f" of {inside(args[len(args) // 2 + 1], _SUM)} … {inside(args[-1], _SUM)}"
        )
        return f"{op.partition('_')[0]}{values} where {inside(args[1], _SUM)} … is {inside(args[0], _SUM)}", _CHOICE
    if len(args) > _LONGEST_LIST and op in ("+", "count", "count_cells", "look_up", "by_step"):
        return (
            (
                f"{'sum' if op == '+' else _FUNCTIONS.get(op, 'count')} of ({inside(args[0], _SUM)} … "
                f"{inside(args[-1], _SUM)})"
            ),
            _ATOM,
        )
    if op == "=" and (option := _option(args[0], args[1])):
        return f'{args[0].key.removeprefix("used.")} is "{option}"', _COMPARISON
    if op in _INFIX:
        sign, strength = _INFIX[op]
        first = inside(args[0], strength - (strength in (_SUM, _PRODUCT)))
        return sign.join([first, *(inside(arg, strength) for arg in args[1:])]), strength
    if op == "constant":
        return (f'"{expr.detail}"' if isinstance(expr.detail, str) else f"{expr.detail:.10g}"), _ATOM
    if op == "value":
        return _print(args[0], name)
    if op == "neg":
        return f"−{inside(args[0], _POWER)}", _SUM
    if op in ("if", "guard"):
        otherwise = _print(args[2], name)[0] if op == "if" else "n/a"
        return f"if {inside(args[0], _CHOICE)} then {inside(args[1], _CHOICE)} else {otherwise}", _CHOICE
    if op == "months_then_year":
        return f"months: {inside(args[0], _CHOICE)}; year: {inside(args[1], _CHOICE)}", _CHOICE
    if op == "at":
        return f"{'year' if expr.detail == YEAR else f'column {expr.detail + 1}'} of {inside(args[0], _POWER)}", _POWER
    if op == "shifted":
        return f"{inside(args[0], _POWER)} of the month {'after' if expr.detail > 0 else 'before'}", _POWER
    if op == "choose":
        options = _options(args[0]) or [str(number) for number in range(1, len(args))]
        cases = "; ".join(f"{option}: {inside(arg, _CHOICE)}" for option, arg in zip(options, args[1:], strict=True))
        return f"by {inside(args[0], _POWER)} [{cases}]", _ATOM
    if op == "missing":
        return "n/a", _ATOM
    function = _FUNCTIONS.get(op) or {"chosen": "number in list", "count_cells": "count"}.get(op, op)
    return f"{function}({', '.join(_print(arg, name)[0] for arg in args)})", _ATOM


def _options(position: Expr) -> tuple[str, ...]:
    """Of the drop-down whose position this is."""
    if isinstance(position, Quantity) and position.key.startswith("used."):
        for field in precedents([position.body]):
            if isinstance(field, Input) and f"used.{field.key}" == position.key:
                return field.choices
    return ()


def _option(position: Expr, number: Any) -> str | None:
    options = _options(position)
    return options[int(number.detail) - 1] if options and number.op == "constant" else None
