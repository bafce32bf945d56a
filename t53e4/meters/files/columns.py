"""Naming the columns of a log, and finding the one the user means."""

import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches

from t53e4.meters.files.headings import is_unit, unit_in_heading, without_unit
from workbook_reader.parsing.numbers import looks_like_number


@dataclass(frozen=True)
class Column:
    position: int  # from 0
    name: str
    labels: tuple[str, ...]  # its cells in all heading rows
    unit: str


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
    """The columns that fit best: by name, by any heading, without the unit, or by number."""
    key = _fold(wanted)
    tests: tuple[Callable[[Column], bool], ...] = (
        lambda column: column.name == wanted,
        lambda column: _fold(column.name) == key,
        lambda column: key in (*map(_fold, column.labels), _fold(" ".join(column.labels))),
        lambda column: _fold(without_unit(column.name)) == key,
        lambda column: key.removeprefix("column ") == str(column.position + 1),
    )
    return next((found for test in tests if (found := list(filter(test, columns)))), [])


def usable_name(column: Column, columns: list[Column]) -> str:
    """A name that finds this column and no other."""
    is_unique = column.name and matching_columns(column.name, columns) == [column]
    return column.name if is_unique else f"column {column.position + 1}"


def no_such_column(wanted: str, names: list[str]) -> str:
    near = get_close_matches(wanted, names, 1, 0.5)
    suggestion = f'Did you mean "{near[0]}"? ' if near else ""
    return f'There is no column "{wanted}". {suggestion}Run the command without --flow to list the columns.'


def _spread_right(row: list[str]) -> list[str]:
    spread = row[:1]
    for cell in row[1:]:
        spread.append(cell or spread[-1])
    return spread


def _fold(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
