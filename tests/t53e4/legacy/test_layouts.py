import csv
import json

import pytest

import t53e4
from t53e4.legacy.reading.flow_names import flow_by_code, flows_by_label
from tests.t53e4.legacy import t48_books, t53_books
from tests.t53e4.legacy.books import HOUSE, OFFICE, ROOT, cli, plant, saved
from tests.t53e4.legacy.report_wording import MONTHS, T53_BLOCKS, TABLE_1, described

DATA = ROOT / "tests" / "data"
T48_FIGURES = ("SPF_el.sys", "PER_NRE.sys", "SPF_equ.sys", "PER_NRE.ref.sys", "f_sav.sys")


def warnings_of(project):
    return [str(each) for each in project.findings if each.level == "warning"]


@pytest.mark.parametrize("layout", t53_books.LAYOUTS)
@pytest.mark.parametrize("name", [OFFICE, HOUSE])
def test_a_task_53_plant_gives_its_expected_figures(name, layout, tmp_path):
    project = t53e4.load(saved(layout(plant(name)), tmp_path))
    results = t53e4.evaluate(project)
    expected = json.loads(next(DATA.rglob(f"{name}.expected.json")).read_text())
    assert {key: results.standard[key] for key in expected} == pytest.approx(expected, rel=1e-5)
    assert results.specific == t53e4.evaluate(t53e4.example(name)).specific
    assert warnings_of(project) == []


@pytest.mark.parametrize("layout", t48_books.LAYOUTS)
@pytest.mark.parametrize("number", range(1, 11))
def test_a_task_48_plant_gives_its_published_figures(number, layout, tmp_path):
    with next(DATA.rglob("t48_ten_plants.csv")).open() as file:
        published = next(row for row in csv.DictReader(file) if row["example"] == str(number))
    name = f"t48_plant_{number:02}"
    project = t53e4.load(saved(layout(plant(name)), tmp_path))
    results = t53e4.evaluate(project)
    assert project.method == "t48"
    assert [results.specific[key] for key in T48_FIGURES] == pytest.approx(
        [float(published[key]) for key in T48_FIGURES], abs=0.01
    )
    assert results.standard == t53e4.evaluate(t53e4.example(name)).standard
    assert warnings_of(project) == []


@pytest.mark.parametrize("language", MONTHS)
def test_months_in_five_languages(language, tmp_path):
    project = t53e4.load(saved(t53_books.side_by_side(plant(OFFICE), language), tmp_path))
    assert project.values["SC.HS"] == (*plant(OFFICE)["flows"]["SC.HS"], None)


def test_each_description_names_the_flow_of_its_code():
    chapter_6 = {code: described(code) for total, parts in T53_BLOCKS.items() for code in (*parts, total)}
    for method, table in (("t53", chapter_6), ("t48", TABLE_1)):
        for code, description in table.items():
            if code not in ("SC.LO", "SC.C"):
                assert flow_by_code(method, code) in flows_by_label(method, description), description


@pytest.mark.parametrize("layout", t48_books.LAYOUTS)
def test_the_peak_period_is_neither_a_month_nor_the_year(layout, tmp_path):
    flows = {"SC.HP": [100] * 12, "CD.HP": [60] * 12, "El.HT": [2] * 12}
    given = plant("t48_plant_02") | {"flows": flows, "peak.SC.HP": 9, "peak.CD.HP": 6, "peak_hours": 2}
    values = t53e4.load(saved(layout(given), tmp_path)).values
    assert (values["peak.SC.HP"], values["peak.CD.HP"], values["peak_hours"]) == (9, 6, 2)
    assert values["CD.HP"] == (*[60] * 12, None)


def test_column_p_without_a_heading_is_the_peak_period_with_a_warning(tmp_path):
    book = t48_books.whole_table(plant("t48_plant_02") | {"peak.CD.HP": 6})
    book["Data"]["P2"] = None
    project = t53e4.load(saved(book, tmp_path))
    assert project.values["peak.CD.HP"] == 6
    assert "Column P" in warnings_of(project)[0]


def test_an_old_plant_moves_into_our_workbook(tmp_path):
    old = saved(t53_books.as_the_manual(plant(HOUSE)), tmp_path, "old.xlsm")
    assert cli("run", old, "-o", tmp_path / "new.xlsx").exit_code == 0
    assert t53e4.load(tmp_path / "new.xlsx") == t53e4.load(old)
