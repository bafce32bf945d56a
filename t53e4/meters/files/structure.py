"""Where the table is in a log: its separator, headings and first row of data."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from typing import Literal

from engine.core.findings import Finding, InputError
from t53e4.meters.files.columns import Column, name_columns
from t53e4.meters.files.headings import is_unit
from t53e4.meters.time.stamp_text import looks_like_stamp, parse_time_of_day
from workbook_reader.parsing.numbers import looks_like_number

Dialect = Literal["logger", "trnsys", "energyplus"]
Rows = list[list[str]]

SPACES = " "
HEAD_LINES = 300
_TIME_WORD = re.compile(r"time|date|zeit|datum|stamp|month|monat", re.IGNORECASE)
_STARTS_LIKE_TIME = re.compile(r"[-+]?\d")


@dataclass(frozen=True)
class Structure:
    separator: str
    columns: list[Column]
    heading_line: int  # this and the next count from 0
    first_data_line: int
    fewest_fields: int
    time_column: int
    dialect: Dialect
    sample: Rows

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
    if separator == SPACES:
        return line.split()
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_structure(lines: list[str], file: str) -> Structure:
    splits = {s: [[f.strip() for f in split_fields(line, s)] for line in lines[:HEAD_LINES]] for s in "\t;|, "}
    separator = max(splits, key=lambda s: _merit(splits[s], s))
    rows = splits[separator]
    time_column, data_lines = _data_lines(rows)
    if not data_lines:
        raise InputError(
            file, "No table with time stamps was found. Export the log as CSV, with one row for each time."
        )
    width = Counter(len(rows[line]) for line in data_lines).most_common(1)[0][0]
    filled_width = Counter(_filled_width(rows[line]) for line in data_lines).most_common(1)[0][0]
    above = [line for line in range(data_lines[0]) if _could_be_heading(rows[line], filled_width)]
    if not above:
        problem = (
            "The rows have more values than there are headings above them. Give every column a heading; "
            "if a comma is both separator and decimal mark, export the log with semicolons."
        )
        raise InputError(file, [Finding("error", f"line {data_lines[0] + 1}", problem)])
    heading = max(above, key=lambda line: (*_heading_merit(rows[line], time_column), line))
    data_lines = [line for line in data_lines if line > heading]
    columns = name_columns(rows[heading], [rows[line] for line in above if line >= heading - 1])
    names = [column.name for column in columns]
    dialect: Dialect = "logger"
    if "TIME" in names[:2] and separator in "\t " and _holds_hours(rows[data_lines[0]], names.index("TIME")):
        dialect, time_column = "trnsys", names.index("TIME")
    elif names[0] == "Date/Time" and any(re.search(r"\]\s*\(\w[\w ]*\)", name) for name in names):
        dialect = "energyplus"
    fewest = 2 if dialect == "energyplus" else min(width, _filled_width(rows[heading]))
    sample = [rows[line] for line in data_lines]
    first = _after_headings(rows, heading, data_lines[0])
    return Structure(separator, columns, heading, first, fewest, time_column, dialect, sample)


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
    column = min(index for index, lines in stamped.items() if 2 * len(lines) > most)
    # A date in a title block comes before any heading.
    first_words = next((line for line, row in enumerate(rows) if _could_be_heading(row, 2)), -1)
    return column, [line for line in stamped[column] if line > first_words] or stamped[column]


def _filled_width(row: list[str]) -> int:
    return max((index + 1 for index, field in enumerate(row) if field), default=0)


def _could_be_heading(row: list[str], width: int) -> bool:
    words = [field for field in row if field and not looks_like_number(field)]
    return len(row) >= max(width, 2) and any(row[1:]) and bool(words) and not any(map(looks_like_stamp, row[:1]))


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
        if any(looks_like_number(field) or min(field, default=" ") < " " for field in rows[line]):
            return line
    return first_stamped
