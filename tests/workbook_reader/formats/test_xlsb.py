"""No program here writes .xlsb, so the cases that the Excel sample lacks are built from records."""

from datetime import datetime
from struct import pack

import pytest

from engine.core.findings import InputError
from tests.workbook_reader.packages import all_cells, cells_of, links, zipped
from workbook_reader import limits
from workbook_reader.grid import Cell
from workbook_reader.opening import open_book, open_content


def record(kind, body=b""):
    return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body


def text(characters):
    return pack("<I", len(characters)) + characters.encode("utf-16-le")


def xlsb(records, end=b"\x82\x01\x00"):
    styles = b"".join(record(47, pack("<HH", 0, format_id)) for format_id in (0, 164, 14))
    parts = {
        "_rels/.rels": links(officeDocument="xl/workbook.bin"),
        "xl/_rels/workbook.bin.rels": links(worksheet="sheet.bin", styles="styles.bin"),
        "xl/workbook.bin": record(153, pack("<I", 1)) + record(156, bytes(8) + text("worksheet") + text("Data")),
        "xl/styles.bin": record(44, pack("<H", 164) + text("0%")) + record(47, bytes(4)) + record(617) + styles,
        "xl/sheet.bin": record(0, pack("<I", 4)) + records + end,
    }
    return zipped(parts)


@pytest.mark.parametrize(
    ("kind", "style", "stored", "expected"),
    [
        (2, 0, pack("<i", -7 << 2 | 2), Cell(-7)),
        (2, 0, pack("<i", 1234 << 2 | 3), Cell(12.34)),
        (2, 0, pack("<d", -1.5)[4:], Cell(-1.5)),
        (3, 0, b"\x2a", Cell("#N/A", error="#N/A")),
        (5, 1, pack("<d", 0.03), Cell(0.03, percent=True)),
        (5, 2, pack("<d", 1), Cell(datetime(1904, 1, 2))),
        (8, 0, text(""), Cell("", "")),
        (11, 0, b"\x07", Cell("#DIV/0!", "", "#DIV/0!")),
        (62, 0, b"\x00" + text("rich"), Cell("rich")),
    ],
)
def test_cell_records(kind, style, stored, expected):
    assert cells_of(xlsb(record(kind, pack("<II", 2, style) + stored))) == {(5, 3): expected}


def test_short_records_take_the_next_column():
    records = record(1, pack("<II", 2, 0)) + record(12, bytes(4)) + record(16, pack("<Id", 0, 2.5))
    assert cells_of(xlsb(records)) == {(5, 5): Cell(2.5)}


def test_merged_ranges():
    book = open_content(xlsb(record(176, pack("<4I", 0, 1, 2, 4))), "book")
    assert book.sheet("Data").merged == [((1, 3), (2, 5))]


def test_dates_and_formulas_as_excel_writes_them(samples):
    cells = all_cells(open_book(samples / "issues.xlsb")).values()
    assert any(isinstance(cell.value, datetime) for cell in cells)
    assert any(cell.formula == "" for cell in cells)


def test_a_sheet_without_its_end_is_refused():
    with pytest.raises(InputError, match="damaged"):
        cells_of(xlsb(b"", end=b""))


def test_too_many_cells():
    with pytest.raises(InputError, match="filled cells is over the limit"):
        cells_of(xlsb(record(16, bytes(12)) * (limits.MAX_CELLS + 1)))
