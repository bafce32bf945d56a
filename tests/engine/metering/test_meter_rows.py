"""From readings, amounts and units to flows, and what goes wrong in a meter's row."""

from dataclasses import replace
from datetime import datetime

import pytest
from pytest import approx

import t53e4
from tests.engine.metering.plants import (
    HEAT_PUMP,
    PEAKS,
    ROOMS,
    WATER,
    added,
    amounts,
    findings,
    flow,
    plant,
    readings,
    scaled,
    shown,
)

HOUSE = HEAT_PUMP | PEAKS
BOILER = {"heat.H1.type": "natural gas boiler", "heat.H1.capacity_kw": 9} | PEAKS
DIAL = readings("H1.HD", ROOMS)["values"]


def without(numbers, *steps):
    return [None if step in steps else number for step, number in enumerate(numbers)]


@pytest.mark.parametrize("first", range(12))
@pytest.mark.parametrize("row", [amounts, readings])
def test_numbers_from_any_first_month_reach_their_calendar_month(row, first):
    house = plant(HOUSE | {"period.start": f"2025-{first + 1:02}"}, row("H1.HD", ROOMS[first:] + ROOMS[:first]))
    assert flow(house, "H1.HD") == [*ROOMS, sum(ROOMS)]


@pytest.mark.parametrize("start", ["2025-04", " 2025-4 ", "2025/04", "2025-04-01", datetime(2025, 4, 1), 45748.0])
def test_the_first_month_may_have_become_a_date(start):
    assert plant({"period.start": start}).values["period.start"] == "2025-04"


@pytest.mark.parametrize("start", ["April", "2025-13", "04-2025", 2025.0, 4, True])
def test_what_is_no_month_is_refused(start):
    with pytest.raises(t53e4.InputError, match="such as 2025-04"):
        plant({"period.start": start})


@pytest.mark.parametrize(
    ("unit", "code", "values", "kwh"),
    [
        ("MWh", "H1.HD", {}, 1000),
        ("GJ", "H1.HD", {}, 1e9 / 3.6e6),
        ("m3 gas", "EC.H1", {"metering.gas_kwh_per_m3": 10.5}, 10.5),
        ("kWh gross", "EC.H1", {}, 1 / 1.11),
        ("l oil", "EC.H1", {"metering.oil_kwh_per_l": 9.8}, 9.8),
        ("kg pellets", "EC.H1", {"metering.pellets_kwh_per_kg": 4.9}, 4.9),
        ("m3 hot water", "H1.WD", {"metering.hot_water_c": 55, "metering.cold_water_c": 15}, 1.163 * 40),
    ],
)
def test_each_unit_becomes_kwh(unit, code, values, kwh):
    assert flow(plant(BOILER | values, amounts(code, [2] * 12, unit)), f"measured.{code}")[0] == approx(2 * kwh)


def test_meters_of_one_flow_are_added():
    house = plant(HOUSE, readings("H1.HD", ROOMS), amounts("H1.HD", scaled(WATER, 0.001), "MWh"))
    assert flow(house, "H1.HD")[:12] == approx(added(ROOMS, WATER))


def test_one_missing_reading_is_bridged_with_a_note():
    house = plant(HOUSE, shown("H1.HD", without(DIAL, 2)))
    assert flow(house, "H1.HD") == [2100, 1490, 1490, *ROOMS[3:], sum(ROOMS)]
    assert not findings(house)
    assert "reading_bridged" in findings(house, "note")


def test_readings_may_lapse_while_the_meter_stands_still():
    house = plant(HOUSE, shown("H1.HD", without(DIAL, 6, 7)))
    assert flow(house, "H1.HD") == [*ROOMS, sum(ROOMS)]
    assert not findings(house)


@pytest.mark.parametrize(
    "meter",
    [
        shown("H1.HD", without(DIAL, *range(1, 12))),
        shown("H1.HD", without(DIAL, 1, 2, 4, 5, 7, 8, 10, 11)),
        amounts("H1.HD", [4000, *[None] * 8, sum(ROOMS) - 4000, None, None]) | {"kind": "year total"},
    ],
    ids=["read once a year", "read each quarter", "two deliveries"],
)
def test_a_meter_without_months_counts_for_the_year(meter):
    metered = t53e4.evaluate(plant(HOUSE, meter, amounts("H1.WD", WATER)))
    typed = t53e4.evaluate(plant(HOUSE | {"H1.HD": sum(ROOMS), "H1.WD": WATER}))
    assert metered.standard == typed.standard
    assert not findings(metered.project)


def test_a_replaced_meter_takes_a_second_row():
    old = shown("H1.HD", [*DIAL[:3], DIAL[2] + 1000, *[None] * 9])
    new = shown("H1.HD", [None, None, 0, *(number - DIAL[2] - 1000 for number in DIAL[3:])])
    house = plant(HOUSE, old, new, amounts("H1.WD", WATER))
    assert flow(house, "H1.HD") == [*ROOMS, sum(ROOMS)]
    assert not findings(house)


def test_a_part_year_is_the_same_as_typed():
    winter = [*ROOMS[9:], *ROOMS[:3], *[None] * 6]
    metered = plant(HOUSE | {"period.start": "2024-10"}, amounts("H1.HD", winter))
    typed = plant(HOUSE | {"H1.HD": without(ROOMS, *range(3, 9))})
    assert t53e4.evaluate(metered).standard == t53e4.evaluate(typed).standard
    assert findings(metered).keys() == findings(typed).keys() >= {"part_year"}


@pytest.mark.parametrize(
    ("meters", "name", "level"),
    [
        ([shown("H1.HD", [*DIAL[:5], *(number - 9000 for number in DIAL[5:])])], "reading_falls", "error"),
        ([shown("H1.HD", [*ROOMS, 2100])], "reading_falls", "error"),
        ([shown("H1.HD", [5000, None, None, 40, *[None] * 8, 9000])], "reading_falls", "error"),
        ([shown("H1.HD", without(DIAL, 0, 2, 3))], "readings_missing", "error"),
        ([shown("H1.HD", DIAL) | {"kind": "amounts"}], "amount_at_start", "error"),
        ([amounts("H1.HD", DIAL[1:])], "amounts_only_rise", "warning"),
        ([amounts("H1.HD", DIAL[1:]) | {"kind": None}], "amounts_only_rise", "warning"),
        ([shown("H1.HD", without(DIAL, 12))], "meter_month_blank", "warning"),
        ([shown("H1.HD", without(DIAL, 0))], "meter_month_blank", "warning"),
        ([shown("H1.HD", without(DIAL, 12))] * 2, "meter_month_blank", "warning"),
        ([amounts("H1.HD", without(ROOMS, *range(6)))] * 2, "meter_month_blank", "warning"),
        ([amounts("H1.HD", ROOMS, "m3 gas")], "unit_does_not_fit", "error"),
        ([amounts("EC.H1", ROOMS, "l oil")], "unit_does_not_fit", "error"),
        ([amounts("H1.HD", ROOMS, "m3 hot water")], "unit_does_not_fit", "error"),
        ([amounts("H1.HD", ROOMS, None)], "meter_without_unit", "warning"),
        ([amounts("H1.HD", ROOMS), readings("H1.HD", ROOMS)], "meter_twice", "warning"),
        ([amounts(None, ROOMS)], "meter_without_flow", "error"),
        ([amounts("PV.sys", ROOMS)], "flow_without_component", "error"),
        ([amounts("EC.H1", scaled(WATER, 1.2))], "gas_taken_as_net", "note"),
        ([{"name": "PV meter", "flow": "PV.sys", "unit": "kWh"}], "meter_without_numbers", "note"),
    ],
)
def test_each_slip_is_found_at_its_meter(meters, name, level):
    found = findings(plant(BOILER, amounts("H1.WD", WATER), *meters), level)
    assert found[name].where.startswith(("meter.2.", "meter.3."))


def test_an_unfilled_row_changes_nothing():
    typed = plant(HOUSE | {"H1.HD": ROOMS})
    assert t53e4.evaluate(plant(typed.values, {"flow": "H1.HD"}, {"flow": "PV.sys"})).standard == (
        t53e4.evaluate(typed).standard
    )


def test_a_flow_on_data_and_on_meters_is_one_error_with_both_places():
    found = findings(plant(HOUSE | {"H1.HD": 9860}, amounts("H1.HD", ROOMS) | {"name": "Heat meter"}), "error")
    assert list(found) == ["typed_and_metered"]
    assert found["typed_and_metered"].where == 'flows."H1.HD" and meter.1.values'
    assert found["typed_and_metered"].message.startswith("Heat meter: ")


def test_the_checks_of_a_flow_point_to_its_meter():
    slip = scaled(ROOMS, 1000)
    typed, metered = findings(plant(HOUSE | {"H1.HD": slip})), findings(plant(HOUSE, amounts("H1.HD", slip)))
    assert metered.keys() == typed.keys()
    assert findings(plant(HOUSE, amounts("H1.HD", ROOMS), amounts("El.H1", slip)))
    for found in findings(plant(HOUSE, amounts("H1.HD", ROOMS), amounts("El.H1", slip))).values():
        assert "El.H1" not in found.where


@pytest.mark.parametrize(
    ("code", "name"),
    [("HD.System", "meter_counts_little"), ("WD.System", "water_as_kwh"), ("PV.sys", "meter_counts_little")],
)
def test_megawatt_hours_left_as_kilowatt_hours_are_named_at_their_own_meter(code, name):
    house, dial = HOUSE | {"solar.pv_kwp": 8}, scaled(ROOMS, 1 / 1000)
    assert "unit" in findings(plant(house, readings(code, dial)))[name].where
    assert name not in findings(plant(house, readings(code, dial, "MWh")))


def test_a_backup_that_hardly_runs_or_a_short_period_is_no_wrong_unit():
    assert "meter_counts_little" not in findings(plant(BOILER, amounts("EC.H1", scaled(ROOMS, 1 / 1000))))
    assert "meter_counts_little" not in findings(plant(HOUSE, amounts("HD.System", [60, 40, *[None] * 10])))


@pytest.mark.parametrize(
    ("row", "step"),
    [
        (amounts("H1.HD", without(ROOMS, 4)), 5),
        (shown("H1.HD", without(DIAL, 0)), 0),
        (shown("H1.HD", without(DIAL, 12)), 12),
    ],
)
def test_a_missing_month_is_found_at_its_blank_cell(row, step):
    house = plant(HOUSE | {"period.start": "2025-04"}, row, amounts("H1.WD", WATER))
    house = replace(house, origins={("meter.1.values", each): f"cell {each}" for each in range(13)})
    assert findings(house)["meter_month_blank"].where == f"cell {step}"
