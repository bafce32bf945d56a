import pytest

import t53e4

WINTER, SUMMER = [1] * 6 + [0] * 6, [0] * 6 + [1] * 6


def times(months, amount):
    return [each * amount for each in months]


def reversible(**more):
    flows = {"Q.SH": times(WINTER, 900), "Q.HP.H": times(WINTER, 1000), "Q.C": times(SUMMER, 500)}
    flows |= {"Q.HP.C": times(SUMMER, 540), "El.HP": [250] * 6 + [120] * 6, "El.CU": [10] * 12}
    flows |= {"El.SH": times(WINTER, 40), "El.HR": times(SUMMER, 15)}
    return t53e4.evaluate(t53e4.Project("t44").with_flows(flows | more))


def test_task_44_splits_heating_and_cooling_by_month():
    results = reversible()
    expected = {"SPF.SHP+": 1400 / 445, "SPF.SHP": 1400 / 405, "SPF.SHP+.Heat": 3, "SPF.SHP+.Cool": 500 / 145}
    expected |= {"SPF.HP.Heat": 4, "SPF.HP.Cool": 4.5, "SPF.HP+HS.Cool": 4, "SPF.bSt.Heat": 1000 / 260}
    assert {key: results.standard[key] for key in expected} == pytest.approx(expected)
    assert results.monthly["standard"]["SPF.HP.Heat"] == [4] * 6 + [None] * 6


def test_task_44_needs_a_meter_where_one_month_has_both_modes():
    both = {"Q.HP.H": [1000] * 6 + [80] * 6, "Q.DHW": times(SUMMER, 70)}
    assert "El.HP.Cool" in reversible(**both).not_applicable["standard"]["SPF.HP.Cool"]
    metered = reversible(**both, **{"El.HP.Cool": times(SUMMER, 100)})
    assert metered.standard["SPF.HP.Cool"] == pytest.approx(5.4)
    assert metered.standard["SPF.HP.Heat"] == pytest.approx(1080 / 270)


def test_the_quick_check_by_hand():
    figures = t53e4.evaluate(t53e4.example("quick_split_unit")).standard
    saving = (1500 - 300) * 0.28 + 70 - 40
    expected = {
        "energy.saved": 1200,
        "f_sav": 0.8,
        "CO2.saved": 660,
        "savings": saving,
        "payback.simple": 2700 / saving,
    }
    expected["savings.lifetime"] = (saving + 1500 / 12 - 4200 / 20) * 20
    assert {key: figures[key] for key in expected} == pytest.approx(expected)


def test_a_quick_check_that_never_pays_back_says_so():
    results = t53e4.evaluate(t53e4.example("quick_split_unit").with_values({"solar.running_cost": 900}))
    assert results.not_applicable["standard"]["payback.simple"] == "it never pays back"


def test_task_48_conversion_adds_the_tower_fans_and_brings_in_the_pumps():
    source = t53e4.example("t48_plant_07").with_flows({"El.CA": 300, "El.CC": 200, "El.CD": 100})
    converted = t53e4.convert(source, "t53")
    assert converted.values["El.CX"][12] == 500
    results = t53e4.evaluate(converted)
    assert results.standard["El.sys"] == pytest.approx(5423.91 + 100)
    assert any("distribution pumps now count" in check.message for check in results.checks)
