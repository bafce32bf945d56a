"""The heading rows of a table whose columns are months, the year and perhaps the peak period."""

import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field

from engine.core.expressions import YEAR
from t53e4.legacy.reading.cell_map import FLOWS
from t53e4.legacy.reading.page import Page, is_numeric
from t53e4.legacy.reading.vocabulary import Vocabulary, symbol, words
from workbook_reader.collecting import as_text
from workbook_reader.parsing.months import period_of
from workbook_reader.parsing.units import is_unit

PEAK = YEAR + 1
COLUMN_P = 16
_NUMBERED = re.compile(r"(?:m|mon\w*|mois|mese?)? ?(\d{1,9})\.?", re.IGNORECASE)
_SUMS = Vocabulary(
    {
        "year": "year|annual|jahr|jahressumme|jahreswert ?sum|total|value|energy|data",
        "sum": "sum|total|summe|gesamt|somme|totale|somma|suma|σ",
    }
)
_PEAK_WORDS = words("peak cap capsolar max spitze spitzenlast pointe picco pico")


@dataclass
class Header:
    """A heading row, with the month, year or peak period of each column."""

    row: int
    steps: dict[int, int]  # by column
    sums: list[int] = field(default_factory=list)  # columns of sums beside the year's own


def period_in(text: object) -> int | None:
    """The month from 0, or the year, that a heading names. It may have a unit."""
    period = period_of(text)
    if period is None and isinstance(text, str):
        first = text.split()[0] if text.split() else ""
        if len(words(text) - words("mwh wh gwh")) == 1 or "/" in text[len(first) :]:
            period = period_of(first)  # "Jan [MWh]", "Year kWh/a"
        if period is None and (_SUMS.name_of(text) == "year" or symbol(text) == "kwha"):
            return YEAR
    return period


def headers_of(page: Page, names_flow: Callable[[str], object]) -> list[Header]:
    """Rows that name three months or more. Failing those, rows that name the year."""
    monthly: list[Header] = []
    yearly: list[Header] = []
    for row, cells in page.rows.items():
        if any(map(names_flow, page.texts(row).values())) and any(map(is_numeric, cells.values())):
            continue  # its numbers may be formatted as dates
        steps = periods_in(page, row, may_be_numbered=not monthly)
        if len(set(steps.values()) - {YEAR}) >= 3:
            monthly.append(_with_year(page, Header(row, steps)))
        elif not any(map(is_numeric, cells.values())) and YEAR in steps.values():
            yearly.append(Header(row, {column: step for column, step in steps.items() if step == YEAR}))
    return _as_taught(page, monthly or yearly[:1])


def periods_in(page: Page, row: int, may_be_numbered: bool = True) -> dict[int, int]:
    """The month or year that each cell of a row names, by column. The months may be numbered 1 to 12."""
    cells, texts = page.rows[row], page.texts(row)
    steps = {at: step for at, cell in cells.items() if (step := period_in(texts.get(at, cell.value))) is not None}
    matches = {at: _NUMBERED.fullmatch(as_text(cell.value)) for at, cell in cells.items()}
    numbered = [column for column, match in matches.items() if match]
    if may_be_numbered and [int(match[1]) for match in matches.values() if match] == list(range(1, 13)):
        steps |= {column: month for month, column in enumerate(numbered)}
    return steps


def _as_taught(page: Page, headers: list[Header]) -> list[Header]:
    """The map's columns replace those that were found for the same periods."""
    columns, first = page.cell_map.columns_on(page.name, FLOWS), {"months": 0, "year": YEAR, "peak": PEAK}
    taught = {at: first[name] + n for name in first for n, at in enumerate(columns.get(name, ()))}
    headers = headers or ([Header(0, {})] if taught else [])
    for header in headers:
        header.steps = {at: step for at, step in header.steps.items() if step not in taught.values()} | taught
        header.sums = [column for column in header.sums if column not in taught]
    return headers


def _with_year(page: Page, header: Header) -> Header:
    """The year's heading may be a plain "Sum", or stand a row higher."""
    first, last = min(header.steps), max(header.steps)
    for column in range(max(first - 1, 1), min(last, first + 40) + 4):
        text = heading_at(page, header.row, column)
        if column in header.steps:
            continue
        if period_in(text) == YEAR and YEAR not in header.steps.values():
            header.steps[column] = YEAR
        elif _SUMS.name_of(text) == "sum":
            header.sums.append(column)
    if header.sums and YEAR not in header.steps.values():
        header.steps[header.sums.pop(0)] = YEAR
    return header


def heading_at(page: Page, row: int, column: int) -> str:
    """The heading of a column, which may stand a row or two above the months, over its unit."""
    texts = [page.texts(row - up).get(column, "") for up in range(3)]
    return next((text for text in texts if text and (period_in(text) == YEAR or not is_unit(text))), "")


def add_peak_column(page: Page, header: Header, may_be_unheaded: bool) -> bool:
    """False if it is taken by its place alone: the report says column P, and does not give its heading."""
    if PEAK in header.steps.values():
        return True
    columns = {*page.texts(header.row), *page.texts(header.row - 1), *page.texts(header.row - 2)}
    for column in sorted(column for column in columns if column > min(header.steps)):
        if column not in header.steps and words(heading_at(page, header.row, column)) & _PEAK_WORDS:
            header.steps[column] = PEAK
            return True
    if max(header.steps) > COLUMN_P or not may_be_unheaded:
        return True
    is_repeat = list(header.steps.values()).count(header.steps.get(COLUMN_P, PEAK)) > 1
    is_free = COLUMN_P not in header.steps and COLUMN_P not in header.sums
    heading = words(heading_at(page, header.row, COLUMN_P))
    if (is_repeat and header.steps[COLUMN_P] != YEAR) or (is_free and (heading <= {"p"} or "period" in heading)):
        header.steps[COLUMN_P] = PEAK
        return False
    return True


def header_over(headers: list[Header], row: int) -> Header:
    """The heading row that counts for this row: the last above it, or else the first."""
    return headers[max(bisect_right(headers, row, key=lambda header: header.row) - 1, 0)]
