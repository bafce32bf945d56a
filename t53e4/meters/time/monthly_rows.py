"""Logs with one row a month: which month each row stands for."""

from collections.abc import Iterator

import numpy as np

from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.time.clock import DAY, HOUR, find_zone, month_number, month_start, zone_offsets
from t53e4.meters.time.steps import is_monthly, usual_step

_SHORTEST_MONTH = 27.9 * DAY
_FARTHEST_ZONE = 14 * HOUR


def ends_on_last_days(wall: Floats) -> bool:
    """True where each stamp is the date of a month's last day."""
    return len(np.unique(wall)) > 1 and bool(np.all(month_start(month_number(wall) + 1) - wall == DAY))


def local_month_starts(wall: Floats, is_utc: bool) -> Floats | None:
    """Where the stamps are local midnights written in UTC, as 31 January 23:00 is, the starts that they stand for."""
    nearest = month_start(month_number(wall + _FARTHEST_ZONE))
    shifts = wall - nearest
    if not shifts.any() or np.any(np.abs(shifts) > _FARTHEST_ZONE) or np.any(shifts % 900) or np.ptp(shifts) > HOUR:
        return None
    # With no zone named, only the hour of daylight saving gives such stamps away.
    return nearest if is_utc or np.ptp(shifts) == HOUR else None


def calendar_months(wall: Floats, at_end: bool) -> tuple[Floats, Floats]:
    """In a monthly log, a row stands for the month that its stamp lies in or closes."""
    months = month_number(wall - 1 if at_end else wall)
    starts, ends = month_start(months), month_start(months + 1)
    return starts, np.where(ends - wall > DAY, wall, ends) if at_end else ends


def among_finer_rows(wall: Floats, at_end: bool, is_utc: bool) -> Mask | None:
    """The rows that stand for a month, in a log that also has shorter ones. `wall` is in order of time.

    Each is alone in its month and on the same day of it as the others, and two or more follow each other.
    """
    if not np.any(np.diff(wall) >= _SHORTEST_MONTH):
        return None
    distinct = np.unique(wall)
    is_far = np.diff(distinct) >= _SHORTEST_MONTH
    apart = distinct[np.append(is_far, False) | np.append(False, is_far)]
    if not len(apart):
        return None
    months = month_number(apart)
    days = np.where(month_start(months + 1) - apart <= DAY, 0, (apart - month_start(months)) // DAY + 1).astype(int)
    apart = apart[days == np.bincount(days).argmax()]
    local = local_month_starts(apart, is_utc)
    starts, ends = calendar_months(apart if local is None else local, at_end)
    shifts = 0 if local is None else apart - local
    edges = np.searchsorted(distinct, [starts + shifts, ends + shifts], "right" if at_end else "left")
    alone = apart[edges[1] - edges[0] <= 1]
    others = np.setdiff1d(distinct, alone)
    if not any(map(is_monthly, np.diff(alone))) or len(others) < 2:
        return None
    # A few stray rows in a monthly log are no step of their own.
    step = usual_step(others)
    return np.isin(wall, alone) if step <= DAY or (len(others) > 3 and step <= 7 * DAY) else None


def instants(edges: Floats, wall: Floats, offsets: Floats, zone_name: str | None) -> Floats:
    """Month edges as instants. Daylight saving can give an edge another offset than its row has."""
    nearest = offsets[np.rint(np.interp(edges, wall, np.arange(len(wall)))).astype(int)]
    zone = find_zone(zone_name) if zone_name else None
    exact = zone_offsets(edges, zone) if zone else nearest
    return np.asarray(edges - np.where(np.isnan(exact), nearest, exact))


def monthly_remarks(wall: Floats, is_assumed: bool) -> Iterator[str]:
    """Warnings about monthly stamps that may belong to another month. `is_assumed`: nothing says start or end."""
    months = month_number(wall)
    into_month, before_end = wall - month_start(months), month_start(months + 1) - wall
    if np.any((into_month > DAY) & (before_end >= HOUR) & (before_end != DAY)):
        yield (
            "Some monthly rows are stamped within the month. Each counts towards the month it is stamped in. "
            "If the stamps are local midnights written in UTC, give --timezone UTC."
        )
    elif (
        is_assumed and not into_month.any() and months[0] % 12 == 1 and (months[-1] % 12 == 0 or len(set(months)) < 12)
    ):
        yield (
            "The rows begin with 1 February, as if each were stamped when its month had ended. If so, every month "
            "is one late: give --stamp end. If not, give --stamp start."
        )
