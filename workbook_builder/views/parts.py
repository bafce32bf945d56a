"""The parts that a view is made of."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from engine.core.declarations import MONTH_NAMES, STANDARD, Named
from engine.core.expressions import ONE, Expr, Term, as_expr, at, choose, only_if, year_of
from engine.core.model import Model, Symbols

Colour = Literal["sun", "bought", "heat", "cold", "power", "load"]


@dataclass(frozen=True)
class Fact:
    label: str
    text: Term
    size: Expr | None = None
    unit: str = ""


@dataclass(frozen=True)
class Box:
    title: str
    colour: Colour
    flows: Sequence[tuple[str, str, Expr]]  # code, words, yearly energy
    present: Expr | None = None
    kind: Expr | None = None


@dataclass(frozen=True)
class Chart:
    """`lines` names the series drawn as lines over the columns. A scatter chart's categories are its two axes."""

    title: str
    kind: Literal["column", "stacked", "scatter"]
    unit: str
    axis_title: str
    categories: Sequence[str]
    series: Mapping[str, Sequence[Term]]
    lines: tuple[str, ...] = ()


@dataclass(frozen=True)
class View:
    """What a method shows beyond its lines. One without Summary rows is a single sheet."""

    summary: Mapping[str, Sequence[str]] = field(default_factory=dict)  # figure keys under a title
    facts: Sequence[Fact] = ()
    bands: Mapping[str, Sequence[Sequence[Box]]] = field(default_factory=dict)  # stages from left to right
    charts: Sequence[Chart] = ()
    needed: Mapping[str, Expr] = field(default_factory=lambda: {"name": ONE})  # when an input is pink, by key pattern
    expert: Sequence[str] = ()  # patterns of the keys on INPUTS that a client does not see
    asked_first: Sequence[str] = ()  # keys whose sections lead on INPUTS
    asks_for_flows: bool = True  # whether Data is the client's way in
    to_fetch: Sequence[tuple[Expr, Term]] = ()  # the meters and bills that Read me asks for, each with its condition


def chosen_text(model: Model, key: str) -> Expr:
    return choose(model.named[f"used.{key}"], model.inputs[key].choices)


def device_fact(model: Model, label: str, kind: str | None, *sizes: str) -> Fact:
    size = Symbols(model).sum(f"used.{key}" for key in sizes)
    return Fact(label, chosen_text(model, kind) if kind else as_expr(""), size, model.inputs[sizes[0]].unit)


def by_month(model: Model, series: Named) -> list[Term]:
    """A month without data is a gap, not a zero."""
    assert model.period_has_data is not None
    return [at(only_if(model.period_has_data, series), month) for month in range(len(MONTH_NAMES))]


def monthly_chart(
    model: Model, title: str, axis_title: str, keys: Mapping[str, str], lines: tuple[str, ...] = ()
) -> Chart:
    v = Symbols(model, STANDARD)
    series = {name: by_month(model, v[key]) for name, key in keys.items()}
    unit = v[next(iter(keys.values()))].unit
    return Chart(title, "stacked" if unit == "kWh" else "column", unit, axis_title, MONTH_NAMES, series, lines)


def yearly_chart(model: Model, title: str, axis_title: str, keys: Mapping[str, str]) -> Chart:
    series = {
        scope.capitalize() if len(model.sets) > 1 else "Year": [
            year_of(model.figures[scope][key]) for key in keys.values()
        ]
        for scope in model.sets
    }
    return Chart(title, "column", "-", axis_title, list(keys), series)


def flows_in_year(model: Model, flows: Iterable[tuple[str, str]]) -> list[tuple[str, str, Expr]]:
    v = Symbols(model, STANDARD)
    return [(code, words, v.year(code)) for code, words in flows]


def meter_box(model: Model, title: str, colour: Colour, *codes: str) -> Box:
    return Box(title, colour, flows_in_year(model, [(code, model.flows[code].label) for code in codes]))
