from math import sqrt

import pytest

import t53e4

LEVEL_1 = {"Eelec_overall": 3000, "E4": 200, "E5": 100, "E9": 200, "Q2S_fossil": 19000, "Q2S_RES": 9000}
LEVEL_1 |= {"Q3a": 25000, "Q4": 5000, "Q10a": 10000, "daily_hot_water_l": 300}
LEVEL_2 = {"Q_sol": 80000, "Q1": 24000, "Q6a": 16000, "solar.area_m2": 60}
LEVEL_3 = {"E1": 150, "E2": 50, "E3": 280, "E6": 100, "E7": 400, "E8": 100, "E11": 50, "E14": 350, "Q7": 10400}
TANK = 0.00016 * sqrt(0.75 * 300) * 37.5 * 8760
PRIMARY = 19000 / (0.9 * 0.95) + 9000 / (10 * 0.9) + 2500 / 0.4
REFERENCE = (30000 + TANK) * (1 / (0.9 * 0.95) + 0.02 / 0.4) + 10000 / (2.8 * 0.4)
DESICCANT = {"Eelec_overall": 3000, "E16": 1000, "E17": 1000, "E18": 100, "E1": 100, "Q6b": 12000, "Q1": 13000}
DESICCANT |= {"dH_AHU_cool": 8000, "dH_corr": 560, "dH_conv_CC": 11200, "dH_postheat": 2565, "dH_conv_AHU": 8635}
DESICCANT |= {"dH_conv_CC_measured": 11200, "dH_postheat_measured": 3420, "V2": 16000}
DESICCANT |= {
    f"air.{unit}_{side}_pa": drop
    for unit, drop in (("reference", 300), ("desiccant", 500))
    for side in ("supply", "return")
}


def project(*parts):
    return t53e4.Project("t38").with_values({key: value for part in parts for key, value in part.items()})


def assert_figures(parts, expected, scope="standard"):
    figures = t53e4.evaluate(project(*parts)).figures(scope)
    assert {key: figures[key] for key in expected} == pytest.approx(expected, rel=1e-9)


def test_level_1_eq_9_to_19_and_48():
    as_fossil = 19000 / (0.9 * 0.95) + 9000 / (0.9 * 0.9) + 2500 / 0.4
    expected = {"COP_el.tot": 40000 / 2500, "COP_el.overall": 40000 / 3000, "PER_res": 40000 / PRIMARY}
    expected |= {"PER_fossil": 40000 / as_fossil, "PER_ref": 40000 / REFERENCE, "f_sav.res": 1 - PRIMARY / REFERENCE}
    assert_figures([LEVEL_1, {"cooling.cost": 60000, "cooling.capacity_kw": 15}], expected | {"CPK": 4, "level": 1})


def test_level_2_with_a_shared_store_eq_20_to_42():
    solar = 24000 / 52000
    expected = {"eta_coll_util": 0.3, "dQ_sol": 56000, "Q_coll_yield": 400, "SF_hotstorage": solar, "Q_loss_stge": 6000}
    expected |= {"eta_stge": 46 / 52, "eta_sys": 46 / 52, "Q6_solar": solar * 16000, "level": 2}
    assert_figures(
        [LEVEL_1, LEVEL_2], expected | {"eta_heat_solrad": solar * 46 / 80, "Q_solunex": 80000 - solar * 46000}
    )


def test_heat_past_the_store_eq_28_and_36():
    bypass = {"Q2S_RES": None, "Q2D_RES": 9000}
    assert_figures(
        [LEVEL_1, LEVEL_2, bypass, {"Q1S": 39000}],
        {"SF_hotstorage": 39 * 24 / 43 / 52, "eta_sys": 46 / 52, "eta_stge": 39 / 43},
    )
    assert "Q1S" in t53e4.evaluate(project(LEVEL_1, LEVEL_2, bypass)).reason("SF_hotstorage")


def test_level_3_eq_43_to_47_and_52_to_59():
    detailed = (30000 + TANK) * (1 / (0.9 * 0.95) + 280 / 28000 / 0.4) + 10400 / (2.8 * 0.4)
    expected = {"f_sav.shc": 1 - PRIMARY / detailed, "COP_el_chill": 208, "COP_th_chill": 0.65, "COP_el_cold": 10.4}
    expected |= {"COP_el_coldSol": 10400 / 1200, "ACM_water": 2, "El_treat_water": 0.001, "El_treat_cold": 52.8 / 10400}
    assert_figures([LEVEL_1, LEVEL_2, LEVEL_3, {"V1": 52800, "E20": 52.8}], expected | {"level": 3})


def test_fractional_solar_consumption_is_a_ratio_of_sums_eq_50():
    months = {"Q3a": [950] * 6 + [95] * 6, "Q_sol": [400] * 12}
    assert_figures([months], {"FSC_SHC": (6 * 400 + 6 * 100) / (6 * 1000 + 6 * 100)})


def test_accuracy_squares_its_last_term_eq_1():
    errors = {"accuracy.flow": 0.02, "accuracy.temperature_difference": 0.03, "accuracy.density": 0.01}
    assert_figures([LEVEL_1, errors], {"accuracy": sqrt(0.0004 + 0.0001 + 2 * 0.0009)})


def test_chp_heat_is_credited_with_its_electricity_eq_8():
    credited = 36000 / 0.9 - 12000 / 0.4
    assert_figures(
        [LEVEL_1, {"Q_fuel": 36000, "W_el": 12000}], {"eps_COG": 1.9, "PER_res": 40000 / (credited + 1000 + 6250)}
    )


def test_own_factors_change_only_the_specific_figures():
    own = {"factors.eps_elec": 0.5}
    assert_figures([LEVEL_1, own], {"PER_res": 40000 / (PRIMARY - 6250 + 5000)}, "specific")
    assert_figures([LEVEL_1, own], {"PER_res": 40000 / PRIMARY})


def test_the_four_desiccant_cases_eq_45_and_60_to_64():
    plant = (3000 - 2000 + 2000 * 0.4) / 0.4
    coil = 11200 / (2.8 * 0.4)
    expected = {
        "PER_res": 8000 / plant,
        "f_sav.res.fixed": 1 - plant / (coil + 3000),
        "f_sav.res.postcooling": 1 - (plant + 500) / (coil + 3000),
        "f_sav.res.measured": 1 - plant / (coil + 4000),
        "f_sav.res.no_postheating": 1 - plant / coil,
        "PER_ref_DEC": 8635 / (coil + 3000 + 1200 / 0.4),
        "COP_el_DEC": 8000 / 900,
        "COP_el_DEC_Sol": 8,
        "COP_th_DEC": 8 / 12,
        "DEC_water": 2,
    }
    assert_figures([DESICCANT], expected)


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ([LEVEL_1], "Add Q_sol, Q1, Q6a, to unlock level 2"),
        ([LEVEL_1, LEVEL_2, LEVEL_3, {"E14": None}], "Add E14, to unlock level 3"),
    ],
)
def test_it_says_which_meter_unlocks_the_next_level(parts, words):
    assert any(words in check.message for check in t53e4.evaluate(project(*parts)).checks)


def test_a_figure_without_its_meter_is_not_applicable():
    results = t53e4.evaluate(project(LEVEL_1))
    assert results.not_applicable["standard"]["COP_th_chill"] == "it needs the meter Q7"


def test_conversion_keeps_the_energy_and_reports_what_is_left():
    results = t53e4.evaluate(t53e4.convert(project(LEVEL_1, LEVEL_2, LEVEL_3, {"V1": 52800}), "t53"))
    expected = {"Q_system": 40000, "SC.System": 24000, "H1.System": 19000, "H2.System": 9000, "El.sys": 3000}
    assert {key: results.standard[key] for key in expected} == expected
    assert any("V1" in check.message and "does not carry over" in check.message for check in results.checks)


def test_level_1_meters_convert_as_totals_and_a_desiccant_plant_not_at_all():
    assert t53e4.evaluate(t53e4.convert(project(LEVEL_1), "t53")).standard["Q_system"] == 40000
    with pytest.raises(t53e4.InputError, match="no desiccant unit"):
        t53e4.convert(project(DESICCANT), "t53")


@pytest.mark.parametrize("code", ["Q_fuel", "W_el", "Q7", "dH_AHU", "dH_conv_heat", "dH_conv_CC_measured"])
@pytest.mark.parametrize("plant", [LEVEL_1, DESICCANT | {"Q3b": 900, "dH_AHU_heat": 2000, "dH_conv_CC_measured": None}])
def test_a_zero_for_an_absent_component_changes_no_saving(plant, code):
    keys = ("PER_res", "PER_ref", "f_sav.res", "f_sav.shc")
    blank = t53e4.evaluate(project(plant)).standard
    assert_figures([plant, {code: 0}], {key: blank[key] for key in keys})


def test_a_month_without_chp_fuel_is_charged_as_a_boiler():
    months = {"Q3a": [950] * 12, "Q2S_fossil": [950] * 12, "Eelec_overall": 0, "Q_fuel": [1800] + [0] * 11}
    assert_figures([months], {"PER_res": 11400 / (1800 / 0.9 + 11 * 1000 / 0.9)})


def test_a_backup_chiller_without_its_own_meter_takes_the_reference_spf_eq_46():
    plant = {"Q10a": 2800, "Q8": 2800, "E13": 0}
    assert_figures([plant], {"PER_res": 2800 / (1000 / 0.4)})


def test_the_years_solar_heat_is_the_sum_of_the_months_eq_37_to_39():
    winter, summer = [1000] * 6 + [0] * 6, [0] * 6 + [1000] * 6
    months = {"Q2S_fossil": winter, "Q3a": winter, "Q1": summer, "Q6a": summer}
    assert_figures([months], {"Q3_solar": 0, "Q6_solar": 6000})


def test_swapped_pressure_drops_earn_no_electricity():
    assert_figures([DESICCANT, {"air.reference_supply_pa": 2000}], {"COP_el.tot": 8000 / 1000})


@pytest.mark.parametrize(
    ("parts", "code"),
    [
        ([{"Q3a": [1000] * 12, "Eelec_overall": [200] * 6 + [None] * 6}], "Eelec_overall"),
        ([{"Q3a": [1000] * 6 + [None] * 6, "Eelec_overall": 2400}], "Q3a"),
        ([{"Q10a": 2800, "Q8": 2800, "E13": 0}], "E12"),
        ([LEVEL_1, {"Q_fuel": 3000}], "Q_fuel"),
        ([LEVEL_1, {"Q10b": 500}], "Q10b"),
        ([LEVEL_1, {"Q10a": None, "Q7": 9000}], "Q10a"),
        ([DESICCANT, {"Q10b": 500}], "dH_AHU_cool"),
        ([DESICCANT, {"dH_AHU_heat": 2000}], "dH_conv_heat"),
        ([DESICCANT, {"dH_postheat": None}], "dH_postheat"),
        ([DESICCANT, {"air.reference_supply_pa": 2000}], "E16"),
    ],
)
def test_a_missing_meter_that_bends_a_figure_is_named(parts, code):
    warnings = [check.where for check in t53e4.evaluate(project(*parts)).checks if check.level == "warning"]
    assert any(code in where for where in warnings), warnings
