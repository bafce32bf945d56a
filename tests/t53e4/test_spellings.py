"""Logs, flow tables and old workbooks take the same spellings of units, months and text."""

import pytest
from pytest import approx

import t53e4
from engine.core.findings import InputError
from t53e4.legacy.reading.scales import factor_of
from t53e4.meters import read_meters
from workbook_reader.flow_table import with_flows_from
from workbook_reader.parsing.units import find_unit, is_unit, power_of_ten, same_unit


@pytest.fixture
def write(tmp_path):
    def write_file(text, encoding="utf-8"):
        (tmp_path / "a.csv").write_text(text, encoding)
        return tmp_path / "a.csv"

    return write_file


@pytest.mark.parametrize(("unit", "power"), [("GWh", 6), ("MWh", 3), ("mwh", 3), ("Wh", -3), ("MWh_th", 3)])
def test_each_reader_knows_an_energy_unit(unit, power, write):
    log = write(f"time,heat [{unit}]\n2024-01-01,1\n2024-01-02,2\n")
    assert read_meters(log, f"Q=heat:{unit}").flows["Q"][0] == approx(3 * 10**power)
    assert factor_of(t53e4.Project().model.flows["SC.HS"], None, f"[{unit}]") == approx(10**power)
    with pytest.raises(InputError, match="flows are in kWh"):
        with_flows_from(t53e4.Project(), write(f"Heat in {unit}\nmonth,SC.HS\nJan,1\nFeb,2\n"))


@pytest.mark.parametrize("unit", ["Liter/h", "litres per hour", "l/hr", "L / h", "dm³/h"])
def test_each_reader_knows_litres_an_hour(unit, write):
    log = write("time,v,hot,cold\n2024-01-01 00:00,900,50,40\n2024-01-01 01:00,900,50,40\n")
    flow = f"Q=v:{unit}:hot=hot:cold=cold:density=1000:heat_capacity=4"
    assert read_meters(log, flow).flows["Q"][0] == approx(2 * 900 * 4 * 10 / 3600)
    assert same_unit(unit, "l/h") and power_of_ten(unit, "m³/h") == -3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("months", ["gennaio febbraio", "Jänner Feber", "janv. févr.", "enero febrero"])
def test_each_reader_knows_the_months_in_each_encoding(months, encoding, write):
    january, february = months.split()
    table = write(f"month;SC.HS\n{january} 2024;1\n{february} 2024;2\n", encoding)
    assert read_meters(table, "Q=SC.HS:kWh").flows["Q"][:2] == [1, 2]
    assert with_flows_from(t53e4.Project(), table).values["SC.HS"][:2] == (1, 2)


def test_milli_is_not_mega_and_a_heading_is_no_unit():
    assert find_unit("mW") is None and power_of_ten("mWh", "kWh") is None
    assert not any(map(is_unit, ["Year", "Day", "C", "T", "Jahr"]))
