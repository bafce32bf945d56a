import numpy as np
import pytest

import t53e4


@pytest.fixture(scope="module")
def hotel():
    return t53e4.example("hotel_invoice")


def npv(plant):
    return t53e4.evaluate(plant).specific["NPV.project"]


def test_items_grant_and_own_prices_each_have_a_bar(hotel):
    rows = t53e4.sensitivity(hotel, figures="NPV.project").set_index("input")
    items = {key: 1.2 * value for key, value in hotel.values.items() if key.endswith(".amount")}
    for key, typed in {
        "costs.item.1.amount": {"costs.item.1.amount": 85_200},
        "economics.investment_level": items,
        "costs.grant_share": {"costs.grant_share": 0.36},
        "gas.price": {"own.gas.price": 0.102},
    }.items():
        assert rows.loc[key, "high"] == pytest.approx(npv(hotel.with_values(typed)))
    assert rows.loc["costs.item.1.amount", "label"] == "Cost of Collector field"


def test_the_references_investment_is_varied_whether_typed_or_by_the_curves(office):
    for plant in (office, office.with_values({"costs.reference_price": 50_000})):
        row = t53e4.sensitivity(plant, "reference_investment", "C_inv.REF").iloc[0]
        assert row["high"] == pytest.approx(1.2 * row["base"])
    assert "reference.investment_level" in set(t53e4.sensitivity(office)["input"])


def test_risk_draws_items_reference_and_own_prices_once_each(hotel):
    frame = t53e4.risk(hotel, 500, vary="own.gas.price=uniform:0.05:0.15", link="gas.price,electricity.price")
    drawn = {each["input"] for each in frame.attrs["distributions"]}
    assert {"costs.item.5.amount", "reference.investment_level", "own.gas.price", "electricity.price"} <= drawn
    assert "gas.price" not in drawn
    assert 0 < frame.attrs["chance_positive_npv"] == np.mean(frame["NPV.project"] > 0) < 1


def test_the_chance_of_a_positive_npv_follows_from_the_break_even_price(hotel):
    price = t53e4.break_even(hotel, "own.gas.price", "NPV.project=0")["value"][0]
    frame = t53e4.risk(hotel, 20_000, vary="gas.price=uniform:0.05:0.15", defaults=False)
    assert frame.attrs["chance_positive_npv"] == pytest.approx((0.15 - price) / 0.1, abs=0.01)


def test_a_study_in_another_currency_has_its_sums_and_limits(office, cli):
    abroad = office.with_values({"costs.currency": "IDR", "costs.exchange_rate": 17_000})
    there, here = (t53e4.risk(plant, 50) for plant in (abroad, office))
    np.testing.assert_allclose(there[["CR", "NPV.project"]], here[["CR", "NPV.project"]] * [1, 17_000])
    t53e4.save(abroad, "abroad.toml")
    for command in (("risk", "--samples", 50), ("sensitivity", "--sweep", "gas.price", "--break-even", "gas.price")):
        shown = cli(*command, "abroad.toml").stdout
        assert "IDR" in shown
        assert "€" not in shown
        assert cli(*command, "abroad.toml", "--set", "standard", "--json").json["currency"] == "EUR"
