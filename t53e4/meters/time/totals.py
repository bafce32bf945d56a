"""Rows that hold the total of the others."""

import numpy as np

from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.files.table import Table

_ROUNDING = 0.005
_ROWS_AT_EACH_END = 3
_PARTS_THAT_PROVE_A_TOTAL = 10


def total_rows(table: Table, wall: Floats) -> Mask:
    """Rows headed "Total" or the like, and a row at either end of the file that equals the sum of all others."""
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
    return is_total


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
