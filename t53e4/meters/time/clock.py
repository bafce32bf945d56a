"""Time zones. Times are seconds since 1970: on the wall clock as written, or true instants in UTC."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from t53e4.meters.arrays import Floats, Integers

HOUR = 3600.0
DAY = 24 * HOUR
EPOCH = datetime(1970, 1, 1)
_FIXED_OFFSET = re.compile(r"(?:UTC|GMT|Z)?\s*(?:([-+])([01]?\d)(?::?([0-5]\d))?)?", re.IGNORECASE)


def find_zone(name: str) -> tzinfo | None:
    """The zone with a name such as "Europe/Vienna" or "UTC+1", or None."""
    if name and (match := _FIXED_OFFSET.fullmatch(name)):
        offset = timedelta(hours=int(match[2] or 0), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return None


def zone_offsets(wall: Floats, zone: tzinfo) -> Floats:
    """The offset of each wall-clock time, in logged order; NaN where daylight saving skips that time."""
    stamps = pd.DatetimeIndex(np.floor(wall).astype("datetime64[s]"))
    # The repeated hour of autumn is summer time when it first appears.
    local = stamps.tz_localize(zone, ambiguous=~stamps.duplicated(), nonexistent="NaT")
    return np.asarray((stamps - local.tz_convert(UTC).tz_localize(None)).total_seconds(), dtype=float)


def month_number(wall: Floats) -> Integers:
    """Months since January 1970."""
    return np.floor(wall).astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)


def month_start(months: Integers) -> Floats:
    """The wall-clock time at which each of these months begins."""
    return months.astype("datetime64[M]").astype("datetime64[s]").astype(np.int64).astype(float)


@dataclass(frozen=True)
class Clock:
    """The clock on which months begin: a named zone, or else the offsets that the stamps carry."""

    zone: tzinfo | None
    changes: Floats  # the instants from which each offset holds
    offsets: Floats
    has_year: bool = True

    def wall(self, instant: float) -> float:
        """What this clock shows at an instant."""
        if self.zone:
            return instant + (datetime.fromtimestamp(instant, self.zone).utcoffset() or timedelta()).total_seconds()
        return instant + float(self.offsets[max(int(np.searchsorted(self.changes, instant, "right")) - 1, 0)])

    def instant(self, wall: float) -> float:
        """The instant at which this clock shows `wall`."""
        if self.zone:
            return (EPOCH + timedelta(seconds=wall)).replace(tzinfo=self.zone).timestamp()
        index = max(int(np.searchsorted(self.changes + self.offsets, wall, "right")) - 1, 0)
        return wall - float(self.offsets[index])

    def show(self, instant: float) -> str:
        """An instant as a date and time on this clock."""
        moment = EPOCH + timedelta(seconds=self.wall(float(instant)))
        return moment.strftime("%Y-%m-%d %H:%M" if self.has_year else "%m-%d %H:%M")


def show_duration(seconds: float) -> str:
    """A length of time in its largest unit, such as "1.5 h"."""
    for size, unit in ((DAY, "d"), (HOUR, "h"), (60.0, "min")):
        if seconds >= size:
            return f"{round(seconds / size, 1):g} {unit}"
    return f"{seconds:.3g} s"
