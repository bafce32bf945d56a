"""Putting the rows of one log on the time axis."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers
from t53e4.meters.files.table import Table
from t53e4.meters.settings import Settings
from t53e4.meters.time import steps as stepping
from t53e4.meters.time.clock import DAY, HOUR, find_zone, month_number, month_start, show_duration, zone_offsets
from t53e4.meters.time.dates import has_year, names_months_only, wall_times
from t53e4.meters.time.simulation import simulated_rows, stamps_close_intervals


@dataclass(frozen=True)
class Log:
    """A table's usable rows in order of time. Rows with the same time are all still there."""

    table: Table
    rows: Integers  # into the table
    times: Floats
    offsets: Floats
    starts: Floats
    ends: Floats
    step: float
    is_zoned: bool
    has_year: bool

    def values(self, name: str) -> Floats:
        return self.table.values[name][self.rows]


def place_rows(table: Table, order: str, settings: Settings, checks: list[Finding]) -> Log:
    wall = wall_times(table.stamps, order)
    rows = _readable_rows(table, wall)
    closes_months = _closes_months(table, wall[rows], settings)
    if closes_months:
        wall[rows] = month_start(month_number(wall[rows]) + 1)
    dated = has_year(table.stamps)
    if not dated:
        rows = simulated_rows(table, wall, rows, checks)
    if np.sum(np.sign(np.diff(wall[rows]))) < 0:  # newest first
        rows = rows[::-1]
    zone_name = settings.timezone if dated else None
    offsets, is_zoned = _offsets(table, wall[rows], rows, zone_name)
    rows, offsets = rows[~np.isnan(offsets)], offsets[~np.isnan(offsets)]
    by_time = np.argsort(wall[rows] - offsets, kind="stable")
    rows, offsets = rows[by_time], offsets[by_time]
    times = wall[rows] - offsets
    distinct, place = np.unique(times, return_inverse=True)
    step = _step(table, distinct, settings)
    at_end = closes_months or (settings.stamp == "end" if settings.stamp else stamps_close_intervals(table))
    remarks = list(_clock_remarks(wall[rows], step) if dated and not is_zoned else [])
    if stepping.is_monthly(step):
        starts, ends = (
            _instants(edges, wall[rows], offsets, zone_name) for edges in stepping.calendar_months(wall[rows], at_end)
        )
    else:
        is_fixed = settings.step or len(distinct) < 3
        steps = np.full(len(distinct) - 1, step) if is_fixed else stepping.local_steps(distinct, step)
        if len(steps) and steps.max() > stepping.GAP_IN_STEPS * steps.min():
            between = f"{show_duration(steps.min())} and {show_duration(steps.max())}"
            remarks.append(f"The time step varies between {between}. If the longer one is a gap, give --step.")
        last = steps[[0 if at_end else -1]] if len(steps) else [step]
        row_steps = np.concatenate([last, steps] if at_end else [steps, last])
        starts, ends = (edges[place] for edges in stepping.row_intervals(distinct, row_steps, at_end))
    if any(not flow.cumulative for flow in settings.flows) or settings.air_handler:
        remarks += _stamp_remarks(wall[rows], step, is_assumed=not settings.stamp and not at_end)
        side = "end" if at_end else "start"
        reading = f"Step {stepping.show_step(step)}; each stamp is taken as the {side} of its interval (--stamp)."
        checks.append(Finding("note", table.file, reading))
    checks += [Finding("warning", table.file, remark) for remark in remarks]
    return Log(table, rows, times, offsets, starts, ends, step, is_zoned, dated)


def _readable_rows(table: Table, wall: Floats) -> Integers:
    unreadable = np.isnan(wall)
    if 2 * unreadable.sum() > len(wall):
        problem = (
            f'Most cells of "{table.time_columns[0].name}" are not dates that exist. Check --time and --date-order, '
            'or describe the stamps with --time-format, such as "%d.%m.%Y %H.%M" or "hours".'
        )
        raise InputError(table.file, [Finding("error", f"line {table.lines[np.argmax(unreadable)]}", problem)])
    table.damage.add_all(table.lines[unreadable], "This line is damaged: it has no valid time stamp. It was left out.")
    return np.flatnonzero(~unreadable)


def _closes_months(table: Table, wall: Floats, settings: Settings) -> bool:
    """True where each stamp names a month or its last day, and means the moment when that month ends."""
    if not names_months_only(table.stamps):
        return len(np.unique(wall)) > 1 and bool(np.all(month_start(month_number(wall) + 1) - wall == DAY))
    if not settings.stamp and any(flow.cumulative and flow.column in table.columns for flow in settings.flows):
        problem = "The stamps name only months. Say when in each the meter was read: --stamp start or --stamp end."
        raise InputError(table.file, problem)
    return settings.stamp == "end"


def _offsets(table: Table, wall: Floats, rows: Integers, zone_name: str | None) -> tuple[Floats, bool]:
    offsets = table.stamps.offsets[rows]
    bare = np.isnan(offsets)
    zone = find_zone(zone_name) if zone_name else None
    if zone:
        offsets[bare] = zone_offsets(wall[bare], zone)
        fault = f"This time does not exist in {zone_name}. If the logger keeps winter time, give one such as UTC+1."
    elif bare.all():
        return np.zeros(len(rows)), False
    else:
        fault = "This stamp names no time zone, though others do. Give --timezone."
    if np.isnan(offsets).all():
        raise InputError(table.file, fault)
    table.damage.add_all(table.lines[rows[np.isnan(offsets)]], f"{fault} The line was left out.")
    return offsets, True


def _instants(edges: Floats, wall: Floats, offsets: Floats, zone_name: str | None) -> Floats:
    """Month edges as instants. Daylight saving can give an edge another offset than its row has."""
    nearest = offsets[np.rint(np.interp(edges, wall, np.arange(len(wall)))).astype(int)]
    zone = find_zone(zone_name) if zone_name else None
    exact = zone_offsets(edges, zone) if zone else nearest
    return np.asarray(edges - np.where(np.isnan(exact), nearest, exact))


def _step(table: Table, distinct: Floats, settings: Settings) -> float:
    if settings.step:
        return 60.0 * settings.step
    if names_months_only(table.stamps):
        return 30 * DAY
    if len(distinct) < 2:
        problem = "All rows have the same time, so the time step is unknown. Check --time, or give --step in minutes."
        raise InputError(table.file, problem)
    return stepping.usual_step(distinct)


def _clock_remarks(wall: Floats, step: float) -> Iterator[str]:
    repeated = np.unique(wall[1:][np.diff(wall) == 0])
    days, seconds = np.divmod(repeated, DAY)
    months = month_number(repeated) % 12 + 1
    suspect = ((days + 3) % 7 == 6) & (seconds >= HOUR) & (seconds <= 4 * HOUR) & np.isin(months, (4, 10, 11))
    if step <= HOUR and suspect.any() and 2 * np.isin(days, days[suspect]).sum() * step < DAY:
        yield (
            f"An hour occurs twice on {np.datetime64(int(days[suspect][0]), 'D')}, as at the end of daylight saving. "
            "Give --timezone, such as Europe/Vienna, to count both."
        )


def _stamp_remarks(wall: Floats, step: float, is_assumed: bool) -> Iterator[str]:
    months = month_number(wall)
    into_month = wall - month_start(months)
    if stepping.is_monthly(step):
        before_end = month_start(months + 1) - wall
        # 23:00 on the last day may be the midnight that begins the next month, in another zone.
        if np.any((into_month > DAY) & (before_end >= HOUR) & (before_end != DAY)):
            yield "Some monthly rows are stamped within the month. Each counts towards the month it is stamped in."
    elif is_assumed and into_month[0] == step and into_month[-1] == 0:
        yield "The log begins one step into a month and ends as a month begins. It probably needs --stamp end."
