"""`new --country`: the bundled table, and a firm's own."""

import csv

import pytest

import t53e4
from t53e4.current.table import bundled_table
from tests.engine.model_worked.plants import findings_named
from tests.support import SHARED

HEADINGS = "country,customer,key,value,unit,all_charges,period,source\n"


def used(project):
    return t53e4.evaluate(project).values_used


@pytest.fixture
def plant(office):
    return office.with_values({"location": None})


def test_the_table_holds_each_published_figure():
    folder = SHARED / "data" / "current"
    if not folder.is_dir():
        pytest.skip("The publishers' tables are not beside the project")
    ours = {(row.country, row.customer, row.key): row for row in bundled_table()}
    for row in csv.DictReader((folder / "grid_co2.csv").read_text("utf-8").splitlines()):
        found = ours[row["country"], "", "electricity.co2"]
        assert (found.value, found.period) == (pytest.approx(float(row["g_co2e_per_kwh"]) / 1000), row["year"])
    for row in csv.DictReader((folder / "energy_prices.csv").read_text("utf-8").splitlines()):
        found = ours[row["country"], row["customer"], f"{row['carrier']}.price"]
        net = float(row["eur_per_kwh"]) / (0.9 if row["carrier"] == "gas" else 1)
        assert (found.value, found.period) == (pytest.approx(net, abs=1e-6), row["period"])


def test_the_table_reaches_as_far_as_the_docs_say():
    def countries(ending):
        return len({row.country.partition(" (")[0] for row in bundled_table() if row.key.endswith(ending)})

    assert [countries(".co2"), countries(".price"), countries(".primary_per_final")] == [212, 37, 3]


def test_germanys_values_avoid_the_traps_of_their_sources(plant):
    filled = t53e4.with_current_values(plant, "germany", customer="household")
    expected = {"electricity.price": 0.3618, "gas.price": 0.1156 / 0.9, "electricity.peak_price": 0, "gas.fee": 0}
    expected |= {"electricity.factor": 1 / 1.8, "pellets.factor": 5, "electricity.co2": 0.32965}
    found = used(filled)
    assert {key: found[key].value for key in expected} == pytest.approx(expected, abs=1e-6)
    assert {found[key].origin for key in expected} == {"source"}
    assert all(words in found["electricity.co2"].comes_from for words in ("Ember", "Our World in Data", "2025"))
    assert all(words in found["gas.price"].comes_from for words in ("Eurostat", "2026-S1"))
    assert (found["water.price"].origin, found["water.price"].value) == ("standard", 2.5)
    results = t53e4.evaluate(filled)
    assert results.standard == t53e4.evaluate(plant).standard
    assert findings_named(results, "warning") == set()


def test_what_has_no_source_stays_the_standard_value_and_says_so(plant):
    filled = t53e4.with_current_values(t53e4.with_current_values(plant, "Germany"), "KEN")
    assert [key for key, each in used(filled).items() if each.origin != "standard"] == ["electricity.co2"]
    assert "location_fallback.electricity.price.location" in [each.name for each in t53e4.evaluate(filled).checks]


def test_a_region_takes_its_own_factors_and_its_countrys_prices(plant):
    mainland, islands = (used(t53e4.with_current_values(plant, name)) for name in ("Spain", "Spain, Canaries"))
    assert [1 / each["electricity.factor"].value for each in (mainland, islands)] == pytest.approx([1.954, 2.924])
    assert islands["gas.price"] == mainland["gas.price"]


def test_the_customer_follows_the_building(plant):
    house = plant.with_values({"building": "residential"})
    prices = [used(t53e4.with_current_values(each, "Austria"))["electricity.price"].value for each in (plant, house)]
    assert prices == [0.2006, 0.326]


def test_a_filled_in_price_is_converted_until_it_is_typed_over(plant):
    filled = t53e4.with_current_values(plant, "Austria").with_values(
        {"costs.currency": "CHF", "costs.exchange_rate": 2}
    )
    assert used(filled)["electricity.price"].value == pytest.approx(2 * 0.2006)
    typed = filled.with_values({"own.electricity.price": 0.3})
    assert (used(typed)["electricity.price"].value, used(typed)["electricity.price"].origin) == (0.3, "typed")
    assert "charge_left_out" in findings_named(t53e4.evaluate(typed), "note")


def test_a_typed_price_is_kept_with_its_charges(plant):
    found = used(t53e4.with_current_values(plant.with_values({"own.electricity.price": 0.17}), "Austria"))
    assert [found[key].value for key in ("electricity.price", "electricity.peak_price", "gas.fee")] == [0.17, 80, 0]


@pytest.mark.parametrize("output", ["form.toml", "form.xlsx"])
def test_values_and_sources_come_back_from_the_file(cli, output):
    printed = cli(
        "new", output, "--method", "t48", "--country", "Italy", "--customer", "household", "--price-year", 2024
    )
    assert "Eurostat" in printed.output
    expected = t53e4.with_current_values(t53e4.Project("t48"), "Italy", customer="household", price_year=2024)
    assert t53e4.load(output) == expected
    assert expected.values["costs.price_index"] == 1.2615


def test_a_firms_rows_go_before_the_bundled_ones(plant, tmp_path):
    table = tmp_path / "firm.csv"
    rows = "Austria;;electricity.price;0,19;;;2026;Our tender\n;;economics.discount_rate;6 %;;;2026;=Board\n"
    table.write_text(HEADINGS.replace(",", ";") + rows, "cp1252")
    found = used(t53e4.with_current_values(plant, "Austria", table=table))
    keys = ("electricity.price", "electricity.peak_price", "economics.discount_rate", "gas.price")
    assert [found[key].value for key in keys] == pytest.approx([0.19, 80, 0.06, 0.0553 / 0.9], abs=1e-6)
    assert found["economics.discount_rate"].comes_from == "=Board; 2026"
    assert used(t53e4.with_current_values(plant, table=table))["electricity.price"].origin == "standard"


def test_a_firm_can_work_in_its_own_currency(plant, tmp_path):
    table, price = tmp_path / "firm.csv", "Atlantis,,electricity.price,0.31,AUD/kWh,,2026,Our tender\n"
    table.write_text(HEADINGS + price)
    with pytest.raises(t53e4.InputError, match="line 2: This price is in AUD"):
        t53e4.with_current_values(plant, "Atlantis", table=table)
    table.write_text(f"{HEADINGS}{price},,costs.currency,AUD,,,2026,Us\n,,costs.exchange_rate,1.6,,,2026,Our bank\n")
    found = used(t53e4.with_current_values(plant, "Atlantis", table=table))
    assert [found["electricity.price"].value, found["gas.price"].value] == pytest.approx([0.31, 0.08])


def test_every_bad_row_of_a_firms_table_is_named(cli, tmp_path):
    rows = {
        ",,gas.prize,0.1,,,2026,Us": 'Did you mean "gas.price"',
        ",,gas.price,0.1,,,2026,": "no source",
        ",shop,gas.price,0.1,,,2026,Us": "no kind of customer",
        ",,gas.price,9,ct/kWh,,2026,Us": "Give gas.price in EUR/kWh",
        ",,oil.price,21,,,2026,Us": "out of range",
        ",,economics.inflation,3,,,2026,Us": "3 %",
    }
    (tmp_path / "firm.csv").write_text(HEADINGS + "\n".join(rows))
    lines = cli("new", "form.toml", "--table", "firm.csv", code=2).output.splitlines()
    for number, words in enumerate(rows.values(), start=2):
        assert any(f"line {number}:" in line and words in line for line in lines), words
    assert not (tmp_path / "form.toml").exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--country", "Germny"), 'Did you mean "Germany"'),
        (("--country", ""), "not a known country"),
        (("--customer", "business"), "Add --country"),
        (("--country", "Spain", "--method", "t44"), "Use t53 or t48"),
        (("--price-year", "1999"), "2025"),
    ],
)
def test_a_wrong_option_is_refused_with_its_remedy(cli, options, words):
    assert words in cli("new", "form.toml", *options, code=2).output
