"""Logs that give a date and number the periods of that day, such as 1 to 96 for its quarter hours."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from t53e4.meters.arrays import Floats
from t53e4.meters.files.columns import Column, fold
from t53e4.meters.files.structure import Structure
from t53e4.meters.settings import Settings
from t53e4.meters.time.clock import DAY, HOUR

# Only a heading tells the periods of a day from 24 numbered meters.
_HEADING = re.compile(r"p[eé]r[ií]od|interval|slot|quarter|viertelst|kwartier|half.?hour|^(?:sp|he|hh|qh|isp|ptu)$")
_LENGTHS = (HOUR, HOUR / 2, HOUR / 4, HOUR / 6, HOUR / 12)


class Periods(NamedTuple):
    """The column that numbers them, the number of the one that begins at midnight, and their seconds."""

    column: Column
    first: int
    length: float

    def seconds(self, cells: "pd.Series[str]") -> Floats:
        """How long after midnight each begins; NaN for a cell that is no such number."""
        counts = pd.to_numeric(cells, errors="coerce").to_numpy(float) - self.first
        return np.where((counts >= 0) & (counts == np.floor(counts)), counts * self.length, np.nan)


def find_periods(structure: Structure, chosen: list[Column], settings: Settings) -> Periods | None:
    """The periods of the dates in the first of `chosen`: in the second, or else in a column headed so."""
    days = structure.cells_of(chosen[0])
    is_date = structure.has_stamps and not any(":" in day for day in days)
    if len(chosen) > 2 or not is_date or 2 * len(set(days)) > len(structure.sample):
        return None
    for column in chosen[1:] or [column for column in structure.columns if _HEADING.search(fold(column.name))]:
        cells = structure.cells_of(column)
        numbers = {int(cell) for cell in cells if cell.isascii() and cell.isdecimal()}
        if len(numbers) < 2 or 2 * len(numbers) < len(set(cells)):
            continue
        first = min(*numbers, 1)
        count = max(numbers) - first + 1
        # The days on which the clocks change are an hour shorter or longer.
        fitting = (length for length in _LENGTHS if first in numbers and abs(count * length - DAY) in (0, HOUR))
        if length := 60.0 * settings.step if settings.step else next(fitting, None):
            return Periods(column, first, length)
    return None
