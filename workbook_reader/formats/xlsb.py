""".xlsb: the package of an .xlsx, with binary records in place of XML. Numbers and layouts follow [MS-XLSB]."""

from collections.abc import Iterator
from struct import unpack, unpack_from

from workbook_reader import limits
from workbook_reader.formats.office_parts import custom_properties, linked_part, links
from workbook_reader.formats.package import Package
from workbook_reader.formats.values import Display, displays, error_cell, looks, number_cell
from workbook_reader.grid import Book, Cell, Look, Sheet

_ROW, _BLANK, _COMPACT_NUMBER, _ERROR, _BOOLEAN, _NUMBER, _TEXT, _SHARED_TEXT = range(8)
_FORMULA_RESULTS = {8: _TEXT, 9: _NUMBER, 10: _BOOLEAN, 11: _ERROR}
_SHORT_CELLS = range(12, 19)  # as _BLANK to _SHARED_TEXT, but in the next column, which they do not state
_COLUMNS, _RICH_TEXT = 60, 62
_FILLED_CELLS = frozenset((*range(_COMPACT_NUMBER, 12), *_SHORT_CELLS[1:], _RICH_TEXT))
_TEXT_ITEM, _FORMAT, _STYLE = 19, 44, 47
_END_OF_SHEET, _WORKBOOK_SETTINGS, _SHEET_ENTRY, _MERGED = 130, 153, 156, 176
_START_OF_CELL_STYLES, _END_OF_CELL_STYLES = 617, 618
_NO_TEXT = 0xFFFFFFFF


def read_book(package: Package, workbook_part: str) -> Book:
    """The workbook whose main part this is."""
    workbook_links = links(package, workbook_part)
    parts: dict[str, str] = {}
    from_1904, hidden = False, set()
    for kind, record in _records(package.read(workbook_part)):
        if kind == _WORKBOOK_SETTINGS:
            from_1904 = bool(record[0] & 1)
        elif kind == _SHEET_ENTRY:
            link_id, name_offset = _text(record, 8)
            if link_id and workbook_links[link_id].kind == "worksheet":
                parts[_text(record, name_offset)[0]] = workbook_links[link_id].part
                if _integer(record):
                    hidden.add(_text(record, name_offset)[0])

    def linked_records(kind: str) -> Iterator[tuple[int, bytes]]:
        part = linked_part(workbook_links, kind)
        return _records(package.read(part) if part else b"")

    texts = [_text(record, 1)[0] for kind, record in linked_records("sharedStrings") if kind == _TEXT_ITEM]
    formats = _formats(linked_records("styles"))
    styles, style_looks = dict(enumerate(displays(*formats))), looks(*formats)

    def parse_sheet(name: str) -> Sheet:
        content = package.read(parts[name], limits.MAX_XLSB_SHEET_BYTES)
        if len(content) > limits.MAX_CELLS:
            limits.check_cell_count(package.file, _count_cells(content))
        return _read_sheet(name, content, texts, styles, style_looks, from_1904)

    properties = custom_properties(package)
    return Book(package.file, "xlsb", package.content, list(parts), parse_sheet, properties, hidden_sheets=hidden)


def _read_sheet(
    name: str,
    content: bytes,
    texts: list[str],
    styles: dict[int, Display],
    style_looks: dict[int, Look],
    from_1904: bool,
) -> Sheet:
    sheet = Sheet(name, {})
    row = column = 0
    for kind, record in _records(content):
        if kind == _ROW:
            row, column = _integer(record) + 1, 0
            if len(record) > 11 and record[11] & 0x10:
                sheet.hidden_rows.append(range(row, row + 1))
        elif kind == _COLUMNS and record[16] & 1:
            sheet.hidden_columns.append(range(_integer(record) + 1, _integer(record, 4) + 2))
        elif kind == _BLANK:
            column = _integer(record) + 1
        elif kind in _FILLED_CELLS or kind in _SHORT_CELLS:
            if kind in _SHORT_CELLS:
                kind, column = kind - _SHORT_CELLS.start + _BLANK, column + 1
            else:
                column, record = _integer(record) + 1, record[4:]
            style = _integer(record) & 0xFFFFFF
            cell = _cell(kind, record[4:], texts, styles.get(style, "plain"), from_1904)
            if style in style_looks and isinstance(cell.value, float):
                sheet.looks[row, column] = style_looks[style]
            if cell.value != "" or cell.formula is not None:
                sheet.cells[row, column] = cell
        elif kind == _MERGED:
            top, bottom, left, right = unpack_from("<4I", record)
            sheet.merged.append(((top + 1, left + 1), (bottom + 1, right + 1)))
        elif kind == _END_OF_SHEET:
            return sheet
    raise ValueError("the sheet has no end")


def _cell(kind: int, stored: bytes, texts: list[str], display: Display, from_1904: bool) -> Cell:
    formula = "" if kind in _FORMULA_RESULTS else None
    kind = _FORMULA_RESULTS.get(kind, kind)
    if kind == _COMPACT_NUMBER:
        return number_cell(_compact_number(stored), display, from_1904, formula)
    if kind == _NUMBER:
        return number_cell(unpack_from("<d", stored)[0], display, from_1904, formula)
    if kind == _ERROR:
        return error_cell(stored[0], formula)
    if kind == _BOOLEAN:
        return Cell(bool(stored[0]), formula)
    if kind == _SHARED_TEXT:
        return Cell(texts[_integer(stored)])
    return Cell("" if kind == _BLANK else _text(stored, 1 if kind == _RICH_TEXT else 0)[0], formula)


def _formats(records: Iterator[tuple[int, bytes]]) -> tuple[list[int], dict[int, str]]:
    codes: dict[int, str] = {}
    format_ids: list[int] = []
    for kind, record in records:
        if kind == _FORMAT:
            codes[unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _START_OF_CELL_STYLES:
            format_ids.clear()  # those so far belong to named styles
        elif kind == _STYLE:
            format_ids.append(unpack_from("<H", record, 2)[0])
        elif kind == _END_OF_CELL_STYLES:
            break
    return format_ids, codes


def _count_cells(content: bytes) -> int:
    count = 0
    for kind, _ in _records(content):
        count += kind in _FILLED_CELLS
        if count > limits.MAX_CELLS:
            break
    return count


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    offset, end = 0, len(content)
    while offset < end:
        kind, size = content[offset], content[offset + 1]
        if kind < 0x80 and size < 0x80:
            offset += 2
        else:
            kind, offset = _varying_integer(content, offset)
            size, offset = _varying_integer(content, offset)
        if offset + size > end:
            raise ValueError("a record is cut off")
        yield kind, content[offset : offset + size]
        offset += size


def _varying_integer(content: bytes, offset: int) -> tuple[int, int]:
    """Seven bits a byte, for as long as the top bit is set; and the offset after it."""
    number = 0
    for index in range(4):
        number |= (content[offset + index] & 0x7F) << 7 * index
        if content[offset + index] < 0x80:
            break
    return number, offset + index + 1


def _integer(record: bytes, offset: int = 0) -> int:
    return int(unpack_from("<I", record, offset)[0])


def _text(record: bytes, offset: int) -> tuple[str, int]:
    """The text at an offset, and the offset after it."""
    length = _integer(record, offset)
    size = 0 if length == _NO_TEXT else 2 * length
    return unpack_from(f"{size}s", record, offset + 4)[0].decode("utf-16-le", "replace"), offset + 4 + size


def _compact_number(stored: bytes) -> float:
    """An "RK" number: a whole number or the top 30 bits of a double, either of them perhaps in hundredths."""
    (bits,) = unpack_from("<i", stored)
    number = bits >> 2 if bits & 2 else unpack("<d", bytes(4) + (bits & ~3).to_bytes(4, "little", signed=True))[0]
    return float(number / 100 if bits & 1 else number)
