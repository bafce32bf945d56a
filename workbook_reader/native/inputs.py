"""Reads the inputs of one of our workbooks. Any sheet whose lines have a key and inputs is read alike."""

from collections.abc import Sequence

from engine.core.declarations import Input
from workbook_reader.collecting import Entry, Reading
from workbook_reader.grid import Book
from workbook_reader.native.edits import report_edits
from workbook_reader.native.form import Form, WrittenSheet, is_flow
from workbook_reader.native.identity import PLANT_SHEET, find_sheet
from workbook_reader.native.leftovers import report_leftovers
from workbook_reader.native.locating import FoundForm
from workbook_reader.native.unseen import report_unseen


def read_inputs(book: Book, method: str, sheets: Sequence[WrittenSheet]) -> Reading:
    """The inputs, with a finding for all that was changed or typed in vain. `sheets` are those of the book's layout."""
    reading, forms = Reading(book.file, method), {}
    untouched = {written.name for written in sheets if _is_untouched(book, written)}
    asking = [written for written in sheets if written.has_inputs]
    for written in (each for each in asking if each.name not in untouched):
        if sheet := find_sheet(book, written.name):
            forms[written.name] = FoundForm(Form(written), sheet, reading)
        else:
            _report_missing(reading, written)
    for found in forms.values():
        _read_words(reading, found)
    reading.entries.clear()  # so that they are taken again in the form's order
    for written in asking:
        if written.name in untouched:
            _take_as_blank(reading, written)
        elif written.name in forms:
            _read_sheet(reading, forms[written.name])
    report_leftovers(reading, book, sheets, list(forms.values()), untouched)
    return reading


def _is_untouched(book: Book, written: WrittenSheet) -> bool:
    """Whether nothing is typed, cleared or moved. That holds for most sheets, and spares nearly half of the work."""
    if written.name not in book.sheet_names or written.as_written is None:
        return False
    return book.scan(written.name, with_formulas=written.has_inputs) == written.as_written


def _take_as_blank(reading: Reading, written: WrittenSheet) -> None:
    for key, step, cell in written.input_cells():
        reading.entries[key, step] = Entry(reading.model.inputs[key], step, f"{written.name}!{cell}")


def _read_words(reading: Reading, found: FoundForm) -> None:
    """Ahead of the numbers, whose unit may depend on a word of a later sheet, such as the currency."""
    for line in found.rows:
        for field, _, position in found.input_cells(line) if any(each.kind != "number" for each in line.inputs) else ():
            if isinstance(field, Input) and field.kind != "number":
                reading.take(field, found.sheet, position)


def _read_sheet(reading: Reading, found: FoundForm) -> None:
    entries = {}
    for line in found.rows:
        for field, step, position in found.input_cells(line):
            assert isinstance(field, Input)
            entries[position] = reading.take(field, found.sheet, position, step)
        if note := is_flow(line) and found.position(line, found.form.note_column(line)):
            reading.take_note(line.key, found.sheet, note)
            found.accounted.add(note)
    found.accounted.update(entries)
    report_edits(reading, found)
    report_unseen(reading, found.sheet, entries)


def _report_missing(reading: Reading, written: WrittenSheet) -> None:
    missing, remedy = f'The sheet "{written.name}" is missing', "If it was renamed, give it that name again."
    if written.name == PLANT_SHEET or any(map(is_flow, written.lines)):
        reading.remark("error", "", f"{missing}. {remedy}", "sheet_missing")
    else:
        reading.remark("warning", "", f"{missing}, so its inputs count as blank. {remedy}", "sheet_missing")
