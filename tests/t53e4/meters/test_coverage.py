"""What the logs lack stays with the plant."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

import t53e4
from engine.common.coverage import ROWS, Gaps, gaps_of, with_gaps
from t53e4.cli import main
from workbook_reader.flow_table import with_flows_from

HALF = [Path(__file__).parent / "cases" / "half_measured.csv", "--flow", "Q.SH=heat:kWh", "--flow", "El.HP=el:kWh"]
OCTOBER = (*[None] * 9, 9, None, None, None)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout) if "--json" in arguments else result.stdout

    return invoke


def named(checks):
    return {check["name"]: check for check in checks}


def test_a_half_measured_year_is_a_live_check_of_the_workbook(run):
    run("new", "blank.xlsx", "--method", "t44")
    run("meters", *HALF, "--into", "blank.xlsx", "-o", "plant.xlsx")
    check = named(run("run", "plant.xlsx", "--json")["checks"])["month_partly_measured"]
    assert check["level"] == "warning" and "(El.HP)" in check["message"]
    assert "All checks pass" not in run("run", "plant.xlsx")
    assert t53e4.compare("plant.xlsx").ok


def test_filled_gaps_are_estimates_and_a_whole_log_clears_them(run, log):
    t53e4.save(t53e4.Project("t44"), "blank.toml")
    days = [f"{30 + day % 2 * 30},{10 + day % 2 * 10}" for day in range(365)]
    flows = ["--flow", "Q.SH=heat:kWh", "--flow", "El.HP=el:kWh"]
    # January lacks ten days, and its 21 others hold 930 kWh of heat.
    gappy = log([*days[:21], *[None] * 10, *days[31:]], minutes=1440, heading="time,heat,el")
    run("meters", gappy, *flows, "--fill", "--into", "blank.toml", "-o", "filled.toml")
    answer = run("run", "filled.toml", "--json")
    heat = sum(t53e4.load("filled.toml").values["Q.SH"][:12])
    assert answer["estimates"]["amounts"] == approx({"Q.SH": 9300 / 21, "El.HP": 3100 / 21})
    assert answer["estimates"]["share_of_useful"] == approx(9300 / 21 / heat)
    assert {"gaps_filled", "month_partly_measured"} & named(answer["checks"]).keys() == {"gaps_filled"}
    assert "2.7 % of the useful energy is estimated" in run("run", "filled.toml")
    run("meters", log(days, minutes=1440, heading="time,heat,el"), *flows, "--into", "filled.toml", "-o", "whole.toml")
    assert not gaps_of(t53e4.load("whole.toml").values)


@pytest.mark.parametrize(
    ("example", "load"),
    [("office_solar_absorption", "HS.HD"), ("t48_plant_01", "CD.System"), ("t38_chiller", "Q10a")],
)
def test_each_method_checks_gaps_and_counts_filled_loads(example, load):
    plant = t53e4.example(example)
    results = t53e4.evaluate(with_gaps(plant, (), [Gaps(load, OCTOBER, 40, 100)]))
    checks = {check.name: check for check in results.checks}
    assert checks["month_partly_measured"].message.endswith("(Oct)") and "many_gaps_filled" in checks
    useful = sum(map(results.value, ["CD.System", "HD.System", "WD.System"] if plant.method == "t48" else ["Q_useful"]))
    assert results.estimates["share_of_useful"] == approx(100 / useful)
    assert list(results.estimates["flows"]) == [load]


def test_a_task_53_workbook_with_gaps_agrees_with_the_engine(tmp_path):
    rows = [Gaps("El.SP", OCTOBER, None, None), Gaps("HS.HD", None, 3, 100), Gaps(None, (*[None] * 12, 20), None, None)]
    plant = with_gaps(t53e4.example("office_solar_absorption"), (), rows)
    t53e4.save(plant, tmp_path / "plant.xlsx")
    assert t53e4.load(tmp_path / "plant.xlsx") == plant
    assert t53e4.compare(tmp_path / "plant.xlsx").ok


def test_an_hour_missing_is_only_a_note():
    plant = with_gaps(t53e4.example("t44_teaching_example"), (), [Gaps("El.HP", (1 / 24, *[None] * 12), None, None)])
    assert {c.name: c.level for c in t53e4.evaluate(plant).checks if "gaps" in c.name or "partly" in c.name} == {
        "short_gaps": "note"
    }


def test_gaps_follow_their_flow_through_a_conversion_and_go_with_it(write):
    plant = t53e4.convert(with_gaps(t53e4.example("t38_chiller"), (), [Gaps("Q10a", OCTOBER, None, None)]), "t53")
    (row,) = gaps_of(plant.values)
    assert row.flow.startswith("CD.") and row.missing_days == OCTOBER
    assert not gaps_of(with_flows_from(plant, write(["flow,Year", f"{row.flow},5000"])).values)


def test_more_flows_with_gaps_than_rows_lose_no_energy():
    rows = [Gaps(code, OCTOBER, 1, 10) for code in list(t53e4.Project().model.flows)[: ROWS + 5]]
    assert sum(row.filled_kwh for row in gaps_of(with_gaps(t53e4.Project(), (), rows).values)) == 10 * (ROWS + 5)


def test_the_plant_s_own_calorific_value_counts_and_a_helping_flow_stays_out(run, log):
    t53e4.save(t53e4.example("office_solar_absorption").with_values({"metering.gas_kwh_per_m3": 11}), "plant.toml")
    flows = ["--flow", "EC.H1=site - kitchen", "--flow", "site=a:m3 gas", "--flow", "kitchen=b:m3 gas"]
    run("meters", log(["5,1", "7,1"], heading="time,a,b"), *flows, "--into", "plant.toml", "-o", "out.toml")
    assert t53e4.load("out.toml").values["EC.H1"][0] == approx(110)


@pytest.mark.parametrize("has_household", [False, True])
def test_import_and_export_go_into_a_plant_whose_whole_consumption_is_logged(run, log, has_household):
    values = {"solar.pv_kwp": 5, "heat.H1.type": "reversible heat pump", "heat.H1.capacity_kw": 8}
    flows = {"H1.HD": [2600] * 12, **({"El.DE": [300] * 12} if has_household else {})}
    t53e4.save(t53e4.Project().with_values(values).with_flows(flows), "plant.toml")
    path = log(([*["0,1"] * 10, *["3,1"] * 4, *["0,1"] * 10]) * 365, heading="time,pv,hp")
    options = ["--flow", "PV.sys=pv:kW", "--flow", "El.H1=hp:kW", "--into", "plant.toml", "-o", "out.toml", "--json"]
    assert ("grid_left_out" in named(run("meters", path, *options)["checks"])) == has_household
    plant = t53e4.load("out.toml")
    results = t53e4.evaluate(plant)
    assert ("GD.El" in plant.values) != has_household
    if not has_household:
        assert results.value("GD.El") == approx(20 * 365)  # netted by month, it would be 12 kWh a day
        assert not [check for check in results.checks if check.name.startswith("pv_netted")]


def test_a_real_heat_pump_year_from_the_raw_export(run, shared):
    run("new", "blank.toml", "--method", "t44")
    flows = {
        "Q.SH": "HeatGenerated:Heating",
        "Q.DHW": "HeatGenerated:DomesticHotWater",
        "El.HP": "ConsumedElectricalEnergy:Heating + ConsumedElectricalEnergy:DomesticHotWater",
    }
    options = [f"--flow={code}={columns}:Wh" for code, columns in flows.items()]
    run("meters", shared / "vaillant_2024.csv", *options, "--into", "blank.toml", "-o", "2024.xlsx")
    answer = run("run", "2024.xlsx", "--json")
    assert answer["standard"]["SPF.SHP"] == approx(3.479, abs=0.0005)
    assert "the most days: 9." in named(answer["checks"])["month_partly_measured"]["message"]
