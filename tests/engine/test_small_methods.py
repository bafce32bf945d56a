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


def test_task_44_gives_shared_electricity_to_free_cooling_where_nothing_heats():
    flows = {"Q.SH": times(WINTER, 1000), "Q.HP.H": times(WINTER, 1000), "El.HP": times(WINTER, 250)}
    flows |= {"Q.C": times(SUMMER, 500), "Q.FC": times(SUMMER, 500), "El.FC": times(SUMMER, 10), "El.HS": [40] * 12}
    figures = t53e4.evaluate(t53e4.Project("t44").with_flows(flows)).standard
    assert [figures["SPF.SHP.Cool"], figures["SPF.SHP.Heat"]] == pytest.approx([500 / 50, 1000 / 290])


def test_task_44_takes_no_missing_heat_meter_for_zero_in_silence():
    example = t53e4.example("t44_teaching_example")
    assert "Q.HP.H" in t53e4.evaluate(example.with_flows({"Q.HP.H": None})).reason("SPF.bSt")
    for change, code in (({"Q.SC.H": None}, "Q.SC.H"), ({"El.BU": 900}, "Q.BU.H"), ({"Q.SH": None}, "Q.SH")):
        checks = t53e4.evaluate(example.with_flows(change)).checks
        assert any(code in check.where and "lowers the SPF" in check.message for check in checks)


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
    cheap = results.project.with_values({"solar.capital_cost": 500})
    assert "no extra capital" in t53e4.evaluate(cheap).reason("payback.simple")


def test_task_48_conversion_adds_the_tower_fans_and_brings_in_the_pumps():
    source = t53e4.example("t48_plant_07").with_flows({"El.CA": 300, "El.CC": 200, "El.CD": 100})
    converted = t53e4.convert(source, "t53")
    assert converted.values["El.CX"][12] == 500
    results = t53e4.evaluate(converted)
    assert results.standard["El.sys"] == pytest.approx(5423.91 + 100)
    assert any("distribution pumps now count" in check.message for check in results.checks)
