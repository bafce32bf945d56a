import pytest

import t53e4
from t53e4.studies.diff import side_by_side

FIGURES = ["f_sav.sys", "CR", "HD.System"]


@pytest.fixture(scope="module")
def hotel():
    return t53e4.example("hotel_six_meters")


def high(plant, spec):
    return list(t53e4.sensitivity(plant, spec, FIGURES)["high"])


def alone(plant, changes):
    figures = t53e4.evaluate(plant.with_values(changes)).specific
    return pytest.approx([figures[key] for key in FIGURES])


def scaled(plant, key, factor):
    return {key: [None if each is None else each * factor for each in plant.values[key]]}


@pytest.mark.parametrize(("flow", "meter"), [("SC.HS", 1), ("EC.H1", 2), ("El.C2", 5), ("El.Aux.System", 6)])
def test_a_metered_flow_varies_as_its_meter_does_and_the_estimates_follow(flow, meter, hotel):
    assert high(hotel, flow) == alone(hotel, scaled(hotel, f"meter.{meter}.values", 1.2))


def test_an_assumed_efficiency_moves_the_estimates(hotel):
    assert high(hotel, "heat.H1.efficiency=0.8:0.95") == alone(hotel, {"heat.H1.efficiency": 0.95})
    better = {key: 1.05 * hotel.values[key] for key in ("heat.H1.efficiency", "cold.C1.cop", "cold.C2.cop")}
    assert high(hotel, "assumed_efficiencies=1:1.05") == alone(hotel, better)
    with pytest.raises(t53e4.InputError, match="is estimated"):
        t53e4.sensitivity(hotel, "HS.HD")


def test_less_yield_burns_more_gas_and_leaves_the_estimated_load(hotel):
    frame = t53e4.variants(
        hotel, {"solar_yield": [1, 0.8], "assumed_efficiencies": [1.05, 1.05]}, ["EC.H1", "HD.System"]
    )
    assert frame["HD.System"][1] == pytest.approx(frame["HD.System"][0])
    assert frame["EC.H1"][1] - frame["EC.H1"][0] == pytest.approx(0.2 * 118_500 / (0.9 * 1.05))


def test_risk_draws_each_meter_and_the_assumed_efficiencies(hotel):
    drawn = {each["input"] for each in t53e4.risk(hotel, 20).attrs["distributions"] if each["moves"]}
    meters = {hotel.values[f"meter.{number}.flow"] for number in range(1, 7)}
    assert meters | {"assumed_efficiencies", "solar_yield"} <= drawn


def test_two_years_of_one_plant_differ_in_their_meters_and_their_period(hotel):
    later = hotel.with_values({"period.start": "2026-04", **scaled(hotel, "meter.6.values", 1.1)})
    compared = side_by_side([hotel, later])
    assert [each.name for each in compared.warnings] == ["starts_differ"]
    assert [row.key for row in compared.inputs] == ["period.start", "meter.6.values"]
    assert "Plant room pumps" in compared.inputs[1].label
