"""The energy flows of a plant: typed by month or year, metered or estimated, and taken into the calculation."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import NamedTuple

from engine.common.meter_sums import MeterSums
from engine.core.declarations import PERIODS, Input, Named, Quantity, Topic
from engine.core.expressions import (
    ZERO,
    Expr,
    across,
    apply,
    count_known,
    known,
    largest,
    months_then_year,
    total,
    where,
    year_of,
)
from engine.core.findings import Level
from engine.core.model import Block, Model
from engine.core.phrases import phrase

ROUNDING = 0.005  # how far a total and its parts may differ
TOKEN_KWH = 0.001  # old files hold 0.00001 kWh to say "none"


class Flow(NamedTuple):
    """One row of the Data sheet."""

    code: str
    label: str
    help: str = ""
    applies: Expr | None = None
    absent: str = ""  # what to do if it is given although it does not apply
    parts: tuple[str, ...] = ()
    is_total: bool = False
    worked_out: bool = False  # a blank has a meaning of its own
    unit: str = "kWh"


def absent_message(needs: Mapping[str, str]) -> str:
    """`needs` holds the name of each component that a flow needs, and the input that adds it."""
    places = [dict(zip(("component", "key"), need, strict=True)) for need in needs.items()]
    if len(places) == 1:
        return phrase("The plant has no {component}. Add it to the plant ({key}), or clear these numbers.", **places[0])
    if not places:
        return ""
    return phrase(
        "The plant has no {component} or no {other}. Add them ({key}, {other_key}), or clear these numbers.",
        other=places[1]["component"],
        other_key=places[1]["key"],
        **places[0],
    )


class FlowTable:
    """Asks for the flows. Unless a method says otherwise, it means a flow wherever it came from.

    `inputs` holds the rows of Data, and `sums` each flow's energy in the year.
    """

    def __init__(self, model: Model, flows: Iterable[Flow], meters: MeterSums | None = None) -> None:
        self.model, self.meters = model, meters
        self.flows = {flow.code: flow for flow in flows}
        self.inputs: dict[str, Input] = {}
        self.sums: dict[str, Expr] = {}
        self._meter_counts: dict[str, Named] = {}
        self._measured: dict[str, Named] = {}
        self._estimates: dict[str, Named] = {}
        self._block = model.block(Topic.FLOWS, "Flow", PERIODS)
        year_only = total([self._ask(flow) for flow in self.flows.values()])
        for code in self.flows:
            self._show_sum(code)

        setup = model.block(Topic.SETUP, "Periods")
        numbers = count_known(self.inputs.values())
        if meters:
            year_only, numbers = (
                year_only + meters.year_only,
                numbers + where(meters.in_use, count_known(meters.energies), 0),
            )
        self.by_month = setup.flag("by_month", "Every flow is given by month", year_only.equals(0))
        periods = model.block(Topic.BALANCE, "Periods", PERIODS)
        self.has_data = periods.flag(
            "has_data", "The period has data", months_then_year(self.by_month & (numbers > 0), 1)
        )
        months = where(self.by_month, across("sum", self.has_data), 12)
        self.months_with_data = setup.add("months_with_data", "Months that the data cover", "months", months)
        self.is_given = periods.flag(
            "is_given", "The flows are given for this period", months_then_year(self.has_data, ~self.by_month)
        )
        model.period_has_data = self.has_data
        self._check()

    def _ask(self, flow: Flow) -> Quantity:
        code, field = flow.code, Input()
        field.path = ("flows", code)
        how = phrase("Type {unit} for each month, or one number under Year.", unit=flow.unit)
        help_text = phrase("{meaning} {how}", meaning=flow.help, how=how) if flow.help else how
        typed = self.inputs[code] = self._block.ask(code, flow.label, flow.unit, help_text, field, flow.applies)
        typed.line.is_total = flow.is_total or bool(flow.parts)
        typed.line.if_blank = flow.help if flow.worked_out else ""

        def column(heading: str, key: str, body: Expr, unit: str | None = None) -> Quantity:
            return self._block.in_column(heading).put(typed.line, Quantity(body), f"{key}.{code}", unit)

        months = across("count", typed)
        summed = column("Sum", "sum", where(months > 0, across("sum", typed), year_of(typed).otherwise(0)))
        self.sums[code] = summed
        year_only = column("Year only", "year_only", where(months.equals(0) & (year_of(typed) > 0), 1, 0), "1 = yes")
        if self.meters and code in self.meters.codes:
            metered = self._meter_counts[code] = column("Meters", "meters", self.meters.count(code), "count")
            summed.body = where(metered > 0, year_of(self.meters.energy(code)), summed.body)
            body = months_then_year(where(metered > 0, self.meters.energy(code), typed.otherwise(0)), summed)
            block = self.model.block(Topic.METER_SUMS, "Flows as typed or metered", PERIODS)
            self._measured[code] = block.add(f"measured.{code}", flow.label, flow.unit, body)
        return year_only

    def _show_sum(self, code: str) -> None:
        flow = self.flows[code]
        if flow.parts:
            parts = Quantity(total(self._sum_with_parts(part) for part in flow.parts))
            self._block.in_column("Its parts").put(self.inputs[code].line, parts, f"parts.{code}")

    def _sum_with_parts(self, code: str) -> Expr:
        parts = self.model.named.get(f"parts.{code}")
        return self.sums[code] if parts is None else largest(self.sums[code], parts)

    def _check(self) -> None:
        for code, flow in self.flows.items():
            typed, summed = self.inputs[code], self.sums[code]
            check = partial(self.model.check, subject=typed, local=True)
            differs = apply("abs", year_of(typed) - summed) > ROUNDING * year_of(typed)
            if code in self._meter_counts:
                message = "This flow is typed on Data, and a meter on Meters gives it too. Clear one of the two."
                check("typed_and_metered", "error", self.is_metered(code) & self._is_on_data(code), message)
                differs = where(self.is_metered(code), 0, differs)
            message = "The months and the typed year differ by over 0.5 %. Correct one, or clear the year."
            check("months_contradict_year", "error", differs, message)
            if flow.absent and flow.applies is not None:
                check("flow_without_component", "error", ~flow.applies & (summed > TOKEN_KWH), flow.absent)
            months = across("count", typed)
            gap = (months > 0) & (months < self.months_with_data) & (summed > 0)
            message = (
                "Blank in a month that has other data, where only its parts count. Type the value, or 0."
                if flow.parts
                else "Blank in a month that has other data, where it counts as 0. Type the value, or 0."
            )
            # A blank month can be worked out only while the months are calculated.
            check("month_blank", "warning", gap & ~self.by_month if flow.worked_out else gap, message)
        self.model.check(
            "year_only",
            "note",
            ~self.by_month,
            "At least one flow has only a yearly value, so only the year is calculated. "
            "Give every flow by month to get monthly figures.",
        )

    def _is_on_data(self, code: str) -> Expr:
        return Expr("count_cells", self.inputs[code]) > 0

    def is_metered(self, code: str) -> Expr:
        """Whether a row of Meters gives this flow."""
        return self._meter_counts[code] > 0 if code in self._meter_counts else ZERO

    def has(self, code: str) -> Expr:
        """Whether this flow is typed or metered at all, if only as a 0."""
        return self._is_on_data(code) | self.is_metered(code)

    def measured(self, code: str) -> Expr:
        """As typed or metered, with 0 for a blank and no estimate. Its months stand even if only the year counts."""
        if code in self._measured:
            return self._measured[code]
        return months_then_year(self.inputs[code].otherwise(0), self.sums[code])

    def add_estimate(self, code: str, energy: Named) -> None:
        """From here on, the flow is what is measured plus this series."""
        self._estimates[code] = energy
        self.sums[code] = self.sums[code] + year_of(energy)

    def is_estimated(self, code: str) -> Expr:
        """Whether an estimate makes or changes this flow."""
        return ~year_of(self._estimates[code]).equals(0) if code in self._estimates else ZERO

    def value(self, code: str) -> Expr:
        """The flow, with 0 for a blank. The months are 0 while only the year is calculated."""
        if code in self._measured:
            energy = self._measured[code] + self._estimates.get(code, 0)
            return months_then_year(where(self.by_month, energy, 0), energy)
        typed = self.inputs[code]
        return months_then_year(where(self.by_month & known(typed), Expr("value", typed), 0), self.sums[code])

    def is_typed(self, code: str) -> Expr:
        """Whether the period has a number for this flow. A 0 for the whole year is a 0 for each month."""
        typed = self.inputs[code]
        in_month = known(typed) | year_of(typed).equals(0)
        if self.meters and code in self._meter_counts:
            in_month = where(self.is_metered(code), self.meters.has_number(code), in_month)
        return months_then_year(in_month | self.is_estimated(code), self.has(code) | self.is_estimated(code))

    def take(self, block: Block, code: str) -> Quantity:
        """Declares the flow under its code."""
        return self._declare(block, code, code, self.flows[code].label)

    def take_as_typed(self, block: Block, code: str) -> Quantity:
        """Declares the flow as `typed.<code>`, for one whose final value is worked out and takes the plain code."""
        return self._declare(block, code, f"typed.{code}", f"{self.flows[code].label}, as given")

    def _declare(self, block: Block, code: str, key: str, label: str) -> Quantity:
        if code in self._measured:  # a meter's total differs from the sum of its months in the last digit
            return block.energy(key, label, self.value(code))
        return block.add(key, label, self.flows[code].unit, self.value(code))

    def add_up(self, block: Block, code: str, parts: Expr, equation: str = "") -> Quantity:
        """A total that may be typed without its parts. What the parts do not explain is `unsplit.<code>`."""
        label = self.flows[code].label
        typed = self.take_as_typed(block, code)
        summed = block.energy(code, label, largest(typed, parts), equation)
        block.energy(f"unsplit.{code}", f"{label}, not split", where(typed > parts * (1 + ROUNDING), typed - parts, 0))
        message = "The parts of this total add up to more than it. Correct them, or clear the total."
        self.check_periods(
            "parts_exceed_total", "error", self.is_typed(code) & (summed > typed * (1 + ROUNDING)), message, code
        )
        return summed

    def warn(self, name: str, condition: Expr, message: str, code: str) -> None:
        """A warning about the flow `code` over the whole year."""
        self.model.check(name, "warning", condition, message, self.inputs[code])

    def check_periods(self, name: str, level: Level, condition: Expr, message: str, code: str) -> None:
        """A check of each month, or of the year where there are no months."""
        self.model.check(name, level, self.is_given & condition, message, self.inputs[code], monthly=True)
