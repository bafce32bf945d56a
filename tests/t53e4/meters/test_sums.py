import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters


@pytest.mark.parametrize(
    ("unit", "kwh"),
    [
        *{"W": 3.6, "kW": 3600, "kJ/h": 1, "W/m2:area=10": 36}.items(),
        *{"Wh": 7.2, "kWh": 7200, "MWh": 7.2e6, "J": 0.002, "MJ": 2000, "kWh:scale=0.5": 3600}.items(),
    ],
)
def test_units_over_two_half_hours(log, unit, kwh):
    assert read_meters(log([3600, 3600], minutes=30), f"Q=x:{unit}").flows["Q"][0] == approx(kwh)


@pytest.mark.parametrize(("rate", "unit"), [(1.8, "m3/h:density=1000"), (30, "l/min:density=1000"), (0.5, "kg/s")])
def test_heat_from_flow_and_temperatures(log, rate, unit):
    # 0.5 kg/s × 4 kJ/(kg K) × 10 K = 20 kW. With no flow, a missing temperature is no gap.
    path = log([f"{rate},60,50", "0,,", f"{rate},888.8,50"], heading="time,v,a,b")
    result = read_meters(path, f"Q=v:{unit}:hot=a:cold=b:heat_capacity=4")
    assert (result.flows["Q"][0], result.coverage["Q"][0]) == approx((20, 2 / 744))


def test_kelvin_beside_celsius_is_refused(log):
    with pytest.raises(InputError, match="both in"):
        read_meters(log(["1,333,50"] * 2, heading="time,v,a,b"), "Q=v:kg/s:hot=a:cold=b:heat_capacity=4")


@pytest.mark.parametrize("hole", [None, "", "NaN", "ERR", -9999, 888.8, "inf"])
def test_a_gap_is_neither_zero_nor_scaled(log, warnings, hole):
    result = read_meters(log([2] * 300 + [hole] * 144 + [2] * 300), "Q=x:kW")
    assert result.flows["Q"] == [1200] + [None] * 11
    assert result.coverage["Q"] == approx([600 / 744] + [0] * 11)
    assert "Jan 80.6 %" in warnings(result) and "Jan 80.6 %" in result.notes["Q"]


def test_a_true_value_that_looks_like_a_code_is_kept(log):
    assert read_meters(log([800, 888.8, 900]), "Q=x:kW").flows["Q"][0] == approx(2588.8)


def test_own_code(log):
    assert read_meters(log([5, -1, 5]), "Q=x:kW", missing=[-1]).flows["Q"][0] == 10


def test_fill_uses_the_same_hour_of_other_days(log, warnings):
    day = [0] * 10 + [5] * 4 + [0] * 10
    lost_night, lost_noon = [None] * 10 + day[10:], day[:10] + [None] * 4 + day[14:]
    result = read_meters(log(day * 20 + lost_night * 10 + lost_noon), "Q=x:kW", fill=True)
    assert result.flows["Q"][:2] == [approx(31 * 20), None]
    assert result.coverage["Q"][0] == approx(640 / 744)
    assert "Jan +20.0 kWh" in warnings(result)


def test_fill_does_not_invent_hours_that_were_never_measured(log, warnings):
    result = read_meters(log(([None] * 8 + [1] * 8 + [None] * 8) * 31), "Q=x:kW", fill=True)
    assert result.flows["Q"][0] == approx(248)
    assert "20.7 d still missing" in warnings(result)


def test_stamp_at_start_or_end(log):
    path = log([1, 10, 100], start="2021-01-31 23:00")
    assert read_meters(path, "Q=x:kWh").flows["Q"][:2] == [1, 110]
    assert read_meters(path, "Q=x:kWh", stamp="end").flows["Q"][:2] == [11, 100]


def test_stamps_that_look_like_ends_are_flagged(log, warnings):
    assert "--stamp end" in warnings(read_meters(log([1, 2] * 372, start="2021-01-01 01:00"), "Q=x:kWh"))


def test_a_change_of_step(log, write, warnings):
    fine = log([6] * 144, minutes=10).read_text().splitlines()
    coarse = log([6] * 48, start="2021-01-02").read_text().splitlines()
    result = read_meters(write(fine + coarse[1:]), "Q=x:kW")
    assert result.flows["Q"][0] == approx(6 * 72)
    assert "between 10 min and 1 h" in warnings(result)


def test_duplicate_unsorted_and_conflicting_rows(log, write, warnings):
    heading, *rows = log([1, 2, 4, 8, 16, 32]).read_text().splitlines()
    assert read_meters(write([heading, *rows[::-1], *rows[:3]]), "Q=x:kW").flows["Q"][0] == 63
    result = read_meters(write([heading, *rows, "2021-01-01 02:00,5"]), "Q=x:kW")
    assert result.flows["Q"][0] == 59
    assert "disagree" in warnings(result)


def test_logs_of_two_meters_under_one_name_are_refused(log):
    with pytest.raises(InputError, match="several different values"):
        read_meters([log([1, 2, 3]), log([4, 5, 6], name="b.csv")], "Q=x:kW")


def test_overlapping_files_count_each_moment_once(log):
    paths = [log([2] * 8, start="2021-01-01 02:30", minutes=15, name="b.csv"), log([2] * 3)]
    assert read_meters(paths, "Q=x:kW").flows["Q"][0] == approx(9)


def test_each_flow_may_have_its_own_file(log):
    result = read_meters([log([1, 2]), log([4, 8], heading="time,y", name="b.csv")], ["A=x:kW", "B=y:kW"])
    assert (result.flows["A"][0], result.flows["B"][0]) == (3, 12)


def test_july_to_june(log):
    result = read_meters(log([1] * 365, start="2021-07-01", minutes=1440), "Q=x:kWh")
    assert result.flows["Q"] == [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    assert result.months[5:7] == ["2022-06", "2021-07"]


def test_choosing_from_two_years(log):
    path = log([1] * 365 + [2] * 365, minutes=1440)
    with pytest.raises(InputError, match="--year"):
        read_meters(path, "Q=x:kWh")
    with pytest.raises(InputError, match="nothing in 2019"):
        read_meters(path, "Q=x:kWh", year=2019)
    assert read_meters(path, "Q=x:kWh", year=2021, first_month=2).flows["Q"][:2] == [62, 28]


def test_negative_values(log, warnings):
    result = read_meters(log([5, -1, 5]), ["A=x:kW", "B=x:kW:positive"])
    assert (result.flows["A"][0], result.flows["B"][0]) == (9, 10)
    assert "A: Negative values (-1.0 kWh) were subtracted" in warnings(result)


@pytest.mark.parametrize(
    ("values", "heading", "warning"),
    [
        ([1, 2] + [3.5] * 30, "time,x", "stuck: it shows 3.5"),
        (range(100, 130), "time,x", ":cumulative"),
        (([0] * 20 + [1, 2, 3, 3]) * 6, "time,x", ":cumulative"),
        (["a,1", "a,2", "b,3", "b,4"], "time,meter id,x", "one meter that was replaced"),
        ([1, 2], "time,x [Wh]", "heading says Wh"),
        ([1, 2, 1, 7777], "time,x", "--missing"),
    ],
)
def test_suspect_columns_are_flagged(log, warnings, values, heading, warning):
    assert warning in warnings(read_meters(log(values, heading=heading), "Q=x:kWh"))


@pytest.mark.parametrize("place", [1, 21])
@pytest.mark.parametrize("stamp", ["Total", "", "Summe 2021", "2021-01-01 00:00", "2021-01-01 20:00"])
def test_a_total_row_is_left_out(log, write, warnings, stamp, place):
    lines = log([1, 2] * 10).read_text().splitlines()
    lines.insert(place, f"{stamp},30")
    result = read_meters(write(lines), "Q=x:kWh")
    assert (result.flows["Q"][0], result.coverage["Q"][0]) == (30, 20 / 744)
    assert "line" not in warnings(result)


@pytest.mark.parametrize("quarters", [["4", "", "", ""], ["", "", "", "4"]])
def test_an_hourly_value_in_the_first_or_last_quarter_of_its_hour(log, quarters):
    path = log([f"{value},1" for value in quarters * 6], "2021-01-31 21:00", 15, "time,x,y")
    assert read_meters(path, "Q=x:kWh").flows["Q"][:2] == [12, 12]


def test_amounts_that_are_missing_here_and_there_are_gaps(log):
    values = [1 if hour in (0, 2, 7, 10, 11, 15, 21, 23) else "" for hour in range(24)]
    assert (
        read_meters(log([f"{value},1" for value in values], heading="time,x,y"), "Q=x:kWh").coverage["Q"][0] == 8 / 744
    )


def test_a_value_holds_when_asked_until_the_sensor_is_unavailable(log):
    result = read_meters(log([2, None, None, 1, "unavailable", None, 3, 3]), "Q=x:kW:hold")
    assert (result.flows["Q"][0], result.coverage["Q"][0]) == (13, 6 / 744)


def test_outages_of_an_even_log_are_not_held(log):
    values = [None if hour % 24 > 19 else 1 + hour * 37 % 101 / 100 for hour in range(240)]
    assert read_meters(log(values), "Q=x:kW").coverage["Q"][0] == 200 / 744


def test_a_long_silence_after_a_high_value_is_a_gap(write, warnings):
    stamps = [
        "01 00:00",
        "01 00:07",
        "01 00:30",
        "01 01:11",
        "01 01:13",
        "01 03:00",
        "01 03:10",
        "09 00:00",
        "09 00:10",
    ]
    rows = [f"2021-01-{stamp},{kw}" for stamp, kw in zip(stamps, (3, 0, 3, 0, 3, 0, 3, 3.1, 0), strict=True)]
    result = read_meters(write(["time,x", *rows]), "Q=x:kW")
    assert result.flows["Q"][0] < 12
    assert "no row follows for 7.9 d" in warnings(result)


def test_a_row_of_factors_is_not_applied_unasked(log, warnings):
    assert '":scale=0.1"' in warnings(read_meters(log([10, 20], heading="time,x\nFactor,0.1"), "Q=x:kWh"))


def test_each_thing_is_said_once_and_warnings_come_first(log):
    paths = [log([1, -9999, 2, 3], f"2021-01-0{day}", name=f"{day}.csv") for day in range(1, 6)]
    checks = read_meters(paths, "Q=x:kW").checks
    assert [check.level for check in checks] == ["warning"] * 3 + ["note"]
    assert sum("Likewise in 4 more logs" in check.message for check in checks) == 2


@pytest.mark.parametrize(
    ("unit", "options", "kwh"),
    [
        ("m3 gas", {"gas_kwh_per_m3": 10.5}, 3 * 10.5),
        ("m³/h gas", {"gas_kwh_per_m3": 10.5}, 3 * 10.5),
        ("kWh gross", {"gas_gross_over_net": 1.11}, 3 / 1.11),
        ("litres of oil", {"oil_kwh_per_l": 9.8}, 3 * 9.8),
        ("t pellets", {"pellets_kwh_per_kg": 4.8}, 3000 * 4.8),
        ("m3 hot water", {"hot_water_c": 55, "cold_water_c": 15}, 3 * 40 * 4.187 / 3.6),
        ("l hot water", {"hot_water_c": 55, "cold_water_c": 15}, 3 * 40 * 4.187 / 3600),
    ],
)
def test_fuel_and_hot_water(log, unit, options, kwh):
    assert read_meters(log([1, 2]), f"Q=x:{unit}", **options).flows["Q"][0] == approx(kwh, rel=1e-4)


def test_a_heading_in_litres_against_a_flow_in_cubic_metres(log, warnings):
    assert "heading says l" in warnings(read_meters(log([1, 2], heading="time,x [l]"), "Q=x:m3 hot water"))


def test_months_without_rows_are_no_spell_of_zeros(tmp_path, warnings):
    days = [f"03-{day:02}" for day in range(1, 11)] + [f"07-{day:02}" for day in range(1, 11)]
    values = [3, 4, 5, 3, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0, 3, 4, 5, 3, 4, 5]
    file = tmp_path / "days.csv"
    file.write_text("time,x\n" + "".join(f"2025-{day},{value}\n" for day, value in zip(days, values, strict=True)))
    said = warnings(read_meters(file, ["A=x:kWh"]))
    assert "Partly covered" in said and "stuck" not in said
