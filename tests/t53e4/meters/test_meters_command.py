import json
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

import t53e4
from engine.core.findings import InputError
from t53e4.commands.meters import command
from t53e4.meters import read_meters


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False)


def test_json_is_alone_on_standard_output(run, log, monkeypatch):
    monkeypatch.setattr("t53e4.progress.SECONDS_BETWEEN_REPORTS", 0)
    result = run(log([1, 2]), "--time", "time", "--flow", "Q=x:kW", "--year", 2021, "--json")
    answer = json.loads(result.stdout)
    assert (answer["format"], answer["flows"]) == (1, {"Q": [3] + [None] * 11})
    assert answer["coverage"] == {"Q": [2 / 744] + [0] * 11}
    assert all(check.keys() == {"level", "where", "message", "name"} for check in answer["checks"])
    assert "log.csv: 100%" in result.stderr


def test_table(run, log):
    output = run(log([1000, 234]), "--flow", "Q=x:kW").stdout
    assert re.search(r"2021-01 +1,234.0 +0.3 %", output)
    assert "Warning: Q: Partly covered" in output


def test_listing_drafts_settings_that_work(run, log, tmp_path):
    path = log(range(100, 130), heading="time,Heat [kWh]")
    output = run(path, "--timezone", "UTC+1").stdout
    assert "step 1 h, from 2021-01-01 00:00 to 2021-01-02 05:00" in output
    assert re.search(r"Heat \[kWh\] +kWh +30 +100 +129 +cumulative", output)
    draft = tmp_path / "log.meters.toml"
    general, _, flow = draft.read_text("utf-8").partition('# [flows."CODE"]')
    edited = general + '[flows."Q.1"]' + flow.replace("# ", "")
    draft.write_text(edited, "utf-8")
    assert json.loads(run(path, "--settings", draft, "--json").stdout)["flows"]["Q.1"][0] == 29
    assert "left as it is" in run(path).stdout
    assert draft.read_text("utf-8") == edited


def test_listing_goes_on_with_ambiguous_dates(run, write):
    answer = json.loads(run(write(["t,x", "1/2/2022 0:00,1", "1/2/2022 1:00,2"]), "--json").stdout)
    assert answer["logs"][0]["columns"][0]["maximum"] == 2
    assert "--date-order" in answer["checks"][0]["message"]


def test_options_override_the_settings(log, write):
    settings = write(["year = 2020", "[flows.A]", 'column = "x"', 'unit = "W"'], "meters.toml")
    flows = read_meters(log([1000, 1000]), "B=x:kW", settings=settings, year=2021).flows
    assert (flows["A"][0], flows["B"][0]) == (2, 2000)


def test_all_problems_in_the_settings_at_once(log, write):
    lines = ["yaer = 2021", 'timezone = "Mars"', "[flows.Q.1]", 'column = "x"', "[air_handler]", "heat_recovery = 75"]
    flows = ["A=x", "B=x:mW", "C=x:kW:cumulative", "D=x:W/m2", "E=x:l/h:hot=a", "F=x:kWh:cumulativ"]
    with pytest.raises(InputError) as caught:
        read_meters(log([1, 2]), flows, settings=write(lines, "meters.toml"))
    for text in (
        'mean "year"',
        "Europe/Vienna",
        '[flows."Q.1"]',
        "from 0 to 1",
        "supply_flow is missing",
        '"A=x"',
        "B: unit is 'mW'",
        "C: A cumulative meter counts energy",
        "D: W/m2 needs the area",
        "cold, heat_capacity, density",
        '"cumulativ" is not an option',
    ):
        assert text in str(caught.value)


def test_unknown_columns_get_a_suggestion(log):
    with pytest.raises(InputError, match=r'(?s)A: .*mean "power".*B: '):
        read_meters(log([1, 2], heading="time,power"), ["A=pwer:kW", "B=other:kW"])


@pytest.mark.parametrize("options", [("--into", "plant.toml"), ("-o", "out.toml")])
def test_into_and_output_go_together(run, log, options):
    assert run(log([1, 2]), "--flow", "Q=x:kW", *options).exit_code == 2


@pytest.fixture
def plant(tmp_path):
    t53e4.save(t53e4.example("house_pv_heat_pump"), tmp_path / "plant.toml")
    return tmp_path / "plant.toml"


@pytest.mark.parametrize("output", ["out.toml", "out.xlsx"])
def test_into_a_plant(run, log, plant, output):
    run(log([1, 2]), "--flow", "El.H1=x:kW", "--into", plant, "-o", output)
    filled = t53e4.load(output)
    assert filled.values["El.H1"][:12] == (3, *[None] * 11)
    assert filled.values["HS.WD"][:12] == (250,) * 12
    assert "Jan 0.3 %" in filled.notes["El.H1"]


def test_a_wrong_code_is_found_before_the_logs_are_read(run, plant):
    with pytest.raises(InputError, match=r"El\.h1x.*Did you mean"):
        run("absent.csv", "--flow", "El.h1x=x:kW", "--into", plant, "-o", "out.toml")


@pytest.mark.parametrize("output", ["log.xlsx", "plant.toml"])
def test_no_input_is_overwritten(run, log, write, output):
    with pytest.raises(InputError, match="never altered"):
        run(log([1, 2], name="log.xlsx"), "--flow", "Q=x:kW", "--into", write([], "plant.toml"), "-o", output)


def test_help_loads_no_heavy_library():
    code = "import sys, t53e4.commands.meters; print({'pandas', 'numpy', 'rich'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"


def test_help_names_the_options_that_warnings_propose(cli):
    text = cli("meters", "--help").output
    assert "per=" in text and "idle_gaps" in text and '--time "From..To"' in text
