import io

import openpyxl
import pytest

import t53e4
from tests.support import ROOT
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_book


@pytest.fixture(scope="module")
def blank():
    return openpyxl.load_workbook(io.BytesIO(build_workbook(t53e4.Project())))


def test_the_sheets_have_the_manuals_names_and_a_print_set_up(blank):
    names = {"Read me", "INPUTS", "Conversion", "HP", "Data", "EFChart", "Results", "Results_T53", "Results_spec"}
    assert names | {"Labelling", "Eco_Base", "Cost_calc", "Summary"} <= set(blank.sheetnames)
    for sheet in blank:
        assert sheet.print_area
        assert sheet.page_setup.paperSize == 9
        assert sheet.protection.sheet
        assert not sheet.protection.password


def test_data_has_the_old_tools_rows(blank):
    rows = {
        4: "EC.H1",
        5: "EC.H2",
        21: "REH.System",
        29: "HS.System",
        44: "C1.HX",
        45: "C2.HX",
        64: "GD.El",
        65: "PV.H1",
    }
    rows |= {73: "PV.sys", 74: "CHP1.H1", 83: "CHP2.H1", 92: "BS.El", 96: "El.HS", 97: "El.H1", 98: "El.H2"}
    assert {row: blank["Data"].cell(row, 3).value for row in rows} == rows
    assert [cell.value for cell in blank["Data"][3][4:17:6]] == ["Jan", "Jul", "Year"]


def test_the_quick_check_is_one_sheet_and_its_texts():
    assert open_book(ROOT / "templates" / "quick.xlsx").sheet_names == ["INPUTS", "Texts"]
