import numpy as np
import psychrolib
import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters
from t53e4.meters.energy import moist_air

HEADING = "time,heat,cool,t_in,rh_in,t_sup,rh_sup,t_out,air"
SENSORS = {
    "inlet_temperature": "t_in",
    "inlet_humidity": "rh_in",
    "supply_temperature": "t_sup",
    "supply_humidity": "rh_sup",
    "outlet_temperature": "t_out",
    "supply_flow": "air",
}
SWITCHES = {"heating_on": "heat", "cooling_on": "cool"}
# 3,600 kg/h for one hour makes each kJ/kg a kWh.
SUMMER, WINTER, OFF = "0,1,30,50,22,50,26,3600", "1,0,0,80,22,30,20,3600", "0,0,,,,,,0"

# Model-worked from the steam table's 0.6112, 2.6453 and 4.2467 kPa at 0, 22 and 30 °C, with
# w = 0.622 e / (101.325 - e) and h = 1.006 t + w (2501 + 1.86 t):
#   summer inlet  30 °C, 50 %: w 0.013313, h 64.22      winter inlet   0 °C, 80 %: w 0.003016, h  7.54
#   summer supply 22 °C, 50 %: w 0.008226, h 43.04      winter supply 22 °C, 30 %: w 0.004910, h 34.61
#   its dew point 11.11 °C:                h 31.92      after heat recovery, 15 °C:            h 22.72
#   at 20 °C:                              h 41.00
BY_HAND = {
    "dH_AHU_cool": 64.22 - 43.04,
    "dH_corr": 43.04 - 41.00,
    "dH_conv_CC": 64.22 - 31.92,
    "dH_postheat": 41.00 - 31.92,
    "dH_conv_AHU": 64.22 - 41.00,
    "dH_conv_CC_measured": 64.22 - 31.92,
    "dH_postheat_measured": 43.04 - 31.92,
    "dH_AHU_heat": 34.61 - 7.54,
    "dH_conv_heat": 34.61 - 22.72,
}


def january(result):
    return {code: months[0] for code, months in result.flows.items()}


@pytest.mark.parametrize("modes", [SWITCHES, {"minimum_flow": 500}])
def test_hand_worked_hours(log, modes):
    result = read_meters(log([SUMMER, WINTER, OFF], heading=HEADING), air_handler=SENSORS | modes)
    assert january(result) == approx(BY_HAND, abs=0.02)
    assert all(coverage[0] == approx(3 / 744) for coverage in result.coverage.values())


def test_dry_inlet_air_is_only_cooled(log):
    # Inlet 30 °C, 20 %: w 0.005258, so the heat capacity is 1.006 + 1.86 w = 1.0158 kJ/(kg K).
    result = read_meters(log(["off,ON,30,20,18,70,26,3600", OFF], heading=HEADING), air_handler=SENSORS | SWITCHES)
    expected = {"dH_conv_CC": 10.158, "dH_conv_AHU": 10.158, "dH_conv_CC_measured": 12.189}
    expected |= {"dH_postheat": 0, "dH_postheat_measured": 0, "dH_corr": 0}
    assert {code: january(result)[code] for code in expected} == approx(expected, abs=0.002)


@pytest.mark.parametrize("row", ["0,1,30,,22,50,26,3600", "1,1,30,50,22,50,26,3600", "0,,30,50,22,50,26,3600"])
def test_an_unknown_hour_is_a_gap(log, row):
    result = read_meters(log([SUMMER, row], heading=HEADING), air_handler=SENSORS | SWITCHES)
    for code in ("dH_AHU_cool", "dH_conv_CC", "dH_postheat"):
        assert result.coverage[code][0] == approx(1 / 744)
        assert result.flows[code][0] == approx(BY_HAND[code], abs=0.02)


def test_a_mode_that_is_not_logged_yields_no_flows(log):
    result = read_meters(log([SUMMER, OFF], heading=HEADING), air_handler=SENSORS | {"cooling_on": "cool"})
    assert result.flows.keys() == BY_HAND.keys() - {"dH_AHU_heat", "dH_conv_heat"}


def test_wrong_units_are_refused(log):
    with pytest.raises(InputError, match=r'(?s)"t_in".*°C.*"rh_in".*fraction'):
        read_meters(log(["0,1,303,0.5,22,50,26,3600"] * 2, heading=HEADING), air_handler=SENSORS | SWITCHES)


@pytest.mark.parametrize("temperature", [-15.003, 0.004, 18.777, 45.5])
def test_the_table_agrees_with_psychrolib(temperature):
    psychrolib.SetUnitSystem(psychrolib.SI)
    water = moist_air.moisture(np.array([temperature]), 60, 95000)
    assert water[0] == approx(psychrolib.GetHumRatioFromRelHum(temperature, 0.6, 95000), rel=1e-5)
    assert moist_air.dew_point(water, 95000)[0] == approx(psychrolib.GetTDewPointFromRelHum(temperature, 0.6), abs=2e-3)
    assert moist_air.enthalpy(temperature, water)[0] * 1000 == approx(
        psychrolib.GetMoistAirEnthalpy(temperature, water[0])
    )


def test_the_differences_go_into_a_task_38_plant(log, cli, tmp_path):
    table = "".join(f'{key} = "{column}"\n' for key, column in (SENSORS | SWITCHES).items())
    (tmp_path / "air.toml").write_text(f"[air_handler]\n{table}")
    cli("new", "blank.toml", "--method", "t38")
    path = log([SUMMER, WINTER, OFF], heading=HEADING)
    cli("meters", path, "--settings", "air.toml", "--into", "blank.toml", "-o", "filled.xlsx")
    useful = cli("run", "filled.xlsx", "--json").json["standard"]["Q_useful"]
    assert useful == approx(BY_HAND["dH_AHU_cool"] + BY_HAND["dH_AHU_heat"], abs=0.04)
