"""Heat pumps of Task 53: fixed and by the Carnot method (Eq. 3.272 to 3.281)."""

import pytest

from tests.engine.model_worked.plants import (
    GAS,
    PEAKS,
    PRINTED,
    Plant,
    both_settings,
    cold,
    complaints,
    heat,
    months,
    near,
    own,
    tank_loss,
)

SOIL = {"ambient": "water or soil"}
HEAT = {"H1.HD": 9900}


def test_the_fixed_cop_holds_until_a_carnot_efficiency_is_typed_eq_3_279():
    plant = Plant(heat("heat pump", low_c=0, medium_c=55, **SOIL), HEAT)
    assert (plant["El.H1"], plant["EC.H1"], plant["PER_NRE.sys"]) == near((9900 / 3.3, 0, 3.3 * 0.4))


@pytest.mark.parametrize("kind", ["heat pump", "electric heater"])
@pytest.mark.parametrize(
    "typed", [{"El.H1": 10000}, {"EC.H1": 10000}, {"El.H1": 10000, "EC.H1": 1e-5}, {"El.H1": 10000, "EC.H1": 10000}]
)
def test_electricity_counts_once_wherever_it_is_typed_eq_3_334_and_4_52(kind, typed):
    plant = Plant(heat(kind), HEAT, typed)
    assert (plant["PE_NRE.SHC"], plant["CO2.SHC"]) == near((10000 / 0.4, 10000 * 0.55))
    assert (plant["C_el.SHC"], plant["C_EC.SHC"]) == near((10000 * 0.1, 0))


def test_the_token_fuel_of_old_files_means_none_eq_3_279():
    assert Plant(heat("heat pump"), HEAT, {"EC.H1": 1e-5})["El.H1"] == near(9900 / 3.3)
    assert Plant(heat("electric heater"), HEAT, {"EC.H1": 1e-5})["El.H1"] == near(9900)


@both_settings
def test_electric_cop_in_kelvin_with_all_three_differences_eq_3_272_3_273_and_3_276(setting):
    differences = {"low_difference_k": 4, "medium_difference_k": 3, "further_difference_k": 2}
    pump = heat("heat pump", carnot_efficiency=0.45, low_c=10, medium_c=35, **SOIL, **differences)
    low, medium = 10 - 4 + 273.15, 35 + 3 + 2 + 273.15
    assert Plant(setting, pump, HEAT)["El.H1"] == near(9900 / (0.45 * medium / (medium - low)))


@both_settings
def test_an_air_heat_pump_follows_the_air_of_each_month_eq_3_276(setting):
    air = own({"air_temperature_c": months(10, jan=-5, apr=15)})
    pump = heat("heat pump", carnot_efficiency=0.4, medium_c=35)
    plant = Plant(setting, air, pump, {"H1.HD": months(jan=3000, apr=1000)})
    assert plant["El.H1"] == near(3000 / (0.4 * 308.15 / 40) + 1000 / (0.4 * 308.15 / 20))


def test_a_country_brings_its_air_temperature_eq_3_272():
    pump = heat("heat pump", carnot_efficiency=0.4, medium_c=35)
    plant = Plant({"location": "Austria"}, pump, {"H1.HD": months(jan=3000)})
    assert plant["El.H1"] == near(3000 / (0.4 * 308.15 / (35 - 1.3)))


def test_the_carnot_method_without_an_air_temperature_is_refused_eq_3_272():
    found = complaints(heat("heat pump", carnot_efficiency=0.4, medium_c=35), HEAT)
    assert any("Carnot" in message for message in found)


@both_settings
def test_an_ideal_absorption_heat_pump_at_90_35_5_has_a_cop_of_2_40_eq_3_275(setting):
    pump = heat("absorption heat pump", carnot_efficiency=0.6, low_c=5, medium_c=35, high_c=90, **SOIL)
    plant, ideal = Plant(setting, pump, HEAT), (1 - 278.15 / 363.15) / (1 - 278.15 / 308.15)
    assert round(plant["COP.ideal.H1"], 2) == 2.40
    assert (plant["EC.H1"], plant["El.H1"]) == near((9900 / (0.6 * ideal), 0))


@pytest.mark.parametrize(("setting", "high"), [({}, 363.15 - 5), (PRINTED, 363.15 + 5)])
def test_the_exchanger_lowers_the_driving_temperature_only_when_mended_eq_3_274(setting, high):
    temperatures = {"low_c": 5, "medium_c": 35, "high_c": 90, "high_difference_k": 5}
    plant = Plant(setting, heat("absorption heat pump", carnot_efficiency=0.6, **temperatures, **SOIL), HEAT)
    assert plant["COP.H1"] == near(0.6 * (1 - 278.15 / high) / (1 - 278.15 / 308.15))


@both_settings
def test_absorption_eer_is_positive_eq_3_277(setting):
    chiller = cold("absorption heat pump", carnot_efficiency=0.5, low_c=5, medium_c=35, high_c=90, **SOIL)
    plant = Plant(setting, GAS, chiller, {"H1.C1": 5000, "CD.C1": 3500})
    assert plant["EER.C1"] == near(0.5 * (1 - 308.15 / 363.15) / (308.15 / 278.15 - 1))


def test_a_reversible_heat_pump_cools_against_the_air_eq_3_278_and_3_280():
    differences = {"low_difference_k": 3, "medium_difference_k": 8}
    chiller = cold("reversible heat pump", carnot_efficiency=0.4, low_c=7, **differences)
    air = own({"air_temperature_c": months(0, jul=26)})
    plant = Plant(air, heat("reversible heat pump"), chiller, {"CD.C1": months(jul=3000)})
    assert plant["El.C1"] == near(3000 / (0.4 * 277.15 / (307.15 - 277.15)))


def test_a_reversible_heat_source_is_cold_source_1_at_the_fixed_cop_eq_3_280():
    plant = Plant(heat("reversible heat pump"), HEAT, {"CD.C1": 3300})
    assert (plant["El.H1"], plant["El.C1"]) == near((3000, 1000))


def test_the_reference_heat_pump_serves_the_loads_without_tank_loss_eq_3_281():
    reference = {"heat": "heat pump", "carnot_efficiency": 0.5, "low_c": 5, "medium_c": 45, **SOIL}
    flows = {"H1.HD": 6000, "H1.WD": 2000, "H1.DH": 1000}
    plant = Plant(GAS, PEAKS, flows, {f"reference.{key}": value for key, value in reference.items()})
    electricity = 9000 / (0.5 * 318.15 / 40) + 0.02 * (8000 + tank_loss(2000))
    assert plant.specific("PE_NRE.REF") == near(electricity / 0.4)
    assert plant.specific("EC.REF") == 0
