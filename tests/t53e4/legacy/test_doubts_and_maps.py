"""What is not certain stops the reading, what is not used is reported, and a map settles both."""

import json
import random
import shutil
import subprocess
import sys

import pytest

import t53e4
from t53e4.compare.libreoffice import convert
from t53e4.legacy.reading.scales import factor_of
from tests.t53e4.legacy.books import HOUSE, OFFICE, ROOT, cli, find, map_file, new_book, plant, put, saved
from tests.t53e4.legacy.report_wording import MONTHS
from tests.t53e4.legacy.t48_books import whole_table
from tests.t53e4.legacy.t53_books import LAYOUTS, as_the_manual, moved_about, side_by_side
from workbook_reader.parsing.units import is_unit


@pytest.fixture
def book():
    return as_the_manual(plant(OFFICE))


def beside(sheet, label, occurrence=0):
    return find(sheet, label, occurrence).offset(column=2)


def refusal(path, **options):
    with pytest.raises(t53e4.InputError) as error:
        t53e4.load(path, **options)
    return str(error.value)


def test_a_code_filled_twice_is_refused_until_the_map_picks_one(book, tmp_path):
    put(book["Data"], [(None, "SC.HS", *[7] * 12)], top=140)
    path = saved(book, tmp_path)
    assert all(part in refusal(path) for part in ("Data!C10", "Data!C140", "--map"))
    inspection = t53e4.inspect(path, cell_map={"SC.HS": "Data!C140:N140"})
    assert {each.value for each in inspection.found if each.key == "SC.HS"} == {7}
    assert "Data!C10" in [each.where for each in inspection.unused]
    assert t53e4.load(path, cell_map={"ignore": ["Data!C140:N140"]}).values["SC.HS"][0] == 1210


def test_a_code_that_contradicts_its_description_is_refused(book, tmp_path):
    book["Data"]["B10"] = "Q_SC.HD"
    assert "name different flows: SC.HD, SC.HS" in refusal(saved(book, tmp_path))


def test_a_month_that_heads_two_columns_is_refused(book, tmp_path):
    book["Data"]["D3"] = "Jan"
    assert "More than one column" in refusal(saved(book, tmp_path))


def test_a_value_merged_over_months_is_refused(book, tmp_path):
    book["Data"].merge_cells("C10:N10")
    assert "Data!C10: This value is merged" in refusal(saved(book, tmp_path))


def test_bare_labels_without_a_reference_heading_are_refused(tmp_path):
    book = moved_about(plant(OFFICE))
    find(book["Input"], "REFERENCE System").value = None
    assert "nothing tells primary, secondary and reference apart" in refusal(saved(book, tmp_path))


def test_bare_labels_go_by_order_once_the_reference_is_known(book, tmp_path):
    expected = t53e4.load(saved(book, tmp_path))
    for row in book["INPUTS"].iter_rows(min_col=2, max_col=2):
        row[0].value = row[0].value and row[0].value.removeprefix("Primary ").removeprefix("Secondary ")
    assert t53e4.load(saved(book, tmp_path)) == expected


@pytest.mark.parametrize("inserted", [0, 1, 3])
def test_columns_k_and_l_never_fill_an_empty_input(book, inserted, tmp_path):
    beside(book["INPUTS"], "Thermal collector area").value = None
    book["INPUTS"].move_range("A1:L99", cols=inserted)
    values = t53e4.load(saved(book, tmp_path)).values
    assert not {"solar.area_m2", "reference.boiler_efficiency", "heat.H2.capacity_kw"} & set(values)
    assert values["heat.H1.capacity_kw"] == 60


def test_other_units_are_converted_or_refused(book, tmp_path):
    store = beside(book["INPUTS"], "Primary hot water storage")
    store.value, store.offset(column=1).value = 6000, "l"
    assert t53e4.load(saved(book, tmp_path)).values["storage.hot_m3.1"] == 6
    book["Data"]["A1"] = "Energy flows in MWh"
    assert "speaks of MWh" in refusal(saved(book, tmp_path))


def test_every_bad_cell_is_named_at_once_and_inspect_still_lists_the_rest(book, tmp_path):
    book["Data"]["C10"], book["Data"]["D10"], book["Data"]["E10"] = "#REF!", "1,200", "=Z1*2"
    beside(book["INPUTS"], "Primary boiler type").value = "Wood stove"
    path = saved(book, tmp_path)
    assert all(part in refusal(path) for part in ("Data!C10", "Data!D10", "Data!E10", "Wood stove"))
    listing = json.loads(cli("inspect", path, "--json").stdout)
    assert not listing["ok"]
    assert ("solar.area_m2", "INPUTS!D11", 120) in [(at["key"], at["where"], at["value"]) for at in listing["found"]]


def test_filled_cells_that_are_not_used_are_counted_and_listed(book, tmp_path):
    put(book["INPUTS"], [("Collector tilt", None, 35, "°"), ("Installer", None, "Meier")], top=90, left=2)
    put(book["Data"], [("Pool heating", "SC.Pool", 11)], top=140)
    book["Data"]["S10"] = 12
    beside(book["INPUTS"], "Set point of domestic hot water tank").value = 60
    path = saved(book, tmp_path)
    assert {each.value for each in t53e4.inspect(path).unused} == {35, "Meier", 11, 12, 60}
    assert "5 filled cells were not used" in cli("run", path).stdout
    shown = cli("inspect", path).stdout
    assert all(part in shown for part in ("INPUTS!D90", "Data!S10", "Defaults assumed", "equations"))


def test_inspect_and_a_map_work_on_our_own_workbook(tmp_path):
    t53e4.save(t53e4.example(HOUSE), tmp_path / "ours.xlsx")
    inspection = t53e4.inspect(tmp_path / "ours.xlsx")
    area = next(each for each in inspection.found if each.key == "floor_area_m2")
    assert (inspection.kind, area.value, inspection.unused) == ("t53e4", 180, [])
    assert ("equations", "mended") in [(each.key, each.value) for each in inspection.defaults]
    assert t53e4.load(tmp_path / "ours.xlsx", cell_map={"solar.pv_kwp": area.where}).values["solar.pv_kwp"] == 180


def test_a_map_reads_a_book_that_is_not_recognised(tmp_path):
    book = new_book("My plant")
    put(book["My plant"], [("gas", 20, 5000, 99), *[(1000 + month,) for month in range(12)]])
    path = saved(book, tmp_path)
    assert "not an assessment workbook" in refusal(path)
    text = """method = "t53"
        "H1.HD" = "'My plant'!$A$2:$A$13"
        flows.El.H1 = "my plant!C1"
        [heat.H1]
        type = "My plant!A1"
        capacity_kw = "My plant!B1"
    """
    result = json.loads(cli("run", path, "--map", map_file(tmp_path, text), "--json").stdout)
    assert (result["standard"]["HD.System"], result["standard"]["El.H1"]) == (12066, 5000)
    assert any("My plant!D1" in check["message"] for check in result["checks"])


def test_every_fault_of_a_map_is_named(book, tmp_path):
    text = 'solar.aera_m2 = "INPUTS!D1"\nSC.HS = "Data!C1:E1"\nname = "Nowhere!A1"\nlocation = 3'
    message = refusal(saved(book, tmp_path), cell_map=map_file(tmp_path, text))
    assert all(part in message for part in ("solar.area_m2", "has 3 cells", 'no sheet "Nowhere"', "3 is not a cell"))
    assert "not a map file" in refusal(tmp_path / "old.xlsx", cell_map=map_file(tmp_path, "a = = b"))


def test_other_workbooks_stay_refused():
    folder = ROOT.parent / "shared" / "data" / "spreadsheets"
    if not folder.is_dir():
        pytest.skip("the sample files are not in ../shared/data/spreadsheets")
    outcomes = [cli("run", path) for path in folder.glob("*.*") if path.suffix != ".md"]
    assert {outcome.exit_code for outcome in outcomes} == {2}
    assert all("not an assessment workbook" in each.stderr or "password" in each.stderr for each in outcomes)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_book_that_libreoffice_calculated_and_saved_reads_the_same(tmp_path):
    path = saved(moved_about(plant(HOUSE)), tmp_path)
    (tmp_path / "again.xlsx").write_bytes(convert([path.read_bytes()], "xlsx")[0])
    assert t53e4.load(tmp_path / "again.xlsx") == t53e4.load(path)


@pytest.mark.parametrize("seed", range(12))
def test_scrambled_cells_never_raise_anything_but_an_input_error(seed, tmp_path):
    chance = random.Random(seed)
    book = whole_table(plant("t48_plant_09")) if seed % 4 == 3 else LAYOUTS[seed % 4](plant(HOUSE))
    cells = [cell for sheet in book for row in sheet.iter_rows(max_col=20) for cell in row]
    odd = [None, True, -1e300, "#N/A", "=1/0", "x1", "()", "-", "%", "Type", "Reference", *MONTHS["en"].split()]
    values = [cell.value for cell in cells if isinstance(cell.value, str)] + odd * 10
    for cell in chance.sample(cells, 80):
        if type(cell).__name__ == "Cell":
            cell.value = chance.choice(values)
    assert cli("inspect", saved(book, tmp_path), "--json").exit_code in (0, 2)


def test_an_ordinary_run_imports_no_legacy_code(tmp_path):
    t53e4.save(t53e4.example(HOUSE), tmp_path / "ours.xlsx")
    code = "import sys; from t53e4.cli import main; main(sys.argv[1:], standalone_mode=False); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, "run", tmp_path / "ours.xlsx"], capture_output=True, check=True)
    assert b"workbook_reader.native.inputs" in done.stdout
    assert b".legacy" not in done.stdout


def test_a_table_of_flows_alone_is_no_assessment(tmp_path):
    book = side_by_side(plant(OFFICE))
    del book["Saisie"]
    assert "not an assessment workbook" in refusal(saved(book, tmp_path))


def with_inputs(rows):
    book = side_by_side(plant(OFFICE))
    del book["Saisie"]
    put(book.create_sheet("INPUTS"), [("Project location", "Singapore"), ("Thermal collector area", 9, "m2"), *rows])
    return book


def test_one_tower_under_both_chillers_goes_to_the_only_one_that_can_have_it(tmp_path):
    rows = [("Primary chiller type", "Adsorption chiller"), ["Secondary chiller type", "No chiller"]]
    rows.append(("Cooling tower type", "Dry cooling"))
    assert t53e4.load(saved(with_inputs(rows), tmp_path)).values["cold.C1.tower"] == "dry"
    rows[1][1] = "Water cooled VCC"
    assert "INPUTS!B5" in refusal(saved(with_inputs(rows), tmp_path))


def test_the_plants_only_electric_peak_is_not_lost_under_the_reference(tmp_path):
    rows = [("Reference system",), ("Boiler type", "Pellets"), ("Electricity peak in operation", 14, "kW")]
    path = saved(with_inputs(rows), tmp_path)
    assert "could be about the reference above it" in refusal(path)
    assert t53e4.load(path, cell_map={"electricity.peak_kw": "INPUTS!B5"}).values["electricity.peak_kw"] == 14


def test_flows_formatted_as_dates_are_not_taken_for_a_heading(book, tmp_path):
    for cell in book["Data"][10][2:14]:
        cell.number_format = "mmm yy"
    assert "Data!C10: SC.HS: The cell holds a date" in refusal(saved(book, tmp_path))


def with_unit(book, folder, key, value, unit):
    """The input `key` retyped in another unit."""
    where = next(each.where for each in t53e4.inspect(saved(book, folder)).found if each.key == key)
    sheet, cell = where.split("!")
    book[sheet][cell], book[sheet][cell].offset(column=1).value = value, unit
    return saved(book, folder)


@pytest.mark.parametrize(
    ("key", "value", "unit", "expected"),
    [
        ("storage.hot_m3.1", 6000, "Liter", 6),
        ("heat.H1.capacity_kw", 0.06, "MWth", 60),
        ("solar.area_m2", 120, "m² aperture", 120),
    ],
)
def test_other_spellings_of_a_unit_are_converted(key, value, unit, expected, book, tmp_path):
    assert t53e4.load(with_unit(book, tmp_path, key, value, unit)).values[key] == expected


@pytest.mark.parametrize(("key", "unit"), [("cold.C1.capacity_kw", "RT"), ("storage.hot_m3.1", "hl")])
def test_a_unit_that_we_do_not_convert_is_refused(key, unit, book, tmp_path):
    assert f"The unit here is {unit}" in refusal(with_unit(book, tmp_path, key, 8.5, unit))


@pytest.mark.parametrize("unit", ["Cent/kWh", "c€/kWh", "€ct/kWh"])
def test_cents_are_converted(unit):
    assert is_unit(unit)
    assert factor_of(t53e4.Project().model.inputs["x1.gas.price"], None, unit) == 0.01
