import pytest

import t53e4
from t53e4 import InputError, evaluate, money_terms, with_money_terms


@pytest.fixture(scope="module")
def hotel():
    return t53e4.example("hotel_invoice")


def values(plant):
    return {key: term.value for key, term in money_terms(plant).items()}


def test_the_terms_are_those_of_the_invoice_and_only_of_carriers_in_use(hotel):
    assert values(hotel) == pytest.approx(
        {
            "electricity.price": 0.21,
            "gas.price": 0.085,
            "investment": 71_000 + 14_000 + 46_000 + 24_000 + 13_000,
            "grant": 0.3 * 168_000,
            "grant_share": 0.3,
            "discount_rate": 0.02,
        }
    )


@pytest.mark.parametrize("name", t53e4.example_names())
def test_each_term_of_each_example_takes_the_value_given(name):
    plant = t53e4.example(name)
    for key, value in values(plant).items():
        assert values(with_money_terms(plant, {key: value * 1.1 + 0.01}))[key] == pytest.approx(value * 1.1 + 0.01)


def test_half_the_investment_halves_each_item_and_a_grant_that_is_a_share(hotel):
    half = with_money_terms(hotel, {"investment": 84_000})
    assert half.values["costs.item.1.amount"] == 35_500
    assert evaluate(half).cash_flow["specific"]["project"][0] == pytest.approx(-84_000 * 0.7)


def test_a_grant_replaces_the_subsidies_and_raises_the_net_present_value_by_its_sum(office):
    subsidised = office.with_values({"finance.subsidy": 999, "own.economics.funding_rate": 0.1})
    granted = evaluate(with_money_terms(subsidised, {"grant": 10_000}))
    assert granted.specific["NPV.project"] == pytest.approx(evaluate(office).specific["NPV.project"] + 10_000)
    assert [each for each in granted.checks if "grant" in each.name] == []


def test_without_discounting_the_net_present_value_is_the_sum_of_the_cash_flow(hotel):
    results = evaluate(with_money_terms(hotel, {"discount_rate": 0}))
    assert results.specific["NPV.project"] == pytest.approx(sum(results.cash_flow["specific"]["project"]))


def test_a_rate_typed_for_the_cash_flow_is_a_term_of_its_own(hotel):
    assert values(hotel.with_values({"finance.discount_rate": 0.06}))["finance.discount_rate"] == 0.06


def test_a_changed_price_is_in_the_plants_currency_and_loses_its_source(office):
    plant = t53e4.with_current_values(office, "Spain").with_values({"costs.currency": "AUD", "costs.exchange_rate": 2})
    in_euros = plant.values["own.gas.price"]
    assert (values(plant)["gas.price"], money_terms(plant)["gas.price"].unit) == (2 * in_euros, "AUD/kWh")
    used = evaluate(with_money_terms(plant, {"gas.price": in_euros})).values_used["gas.price"]
    assert (used.value, used.origin) == (in_euros, "typed")


def test_all_problems_are_named_at_once_by_their_terms(hotel):
    with pytest.raises(InputError) as refused:
        with_money_terms(hotel, {"gas.price": -1, "investment": 0, "oil.price": 0.1, "grant": 1, "grant_share": 0.1})
    assert {each.where for each in refused.value.findings} == {"gas.price", "investment", "oil.price", "grant_share"}


def test_an_added_investment_comes_on_top_of_the_reference():
    plant = with_money_terms(t53e4.example("hotel_six_meters"), {"investment": 168_000, "grant_share": 0.3}, added=True)
    figures = evaluate(plant).specific
    assert figures["C_inv.SHC"] - figures["C_inv.REF"] == pytest.approx(168_000)
    assert figures["grant"] == pytest.approx(50_400)


def test_an_investment_that_is_one_item_has_a_lifetime_and_an_upkeep(office):
    assert "lifetime_years" not in money_terms(office)
    assert [money_terms(office, added=True)[key].value for key in ("lifetime_years", "upkeep_share")] == [25, 0]
    plant = with_money_terms(office, {"lifetime_years": 18, "investment": 50_000, "upkeep_share": 0.02}, added=True)
    assert (plant.values["costs.item.1.lifetime_years"], plant.values["costs.item.1.upkeep_share"]) == (18, 0.02)
    third = with_money_terms(office.with_values({"costs.item.3.amount": 50_000}), {"lifetime_years": 12})
    assert third.values["costs.item.3.lifetime_years"] == values(third)["lifetime_years"] == 12
    with pytest.raises(InputError) as refused:
        with_money_terms(plant, {"lifetime_years": 0, "upkeep_share": 2})
    assert [each.where for each in refused.value.findings] == ["lifetime_years", "upkeep_share"]


def test_an_invoice_is_taken_for_the_whole_plant_on_request(hotel):
    assert evaluate(with_money_terms(hotel, {}, added=False)).specific["C_inv.SHC"] == pytest.approx(168_000)


def test_the_price_of_the_cost_curves_is_never_taken_for_an_added_part(office):
    with pytest.raises(InputError, match="what the added part costs"):
        with_money_terms(office, {}, added=True)
