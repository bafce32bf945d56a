"""Workbooks of plain tables and charts: comparisons, portfolios and studies. They hold values, not formulas."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from workbook_builder.styles import result_format, unit_shown
from workbook_builder.xlsx import Book, new_book, set_up_page

FIRST_ROW = 3  # of a table's data, counted from 0


@dataclass(frozen=True)
class Column:
    """The heading of a column, its width in characters, and how its cells are shown."""

    heading: str
    width: float = 14
    unit: str | None = None  # None shows a number in full
    is_text: bool = False


@dataclass(frozen=True)
class Table:
    """`charts` makes the charts that stand beside or under the table, from the workbook and the sheet's name."""

    sheet: str
    title: str
    subtitle: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[object]]
    charts: Callable[[Any, str], Sequence[Any]] | None = None
    unit_column: int | None = None  # where each row names the unit of its numbers
    row_units: Sequence[str] = ()  # the declared ones, where that column names them in another currency
    notes: Sequence[str] = ()  # sentences under the table

    @property
    def is_narrow(self) -> bool:
        """Whether its charts have room beside it."""
        return sum(column.width for column in self.columns) <= 70


def build_report(title: str, tables: Sequence[Table]) -> bytes:
    """The content of a workbook with one sheet for each table."""
    content = BytesIO()
    with new_book(content, title) as book:
        for table in tables:
            _write(book, table)
    return content.getvalue()


def _write(book: Book, table: Table) -> None:
    sheet = book.add_sheet(table.sheet)
    sheet.write_text(0, 0, table.title, book.style("title"))
    sheet.write_text(1, 0, table.subtitle, book.style("subtitle"))
    sheet.set_row(0, 26)
    sheet.set_row(1, 20)
    sheet.set_row(
        FIRST_ROW - 1, 14 * max([1, *(_lines(column.heading, column.width - 2) for column in table.columns)]) + 4
    )
    for index, column in enumerate(table.columns):
        sheet.set_column(index, index, column.width)
        sheet.write_text(
            FIRST_ROW - 1, index, column.heading, book.style("header_left" if column.is_text else "header_right")
        )
    for row, cells in enumerate(table.rows, start=FIRST_ROW):
        lines = 1
        for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
            unit = column.unit if table.unit_column is None else str(cells[table.unit_column])
            unit = table.row_units[row - FIRST_ROW] if table.row_units else unit
            if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
                sheet.write_number(
                    row, index, cell, book.style("calculated", "" if unit is None else result_format(unit))
                )
                continue
            text = "" if cell is None or cell != cell else str(cell)
            if index == table.unit_column:
                text = unit_shown(text)
            sheet.write_text(row, index, text[:32000], book.style("cell_text" if column.is_text else "calculated"))
            lines = max(lines, _lines(text, column.width)) if column.is_text else lines
        sheet.set_row(row, min(13.5 * lines + 2, 400))
    width, bottom = sum(column.width for column in table.columns), FIRST_ROW + len(table.rows) + 1
    for row, note in enumerate(table.notes, start=bottom):
        sheet.merge_range(row, 0, row, len(table.columns) - 1, "", book.style("text"))
        sheet.write_text(row, 0, note, book.style("text"))
        sheet.set_row(row, 13.5 * _lines(note, width) + 4)
    for number, chart in enumerate(table.charts(book.workbook, table.sheet) if table.charts else ()):
        top, left = (FIRST_ROW, len(table.columns) + 1) if table.is_narrow else (bottom + len(table.notes), 0)
        sheet.insert_chart(top + number * 22, left, chart)
    if table.columns:
        sheet.freeze_panes(FIRST_ROW, 0)
        sheet.repeat_rows(FIRST_ROW - 1)
    set_up_page(sheet, landscape=True, pages_tall=1 if table.charts and len(table.rows) < 40 else 0)


def _lines(text: str, width: float) -> int:
    return sum(max(math.ceil(len(line) / width), 1) for line in text.split("\n"))
