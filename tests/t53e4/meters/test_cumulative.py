from itertools import accumulate

import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters

METER = "Q=x:kWh:cumulative"


@pytest.mark.parametrize(
    ("readings", "kwh", "hours", "warning"),
    [
        ([500, 510, 520, 4, 14, 24], 44, 5, "was reset"),
        ([9975, 9985, 9995, 5, 15], 40, 4, "rolled over"),
        ([65516, 65526, 0, 10], 30, 3, "rolled over"),
        ([500, 510, 0, 0, 540, 550], 50, 5, "false reading"),
        ([10, 20, 0, 40, 50], 40, 4, "false reading"),
        ([500, 510, 70000, 530, 540], 40, 4, "false reading"),
        ([500, 510, 888.8, 530, 540], 40, 4, "no-sensor"),
        ([5000, 5010, 5020, 5019, 5019.5, 5030], 30, 5, ""),
        ([5000, 5010, 5020, 3000, 3010], 30, 3, "replaced"),
        ([500, 510, 520, 90000, 90010], 30, 3, "replaced"),
        ([500, 510, 520, None, None, 15, 25], 30, 3, "counts as a gap"),
        ([500, 510, None, "", 540, 550], 50, 5, ""),
        ([870, 880, 888.8, 900], 30, 3, ""),
        ([0, 1, 2] + [2] * 200 + [203, 204], 204, 204, "far faster"),
    ],
)
def test_meter_events(log, warnings, readings, kwh, hours, warning):
    result = read_meters(log(readings), METER)
    assert (result.flows["Q"][0], result.coverage["Q"][0]) == approx((kwh, hours / 744))
    assert warning in warnings(result)


def test_a_given_register_size(log):
    assert read_meters(log([380, 390, 399, 9, 19]), METER + ":rollover=400").flows["Q"][0] == 39


def test_a_counter_that_restarts_every_day(log):
    days = [[0] * 8 + [sun, 2 * sun, 3 * sun, 2 * sun, sun] + [0] * 11 for sun in (1, 0.2, 1.1, 1.1, 0.5, 1)]
    readings = [round(total, 3) for day in days for total in accumulate(day)]
    assert read_meters(log(readings), METER).flows["Q"][0] == approx(sum(map(sum, days)))


def test_a_gap_across_a_month_end_is_shared_by_time(log, warnings):
    readings = [day * 10 if not 29 < day < 34 else None for day in range(60)]
    result = read_meters(log(readings, minutes=1440), METER)
    assert result.flows["Q"][:3] == [approx(310), approx(280), None]
    assert result.coverage["Q"][:2] == approx([29 / 31, 25 / 28])
    assert "50.0 kWh in the gap from 2021-01-30 00:00 to 2021-02-04 00:00" in warnings(result)


def test_a_month_with_no_reading_is_blank_unless_filled(log):
    path = log([day * 10 if not 29 < day < 62 else None for day in range(91)], minutes=1440)
    assert read_meters(path, METER).flows["Q"][:3] == [approx(310), None, approx(310)]
    assert read_meters(path, METER, fill=True).flows["Q"][:3] == approx([310, 280, 310])


def test_monthly_readings_by_hand(write, warnings):
    rows = [f"{2021 + month // 12}-{month % 12 + 1:02}-01,{month**2}" for month in range(13)]
    result = read_meters(write(["date,x", *rows]), "Q=x:MWh:cumulative")
    assert result.flows["Q"] == approx([1000 * (2 * month + 1) for month in range(12)])
    assert not warnings(result)


def test_a_meter_continues_across_files(log):
    assert read_meters([log([30, 40], "2021-01-01 03:00", name="b.csv"), log([0, 10])], METER).flows["Q"][0] == 40


def test_a_column_that_is_no_counter_is_refused(log):
    with pytest.raises(InputError, match="not a cumulative meter"):
        read_meters(log([3, 1, 4, 1, 5, 2] * 5), METER)


@pytest.mark.parametrize("readings", [["", ""], [5, ""]])
def test_fewer_than_two_readings(log, readings):
    assert read_meters(log(readings), METER).flows["Q"] == [None] * 12


def test_a_meter_that_is_connected_late(log):
    assert read_meters(log([0] * 200 + [50000, 50010, 50020, 50030]), METER).flows["Q"][0] == 30


def test_readings_at_the_end_of_each_month(write):
    dated = write(["date;x", "31.12.2020;100", "31.01.2021;130", "28.02.2021;150"])
    assert read_meters(dated, METER).flows["Q"][:3] == [30, 20, None]
    named = write(["month;x", "2020-12;100", "2021-01;130", "2021-02;150"])
    assert read_meters(named, METER, stamp="end").flows["Q"][:3] == [30, 20, None]
    with pytest.raises(InputError, match="--stamp"):
        read_meters(named, METER)


def test_an_inverter_that_sleeps_at_night_and_restarts_its_count(log, warnings):
    day = [None] * 6 + [0.5, 1, 2, 4, 6, 8, 9, 9.5, 10] + [None] * 9
    result = read_meters(log(day * 33), METER)
    assert result.flows["Q"][0] == approx(310 - 0.5 + 0.5 * 10 / 16)  # less the first reading; a share of a night
    assert "reset" not in warnings(result)


def test_what_a_daily_counter_loses_at_midnight_is_told(log, warnings):
    result = read_meters(log(list(range(24)) * 5), METER)
    assert result.flows["Q"][0] == 5 * 23
    assert "about 4.0 kWh" in warnings(result)


def test_a_meter_that_shows_zero_each_midnight_does_not_restart(log):
    assert read_meters(log([0 if hour % 24 == 0 else 5000 + hour for hour in range(1, 100)]), METER).flows["Q"][0] == 98
