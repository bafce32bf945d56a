"""The Meters sheet as a client fills it in, and a plant with meters through the commands."""

import pytest
from pytest import approx

import t53e4
from engine.core.evaluation import Evaluation
from t53e4.compare.evaluators import stored_in
from t53e4.project_file import format_project, parse_project
from tests.engine.metering.plants import ROOMS, amounts, shown
from tests.support import EXAMPLES, address_of, edited, patched, saved_as, with_text
from workbook_builder.assembly import layout_of
from workbook_builder.sheets import meters as columns
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

HOTEL = EXAMPLES / "hotel_six_meters.toml"


@pytest.fixture(scope="module")
def hotel():
    return t53e4.load(HOTEL)


@pytest.fixture(scope="module")
def hotel_book(hotel):
    return build_workbook(hotel)


@pytest.fixture(scope="module")
def messy(hotel):
    """The hotel with one slip or special case in each further row."""
    dial = [100 * month for month in range(13)]
    rows = [
        shown("El.HD", [*dial[:4], None, *dial[5:]]),
        shown("El.WD", [*dial[:6], *[None] * 7]),
        shown("El.WD", [*[None] * 5, *dial[:8]]),
        shown("El.CD", [*dial[:6], 20, *dial[7:]]),
        amounts("PV.sys", ROOMS),
        amounts("El.HX", ROOMS, "m3 gas"),
        amounts("El.DE", dial[1:], "MWh"),
        {"flow": "El.CX", "name": "=1+1"},
        amounts("El.DC", ROOMS),
    ]
    values = {f"meter.{row}.{key}": each for row, meter in enumerate(rows, start=7) for key, each in meter.items()}
    return hotel.with_values(values | {"El.DC": ROOMS})


@pytest.fixture(scope="module")
def messy_book(messy):
    return build_workbook(messy)


def beside(content, meter, column):
    sheet, row, _ = layout_of("t53").places[layout_of("t53").model.inputs[f"meter.{meter}.name"]]
    return stored_in(open_content(content, ""))(sheet, row + 1, column + 1)


def test_a_plant_with_meters_survives_both_kinds_of_file(messy, messy_book, tmp_path):
    assert t53e4.load(saved_as(tmp_path, messy_book)) == messy
    odd = messy.with_values({"meter.1.kind": None, "meter.2.kind": "year total", "meter.3.kind": "amounts"})
    for project in (messy, odd):
        for with_blanks in (False, True):
            assert parse_project(format_project(project, with_blanks=with_blanks).encode(), "") == project


@pytest.mark.parametrize("evaluator", ["formualizer", "ironcalc", "libreoffice"])
def test_a_client_s_entries_give_the_engine_s_results(messy, messy_book, evaluator, tmp_path, request):
    if evaluator == "libreoffice":
        request.getfixturevalue("libreoffice")
    as_date = patched(messy_book, address_of("input:period.start"), "<v>45748</v>")
    path = saved_as(tmp_path, with_text(as_date, address_of("input:meter.2.flow"), "Fuel for the old boiler [EC.H1]"))
    assert t53e4.load(path) == messy
    assert t53e4.compare(path, evaluator).ok


def test_each_finding_stands_beside_its_meter(messy, messy_book):
    checks = messy.model.checks
    for meter, name in {
        7: "reading_bridged.meter.7.values",
        10: "reading_falls.meter.10.values",
        11: "flow_without_component.PV.sys",
        12: "unit_does_not_fit.meter.12.unit",
        13: "amounts_only_rise.meter.13.values",
        14: "meter_without_numbers.meter.14.values",
        15: "typed_and_metered.El.DC",
    }.items():
        assert beside(messy_book, meter, columns.FINDING) == checks[name].message
    assert not beside(messy_book, 8, columns.FINDING)


@pytest.mark.parametrize("code", ["SC.HS", "SC.System"])
def test_a_finding_on_a_flow_that_follows_from_a_meter_stands_beside_it_too(hotel, code):
    project = hotel.with_values({"solar.area_m2": 18, "meter.1.flow": code})
    (found,) = (each for each in t53e4.evaluate(project).checks if each.name.startswith("yield_out_of_range"))
    cell = next(each for each in layout_of("t53").places if each.key == "meters.finding.meter.1")
    assert found.where == "meter.1.readings"
    assert found.message.startswith("Solar heat meter: ")
    assert Evaluation(project.values).single(cell).startswith(project.model.checks[found.name].message)


def test_the_options_and_months_are_in_the_plant_s_words(hotel_book):
    assert beside(hotel_book, 4, columns.FLOW) == "Cold from the absorption chiller to the building [CD.C1]"
    texts = [cell.value for cell in open_content(hotel_book, "").sheet("Meters").cells.values()]
    assert texts.index("Apr 2025") < texts.index("Jan 2026") < texts.index("Mar 2026")
    assert not any(beside(hotel_book, meter, columns.FINDING) for meter in range(1, 17))


def test_refusals_name_the_cells(messy_book, tmp_path):
    with pytest.raises(t53e4.InputError) as raised:
        t53e4.evaluate(t53e4.load(saved_as(tmp_path, messy_book)))
    places = {each.name.partition(".")[0]: each.where for each in raised.value.findings}

    def cell(key, step=0):
        return "!".join(address_of(f"input:{key}", step))

    assert places["reading_falls"] == cell("meter.10.values", 6)
    assert places["typed_and_metered"] == f"{cell('El.DC')} and {cell('meter.15.values', 1)}"


def test_meters_are_found_below_an_inserted_row(hotel, hotel_book, tmp_path):
    def insert(workbook):
        workbook["Meters"].insert_rows(workbook["Meters"][address_of("input:meter.3.name")[1]].row, 2)

    assert t53e4.load(saved_as(tmp_path, edited(hotel_book, insert))) == hotel


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("readings = [1, 2, 3]", "meter.1.readings: The number of readings is 3"),
        ("amounts = [" + "1, " * 13 + "]", "meter.1.amounts: The number of amounts is 13"),
        ("readings = []\namounts = []", "either `readings` or `amounts`"),
        ("reading = []", "name, flow, unit, readings, amounts"),
        ('unit = "m3"', "Choose one of: kWh, MWh"),
        ("[[meter]]\n" * 16, "room for 16"),
    ],
)
def test_a_slip_in_a_meter_s_table_is_refused_with_its_remedy(lines, words):
    with pytest.raises(t53e4.InputError, match=words):
        parse_project(f'[[meter]]\nflow = "H1.HD"\n{lines}'.encode(), "plant.toml")


def test_run_keeps_measured_and_estimated_apart(cli):
    printed = cli("run", HOTEL).output
    assert all(words in printed for words in ("(HS.HD)", "of the useful energy is estimated", "All checks pass"))
    assert "HS.HD" in cli("run", HOTEL, "--json").json["estimates"]["flows"]


def test_a_form_for_the_next_year_keeps_the_meters_without_their_numbers(cli, hotel, tmp_path):
    cli("new", "next.toml", "--from", HOTEL, "--blank-flows")
    kept = {key: value for key, value in hotel.values.items() if not key.endswith((".values", ".start"))}
    assert t53e4.load(tmp_path / "next.toml").values == kept


def test_a_table_of_flows_replaces_a_meter(cli, tmp_path):
    months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
    (tmp_path / "flows.csv").write_text(f"code,{months}\nEl.C2{',1000' * 12}\n")
    assert cli("run", HOTEL, "--data", "flows.csv", "--json").json["standard"]["C2.System"] == approx(12_000 * 2.8)


def test_explain_leads_to_the_one_meter(hotel):
    (meter,) = t53e4.explain(hotel, "measured.SC.HS", period="May", depth=1).inputs
    assert (meter.key, meter.value) == ("energy.meter.1", approx((263.5 - 251.6) * 1000))


def test_inspect_lists_the_meters_and_no_blank_rows(hotel_book, tmp_path):
    inspection = t53e4.inspect(saved_as(tmp_path, hotel_book))
    assert sum(each.key == "meter.1.values" for each in inspection.found) == 13
    defaults = {each.key: each.value for each in inspection.defaults}
    assert not [key for key in defaults if key.startswith("meter.")]
    assert defaults["reference.heat_peak_kw"] == 250
