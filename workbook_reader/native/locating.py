"""Finds a form's cells in the sheet that came back: each row by its key, each column by its heading."""

from bisect import bisect_left
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from engine.core.declarations import Input, Line, Named, squeeze
from workbook_reader.collecting import Reading
from workbook_reader.grid import Position, Sheet, address
from workbook_reader.limits import LAST_COLUMN
from workbook_reader.native.form import Form, commonest, heading_name

_FURTHEST_MOVE = 1000  # rows; a log pasted under the form is not searched for each label


class FoundCell(NamedTuple):
    """A cell of an input, a published value or a formula, where it stands in the file."""

    named: Named
    step: int
    position: Position


class FoundForm:
    """A form in a returned sheet. `rows` holds the row of each line that is still there."""

    def __init__(self, form: Form, sheet: Sheet, reading: Reading) -> None:
        self.form, self.sheet, self._reading = form, sheet, reading
        self.rows: dict[Line, int] = {}
        self.accounted: set[Position] = set()  # cells that were read, or that a finding names already
        self.formula_headings: set[Position] = set()  # where the form's headings follow an input, as on Meters
        self._cells: dict[tuple[Line, int], list[FoundCell]] = {}
        self._values: dict[int, dict[int, object]] = defaultdict(dict)
        self._keyed: dict[str, list[int]] = defaultdict(list)
        self._columns: dict[tuple[int, int], dict[int, int]] = {}
        self._columns_by_row: dict[tuple[Line, int], dict[int, int]] = {}
        keys, votes = {squeeze(line.key) for line in form.lines}, []
        for (row, column), cell in sheet.cells.items():
            self._values[row][column] = cell.value
            if isinstance(cell.value, str) and cell.formula is None and squeeze(cell.value) in keys:
                votes.append(column)
        self.key_column = commonest(votes)
        for row in sorted(self._values):
            if isinstance(key := self._values[row].get(self.key_column), str):
                self._keyed[squeeze(key)].append(row)
        self.headers = sorted({row for text in form.headers.values() for row in self._keyed.get(squeeze(text), ())})
        if self.headers:
            self._find_rows()
        else:
            heading = next(iter(form.headers.values()))
            message = f'The column headed "{heading}" is missing. Copy the inputs into a new workbook.'
            reading.remark("error", sheet.name, message, "key_column_missing")

    def position(self, line: Line, column: int | None) -> Position | None:
        """Where the cell stands that the form had in this column of the line."""
        found = self._columns_of(line, self.rows[line]).get(column or 0)
        return None if found is None else (self.rows[line], found)

    def cells(self, line: Line, row: int | None = None) -> list[FoundCell]:
        """The line's inputs, published values and formulas, from left to right in the form."""
        row = row or self.rows[line]
        if (line, row) not in self._cells:
            columns = self._columns_of(line, row)
            self._cells[line, row] = [
                FoundCell(named, step, (row, columns[column]))
                for column, (named, step) in self.form.named[self.form.rows[line]].items()
                if column in columns
            ]
        return self._cells[line, row]

    def input_cells(self, line: Line, row: int | None = None) -> list[FoundCell]:
        """The cells of the line that are there to be filled in."""
        return [cell for cell in self.cells(line, row) if isinstance(cell.named, Input)]

    def where(self, position: Position) -> str:
        """The address of a cell of this sheet."""
        return address(self.sheet.name, position)

    def header_above(self, row: int) -> int:
        """The row of headings that a row of the file stands under."""
        return self.headers[max(bisect_left(self.headers, row) - 1, 0)]

    def _columns_of(self, line: Line, row: int) -> dict[int, int]:
        """For each column of the form, the file's column under the same heading."""
        if (line, row) not in self._columns_by_row:
            headers = self.form.header_of(line), self.header_above(row)
            if headers not in self._columns:
                self._columns[headers] = self._match_headings(*headers)
            self._columns_by_row[line, row] = self._columns[headers]
        return self._columns_by_row[line, row]

    def _find_rows(self) -> None:
        taken = {row for line in self.form.rows for row in self._keyed.get(squeeze(line.key), ())}
        for line in self.form.rows:
            rows = self._keyed.get(squeeze(line.key)) or (self._rows_by_label(line, taken) if line.inputs else [])
            if not rows:
                continue
            taken.update(rows)
            filled = [row for row in rows if len(rows) > 1 and self._is_filled(line, row)]
            if len(filled) > 1:
                message = (
                    f'"{line.key}" is filled in more than once, in rows {", ".join(map(str, filled[:10]))}. '
                    f"{self._remedy_for_copy(filled)}"
                )
                self._reading.remark("error", self.where((filled[1], self.key_column)), message, "row_twice")
            self.rows[line] = (filled or rows)[0]

    def _remedy_for_copy(self, rows: list[int]) -> str:
        for line, row in self.form.rows.items():
            if row in rows and squeeze(line.key) not in self._keyed:
                return (
                    f'Row {row} was that of "{line.key}", so a whole row may have been pasted over it. Copy the inputs '
                    f"into a new workbook, or type that key into {self.where((row, self.key_column))} again. Its "
                    "column may be hidden, and the sheet protected."
                )
        return "Keep one, or give the other another key."

    def _is_filled(self, line: Line, row: int) -> bool:
        return any(cell.position in self.sheet.cells for cell in self.input_cells(line, row))

    def _rows_by_label(self, line: Line, taken: set[int]) -> list[int]:
        label, last = squeeze(line.label), self.form.rows[line] + _FURTHEST_MOVE
        rows = [
            row
            for row, values in self._values.items()
            if row <= last and row not in taken
            if any(isinstance(value, str) and squeeze(value) == label for value in values.values())
        ]
        if len(rows) == 1:
            return rows
        message = (
            f'The row "{line.key}" is missing, so it counts as blank. If it was there, '
            "type that key into the Key column again."
        )
        self._reading.remark("warning", self.sheet.name, message, "row_missing")
        return []

    def _match_headings(self, form_header: int, header: int) -> dict[int, int]:
        ours: dict[str, list[int]] = defaultdict(list)
        theirs: dict[str, list[int]] = defaultdict(list)
        for side, headings in ((ours, self.form.fixed[form_header]), (theirs, self._values[header])):
            for column, heading in sorted(headings.items()):
                side[heading_name(heading)].append(column)
        matched = {self.form.key_column: self.key_column}
        for name, columns in ours.items():
            if len(columns) == len(theirs[name]):
                matched |= dict(zip(columns, theirs[name], strict=True))
        self.accounted.update((header, column) for column in matched.values())
        live = list(self.form.named[form_header])
        still_live = [
            each for each in sorted(self._values[header]) if self.sheet.cells[header, each].formula is not None
        ]
        if len(live) == len(still_live):
            matched |= dict(zip(live, still_live, strict=True))
        asking = self.form.input_columns[form_header]
        # A number must never be read under a heading that says something else, so inputs are not placed by distance.
        lost = {column for column in asking - matched.keys() if column in self.form.fixed[form_header]}
        for column in sorted(lost):
            heading = self.form.fixed[form_header][column]
            self._refuse_heading(header, heading, theirs[heading_name(heading)])
        placed = _with_neighbours(matched, self.form.last_column)
        found = {here: there for here, there in placed.items() if here not in lost}
        self.formula_headings.update((header, found[column]) for column in live if column in found)
        if asking - lost - found.keys():
            message = (
                "Columns were added or deleted here, and their headings changed. Copy the inputs into a new workbook."
            )
            self._reading.remark("error", self.where((header, self.key_column)), message, "heading_lost")
        return found

    def _refuse_heading(self, header: int, heading: str | float, columns: list[int]) -> None:
        problem = (
            "stands more than once. Rename the one you added"
            if columns
            else "is missing. Type it above its column again"
        )
        where = self.where((header, columns[-1] if columns else self.key_column))
        self._reading.remark("error", where, f'The heading "{heading}" {problem}.', "heading_lost")


def _with_neighbours(matched: dict[int, int], last: int) -> dict[int, int]:
    """Adds each column whose heading was reworded or is a formula, if nothing was inserted or deleted around it."""
    columns, known = dict(matched), sorted(matched.items())
    (first, first_there), (final, final_there) = known[0], known[-1]
    edges = [(0, first_there - first), *known, (last + 1, final_there + last + 1 - final)]
    for (here, there), (next_here, next_there) in pairwise(edges):
        if next_here - here == next_there - there:
            for column in range(here + 1, next_here):
                if 0 < column + there - here <= LAST_COLUMN and column + there - here not in matched.values():
                    columns[column] = column + there - here
    return columns
