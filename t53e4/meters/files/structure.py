"""Where the table is in a log: its separator, headings and first row of data."""

import csv
import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal

from engine.core.findings import Finding, InputError
from t53e4.meters.files.columns import Column, name_columns
from t53e4.meters.files.headings import is_scaling_row, is_unit, scaling_in, unit_in_remarks
from t53e4.meters.time.stamp_text import looks_like_stamp, parse_time_of_day
from workbook_reader.parsing.numbers import looks_like_number

Dialect = Literal["logger", "trnsys", "energyplus"]
Rows = list[list[str]]

SPACES = " "
HEAD_LINES = 300
_LEGEND_LINES = 30
_TIME_WORD = re.compile(r"time|date|zeit|datum|stamp|month|monat", re.IGNORECASE)
_STARTS_LIKE_TIME = re.compile(r"[-+]?\d")


@dataclass(frozen=True)
class Structure:
    """How a log is laid out, as its first lines show it."""

    separator: str
    columns: list[Column]
    heading: str  # the line of headings as written; empty if there is none
    first_data_line: int  # from 0
    fewest_fields: int
    time_column: int
    dialect: Dialect
    sample: Rows
    has_stamps: bool  # False where the time is in bare numbers

    def cells_of(self, column: Column) -> list[str]:
        """The column's cells in the first rows, without the empty ones."""
        return [row[column.position] for row in self.sample if len(row) > column.position and row[column.position]]

    def clock_column(self, date_column: int) -> int | None:
        """The neighbour that holds the time of day, where the date column has none."""
        rows = [row for row in self.sample if len(row) > date_column + 1 and row[date_column]]
        if not rows or any(":" in row[date_column] for row in rows):
            return None
        for index in (date_column + 1, max(date_column - 1, 0)):
            if 2 * sum(bool(row[index] and parse_time_of_day(row[index])) for row in rows) > len(rows):
                return index
        return None


def split_fields(line: str, separator: str) -> list[str]:
    """The fields of one line. A quoted field may hold the separator."""
    if separator == SPACES:
        return line.split()
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_structure(lines: list[str], file: str) -> Structure:
    """The structure of the log that begins with these lines."""
    splits = {s: [[f.strip() for f in split_fields(line, s)] for line in lines[:HEAD_LINES]] for s in "\t;|, "}
    separator = max(splits, key=lambda s: _merit(splits[s], s))
    rows = splits[separator]
    time_column, data_lines = _data_lines(rows)
    if not data_lines:
        raise InputError(
            file, "No table with time stamps was found. Export the log as CSV, with one row for each time."
        )
    has_stamps = 2 * sum(looks_like_stamp(rows[line][time_column]) for line in data_lines) > len(data_lines)
    width = Counter(len(rows[line]) for line in data_lines).most_common(1)[0][0]
    filled_width = Counter(_filled_width(rows[line]) for line in data_lines).most_common(1)[0][0]
    above = [line for line in range(data_lines[0]) if _could_be_heading(rows[line], filled_width, time_column)]
    sample = _with_undated_rows(rows, data_lines, time_column, width)
    if not above:
        _refuse_short_heading(rows, data_lines[0], file)
        unnamed = name_columns([""] * width, [])
        return Structure(separator, unnamed, "", data_lines[0], filled_width, time_column, "logger", sample, has_stamps)
    heading = max(above, key=lambda line: (*_heading_merit(rows[line], time_column), line))
    first = _after_headings(rows, heading, data_lines[0])
    columns = name_columns(rows[heading], [rows[line] for line in above if line >= heading - 1])
    columns = [_with_remarks(column, rows[:first], lines[:heading], lines[-_LEGEND_LINES:]) for column in columns]
    names = [column.name for column in columns]
    dialect: Dialect = "logger"
    if "TIME" in names[:2] and separator in "\t " and _holds_hours(rows[data_lines[0]], names.index("TIME")):
        dialect, time_column = "trnsys", names.index("TIME")
    elif names[0] == "Date/Time" and any(re.search(r"\]\s*\(\w[\w ]*\)", name) for name in names):
        dialect = "energyplus"
    fewest = 2 if dialect == "energyplus" else min(width, _filled_width(rows[heading]))
    return Structure(separator, columns, lines[heading], first, fewest, time_column, dialect, sample, has_stamps)


def _with_undated_rows(rows: Rows, stamped: list[int], time_column: int, width: int) -> Rows:
    """The rows of data. Where most leave the date blank, it is written only once a day, and they belong too."""
    below = range(stamped[0], len(rows))
    undated = [n for n in below if len(rows[n]) == width and not rows[n][time_column] and any(rows[n])]
    return [rows[line] for line in (sorted({*stamped, *undated}) if len(undated) > len(stamped) else stamped)]


def _with_remarks(column: Column, rows: Rows, title: list[str], legend: list[str]) -> Column:
    divisor, factor = scaling_in(rows, column.position)
    unit = column.unit or unit_in_remarks(column.name, title, legend)
    return replace(column, unit=unit, divisor=divisor, factor=factor)


def _refuse_short_heading(rows: Rows, first_data_line: int, file: str) -> None:
    """A log may have no headings. But too few of them may mean that decimal commas have split its numbers."""
    if any(_could_be_heading(row, 2, 0) for row in rows[max(first_data_line - 2, 0) : first_data_line]):
        problem = (
            "The rows have more values than there are headings above them. Give every column a heading; "
            "if a comma is both separator and decimal mark, export the log with semicolons."
        )
        raise InputError(file, [Finding("error", f"line {first_data_line + 1}", problem)])


def _merit(rows: Rows, separator: str) -> tuple[bool, int, bool]:
    """The right separator sets time stamps free. Spaces occur within stamps, so they come last."""
    split = [row for row in rows if len(row) > 1 and any(looks_like_number(field) or not field for field in row)]
    others = "\t;|" if separator != SPACES else "\t;|,"
    clean = [row for row in split if not any(mark in row[0] + row[1] for mark in others)]
    stamped = sum(any(looks_like_stamp(field) for field in row[:4]) for row in clean)
    return bool(clean) and separator != SPACES and 2 * len(clean) > len(split), stamped, bool(clean)


def _data_lines(rows: Rows) -> tuple[int, list[int]]:
    """The column with the most time stamps, and the lines that have one. Failing that, those with numbers."""
    stamped: dict[int, list[int]] = {}
    for line, row in enumerate(rows):
        for index, field in enumerate(row[:8] if len(row) > 1 else []):
            if looks_like_stamp(field):
                stamped.setdefault(index, []).append(line)
    numeric = [
        line
        for line, row in enumerate(rows)
        if len(row) > 1 and _STARTS_LIKE_TIME.match(row[0]) and any(map(looks_like_number, row[1:]))
    ]
    most = max(map(len, stamped.values()), default=0)
    if 2 * most <= len(numeric):
        return 0, numeric
    columns = sorted(index for index, lines in stamped.items() if 2 * len(lines) > most)
    # A column that repeats one moment in every row gives the span or the time of the export.
    texts = {index: {rows[line][index] for line in stamped[index]} for index in columns}
    column = next((index for index in columns if len(texts[index]) > 1 or ":" not in min(texts[index])), columns[0])
    # A date in a title block comes before any heading.
    first_words = next((line for line, row in enumerate(rows) if _could_be_heading(row, 2, column)), -1)
    return column, [line for line in stamped[column] if line > first_words] or stamped[column]


def _filled_width(row: list[str]) -> int:
    return max((index + 1 for index, field in enumerate(row) if field), default=0)


def _could_be_heading(row: list[str], width: int, time_column: int) -> bool:
    words = [field for field in row if field and not looks_like_number(field)]
    is_data = any(map(looks_like_stamp, row[:1] + row[time_column : time_column + 1]))
    return len(row) >= max(width, 2) and any(row[1:]) and bool(words) and not is_data and not is_scaling_row(row)


def _heading_merit(row: list[str], time_column: int) -> tuple[bool, int]:
    names_time = time_column < len(row) and bool(_TIME_WORD.search(row[time_column]))
    names = {field for field in row if field and not is_unit(field) and not looks_like_stamp(field)}
    return names_time and len(names) > 1, len(names)


def _holds_hours(row: list[str], index: int) -> bool:
    # TRNSYS prints every number with an exponent, which tells its hours from spreadsheet dates and Unix times.
    cell = row[index] if index < len(row) else ""
    return looks_like_number(cell) and ("e" in cell.lower() or cell.partition(".")[0].lstrip("+") in ("0", "1"))


def _after_headings(rows: Rows, heading: int, first_stamped: int) -> int:
    """The line after the headings. A row of numbers or rubbish with no stamp is damaged data, and must be reported."""
    for line in range(heading + 1, first_stamped):
        if is_scaling_row(rows[line]):
            continue
        if any(looks_like_number(field) or min(field, default=" ") < " " for field in rows[line]):
            return line
    return first_stamped
