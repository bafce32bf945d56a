"""A sheet of an old workbook, row by row."""

from collections import defaultdict
from collections.abc import Iterator

from engine.core.declarations import squeeze
from t53e4.legacy.reading.cell_map import CellMap
from t53e4.legacy.reading.choices import inputs_offering, is_option, meant_by
from t53e4.legacy.reading.marks import Marks
from workbook_reader.grid import Cell, Position, Sheet
from workbook_reader.parsing.months import period_of
from workbook_reader.parsing.numbers import looks_like_number
from workbook_reader.parsing.units import is_unit, unit_in

MOST_CELLS = 40_000  # the old sheets have a few thousand
_LONGEST_LABEL, _LONGEST_MERGE, _MOST_MERGED = 160, 60, 200_000


def is_filled(cell: Cell | None) -> bool:
    """Whether a cell holds more than spaces or a dash."""
    return cell is not None and not (isinstance(cell.value, str) and not cell.value.strip(" \u00a0-–—\n\t"))


def is_numeric(cell: Cell | None) -> bool:
    """A number, or what stands for one: number-like text, an error, or a formula without its result."""
    if cell is None or isinstance(cell.value, bool):
        return False
    if isinstance(cell.value, str) and not cell.error:
        return len(cell.value) <= _LONGEST_LABEL and looks_like_number(cell.value)
    return True


def number_in(cell: Cell | None) -> float | None:
    """A cell's number, or None if it holds anything else."""
    return cell.value if cell is not None and isinstance(cell.value, float) else None


def stated_unit(text: str) -> str:
    """The text if it is a unit, or else the unit in it."""
    return text if is_unit(text) else unit_in(text)


class Page:
    """Its texts are in our words wherever the map teaches theirs."""

    def __init__(self, sheet: Sheet, marks: Marks, cell_map: CellMap) -> None:
        self.sheet, self.name, self.marks, self.cell_map = sheet, sheet.name, marks, cell_map
        self.is_marked = bool(marks.inputs - marks.lists.keys())  # so a number without a mark is no input
        rows: dict[int, dict[int, Cell]] = defaultdict(dict)
        texts: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), cell in sorted(sheet.cells.items(), key=lambda item: item[0]):
            rows[row][column] = cell
            text = cell.value.strip() if isinstance(cell.value, str) else ""
            if 0 < len(text) <= _LONGEST_LABEL and not is_numeric(cell):
                texts[row][column] = text
        self.rows, self._texts = dict(rows), dict(texts)
        self._places: dict[str, list[Position]] = defaultdict(list)
        for row, written in texts.items():
            for column, text in written.items():
                self._places[squeeze(text)].append((row, column))
                written[column] = meant_by(text, cell_map.choices)
        by_detail = sorted(cell_map.labels.items(), key=lambda line: line[0].count(">"))
        self.taught = {at: ours.removeprefix("flows.") for theirs, ours in by_detail for at in self.find(theirs)}
        for (row, column), ours in self.taught.items():
            texts[row][column] = ours or texts[row][column]
        self._citing = {at for word in ("reference", "source", "base") for _, at in self._places.get(word, ())}
        self._anchors: dict[int, dict[int, Position]] = defaultdict(dict)
        room = _MOST_MERGED
        for (top, left), (bottom, right) in sheet.merged:
            for row in range(top, min(bottom, top + _LONGEST_MERGE) + 1) if room > 0 else ():
                columns = range(left, min(right, left + _LONGEST_MERGE) + 1)
                self._anchors[row].update(dict.fromkeys(columns, (top, left)))
                room -= len(columns) + 1

    def turned(self) -> "Page":
        """The sheet with rows and columns swapped."""
        cells = {(column, row): cell for (row, column), cell in self.sheet.cells.items()}
        merged = [((left, top), (right, bottom)) for (top, left), (bottom, right) in self.sheet.merged]
        page = Page(Sheet(self.name, cells, merged), Marks({at[::-1] for at in self.marks.inputs}), CellMap())
        page.cell_map, page.taught = self.cell_map, {at[::-1]: ours for at, ours in self.taught.items()}
        for row, column in page.taught:
            page._texts[row][column] = self._texts[column][row]
        return page

    def find(self, wording: str) -> list[Position]:
        """The cells with this text. "Storage > volume" is the first "volume" from the text "Storage" on."""
        if squeeze(wording) in self._places or " > " not in wording:
            return self._places.get(squeeze(wording), [])
        over, _, label = wording.rpartition(" > ")
        places = self._places.get(squeeze(label), [])
        if squeeze(over) == squeeze(self.name):
            return places
        after = ([at for at in places if at > start and at[1] >= start[1] - 1] for start in self.find(over))
        return [found[0] for found in after if found]

    def labels_of(self, position: Position) -> list[Position]:
        """The texts that stand together on the left of a value, the longest first. Units are left out."""
        row, found = position[0], list[Position]()
        columns = [column for column in self.rows.get(row, {}) if column < position[1]]
        for column in reversed(columns):
            text, at = self.texts(row).get(column, ""), (row, column)
            is_value = not text or at in self.marks.inputs or (is_option(text) and column != columns[0])
            is_value |= column in self._citing and is_numeric(self.cell(row, column - 1))  # where a number comes from
            if is_value and found:
                break
            found += [] if is_value or is_unit(text) else [at]
        return sorted(found, key=lambda at: -len(self.written(at)))

    def label_at(self, position: Position) -> Position | None:
        """The text that says what a value is. In the row of a month or a country, it is the column's heading."""
        (row, column), labels = position, self.labels_of(position)
        first = next(iter(self.shown_texts(row).values()), "")
        if labels and period_of(first) is None and "location" not in inputs_offering(first):
            return labels[0]
        for above in range(row - 1, max(row - _LONGEST_MERGE, 0), -1):
            text = self.texts(above).get(column, "")
            if text and not is_unit(text) and (above, column) not in self.marks.inputs:
                return above, column
        return next(iter(labels), None)

    def label(self, position: Position) -> str:
        """What the sheet calls a value, in its own words."""
        return self.written(at) if (at := self.label_at(position)) else ""

    def unit(self, position: Position) -> str:
        """The unit that stands with a value or in its label, without brackets."""
        texts, start = self.texts(position[0]), min((at for _, at in self.labels_of(position)), default=0)
        end = min((at for at, text in texts.items() if at > position[1] and not is_unit(text)), default=10**6)
        units = (stated_unit(text) for at, text in texts.items() if start <= at < end)
        unit = next(filter(None, units), "") or unit_in(self.label(position))
        return unit[1:-1] if unit.startswith(("(", "[")) else unit

    def written(self, position: Position) -> str:
        """A cell's text as the sheet has it, on one line."""
        return " ".join(str(self.sheet.cells[position].value).split())

    def cell(self, row: int, column: int) -> Cell | None:
        """None for an empty one."""
        return self.sheet.cells.get((row, column))

    def texts(self, row: int) -> dict[int, str]:
        """The texts of a row that could be labels, by column."""
        return self._texts.get(row, {})

    def all_texts(self) -> Iterator[str]:
        """Every text of the sheet that could be a label."""
        return (text for texts in self._texts.values() for text in texts.values())

    def anchor(self, row: int, column: int) -> Position:
        """The cell that holds what a merged range shows."""
        return self._anchors.get(row, {}).get(column, (row, column))

    def shown_text(self, row: int, column: int) -> str:
        """The text that a cell shows, also as part of a merged range."""
        top, left = self.anchor(row, column)
        return self.texts(top).get(left, "")

    def shown_texts(self, row: int) -> dict[int, str]:
        """With those of ranges that are merged down from above."""
        above = {left: self.shown_text(top, left) for top, left in set(self._anchors.get(row, {}).values())}
        return {column: text for column, text in sorted((above | self.texts(row)).items()) if text}
