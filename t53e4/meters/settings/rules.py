"""What each setting may hold, and which settings belong together."""

import codecs
import math
from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

from t53e4.meters.files.headings import KNOWN_UNITS, find_unit
from t53e4.meters.settings import AirHandler, Flow
from t53e4.meters.settings.fuels import SETTINGS, split_fuel
from t53e4.meters.time.clock import find_zone
from t53e4.meters.time.spans import ROW, SPAN_NAMES


class Rule(NamedTuple):
    """What one setting may hold: as a test, and in words."""

    accepts: Callable[[Any], bool]
    expected: str


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _each(value: Any, accepts: Callable[[Any], bool]) -> bool:
    return bool(value) and all(map(accepts, value)) if isinstance(value, list | tuple) else accepts(value)


def _is_encoding(value: Any) -> bool:
    try:
        return isinstance(codecs.decode(b"", value), str) and bool("a".encode(value))
    except (LookupError, TypeError, ValueError):
        return False


def _between(low: float, high: float, unit: str = "") -> Rule:
    return Rule(lambda v: _is_number(v) and low <= v <= high, f"a number from {low:g} to {high:g} {unit}".strip())


def _whole(low: int, high: int) -> Rule:
    return Rule(lambda v: type(v) is int and low <= v <= high, f"a whole number from {low} to {high}")


def _one_of(*choices: str) -> Rule:
    return Rule(lambda v: v in choices, " or ".join(f'"{choice}"' for choice in choices))


_TEXT = Rule(lambda v: isinstance(v, str), "text in quotation marks")
_COLUMN = Rule(lambda v: isinstance(v, str) and bool(v.strip()), "the name of a column")
_COLUMNS = Rule(lambda v: _each(v, _COLUMN.accepts), "the name of a column, or a list of such names")
_CODES = Rule(_COLUMNS.accepts, "the code of a flow, or a list of codes")
_WHERE = Rule(
    lambda v: isinstance(v, Mapping) and all(_each(one, lambda x: type(x) in (str, int)) for one in v.values()),
    'a column and the text that picks its rows, such as { entity_id = "sensor.a" }',
)
_SWITCH = Rule(lambda v: isinstance(v, bool), "true or false")
_POSITIVE = Rule(lambda v: _is_number(v) and v > 0, "a number above 0, with a decimal point")
_ZONE = Rule(lambda v: isinstance(v, str) and find_zone(v) is not None, "a zone such as Europe/Vienna, UTC or UTC+1")

GENERAL_RULES = {
    "time": _TEXT,
    "year": _whole(1900, 2200),
    "first_month": _whole(1, 12),
    "stamp": _one_of("start", "end"),
    "step": _POSITIVE,
    "date_order": _one_of("dmy", "mdy", "ymd"),
    "time_format": _TEXT,
    "timezone": _ZONE,
    "months_in": _ZONE,
    "decimal": _one_of(".", ","),
    "encoding": Rule(_is_encoding, "an encoding such as utf-8 or cp1250"),
    "sheet": _TEXT,
    "missing": Rule(lambda v: isinstance(v, list | tuple) and all(map(_is_number, v)), "a list such as [-1, 999]"),
    "fill": _SWITCH,
    "pv": _CODES,
    "use": _CODES,
    "grid": _SWITCH,
} | dict.fromkeys(SETTINGS, Rule(_is_number, "a number"))
FLOW_RULES = {
    "column": _COLUMNS,
    "add": _CODES,
    "subtract": _CODES._replace(expected="a flow or a column, or a list of them"),
    "where": _WHERE,
    "hold": _SWITCH,
    "per": Rule(
        lambda v: v in (ROW, *SPAN_NAMES) or (_is_number(v) and 1 <= v <= 7 * 24 * 60),
        f"{', '.join((ROW, *SPAN_NAMES))}, or a number of minutes up to a week",
    ),
    "idle_gaps": _SWITCH,
    "catch_up": _SWITCH,
    "unit": Rule(lambda v: isinstance(v, str) and bool(find_unit(v) or split_fuel(v)), f"one of {KNOWN_UNITS}"),
    "cumulative": _SWITCH,
    "rollover": _POSITIVE,
    "area": _POSITIVE,
    "scale": Rule(lambda v: _is_number(v) and v != 0, "a number other than 0"),
    "positive": _SWITCH,
    "hot": _COLUMN,
    "cold": _COLUMN,
    "density": _between(0.5, 2500, "kg/m³"),
    "heat_capacity": _between(0.5, 6, "kJ/(kg K)"),
}
AIR_HANDLER_COLUMNS = ("inlet_temperature", "inlet_humidity", "supply_temperature", "supply_humidity", "supply_flow")
AIR_HANDLER_RULES = dict.fromkeys((*AIR_HANDLER_COLUMNS, "outlet_temperature", "heating_on", "cooling_on"), _COLUMN) | {
    "reference_supply_temperature": _between(5, 40, "°C"),
    "heat_recovery": _between(0, 1),
    "minimum_flow": _between(0, 1e7, "kg/h"),
    "pressure": _between(50_000, 110_000, "Pa"),
}


def table_problems(table: Any, rules: Mapping[str, Rule], required: tuple[str, ...] = ()) -> Iterator[str]:
    """What is wrong with the keys and values of one table of the settings."""
    if not isinstance(table, Mapping):
        yield f"This must be a table with the keys {', '.join(required)}."
        return
    for key, value in table.items():
        if key not in rules:
            near = get_close_matches(key.lower(), [*rules, "flows", "air_handler"], 1)
            remedy = f'Did you mean "{near[0]}"?' if near else f"The settings here are {', '.join(rules)}."
            yield f'"{key}" is not a setting here. {remedy}'
        elif not rules[key].accepts(value):
            yield f"{key} is {value!r}. It must be {rules[key].expected}."
    yield from (f"{key} is missing. Give {rules[key].expected}." for key in required if key not in table)


def flow_problems(flow: Flow) -> Iterator[str]:
    """The settings of a flow that do not go together."""
    unit = flow.unit
    if unit.factor <= 0:
        yield "The hot water is no warmer than the cold. Correct hot_water_c or cold_water_c."
    if flow.hold and (flow.cumulative or unit.kind == "energy"):
        yield f"Only a power or a flow rate can hold until the next row, not {unit.name}. Remove hold."
    if flow.per and unit.kind != "energy":
        yield f"per applies to amounts such as kWh, but {unit.name} is a {unit.kind}. Remove per."
    if flow.per == ROW and flow.cumulative:
        yield "A cumulative meter does not hold the amount of each row. Remove per or cumulative."
    if flow.per and flow.rollover:
        yield "A total that starts again by the clock does not roll over. Remove per or rollover."
    if flow.catch_up and (flow.cumulative or unit.kind != "energy"):
        yield "Only the amount of an interval, such as kWh, can hold the energy of a gap. Remove catch_up."
    if flow.idle_gaps and flow.cumulative and not flow.per:
        yield "A cumulative meter counts through its gaps. Remove idle_gaps."
    if flow.cumulative and unit.kind != "energy":
        yield f"A cumulative meter counts energy, but {unit.name} is a {unit.kind}. Give a unit such as kWh."
    if flow.cumulative and flow.positive and not (flow.subtract or flow.less_columns or " - " in flow.column[0]):
        yield "positive does not apply to a cumulative meter. Remove it."
    if flow.rollover and not flow.cumulative:
        yield "rollover applies to a cumulative meter. Add cumulative, or remove it."
    if unit.per_area and not flow.area:
        yield f"{unit.name} needs the area in m². Add area=..., or area=1 for kWh per m²."
    if flow.area and not unit.per_area:
        yield f"An area needs a unit per m², such as W/m2, not {unit.name}. Change the unit or remove the area."
    fluid = {"hot": flow.hot, "cold": flow.cold, "heat_capacity": flow.heat_capacity, "density": flow.density}
    needed = {"volume flow": list(fluid), "mass flow": list(fluid)[:3]}.get(unit.kind, [])
    if lacking := [key for key in needed if fluid[key] is None]:
        yield (
            f"Heat from a {unit.kind} also needs {', '.join(lacking)}. hot and cold name the temperature columns; "
            "water has about density=998 (kg/m³) and heat_capacity=4.18 (kJ/(kg K))."
        )
    if unused := [key for key, value in fluid.items() if value is not None and key not in needed]:
        yield f"A column in {unit.name} has no use for {', '.join(unused)}. Check the unit."
    if flow.hot and flow.hot == flow.cold:
        yield "hot and cold name the same column. Name the two temperatures."
    if flow.density and flow.heat_capacity and flow.density < 10 and flow.heat_capacity > 2:
        yield f"A density of {flow.density:g} with this heat capacity looks like kg/l. Give it in kg/m³."


def air_handler_problems(handler: AirHandler) -> Iterator[str]:
    """The settings that the air handler lacks."""
    has_switch = handler.heating_on or handler.cooling_on
    if not has_switch and handler.minimum_flow is None:
        yield "Nothing tells when the unit runs. Give heating_on and cooling_on, or minimum_flow."
    if not handler.outlet_temperature and (handler.heating_on or not has_switch):
        yield "The reference heat recovery needs outlet_temperature. Name its column."
