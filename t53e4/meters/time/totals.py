"""Rows that hold the total of the others."""

import numpy as np

from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.files.table import Table
from t53e4.meters.time.clock import DAY, month_number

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
    order = np.argsort(times, kind="stable")
    spacings = np.diff(times[order])
    if len(rows) < 8 or not (is_close := spacings < 0.9 * np.median(spacings)).any():
        return found
    is_crowded = found.copy()
    is_crowded[order] = np.append(is_close, True) | np.append(False, is_close)
    for numbers in (month_number(times), (times // DAY).astype(np.int64)):
        group = np.unique(numbers, return_inverse=True)[1]
        for column in table.values.values():
            values = np.where(found, 0, np.nan_to_num(column[rows]))
            sums, parts = np.bincount(group, values), np.bincount(group, values != 0)
            misses = np.abs(sums[group] - 2 * values)
            may_be = is_crowded & (values != 0) & (parts[group] > 3)
            proven = np.count_nonzero(may_be & (misses <= _ROUNDING * np.abs(values)))
            if proven >= 2 and 2 * proven > np.count_nonzero(parts > 3):
                found |= may_be & (misses <= _COARSE_ROUNDING * np.abs(values))
    return found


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
