"""Recognises our own workbooks by the method, format and layout that they state."""

import re
from typing import NamedTuple

from engine.core.declarations import squeeze
from engine.core.findings import InputError
from engine.languages import ENGLISH
from engine.methods import METHODS
from engine.version import WORKBOOK_FORMAT
from workbook_reader.collecting import as_text
from workbook_reader.grid import Book, Sheet
from workbook_reader.native.form import FACT_PREFIX

PLANT_SHEET = "INPUTS"  # in every layout, it holds "About this file"
_FACT = re.compile(r"(?:t\d\d|quick)(?:-[0-9a-f]+)?|[\d.]+")  # a method, a layout's id, a format or a version
_DAMAGED = f'"About this file" on {PLANT_SHEET} is damaged. Copy the inputs into a new workbook.'


class Identity(NamedTuple):
    """`layouts` holds the id in the cells and that in the document properties. Format 1 has neither."""

    method: str
    layouts: tuple[str, ...]
    texts: str  # "en", or the id of a translation


def find_sheet(book: Book, name: str) -> Sheet | None:
    """The sheet that our layout calls `name`, if it is still there."""
    found = sheet_name_in(book, name)
    return None if found is None else book.sheet(found)


def sheet_name_in(book: Book, name: str) -> str | None:
    """What the file calls our sheet, in any letter case. Apple Numbers exports "Data" as "Data - Table 1"."""
    wanted = squeeze(name)
    exact = [each for each in book.sheet_names if squeeze(each) == wanted]
    tables = [each for each in book.sheet_names if squeeze(each).startswith(f"{wanted} - ")]
    return exact[0] if exact else tables[0] if len(tables) == 1 else None


def identity_of(book: Book) -> Identity | None:
    """What one of our workbooks says of itself, or None for any other file."""
    sources = (_facts_in_cells(book), book.properties)

    def stated(fact: str) -> list[str]:
        return [source[f"t53e4.{fact}"] for source in sources if f"t53e4.{fact}" in source]

    if not stated("method"):
        return None
    method, formats = stated("method")[0], stated("format")
    if not formats or not all(written.isdecimal() for written in formats):
        raise InputError(book.file, f"The file format under {_DAMAGED}")
    newest = max(map(int, formats))
    if newest > WORKBOOK_FORMAT:
        raise InputError(book.file, newer_format(newest, WORKBOOK_FORMAT))
    if method not in METHODS:
        raise InputError(
            book.file, f'The workbook is for the method "{method}", which this t53e4 does not have. Upgrade t53e4.'
        )
    if newest > 1 and not stated("layout"):
        raise InputError(book.file, f"The layout under {_DAMAGED}")
    return Identity(method, tuple(stated("layout")), (*stated("texts"), ENGLISH)[0])


def _facts_in_cells(book: Book) -> dict[str, str]:
    sheet, facts = find_sheet(book, PLANT_SHEET), {}
    cells = sheet.cells if sheet else {}
    for (row, column), cell in cells.items():
        if isinstance(cell.value, str) and squeeze(cell.value).startswith(FACT_PREFIX):
            # The value is the nearest text on the right of its key or, where keys stand last, on the left.
            beside = sorted(
                (at[1] < column, abs(at[1] - column), at) for at in cells if at[0] == row and at[1] != column
            )
            if texts := [text for *_, at in beside if (text := squeeze(as_text(cells[at].value)))]:
                fitting = [text for text in texts if _FACT.fullmatch(text)]  # a client may have typed beside it
                facts[squeeze(cell.value)] = (fitting or texts)[0]
    return facts


def newer_format(written: int, known: int) -> str:
    """The refusal of a file from a later release."""
    return f"The file has format {written}, which is newer than this t53e4 can read (format {known}). Upgrade t53e4."
