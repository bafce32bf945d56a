import csv
import json
import re

import pytest
from click.testing import CliRunner
from pytest import approx

from engine.core.findings import InputError
from t53e4.commands.meters import command
from t53e4.meters import read_meters

HOUSEHOLD = "opsd_heatpump_pv_cumulative.csv"
PUBLISHED = {"pv": 11001, "grid_import": 3919, "grid_export": 8731, "heat_pump": 2598}
METERS = [f"{name}=DE_KN_residential4_{name}:kWh:cumulative" for name in PUBLISHED]


def rows(path, delimiter=","):
    return list(csv.DictReader(path.read_text().splitlines(), delimiter=delimiter))


def test_household_year(shared):
    result = read_meters(shared / HOUSEHOLD, METERS, time="utc_timestamp", year=2016)
    assert {code: round(sum(months)) for code, months in result.flows.items()} == PUBLISHED
    assert all(coverage == [1] * 12 for coverage in result.coverage.values())


def test_household_months_on_the_local_clock(shared):
    meter = {row["cet_cest_timestamp"][:13]: row["DE_KN_residential4_grid_import"] for row in rows(shared / HOUSEHOLD)}
    edges = [float(meter[f"{2016 + month // 12}-{month % 12 + 1:02}-01T00"]) for month in range(13)]
    expected = approx([edges[month + 1] - edges[month] for month in range(12)])
    for options in ({"time": "cet_cest_timestamp"}, {"time": "utc_timestamp", "timezone": "Europe/Berlin"}):
        assert read_meters(shared / HOUSEHOLD, METERS, year=2016, **options).flows["grid_import"] == expected


def test_household_needs_a_year(shared):
    with pytest.raises(InputError, match=r"2015-10-04.*--year"):
        read_meters(shared / HOUSEHOLD, METERS)


def test_collector_field(shared, warnings):
    path = shared / "fhw_2017_hourly_samples.csv"
    flows = ["G=rd_gti:W/m²:area=515.66", "Q=vf:m³/s:hot=te_out:cold=te_in:density=1020:heat_capacity=3.8"]
    result = read_meters(path, flows)
    april = [row for row in rows(path, ";") if row["timestamps_UTC"].startswith("2017-04") and row["vf"]]
    heat = sum(float(row["vf"]) * 1020 * 3.8 * (float(row["te_out"]) - float(row["te_in"])) for row in april)
    assert result.flows["Q"][3] == approx(heat)
    assert result.flows["G"][3] == approx(sum(max(float(row["rd_gti"]), 0) for row in april) * 0.51566)
    assert result.coverage["Q"][3] == approx(len(april) / 720)
    assert "Apr 53.3 %" in warnings(result)


def test_inverter_with_ambiguous_dates(shared):
    path = shared / "pv_nrel_rsf2_15min.csv"
    flows = ["A=ac_power_kw_1137:kW", "B=inv2_ac_power_w__1047:W"]
    with pytest.raises(InputError, match=r"--date-order mdy \(2 January 2022\)"):
        read_meters(path, flows)
    result = read_meters(path, flows, time="", date_order="mdy")
    assert result.flows["A"] == [approx(sum(float(row["ac_power_kw_1137"]) for row in rows(path)) / 4)] + [None] * 11
    assert result.flows["B"][0] == approx(sum(float(row["inv2_ac_power_w__1047"]) for row in rows(path)) / 4000)
    assert result.coverage["A"][0] == approx(5 / 31)


def test_controller_with_stuck_meter_and_absent_sensors(shared, warnings):
    heat = "S=Durchfluss Sensor 9:l/h:hot=Temperatur Sensor 5:cold=Temperatur Sensor 6:density=1000:heat_capacity=4"
    result = read_meters(shared / "solar_controller_20170715.csv", ["Q=Wärme [ Wh]:Wh:cumulative", heat])
    assert result.flows["Q"][6] == 0
    assert result.flows["S"] == [None] * 12
    assert all(text in warnings(result) for text in ("stuck", "888.8", "-88.8", "-9999"))


def test_controller_with_damaged_line(shared, warnings):
    # The pump's speed in % stands in for a power: 1,435 whole lines are left.
    path = shared / "solar_controller_20170622_damaged.csv"
    lines = [line.split(b"\t") for line in path.read_bytes().split(b"\n")[1:] if line and len(line) < 300]
    result = read_meters(path, "P=Drehzahl Relais 1:kW")
    assert result.flows["P"][5] == approx(sum(int(fields[14]) for fields in lines) / 60)
    assert result.coverage["P"][5] == approx(1435 / 43200)
    assert "line 221" in warnings(result)


def test_trnsys_months(shared, warnings):
    path = shared / "trnsys_monthly_heatpump.Prt"
    result = read_meters(path, "E=QSnk225PelAuxComp_kW:kWh", time="Month")
    printed_total, warm_up = 124504.7048412391, 11373.83681987381 + 15738.89268747866
    assert sum(result.flows["E"]) == approx(printed_total - warm_up)
    assert result.flows["E"][0] == approx(17954.34741184493)
    assert "14 months" in warnings(result) and "damaged" not in warnings(result)
    with pytest.raises(InputError, match="already integrated"):
        read_meters(path, "E=QSnk225PelAuxComp_kW:kW")


@pytest.mark.parametrize("frequency", ["Hourly", "Monthly"])
def test_energyplus_matches_its_own_monthly_meter(shared, frequency):
    result = read_meters(shared / "energyplus_eplusmtr.csv", f"E=Electricity:Facility [J]({frequency}):J")
    assert result.flows["E"][0::6] == approx([16269890087.121908 / 3.6e6, 16020687681.474207 / 3.6e6])
    assert result.coverage["E"][:2] == approx([1 / 31, 0])


ELECTRICITY = ["ConsumedElectricalEnergy:Heating", "ConsumedElectricalEnergy:DomesticHotWater"]
# For each file of expected.json: its flow, and the flows of its draft that add up to the same.
EXPORTS = {
    **{f"vaillant_{year}.csv": (f"{' + '.join(ELECTRICITY)}:Wh", "ConsumedElectrical") for year in (2023, 2024, 2025)},
    "home_assistant_history.csv": ("state:kWh:cumulative", '"state"'),
    "metern_heat_pump_no_heading.csv": ("column 2:Wh", "column 2"),
    "fluvius_long.csv": ("Volume:kWh:where=Register=Offtake*", "Offtake"),
    "daily_with_total_row.csv": ("Verbruik laag tarief:kWh", "Verbruik laag"),
    "pvgis_hourly.csv": ("Gb(i):W/m2:area=1000", "Gb(i)"),
    "pvwatts_jan_to_jun.csv": ("AC System Output:W", "AC System"),
    "boptest_seconds.csv": ("reaPHeaPum_y:W", "reaPHeaPum_y"),
}


def worked_with_pandas(shared, file):
    expected = json.loads((shared / "expected.json").read_text())
    assert expected.keys() == EXPORTS.keys()
    return [month and approx(month, abs=0.001) for month in expected[file]["kWh"]]


@pytest.mark.parametrize("file", EXPORTS)
def test_real_exports(shared, warnings, file):
    result = read_meters(shared / file, f"Q={EXPORTS[file][0]}")
    assert result.flows["Q"] == worked_with_pandas(shared, file)
    assert not re.search(
        "damaged|heading says|disagree|shows [1-9]|varies|per=|idle_gaps|1,000|scale=", warnings(result)
    )


def drafted(path, folder, naming):
    """The flows of the draft that mention `naming`, with codes typed in, and the result of that draft."""
    draft = folder / "draft.toml"
    CliRunner().invoke(command, [str(path), "-o", str(draft)], catch_exceptions=False)
    general, *flows = draft.read_text("utf-8").split('# [flows."CODE"]')
    chosen = [re.sub("(?m)^# ", "", flow).replace("area = 0", "area = 1000") for flow in flows if naming in flow]
    draft.write_text(general + "".join(f"[flows.F{index}]{flow}" for index, flow in enumerate(chosen)), "utf-8")
    return read_meters(path, settings=draft)


@pytest.mark.parametrize("file", EXPORTS)
def test_the_draft_needs_only_the_codes(shared, tmp_path, file):
    by_month = zip(*drafted(shared / file, tmp_path, EXPORTS[file][1]).flows.values(), strict=True)
    assert [None if None in flows else sum(flows) for flows in by_month] == worked_with_pandas(shared, file)


@pytest.mark.parametrize(
    ("file", "column", "kwh"),
    [
        (HOUSEHOLD, "heat_pump", PUBLISHED["heat_pump"]),
        ("trnsys_monthly_heatpump.Prt", "PelAuxComp", 124504.7 - 11373.8 - 15738.9),
        ("energyplus_eplusmtr.csv", "Electricity:Facility [J](Hourly)", (16269890087 + 16020687681) / 3.6e6),
        ("solar_controller_20170715.csv", "Wärme", 0),
    ],
)
def test_the_draft_knows_year_unit_and_counter(shared, tmp_path, file, column, kwh):
    assert sum(filter(None, drafted(shared / file, tmp_path, column).flows["F0"])) == approx(kwh, abs=0.5)


def test_the_draft_orders_day_and_month_so_that_the_days_follow_each_other(shared, tmp_path):
    assert drafted(shared / "pv_nrel_rsf2_15min.csv", tmp_path, "ac_power_kw").coverage["F0"][0] == approx(5 / 31)


def test_tariffs_that_take_turns_cover_the_whole_time(shared):
    result = read_meters(shared / "fluvius_long.csv", "Q=Volume:kWh:where=Register=Offtake")
    assert result.coverage["Q"][9] == approx((10 * 24 + 1 - 0.25) / 745)  # its first quarter hour has no value
