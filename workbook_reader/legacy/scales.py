"""The power of ten between a number in an old sheet and the unit that we hold it in."""

import re
from decimal import Decimal

from engine.declarations import Input
from workbook_reader.grid import Cell
from workbook_reader.legacy.page import number_in
from workbook_reader.legacy.wording import plain_unit

PERCENT = -2
_POWERS = {
    "kW": {"W": -3, "MW": 3},
    "kWp": {"W": -3, "Wp": -3, "MW": 3, "MWp": 3},
    "kWh": {"Wh": -3, "MWh": 3, "GWh": 6},
    "m³": dict.fromkeys(("l", "L", "litre", "litres", "liter", "liters"), -3),
    "l/d": {"m3/d": 3, "m3/day": 3},
    "kg/kWh": {"g/kWh": -3, "gCO2/kWh": -3, "kg/MWh": -3},
    "€/kWh": {"€ct/kWh": -2, "ct/kWh": -2, "€ct/kWp": -2, "€/MWh": -3, "EUR/MWh": -3},
}
_FOREIGN = re.compile(r"[MG]J|ft2|^kWh(?:PE|prim)/")


class UnclearUnit(ValueError):
    """The cell could be read in two ways."""


def shifted(number: float, power: int) -> float:
    """In decimal, so that 7 % is exactly 0.07."""
    return float(Decimal(repr(number)).scaleb(power)) if power else number


def power_of(field: Input, cell: Cell | None, unit: str, in_percent: bool | None = None) -> int:
    """`in_percent` tells how the table shows rates like this one, where its published values prove it."""
    unit = plain_unit(unit)
    if _FOREIGN.search(unit):
        raise UnclearUnit(f"The unit here is {unit}, but {field.key} is in {field.unit}.")
    if not (field.is_rate or field.key.endswith("efficiency")):
        unit = re.sub(r"(?<=Wh)(?:el|th)|/(?:a|year|month)$", "", unit)
        return _POWERS.get(field.unit, {}).get(unit, 0)
    if cell is not None and (cell.percent or "%" in str(cell.value)):
        return 0
    if in_percent is not None:
        return PERCENT if in_percent else 0
    if not unit.startswith("%"):
        return 0
    number = number_in(cell)
    if not number or not field.low <= number <= field.high:
        return PERCENT
    if number / 100 < field.low:
        return 0
    raise UnclearUnit(f'{number:g} beside "%" could mean {number:g} % or {number * 100:g} %.')
