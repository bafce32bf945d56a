"""Reads the inputs of any assessment workbook."""

from engine.findings import InputError
from workbook_reader.collecting import Reading
from workbook_reader.grid import Book
from workbook_reader.own import read_own
from workbook_reader.stamp import stamped_method


def read_assessment(book: Book) -> Reading:
    method = stamped_method(book)
    if method is None:
        raise InputError(book.file, "This is not an assessment workbook. `t53e4 new plant.xlsx` makes one.")
    return read_own(book, method)
