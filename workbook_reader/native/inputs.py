"""Reads the inputs of one of our workbooks. Any sheet whose lines have a key and inputs is read alike."""

from collections.abc import Sequence

from engine.core.declarations import Input, Line
from workbook_reader.collecting import Reading
from workbook_reader.grid import Book
from workbook_reader.native.edits import report_edits
from workbook_reader.native.form import Form, WrittenSheet, is_flow
from workbook_reader.native.identity import PLANT_SHEET, find_sheet
from workbook_reader.native.leftovers import report_leftovers
from workbook_reader.native.locating import FoundForm
from workbook_reader.native.unseen import report_unseen


def read_inputs(book: Book, method: str, sheets: Sequence[WrittenSheet]) -> Reading:
    """The inputs, with a finding for all that was changed or typed in vain. `sheets` are those of the book's layout."""
    reading, forms = Reading(book.file, method), []
    for written in sheets:
        if not any(line.inputs for line in written.lines):
            continue
        sheet = find_sheet(book, written.name)
        if sheet is None:
            _report_missing(reading, written)
            continue
        found = FoundForm(Form(written), sheet, reading)
        for line in found.rows:
            if line.inputs:
                _read_line(reading, found, line)
        forms.append(found)
    for found in forms:
        report_edits(reading, found)
        cells = [cell for line in found.rows for cell in found.input_cells(line)]
        report_unseen(reading, found.sheet, {at: reading.entries[field.key, step] for field, step, at in cells})
    report_leftovers(reading, book, sheets, forms)
    return reading


def _read_line(reading: Reading, found: FoundForm, line: Line) -> None:
    for field, step, position in found.input_cells(line):
        assert isinstance(field, Input)
        reading.take(field, found.sheet, position, step)
        found.accounted.add(position)
    if note := found.position(line, found.form.note_column(line)):
        reading.take_note(line.key, found.sheet, note)
        found.accounted.add(note)


def _report_missing(reading: Reading, written: WrittenSheet) -> None:
    missing, remedy = f'The sheet "{written.name}" is missing', "If it was renamed, give it that name again."
    if written.name == PLANT_SHEET or any(map(is_flow, written.lines)):
        reading.remark("error", "", f"{missing}. {remedy}", "sheet_missing")
    else:
        reading.remark("warning", "", f"{missing}, so its inputs count as blank. {remedy}", "sheet_missing")
