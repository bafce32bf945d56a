"""What is peculiar to the output of TRNSYS, EnergyPlus and other simulations."""

import re

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers
from t53e4.meters.files.table import Table
from t53e4.meters.time.clock import DAY, HOUR, month_number

_FREQUENCY = re.compile(r"\((Hourly|Daily|Monthly|RunPeriod|Annual)\)\s*$")


def stamps_close_intervals(table: Table) -> bool:
    """True where the stamps show that they mark the end of each interval."""
    stamps = table.stamps
    seconds = stamps.seconds[np.array([day is not None for day in stamps.dates])[stamps.date_index]]
    if table.time.names_ends or table.structure.dialect == "trnsys":
        return True
    if table.stamps.is_elapsed:
        return table.time.time_format != "hours" or not np.any(seconds == 0)  # hours run from 0 or from 1
    if table.structure.dialect == "energyplus":
        return not np.any(seconds == 0)  # its own clock runs from just after midnight to 24:00
    return bool(np.any(seconds == DAY) and not np.any(seconds == 0) and np.nanmax(seconds) == DAY)


def holds_instants(table: Table) -> bool:
    """A solver that counts seconds or minutes prints the state at each moment, not the mean of a step."""
    return table.time.time_format in ("seconds", "minutes")


def simulated_rows(table: Table, wall: Floats, rows: Integers, checks: list[Finding]) -> Integers:
    """The rows that stand for an interval of the run itself."""
    if table.structure.dialect == "energyplus":
        return _without_design_days(table, wall, rows, checks)
    # A TRNSYS printer begins with the initial values, at the moment when the run starts.
    begins_at_midnight = len(rows) > 2 and wall[rows[0]] % DAY == 0 and wall[rows[1]] - wall[rows[0]] < DAY
    return rows[1:] if table.structure.dialect == "trnsys" and begins_at_midnight else rows


def _without_design_days(table: Table, wall: Floats, rows: Integers, checks: list[Finding]) -> Integers:
    """EnergyPlus writes them first, under dates that the run then goes through again."""
    restarts = np.flatnonzero(np.diff(wall[rows]) < -DAY)
    if not len(restarts) or len(rows) - restarts[-1] - 1 <= restarts[-1]:
        return rows
    last_run = rows[restarts[-1] + 1 :]
    message = "The dates start again here. The rows above are taken as design days, and were left out."
    checks.append(Finding("warning", f"{table.file} line {table.lines[last_run[0]]}", message))
    return last_run


def spread_over_rows(table: Table, name: str, values: Floats, starts: Floats, is_energy: bool) -> Floats:
    """EnergyPlus prints a monthly value in one row of an hourly file. It belongs to all rows of that month."""
    frequency = _FREQUENCY.search(table.columns[name].name) if table.structure.dialect == "energyplus" else None
    if not frequency:
        return values
    if frequency[1] in ("RunPeriod", "Annual"):
        raise InputError(table.file, f'"{name}" holds one value for the whole run. Report it monthly or more often.')
    periods = (
        month_number(starts) if frequency[1] == "Monthly" else starts // (DAY if frequency[1] == "Daily" else HOUR)
    )
    _, period, row_counts = np.unique(periods, return_inverse=True, return_counts=True)
    known = ~np.isnan(values)
    if len(np.unique(starts)) < len(starts) or np.bincount(period[known]).max(initial=0) > 1:
        return values
    by_period = np.full(len(row_counts), np.nan)
    by_period[period[known]] = values[known]
    return np.asarray((by_period / row_counts if is_energy else by_period)[period])
