"""Columns that do not keep the step of their log: those with a slower one, and those logged only on change."""

from dataclasses import replace

import numpy as np

from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.settings import Settings
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.steps import GAP_IN_STEPS, is_monthly, usual_step
from t53e4.meters.time.timeline import Log

IDLE = 0.02  # of the highest value
_FEWEST_PAUSES = 3


def at_own_step(log: Log, name: str, is_energy: bool, settings: Settings) -> Log:
    """Without the rows between the values of a column that is logged more slowly than the others."""
    has_value = ~np.isnan(log.table.values[name])
    if has_value.all() or settings.step or log.table.structure.dialect == "energyplus":
        return log
    filled = has_value[log.rows]
    times = np.unique(log.times[filled])
    if len(times) < 3 or filled.mean() > 0.7 or (step := usual_step(times)) <= GAP_IN_STEPS * log.step:
        return log
    # Amounts that are missing here and there are gaps. Only an even rhythm shows that each covers the rows between.
    if is_energy and (len(times) < 4 or np.mean(np.abs(np.diff(times) - step) <= 0.12 * step) < 0.8):
        return log
    picked = np.zeros(len(has_value), bool)
    picked[log.rows[filled]] = True
    own = log.only(picked, settings)
    into_step = (log.ends[filled] + log.offsets[filled]) % step
    if not log.at_end and not is_monthly(step) and step in (HOUR, DAY) and np.mean(into_step == 0) > 0.8:
        # An hour's value in the last quarter of that hour closes it.
        return replace(own, starts=own.starts + log.step - step, ends=own.ends + log.step - step)
    return own


def is_logged_on_change(log: Log, values: Floats) -> bool:
    """True where the pauses between rows are part of the logging, and no outages."""
    if log.pauses < _FEWEST_PAUSES or log.longest_step >= DAY:
        return False
    spacings, earlier = np.diff(log.times), values[:-1]
    pauses = (spacings > GAP_IN_STEPS * log.step) & ~np.isnan(earlier)
    if pauses.sum() < _FEWEST_PAUSES:
        return False
    repeats = np.mean((earlier == values[1:]) & (spacings > 0))
    off_grid = np.abs(spacings / log.step - np.rint(spacings / log.step)) > 0.2
    follows_idling = np.mean(np.abs(earlier[pauses]) <= IDLE * np.nanmax(np.abs(values))) >= 0.8
    returns_to_values = len(np.unique(values)) < len(values) / 2
    is_named_so = "changed" in log.table.time.columns[0].name.lower()
    return bool(
        off_grid.mean() > 0.3
        or (follows_idling and repeats < 0.05)
        or (pauses.mean() > 0.1 and returns_to_values and repeats < 0.002)
        or (is_named_so and off_grid[pauses].mean() > 0.3)
    )


def held_intervals(log: Log, values: Floats) -> tuple[Floats, Floats, Mask]:
    """Each row's start and end if its value holds until the next, and whether that value is next to nothing."""
    is_idle = np.abs(values) <= IDLE * np.nanmax(np.abs(values), initial=0)
    # Rows of other sensors show that the logger went on. An idle last value lasts to the end of that day.
    last = max(log.times[-1], np.nanmax(log.wall_of_table) - log.offsets[-1])
    end = (last + log.offsets[-1]) // DAY * DAY + DAY - log.offsets[-1] if is_idle[-1] else last + log.step
    distinct, place = np.unique(log.times, return_inverse=True)
    return log.times, np.append(distinct[1:], end)[place], is_idle
