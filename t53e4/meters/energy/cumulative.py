"""Energy between the readings of a cumulative meter, through resets, roll-overs and false readings."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, runs
from t53e4.meters.energy.series import Series
from t53e4.meters.settings import Flow
from t53e4.meters.time.period import Period

# Rises are judged against the meter's own peak rate, in multiples of it.
_UNUSUAL, _BELIEVABLE, _IMPOSSIBLE = 1.5, 10, 100
_STEPS_IN_A_REGISTER = 50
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
        if times[index + 1] > self.period.edges[0] and times[index] < self.period.edges[-1]:
            self.seen[kind].append((times[index + 1], readings[index], readings[index + 1]))

    def findings(self, code: str) -> list[Finding]:
        findings = []
        for kind, ((time, before, after), *others) in self.seen.items():
            where = f"at {self.period.clock.show(time)} (from {before:.10g} to {after:.10g})"
            where += f" and {len(others):,} more times" if others else ""
            findings.append(Finding("warning", code, _EVENTS[kind].format(where)))
        return findings


def counted_energy(
    times: Floats, readings: Floats, gap: float, flow: Flow, period: Period, checks: list[Finding]
) -> Series:
    """The energy from each reading to the next, where it can be known. Readings more than `gap` apart span a gap."""
    _refuse_non_counter(readings, flow)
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
        elif after >= before / 2 and before - after <= min(usual[index], 0.01 * before):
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


def _refuse_non_counter(readings: Floats, flow: Flow) -> None:
    falls, rises = np.sum(np.diff(readings) < 0), np.sum(np.diff(readings) > 0)
    if falls > 5 and falls > 0.5 * rises:
        problem = (
            f'"{flow.column}" falls {falls:,} times and rises {rises:,} times, so it is not a cumulative meter. '
            "Remove cumulative if it holds the energy of each interval."
        )
        raise InputError("", [Finding("error", flow.code, problem)])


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
