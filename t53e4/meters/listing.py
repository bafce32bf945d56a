"""What a log holds, for someone who has not yet chosen any flows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.picking import blending_labels
from t53e4.meters.energy.restarts import find_restarts
from t53e4.meters.energy.sensors import no_sensor_codes
from t53e4.meters.energy.stated_units import stated_unit
from t53e4.meters.files.columns import usable_name
from t53e4.meters.files.damage import damage_findings
from t53e4.meters.files.headings import find_unit
from t53e4.meters.files.table import Table, read_table
from t53e4.meters.files.time_columns import FROM_TO
from t53e4.meters.placing import for_each, place_tables
from t53e4.meters.remarks import each_once
from t53e4.meters.settings import Settings
from t53e4.meters.settings.guesses import guessed_unit, suggested_period
from t53e4.meters.time.clock import DAY
from t53e4.meters.time.dates import likeliest_order, settle_order
from t53e4.meters.time.period import shared_clock
from t53e4.meters.time.simulation import holds_instants
from t53e4.meters.time.steps import is_monthly, show_step
from t53e4.meters.time.timeline import Log
from t53e4.progress import Progress

CONSTANT, CUMULATIVE, DAILY_COUNTER, OPEN_MARK = "constant", "cumulative", "restarts each day", "decimal mark open"


@dataclass(frozen=True)
class ColumnListing:
    """One column, or the rows of one sensor in it. The extremes are None while the decimal mark is open."""

    name: str
    unit: str
    values: int
    minimum: float | None
    maximum: float | None
    remark: str
    where: dict[str, str] = field(default_factory=dict)
    guessed_unit: str = ""  # from the size of the numbers, where the log states no unit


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


@dataclass(frozen=True)
class Listing:
    """All logs, and the settings that they need beyond those given, each with the reason."""

    logs: list[LogListing]
    checks: list[Finding]
    suggested: dict[str, tuple[Any, str]]


def has_days_in_rows(listing: Listing) -> bool:
    """True where each row of the logs is a day, or may be while the order of day and month is open."""
    return all(log.step in (None, show_step(DAY)) for log in listing.logs)


def list_logs(paths: Sequence[Path], settings: Settings, progress: Progress) -> Listing:
    """The columns, units, step and span of each log."""
    checks: list[Finding] = []
    suggested: dict[str, tuple[Any, str]] = {}
    tables = for_each(paths, lambda path: read_table(path, settings, progress))
    open_orders = [] if settings.date_order else [table for table in tables if _is_order_open(table, tables, checks)]
    likeliest = {likeliest_order(table.stamps) for table in open_orders}
    if len(likeliest) == 1 and (order := likeliest.pop()):
        settings, open_orders = replace(settings, date_order=order), []  # type: ignore[arg-type]
        suggested["date_order"] = order, "the dates leave it open; in this order the days follow each other"
    logs = {} if open_orders else {log.table.file: log for log in place_tables(tables, settings, checks)[0]}
    if logs and not settings.year:
        suggested |= suggested_period(list(logs.values()))
    checks += damage_findings([table.damage for table in tables])
    for table in tables:
        for name, text in list(table.open_numbers.items())[:1]:
            message = f'The decimal mark is open: "{text}" in "{name}" has two readings. Give --decimal "," or ".".'
            checks.append(Finding("warning", table.file, message, "decimal_mark_open"))
    found = [_list_log(table, logs.get(table.file), settings) for table in tables]
    return Listing(found, each_once(checks, map(str, paths)), suggested)


def _is_order_open(table: Table, tables: list[Table], checks: list[Finding]) -> bool:
    try:
        settle_order(table.stamps, [other.stamps for other in tables], table.file)
    except InputError as error:
        checks += [Finding("warning", table.file, finding.message, "date_order_open") for finding in error.findings]
        return True
    return False


def _list_log(table: Table, log: Log | None, settings: Settings) -> LogListing:
    step = start = end = None
    if log:
        clock = shared_clock([log], settings)
        step, start, end = (
            show_step(log.step),
            clock.show(log.times[0] if holds_instants(table) else log.starts[0]),
            clock.show(log.times[-1]),
        )
    columns = []
    for name, column in table.columns.items():
        if column.name or name in table.open_numbers or not np.isnan(table.values[name]).all():
            for where, rows in _sensors(log, name, settings):
                columns.append(replace(_list_column(table, rows, name, settings), where=where))
    sides = filter(None, (table.time.columns, list(table.time.until)))
    time = FROM_TO.join("+".join(usable_name(column, table.structure.columns) for column in side) for side in sides)
    return LogListing(table.file, time, len(table.lines), step, start, end, columns)


def _sensors(log: Log | None, name: str, settings: Settings) -> Iterator[tuple[dict[str, str], Log | None]]:
    is_label = log is not None and any(
        labels.column == log.table.columns[name] and labels.names_a_sensor for labels in log.table.labels
    )
    labels = blending_labels(log, name) if log and not is_label else None
    if not log or not labels:
        yield {}, log
        return
    key = usable_name(labels.column, log.table.structure.columns)
    for text in labels.texts:
        picked = labels.rows_with([text])
        if picked[log.rows].any():
            yield {key: text}, log.only(picked, settings)


def _list_column(table: Table, log: Log | None, name: str, settings: Settings) -> ColumnListing:
    column = table.columns[name]
    values, unit = (log.values(name), stated_unit(log, name)) if log else (table.values[name], column.unit)
    is_integrated = log is not None and table.structure.dialect == "trnsys" and is_monthly(log.step)
    if is_integrated and (stated := find_unit(unit)) and stated.kind == "power":
        unit = unit.replace("/h", "") if "/h" in unit else unit.replace("W", "Wh")
    codes = no_sensor_codes(values, settings.missing)
    is_known = ~codes & ~np.isnan(values)
    known = values[is_known] / column.divisor
    if name in table.open_numbers:
        return ColumnListing(name, unit, len(values), None, None, OPEN_MARK)
    if not len(known):
        return ColumnListing(name, unit, 0, None, None, "no sensor" if codes.any() else _text_remark(table, name))
    times = log.times[is_known] if log else None
    remark = _remark(times, known)
    is_counter = remark in (CUMULATIVE, DAILY_COUNTER)
    guess = guessed_unit(name, times, known, is_counter) if times is not None and not unit else ""
    return ColumnListing(name, unit, len(known), float(known.min()), float(known.max()), remark, {}, guess)


def _text_remark(table: Table, name: str) -> str:
    """The log of a single sensor names it nowhere but in such a column."""
    for labels in table.labels:
        if labels.column == table.columns[name] and labels.names_a_sensor and len(labels.texts) == 1:
            return f"always {labels.texts[0]}"
    return "no numbers"


def _remark(times: Floats | None, values: Floats) -> str:
    rises, falls = np.sum(np.diff(values) > 0), np.sum(np.diff(values) < 0)
    if times is not None and falls <= rises and find_restarts(times, values):
        return DAILY_COUNTER
    return CUMULATIVE if rises >= 10 and falls <= 0.02 * rises else CONSTANT if rises + falls == 0 else ""
