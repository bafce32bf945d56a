"""Drafting a settings file for a log."""

import json
from dataclasses import fields
from pathlib import Path
from typing import Any

import tomli_w

from engine.core.findings import Finding
from t53e4.meters.energy.picking import where_setting
from t53e4.meters.files.headings import find_unit, slots_of_a_day, without_stated_unit
from t53e4.meters.listing import CONSTANT, CUMULATIVE, DAILY_COUNTER, ColumnListing, Listing, has_days_in_rows
from t53e4.meters.settings import Settings
from t53e4.meters.settings.guesses import is_no_energy
from workbook_reader.parsing.units import find_unit as any_unit

_HINTS = {
    "year": "2024  # needed if the logs hold more than twelve months",
    "stamp": '"end"  # if a stamp closes its interval',
    "date_order": '"dmy"  # or "mdy", if the dates leave it open',
    "timezone": '"Europe/Vienna"  # if the stamps follow daylight saving and name no zone',
    "missing": "[-1]  # the logger's own no-sensor codes",
    "decimal": '","  # or ".", if the numbers leave it open',
}
_FUELS = {"m3": '"m3 gas" or "m3 hot water"', "l": '"l oil" or "l hot water"', "kg": '"kg pellets"'}


def draft_text(listing: Listing, settings: Settings) -> str:
    """Every flow is commented out: only the user knows which column is which flow."""
    skipped = ("flows", "air_handler")
    given = {
        f.name: v for f in fields(settings) if f.name not in skipped and (v := getattr(settings, f.name)) != f.default
    }
    if len({log.time for log in listing.logs}) == 1:
        given["time"] = listing.logs[0].time
    lines = ["# Settings for: t53e4 meters LOG... --settings THIS_FILE", *(_line(*item) for item in given.items())]
    lines += [_line(key, value) + (why and f"  # {why}") for key, (value, why) in listing.suggested.items()]
    lines += [f"# {key} = {hint}" for key, hint in _HINTS.items() if key not in given | listing.suggested]
    lines += ["", '# For each flow you need: remove the "#", put its code in place of CODE, and check the unit.']
    lines += ['# To add columns up, list them: column = ["one", "another"]. The same goes for the texts of where.']
    columns: dict[tuple[str, ...], ColumnListing] = {}
    for column in (column for log in listing.logs for column in log.columns if column.values):
        key = (without_stated_unit(column.name), *column.where.values())
        # The log with the most to go by speaks for the column.
        columns[key] = max(columns.get(key, column), column, key=lambda each: (each.remark != CONSTANT, each.values))
    names = list(dict.fromkeys(column.name for column in columns.values()))
    slots = slots_of_a_day(names) if has_days_in_rows(listing) else []
    for column in (column for column in columns.values() if column.name not in slots[1:]):
        if flow := _flow_lines(column):
            if column.name in slots:
                flow[1] = f"column = {json.dumps(slots, ensure_ascii=False)}  # each row is a day"
            lines += ["", *(f"# {line}" for line in flow)]
    return "\n".join(lines) + "\n"


def _flow_lines(column: ColumnListing) -> list[str]:
    """The settings of a flow from this column; none for a temperature or the like."""
    unit = find_unit(column.unit or column.guessed_unit)
    if not unit and not column.unit and is_no_energy(column.name):
        return []
    if column.unit and not unit:
        fuels = _FUELS.get(found.name, "") if (found := any_unit(column.unit)) else ""
        if not fuels:
            return []
        unit_line = f'unit = "?"  # {fuels}'
    else:
        unit_line = _line("unit", unit.name if unit else "?")
        unit_line += "  # a guess, as the log states no unit: check it" if column.guessed_unit else ""
    flow = ['[flows."CODE"]', _line("column", column.name), unit_line]
    flow += [where_setting(key, text) for key, text in column.where.items()]
    if column.remark in (CUMULATIVE, DAILY_COUNTER) and (not unit or unit.kind == "energy"):
        flow.append("cumulative = true")
    elif column.remark == CONSTANT and unit and unit.kind == "energy" and column.maximum:
        flow.append("cumulative = true  # it never changes, like a meter that stands still")
    if column.minimum and column.maximum is not None and column.maximum <= 0:
        flow.append("scale = -1  # it is logged below zero")
    if unit and unit.per_area:
        flow.append("area = 0  # m²")
    if unit and unit.kind.endswith("flow"):
        flow += ['hot = "?"', 'cold = "?"', "heat_capacity = 0  # kJ/(kg K); 4.18 for water"]
        flow += ["density = 0  # kg/m³; 998 for water"] if unit.kind == "volume flow" else []
    return flow


def write_draft(path: Path, text: str) -> Finding:
    """Never replaces a file, since it may hold the user's edits. The finding says what happened."""
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        return Finding("warning", str(path), "This file exists, and was left as it is. For a new draft, give -o.")
    except OSError as error:
        return Finding("warning", str(path), f"No settings were drafted ({error.strerror}). Give another path with -o.")
    return Finding("note", str(path), "Settings drafted. Fill in the flows, then give this file with --settings.")


def _line(key: str, value: Any) -> str:
    return tomli_w.dumps({key: value}).strip()
