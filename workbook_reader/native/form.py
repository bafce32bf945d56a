"""An input sheet as its release wrote it. All is taken from the layout's snapshot, so no position is assumed.

Rows and columns count from 1 here, as in the file.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Protocol

from engine.core.declarations import PERIODS, Input, Line, Named, Parameter, squeeze
from workbook_reader.collecting import as_text
from workbook_reader.grid import Position
from workbook_reader.parsing.months import period_of

FACT_PREFIX = "t53e4."  # of the keys under "About this file"


class WrittenSheet(Protocol):
    """One sheet of a snapshot. Its rows and columns count from 0."""

    @property
    def name(self) -> str:
        """The name on its tab."""

    @property
    def lines(self) -> Sequence[Line]:
        """Its rows that have a key."""

    @property
    def fixed(self) -> Mapping[Position, str | float]:
        """The texts and numbers that every workbook of this layout has."""

    @property
    def places(self) -> Mapping[Position, Named]:
        """The first cell of each input, published value and formula, in reading order."""

    @property
    def has_inputs(self) -> bool:
        """Whether there is anything to fill in."""

    @property
    def as_written(self) -> Mapping[str, object] | None:
        """What `Book.scan` finds while nothing is typed, cleared or moved, if the snapshot says so."""

    def input_cells(self) -> Iterable[tuple[str, int, str]]:
        """The key, step and address of each cell that is there to be filled in."""


def fixed_cells(written: WrittenSheet) -> dict[Position, str | float]:
    """The sheet's fixed texts and numbers."""
    return {(row + 1, column + 1): content for (row, column), content in written.fixed.items()}


def width_of(named: Named) -> int:
    """How many cells it takes, side by side."""
    return len(named.axis.headings) if named.axis else 1


def named_cells(written: WrittenSheet) -> dict[Position, tuple[Named, int]]:
    """Every cell of the sheet's inputs, published values and formulas, with its step in a series."""
    return {
        (row + 1, column + 1 + step): (named, step)
        for (row, column), named in written.places.items()
        for step in range(width_of(named))
    }


def published_value(parameter: Parameter, step: int) -> str | float:
    """What one cell of a parameter shows."""
    return parameter.value[step] if isinstance(parameter.value, tuple) else parameter.value


@lru_cache(maxsize=1024, typed=True)
def heading_name(heading: object) -> str:
    """A heading as it is matched, so that "MÄRZ" and "Mar 2025" are both "mar"."""
    period = period_of(heading)
    return squeeze(as_text(heading) if period is None else PERIODS.headings[period])


def is_flow(line: Line) -> bool:
    """Whether the line asks for an energy flow."""
    return any(field.path[:1] == ("flows",) for field in line.inputs)


def commonest(columns: Iterable[int]) -> int:
    """The column that is named most often, or 0 if none is."""
    return next((column for column, _ in Counter(columns).most_common(1)), 0)


class Form:
    """Which row each line had, and which heading stood above each of its cells."""

    def __init__(self, written: WrittenSheet) -> None:
        self.written, self.name, self.lines = written, written.name, written.lines
        self.fixed: dict[int, dict[int, str | float]] = defaultdict(dict)  # by row, then column
        self.named: dict[int, dict[int, tuple[Named, int]]] = defaultdict(dict)
        for (row, column), content in sorted(fixed_cells(written).items()):
            self.fixed[row][column] = content
        for (row, column), cell in named_cells(written).items():
            self.named[row][column] = cell
        self.last_column = max(max(row) for rows in (self.fixed, self.named) for row in rows.values())
        keys = {line.key for line in self.lines}
        self.key_column = commonest(
            column for cells in self.fixed.values() for column, text in cells.items() if text in keys
        )
        in_key_column = {row: cells[self.key_column] for row, cells in self.fixed.items() if self.key_column in cells}
        first_rows = {text: row for row, text in reversed(in_key_column.items())}
        self.rows = {line: first_rows[line.key] for line in self.lines if line.key in first_rows}
        # A header is a row whose Key column holds a heading, and no key.
        self.headers = {
            row: text
            for row, text in in_key_column.items()
            if isinstance(text, str) and text not in keys and not text.startswith(FACT_PREFIX)
        }
        self._header_rows = sorted(self.headers)

    @cached_property
    def input_columns(self) -> dict[int, set[int]]:
        """For each row of headings, the columns under it that hold inputs."""
        columns: dict[int, set[int]] = defaultdict(set)
        for line, row in self.rows.items():
            asking = [column for column, (named, _) in self.named[row].items() if isinstance(named, Input)]
            columns[self.header_of(line)].update(asking)
        return columns

    def header_of(self, line: Line) -> int:
        """The row of headings that the line stands under."""
        return self._header_rows[bisect_left(self._header_rows, self.rows[line]) - 1]

    def heading(self, line: Line, column: int) -> str:
        """The heading above this cell of the line, or "" where there is none or it is a formula."""
        return as_text(self.fixed[self.header_of(line)].get(column))

    def unit_column(self, line: Line) -> int | None:
        """Where the line states its unit, as text or by a formula."""
        row, unit = self.rows[line], unit_shown(line)
        stating = [column for column, text in self.fixed[row].items() if text == unit and column != self.key_column]
        headed = [column for column, text in self.fixed[self.header_of(line)].items() if text == "Unit"]
        columns = stating or [each for each in headed if each in self.named[row]]
        return columns[0] if columns else None

    def note_column(self, line: Line) -> int | None:
        """Where a flow takes a remark: the one headed column that the form leaves empty."""
        row = self.rows[line]
        headings = self.fixed[self.header_of(line)]
        empty = [column for column in headings if column not in self.fixed[row] and column not in self.named[row]]
        empty.sort(key=lambda column: headings[column] != "Note")
        return empty[0] if empty and is_flow(line) else None


def unit_shown(line: Line) -> str:
    """The line's unit as the form words it."""
    return "%" if line.unit == "fraction" else line.unit
