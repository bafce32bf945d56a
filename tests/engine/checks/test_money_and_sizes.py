"""Slips in sums, prices and sizes: each is told by one warning, and its sound neighbour by none."""

import pytest

import t53e4
from tests.engine.checks.findings import hotel, names, new_names

INVOICE = {1: 71_000, 2: 14_000, 3: 46_000, 4: 24_000, 5: 13_000}
KRONOR = {"costs.currency": "SEK", "costs.exchange_rate": 11, "own.gas.price": 0.935, "own.electricity.price": 2.31}


def invoice(factor):
    return {f"costs.item.{number}.amount": amount * factor for number, amount in INVOICE.items()}


def sixth_item(amount, years=25):
    return {"costs.item.6.amount": amount, "costs.item.6.lifetime_years": years}


def invoiced(values):
    return t53e4.example("hotel_invoice").with_values(values)


def test_the_right_invoice_is_silent_and_costs_what_its_items_and_grant_say():
    assert names(invoiced({})) == []
    assert t53e4.evaluate(invoiced({})).cash_flow["specific"]["project"][0] == pytest.approx(-168_000 * 0.7)


@pytest.mark.parametrize(
    ("slip", "name"),
    [
        (invoice(0.001), "invoice_too_low.costs.item.1.amount"),
        (invoice(0.1), "invoice_too_low.costs.item.1.amount"),
        (KRONOR, "invoice_too_low.costs.item.1.amount"),
        (invoice(10), "invoice_too_high.costs.item.1.amount"),
        (sixth_item(168_000), "invoice_holds_total.costs.item.1.amount"),
        ({"costs.item.5.lifetime_years": 1}, "item_recurs.costs.item.5.lifetime_years"),
        ({"costs.item.1.upkeep_share": 1}, "item_recurs.costs.item.1.lifetime_years"),
        ({f"costs.item.{each}.upkeep_share": None for each in INVOICE}, "upkeep_missing.costs.item.1.upkeep_share"),
        ({"costs.grant_share": None, "costs.grant": 30}, "grant_tiny.costs.grant"),
        ({"costs.reference_price": 176}, "reference_price_off.costs.reference_price"),
        ({"costs.reference_price": 1_760_000}, "reference_price_off.costs.reference_price"),
        ({"own.gas.price": 0.89}, "own_value_too_high.own.gas.price"),
        ({"own.gas.co2": 2.0}, "own_value_too_high.own.gas.co2"),
        ({"own.feed_in.pv": 8.2}, "own_value_too_high.own.feed_in.pv"),
        ({"own.electricity.peak_price": 4400}, "own_value_too_high.own.electricity.peak_price"),
        ({"own.gas.price": 0.21, "own.electricity.price": 0.085}, "prices_swapped.own.gas.price"),
        ({"own.gas.price": None, "own.oil.price": 0.085}, "price_of_other_fuel.own.gas.price"),
        ({"reference.heat_peak_kw": 2500}, "peak_beyond_capacity.reference.heat_peak_kw"),
        ({"reference.cooling_peak_kw": 1550}, "peak_beyond_capacity.reference.cooling_peak_kw"),
        ({"reference.cold_m3": 1000}, "reference_store_too_large.reference.cold_m3"),
        ({"reference.hot_m3": 2000}, "reference_store_too_large.reference.hot_m3"),
        ({"reference.chiller_spf": 0.7}, "reference_unusual.reference.chiller_spf"),
        ({"reference.chiller_spf": 10}, "reference_unusual.reference.chiller_spf"),
        ({"reference.boiler_efficiency": 0.09}, "reference_unusual.reference.boiler_efficiency"),
        ({"electricity.peak_kw": 550}, "electric_peak_too_high.electricity.peak_kw"),
        ({"cold.C2.capacity_kw": 1200}, "main_source_idles.cold.C2.capacity_kw"),
    ],
)
def test_a_slip_gets_its_one_warning(slip, name):
    assert names(invoiced(slip)) == [name]


@pytest.mark.parametrize(
    "sound",
    [
        invoice(0.2),
        invoice(3),
        KRONOR | invoice(11),
        sixth_item(400, years=2),
        {f"costs.item.{each}.amount": 60_000 * (each < 3) for each in INVOICE},
        {f"costs.item.{each}.upkeep_share": 0 for each in INVOICE},
        {"costs.grant_share": None, "costs.grant": 5000},
        {"own.gas.price": 0.25, "own.electricity.price": 0.2},
        {"own.gas.price": 0.012, "own.electricity.price": 0.03},
        {"own.oil.price": 0.1},
        {"reference.chiller_spf": 1.9, "reference.boiler_efficiency": 0.65, "reference.cold_m3": 100},
        {"electricity.peak_kw": 550, "electricity.peak_cost": False},
    ],
)
def test_an_unusual_but_sound_value_gets_none(sound):
    assert names(invoiced(sound)) == []


def test_no_countrys_published_prices_are_doubted():
    plants = [
        t53e4.with_current_values(hotel(), country, customer=customer)
        for country in ("Sweden", "Netherlands", "Finland", "Germany", "Poland")
        for customer in ("household", "business")
    ]
    assert [name for plant in plants for name in names(plant)] == []


@pytest.mark.parametrize(
    ("example", "slip", "name"),
    [
        ("t48_plant_07", {"reference.chiller_spf": 0.7}, "reference_unusual.reference.chiller_spf"),
        ("t48_plant_07", {"electricity.peak_kw": 300}, "electric_peak_too_high.electricity.peak_kw"),
        ("t48_plant_07", invoice(0.001), "invoice_too_low.costs.item.1.amount"),
        ("t38_chiller", {"factors.SPF_ref": 0.7}, "reference_unusual.factors.SPF_ref"),
        ("quick_split_unit", {"baseline.cop": 1 / 2.8}, "chiller_eer_too_low.baseline.cop"),
    ],
)
def test_the_other_methods_tell_them_too(example, slip, name):
    plant = t53e4.example(example)
    assert name in new_names(plant.with_values(slip), plant)
