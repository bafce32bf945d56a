"""Logs that have no rows while the plant is off, as an inverter has none at night."""

import numpy as np

from t53e4.meters.energy.series import Series
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.period import Period

_SHORTEST_NIGHT = 4 * HOUR
_FEWEST_NIGHTS = 5


def sleeps_at_night(series: Series) -> bool:
    """True where most days have one gap of several hours."""
    gaps = series.starts[1:] - series.ends[:-1]
    nights = np.count_nonzero((gaps >= _SHORTEST_NIGHT) & (gaps < DAY))
    return bool(nights >= _FEWEST_NIGHTS and nights > 0.7 * len(np.unique(series.starts // DAY)))


def with_idle_gaps(series: Series, period: Period) -> Series:
    """With zero for each gap of under a day. Of a longer one, only the rest of the days on its two sides is zero."""
    if not len(series.starts):
        return series
    after, before = np.append(-np.inf, series.ends), np.append(series.starts, np.inf)
    is_short = before - after < DAY
    clock = period.clock
    evenings, mornings = after[~is_short][1:], before[~is_short][:-1]
    midnights_after = [clock.instant(np.ceil(clock.wall(time) / DAY) * DAY) for time in evenings]
    midnights_before = [clock.instant(clock.wall(time) // DAY * DAY) for time in mornings]
    starts = np.concatenate([series.starts, after[is_short], evenings, midnights_before])
    ends = np.concatenate([series.ends, before[is_short], midnights_after, mornings])
    added = (0, len(starts) - len(series.starts))
    bridged = None if series.bridged is None else np.pad(series.bridged, added)
    whole = Series(starts, ends, np.pad(series.energy, added), series.step, bridged)
    whole = whole[ends > starts]
    return whole[np.argsort(whole.starts)]
