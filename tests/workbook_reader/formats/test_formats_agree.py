"""One workbook, saved again by LibreOffice in each format that it writes."""

import shutil
import subprocess
from datetime import datetime

import pytest
import xlsxwriter

from workbook_reader.grid import Cell
from workbook_reader.opening import open_book

PROPERTIES = {"t53e4 format": "1", "Größe": "groß", "count": "3"}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("formats") / "book.xlsx"
    with xlsxwriter.Workbook(path) as book:
        for name, value in (PROPERTIES | {"count": 3}).items():
            book.set_custom_property(name, value)
        sheet = book.add_worksheet("Größen")
        sheet.write_row("A1", [1234.5678901, -7, " two  spaces\nm² ☀", "1,5"])
        sheet.write("A2", 0.03, book.add_format({"num_format": "0.0%"}))
        sheet.write("B2", 3, book.add_format({"num_format": '0" % a day"'}))
        sheet.write("C2", datetime(2024, 3, 1, 12, 30), book.add_format({"num_format": "dd.mm.yyyy hh:mm"}))
        sheet.write("D2", 0.5, book.add_format({"num_format": "hh:mm"}))
        sheet.write("E2", True)
        sheet.write_formula("A3", "=B1*2", None, -14)
        sheet.write_formula("B3", "=1/0", None, "#DIV/0!")
        sheet.write_formula("C3", "=NA()", None, "#N/A")
        sheet.write_formula("D3", '=IF(B1<0,"","x")', None, "")
        sheet.merge_range("A5:C6", "Title")
        sheet.write_comment("A5", "a remark")
        sheet.write_comment("F1", "a remark on nothing")
        sheet.write("IV65536", 1)
        sheet.set_row(0, options={"hidden": True})
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "='Größen'!$A$1:$B$1"})
        sheet.insert_chart("H2", chart)
        book.add_worksheet("Hidden").hide()
    return path


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def book(request, original):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    folder = original.parent / request.param
    profile = f"-env:UserInstallation={(original.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", request.param, "--outdir", folder, original]
    subprocess.run(command, check=True, capture_output=True, timeout=180)
    return open_book(folder / f"book.{request.param}")


def test_cells(book):
    cells = dict(book.sheet("Größen").cells)
    assert cells.pop((2, 5)).value is True
    results = [cells.pop((3, column)) for column in range(1, 5)]
    assert [(cell.value, cell.error) for cell in results] == [
        (-14, None),
        ("#DIV/0!", "#DIV/0!"),
        ("#N/A", "#N/A"),
        ("", None),
    ]
    assert all(cell.formula is not None for cell in results)
    assert cells == {
        (1, 1): Cell(1234.5678901),
        (1, 2): Cell(-7),
        (1, 3): Cell(" two  spaces\nm² ☀"),
        (1, 4): Cell("1,5"),
        (2, 1): Cell(0.03, percent=True),
        (2, 2): Cell(3),
        (2, 3): Cell(datetime(2024, 3, 1, 12, 30)),
        (2, 4): Cell(datetime(1899, 12, 31, 12)),
        (5, 1): Cell("Title"),
        (65536, 256): Cell(1),
    }
    assert type(cells[1, 2].value) is float


def test_structure(book):
    assert book.sheet_names == ["Größen", "Hidden"]
    assert book.sheet("Größen").merged == [((5, 1), (6, 3))]
    assert book.sheet("Hidden").cells == {}
    assert book.properties.items() >= PROPERTIES.items()
