"""The parts that a view is made of."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from engine.common.options import AIR_COOLED, DOUBLE_EFFECT, SINGLE_EFFECT, WATER_COOLED
from engine.core.declarations import PERIODS, Named
from engine.core.expressions import ONE, Expr, Term, choose, year_of
from engine.core.model import Model, Symbols

_SPELT_OUT = {
    AIR_COOLED: "air cooled compression chiller",
    WATER_COOLED: "water cooled compression chiller",
    SINGLE_EFFECT: "single effect absorption chiller",
    DOUBLE_EFFECT: "double effect absorption chiller",
}


@dataclass(frozen=True)
class Answer:
    """A figure that Summary opens on: that of each factor set, and a sentence that is true whatever they are."""

    title: str
    figures: Sequence[Named]
    sentence: Term
    if_missing: str = ""  # a word to show in place of "n/a"


@dataclass(frozen=True)
class Fact:
    """A row about the plant on Summary."""

    label: Term
    text: Term
    size: Expr
    unit: str
    applies: Expr


@dataclass(frozen=True)
class Series:
    """One colour of a chart. A workbook whose plant is not `present` in it has no legend entry for it."""

    name: Term
    points: Sequence[Term]
    colour: str = ""  # a key of CHART_COLOURS
    present: Expr = ONE
    as_markers: bool = False  # over the columns; such series come last


@dataclass(frozen=True)
class Chart:
    """The answer to the question in `title`. A scatter chart's categories are its two axes."""

    title: str
    kind: Literal["column", "stacked", "markers", "scatter"]
    unit: str
    axis_title: str
    categories: Sequence[Term]
    series: Sequence[Series]
    category_title: str = ""
    log_scale: bool = False

    @property
    def titles(self) -> tuple[str, str, str]:
        """The texts that stand in the chart itself, and in no cell."""
        return self.title, self.axis_title, self.category_title


@dataclass(frozen=True)
class View:
    """What a method shows beyond its lines. One without Summary rows is a single sheet."""

    summary: Mapping[str, Sequence[str]] = field(default_factory=dict)  # figure keys under a title
    answers: Sequence[Answer] = ()
    facts: Sequence[Fact] = ()
    charts: Sequence[Chart] = ()
    factors: Sequence[str] = ()  # keys of those that Summary lists, for a method without locations
    explains_gaps: bool = False  # whether Summary keeps the figures that do not apply, each with its reason
    only_with: Mapping[str, Expr] = field(default_factory=dict)  # figures that Summary shows only on a condition
    needed: Mapping[str, Expr] = field(default_factory=lambda: {"name": ONE})  # when an input is pink, by key pattern
    expert: Sequence[str] = ()  # patterns of the keys on INPUTS that a client does not see
    asked_first: Sequence[str] = ()  # keys whose sections lead on INPUTS
    asks_for_flows: bool = True  # whether Data is the client's way in
    to_fetch: Sequence[tuple[Expr, Term]] = ()  # the meters and bills that Read me asks for, each with its condition


def yearly(figure: Named) -> Expr:
    """The year of a series. A single value stays as it is."""
    return year_of(figure) if figure.axis is PERIODS else figure


def in_each_set(model: Model, key: str) -> list[Named]:
    """What is declared under a key, for each of the method's factor sets."""
    return [Symbols(model, scope)[key] for scope in model.sets]


def chosen_text(model: Model, key: str) -> Expr:
    """The option that a drop-down stands at, with no abbreviation."""
    field = model.inputs[key]
    return choose(
        model.named[f"used.{key}"], [_SPELT_OUT.get(option, field.shown_as[option]) for option in field.choices]
    )


def device_fact(model: Model, label: Term, kind: str | None, *sizes: str, flag: str = "") -> Fact:
    """A component with its type and the sum of its sizes. It applies by `has.<flag>`, or else by its size."""
    size = Symbols(model).sum(f"used.{key}" for key in sizes)
    applies = model.named[f"has.{flag}"] if flag else size
    return Fact(label, chosen_text(model, kind) if kind else "", size, model.inputs[sizes[0]].unit, applies > 0)
