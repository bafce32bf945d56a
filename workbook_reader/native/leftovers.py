"""All that was typed into one of our workbooks and that no input took, on any sheet."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from engine.core.declarations import Parameter, Quantity, squeeze
from engine.core.findings import InputError, listed
from workbook_reader.collecting import Reading, as_text
from workbook_reader.formats.references import ranges_in
from workbook_reader.grid import Book, Cell, Position, address, blocks
from workbook_reader.native.form import FACT_PREFIX, WrittenSheet, fixed_cells, named_cells
from workbook_reader.native.identity import sheet_name_in
from workbook_reader.native.locating import FoundForm
from workbook_reader.parsing.numbers import looks_like_number

_TYPED_SUM = re.compile(r"[\d.() ]+(?:[-+*/][\d.() ]+)+")  # such as =1200+310: data, though it is a formula
_QUOTED, _LONGEST_QUOTE = 5, 80


def report_leftovers(reading: Reading, book: Book, sheets: Sequence[WrittenSheet], forms: Sequence[FoundForm]) -> None:
    """Lists each such cell in `reading.unused`. A sheet's numbers get one warning, and its texts one note."""
    found_by_name = {found.form.name: found for found in forms}
    names = {written.name: sheet_name_in(book, written.name) for written in sheets}
    drawn_on = _cells_behind_inputs(book, forms)
    for written in sheets:
        name, found = names[written.name], found_by_name.get(written.name)
        if name is None or (found and not found.headers):
            continue
        _report_comments(reading, book, name)
        if found:
            cells = {at: cell for at, cell in found.sheet.cells.items() if at not in found.accounted}
            typed = {
                at: cell for at, cell in cells.items() if cell.formula is None or _TYPED_SUM.fullmatch(cell.formula)
            }
            formulas = {
                position
                for line in found.rows
                for named, _, position in found.cells(line)
                if isinstance(named, Quantity) and position in typed
            }
            left = _not_written(typed, written, set(), formulas)
        else:
            typed, named = book.typed_cells(name), named_cells(written)
            published = {at for at, (each, _) in named.items() if isinstance(each, Parameter)}
            formulas = named.keys() - published
            # Release 0.1.0 wrote a message that never changes as plain text.
            typed = {at: cell for at, cell in typed.items() if at not in formulas or _is_number(cell)}
            left = _not_written(typed, written, published, set())
        _report(reading, name, {at: cell for at, cell in left.items() if (name, at) not in drawn_on}, formulas)
    for name in book.sheet_names:
        if name not in names.values():
            _report_added_sheet(reading, book, name, {at for sheet, at in drawn_on if sheet == name})


def _not_written(
    typed: Mapping[Position, Cell], written: WrittenSheet, published: set[Position], formulas: set[Position]
) -> dict[Position, Cell]:
    """The cells that the layout does not explain. Its own may have moved, so they are struck off by content."""
    ours = fixed_cells(written)
    for at, (named, step) in named_cells(written).items() if published else ():
        if isinstance(named, Parameter):
            ours[at] = named.value[step] if isinstance(named.value, tuple) else named.value
    moved = {at: content for at, content in ours.items() if at not in typed or typed[at].value != content}
    spare = Counter(map(_content, moved.values()))
    facts = {
        row for (row, _), cell in typed.items() if isinstance(cell.value, str) and cell.value.startswith(FACT_PREFIX)
    }
    left = {}
    for at in sorted(typed.keys() - (ours.keys() - moved.keys())):
        cell = typed[at]
        content = _content(cell.value)
        if at in formulas and cell.formula is not None:
            continue
        if spare[content] and at not in formulas:
            spare[content] -= 1
        elif content.strip("-") and at[0] not in facts:
            left[at] = cell
    return left


def _content(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else squeeze(as_text(value))


def _cells_behind_inputs(book: Book, forms: Sequence[FoundForm]) -> set[tuple[str, Position]]:
    """The cells that a formula in an input draws on, at any remove. They do count."""
    names = {name.casefold(): name for name in book.sheet_names}
    pending = [
        (found.sheet.name, cell.formula)
        for found in forms
        for at, cell in found.sheet.cells.items()
        if cell.formula and at in found.accounted
    ]
    seen_ranges = set()
    seen: set[tuple[str, Position]] = set()
    while pending:
        home, formula = pending.pop()
        for sheet, first, last in ranges_in(formula):
            name = names.get((sheet or home).casefold())
            if name is None or (name, first, last) in seen_ranges:
                continue
            seen_ranges.add((name, first, last))
            try:
                cells = book.sheet(name).within(first, last)
            except InputError:  # the input has its stored value all the same
                continue
            pending += [(name, cell.formula) for at, cell in cells.items() if cell.formula and (name, at) not in seen]
            seen.update((name, at) for at in cells)
    return seen


def _is_number(cell: Cell) -> bool:
    return isinstance(cell.value, float) or (isinstance(cell.value, str) and looks_like_number(cell.value))


def _report(reading: Reading, sheet: str, cells: Mapping[Position, Cell], formulas: Collection[Position]) -> None:
    overtyped = [at for at in cells if at in formulas]
    numbers = [at for at, cell in cells.items() if at not in formulas and _is_number(cell)]
    texts = [at for at, cell in cells.items() if at not in formulas and not _is_number(cell)]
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
    if texts:
        quotes = [f"{address(sheet, at)} {_quoted(cells[at].value)}" for at in texts]
        message = f"{_counted(texts, 'text is', 'texts are')} typed outside the input cells: {listed(quotes, _QUOTED)}."
        reading.remark("note", address(sheet, texts[0]), message, "texts_unused")


def _report_comments(reading: Reading, book: Book, sheet: str) -> None:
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


def _quoted(value: object) -> str:
    """A client's text on one line, in quotation marks, and cut short if it is long."""
    text = " ".join("".join(each if each.isprintable() else " " for each in as_text(value)[:500]).split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}..."'


def _counted(cells: Collection[object], one: str, several: str) -> str:
    return f"1 {one}" if len(cells) == 1 else f"{len(cells):,} {several}"


def _report_added_sheet(reading: Reading, book: Book, name: str, drawn_on: set[Position]) -> None:
    try:
        cells = {at: cell for at, cell in book.typed_cells(name).items() if at not in drawn_on}
    except InputError:  # too large or damaged, which is no reason to refuse the form beside it
        reading.remark("note", name, f'The sheet "{name}" is not part of the form, and is not read.', "sheet_unused")
        return
    keys = {squeeze(key) for key in reading.model.inputs}
    named = {squeeze(cell.value) for cell in cells.values() if isinstance(cell.value, str)} & keys
    numbers = [at for at, cell in cells.items() if _is_number(cell)]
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
