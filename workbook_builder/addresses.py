"""How a spreadsheet names its columns."""

from functools import cache


@cache
def letters(column: int) -> str:
    """The letters of a column that is counted from 0."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
