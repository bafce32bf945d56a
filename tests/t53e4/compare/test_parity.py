"""Independent evaluators recalculate each workbook, its stored results spoilt, and must agree with the engine."""

import pytest

import t53e4
from engine.methods import METHODS, model_of
from t53e4.compare.evaluators import stored_in
from t53e4.compare.libreoffice import convert
from t53e4.compare.preparing import NONSENSE, for_recalculation
from tests.support import GOLDEN, ROOT, address_of, edited, random_project, random_split_plant, saved_as
from workbook_builder.assembly import layout_of
from workbook_builder.sheets.live_checks import State
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

SHIPPED = sorted([*GOLDEN.glob("*.xlsx"), *(ROOT / "templates").glob("*.xlsx")])


def assert_agrees(path, evaluator):
    comparison = t53e4.compare(path, evaluator)
    assert comparison.root_causes[:3] == []
    assert comparison.ok
    assert comparison.cells > 30


def filled_in(project):
    """The blank template, typed into cell by cell."""

    def type_in(workbook):
        for key, value in project.values.items():
            for step, each in enumerate(value if isinstance(value, tuple) else [value]):
                sheet, cell = address_of(f"input:{key}", step, project.method)
                workbook[sheet][cell] = ("Yes" if each else "NO") if isinstance(each, bool) else each
                if isinstance(each, str):
                    workbook[sheet][cell].data_type = "s"

    return edited(build_workbook(t53e4.Project(project.method)), type_in)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
@pytest.mark.parametrize("evaluator", ["formualizer", "ironcalc"])
def test_the_spreadsheet_libraries_agree_on_every_shipped_workbook(path, evaluator):
    assert_agrees(path, evaluator)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_libreoffice_agrees_on_every_shipped_workbook(path, libreoffice):
    assert_agrees(path, "libreoffice")


@pytest.mark.parametrize("name", ["t44_monthly", "quick_split_unit"])
def test_formulas_agrees(name):
    assert_agrees(GOLDEN / f"{name}.xlsx", "formulas")


@pytest.mark.parametrize("name", ["hotel_chp", "t48_monthly"])
def test_a_blank_template_filled_in_afterwards_agrees(name, libreoffice, tmp_path):
    project = t53e4.load(GOLDEN / "plants" / f"{name}.toml")
    path = saved_as(tmp_path, filled_in(project))
    assert t53e4.load(path) == project
    assert_agrees(path, "libreoffice")


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", METHODS)
def test_any_valid_inputs_agree_and_show_no_error_value(method, seed, tmp_path):
    project = random_project(method, seed, density=(0.5, 0.1, 0.9, 0.3)[seed])
    assert_agrees(saved_as(tmp_path, build_workbook(project)), "formualizer")


@pytest.mark.parametrize(("seed", "equations"), [(1, "mended"), (2, "printed")])
def test_random_plants_agree_in_libreoffice(seed, equations, libreoffice, tmp_path):
    project = random_split_plant(seed).with_values({"equations": equations})
    assert_agrees(saved_as(tmp_path, build_workbook(project)), "libreoffice")


def test_poisoning_reaches_every_formula(office_book):
    book = open_content(for_recalculation(open_content(office_book, ""), {}), "")
    cells = [cell for name in book.sheet_names for cell in book.sheet(name).cells.values() if cell.formula]
    assert len(cells) > 20000
    assert {cell.value for cell in cells} == {NONSENSE}


def test_bad_entries_are_flagged_live_and_spread_no_error_value(office_book, libreoffice):
    entries = {
        ("input:SC.HS", 2): "3.456,0",
        ("input:HS.WD", 0): -5,
        ("input:heat.H1.type", 0): "coal",
        ("input:x1.economics.years", 0): 0,
        ("input:x1.gas.factor", 12): 0,
        ("input:finance.loan_rate", 0): -1,
        ("input:location", 0): " X1 ",
    }

    def spoil(workbook):
        for (key, step), value in entries.items():
            sheet, cell = address_of(key, step)
            workbook[sheet][cell] = value

    book = open_content(convert([edited(office_book, spoil)])[0], "")
    cells = {(name, at): cell for name in book.sheet_names for at, cell in book.sheet(name).cells.items()}
    assert [place for place, cell in cells.items() if cell.error and place[0] != "Chart_data"] == []
    places = {named.key: place for named, place in layout_of("t53").places.items()}

    def shown(key):
        sheet, row, column = places[key]
        return stored_in(book)(sheet, row + 1, column + 1)

    for key, _ in list(entries)[:-1]:
        assert shown(f"state.{model_of('t53').named[key].line.key}") == State.ERROR, key
    assert shown("master_check").startswith("ERROR")
    assert [shown(f"summary.{scope}.f_sav.sys") for scope in ("standard", "specific")] == ["withheld", "withheld"]
