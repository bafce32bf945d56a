"""Which columns of a log hold its time, and how they are written."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from engine.core.findings import InputError
from t53e4.meters.files.columns import Column, fold, matching_columns, no_such_column
from t53e4.meters.files.date_parts import find_parts, joined_parts
from t53e4.meters.files.day_periods import Periods, find_periods
from t53e4.meters.files.structure import Structure
from t53e4.meters.settings import Settings
from t53e4.meters.time.stamp_text import looks_like_stamp
from t53e4.meters.time.stamps import number_format

FROM_TO = ".."  # in --time, between the columns of a row's start and its end
_ENDS = re.compile(r"(?:^|[ _(])(?:end|ending|ende|until|to|bis|tot|stop|fin|fine|hasta)(?:$|[ _)])")
_BEGINS = re.compile(r"(?:^|[ _(])(?:from|start|begin|beginn|von|van)(?:$|[-/ _)])")
_ELAPSED = {
    "seconds": re.compile(r"(?:^|[ _(\[])(?:s|secs?|seconds?|sekunden?)(?:$|[)\]])"),
    "minutes": re.compile(r"(?:^|[ _(\[])(?:mins?|minutes?|minuten)(?:$|[)\]])"),
    "hours": re.compile(r"(?:^|[ _(\[])(?:h|hrs?|hours?|stunden?|hoy)(?:$|[)\]]| of)"),
}
_LEAST_STEP_IN_SECONDS = 30  # a smaller step could as well be in hours


@dataclass(frozen=True)
class TimeColumns:
    """The columns that together give a row's time."""

    columns: list[Column]
    parts: tuple[str, ...] = ()  # "year", "month" and so on, where each column holds one part
    time_format: str | None = None
    names_ends: bool = False  # the heading says that a stamp closes its interval
    until: tuple[Column, ...] = ()  # hold the end of each row
    periods: Periods | None = None  # where the second column numbers the periods of the day in the first

    def texts(self, cells: list[list[str]]) -> list[str]:
        """One time stamp for each row, from the cells of each of the columns."""
        if self.periods or (len(cells) == 1 and not self.parts):
            return cells[0]
        rows = zip(*cells, strict=True)
        if not self.parts:
            return [" ".join(row) for row in rows]
        return [joined_parts(dict(zip(self.parts, row, strict=True))) for row in rows]


def find_time_columns(structure: Structure, settings: Settings, file: str) -> TimeColumns:
    """The columns that `--time` names, or else the first that hold stamps, with those that complete them."""
    wanted, until = settings.time, []
    if wanted and FROM_TO in wanted and not matching_columns(wanted, structure.columns):
        wanted, _, last = (part.strip() for part in wanted.partition(FROM_TO))
        until = _named(structure.columns, last, file)
        if len(until) == 1 and structure.clock_column(until[0].position) == until[0].position + 1:
            until += structure.columns[until[0].position + 1 :][:1]
    named = _named(structure.columns, wanted, file)
    if len(named) > 1 and _holds_am_or_pm(structure, named[-1]):
        wanted = str(wanted).rpartition("+")[0]
    time = _start_columns(structure, replace(settings, time=wanted), file)
    beside = structure.columns[time.columns[-1].position + 1 :][:1]
    halves = [column for column in beside if not time.parts and _holds_am_or_pm(structure, column)]
    return replace(time, columns=time.columns + halves, until=tuple(until))


def end_column(structure: Structure, time: TimeColumns) -> Column | None:
    """Another column of dates, whose heading says that they end the rows."""
    for column in structure.columns:
        cells = set(structure.cells_of(column))
        is_named = column not in time.columns and _ENDS.search(fold(column.name))
        if is_named and len(cells) > 1 and all(map(looks_like_stamp, cells)):
            return column
    return None


def _holds_am_or_pm(structure: Structure, column: Column) -> bool:
    cells = {cell.upper() for cell in structure.cells_of(column)}
    return bool(cells) and cells <= {"AM", "PM"}


def _start_columns(structure: Structure, settings: Settings, file: str) -> TimeColumns:
    columns = structure.columns
    if structure.dialect == "trnsys":  # the hours say more than a month's name beside them
        return TimeColumns([columns[structure.time_column]], time_format="hours")
    chosen = _named(columns, settings.time, file) or [columns[min(structure.time_column, len(columns) - 1)]]
    parts = {} if settings.time_format else find_parts(structure, chosen, settings)
    is_hourly = settings.step in (None, 60) or _ELAPSED["hours"].search(fold(chosen[-1].name))
    has_clock = structure.clock_column(chosen[0].position) is not None
    if not (has_clock or (parts and is_hourly)) and (periods := find_periods(structure, chosen, settings)):
        return TimeColumns([chosen[0], periods.column], (), settings.time_format, periods=periods)
    if parts:
        return TimeColumns(list(parts.values()), tuple(parts))
    if len(chosen) == 1 and structure.clock_column(structure.time_column) == chosen[0].position:
        chosen = [columns[structure.time_column], chosen[0]]
    elif len(chosen) == 1 and (beside := structure.clock_column(chosen[0].position)) is not None:
        chosen += columns[beside : beside + 1]
    sample = structure.cells_of(chosen[0])
    time_format = settings.time_format or number_format(sample) or _elapsed_format(chosen[0], sample)
    heading = fold(chosen[0].name)  # under "From - To", a range is read by its start
    return TimeColumns(chosen, (), time_format, bool(_ENDS.search(heading) and not _BEGINS.search(heading)))


def _named(columns: list[Column], wanted: str | None, file: str) -> list[Column]:
    if wanted is None:
        return []
    names = [wanted] if matching_columns(wanted, columns) else wanted.split("+")
    found = [matching_columns(name.strip(), columns) for name in names]
    if not all(found):
        raise InputError(file, "--time: " + no_such_column(wanted, [column.name for column in columns]))
    return [matches[0] for matches in found]


def _elapsed_format(column: Column, sample: list[str]) -> str | None:
    """The unit of a time that counts up from the start of the year, as simulations write it."""
    try:
        numbers = [float(cell.replace(",", ".")) for cell in sample]
    except ValueError:
        return None
    steps = sorted(later - earlier for earlier, later in pairwise(numbers) if later != earlier)
    if not steps or steps[0] < 0:
        return None
    heading = fold(" ".join(column.labels))
    if stated := next((name for name, pattern in _ELAPSED.items() if pattern.search(heading)), None):
        return stated
    is_time = fold(column.name) in ("time", "t", "zeit") and not all(19e6 < number < 21e6 for number in numbers)
    return "seconds" if is_time and steps[len(steps) // 2] >= _LEAST_STEP_IN_SECONDS else None
