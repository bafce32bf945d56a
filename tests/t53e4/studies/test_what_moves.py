"""An input that a study says it varies must move what depends on it."""

import numpy as np
import pytest

import t53e4
from t53e4.studies.tornado import inputs_that_matter

RATES = {"finance.discount_rate": 0.02, "finance.electricity_price_growth": 0.03, "finance.fuel_price_growth": 0.03}


@pytest.fixture(scope="module")
def dear(office):
    """The office at high energy prices and with a grant, where it nearly pays."""
    prices = {"x1.economics.funding_rate": 0.3, "x1.electricity.price": 0.3, "x1.gas.price": 0.15}
    return office.with_values({"location": "x1", **prices})


def npv(plant):
    return t53e4.evaluate(plant).specific["NPV.project"]


def bar(plant, name, figure="NPV.project"):
    return t53e4.sensitivity(plant, name, figure).iloc[0]


@pytest.mark.parametrize("name", ["discount_rate", "economics.discount_rate"])
def test_a_typed_discount_rate_moves_with_the_one_that_it_replaces(name, house):
    plant = house.with_values({"finance.discount_rate": 0.05})
    row = bar(plant, name)
    assert list(row[["low_input", "high_input"]]) == pytest.approx([0.04, 0.06])
    assert list(row[["low", "high"]]) == pytest.approx([24_380, 14_780], abs=0.5)
    assert t53e4.break_even(plant, name, "NPV.project=0")["value"][0] == pytest.approx(0.1089, abs=5e-5)
    assert list(bar(plant, name, "CR")[["low", "high"]]) == list(bar(house, name, "CR")[["low", "high"]])


def test_typing_the_rates_that_applied_anyway_changes_no_risk(dear):
    typed, blank = (t53e4.risk(plant, 300) for plant in (dear.with_values(RATES), dear))
    np.testing.assert_allclose(typed, blank, rtol=1e-9)


def test_a_typed_price_path_tilts_with_the_rise_that_it_replaces(dear):
    by_year = dear.with_values({"finance.fuel_price_index": [1.03**year for year in range(20)]})
    for name in ("economics.energy_inflation", "finance.fuel_price_growth"):
        assert bar(by_year, name)["high"] == pytest.approx(bar(dear, name)["high"])
        assert bar(by_year, name)["high"] == pytest.approx(npv(dear.with_values({"finance.fuel_price_growth": 0.04})))


def test_a_typed_subsidy_moves_with_the_funding_rate(dear):
    typed = dear.with_values({"finance.subsidy_share": 0.3})
    assert bar(typed, "economics.funding_rate")["swing"] == pytest.approx(0.12 * 214_601.7)


def test_a_stated_value_is_not_undone_by_the_default_for_what_follows_from_it(dear):
    stated = t53e4.risk(dear, 50, vary="x1.gas.price=uniform:0.5:0.5")
    fixed = t53e4.risk(dear.with_values({"x1.gas.price": 0.5}), 50, vary="gas.price=fixed")
    np.testing.assert_allclose(stated, fixed)
    with pytest.raises(t53e4.InputError, match="only one"):
        t53e4.sweep(dear, ["x1.gas.price", "gas.price"])


def test_a_total_takes_its_parts_along(office):
    for plant in (office, office.with_flows({"WD.System": [900] * 12})):
        assert bar(plant, "WD.System", "WD.System")["low"] == pytest.approx(0.8 * 10_800)


def test_what_moves_nothing_is_said_to(office):
    for frame in (
        t53e4.sensitivity(office, "SC.HS"),
        t53e4.sweep(office, ["gas.price", "SC.HS"]),
        t53e4.break_even(office, "SC.HS"),
        t53e4.variants(office, {"SC.HS": [3e4, 4e4]}),
    ):
        (said,) = [note for note in frame.attrs["notes"] if "does not move" in note]
        assert "SC.HS" in said
        assert "solar_yield" in said
    drawn = t53e4.risk(office, 5, vary="oil.price=normal:10%").attrs["distributions"]
    assert {each["input"] for each in drawn if not each["moves"]} == {"oil.price", "SC.HS", "CS.C2"}


def test_the_default_tornado_has_each_price_that_counts(dear, house):
    sale = {"finance.business_model": "supply", "finance.heat_price_per_kwh": 0.3, "finance.cold_price_per_kwh": 0.35}
    rows = t53e4.sensitivity(dear.with_values(sale | {"finance.co2_price_path": [80] * 20}), figures="NPV.project")
    assert (rows["input"][0], round(rows["swing"][0])) == ("finance.heat_price_per_kwh", 197_690)
    assert {"finance.cold_price_per_kwh", "finance.co2_price_path", "water.price", "gas.fee"} <= set(rows["input"])
    assert any(key.startswith(("feed_in.", "pv_tariff.")) for key in t53e4.sensitivity(house)["input"])
    assert "price_per_kwh" in set(t53e4.sensitivity(t53e4.example("quick_split_unit"))["input"])


def test_all_energy_prices_move_together(dear):
    higher = dear.with_values({"x1.electricity.price": 0.36, "x1.gas.price": 0.18})
    assert bar(dear, "energy_prices")["high"] == pytest.approx(npv(higher))


def test_linked_prices_narrow_the_spread_of_a_heat_pump_against_gas(house):
    no_solar = {"solar.pv_kwp": None, "storage.battery_kwh.1": None}
    plant = house.with_values(no_solar | dict.fromkeys(("PV.sys", "PV.BS", "BS.El", "El.DE")))
    prices = [f"{carrier}.price=triangular:-30%:+50%" for carrier in ("gas", "electricity")]

    def spread(*link):
        row = t53e4.risk(plant, 5000, vary=prices, link=link, defaults=False, figures="CR").attrs["figures"]["CR"]
        return row["P90"] - row["P10"]

    assert spread() / spread("prices") == pytest.approx(13, abs=1)
    # The variance of a difference of two like terms falls with 1 - correlation.
    assert spread("gas.price,electricity.price=0.75") / spread() == pytest.approx(0.5, abs=0.04)
    for link in ("gas.price", "prices=2", "gas.price,oil.price"):
        with pytest.raises(t53e4.InputError):
            spread(link)


def test_a_payback_that_mostly_never_comes_is_never(dear, cli):
    t53e4.save(dear.with_values({"x1.gas.price": 0.2}), "marginal.toml")
    fixed = ("--vary", "solar_yield=fixed", "--vary", "reference_investment=fixed")
    options = ("risk", "marginal.toml", "--figure", "payback.project", *fixed, "--samples", 4000)
    found = cli(*options, "--json").json
    row = found["figures"]["payback.project"]
    assert (row["P50"], row["P90"], row["share_not_applicable"]) == (None, None, pytest.approx(0.74, abs=0.02))
    assert row["P10"] < 20
    assert "P90" in found["never"]["payback.project"]
    assert "economics.discount_rate" in [each["input"] for each in found["distributions"]]
    assert (
        next(line for line in cli(*options).stdout.splitlines() if "discounted payback" in line).split()[-2] == "never"
    )


def test_the_inputs_that_matter_most_lead_the_tornado(dear):
    rows = inputs_that_matter(dear)
    assert [row["figure"] for row in rows] == ["NPV.project"] * 3
    assert (rows[0]["label"], rows[0]["low"]) == ("Investment in the solar plant", bar(dear, "investment")["low"])
    counts = {"t48_plant_01": 3, "quick_split_unit": 3, "t38_chiller": 3, "t44_teaching_example": 0}
    assert {name: len(inputs_that_matter(t53e4.example(name))) for name in counts} == counts
