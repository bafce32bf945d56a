import csv
import json
import sys
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner
from pytest import approx

import t53e4
from t53e4.cli import main
from tests.support import SHARED

pvlib = pytest.importorskip("pvlib", reason="the extra `weather` is not installed")
PVLIB_DATA = Path(pvlib.__file__).parent / "data"
DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def invented(hour):
    """Air, global and direct. Each day has 2 warm hours of night, 3 of sunshine and 1 of dull light."""
    warm = {12: (30, 800, 700), 13: (30, 300, 120), 14: (26.1, 500, 500), 15: (30, 200, 119), 22: (27, 0, 0)}
    return (warm | {23: (27, 0, 0), 11: (26, 700, 700)}).get(hour, (15, 0, 0))


def moments(days, minutes=60):
    return [datetime(2021, 1, 1) + timedelta(minutes=minutes * index) for index in range(days * 1440 // minutes)]


def nsrdb(days=365, minutes=60):
    head = ["Source,City,Latitude,Longitude,Time Zone,Elevation", "NSRDB,=Pune,18.5,73.9,5.5,560.5"]
    rows = ["{:%Y,%m,%d,%H,%M},{},{},{}".format(t, *invented(t.hour)) for t in moments(days, minutes)]
    return [*head, "Year,Month,Day,Hour,Minute,Temperature,GHI,DNI", *rows]


def epw(minutes=60):
    row = "{0:%Y,%m,%d},{1},{0.minute},?,{2},0,0,0,0,0,0,{3},{4}" + ",0" * 20
    rows = [row.format(t, t.hour + 1, *invented(t.hour)) for t in moments(365, minutes)]
    return ["LOCATION,Köln,-,DEU,X,1,50.9,7.0,1,50", *["X,0"] * 7, *rows]


def pvgis_csv():
    head = ["Latitude (decimal degrees): 45.0", "Longitude (decimal degrees): 8.0", "Elevation (m): 250", "month,year"]
    rows = ["{:%Y%m%d:%H%M},{},{},{}".format(t, *invented(t.hour)) for t in moments(365)]
    return [*head, *(f"{month},2021" for month in range(1, 13)), "time(UTC),T2m,G(h),Gb(n)", *rows, "", "T2m: air"]


def pvgis_json():
    names = ("time(UTC)", "T2m", "G(h)", "Gb(n)")
    rows = [dict(zip(names, (f"{t:%Y%m%d:%H%M}", *invented(t.hour)), strict=True)) for t in moments(365)]
    inputs = {"location": {"latitude": 45, "longitude": 8, "elevation": 250}}
    return [
        json.dumps({"inputs": inputs, "outputs": {"months_selected": [], "tmy_hourly": rows}, "meta": {"inputs": {}}})
    ]


@pytest.fixture
def write(tmp_path):
    def write_file(lines, encoding="utf-8"):
        (tmp_path / "weather").write_bytes("\r\n".join(lines).encode(encoding))
        return tmp_path / "weather"

    return write_file


def run(*arguments):
    return CliRunner().invoke(main, ["cooling-hours", *map(str, arguments)], catch_exceptions=False)


@pytest.mark.parametrize(
    "lines", [nsrdb, lambda: nsrdb(minutes=30), lambda: nsrdb(730), epw, lambda: epw(30), pvgis_csv, pvgis_json]
)
def test_each_kind_of_file_step_and_length_gives_the_same_hours(write, lines):
    result = t53e4.cooling_hours(write(lines(), "cp1252"), 26)
    assert result.year == {"night": 2 * 365, "sunny": 3 * 365, "dull": 365}
    assert result.monthly["night"] == [2 * days for days in DAYS]
    assert all(check.level == "note" for check in result.checks)


@pytest.mark.parametrize(
    ("file", "hours"), [("phoenix_nsrdb.csv", (803, 2176, 181)), ("pvgis_45N_8E.epw", (34, 464, 65))]
)
def test_real_files(file, hours):
    if not (path := SHARED / "data" / "weather" / file).exists():
        pytest.skip("the real weather files in ../shared/data/weather are not here")
    answer = json.loads(run(path, "--above", 26, "--json").stdout)
    assert answer["year"] == dict(zip(("night", "sunny", "dull"), hours, strict=True))
    assert (sum(answer["monthly"]["sunny"]), answer["checks"]) == (hours[1], [])


def test_tmy3_keeps_the_last_hour_in_its_month():
    path = PVLIB_DATA / "723170TYA.CSV"
    nights = [0] * 12
    for row in csv.DictReader(path.read_text().splitlines()[1:]):
        nights[int(row["Date (MM/DD/YYYY)"][:2]) - 1] += float(row["Dry-bulb (C)"]) > 5 and row["GHI (W/m^2)"] == "0"
    result = t53e4.cooling_hours(path, 5)
    assert (result.monthly["night"], result.checks) == (nights, [])


def test_tmy2_is_in_tenths_of_a_degree():
    path = PVLIB_DATA / "12839.tm2"
    warm = sum(int(line[67:71]) > 260 for line in path.read_text().splitlines()[1:])
    assert sum(t53e4.cooling_hours(path).year.values()) == warm


def test_the_beam_of_a_pvgis_series_is_worked_back_from_its_plane():
    if not (path := SHARED / "data" / "logs" / "pvgis_hourly.csv").exists():
        pytest.skip("the real logs in ../shared/data/logs are not here")
    # Five of its 14 hours have light, and its strongest beam on the plane is 27 W/m².
    assert t53e4.cooling_hours(path, 0).year == {"night": 9, "sunny": 0, "dull": 5}


def test_missing_values_and_months_are_not_counted_and_are_named(write):
    lines = nsrdb(59)
    lines[3 + 12] = "2021,01,01,12,00,99.9,800,700"
    result = t53e4.cooling_hours(write(lines))
    assert result.monthly["sunny"][:3] == [92, 84, None]
    assert [check.name for check in result.checks] == ["weather_incomplete"]


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        (["time,x", "1,2"], (), "no EPW"),
        (["LOCATION,cut"], (), "damaged"),
        ([line.rpartition(",")[0] for line in nsrdb(2)], (), "no direct normal irradiance"),
        (nsrdb(2), ("--above", 79), "Celsius"),
        (nsrdb(2), ("--load", 3), "--into"),
    ],
)
def test_refusals(write, lines, options, message):
    result = run(write(lines), *options)
    assert result.exit_code == 2
    assert message in result.stderr


def test_without_pvlib_the_extra_is_named(write, monkeypatch):
    monkeypatch.setitem(sys.modules, "pvlib", None)
    assert "pip install pvlib" in run(write(nsrdb(2))).stderr


def test_the_workbook_has_the_hours_and_a_chart(write, tmp_path):
    run(write(nsrdb()), "-o", tmp_path / "hours.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "hours.xlsx").active
    assert [cell.value for cell in sheet[16]] == ["Year", 730, 1095, 365, 2190]
    assert sheet["A2"].data_type == "s"
    assert b'grouping val="stacked"' in zipfile.ZipFile(tmp_path / "hours.xlsx").read("xl/charts/chart1.xml")


@pytest.mark.parametrize(("options", "hours"), [((), 2190), (("--only", "sunny", "--only", "dull"), 1460)])
def test_the_quick_check_takes_its_demand_from_hours_and_load(write, tmp_path, options, hours):
    t53e4.save(t53e4.example("quick_split_unit"), tmp_path / "unit.toml")
    run(write(nsrdb()), "--load", 2, "--into", tmp_path / "unit.toml", "-o", tmp_path / "out.xlsx", *options)
    results = t53e4.evaluate(t53e4.load(tmp_path / "out.xlsx"))
    assert results.value("energy.baseline") == approx(hours * 2 / 2.8)
    assert t53e4.compare(tmp_path / "out.xlsx").ok


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"cooling_hours": 900, "cooling_load_kw": 2}, "demand_given_twice.cooling_kwh"),
        ({"cooling_kwh": None, "cooling_hours": 900}, "input_missing.cooling_load_kw"),
        ({"cooling_kwh": None, "cooling_load_kw": 2}, "input_missing.cooling_hours"),
        ({"cooling_kwh": None}, "input_missing.cooling_kwh"),
        ({"cooling_kwh": None, "cooling_hours": 900, "cooling_load_kw": 2500}, "load_in_watts.cooling_load_kw"),
    ],
)
def test_the_quick_check_says_what_is_amiss_with_its_demand(changes, check):
    try:
        found = t53e4.evaluate(t53e4.example("quick_split_unit").with_values(changes)).checks
    except t53e4.InputError as error:
        found = error.findings
    assert [each.name for each in found] == [check]
