"""Finds the inputs in one of our workbooks: each row by its key, each column by its heading."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from engine.core.declarations import PERIODS, Input, Line, Named, Parameter, Quantity, squeeze
from workbook_reader.collecting import Reading, as_text
from workbook_reader.grid import Book, Position, Sheet, address
from workbook_reader.native.identity import PLANT_SHEET, find_sheet
from workbook_reader.parsing.months import period_of
from workbook_reader.parsing.units import same_unit

_NOTE = "note"


def read_inputs(book: Book, method: str, sheets: Mapping[str, Sequence[Line]]) -> Reading:
    """`sheets` holds the lines of each sheet in the layout that the workbook was written with."""
    reading = Reading(book.file, method)
    for name, lines in sheets.items():
        if not any(line.inputs for line in lines):
            continue
        sheet, remedy = find_sheet(book, name), "If it was renamed, give it that name again."
        if sheet is not None:
            _SheetReader(reading, sheet, lines).read()
        elif name == PLANT_SHEET or _holds_flows(lines):
            reading.remark("error", "", f'The sheet "{name}" is missing. {remedy}')
        else:
            reading.remark("warning", "", f'The sheet "{name}" is missing, so its inputs count as blank. {remedy}')
    return reading


def _holds_flows(lines: Sequence[Line]) -> bool:
    return any(field.path[0] == "flows" for line in lines for field in line.inputs)


class _SheetReader:
    def __init__(self, reading: Reading, sheet: Sheet, lines: Sequence[Line]) -> None:
        self.reading, self.sheet, self.lines = reading, sheet, lines
        self._holds_flows = _holds_flows(lines)
        self.texts: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell.value, str) and cell.formula is None:
                self.texts[row][column] = squeeze(cell.value)
        keys = {squeeze(line.key) for line in lines}
        votes = Counter(column for texts in self.texts.values() for column, text in texts.items() if text in keys)
        self.key_column = votes.most_common(1)[0][0] if votes else 0
        self.rows: dict[str, list[int]] = defaultdict(list)
        for row in sorted(self.texts):
            self.rows[self.texts[row].get(self.key_column, "")].append(row)
        self._headings: dict[int, dict[str, list[int]]] = {}
        self._steps: dict[object, list[tuple[int, int]]] = {}
        self._reported: set[tuple[int, str]] = set()
        self._known_rows = {row for key in keys for row in self.rows.get(key, ())}

    def read(self) -> None:
        if not self.key_column or "key" not in self.rows:
            self.reading.remark(
                "error", self.sheet.name, 'The column headed "Key" is missing. Copy the inputs into a new workbook.'
            )
            return
        for line in self.lines:
            rows = self.rows.get(squeeze(line.key), [])
            if line.inputs:
                self._read_inputs(line, rows or self._rows_by_label(line))
            if rows:
                self._check_published_values(line, rows[0])
        others = self._other_numbers()
        self.reading.unused += [
            (address(self.sheet.name, at), self.sheet.cells[at].value, "its row has no known key") for at in others
        ]
        if self._holds_flows:
            periods = self._period_columns()
            self._check_added_flows(others, periods)
            self._check_month_order(periods[:12])

    def _rows_by_label(self, line: Line) -> list[int]:
        label = squeeze(line.label)
        rows = [row for row, texts in self.texts.items() if row not in self._known_rows and label in texts.values()]
        if len(rows) == 1:
            self._known_rows.add(rows[0])
            return rows
        message = (
            f'The row "{line.key}" is missing, so it counts as blank. If it was there, '
            "type that key into the Key column again."
        )
        self.reading.remark("warning", self.sheet.name, message)
        return []

    def _header_above(self, row: int) -> int:
        return max((header for header in self.rows["key"] if header < row), default=self.rows["key"][0])

    def _columns(self, row: int) -> dict[str, list[int]]:
        header = self._header_above(row)
        if header not in self._headings:
            found = self._headings[header] = defaultdict(list)
            for (at_row, column), cell in self.sheet.cells.items():
                if at_row == header and column > self.key_column:
                    period = period_of(cell.value)
                    name = PERIODS.headings[period] if period is not None else cell.value
                    found[squeeze(f"{name:g}" if isinstance(name, float) else str(name))].append(column)
        return self._headings[header]

    def _column(self, row: int, heading: str, needed: bool = True) -> int | None:
        columns = self._columns(row).get(squeeze(heading), [])
        if len(columns) == 1:
            return columns[0]
        header = self._header_above(row)
        if needed and (header, heading) not in self._reported:
            self._reported.add((header, heading))
            problem = (
                "stands more than once. Rename the one you added"
                if columns
                else "is missing. Type it above its column again"
            )
            self.reading.remark(
                "error",
                address(self.sheet.name, (header, columns[-1] if columns else self.key_column)),
                f'The heading "{heading}" {problem}.',
            )
        return None

    def _cells(self, named: Named, row: int) -> list[tuple[int, int]]:
        """Each step of `named` with its column."""
        headings = named.axis.headings if named.axis else (named.column,)
        key = self._header_above(row), headings, isinstance(named, Input)
        if key not in self._steps:
            columns = [self._column(row, heading, isinstance(named, Input)) for heading in headings]
            self._steps[key] = [(step, column) for step, column in enumerate(columns) if column is not None]
        return self._steps[key]

    def _read_inputs(self, line: Line, rows: list[int]) -> None:
        if not rows:
            return
        filled = [
            row
            for row in rows
            if any((row, column) in self.sheet.cells for each in line.inputs for _, column in self._cells(each, row))
        ]
        if len(filled) > 1:
            message = (
                f'"{line.key}" is filled in more than once, in rows {", ".join(map(str, filled))}. Keep one, '
                "or give the other another key."
            )
            self.reading.remark("error", address(self.sheet.name, (filled[1], self.key_column)), message)
        row = (filled or rows)[0]
        entries = [
            self.reading.take(field, self.sheet, (row, column), step)
            for field in line.inputs
            for step, column in self._cells(field, row)
        ]
        numbers = [entry for entry in entries if entry.was_text and entry.value is not None]
        if numbers:
            others = f" (and {len(numbers) - 1} more in this row)" if len(numbers) > 1 else ""
            message = (
                f"{line.key}: a number is stored as text{others}. It is read as {numbers[0].value:g}, "
                "but the workbook's own formulas skip it. Retype it as a number."
            )
            self.reading.remark("warning", numbers[0].where, message)
        if as_none := [entry for entry in entries if entry.was_text and entry.value is None]:
            message = (
                f"{line.key}: a dash or space counts as blank here, but stops the workbook's own results. "
                "Clear the cell."
            )
            self.reading.remark("warning", as_none[0].where, message)
        if any(isinstance(entry.value, float) for entry in entries):
            self._check_unit(line, row)
        if self._holds_flows:
            note = self._column(row, _NOTE, needed=False)
            if note is not None:
                self.reading.take_note(line.key, self.sheet, (row, note))
            if all(entry.value is None and not entry.problem for entry in entries):
                self._check_typed_sum(line, row)

    def _check_unit(self, line: Line, row: int) -> None:
        column = self._column(row, "Unit", needed=False)
        cell = self.sheet.cells.get((row, column)) if column else None
        typed, ours = as_text(cell.value).strip() if cell else "", "%" if line.unit == "fraction" else line.unit
        if column and typed and squeeze(typed) != squeeze(ours) and not same_unit(typed, ours):
            message = f'{line.key}: the unit was changed to "{typed}". Convert the values to {ours}, and restore it.'
            self.reading.remark("error", address(self.sheet.name, (row, column)), message)

    def _check_typed_sum(self, line: Line, row: int) -> None:
        summed = line.cells["Sum"]
        assert isinstance(summed, Quantity)
        for _, column in self._cells(summed, row):
            cell = self.sheet.cells.get((row, column))
            if cell and cell.formula is None and isinstance(cell.value, float) and cell.value:
                message = (
                    f"{line.key}: a number is typed over the Sum formula, where it does not count. "
                    "Move it to the Year column."
                )
                self.reading.remark("error", address(self.sheet.name, (row, column)), message)

    def _check_published_values(self, line: Line, first_row: int) -> None:
        for heading, published in line.cells.items():
            if isinstance(published, str):
                self._check_fallback(line, first_row, heading)
            if not isinstance(published, Parameter):
                continue
            for step, column in self._cells(published, first_row):
                cell = self.sheet.cells.get((first_row, column))
                value = published.value[step] if isinstance(published.value, tuple) else published.value
                if cell and isinstance(cell.value, float) and abs(cell.value - value) > 1e-12 * abs(value):
                    message = (
                        f"{published.key}: the published value {value:g} was changed to {cell.value:g}. "
                        "These results take the published one. Put your own values in the yellow cells."
                    )
                    self.reading.remark("warning", address(self.sheet.name, (first_row, column)), message)

    def _check_fallback(self, line: Line, row: int, heading: str) -> None:
        column = self._column(row, heading, needed=False) or 0
        cell = self.sheet.cells.get((row, column))
        if cell and isinstance(cell.value, float):
            message = f"{line.key}: this value for {heading} does not count. Put your own values in the yellow cells."
            self.reading.remark("warning", address(self.sheet.name, (row, column)), message)

    def _other_numbers(self) -> list[Position]:
        skipped = self._known_rows | set(self.rows["key"]) | set(self.rows.get("t53e4.format", ()))
        return sorted(
            at for at, cell in self.sheet.cells.items() if at[0] not in skipped and isinstance(cell.value, float)
        )

    def _period_columns(self) -> list[int]:
        columns = self._columns(self.rows["key"][0] + 1)
        return [column for heading in PERIODS.headings for column in columns.get(squeeze(heading), ())]

    def _check_added_flows(self, others: list[Position], periods: list[int]) -> None:
        first_columns: dict[int, int] = {}
        for row, column in others:
            cell = self.sheet.cells[row, column]
            if cell.value and cell.formula is None and row > self.rows["key"][0] and column in periods:
                first_columns.setdefault(row, column)
        for position in first_columns.items():
            message = "This row has no known key, so its numbers do not count. Add them to one of the form's flows."
            self.reading.remark("warning", address(self.sheet.name, position), message)

    def _check_month_order(self, months: list[int]) -> None:
        if months != sorted(months):
            message = (
                "The months are not in their order. They are read by heading, "
                "but the workbook's own formulas take the first as January. Restore the order."
            )
            self.reading.remark("warning", address(self.sheet.name, (self.rows["key"][0], min(months))), message)
