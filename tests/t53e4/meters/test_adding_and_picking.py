import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters


def january(result, code="Q"):
    """The kWh, and the hours that were covered."""
    return approx(result.flows[code][0]), approx(result.coverage[code][0] * 744)


@pytest.mark.parametrize("flow", ["a + b", "a+b", "a + b + c - d"])
def test_columns_are_added(log, flow):
    assert january(read_meters(log(["1,2,4,4", "2,4,5,5"], heading="time,a,b,c,d"), f"Q={flow}:kW")) == (9, 2)


def test_a_heading_with_a_plus_is_one_column(log):
    assert january(read_meters(log(["1,2,4", "2,4,8"], heading="time,A,B,A+B"), "Q=A+B:kW")) == (12, 2)


def test_lists_in_the_settings(log, write):
    lines = ["[flows.Q]", 'column = ["a", "b"]', 'unit = "kW"', 'subtract = "c"']
    lines += ["[flows.R]", 'add = ["S", "Q"]', 'subtract = "T"']
    path = log(["1,2,1", "2,4,1"], heading="time,a,b,c")
    result = read_meters(path, ["S=b:kW", "T=a:kW"], settings=write(lines, "meters.toml"))
    assert (january(result), january(result, "R")) == ((7, 2), (10, 2))


def test_tariffs_that_take_turns_are_complete_together(log):
    day = [",1,5"] * 7 + ["1,1,5"] + ["2,,5"] * 16  # both have a share of the hour in which they change over
    rows = [*day, *day[:-1], "2,,"]
    assert january(read_meters(log(rows, heading="time,day,night,pump"), "Q=day+night:kWh")) == (82, 48)
    assert january(read_meters(log(rows, heading="time,day,night,pump"), "Q=day+night+pump:kWh")) == (80 + 235, 47)


@pytest.mark.parametrize("lost", [1, 20, 47, 48])
def test_a_missing_phase_is_a_gap(log, warnings, lost):
    result = read_meters(log(["1,2,4"] * (48 - lost) + ["1,,4"] * lost, heading="time,L1,L2,L3"), "Q=L1+L2+L3:kW")
    assert (result.flows["Q"][0] or 0, result.coverage["Q"][0] * 744) == approx((7 * (48 - lost), 48 - lost))
    assert '"L2" has no value' in warnings(result)


def test_each_counter_of_a_sum_has_its_own_resets(log):
    path = log(["500,100", "510,101", "4,102", "14,103"], heading="time,a,b")
    assert january(read_meters(path, "Q=a+b:kWh:cumulative")) == (27, 3)


def test_a_difference_of_flows_from_logs_of_two_steps(log, warnings):
    paths = [log([4, 8]), log([1] * 6, minutes=15, heading="time,y", name="b.csv")]
    result = read_meters(paths, ["Q=A - B", "A=x:kW", "B=y:kW", "R=B-A"])
    assert january(result) == (4 + 4 - 1.5, 1.5)
    assert "R: The difference is below zero in Jan" in warnings(result)


@pytest.mark.parametrize(
    ("flows", "message"), [(["A=B", "B=A"], "made of each other"), (["Q=x+x:kW"], "twice"), (["Q=x+z:kW"], '"z"')]
)
def test_sums_that_cannot_be(log, flows, message):
    with pytest.raises(InputError, match=message):
        read_meters(log([1, 2]), flows)


@pytest.fixture
def long_log(write):
    def write_log(heading, sensors, shift=0):
        rows = [
            f"2021-01-01 {hour:02}:{shift * index:02},{sensor},{value}"
            for hour in range(24)
            for index, (sensor, value) in enumerate(sensors.items())
        ]
        return write([f"time,{heading},x", *rows])

    return write_log


@pytest.mark.parametrize("shift", [0, 30])
@pytest.mark.parametrize(("heading", "names"), [("what", "ab"), ("sensor_id", "12"), ("Register", "ab")])
def test_sensors_in_one_column_must_be_picked(long_log, heading, names, shift):
    path = long_log(heading, dict(zip(names, (1, 10), strict=True)), shift)
    with pytest.raises(InputError, match=f"where={heading}={names[0]}"):
        read_meters(path, "Q=x:kWh")
    assert january(read_meters(path, f"Q=x:kWh:where={heading}={names[1]}")) == (240, 24)


def test_several_picked_sensors_are_added(long_log, warnings):
    path = long_log("sensor", {"L1": 1, "L2": 2, "door": "open"})
    result = read_meters(path, "Q=x:kW:where=sensor=L*")
    assert january(result) == (72, 24)
    assert "not a number" not in warnings(result)
    with pytest.raises(InputError, match='holds "L1", "L2", "door"'):
        read_meters(path, "Q=x:kW:where=sensor=L3")


def test_a_status_or_weekday_is_no_sensor(log):
    assert (
        january(read_meters(log(["heat,1"] * 9 + ["dhw,2"] * 3 + ["heat,1"] * 9, heading="time,mode,x"), "Q=x:kW"))[0]
        == 24
    )
    days = [f"{day},1" for day in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] * 4]
    assert january(read_meters(log(days, minutes=1440, heading="time,weekday,x"), "Q=x:kWh"))[0] == 28


def test_rows_in_two_units_are_refused(log):
    with pytest.raises(InputError, match="are in W and kW"):
        read_meters(log(["900,W"] * 3 + ["1,kW"] * 3, heading="time,x,unit"), "Q=x:W")


@pytest.fixture
def house(log):
    # Each hour: 2 kW of PV for half of it, against a steady 1 kW. Netted by the hour, nothing would be bought.
    return lambda minutes: log(["2,0.75,0.25", "0,0.75,0.25"] * 4, minutes=minutes, heading="time,pv,hp,home")


def test_import_and_export_at_the_step_of_the_log(house):
    result = read_meters(house(30), ["PV.sys=pv:kW", "El.H1=hp:kW", "El.DE=home:kW"])
    assert (january(result, "GD.El"), january(result, "El.GD")) == ((2, 4), (2, 4))
    assert "El.H1 + El.DE and PV.sys at a step of 30 min" in result.notes["GD.El"]


def test_netting_flows_of_any_code_and_step(house, warnings):
    result = read_meters(house(1440), ["P=pv:kWh", "U=hp+home:kWh"], pv="P", use=["U"])
    assert result.flows["GD.El"][0] == 4
    assert "at a step of 1 d" in warnings(result)


@pytest.mark.parametrize(("minutes", "options"), [(30, {"grid": False}), (1440, {})])
def test_no_netting_unasked_where_it_would_mislead(house, minutes, options):
    assert "GD.El" not in read_meters(house(minutes), ["PV.sys=pv:kW", "El.H1=hp:kW"], **options).flows
