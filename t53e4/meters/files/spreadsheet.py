"""A spreadsheet log as tab-separated lines, so that it is read like any other."""

import re
from datetime import datetime, timedelta
from pathlib import Path

from engine.core.findings import Finding, InputError
from t53e4.meters.settings import Settings
from workbook_reader.grid import Book, Cell, Sheet, address
from workbook_reader.opening import open_book
from workbook_reader.parsing.numbers import NumberError, guess_decimal, looks_like_number, parse_number

_FEWEST_CELLS = 6


def sheet_lines(path: Path, settings: Settings) -> list[str]:
    """Line n is row n. Every number is written with a decimal point."""
    sheet = _choose_sheet(open_book(path), settings.sheet)
    texts = {cell.value for cell in sheet.cells.values() if isinstance(cell.value, str)}
    decimal = settings.decimal or guess_decimal(texts)
    height, width = (max((position[axis] for position in sheet.cells), default=0) for axis in (0, 1))
    left = min((column for _, column in sheet.cells), default=1)
    rows: dict[int, dict[int, str]] = {}
    for position, cell in sheet.cells.items():
        try:
            rows.setdefault(position[0], {})[position[1]] = _as_text(cell, decimal)
        except NumberError as error:
            problem = Finding("error", address(sheet.name, position), f"{error} Or give --decimal.")
            raise InputError(str(path), [problem]) from error
    return [
        "\t".join(rows[row].get(column, "") for column in range(left, width + 1)) if row in rows else ""
        for row in range(1, height + 1)
    ]


def _choose_sheet(book: Book, wanted: str | None) -> Sheet:
    if wanted:
        return book.sheet(wanted)
    filled = [name for name in book.sheet_names if len(book.sheet(name).cells) >= _FEWEST_CELLS]
    numeric = [name for name in filled if _count_numbers(book.sheet(name)) >= _FEWEST_CELLS]
    if len(numeric) > 1:
        raise InputError(book.file, f"Several sheets hold numbers: {', '.join(numeric)}. Choose one with --sheet.")
    return book.sheet((numeric or filled or book.sheet_names)[0])


def _count_numbers(sheet: Sheet) -> int:
    values = (cell.value for cell in sheet.cells.values())
    return sum(looks_like_number(value) if isinstance(value, str) else value is not None for value in values)


def _as_text(cell: Cell, decimal: str | None) -> str:
    value = cell.value
    if cell.error or value is None:
        return cell.error or "formula with no stored result"
    if isinstance(value, datetime):
        # Spreadsheets store times as fractions of a day, which are seldom exact.
        moment = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        if moment.year < 1905:
            return f"{moment:%H:%M:%S}"
        return f"{moment:%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")
    if isinstance(value, str):
        text = " ".join(value.replace('"', "'").split())
        if not (looks_like_number(text) and text[-1].isdigit()):
            return text
        value = parse_number(text, decimal=decimal) or 0.0
    if cell.percent and not isinstance(cell.value, str):
        return f"{100 * value:.15g} %"
    # A fourth decimal keeps 1.234 from looking like a grouped thousand.
    return str(int(value)) if value == int(value) else re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value))
