"""How a figure arises, step by step down to the inputs."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from engine.common.currency import unit_of
from engine.core.declarations import PERIODS, SETS, STANDARD, Input, Named, Parameter, Quantity, squeeze
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR, Expr, at, total
from engine.core.findings import InputError
from engine.core.in_words import in_words
from engine.core.model import Model, precedents
from engine.core.project import Project, unknown_key
from engine.core.reasons import reason_missing
from t53e4.results import evaluate
from workbook_reader.parsing.months import period_of

# The steps by which meters and estimates reach a flow. One that only hands a value on is not worth a line.
_WAYS_IN = ("measured.", "estimate.")


@dataclass(frozen=True)
class Explanation:
    """`formula` holds only the branches that apply to this plant. `words` is the same with labels for keys."""

    key: str
    label: str
    period: str
    value: float | str | list[float | None] | None
    unit: str
    equation: str = ""
    formula: str = ""
    words: str = ""
    source: str = ""  # of an input or a published value, or why there is no value
    months: list[float | None] | None = None  # where the year is their sum
    inputs: list[Explanation] = field(default_factory=list)


def explain(project: Project, key: str, *, scope: str = STANDARD, period: str = "Year", depth: int = 2) -> Explanation:
    """Explains the quantity `key` of the "standard" or "specific" set, for the year or a month."""
    column = period_of(period)
    if column is None or scope not in SETS:
        raise InputError(
            "", 'Give a month such as "Jul" or "Year" as the period, and "standard" or "specific" as the set.'
        )
    evaluate(project)
    return _Explainer(project).explain(_find(project.model, key, scope), column, depth)


def _find(model: Model, key: str, scope: str) -> Named:
    by_key = {
        named.key: named
        for wanted in ("input", "", scope)
        for named in model.named.values()
        if ("input" if isinstance(named, Input) else named.scope) == wanted
    }
    folded = {squeeze(name): named for name, named in by_key.items()}
    if key not in by_key and squeeze(key) not in folded:
        raise InputError("", unknown_key(key, by_key))
    return by_key[key] if key in by_key else folded[squeeze(key)]


class _Explainer:
    def __init__(self, project: Project) -> None:
        self.project, self.evaluation = project, Evaluation(project.values)

    def value(self, expr: Expr, column: int) -> Any:
        return self.evaluation.single(at(expr, column))

    def explain(self, named: Named, column: int, depth: int) -> Explanation:
        """One step, with those behind it down to `depth`."""
        by_year = named.axis is not None and named.axis is not PERIODS
        value = (
            self.evaluation.columns(named, len(named.axis.headings))
            if by_year and named.axis
            else self.value(named, column)
        )
        head = (
            named.key,
            named.label,
            PERIODS.headings[column] if named.axis is PERIODS else "",
            value,
            unit_of(named, self.project.values),
        )
        if isinstance(named, Input):
            step = column if named.axis is PERIODS else None
            months = (
                self.evaluation.columns(named, 13)[:YEAR] if step == YEAR and named.key in self.project.values else None
            )
            months = months if months and any(each is not None for each in months) else None
            given = months or value not in (None, "")
            return Explanation(
                *head,
                source=f"input at {self.project.where(named, 0 if months else step)}" if given else "left blank",
                months=months,
            )
        if isinstance(named, Parameter):
            return Explanation(*head, source=named.source)
        assert isinstance(named, Quantity)
        pooled = column == YEAR and named.pooled_when is not None and self.value(named.pooled_when, column)
        columns = range(YEAR) if pooled else range(len(value)) if by_year else [column]
        body = self.applying(named.body, list(columns))
        lead = f"{named.pooling} over the months of: " if pooled else ""
        reason = self.evaluation.single(reason_missing(named)) if value is None and column == YEAR else ""
        in_year = {id(each) for each in precedents(_year_parts(body))}
        inputs = (
            [self.explain(each, YEAR if id(each) in in_year else column, depth - 1) for each in precedents([body])]
            if depth > 0
            else []
        )
        return Explanation(
            *head,
            equation=named.equation,
            formula=lead + in_words(body),
            words=lead + in_words(body, lambda each: f"[{each.label}]"),
            source=f"not applicable: {reason}" if reason else "",
            months=self.evaluation.columns(named, 13)[:YEAR] if pooled else None,
            inputs=inputs,
        )

    def applying(self, expr: Expr, columns: list[int]) -> Expr:
        """Without the branches that none of these columns takes."""
        if isinstance(expr, Quantity) and expr.key.startswith(_WAYS_IN):
            body = self.applying(expr.body, columns)
            return body if body.op in ("constant", "value") or isinstance(body, Named) else expr
        if isinstance(expr, Named) or not expr.args:
            return expr
        if expr.op == "months_then_year":
            return self.applying(expr.args[columns == [YEAR]], columns)
        if expr.op == "sum_where":
            wanted, rows = self.value(expr.args[0], 0), len(expr.args) // 2
            pairs = zip(expr.args[1 : rows + 1], expr.args[rows + 1 :], strict=True)
            return total(Expr("value", energy) for key, energy in pairs if self.value(key, 0) == wanted)
        if expr.op == "step_of" and len(columns) == 1:
            return at(expr.args[0], int(self.value(expr.args[1], columns[0])) - 1)
        if expr.op in ("if", "guard", "choose"):
            taken = {self.value(expr.args[0], column) for column in columns}
            if len(taken) == 1 and (expr.op != "guard" or all(taken)):
                outcome = taken.pop()
                return self.applying(expr.args[int(outcome) if expr.op == "choose" else 1 if outcome else 2], columns)
        inner = [expr.detail] if expr.op == "at" and isinstance(expr.detail, int) else columns
        args = [self.applying(arg, inner) for arg in expr.args]
        if expr.op == "+" and not any(arg.optional for arg in args):
            return total(args)
        return Expr(expr.op, *args, detail=expr.detail, optional=expr.optional)


def _year_parts(expr: Expr) -> list[Expr]:
    return [expr] if expr.op == "at" else [part for arg in expr.args for part in _year_parts(arg)]
