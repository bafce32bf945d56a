import re
import zipfile

import openpyxl
import pytest

import t53e4
from t53e4.legacy.writing.package_patch import patched
from t53e4.legacy.writing.sheet_patch import CannotPatch
from tests.t53e4.legacy import t48_books, t53_books
from tests.t53e4.legacy.books import CASES, HOUSE, OFFICE, ROOT, cli, figures, find, map_file, plant, put, saved
from tests.workbook_reader.packages import links, xlsx_parts, zipped
from workbook_reader.opening import open_content

EXAMPLES = ROOT / "t53e4" / "examples"


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def changed_parts(old, new):
    before, after = parts_of(old), parts_of(new)
    assert list(before) == list(after)
    return {name for name in before if before[name] != after[name]}


def filled(project, book, tmp_path, **options):
    findings = t53e4.write_into(project, saved(book, tmp_path), tmp_path / "filled.xlsx", **options)
    return t53e4.load(tmp_path / "filled.xlsx", **options), " ".join(each.message for each in findings)


@pytest.fixture(autouse=True)
def without_libreoffice(monkeypatch):
    """It takes seconds to start. test_cases.py recalculates copies in it."""

    def missing():
        raise t53e4.InputError("", "LibreOffice is not installed.")

    monkeypatch.setattr("t53e4.legacy.writing.recalculation.find_libreoffice", missing)


@pytest.mark.parametrize("layout", [t53_books.as_the_manual, t53_books.moved_about])
@pytest.mark.parametrize(("name", "stale"), [(HOUSE, OFFICE), (OFFICE, HOUSE)])
def test_a_plant_replaces_another_and_reads_back(name, stale, layout, tmp_path):
    project = t53e4.example(name)
    read_back, said = filled(project, layout(plant(stale)), tmp_path)
    assert t53e4.evaluate(read_back).specific == t53e4.evaluate(project).specific
    assert "run the old calculation again" in said
    assert "name was not written" in said
    assert len(changed_parts(tmp_path / "old.xlsx", tmp_path / "filled.xlsx")) == 2


def test_a_task_48_plant_reads_back(tmp_path):
    project = t53e4.example("t48_plant_09").with_values({"peak.CD.HP": 12.5})
    read_back, _ = filled(project, t48_books.whole_table(plant("t48_plant_01")), tmp_path)
    assert t53e4.evaluate(read_back).specific == t53e4.evaluate(project).specific
    # The other plant's factor gives way to the standard one of T48 Table 2.
    assert (read_back.values["peak.CD.HP"], read_back.values["x1.pellets.factor"][-1]) == (12.5, 5)


def test_the_old_wording_token_units_and_exact_numbers(tmp_path):
    book = t53_books.as_the_manual(plant(OFFICE))
    put(book["INPUTS"], [("Project name", None, "old name")], top=3, left=2)
    rates = [book["Eco_Base"].cell(find(book["Eco_Base"], name).row, 17) for name in ("i", "d")]
    rates[1].number_format = "0.0%"
    name = '=HYPERLINK("x") & <_x0041_>'
    changes = {"name": name, "location": "x1", "solar.pv_kwp": 0.1 + 8.2, "x1.economics.inflation": 0.07}
    project = t53e4.example(HOUSE).with_values(changes | {"x1.economics.discount_rate": 0.035})
    read_back, _ = filled(project, book, tmp_path)
    assert {key: read_back.values[key] for key in changes} == changes
    copy = openpyxl.load_workbook(tmp_path / "filled.xlsx")
    assert [copy["Eco_Base"][cell.coordinate].value for cell in rates] == [7, 0.035]
    assert (copy["INPUTS"]["D3"].data_type, copy["Data"]["C4"].value) == ("s", 0.00001)
    assert [copy["INPUTS"][at].value for at in ("D10", "D11", "D12")] == ["No collector", None, "PV"]


def test_a_flow_without_a_row_is_reported_and_a_map_gives_it_one(tmp_path):
    project = t53e4.example(OFFICE).with_flows({"El.HD": [50] * 12})
    _, said = filled(project, t53_books.side_by_side(plant(OFFICE)), tmp_path)
    assert "El.HD was not written" in said
    assert "other figures than the plant" in said
    read_back, said = filled(
        project, t53_books.side_by_side(plant(OFFICE)), tmp_path, cell_map={"El.HD": "Flux!D40:O40"}
    )
    assert (read_back.values["El.HD"][11], "other figures" in said) == (50, False)


def test_a_macro_workbook_keeps_every_other_part(tmp_path):
    old = ROOT.parent / "shared" / "data" / "spreadsheets" / "SimpleMacro.xlsm"
    if not old.is_file():
        pytest.skip("SimpleMacro.xlsm is not in ../shared/data/spreadsheets")
    project = t53e4.example(OFFICE)
    rows = {"SC.HS": 7} | {key: row for row, key in enumerate(project.values, start=8) if key != "SC.HS"}
    ends = {key: f":M{row}" if key in project.model.flows else "" for key, row in rows.items()}
    pins = map_file(tmp_path, "\n".join(['method = "t53"', *(f'"{k}" = "Sheet1!B{rows[k]}{ends[k]}"' for k in rows)]))
    outcome = cli("run", EXAMPLES / f"{OFFICE}.toml", "--into", old, "--map", pins, "-o", tmp_path / "filled.xlsm")
    assert outcome.exit_code == 0
    assert "xl/vbaProject.bin" in parts_of(tmp_path / "filled.xlsm")
    assert changed_parts(old, tmp_path / "filled.xlsm") == {"xl/worksheets/sheet1.xml"}
    assert openpyxl.load_workbook(tmp_path / "filled.xlsm", read_only=True)["Sheet1"]["M7"].value == 950


@pytest.mark.parametrize(
    ("source", "output", "problem"),
    [
        (OFFICE, [], "Name its copy with -o"),
        (OFFICE, ["-o", "old.xlsm"], "inputs are never altered"),
        (OFFICE, ["-o", "filled.xlsx"], "End the name in .xlsm"),
        ("t48_plant_01", ["-o", "filled.xlsm"], "--method t53"),
    ],
)
def test_refusals_write_nothing(source, output, problem, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = saved(t53_books.moved_about(plant(HOUSE)), tmp_path, "old.xlsm").read_bytes()
    outcome = cli("run", EXAMPLES / f"{source}.toml", "--into", "old.xlsm", *output)
    assert (outcome.exit_code, problem in outcome.stderr) == (2, True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


SHARED = (
    '<row r="2" spans="1:3"><c r="A2" s="1"><f t="shared" ref="A2:C2" si="0">A1&amp;"x"</f><v>1</v></c>'
    '<c><f t="shared" si="0"/><v>2</v></c><c><f t="shared" si="0"/><v>3</v></c></row><row r="5"/>'
)


def raw_book(rows, chain='<c r="A2" i="1"/><c r="B2"/><c r="C2"/>'):
    parts = xlsx_parts(rows)
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("<sheet ", '<sheet sheetId="1" ')
    parts["xl/_rels/workbook.xml.rels"] = links(worksheet="/xl/sheet.xml", calcChain="calcChain.xml")
    parts["xl/calcChain.xml"] = f"<calcChain>{chain}</calcChain>"
    parts["[Content_Types].xml"] = '<Types><Override PartName="/xl/calcChain.xml"/></Types>'
    return open_content(zipped(parts), "raw.xlsx")


def patched_parts(book, changes, tmp_path):
    (tmp_path / "patched.xlsx").write_bytes(patched(book, {"Data": changes}))
    return parts_of(tmp_path / "patched.xlsx")


def test_a_shared_formula_survives_the_loss_of_its_first_cell(tmp_path):
    parts = patched_parts(raw_book(SHARED), {(2, 1): 9.0}, tmp_path)
    cells = open_content(zipped(parts), "raw.xlsx").sheet("Data").cells
    assert [(cell.value, cell.formula) for cell in cells.values()] == [(9, None), (2, 'B1&"x"'), (3, 'C1&"x"')]
    assert b'<c r="A2" s="1">' in parts["xl/sheet.xml"]
    assert parts["xl/calcChain.xml"] == b'<calcChain><c r="B2" i="1"/><c r="C2"/></calcChain>'


def test_a_chain_that_would_be_empty_goes_with_its_references(tmp_path):
    parts = patched_parts(raw_book(SHARED), {(2, column): None for column in (1, 2, 3)}, tmp_path)
    assert not any(b"calcChain" in name.encode() + content for name, content in parts.items())


def test_new_rows_and_cells_stand_in_order(tmp_path):
    parts = patched_parts(raw_book(SHARED), dict.fromkeys([(9, 1), (5, 2), (1, 1), (2, 5), (3, 1)], 1.0), tmp_path)
    order = re.findall(r'<(?:row|c) r="(\w+)"', parts["xl/sheet.xml"].decode())
    assert " ".join(order) == "1 A1 2 A2 E2 3 A3 5 B5 9 A9"


def test_an_array_formula_is_not_broken_up():
    book = raw_book('<row r="1"><c r="A1"><f t="array" ref="A1:B1">C1:D1</f><v>1</v></c></row>')
    with pytest.raises(CannotPatch, match="Data!B1 is part of an array formula"):
        patched(book, {"Data": {(1, 2): 5.0}})


def test_a_copy_that_we_could_not_calculate_is_not_written(tmp_path):
    book = t53_books.side_by_side(plant(OFFICE))
    book["Saisie"].delete_rows(find(book["Saisie"], "hot water storage").row)
    outcome = cli("run", EXAMPLES / f"{OFFICE}.toml", "--into", saved(book, tmp_path), "-o", tmp_path / "filled.xlsx")
    assert (outcome.exit_code, "storage.hot_m3.1 was not written" in outcome.stderr) == (2, True)
    assert not (tmp_path / "filled.xlsx").exists()


def clinic_in(tmp_path, changes):
    project = t53e4.load(CASES / "D_clinic.toml").with_values(changes)
    findings = t53e4.write_into(project, CASES / "D_clinic.xlsm", tmp_path / "filled.xlsm")
    return project, openpyxl.load_workbook(tmp_path / "filled.xlsm"), [each.name for each in findings]


def test_an_option_that_the_list_lacks_is_refused(tmp_path):
    with pytest.raises(t53e4.InputError, match=r'INPUTS!C3: The plant has "Spain".*Austria, Australia'):
        clinic_in(tmp_path, {"location": "Spain"})


def test_the_sign_and_the_lists_wording_are_written_and_a_missing_libreoffice_is_told(tmp_path):
    changes = {"x1.curves.flat_plate.e": -0.2, "cold.HP.type": "absorption chiller DE", "x1.water.price": None}
    _, copy, names = clinic_in(tmp_path, changes)
    assert (copy["eco_base"]["M27"].value, copy["eco_base"]["M23"].value) == (0.2, 2.5)
    assert (copy["INPUTS"]["C19"].value, "into_not_recalculated" in names) == ("Absorption chiller (2 st)", True)


@pytest.mark.parametrize("place", [{"location": "standard"}, {"location": "Austria", "own.electricity.price": 0.3}])
def test_a_location_that_the_old_tool_lacks_becomes_x1(place, tmp_path):
    blanks = {key: None for key in t53e4.load(CASES / "D_clinic.toml").values if key.startswith("x1.")}
    project, copy, _ = clinic_in(tmp_path, blanks | place)
    assert copy["INPUTS"]["C3"].value == "x1"
    assert figures(tmp_path / "filled.xlsm") == pytest.approx(figures(project))


def test_metered_flows_are_written_as_flows_and_cost_items_are_named(tmp_path):
    hotel = t53e4.example("hotel_six_meters").with_values({"costs.item.1.name": "Pipes", "costs.item.1.amount": 9000})
    read_back, said = filled(hotel, t53_books.as_the_manual(plant(HOUSE)), tmp_path)
    assert t53e4.evaluate(read_back).standard["f_sav.sys"] == pytest.approx(t53e4.evaluate(hotel).standard["f_sav.sys"])
    assert all(part in said for part in ("These are estimates", "no cells for them: costs.item"))
