"""Gaps in the logs that flows came from. They stay with the plant, so that no result hides them."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.common.flow_table import FlowTable
from engine.core.declarations import PERIODS, Input, Named, Quantity, Topic
from engine.core.expressions import (
    Expr,
    across,
    apply,
    as_expr,
    as_result,
    choose,
    largest,
    only_if,
    ratio,
    smallest,
    total,
    year_of,
)
from engine.core.phrases import phrase

if TYPE_CHECKING:
    from engine.core.project import Project

ROWS = 24
FILL_RULE = "Gaps in its log are filled from the time that was measured."
# Both bounds are our own.
_DAYS_THAT_MATTER = 1
_MANY_DAYS_FILLED = 36
_NAMES = ("flow", "missing_days", "filled_days", "filled_kwh")


class Gaps(NamedTuple):
    """One row of the Coverage sheet, or one `[[coverage]]` of a project file."""

    flow: str | None
    missing_days: Sequence[float | None] | None  # neither measured nor estimated: twelve months, then the year
    filled_days: float | None
    filled_kwh: float | None


class Filled(NamedTuple):
    """The kWh of the year that fill gaps: in any flow, and in the useful energy."""

    any_kwh: Expr
    useful_kwh: Expr


def declare_coverage(flows: FlowTable, useful: Collection[str]) -> Filled:
    """The rows of the Coverage sheet, and their checks. `useful` holds the codes of the flows that are loads."""
    model = flows.model
    codes = tuple(sorted(flows.flows, key=lambda code: code not in useful))  # so that one comparison finds the loads
    names: dict[str, str] = {
        code: phrase("{label} ({code})", label=flows.flows[code].label, code=code) for code in codes
    }
    block = model.block(Topic.COVERAGE, "Flow, and the days that it lacks", PERIODS)
    block.section.named_by = "Flow"
    help_text = "For each month, the days that this flow lacks. Clear the row once the flow is complete."
    columns: dict[str, list[Named]] = {}

    def put(heading: str, name: str, cell: Input | Quantity, unit: str) -> Named:
        columns.setdefault(name, []).append(block.in_column(heading).put(line, cell, f"{line.key}.{name}", unit))
        return cell

    for number in range(1, ROWS + 1):
        line = block.line(f"coverage.{number}", phrase("Flow {number}", number=number), "d", remark=help_text)
        flow = Input("choice", choices=codes, shown_as=names)
        put("Flow", "flow", flow, "")
        missing = put("", "missing_days", Input(high=366), "d")
        put("Days filled", "filled_days", Input(high=366), "d")
        put("kWh filled", "filled_kwh", Input(), "kWh")
        summed = largest(across("sum", missing), year_of(missing).otherwise(0))
        days = put("Days lacking", "days", Quantity(summed), "d")
        put("It matters", "matters", Quantity(as_result(days >= _DAYS_THAT_MATTER)), "1 = yes")
        position = put("Place in list", "position", Quantity(flow.chosen()), "no. in list")
        put("A load", "is_load", Quantity(as_result((position > 0) & (position <= len(useful)))), "1 = yes")

    setup = model.block(Topic.SETUP, "Gaps in the logs")
    longest = setup.add("coverage.longest", "Most days that one flow lacks", "d", largest(*columns["days"]))
    pairs = (each for pair in zip(columns["days"], columns["position"], strict=True) for each in pair)
    place = setup.add("coverage.place", "The flow that lacks them", "no. in list", Expr("look_up", longest, *pairs))
    worst = setup.add("coverage.worst", "Its name", "", choose(place + 1, ["One flow", *names.values()]))
    filled_days = largest(*(each.otherwise(0) for each in columns["filled_days"]))
    filled_days = setup.add("coverage.filled_days", "Most days filled in one flow", "d", filled_days)
    kwh = total(each.otherwise(0) for each in columns["filled_kwh"])
    kwh = setup.add("coverage.filled_kwh", "Energy filled in, all flows together", "kWh", kwh)
    loads = Expr("sum_where", as_expr(1), *columns["is_load"], *columns["filled_kwh"])
    loads = setup.add("coverage.filled_useful", "Useful energy filled in", "kWh", loads)

    message = (
        "Some months are not fully measured, so their energy is too low and the results are off. {flow} lacks "
        "the most days: {days}. Flows with such gaps: {count}, all listed on Coverage. Estimate the gaps "
        "(t53e4 meters --fill), or complete the flows and clear their rows there."
    )
    values = {"flow": worst, "days": _whole(longest), "count": _whole(total(columns["matters"]))}
    lacking = Expr("sum_where", as_expr(1), *columns["matters"], *columns["missing_days"])
    model.check("month_partly_measured", "warning", lacking > 0, message, monthly=True, values=values)
    message = "The logs have gaps of less than a day in the year. Coverage lists them."
    model.check("short_gaps", "note", (longest > 0) & (longest < _DAYS_THAT_MATTER), message)
    is_much = filled_days > _MANY_DAYS_FILLED
    message = "Gaps in the logs are filled with estimates, up to {days} days in one flow. Say so beside the results."
    model.check("many_gaps_filled", "warning", is_much, message, values={"days": _whole(filled_days)})
    message = "Gaps in the logs are filled with estimates. Coverage lists them."
    model.check("gaps_filled", "note", ((filled_days > 0) | (kwh > 0)) & ~is_much, message)
    return Filled(kwh, loads)


def declare_gaps(flows: FlowTable, useful: Collection[str], useful_kwh: Expr) -> None:
    """As `declare_coverage`, for a method that estimates nothing else. `useful_kwh` is the year's useful energy."""
    filled = declare_coverage(flows, useful)
    share = only_if(filled.any_kwh > 0, smallest(ratio(filled.useful_kwh, useful_kwh), 1), "nothing is estimated")
    block = flows.model.block(Topic.SETUP, "Gaps in the logs")
    block.figure("estimated.share_of_useful", "Share of the useful energy that is estimated", "fraction", share)


def gaps_of(values: Mapping[str, object]) -> list[Gaps]:
    """The rows that are filled in, from a plant's values."""
    rows = ([values.get(f"coverage.{number}.{name}") for name in _NAMES] for number in range(1, ROWS + 1))
    return [Gaps(*row) for row in rows if any(cell is not None for cell in row)]  # type: ignore[arg-type]


def as_values(rows: Sequence[Gaps]) -> dict[str, object]:
    """The values that put these rows on the sheet, and blank the rest. Beyond `ROWS`, the smallest become one row."""
    if len(rows) > ROWS:
        by_size = sorted(rows, key=lambda row: -sum(filter(None, [*(row.missing_days or ()), row.filled_days])))
        rest = by_size[ROWS - 1 :]
        months = zip(*(row.missing_days or [None] * 13 for row in rest), strict=True)
        missing = tuple(max(filter(None, days), default=None) for days in months)
        days = max(filter(None, (row.filled_days for row in rest)), default=None)
        rows = [*by_size[: ROWS - 1], Gaps(None, missing, days, sum(row.filled_kwh or 0 for row in rest) or None)]
    padded = [*rows, *[Gaps(None, None, None, None)] * (ROWS - len(rows))]
    return {f"coverage.{n}.{name}": cell for n, row in enumerate(padded, 1) for name, cell in row._asdict().items()}


def with_gaps(project: "Project", replaced: Collection[str], rows: Sequence[Gaps] = ()) -> "Project":
    """The plant without the gaps of the flows that were `replaced`, and with these `rows`."""
    kept = [row for row in gaps_of(project.values) if row.flow not in replaced]
    return project.with_values(as_values([*kept, *rows])) if rows or gaps_of(project.values) else project


def _whole(number: Expr) -> Expr:
    return Expr("digits", apply("floor", number + 0.5))
