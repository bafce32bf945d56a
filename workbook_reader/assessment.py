"""Reads the inputs of any assessment workbook: one of ours, or an old one of Task 48 or Task 53."""

from __future__ import annotations

from typing import TYPE_CHECKING

from workbook_reader.collecting import Reading
from workbook_reader.grid import Book
from workbook_reader.own import read_own
from workbook_reader.stamp import stamped_method

if TYPE_CHECKING:
    from workbook_reader.legacy.cell_map import CellMap


def read_assessment(book: Book, cell_map: CellMap | None = None) -> Reading:
    method = stamped_method(book)
    if method is None:
        from workbook_reader.legacy.reader import settled, survey_book

        return settled(survey_book(book, cell_map))
    reading = read_own(book, method)
    if cell_map:
        from workbook_reader.legacy.reader import pin_into

        pin_into(reading, book, cell_map)
    return reading
