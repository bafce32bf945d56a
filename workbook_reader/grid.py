"""A spreadsheet as plain cells, whatever format it came in. Rows and columns count from 1."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from itertools import product
from typing import NamedTuple

Position = tuple[int, int]
Scan = dict[str, object]  # typed values by address, such as B3; formulas, if asked for, stand as None


class Cell(NamedTuple):
    """A cell that holds something. A formula with no stored result has the value None."""

    value: float | str | bool | datetime | None
    formula: str | None = None  # without the "="; "" where the format shows that there is one but not its text
    error: str | None = None  # such as "#DIV/0!"
    percent: bool = False  # shown as a percentage


class Look(NamedTuple):
    """What a number format does to a number besides rounding it."""

    unit: str = ""  # the words or signs that it adds, such as "MWh"
    is_scaled: bool = False  # it shows thousands or millions
    is_blank: bool = False  # it shows nothing


@dataclass
class Sheet:
    """The filled cells of one sheet."""

    name: str
    cells: dict[Position, Cell]
    merged: list[tuple[Position, Position]] = field(default_factory=list)  # top left, bottom right
    looks: dict[Position, Look] = field(default_factory=dict)  # only of numbers whose format does any of that
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def hides(self, row: int, column: int) -> bool:
        """Whether the cell's row or column is hidden, by hand or by a filter."""
        return any(row in rows for rows in self.hidden_rows) or any(column in each for each in self.hidden_columns)

    def within(self, first: Position, last: Position) -> dict[Position, Cell]:
        """The filled cells of a range, given by its top left and bottom right corners."""
        rows, columns = range(first[0], last[0] + 1), range(first[1], last[1] + 1)
        if len(rows) * len(columns) < len(self.cells):
            return {at: self.cells[at] for at in product(rows, columns) if at in self.cells}
        return {at: cell for at, cell in self.cells.items() if at[0] in rows and at[1] in columns}


@dataclass
class Book:
    """An opened file. Sheets are parsed when first asked for, since most of ours hold no input."""

    file: str
    format: str  # "xlsx" (.xlsm and strict too), "xls", "xlsb" or "ods"
    content: bytes  # decrypted
    sheet_names: list[str]
    parse_sheet: Callable[[str], Sheet]
    properties: Mapping[str, str] = field(default_factory=dict)  # custom document properties
    scan_sheet: Callable[[str, bool], Scan | None] = lambda *_: None  # a quick `scan`, where the file allows it
    hidden_sheets: Collection[str] = ()
    comments: Callable[[str], Mapping[Position, str]] = lambda _: {}  # those pinned to a sheet's cells
    parts: Mapping[str, str] = field(default_factory=dict)  # of an .xlsx: where each sheet lies in the package
    _parsed: dict[str, Sheet] = field(default_factory=dict)

    def sheet(self, name: str) -> Sheet:
        """The sheet of this name, parsed once."""
        if name not in self._parsed:
            self._parsed[name] = self.parse_sheet(name)
        return self._parsed[name]

    def lost_text(self, stored: object, result: object) -> bool:
        """Whether a stored 0 may stand for this result: in an .xls, LibreOffice stores 0 for a formula's text."""
        return self.format == "xls" and isinstance(result, str) and stored == 0

    def typed_cells(self, name: str) -> dict[Position, Cell]:
        """The cells of a sheet that hold a value and no formula."""
        return {at: cell for at, cell in self.sheet(name).cells.items() if cell.formula is None}

    def scan(self, name: str, with_formulas: bool = False) -> Scan:
        """What is typed in a sheet, if possible without parsing it. A date may come as its number."""
        scanned = None if name in self._parsed else self.scan_sheet(name, with_formulas)
        if scanned is not None:
            return scanned
        return {
            f"{column_letters(column)}{row}": cell.error or cell.value if cell.formula is None else None
            for (row, column), cell in self.sheet(name).cells.items()
            if with_formulas or cell.formula is None
        }


@cache
def column_letters(column: int) -> str:
    """The letters of a column: 1 is "A", and 27 is "AA"."""
    letters = ""
    while column:
        column, remainder = divmod(column - 1, 26)
        letters = chr(ord("A") + remainder) + letters
    return letters


def address(sheet: str, position: Position) -> str:
    """The cell as a user would look for it, such as `Data!E23`."""
    return f"{sheet}!{column_letters(position[1])}{position[0]}"


def blocks(sheet: str, positions: Iterable[Position]) -> list[str]:
    """The cells as addresses, with neighbours joined into ranges such as `Data!E200:G9000`."""
    runs: list[list[int]] = []  # row, first column, last column
    for row, column in sorted(positions):
        if runs and runs[-1][0] == row and runs[-1][2] == column - 1:
            runs[-1][2] = column
        else:
            runs.append([row, column, column])
    tops: dict[tuple[int, int, int], int] = {}  # the top row of each block, by its bottom row and its columns
    for row, left, right in runs:
        tops[row, left, right] = tops.pop((row - 1, left, right), row)
    return [
        address(sheet, (top, left)) + ("" if (top, left) == (bottom, right) else f":{column_letters(right)}{bottom}")
        for top, left, bottom, right in sorted(
            (top, left, bottom, right) for (bottom, left, right), top in tops.items()
        )
    ]
