"""The technical key figures of Task 48 (Eq. 1 to 102)."""

from math import sqrt

import pytest

from tests.engine.model_worked.plants import COLD_STORE, COLLECTOR, HOT_STORE, PEAKS, Plant, cold, heat, months, near

BACKUP = heat("natural gas boiler", name="HB", used_for_cooling=True)
PLANT = COLLECTOR | BACKUP | HOT_STORE | COLD_STORE | PEAKS | {"daily_hot_water_l": 120}
PLANT |= cold("absorption chiller SE", 10, "HP") | cold("air cooled VCC", 10, "CB")
# The hot store loses a tenth. Of the 10,000 kWh delivered, 40 % is cold, 40 % heating and 20 % hot water.
PLANT |= {"SC.PS": 8000, "HB.PS": 2000, "HB.HD": 1000, "PS.HP": 4000, "PS.HD": 3000, "PS.WD": 2000, "EC.HB": 3600}
PLANT |= {"SS.HP": 2400, "SS.CB": 1600, "CD.SS": 3600, "CD.HP": 400}
PLANT |= {"El.SP": 100, "El.HB": 300, "El.HP": 20, "El.HT": 30, "El.MT": 60, "El.LT": 40, "El.CA": 50}
PLANT |= {"El.CB": 500, "El.MC": 10, "El.LC": 15, "El.CC": 25, "El.CD": 999}

# Eq. 15 to 17, and their likes for the backup, of whose heat two thirds go to the store.
SC = {"C": 0.4 + 0.1 * 0.4, "SH": 0.3 + 0.1 * 0.4, "DHW": 0.2 + 0.1 * 0.2}
HB = {"C": 2 / 3 * SC["C"], "SH": 1 / 3 + 2 / 3 * SC["SH"], "DHW": 2 / 3 * SC["DHW"]}
THERMAL = 200 + 100 * SC["C"] + 300 * HB["C"]
ELECTRICITY = {"sys": 1150, "thC": THERMAL, "C": THERMAL + 550}
ELECTRICITY |= {use: 100 * SC[use] + 300 * HB[use] for use in ("SH", "DHW")}
USEFUL = {"sys": 10000, "C": 4000, "thC": 2800, "SH": 4000, "DHW": 2000}
FUEL_SHARE = HB | {"sys": 1, "thC": HB["C"]}

LOSS = 0.00016 * sqrt(0.75 * 120) * (52.5 - 15) * 8760
REFERENCE_HEAT = 1 / (0.9 * 0.9) + 0.02 / 0.4
REFERENCE_PER = {
    "sys": 10000 / ((6000 + LOSS) * REFERENCE_HEAT + 4000 / (0.75 * 4.08 * 0.4)),
    "C": 0.75 * 4.08 * 0.4,
    "thC": 0.75 * 4.44 * 0.4,
    "SH": 1 / REFERENCE_HEAT,
    "DHW": 2000 / ((2000 + LOSS) * REFERENCE_HEAT),
}

AS_ELECTRICITY = 0.4 / (0.9 * 0.9)
DRIVING = 3000 * HB["C"] * AS_ELECTRICITY
ADDED = {"thC": 200 + 100 * SC["C"], "SH": ELECTRICITY["SH"] - 0.02 * 4000, "DHW": ELECTRICITY["DHW"] - 0.02 * 2000}


def t48(*parts):
    return Plant(*parts, method="t48")


def test_electrical_spf_leaves_out_the_distribution_pumps_eq_39_to_51():
    plant = t48(PLANT)
    # Eq. 41 takes the sorption chiller's cold after the store's loss.
    for boundary, useful in (USEFUL | {"thC": 3600 * 0.6 + 400}).items():
        assert plant[f"SPF_el.{boundary}"] == near(useful / ELECTRICITY[boundary])


def test_thermal_spf_without_and_with_the_store_loss_eq_52_and_53():
    plant = t48(PLANT)
    assert (plant["SPF_th.C"], plant["SPF_th.sys"]) == near((2800 / 4000, 2800 / (8000 * SC["C"] + 3000 * HB["C"])))


@pytest.mark.parametrize("boundary", USEFUL)
def test_primary_energy_figures_at_each_boundary_eq_55_to_82(boundary):
    plant = t48(PLANT)
    per = USEFUL[boundary] / (ELECTRICITY[boundary] / 0.4 + 3600 * FUEL_SHARE[boundary] / 0.9)
    assert plant[f"PER_NRE.ref.{boundary}"] == near(REFERENCE_PER[boundary])
    assert (plant[f"PER_NRE.{boundary}"], plant[f"SPF_equ.{boundary}"]) == near((per, per / 0.4))
    assert plant[f"f_sav.{boundary}"] == near(1 - REFERENCE_PER[boundary] / per)


def test_a_backup_not_used_for_cooling_is_charged_to_the_heat_uses_eq_23_to_25():
    plant = t48(PLANT, {"heat.HB.used_for_cooling": False})
    assert (plant["%HB.C"], plant["%HB.SH"]) == near((0, HB["SH"] + HB["C"] * 4000 / 6000))


@pytest.mark.parametrize(
    ("kind", "kw", "eseer"),
    [("air", 35, 4.14), ("air", 375, (3.95 + 3.78) / 2), ("air", 1500, 3.94), ("water", 500, 5.81)],
)
def test_large_air_cooled_references_stay_on_the_screw_values_eq_64(kind, kw, eseer):
    plant = t48(PLANT, {"reference.cooling_peak_kw": kw, "reference.cold": f"{kind} cooled VCC"})
    assert plant.specific("PER_NRE.ref.C") == near(0.75 * eseer * 0.4)


def test_fuel_is_worked_out_with_the_factors_of_tables_2_to_4_eq_66():
    plant = t48(PLANT, {"heat.HB.type": "pellet boiler", "EC.HB": 0, "location": "Austria"})
    assert plant["PE_NRE.SHC"] == near(1150 / 0.4 + 3000 / 0.85 / 5)
    assert plant.specific("PE_NRE.SHC") == near(1150 / 0.465 + 3000 / 0.814 / 5)
    assert plant.specific("CO2.SHC") == near(1150 * 0.417 + 3000 / 0.814 * 0.027)


def test_france_has_a_co2_factor_of_its_own_for_cooling_eq_124():
    plant = t48(PLANT, {"location": "France"})
    cooling = ELECTRICITY["C"]
    assert plant.specific("CO2.SHC") == near(cooling * 0.04 + (1150 - cooling) * 0.18 + 3600 * 0.209)


def test_no_hot_water_means_no_tank_loss_eq_60():
    assert t48(BACKUP, {"HB.HD": 5000, "daily_hot_water_l": 1000})["Q_loss.REF"] == 0


def test_a_campaign_has_the_tank_loss_of_its_hours_eq_60():
    plant = t48(COLLECTOR, {"SC.WD": months(None, jun=300, jul=300, aug=300), "daily_hot_water_l": 120})
    assert plant["Q_loss.REF"] == near(LOSS * 3 / 12)


def test_a_campaigns_daily_hot_water_is_averaged_over_its_own_days_eq_60():
    plant = t48(COLLECTOR, {"SC.WD": months(None, jun=300, jul=300, aug=300)})
    litres = 900 * 1000 / (1.16 * 42.5 * 90)
    # The tolerance admits both 3 × 30 days and a quarter of 365.
    assert plant["Q_loss.REF"] == pytest.approx(0.00016 * sqrt(0.75 * litres) * 37.5 * 3 * 730, rel=0.01)


def test_incremental_energy_saved_eq_87_to_96():
    plant = t48(PLANT)
    cold_saved = (2800 + 400) / (0.75 * 4.44)
    thermal = cold_saved - DRIVING - ADDED["thC"]
    assert plant["dE_equ.thC"] == near(thermal)
    assert plant["dE_equ.C"] == near(thermal + 1000 * SC["C"] * AS_ELECTRICITY - 550)
    for use in ("SH", "DHW"):
        heat_saved = USEFUL[use] + 1000 * SC[use] - 3000 * HB[use]
        assert plant[f"dE_equ.{use}"] == near(heat_saved * AS_ELECTRICITY - ADDED[use])
    assert plant["dE_equ.sys"] == near((7000 - 3000) * AS_ELECTRICITY + cold_saved - sum(ADDED.values()) - 550)


def test_incremental_spf_eq_98_to_102():
    plant = t48(PLANT)
    assert plant["dSPF.sys"] == near((7000 - 3000 * (1 - HB["C"]) + 3200) / (DRIVING + sum(ADDED.values())))
    assert plant["dSPF.thC"] == near(3200 / (DRIVING + ADDED["thC"]))
    for use in ("SH", "DHW"):
        assert plant[f"dSPF.{use}"] == near((USEFUL[use] + 1000 * SC[use] - 3000 * HB[use]) / ADDED[use])


def test_added_electricity_is_at_least_the_solar_pump_eq_95_and_96():
    plant = t48(PLANT, {"El.HB": 0})
    assert (plant["dE_aux.SH"], plant["dE_aux.DHW"]) == near((100 * SC["SH"], 100 * SC["DHW"]))


def test_a_large_reference_chiller_has_auxiliaries_of_its_own_eq_94():
    assert t48(PLANT, {"cold.HP.capacity_kw": 300})["dE_aux.thC"] == near(ADDED["thC"] - 0.03 * 2800)


def test_solar_capacity_takes_the_full_load_eer_eq_83_and_86():
    peak = {"SC.HP": 30, "HB.HP": 10, "SS.HP": 28, "SS.CB": 12, "CD.SS": 38, "El.SP": 0.5, "El.MT": 1.5, "El.CB": 4}
    plant = t48(PLANT, {f"peak.{code}": kwh for code, kwh in peak.items()}, {"peak_hours": 3, "floor_area_m2": 200})
    capacity = ((38 + 2 - 12) / 2.99 - 10 * AS_ELECTRICITY - (1.5 + 0.5)) / 3
    assert (plant["CAP_solar"], plant["CAP_solar.per_m2"]) == near((capacity, capacity / 200))
    assert t48(PLANT)["CAP_solar"] is None


def test_a_specific_boiler_and_a_typed_reference_as_in_figure_18_eq_55_and_66():
    typed = {"heat.HB.type": "specific", "specific_boiler.factor": 0.5, "reference.heat": "specific"}
    plant = t48(PLANT, typed, {"reference.boiler_efficiency": 0.85, "reference.chiller_spf": 2.7})
    assert plant.specific("PER_NRE.sys") == near(10000 / (1150 / 0.4 + 3600 / 0.5))
    reference = (6000 + LOSS) * (1 / (0.85 * 0.5) + 0.02 / 0.4) + 4000 / (2.7 * 0.4)
    assert plant.specific("PER_NRE.ref.sys") == near(10000 / reference)


def test_cooling_shares_of_the_two_chillers_eq_33_and_34():
    plant = t48(PLANT)
    assert (plant["%CD.HP"], plant["%CD.CB"]) == near(((400 + 3600 * 0.6) / 4000, 3600 * 0.4 / 4000))


def test_cooling_has_the_incremental_spf_of_thermal_cooling_as_in_figure_18_eq_99():
    assert t48(PLANT)["dSPF.C"] == near(3200 / (DRIVING + ADDED["thC"]))
