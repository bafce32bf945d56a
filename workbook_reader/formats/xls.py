""".xls, through xlrd. Its sheets are dense and do not mark formulas, so we collect the cells ourselves."""

import io
from collections.abc import Iterator
from struct import iter_unpack, unpack_from
from typing import Any

import xlrd

from workbook_reader import limits
from workbook_reader.formats.values import Display, displays, error_cell, looks, number_cell
from workbook_reader.grid import Book, Cell, Look, Position, Sheet

_FORMULA, _END, _PASSWORD, _NUMBER_RUN, _MERGED, _START = 0x06, 0x0A, 0x2F, 0xBD, 0xE5, 0x809
_ROW, _COLUMNS = 0x208, 0x7D
_SINGLE_CELLS = frozenset((_FORMULA, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E))


def is_encrypted(stream: bytes) -> bool:
    """Whether the workbook's stream needs a password."""
    return any(kind == _PASSWORD for kind, _ in _records(stream, 0))


def read_book(stream: bytes, content: bytes, file: str, properties: dict[str, str]) -> Book:
    """The workbook in this stream of the compound file `content`."""
    # Without a log file, xlrd prints its warnings to standard output.
    workbook = xlrd.open_workbook(file_contents=stream, logfile=io.StringIO(), on_demand=True, ragged_rows=True)
    codes = {key: entry.format_str for key, entry in workbook.format_map.items() if entry.format_str}
    format_ids = [style.format_key for style in workbook.xf_list]
    styles, style_looks = dict(enumerate(displays(format_ids, codes))), looks(format_ids, codes)
    names = workbook.sheet_names()

    def parse_sheet(name: str) -> Sheet:
        return _read_sheet(workbook, names.index(name), stream, styles, style_looks, file)

    hidden = [name for name, is_hidden in zip(names, workbook._sheet_visibility, strict=False) if is_hidden]
    return Book(file, "xls", content, names, parse_sheet, properties, hidden_sheets=hidden)


def _read_sheet(
    workbook: Any, index: int, stream: bytes, styles: dict[int, Display], style_looks: dict[int, Look], file: str
) -> Sheet:
    sheet = Sheet(workbook.sheet_names()[index], {})
    offset = workbook._sh_abs_posn[index]
    formulas: set[Position] = set()
    count = 0
    for kind, record in _records(stream, offset):
        if kind == _FORMULA:
            row, column = unpack_from("<HH", record)
            formulas.add((row + 1, column + 1))
        elif kind == _MERGED:
            for top, bottom, left, right in iter_unpack("<4H", record[2:]):
                sheet.merged.append(((top + 1, left + 1), (bottom + 1, right + 1)))
        elif kind == _ROW and len(record) > 12 and record[12] & 0x20:
            (row,) = unpack_from("<H", record)
            sheet.hidden_rows.append(range(row + 1, row + 2))
        elif kind == _COLUMNS and record[8] & 1:
            left, right = unpack_from("<HH", record)
            sheet.hidden_columns.append(range(left + 1, right + 2))
        count += len(record) // 6 - 1 if kind == _NUMBER_RUN else kind in _SINGLE_CELLS
        limits.check_cell_count(file, count)

    def put_cell(row: int, column: int, kind: int | None, value: Any, style: int) -> None:
        position = row + 1, column + 1
        formula = "" if position in formulas else None
        if kind is None:
            number = float(value)
            if style in style_looks:
                sheet.looks[position] = style_looks[style]
            sheet.cells[position] = number_cell(number, styles.get(style, "plain"), workbook.datemode == 1, formula)
        elif kind == xlrd.XL_CELL_ERROR:
            sheet.cells[position] = error_cell(value, formula)
        elif kind == xlrd.XL_CELL_BOOLEAN:
            sheet.cells[position] = Cell(bool(value), formula)
        elif value != "" or formula is not None:
            sheet.cells[position] = Cell(value, formula)

    # These are the steps of xlrd's `Book.get_sheet`, with our `put_cell` in place of its own.
    workbook._position = offset
    workbook.getbof(xlrd.biffh.XL_WORKSHEET)
    source = xlrd.sheet.Sheet(workbook, workbook._position, sheet.name, index)
    source.put_cell = put_cell
    source.read(workbook)
    return sheet


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records of the section that starts at `offset`, without those of the charts embedded in it."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, offset)
        offset += 4 + size
        depth += (kind == _START) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[offset - size : offset]
