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


def test_daylight_saving_without_a_zone_gives_itself_away(vienna):
    result = read_meters(vienna("%Y-%m-%d %H:%M"), "Q=x:kW")
    assert (result.flows["Q"][2], result.flows["Q"][9], result.coverage["Q"]) == (743, 745, [1] * 12)
    assert "daylight_saving" in [check.name for check in result.checks]


def test_a_logger_on_winter_time_gets_no_zone(log):
    result = read_meters(log([1, 2] * 4380), "Q=x:kW")
    assert (result.flows["Q"][2], result.flows["Q"][9], result.coverage["Q"]) == (1116, 1116, [1] * 12)


@pytest.mark.parametrize(
    ("heading", "row", "first_hour"),
    [
        ("Year,Month,Day,Hour,Minute", "2021,{m},{d},{h},0", 0),
        ("Month,Day,Hour", "{m},{d},{h}", 0),
        ("Month,Day,Hour", "{m},{d},{h}", 1),
        ("Tag,Monat,Jahr,Uhrzeit", "{d},{m},2021,{h:02}:00", 0),
        ("Date,Hour", "2021-{m:02}-{d:02},{h}", 1),
        ("Year,Day of year,Hour", "2021,{j},{h}", 0),
        ("time", "2021{m:02}{d:02}:{h:02}10", 0),
    ],
)
def test_a_date_spread_over_columns(write, warnings, heading, row, first_hour):
    days = [(1, 30, 1), (1, 31, 2), (2, 1, 4)]
    rows = [
        f"{row.format(m=m, d=d, j=31 * (m - 1) + d, h=h + first_hour)},{kw}" for m, d, kw in days for h in range(24)
    ]
    result = read_meters(write([f"{heading},x", *rows, "Totals" + "," * heading.count(",") + ",168"]), "Q=x:kW")
    assert result.flows["Q"][:3] == [72, 96, None]
    assert "damaged" not in warnings(result)


@pytest.mark.parametrize(
    ("pattern", "options"), [("%Y,%m,%d,%H", {}), ("%d,%m,%Y,%H", {"time": "1+2+3+4", "date_order": "dmy"})]
)
def test_a_date_spread_over_columns_with_no_headings(write, pattern, options):
    path = write([f"{moment:{pattern}},7,2" for moment in MARCH])
    assert read_meters(path, "Q=column 6:kW", **options).flows["Q"][2] == 10


@pytest.mark.parametrize("heading", ["Year;Month", "Month"])
@pytest.mark.parametrize("months", [(1, 2, 3), ("Jan", "Feb", "Mar")])
def test_year_and_month_in_two_columns(write, heading, months):
    rows = [f"{'2021;' * ('Year' in heading)}{month};{kwh}" for month, kwh in zip(months, (9, 7, 5), strict=True)]
    assert read_meters(write([f"{heading};x", *rows]), "Q=x:kWh").flows["Q"][:4] == [9, 7, 5, None]


def test_a_typical_year_takes_each_month_from_another_year(write):
    days = [datetime(2021, 1, 1) + timedelta(day) for day in range(365)]
    rows = [f"{2005 + day.month * 7 % 10}{day:%m%d}:{hour:02}00,1" for day in days for hour in range(24)]
    assert read_meters(write(["time(UTC),x", *rows]), "Q=x:kW").flows["Q"][:3] == [744, 672, 744]


@pytest.mark.parametrize("heading", ["time", "Time [s]"])
def test_seconds_at_uneven_steps_follow_the_trapezoid_rule(write, heading):
    # The power rises evenly to 24 kW in a day: 288 kWh. At the last moment a solver's event repeats the time.
    seconds = [*range(0, 60000, 300), 61000, 70000, 86400]
    rows = [*(f"{second},{second / 3600}" for second in seconds), "86400,0"]
    assert read_meters(write([f"{heading},x", *rows]), "Q=x:kW").flows["Q"][0] == approx(288)


@pytest.mark.parametrize("first", [0, 1])
def test_hours_of_the_year_from_0_or_1(write, first):
    rows = [f"{hour + first},{1 + hour % 2}" for hour in range(8760)]
    assert read_meters(write(["Hour,x", *rows]), "Q=x:kW").coverage["Q"] == [1] * 12


def test_small_bare_numbers_are_not_guessed_to_be_seconds(write):
    with pytest.raises(InputError, match="--time-format"):
        read_meters(write(["time,x", "1,5", "2,5", "3,5"]), "Q=x:kW")


def test_monthly_rows_from_february_are_flagged_and_a_heading_settles_it(write, warnings):
    rows = [f"{2021 + month // 12}-{month % 12 + 1:02}-01,{month}" for month in range(1, 13)]
    assert "--stamp end" in warnings(read_meters(write(["time,x", *rows]), "Q=x:kWh"))
    assert read_meters(write(["period end,x", *rows]), "Q=x:kWh").flows["Q"] == list(range(1, 13))


def test_local_days_written_in_utc_ask_for_the_zone(write, warnings):
    path = write(["time,x", *(f"2021-01-{day}T23:00Z,{day}" for day in (29, 30, 31))])
    assert "--months-in" in warnings(read_meters(path, "Q=x:kWh"))
    assert read_meters(path, "Q=x:kWh", months_in="Europe/Vienna").flows["Q"][:2] == [59, 31]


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
