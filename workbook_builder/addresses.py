"""How a spreadsheet names its columns and cells."""

from functools import cache


@cache
def letters(column: int) -> str:
    """The letters of a column that is counted from 0."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def reference(row: int, column: int) -> str:
    """The address of a cell, such as "B3", from its row and column counted from 0."""
    return f"{letters(column)}{row + 1}"
