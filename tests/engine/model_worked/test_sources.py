"""Boilers, CHP units, district supplies and compression chillers of Task 53."""

import pytest

from tests.engine.model_worked.plants import (
    COMPRESSION,
    GAS,
    PRINTED,
    Plant,
    both_settings,
    cold,
    heat,
    months,
    near,
)

CHP_FLOWS = {"EC.H1": 10000, "H1.HD": 5500, "CHP1.sys": 3000, "El.DE": 4000}


@pytest.mark.parametrize(("kw", "f2"), [(10, 0.2), (20, 0.2), (60, 0.35), (100, 0.5), (400, 0.5)])
def test_gas_boiler_standby_grows_with_its_size_eq_3_284(kw, f2):
    plant = Plant(heat("natural gas boiler", kw), {"H1.HD": 20000})
    assert plant["EC.H1"] == near(20000 / 0.95 + 8760 * 0.2 * f2 * (kw - 20000 / 8760) / kw)


def test_pellet_boiler_eq_3_285():
    plant = Plant(heat("pellet boiler", 50), {"H1.HD": 20000})
    fuel = 20000 / 0.9 + 8760 * (0.0024 * 50 + 0.2235) * (50 - 20000 / 8760) / 50
    assert (plant["EC.H1"], plant["PE_NRE.SHC"], plant["CO2.SHC"]) == near((fuel, fuel / 10, fuel * 0.045))


@both_settings
def test_a_month_has_730_hours_and_no_heat_means_no_fuel_eq_3_284(setting):
    plant = Plant(setting, GAS, {"H1.HD": months(jan=3650)})
    assert plant.month("EC.H1", "jul") == 0
    assert plant["EC.H1"] == near(3650 / 0.95 + 730 * 0.2 * 0.2 * (20 - 5) / 20)


def test_an_overloaded_boiler_has_no_negative_idle_share_eq_3_284():
    assert Plant(GAS, {"H1.HD": months(jan=15000)})["EC.H1"] == near(15000 / 0.95)


@pytest.mark.parametrize(
    ("kind", "efficiency", "factor", "co2"),
    [
        ("condensing boiler", 0.9, 0.9, 0.26),
        ("oil boiler", 0.835, 0.813, 0.311),
        ("district heating", 0.85, 3.57, 0.051),
        ("absorption heat pump", 1.5, 0.9, 0.26),
        ("CHP", 0.56, 0.9, 0.26),
    ],
)
def test_fixed_efficiencies_and_factors_of_tab_2_8_and_2_9_eq_3_1(kind, efficiency, factor, co2):
    plant = Plant(heat(kind, name="H2"), {"H2.HD": 10000, "EC.H2": 0})
    fuel = 10000 / efficiency
    assert (plant["EC.H2"], plant["PER_NRE.SH"], plant["CO2.SHC"]) == near((fuel, efficiency * factor, fuel * co2))


def test_each_factor_set_works_out_its_own_fuel_and_typed_fuel_stands_eq_3_1():
    plant = GAS | {"location": "Australia", "H1.HD": 6600}
    assert Plant(plant).specific("EC.H1") == near(6600 / 0.66)
    typed = Plant(plant, {"EC.H1": 8000})
    assert (typed["EC.H1"], typed.specific("EC.H1")) == (8000, 8000)


def test_chp_fuel_factor_is_a_harmonic_mean_only_when_mended_eq_3_256():
    plant = heat("CHP", 5, biogas_share=0.4) | CHP_FLOWS
    assert Plant(plant)["PE.H1"] == near(4000 / 2 + 6000 / 0.9)
    assert Plant(plant, PRINTED)["PE.H1"] == near(10000 / (0.4 * 2 + 0.6 * 0.9))


@both_settings
def test_chp_energy_balance_with_an_efficiency_sum_of_one_eq_3_258_to_3_266(setting):
    plant = Plant(setting, heat("CHP", 5), CHP_FLOWS)
    assert (plant["eta_el.CHP1"], plant["eta_th.CHP1"], plant["eta_prop.CHP1"]) == near((0.3, 0.55, 0.15))
    assert plant["eps_th.CHP1"] == near(0.9)
    assert plant["eps_el.CHP1"] == near(3000 / (10000 / 0.9 - 5500 / 0.9))


@both_settings
def test_chp_co2_multiplies_by_the_factor_and_is_given_per_kwh_eq_3_257_and_3_267_to_3_271(setting):
    plant, factor = Plant(setting, heat("CHP", 5, biogas_share=0.4), CHP_FLOWS), 0.4 * 1e-6 + 0.6 * 0.26
    assert (plant["CO2.H1"], plant["CO2_heat.CHP1"]) == near((10000 * factor, 5500 * factor))
    assert (plant["CO2_th.CHP1"], plant["CO2_el.CHP1"]) == near((factor, 4500 * factor / 3000))


def test_chp_on_biogas_has_factor_two_and_the_least_co2_factor_eq_3_270():
    plant = Plant(heat("CHP", 5, biogas_share=1), CHP_FLOWS)
    assert (plant["PE.H1"], plant["CO2.H1"]) == near((10000 / 2, 10000 * 1e-6))
    assert (plant["CO2_th.CHP1"], plant["CO2_el.CHP1"]) == near((1e-5, 1e-5))


def test_all_chp_fuel_goes_to_the_heat_eq_3_296_and_3_308():
    plant = Plant(heat("CHP", 5), CHP_FLOWS)
    assert plant["PER_NRE.SH"] == near(5500 / (10000 / 0.9))
    assert plant["PER_NRE.sys_EB"] == near((5500 + 4000) / (10000 / 0.9 + 1000 / 0.4))


@pytest.mark.parametrize(
    ("kind", "kw", "eseer"),
    [
        ("air", 2, 3.95),
        ("air", 10, 4.44),
        ("air", 35, (4.08 + 4.20) / 2),
        ("air", 100, 4.19),
        ("air", 250, 3.95),
        ("air", 251, 4.71 + (5.09 - 4.71) / 250),
        ("air", 750, (5.09 + 5.06) / 2),
        ("air", 3000, 5.06),
        ("water", 10, 3.05),
        ("water", 75, (4.06 + 4.25) / 2),
        ("water", 250, 4.19),
        ("water", 375, (5.84 + 5.81) / 2),
        ("water", 3000, 5.99),
    ],
)
def test_chiller_table_is_linear_and_turns_to_turbo_above_250_kw_eq_3_283(kind, kw, eseer):
    assert Plant(cold(f"{kind} cooled VCC", kw), {"CD.C1": 6000})["El.C1"] == near(6000 / (0.75 * eseer))


def test_full_load_eer_is_interpolated_without_the_seasonal_factor_eq_3_282():
    assert Plant(cold("air cooled VCC", 35), {"CD.C1": 6000})["EER.full_load.C1"] == near((2.99 + 2.73) / 2)


def test_typed_chiller_electricity_stands_and_zero_is_worked_out_eq_3_280():
    plant = Plant(COMPRESSION, {"CD.C1": months(jun=3000, jul=3000), "El.C1": months(jun=1200)})
    assert plant["El.C1"] == near(1200 + 3000 / (0.75 * 4.08))


@both_settings
@pytest.mark.parametrize(("kw", "eer"), [(250, 2.8), (251, 6.0)])
def test_district_cold_counts_as_electricity_eq_3_302_and_3_334(setting, kw, eer):
    plant = Plant(setting, cold("district cooling", kw), {"CD.C1": 6000, "DC.C1": 2000})
    assert plant["GD.El"] == 0
    assert (plant["PE_NRE.SHC"], plant["CO2.SHC"]) == near((8000 / eer / 0.4, 8000 / eer * 0.55))
    assert (plant["PER_NRE.C"], plant["PER_NRE.CG"]) == near((eer * 0.4, eer * 0.4))


def test_only_wet_and_hybrid_towers_use_water_eq_3_13_and_3_14():
    first = cold("water cooled VCC", tower="hybrid", tower_kw=30)
    flows = {"CD.C1": 6000, "El.C1": 1500, "CD.HX": 500, "CD.C2": 3000, "El.C2": 1000}
    for tower, water in (("wet", 0.001 * 4000), ("dry", 0)):
        plant = Plant(first, cold("water cooled VCC", name="C2", tower=tower, tower_kw=30), flows)
        assert (plant["V_HR.1"], plant["V_HR.2"]) == near((0.001 * (7500 + 500), water))
        assert plant["C_water.SHC"] == near(2.5 * (8 + water))
