"""The factor between a number in an old sheet and the unit that we hold it in."""

import re
from decimal import Decimal

from engine.core.declarations import Input
from t53e4.legacy.reading.page import number_in
from workbook_reader.grid import Cell
from workbook_reader.parsing.units import find_unit, is_unit, plain_unit, power_of_ten

PERCENT = 0.01
_CONVERTED = ("kW", "kWp", "kWh", "m³", "m²", "l/d", "kg/kWh", "€/kWh")
_FOREIGN = re.compile(r"[MG]J|ft[23]|^kWh(?:PE|prim)/|^(?:RT|TR|gal)|B[Tt][Uu]")


class UnclearUnit(ValueError):
    """The cell could be read in two ways."""


def scaled(number: float, factor: float, back: bool = False) -> float:
    """`number` times `factor`, or over it with `back`. In decimal, so that 7 % is exactly 0.07."""
    one, other = Decimal(repr(number)), Decimal(repr(factor))
    return number if factor == 1 else float(one / other if back else one * other) + 0.0


def factor_between(unit: str, ours: str) -> float:
    """The factor to propose for a unit that is not converted unasked. 1 if there is none."""
    one, other = find_unit(unit), find_unit(ours)
    if one and other and one.kind == other.kind:
        return float(f"{one.factor / other.factor:.9g}")
    return PERCENT if "%" in unit else 1


def factor_of(field: Input, cell: Cell | None, unit: str, in_percent: bool | None = None) -> float:
    """By the row's unit. `in_percent` tells how the table shows such rates, where its published values prove it."""
    unit = plain_unit(unit)
    if _FOREIGN.search(unit):
        raise UnclearUnit(f"The unit here is {unit}, but {field.key} is in {field.unit}.")
    if not (field.is_rate or field.key.endswith("efficiency")):
        return float(f"1e{_power_between(unit, field)}")
    if cell is not None and (cell.percent or "%" in str(cell.value)):
        return 1
    if in_percent is not None:
        return PERCENT if in_percent else 1
    if not unit.startswith("%"):
        return 1
    number = number_in(cell)
    if not number or not field.low <= number <= field.high:
        return PERCENT
    if number / 100 < field.low:
        return 1
    raise UnclearUnit(f'{number:g} beside "%" could mean {number:g} % or {number * 100:g} %.')


def _power_between(unit: str, field: Input) -> int:
    if field.unit not in _CONVERTED or not unit:
        return 0
    bare = re.sub(r"/(?:a|year|month)$", "", unit)
    # The old sheets misname some units, such as kW for a battery and ct/kWp for a tariff.
    power = power_of_ten(re.sub(r"(?<=/kW)p$", "h", bare), field.unit)
    is_ours = bare.casefold().startswith(plain_unit(field.unit).casefold())  # with a remark, as in "m² aperture"
    found, ours = find_unit(bare), find_unit(field.unit)
    is_other_size = found and ours and found.kind == ours.kind
    if power is None and not is_ours and (is_other_size or not is_unit(unit)):
        raise UnclearUnit(f"The unit here is {unit}, but {field.key} is in {field.unit}.")
    return power or 0
