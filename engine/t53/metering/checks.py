"""What goes wrong with a meter's row. Whether its flow suits the plant is checked with all other flows."""

from itertools import pairwise

from engine.common.flow_table import TOKEN_KWH, FlowTable
from engine.core.declarations import Input, Topic
from engine.core.expressions import (
    Expr,
    across,
    all_of,
    any_of,
    apply,
    as_expr,
    at,
    choose,
    first_of,
    known,
    largest,
    smallest,
    total,
    where,
    year_of,
)
from engine.core.findings import Level
from engine.core.model import Model, Symbols
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.meters import AMOUNTS, FUEL_USERS, METERED_CODES, READINGS, YEAR_TOTAL
from engine.t53.inputs.plant import Plant
from engine.t53.metering.amounts import Reading, column

_LEAST_RISES = 3  # equal instalments may step up once or twice
_LEAST_WATER = 0.01  # of the space heating; our own bound. A m³ holds about 50 kWh.
_LEAST_KWH = 200  # in a year; our own bound. One m² of collector or one PV module gives more.
_NEVER_SMALL = ("HD.System", "SC.System", "SC.HS", "PV.sys")  # unlike a backup, a pump or a house's cooling
_WHAT = (*FUEL_USERS, "hot water")
_UNIT_OF = {"kWh gross": "gas", "m3 gas": "gas", "l oil": "oil", "kg pellets": "pellets", "m3 hot water": "hot water"}
_ASSUMED = {
    "m3 gas": "metering.gas_kwh_per_m3",
    "l oil": "metering.oil_kwh_per_l",
    "kg pellets": "metering.pellets_kwh_per_kg",
}


def check_meters(model: Model, plant: Plant, flows: FlowTable, readings: list[Reading]) -> None:
    """Declares the checks of every row, and of the inputs that turn their units into kWh."""
    setup = model.block(Topic.METER_SUMS, "Period and units")
    fuels: dict[str, Expr] = {}
    for h, device in plant.heat.items():
        cases = [(device.kind.is_(*kinds), _WHAT.index(fuel) + 1) for fuel, kinds in FUEL_USERS.items()]
        fuels[f"EC.{h}"] = setup.add(f"fuel.{h}", f"{h} burns 1 gas, 2 oil, 3 pellets", "count", first_of(cases, 0))
    partial: list[Expr] = [
        column(model, each.meter, "Part of flow", "partial", where(each.months < 12, each.flow, 0)) for each in readings
    ]
    # The same flow with the same whole kWh, as one number that a formula can count.
    marks: list[Expr] = [
        column(
            model,
            each.meter,
            "Flow and kWh",
            "mark",
            each.flow + 1000 * apply("floor", smallest(year_of(each.energy).otherwise(0), 1e11)),
        )
        for each in readings
    ]
    for reading, mark in zip(readings, marks, strict=True):
        row = _Row(model, reading)
        row.check_choices(fuels)
        row.check_numbers()
        message = "Another row has the same flow and the same amount, and the two are added. Clear one if it is a copy."
        row.check("meter_twice", "warning", (mark > 1000) & (Expr("count_text", mark, *marks) > 1), message)
        row.check_months(flows, _takes_turns(reading, readings, partial))
    _check_contents(model, readings)


def _takes_turns(reading: Reading, readings: list[Reading], partial: list[Expr]) -> Expr:
    """Whether this and other meters of its flow cover the year one after the other, as when one was replaced."""
    months = Expr("sum_where", reading.flow, *partial, *(each.months for each in readings))
    ends = [
        at(Expr("count_where", reading.flow, *partial, *(each.amounts for each in readings)), end) for end in (0, 11)
    ]
    return (months >= 12) & (months <= 13) & (ends[0] > 0) & (ends[1] > 0)


class _Row:
    def __init__(self, model: Model, reading: Reading) -> None:
        self.model, self.reading, self.meter = model, reading, reading.meter
        self.filled = reading.numbers > 0

    def check(self, name: str, level: Level, condition: Expr, message: str, subject: Input | None = None) -> None:
        self.model.check(name, level, condition, message, self.meter.values if subject is None else subject, local=True)

    def check_choices(self, fuels: dict[str, Expr]) -> None:
        meter, reading = self.meter, self.reading
        message = "Choose what this meter measures, or clear its numbers."
        self.check("meter_without_flow", "error", self.filled & reading.flow.equals(0), message, meter.flow)
        message = (
            "No numbers yet. Fill them in. If you have no such meter, clear the row: delete its name and its three "
            "choices."
        )
        self.check("meter_without_numbers", "note", ~self.filled & (meter.flow.chosen() > 0), message)
        message = "No unit is chosen, so the numbers count as kWh. Choose the unit."
        self.check("meter_without_unit", "warning", self.filled & meter.unit.chosen().equals(0), message, meter.unit)

        def measures(code: str) -> Expr:
            return reading.flow.equals(METERED_CODES.index(code) + 1)

        water = any_of(measures(code) for code in (*PARTS["WD.System"], "WD.System"))
        cases: list[tuple[Expr, Expr | int]] = [(measures(code), fuel) for code, fuel in fuels.items()]
        what = column(self.model, meter, "Fuel or water", "what", first_of([*cases, (water, len(_WHAT))], 0))
        needed = [_WHAT.index(_UNIT_OF[unit]) + 1 if unit in _UNIT_OF else what for unit in meter.unit.choices]
        message = (
            "This unit does not fit what is measured. Gas, oil and pellets are the fuel of a heat source of that type; "
            "m³ of water are hot water delivered."
        )
        misfit = (reading.flow > 0) & ~what.equals(choose(reading.unit, needed))
        self.check("unit_does_not_fit", "error", misfit, message, meter.unit)
        message = "This is very little hot water. If the meter counts m³ of water or MWh, choose that unit."
        rooms = largest(self.model.named["sum.HD.System"], self.model.named["parts.HD.System"])
        little = year_of((reading.energy > 0) & (reading.energy < rooms * _LEAST_WATER))
        is_water, in_kwh = what.equals(len(_WHAT)), reading.unit.equals(1)
        is_year = reading.months.equals(12) | reading.year_only
        tiny = is_year & year_of((reading.energy > TOKEN_KWH) & (reading.energy < _LEAST_KWH))
        self.check("water_as_kwh", "warning", is_water & in_kwh & (little | tiny), message, meter.unit)
        message = "This is very little for a year. If the meter shows MWh or GJ, choose that unit."
        never_small = any_of(map(measures, _NEVER_SMALL))
        self.check("meter_counts_little", "warning", never_small & in_kwh & tiny, message, meter.unit)
        message = 'These count as net calorific value. Gas bills mostly give the gross one: choose "kWh on a gas bill".'
        as_net = what.equals(1) & (reading.unit <= meter.unit.position("GJ"))
        self.check("gas_taken_as_net", "note", as_net, message, meter.unit)

    def check_numbers(self) -> None:
        reading, values = self.reading, self.meter.values
        is_read, by_month = reading.kind_is(READINGS), reading.kind_is(AMOUNTS)
        falls = (across("min", reading.amounts) < 0) | (across("min", values) < at(values, 0))
        falls |= at(values, 12) < across("max", values)
        message = (
            'A reading is lower than the one before. Correct it, or choose "monthly amounts" if they are. '
            "For a replaced meter, give the old and the new one a row each."
        )
        self.check("reading_falls", "error", column(self.model, self.meter, "Falls", "falls", is_read & falls), message)
        message = 'Amounts have no number under Start. Move them one month on, or choose "meter readings" if they are.'
        self.check("amount_at_start", "error", by_month & known(at(values, 0)), message)
        steps = list(pairwise(Expr("value", at(values, month)) for month in range(1, 13)))
        never_falls = all_of(after >= before for before, after in steps)
        rises = where(never_falls, total(after > before for before, after in steps), 0)
        rising = column(self.model, self.meter, "Rises", "rises", where(~is_read & reading.months.equals(12), rises, 0))
        message = 'The numbers only rise, as a meter does. If you read them off its display, choose "meter readings".'
        self.check("amounts_only_rise", "warning", rising >= _LEAST_RISES, message)

    def check_months(self, flows: FlowTable, takes_turns: Expr) -> None:
        reading = self.reading
        is_read = reading.kind_is(READINGS)
        has_ends = is_read & reading.months.equals(12)
        message = (
            "Two or more readings in a row are missing. Type them, or at least the first and the last of the year."
        )
        self.check("readings_missing", "error", is_read & reading.year_only & ~has_ends, message)
        message = (
            "Two or more readings in a row are missing, so only the year is calculated, for the whole plant. "
            "Type them if you can."
        )
        self.check("meter_gives_year_only", "note", reading.year_only & has_ends, message)
        message = "A reading is missing, so the two months beside it get half of their sum each."
        bridged = (
            is_read & ~reading.year_only & (reading.numbers > 0) & (across("count", reading.amounts) >= reading.numbers)
        )
        self.check("reading_bridged", "note", bridged, message)
        short = (reading.flow > 0) & (reading.months < flows.months_with_data)
        gap = where(short & ~reading.year_only & ~reading.kind_is(YEAR_TOTAL), ~takes_turns, 0)
        message = (
            "A month is missing, and counts as 0. Type its number, or 0 if nothing was used. A year takes 13 readings. "
            'For bills that cover several months, choose "one year\'s total".'
        )
        self.check("meter_month_blank", "warning", column(self.model, self.meter, "Gap", "gap", gap), message)


def _check_contents(model: Model, readings: list[Reading]) -> None:
    v, units = Symbols(model), readings[0].meter.unit
    in_use = [
        column(model, each.meter, "Unit in use", "unit_in_use", where(each.flow > 0, each.unit, 0)) for each in readings
    ]

    def counts(unit: str) -> Expr:
        return v["meters.in_use"] & (Expr("count_text", as_expr(units.position(unit)), *in_use) > 0)

    for unit, key in _ASSUMED.items():
        message = "A meter counts this fuel, and its energy content is our usual value. Type your supplier's."
        model.check("content_assumed", "note", counts(unit) & ~known(model.inputs[key]), message, model.inputs[key])
    hot, cold = model.inputs["metering.hot_water_c"], model.inputs["metering.cold_water_c"]
    message = "A meter counts hot water in m³, and its heat depends on both water temperatures. Type them."
    model.check(
        "water_temperature_assumed", "warning", counts("m3 hot water") & ~(known(hot) & known(cold)), message, hot
    )
    message = "The hot water is no warmer than the cold water. Correct the two temperatures."
    model.check("water_not_heated", "error", v["kwh_in.m3 hot water"] <= 0, message, hot)
