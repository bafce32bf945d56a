"""The invoice, the grant and the reference's price, against cases that a model worked out apart from the engine."""

import numpy as np
import numpy_financial as npf
import pytest

import t53e4
from tests.engine.model_worked.plants import Plant, findings_named, gas_fuel, near, tank_loss, worth
from tests.support import EXAMPLES

HOTEL = t53e4.load(EXAMPLES / "hotel_invoice.toml")
NO_ITEMS = {key: None for key in HOTEL.values if key.startswith("costs.")}
# The reference by the curves of section 4.1: auxiliaries 50 %, control 7 %, design, works and margin 50 %.
BOILER, CHILLER = 600 * 250**0.71, 1258 * 155**0.7
REFERENCE = (BOILER + CHILLER) * 1.5 * 1.07 * 1.5
UPKEEP = 710 + 140 + 1380 + 480


def hotel(changes=()):
    return t53e4.evaluate(HOTEL.with_values(dict(changes)))


def flow(code):
    return np.array(HOTEL.values[code][:12])


def hotel_cash_flow():
    water = flow("HS.WD") + np.array([tank_loss(kwh, 30, 730) for kwh in flow("HS.WD")])
    heat, cold = flow("HS.HD") + water, (flow("CD.C1") + flow("CD.C2")).sum()
    reference_gas = sum(gas_fuel(kwh, kw=250, f2=0.5, hours=730) for kwh in heat)
    reference_electricity = cold / (0.75 * (4.19 + (3.95 - 4.19) * 55 / 150)) + 0.02 * heat.sum()
    electricity = (flow("El.C2") + flow("El.Aux.System")).sum()
    saved = (reference_gas - flow("EC.H1").sum()) * 0.085
    saved += (reference_electricity - electricity) * 0.21 + (155 / 2 - 55) * 80
    tower_water = 0.001 * (flow("HS.C1") + flow("CD.C1")).sum() * 2.5
    years = [-168000 * 0.7, *(saved * 1.03**year - (UPKEEP + tower_water) * 1.02**year for year in range(20))]
    new_chiller = 46000 * 1.02**18
    years[18] -= new_chiller
    years[20] += new_chiller * 16 / 18 + (71000 + 14000 + 13000) * 5 / 25
    return years


def test_every_year_of_the_hotels_cash_flow():
    found, years = hotel(), hotel_cash_flow()
    assert found.cash_flow["specific"]["project"][0] == -117600
    assert found.cash_flow["specific"]["project"] == near(years)
    assert found.specific["NPV.project"] == near(npf.npv(0.02, years))
    instalment = -npf.pmt(0.05, 10, 0.7 * 117600)
    assert found.debt_service_cover["specific"] == near([cash / instalment for cash in years[1:11]])
    assert found.specific["DSCR.min"] == near(years[1] / instalment)
    assert [each for each in found.checks if each.level != "note"] == []


def test_an_added_plant_is_the_reference_plus_the_items_and_the_grant_pays_for_the_items_alone():
    found = hotel().specific
    assert [found["C_inv.REF"], found["C_inv.SHC"], found["grant"]] == near([REFERENCE, REFERENCE + 168000, 50400])
    annuity = 10 * -npf.pmt(0.03, 10, 1) / 25
    # Inflation equals the discount rate, so replacements less residual value are (25 / lifetime - 1) of the price.
    renewals = (46000 * (25 / 18 - 1) + 24000 * (25 / 20 - 1)) / 25 / 1.02
    extra = {part: found[f"C_an.{part}.SHC"] - found[f"C_an.{part}.REF"] for part in ("invest", "re", "main")}
    assert extra == near({"invest": 117600 * annuity, "re": renewals, "main": UPKEEP / 1.02})


def test_none_of_it_moves_the_standard_set():
    more = {"costs.reference_price": 9e4, "costs.price_index": 1.3, "own.electricity.primary_per_final": 1.8}
    more |= {"costs.currency": "CHF", "costs.exchange_rate": 0.9, "own.curves.gas_boiler.c": 900}
    more |= {"reference.electric_peak_kw": 40, "reference.further_water_m3": 10, "own.economics.discount_rate": 0.07}
    assert hotel(more).standard == hotel(NO_ITEMS | {"own.gas.price": None, "own.electricity.price": None}).standard


def test_as_the_whole_plant_the_items_stand_against_the_reference():
    found = hotel({"costs.basis": "whole plant"})
    assert found.specific["C_inv.SHC"] == 168000
    assert found.specific["C_an.main.SHC"] == near(UPKEEP / 1.02)
    assert found.cash_flow["specific"]["project"][0] == near(REFERENCE - 117600)
    assert "plant_cheaper_than_reference" in findings_named(found)


def test_a_supplier_starts_with_the_items_and_renews_the_plant_that_was_there():
    no_rises = {f"own.economics.{rate}": 0 for rate in ("inflation", "electricity_inflation", "energy_inflation")}
    years = hotel(no_rises | {"finance.business_model": "supply"}).cash_flow["specific"]["project"]
    assert years[0] == -117600
    assert years[14] - years[15] == near(BOILER + CHILLER)


def test_a_grant_as_a_sum_equals_the_same_as_a_share():
    assert hotel({"costs.grant_share": None, "costs.grant": 50400}).specific == pytest.approx(hotel().specific)


def test_the_grant_reaches_a_plant_that_is_priced_by_the_curves():
    plain, funded = hotel(NO_ITEMS), hotel(NO_ITEMS | {"costs.grant": 20000})
    assert funded.specific["NPV.project"] - plain.specific["NPV.project"] == near(20000)
    share = 1 - 20000 / plain.specific["C_inv.SHC"]
    assert funded.specific["C_an.invest.SHC"] == near(plain.specific["C_an.invest.SHC"] * share)


def test_the_older_fields_pay_for_the_items_alone_too():
    by_rate = hotel({"costs.grant_share": None, "own.economics.funding_rate": 0.3})
    assert by_rate.specific == pytest.approx(hotel().specific)
    by_subsidy = hotel({"costs.grant_share": None, "finance.subsidy_share": 0.25, "finance.subsidy": 8400})
    assert by_subsidy.cash_flow["specific"] == hotel().cash_flow["specific"]


def test_a_typed_price_scales_the_reference_with_its_upkeep_and_replacements():
    plain, typed = hotel().specific, hotel({"costs.reference_price": 95000}).specific
    assert [typed["C_inv.REF"], typed["C_inv.SHC"]] == [95000, 263000]
    for key in ("C_an.invest.REF", "C_an.main.REF", "C_an.re.REF"):
        assert typed[key] == near(plain[key] * 95000 / REFERENCE)
    assert typed["NPV.project"] == near(plain["NPV.project"])


def test_the_price_index_raises_the_published_curves_of_both_systems_and_no_typed_price():
    plain, indexed = hotel(NO_ITEMS).specific, hotel(NO_ITEMS | {"costs.price_index": 1.3}).specific
    assert [indexed[key] / plain[key] for key in ("C_inv.SHC", "C_inv.REF", "C_an.EC.SHC")] == near([1.3, 1.3, 1])
    assert hotel({"costs.price_index": 1.3}).specific["C_inv.SHC"] == near(168000 + 1.3 * REFERENCE)
    own = hotel({"costs.price_index": 1.3, "own.curves.gas_boiler.c": 600}).specific
    assert own["C_inv.REF"] == near(REFERENCE * (BOILER + 1.3 * CHILLER) / (BOILER + CHILLER))


def test_the_references_electric_peak_and_further_water_are_billed_eq_4_37_and_4_55():
    typed = {"reference.electric_peak_kw": 60, "further_water_m3": 100, "reference.further_water_m3": 40}
    plain, found = hotel().specific, hotel(typed).specific
    more = [found[key] - plain[key] for key in ("C_an.el.REF", "C_an.water.SHC", "C_an.water.REF")]
    assert more == near([(60 - 77.5) * 80 * worth(0.03), 250 / 1.02, 100 / 1.02])


def test_task_48_takes_the_items_and_the_grant_too():
    costs = {key: value for key, value in HOTEL.values.items() if key.startswith("costs.")}
    plant = Plant(t53e4.example("t48_plant_01").values, costs, method="t48")
    assert plant.specific("C_inv.fund.SHC") == near(plant.specific("C_inv.REF") + 117600)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"costs.grant": 30000}, "grant_typed_twice"),
        ({"own.economics.funding_rate": 0.1}, "grant_and_funding_rate_differ"),
        ({"finance.subsidy_share": 0.1, "finance.debt_share": 0}, "subsidy_and_grant_differ"),
        ({"finance.subsidy": 900, "finance.debt_share": 0}, "subsidy_and_grant_differ"),
        ({"costs.grant_share": None, "finance.subsidy": 900, "finance.debt_share": 0}, "subsidy_in_cash_flow_alone"),
        ({"costs.grant_share": None, "costs.grant": 170000}, "grant_above_investment"),
        ({"costs.item.6.name": "Scaffolding"}, "item_without_amount"),
        ({"costs.item.2.lifetime_years": None}, "item_without_lifetime"),
        (NO_ITEMS | {"costs.basis": "added"}, "basis_without_items"),
        ({"own.economics.investment_level": 2}, "investment_level_unused"),
        (NO_ITEMS | {"own.economics.investment_level": 0.45}, "plant_cheaper_than_reference"),
        ({"finance.loan_years": 15}, "debt_not_covered"),
        ({"costs.grant": 50400, "own.economics.funding_rate": 0.3}, None),
        ({"finance.subsidy_share": 0.3, "finance.debt_share": 0.25}, None),
    ],
)
def test_each_doubt_about_the_money_has_its_warning(changes, name):
    assert findings_named(hotel(changes), "warning") == ({name} if name else set())


def test_a_price_level_does_not_change_an_invoice():
    assert hotel({"own.economics.investment_level": 2}).specific["C_new.SHC"] == 168000


def test_a_reference_with_a_price_needs_a_size():
    with pytest.raises(t53e4.InputError) as refusal:
        hotel({"costs.reference_price": 9e4, "reference.heat_peak_kw": None, "reference.cooling_peak_kw": None})
    assert "reference_price_without_size.costs.reference_price" in [each.name for each in refusal.value.findings]


def test_the_house_covers_its_loan_as_a_whole_but_not_in_five_years(house):
    found = t53e4.evaluate(house)
    assert found.specific["LLCR"] == pytest.approx(1.04, abs=0.005)
    assert sum(cover < 1 for cover in found.debt_service_cover["specific"]) == 5
    assert "assumed_debt_not_covered" in findings_named(found, "note")
    assert "debt_not_covered" in findings_named(t53e4.evaluate(house.with_values({"finance.debt_share": 0.7})))
    without_loan = t53e4.evaluate(house.with_values({"finance.debt_share": 0}))
    assert (without_loan.reason("DSCR.min"), without_loan.debt_service_cover["specific"]) == ("there is no loan", [])
