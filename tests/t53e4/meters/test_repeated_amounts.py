"""Amounts that belong to a longer span than their row. Each total is that of the amounts the log was made from."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters

HOURS = 31 * 24


def amounts(count, seed=0):
    return np.random.default_rng(seed).uniform(1, 9, count).round(2)


@pytest.mark.parametrize(
    ("minutes", "rows", "per"),
    [(15, 4, "hour"), (30, 2, "hour"), (5, 3, "15"), (60, 24, "day"), (15, 96, "day"), (60, 6, "360")],
)
def test_a_repeated_amount_is_named_and_then_counted_once(log, warnings, minutes, rows, per):
    true = amounts(HOURS * 60 // minutes // rows)
    path = log(np.repeat(true, rows), minutes=minutes)
    said = warnings(read_meters(path, "Q=x:kWh"))
    assert '"x" changes only once' in said and f"is {rows} times too much" in said and f'":per={per}"' in said
    cured = read_meters(path, f"Q=x:kWh:per={per}")
    assert (cured.flows["Q"][0], cured.coverage["Q"][0]) == (approx(true.sum()), 1)
    assert warnings(cured).count("\n") == 0  # only that the other months are blank


def test_months_repeated_in_daily_rows(log, warnings):
    true, days = 100 * amounts(12), pd.date_range("2021-01-01", "2021-12-31")
    path = log(true[days.month - 1], minutes=1440)
    assert '":per=month"' in warnings(read_meters(path, "Q=x:kWh"))
    cured = read_meters(path, "Q=x:kWh:per=month")
    assert (cured.flows["Q"], warnings(cured)) == (approx(true), "")


TRUE = amounts(HOURS)
LATE = np.append(0, np.random.default_rng(1).integers(0, 2, HOURS - 1))
HOURLY_SHAPES = {
    "a row late at times": (15, np.repeat(TRUE, np.diff(np.append(4 * np.arange(HOURS) + LATE, 4 * HOURS))), TRUE),
    "whole kWh": (15, np.repeat((TRUE > 5) + 1, 4), (TRUE > 5) + 1),
    "mostly off": (15, np.repeat(TRUE * (TRUE > 8), 4), TRUE * (TRUE > 8)),
    "rows missing": (15, [None if row % 7 == 3 else v for row, v in enumerate(np.repeat(TRUE, 4))], TRUE),
    "25-minute rows": (25, TRUE[np.arange(0, 60 * HOURS, 25) // 60], TRUE),
}


@pytest.mark.parametrize("shape", HOURLY_SHAPES)
def test_untidy_hourly_amounts(log, warnings, shape):
    minutes, values, true = HOURLY_SHAPES[shape]
    path = log(values, minutes=minutes)
    assert '":per=hour"' in warnings(read_meters(path, "Q=x:kWh"))
    assert read_meters(path, "Q=x:kWh:per=hour").flows["Q"][0] == approx(true.sum(), rel=0.001)


def test_a_gas_day_begins_at_six(log, warnings):
    true = amounts(10)
    path = log(np.repeat(true, 24), "2021-01-01 06:00")
    assert '":per=day"' in warnings(read_meters(path, "Q=x:m3 gas"))
    assert read_meters(path, "Q=x:m3 gas:per=day", gas_kwh_per_m3=10).flows["Q"][0] == approx(10 * true.sum())


def test_one_file_a_day_with_daylight_rows(log, warnings):
    true = amounts(6)
    paths = [log([v] * 9, f"2021-01-0{day} 08:00", name=f"{day}.csv") for day, v in enumerate(true, 1)]
    assert '":per=day"' in warnings(read_meters(paths, "Q=x:kWh"))
    cured = read_meters(paths, "Q=x:kWh:per=day")
    assert (cured.flows["Q"][0], cured.coverage["Q"][0]) == approx((true.sum(), 6 / 31))


@pytest.mark.parametrize("per", ["hour", "day"])
def test_the_long_day_of_autumn(write, per):
    times = pd.date_range("2021-10-01", "2021-11-01", freq="30min", tz="Europe/Vienna", inclusive="left")
    index = np.arange(len(times)) // 2 if per == "hour" else times.day - 1
    true = amounts(index.max() + 1)
    path = write(["time,x", *(f"{time:%Y-%m-%d %H:%M},{v}" for time, v in zip(times, true[index], strict=True))])
    result = read_meters(path, f"Q=x:kWh:per={per}")
    assert (result.flows["Q"][9], result.coverage["Q"][9]) == (approx(true.sum()), 1)


def test_a_logger_that_repeats_only_from_february(log, warnings):
    january, february = amounts(4 * HOURS), amounts(28 * 24, 1)
    path = log([*january, *np.repeat(february, 4)], minutes=15)
    assert "seen from 2021-02-01" in warnings(read_meters(path, "Q=x:kWh"))
    cured = read_meters(path, "Q=x:kWh:per=hour")
    assert cured.flows["Q"][:2] == approx([january.sum(), february.sum()])
    assert "on 31 days" in warnings(cured)


QUARTERS = np.arange(4 * HOURS)
SOUND = {
    "steady": np.full(4 * HOURS, 0.5),
    "off for weeks": np.where(QUARTERS > 2500, amounts(4 * HOURS), 0),
    "timer": np.tile(np.repeat([0, 1, 3, 2, 0], [24, 8, 40, 16, 8]), 31),
    "heater for an hour a night": np.tile(np.repeat([0, 0.75, 0], [8, 4, 84]), 31),
    "weekdays and weekends": np.where(QUARTERS // 96 % 7 < 5, 2, 1),
    "1.25 kWh in whole kWh": np.diff(np.floor(1.25 * np.arange(4 * HOURS + 1))),
    "smooth and rounded": (3 + 2 * np.sin(QUARTERS * np.pi / 48)).round(),
    "on and off": np.repeat(np.arange(600) % 2, np.random.default_rng(2).integers(2, 8, 600)),
}


@pytest.mark.parametrize("shape", SOUND)
def test_true_amounts_get_no_alarm(log, warnings, shape):
    result = read_meters(log(SOUND[shape], minutes=15), "Q=x:kWh")
    assert result.flows["Q"][0] == approx(SOUND[shape].sum())
    assert "per=" not in warnings(result)


@pytest.mark.parametrize(("flow", "share"), [("kW", 1), ("kWh:per=row", 4)])
def test_a_power_may_repeat_and_so_may_an_amount_if_asked(log, warnings, flow, share):
    result = read_meters(log(np.repeat(TRUE, 4), minutes=15), f"Q=x:{flow}")
    assert result.flows["Q"][0] == approx(share * TRUE.sum())
    assert "per=" not in warnings(result)


@pytest.mark.parametrize("flow", ["kWh", "kWh:cumulative"])
@pytest.mark.parametrize(("per", "step", "span", "minutes"), [("hour", "15min", "h", 15), ("month", "D", "M", 1440)])
def test_a_total_so_far(log, warnings, flow, per, step, span, minutes):
    times = pd.date_range("2021-01-01", periods=120, freq=step)
    true = pd.Series(amounts(120), times)
    path = log(true.groupby(times.to_period(span)).cumsum().round(2), minutes=minutes)
    assert f'per={per}"' in warnings(read_meters(path, f"Q=x:{flow}"))
    cured = read_meters(path, f"Q=x:kWh:cumulative:per={per}").flows["Q"]
    assert list(filter(None, cured)) == approx(list(true.groupby(times.month).sum()))


def test_the_year_so_far_keeps_its_january(write):
    true = 100 * amounts(12)
    path = write(["month,x", *(f"2021-{month:02}-01,{v}" for month, v in enumerate(true.cumsum(), 1))])
    assert read_meters(path, "Q=x:kWh:cumulative:per=year").flows["Q"] == approx(true)


def test_a_total_so_far_that_is_read_before_its_row_loses_a_quarter(log, warnings):
    result = read_meters(log([0, 1, 2, 3] * 24, minutes=15), "Q=x:kWh:cumulative:per=hour")
    assert result.flows["Q"][0] == 72
    assert "about 24.0 kWh" in warnings(result)


@pytest.mark.parametrize(
    ("flow", "problem"),
    [
        ("kW:per=hour", "Remove per"),
        ("kWh:per=fortnight", "row, hour, day"),
        ("kWh:per=0", "number of minutes"),
        ("kWh:cumulative:per=row", "Remove per or cumulative"),
        ("kWh:cumulative:idle_gaps", "Remove idle_gaps"),
    ],
)
def test_options_that_do_not_fit_are_refused(log, flow, problem):
    with pytest.raises(InputError, match=problem):
        read_meters(log([1, 2]), f"Q=x:{flow}")


def test_an_hour_divided_over_its_quarters(warnings):
    result = read_meters(Path(__file__).parent / "cases" / "sparse_column.csv", "Q=quarter kWh:kWh")
    assert result.flows["Q"][1] == approx(1044)
    assert "per=" not in warnings(result)


@pytest.mark.parametrize(
    ("heading", "minutes", "is_own_step"),
    [
        *((h, 15, True) for h in ("kWh/15 min", "E_15min", "15-minute use", "Viertelstundenwert", "¼ h", "PT15M")),
        *((h, 15, False) for h in ("headquarters", "hourly", "5 min", "115 min", "hall 15", "15 m3")),
        ("half-hourly", 30, True),
        ("hourly", 60, True),
        ("half-hourly", 60, False),
        ("quarter", 60, False),
    ],
)
def test_a_heading_that_names_the_step_settles_it(log, warnings, heading, minutes, is_own_step):
    path = log(np.repeat(TRUE[:24], 4), minutes=minutes, heading=f"time,{heading}")
    assert ("changes only once" in warnings(read_meters(path, "Q=column 2:kWh"))) != is_own_step
