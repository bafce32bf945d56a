"""The power of ten between a number in an old sheet and the unit that we hold it in."""

import re
from decimal import Decimal

from engine.core.declarations import Input
from t53e4.legacy.reading.page import number_in
from t53e4.legacy.reading.wording import is_unit, plain_unit
from workbook_reader.grid import Cell
from workbook_reader.parsing.units import same_unit

PERCENT = -2
_POWERS = {
    "kW": {"W": -3, "MW": 3},
    "kWp": {"W": -3, "Wp": -3, "MW": 3, "MWp": 3},
    "kWh": {"Wh": -3, "MWh": 3, "GWh": 6},
    "m³": dict.fromkeys(
        ("l", "L", "dm3", "litre", "litres", "liter", "liters", "Litre", "Litres", "Liter", "Liters"), -3
    ),
    "m²": {},
    "l/d": {"m3/d": 3, "m3/day": 3},
    "kg/kWh": {"g/kWh": -3, "gCO2/kWh": -3, "kg/MWh": -3},
    "€/kWh": {"ct/kWh": -2, "ct/kWp": -2, "€/MWh": -3, "EUR/MWh": -3},
}
_FOREIGN = re.compile(r"[MG]J|ft[23]|^kWh(?:PE|prim)/|^(?:RT|TR|gal)|B[Tt][Uu]")
_CENTS = re.compile(r"^(?:€ct|(?:€|[Ee]uro)?[Cc]ents?|c€)(?=/)")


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
        return _power_between(unit, field)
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


def _power_between(unit: str, field: Input) -> int:
    bare = _CENTS.sub("ct", re.sub(r"(?:(?<=W)|(?<=Wh))(?:el|th|peak)|/(?:a|year|month)$", "", unit))
    powers = _POWERS.get(field.unit)
    if powers is None or not unit:
        return 0
    # "m² aperture" is ours with a remark. The old sheets also misname some units, such as kW for a battery.
    is_ours = same_unit(bare, field.unit) or bare.casefold().startswith(plain_unit(field.unit).casefold())
    if bare not in powers and not is_ours and not is_unit(unit):
        raise UnclearUnit(f"The unit here is {unit}, but {field.key} is in {field.unit}.")
    return powers.get(bare, 0)
