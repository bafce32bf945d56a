"""A plant in another currency: every specific sum is converted, no ratio moves, and the standard set stays in euros."""

import csv
import io

import numpy as np
import pytest

import t53e4
from engine.common.currency import unit_of
from engine.core.evaluation import Evaluation
from t53e4.tables import csv_bytes, result_rows
from tests.engine.model_worked.plants import findings_named
from tests.support import address_of, edited, random_split_plant, saved_as
from workbook_builder.writer import build_workbook

AUD = {"costs.currency": "AUD", "costs.exchange_rate": 1.6}
DISTRICT = {"reference.heat": "district heating", "reference.cold": "district cooling", "reference.cooling_peak_kw": 30}


def assert_converted(in_euros, converted, rate):
    """Each figure of the specific set whose unit holds money is `rate` times as high. All others are the same."""
    before, after = Evaluation(in_euros.values), Evaluation(converted.values)
    sums = 0
    for scope, figures in in_euros.model.figures.items():
        for key, figure in (figures | in_euros.model.cash_flows.get(scope, {})).items():
            factor = rate if scope == "specific" and "€" in figure.unit else 1
            was, now = (np.array(each.columns(figure, 26), dtype=float) for each in (before, after))
            np.testing.assert_allclose(now, was * factor, rtol=1e-9, atol=1e-6, err_msg=f"{scope} {key}")
            sums += factor != 1 and was[0] > 0
    assert sums > 10


@pytest.mark.parametrize("name", ["office_solar_absorption", "house_pv_heat_pump", "t48_plant_01"])
def test_a_plant_with_published_prices_has_1_6_times_every_sum_and_the_same_ratios(name):
    plant = t53e4.example(name)
    plant = plant.with_values({key: None for key in plant.values if key.startswith(("x1.", "own."))})
    assert_converted(plant, plant.with_values(AUD), 1.6)


@pytest.mark.parametrize("seed", range(6))
def test_every_tariff_fee_and_curve_is_converted(seed):
    """The plants have CHP units, district connections, sales to the grid and specific products among them."""
    plant = random_split_plant(seed).with_values(DISTRICT | {"solar.pv": "specific"} if seed % 2 else {})
    plant = plant.with_values({"finance.business_model": "supply"} if seed % 3 == 0 else {})
    assert_converted(plant, plant.with_values(AUD), 1.6)


@pytest.mark.parametrize("name", ["office_solar_absorption", "t48_plant_01"])
def test_what_is_typed_in_yen_gives_the_standard_figures_of_the_same_in_euros(name):
    plant = t53e4.example(name)
    typed = {"own.gas.price": 0.09, "own.water.price": 4, "costs.grant": 5000, "curves.specific_collector.c": 500}
    if plant.method == "t53":
        typed |= {"finance.subsidy": 900, "finance.fixed_cost_per_year": 300, "building_measure.cost": 20000}
        typed |= {"finance.co2_price_per_t": 90, "finance.heat_price_per_kwh": 0.1}
        others = {"building_measure.lifetime_years": 30, "finance.business_model": "supply", "Ref.HD": [9000] * 12}
    else:
        typed |= {"specific_boiler.fee": 80, "specific_boiler.price": 0.05}
        others = {"reference.heat": "specific"}
    plant = plant.with_values(typed | others | {"solar.collector": "specific"})
    yen = {key: value * 170 for key, value in typed.items()} | {"costs.currency": "JPY", "costs.exchange_rate": 170}
    assert_converted(plant, plant.with_values(yen), 170)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"costs.currency": "AUD"}, "exchange_rate_missing"),
        ({"costs.exchange_rate": 1.6}, "currency_missing"),
        ({"costs.currency": "euro", "costs.exchange_rate": 1.6}, "currency_missing"),
        ({"own.electricity.price": 21}, "price_out_of_range"),
        (AUD | {"finance.co2_price_per_t": 17000}, "price_out_of_range"),
    ],
)
def test_sums_that_would_be_labelled_wrongly_are_refused(office, changes, name):
    with pytest.raises(t53e4.InputError) as refusal:
        t53e4.evaluate(office.with_values(changes))
    assert [each.name.partition(".")[0] for each in refusal.value.findings] == [name]


@pytest.mark.parametrize(("price", "names"), [(30, set()), (0.2, {"own_value_too_low"}), (400, {"own_value_too_high"})])
def test_a_price_is_judged_by_its_worth_in_euros(office, price, names):
    yen = {"costs.currency": "JPY", "costs.exchange_rate": 170, "own.electricity.price": price}
    assert findings_named(t53e4.evaluate(office.with_values(yen)), "warning") == names


def test_the_terminal_the_json_and_the_tables_say_the_currency(cli, office):
    plant = office.with_values(AUD | {"costs.currency": " aud "})
    t53e4.save(plant, "plant.toml")
    assert "€/kWh | AUD/kWh" in cli("run", "plant.toml").stdout
    found = cli("run", "plant.toml", "--json").json
    assert found["currency"] == {"standard": "EUR", "specific": "AUD"}
    assert found["values_used"]["gas.price"]["unit"] == "AUD/kWh"
    results = t53e4.evaluate(plant)
    assert [results.unit("C_an.tot.SHC", scope) for scope in ("standard", "specific")] == ["€/a", "AUD/a"]
    assert results.to_frame().loc["C_inv.SHC", "unit"] == "€ | AUD"
    rows = csv.DictReader(io.StringIO(csv_bytes(result_rows(results)).decode("utf-8-sig")))
    assert {row["key"]: row["unit"] for row in rows}["LCOE.SHC"] == "€/kWh | AUD/kWh"
    assert unit_of(plant.model.named["Austria.gas.price"], plant.values) == "€/kWh"


def test_run_prints_the_investors_figures_once_money_is_typed(cli, office):
    for changes, printed in (({}, False), ({"finance.years": 15}, True), ({"costs.grant": 1000}, True)):
        t53e4.save(office.with_values(changes), "plant.toml")
        output = cli("run", "plant.toml").stdout
        assert [key in output for key in ("NPV.project", "IRR.project", "payback.project")] == [printed] * 3


@pytest.mark.parametrize(("name", "changes"), [("hotel_invoice", {}), ("office_solar_absorption", AUD)])
def test_libreoffice_agrees(name, changes, libreoffice, tmp_path):
    plant = t53e4.example(name).with_values(changes)
    path = saved_as(tmp_path, build_workbook(plant))
    comparison = t53e4.compare(path, "libreoffice")
    assert comparison.root_causes[:3] == []
    assert comparison.ok
    assert t53e4.load(path) == plant


def test_spaces_numbers_and_accents_in_the_text_cells_raise_no_false_alarm(tmp_path):
    typed = {"costs.currency": " zł ", "costs.exchange_rate": 4.3, "own.electricity.price_source": 2026}
    typed |= {"costs.item.1.name": " ", "own.water.price": 9, "own.water.price_source": " "}

    def type_in(workbook):
        for key, value in typed.items():
            sheet, cell = address_of(f"input:{key}", 0, "t48")
            workbook[sheet][cell] = value

    plant = t53e4.with_current_values(t53e4.example("t48_plant_01"), "Poland")
    path = saved_as(tmp_path, edited(build_workbook(plant), type_in))
    assert t53e4.compare(path).root_causes == []
    assert t53e4.evaluate(t53e4.load(path)).unit("LCOE.SHC", "specific") == "zł/kWh"
