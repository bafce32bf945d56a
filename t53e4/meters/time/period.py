"""Choosing the twelve months to report."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from engine.core.declarations import MONTH_NAMES
from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.settings import Settings
from t53e4.meters.time.clock import DAY, Clock, find_zone, month_number, month_start
from t53e4.meters.time.timeline import Log

Item = TypeVar("Item")


@dataclass(frozen=True)
class Period:
    """Twelve months in a row, which need not begin with January."""

    first: int  # months since January 1970
    edges: Floats  # thirteen instants
    clock: Clock

    @property
    def names(self) -> list[str]:
        """The months as "Jan" to "Dec"."""
        return [MONTH_NAMES[(self.first + index) % 12] for index in range(12)]

    @property
    def labels(self) -> list[str]:
        """The months as "2024-01", or by name where the logs have no year."""
        months = range(self.first, self.first + 12)
        return [str(np.datetime64(month, "M")) for month in months] if self.clock.has_year else self.names

    def is_crossed(self, starts: Floats, ends: Floats) -> Mask:
        """Whether a month begins or ends within each of these stretches of time."""
        return np.asarray(np.searchsorted(self.edges, starts, "right") < np.searchsorted(self.edges, ends))

    def from_january(self, values: list[Item]) -> list[Item]:
        """Twelve values in the order of this period, reordered to begin with January."""
        cut = -self.first % 12
        return [*values[cut:], *values[:cut]]


def shared_clock(logs: list[Log], settings: Settings) -> Clock:
    """The one clock on which the months of all these logs begin."""
    for lacking, what, remedy in (
        ([log for log in logs if not log.has_year], "year", "Read them separately."),
        ([log for log in logs if not log.is_zoned], "time zone", "Give --timezone."),
    ):
        if 0 < len(lacking) < len(logs):
            raise InputError(lacking[0].table.file, f"These stamps name no {what}, but other logs do. {remedy}")
    if settings.months_in and not logs[0].is_zoned:
        raise InputError(logs[0].table.file, "--months-in needs to know the zone of the stamps. Give --timezone too.")
    zone_name = (settings.months_in or settings.timezone) if logs[0].has_year else None
    times, offsets = np.concatenate([log.times for log in logs]), np.concatenate([log.offsets for log in logs])
    order = np.argsort(times, kind="stable")
    changes = order[np.append(True, np.diff(offsets[order]) != 0)]
    if not zone_name and len(logs) > 1 and np.any(np.diff(times[changes])[1:] < DAY):
        raise InputError("", "The logs are in different time zones. Give --timezone for the one in which months begin.")
    return Clock(find_zone(zone_name) if zone_name else None, times[changes], offsets[changes], logs[0].has_year)


def choose_period(logs: list[Log], clock: Clock, settings: Settings, checks: list[Finding]) -> Period:
    """The twelve months that the settings name, or else those that the logs hold."""
    only_readings = all(flow.cumulative for flow in settings.flows if flow.column) and not settings.air_handler
    start = min(log.times[0] if only_readings else log.starts[0] for log in logs)
    end = max(log.times[-1] if only_readings else log.ends[-1] for log in logs)
    span = f"{clock.show(start)} to {clock.show(end)}"
    file = logs[0].table.file if len(logs) == 1 else ""
    wall = np.array([clock.wall(start), clock.wall(end) - 1])
    first, last = (int(month) for month in month_number(wall))
    # A few rows that spill over either end do not make another month.
    inner_first, inner_last = (int(month) for month in month_number(wall + np.array([DAY, -DAY])))
    if not clock.has_year:
        chosen = last - 11 if last - 11 > first or first // 12 < last // 12 else last // 12 * 12
        if inner_last - inner_first > 11:
            message = f"The log has {last - first + 1} months and no year. The last twelve are used."
            checks.append(Finding("warning", file, f"{message} The earlier ones are taken as warm-up."))
        if settings.year:
            checks.append(Finding("note", file, "The log has no year, so --year has no effect."))
    elif settings.year:
        chosen = (settings.year - 1970) * 12 + settings.first_month - 1
        if chosen > last or chosen + 11 < first:
            raise InputError(file, f"The data run from {span}, with nothing in {settings.year}. Correct --year.")
    elif last - first <= 11 and (inner_first // 12 < inner_last // 12 or inner_last - inner_first < 10):
        chosen = first // 12 * 12 if first // 12 == last // 12 else first
    elif inner_last - inner_first <= 11:
        chosen = inner_first // 12 * 12 if inner_first // 12 == inner_last // 12 else inner_first
    else:
        problem = f"The data run from {span}, which is more than twelve months. Choose with --year"
        raise InputError(file, f"{problem}, and with --first-month if the year should not begin in January.")
    edges = np.array([clock.instant(float(edge)) for edge in month_start(np.arange(chosen, chosen + 13))])
    period = Period(chosen, edges, clock)
    if clock.has_year and not settings.year and (chosen % 12 or start < edges[0] or end > edges[-1]):
        message = f"The data run from {span}. The months reported are {period.labels[0]} to {period.labels[-1]}."
        checks.append(Finding("note", file, message))
    return period
