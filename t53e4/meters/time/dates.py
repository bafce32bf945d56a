"""Settling the order of day and month, and placing dates that have no year."""

from datetime import date

import numpy as np

from engine.core.findings import InputError
from t53e4.meters.arrays import Floats
from t53e4.meters.time.clock import DAY, EPOCH
from t53e4.meters.time.stamp_text import Date, full_year
from t53e4.meters.time.stamps import Stamps

# A log with no year ends in this one. It follows two other years of 365 days, as simulations expect.
PLAIN_YEAR = 2003
_LEAP_YEAR = 2004
_YEAR = 365 * DAY
_DAMAGED_SHARE = 0.02


def possible_orders(stamps: Stamps) -> list[str]:
    """The orders in which the dates exist. Empty if the way they are written leaves no doubt."""
    rows = np.bincount(stamps.date_index, minlength=len(stamps.dates))
    open_dates = {index: day for index, day in enumerate(stamps.dates) if day and day.mark}
    if not open_dates:
        return []
    orders = ["dmy", "mdy"]
    days = open_dates.values()
    # With two-digit years, the year could come first, unless that number changes more often than the last.
    if all(d.third < 100 and d.mark != "." for d in days) and len({d.first for d in days}) <= len(
        {d.third for d in days}
    ):
        orders.append("ymd")
    failures = {o: sum(rows[i] for i, day in open_dates.items() if np.isnan(_seconds(day, o))) for o in orders}
    # One garbled stamp must not decide the order for a whole file.
    allowed = min(failures.values()) + (1 if rows.sum() * _DAMAGED_SHARE > 1 else 0)
    possible = [order for order in orders if failures[order] <= allowed]
    readings = {tuple(np.nan_to_num([_seconds(day, order) for day in days])) for order in possible}
    return possible[:1] if len(readings) == 1 else possible


def settle_order(stamps: Stamps, others: list[Stamps], file: str) -> str:
    """The order that this file proves, or else the one that all files of its kind prove."""
    possible = possible_orders(stamps)
    if len(possible) < 2:
        return possible[0] if possible else "ymd"
    example = next(day for day in stamps.dates if day and day.mark and len({_seconds(day, o) for o in possible}) > 1)
    alike = [o for o in others if any(day and day.mark == example.mark and day.first > 12 for day in o.dates)]
    alike += [o for o in others if any(day and day.mark == example.mark and day.second > 12 for day in o.dates)]
    proven = {order for other in alike for order in possible_orders(other)}
    if len(proven) == 1 and proven <= set(possible):
        return proven.pop()
    written = example.mark.join(str(number) for number in example[:3])
    choices = " or ".join(f"--date-order {order} ({_spelled(example, order)})" for order in possible)
    raise InputError(file, f"The order of day and month is ambiguous in dates such as {written}. Give {choices}.")


def likeliest_order(stamps: Stamps) -> str | None:
    """Of the possible orders, the one in which the days follow each other, if only one does."""
    spans = {
        order: np.ptp(np.unique(t[~np.isnan(t)]))
        for order in possible_orders(stamps)
        if len(t := wall_times(stamps, order))
    }
    ranked = sorted(spans, key=lambda order: spans[order])
    days = len({day for day in stamps.dates if day})
    if len(ranked) < 2 or 10 * spans[ranked[0]] > spans[ranked[1]]:
        return None
    # 1/1 to 1/12 are twelve days in one order, but twelve months in the other.
    return ranked[0] if len(np.unique(stamps.seconds)) > 1 and spans[ranked[0]] <= 2 * days * DAY else None


def has_year(stamps: Stamps) -> bool:
    """False for the stamps of a simulation or a typical year."""
    rows = np.bincount(stamps.date_index, minlength=len(stamps.dates))
    yearless = sum(count for count, day in zip(rows, stamps.dates, strict=True) if day and _lacks_year(day))
    return not stamps.is_elapsed and bool(2 * yearless <= rows.sum())


def names_months_only(stamps: Stamps) -> bool:
    """True for stamps such as "Jan" or "2024-01"."""
    return not stamps.is_elapsed and all(not day.mark and not day.third for day in stamps.dates if day)


def wall_times(stamps: Stamps, order: str) -> Floats:
    """Each row's time on the wall clock; NaN for a stamp that is no real time."""
    if stamps.is_elapsed:
        whole_years = max(np.ceil(np.nanmax(stamps.seconds, initial=0) / _YEAR) - 1, 0)
        return np.asarray(stamps.seconds - whole_years * _YEAR + _seconds(Date(PLAIN_YEAR, 1, 1), order))
    if has_year(stamps):
        midnights = np.array([_seconds(day, order) for day in stamps.dates])
        return np.asarray(midnights[stamps.date_index] + stamps.seconds)
    days = [day if day and _lacks_year(day) else None for day in stamps.dates]
    year = _LEAP_YEAR if Date(0, 2, 29) in days else PLAIN_YEAR
    starts = np.array([_seconds(day and day._replace(first=year), order) for day in days])[stamps.date_index]
    # A new year begins where December runs on into January.
    known = np.flatnonzero(~np.isnan(starts))
    last_days = {day.third for day in days if day and day.second == 12}
    if last_days & {0, 31} and len(known):
        is_turn = np.diff(starts[known]) <= (-334 if last_days == {0} else -364) * DAY
        new_years = np.append(0, np.cumsum(is_turn))
        starts[known] -= (new_years[-1] - new_years) * (_YEAR + DAY * (year == _LEAP_YEAR))
    return np.asarray(starts + stamps.seconds)


def _lacks_year(day: Date) -> bool:
    return not day.first and not day.mark


def _as_date(day: Date, order: str) -> date | None:
    if day.mark:
        year, month, number = (day[:3][order.index(part)] for part in "ymd")
        year = full_year(year)
    else:
        year, month, number = day.first, day.second, day.third or 1
    try:
        return date(year, month, number) if 1970 <= year <= 2200 else None
    except ValueError:
        return None


def _seconds(day: Date | None, order: str) -> float:
    found = _as_date(day, order) if day else None
    return (found - EPOCH.date()).total_seconds() if found else np.nan


def _spelled(day: Date, order: str) -> str:
    found = _as_date(day, order)
    return f"{found.day} {found:%B %Y}" if found else "no such date"
