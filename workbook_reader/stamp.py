"""Recognises our own workbooks by the method and format that they state."""

from engine.declarations import Topic, squeeze
from engine.findings import InputError
from engine.methods import METHODS
from engine.version import FORMAT
from workbook_reader.collecting import as_text
from workbook_reader.grid import Book, Sheet


def find_sheet(book: Book, name: str) -> Sheet | None:
    """In any letter case. Numbers adds the table's name to the sheet's, as in "Data - Table 1"."""
    wanted = squeeze(name)
    exact = [each for each in book.sheet_names if squeeze(each) == wanted]
    tables = [each for each in book.sheet_names if squeeze(each).startswith(f"{wanted} - ")]
    return book.sheet(exact[0]) if exact else book.sheet(tables[0]) if len(tables) == 1 else None


def stamped_method(book: Book) -> str | None:
    """The method of one of our workbooks, or None for any other file."""
    stamp = {key: text for key, text in book.properties.items() if key.startswith("t53e4.")}
    sheet = find_sheet(book, Topic.PLANT.value)
    for (row, column), cell in sheet.cells.items() if sheet else ():
        if sheet and isinstance(cell.value, str) and squeeze(cell.value).startswith("t53e4."):
            beside = sorted(
                (at[1], as_text(other.value)) for at, other in sheet.cells.items() if at[0] == row and at[1] > column
            )
            texts = [squeeze(text) for _, text in beside if squeeze(text)]
            if texts:
                stamp[squeeze(cell.value)] = texts[0]
    if "t53e4.method" not in stamp:
        return None
    method = stamp["t53e4.method"]
    for written in (stamp.get("t53e4.format", ""), book.properties.get("t53e4.format", "1")):
        if not written.isdecimal():
            raise InputError(
                book.file,
                'The file format under "About this file" on INPUTS is damaged. Copy the inputs into a new workbook.',
            )
        if int(written) > FORMAT:
            raise InputError(book.file, newer_format(int(written)))
    if method not in METHODS:
        raise InputError(
            book.file, f'The workbook is for the method "{method}", which this t53e4 does not have. Upgrade t53e4.'
        )
    return method


def newer_format(written: int) -> str:
    return f"The file has format {written}, which is newer than this t53e4 can read (format {FORMAT}). Upgrade t53e4."
