"""The reference systems of Task 53, and the factors of each location."""

import pytest

from tests.engine.model_worked.plants import (
    COMPRESSION,
    GAS,
    PEAKS,
    PRINTED,
    SPF_20_KW,
    Plant,
    both_settings,
    gas_fuel,
    heat,
    months,
    near,
    own,
    tank_loss,
)

PLANT = GAS | COMPRESSION | PEAKS
PLANT |= {"H1.HD": 6000, "H1.WD": 2000, "H1.DH": 1000, "CD.C1": 2400, "DC.C1": 600}
PLANT |= {"EC.H1": 10000, "El.C1": 1000, "El.DE": 500}
LOSS = tank_loss(2000)
BOILER_HEAT = 9000 + LOSS
PARASITIC = 0.02 * (6000 + 2000 + LOSS)
ELECTRICITY = 3000 / SPF_20_KW + PARASITIC + 500


@both_settings
def test_the_standard_reference_serves_the_district_loads_too_eq_3_286_to_3_289(setting):
    plant, fuel = Plant(setting, PLANT), gas_fuel(BOILER_HEAT)
    primary = fuel / 0.9 + ELECTRICITY / 0.4
    assert plant["PER_NRE.ref.sys"] == near(12500 / primary)
    assert plant["CO2.REF"] == near(fuel * 0.26 + ELECTRICITY * 0.55)
    assert plant["f_sav.sys"] == near(1 - (10000 / 0.9 + 1500 / 0.4) / primary)


@both_settings
def test_reference_heat_is_divided_by_efficiency_and_fuel_factor_eq_3_292_to_3_294(setting):
    plant = Plant(setting, PLANT, {"reference.heat": "oil boiler"})
    boiler = 0.835 * 0.813
    assert plant.specific("PER_NRE.ref.SH") == near(6000 / (6000 / boiler + 0.02 * 6000 / 0.4))
    assert plant.specific("PER_NRE.ref.DHW") == near(2000 / ((2000 + LOSS) * (1 / boiler + 0.02 / 0.4)))
    assert plant.specific("PER_NRE.ref.HG") == near(boiler)


PELLETS = BOILER_HEAT / 0.9 + 8760 * (0.0024 * 20 + 0.2235) * (20 - BOILER_HEAT / 8760) / 20


@pytest.mark.parametrize(
    ("kind", "bought", "factor", "co2", "bill", "price"),
    [
        ("natural gas boiler", gas_fuel(BOILER_HEAT), 0.9, 0.26, (70, 0.05), 600 * 20**0.71),
        ("condensing boiler", BOILER_HEAT / 0.9, 0.9, 0.26, (70, 0.05), 357.93 * 20**0.61),
        ("oil boiler", BOILER_HEAT / 0.835, 0.813, 0.311, (167, 0.06), 4287.5 * 20**0.02),
        ("pellet boiler", PELLETS, 10, 0.045, (40, 0.05), 2231 * 20**0.51),
        ("district heating", BOILER_HEAT / 0.85, 3.57, 0.051, ((11.03 + 1.782 * 20) * 14.4, 0.07), 297.79 * 20**0.84),
        ("electric heater", BOILER_HEAT, 0.4, 0.55, (0, 0.1), 154.8 * 20**0.33),
        ("heat pump", 9000 / 3.3, 0.4, 0.55, (0, 0.1), 380.11 * 20**0.82),
    ],
)
def test_each_reference_heat_source_eq_3_335_3_337_and_4_49_to_4_53(kind, bought, factor, co2, bill, price):
    plant = Plant(PLANT, {"reference.heat": kind, "electricity.peak_cost": False})
    assert plant.specific("PE_NRE.REF") == near(bought / factor + ELECTRICITY / 0.4)
    assert plant.specific("CO2.REF") == near(bought * co2 + ELECTRICITY * 0.55)
    paid = sum(plant.specific(f"C_{category}.REF") for category in ("EC", "el", "DE"))
    assert paid == near(bill[0] + bought * bill[1] + ELECTRICITY * 0.1)
    assert plant.specific("C_heat.REF") == near(price)
    assert plant["EC.REF"] == near(gas_fuel(BOILER_HEAT))


@pytest.mark.parametrize(
    ("kind", "kw", "spf"),
    [("water cooled VCC", 50, 0.75 * 4.06), ("district cooling", 250, 2.8), ("district cooling", 300, 6)],
)
def test_each_reference_cold_source_eq_3_290_and_3_291(kind, kw, spf):
    plant = Plant(PLANT, {"reference.cold": kind, "reference.cooling_peak_kw": kw})
    assert (plant.specific("PER_NRE.ref.C"), plant.specific("PER_NRE.ref.CG")) == near((spf * 0.4, spf * 0.4))


def test_a_district_cold_reference_pays_for_cold_and_not_for_electricity_eq_4_6_and_4_54():
    flows = {"CD.C1": 3000, "reference.cooling_peak_kw": 20, "electricity.peak_cost": False}
    plant = Plant(COMPRESSION, flows, {"reference.cold": "district cooling"})
    assert plant.specific("C_EC.REF") == near((11.03 + 1.782 * 20) * 12 * 1.2 + 3000 * 0.1)
    assert plant.specific("C_el.REF") == near(0)


def test_only_a_water_cooled_specific_reference_pays_for_water_eq_3_15():
    plant = Plant(PLANT, {"reference.cold": "water cooled VCC"})
    assert (plant["C_water.REF"], plant.specific("C_water.REF")) == near((0, 2.5 * 0.001 * (3000 + 1000)))


@pytest.mark.parametrize(
    ("location", "gas", "pellets", "electricity"),
    [
        # Efficiency, primary energy factor and CO₂ factor.
        ("Austria", (0.875, 0.862, 0.236), (0.814, 16.7, 0.004), (0.59, 0.11)),
        ("Australia", (0.66, 0.9, (0.198 + 0.233) / 2), (0.85, 5, 0), (0.4, (0.2268 + 1.3356) / 2)),
        ("France", (0.91, 1, 0.209), (0.78, 1.7, 0.04), (0.388, 0.18)),
        ("Germany", (0.96, 0.9, 0.247), ((0.85 + 0.95) / 2, 5, 0.027), (0.416, 0.562)),
        ("Italy", (0.9, 0.86, 0.213), (0.85, 5, 0.026), (0.46, 0.562)),
    ],
)
def test_country_factors_eq_3_334_and_3_336(location, gas, pellets, electricity):
    flows = {"location": location, "H1.HD": 6000, "H2.HD": 4000, "El.DE": 500}
    plant = Plant(GAS, heat("pellet boiler", name="H2"), flows)
    primary = 6000 / gas[0] / gas[1] + 4000 / pellets[0] / pellets[1] + 500 / electricity[0]
    assert plant.specific("PE_NRE.SHC") == near(primary)
    assert plant.specific("SPF_equ.sys") == near(10500 / primary / electricity[0])
    emitted = 6000 / gas[0] * gas[2] + 4000 / pellets[0] * pellets[2] + 500 * electricity[1]
    assert plant.specific("CO2.SHC") == near(emitted)


@pytest.mark.parametrize(
    ("location", "electricity", "peak", "gas", "fee"),
    [
        ("Austria", 0.09, 80, 0.045, 70),
        ("Australia", 0.18, 80, 0.056, 70),
        ("France", 0.14, 0, 0.075, 70),
        ("Germany", 0.1, 80, 0.023, 145),
        ("Italy", 0.22, 0, 0.087, 70),
    ],
)
def test_country_prices_of_t48_table_8_eq_4_37_and_4_49(location, electricity, peak, gas, fee):
    plant = Plant(PLANT, {"location": location})
    assert plant.specific("C_el.SHC") == near(5 * peak + 1000 * electricity)
    assert plant.specific("C_EC.SHC") == near(fee + 10000 * gas)


@both_settings
def test_france_has_a_co2_factor_of_its_own_for_cooling_eq_3_336_and_3_337(setting):
    plant = Plant(setting, PLANT, {"location": "France"})
    assert plant.specific("CO2.SHC") == near(10000 * 0.209 + 1000 * 0.04 + 500 * 0.18)
    reference = BOILER_HEAT / 0.91 * 0.209 + 3000 / SPF_20_KW * 0.04 + (PARASITIC + 500) * 0.18
    assert plant.specific("CO2.REF") == near(reference)


@pytest.mark.parametrize("location", ["China", "Spain", "Singapore"])
def test_an_unpublished_country_falls_back_and_says_so_eq_3_334(location):
    plant = Plant(PLANT, {"location": location})
    assert plant.specific("PE_NRE.SHC") == near(10000 / 0.9 + 1500 / 0.4)
    assert plant.says("note", "fall back")


def test_austrias_months_fall_back_to_the_yearly_electricity_factor_and_say_so_eq_3_298():
    plant = Plant(COMPRESSION, {"location": "Austria", "CD.C1": months(jul=900), "El.C1": months(jul=300)})
    assert plant.month("PER_NRE.sys", "jul", "specific") == near(3 * 0.59)
    assert plant.says("note", "Austria")


def test_own_yearly_factors_change_only_the_specific_figures_eq_3_334():
    plant = Plant(PLANT, own({"electricity.factor": 0.8, "gas.co2": 0.2}))
    assert plant.specific("PE_NRE.SHC") == near(10000 / 0.9 + 1500 / 0.8)
    assert plant.specific("CO2.SHC") == near(10000 * 0.2 + 1500 * 0.55)
    assert plant["PE_NRE.SHC"] == near(10000 / 0.9 + 1500 / 0.4)


def test_own_monthly_factors_reach_the_year_only_when_mended_eq_3_334():
    factors = own({"electricity.factor": {"months": months(0.5, jan=0.25, jul=1), "year": 0.5}})
    flows = {"H1.WD": months(jan=900, jul=300), "El.H1": months(jan=300, jul=100)}
    mended, printed = (Plant(heat("heat pump"), factors, flows, setting) for setting in ({}, PRINTED))
    assert mended.specific("PE_NRE.SHC") == near(300 / 0.25 + 100 / 1)
    assert mended.specific("SPF_equ.sys") == near(1200 / 400)
    assert printed.specific("PE_NRE.SHC") == near(400 / 0.5)
    assert printed.month("PE_NRE.SHC", "jan", "specific") == near(300 / 0.25)
