import re
import sys

import pytest
from openpyxl.utils import column_index_from_string, get_column_letter

import t53e4
from t53e4.compare.libreoffice import convert
from tests.support import GOLDEN, address_of, edited, patched, saved_as, with_text
from workbook_reader.opening import open_book

FUEL = address_of("standard:EC.H1", 2)
TAMPERING = {
    "overtyped formula": (FUEL, "<v>1234</v>"),
    "altered formula": (FUEL, lambda old: old.replace("</f>", "*0.9</f>")),
    "altered standard factor": (address_of("standard:gas.factor"), "<v>1.1</v>"),
    "stale cache": (FUEL, lambda old: re.sub("<v>.*</v>", "<v>1234</v>", old)),
}


def causes(comparison):
    return [(each.kind, each.sheet, each.cell) for each in comparison.root_causes]


@pytest.mark.parametrize("evaluator", ["formualizer", "cached"])
@pytest.mark.parametrize("kind", TAMPERING)
def test_each_kind_of_tampering_is_told_apart_and_named(kind, evaluator, office_book, tmp_path):
    place, inner = TAMPERING[kind]
    assert causes(t53e4.compare(saved_as(tmp_path, patched(office_book, place, inner)), evaluator)) == [(kind, *place)]


def test_the_root_cause_comes_before_what_follows(office_book, cli, tmp_path):
    saved_as(tmp_path, patched(office_book, *TAMPERING["overtyped formula"]))
    found = cli("compare", "plant.xlsx", "--json", "-o", "report.xlsx", code=1).json["differences"]
    assert len(found) > 50
    first = {key: found[0][key] for key in ("where", "key", "equation", "workbook", "root_cause")}
    assert first == {"where": "!".join(FUEL), "key": "EC.H1", "equation": "3.1", "workbook": 1234, "root_cause": True}
    assert not any(each["root_cause"] for each in found[1:])
    report = open_book(tmp_path / "report.xlsx").sheet("Differences").cells
    assert [report[4, column].value for column in (1, 2, 3)] == ["overtyped formula", *FUEL]
    assert "!".join(FUEL) in cli("compare", "plant.xlsx", code=1).stdout.splitlines()[3]


def test_an_altered_formula_is_found_even_where_it_gives_the_same_value(office_book, tmp_path):
    content = patched(office_book, FUEL, lambda old: old.replace("</f>", "+0</f>"))
    assert [each.kind for each in t53e4.compare(saved_as(tmp_path, content)).differences] == ["altered formula"]


def test_an_input_changed_without_recalculating_leaves_a_stale_cache(office_book, tmp_path):
    comparison = t53e4.compare(
        saved_as(tmp_path, patched(office_book, address_of("input:solar.area_m2"), "<v>150</v>"))
    )
    assert causes(comparison) == [("stale cache", *address_of("used.solar.area_m2"))]


def test_a_number_stored_as_text_is_the_cause_of_what_follows(office_book, tmp_path):
    place = address_of("input:H1.HS", 0)
    assert causes(t53e4.compare(saved_as(tmp_path, with_text(office_book, place, "14 882")))) == [
        ("number stored as text", *place)
    ]


def shift(workbook, name, row, column):
    """Inserts a row and a column as a spreadsheet program does: every reference follows."""

    def moved(cell):
        letters = get_column_letter(column_index_from_string(cell[2]) + (column_index_from_string(cell[2]) >= column))
        return f"{cell[1]}{letters}{cell[3]}{int(cell[4]) + (int(cell[4]) >= row)}"

    reference = re.compile(r'"[^"]*"|(?:(\w+)!)?(\$?[A-Z]{1,2}\$?\d+(?::\$?[A-Z]{1,2}\$?\d+)?)')
    for sheet in workbook:

        def follow(match, own=sheet.title):
            if not match[2] or (match[1] or own) != name:
                return match[0]
            return match[0].removesuffix(match[2]) + re.sub(r"(\$?)([A-Z]+)(\$?)(\d+)", moved, match[2])

        for cell in list(sheet._cells.values()):
            if cell.data_type == "f" and (sheet.title == name or f"{name}!" in cell.value):
                cell.value = reference.sub(follow, cell.value)
    for cells in list(workbook[name].merged_cells.ranges):
        workbook[name].unmerge_cells(cells.coord)
    workbook[name].insert_rows(row)
    workbook[name].insert_cols(column)
    workbook[name].cell(row, 1, "My own remark")


def test_it_still_works_after_inserted_rows_and_a_save_from_libreoffice(office, office_book, libreoffice, tmp_path):
    def rearrange(workbook):
        for name, row, column in (
            ("Data", 20, 8),
            ("INPUTS", 1, 1),
            ("Summary", 6, 2),
            ("Results_T53", 5, 3),
            ("Lists", 6, 1),
            ("EFChart", 9, 3),
        ):
            shift(workbook, name, row, column)

    resaved = convert([edited(office_book, rearrange)])[0]
    path = saved_as(tmp_path, resaved)
    assert t53e4.load(path) == office
    assert causes(t53e4.compare(path)) == []
    assert causes(t53e4.compare(path, "cached")) == []
    moved = f"H{int(FUEL[1][1:]) + 1}"
    overtyped = edited(resaved, lambda workbook: workbook[FUEL[0]].__setitem__(moved, 1))
    assert causes(t53e4.compare(saved_as(tmp_path, overtyped))) == [("overtyped formula", FUEL[0], moved)]


def test_a_deleted_sheet_is_the_cause(tmp_path):
    content = edited((GOLDEN / "t44_monthly.xlsx").read_bytes(), lambda workbook: workbook.remove(workbook["Summary"]))
    assert causes(t53e4.compare(saved_as(tmp_path, content))) == [("missing cell", "Summary", "")]


def test_a_file_without_stored_results_cannot_pass_as_cached(office_book, cli, tmp_path):
    saved_as(tmp_path, edited(office_book, lambda workbook: None))
    assert "no stored results" in cli("compare", "plant.xlsx", "--with", "cached", code=2).stderr


def test_a_missing_evaluator_says_how_to_install_it(cli, monkeypatch):
    cli("new", "plant.xlsx", "--example", "quick_split_unit")
    monkeypatch.setitem(sys.modules, "formulas", None)
    assert "pip install formulas" in cli("compare", "plant.xlsx", "--with", "formulas", code=2).stderr
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(sys.modules["t53e4.compare.libreoffice"], "_USUAL_PLACES", ())
    assert "libreoffice-calc" in cli("compare", "plant.xlsx", "--with", "libreoffice", code=2).stderr
