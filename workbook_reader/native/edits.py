"""Changes to the form itself: units, labels, published values, formulas, the order of the months."""

from engine.common.currency import currency_of, unit_in, unit_of_both
from engine.core.declarations import Input, Line, Parameter, Quantity, squeeze
from workbook_reader.collecting import Entry, Reading, as_text
from workbook_reader.grid import Position
from workbook_reader.native.form import is_flow, published_value, unit_shown
from workbook_reader.native.locating import FoundCell, FoundForm
from workbook_reader.parsing.numbers import looks_like_number
from workbook_reader.parsing.units import same_unit

_USE_YOUR_OWN = "Put your own values in the yellow cells."


def report_edits(reading: Reading, found: FoundForm) -> None:
    """Adds a finding for each change that makes the form say something other than what is read."""
    for line in found.rows:
        cells = list(found.cells(line))
        entries = [reading.entries[cell.named.key, cell.step] for cell in cells if isinstance(cell.named, Input)]
        _check_text_numbers(reading, line, entries)
        if any(isinstance(entry.value, float) for entry in entries):
            _check_unit(reading, found, line)
            _check_label(reading, found, line)
        if is_flow(line) and all(entry.value is None and not entry.problem for entry in entries):
            _check_typed_sum(reading, found, line, cells)
        for cell in cells:
            if isinstance(cell.named, Parameter):
                _check_published_value(reading, found, cell.named, cell.step, cell.position)
        _check_fallbacks(reading, found, line)
    _check_month_order(reading, found)


def _check_text_numbers(reading: Reading, line: Line, entries: list[Entry]) -> None:
    numbers = [entry for entry in entries if entry.was_text and entry.value is not None]
    if numbers:
        others = f" (and {len(numbers) - 1} more in this row)" if len(numbers) > 1 else ""
        message = (
            f"{line.key}: a number is stored as text{others}. It is read as {numbers[0].value:g}, "
            "but the workbook's own formulas skip it. Retype it as a number."
        )
        reading.remark("warning", numbers[0].where, message, "number_as_text")


def _typed_text(found: FoundForm, position: Position | None) -> str:
    cell = found.sheet.cells.get(position) if position else None
    is_ours = cell is None or cell.formula is not None or position in found.accounted
    return "" if cell is None or is_ours else as_text(cell.value).strip()


def _check_unit(reading: Reading, found: FoundForm, line: Line) -> None:
    position = found.position(line, found.form.unit_column(line))
    typed, ours = _typed_text(found, position), unit_shown(line)
    if position and typed and ours and not looks_like_number(typed):  # a number missed its cell, and is told so
        found.accounted.add(position)
        # A copy with values in place of formulas has the plant's currency as text.
        fitting = (ours, unit_in(ours, currency_of(reading.words)), unit_of_both(ours, reading.words))
        if not any(squeeze(typed) == squeeze(unit) or same_unit(typed, unit) for unit in fitting):
            message = (
                f'{line.key}: the unit was changed to "{typed}". Convert the values to {fitting[1]}, and restore it.'
            )
            reading.remark("error", found.where(position), message, "unit_changed")


def _check_label(reading: Reading, found: FoundForm, line: Line) -> None:
    """A client who finds no row for a meter renames another one."""
    texts = found.form.fixed[found.form.rows[line]]
    position = found.position(line, next((column for column, text in texts.items() if text == line.label), None))
    typed = _typed_text(found, position)
    if position and typed and squeeze(line.label) not in squeeze(typed):
        found.accounted.add(position)
        message = (
            f'{line.key}: the row was renamed to "{typed[:80]}", but its numbers still count as "{line.label}". '
            "If they mean something else, move them to the row that fits."
        )
        reading.remark("warning", found.where(position), message, "row_renamed")


def _check_typed_sum(reading: Reading, found: FoundForm, line: Line, cells: list[FoundCell]) -> None:
    for named, _, position in cells:
        cell = found.sheet.cells.get(position)
        is_sum = isinstance(named, Quantity) and named.key == f"sum.{line.key}"
        if is_sum and cell and cell.formula is None and isinstance(cell.value, float) and cell.value:
            found.accounted.add(position)
            message = (
                f"{line.key}: a number is typed over the Sum formula, where it does not count. "
                "Move it to the Year column."
            )
            reading.remark("error", found.where(position), message, "sum_overtyped")


def _check_published_value(reading: Reading, found: FoundForm, published: Parameter, step: int, at: Position) -> None:
    cell = found.sheet.cells.get(at)
    value = published_value(published, step)
    found.accounted.add(at)
    if isinstance(value, str):  # the target of a link, which no figure depends on
        return
    if cell and isinstance(cell.value, float) and abs(cell.value - value) <= 1e-12 * abs(value):
        return
    change = f"changed to {as_text(cell.value)[:40]}" if cell and cell.value is not None else "cleared"
    message = f"{published.key}: the published value {value:g} was {change}. These results take the published one."
    reading.remark("warning", found.where(at), f"{message} {_USE_YOUR_OWN}", "published_value_changed")


def _check_fallbacks(reading: Reading, found: FoundForm, line: Line) -> None:
    """Where a location has no published value, its cell holds a word such as "standard"."""
    words = {cell for cell in line.cells.values() if isinstance(cell, str)}
    for column, text in found.form.fixed[found.form.rows[line]].items():
        position = found.position(line, column) if text in words else None
        cell = found.sheet.cells.get(position) if position else None
        if position and cell and isinstance(cell.value, float):
            found.accounted.add(position)
            message = f"{line.key}: this value for {found.form.heading(line, column)} does not count. {_USE_YOUR_OWN}"
            reading.remark("warning", found.where(position), message, "published_value_changed")


def _check_month_order(reading: Reading, found: FoundForm) -> None:
    first_lines = {
        found.header_above(row): line
        for line, row in reversed(found.rows.items())
        if any(field.axis for field in line.inputs)
    }
    for header, line in first_lines.items():
        months = [
            position[1] for named, step, position in found.input_cells(line) if named.axis and step < named.axis.steps
        ]
        if months != sorted(months):
            message = (
                "The months or years are not in their order. They are read by heading, "
                "but the workbook's own formulas take them from left to right. Restore the order."
            )
            reading.remark("warning", found.where((header, min(months))), message, "months_out_of_order")
