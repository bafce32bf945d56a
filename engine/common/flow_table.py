"""The energy flows of a plant: asked for by month or year, and taken into the calculation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from engine.core.declarations import PERIODS, Input, Quantity, Topic
from engine.core.expressions import (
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

ROUNDING = 0.005  # how far a total and its parts may differ
TOKEN_KWH = 0.001  # old files hold 0.00001 kWh to say "none"


@dataclass(frozen=True)
class Flow:
    code: str
    label: str
    help: str = ""
    applies: Expr | None = None
    absent: str = ""  # what to do if it is typed although it does not apply
    parts: tuple[str, ...] = ()
    is_total: bool = False
    worked_out: bool = False  # a blank has a meaning of its own
    unit: str = "kWh"


def absent_message(needs: Mapping[str, str]) -> str:
    """`needs` holds the name of each component that a flow needs, and the input that adds it."""
    return (
        f"The plant has no {' or no '.join(needs)}. Set {' and '.join(needs.values())}, or clear this flow."
        if needs
        else ""
    )


class FlowTable:
    def __init__(self, model: Model, flows: Iterable[Flow]) -> None:
        self.model = model
        self.flows = {flow.code: flow for flow in flows}
        self.inputs: dict[str, Input] = {}
        self.sums: dict[str, Expr] = {}
        self._block = model.block(Topic.FLOWS, "Flow", PERIODS)
        year_only = [self._ask(flow) for flow in self.flows.values()]
        for code in self.flows:
            self._show_sum(code)

        setup = model.block(Topic.SETUP, "Periods")
        self.by_month = setup.flag("by_month", "Every flow is given by month", total(year_only).equals(0))
        periods = model.block(Topic.BALANCE, "Periods", PERIODS)
        months_typed = self.by_month & (count_known(self.inputs.values()) > 0)
        self.has_data = periods.flag("has_data", "The period has data", months_then_year(months_typed, 1))
        months = where(self.by_month, across("sum", self.has_data), 12)
        self.months_with_data = setup.add("months_with_data", "Months that the data cover", "months", months)
        self.is_given = periods.flag(
            "is_given", "The flows are given for this period", months_then_year(self.has_data, ~self.by_month)
        )
        model.period_has_data = self.has_data
        self._check()

    def _ask(self, flow: Flow) -> Quantity:
        field = Input()
        field.path = ("flows", flow.code)
        help_text = f"{flow.help} Type {flow.unit} for each month, or one number under Year.".strip()
        typed = self._block.ask(flow.code, flow.label, flow.unit, help_text, field, flow.applies)
        typed.line.is_total = flow.is_total or bool(flow.parts)
        typed.line.if_blank = flow.help if flow.worked_out else ""
        self.inputs[flow.code] = typed
        months = across("count", typed)
        summed = Quantity(where(months > 0, across("sum", typed), year_of(typed).otherwise(0)))
        self.sums[flow.code] = self._block.in_column("Sum").put(typed.line, summed, f"sum.{flow.code}")
        year_only = Quantity(where(months.equals(0) & (summed > 0), 1, 0))
        return self._block.in_column("Year only").put(typed.line, year_only, f"year_only.{flow.code}", "1 = yes")

    def _show_sum(self, code: str) -> None:
        flow = self.flows[code]
        if flow.parts:
            parts = Quantity(total(self._sum_with_parts(part) for part in flow.parts))
            self._block.in_column("Its parts").put(self.inputs[code].line, parts, f"parts.{code}")

    def _sum_with_parts(self, code: str) -> Expr:
        parts = self.model.named.get(f"parts.{code}")
        return self.sums[code] if parts is None else largest(self.sums[code], parts)

    def _check(self) -> None:
        check = self.model.check
        for flow in self.flows.values():
            typed, summed = self.inputs[flow.code], self.sums[flow.code]
            months = across("count", typed)
            differs = apply("abs", year_of(typed) - summed) > ROUNDING * year_of(typed)
            message = "The months and the typed year differ by over 0.5 %. Correct one, or clear the year."
            check("months_contradict_year", "error", differs, message, typed, local=True)
            if flow.absent and flow.applies is not None:
                check(
                    "flow_without_component",
                    "error",
                    ~flow.applies & (summed > TOKEN_KWH),
                    flow.absent,
                    typed,
                    local=True,
                )
            gap = (months > 0) & (months < self.months_with_data) & (summed > 0)
            counts = "only its parts count" if flow.parts else "it counts as 0"
            message = f"Blank in a month that has other data, where {counts}. Type the value, or 0."
            # A blank month can be worked out only while the months are calculated.
            check(
                "month_blank", "warning", gap & ~self.by_month if flow.worked_out else gap, message, typed, local=True
            )
        check(
            "year_only",
            "note",
            ~self.by_month,
            "At least one flow has only a yearly value, so only the year is calculated. "
            "Give every flow by month to get monthly figures.",
        )

    def value(self, code: str) -> Expr:
        """As typed, with 0 for a blank. The months are 0 while only the year is calculated."""
        typed = self.inputs[code]
        return months_then_year(where(self.by_month & known(typed), Expr("value", typed), 0), self.sums[code])

    def is_typed(self, code: str) -> Expr:
        """A 0 for the whole year is a 0 for each month."""
        typed = self.inputs[code]
        any_typed = (across("count", typed) > 0) | known(year_of(typed))
        return months_then_year(known(typed) | year_of(typed).equals(0), any_typed)

    def take(self, block: Block, code: str) -> Quantity:
        flow = self.flows[code]
        return block.add(code, flow.label, flow.unit, self.value(code))

    def take_as_typed(self, block: Block, code: str) -> Quantity:
        """For a flow whose final value is worked out, and takes the plain code."""
        return block.add(f"typed.{code}", f"{self.flows[code].label}, as typed", "kWh", self.value(code))

    def add_up(self, block: Block, code: str, parts: Expr, equation: str = "") -> Quantity:
        """A total that may be typed without its parts. What the parts do not explain is `unsplit.<code>`."""
        label = self.flows[code].label
        typed = self.take_as_typed(block, code)
        summed = block.energy(code, label, largest(typed, parts), equation)
        block.energy(f"unsplit.{code}", f"{label}, not split", where(typed > parts * (1 + ROUNDING), typed - parts, 0))
        message = f"The parts of {code} add up to more than this total. Correct them, or clear the total."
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
