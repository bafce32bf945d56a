"""Invented logs, each of a shape that gives a wrong total if it is read naively."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from engine.core.findings import InputError
from t53e4.commands.meters import command
from t53e4.meters import read_meters

CASES = Path(__file__).parent / "cases"
VIENNA = {"timezone": "UTC", "months_in": "Europe/Vienna"}


@pytest.mark.parametrize(
    ("files", "flow", "options", "month", "kwh"),
    [
        ("columns_move_*.csv", "Heat pump:kWh", {}, 1, 595),
        ("two_sensors.csv", "state:W:where=entity_id=sensor.hp_electric_power", {}, 1, 696),
        ("divisors.log", "Tot.Int.Add:kW", {}, 1, 87),
        ("divisors.log", "Tot.Int.Add:kW:scale=0.01", {}, 1, 87),
        ("monthly_stamped_at_end.csv", "_value:kWh", {"time": "_time"}, 0, 900),
        ("monthly_stamped_at_end.csv", "_value:kWh", {}, 0, 900),
        ("monthly_utc.csv", "kWh:kWh", VIENNA, 0, 900),
        ("monthly_utc.csv", "kWh:kWh", {}, 0, 900),
        ("unit_changes_*.csv", "PV:W", {}, 1, 348),
        ("unit_changes_*.csv", "PV [W]:W", {}, 1, 348),
        ("unit_changes_*.csv", "PV:kW", {}, 0, 372),
        ("sparse_column.csv", "hourly kWh:kWh", {"fill": True}, 1, 1044),
        ("logged_on_change.csv", "state:W", {"fill": True}, 1, 58),
    ],
)
def test_a_month_is_right_and_whole(files, flow, options, month, kwh):
    result = read_meters(sorted(CASES.glob(files)), f"Q={flow}", **options)
    assert (result.flows["Q"][month], result.coverage["Q"][month]) == (approx(kwh, abs=0.05), 1)


def test_a_column_by_its_place_is_refused_where_the_heading_changes():
    with pytest.raises(InputError, match=r'"Towel rail \[kWh\]" in columns_move_feb.csv, but "Heat pump'):
        read_meters(sorted(CASES.glob("columns_move_*.csv")), "El.HP=column 2:kWh")


def test_two_sensors_in_one_column_are_refused_with_the_remedy():
    with pytest.raises(InputError, match=r'where = \{ entity_id = "sensor.hp_electric_power" \}'):
        read_meters(CASES / "two_sensors.csv", "El.HP=state:W")


def test_small_days_of_a_daily_counter_count():
    assert read_meters(CASES / "today_counter.csv", "E=kWh today:kWh:cumulative").flows["E"][1] == 77


def test_refrigeration_tons():
    assert read_meters(CASES / "tons.csv", "C=Building Load:RT").flows["C"][7] == approx(42_204)


def listing(name, folder):
    arguments = [str(CASES / name), "--json", "-o", str(folder / "draft.toml")]
    return json.loads(CliRunner().invoke(command, arguments, catch_exceptions=False).stdout)


def test_the_listing_says_that_the_decimal_mark_is_open(tmp_path):
    answer = listing("listing_drops_numbers.csv", tmp_path)
    assert answer["logs"][0]["columns"][0]["maximum"] is None
    assert answer["checks"][0]["name"] == "decimal_mark_open"


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("two_sensors.csv", 'where = { entity_id = "sensor.hp_heat_power" }'),
        ("today_counter.csv", "cumulative = true"),
        ("tons.csv", 'unit = "RT"'),
        ("monthly_stamped_at_end.csv", 'time = "_time"'),
    ],
)
def test_the_draft_has_what_the_shape_needs(name, line, tmp_path):
    listing(name, tmp_path)
    assert line in (tmp_path / "draft.toml").read_text("utf-8")
