"""Amounts that belong to a longer span than their row: repeated in each row of it, or counted up through it."""

from dataclasses import dataclass

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats, Integers, runs
from t53e4.meters.energy.series import NO_SERIES, Series
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.period import Period
from t53e4.meters.time.spans import Span, fitted_span


@dataclass(frozen=True)
class Amounts:
    """The rows of all logs that have a value, in order, with that value in kWh."""

    rows: Series
    offsets: Floats

    def clock(self, length: float) -> Floats:
        """When each row starts. Days follow the wall clock, but the repeated hour of autumn is two hours."""
        return self.rows.starts + (self.offsets if length > HOUR else self.offsets % HOUR)

    def span(self, length: float, before: Integers) -> Span:
        """The span of this length that best ends with each of the rows `before`."""
        clock = self.clock(length)
        return fitted_span(length, clock[before], clock[before + 1])

    def stretches(self, span: Span) -> tuple[Integers, Integers, Floats, Floats]:
        """For each stretch of the span that has rows: its first and last row, its start and its end."""
        clock = self.clock(span.length)
        numbers, shifts = span.number(clock), clock - self.rows.starts
        first, last = runs(np.diff(numbers) != 0)
        return first, last, span.start(numbers[first]) - shifts[first], span.start(numbers[last] + 1) - shifts[last]


def joined(parts: list[tuple[Series, Floats]]) -> Amounts:
    """The rows of several logs as one, each given with its offsets. Rows of the same time are all still there."""
    if len(parts) == 1 and not np.isnan(parts[0][0].energy).any():  # one log is in order, and copies cost memory
        return Amounts(*parts[0])
    starts, ends, energy = (np.concatenate([getattr(p, key) for p, _ in parts]) for key in ("starts", "ends", "energy"))
    known = np.flatnonzero(~np.isnan(energy))
    order = known[np.argsort(starts[known], kind="stable")]
    rows = Series(starts, ends, energy, max(part.step for part, _ in parts))
    return Amounts(rows[order], np.concatenate([offsets for _, offsets in parts])[order])


def counted_once(amounts: Amounts, length: float, code: str, period: Period, checks: list[Finding]) -> list[Series]:
    """Each stretch with the amount that its rows repeat. Where the rows plainly do not repeat one, they stay."""
    rows = amounts.rows
    if not len(rows.starts):
        return [NO_SERIES]
    span = amounts.span(length, np.flatnonzero(np.diff(rows.energy)))
    first, last, starts, ends = amounts.stretches(span)
    counts = last - first + 1
    # The middle row is right even where the new value comes a row early or late.
    once = Series(starts, ends, rows.energy[first + counts // 2], max(rows.step, length))
    # Judged by whole days, since one hour of steady load looks like a repeated amount.
    day = np.unique(amounts.clock(length)[first] // DAY, return_inverse=True)[1]
    begins, closes = runs(np.diff(rows.energy) != 0)
    is_brief = np.repeat(np.append(np.diff(rows.starts[begins]), np.inf) <= length / 2, closes - begins + 1)
    votes = np.where(rows.energy == 0, 0, np.where(is_brief, 1, -1))
    is_own = (np.bincount(np.repeat(day, counts), votes) > 0)[day]
    is_own |= np.maximum.reduceat(rows.ends - rows.starts, first) > 1.5 * length
    if is_own.any():
        message = (
            f"The rows do not repeat one amount for each {span.words} on {len(np.unique(day[is_own])):,} days, first "
            f"at {period.clock.show(starts[np.argmax(is_own)])}. There, each row was counted in full. If each holds "
            f'the sum of the last {span.words}, put ":scale={rows.step / length:.6g}" in place of per.'
        )
        checks.append(Finding("warning", code, message))
    return [once[~is_own], rows[np.repeat(is_own, counts)]]


def counted_up(amounts: Amounts, length: float, code: str, period: Period, checks: list[Finding]) -> list[Series]:
    """What each row adds to a total that starts from zero in each stretch, and includes that row."""
    rows = amounts.rows
    if not len(rows.starts):
        return [NO_SERIES]
    span = amounts.span(length, np.flatnonzero(np.diff(rows.energy) < 0))
    first, last, stretch_starts, _ = amounts.stretches(span)
    starts, energy = np.append(-np.inf, rows.ends[:-1]), np.diff(rows.energy, prepend=0)
    starts[first], energy[first] = np.maximum(stretch_starts, starts[first]), rows.energy[first]
    if (falls := energy < 0).any():
        message = (
            f"The total falls within its {span.words} ({falls.sum():,} times, first at "
            f"{period.clock.show(rows.starts[np.argmax(falls)])}). That was subtracted. Check per."
        )
        checks.append(Finding("warning", code, message))
    seconds = first[last > first] + 1
    if np.any(energy[last] > 0) and np.any(energy[seconds] > 0) and not energy[seconds - 1].any():
        message = (
            f"The first row of each {span.words} is always 0, so what is counted after the last row may be in no row: "
            f"about {energy[last].sum():,.1f} kWh. If you can, use a counter that never restarts."
        )
        checks.append(Finding("warning", code, message))
    return [Series(starts, rows.ends, energy, rows.step)]
