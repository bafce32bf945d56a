import io

import pytest
import xlsxwriter
from openxml_audit import OpenXmlValidator

import t53e4
from tests.support import GOLDEN, ROOT, address_of, patched, saved_as
from tests.workbook_builder.lint import faults, formula_faults
from workbook_builder.xlsx import new_book

SHIPPED = sorted([*GOLDEN.glob("*.xlsx"), *(ROOT / "templates").glob("*.xlsx")])


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_every_shipped_workbook_passes_the_lint(path):
    assert faults(path.read_bytes()) == []


# The workbooks of a method differ only in values, texts and what is hidden, so one of each serves.
@pytest.mark.parametrize("name", ["t48_monthly", "t38_desiccant", "t44_monthly", "quick_split_unit", "client"])
def test_a_workbook_of_each_method_passes_the_schema(name, tmp_path):
    path = GOLDEN / f"{name}.xlsx"
    if name == "client":
        path = saved_as(tmp_path, t53e4.form(t53e4.example("hotel_six_meters").with_language("fr"), client=True))
    assert [str(error) for error in OpenXmlValidator().validate(path).errors] == []


@pytest.mark.parametrize(
    "formula",
    [
        "XLOOKUP(A1,B1,C1)",
        "OFFSET(A1,1,1)",
        "A1:A3*2",
        "IF(A1:A3>0,1,0)",
        "SUM({1,2})",
        "1+" * 5000 + "1",
        f'"{"x" * 256}"',
        "SUMPRODUCT(--(A1:A3>1))",
    ],
    ids=lambda formula: formula[:20],
)
def test_the_lint_finds_a_bad_formula(formula):
    assert list(formula_faults(formula))


@pytest.mark.parametrize(
    ("inner", "attributes", "words"),
    [("<f>1</f><v>nan</v>", "", "not a number"), ("<f>1/0</f><v>#DIV/0!</v>", ' t="e"', "error value")],
)
def test_the_lint_finds_a_bad_stored_result(office_book, inner, attributes, words):
    assert [
        fault for fault in faults(patched(office_book, address_of("standard:CR"), inner, attributes)) if words in fault
    ]


def test_the_lint_finds_names_outlines_arrays_and_formats():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet()
        workbook.define_name("COP1x", "=Sheet1!$A$1")
        workbook.defined_names[0][0] = "COP1"
        sheet.set_row(3, None, None, {"level": 1})
        sheet.write_array_formula("A1:A1", "{=SUM(B1:B2)}", workbook.add_format({"num_format": "[>9]0;0.0"}))
        sheet.merge += [[5, 0, 5, 2], [5, 1, 6, 1]]
        sheet.protect()
    found = " ".join(faults(content.getvalue()))
    assert all(words in found for words in ("an address", "outline", "array formula", "minus sign", "overlapping"))


def test_a_help_text_that_xlsxwriter_would_drop_is_an_error():
    with pytest.raises(UserWarning), new_book(io.BytesIO(), "") as book:
        book.add_sheet("Sheet").data_validation(0, 0, 0, 0, {"validate": "any", "input_message": "x" * 256})
