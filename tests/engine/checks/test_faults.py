import pytest

import t53e4

JULY_ONLY = [None] * 6 + [500] + [None] * 5


def findings(project):
    try:
        return t53e4.evaluate(project).checks
    except t53e4.InputError as refusal:
        return refusal.findings


def scaled(project, factor, *codes):
    return {code: [month * factor for month in project.values[code][:12]] for code in codes}


def test_the_examples_pass_every_check(office, house):
    plants = (office, house.with_values({"electricity.matching": "EN ISO 52000-1"}))
    assert [each for plant in plants for each in findings(plant) if each.level != "note"] == []


@pytest.mark.parametrize(
    ("change", "level", "where", "words"),
    [
        ({"H2.HD": [10] * 12}, "error", "H2.HD", "no heat source 2"),
        ({"PV.sys": [10] * 12}, "error", "PV.sys", "solar.pv_kwp"),
        ({"heat.H2.type": "oil boiler", "heat.H2.capacity_kw": 9}, "warning", "heat.H2.type", "no flow"),
        ({"HS.WD": [4000] * 12}, "error", "HS.System", "more than it takes in"),
        ({"CS.C2": 0}, "error", "CD.CS", "more than it takes in"),
        ({"EC.H1": 30000}, "error", "EC.H1", "more than it takes in"),
        ({"CD.System": [100] * 12}, "error", "CD.System", "parts"),
        ({"El.sys": 0}, "error", "El.sys", "parts"),
        ({"HS.WD": {"months": [900] * 12, "year": 11000}}, "error", "HS.WD", "0.5 %"),
        ({"EC.System": 70000}, "error", "EC.System", "EC.H1"),
        ({"GD.El": [10] * 12}, "error", "GD.El", "does not balance"),
        ({"GD.El": [5000] * 12}, "warning", "GD.El", "does not balance"),
        ({"heat.H1.capacity_kw": 6}, "warning", "H1.System", "capacity"),
        ({"solar.area_m2": 1.2}, "warning", "SC.HS", "Wh or MWh"),
        ({"El.C2": 4}, "warning", "El.C2", "Wh or MWh"),
        ({"El.SP": JULY_ONLY}, "warning", "El.SP", "counts as 0"),
        ({"El.SP": JULY_ONLY, "Su.SC": 140000}, "warning", "El.SP", "counts as 0"),
        ({"El.H1": JULY_ONLY, "Su.SC": 140000}, "warning", "El.H1", "counts as 0"),
        ({"El.sys": [9000] + [None] * 11}, "warning", "El.sys", "only its parts"),
        ({"finance.fuel_price_index": [100] * 20}, "warning", "fuel_price_index", "not 100"),
        ({"finance.fuel_price_index": [1] * 20, "building_measure.payback_years": 22}, "error", "fuel_price", "gap"),
        ({"finance.heat_price_per_kwh": 0.1}, "warning", "heat_price", "supply"),
        ({"El.C2": [3913] + [None] * 11}, "warning", "El.C2", "counts twice"),
        ({"location": "x1", "x1.electricity.factor": 2.5}, "warning", "electricity.factor", "not 2.5"),
        ({"location": "x2", "x2.gas.price": 8}, "warning", "gas.price", "cents"),
        ({"El.MC1": [60000] * 12}, "warning", "El.sys", "Wh or MWh"),
        ({"storage.hot_m3.1": 6000}, "warning", "hot_m3", "litres"),
        ({"storage.cold_m3.1": 1000}, "warning", "cold_m3", "litres"),
        ({"heat.H1.capacity_kw": 60000}, "warning", "H1.System", "capacity is in kW"),
        ({"reference.heat_peak_kw": None}, "warning", "heat_peak_kw", "missing"),
        ({"x1.gas.price": 0.2}, "warning", "location", "choose x1"),
        ({"El.SP": 485}, "note", "", "only the year"),
        ({"finance.fuel_price_index": [1, 1.1]}, "error", "fuel_price_index", "gap"),
        ({"building_measure.cost": 5000}, "error", "lifetime_years", "lifetime"),
    ],
)
def test_each_fault_is_named(office, change, level, where, words):
    found = findings(office.with_values(change))
    assert any(each.level == level and where in each.where and words in each.message for each in found), found


@pytest.mark.parametrize("factor", [1000, 0.001])
def test_a_plant_in_wh_or_mwh_is_noticed(house, factor):
    codes = [code for code in house.model.flows if code in house.values]
    assert any("Wh or MWh" in each.message for each in findings(house.with_flows(scaled(house, factor, *codes))))


@pytest.mark.parametrize("code", ["El.H1", "EC.H1"])
def test_a_heat_pumps_yearly_total_typed_into_january_is_noticed(house, code):
    slipped = house.with_flows({"El.H1": None} | {code: [4255] + [None] * 11})
    assert any("counts twice" in each.message for each in findings(slipped))


def test_a_monthly_finding_names_its_months(office):
    found = findings(office.with_values({"heat.H1.capacity_kw": 17}))
    assert [each.message[-10:] for each in found if "capacity" in each.message] == ["(Jan, Dec)"]


def test_a_month_without_data_is_empty_not_zero():
    project = t53e4.Project().with_values({"cold.C1.type": "air cooled VCC", "CD.C1": JULY_ONLY})
    results = t53e4.evaluate(project)
    assert results.monthly["standard"]["CD.System"] == JULY_ONLY
    assert any("part of the year" in each.message for each in results.checks)
