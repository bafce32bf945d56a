"""Values that no working sensor gives: no-sensor codes, and readings that never move."""

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats, Mask, run_lengths, runs
from t53e4.meters.time.clock import DAY, show_duration
from t53e4.meters.time.period import Period

_CERTAIN_CODES = (-99999.0, -32768.0, -9999.9, -9999.0, -999.9, -999.0, -888.8)
_POSSIBLE_CODES = (-99.9, -99.0, -88.8, 888.8, 999.9, 3276.7, 6553.5, 9999.0, 9999.9, 32767.0, 65535.0, 99999.0)
_OVERFLOW = 1e30  # such as 9.9e37 and 3.4e38
_REPEATS_OF_A_CODE = 5
_FEWEST_STUCK_ROWS = 6
_IDLE_DAYS = 7
_ROWS_OF_A_DAY = 24


def no_sensor_codes(values: Floats, own_codes: tuple[float, ...], is_counter: bool = False) -> Mask:
    """888.8 can also be a true value. It is a code where it repeats, or does not fit the other values."""
    codes = np.isin(values, _CERTAIN_CODES + own_codes) | (np.abs(values) > _OVERFLOW)
    possible = np.isin(values, _POSSIBLE_CODES) & ~codes
    if not possible.any():
        return np.asarray(codes)
    trusted = np.flatnonzero(~codes & ~possible & ~np.isnan(values))
    if not len(trusted):
        return np.asarray(codes | possible)
    if is_counter:
        after = np.searchsorted(trusted, np.arange(len(values)))
        earlier, later = values[trusted[np.maximum(after - 1, 0)]], values[trusted[np.minimum(after, len(trusted) - 1)]]
        is_misfit = (values < 0.99 * earlier) | (values > 1.01 * np.maximum(earlier, later))
    else:
        low, high = min(values[trusted].min(), 0), max(values[trusted].max(), 0)
        repeats = run_lengths(values[1:] != values[:-1]) >= _REPEATS_OF_A_CODE
        is_misfit = (values < 1.5 * low) | (values > 1.5 * high) | repeats
    return np.asarray(codes | (possible & is_misfit))


def stuck_findings(times: Floats, values: Floats, is_counter: bool, code: str, period: Period) -> list[Finding]:
    """A counter, or a rate of zero, may stand still because the plant does. Any other constant is suspect sooner."""
    inside = (times >= period.edges[0]) & (times <= period.edges[-1]) & ~np.isnan(values)
    times, values = times[inside], values[inside]
    if len(times) < (2 if is_counter else _FEWEST_STUCK_ROWS):
        return []
    ends_run, steps = values[1:] != values[:-1], np.diff(times)
    is_constant = not ends_run.any()
    if not is_counter and not is_constant:
        # A rate shows nothing during a gap, whereas a counter that is the same after one stood still.
        ends_run |= steps > max(_IDLE_DAYS * DAY, 2 * np.median(steps))
    first, last = runs(ends_run)
    if not is_constant:
        enough_rows = last - first + 1 >= _FEWEST_STUCK_ROWS
        first, last = first[enough_rows], last[enough_rows]
    lengths = times[last] - times[first]
    may_be_idle = is_counter | (values[first] == 0)
    is_long = lengths >= np.where(may_be_idle, _IDLE_DAYS, 1) * DAY
    is_long &= may_be_idle | (last - first >= _ROWS_OF_A_DAY)  # daily sums in whole kWh often repeat
    findings = []
    for is_idle in (False, True):
        suspect = (is_long | is_constant) & (may_be_idle == is_idle)
        if suspect.any():
            run = np.argmax(np.where(suspect, lengths, -1))
            message = (
                f"The meter may be stuck: it shows {values[first[run]]:.10g} for {show_duration(lengths[run])} "
                f"from {period.clock.show(times[first[run]])}"
                + (f" (the longest of {suspect.sum()} such spells)" if suspect.sum() > 1 else "")
                + f". This is counted as logged. Check that the {'plant was off' if is_idle else 'value is true'}."
            )
            findings.append(Finding("warning", code, message))
    return findings
