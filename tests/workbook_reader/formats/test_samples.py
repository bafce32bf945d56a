"""Files written by Excel, LibreOffice, Numbers and Google Sheets."""

import io
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from engine.core.findings import InputError
from tests.workbook_reader.packages import all_cells
from workbook_reader.opening import PasswordNeeded, looks_like_spreadsheet, open_book, open_content

PASSWORDS = {
    "35897-type4.xls": "freedom",
    "protected_passtika.xlsx": "tika",
    "agile_AES128_SHA1_CBC_pwd_password.xlsx": "password",
}
SHEETS_AND_CELLS = {
    "SimpleMacro.xlsm": (3, 1),
    "SimpleMacro.xls": (3, 1),
    "1904DateWindowing.xls": (3, 2),
    "50833.xls": (3, 1),
    "35897-type4.xls": (1, 1),
    "protect.xlsx": (3, 2),
    "protected_passtika.xlsx": (3, 1),
    "agile_AES128_SHA1_CBC_pwd_password.xlsx": (1, 1),
    "SampleSS.strict.xlsx": (3, 15),
    "64508.xlsx": (1, 31),
    "shared_formulas.xlsx": (1, 81),
    "InlineStrings.xlsx": (3, 28),
    "sample.xlsx": (3, 29),
    "sheetProtection_allLocked.xlsx": (3, 0),
    "issues.xlsb": (6, 26),
    "date_1904.xlsx": (1, 6),
    "errors.xlsx": (3, 7),
    "merged_range.xlsx": (2, 31),
    "merged_cells.ods": (1, 7),
    "numbers-export.xlsx": (2, 2),
    "boolean-from-google-sheets.xlsx": (1, 2),
}


def test_every_sample_is_listed(samples):
    assert {path.name for path in samples.glob("*.*")} - {"SOURCES.md"} == set(SHEETS_AND_CELLS)


@pytest.mark.parametrize("name", SHEETS_AND_CELLS)
def test_counts_whatever_the_extension(samples, name):
    content = (samples / name).read_bytes()
    book = open_content(content, "renamed.csv", PASSWORDS.get(name))
    assert looks_like_spreadsheet(content[:8])
    assert book.format == name.rpartition(".")[2].replace("xlsm", "xlsx")
    assert (len(book.sheet_names), len(all_cells(book))) == SHEETS_AND_CELLS[name]


@pytest.mark.parametrize("name", SHEETS_AND_CELLS)
def test_numbers_and_texts_agree_with_calamine(samples, name):
    book = open_book(samples / name, PASSWORDS.get(name))
    other = CalamineWorkbook.from_filelike(io.BytesIO(book.content))
    assert book.sheet_names == other.sheet_names
    rows = {sheet: other.get_sheet_by_name(sheet).to_python(skip_empty_area=False) for sheet in other.sheet_names}
    for (sheet, (row, column)), cell in all_cells(book).items():
        if not cell.error and not isinstance(cell.value, datetime):
            assert cell.value == rows[sheet][row - 1][column - 1]


@pytest.mark.parametrize("name", SHEETS_AND_CELLS)
def test_a_cut_off_file_is_refused_or_whole(samples, name, capsys):
    content, password = (samples / name).read_bytes(), PASSWORDS.get(name)
    whole = all_cells(open_content(content, name, password))
    for length in (*range(0, len(content), 701), len(content) - 1):
        try:
            assert all_cells(open_content(content[:length], name, password)) == whole
        except InputError as error:
            assert not isinstance(error, PasswordNeeded)
    assert capsys.readouterr().out == ""


def test_all_seven_errors_are_kept(samples):
    errors = {cell.error for cell in all_cells(open_book(samples / "errors.xlsx")).values()}
    assert errors == {"#DIV/0!", "#NAME?", "#VALUE!", "#NULL!", "#REF!", "#NUM!", "#N/A"}


@pytest.mark.parametrize(
    ("name", "date"), [("1904DateWindowing.xls", datetime(2000, 1, 1)), ("date_1904.xlsx", datetime(2021, 1, 1))]
)
def test_dates_counted_from_1904(samples, name, date):
    book = open_book(samples / name)
    assert book.sheet(book.sheet_names[0]).cells[1, 1].value == date


@pytest.mark.parametrize("name", PASSWORDS)
def test_passwords(samples, name, monkeypatch):
    path = samples / name
    with pytest.raises(PasswordNeeded, match="needs a password"):
        open_book(path)
    with pytest.raises(PasswordNeeded, match="password is wrong"):
        open_book(path, "guess")
    monkeypatch.setenv("T53E4_PASSWORD", "guess")
    with pytest.raises(PasswordNeeded, match="T53E4_PASSWORD is wrong"):
        open_book(path)
    assert open_book(path, PASSWORDS[name]).sheet_names
    monkeypatch.setenv("T53E4_PASSWORD", PASSWORDS[name])
    assert open_book(path).sheet_names


@pytest.mark.parametrize("name", ["50833.xls", "protect.xlsx"])
def test_the_default_password_works_beside_one_meant_for_another_file(samples, name):
    assert all_cells(open_book(samples / name, "other")) == all_cells(open_book(samples / name))
