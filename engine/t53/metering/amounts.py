"""Turns each meter's readings or amounts into kWh for the months from January."""

from typing import NamedTuple

from engine.common.meter_sums import MeterSums
from engine.core.declarations import PERIODS, Axis, Input, Named, Quantity, Topic
from engine.core.expressions import (
    MISSING,
    Expr,
    Term,
    across,
    apply,
    as_result,
    at,
    by_step,
    choose,
    count_known,
    first_of,
    known,
    largest,
    months_then_year,
    only_if,
    step_of,
    total,
    where,
    year_of,
)
from engine.core.model import Model
from engine.t53.inputs.meters import AMOUNTS, METERED_CODES, NUMBERS, READINGS, YEAR_TOTAL, Meter

FROM_START = Axis((*NUMBERS.headings[1:], "Total"), 12)
_NOISE = 1e-9


class Reading(NamedTuple):
    """How one meter's row is understood. `flow`, `unit` and `kind` are positions in their lists."""

    meter: Meter
    numbers: Named  # how many are typed
    flow: Named  # 0 while it has no numbers
    unit: Named
    kind: Named
    amounts: Named  # in its own unit, from the first month
    months: Named  # how many it covers
    year_only: Named
    energy: Named

    def kind_is(self, kind: str) -> Expr:
        """Whether its numbers are READINGS, AMOUNTS or a YEAR_TOTAL."""
        return self.kind.equals(self.meter.kind.position(kind))


def declare_amounts(model: Model, start: Input, meters: list[Meter], kwh_in: dict[str, Expr]) -> list[Reading]:
    """`kwh_in` holds the kWh in one of each unit."""
    setup = model.block(Topic.METER_SUMS, "Period and units")
    count = setup.add("period.count", "The first month, as 12 × year + month − 1", "count", Expr("month_count", start))
    first = setup.add(
        "period.month", "The first month, from 0 for January", "count", count - 12 * apply("floor", count / 12)
    )
    factors = [setup.add(f"kwh_in.{unit}", f"Energy in 1 {unit}", "kWh/unit", kwh) for unit, kwh in kwh_in.items()]
    model.block(Topic.METER_SUMS, "How each meter is read")
    model.block(Topic.METER_SUMS, "Amounts from the first month, in the meter's unit", FROM_START)
    order = model.block(Topic.METER_SUMS, "Order of the months", PERIODS)
    places = [where(first > month, month + 13, month + 1) - first for month in range(12)]
    place = order.add("period.place", "Which of the meters' months this is", "count", by_step([*places, MISSING]))
    return [_read(model, meter, factors, Expr("value", place)) for meter in meters]


def sums_of(model: Model, readings: list[Reading]) -> MeterSums:
    """What the flow table needs of the meters."""
    setup, positions = model.block(Topic.METER_SUMS, "Period and units"), [each.flow for each in readings]
    in_use = setup.flag("meters.in_use", "A meter has numbers", total(positions) > 0)
    yearly = total(each.year_only for each in readings)
    yearly = setup.add("meters.year_only", "Meters that give only the year", "count", where(in_use, yearly, 0))
    return MeterSums(METERED_CODES, positions, [each.energy for each in readings], in_use, yearly)


def column(model: Model, meter: Meter, heading: str, key: str, body: Term, unit: str = "count") -> Quantity:
    """A further single value of this meter."""
    block = model.block(Topic.METER_SUMS, "How each meter is read").in_column(heading)
    line = block.line(f"read.{meter.key}", meter.values.line.label, "")
    return block.put(line, Quantity(as_result(body)), f"{key}.{meter.key}", unit)


def _read(model: Model, meter: Meter, factors: list[Quantity], place: Expr) -> Reading:
    values, position, label = meter.values, meter.kind.position, meter.values.line.label
    numbers = column(model, meter, "Numbers", "numbers", across("count", values))
    flow = column(model, meter, "Flow no.", "flow", where(numbers > 0, meter.flow.chosen(), 0))
    unit = column(model, meter, "Unit no.", "unit", meter.unit.chosen(1))
    factor = column(model, meter, "kWh each", "factor", choose(unit, factors), "kWh/unit")
    # Only readings have a number under Start.
    implied = where(known(at(values, 0)), position(READINGS), position(AMOUNTS))
    kind = column(model, meter, "Kind no.", "kind", where(meter.kind.chosen() > 0, meter.kind.chosen(), implied))
    is_read = kind.equals(position(READINGS))

    monthly = [where(is_read, _difference(values, month), at(values, month)) for month in range(1, 13)]
    whole = where(is_read, across("max", values) - across("min", values), across("sum", values))
    block = model.block(Topic.METER_SUMS, "Amounts from the first month, in the meter's unit", FROM_START)
    amounts = block.add(f"amounts.{meter.key}", label, "", only_if(numbers > 0, by_step([*monthly, whole])))
    whole = year_of(amounts).otherwise(0)
    has_ends = is_read & known(at(values, 0)) & known(at(values, 12))
    months = column(model, meter, "Months", "months", where(has_ends, 12, across("count", amounts)))
    # Over two or more missing readings, nothing tells in which month the meter ran.
    hidden = is_read & (whole > across("sum", amounts) * (1 + _NOISE))
    yearly = (flow > 0) & (whole > 0) & (kind.equals(position(YEAR_TOTAL)) | hidden)
    year_only = column(model, meter, "Year only", "year_only", yearly, "1 = yes")

    # A meter that stood still needs no readings meanwhile.
    amount = step_of(amounts, place)
    in_month = only_if(
        (flow > 0) & ~year_only & (known(amount) | months.equals(12)), largest(amount.otherwise(0), 0) * factor
    )
    block = model.block(Topic.METER_SUMS, "Energy of each meter", PERIODS)
    energy = block.add(f"energy.{meter.key}", label, "kWh", months_then_year(in_month, whole * factor))
    return Reading(meter, numbers, flow, unit, kind, amounts, months, year_only, energy)


def _difference(readings: Input, month: int) -> Expr:
    """The two months beside one missing reading get half of their sum each."""
    cases = []
    for first, last in ((month - 1, month), (month - 2, month), (month - 1, month + 1)):
        if first >= 0 and last <= 12:
            before, after = at(readings, first), at(readings, last)
            rise = Expr("value", after) - Expr("value", before)
            cases.append((count_known([before, after]).equals(2), rise if last - first == 1 else rise / 2))
    return first_of(cases, MISSING)
