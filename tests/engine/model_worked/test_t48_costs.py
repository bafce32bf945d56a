"""The costs of Task 48 (Eq. 103 to 124)."""

import pytest

from tests.engine.model_worked.plants import COLLECTOR, Plant, cold, heat, near, own, worth

CHILLER = cold("absorption chiller SE", 20, "HP")
PLANT = COLLECTOR | CHILLER | heat("pellet boiler", 10, "HB")
PLANT |= {"SC.HP": 10000, "CD.HP": 6000, "HB.HD": 8500, "El.HP": 400, "El.CD": 999, "water_m3": 20}
PLANT |= {"electricity.peak_kw": 2, "reference.heat_peak_kw": 10, "reference.cooling_peak_kw": 20}

# Price, lifetime and upkeep.
SOLAR = [(380 * 25**0.916, 20, 0.015), (815 * 25**0.645, 20, 0.025), (3700 * 20**0.55, 18, 0.03)]
SOLAR += [(2231 * 10**0.512, 15, 0.06)]
REFERENCE = [(600 * 10**0.711, 15, 0.035), (1219 * 20**0.708, 15, 0.035)]


def t48(*parts):
    return Plant(*parts, method="t48")


def yearly_cost(parts, on_costs, energy, water):
    """At the standard rates, where each part is replaced once."""
    invested = sum(price for price, _, _ in parts) * on_costs * 10 / ((1 - 1.03**-10) / 0.03) / 25
    replaced = sum(price * (1 - (2 - 25 / life)) / (25 * 1.02) for price, life, _ in parts)
    upkeep = sum(price * share for price, _, share in parts)
    return invested + replaced + (upkeep + water) / 1.02 + energy * worth(0.03)


@pytest.mark.parametrize(
    ("parts", "key", "price", "lifetime", "upkeep"),
    [
        ({"solar.collector": "evacuated tube"}, "SC", 760 * 25**0.865, 18, 0.015),
        ({"solar.collector": "evacuated tube"}, "SC_aux", 5500 * 25**0.304, 20, 0.025),
        (cold("absorption chiller DE", 20, "HP"), "HP", 4300 * 20**0.54, 18, 0.03),
        (cold("adsorption chiller", 20, "HP"), "HP", 1680 * 20**0.83, 18, 0.03),
        (cold("water cooled VCC", 250, "CB"), "CB", 2934 * 250**0.502, 15, 0.035),
        (cold("water cooled VCC", 300, "CB"), "CB", 6787 * 300**0.518, 15, 0.035),
        (cold("air cooled VCC", 300, "CB"), "CB", 1302 * 300**0.767, 15, 0.035),
        ({"cold.HP.tower": "wet", "cold.HP.tower_kw": 50}, "tower", 21.2 * 50 + 1649, 20, 0.035),
        ({"cold.HP.tower": "hybrid", "cold.HP.tower_kw": 50}, "tower", 105.4 * 50 + 593.5, 20, 0.035),
        ({"cold.HP.tower": "dry", "cold.HP.tower_kw": 50}, "tower", 46.8 * 50 + 2638, 20, 0.035),
        ({"storage.hot_m3.1": 3}, "PS", 2500 * 3**0.72, 20, 0.02),
        ({"storage.cold_m3.1": 3}, "SS", 2135 * 3**0.701, 20, 0.02),
    ],
)
def test_rows_of_table_9_eq_103_to_105(parts, key, price, lifetime, upkeep):
    plant = t48(PLANT, parts)
    found = [plant[f"SHC.{key}.{column}"] for column in ("price", "lifetime", "upkeep")]
    assert found == near([price, lifetime, price * upkeep])


def test_yearly_levelised_and_avoidance_costs_eq_106_to_124():
    plant = t48(PLANT)
    solar = yearly_cost(SOLAR, 1.1 * 1.55, 2 * 80 + 400 * 0.1 + 50 + 10000 * 0.05, 20 * 2.5)
    electricity, fuel = 6000 / (0.75 * 4.08) + 0.02 * 8500, 8500 / 0.9
    # Only Table 11 lists auxiliaries of boiler and chiller.
    reference = yearly_cost(REFERENCE, 1.5 * 1.07 * 1.55, 20 / 2 * 80 + electricity * 0.1 + 70 + fuel * 0.05, 0)
    assert (plant["C_an.tot.SHC"], plant["C_an.tot.REF"]) == near((solar, reference))
    assert (plant["LCOE.SHC"], plant["CR"]) == near((solar / 14500, solar / reference))
    assert plant["C_AC.PE"] == near((solar - reference) / ((electricity - 400) / 0.4 + fuel / 0.9 - 10000 / 5))
    assert plant["C_AC.CO2"] == near((solar - reference) / ((electricity - 400) * 0.55 + fuel * 0.26 - 450))


def test_the_residual_value_is_subtracted_and_the_worth_factor_is_yearly_eq_108_110_and_111():
    plant = t48(PLANT, own({"economics.discount_rate": 0.05}))
    replaced = 0
    for price, life, _ in SOLAR:
        growth = (1.02 / 1.05) ** life
        replaced += price / 25 * (1 - (growth ** (2 - 25 / life) - 1) / (growth - 1)) / 1.05
    assert plant.specific("C_an.re.SHC") == near(replaced)
    assert plant.specific("C_an.water.SHC") == near(50 * (1 - (1.02 / 1.05) ** 25) / (0.05 - 0.02) / 25)


def test_the_reference_peak_is_the_larger_of_cooling_and_heating_eq_117():
    assert t48(PLANT)["P_el.REF"] == near(20 / 2)
    assert t48(PLANT, {"reference.heat_peak_kw": 300})["P_el.REF"] == near(300 * 0.05)
