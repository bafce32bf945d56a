"""Energy between the readings of a cumulative meter, through resets, roll-overs and false readings."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, runs
from t53e4.meters.energy.readings import readings as readings_of
from t53e4.meters.energy.restarts import Restarts, carried_on, find_restarts, restart_span
from t53e4.meters.energy.sensors import stuck_findings
from t53e4.meters.energy.series import Series, distinct_rows
from t53e4.meters.energy.stated_units import corrections
from t53e4.meters.energy.unit_jumps import reading_jump_findings
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.period import Period
from t53e4.meters.time.steps import GAP_IN_STEPS, usual_step
from t53e4.meters.time.timeline import Log

# Rises are judged against the meter's own peak rate, in multiples of it.
_UNUSUAL, _BELIEVABLE, _IMPOSSIBLE = 1.5, 10, 100
_STEPS_IN_A_REGISTER = 50
_LOST_SHARE = 0.005
_EVENTS = {
    "false": "The meter shows a false reading and then returns {}. That reading was left out.",
    "rollover": "The meter rolled over {}. The count was carried on.",
    "reset": "The meter was reset {}. Counting went on from zero; what it counted just before the reset is lost.",
    "back": "The meter ran backwards {}. That was subtracted.",
    "unknown": "The reading jumps {}, as when a meter is replaced. The energy of that interval counts as a gap.",
    "surge": "The reading rises far faster than elsewhere {}. This was counted. Check that it is true.",
}


@dataclass
class _Events:
    period: Period
    seen: dict[str, list[tuple[float, float, float]]] = field(default_factory=lambda: defaultdict(list))

    def add(self, kind: str, times: Floats, readings: Floats, index: int) -> None:
        """Records what happened after the reading at `index`, if that is within the period."""
        if times[index + 1] > self.period.edges[0] and times[index] < self.period.edges[-1]:
            self.seen[kind].append((times[index + 1], readings[index], readings[index + 1]))

    def findings(self, code: str) -> list[Finding]:
        """One warning for each kind of event."""
        findings = []
        for kind, ((time, before, after), *others) in self.seen.items():
            where = f"at {self.period.clock.show(time)} (from {before:.10g} to {after:.10g})"
            where += f" and {len(others):,} more times" if others else ""
            findings.append(Finding("warning", code, _EVENTS[kind].format(where)))
        return findings


def counter_energy(
    flow: Flow, name: str, logs: list[Log], period: Period, settings: Settings, checks: list[Finding]
) -> Series:
    """The kWh from each reading in the column `name` to the next, through all the logs."""
    times = np.concatenate([log.times for log in logs])
    by_log = zip(logs, corrections(flow, name, logs, checks), strict=True)
    values = np.concatenate([readings_of(log, name, settings, checks, is_counter=True) * each for log, each in by_log])
    times, values = times[~np.isnan(values)], values[~np.isnan(values)]
    rows = distinct_rows(times, values, flow.code, period, checks)
    times, values = times[rows], values[rows]
    checks += stuck_findings(times, values, True, flow.code, period)
    step = max(usual_step(times) if len(times) > 1 else 0, *(log.step for log in logs))
    gap, unknown = GAP_IN_STEPS * min(step, 31 * DAY), np.zeros(max(len(times) - 1, 0), bool)
    if found := find_restarts(times, values):
        checks.append(_restart_finding(flow, name, times, values, found))
        values, gap, unknown = carried_on(values, found), max(gap, GAP_IN_STEPS * found.usual_length), found.unknown
    elif span := restart_span(times, values):
        message = f'"{name}" starts again with each {span.words}. For a total so far, add ":per={span.option}".'
        checks.append(Finding("warning", flow.code, message))
    checks += reading_jump_findings(times, values, flow.code, period)
    _refuse_non_counter(values, flow.code, name)
    series = _counted_energy(times, values, gap, flow, period, checks)
    series = series[~np.isin(series.starts, times[:-1][unknown])]
    series = series[(series.ends > period.edges[0]) & (series.starts < period.edges[-1])]
    crosses = period.is_crossed(series.starts, series.ends)
    for log in (log for log in logs if log.by_month is not None):  # from one monthly reading to the next is no gap
        monthly = log.times[log.by_month]
        is_monthly = np.isin(series.starts, monthly) | np.isin(series.ends, monthly)
        crosses &= ~is_monthly | (series.ends - series.starts > GAP_IN_STEPS * log.longest_step)
    # A meter that stands still through a gap leaves nothing to share among the months.
    return replace(series, step=step, bridged=crosses & (series.ends - series.starts > gap) & (series.energy != 0))


def _restart_finding(flow: Flow, name: str, times: Floats, readings: Floats, found: Restarts) -> Finding:
    """What the counter adds between its last reading and its restart is in no row."""
    message = (
        f'"{name}" starts again from zero at the same time of day ({found.restarts.sum():,} times). It was added up.'
    )
    rises, seconds = np.diff(readings), np.diff(times)
    last = np.flatnonzero(found.restarts[1:] & (readings[2:] == 0) & (seconds[1:] <= GAP_IN_STEPS * seconds[:-1]))
    lost, counted = np.maximum(rises[last], 0).sum(), np.maximum(rises, 0).sum()
    if lost <= _LOST_SHARE * counted:
        return Finding("note", flow.code, message)
    message += (
        f" What it counts between its last reading and the restart is not logged: about {lost * flow.factor:,.1f} kWh "
        f"({lost / counted * 100:.0f} %), to judge by the step before. If you can, use a counter that never restarts."
    )
    return Finding("warning", flow.code, message)


def _counted_energy(
    times: Floats, readings: Floats, gap: float, flow: Flow, period: Period, checks: list[Finding]
) -> Series:
    """The energy from each reading to the next, where it can be known. Readings more than `gap` apart span a gap."""
    events = _Events(period)
    peak = _peak_rate(times, readings)
    times, readings = _without_false_readings(times, readings, peak, events)
    rises, seconds = np.diff(readings), np.diff(times)
    usual = peak * seconds
    highest = readings.max(initial=0)
    for index in np.flatnonzero(rises < 0).tolist():
        before, after = readings[index : index + 2]
        limit = flow.rollover or _evident_limit(before, after, highest, usual[index])
        believable = _BELIEVABLE * usual[index]
        if limit and before <= limit and after < before / 2 and limit - before + after <= believable:
            kind, rises[index] = "rollover", limit - before + after
        elif 0 <= after < before / 2 and after <= believable and seconds[index] <= gap:
            kind, rises[index] = "reset", after
        elif after >= before / 2 and before - after <= min(max(usual[index], peak * HOUR), 0.01 * before):
            kind = "back"
        else:
            kind, rises[index] = "unknown", np.nan
        events.add(kind, times, readings, index)
    surges = rises > _BELIEVABLE * usual
    moves = np.append(-1, np.flatnonzero(rises != 0))
    for index in np.flatnonzero(surges).tolist():
        # A meter that was stuck may catch up, and a true burst lasts longer than one interval.
        standstill = times[index + 1] - times[moves[np.searchsorted(moves, index) - 1] + 1]
        is_alone = surges[max(index - 1, 0) : index + 2].sum() == 1
        if is_alone and rises[index] > max(_IMPOSSIBLE * usual[index], _UNUSUAL * peak * standstill):
            rises[index] = np.nan
        events.add("unknown" if np.isnan(rises[index]) else "surge", times, readings, index)
    checks += events.findings(flow.code)
    return Series(times[:-1], times[1:], rises * flow.factor)[~np.isnan(rises)]


def _refuse_non_counter(readings: Floats, code: str, name: str) -> None:
    falls, rises = np.sum(np.diff(readings) < 0), np.sum(np.diff(readings) > 0)
    if falls > 5 and falls > 0.5 * rises:
        problem = (
            f'"{name}" falls {falls:,} times and rises {rises:,} times, so it is not a cumulative meter. '
            "Remove cumulative if it holds the energy of each interval. For the total of an hour so far, add per=hour."
        )
        raise InputError("", [Finding("error", code, problem)])


def _peak_rate(times: Floats, readings: Floats) -> float:
    """A rate that the meter seldom exceeds. Rises next to a fall may be false, so they have no say."""
    rates = np.diff(readings) / np.diff(times)
    moves = rates[rates != 0]
    falls = np.pad(moves < 0, 1)
    trusted = moves[(moves > 0) & ~falls[:-2] & ~falls[2:]]
    trusted = trusted if len(trusted) else moves[moves > 0]
    return float(np.quantile(trusted, 0.99, method="lower")) if len(trusted) else np.inf


def _without_false_readings(times: Floats, readings: Floats, peak: float, events: _Events) -> tuple[Floats, Floats]:
    """Drops a dip or spike after which the meter carries on from where it was."""
    if len(readings) < 3 or not np.any(readings[1:] < readings[:-1]):
        return times, readings
    first, last = runs(readings[1:] != readings[:-1])
    before, level, after = readings[first[:-2]], readings[first[1:-1]], readings[first[2:]]
    first, last = first[1:-1], last[1:-1]
    limit = 0.0 if np.isinf(peak) else _UNUSUAL * peak
    is_dip = (level < before) & ((after - level > limit * (times[last + 1] - times[last])) | (after == before))
    is_spike = (level > after) & ((level - before > limit * (times[first] - times[first - 1])) | (after == before))
    # A counter that restarts from zero each day also comes back to where it was.
    is_spike &= (before > 0) & (after > 0)
    is_dip &= ~(np.append(False, is_spike[:-1]) & (level > 0))
    keep = np.ones(len(readings), bool)
    for run in np.flatnonzero((is_dip | is_spike) & (after >= before)):
        keep[first[run] : last[run] + 1] = False
        events.add("false", times, readings, first[run] - 1)
    return times[keep], readings[keep]


def _evident_limit(before: float, after: float, highest: float, usual_rise: float) -> float | None:
    """The size of the register, if the meter was about to fill it."""
    if highest <= 0:
        return None
    limits = (10.0 ** np.ceil(np.log10(highest)), 2.0**16, 2.0**24, 2.0**32)
    fitting = (limit for limit in limits if limit >= max(highest, _STEPS_IN_A_REGISTER * usual_rise))
    return next((limit for limit in fitting if limit - before + after <= 2 * usual_rise), None)
