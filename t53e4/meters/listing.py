"""What a log holds, for someone who has not yet chosen any flows."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats
from t53e4.meters.assessment import for_each, place_table
from t53e4.meters.energy.sensors import no_sensor_codes
from t53e4.meters.files.columns import usable_name
from t53e4.meters.files.headings import find_unit
from t53e4.meters.files.table import Table, read_table
from t53e4.meters.settings import Settings
from t53e4.meters.time.dates import possible_orders
from t53e4.meters.time.period import shared_clock
from t53e4.meters.time.steps import is_monthly, show_step
from t53e4.progress import Progress


@dataclass(frozen=True)
class ColumnListing:
    name: str
    unit: str
    values: int
    minimum: float | None
    maximum: float | None
    remark: str


@dataclass(frozen=True)
class LogListing:
    """Step and span are None while the order of day and month is open."""

    file: str
    time: str
    rows: int
    step: str | None
    start: str | None
    end: str | None
    columns: list[ColumnListing]


def list_logs(paths: Sequence[Path], settings: Settings, progress: Progress) -> tuple[list[LogListing], list[Finding]]:
    checks: list[Finding] = []
    tables = for_each(paths, lambda path: read_table(path, settings, progress))
    return for_each(tables, lambda table: _list_log(table, tables, settings, checks)), checks


def _list_log(table: Table, tables: list[Table], settings: Settings, checks: list[Finding]) -> LogListing:
    step = start = end = log = None
    try:
        log = place_table(table, tables, settings, checks)
    except InputError as error:
        if settings.date_order or len(possible_orders(table.stamps)) < 2:
            raise
        checks += [Finding("warning", table.file, finding.message) for finding in error.findings]
    if log:
        clock = shared_clock([log], settings)
        step = show_step(log.step)
        start, end = clock.show(log.starts[0]), clock.show(log.times[-1])
    checks += table.damage.findings()
    is_integrated = table.structure.dialect == "trnsys" and log is not None and is_monthly(log.step)
    columns = []
    for name, column in table.columns.items():
        values = log.values(name) if log else table.values[name]
        unit = column.unit
        if is_integrated and (stated := find_unit(unit)) and stated.kind == "power":
            unit = unit.replace("/h", "") if "/h" in unit else unit.replace("W", "Wh")
        if column.name or not np.isnan(values).all():
            columns.append(_list_column(name, unit, values, settings))
    time = "+".join(usable_name(column, table.structure.columns) for column in table.time_columns)
    return LogListing(table.file, time, len(table.lines), step, start, end, columns)


def _list_column(name: str, unit: str, values: Floats, settings: Settings) -> ColumnListing:
    codes = no_sensor_codes(values, settings.missing)
    known = values[~codes & ~np.isnan(values)]
    if not len(known):
        return ColumnListing(name, unit, 0, None, None, "no sensor" if codes.any() else "no numbers")
    rises, falls = np.sum(np.diff(known) > 0), np.sum(np.diff(known) < 0)
    remark = "cumulative" if rises >= 10 and falls <= 0.02 * rises else "constant" if rises + falls == 0 else ""
    return ColumnListing(name, unit, len(known), float(known.min()), float(known.max()), remark)
