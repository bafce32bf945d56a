"""Rows that name both their first and their last day, as bills do."""

from collections.abc import Iterator

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers
from t53e4.meters.files.columns import usable_name
from t53e4.meters.files.table import Table
from t53e4.meters.files.time_columns import FROM_TO, end_column
from t53e4.meters.time.clock import DAY, month_number, month_start
from t53e4.meters.time.steps import GAP_IN_STEPS, is_monthly


def stated_ends(table: Table, rows: Integers, starts: Floats, ends: Floats) -> Floats:
    """When each row ends. A last day belongs to its row, unless the next rows mostly begin on that same day."""
    is_date = np.all(ends % DAY == 0) and np.all(starts % DAY == 0)
    waits = starts[1:] - ends[:-1]
    ends = ends + DAY if is_date and np.sum(waits == 0) <= np.sum(waits == DAY) else ends
    if (is_bad := ~(ends > starts)).any():
        problem = "This row has no end that is later than its start. Correct it, or check --time."
        raise InputError(table.file, [Finding("error", f"line {table.lines[rows[np.argmax(is_bad)]]}", problem)])
    return ends


def bill_remarks(table: Table, starts: Floats, step: float) -> Iterator[str]:
    """A warning if rows of several days, other than calendar months, state ends that are not used."""
    are_months = is_monthly(step) and np.all(starts == month_start(month_number(starts)))
    are_months = are_months and np.all(np.diff(month_number(starts)) <= 1)
    if step > GAP_IN_STEPS * DAY and not are_months and (end := end_column(table.structure, table.time)):
        first, last = (usable_name(column, table.structure.columns) for column in (table.time.columns[0], end))
        yield f'"{last}" seems to end each row. To share bills by their days, give --time "{first}{FROM_TO}{last}".'
