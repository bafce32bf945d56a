"""Which units a log column can have, and where its headings state one."""

import re

from workbook_reader.parsing import units
from workbook_reader.parsing.units import Unit

KNOWN_UNITS = (
    "W, kW, MW, kJ/h, RT, Wh, kWh, MWh, GWh, J, kJ, MJ, GJ, m3/h, l/min, kg/h and their like, "
    "and power or energy per m2, such as W/m2"
)
_BRACKETS = re.compile(r"[\[(][^\[\]()]*[\])]")


def find_unit(text: str) -> Unit | None:
    """The unit of a column that yields heat, cold or electricity."""
    unit = units.find_unit(text)
    return unit if unit and unit.kind in ("power", "energy", "volume flow", "mass flow") else None


def is_unit(text: str) -> bool:
    """True for a heading cell that holds nothing but a unit, ours or not."""
    return units.is_unit(text, letters=True) and text not in ("T", "G", "t", "g", "year", "years")


def unit_in_heading(labels: tuple[str, ...]) -> str:
    """The unit that a column's headings state, or "" for none."""
    for label in labels:
        is_alone = is_unit(label) and (len(labels) > 1 or label[0] in "[(")
        if found := label if is_alone else units.unit_in(label, letters=True):
            return found.strip("[]() ")
    words = (word for label in labels for word in re.split(r"[_\s]+", label)[1:])
    return next((unit.name for word in words if (unit := find_unit(word))), "")


def without_unit(label: str) -> str:
    """A heading without what it has in brackets."""
    return _BRACKETS.sub("", label).strip()
