"""Rows that hold the total of the others."""

import numpy as np

from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.files.table import Table
from t53e4.meters.time.clock import DAY, month_number
from t53e4.meters.time.steps import GAP_IN_STEPS

_ROUNDING = 0.005
_COARSE_ROUNDING = 0.1
_ROWS_AT_EACH_END = 3
_PARTS_THAT_PROVE_A_TOTAL = 10


def total_rows(table: Table, wall: Floats) -> Mask:
    """Rows headed "Total" or the like, subtotals, and a row at either end that equals the sum of all others."""
    is_total = table.stamps.names_total.copy()
    dated = np.flatnonzero(~np.isnan(wall))
    if len(dated) < 3:
        return is_total
    for place in {*range(len(dated))[:_ROWS_AT_EACH_END], *range(len(dated))[-_ROWS_AT_EACH_END:]}:
        others = np.delete(wall[dated[max(place - 2, 0) : place + 3]], min(place, 2))
        near = wall[dated[max(place - 2, 0) : place + 3]]
        is_in_sequence = len(others) < 2 or bool(np.all(np.diff(near) > 0) or np.all(np.diff(near) < 0))
        fewest = _PARTS_THAT_PROVE_A_TOTAL if is_in_sequence else 3
        is_total[dated[place]] |= _is_sum(table, int(dated[place]), ~np.isnan(wall), fewest)
    for row in (*range(dated[0])[-_ROWS_AT_EACH_END:], *range(dated[-1] + 1, len(wall))[:_ROWS_AT_EACH_END]):
        is_total[row] |= _is_sum(table, row, ~np.isnan(wall), 2)
    dated = dated[~is_total[dated]]
    is_total[dated] = _subtotals(table, wall, dated)
    return is_total


def _subtotals(table: Table, wall: Floats, rows: Integers) -> Mask:
    """Of these rows, those that lie off the step and hold the sum of their day or month, if most have such a row."""
    found, times = np.zeros(len(rows), bool), wall[rows]
    if len(rows) < 8 or len(odd := _off_the_step(times)) < 2:
        return found
    for numbers in (month_number(times), (times // DAY).astype(np.int64)):
        group = numbers - numbers.min()
        for column in table.values.values():
            values = np.where(found | np.isnan(picked := column[rows]), 0, picked)
            own = np.abs(values[odd])
            misses = np.abs(np.bincount(group, values)[group[odd]] - 2 * values[odd])
            if np.count_nonzero(is_exact := (own > 0) & (misses <= _ROUNDING * own)) < 2:
                continue
            has_parts = np.bincount(group, values != 0) > 3
            may_be = (own > 0) & has_parts[group[odd]]
            proven = odd[may_be & is_exact]
            if len(proven) >= 2 and 2 * len(proven) > np.count_nonzero(has_parts):
                found[odd[may_be & (misses <= _COARSE_ROUNDING * own)]] = True
                found[_stamped_alike(times, group, proven)] = True
    return found


def _off_the_step(times: Floats) -> Integers:
    """The rows that are closer to a neighbour than the step, or far from both."""
    order = np.argsort(times, kind="stable")
    spacings = np.diff(times[order], prepend=-np.inf, append=np.inf)
    step = np.median(spacings[1:-1])
    nearest = np.minimum(spacings[:-1], spacings[1:])
    return np.asarray(order[(nearest < 0.9 * step) | (nearest > GAP_IN_STEPS * step)])


def _stamped_alike(times: Floats, group: Integers, proven: Integers) -> Integers:
    """Where only subtotals have one time of day, all rows that have it. A day that lacks rows does not add up."""
    seconds = np.unique(times[proven] % DAY)
    alike = np.flatnonzero(times % DAY == seconds[0])
    return alike if len(seconds) == 1 and np.bincount(group[alike]).max() == 1 else proven


def _is_sum(table: Table, row: int, is_dated: Mask, fewest_parts: int) -> bool:
    """Sums of temperatures are seldom printed, so one column that adds up is enough."""
    for values in table.values.values():
        # A total outweighs its neighbours. This spares a pass over each column of a long log.
        around = np.abs(values[max(row - 5, 0) : row + 6])
        if not abs(values[row]) > 0 or np.nansum(around) > 3.1 * abs(values[row]):
            continue
        parts = np.nan_to_num(np.where(is_dated, values, 0))
        parts[row] = 0
        if np.count_nonzero(parts) >= fewest_parts and abs(parts.sum() - values[row]) <= _ROUNDING * abs(values[row]):
            return True
    return False
