"""Reconstructions of the old workbooks that were made apart from the reader. Each has its plant as a project file."""

import json
import shutil

import openpyxl
import pytest

import t53e4
from tests.t53e4.legacy.books import CASES, cli, figures, saved, warned

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
SMALL_PLANT_INVESTMENT = 112_059  # with the standard curves of T48 Table 9


@pytest.mark.parametrize("name", ["B_school", "D_clinic", "D_no_generator_pump"])
def test_an_unseen_layout_reads_unaided(name):
    assert figures(CASES / f"{name}.xlsm") == pytest.approx(figures(CASES / f"{name}.toml"))


@pytest.mark.parametrize("name", ["B_school", "D_clinic"])
def test_a_map_of_addresses_still_reads_the_file_that_it_was_made_for(name):
    project = t53e4.load(CASES / f"{name}.xlsm", cell_map=CASES / f"{name}.map.toml")
    assert figures(project) == pytest.approx(figures(CASES / f"{name}.toml"))
    assert not warned(project, "pin_under_other_heading")


def test_a_pin_whose_row_names_another_flow_is_refused():
    with pytest.raises(t53e4.InputError) as refusal:
        t53e4.load(CASES / "D_no_generator_pump.xlsm", cell_map=CASES / "D_clinic.map.toml")
    first = refusal.value.findings[0]
    assert (first.name, first.where) == ("pin_names_other", "Data_DHW&Heat!O26")
    assert all(code in first.message for code in ("El.HT", "El.MT"))


@pytest.mark.parametrize(
    ("key", "cell"),
    [("solar.area_m2", "INPUTS!C5"), ("storage.hot_m3.1", "INPUTS!C32"), ("x1.gas.price", "eco_base!M15")],
)
def test_a_pin_whose_row_names_another_input_is_refused(key, cell):
    checks = t53e4.inspect(CASES / "D_clinic.xlsm", cell_map={key: cell}).checks
    assert ("pin_names_other", cell) in [(each.name, each.where) for each in checks]


def test_a_pin_under_the_heading_of_another_device_is_warned_of():
    project = t53e4.load(CASES / "D_clinic.xlsm", cell_map={"cold.HP.capacity_kw": "INPUTS!C24"})
    assert warned(project, "pin_under_other_heading") == ["INPUTS!C24"]


def test_a_price_typed_over_a_countrys_is_taken_over_and_named():
    project = t53e4.load(CASES / "austria_overtyped.xlsx")
    assert warned(project, "published_value_edited") == ["eco_base!D2"]
    dear, published = (t53e4.evaluate(each) for each in (project, project.with_values({"own.electricity.price": None})))
    assert project.values["own.electricity.price"] == 0.35
    assert dear.specific["C_an.el.SHC"] > published.specific["C_an.el.SHC"]


def test_each_edit_of_a_standard_or_looked_up_value_is_named(tmp_path):
    book = openpyxl.load_workbook(CASES / "D_clinic.xlsm", data_only=True)
    book["eco_base"]["E15"], book["Conversion Factors"]["C11"], book["eco_base"]["F18"] = 0.2, 0.5, 0.07
    project = t53e4.load(saved(book, tmp_path))
    assert warned(project, "published_value_edited") == ["Conversion Factors!C11", "eco_base!E15"]
    assert warned(project, "old_cells_unused") == ["eco_base!F18"]
    assert figures(project) == pytest.approx(figures(CASES / "D_clinic.toml"))


def test_standard_values_that_fill_x1_and_x2_are_nobodys_own():
    values = t53e4.load(CASES / "D_clinic.xlsm").values
    assert not [key for key in values if key.startswith("x2.")]


def test_figures_across_the_top_are_compared():
    outcome = cli("compare", CASES / "partial_compare.xlsx", "--json")
    stored = {each["key"]: each for each in json.loads(outcome.stdout)["figures"]}
    assert (outcome.exit_code, stored["f_sav.sys"]["stored"], stored["f_sav.C"]["agrees"]) == (
        1,
        0.11,
        {"t53e4": False},
    )


def test_every_figure_of_a_table_by_service_is_compared():
    comparison = t53e4.compare(CASES / "D_clinic.xlsm")
    assert (comparison.outcome, comparison.checked, comparison.not_checked) == ("match", 2 * (4 * 5 + 1), 0)


def test_months_and_a_summary_by_set_and_system_are_compared():
    comparison = t53e4.compare(CASES / "B_school.xlsm", cell_map=CASES / "B_school.partial.map.toml")
    assert (len(comparison.figures), comparison.skipped) == (2 * 12 * 13 + 14, [])
    summary = {each.where: (each.key, each.scope) for each in comparison.figures}
    assert (summary["Summary!D6"], summary["Summary!E8"]) == (("C_an.tot.REF", "standard"), ("CR", "specific"))
    assert comparison.matching == ["printed"]


def test_a_lost_input_does_not_match():
    comparison = t53e4.compare(CASES / "B_school.xlsm", cell_map={"x1.economics.funding_rate": ""})
    assert comparison.outcome == "differ"


@pytest.mark.parametrize("cell_map", [None, {"x1.curves.flat_plate.e": "eco_base!E3"}, {"factors": {"*.e": -1}}])
def test_task_48s_coefficient_is_read_with_its_sign(cell_map):
    project = t53e4.load(CASES / "coefficient_k.xlsx", cell_map=cell_map)
    assert project.values["x1.curves.flat_plate.e"] == -0.084
    assert t53e4.evaluate(project).specific["C_inv.SHC"] == pytest.approx(SMALL_PLANT_INVESTMENT, abs=1)


def test_an_unread_input_cell_is_named_until_the_map_teaches_its_label():
    project = t53e4.load(CASES / "B_funding_label.xlsx")
    (finding,) = (each for each in project.findings if each.name.startswith("old_input_unread"))
    assert (finding.where, "subsidies" in finding.message) == ("eco_base!Q22", True)
    assert '# "subsidies" = "x1.economics.funding_rate"' in t53e4.draft_map(CASES / "B_funding_label.xlsx")
    taught = t53e4.load(CASES / "B_funding_label.xlsx", cell_map={"labels": {"subsidies": "x1.economics.funding_rate"}})
    assert figures(taught) == pytest.approx(figures(CASES / "B_school.toml"))


@pytest.mark.parametrize("name", ["list_beside", "year_above"])
def test_a_list_beside_the_form_and_a_year_above_the_months_do_not_mislead(name):
    inspection = t53e4.inspect(CASES / f"{name}.xlsx")
    found = {each.key: each.value for each in inspection.found}
    assert (found["cold.HP.type"], found["SC.HP"], inspection.unused) == ("absorption chiller SE", 30000, [])


def test_inspect_leads_with_what_needs_attention_and_fits_two_screens():
    lines = cli("inspect", CASES / "B_funding_label.xlsx").stdout.splitlines()
    assert "subsidies" in "".join(lines[:4])
    assert len(lines) < 100


@needs_libreoffice
def test_a_filled_copy_keeps_its_numbers_and_takes_the_wording_of_its_lists(tmp_path):
    old, copy = CASES / "B_school.xlsm", tmp_path / "filled.xlsm"
    plant = t53e4.load(CASES / "B_school.toml").with_values({"cold.C1.tower": "dry", "cold.C1.tower_kw": 60})
    findings = t53e4.write_into(plant, old, copy, cell_map=CASES / "B_school.map.toml")
    before, after = (openpyxl.load_workbook(path) for path in (old, copy))
    for name in ("Input", "Conversion", "HP", "eco_base"):
        numbers = [
            cell.coordinate
            for row in before[name].iter_rows()
            for cell in row
            if cell.data_type == "n" and cell.value is not None
        ]
        assert [at for at in numbers if after[name][at].value is None] == []
    sheet = after["Input"]
    for rule in sheet.data_validations.dataValidation:
        assert sheet[str(rule.sqref)].value in [cell.value for (cell,) in sheet[rule.formula1.replace("$", "")]]
    assert "into_recalculated" in [each.name for each in findings]
    assert figures(copy) == pytest.approx(figures(plant))


@needs_libreoffice
def test_a_copy_whose_formulas_fail_is_not_written(tmp_path):
    book = openpyxl.load_workbook(CASES / "D_clinic.xlsm")
    t53e4.save(t53e4.load(CASES / "D_clinic.toml").with_values({"reference.cold_m3": None}), tmp_path / "plant.toml")
    book["cost_calc"]["A1"] = "=1/INPUTS!E32"
    outcome = cli("run", tmp_path / "plant.toml", "--into", saved(book, tmp_path), "-o", tmp_path / "filled.xlsx")
    assert (outcome.exit_code, "cost_calc!A1 (#DIV/0!)" in outcome.stderr) == (2, True)
    assert not (tmp_path / "filled.xlsx").exists()


@needs_libreoffice
def test_a_country_that_the_old_formulas_cannot_look_up_becomes_x1(tmp_path):
    hotel, copy = t53e4.example("hotel_six_meters"), tmp_path / "filled.xlsm"
    findings = t53e4.write_into(
        hotel, CASES / "B_school.xlsm", copy
    )  # its list has "Spain (Madrid)", its table "Spain"
    assert {"into_location_x1", "into_recalculated"} <= {each.name for each in findings}
    assert figures(copy) == pytest.approx(figures(hotel))
