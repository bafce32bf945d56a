"""A method as a whole, and the means to declare one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from engine.core.declarations import (
    SETS,
    Axis,
    Check,
    Estimates,
    Input,
    Line,
    Named,
    Parameter,
    Quantity,
    Section,
    Topic,
)
from engine.core.expressions import Expr, Term, any_of, as_expr, as_result, choose, total, year_of
from engine.core.findings import Finding, Level
from engine.core.phrases import open_places

N = TypeVar("N", bound=Named)
VALUE = "Value"


@dataclass(eq=False)
class Model:
    """All that one method declares: its inputs, quantities and checks, and which of them are results."""

    name: str
    title: str
    report: str
    sets: tuple[str, ...] = SETS  # the factor sets whose figures can differ
    sections: list[Section] = field(default_factory=list)
    named: dict[str, Named] = field(default_factory=dict)
    inputs: dict[str, Input] = field(default_factory=dict)
    checks: dict[str, Check] = field(default_factory=dict)
    figures: dict[str, dict[str, Named]] = field(default_factory=lambda: {name: {} for name in SETS})
    labels: dict[str, dict[str, Named]] = field(default_factory=lambda: {name: {} for name in SETS})
    cash_flows: dict[str, dict[str, Named]] = field(default_factory=dict)
    words: dict[str, Named] = field(default_factory=dict)  # the plant's own, by the general name of a component
    headline: tuple[str, ...] = ()
    status: Named | None = None  # a sentence on how far the data reach
    period_has_data: Expr | None = None
    estimates: Estimates = field(default_factory=Estimates)
    # From a finding, its check, month, project and evaluation: that finding, placed where its cause was typed.
    place_finding: Callable[..., Finding] | None = None
    equations_without_quantity: dict[str, str] = field(default_factory=dict)
    _by_title: dict[tuple[Topic, str], Section] = field(default_factory=dict, repr=False)

    def block(self, topic: Topic, title: str, axis: Axis | None = None, scope: str = "") -> Block:
        """The section with this title, to declare things in. `scope` is the factor set that they belong to."""
        section = self._by_title.get((topic, title))
        if section is None:
            section = self._by_title[topic, title] = Section(topic, title, axis)
            self.sections.append(section)
        return Block(self, section, scope, "" if axis else scope.capitalize() or VALUE)

    def check(
        self,
        name: str,
        level: Level,
        condition: Expr,
        message: str,
        subject: Input | None = None,
        *,
        monthly: bool = False,
        local: bool = False,
        values: Mapping[str, Expr] | None = None,
    ) -> None:
        """Declare a check. `name` says what it finds; with the subject's key, it is the check's lasting name."""
        lasting = name if subject is None else f"{name}.{subject.key}"
        if lasting in self.checks:
            raise ValueError(f"The check {lasting} is declared twice")
        self.checks[lasting] = Check(lasting, level, condition, message, subject, monthly, local, values or {})

    def use_words(self, words: dict[str, Named]) -> None:
        """Sets the plant's own word for each general name of a component. The checks so far then speak in them."""
        self.words = words
        for check in self.checks.values():
            message, opened = open_places(check.message, words)
            if opened:
                check.message, check.values = message, {**opened, **check.values}

    def in_plant_words(self, text: str) -> Expr:
        """`text`, with the plant's own word in each place that names a component, as "the gas boiler"."""
        template, words = open_places(text, self.words)
        filled = as_expr(template)
        for place, word in words.items():
            filled = Expr("fill", filled, as_expr(f"{{{place}}}"), word)
        return filled

    def publish(self, *quantities: Named) -> None:
        """Make these part of the results. One that belongs to no factor set appears in both."""
        for quantity in quantities:
            for name in [quantity.scope] if quantity.scope else SETS:
                self.figures[name][quantity.key] = quantity

    @property
    def flows(self) -> dict[str, Input]:
        """The inputs that are energy flows, by flow code."""
        return {key: each for key, each in self.inputs.items() if each.path[0] == "flows"}


@dataclass(frozen=True)
class Symbols:
    """What has been declared so far, by key, so that equations can be written in the report's own symbols."""

    model: Model
    scope: str = ""

    def __getitem__(self, key: str) -> Named:
        named = self.model.named
        return named[f"{self.scope}:{key}"] if f"{self.scope}:{key}" in named else named[key]

    def sum(self, keys: Iterable[str]) -> Expr:
        """The sum of what is declared under these keys."""
        return total(self[key] for key in keys)

    def year(self, key: str) -> Expr:
        """The Year column of the series with this key."""
        return year_of(self[key])


class Block(NamedTuple):
    """Declares into one column of a section."""

    model: Model
    section: Section
    scope: str
    column: str
    pooled_when: Expr | None = None

    def in_column(self, column: str) -> Block:
        """The same block, declaring single values into the column with this heading."""
        return Block(self.model, self.section, self.scope, column, self.pooled_when)

    def summing(self, when: Expr) -> Block:
        """While `when` holds, the year of each `energy` is the sum of its months."""
        return self._replace(pooled_when=when)

    def line(self, key: str, label: str, unit: str, equation: str = "", remark: str = "") -> Line:
        """The section's line with this key. It is added if it is not there yet."""
        line = self.section.by_key.get(key)
        if line is None:
            line = self.section.by_key[key] = Line(self.section, key, label, unit, equation, remark)
        return line

    def put(self, line: Line, named: N, key: str | None = None, unit: str | None = None, equation: str = "") -> N:
        """Place `named` in this column of `line`. In a table, it has a key and maybe a unit of its own."""
        named.key, named.scope, named.column, named.line = key or line.key, self.scope, self.column, line
        named.unit = line.unit if unit is None else unit
        named.equation = equation or line.equation
        named.axis = None if self.column else self.section.axis
        if self.model.named.setdefault(named.full_key, named) is not named:
            raise ValueError(f"{named.full_key} is declared twice")
        self.fill(line, named)
        if isinstance(named, Input):
            named.path = named.path or tuple(named.key.split("."))
            self.model.inputs[named.key] = named
        return named

    def fill(self, line: Line, content: Named | str) -> None:
        """Show a text, or something that is already declared, in this column of `line`."""
        if self.column and self.column not in self.section.columns:
            self.section.columns.append(self.column)
        line.cells[self.column] = content

    def add(self, key: str, label: str, unit: str, body: Term, equation: str = "") -> Quantity:
        """Declare a quantity whose year follows the same formula as its months."""
        return self.put(self.line(key, label, unit, equation), Quantity(as_result(body)))

    def energy(self, key: str, label: str, body: Term, equation: str = "", unit: str = "kWh") -> Quantity:
        """Declare an amount whose year is the sum of its months while the block is `summing`."""
        return self.put(self.line(key, label, unit, equation), Quantity(as_result(body), self.pooled_when))

    def pooled(
        self, key: str, label: str, unit: str, body: Term, when: Expr, pooling: Literal["sum", "mean"]
    ) -> Quantity:
        """Declare a series whose year is the sum or mean of its months while `when` holds."""
        return self.put(self.line(key, label, unit), Quantity(as_result(body), when, pooling))

    def share(self, key: str, label: str, body: Term, equation: str = "") -> Quantity:
        """Declare a quantity without a unit, such as a share or an efficiency."""
        return self.add(key, label, "-", body, equation)

    def flag(self, key: str, label: str, condition: Expr, equation: str = "") -> Quantity:
        """Declare a condition as a quantity that is 1 or 0."""
        return self.add(key, label, "1 = yes", condition, equation)

    def figure(self, key: str, label: str, unit: str, body: Term, equation: str = "") -> Quantity:
        """Declare a quantity, and make it part of the results."""
        quantity = self.add(key, label, unit, body, equation)
        self.model.publish(quantity)
        return quantity

    def parameter(self, key: str, label: str, unit: str, value: float | tuple[float, ...], source: str) -> Parameter:
        """Declare a published value, with the source that it comes from."""
        return self.put(self.line(key, label, unit, remark=source), Parameter(value, source))

    def ask(self, key: str, label: str, unit: str, help_text: str, field: Input, applies: Expr | None = None) -> Input:
        """Declare an input. `applies` says whether the plant has any use for it."""
        line = self.line(key, label, unit, remark=help_text)
        line.applies = applies
        return self.put(line, field)

    def number(
        self, key: str, label: str, unit: str, help_text: str, field: Input | None = None, applies: Expr | None = None
    ) -> Quantity:
        """Ask for a number, and return it with its default (or 0) in place of a blank."""
        asked = self.ask(key, label, unit, help_text, Input(high=1e7) if field is None else field, applies)
        default = asked.default if isinstance(asked.default, int | float) else 0
        return self.setup.add(f"used.{key}", label, unit, asked.valid_or(default))

    def choice(self, key: str, label: str, help_text: str, field: Input, applies: Expr | None = None) -> Choice:
        """Ask for an option of a drop-down. A blank stands for its default, or else for its first option."""
        asked = self.ask(key, label, "", help_text, field, applies)
        default = asked.position(str(asked.default)) if asked.default else 1
        position = self.setup.add(f"used.{key}", label, "no. in list", asked.chosen(default))
        return Choice(asked, position)

    @property
    def setup(self) -> Block:
        """The block that holds the inputs as the calculation takes them, with defaults in place of blanks."""
        return self.model.block(Topic.SETUP, "The inputs as the calculation takes them")


class Choice(NamedTuple):
    """A drop-down, and the position of what it stands at."""

    field: Input
    position: Expr

    def is_(self, *options: str) -> Expr:
        """The condition that the drop-down stands at one of these options."""
        return any_of(self.position.equals(self.field.position(option)) for option in options)

    def pick(self, values: dict[str, Term], otherwise: Term = 0) -> Expr:
        """The value that belongs to the chosen option, or `otherwise` for an option that is not listed."""
        unknown = set(values) - set(self.field.choices)
        if unknown:
            raise ValueError(f"{self.field.key} has no option {unknown}")
        return choose(self.position, [values.get(option, otherwise) for option in self.field.choices])


def precedents(exprs: Iterable[Expr]) -> Iterator[Named]:
    """The named things that these expressions refer to directly, each once, in reading order."""
    seen: set[int] = set()
    stack = list(exprs)[::-1]
    while stack:
        expr = stack.pop()
        if id(expr) not in seen:
            seen.add(id(expr))
            if isinstance(expr, Named):
                yield expr
            else:
                stack.extend(reversed(expr.args))


def precedents_of(named: Named) -> list[Named]:
    """The named things that a quantity's formula refers to directly. Inputs and parameters have none."""
    if not isinstance(named, Quantity):
        return []
    return list(precedents([named.body] if named.pooled_when is None else [named.body, named.pooled_when]))
