"""Words the findings on cells, comments and sheets that are not used, and lists them for `inspect`."""

from collections.abc import Collection, Mapping

from engine.core.declarations import squeeze
from engine.core.findings import InputError, listed
from workbook_reader.collecting import Reading, as_text
from workbook_reader.grid import Book, Cell, Position, address, blocks
from workbook_reader.parsing.numbers import looks_like_number
from workbook_reader.parsing.units import energy_units_in

_QUOTED, _LONGEST_QUOTE = 5, 80


def is_number(cell: Cell) -> bool:
    """Whether the cell holds a number, be it as text."""
    return isinstance(cell.value, float) or (isinstance(cell.value, str) and looks_like_number(cell.value))


def report_cells(reading: Reading, sheet: str, cells: Mapping[Position, Cell], formulas: Collection[Position]) -> None:
    """One finding each for the cells that stand where `formulas` were, the other numbers, and the texts."""
    overtyped = [at for at in cells if at in formulas]
    numbers = [at for at, cell in cells.items() if at not in formulas and is_number(cell)]
    texts = [at for at, cell in cells.items() if at not in formulas and not is_number(cell)]
    for positions, why in (
        (overtyped, "it is typed over a formula"),
        (numbers, "it stands in no input cell"),
        (texts, "it is a remark in no input cell"),
    ):
        reading.unused += [(address(sheet, at), cells[at].value, why) for at in positions]
    if overtyped:
        message = (
            f"{_counted(overtyped, 'value is', 'values are')} typed over the form's formulas, and not used: "
            f"{listed(blocks(sheet, overtyped))}. These results come from the input cells alone."
        )
        reading.remark("warning", address(sheet, overtyped[0]), message, "formula_overtyped")
    if numbers:
        message = (
            f"{_counted(numbers, 'number is', 'numbers are')} outside the form's input cells, and not used: "
            f"{listed(blocks(sheet, numbers))}. Move what should count into a row and column of the form."
        )
        reading.remark("warning", address(sheet, numbers[0]), message, "numbers_unused")
    if with_unit := [at for at in texts if _names_other_energy_unit(cells[at])]:
        quotes = [f"{address(sheet, at)} {_quoted(cells[at].value)}" for at in with_unit]
        message = (
            f"A remark names another unit, but each number is read in its own row's unit: {listed(quotes, _QUOTED)}. "
            "Check the values, and convert them if need be."
        )
        reading.remark("warning", address(sheet, with_unit[0]), message, "remark_names_unit")
    if texts := sorted(set(texts) - set(with_unit)):
        quotes = [f"{address(sheet, at)} {_quoted(cells[at].value)}" for at in texts]
        message = f"{_counted(texts, 'text is', 'texts are')} typed outside the input cells: {listed(quotes, _QUOTED)}."
        reading.remark("note", address(sheet, texts[0]), message, "texts_unused")


def report_comments(reading: Reading, book: Book, sheet: str) -> None:
    """A note that quotes the comments on a sheet's cells."""
    try:
        comments = {address(sheet, at): text for at, text in sorted(book.comments(sheet).items()) if text.strip()}
    except InputError:
        reading.remark("note", sheet, "The sheet has comments that cannot be read.", "comments_unused")
        return
    if comments:
        reading.unused += [(where, text, "it is a comment on the cell") for where, text in comments.items()]
        quotes = listed([f"{where} {_quoted(text)}" for where, text in comments.items()], _QUOTED)
        message = f"{_counted(comments, 'cell has', 'cells have')} a comment: {quotes}."
        reading.remark("note", next(iter(comments)), message, "comments_unused")


def _names_other_energy_unit(cell: Cell) -> bool:
    text = cell.value if isinstance(cell.value, str) else ""
    return any(map(str.isalpha, text)) and any(unit.name != "kWh" for unit in energy_units_in(text))


def _quoted(value: object) -> str:
    """A client's text on one line, in quotation marks, and cut short if it is long."""
    text = " ".join("".join(each if each.isprintable() else " " for each in as_text(value)[:500]).split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}..."'


def _counted(cells: Collection[object], one: str, several: str) -> str:
    return f"1 {one}" if len(cells) == 1 else f"{len(cells):,} {several}"


def report_added_sheet(reading: Reading, book: Book, name: str, drawn_on: set[Position]) -> None:
    """A warning if the sheet looks like a copy of the form, else a note. Inputs' formulas use the cells `drawn_on`."""
    try:
        cells = {at: cell for at, cell in book.typed_cells(name).items() if at not in drawn_on}
    except InputError:  # too large or damaged, which is no reason to refuse the form beside it
        reading.remark("note", name, f'The sheet "{name}" is not part of the form, and is not read.', "sheet_unused")
        return
    keys = {squeeze(key) for key in reading.model.inputs}
    named = {squeeze(cell.value) for cell in cells.values() if isinstance(cell.value, str)} & keys
    numbers = [at for at, cell in cells.items() if is_number(cell)]
    # "name" and "location" head many a table that is not ours.
    if (any("." in key for key in named) and numbers) or len(named) > 2:
        message = (
            f'The sheet "{name}" has keys of the form, but it is not read: only the form\'s own sheets count. '
            "If it holds the newer values, copy them into the form's cells, and delete it."
        )
        reading.remark("warning", name, message, "sheet_with_keys_unused")
    elif numbers or (cells and not drawn_on):
        message = f'The sheet "{name}" is not part of the form. {_counted(cells, "cell is", "cells are")} not used.'
        reading.remark("note", name, message, "sheet_unused")
    else:
        return
    reading.unused += [(address(name, at), cells[at].value, "its sheet is not part of the form") for at in numbers]
