"""Energy over stretches of time, and merging the stretches that several rows or files report."""

from dataclasses import dataclass

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.time.period import Period

_CONFLICT_SHARE = 0.2
_CONFLICT_COUNT = 70  # more than the repeated hour of a one-minute log


@dataclass(frozen=True)
class Series:
    """Stretches of time, each with its energy. What lies between them is not known."""

    starts: Floats
    ends: Floats
    energy: Floats  # kWh
    step: float = 0.0  # of the coarsest log that it comes from
    bridged: Mask | None = None  # a meter's gap across a month end: known in total, but not by month

    def __getitem__(self, selection: Mask | Integers | slice) -> "Series":
        bridged = None if self.bridged is None else self.bridged[selection]
        return Series(self.starts[selection], self.ends[selection], self.energy[selection], self.step, bridged)


NO_SERIES = Series(np.empty(0), np.empty(0), np.empty(0))


def distinct_rows(times: Floats, values: Floats, code: str, period: Period, checks: list[Finding]) -> Integers | slice:
    """One row for each time, in order. Where rows disagree, none is believed."""
    if np.all(times[1:] > times[:-1]):
        return slice(None)
    order = np.argsort(times, kind="stable")
    is_first = np.append(True, np.diff(times[order]) > 0)
    firsts = np.flatnonzero(is_first)
    conflict = ~np.isclose(
        np.minimum.reduceat(values[order], firsts), np.maximum.reduceat(values[order], firsts), 1e-9, 0
    )
    conflict_times = times[order[firsts[conflict]]]
    if conflict.mean() > _CONFLICT_SHARE and (len(conflict_times) > _CONFLICT_COUNT or conflict.all()):
        problem = (
            f"Many times have several different values, first {period.clock.show(conflict_times[0])}. Check that "
            "--time names the full time stamp, and that the logs are of one meter. If a column names the meter, "
            "pick its rows with where. If one numbers the periods of each day, give --time DATE+PERIOD and --step."
        )
        raise InputError("", [Finding("error", code, problem)])
    conflict_times = conflict_times[(conflict_times >= period.edges[0]) & (conflict_times <= period.edges[-1])]
    if len(conflict_times):
        message = (
            f"Rows with the same time disagree ({len(conflict_times):,} in all, first at "
            f"{period.clock.show(conflict_times[0])}). They were left out. Remove the wrong ones."
        )
        checks.append(Finding("warning", code, message))
    elif not conflict.any() and not is_first.all():
        checks.append(Finding("note", code, f"Duplicate rows were counted once ({(~is_first).sum():,} in all)."))
    return order[firsts[~conflict]]


def merge(parts: list[Series], code: str, period: Period, checks: list[Finding]) -> Series:
    """The known stretches within the period, in order, with no time counted twice."""
    parts = [p[~np.isnan(p.energy) & (p.ends > period.edges[0]) & (p.starts < period.edges[-1])] for p in parts]
    starts, ends, energy = (np.concatenate([getattr(p, name) for p in parts]) for name in ("starts", "ends", "energy"))
    series = Series(starts, ends, energy, max((part.step for part in parts if len(part.starts)), default=0.0))
    series = series[distinct_rows(series.starts, series.energy, code, period, checks)]
    reached = np.append(-np.inf, np.maximum.accumulate(series.ends))[:-1]
    overlaps = series.starts < reached - 1e-3
    if not overlaps.any():
        return series
    first = period.clock.show(series.starts[np.argmax(overlaps)])
    message = f"Rows overlap in time, first at {first}. Each moment was counted once, from the row that began earlier."
    checks.append(Finding("warning", code, message))
    starts = np.maximum(series.starts, reached)
    shares = (series.ends - starts) / (series.ends - series.starts)
    return Series(starts, series.ends, series.energy * shares, series.step)[shares > 0]
