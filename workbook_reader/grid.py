"""A spreadsheet as plain cells, whatever format it came in. Rows and columns count from 1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

Position = tuple[int, int]


class Cell(NamedTuple):
    """A cell that holds something. A formula with no stored result has the value None."""

    value: float | str | bool | datetime | None
    formula: str | None = None  # without the "="; "" where the format shows that there is one but not its text
    error: str | None = None  # such as "#DIV/0!"
    percent: bool = False  # shown as a percentage


@dataclass
class Sheet:
    name: str
    cells: dict[Position, Cell]
    merged: list[tuple[Position, Position]] = field(default_factory=list)  # top left, bottom right


@dataclass
class Book:
    """An opened file. Sheets are parsed when first asked for, since most of ours hold no input."""

    file: str
    format: str  # "xlsx" (.xlsm and strict too), "xls", "xlsb" or "ods"
    content: bytes  # decrypted
    sheet_names: list[str]
    parse_sheet: Callable[[str], Sheet]
    properties: Mapping[str, str] = field(default_factory=dict)  # custom document properties
    _parsed: dict[str, Sheet] = field(default_factory=dict)

    def sheet(self, name: str) -> Sheet:
        if name not in self._parsed:
            self._parsed[name] = self.parse_sheet(name)
        return self._parsed[name]


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, remainder = divmod(column - 1, 26)
        letters = chr(ord("A") + remainder) + letters
    return letters


def address(sheet: str, position: Position) -> str:
    """The cell as a user would look for it, such as `Data!E23`."""
    return f"{sheet}!{column_letters(position[1])}{position[0]}"
