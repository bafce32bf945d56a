"""Signs that a column does not hold the amount of each row, though it is read so."""

from itertools import pairwise

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats, runs
from t53e4.meters.energy.amounts import Amounts
from t53e4.meters.energy.restarts import find_restarts, restart_span
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.period import Period
from t53e4.meters.time.spans import MONTH, Span

_LENGTHS = (MONTH, 7 * DAY, DAY, *(h * HOUR for h in (12, 8, 6, 4, 3, 2, 1)), *(60.0 * m for m in (30, 20, 15, 10, 5)))
_ON_THE_EDGE = 0.95  # of all changes
_LUCK = 0.01  # the chance that changes at random rows would all fall on an edge
_FEWEST_CHANGES = 3
_MANY_LEVELS = 5  # more than a timer switches between
_OWN_AMOUNTS = 'If each row holds only its own amount, add ":per=row".'


def counter_findings(times: Floats, values: Floats, name: str, code: str) -> list[Finding]:
    """A warning if these amounts look like meter readings, or like the total of an hour or a month so far."""
    times, values = times[~np.isnan(values)], values[~np.isnan(values)]
    if span := restart_span(times, values):
        message = (
            f'"{name}" rises through each {span.words} and then starts again, like a total so far. '
            f'If it is one, add ":cumulative:per={span.option}".'
        )
    elif _is_like_a_counter(times, values):
        message = (
            f'"{name}" hardly ever falls, or only once a day, like a meter reading. If it is one, add ":cumulative"; '
            'for the total of the month or year so far, also ":per=month" or ":per=year".'
        )
    else:
        return []
    return [Finding("warning", code, f"{message} {_OWN_AMOUNTS}")]


def repeat_findings(amounts: Amounts, name: str, code: str, period: Period) -> list[Finding]:
    """A warning if the rows repeat an amount that changes only each hour, day or the like, in any month."""
    bounds = np.searchsorted(amounts.rows.starts, period.edges)
    for start, end in [(bounds[0], bounds[-1]), *pairwise(bounds)]:
        part = Amounts(amounts.rows[start:end], amounts.offsets[start:end])
        if span := _repeated_span(part):
            first, last, _, _ = part.stretches(span)
            message = (
                f'"{name}" changes only once in each {span.words}, and the rows between repeat it (seen from '
                f"{period.clock.show(part.rows.starts[0])}). All were counted, which is "
                f"{np.mean(last - first + 1):.3g} times too much if each is the amount of the whole {span.words}. "
                f'If so, add ":per={span.option}". {_OWN_AMOUNTS}'
            )
            return [Finding("warning", code, message)]
    return []


def _is_like_a_counter(times: Floats, values: Floats) -> bool:
    changes = np.diff(values)
    rises, falls = np.sum(changes > 0), np.sum(changes < 0)
    if rises < 10:
        # A few rising amounts are common. A few readings stand far above what is added to them.
        return bool(rises >= 2 and not falls and values[0] > 10 * changes.mean())
    return bool(falls <= rises / 1.5 and (falls <= 0.15 * rises or find_restarts(times, values)))


def _repeated_span(amounts: Amounts) -> Span | None:
    rows = amounts.rows
    before = np.flatnonzero(np.diff(rows.energy))
    if len(before) < _FEWEST_CHANGES or np.count_nonzero(rows.energy[before]) > 0.8 * np.count_nonzero(rows.energy):
        return None
    longest = 1.5 * np.median(np.diff(rows.starts[before + 1]))
    shortest = 1.4 * np.min(rows.ends - rows.starts)
    spans = [amounts.span(length, before) for length in _LENGTHS if shortest <= length <= longest]
    for keeps_time in (_changes_on_edges, _changes_near_edges):
        if found := next((s for s in spans if keeps_time(amounts, s) and _is_measured(amounts, s)), None):
            return found
    return None


def _changes_on_edges(amounts: Amounts, span: Span) -> bool:
    clock, values = amounts.clock(span.length), amounts.rows.energy
    is_edge, changes = span.divides(clock[:-1], clock[1:]), np.diff(values) != 0
    by_luck = is_edge[changes | (values[1:] != 0)].mean()
    return bool(is_edge[changes].mean() >= _ON_THE_EDGE and by_luck ** changes.sum() < _LUCK)


def _changes_near_edges(amounts: Amounts, span: Span) -> bool:
    """A meter that is polled by its own clock comes a row early or late, or drifts."""
    rows = amounts.rows
    first, _ = runs(np.diff(rows.energy) != 0)
    lengths = np.diff(rows.starts[first])[rows.energy[first[:-1]] != 0]
    if len(lengths) < 10 or span.length < 3 * rows.step:
        return False
    is_near = np.abs(lengths - span.length) <= max(1.1 * rows.step, 0.1 * span.length)
    is_centred = is_near.mean() > 0.8 and abs(lengths[is_near].mean() / span.length - 1) < 0.05
    return bool(is_centred and len(np.unique(rows.energy)) > _MANY_LEVELS)


def _is_measured(amounts: Amounts, span: Span) -> bool:
    """A timer also switches on the hour, but seldom, and between a few levels."""
    values = amounts.rows.energy[amounts.stretches(span)[0]]
    differs = (values[1:] != values[:-1])[(values[1:] != 0) & (values[:-1] != 0)]
    if len(np.unique(values[values != 0])) >= _MANY_LEVELS:
        return bool(not len(differs) or differs.mean() > 0.25)
    return bool(differs.sum() >= _FEWEST_CHANGES and differs.mean() > 0.4)
