"""Columns that change between Wh and kWh, or the like, with nothing in the headings to say so."""

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.series import Series
from t53e4.meters.time.period import Period

_FEWEST_VALUES = 5  # on each side
_ABOUT_A_THOUSAND = (2.3, 3.7)  # powers of ten: 200 to 5,000 times, as the season changes too


def rate_jump_findings(series: Series, code: str, period: Period) -> list[Finding]:
    """A warning if low, middling and high values all change by about 1,000 at one time. A start-up keeps the low."""
    running = series[series.energy != 0]
    if len(running.starts) < 2 * _FEWEST_VALUES:
        return []
    sizes = np.log10(np.abs(running.energy) / (running.ends - running.starts))
    row = int(np.argmax(np.abs(np.cumsum(sizes - sizes.mean())))) + 1
    if min(row, len(sizes) - row) < _FEWEST_VALUES or abs(sizes[row:].mean() - sizes[:row].mean()) < 2:
        return []
    shifts = np.abs(np.quantile(sizes[row:], (0.1, 0.5, 0.9)) - np.quantile(sizes[:row], (0.1, 0.5, 0.9)))
    is_jump = np.all((shifts > _ABOUT_A_THOUSAND[0]) & (shifts < _ABOUT_A_THOUSAND[1]))
    return [_finding(running.starts[row], code, period)] if is_jump else []


def reading_jump_findings(times: Floats, readings: Floats, code: str, period: Period) -> list[Finding]:
    """A warning if a meter reading is 1,000 times the one before, or a thousandth of it, and stays so."""
    earlier, later = readings[:-1], readings[1:]
    is_jump = (later > 0) & (np.isclose(later, 1000 * earlier, 0.02, 0) | np.isclose(1000 * later, earlier, 0.02, 0))
    rows = np.flatnonzero(is_jump & (times[1:] > period.edges[0]) & (times[:-1] < period.edges[-1]))
    if len(rows) != 1:
        return []
    # After a reset that happens to look so, the meter rises as fast as before.
    sides = np.split(later - earlier, [rows[0], rows[0] + 1])[::2]
    sizes = [np.log10(np.median(side[side > 0])) for side in sides if np.any(side > 0)]
    return [] if len(sizes) == 2 and abs(sizes[0] - sizes[1]) < 2 else [_finding(times[rows[0] + 1], code, period)]


def _finding(time: float, code: str, period: Period) -> Finding:
    message = (
        f"The values change by a factor of about 1,000 at {period.clock.show(time)}, as if their unit did. All were "
        'read in one unit. If it changed, split the log there, and put each part\'s unit in its heading, as "[Wh]".'
    )
    return Finding("warning", code, message)
