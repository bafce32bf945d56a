"""A layout is taught once, with a drafted map, and its sister files then read right."""

import csv
import json
import re
import tomllib
import zipfile

import openpyxl
import pytest

import t53e4
from tests.t53e4.legacy.books import CASES, OFFICE, cli, figures, map_file, plant, put, saved, warned
from tests.t53e4.legacy.marked_books import PINK, german, paraphrased
from tests.t53e4.legacy.t53_books import as_the_manual, side_by_side


def offices():
    """Without the second chiller, for which the German layout has no rows."""
    office = t53e4.example(OFFICE).with_values(dict.fromkeys(("cold.C2.type", "cold.C2.capacity_kw")))
    cold = [0.97 * each for each in office.values["CS.C1"][:12]]
    office = office.with_flows({"CD.CS": cold} | dict.fromkeys(("CS.C2", "El.C2", "El.LC2")))
    own = {"location": "x1", "x1.electricity.price": 0.21, "x1.economics.discount_rate": 0.05}
    other = {"location": "Italy", "heat.H1.type": "pellet boiler", "reference.heat": "oil boiler", "El.SP": None}
    return [office.with_values(own), office.with_values(other), office.with_values({"reference.hot_m3": 2.5})]


def clinics():
    clinic = t53e4.load(CASES / "D_clinic.toml")
    lacking = ("x1.", "daily", "water", "reference.hot_m3", "reference.cold_m3")
    clinic = clinic.with_values({key: None for key in clinic.values if key.startswith(lacking)})
    own = {"x1.curves.flat_plate.c": 450, "x1.curves.flat_plate.e": -0.1}
    other = {
        "location": "France",
        "El.HT": None,
        "cold.HP.type": "absorption chiller SE",
        "reference.heat": "pellet boiler",
    }
    return [clinic.with_values(own), clinic.with_values(other), clinic.with_values({"location": "Austria"})]


def accepted(draft):
    """Every proposal that names something, uncommented."""
    return re.sub(r'^# (?="[^\n]*?" = (?!""))', "", draft, flags=re.MULTILINE)


def taught_german(tmp_path):
    draft = accepted(t53e4.draft_map(saved(german(offices()[0]), tmp_path)))
    draft = re.sub(r'(?<="Kalkulationszins" = )"[^"]*"', '"x1.economics.discount_rate"', draft)
    return map_file(tmp_path, draft.replace('# "Kostenverhältnis" = ""', '"Kostenverhältnis" = "CR"'))


def test_a_drafted_map_with_two_lines_of_ones_own_reads_a_folder_of_sisters(tmp_path):
    cell_map, folder = taught_german(tmp_path), tmp_path / "old"
    folder.mkdir()
    for number, office in enumerate(offices()):
        saved(german(office), folder, f"{number}.xlsx")
    outcome = cli("batch", folder, "--map", cell_map, "--json", "--jobs", 1)
    for row, office in zip(json.loads(outcome.stdout)["plants"], offices(), strict=True):
        assert [
            row[at][key] for key in ("f_sav.sys", "CR", "C_inv.SHC") for at in ("standard", "specific")
        ] == pytest.approx(figures(office))
        assert (row["stored"]["outcome"], row["stored"]["checked"], row["stored"]["not_checked"]) == ("match", 4, 0)
        assert not [each for each in row["checks"] if each["name"].startswith("old_")]


def test_a_drafted_map_alone_reads_the_sisters_of_a_paraphrased_layout(tmp_path):
    assert (
        cli("inspect", saved(paraphrased(clinics()[0]), tmp_path), "--draft-map", tmp_path / "draft.toml").exit_code
        == 0
    )
    cell_map = map_file(tmp_path, accepted((tmp_path / "draft.toml").read_text(encoding="utf-8")))
    for clinic in clinics():
        path = saved(paraphrased(clinic), tmp_path)
        assert figures(path, cell_map=cell_map) == pytest.approx(figures(clinic))
        assert t53e4.compare(path, cell_map=cell_map).checked == 2 * 3 * 3


def test_a_draft_keeps_the_lines_of_a_map_and_never_replaces_one(tmp_path):
    cell_map, old = taught_german(tmp_path), tmp_path / "old.xlsx"
    before = cell_map.read_bytes()
    assert (cli("inspect", old, "--draft-map", cell_map).exit_code, cell_map.read_bytes()) == (2, before)
    again = tomllib.loads(t53e4.draft_map(old, cell_map=cell_map))
    assert t53e4.load(old, cell_map=again) == t53e4.load(old, cell_map=cell_map)


def test_a_workbook_that_is_not_recognised_gets_a_draft_too(tmp_path):
    book = paraphrased(clinics()[0])
    book["Data"].title = "Bilanz"
    book["Bilanz"].delete_rows(4, 40)
    path = saved(book, tmp_path)
    assert '# "Bilanz" = ""' in t53e4.draft_map(path)
    assert t53e4.inspect(path, cell_map={"method": "t48", "sheets": {"Bilanz": "Data"}}).method == "t48"


def test_a_list_that_excel_takes_from_another_sheet_names_its_input(tmp_path):
    book = german(offices()[0])
    book["Eingabe"].data_validations.dataValidation.pop(0)
    rule = (
        '<extLst><ext uri="x"><x14:dataValidations xmlns:x14="a" xmlns:xm="b"><x14:dataValidation type="list">'
        "<x14:formula1><xm:f>Listen!$A$2:$A$5</xm:f></x14:formula1><xm:sqref>C4</xm:sqref>"
        "</x14:dataValidation></x14:dataValidations></ext></extLst></worksheet>"
    )
    with zipfile.ZipFile(saved(book, tmp_path)) as old, zipfile.ZipFile(tmp_path / "new.xlsx", "w") as new:
        for name in old.namelist():
            is_form = name.endswith("sheet1.xml")
            new.writestr(name, old.read(name).replace(b"</worksheet>", rule.encode()) if is_form else old.read(name))
    assert "location" not in [each.key for each in t53e4.inspect(tmp_path / "old.xlsx").found]
    assert "location" in [each.key for each in t53e4.inspect(tmp_path / "new.xlsx").found]


def test_columns_labels_choices_and_factors_teach_a_sheet_without_marks(tmp_path):
    book = side_by_side(plant(OFFICE))
    expected = t53e4.load(saved(book, tmp_path))
    put(book["Flux"], [("?",) * 13], top=3, left=3)
    names = {"SC,HS": "Ertrag", "Chiller capacity": "Kälteleistung", "Natural gas": "Erdgas", "Secondary": "Zweit"}
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
        is_flow = cell.parent.title == "Flux" and isinstance(cell.value, int)
        cell.value = cell.value / 1000 if is_flow else names.get(cell.value, cell.value)
    cell_map = {
        "columns": {"months": "D:O", "year": "C", "secondary": "Zweit"},
        "labels": {"Ertrag": "SC.HS", "Kälteleistung": "cold.C1.capacity_kw"},
        "choices": {"Erdgas": "natural gas boiler"},
        "factors": {"flows": 1000},
    }
    assert t53e4.load(saved(book, tmp_path), cell_map=cell_map) == expected


def test_a_label_can_be_left_out_and_one_that_is_absent_is_noted(tmp_path):
    labels = {"Kontrolle: JAZ Heizen": "", "Kolektor": "solar.collector"}
    project = t53e4.load(CASES / "B_school.xlsm", cell_map={"labels": labels})
    assert (warned(project, "old_"), len(warned(project, "map_wording_absent"))) == ([], 1)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ('[labels]\n"a" = "solar.aera_m2"', 'Did you mean "solar.area_m2"'),
        ('[labels]\n"solar.area_m2" = "INPUTS!C3"', "at the top of the map"),
        ('[choices]\n"a" = "wood stove"', "is not an option"),
        ('[columns]\nmonths = "C:F"', "twelve columns"),
        ('[columns]\nyaer = "O"', 'Did you mean "year"'),
        ('[factors]\n"*.e" = "-1"', "Give a number"),
        ('[factors]\n"*.k" = -1', "not a known key"),
        ('[sheets]\n"Data" = "flows"', "Give one of INPUTS"),
        ("labels = 3", "is a table"),
    ],
)
def test_each_fault_in_the_tables_of_a_map_is_named(text, problem, tmp_path):
    outcome = cli("run", CASES / "year_above.xlsx", "--map", map_file(tmp_path, text))
    assert (outcome.exit_code, problem in outcome.stderr) == (2, True)


def test_the_layout_has_labels_lists_and_addresses_but_none_of_the_data(tmp_path):
    text = cli("inspect", saved(german(offices()[0]), tmp_path, "Sonnenhof.xlsx"), "--layout-only").stdout
    assert all(part in text for part in ('A6 "Kollektorfläche"', "Holzpellets", "<input heat.H1.type", "B3:M3"))
    assert not re.search("Sonnenhof|Meier|Huber|48211|1210|120|0.21", text)


def test_the_layout_of_a_sheet_without_marks_hides_choices_and_remarks(tmp_path):
    book = as_the_manual(plant(OFFICE))
    put(
        book["INPUTS"], [("Project name", None, "Hotel"), ("Ask Ms Meier", None, 4711), ("Tilt", None, 35, "°C")], 90, 2
    )
    text = t53e4.layout_text(saved(book, tmp_path)).partition("Sheet 3")[0]
    assert '"Tilt"' in text
    assert not re.search(r'Hotel|Meier|4711|"35|Vienna|Flat plate', text)


def test_batch_writes_new_workbooks_and_warns_where_stored_results_differ(tmp_path):
    files = (CASES / "partial_compare.xlsx", CASES / "year_above.xlsx")
    outcome = cli("batch", *files, "--workbooks", tmp_path / "new", "-o", tmp_path / "all.csv", "--jobs", 1)
    with (tmp_path / "all.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["stored results"] for row in rows] == ["differ", "none"]
    assert "do not match" in outcome.stdout
    assert t53e4.load(tmp_path / "new" / "year_above.xlsx") == t53e4.load(files[1])


def test_batch_sets_each_stored_figure_beside_ours_and_spares_its_inputs(tmp_path):
    old = saved(openpyxl.load_workbook(CASES / "partial_compare.xlsx"), tmp_path)
    before, cell_map = old.read_bytes(), map_file(tmp_path, 'method = "t48"')
    assert (cli("batch", tmp_path, "--workbooks", tmp_path).exit_code, old.read_bytes()) == (2, before)
    assert cli("batch", tmp_path, "--map", cell_map, "-o", tmp_path / "all.xlsx", "--jobs", 1).exit_code == 0
    rows = openpyxl.load_workbook(tmp_path / "all.xlsx")["Stored results"].iter_rows(values_only=True)
    stored, ours, outcome = next(row[4:7] for row in rows if row[1] == "f_sav.sys")
    assert (stored, round(ours, 2), outcome) == (0.11, 0.71, "DIFFERS")


def test_a_sheet_of_input_cells_that_was_not_recognised_is_named(tmp_path):
    book = german(offices()[0])
    cell_map = tomllib.loads(taught_german(tmp_path).read_text(encoding="utf-8"))
    book["Eco_Base"].title = "Preise"
    assert warned(t53e4.load(saved(book, tmp_path), cell_map=cell_map), "old_sheet_unread") == ["Preise"]
    taught = t53e4.load(tmp_path / "old.xlsx", cell_map=cell_map | {"sheets": {"Preise": "Eco_Base"}})
    assert taught.values["x1.electricity.price"] == 0.21


def test_a_merged_input_cell_and_a_coloured_unit_are_one_input(tmp_path):
    book = openpyxl.load_workbook(CASES / "D_clinic.xlsm", data_only=True)
    book["INPUTS"].merge_cells("C11:D11")
    book["INPUTS"]["B11"].fill = PINK
    inspection = t53e4.inspect(saved(book, tmp_path))
    assert [(at.where, at.value) for at in inspection.found if at.key == "solar.area_m2"] == [("INPUTS!C11", 620)]
    assert inspection.unused == []
