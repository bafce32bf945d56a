"""Counters such as "kWh today", which start again from zero at the same time of day."""

from typing import NamedTuple

import numpy as np

from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.spans import MONTH, Span, fitted_span
from t53e4.meters.time.steps import GAP_IN_STEPS

_TIMES_OF_DAY = np.arange(0, DAY, HOUR / 2)
_DAYLIGHT_SAVING = HOUR
_FEWEST_FALLS = {MONTH: 2, 7 * DAY: 4, HOUR: 10, HOUR / 2: 10, HOUR / 4: 10}  # by the length of a span


class Restarts(NamedTuple):
    """Each mask has an entry for the interval from each reading to the next."""

    restarts: Mask
    unknown: Mask  # so long that more than a restart may have happened
    usual_length: float  # of an interval with a restart: one step, or the night for an inverter that sleeps


def find_restarts(times: Floats, readings: Floats) -> Restarts | None:
    """Where the counter starts again, if most of its falls come at one time of day."""
    rises, seconds = np.diff(readings), np.diff(times)
    falls = np.flatnonzero(rises < 0)
    if len(falls) < 2 or np.median(seconds) > DAY / 3:
        return None
    before, after = readings[falls], readings[falls + 1]
    following = np.append(rises, 0)[falls + 1]
    leaps_back = (following >= 0.9 * (before - after)) & (following > 10 * np.median(rises[rises > 0].tolist() or [0]))
    covered = [_covers(times[falls], times[falls + 1], moment) for moment in _TIMES_OF_DAY]
    moment = max(_TIMES_OF_DAY, key=lambda each: covered[int(each // (HOUR / 2))].sum())
    is_restart = _covers(times[falls] - _DAYLIGHT_SAVING, times[falls + 1] + _DAYLIGHT_SAVING, moment) & ~leaps_back
    is_from_zero = is_restart & (after <= before / 2)
    days = np.unique((times[falls + 1][is_restart] - moment + 2 * HOUR) // DAY)
    # An hourly power falls several times an evening, a counter once.
    if is_restart.mean() < 0.8 or is_from_zero.mean() < 0.6 or len(days) < max(2, 0.9 * is_restart.sum()):
        return None
    restarts = np.zeros(len(rises), bool)
    restarts[falls[is_restart]] = True
    usual = float(np.median(seconds[restarts]))
    is_daily = np.median(np.diff(days)) <= 2
    may_hide_one = _covers(times[:-1], times[1:], moment) if is_daily else restarts
    return Restarts(restarts, may_hide_one & (seconds > GAP_IN_STEPS * max(usual, HOUR)), usual)


def restart_span(times: Floats, readings: Floats) -> Span | None:
    """The hour, week or month with which a counter starts again, if it falls at most of their ends and only there."""
    rises = np.diff(readings)
    falls = np.flatnonzero(rises < 0)
    if not len(falls) or np.count_nonzero(rises > 0) < 0.9 * len(falls):
        return None
    if np.median(readings[falls + 1] - 0.7 * readings[falls]) > 0:
        return None
    for length, fewest in _FEWEST_FALLS.items():
        if len(falls) < fewest or (rows := length / np.median(np.diff(times))) < 2:
            continue
        span = fitted_span(length, times[falls], times[falls + 1])
        is_edge = span.divides(times[:-1], times[1:])
        # A load that is switched on and off rises once for each fall.
        climbs = np.count_nonzero(rises[~is_edge] > 0) >= (0.9 if rows < 3 else 1.5) * len(falls)
        if climbs and is_edge[falls].mean() >= 0.95 and np.mean(rises[is_edge & (readings[:-1] > 0)] < 0) > 0.7:
            return span
    return None


def carried_on(readings: Floats, found: Restarts) -> Floats:
    """The readings of a counter that had never restarted."""
    return np.asarray(readings + np.append(0, np.cumsum(np.where(found.restarts, readings[:-1], 0))))


def _covers(starts: Floats, ends: Floats, time_of_day: float) -> Mask:
    return np.asarray((ends - time_of_day) // DAY * DAY + time_of_day >= starts)
