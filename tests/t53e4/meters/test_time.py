from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters

MARCH = [datetime(2021, 3, 25, hour) for hour in (0, 1, 12, 13, 14)]


@pytest.mark.parametrize(
    "spell",
    [
        *(
            lambda moment, pattern=pattern: moment.strftime(pattern)
            for pattern in (
                "%Y-%m-%dT%H:%M:%S.000+01:00",
                "%Y/%m/%d %H:%M",
                "%d.%m.%Y %H:%M",
                "%d.%m.%y %H:%M",
                "%m/%d/%Y %I:%M:%S %p",
                "%d-%b-%Y %H:%M",
                "%a, %B %d, %Y %H:%M",
                "%Y%m%d%H%M",
                "%Y%m%dT%H:%M",
            )
        ),
        lambda moment: int(moment.replace(tzinfo=UTC).timestamp()),
        lambda moment: 44280 + moment.hour / 24,
    ],
)
def test_ways_to_write_a_time(write, spell):
    result = read_meters(write(["time;x", *(f"{spell(moment)};2" for moment in MARCH)]), "Q=x:kW")
    assert (result.flows["Q"][2], result.months[2]) == (10, "2021-03")


@pytest.mark.parametrize("time", [None, "Date", "Clock", "Date+Clock"])
def test_date_and_time_in_two_columns(write, time):
    path = write(["Date;Clock;x", *(f"{moment:%d.%m.%Y;%H:%M};2" for moment in MARCH)])
    assert read_meters(path, "Q=x:kW", time=time).flows["Q"][2] == 10


def test_a_given_pattern(write):
    path = write(["time;x", *(f"{moment:%H.%M %d.%m.%Y};2" for moment in MARCH)])
    with pytest.raises(InputError, match="--time-format"):
        read_meters(path, "Q=x:kW")
    assert read_meters(path, "Q=x:kW", time_format="%H.%M %d.%m.%Y").flows["Q"][2] == 10


@pytest.mark.parametrize("day", ["05.07.2021", "05/07/2021", "21-07-25"])
def test_ambiguous_dates_are_refused(write, day):
    with pytest.raises(InputError, match="--date-order"):
        read_meters(write(["time;x", f"{day} 00:00;1", f"{day} 01:00;1"]), "Q=x:kW")


def test_one_daily_file_settles_the_order_for_another(write):
    paths = [write(["time;x", f"{d}.07.2021 00:00;1", f"{d}.07.2021 01:00;1"], f"{d}.csv") for d in ("05", "15")]
    assert read_meters(paths, "Q=x:kW").flows["Q"][6] == 4


@pytest.fixture
def vienna(write):
    first, zone = datetime(2020, 12, 31, 23, tzinfo=UTC), ZoneInfo("Europe/Vienna")
    moments = [(first + timedelta(hours=hour)).astimezone(zone) for hour in range(8760)]
    return lambda pattern, order=1: write(["time,x", *(f"{moment:{pattern}},1" for moment in moments[::order])])


@pytest.mark.parametrize(
    ("pattern", "zone", "order"),
    [("%Y-%m-%d %H:%M", "Europe/Vienna", 1), ("%Y-%m-%d %H:%M", "Europe/Vienna", -1), ("%Y-%m-%d %H:%M%z", None, 1)],
)
def test_daylight_saving(vienna, pattern, zone, order):
    result = read_meters(vienna(pattern, order), "Q=x:kW", timezone=zone)
    assert result.flows["Q"] == [744, 672, 743, 720, 744, 720, 744, 744, 720, 745, 720, 744]
    assert result.coverage["Q"] == [1] * 12


def test_daylight_saving_without_a_zone_is_flagged(vienna, warnings):
    assert "twice on 2021-10-31" in warnings(read_meters(vienna("%Y-%m-%d %H:%M"), "Q=x:kW"))


def test_months_in_another_zone(log):
    result = read_meters(log([1, 10], "2021-01-31 22:00"), "Q=x:kWh", timezone="UTC", months_in="UTC+1")
    assert result.flows["Q"][:2] == [1, 10]


def test_stamps_with_and_without_a_zone(log, write):
    zoned = write(["time,x", "2021-02-01T00:00Z,1", "2021-02-01T01:00Z,1"], "b.csv")
    with pytest.raises(InputError, match="--timezone"):
        read_meters([log([1, 1]), zoned], "Q=x:kW")


@pytest.mark.parametrize("zone", [None, "Europe/Vienna"])
@pytest.mark.parametrize(
    "months",
    [
        ("2021-02", "2021-03", "2021-04"),
        ("Feb", "Mär", "April"),
        ("28.02.2021", "31.03.2021", "30.04.2021"),
        ("2021-02-01", "2021-03-01", "2021-04-01"),
    ],
)
def test_one_row_a_month(write, months, zone):
    path = write(["month;x", *(f"{month};{number}" for number, month in enumerate(months, 2))])
    result = read_meters(path, "Q=x:kWh", timezone=zone)
    assert result.flows["Q"][:5] == [None, 2, 3, 4, None]
    assert result.coverage["Q"][1:4] == [1, 1, 1]


def test_energyplus_year_after_design_days(write, warnings):
    days = ["12/21", "07/21", *(f"{datetime(2021, 1, 1) + timedelta(day):%m/%d}" for day in range(365))]
    rows = [f" {day}  {hour:02}:00:00,3600000" for day in days for hour in range(1, 25)]
    result = read_meters(write(["Date/Time,Heating:Gas [J](Hourly)", *rows]), "Q=Heating:Gas:J")
    assert result.flows["Q"] == approx([744, 672, 744, 720, 744, 720, 744, 744, 720, 744, 720, 744])
    assert "line 50" in warnings(result)


@pytest.mark.parametrize("separator", ["\t", "   "])
def test_trnsys_printer(write, separator):
    rows = [("TIME", "Qcoll"), ("HR", "kJ/hr"), *((f"{hour:+.8E}", "+7.2E+03") for hour in range(769))]
    result = read_meters(write([" " + separator.join(row) for row in rows]), "Q=Qcoll:kJ/h", time="TIME")
    assert result.flows["Q"] == [approx(1488), approx(48)] + [None] * 10
