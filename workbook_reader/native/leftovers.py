"""All that was typed into one of our workbooks and that no input took, on any sheet."""

import re
from collections import Counter
from collections.abc import Container, Mapping, Sequence

from engine.core.declarations import Parameter, Quantity, squeeze
from engine.core.findings import InputError
from workbook_reader.collecting import Reading, as_text
from workbook_reader.formats.references import ranges_in
from workbook_reader.grid import Book, Cell, Position
from workbook_reader.native.form import FACT_PREFIX, WrittenSheet, fixed_cells, named_cells, published_value
from workbook_reader.native.identity import sheet_name_in
from workbook_reader.native.locating import FoundForm
from workbook_reader.native.unused import is_number, report_added_sheet, report_cells, report_comments

_TYPED_SUM = re.compile(r"[\d.() ]+(?:[-+*/][\d.() ]+)+")  # such as =1200+310: data, though it is a formula


def report_leftovers(
    reading: Reading, book: Book, sheets: Sequence[WrittenSheet], forms: Sequence[FoundForm], untouched: Container[str]
) -> None:
    """Lists each such cell in `reading.unused`. A sheet's numbers get one warning, and its texts one note."""
    found_by_name = {found.form.name: found for found in forms}
    names = {written.name: sheet_name_in(book, written.name) for written in sheets}
    drawn_on = _cells_behind_inputs(book, forms)
    for written in sheets:
        name, found = names[written.name], found_by_name.get(written.name)
        if name is None or (found and not found.headers):
            continue
        report_comments(reading, book, name)
        if written.name in untouched:
            continue
        left, formulas = _left_on_form(found) if found else _left_on_other_sheet(book.typed_cells(name), written)
        report_cells(reading, name, {at: cell for at, cell in left.items() if (name, at) not in drawn_on}, formulas)
    for name in book.sheet_names:
        if name not in names.values():
            report_added_sheet(reading, book, name, {at for sheet, at in drawn_on if sheet == name})


def _left_on_form(found: FoundForm) -> tuple[dict[Position, Cell], set[Position]]:
    """The cells that nothing explains, and the places of the form's formulas."""
    formulas = found.formula_headings | {
        position for line in found.rows for named, _, position in found.cells(line) if isinstance(named, Quantity)
    }
    typed = {
        at: cell
        for at, cell in found.sheet.cells.items()
        if at not in found.accounted
        if cell.formula is None or (at not in formulas and _TYPED_SUM.fullmatch(cell.formula))
    }
    return _not_written(typed, fixed_cells(found.form.written), formulas), formulas


def _left_on_other_sheet(
    typed: Mapping[Position, Cell], written: WrittenSheet
) -> tuple[dict[Position, Cell], set[Position]]:
    ours, named = fixed_cells(written), named_cells(written)
    ours |= {at: published_value(each, step) for at, (each, step) in named.items() if isinstance(each, Parameter)}
    left, formulas = _not_written(typed, ours, set()), named.keys() - ours.keys()
    # Release 0.1.0 wrote a message that never changes as plain text.
    return {at: cell for at, cell in left.items() if at not in formulas or is_number(cell)}, formulas


def _not_written(
    typed: Mapping[Position, Cell], ours: Mapping[Position, str | float], formulas: set[Position]
) -> dict[Position, Cell]:
    """The typed cells that are not ours. Those may have moved, so they are struck off by content."""
    intact = {at for at, content in ours.items() if at in typed and typed[at].value == content}
    if len(intact) == len(typed):
        return {}
    spare = Counter(_content(content) for at, content in ours.items() if at not in intact)
    facts = {at[0] for at, cell in typed.items() if isinstance(cell.value, str) and cell.value.startswith(FACT_PREFIX)}
    left = {}
    for at in sorted(typed.keys() - intact):
        content = _content(typed[at].value)
        if spare[content] and at not in formulas:
            spare[content] -= 1
        elif content.strip("-–— ") and at[0] not in facts:
            left[at] = typed[at]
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
