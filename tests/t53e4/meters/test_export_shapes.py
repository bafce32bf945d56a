"""Exports of building controls and portals, made from known amounts. Each is right, or warns and names its cure."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters
from t53e4.meters.time.stamps import StampReader

HOURS = pd.date_range("2021-01-01", "2021-01-31 23:00", freq="h")
TRUE = pd.Series(np.random.default_rng(0).uniform(1, 4, len(HOURS)).round(2), HOURS)
DAYS = TRUE.resample("D").sum().round(2)


def january(result):
    return result.flows["Q"][0], result.coverage["Q"][0]


@pytest.mark.parametrize("stamp", ["%Y-%m-%d", "%Y-%m-%d 23:59"])
def test_a_subtotal_after_each_day(write, stamp):
    lines = ["time,x"]
    for day, total in DAYS.items():
        lines += [*(f"{time},{v}" for time, v in TRUE[HOURS.day == day.day].items()), f"{day:{stamp}},{total}"]
    result = read_meters(write(lines), "Q=x:kWh")
    assert (january(result), result.flows["Q"][1]) == (approx((TRUE.sum(), 1)), None)


def test_an_hour_that_equals_the_rest_of_its_day_is_no_subtotal(log):
    assert read_meters(log(([0] * 20 + [1, 1, 1, 3]) * 31), "Q=x:kWh").flows["Q"][0] == 6 * 31


@pytest.mark.parametrize("unit", ["kW", "kWh"])
@pytest.mark.parametrize("night", [None, ""])
def test_an_inverter_that_sleeps(log, warnings, unit, night):
    is_day = (HOURS.hour >= 8) & (HOURS.hour < 17) & (HOURS.day != 10)
    path = log([v if day else night for v, day in zip(TRUE, is_day, strict=True)])
    said = warnings(read_meters(path, f"Q=x:{unit}"))
    assert '":idle_gaps"' in said and ":hold" not in said
    assert january(read_meters(path, f"Q=x:{unit}:idle_gaps")) == approx((TRUE[is_day].sum(), 30 / 31))


def test_tariffs_that_take_turns_do_not_sleep(log, warnings):
    path = log([f"{v}," if 7 <= time.hour < 22 else f",{v}" for time, v in TRUE.items()], heading="time,high,low")
    result = read_meters(path, "Q=high + low:kWh")
    assert january(result) == approx((TRUE.sum(), 1))
    assert "idle_gaps" not in warnings(result)


def test_a_day_in_each_row(write, warnings, cli, tmp_path):
    rows = (f"{day:%Y-%m-%d}," + ",".join(map(str, TRUE[HOURS.day == day.day])) for day in DAYS.index)
    path = write(["All values in kWh", "Date," + ",".join(f"{hour:02}:00" for hour in range(24)), *rows])
    assert "24 columns, and this flow has 1" in warnings(read_meters(path, "Q=00:00:kWh"))
    cli("meters", path, "-o", "draft.toml")
    general, flow = (tmp_path / "draft.toml").read_text("utf-8").split('# [flows."CODE"]')
    result = read_meters(path, settings=write([general, "[flows.Q]", re.sub("(?m)^# ", "", flow)], "own.toml"))
    assert january(result) == approx((TRUE.sum(), 1))
    assert "columns" not in warnings(result)


@pytest.mark.parametrize("last_day", [0, 1])
def test_bills_are_shared_by_their_days(write, warnings, last_day):
    edges = pd.to_datetime(["2021-01-01", "2021-02-10", "2021-04-03", "2021-05-01", "2021-08-15", "2022-01-01"])
    bills = pairwise(edges)
    rows = (f"{a:%d.%m.%Y};{b - pd.Timedelta(days=last_day):%d.%m.%Y};{10 * (b - a).days}" for a, b in bills)
    path = write(["From;To;x", *rows])
    assert '--time "From..To"' in warnings(read_meters(path, "Q=x:kWh"))
    result = read_meters(path, "Q=x:kWh", time="From..To")
    assert result.flows["Q"] == approx([310, 280, 310, 300, 310, 300, 310, 310, 300, 310, 300, 310])
    assert result.coverage["Q"] == [1] * 12


def test_a_bill_with_no_end_is_refused(write):
    with pytest.raises(InputError, match="line 3: This row has no end"):
        read_meters(write(["From,To,x", "2021-01-01,2021-02-09,1", "2021-02-10,,2"]), "Q=x:kWh", time="From..To")


@pytest.mark.parametrize(
    ("heading", "stamp", "time"),
    [
        ("Date,Time,Half", "{0:%m/%d/%Y,%I:%M,%p}", None),
        ("Date,Time,Half", "{0:%m/%d/%Y,%I:%M,%p}", "Date+Time+Half"),
        ("Time", "{0:%d.%m.%Y %H:%M} - {1:%H:%M}", None),
        ("Date,Time", "{0:%d.%m.%Y,%H:%M}-{1:%H:%M}", None),
        ("Timestamp", "{0:%d-%b-%y %I:%M:%S %p} EST", None),
    ],
)
def test_notations_of_time(write, heading, stamp, time):
    rows = (f"{stamp.format(start, start + pd.Timedelta(hours=1))},{v}" for start, v in TRUE.items())
    assert january(read_meters(write([f"{heading},x", *rows]), "Q=x:kWh", time=time)) == approx((TRUE.sum(), 1))


@pytest.mark.parametrize("heading", ["time,x", "time,x [kWh]"])
def test_units_and_signs_in_the_cells(log, heading):
    path = log(["950 Wh", "1.2 kWh", "0.002 MWh", "0.15-"], heading=heading)
    assert read_meters(path, "Q=x:kWh").flows["Q"][0] == approx(0.95 + 1.2 + 2 - 0.15)


@pytest.mark.parametrize("is_counter", [False, True])
def test_a_unit_that_changes_unsaid(log, warnings, is_counter):
    values, flow = (5000 + TRUE.cumsum(), "Q=x:kWh:cumulative") if is_counter else (TRUE, "Q=x:kWh")
    kwh, wh = values[:240], 1000 * values[240:]
    assert "about 1,000 at 2021-01-11 00:00" in warnings(read_meters(log([*kwh, *wh]), flow))
    parts = [log(kwh, heading="time,x [kWh]"), log(wh, "2021-01-11", heading="time,x [Wh]", name="b.csv")]
    cured = read_meters(parts, flow)
    assert cured.flows["Q"][0] == approx(TRUE.iloc[int(is_counter) :].sum())
    assert "1,000" not in warnings(cured)


def test_a_plant_that_leaves_standby_has_not_changed_its_unit(log, warnings):
    values = np.where((HOURS.day > 10) & (HOURS.hour % 3 > 0), TRUE, TRUE / 1000)
    assert "1,000" not in warnings(read_meters(log(values), "Q=x:kW"))


def test_a_few_readings_are_not_taken_for_amounts_in_silence(log, warnings):
    assert '":cumulative"' in warnings(read_meters(log([20100, 20130, 20170, 20190], minutes=1440), "Q=x:kWh"))


@pytest.mark.parametrize(
    ("heading", "logged", "scale"),
    [("x [0.1 kWh]", 20, "0.1"), ("x (kWh x 1000)", 0.002, "1000"), ("x last 24h [kWh]", 48, "0.0416667")],
)
def test_a_heading_that_calls_for_a_scale(log, warnings, heading, logged, scale):
    path = log([logged] * 24, heading=f"time,{heading}")
    assert f'":scale={scale}"' in warnings(read_meters(path, "Q=column 2:kWh"))
    cured = read_meters(path, f"Q=column 2:kWh:scale={scale}")
    assert cured.flows["Q"][0] == approx(2 * 24, rel=1e-5)
    assert "scale" not in warnings(cured)


def test_reactive_energy_is_no_energy(log, warnings):
    assert "apparent or reactive" in warnings(read_meters(log([1, 3, 2], heading="time,x [kvarh]"), "Q=x:kWh"))


@pytest.mark.parametrize(("key", "wanted", "other"), [("Status", "{ok}", "{fault}"), ("Way", "Import", "Export")])
def test_rows_that_a_label_sets_apart(log, warnings, key, wanted, other):
    is_other = HOURS.day % 9 == 0
    rows = [f"{v},{other if apart else wanted}" for v, apart in zip(TRUE, is_other, strict=True)]
    path = log(rows, heading=f"time,x,{key}")
    assert f'where = {{ {key} = "{wanted}" }}' in warnings(read_meters(path, "Q=x:kWh"))
    cured = read_meters(path, f"Q=x:kWh:where={key}={wanted}")
    assert cured.flows["Q"][0] == approx(TRUE[~is_other].sum())
    assert other not in warnings(cured)


@pytest.mark.parametrize("shape", ["one busy hour", "rows lost", "daylight only"])
def test_subtotals_of_untidy_days(write, shape):
    true, kept, stamp = TRUE.copy(), np.ones(len(TRUE), bool), "%Y-%m-%d 23:59"
    if shape == "one busy hour":
        true[(HOURS.day == 5) & (HOURS.hour != 12)] = 0
    elif shape == "rows lost":
        kept = (HOURS.day != 5) | (HOURS.hour > 11)
    else:
        kept, stamp = (HOURS.hour >= 8) & (HOURS.hour < 17), "%Y-%m-%d"
    lines = ["time,x"]
    for day in DAYS.index:
        today = HOURS.day == day.day
        total = true[today & kept if shape == "daylight only" else today].sum()
        lines += [*(f"{time},{v}" for time, v in true[today & kept].items()), f"{day:{stamp}},{total:.2f}"]
    assert read_meters(write(lines), "Q=x:kWh").flows["Q"][0] == approx(true[kept].sum())


@pytest.mark.parametrize(
    "heading",
    ["Wallbox 100 kW", "Max 10 kWh", "Heater 2 x 10 kW [kWh]", "Boiler (100 kW)", "Last 2 Heizung", "Heizlast 3 h"],
)
def test_a_name_or_a_rating_is_no_factor(log, warnings, heading):
    assert "scale" not in warnings(read_meters(log([1, 3, 2], heading=f"time,{heading}"), "Q=column 2:kWh"))


def test_a_transformer_s_rating_is_not_its_unit(log, warnings):
    assert "reactive" not in warnings(read_meters(log([1, 3, 2], heading="time,Trafo 630 kVA use"), "Q=column 2:kWh"))


def test_a_sum_of_24_hours_once_a_day_is_no_rolling_sum(log, warnings):
    path = log(["48,1", *[",1"] * 23] * 10, heading="time,last 24h,y")
    result = read_meters(path, "Q=last 24h:kWh")
    assert result.flows["Q"][0] == 480
    assert "scale" not in warnings(result)


def test_numbered_houses_are_not_drafted_as_the_hours_of_a_day(log, cli, tmp_path):
    path = log([",".join([str(v)] * 24) for v in TRUE[:48]], heading="time," + ",".join(f"H{n}" for n in range(1, 25)))
    cli("meters", path, "-o", "draft.toml")
    assert (tmp_path / "draft.toml").read_text("utf-8").count('[flows."CODE"]') == 24


@pytest.mark.parametrize(("heading", "hours"), [("Zeit von - bis", 1), ("From - To", 1), ("Time", 6), ("Time", 12)])
def test_a_range_is_stamped_by_its_start(write, heading, hours):
    rows = (f"{t:%Y-%m-%d %H:%M}-{t + pd.Timedelta(hours=hours):%H:%M},2" for t in HOURS[::hours])
    assert january(read_meters(write([f"{heading},x", *rows]), "Q=x:kW")) == approx((2 * 744, 1))


def test_a_last_block_of_few_ranges_has_no_offsets():
    reader = StampReader(None, "log.csv")
    reader.read([f"2021-01-01 {hour:02}:00-{hour + 1:02}:00" for hour in range(24)])
    reader.read(["2021-01-02 00:00-01:00"])
    assert np.isnan(reader.stamps().offsets).all()


def test_an_end_with_a_time_of_day_in_its_own_column(write):
    rows = ["2021-01-31,00:00,2021-02-01,12:00,36", "2021-02-01,12:00,2021-02-03,06:00,42"]
    result = read_meters(write(["From,Start,To,Stop,x", *rows]), "Q=x:kWh", time="From+Start..To+Stop")
    assert result.flows["Q"][:2] == approx([24, 54])
