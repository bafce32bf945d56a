"""Cell references in A1 notation, and how they move when a formula is shared."""

import re
from collections.abc import Iterator
from functools import cache

from workbook_reader.grid import Position, column_letters
from workbook_reader.limits import LAST_COLUMN, LAST_ROW

_TEXT_OR_REFERENCE = re.compile(
    r"""
    "[^"]*" | '[^']*' | \[[^\]]*\]
    | (?<![\w.$]) (?P<reference> \$?[A-Z]{1,3}\$?[0-9]+ | \$?[A-Z]{1,3}:\$?[A-Z]{1,3} | \$?[0-9]+:\$?[0-9]+ )
      (?![\w.(!\[])
    """,
    re.VERBOSE,
)
_RANGE = re.compile(
    r"""
    "[^"]*" | (?<![\w.\]]) (?: (?P<sheet> '(?:[^']|'')+' | [\w.]+ ) ! )?
    (?: \$?(?P<left>[A-Z]{1,3}) \$?(?P<top>[0-9]+) (?: :\$?(?P<right>[A-Z]{1,3}) \$?(?P<bottom>[0-9]+) )?
      | \$?(?P<first_column>[A-Z]{1,3}) : \$?(?P<last_column>[A-Z]{1,3}) ) (?![\w.(!])
    """,
    re.VERBOSE,
)
_COORDINATE = re.compile(r"\$?(?:[A-Z]+|[0-9]+)")


def position_of(reference: str) -> Position:
    """The row and column of an address such as "E23"."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), column_number(letters)


def ranges_in(formula: str) -> Iterator[tuple[str, Position, Position]]:
    """The sheet ("" for the formula's own) and the two corners of each cell, range or column that a formula names."""
    for match in _RANGE.finditer(formula):
        if left := match["left"] or match["first_column"]:
            right, top = match["right"] or match["last_column"] or left, int(match["top"] or 1)
            bottom = int(match["bottom"] or match["top"] or LAST_ROW)
            sheet = (match["sheet"] or "").removeprefix("'").removesuffix("'").replace("''", "'")
            yield sheet, (top, column_number(left)), (bottom, column_number(right))


def moved_formula(formula: str, rows: int, columns: int) -> str:
    """The formula as it reads when copied so many rows down and columns to the right."""

    def move_coordinate(match: re.Match[str]) -> str:
        coordinate = match[0]
        if coordinate[0] == "$":
            return coordinate
        # Excel wraps around at the edge of the sheet.
        if coordinate.isdigit():
            return str((int(coordinate) + rows - 1) % LAST_ROW + 1)
        return column_letters((column_number(coordinate) + columns - 1) % LAST_COLUMN + 1)

    def move_reference(match: re.Match[str]) -> str:
        return _COORDINATE.sub(move_coordinate, match[0]) if match["reference"] else match[0]

    return _TEXT_OR_REFERENCE.sub(move_reference, formula)


@cache
def column_number(letters: str) -> int:
    """The number of a column: "A" is 1."""
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"not a column: {letters!r}")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number
