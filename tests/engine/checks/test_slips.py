"""Each everyday slip is named, with few messages and the most telling first."""

import numpy as np
import pytest

import t53e4
from tests.engine.checks.findings import findings, golden, hotel, months_of, names, new_names, savings, scaled
from tests.support import saved_as
from tools.count_slips import trials
from tools.sound_plants.plants import sound_plant
from workbook_builder.writer import build_workbook

HOTEL = hotel()
LOST_HEAT = ["store_loses_too_much.HS.System", "savings_below_zero.heat_lost"]
M3_OF_HOT_WATER = [230, 235, 290, 330, 340, 320, 310, 320, 325, 315, 250, 235]
READINGS = 41000 + np.cumsum(months_of(HOTEL, "El.Aux.System"))


def test_the_complete_hotel_saves_15_per_cent_with_no_warning():
    assert (savings(HOTEL), names(HOTEL)) == (pytest.approx(0.150, abs=5e-4), [])


@pytest.mark.parametrize("example", ["hotel_six_meters", "hotel_invoice"])
def test_the_hotel_examples_have_no_warning(example):
    assert names(t53e4.example(example)) == []


@pytest.mark.parametrize(
    ("flows", "wrong", "expected"),
    [
        ({"CD.C2": None}, -0.172, ["input_without_output.CD.C2", "savings_below_zero.poor_electricity_use"]),
        ({"HS.HD": None}, -0.104, LOST_HEAT),
        ({"HS.WD": M3_OF_HOT_WATER}, -0.510, LOST_HEAT),
        (
            {"El.Aux.System": READINGS},
            -2.897,
            ["row_only_rises.El.Aux.System", "electricity_beyond_peak.El.sys", "savings_below_zero.pumps"],
        ),
    ],
    ids=["chiller without cold", "space heating left out", "hot water in m3", "readings typed as months"],
)
def test_a_slip_in_the_hotel_is_named_first(flows, wrong, expected):
    slipped = HOTEL.with_flows(flows)
    assert (savings(slipped), names(slipped)) == (pytest.approx(wrong, abs=1e-3), expected)


def test_obeying_the_warnings_leads_to_both_missing_loads():
    plant = HOTEL.with_flows({"CD.C2": None, "HS.HD": None})
    assert savings(plant) == pytest.approx(-0.720, abs=1e-3)
    chiller, store, _ = findings(plant)
    assert chiller.name == "input_without_output.CD.C2"
    assert "space heating" in store.message
    plant = plant.with_flows({"CD.C2": months_of(HOTEL, "CD.C2")})
    assert names(plant) == LOST_HEAT
    assert names(plant.with_flows({"HS.HD": months_of(HOTEL, "HS.HD")})) == []


@pytest.mark.parametrize("first_month", range(12))
def test_readings_are_told_from_whichever_month_they_start(first_month):
    amounts = np.roll(months_of(HOTEL, "El.C2"), -first_month)
    readings = np.roll(410200 + np.cumsum(amounts), first_month)
    assert names(HOTEL.with_flows({"El.C2": readings}))[0] == "row_only_rises.El.C2"


@pytest.mark.parametrize(
    "season",
    [[0, 0, 0, 0, 50, 100, 200, 300, 0, 0, 0, 0], [90, 95, 0, 0, 0, 0, 0, 0, 0, 10, 40, 80], [5] * 6 + [6] * 6],
)
def test_a_season_that_ends_at_once_is_no_row_of_readings(season):
    assert names(HOTEL.with_flows({"El.H1": season})) == []


def test_a_yearly_value_elsewhere_does_not_hide_readings():
    assert names(HOTEL.with_flows({"El.Aux.System": READINGS, "CD.C1": 24200}))[0] == "row_only_rises.El.Aux.System"


@pytest.mark.parametrize(
    ("code", "factor", "month", "first"),
    [
        ("EC.H1", 10, 0, "month_stands_out.EC.H1"),
        ("EC.H1", 5, 4, "boiler_efficiency_too_low.EC.H1"),
        ("El.C2", 10, 3, "chiller_eer_too_low.El.C2"),
        ("El.C2", 0.1, 6, "chiller_eer_too_high.El.C2"),
        ("CD.C1", 0.1, 6, "thermal_cop_too_low.HS.C1"),
        ("CD.C1", 1.8, None, "single_effect_cop_too_high.HS.C1"),
        ("HS.HD", 0.1, 0, "store_loses_too_much.HS.System"),
        ("HS.WD", 0.001, None, "load_tiny.WD.System"),
        ("El.Aux.System", 0.001, None, "pump_tiny.El.Aux.System"),
        ("El.Aux.System", 20, None, "pump_beyond_heat.El.Aux.System"),
    ],
)
def test_a_wrong_digit_or_unit_is_named_first(code, factor, month, first):
    found = names(scaled(HOTEL, code, factor, month))
    assert found[0] == first
    assert len(found) <= 3


def test_a_month_out_of_range_is_named():
    assert findings(scaled(HOTEL, "EC.H1", 5, 4))[0].message.endswith("(May)")


def test_a_refusal_names_the_row_that_causes_it():
    slipped = HOTEL.with_flows({"HS.WD": np.cumsum(months_of(HOTEL, "HS.WD"))})
    assert names(slipped) == ["output_exceeds_input_in_year.HS.System", "row_only_rises.HS.WD"]


@pytest.mark.parametrize(
    ("code", "factor", "month", "first"),
    [
        ("El.DE", 4.5, 5, "month_off_neighbours.El.DE.System"),
        ("El.DE", 1000, None, "household_beyond_loads.El.DE"),
        ("PV.sys", 0.15, 5, "month_off_neighbours.PV.sys"),
        ("HS.WD", 0, None, "store_heated_for_nothing.HS.System"),
        ("El.H1", 3, None, "heat_pump_cop_too_low.El.H1"),
        ("BS.El", 0.1, None, "store_loses_most.BS.El"),
    ],
)
def test_a_slip_in_the_house_is_named_first(house, code, factor, month, first):
    assert new_names(scaled(house, code, factor, month), house)[0] == first


@pytest.mark.parametrize(
    ("plant", "code", "factor", "first"),
    [
        ("hotel_chp", "CHP1.sys", 0.1, "chp_power_to_heat_off.CHP1.sys"),
        ("hotel_chp", "HS.HD", 0, "store_loses_too_much.HS.System"),
        ("hotel_chp", "CD.CS", 0.1, "store_loses_too_much.CD.CS"),
        ("school_pellets", "Ref.HD", 0.1, "load_before_measure_off.Ref.HD"),
        ("school_pellets", "Ref.HD", 0, "load_before_measure_missing.Ref.HD"),
    ],
)
def test_a_slip_in_another_plant_is_named_first(plant, code, factor, first):
    assert new_names(scaled(golden(plant), code, factor), golden(plant))[0] == first


@pytest.mark.parametrize(
    ("seed", "code", "expected"),
    [
        (13, "H1.HD", "backup_misses_heating.H1.HD"),
        (13, "H1.WD", "backup_misses_hot_water.H1.WD"),
        (6, "El.SP", "solar_pump_missing.El.SP"),
    ],
)
def test_a_row_that_no_balance_would_miss_is_missed(seed, code, expected):
    assert names(sound_plant(seed).with_flows({code: None})) == [expected]


def test_heat_typed_both_through_the_store_and_past_it_is_named(office):
    assert "typed_twice.H1.HD" in names(office.with_flows({"H1.HD": months_of(office, "HS.HD")}))


def test_free_cooling_needs_a_pump(office):
    assert names(
        office.with_flows({"CD.HX": months_of(office, "CD.CS") * 2, "El.SP": 480}).with_values(
            {"reference.cooling_peak_kw": 90}
        )
    ) == ["free_cooling_without_pumps.El.CX"]


@pytest.mark.parametrize(
    ("flows", "expected"),
    [
        ({"HS.HD": None, "CD.System": months_of(HOTEL, "CD.C1") * 1.02 + months_of(HOTEL, "CD.C2")}, LOST_HEAT[0]),
        ({"CD.C2": None, "HS.HD": None, "HD.System": months_of(HOTEL, "HS.HD")}, "input_without_output.CD.C2"),
        ({"El.C2": months_of(HOTEL, "El.C2") / 10, "El.sys": [5000] * 12}, "chiller_eer_too_high.El.C2"),
        (
            {"El.C2": None, "El.Aux.System": None, "El.sys": months_of(HOTEL, "El.Aux.System")},
            "total_lacks_sources.El.sys",
        ),
        ({"HS.C1": None, "HS.HD": None, "HD.System": months_of(HOTEL, "HS.HD")}, "chiller_without_heat.HS.C1"),
    ],
)
def test_a_typed_total_switches_no_other_check_off(flows, expected):
    assert expected in names(HOTEL.with_flows(flows))


def test_a_slip_on_a_meter_is_not_named_again_for_each_estimate():
    plant = t53e4.example("hotel_six_meters")
    bills = [None, 929, 922, 1054, 1084, 1154, 1085, 974, 1781, 2871, 31010, 2363, 1428]
    assert names(plant.with_values({"meter.2.values": bills})) == ["month_stands_out.EC.H1"]


def test_a_slight_loss_that_the_design_explains_is_a_note():
    checks = t53e4.evaluate(t53e4.example("t48_plant_06")).checks
    assert [(each.level, each.name) for each in checks if each.name.startswith("savings")] == [
        ("note", "savings_slightly_below_zero.electricity_total")
    ]


def test_under_one_slip_in_twenty_passes_in_silence(house):
    tried = [trial for plant in (HOTEL, house) for trial in trials(plant)]
    assert len(tried) > 80
    assert sum(not trial.raised for trial in tried) * 20 < len(tried)


def test_the_warnings_are_live_in_the_workbook(tmp_path):
    plant = scaled(HOTEL, "EC.H1", 10, 0).with_flows({"El.Aux.System": READINGS, "CD.C2": None})
    comparison = t53e4.compare(saved_as(tmp_path, build_workbook(scaled(plant, "SC.HS", 8, 11))), "ironcalc")
    assert comparison.ok
    assert {"month_stands_out.EC.H1", "row_only_rises.El.Aux.System", "month_off_neighbours.SC.System"} <= {
        each.name for each in comparison.checks
    }
