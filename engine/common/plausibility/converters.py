"""Boilers, heat pumps, chillers and collectors: their output against their input, and against their size."""

from dataclasses import dataclass

from engine.common.flow_table import TOKEN_KWH
from engine.common.options import ADSORPTION, SINGLE_EFFECT
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.stores import check_balance
from engine.core.expressions import ONE, ZERO, Expr, across, any_of, year_of
from engine.core.model import Choice
from engine.core.phrases import phrase

_GROSS_OVER_NET = 1.11  # a condensing boiler's efficiency on the net calorific value cannot pass this
_BEST_THERMAL_COP = 2
_OVERLOAD = 1.1
_COLLECTOR_YIELD = (75, 1700, 220)  # kWh/m²: the least and most in a year, and the most in a month
_LEAST_FULL_LOAD_HOURS = 5
_MONTH_MARGIN = 1.5  # a single month may be this much further off than the year
_CARRY_OVER = 0.02  # of the year's amount: meters are not all read on the same day


@dataclass(frozen=True)
class Range:
    """Output over input in a year, for one kind of machine. `standby` is its idle input, per kW of capacity."""

    name: str
    low: float
    high: float | None
    standby: float


BOILER = Range("boiler_efficiency", 0.5, None, 0.02)
CHP = Range("chp_efficiency", 0.5, _GROSS_OVER_NET, 0)
HEATER = Range("heater_efficiency", 0.6, None, 0.005)
HEAT_PUMP = Range("heat_pump_cop", 1.2, 10, 0.005)
ABSORPTION_HEAT_PUMP = Range("absorption_heat_pump_cop", 0.7, 3, 0.02)
COMPRESSION_CHILLER = Range("chiller_eer", 1.2, 15, 0.005)
SORPTION_CHILLER = Range("thermal_cop", 0.2, _BEST_THERMAL_COP, 0.02)


@dataclass(frozen=True)
class Converter:
    """A machine. The `unsplit` flows are totals without their parts, of which some may be its own."""

    name: str
    output: Expr
    capacity: Expr = ZERO
    unsplit_out: Expr = ZERO
    when: Expr = ONE  # whether doubts about it are worth telling


def check_performance(
    doubts: Doubts, machine: Converter, kind: Range, drive: Expr, code: str, when: Expr, unsplit_in: Expr = ZERO
) -> None:
    """Warn where the output over `drive`, the flow `code`, is out of range: in the year, or in a month."""
    places = {"name": machine.name, "row": doubts.row(code), "low": kind.low, "high": kind.high}
    output, most = machine.output, machine.output + machine.unsplit_out
    runs = when & machine.when & (year_of(most) > 0)
    working = drive if machine.capacity is ZERO else drive - machine.capacity * kind.standby * doubts.hours()
    message = phrase(
        '{name} gives under {low:g} kWh for each kWh of "{row}". Check that row for an extra digit, and the output '
        "for a missing part. Wh or MWh may have been taken for kWh.",
        **places,
    )
    months = most * _MONTH_MARGIN < (working - year_of(drive) * _CARRY_OVER) * kind.low
    doubts.warn_by_period(f"{kind.name}_too_low", runs, months, most < working * kind.low, message, code)
    if kind.high is not None:
        message = phrase(
            '{name} gives over {high:g} kWh for each kWh of "{row}". Check that row for a missing part, and the '
            "output for an extra digit. Wh or MWh may have been taken for kWh.",
            **places,
        )
        best = (drive + unsplit_in) * kind.high
        months = output > best * _MONTH_MARGIN + year_of(output) * _CARRY_OVER
        doubts.warn_by_period(f"{kind.name}_too_high", runs, months, output > best, message, code)


def check_single_effect(doubts: Doubts, machine: Converter, heat: Expr, code: str, kind: Choice) -> None:
    """A single effect cycle cannot give more cold than it takes `heat`. Past twice that, its range tells of it."""
    message = phrase(
        "{name} gives more cold than it takes driving heat, which only a double effect chiller can. "
        "Check its type, and that its cold meter does not hold another chiller's cold too.",
        name=machine.name,
    )
    beyond = year_of((machine.output > heat) & (machine.output <= heat * _BEST_THERMAL_COP))
    doubts.flows.warn(
        "single_effect_cop_too_high", kind.is_(SINGLE_EFFECT, ADSORPTION) & machine.when & beyond, message, code
    )


def check_boiler(
    doubts: Doubts,
    machine: Converter,
    fuel: Expr,
    code: str,
    when: Expr,
    passed_on: Expr = ZERO,
    estimated: Expr = ZERO,
) -> Expr:
    """A boiler's or a CHP unit's output against its fuel. `passed_on` is other heat that flows through it.

    Returns whether an `estimated` output is beyond the fuel. Any meter may cause that error, so the caller raises it.
    """
    remedy = "Do m³, litres, kg or MWh of fuel count as kWh? Has its output an extra digit, or meter readings?"
    most = fuel * _GROSS_OVER_NET + passed_on
    impossible = check_balance(
        doubts, machine.name, machine.output, most, code, when=when, tell_months=machine.when, remedy=remedy,
        tell_year=ONE if estimated is ZERO else ~estimated,
    )  # fmt: skip
    check_performance(doubts, machine, BOILER, fuel, code, when)
    return impossible & estimated


def check_has_output(doubts: Doubts, machine: Converter, taken: Expr, outputs: tuple[str, ...], message: str) -> None:
    """Warn, beside the first of `outputs`, of a machine that takes energy and gives none.

    One that stood by all year takes a little, and a typed 0 says so.
    """
    flows, taken = doubts.flows, year_of(taken)
    stood_by = any_of(year_of(flows.is_typed(code)) for code in outputs) & (taken <= doubts.negligible)
    nothing = year_of(machine.output + machine.unsplit_out) <= TOKEN_KWH
    flows.warn("input_without_output", nothing & (taken > TOKEN_KWH) & ~stood_by, message, outputs[0])


def check_capacity(doubts: Doubts, machine: Converter, code: str) -> None:
    """The output against what the capacity gives, running day and night."""
    output, capacity = machine.output, machine.capacity
    beyond = machine.when & (capacity > 0) & (output > capacity * doubts.model.named["hours"] * _OVERLOAD)
    message = phrase(
        "{name} gives more than its capacity allows, running day and night. Check its output for an extra digit. "
        "Wh or MWh may have been taken for kWh.",
        name=machine.name,
    )
    doubts.flows.check_periods("beyond_capacity", "warning", beyond, message, code)
    hardly = (output > TOKEN_KWH) & (output + machine.unsplit_out < capacity * _LEAST_FULL_LOAD_HOURS)
    # A backup may be needed for a few hours of a cold spell. A wrong unit shows in many months, or in minutes.
    rarely_needed = doubts.flows.by_month & (across("positive", output) < 4) & (year_of(output) > capacity / 2)
    message = phrase(
        "{name} runs under {hours} hours at full load. Check that the capacity is in kW. "
        "MWh may have been taken for kWh.",
        name=machine.name,
        hours=_LEAST_FULL_LOAD_HOURS,
    )
    doubts.flows.warn("hardly_runs", doubts.whole_year & year_of(hardly) & ~rarely_needed, message, code)


def check_collectors(doubts: Doubts, collectors: Converter, code: str) -> None:
    """The collectors' yield against their area, which is their `capacity`."""
    message = (
        "The collector yield is outside 75 to 1,700 kWh per m² and year, or over 220 in a month. "
        "Check the area. Wh or MWh may have been taken for kWh."
    )
    _check_yield(doubts, collectors, _COLLECTOR_YIELD, message, code)


def collectors_give_too_little(doubts: Doubts, collectors: Converter) -> Expr:
    """Whether they give heat, but less in the year than any of their area would."""
    return year_of((collectors.output > 0) & _too_low(doubts, collectors, _COLLECTOR_YIELD[0]))


def check_pv(doubts: Doubts, pv: Converter, code: str) -> None:
    """The PV yield against its peak power, which is its `capacity`."""
    message = (
        "The PV yield is outside 350 to 2,600 kWh per kWp and year, or over 300 in a month. "
        "Check the peak power, and that all of the yield is typed. Wh or MWh may have been taken for kWh."
    )
    _check_yield(doubts, pv, (350, 2600, 300), message, code)


def check_sun(doubts: Doubts, output: Expr, irradiation: Expr, code: str) -> None:
    """Collectors cannot give more than the irradiation on them, where that is given."""
    message = (
        "The collectors give more than the sun brings. Check that the irradiation is that on the whole field, "
        "not on one m². Wh or MWh may have been taken for kWh."
    )
    doubts.flows.check_periods(
        "more_than_the_sun", "warning", (irradiation > 0) & (output > irradiation), message, code
    )


def _too_low(doubts: Doubts, field: Converter, low: int) -> Expr:
    # A summer campaign may bring most of the year's yield, and a winter one next to nothing.
    return field.output + field.unsplit_out < field.capacity * low * (doubts.flows.months_with_data / 12) ** 3


def _check_yield(doubts: Doubts, field: Converter, bounds: tuple[int, int, int], message: str, code: str) -> None:
    (low, high, best_month), output, size = bounds, field.output, field.capacity
    too_low = _too_low(doubts, field, low)
    runs = field.when & (size > 0) & year_of(output > 0)
    doubts.warn_by_period(
        "yield_out_of_range", runs, output > size * best_month, (output > size * high) | too_low, message, code
    )
