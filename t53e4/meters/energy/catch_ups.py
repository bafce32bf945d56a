"""Amounts beside a gap that hold the gap's energy too, as when a logger subtracts the last reading that it got."""

from dataclasses import replace

import numpy as np

from engine.core.findings import Finding, Level
from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.energy.series import Series
from t53e4.meters.settings import Flow
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.period import Period
from t53e4.meters.time.steps import GAP_IN_STEPS

_ABOVE_THE_PEAK = 1.3
_ABOVE_NEARLY_ALL = 3  # times the 99th percentile, since one spike must not hide a month's catch-ups
_LEAST_SHARE = 0.3  # of what such a gap usually holds; less is a start-up after the outage
_FEWEST_ROWS = 5  # that show what is usual
_FEWEST_GAPS = 10  # that show a habit
_LONGEST_ROW = 8 * DAY  # months differ too much to be judged by each other


def with_catch_ups(series: Series, parts: list[Series], flow: Flow, period: Period, checks: list[Finding]) -> Series:
    """With each such amount stretched over its gap. `parts` also hold the rows outside the period."""
    if flow.catch_up is False or not len(series.starts):
        return series
    earlier, later = _neighbours_outside(series, parts)
    if earlier == series.starts[0] and later == series.ends[-1] and np.array_equal(series.starts[1:], series.ends[:-1]):
        return series  # spares a long, complete log the passes below
    before = series.starts - np.append(earlier, series.ends[:-1])
    after = np.append(series.starts[1:], later) - series.ends
    lengths = series.ends - series.starts
    shortest = DAY if flow.idle_gaps else lengths / 2
    follows, precedes = before >= shortest, after >= shortest
    if not (follows.any() or precedes.any()):
        return series
    if flow.catch_up:
        back, forth = np.flatnonzero(follows), np.empty(0, np.int64)
    else:
        usual, is_short = _Usual(series, ~(follows | precedes), period), lengths <= _LONGEST_ROW
        back = np.flatnonzero(follows & is_short)
        back = back[usual.hold_gaps(back, series.starts[back] - before[back], series.starts[back])]
        # A logger that stamps the start of each interval puts the gap's energy into the row before it.
        forth = np.setdiff1d(np.flatnonzero(precedes & is_short), np.append(back, back - 1))
        forth = forth[usual.hold_gaps(forth, series.ends[forth], series.ends[forth] + after[forth])]
    if not len(rows := np.union1d(back, forth)):
        return series
    starts, ends = series.starts.copy(), series.ends.copy()
    starts[back] -= before[back]
    ends[forth] += after[forth]
    checks.append(_finding(series[rows], flow, period))
    is_stretched = (starts < series.starts) | (ends > series.ends)
    return replace(series, starts=starts, ends=ends, bridged=is_stretched & period.is_crossed(starts, ends))


def _neighbours_outside(series: Series, parts: list[Series]) -> tuple[float, float]:
    """The end of the last value before the series, and the start of the first after it; else its own edges."""
    first, last = series.starts[0], series.ends[-1]
    ends = np.concatenate([part.ends[(part.ends <= first) & ~np.isnan(part.energy)] for part in parts])
    starts = np.concatenate([part.starts[(part.starts >= last) & ~np.isnan(part.energy)] for part in parts])
    return ends.max() if len(ends) else first, starts.min() if len(starts) else last


class _Usual:
    """What the rows that touch no gap hold, by month and hour of the day."""

    def __init__(self, series: Series, is_plain: Mask, period: Period) -> None:
        self._series, self._period = series, period
        self._sign = -1 if series.energy.sum() < 0 else 1
        first, last = min(series.starts[0], period.edges[0]), max(series.ends[-1], period.edges[-1])
        self._grid = np.arange(first // HOUR - 31 * 24, last // HOUR + 31 * 24) * HOUR
        months, hours = self._month(self._grid), (self._grid % DAY // HOUR).astype(int)
        plain, rates, self._limits = series[is_plain], np.zeros(len(self._grid)), np.full(12, np.inf)
        self._peak = np.max(self._sign * plain.energy / (plain.ends - plain.starts), initial=0)
        bounds = np.searchsorted(self._month(plain.starts), np.arange(13))
        of_the_year = self._profile(plain) if np.diff(bounds).min() < _FEWEST_ROWS else None
        for month in range(12):
            rows = plain[bounds[month] : bounds[month + 1]]
            is_thin = len(rows.starts) < _FEWEST_ROWS
            by_hour, self._limits[month] = of_the_year if of_the_year and is_thin else self._profile(rows)
            rates[months == month] = by_hour[hours[months == month]]
        self._so_far = np.append(0, np.cumsum(rates[:-1] * HOUR))

    def hold_gaps(self, rows: Integers, gap_starts: Floats, gap_ends: Floats) -> Mask:
        """Whether each of these rows holds its gap: it stands out and fits the gap, or most such rows fit theirs."""
        beside = self._series[rows]
        energy, lengths = self._sign * beside.energy, beside.ends - beside.starts
        own, lost = self._between(beside.starts, beside.ends), self._between(gap_starts, gap_ends)
        shares = np.divide(energy - own, lost, out=np.zeros(len(rows)), where=lost > 0)
        is_possible = (lost > 0) & (energy <= 2 * self._peak * (lengths + gap_ends - gap_starts))
        stands_out = energy > self._limits[self._month(beside.starts)] * lengths
        # One missing row only doubles the next, which shows in many gaps but not in one.
        votes = np.clip(shares[is_possible & (lost > own / 2)], -2, 3)
        is_habit = len(votes) >= _FEWEST_GAPS and np.sign(votes).sum() > 3 * np.sqrt(len(votes)) and votes.mean() > 0.6
        fits = shares >= _LEAST_SHARE
        return np.asarray(is_possible & (fits | (lost <= 3 * own) if is_habit else fits & stands_out))

    def _month(self, times: Floats) -> Integers:
        return np.clip(np.searchsorted(self._period.edges, times, "right") - 1, 0, 11)

    def _between(self, starts: Floats, ends: Floats) -> Floats:
        return np.asarray(np.interp(ends, self._grid, self._so_far) - np.interp(starts, self._grid, self._so_far))

    def _profile(self, rows: Series) -> tuple[Floats, float]:
        """The mean rate in each hour of the day, and the rate above which a row stands out."""
        energy, lengths = self._sign * rows.energy, rows.ends - rows.starts
        running = (energy / lengths)[energy > 0]
        if len(energy) < _FEWEST_ROWS or not len(running):
            return np.zeros(24), np.inf
        limit = min(_ABOVE_THE_PEAK * running.max(), _ABOVE_NEARLY_ALL * np.quantile(running, 0.99, method="higher"))
        if np.median(lengths) > GAP_IN_STEPS * HOUR:
            return np.full(24, energy.sum() / lengths.sum()), limit
        hours = ((rows.starts + lengths / 2) % DAY // HOUR).astype(int)
        return np.bincount(hours, energy, 24) / np.maximum(np.bincount(hours, lengths, 24), 1e-9), limit


def _finding(rows: Series, flow: Flow, period: Period) -> Finding:
    level: Level = "note" if flow.catch_up else "warning"
    message = (
        f"Amounts beside a gap were taken to hold its energy too ({len(rows.starts):,} in all, first "
        f"{rows.energy[0]:,.1f} kWh at {period.clock.show(rows.starts[0])}), so those gaps are not filled."
    )
    cure = "" if flow.catch_up else ' If each holds only its own row, add ":catch_up=false".'
    return Finding(level, flow.code, message + cure)
