"""Putting the rows of one log on the time axis."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.files.columns import usable_name
from t53e4.meters.files.damage import Damage
from t53e4.meters.files.table import Table
from t53e4.meters.settings import Settings
from t53e4.meters.time import bills, monthly_rows, steps
from t53e4.meters.time.clock import DAY, HOUR, find_zone, month_number, month_start, show_duration, zone_offsets
from t53e4.meters.time.dates import has_year, names_months_only, wall_times
from t53e4.meters.time.simulation import simulated_rows, stamps_close_intervals
from t53e4.meters.time.spans import MONTH
from t53e4.meters.time.totals import total_rows


@dataclass(frozen=True)
class Log:
    """A table's usable rows in order of time. Rows with the same time are all still there."""

    table: Table
    wall_of_table: Floats  # for each row of the table, picked or not; NaN for one that cannot be used
    rows: Integers  # into the table
    times: Floats
    offsets: Floats
    starts: Floats
    ends: Floats
    step: float
    at_end: bool
    is_zoned: bool
    has_year: bool
    remarks: list[Finding]  # on the intervals; they concern neither meter readings nor values that hold
    until_of_table: Floats | None = None  # for each row of the table, the end that it states
    by_month: Mask | None = None  # the rows that stand for a month, where the others are shorter

    @property
    def longest_step(self) -> float:
        """The step, or a month if some rows stand for one."""
        return self.step if self.by_month is None else MONTH

    @cached_property
    def pauses(self) -> int:
        """How often the next row is later than the step allows."""
        return int(np.count_nonzero(np.diff(self.times) > steps.GAP_IN_STEPS * self.step))

    def values(self, name: str) -> Floats:
        """A copy of the column, in order of time."""
        return self.table.values[name][self.rows]

    def only(self, picked: Mask, settings: Settings) -> "Log":
        """The rows of the table that are `picked`, with the step and intervals that they have among themselves."""
        quiet = replace(self.table, damage=Damage(self.table.file))
        wall = np.where(picked, self.wall_of_table, np.nan)
        if len(np.unique(wall[~np.isnan(wall)])) < 2:
            settings = replace(settings, step=self.step / 60)
        return replace(_place(quiet, wall, self.until_of_table, settings), wall_of_table=self.wall_of_table)


def place_rows(table: Table, order: str, settings: Settings, checks: list[Finding]) -> Log:
    """The table on the time axis, without its damaged rows, totals and design days."""
    wall = wall_times(table.stamps, order)
    is_total = total_rows(table, wall)
    if is_total.any():
        message = "A row of totals was left out." if is_total.sum() == 1 else "Rows of totals were left out."
        checks.append(Finding("note", f"{table.file} line {table.lines[np.argmax(is_total)]}", message, "total_row"))
    rows = _readable_rows(table, wall, is_total)
    if not has_year(table.stamps):
        rows = simulated_rows(table, wall, rows, checks)
    usable = np.full(len(wall), np.nan)
    usable[rows] = wall[rows]
    return _place(table, usable, wall_times(table.until, order) if table.until else None, settings)


def _place(table: Table, as_written: Floats, until: Floats | None, settings: Settings) -> Log:
    wall, rows, dated = as_written.copy(), np.flatnonzero(~np.isnan(as_written)), has_year(table.stamps)
    closes_months = until is None and _closes_months(table, wall[rows], settings)
    if closes_months:
        wall[rows] = month_start(month_number(wall[rows]) + 1)
    if np.sum(np.sign(np.diff(wall[rows]))) < 0:  # newest first
        rows = rows[::-1]
    offsets, is_zoned = _offsets(table, wall[rows], rows, settings.timezone if dated else None)
    rows, offsets = rows[~np.isnan(offsets)], offsets[~np.isnan(offsets)]
    by_time = np.argsort(wall[rows] - offsets, kind="stable")
    rows, offsets = rows[by_time], offsets[by_time]
    wall = wall[rows]
    times = wall - offsets
    step = _step(table, np.unique(times), settings)
    at_end = closes_months or (settings.stamp == "end" if settings.stamp else stamps_close_intervals(table))
    is_assumed = not settings.stamp and not at_end
    zone_name = (settings.months_in or settings.timezone) if dated else None
    is_utc, by_month = is_zoned and not offsets.any(), None
    remarks: list[str]
    if until is not None:
        at_end, remarks, last = False, [], bills.stated_ends(table, rows, wall, until[rows])
        starts, ends = (monthly_rows.instants(each, wall, offsets, settings.timezone) for each in (wall, last))
    elif not settings.step and (by_month := monthly_rows.among_finer_rows(wall, at_end, is_utc)) is not None:
        step, starts, ends = steps.usual_step(np.unique(times[~by_month])), times.copy(), times.copy()
        starts[~by_month], ends[~by_month], remarks = _intervals(times[~by_month], step, at_end, False)
        own, _, starts[by_month], ends[by_month] = _months(wall[by_month], offsets[by_month], at_end, is_utc, zone_name)
        remarks += monthly_rows.monthly_remarks(own, is_assumed and bool(by_month[0]))
    elif steps.is_monthly(step):
        wall, times, starts, ends = _months(wall, offsets, at_end, is_utc, zone_name)
        remarks = list(monthly_rows.monthly_remarks(wall, is_assumed and not names_months_only(table.stamps)))
    else:
        starts, ends, remarks = _intervals(times, step, at_end, bool(settings.step))
        remarks += _stamp_remarks(wall, step, is_assumed, is_zoned, settings) if dated else []
    if until is None:
        remarks = [*bills.bill_remarks(table, wall, step), *remarks]
    side = "end" if at_end else "start"
    reading = f"Step {steps.show_step(step)}; each stamp is taken as the {side} of its interval (--stamp)."
    reading += "" if by_month is None else f" {by_month.sum()} rows stand alone, and each is taken as a whole month."
    found = [Finding("note", table.file, reading), *(Finding("warning", table.file, remark) for remark in remarks)]
    return Log(
        table, as_written, rows, times, offsets, starts, ends, step, at_end, is_zoned, dated, found, until, by_month
    )


def _months(
    wall: Floats, offsets: Floats, at_end: bool, is_utc: bool, zone_name: str | None
) -> tuple[Floats, Floats, Floats, Floats]:
    """For monthly rows: their stamps on the local clock and as instants, and the start and end of each month."""
    local = monthly_rows.local_month_starts(wall, is_utc)
    wall = wall if local is None else local
    edges = (wall, *monthly_rows.calendar_months(wall, at_end))
    times, starts, ends = (monthly_rows.instants(each, wall, offsets, zone_name) for each in edges)
    return wall, times, starts, ends


def _intervals(times: Floats, step: float, at_end: bool, is_fixed: bool) -> tuple[Floats, Floats, list[str]]:
    distinct, place = np.unique(times, return_inverse=True)
    local = np.full(len(distinct) - 1, step) if is_fixed or len(distinct) < 3 else steps.local_steps(distinct, step)
    remarks = []
    if len(local) and local.max() > steps.GAP_IN_STEPS * local.min():
        between = f"{show_duration(local.min())} and {show_duration(local.max())}"
        remarks.append(f"The time step varies between {between}. If the longer one is a gap, give --step.")
    last = local[[0 if at_end else -1]] if len(local) else [step]
    starts, ends = steps.row_intervals(distinct, np.concatenate([last, local] if at_end else [local, last]), at_end)
    return starts[place], ends[place], remarks


def _readable_rows(table: Table, wall: Floats, is_total: Mask) -> Integers:
    unreadable = np.isnan(wall) & ~is_total
    if 2 * unreadable.sum() > np.sum(~is_total) or is_total.all():
        name = usable_name(table.time.columns[0], table.structure.columns)
        problem = (
            f'Most cells of "{name}" are not dates that exist. Check --time and --date-order, '
            'or describe the stamps with --time-format, such as "%d.%m.%Y %H.%M", "hours" or "seconds".'
        )
        problem += " If the date is written only once a day, fill it down into every row."
        raise InputError(table.file, [Finding("error", f"line {table.lines[np.argmax(unreadable)]}", problem)])
    table.damage.add_all(table.lines[unreadable], "This line is damaged: it has no valid time stamp. It was left out.")
    return np.flatnonzero(~unreadable & ~is_total)


def _closes_months(table: Table, wall: Floats, settings: Settings) -> bool:
    """True where each stamp names a month or its last day, and means the moment when that month ends."""
    if not names_months_only(table.stamps):
        return monthly_rows.ends_on_last_days(wall)
    has_counter = any(flow.cumulative and name in table.columns for flow in settings.flows for name in flow.columns)
    if has_counter and not settings.stamp:
        problem = "The stamps name only months. Say when in each the meter was read: --stamp start or --stamp end."
        raise InputError(table.file, problem)
    return settings.stamp == "end"


def _offsets(table: Table, wall: Floats, rows: Integers, zone_name: str | None) -> tuple[Floats, bool]:
    offsets = table.stamps.offsets[rows]
    bare = np.isnan(offsets)
    zone = find_zone(zone_name) if zone_name else None
    if table.time.periods:
        wall = _on_the_clock(table, wall, rows, table.time.periods.length, zone is not None)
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


def _on_the_clock(table: Table, wall: Floats, rows: Integers, length: float, has_zone: bool) -> Floats:
    """The time whose offset each numbered period has: midnight's on a day of 23 or 25 hours, as they count from it."""
    seconds = table.stamps.seconds[rows]
    if (is_late := seconds >= DAY + HOUR * has_zone).any():
        problem = (
            "This period begins after its day has ended. If the clocks go back on that day, give --timezone, "
            "such as Europe/Vienna. Otherwise give the minutes of one period with --step."
        )
        raise InputError(table.file, [Finding("error", f"line {table.lines[rows[np.argmax(is_late)]]}", problem)])
    midnights, day = np.unique(wall - seconds, return_inverse=True)
    hours = np.zeros(len(midnights))
    np.maximum.at(hours, day, (seconds + length) / HOUR)
    return np.where(hours[day] == 24, wall, midnights[day])


def _step(table: Table, distinct: Floats, settings: Settings) -> float:
    if settings.step:
        return 60.0 * settings.step
    if names_months_only(table.stamps):
        return MONTH
    if len(distinct) < 2:
        problem = "All rows have the same time, so the time step is unknown. Check --time, or give --step in minutes."
        raise InputError(table.file, problem)
    return steps.usual_step(distinct)


def _stamp_remarks(wall: Floats, step: float, is_assumed: bool, is_zoned: bool, settings: Settings) -> Iterator[str]:
    into_month = wall[[0, -1]] - month_start(month_number(wall[[0, -1]]))
    if is_assumed and into_month[0] == step and into_month[1] == 0:
        yield "The log begins one step into a month and ends as a month begins. It probably needs --stamp end."
    if step == DAY and is_zoned and not (settings.months_in or settings.timezone):
        hours = wall % DAY / HOUR
        if np.all((hours >= 10) & (hours % 0.5 == 0)) and np.ptp(hours) <= 1 and hours.min() != 12:
            yield (
                f"The days begin at {hours[0]:g} o'clock, as local days do when written in UTC. "
                "Give the local zone, such as --months-in Europe/Vienna, so that each day falls in its own month."
            )
    if step <= HOUR and not is_zoned:
        repeated = np.unique(wall[1:][np.diff(wall) == 0])
        days, seconds = np.divmod(repeated, DAY)
        in_season = np.isin(month_number(repeated) % 12 + 1, (4, 10, 11))
        suspect = ((days + 3) % 7 == 6) & (seconds >= HOUR) & (seconds <= 4 * HOUR) & in_season
        if suspect.any() and 2 * np.isin(days, days[suspect]).sum() * step < DAY:
            yield (
                f"An hour occurs twice on {np.datetime64(int(days[suspect][0]), 'D')}, as at the end of daylight "
                "saving. Give --timezone, such as Europe/Vienna, to count both."
            )
