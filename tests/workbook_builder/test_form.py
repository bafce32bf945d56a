"""The form as a client meets it."""

import io

import openpyxl
import pytest

import t53e4
from engine.core.evaluation import Evaluation
from engine.methods import model_of
from tests.support import OFFICE, address_of, saved_as
from workbook_builder.assembly import layout_of
from workbook_builder.sheets.live_checks import State
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

PINK = "FFFCE4EC"


@pytest.fixture(scope="module")
def client_form():
    return t53e4.form(t53e4.scheme("solar cooling"), client=True)


@pytest.fixture(scope="module")
def opened(client_form):
    return openpyxl.load_workbook(io.BytesIO(client_form))


def shown(project, start):
    """What the cells whose keys begin so would show."""
    evaluation = Evaluation(project.values)
    return [evaluation.single(each) for each in layout_of(project.method).places if each.key.startswith(start)]


def findings(project):
    """The rows of Checks: level, where and message."""
    cells = {each.key: each for each in layout_of(project.method).places}
    evaluation = Evaluation(project.values)
    rows = [
        [evaluation.single(cells[f"checks.{number}.{column}"]) for column in ("level", "where", "message")]
        for number in range(1, 25)
    ]
    return [row for row in rows if row[0]]


def link_of_first_finding(project):
    (where,) = (each for each in layout_of("t53").places if each.key == "checks.1.where")
    link = where.body.args[2].args[2]
    assert link.op == "link"
    return Evaluation(project.values).single(link.args[0])


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("solar hot water", "solar_hot_water"),
        ("solar-combi", "solar_combi"),
        ("solar sorption cooling with backup", "solar_sorption_cooling_with_backup"),
        ("solar-cooling", "solar_sorption_cooling_with_backup"),
        ("heat pump with PV", "heat_pump_with_pv"),
        ("reversible", "reversible_heat_pump_with_pv_and_battery"),
    ],
)
def test_a_scheme_is_known_by_its_words_and_has_its_meters(name, meant):
    assert t53e4.scheme(name) == t53e4.scheme(meant)
    assert t53e4.scheme(name).values["meter.4.flow"]


@pytest.mark.parametrize("name", ["solar", "wind", ""])
def test_a_name_that_fits_no_single_scheme_lists_them(name, cli):
    assert "solar_combi" in cli("new", "form.xlsx", "--scheme", name, code=2).stderr


def test_a_client_sees_five_sheets_and_no_key(opened):
    visible = [sheet.title for sheet in opened if sheet.sheet_state == "visible"]
    assert visible == ["Read me", "INPUTS", "Meters", "Checks", "Summary"]
    sheet, cell = address_of("input:equations")
    assert opened[sheet].row_dimensions[opened[sheet][cell].row].hidden
    assert opened["INPUTS"].column_dimensions["E"].hidden


def test_a_client_form_reads_back_as_its_scheme_and_is_proved(client_form, tmp_path):
    path = saved_as(tmp_path, client_form)
    assert t53e4.load(path) == t53e4.scheme("solar cooling")
    assert t53e4.load(path).findings == ()
    assert t53e4.compare(path).ok


def test_only_cells_to_fill_in_are_pink_and_none_has_a_tooltip(opened):
    pink = [(sheet.title, cell) for sheet in opened for cell in sheet._cells.values() if cell.fill.fgColor.rgb == PINK]
    assert {name for name, _ in pink} == {"Read me", "INPUTS"}  # Meters turns pink as its rows are begun
    assert not any(cell.protection.locked for name, cell in pink if name == "INPUTS")
    assert not [rule for sheet in opened for rule in sheet.data_validations.dataValidation if rule.prompt]


def test_exactly_the_inputs_and_notes_are_unlocked(opened):
    model = model_of("t53")
    unlocked = sum(not cell.protection.locked for sheet in opened for cell in sheet._cells.values())
    assert unlocked == len(model.flows) + sum(
        len(each.axis.headings) if each.axis else 1 for each in model.inputs.values()
    )


def test_a_form_without_numbers_raises_no_alarm_and_shows_no_result():
    plant = t53e4.scheme("solar cooling")
    assert {level for level, _, _ in findings(plant)} <= {"Note"}
    assert shown(plant, "checks.verdict")[0].startswith("NO RESULT YET")
    assert shown(plant, "summary.standard.f_sav.sys")[0] == "withheld"


def test_read_me_asks_for_the_meters_of_this_plant():
    hotel, house = (" ".join(shown(t53e4.scheme(name), "fetch.")) for name in ("solar cooling", "heat pump"))
    assert "cold meter of the absorption chiller" in hotel and "PV" not in hotel
    assert "electricity meter of the heat pump" in house and "fuel bills" not in house


def test_labels_use_the_plants_own_words_and_number_twins():
    plant = t53e4.scheme("solar cooling")
    assert shown(plant, "label.CD.C1") == ["Cold from the absorption chiller to the building"]
    twins = plant.with_values({"cold.C2.type": "absorption chiller DE"})
    assert shown(twins, "label.CD.C2") == ["Cold from the absorption chiller 2 to the building"]


def test_checks_lists_what_python_finds_worst_first(office):
    plant = office.with_flows({"H2.HS": [5.0] * 12}).with_values({"solar.area_m2": 1})
    listed = findings(plant)
    levels = [level for level, _, _ in listed]
    assert levels == sorted(levels, key=["Error", "Warning", "Note"].index)
    assert {"Error", "Warning", "Note"} == set(levels)
    with pytest.raises(t53e4.InputError) as refusal:
        t53e4.evaluate(plant)
    assert listed[0][2] in [each.message for each in refusal.value.findings]
    assert link_of_first_finding(plant) == "#'{}'!{}".format(*address_of("input:H2.HS"))


def test_a_finding_on_a_metered_flow_leads_to_its_meter():
    hotel = t53e4.example("hotel_six_meters")
    assert link_of_first_finding(hotel.with_values({"cold.C1.type": "none", "cold.C1.cop": None})).startswith(
        "#'Meters'!"
    )
    assert link_of_first_finding(hotel.with_values({"solar.area_m2": 60})) == "#'{}'!{}".format(
        *address_of("input:meter.1.name")
    )


def test_a_form_for_a_known_plant_filters_out_the_flows_it_cannot_have(cli, office):
    cli("new", "form.xlsx", "--from", OFFICE, "--blank-flows")
    data = openpyxl.load_workbook("form.xlsx")["Data"]
    hidden = {data.cell(row, 3).value for row, size in data.row_dimensions.items() if size.hidden}
    assert {"PV.sys", "H2.HS", "BS.El"} <= hidden
    assert not hidden & set(office.values)
    assert data.auto_filter.ref.startswith("B3:")
    assert not data.protection.autoFilter
    assert t53e4.load("form.xlsx") == office.with_flows(dict.fromkeys(office.model.flows))


def test_without_client_every_sheet_is_visible():
    content = build_workbook(t53e4.Project("t44"))
    assert {sheet.sheet_state for sheet in openpyxl.load_workbook(io.BytesIO(content))} == {"visible"}
    assert open_content(content, "").sheet_names[:3] == ["Read me", "INPUTS", "Data"]


def test_a_meter_s_wrong_unit_is_listed_before_the_warnings_that_follow_from_it():
    slipped = t53e4.example("hotel_six_meters").with_values({"meter.1.unit": "kWh"})
    first, *others = (where for level, where, _ in findings(slipped) if level == "Warning")
    assert first == "Solar heat meter"
    assert others


def test_data_says_which_rows_a_meter_gives():
    assert "meter" in shown(t53e4.example("hotel_six_meters"), "finding.EC.H1")[0]
    assert shown(t53e4.load(OFFICE), "finding.EC.H1")[0] == ""


def test_a_quick_check_shows_its_help_and_no_alarm_while_an_input_is_pink():
    unit = t53e4.example("quick_split_unit").with_values({"solar.cop": None})
    assert State.ERROR not in shown(unit, "state.")
    assert shown(unit, "finding.solar.cop") == [unit.model.inputs["solar.cop"].line.remark]
    assert shown(unit, "reason.energy.solar") == ["Fill in the pink cells first."]
    assert shown(unit, "reason.energy.baseline") == [""]
