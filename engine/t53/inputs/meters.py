"""The meters of a building, one to a row, and what turns their units into kWh."""

from typing import NamedTuple

from engine.common.options import GAS, PELLETS
from engine.core.declarations import Axis, Input, Topic
from engine.core.expressions import Expr, any_of, as_expr, largest
from engine.core.model import Block, Model, Symbols
from engine.core.phrases import phrase
from engine.t53.inputs.flow_labels import flow_label
from engine.t53.inputs.flows import ORDER, REFERENCE_LOADS
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, CHP, CONDENSING, OIL, Plant

METER_COUNT = 16
# A meter's flow is known by its position here, which is also its row among the flows on Data.
METERED_CODES = tuple(code for code in ORDER if code not in REFERENCE_LOADS.values())
READINGS, AMOUNTS, YEAR_TOTAL = "readings", "amounts", "year total"
NUMBERS = Axis(("Start", *(f"Month {number}" for number in range(1, 13))), 13)
FUEL_USERS = {"gas": (GAS, CONDENSING, CHP, *ABSORPTION_HEAT_PUMPS), "oil": (OIL,), "pellets": (PELLETS,)}

_UNITS = {
    "kWh": "kWh",
    "MWh": "MWh",
    "GJ": "GJ",
    "kWh gross": "kWh on a gas bill",
    "m3 gas": "m³ gas",
    "l oil": "litres of oil",
    "kg pellets": "kg pellets",
    "m3 hot water": "m³ hot water",
}
_KINDS = {READINGS: "meter readings", AMOUNTS: "monthly amounts", YEAR_TOTAL: "one year's total"}
# What most buildings have comes first in the drop-down.
_USUAL = (
    *("HD.System", "WD.System", "CD.System", "SC.System", "EC.H1", "El.H1", "H1.System", "EC.H2", "El.H2"),
    *("H2.System", "El.C1", "CD.C1", "El.C2", "CD.C2", "El.Aux.System", "El.SP", "El.HS", "PV.sys", "GD.El"),
    *("El.GD", "El.DE", "PV.BS", "BS.El", "CHP1.sys", "SC.HS", "H1.HS", "HS.C1", "HS.HD", "HS.WD", "H1.HD", "H1.WD"),
)


class Meter(NamedTuple):
    """The inputs of one row. `values` holds 13 readings, or 12 amounts after a blank start."""

    key: str
    name: Input
    flow: Input
    unit: Input
    kind: Input
    values: Input


def ask_start(model: Model) -> Input:
    """The first month of the meters' numbers."""
    help_text = "Year and month, such as 2025-04. Blank means that the numbers start in January."
    return model.block(Topic.METERS, "Period").ask("period.start", "First month", "", help_text, Input("month"))


def ask_meters(model: Model) -> list[Meter]:
    """The rows of the Meters sheet, each of which is one `[[meter]]` in a project file."""
    flows = {code: flow_label(code) for code in (*_USUAL, *METERED_CODES)}
    block, meters = model.block(Topic.METERS, "Meters", NUMBERS), []
    for number in range(1, METER_COUNT + 1):
        key = f"meter.{number}"
        help_text = "Choose what it measures and its unit. Then type 13 readings, or 12 amounts."
        line = block.line(key, phrase("Meter {number}", number=number), "", remark=help_text)
        fields = (
            ("Name", "name", Input("text")),
            ("What it measures", "flow", Input("choice", choices=METERED_CODES, shown_as=flows, by_code=True)),
            ("Its unit", "unit", Input("choice", choices=tuple(_UNITS), shown_as=_UNITS)),
            ("Kind of numbers", "kind", Input("choice", choices=tuple(_KINDS), shown_as=_KINDS)),
            ("", "values", Input()),
        )
        asked = [block.in_column(column).put(line, field, f"{key}.{name}") for column, name, field in fields]
        meters.append(Meter(key, *asked))
    return meters


def ask_energy_contents(model: Model, plant: Plant) -> dict[str, Expr]:
    """The kWh in one of each unit."""
    block = model.block(Topic.PLANT, "For meters that do not count kWh")

    def burns(fuel: str) -> Expr:
        return any_of(device.kind.is_(*FUEL_USERS[fuel]) for device in plant.heat.values())

    def content(key: str, label: str, unit: str, fuel: str, low: float, high: float, default: float) -> Expr:
        help_text = "The net (lower) calorific value. Ask the supplier: bills mostly print the gross one."
        field = Input(low=low, high=high, default=default)
        return block.number(f"metering.{key}", label, unit, help_text, field, burns(fuel))

    gas = content("gas_kwh_per_m3", "Energy in a m³ of gas", "kWh/m³", "gas", 3, 35, 10)
    gross = block.number(
        "metering.gas_gross_over_net",
        "Gas bill: gross over net kWh",
        "-",
        "Gas bills count the gross calorific value, and the method the net one.",
        Input(low=1, high=1.2, default=1.11),
        burns("gas"),
    )
    oil = content("oil_kwh_per_l", "Energy in a litre of oil", "kWh/l", "oil", 8, 12, 10)
    pellets = content("pellets_kwh_per_kg", "Energy in a kg of pellets", "kWh/kg", "pellets", 2, 6, 4.8)
    water = _ask_water(block)
    return {
        "kWh": as_expr(1),
        "MWh": as_expr(1000),
        "GJ": as_expr(1000) / 3.6,
        "kWh gross": 1 / gross,
        "m3 gas": gas,
        "l oil": oil,
        "kg pellets": pellets,
        "m3 hot water": water,
    }


def _ask_water(block: Block) -> Expr:
    v = Symbols(block.model)
    applies = ~block.model.inputs["services.hot_water"].chosen().equals(2)
    help_text = "Only for a meter in m³: the temperature of the hot water that it counts."
    field = Input(low=25, high=95, default=52.5)
    hot = block.number("metering.hot_water_c", "Hot water temperature", "°C", help_text, field, applies)
    help_text = "Only for a meter in m³: the mains water before it is heated, as a mean over the year."
    field = Input(high=35, default=10)
    cold = block.number("metering.cold_water_c", "Cold water temperature", "°C", help_text, field, applies)
    return v["estimate.water_kwh"] * largest(hot - cold, 0)
