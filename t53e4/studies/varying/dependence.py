"""What depends on what among a method's inputs and quantities."""

from collections.abc import Iterator
from functools import cache, lru_cache

from engine.core.declarations import Named, Quantity
from engine.core.expressions import Expr
from engine.core.model import Model, precedents_of


@cache
def _users(model: Model) -> dict[Named, list[Named]]:
    users: dict[Named, list[Named]] = {}
    for named in model.named.values():
        for precedent in precedents_of(named):
            users.setdefault(precedent, []).append(named)
    return users


@lru_cache(maxsize=16)
def reached_from(model: Model, sources: frozenset[Named]) -> frozenset[Named]:
    """The sources, and all that is calculated from them in any plant."""
    users, reached, pending = _users(model), set(), list(sources)
    while pending:
        named = pending.pop()
        if named not in reached:
            reached.add(named)
            pending += users.get(named, ())
    return frozenset(reached)


@cache
def behind(target: Named) -> set[Named]:
    """All that this is calculated from in any plant."""
    found: set[Named] = set()
    pending = precedents_of(target)
    while pending:
        named = pending.pop()
        if named not in found:
            found.add(named)
            pending += precedents_of(named)
    return found


def stand_ins(model: Model, blank: Named, scope: str) -> Iterator[Expr]:
    """What the calculation of one factor set takes in each place where this value is blank."""
    pending = [
        user.body for user in _users(model).get(blank, ()) if isinstance(user, Quantity) and user.scope in ("", scope)
    ]
    while pending:
        expr = pending.pop()
        if expr.op == "if" and expr.args[1].op == "value" and expr.args[1].args[0] is blank:
            yield expr.args[2]
        elif not isinstance(expr, Named):
            pending += expr.args
