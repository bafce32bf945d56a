"""Which columns of a log hold its time, and how they are written."""

import re
from dataclasses import dataclass
from itertools import pairwise

from engine.core.findings import InputError
from t53e4.meters.files.columns import Column, fold, matching_columns, no_such_column
from t53e4.meters.files.headings import without_unit
from t53e4.meters.files.structure import Structure
from t53e4.meters.settings import Settings
from t53e4.meters.time.stamp_text import full_year, parse_time_of_day
from t53e4.meters.time.stamps import number_format
from workbook_reader.parsing.months import month_of

_PARTS = {
    name: part
    for part, names in {
        "year": "year yr yyyy jahr année annee anno año ano",
        "month": "month mon mo monat mois mese mes",
        "day": "day dy dd tag jour giorno día dia",
        "hour": "hour hr hh stunde std heure ora hora",
        "minute": "minute minuto min",
        "second": "second sekunde seconde sec",
    }.items()
    for name in names.split()
}
_ENDS = re.compile(r"(?:^|[ _(])(?:end|ending|ende|until|to|bis|tot|stop|fin|fine|hasta)(?:$|[ _)])")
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

    def texts(self, cells: list[list[str]]) -> list[str]:
        """One time stamp for each row, from the cells of each of the columns."""
        if len(cells) == 1 and not self.parts:
            return cells[0]
        rows = zip(*cells, strict=True)
        if not self.parts:
            return [" ".join(row) for row in rows]
        return [_joined(dict(zip(self.parts, row, strict=True))) for row in rows]


def find_time_columns(structure: Structure, settings: Settings, file: str) -> TimeColumns:
    """The columns that `--time` names, or else the first that hold stamps, with those that complete them."""
    columns = structure.columns
    if structure.dialect == "trnsys":  # the hours say more than a month's name beside them
        return TimeColumns([columns[structure.time_column]], time_format="hours")
    chosen = _named(columns, settings.time, file) or [columns[min(structure.time_column, len(columns) - 1)]]
    parts = {part: column for column in reversed(columns) if (part := _part(column))}
    if len(chosen) > 1 and all(map(_part, chosen)):
        parts = {_part(column): column for column in chosen}
    is_spread = "month" in parts and not (len(parts) == 1 and structure.has_stamps)
    is_spread &= all(map(_part, chosen)) or not (settings.time or structure.has_stamps)
    if is_spread and _holds_parts(structure, parts) and not settings.time_format:
        if "hour" not in parts and "day" in parts and (clock := _clock_beside(structure, parts)):
            parts["hour"] = clock
        ordered = sorted(parts.items(), key=lambda item: item[1].position)
        return TimeColumns([column for _, column in ordered], tuple(part for part, _ in ordered))
    if len(chosen) == 1 and structure.clock_column(structure.time_column) == chosen[0].position:
        chosen = [columns[structure.time_column], chosen[0]]
    elif len(chosen) == 1 and (beside := structure.clock_column(chosen[0].position)) is not None:
        chosen += columns[beside : beside + 1]
    elif len(chosen) == 1 and structure.has_stamps and _is_hour_of_date(structure, chosen[0], parts.get("hour")):
        return TimeColumns([chosen[0], parts["hour"]], ("date", "hour"))
    elif len(chosen) == 2 and _is_hour_of_date(structure, *chosen):
        return TimeColumns(chosen, ("date", "hour"))
    sample = structure.cells_of(chosen[0])
    time_format = settings.time_format or number_format(sample) or _elapsed_format(chosen[0], sample)
    return TimeColumns(chosen, (), time_format, bool(_ENDS.search(fold(chosen[0].name))))


def _named(columns: list[Column], wanted: str | None, file: str) -> list[Column]:
    if wanted is None:
        return []
    names = [wanted] if matching_columns(wanted, columns) else wanted.split("+")
    found = [matching_columns(name.strip(), columns) for name in names]
    if not all(found):
        raise InputError(file, "--time: " + no_such_column(wanted, [column.name for column in columns]))
    return [matches[0] for matches in found]


def _part(column: Column) -> str:
    return _PARTS.get(fold(without_unit(column.name)), "")


def _holds_parts(structure: Structure, parts: dict[str, Column]) -> bool:
    """False where "Month" holds whole dates, and where "Min" is a minimum."""
    for part, needs in (("day", "month"), ("hour", "day"), ("minute", "hour"), ("second", "minute")):
        if part in parts and (needs not in parts or not _is_counted(structure.cells_of(parts[part]))):
            del parts[part]
    months = structure.cells_of(parts["month"])
    return 2 * sum(
        (_number(cell) is not None and len(cell) < 5) or month_of(cell) is not None for cell in months
    ) > len(months)


def _is_counted(cells: list[str]) -> bool:
    return 2 * sum(_number(cell) is not None or ":" in cell for cell in cells) > len(cells)


def _clock_beside(structure: Structure, parts: dict[str, Column]) -> Column | None:
    after = max(column.position for column in parts.values()) + 1
    cells = structure.cells_of(structure.columns[after]) if after < len(structure.columns) else []
    return structure.columns[after] if cells and all(map(parse_time_of_day, cells[:20])) else None


def _is_hour_of_date(structure: Structure, date: Column, hour: Column | None) -> bool:
    """True where dates repeat, and a column of whole hours tells their rows apart."""
    if hour is None or _part(hour) != "hour":
        return False
    dates, hours = structure.cells_of(date), [_number(cell) for cell in structure.cells_of(hour)]
    repeats = len(set(dates)) < len(dates) and not any(":" in cell for cell in dates)
    return repeats and all(number is not None and number <= 24 for number in hours)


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


def _number(cell: str) -> int | None:
    whole = cell.strip().removesuffix(".0")
    return int(whole) if whole.isascii() and whole.isdecimal() and len(whole) < 9 else None


def _joined(cells: dict[str, str]) -> str:
    """The parts of a time as a stamp; their bare texts where they make none, as in a row of totals."""
    numbers = {part: _number(cell) for part, cell in cells.items()}
    if (month := month_of(cells["month"]) if "month" in cells and numbers["month"] is None else None) is not None:
        numbers["month"] = month + 1
    clock = cells["hour"] if ":" in cells.get("hour", "") else ""
    known = {part: number for part, number in numbers.items() if number is not None}
    if len(known) + bool(clock) + ("date" in cells and "date" not in known) < len(cells):
        return " ".join(cells.values()).strip()
    if "hour" in known:
        # Weather files end each hour on minute 60.
        clock = f"{known['hour']:02}:{known.get('minute', 0) % 60:02}:{known.get('second', 0):02}"
    if "date" in cells:
        return f"{cells['date']} {clock}"
    day = f"{known['day']:02}" if "day" in known else ""
    if "year" in known:
        return f"{full_year(known['year'])}-{known['month']:02}{day and '-'}{day} {clock}".strip()
    return f"{known['month']:02}/{day or '00'} {clock}".strip()
