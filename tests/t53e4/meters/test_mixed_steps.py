"""Logs with monthly rows beside shorter ones, of a plant that gives 24 kWh every day."""

import pandas as pd
import pytest
from pytest import approx

from t53e4.meters import read_meters

YEAR = [24 * days for days in (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)]
FIRSTS = pd.date_range("2021-01-01", "2022-01-01", freq="MS")


def intervals(months, step="D"):
    """The start, end and kWh of each row, where these months have one row and the others one for each step."""
    times = pd.date_range(FIRSTS[0], FIRSTS[-1], freq=step)
    edges = times[~times.month.isin(months) | times.isin(FIRSTS)]
    return zip(edges[:-1], edges[1:], (edges[1:] - edges[:-1]) / pd.Timedelta(hours=1), strict=True)


@pytest.mark.parametrize("months", [range(1, 3), range(1, 7), range(1, 12), range(7, 13), range(4, 8)], ids=str)
@pytest.mark.parametrize("stamp", ["start", "end", "last day"])
def test_monthly_and_daily_amounts(write, months, stamp):
    stamps = {"start": lambda a, b: a, "end": lambda a, b: b, "last day": lambda a, b: b - pd.Timedelta(days=1)}
    path = write(["time,x", *(f"{stamps[stamp](a, b):%Y-%m-%d},{kwh}" for a, b, kwh in intervals(months))])
    result = read_meters(path, "Q=x:kWh:catch_up=false", fill=True, stamp="end" if stamp == "end" else None)
    assert (result.flows["Q"], result.coverage["Q"]) == (approx(YEAR), [1] * 12)


def test_monthly_and_hourly_powers(write):
    result = read_meters(write(["time,x", *(f"{a},1" for a, _, _ in intervals(range(1, 11), "h"))]), "Q=x:kW")
    assert (result.flows["Q"], result.coverage["Q"]) == (approx(YEAR), [1] * 12)


def test_more_months_than_days(write):
    rows = [f"{a:%Y-%m-%d},{kwh}" for a, _, kwh in intervals(range(1, 12))]
    result = read_meters(write(["time,x", *rows[:14]]), "Q=x:kWh")
    assert (result.flows["Q"], result.coverage["Q"]) == (approx([*YEAR[:11], 72]), approx([1] * 11 + [3 / 31]))


def test_local_midnights_written_in_utc(write):
    rows = (f"{a.tz_localize('Etc/GMT-1').tz_convert('UTC')},{kwh}" for a, _, kwh in intervals(range(1, 7)))
    result = read_meters(write(["time,x", *rows]), "Q=x:kWh", months_in="UTC+1")
    assert (result.flows["Q"], result.coverage["Q"]) == (approx(YEAR), [1] * 12)


def test_monthly_and_daily_readings(write):
    times = [*pd.date_range("2020-12-15", "2021-06-15", freq=pd.DateOffset(months=1))]
    times += [*pd.date_range("2021-07-15", "2022-01-01")]
    path = write(["time,x", *(f"{time},{24 * (time - times[0]).days}" for time in times)])
    result = read_meters(path, "Q=x:kWh:cumulative", year=2021)
    assert (result.flows["Q"], result.coverage["Q"]) == (approx(YEAR), [1] * 12)


def test_stray_days_in_an_outage_are_no_months(log):
    path = log([24 if day < 31 or day in (40, 75) or day >= 120 else None for day in range(151)], minutes=1440)
    assert read_meters(path, "Q=x:kWh").coverage["Q"][:5] == approx([1, 1 / 28, 1 / 31, 0, 1])
