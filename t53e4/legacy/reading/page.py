"""A sheet of an old workbook, row by row."""

from collections import defaultdict
from collections.abc import Iterator

from workbook_reader.grid import Cell, Position, Sheet
from workbook_reader.parsing.numbers import looks_like_number

MOST_CELLS = 40_000  # the old sheets have a few thousand
_LONGEST_LABEL, _LONGEST_MERGE, _MOST_MERGED = 160, 60, 200_000


def is_filled(cell: Cell | None) -> bool:
    return cell is not None and not (isinstance(cell.value, str) and not cell.value.strip(" \u00a0-–—\n\t"))


def is_numeric(cell: Cell | None) -> bool:
    """A number, or what stands for one: number-like text, an error, or a formula without its result."""
    if cell is None or isinstance(cell.value, bool):
        return False
    if isinstance(cell.value, str) and not cell.error:
        return len(cell.value) <= _LONGEST_LABEL and looks_like_number(cell.value)
    return True


def number_in(cell: Cell | None) -> float | None:
    return cell.value if cell is not None and isinstance(cell.value, float) else None


class Page:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.name = sheet, sheet.name
        rows: dict[int, dict[int, Cell]] = defaultdict(dict)
        texts: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), cell in sorted(sheet.cells.items(), key=lambda item: item[0]):
            rows[row][column] = cell
            text = cell.value.strip() if isinstance(cell.value, str) else ""
            if 0 < len(text) <= _LONGEST_LABEL and not is_numeric(cell):
                texts[row][column] = text
        self.rows, self._texts = dict(rows), dict(texts)
        self._anchors: dict[int, dict[int, Position]] = defaultdict(dict)
        room = _MOST_MERGED
        for (top, left), (bottom, right) in sheet.merged:
            for row in range(top, min(bottom, top + _LONGEST_MERGE) + 1) if room > 0 else ():
                columns = range(left, min(right, left + _LONGEST_MERGE) + 1)
                self._anchors[row].update(dict.fromkeys(columns, (top, left)))
                room -= len(columns) + 1

    def cell(self, row: int, column: int) -> Cell | None:
        return self.sheet.cells.get((row, column))

    def texts(self, row: int) -> dict[int, str]:
        return self._texts.get(row, {})

    def all_texts(self) -> Iterator[str]:
        return (text for texts in self._texts.values() for text in texts.values())

    def anchor(self, row: int, column: int) -> Position:
        """The cell that holds what a merged range shows."""
        return self._anchors.get(row, {}).get(column, (row, column))

    def shown_text(self, row: int, column: int) -> str:
        top, left = self.anchor(row, column)
        return self.texts(top).get(left, "")

    def shown_texts(self, row: int) -> dict[int, str]:
        """With those of ranges that are merged down from above."""
        above = {left: self.shown_text(top, left) for top, left in set(self._anchors.get(row, {}).values())}
        return {column: text for column, text in sorted((above | self.texts(row)).items()) if text}
