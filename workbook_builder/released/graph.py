"""Expressions as plain data, and back. Operations are numbered on from the named things, each after its operands."""

from collections.abc import Sequence
from typing import Any

from engine.core.declarations import Named, Quantity
from engine.core.expressions import Expr

_LONG = 24  # so many operands are a range of cells, which other operations are likely to share


class GraphRecorder:
    """Numbers expressions, with one number for all that are alike."""

    def __init__(self, named: Sequence[Named]) -> None:
        self._named = named
        self._numbers: dict[Expr, int] = {each: number for number, each in enumerate(named)}
        self._operations: dict[tuple[Any, ...], int] = {}
        self._ranges: dict[tuple[int, ...], int] = {}

    def number_of(self, expr: Expr) -> int:
        """The place of `expr` in the list that `restore_graph` returns."""
        if expr not in self._numbers:
            if isinstance(expr, Named):
                raise ValueError(f"{expr.full_key} has no cell")
            operands = [*map(self.number_of, expr.args)]
            if len(operands) > _LONG:
                operands[1:] = [-self._ranges.setdefault(tuple(operands[1:]), len(self._ranges) + 1)]
            # With its type, or the column 1 and the constant 1.0 would count as equal.
            operation = (type(expr.detail), expr.op, expr.detail, expr.optional, *operands)
            self._numbers[expr] = self._operations.setdefault(operation, len(self._named) + len(self._operations))
        return self._numbers[expr]

    def record(self, named: Sequence[Named]) -> dict[str, Any]:
        """All that is numbered, and the bodies of the quantities among `named`.

        An operation is the number of its kind, and then its operands. The operand -n is the nth range.
        """
        number = self.number_of
        bodies = [
            [number(each), number(each.body), None if each.pooled_when is None else number(each.pooled_when)]
            for each in named
            if isinstance(each, Quantity)
        ]
        kinds: dict[tuple[Any, ...], int] = {}
        operations = [[kinds.setdefault(each[:4], len(kinds)), *each[4:]] for each in self._operations]
        listed = [kind[1:] for kind in kinds]
        return {"kinds": listed, "operations": operations, "bodies": bodies, "ranges": list(self._ranges)}


def restore_graph(graph: dict[str, Any], named: Sequence[Named]) -> list[Expr]:
    """Gives each recorded quantity its body, and returns all expressions by their numbers."""
    exprs: list[Expr] = list(named)
    expr_at, ranges = exprs.__getitem__, {}
    kinds, operations = graph.get("kinds"), graph["operations"]
    if kinds is None:  # format 1 spells out the kind of each operation
        kinds, operations = [each[:3] for each in operations], [[n, *each[3:]] for n, each in enumerate(operations)]
    for kind, *operands in operations:
        expr = object.__new__(Expr)  # half the time of Expr(), for some 80,000 of them
        expr.op, expr.detail, expr.optional = kinds[kind]
        if operands and operands[-1] < 0:
            first, shared = operands
            if shared not in ranges:
                ranges[shared] = tuple(map(expr_at, graph["ranges"][-shared - 1]))
            expr.args = (exprs[first], *ranges[shared])
        else:
            expr.args = tuple(map(expr_at, operands))
        exprs.append(expr)
    for number, body, pooled_when in graph["bodies"]:
        quantity = named[number]
        assert isinstance(quantity, Quantity)
        quantity.body, quantity.pooled_when = exprs[body], None if pooled_when is None else exprs[pooled_when]
    return exprs
