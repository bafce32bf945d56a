"""Inputs that count although the client cannot see them, or sees them as something else."""

import re
from collections import defaultdict
from collections.abc import Mapping

from engine.core.declarations import Input
from engine.core.findings import listed
from workbook_reader.collecting import Entry, Reading
from workbook_reader.grid import Position, Sheet, address, blocks
from workbook_reader.parsing.units import same_unit

_MEASURED = ("flows", "meter")  # a form for one plant may itself hide other inputs that it has filled in
_RATIOS = ("", "-", "fraction")
_OTHER_MONEY = re.compile(r"[A-Z]{0,2}[$£¥]|(?i:s?fr|kr|zł|kč|ft|lei)\.?")  # signs that do not name one currency code
_MESSAGES = {
    "under_merged_cell": "Values lie unseen under a merged cell, and still count: {cells}. "
    "Unmerge the cells, and give each its own value.",
    "hidden_flow": "Numbers stand in a hidden row or column, and still count: {cells}. "
    "Show them again, and clear those that should not count.",
    "merged_over_blanks": "A merged cell spreads one number over several columns, but it counts in the first alone: "
    "{cells}. Unmerge the cells, and give each its own value.",
}


def report_unseen(reading: Reading, sheet: Sheet, entries: Mapping[Position, Entry]) -> None:
    """Warns of values under merged cells, in hidden rows and columns, and behind a misleading number format."""
    fields = {at: entry.field for at, entry in entries.items()}
    filled = {at: entry.field for at, entry in entries.items() if entry.value is not None}
    cells: dict[str, list[Position]] = defaultdict(list)
    for first, last in sheet.merged:
        covered = [at for at in sheet.within(first, last) if at != first and at in filled]
        cells["under_merged_cell"] += covered
        beside = first[0], first[1] + 1
        if not covered and first in filled and last[1] > first[1] and fields.get(beside) is filled[first]:
            cells["merged_over_blanks"].append(first)
    for (row, column), field in filled.items():
        if field.axis and field.path[0] in _MEASURED and sheet.cells[row, column].value and sheet.hides(row, column):
            cells["hidden_flow"].append((row, column))
    for name, positions in cells.items():
        if positions:
            message = _MESSAGES[name].format(cells=listed(blocks(sheet.name, positions)))
            reading.remark("warning", address(sheet.name, min(positions)), message, name)
    _report_formats(reading, sheet, filled)


def _report_formats(reading: Reading, sheet: Sheet, filled: dict[Position, Input]) -> None:
    """One warning for each input whose number format names another unit, scales the number or hides it."""
    misled: dict[str, dict[Position, str]] = defaultdict(dict)
    for at, field in filled.items():
        if shows := _misleading(sheet, at, field, reading.unit_of(field)):
            misled[field.key][at] = shows
    for key, cells in misled.items():
        at, shows = min(cells.items())
        value, unit = sheet.cells[at].value, reading.unit_of(filled[at])
        assert isinstance(value, float)
        read = f"{value * 100:g} %" if unit == "fraction" else f"{value:,.15g} {'' if unit in _RATIOS else unit}"
        message = (
            f"{key}: the number format of {listed(blocks(sheet.name, cells))} {shows}, but the stored number counts: "
            f"{read.strip()}. Set the format to General, and check the values."
        )
        reading.remark("warning", address(sheet.name, at), message, "misleading_format")


def _misleading(sheet: Sheet, at: Position, field: Input, unit: str) -> str:
    """How the cell's format misleads about a number in this unit, or "" if it does not."""
    cell, look = sheet.cells[at], sheet.looks.get(at)
    if not isinstance(cell.value, float) or not cell.value or field.kind != "number":
        return ""
    measure, _, per = unit.partition("/")
    if cell.percent and not (unit in _RATIOS or field.is_rate or per.startswith(measure)):
        return "shows a percentage"
    if look is None:
        return ""
    if look.is_scaled or look.is_blank:
        return "shows thousands or millions" if look.is_scaled else "shows nothing"
    fitting = (unit, measure, "kW" if measure == "kWp" else measure, f"{measure}/a")
    if unit not in _RATIOS and any(
        same_unit(shown, each) for each in fitting for shown in (look.unit, look.unit.partition(" ")[0])
    ):
        return ""
    is_foreign_money = "€" in field.unit and "€" not in unit
    return "" if is_foreign_money and _OTHER_MONEY.match(look.unit) else f'shows "{look.unit}"'
