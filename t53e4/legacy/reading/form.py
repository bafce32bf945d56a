"""A sheet that runs "name, abbreviation, value, unit", as blocks of labelled rows under headings."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from t53e4.legacy.reading.page import Page, is_filled, is_numeric
from t53e4.legacy.reading.vocabulary import Vocabulary, Words, words
from workbook_reader.grid import Cell
from workbook_reader.parsing.units import is_unit, unit_in

REFERENCE = "reference"
_REACH = 9  # how far right of its label a value may stand
_VALUE_HEADING = Vocabulary({"value": "value|input ?drop|down|menu"})


@dataclass(frozen=True)
class Dialect:
    """What one kind of sheet calls things."""

    labels: Vocabulary
    is_heading: Callable[[str], bool]
    is_option: Callable[[str], bool]
    is_choice: Callable[[str], bool]  # by the name of a label
    skipped_columns: tuple[int, ...] = ()


@dataclass
class Heading:
    row: int
    column: int
    words: Words


@dataclass
class Row:
    row: int
    column: int
    label: str
    name: str
    end: int  # the last column before the next label
    value_column: int = 0
    unit: str = ""
    abbreviation: str = ""
    may_be_heading: bool = False
    devices: dict[int, Words] = field(default_factory=dict)  # where each device has a column of its own


def device_in(label: Words) -> str | None:
    return next((device for device in (REFERENCE, "1", "2") if device in label), None)


class Form:
    def __init__(self, page: Page, dialect: Dialect) -> None:
        self.page, self.dialect = page, dialect
        self.rows: list[Row] = []
        self.headings: list[Heading] = []
        self._value_headings: set[int] = set()
        devices: dict[int, Words] = {}
        for row in page.rows:
            first_row, first_heading = len(self.rows), len(self.headings)
            self._split(row)
            named = {each.column: each.words for each in self.headings[first_heading:] if device_in(each.words)}
            if named:
                devices = named if len(set(named.values())) > 1 else {}
                self.rows[first_row:] = [each for each in self.rows[first_row:] if each.column not in devices]
            for each in self.rows[first_row:]:
                each.devices = {column: name for column, name in devices.items() if each.column < column <= each.end}
                each.devices = each.devices if len(each.devices) > 1 else {}
        self._place_values()

    def _split(self, row: int) -> None:
        """Into headings and labels. Several blocks may stand side by side."""
        dialect, cells, texts = self.dialect, self.page.rows[row], self.page.texts(row)
        names = {column: dialect.labels.name_of(text) for column, text in texts.items()}
        columns = list(cells)
        current: Row | None = None
        is_complete = False
        for index, column in enumerate(columns):
            text, following = texts.get(column, ""), columns[index + 1 : index + 2]
            if not text or is_unit(text) or (current and not is_complete and dialect.is_option(text)):
                is_complete = True
                continue
            if current and not (is_complete or current.may_be_heading) and column < current.column + 5:
                continue
            if current is None and _VALUE_HEADING.name_of(text):
                self._value_headings.add(column)
            after = following[0] if following and following[0] - column <= _REACH else 0
            has_value = bool(after) and (is_numeric(cells[after]) or dialect.is_option(texts.get(after, "")))
            has_value = has_value and after not in dialect.skipped_columns
            is_heading = dialect.is_heading(text) and not has_value
            if is_heading and names[column] and after and not names.get(after):
                is_heading = after in dialect.skipped_columns or dialect.is_heading(texts.get(after, ""))
            if is_heading:
                self.headings.append(Heading(row, column, words(text)))
            name = names[column]
            if name and not (is_heading and names.get(after)):
                if current:
                    current.end = min(current.end, column - 1)
                current, is_complete = Row(row, column, text, name, column + _REACH, may_be_heading=is_heading), False
                self.rows.append(current)

    def fits(self, row: Row, cell: Cell | None) -> bool:
        if cell is None or row.name == "name":
            return False
        if self.dialect.is_choice(row.name):
            return isinstance(cell.value, bool) or (isinstance(cell.value, str) and self.dialect.is_option(cell.value))
        return is_numeric(cell)

    def _reach(self, row: Row) -> list[int]:
        skipped = self.dialect.skipped_columns
        is_left = bool(skipped) and row.column < skipped[0] - 3
        return list(range(row.column + 1, min(row.end, skipped[0] - 1) + 1 if is_left else row.end + 1))

    def _own_value(self, row: Row) -> tuple[int, int]:
        """The first column with a fitting value, and the first with a unit. 0 stands for none."""
        texts, reach = self.page.texts(row.row), self._reach(row)
        value = next((column for column in reach if self.fits(row, self.page.cell(row.row, column))), 0)
        units = [column for column in reach if is_unit(texts.get(column, ""))]
        return value, next((column for column in units if texts[column] != "-"), units[-1] if units else 0)

    def _place_values(self) -> None:
        """Rows whose labels line up share their value column, which so is known for an empty row too."""
        votes: dict[int, Counter[int]] = defaultdict(Counter)
        for row in self.rows:
            value, unit = self._own_value(row)
            if value and (not unit or value < unit + 3):
                votes[row.column][value] += 10 if not unit or value < unit else 5
            if unit > row.column + 1:
                votes[row.column][self.page.anchor(row.row, unit - 1)[1]] += 3
            votes[row.column].update(dict.fromkeys(self._value_headings.intersection(self._reach(row)), 4))
        shared = {column: counts.most_common(1)[0][0] for column, counts in votes.items() if counts}
        unit_columns = Counter((row.column, self._own_value(row)[1]) for row in self.rows)
        for row in self.rows:
            texts, reach = self.page.texts(row.row), self._reach(row)
            nearest = min((column for column in shared.values() if column in reach), default=0)
            column = shared.get(row.column) or nearest or row.column + (2 if row.column + 1 in texts else 1)
            value, unit = self._own_value(row)
            cell = self.page.cell(row.row, column)
            is_vacant = column == unit or not is_filled(cell)
            if value and not self.fits(row, cell) and value + 1 == unit and (is_vacant or value > column):
                column = value  # this row is laid out differently, and its unit proves it
            anchor = self.page.anchor(row.row, column)
            row.value_column = anchor[1] if anchor[0] == row.row and anchor[1] > row.column else column
            row.unit = texts[unit] if unit and texts[unit] != "-" else unit_in(row.label)
            after = row.value_column + 1
            if not unit and not row.unit and unit_columns[row.column, after] > 1:
                row.unit = texts.get(after, "")  # one that we do not know, where the other rows have theirs
            between = (texts.get(at, "") for at in reach if at < row.value_column and at != unit)
            row.abbreviation = next(filter(None, between), "")

    def lanes(self) -> list[list[Heading | Row]]:
        """Top to bottom, for each run of blocks from the left. A heading counts only in its own lane."""
        ends: list[int] = []
        for start, end in sorted({(row.column, max([row.value_column, *row.devices])) for row in self.rows}):
            if ends and start <= ends[-1]:
                ends[-1] = max(ends[-1], end)
            else:
                ends.append(end)
        over_columns = {(column, name) for row in self.rows for column, name in row.devices.items()}
        headings = [each for each in self.headings if (each.column, each.words) not in over_columns]
        items: list[Heading | Row] = [*headings, *self.rows]
        lane_of = {column: sum(column > end for end in ends) for column in {each.column for each in items}}
        lanes: list[list[Heading | Row]] = [[] for _ in range(len(ends) + 1)]
        for item in sorted(items, key=lambda each: (each.row, each.column)):
            lanes[lane_of[item.column]].append(item)
        return lanes[:-1]


def device_in_abbreviation(text: str) -> str | None:
    """As in TH1, P_C2 or P_ref."""
    match = re.fullmatch(r"\S*?(?:[HC]|HS|CS|BS|CT|HB|CHP|BG)[._]?([12])\}?|\S+?([Rr]ef|REF)\S*", text)
    return (match[1] or REFERENCE) if match else None
