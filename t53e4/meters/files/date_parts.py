"""Dates that are spread over columns, such as Year, Month, Day and Hour."""

from datetime import date, timedelta

from t53e4.meters.files.columns import Column, fold
from t53e4.meters.files.headings import without_unit
from t53e4.meters.files.structure import Structure
from t53e4.meters.settings import Settings
from t53e4.meters.time.stamp_text import full_year, parse_time_of_day
from workbook_reader.parsing.months import month_of

_NAMES = {
    "year": "year yr yyyy jahr année annee anno año ano",
    "month": "month mon mo monat mois mese mes",
    "day": "day dy dd tag jour giorno día dia",
    "day of year": "doy dayofyear julianday jday",
    "hour": "hour hr hh stunde std heure ora hora",
    "minute": "minute minuto min",
    "second": "second sekunde seconde sec",
}
_PARTS = {name: part for part, names in _NAMES.items() for name in names.split()}
_OF_THE_CLOCK = ("hour", "minute", "second")
_LETTERS = {"y": "year", "m": "month", "d": "day"}


def find_parts(structure: Structure, chosen: list[Column], settings: Settings) -> dict[str, Column]:
    """The column of each part of the time; none if the time is not spread. `chosen` is named, or the first found."""
    named = {part: column for column in reversed(structure.columns) if (part := _part(column))}
    if len(chosen) <= 2 and not _part(chosen[0]) and structure.has_stamps:
        hour = chosen[1] if len(chosen) == 2 else named.get("hour")
        return {"date": chosen[0], "hour": hour} if hour and _is_hour_of_date(structure, chosen[0], hour) else {}
    if len(chosen) > 1 and all(map(_part, chosen)):
        named = {_part(column): column for column in chosen}
    elif len(chosen) > 2 or not (structure.heading or structure.has_stamps or settings.time):
        return _by_place(structure, chosen, settings)
    elif not _part(chosen[0]) and settings.time:
        return {}
    parts = _that_hold(structure, named)
    if "hour" not in parts and parts.keys() & {"day", "day of year"} and (clock := _clock_beside(structure, parts)):
        parts["hour"] = clock
    is_month_name = len(parts) == 1 and structure.has_stamps
    return {} if is_month_name else dict(sorted(parts.items(), key=lambda item: item[1].position))


def joined_parts(cells: dict[str, str]) -> str:
    """The parts of one row as a stamp; their bare texts where they make none, as in a row of totals."""
    known = {part: number for part, cell in cells.items() if (number := _number(cell)) is not None}
    if "month" in cells and "month" not in known and (month := month_of(cells["month"])) is not None:
        known["month"] = month + 1
    clock = cells["hour"] if ":" in cells.get("hour", "") else ""
    if cells.keys() - known.keys() - {"date", "hour" if clock else ""} or known.get("day of year", 0) > 366:
        return " ".join(cells.values()).strip()
    if "hour" in known:
        # Weather files end each hour on minute 60.
        clock = f"{known['hour']:02}:{known.get('minute', 0) % 60:02}:{known.get('second', 0):02}"
    if "date" in cells:
        return f"{cells['date']} {clock}"
    year = full_year(known["year"]) if "year" in known else None
    if "day of year" in known:
        found = date(min(year or 2001, 9000), 1, 1) + timedelta(known["day of year"] - 1)
        year, known["month"], known["day"] = year and found.year, found.month, found.day
    day = f"{known['day']:02}" if "day" in known else ""
    if year:
        return f"{year}-{known['month']:02}{day and '-'}{day} {clock}".strip()
    return f"{known['month']:02}/{day or '00'} {clock}".strip()


def _part(column: Column) -> str:
    return _PARTS.get("".join(fold(without_unit(column.name)).replace("_", " ").split()), "")


def _that_hold(structure: Structure, named: dict[str, Column]) -> dict[str, Column]:
    """Without a "Month" that holds whole dates, and without a "Min" that is a minimum."""
    parts = {part: column for part, column in named.items() if _is_counted(structure.cells_of(column), part)}
    if "month" in parts and "day" in parts:
        parts.pop("day of year", None)
    if not parts.keys() & {"month", "day of year"}:
        return {}
    for part, needs in (("hour", {"day", "day of year"}), ("minute", {"hour"}), ("second", {"minute"})):
        if not needs & parts.keys():
            parts.pop(part, None)
    return parts


def _is_counted(cells: list[str], part: str) -> bool:
    def fits(cell: str) -> bool:
        is_small = (number := _number(cell)) is not None and number < 10_000
        return is_small or (part == "hour" and ":" in cell) or (part == "month" and month_of(cell) is not None)

    return 2 * sum(map(fits, cells)) > len(cells)


def _by_place(structure: Structure, chosen: list[Column], settings: Settings) -> dict[str, Column]:
    """With no headings to go by: year, month and day, and as many parts of the clock as tell the rows apart."""
    columns = chosen if settings.time else structure.columns[:-1]
    parts = dict(zip((*map(_LETTERS.__getitem__, settings.date_order or "ymd"), *_OF_THE_CLOCK), columns, strict=False))
    rows = [[_number(row[c.position]) for c in parts.values()] for row in structure.sample if len(row) > len(parts)]
    years = [_number(cell) or 0 for cell in structure.cells_of(parts["year"])] if len(parts) > 2 else []
    if not years or not (settings.date_order or 1970 <= sorted(years)[len(years) // 2] <= 2200):
        return {}
    distinct = (count for count in range(3, len(parts)) if len({tuple(row[:count]) for row in rows}) > 0.9 * len(rows))
    return parts if settings.time else dict(list(parts.items())[: next(distinct, len(parts))])


def _clock_beside(structure: Structure, parts: dict[str, Column]) -> Column | None:
    after = max(column.position for column in parts.values()) + 1
    cells = structure.cells_of(structure.columns[after]) if after < len(structure.columns) else []
    return structure.columns[after] if cells and all(map(parse_time_of_day, cells[:20])) else None


def _is_hour_of_date(structure: Structure, day: Column, hour: Column) -> bool:
    """True where dates repeat, and a column of whole hours tells their rows apart."""
    days, hours = structure.cells_of(day), [_number(cell) for cell in structure.cells_of(hour)]
    repeats = len(set(days)) < len(structure.sample) and not any(":" in cell for cell in days)
    return repeats and bool(hours) and all(number is not None and number <= 24 for number in hours)


def _number(cell: str) -> int | None:
    whole = cell.strip().removesuffix(".0")
    return int(whole) if whole.isascii() and whole.isdecimal() and len(whole) < 9 else None
