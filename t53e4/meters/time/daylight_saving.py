"""Stamps that name no zone, but give away that they follow daylight saving."""

from collections.abc import Iterable
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from t53e4.meters.arrays import Floats
from t53e4.meters.time.clock import DAY, EPOCH, HOUR, month_number

# Each stands for all zones that change their clocks at the same local time. Months begin on the wall clock,
# so the zone's distance from Greenwich does not matter.
_ZONES = ("Europe/Berlin", "Europe/Lisbon", "Europe/Athens", "America/New_York", "Australia/Sydney")
_MONTHS_OF_CHANGE = (3, 4, 10, 11)


def evident_zone(walls: Iterable[Floats]) -> tuple[str, str] | None:
    """A zone whose clock changes the stamps follow, and the evidence in words. None if they follow none."""
    logs = [np.sort(wall[~np.isnan(wall)]) for wall in walls]
    logs = [wall for wall in logs if len(wall) > 3]
    found = []
    for zone in _ZONES:
        seen = [each for wall in logs for each in _evidence(wall, ZoneInfo(zone))]
        if seen and None not in seen:
            found.append((max(str(each) for each in seen), zone))  # an hour that occurs twice says most
    return (max(found)[1], max(found)[0]) if found else None


def _evidence(wall: Floats, zone: ZoneInfo) -> Iterable[str | None]:
    """A sentence for each change of the clocks that the log shows, and None for each that it contradicts."""
    days = np.unique(wall // DAY)
    sundays = days[((days + 3) % 7 == 6) & np.isin(month_number(days * DAY) % 12 + 1, _MONTHS_OF_CHANGE)]
    for start in (float(day * DAY + hour * HOUR) for day in sundays for hour in (1, 2, 3)):
        moment = (EPOCH + timedelta(seconds=start)).replace(tzinfo=zone)
        first, second = moment.utcoffset(), moment.replace(fold=1).utcoffset()
        if first is None or second is None or first == second:
            continue
        before, during, after = np.diff(np.searchsorted(wall, start + HOUR * np.arange(-1, 3)))
        day = date(moment.year, moment.month, moment.day)
        is_even = before > 0 and abs(before - after) <= 0.1 * before
        if first < second and during:
            yield None
        elif first < second and is_even:
            yield f"An hour is skipped on {day}"
        elif first > second and is_even and during >= 1.8 * before:
            yield f"An hour occurs twice on {day}"
