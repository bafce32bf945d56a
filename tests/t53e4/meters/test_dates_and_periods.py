"""Logs that give the date once a day, or number the periods of each day. A steady 2 kW is 48 kWh a day."""

import pandas as pd
import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters


def times(minutes, first="2021-01-30", days=4, zone=None):
    end = pd.Timestamp(first) + pd.Timedelta(days=days)
    return pd.date_range(first, end, freq=f"{minutes}min", tz=zone, inclusive="left")


def numbered(stamps, first=1):
    return [f"{t:%Y-%m-%d},{(t - t.normalize()) // (stamps[1] - stamps[0]) + first},2" for t in stamps]


def once_a_day(rows):
    return [row[10:] if row[:10] == above[:10] else row for above, row in zip(["", *rows], rows, strict=False)]


def assert_two_days_in_each_month(result):
    assert result.flows["Q"][:2] == approx([96, 96])
    assert result.coverage["Q"][:2] == approx([2 / 31, 2 / 28])


@pytest.mark.parametrize("minutes", [1, 15, 60])
@pytest.mark.parametrize("order", [1, -1])
def test_a_date_once_a_day(write, minutes, order):
    rows = once_a_day([f"{t:%d.%m.%Y;%H:%M};2,0" for t in times(minutes)[::order]])
    assert_two_days_in_each_month(read_meters(write(["Datum;Zeit;x", *rows]), "Q=x:kW"))


def test_a_lost_date_does_not_give_its_rows_to_the_day_before(write, warnings):
    rows = once_a_day([f"{t:%Y-%m-%d,%H:%M},2" for t in times(60)])
    result = read_meters(write(["Date,Time,x", *rows[:48], *rows[49:]]), "Q=x:kW")
    assert result.flows["Q"][:2] == approx([96, 48])
    assert "no valid time stamp" in warnings(result)


def test_dates_that_cannot_be_carried_down_are_refused_with_a_cure(write):
    rows = [row for day in (1, 2) for row in (f"2021-01-0{day},,", *(f",{hour}:00,2" for hour in range(24)))]
    with pytest.raises(InputError, match="fill it down"):
        read_meters(write(["Date,Time,x", *rows]), "Q=x:kW")


@pytest.mark.parametrize(("minutes", "first"), [(15, 1), (15, 0), (30, 1), (60, 1), (5, 1)])
@pytest.mark.parametrize("dates", [list, once_a_day])
def test_numbered_periods(write, minutes, first, dates):
    path = write(["Date,Period,x", *dates(numbered(times(minutes), first))])
    assert_two_days_in_each_month(read_meters(path, "Q=x:kW"))


def test_numbers_under_another_heading_are_refused_until_named(write):
    path = write(["Date,No,x", *(row + str(n % 2 / 10)[1:] for n, row in enumerate(numbered(times(15))))])
    with pytest.raises(InputError, match=r"--time DATE\+PERIOD"):
        read_meters(path, "Q=x:kW")
    assert read_meters(path, "Q=x:kW", time="Date+No").flows["Q"][:2] == approx([2.05 * 48] * 2)


def test_periods_of_part_of_the_day_take_their_length_from_step(write):
    rows = [row for n, row in enumerate(numbered(times(15))) if 8 <= n % 96 < 24]
    result = read_meters(write(["Date,Period,x", *rows]), "Q=x:kW", time="Date+Period", step=15)
    assert result.flows["Q"][:2] == approx([16, 16])


@pytest.mark.parametrize("zone", ["Europe/Vienna", "Europe/London"])
@pytest.mark.parametrize(("first", "month", "hours"), [("2021-03-27", 2, 71), ("2021-10-29", 9, 73)])
def test_days_on_which_the_clocks_change(write, warnings, zone, first, month, hours):
    path = write(["Date,Period,x", *numbered(times(15, first, 3, zone))])
    result = read_meters(path, "Q=x:kW", timezone=zone)
    assert result.flows["Q"][month] == approx(2 * hours)
    assert "line" not in warnings(result)


def test_a_long_day_needs_its_zone(write):
    with pytest.raises(InputError, match="give --timezone"):
        read_meters(write(["Date,Period,x", *numbered(times(15, "2021-10-29", 3, "Europe/Vienna"))]), "Q=x:kW")
