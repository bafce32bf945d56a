"""What a method is made of: inputs, parameters and quantities, arranged in lines and sections."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import Literal, NamedTuple

from engine.core.expressions import MISSING, Expr, Term, all_of, as_expr, known, only_if, where
from engine.core.findings import Level
from engine.core.phrases import phrase

MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
STANDARD, SPECIFIC = "standard", "specific"
SETS = (STANDARD, SPECIFIC)


class Topic(Enum):
    """The parts of an assessment."""

    PLANT = auto()
    FLOWS = auto()
    METERS = auto()
    REAL_COSTS = auto()
    FACTORS = auto()
    HEAT_PUMPS = auto()
    PRICES = auto()
    FINANCE = auto()
    COVERAGE = auto()
    SOURCES = auto()
    SETUP = auto()
    METER_SUMS = auto()
    ESTIMATES = auto()
    BALANCE = auto()
    STANDARD = auto()
    SPECIFIC = auto()
    COSTS = auto()
    CASH_FLOW = auto()
    WIDER = auto()
    RATE_OF_RETURN = auto()
    AFTER_MEASURE = auto()


class Axis(NamedTuple):
    """The columns of a series. The first `steps` of them follow each other in time."""

    headings: tuple[str, ...]
    steps: int


PERIODS = Axis((*MONTH_NAMES, "Year"), 12)


@dataclass(eq=False)
class Section:
    """A titled group of lines: one table of a sheet, and of the reference pages."""

    topic: Topic
    title: str
    axis: Axis | None = None
    columns: list[str] = field(default_factory=list)  # single values, after the axis
    by_key: dict[str, Line] = field(default_factory=dict, repr=False)
    named_by: str | None = None  # the column whose input says what each line is, and stands in place of its label

    @property
    def lines(self) -> list[Line]:
        """In the order in which they were declared."""
        return list(self.by_key.values())


@dataclass(eq=False)
class Line:
    """One row of a section: a label and unit, with a series, or with a single value in each column."""

    section: Section
    key: str
    label: str
    unit: str
    equation: str = ""
    remark: str = ""  # help for an input, or the source of a parameter
    if_blank: str = ""  # for a flow whose blank has a meaning of its own: that meaning
    applies: Expr | None = None  # whether the plant has any use for this input
    is_total: bool = False
    cells: dict[str, Named | str] = field(default_factory=dict)  # by column; the series is under ""

    @property
    def named(self) -> list[Named]:
        """The inputs, parameters and quantities of this line, without its fixed texts."""
        return [cell for cell in self.cells.values() if isinstance(cell, Named)]

    @property
    def inputs(self) -> list[Input]:
        """The cells of this line that the user fills in."""
        return [cell for cell in self.cells.values() if isinstance(cell, Input)]


class Named(Expr):
    """An expression with a place of its own: one cell, or one row of cells."""

    __slots__ = ("axis", "column", "equation", "key", "line", "scope", "unit")

    def __init__(self, op: str, optional: bool) -> None:
        self.op, self.args, self.detail, self.optional = op, (), None, optional
        self.key = self.scope = self.column = self.unit = self.equation = ""
        self.axis: Axis | None = None
        self.line: Line

    @property
    def full_key(self) -> str:
        """The key that is unique in a model, such as "standard:f_sav.sys"."""
        return f"{self.scope}:{self.key}" if self.scope else self.key

    @property
    def label(self) -> str:
        """The label of its line, with the column's heading if it stands in a table."""
        in_table = self.key != self.line.key and self.column
        return phrase("{row}, {column}", row=self.line.label, column=self.column) if in_table else self.line.label


class Parameter(Named):
    """A published value."""

    __slots__ = ("source", "value")

    def __init__(self, value: float | tuple[float, ...] | str, source: str) -> None:
        super().__init__("parameter", optional=False)
        self.value = value
        self.source = source


class Quantity(Named):
    """A calculated value. While `pooled_when` holds, its Year column is the sum or mean of its months."""

    __slots__ = ("body", "pooled_when", "pooling")

    def __init__(self, body: Expr, pooled_when: Expr | None = None, pooling: Literal["sum", "mean"] = "sum") -> None:
        Named.__init__(self, "quantity", body.optional)  # quicker than super(), for some 20,000 of them
        self.body = body
        self.pooled_when = pooled_when
        self.pooling = pooling


class Input(Named):
    """A value that the user gives. `path` is its place in a project file."""

    __slots__ = (
        "aliases",
        "by_code",
        "choices",
        "default",
        "high",
        "is_rate",
        "kind",
        "low",
        "path",
        "shown_as",
        "whole",
    )

    def __init__(
        self,
        kind: Literal["number", "choice", "flag", "text", "month"] = "number",
        *,
        low: float = 0.0,
        high: float = 1e12,
        whole: bool = False,
        is_rate: bool = False,
        choices: tuple[str, ...] = (),
        aliases: dict[str, str] | None = None,
        shown_as: dict[str, str] | None = None,
        by_code: bool = False,
        default: float | str | None = None,
    ) -> None:
        super().__init__("input", optional=kind == "number")
        self.kind = kind
        self.low, self.high, self.whole, self.is_rate = low, high, whole, is_rate
        self.choices = ("yes", "no") if kind == "flag" else choices
        self.aliases = {"true": "yes", "false": "no"} if kind == "flag" else aliases or {}
        # The words for each option, in the order in which the drop-down lists them.
        self.shown_as = shown_as or {choice: choice for choice in self.choices}
        self.aliases = self.aliases | {words: choice for choice, words in self.shown_as.items() if words != choice}
        self.by_code = by_code  # its words may change, so a picked option is known by the [code] that ends them
        self.default = default
        self.path: tuple[str, ...] = ()

    @property
    def full_key(self) -> str:
        """The key behind "input:", since a quantity may share an input's key."""
        return f"input:{self.key}"

    def position(self, choice: str) -> int:
        """The place of an option in the drop-down, counted from 1."""
        return self.choices.index(choice) + 1

    def chosen(self, default: int = 0) -> Expr:
        """The position of the chosen option from 1, or `default` while the input is blank."""
        return Expr("chosen", self, detail=default)

    def in_range(self) -> Expr:
        """The condition that a number is typed, and lies from `low` to `high`."""
        value = Expr("value", self)
        return all_of((known(self), value >= self.low, value <= self.high))

    def valid_or(self, default: Term) -> Expr:
        """For divisors and exponents: a value out of range fails a check, but must not spread error values."""
        if default is MISSING:
            return only_if(self.in_range(), Expr("value", self), not_given(self.key))
        return where(self.in_range(), Expr("value", self), default)


class Estimate(NamedTuple):
    """How much of a flow in the year, or of a size, is estimated, and by which rule. Both are empty if none is."""

    amount: Named
    rule: Named


@dataclass
class Estimates:
    """All that a method can estimate, by flow code and by input key."""

    flows: dict[str, Estimate] = field(default_factory=dict)
    sizes: dict[str, Estimate] = field(default_factory=dict)


@dataclass(eq=False)
class Check:
    """Raises `message` wherever `condition` holds. One that is `local` concerns its own input alone.

    `values` holds a text expression for each place of the message, such as {savings}, that the plant fills in.
    """

    name: str  # stays the same from release to release, whatever the message says
    level: Level
    condition: Expr
    message: str
    subject: Input | None = None
    monthly: bool = False
    local: bool = False
    values: Mapping[str, Expr] = field(default_factory=dict)

    @property
    def text(self) -> Expr:
        """The message with its places filled in, as an expression. The sentence stays one text, for translation."""
        text = as_expr(self.message)
        for place, value in self.values.items():
            text = Expr("fill", text, as_expr(f"{{{place}}}"), value)
        return text


def not_given(key: str) -> str:
    """Why a figure that needs this input is not applicable."""
    return phrase("{key} is not given", key=key)


@lru_cache(maxsize=4096)
def squeeze(text: str) -> str:
    """Text as we match it: any letter case, and any kind or number of spaces."""
    return " ".join(text.replace("\u200b", "").replace("\ufeff", "").split()).casefold()
