"""A check that one method has, all have."""

import numpy as np
import pytest

import t53e4
from tests.engine.checks.findings import golden, months_of, names, new_names, scaled

# An invented plant with a sorption chiller, in kWh a year.
T38_HEAT = {"Q_sol": 130700, "Q1": 40000, "Q2S_fossil": 15000, "Q2S_RES": 18300, "Q2D_fossil": 1400, "Q1S": 65800}
T38_LOADS = {"Q3a": 33500, "Q4": 10800, "Q6a": 21700, "Q7": 13900, "Q8": 4400, "Q10a": 17500}
T38_ELECTRICITY = dict(
    zip(
        (f"E{number}" for number in range(1, 16)),
        (416, 153, 380, 282, 120, 207, 640, 173, 312, 60, 104, 1410, 75, 645, 172),
        strict=True,
    )
)
T38 = t53e4.Project("t38").with_values({"solar.area_m2": 100, **T38_HEAT, **T38_LOADS, **T38_ELECTRICITY})


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, []),
        ({"factors.eps_elec": 2.5}, ["own_value_too_high.factors.eps_elec"]),
        ({"factors.eps_fossil": [1.1] + [None] * 11}, ["own_value_too_high.factors.eps_fossil"]),
        ({"Q3a": 13500, "Q3b": 20000, "E16": 2000, "E17": 2200}, ["desiccant_heat_without_unit.Q3b"]),
        ({"Q2S_fossil": 33300, "Q2S_RES": None, "Q_fuel": 75000, "W_el": 34000}, ["negative_primary_energy.W_el"]),
        (
            dict.fromkeys(list(T38_ELECTRICITY)[1:]),
            ["chiller_electricity_missing.E11", "backup_without_electricity.E12"],
        ),
        ({"accuracy.flow": 0.0002}, ["rate_tiny.accuracy.flow"]),
    ],
)
def test_a_task_38_plant_is_warned(change, expected):
    assert names(T38.with_values(change)) == expected


PLANTS = {"t48": golden("t48_monthly"), "t38": t53e4.example("t38_chiller"), "t44": golden("t44_monthly")}


@pytest.mark.parametrize(("method", "code"), [("t48", "El.MT"), ("t38", "E7"), ("t44", "El.HP")])
def test_readings_and_an_extra_digit_are_named(method, code):
    plant = PLANTS[method]
    months = months_of(plant, code)
    assert names(plant.with_flows({code: 5000 + np.cumsum(months)}))[0] == f"row_only_rises.{code}"
    assert names(scaled(plant, code, 20, months.argmax()))[0] == f"month_stands_out.{code}"


@pytest.mark.parametrize(
    ("method", "code", "factor", "first"),
    [
        ("t48", "PS.HD", 0.1, "store_loses_too_much.PS.HD"),
        ("t48", "El.CB", 3, "chiller_eer_too_low.El.CB"),
        ("t48", "El.SP", 100, "pump_beyond_heat.El.SP"),
        ("t48", "PS.WD", 0.001, "load_tiny.WD.System"),
        ("t38", "Q3a", 0, "store_loses_most.Q1"),
        ("t38", "E12", 5, "chiller_eer_too_low.E12"),
        ("t38", "E7", 100, "pump_beyond_heat.E7"),
        ("t44", "Q.SH", 0.1, "store_loses_most.Q.HP.H"),
        ("t44", "Q.HP.H", 3, "heat_pump_cop_too_high.El.HP"),
        ("t44", "El.CU", 100, "pump_beyond_heat.El.CU"),
    ],
)
def test_a_wrong_unit_is_named_first(method, code, factor, first):
    assert new_names(scaled(PLANTS[method], code, factor), PLANTS[method])[0] == first


@pytest.mark.parametrize(("method", "code"), [("t48", "El.MT"), ("t38", "E7")])
def test_savings_below_0_come_with_their_cause(method, code):
    assert names(scaled(PLANTS[method], code, 100))[-1] == "savings_below_zero.pumps"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"price_per_kwh": 8}, "own_value_too_high.price_per_kwh"),
        ({"cooling_kwh": 3.5}, "load_tiny.cooling_kwh"),
        ({"baseline.cop": 14}, "chiller_eer_too_high.baseline.cop"),
        ({"solar.capital_cost": 2.4}, "cost_tiny.solar.capital_cost"),
        ({"solar.cop": 1}, "savings_below_zero.solar.cop"),
    ],
)
def test_the_quick_check_warns(change, expected):
    assert expected in names(t53e4.example("quick_split_unit").with_values(change))
