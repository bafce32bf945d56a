"""Conversion, Eco_Base and HP."""

import pytest

import t53e4
from tests.t53e4.legacy.books import HOUSE, OFFICE, find, plant, put, saved
from tests.t53e4.legacy.report_wording import MONTHS
from tests.t53e4.legacy.t53_books import as_the_manual


@pytest.fixture
def book():
    return as_the_manual(plant(OFFICE) | {"location": "x1"})


def own(book, tmp_path, prefix=("x1.", "x2.", "curves.")):
    inspection = t53e4.inspect(saved(book, tmp_path))
    assert inspection.unused == []
    assert inspection.ok, inspection.checks
    found = [each for each in inspection.found if each.key.startswith(prefix)]
    return {f"{each.key} {each.period}".strip(): each.value for each in found}


def type_price(book, label, value, column=17, occurrence=0):
    return book["Eco_Base"].cell(find(book["Eco_Base"], label, occurrence).row, column, value)


def replaced(book, name, rows, **place):
    del book[name]
    put(book.create_sheet(name), rows, **place)
    return book[name]


def test_rates_are_in_the_unit_that_the_standard_column_shows(book, tmp_path):
    type_price(book, "Inflation rate", 0.4)
    type_price(book, "Inflation rate for energy prices", 7)
    type_price(book, "Inflation rate for energy prices electricity", 0.05).number_format = "0 %"
    type_price(book, "Public funding's rate", 1)
    type_price(book, "Design, planning and commissioning", 0.25)
    type_price(book, "Natural gas annual fix", 120, column=18)
    type_price(book, "Water consumption", 3, occurrence=1)
    type_price(book, "Feed-in tariff for PV (only 13 years)", "0,08")
    assert own(book, tmp_path) == {
        "x1.economics.inflation": 0.004,
        "x1.economics.energy_inflation": 0.07,
        "x1.economics.electricity_inflation": 0.05,
        "x1.economics.funding_rate": 0.01,
        "x1.on_costs.design": 0.25,
        "x2.gas.fee": 120,
        "x1.water.price": 3,
        "x1.feed_in.pv": 0.08,
    }


def test_a_rate_that_nothing_explains_stops_the_reading(book, tmp_path):
    replaced(book, "Eco_Base", [(None, None, "x1", "x2"), ("Inflation rate", "%", 0.3), ("Equity ratio", "%", 30)])
    path = saved(book, tmp_path)
    with pytest.raises(t53e4.InputError, match=r"Eco_Base!C2: .* 0.3 % or 30 %.*--map"):
        t53e4.load(path)
    values = t53e4.load(path, cell_map={"x1.economics.inflation": "Eco_Base!C2 %"}).values
    assert (values["x1.economics.inflation"], values["x1.economics.equity_share"]) == (0.003, 0.3)


def test_factors_under_their_carrier(book, tmp_path):
    put(book["Conversion"], [(0.8,), (0.7,), (0.2,), (), (0.5, 0.6)], top=7, left=5)
    assert own(book, tmp_path) == {
        "x1.gas.efficiency Year": 0.8,
        "x1.gas.factor Year": 0.7,
        "x1.gas.co2 Year": 0.2,
        "x1.electricity.factor Year": 0.5,
        "x2.electricity.factor Year": 0.6,
    }


def test_factors_by_month_with_the_places_in_rows(book, tmp_path):
    months = MONTHS["en"].split()
    rows = [("Electricity",)]
    for title, value in (("Primary energy factor", 0.5), ("CO2-factor", 0.3)):
        rows += [(title, *months), ("T53 standard", *[0.4] * 13), ("x1", *[value] * 12), ("x2",), ()]
    replaced(book, "Conversion", rows, top=3, left=2)
    found = own(book, tmp_path)
    assert (len(found), found["x1.electricity.factor Mar"], found["x1.electricity.co2 Dec"]) == (24, 0.5, 0.3)


def test_factors_by_month_with_the_places_in_columns(book, tmp_path):
    places = ("T53 standard", "x1", "x2")
    rows = [("Electricity",), ("Primary energy factor", *places), ("Annual", 0.4), ("January", 0.4, 0.45), ()]
    replaced(book, "Conversion", [*rows, ("CO2-factor", *places), ("Annual", 0.55, 0.25)])
    assert own(book, tmp_path) == {"x1.electricity.factor Jan": 0.45, "x1.electricity.co2 Year": 0.25}


def test_factors_laid_out_as_table_2_7(book, tmp_path):
    rows = [
        (None, None, "Boiler efficiency", None, "Primary energy factor - εEC", None, "CO2 - factor"),
        (None, None, "-", "base", "kWh/kWhPE", "base", "kg/kWh", "base"),
        ("Natural gas", "T53 - standard", "Calculated", "Monthly", 0.9, "Annual", 0.26, "Annual"),
        (None, "x1", 0.8, "Annual", 0.7, "Annual", 0.2, "Annual"),
        ("Pellet", "T53 - standard", "Calculated", "Monthly", 10, "Annual", 0.045, "Annual"),
        (None, "x1", "Calculated", "Monthly", 12, "Annual"),
    ]
    replaced(book, "Conversion", rows, top=2)
    assert own(book, tmp_path) == {
        "x1.gas.efficiency Year": 0.8,
        "x1.gas.factor Year": 0.7,
        "x1.gas.co2 Year": 0.2,
        "x1.pellets.factor Year": 12,
    }


def test_cost_curves_and_the_references_on_costs(book, tmp_path):
    terms = ("d", "c", "e", "lifetime", "%main.comp")
    rows = [
        ("Collectors", "T53 Standard", *[None] * 4, "x1", *[None] * 4, "x2"),
        (None, *terms * 3),
        ("Flat plate collector (FPC)", 210, 400, -0.5, 20, 0.02, 150, None, -0.4, 25, 0.01),
        ("Air cooled VCC < 250 kW", "-", 1258, -0.3, 15, 0.04, *[None] * 6, 1000),
        ("Specific SC", *[None] * 6, 333),
        (),
        ("Other costs", "T53 Standard", None, "x1", None, "x2"),
        (None, *("SHC", "REF") * 3),
        ("Control, electricity and monitoring", 0.1, 0.07, 0.12, 0.08),
    ]
    put(book["Eco_Base"], rows, top=40, left=2)
    assert own(book, tmp_path) == {
        "x1.curves.flat_plate.d": 150,
        "x1.curves.flat_plate.e": -0.4,
        "x1.curves.flat_plate.lifetime": 25,
        "x1.curves.flat_plate.maintenance": 0.01,
        "x2.curves.air_cooled_small.c": 1000,
        "curves.specific_collector.c": 333,
        "x1.on_costs.control": 0.12,
        "x1.reference_on_costs.control": 0.08,
    }


def test_an_unknown_carrier_is_not_taken_for_the_one_above(book, tmp_path):
    put(book["Conversion"], [("Wood chips",), ("Primary energy factor", None, 9, 9, 14)], top=13)
    inspection = t53e4.inspect(saved(book, tmp_path))
    assert [(each.where, each.value) for each in inspection.unused] == [("Conversion!E14", 14)]


def test_a_renamed_heading_is_reported(book, tmp_path):
    type_price(book, "Electricity consumption", 0.3)
    book["Eco_Base"]["Q13"], book["Eco_Base"]["R13"] = "Portugal", "Greece"
    inspection = t53e4.inspect(saved(book, tmp_path))
    assert [each.value for each in inspection.unused] == [0.3]
    assert any("nothing here is headed x1" in each.message for each in inspection.checks)


HEAT_PUMP = [
    ("Heat pump type", None, "water/soil based"),
    ("Carnot efficiency", "HP_Carnot", 45, "%"),
    ("Source temperature", "HP_tLT", 8, "°C"),
    ("Temperature difference", "HP_dLT", 3, "K"),
    ("Medium temperature", "HP_tMT", 35, "°C"),
    ("Medium temperature", "HP_MT", 308.15, "K"),
    ("COP", None, 4.1, 4.2, 4.3),
]
AS_READ = {"ambient": "water or soil", "carnot_efficiency": 0.45, "low_c": 8, "low_difference_k": 3, "medium_c": 35}


@pytest.mark.parametrize(("heading", "table"), [("Heat pump", "heat.H1"), ("Reference heat pump", "reference")])
def test_the_heat_pump_sheet(heading, table, tmp_path):
    book = as_the_manual(plant(HOUSE))
    put(book["HP"], [(heading,), *HEAT_PUMP], top=3, left=2)
    found = own(book, tmp_path, table)
    assert {key: found.get(f"{table}.{key}") for key in AS_READ} == AS_READ


def test_a_column_for_each_heat_pump(tmp_path):
    book = as_the_manual(plant(HOUSE))
    put(book["HP"], [(None, "H1", "H2", "Reference"), ("HP_Carnot", 0.4, None, 0.5), ("HP_tMT", 35, None, 55)])
    found = own(book, tmp_path, ("heat.H1", "reference"))
    assert (found["heat.H1.carnot_efficiency"], found["reference.medium_c"]) == (0.4, 55)


def test_one_block_for_two_heat_pumps_stops_the_reading(tmp_path):
    book = as_the_manual(plant(HOUSE) | {"reference.heat": "heat pump", "heat.H2.type": "heat pump"})
    put(book["HP"], HEAT_PUMP)
    with pytest.raises(t53e4.InputError, match=r"HP!C2: .*either heat pump.*--map"):
        t53e4.load(saved(book, tmp_path))
