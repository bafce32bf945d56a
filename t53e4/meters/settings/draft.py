"""Drafting a settings file for a log."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import tomli_w

from engine.core.findings import Finding
from t53e4.meters.files.headings import find_unit
from t53e4.meters.listing import LogListing
from t53e4.meters.settings import Settings

_HINTS = {
    "year": "2024  # needed if the logs hold more than twelve months",
    "stamp": '"end"  # if a stamp closes its interval',
    "date_order": '"dmy"  # or "mdy", if the dates leave it open',
    "timezone": '"Europe/Vienna"  # if the stamps follow daylight saving and name no zone',
    "missing": "[-1]  # the logger's own no-sensor codes",
}


def draft_text(logs: list[LogListing], settings: Settings) -> str:
    """Every flow is commented out: only the user knows which column is which flow."""
    given = {f.name: value for f in fields(settings) if (value := getattr(settings, f.name)) != f.default}
    given["time"] = logs[0].time
    lines = ["# Settings for: t53e4 meters LOG... --settings THIS_FILE", *(_line(*item) for item in given.items())]
    lines += [f"# {key} = {hint}" for key, hint in _HINTS.items() if key not in given]
    lines += ["", '# For each flow you need: remove the "#", put its code in place of CODE, and check the unit.']
    for column in {column.name: column for log in logs for column in log.columns if column.values}.values():
        unit = find_unit(column.unit)
        if column.unit and not unit:
            continue
        flow = ['[flows."CODE"]', _line("column", column.name), _line("unit", unit.name if unit else "?")]
        if not unit or unit.kind == "energy":
            flow += ["cumulative = true"] if column.remark == "cumulative" else []
        if unit and unit.per_area:
            flow.append("area = 0  # m²")
        if unit and unit.kind.endswith("flow"):
            flow += ['hot = "?"', 'cold = "?"', "heat_capacity = 0  # kJ/(kg K)"]
            flow += ["density = 0  # kg/m³"] if unit.kind == "volume flow" else []
        lines += ["", *(f"# {line}" for line in flow)]
    return "\n".join(lines) + "\n"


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
