"""Months and the year, bare totals, and the labels of Task 53."""

import pytest

import t53e4
from tests.engine.model_worked.plants import (
    COLLECTOR,
    COMPRESSION,
    GAS,
    HOT_STORE,
    PEAKS,
    PRINTED,
    SORPTION,
    SPF_20_KW,
    Plant,
    both_settings,
    gas_fuel,
    heat,
    months,
    near,
    tank_loss,
)

# Gas heats in January, and the sun cools in July.
SEASONS = COLLECTOR | heat("natural gas boiler", used_for_cooling=True) | SORPTION | HOT_STORE
SEASONS |= {"H1.HS": months(jan=3000), "EC.H1": months(jan=3600), "HS.HD": months(jan=3000)}
SEASONS |= {"SC.HS": months(jul=1000), "HS.C1": months(jul=1000), "CD.C1": months(jul=700)}


def test_winter_gas_is_charged_to_summer_cooling_only_as_printed_eq_3_302():
    mended, printed = Plant(SEASONS), Plant(SEASONS, PRINTED)
    assert (mended["PE_NRE.C"], mended["PE_NRE.SH"]) == near((0, 4000))
    assert (printed["PE_NRE.C"], printed["PE_NRE.SH"]) == near((4000 * 0.25, 4000 * 0.75))


def test_the_years_ratio_is_formed_from_the_sums_eq_3_298():
    plant = Plant(heat("heat pump"), {"H1.HD": months(jan=3000, apr=1000), "El.H1": months(jan=1500, apr=200)})
    assert plant.month("PER_NRE.sys", "apr") == near(1000 / (200 / 0.4))
    assert plant["PER_NRE.sys"] == near(4000 / (1700 / 0.4))


def test_the_reference_sums_its_months_only_when_mended_eq_3_251_3_252_and_3_287():
    plant = GAS | PEAKS | {"H1.WD": months(jan=400, feb=100)}
    monthly = sum(gas_fuel(kwh + tank_loss(kwh, 30, 730), hours=730) for kwh in (400, 100))
    assert Plant(plant)["EC.REF"] == near(monthly)
    assert Plant(plant, PRINTED)["EC.REF"] == near(gas_fuel(500 + tank_loss(500)))


def test_standby_in_an_idle_month_takes_the_shares_of_the_year_eq_3_128_and_3_108():
    flows = {"H1.HD": months(jan=3000), "H1.WD": months(jan=1000), "EC.H1": months(jan=4500, jul=90)}
    flows |= {"CD.C1": months(jul=900), "El.C1": months(jan=20, jul=300)}
    plant = Plant(GAS, COMPRESSION, flows)
    assert (plant["PE_NRE.SH"], plant["PE_NRE.DHW"]) == near((4590 * 0.75 / 0.9, 4590 * 0.25 / 0.9))
    assert plant["PE_NRE.C"] == near(320 / 0.4)


def test_one_yearly_flow_leaves_only_the_year_eq_3_284():
    plant = Plant(GAS, {"H1.HD": months(jan=3000), "El.HH1": 30})
    assert plant["EC.H1"] == near(gas_fuel(3000))
    assert plant.results.monthly["standard"]["PER_NRE.sys"] == [None] * 12
    assert plant.says("note", "only the year")


def test_months_may_differ_from_a_typed_year_by_half_a_percent_eq_3_17():
    assert Plant(GAS, {"H1.HD": {"months": months(jan=1004), "year": 1000}})["HD.System"] == 1004
    with pytest.raises(t53e4.InputError, match="differ"):
        Plant(GAS, {"H1.HD": {"months": months(jan=1006), "year": 1000}})


def test_a_summer_campaign_leaves_the_other_months_empty_eq_3_298():
    plant = Plant(COMPRESSION, {"CD.C1": months(None, jul=900), "El.C1": months(None, jul=300)})
    assert plant.results.monthly["standard"]["PER_NRE.sys"] == months(None, jul=near(3 * 0.4))
    assert plant.says("warning", "part of the year")


@both_settings
@pytest.mark.parametrize(
    "flows",
    [
        {"CD.System": 3000, "El.C1": 1000},
        {"CD.C1": 3000, "El.C1": 900, "El.Aux.System": 100},
        {"CD.C1": 3000, "El.sys": 1000},
        {"CD.C1": 3000, "El.Comp.System": 1000},
    ],
)
def test_a_bare_total_counts_for_the_system_alone_eq_3_298(setting, flows):
    plant = Plant(setting, COMPRESSION, flows)
    assert plant["PER_NRE.sys"] == near(3000 / (1000 / 0.4))
    assert plant["PER_NRE.C"] is None
    assert "total" in plant.results.reason("PER_NRE.C")


def test_parts_beyond_their_total_are_refused_eq_3_16():
    with pytest.raises(t53e4.InputError, match="parts of this total add up to more"):
        Plant(COMPRESSION, {"CD.C1": 3000, "CD.System": 2900})


def test_the_element_in_the_store_belongs_to_the_components_eq_3_7():
    plant = Plant(HOT_STORE, {"El.HS": 1000, "HS.WD": 900})
    assert (plant["El.Comp.System"], plant["El.Aux.System"]) == (1000, 0)


def test_a_sorption_chiller_behind_a_bare_heat_total_has_no_cooling_figures_eq_3_302():
    # Half the boiler's heat drives the chiller, but the flows cannot say so.
    flows = {"H1.System": 20000, "HD.System": 10000, "CD.C1": 7000, "El.C1": 100}
    plant = Plant(heat("natural gas boiler", used_for_cooling=True), SORPTION, PEAKS, flows)
    assert plant["f_sav.C"] is None


def test_solar_delivery_behind_bare_totals_is_not_applicable_eq_3_154():
    plant = Plant(COLLECTOR, {"SC.System": 5000, "WD.System": 4500, "El.SP": 50})
    assert plant.results.standard["WD.sol"] is None


def saving_of(saving):
    """A chiller that takes this much less than the reference's 1,000 kWh."""
    return Plant(COMPRESSION, PEAKS, {"CD.C1": SPF_20_KW * 1000, "El.C1": 1000 * (1 - saving)})


CLASSES = ("no class", "G", "F", "E", "D", "C", "B", "A", "A+", "A++", "A+++")


@pytest.mark.parametrize("tenths", range(10))
def test_each_label_starts_at_its_tenth_of_savings_eq_3_312(tenths):
    assert saving_of(tenths / 10)["label.sys"] == CLASSES[tenths + 1]
    assert saving_of(tenths / 10 - 1e-6)["label.sys"] == CLASSES[tenths]


def test_saving_everything_is_the_top_label_eq_3_312():
    plant = Plant(COLLECTOR, {"SC.WD": 5000})
    assert (plant["f_sav.sys"], plant["label.sys"], plant["PER_NRE.sys"]) == (1, "A+++", None)
