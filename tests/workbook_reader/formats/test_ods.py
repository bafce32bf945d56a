import pytest

from tests.workbook_reader.packages import cells_of, ods, ods_parts, zipped
from workbook_reader.grid import Cell
from workbook_reader.opening import open_content

SEVEN = 'office:value-type="float" office:value="7"'


def row(cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def cell(attributes="", repeats=1, content=""):
    return f'<table:table-cell table:number-columns-repeated="{repeats}" {attributes}>{content}</table:table-cell>'


def test_repeated_values_are_spread_and_repeated_blanks_are_not():
    rows = row(cell(SEVEN, 2), 2) + row(cell(repeats=16_384), 1_048_573) + row(cell(repeats=16_383) + cell(SEVEN))
    assert cells_of(ods(rows)) == dict.fromkeys([(1, 1), (1, 2), (2, 1), (2, 2), (1_048_576, 16_384)], Cell(7))


@pytest.mark.parametrize("error", ["#DIV/0!", "#WERT!", "#N/A", "Err:502"])
def test_an_error_stored_as_zero_is_an_error(error):
    attributes = 'table:formula="of:=1/0" office:value-type="float" office:value="0"'
    content = ods(row(cell(attributes, content=f"<text:p>{error}</text:p>")))
    assert cells_of(content) == {(1, 1): Cell(error, "", error)}


def test_a_formula_without_a_result():
    assert cells_of(ods(row(cell('table:formula="of:=1+1"')))) == {(1, 1): Cell(None, "")}


def test_a_comment_is_no_part_of_the_value_and_a_hidden_sheet_is_known():
    style = 'xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"'
    hiding = f'<style:style {style} style:name="off"><style:table-properties table:display="false"/></style:style>'
    comment = "<office:annotation><text:p>Meter broke</text:p></office:annotation><text:p>7</text:p>"
    parts = ods_parts(row(f'<table:table-cell office:value-type="float" office:value="7">{comment}</table:table-cell>'))
    parts["content.xml"] = parts["content.xml"].replace(
        "<table:table ", f'{hiding}<table:table table:style-name="off" '
    )
    book = open_content(zipped(parts), "book.ods")
    (name,) = book.sheet_names
    assert (book.sheet(name).cells, book.comments(name)) == ({(1, 1): Cell(7)}, {(1, 1): "Meter broke"})
    assert name in book.hidden_sheets
