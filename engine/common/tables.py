"""Loads the data files that hold published values, and refuses a slip in one with its file and line."""

import csv
import difflib
import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from engine.core.declarations import Parameter
from engine.core.findings import Finding, InputError
from engine.core.model import Block

ENGINE = Path(__file__).parent.parent
_NUMBER_COLUMNS = frozenset({"low", "high", "d", "c", "e", "lifetime", "maintenance", "kw", "EER", "ESEER"})
_rows_read: list["Row"] = []


class Row(dict[str, str]):
    """One line of a table, by column, that knows where it stands."""

    def __init__(self, cells: Mapping[str, str], file: Path, line: int) -> None:
        super().__init__(cells)
        self.file, self.line = file, line

    def refusal(self, message: str) -> InputError:
        """The error to raise for this line."""
        return InputError(str(self.file), [Finding("error", f"line {self.line}", message)])

    def number(self, column: str) -> float:
        """The number in this column."""
        return self.numbers(column, 1)[0]

    def numbers(self, column: str, count: int) -> tuple[float, ...]:
        """So many numbers, which stand in one column with spaces between them."""
        try:
            numbers = tuple(map(float, self[column].split()))
        except ValueError:
            numbers = ()
        if len(numbers) != count or not all(map(math.isfinite, numbers)):
            wanted = "a number" if count == 1 else f"{count} numbers with spaces between them"
            raise self.refusal(f'The {column} is "{self[column]}". Write {wanted}, with a decimal point.')
        return numbers

    def one_of(self, column: str, known: Collection[str]) -> str:
        """The text in this column, which must be a known one."""
        if self[column] not in known:
            near = difflib.get_close_matches(self[column], known, n=1)
            remedy = f'Did you mean "{near[0]}"?' if near else f"Write one of: {', '.join(filter(None, known))}."
            raise self.refusal(f'"{self[column]}" is not a known {column}. {remedy}')
        return self[column]


def read_table(package: str, name: str, unique: tuple[str, ...] = ("key",)) -> list[Row]:
    """The rows of engine/`package`/data/`name`.csv. No two may agree in all the `unique` columns."""
    path = ENGINE / package / "data" / f"{name}.csv"
    rows: dict[tuple[str, ...], Row] = {}
    with path.open(encoding="utf-8", newline="") as file:
        lines = csv.reader(file)
        headings = next(lines)
        for cells in filter(None, lines):
            row = Row(dict(zip(headings, cells, strict=False)), path, lines.line_num)
            if len(cells) != len(headings):
                raise row.refusal(f"It has {len(cells)} cells for {len(headings)} columns. Quote a text with a comma.")
            if row.get("source") == "":
                raise row.refusal("It names no source. Say where the value is published.")
            for column in _NUMBER_COLUMNS.intersection(headings):
                if row[column]:
                    row.number(column)
            first = rows.setdefault(tuple(row[column] for column in unique), row)
            if first is not row:
                raise row.refusal(f"It repeats line {first.line}. Keep one.")
    _rows_read.extend(row for row in rows.values() if "key" in row)
    return list(rows.values())


def declare_constants(block: Block, package: str, name: str) -> dict[str, Parameter]:
    """Declares each row of a table with the columns key, label, unit, value and source."""
    return {
        row["key"]: block.parameter(row["key"], row["label"], row["unit"], row.number("value"), row["source"])
        for row in read_table(package, name)
    }


@contextmanager
def naming_mistyped_rows() -> Iterator[None]:
    """Where an equation asks for a key that no table has, points to the row that comes nearest to it."""
    _rows_read.clear()
    try:
        yield
    except KeyError as error:
        wanted, rows = str(error.args[0]), {row["key"]: row for row in _rows_read}
        near = [] if wanted in rows else difflib.get_close_matches(wanted, rows, n=1, cutoff=0.75)
        if not near:
            raise
        raise rows[near[0]].refusal(f'The equations need the key "{wanted}". Is "{near[0]}" a slip for it?') from error
