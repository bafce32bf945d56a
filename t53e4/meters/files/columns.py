"""Naming the columns of a log, and finding the one the user means."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches

from t53e4.meters.files.headings import is_unit, unit_in_heading, without_stated_unit, without_unit
from workbook_reader.parsing.numbers import looks_like_number


@dataclass(frozen=True)
class Column:
    """One column of a log, as its headings describe it."""

    position: int  # from 0
    name: str
    labels: tuple[str, ...]  # its cells in all heading rows
    unit: str
    divisor: float = 1.0  # from a row of divisors
    factor: float = 1.0  # from a row of factors, which may or may not have been applied


def name_columns(heading: list[str], heading_rows: list[list[str]]) -> list[Column]:
    """Columns are named by `heading`. Where it repeats a name, the other heading rows tell them apart."""
    names = [cell.lstrip("# ") if index == 0 else cell for index, cell in enumerate(heading)]
    rows = [row + [""] * len(names) for row in heading_rows]
    # A heading over a group of columns is written only in the first of them.
    spread = [_spread_right(row) for row in rows]
    counts = Counter(names)
    columns = []
    for index, name in enumerate(names):
        labels = tuple(dict.fromkeys(filter(None, [name, *(row[index] for row in rows)])))
        if counts[name] > 1 and name:
            name = " ".join(row[index] for row in spread if row[index] and not is_unit(row[index])) or name
        elif not name and labels and not is_unit(labels[0]) and not looks_like_number(labels[0]):
            name = labels[0]
        columns.append(Column(index, name, labels, unit_in_heading(labels)))
    return columns


def matching_columns(wanted: str, columns: list[Column]) -> list[Column]:
    """The columns that fit best: by name, by any heading, without the unit, in another unit, or by number."""
    key, bare = fold(wanted), fold(without_stated_unit(wanted))
    tests: tuple[Callable[[Column], bool], ...] = (
        lambda column: column.name == wanted,
        lambda column: fold(column.name) == key,
        lambda column: key in (*map(fold, column.labels), fold(" ".join(column.labels))),
        lambda column: fold(without_unit(column.name)) == key,
        lambda column: bool(bare) and fold(without_stated_unit(column.name)) == bare,
        lambda column: key.removeprefix("column ") == str(column.position + 1),
    )
    return next((found for test in tests if (found := list(filter(test, columns)))), [])


def split_sum(text: str, any_minus: bool = False) -> list[tuple[int, str]]:
    """The terms of "a + b - c", each with its sign. A minus needs spaces around it, since names hold hyphens."""
    pattern = r"([-+])" if any_minus else r"(?<=\s)([-+])(?=\s)" if " + " in text else r"(\+|(?<=\s)-(?=\s))"
    first, *rest = (part.strip() for part in re.split(pattern, text))
    return [(1, first), *((-1 if sign == "-" else 1, name) for sign, name in zip(rest[::2], rest[1::2], strict=True))]


def usable_name(column: Column, columns: list[Column]) -> str:
    """A name that finds this column and no other."""
    is_unique = column.name and matching_columns(column.name, columns) == [column]
    return column.name if is_unique else f"column {column.position + 1}"


def no_such_column(wanted: str, names: list[str]) -> str:
    """The message for a column that is not among `names`."""
    if not any(names):
        return f'There is no column "{wanted}": the log has no heading row. Name a column by its place, as "column 2".'
    near = get_close_matches(wanted, names, 1, 0.5)
    suggestion = f'Did you mean "{near[0]}"? ' if near else ""
    return f'There is no column "{wanted}". {suggestion}Run the command without --flow to list the columns.'


def _spread_right(row: list[str]) -> list[str]:
    spread = row[:1]
    for cell in row[1:]:
        spread.append(cell or spread[-1])
    return spread


def fold(text: str) -> str:
    """Text as names are matched: in any letter case, and with any spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
