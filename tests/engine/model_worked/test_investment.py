"""Investment, replacements and annuities of Task 53 (Eq. 4.7 to 4.35, 4.57 to 4.68)."""

import pytest

from tests.engine.model_worked.plants import COLLECTOR, GAS, PEAKS, Plant, cold, gas_fuel, heat, near, own, worth

LOAD = {"HD.System": 1000}
BOILER = GAS | PEAKS | {"H1.HD": 9000, "EC.H1": 10000}
PRICE = 600 * 20**-0.29 * 20
INVESTMENT = PRICE * 1.5 * 1.1 * (1 + 0.2 + 0.3 + 0.05)
CREDIT = 10 / ((1 - 1.03**-10) / 0.03)


@pytest.mark.parametrize(
    ("parts", "key", "price", "lifetime", "upkeep"),
    [
        (COLLECTOR, "SC", (210 + 400 * 25**-0.5) * 25, 20, 0.02),
        (COLLECTOR, "SC_aux", 815 * 25**0.64, 20, 0.03),
        (COLLECTOR | {"solar.collector": "evacuated tube"}, "SC", (230 + 740 * 25**-0.32) * 25, 18, 0.02),
        (COLLECTOR | {"solar.collector": "evacuated tube"}, "SC_aux", 5500 * 25**0.3, 20, 0.03),
        ({"solar.pv_kwp": 10}, "PV", 1830 * 10**0.93, 20, 0.02),
        (heat("natural gas boiler"), "H1", 600 * 20**0.71, 15, 0.04),
        (heat("condensing boiler"), "H1", 357.93 * 20**0.61, 20, 0.03),
        (heat("oil boiler"), "H1", 4287.5 * 20**0.02, 12, 0.12),
        (heat("electric heater"), "H1", 154.8 * 20**0.33, 20, 0.03),
        (heat("pellet boiler"), "H1", 2231 * 20**0.51, 15, 0.03),
        (heat("heat pump"), "H1", 380.11 * 20**0.82, 18, 0.03),
        (heat("reversible heat pump"), "H1", 2173.3 * 20**0.56, 18, 0.03),
        (heat("absorption heat pump"), "H1", 3700 * 20**0.55, 18, 0.03),
        (heat("reversible absorption heat pump"), "H1", 3700 * 20**0.55, 18, 0.03),
        (heat("CHP"), "H1", 15648 * 20**0.46, 15, 0.08),
        (heat("district heating"), "H1", 297.79 * 20**0.84, 30, 0.03),
        (cold("absorption chiller SE"), "C1", 3700 * 20**0.55, 18, 0.03),
        (cold("absorption chiller DE"), "C1", 4300 * 20**0.54, 18, 0.03),
        (cold("adsorption chiller"), "C1", 3700 * 20**0.55, 18, 0.03),
        (cold("district cooling"), "C1", 297.79 * 20**0.84, 30, 0.03),
        (cold("water cooled VCC", 250), "C1", 3096 * 250**0.49, 15, 0.04),
        (cold("water cooled VCC", 251), "C1", 6543.5 * 251**0.466, 15, 0.04),
        (cold("air cooled VCC", 250), "C1", 1258 * 250**0.7, 15, 0.04),
        (cold("air cooled VCC", 251), "C1", 1530.9 * 251**0.742, 15, 0.04),
        (cold("adsorption chiller", tower="wet", tower_kw=50), "C1_tower", 21.19 * 50 + 1649.4, 15, 0.04),
        (cold("adsorption chiller", tower="dry", tower_kw=50), "C1_tower", 46.76 * 50 + 2628.6, 20, 0.02),
        (cold("adsorption chiller", tower="hybrid", tower_kw=50), "C1_tower", 105.4 * 50 + 593.53, 15, 0.03),
        ({"storage.hot_m3.1": 3}, "HS1", 2500 * 3**0.72, 20, 0.02),
        ({"storage.cold_m3.1": 3}, "CS1", 2135 * 3**0.7, 20, 0.02),
        ({"storage.battery_kwh.1": 8}, "BS1", 393.26 * 8**0.71, 10, 0.02),
    ],
)
def test_each_row_of_the_cost_table_eq_4_7_4_8_and_4_34(parts, key, price, lifetime, upkeep):
    plant = Plant(LOAD, parts)
    found = [plant[f"SHC.{key}.{column}"] for column in ("price", "lifetime", "upkeep")]
    assert found == near([price, lifetime, price * upkeep])


def test_each_tank_is_priced_separately_eq_4_15():
    plant = Plant(LOAD, {"storage.hot_m3.1": 2, "storage.hot_m3.2": 6})
    assert plant["C_storage.SHC"] == near(2500 * 2**0.72 + 2500 * 6**0.72)


def test_investment_holds_auxiliaries_of_sources_only_and_the_design_eq_4_22_to_4_30():
    plant = Plant(BOILER, cold("adsorption chiller", 10, tower="wet", tower_kw=30))
    chiller, tower = 3700 * 10**0.55, 21.19 * 30 + 1649.4
    material = (1.5 * (PRICE + chiller) + tower) * 1.1
    assert (plant["C_inv.SHC"], plant["C_inv.per_kw.SHC"]) == near((material * 1.55, material * 1.55 / 30))
    # The auxiliaries need no maintenance.
    assert plant["C_main.SHC"] == near(0.04 * PRICE + 0.03 * chiller + 0.04 * tower)


def test_the_standard_reference_has_a_cold_tank_but_no_hot_tank_eq_4_27():
    plant = Plant(BOILER, {"reference.cold_m3": 2, "reference.hot_m3": 3})
    material = 1.5 * (PRICE + 1258 * 20**0.7) + 2135 * 2**0.7
    assert plant["C_inv.REF"] == near(material * 1.07 * (1 + 0.15 + 0.3 + 0.05))
    assert plant.specific("C_inv.REF") == near((material + 2500 * 3**0.72) * 1.07 * 1.5)


@pytest.mark.parametrize("name", ["H1", "H2"])
@pytest.mark.parametrize(("heat_kw", "cold_kw"), [(10, 14), (14, 10)])
@pytest.mark.parametrize(
    ("kind", "price"),
    [("reversible heat pump", 2173.3 * 14**0.56), ("reversible absorption heat pump", 3700 * 14**0.55)],
)
def test_a_reversible_machine_is_bought_once_at_its_larger_size_eq_4_18_to_4_21(name, heat_kw, cold_kw, kind, price):
    assert Plant(LOAD, heat(kind, heat_kw, name), cold(kind, cold_kw))["C_mat.SHC"] == near(1.5 * price)


def test_cost_per_kw_divides_by_both_capacities_of_a_reversible_machine_eq_4_30():
    plant = Plant(LOAD, heat("reversible heat pump", 14), cold("reversible heat pump", 10))
    assert plant["C_inv.per_kw.SHC"] == near(2173.3 * 14**0.56 * 1.5 * 1.1 * 1.55 / (14 + 10))


@pytest.mark.parametrize(
    ("years", "replacements", "residual"), [(25, 1, 2 - 25 / 15), (30, 1, 0), (31, 2, 3 - 31 / 15), (10, 0, 1 / 3)]
)
def test_replacements_at_equal_rates_follow_t48_eq_109_for_eq_4_31_to_4_33(years, replacements, residual):
    plant = Plant(BOILER, own({"economics.years": years}))
    assert plant.specific("C_an.re.SHC") == near((replacements - residual) * PRICE / (years * 1.02))


def test_replacements_at_unequal_rates_eq_4_31_to_4_33():
    plant = Plant(BOILER, own({"economics.years": 40, "economics.discount_rate": 0.05}))
    growth = (1.02 / 1.05) ** 15
    replaced, left = (growth**2 - 1) / (growth - 1), (growth ** (1 / 3) - 1) / (growth - 1)
    assert plant.specific("C_an.re.SHC") == near(PRICE / 40 * (replaced - left) / 1.05)


def test_the_credit_follows_t48_eq_106_for_eq_4_57_and_funding_is_the_solar_plants_eq_4_28():
    rates = {"equity_share": 0.3, "credit_rate": 0.06, "credit_years": 8, "funding_rate": 0.25}
    plant = Plant(BOILER, own({f"economics.{key}": value for key, value in rates.items()}))
    annuity = (0.3 + 0.7 * 8 / ((1 - 1.06**-8) / 0.06)) / 25
    assert plant["C_an.invest.SHC"] == near(INVESTMENT * CREDIT / 25)
    assert plant.specific("C_an.invest.SHC") == near(INVESTMENT * 0.75 * annuity)
    assert plant.specific("C_an.invest.REF") == near(1.5 * (PRICE + 1258 * 20**0.7) * 1.07 * 1.5 * annuity)


def test_a_credit_without_interest_repays_just_the_investment_eq_4_57():
    assert Plant(BOILER, own({"economics.credit_rate": 0})).specific("C_an.invest.SHC") == near(INVESTMENT / 25)


def test_each_running_cost_rises_at_its_own_rate_eq_4_58_to_4_63():
    rates = {"inflation": 0.01, "discount_rate": 0.04, "electricity_inflation": 0.04, "energy_inflation": 0.06}
    plant = Plant(BOILER, {"El.DE": 1000}, own({f"economics.{key}": value for key, value in rates.items()}))
    assert plant.specific("C_an.main.SHC") == near(0.04 * PRICE * worth(0.01, 0.04))
    assert (plant.specific("C_an.el.SHC"), plant.specific("C_an.DE.SHC")) == near((5 * 80 / 1.04, 100 / 1.04))
    assert plant.specific("C_an.EC.SHC") == near(570 * worth(0.06, 0.04))


def test_italy_has_its_own_period_and_rates_of_t48_table_7_eq_4_61():
    plant = Plant(BOILER, {"location": "Italy", "El.DE": 1000})
    assert plant.specific("C_an.EC.SHC") == near((70 + 870) * worth(0.083, 0.023, 20))
    assert plant.specific("C_an.DE.SHC") == near(220 * worth(0.081, 0.023, 20))


def test_cost_ratio_levelised_and_avoidance_costs_eq_4_64_to_4_68():
    plant = Plant(BOILER, {"reference.cooling_peak_kw": None, "EC.H1": 9200, "El.DE": 1000})
    kept = PRICE * (1 - 1 / 3) / (25 * 1.02) + 0.04 * PRICE / 1.02
    solar = INVESTMENT * CREDIT / 25 + kept + (5 * 80 + 100 + 70 + 9200 * 0.05) * worth(0.03)
    fuel = gas_fuel(9000)
    reference = PRICE * 1.5 * 1.07 * 1.5 * CREDIT / 25 + kept + (1 * 80 + 18 + 100 + 70 + fuel * 0.05) * worth(0.03)
    assert (plant["CR"], plant["LCOE.SHC"]) == near((solar / reference, solar / 10000))
    assert plant["C_AC.PE"] == near((solar - reference) / ((fuel - 9200) / 0.9 + 180 / 0.4))
    assert plant["C_AC.CO2"] == near((solar - reference) / ((fuel - 9200) * 0.26 + 180 * 0.55))


def test_avoidance_costs_need_a_saving_eq_4_67_and_4_68():
    plant = Plant(BOILER, {"EC.H1": 14000})
    assert (plant["C_AC.PE"], plant["C_AC.CO2"]) == (None, None)
