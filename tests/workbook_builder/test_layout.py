import io

import openpyxl
import pytest

import t53e4
from engine.methods import model_of
from tests.support import OFFICE, ROOT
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
    assert {row: blank["Data"].cell(row, 2).value for row in rows} == rows
    assert [cell.value for cell in blank["Data"][3][4:17:6]] == ["Jan", "Jul", "Year"]


def test_exactly_the_inputs_are_unlocked_and_each_has_help(blank):
    model, unlocked = model_of("t53"), 0
    for sheet in blank:
        helped = {
            cell
            for rule in sheet.data_validations.dataValidation
            if rule.prompt
            for cells in rule.sqref.ranges
            for cell in cells.cells
        }
        for cell in (cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked):
            unlocked += 1
            assert cell.value is None
            assert (cell.row, cell.column) in helped
    notes = len(model.flows)
    assert unlocked == notes + sum(len(field.axis.headings) if field.axis else 1 for field in model.inputs.values())


def test_a_form_for_a_known_plant_hides_the_flows_it_cannot_have(cli, office):
    cli("new", "form.xlsx", "--from", OFFICE, "--blank-flows")
    data = openpyxl.load_workbook("form.xlsx")["Data"]
    hidden = {data.cell(row, 2).value for row, size in data.row_dimensions.items() if size.hidden}
    assert {"PV.sys", "H2.HS", "BS.El"} <= hidden
    assert not hidden & set(office.values)
    assert t53e4.load("form.xlsx") == office.with_flows(dict.fromkeys(office.model.flows))


def test_the_quick_check_is_one_sheet_and_its_texts():
    assert open_book(ROOT / "templates" / "quick.xlsx").sheet_names == ["INPUTS", "Texts"]
