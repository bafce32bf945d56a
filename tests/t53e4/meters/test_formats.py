from datetime import datetime

import pytest
import xlsxwriter
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters
from t53e4.meters.files import source

TIMES = [f"2021-01-01 0{hour}:00" for hour in range(3)]


def table(*values, separator=";", heading="time;x"):
    return [*heading.split("\n"), *(f"{time}{separator}{value}" for time, value in zip(TIMES, values, strict=True))]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(write, encoding, end):
    path = write(table("1,5", "2", "3", heading="Zeit;Wärme"), encoding=encoding, end=end)
    assert read_meters(path, "Q=Wärme:kW", time="Zeit").flows["Q"][0] == 6.5


@pytest.mark.parametrize(
    "lines",
    [
        table(1000.5, 2, 3, separator="\t", heading="time\tx"),
        table(1000.5, 2, 3, separator="|", heading="time|x"),
        table('"1000,5"', 2, 3, separator=",", heading="time,x"),
        table('"1,000.5"', 2, 3, separator=",", heading='"time","x"'),
        table("1.000,5", 2, 3),
        table("1 000,5 kW", "2 kW", 3),
        table("1000,5;", "2;", "3;"),
        table("1000,5", 2, 3, heading="sep=;\nPlant;Graz\nExported;2021-02-01 10:00\n\ntime;x\n;kW\n;Avg"),
        table("7;1000,5", "7;2", "7;3", heading="TOA5;site;CR1000;1;2\nTIMESTAMP;RECORD;x\nTS;RN;kW\n;;Avg"),
        [*table("1000,5", 2, 3), ";", "", "time;x"],
    ],
)
def test_layouts(write, warnings, lines):
    result = read_meters(write(lines), "Q=x:kW")
    assert result.flows["Q"][0] == 1005.5
    assert "line" not in warnings(result)


def test_a_name_under_two_groups(write):
    path = write(table("1;2", "1;2", "1;2", heading=";Solar;Boiler\ntime;Power;Power\n;kW;kW"))
    assert read_meters(path, "Q=Boiler Power:kW").flows["Q"][0] == 6
    with pytest.raises(InputError, match='"Solar Power" or "Boiler Power"'):
        read_meters(path, "Q=Power:kW")


def test_an_open_decimal_mark_is_refused(write):
    path = write(table("1.200", "1.300", "1.100"))
    with pytest.raises(InputError, match=r"line 2.*--decimal"):
        read_meters(path, "Q=x:kW")
    assert read_meters(path, "Q=x:kW", decimal=",").flows["Q"][0] == 3600
    assert read_meters(path, "Q=x:kW", decimal=".").flows["Q"][0] == approx(3.6)


def test_another_column_does_not_turn_decimals_into_thousands(write):
    with pytest.raises(InputError, match="--decimal"):
        read_meters(write(table("1,200;1.06", "1,300;1.06", "1,100;1.06", heading="time;x;version")), "Q=x:kW")


def test_a_decimal_mark_that_first_shows_in_a_later_block(log, write, monkeypatch, warnings):
    monkeypatch.setattr(source, "BLOCK_CHARACTERS", 500)
    lines = [line.replace(",", ";").replace(".", ",") for line in log([0] * 400 + [0.5] * 100).read_text().splitlines()]
    lines[450] += ";7"
    result = read_meters(write(lines), "Q=x:kW")
    assert result.flows["Q"][0] == 49.5
    assert "line 451" in warnings(result)


@pytest.mark.parametrize(
    "line", ["2021-01-01 03:00,1", '2021-01-01 03:00,"1,1', "2021-01-0?,1,1", "\x00\x00", "x,1,1,1"]
)
@pytest.mark.parametrize("place", [1, 4, 7])
def test_a_damaged_line_is_named_and_left_out(log, write, warnings, line, place):
    lines = log(["2,0"] * 6, heading="time,x,y").read_text().splitlines()
    lines.insert(place, line)
    result = read_meters(write(lines), "Q=x:kW")
    assert result.flows["Q"][0] == 12
    assert f"line {place + 1}: This line is damaged" in warnings(result)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "No table"),
        (["just words"], "No table"),
        (["time,x"], "No table"),
        (table(1, 2, 3)[1:], "heading"),
        (table("1,5", "2,5", "3,5", separator=",", heading="time,x"), "semicolons"),
        (table("1,5", "2", "3", separator=",", heading="time,x")[:2], "semicolons"),
        ([*table("1;2", "1;2", "1;2", heading="time;x;y"), "time;y;x"], "line 5: The headings change"),
        (table(1, 2, 3)[:2], "--step"),
    ],
)
def test_unusable_files(write, lines, message):
    with pytest.raises(InputError, match=message):
        read_meters(write(lines), "Q=x:kW")


def test_all_missing_files_are_named(tmp_path):
    with pytest.raises(InputError, match=r"(?s)a\.csv.*b\.csv"):
        read_meters([tmp_path / "a.csv", tmp_path / "b.csv"], "Q=x:kW")


def test_spreadsheet(tmp_path, warnings):
    path = tmp_path / "log.xlsx"
    with xlsxwriter.Workbook(path, {"default_date_format": "dd.mm.yyyy hh:mm"}) as book:
        for name in ("East", "West"):
            sheet = book.add_worksheet(name)
            sheet.write("B1", "Export")
            sheet.write_row("B3", ["time", "x"])
            for hour, value in enumerate([1.234, "2,5", 4]):
                sheet.write_row(3 + hour, 1, [datetime(2021, 2, 1, hour), value])
            sheet.write("B7", datetime(2021, 2, 1, 3))
            sheet.write_formula("C7", "=1/0", None, "#DIV/0!")
    with pytest.raises(InputError, match=r"East, West.*--sheet"):
        read_meters(path, "Q=x:kW")
    result = read_meters(path, "Q=x:kW", sheet="West")
    assert result.flows["Q"][1] == approx(7.734)
    assert 'line 7: "#DIV/0!"' in warnings(result)


@pytest.mark.parametrize("before", ["", "meter a;"])
def test_a_log_with_no_heading_row(write, before):
    path = write([before + line for line in table(1, 2, 4)[1:]])
    assert read_meters(path, f"Q=column {2 + bool(before)}:kW").flows["Q"][0] == 7


def test_a_legend_below_the_table_is_no_damage_and_gives_the_unit(write, warnings):
    result = read_meters(write([*table(1, 2, 4), "", "x: PV system power (W)", "(c) the logger's maker"]), "Q=x:kW")
    assert "damaged" not in warnings(result)
    assert "heading says W" in warnings(result)
