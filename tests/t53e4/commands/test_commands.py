import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest

import t53e4
from tests.support import HOUSE, OFFICE, ROOT, saved_as
from workbook_builder.views import view_of

SHARED = ROOT.parent / "shared" / "data" / "spreadsheets"


def test_demo_writes_a_workbook_and_never_replaces_one(cli):
    assert "Hotel with six meters" in cli("demo").stdout
    cli("demo")
    assert t53e4.load("t53e4-demo.xlsx") == t53e4.load("t53e4-demo-2.xlsx") == t53e4.example("hotel_six_meters")


def test_the_json_has_its_promised_shape(cli):
    found = cli("run", OFFICE, "--json").json
    assert (found["format"], found["method"]) == (1, "t53")
    assert found["standard"]["f_sav.sys"] == pytest.approx(0.2310308)
    assert found["specific"]["f_sav.CG"] is None
    assert [month is None for month in found["monthly"]["standard"]["PER_NRE.C"]] == [True] * 3 + [False] * 7 + [
        True
    ] * 2
    assert found["labels"]["standard"]["sys"] == "E"
    assert len(found["cash_flow"]["specific"]["equity"]) == 21
    assert all(check.keys() == {"level", "where", "message", "name"} for check in found["checks"])


def test_the_public_names_stay():
    released = {
        "Comparison",
        "Finding",
        "InputError",
        "Project",
        "Results",
        "batch",
        "break_even",
        "compare",
        "convert",
    }
    released |= {
        "evaluate",
        "example",
        "example_names",
        "explain",
        "load",
        "read_meters",
        "risk",
        "save",
        "sensitivity",
    }
    assert all(callable(getattr(t53e4, name)) for name in released | {"sweep", "variants", "inspect", "write_into"})


def test_results_as_frames(office):
    results = t53e4.evaluate(office)
    assert results.to_frame().loc["CR", "standard"] == pytest.approx(1.555553)
    assert results.to_frame(monthly=True).loc[("standard", "HD.System"), "Jan"] == 14000


def test_run_gives_both_values_where_the_equations_differ(cli):
    printed = cli("run", HOUSE, "--equations", "printed", "--json").json["standard"]["f_sav.sys"]
    assert cli("run", HOUSE, "--json").json["equations_differ"]["standard"]["f_sav.sys"] == {
        "mended": pytest.approx(0.6903435),
        "printed": printed,
    }
    assert "69.0 %    73.3 %" in cli("run", HOUSE).stdout
    assert "printed" not in cli("run", OFFICE).stdout


def test_csv_output_keeps_users_text_from_running(cli, office):
    t53e4.save(office.with_values({"name": "=HYPERLINK(1)"}), "plant.toml")
    cli("run", "plant.toml", "-o", "results.csv")
    rows = {row[0]: row for row in csv.reader(Path("results.csv").read_text(encoding="utf-8-sig").splitlines())}
    assert rows["name"][1] == "'=HYPERLINK(1)"
    assert float(rows["NPV.project"][3]) < 0
    assert len({len(row) for row in rows.values()}) == 1


def test_errors_are_json_too(cli):
    Path("plant.toml").write_text('[flows]\n"H1.HD" = 5')
    result = cli("run", "plant.toml", "--json", code=2)
    assert [(check["level"], check["where"]) for check in result.json["checks"]] == [("error", 'flows."H1.HD"')]
    assert "plant.toml" in result.stderr


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("plant.xlsx", b"", "empty"),
        ("plant.xlsx", b"%PDF-1.7 ...", "PDF"),
        ("~$plant.xlsx", b"\x05owner", "lock"),
        ("plant.xlsx", 9000, "cut"),
    ],
)
def test_an_unusable_file_gets_one_message(name, content, words, cli, office_book, tmp_path):
    saved_as(tmp_path, office_book[:content] if isinstance(content, int) else content, name)
    (line,) = cli("run", name, code=2).stderr.splitlines()
    assert name in line
    assert words in line


@pytest.mark.skipif(not SHARED.is_dir(), reason="the sample files are not in ../shared/data/spreadsheets")
def test_other_peoples_spreadsheets_are_no_assessment_workbooks(cli, monkeypatch):
    samples = [path for path in SHARED.iterdir() if path.suffix.startswith((".xls", ".ods"))]
    assert len(samples) == 21
    for path in samples:
        monkeypatch.setenv("T53E4_PASSWORD", {"35897": "freedom", "agile": "password"}.get(path.name[:5], "tika"))
        assert "not an assessment workbook" in cli("run", path, code=2).stderr


def test_no_input_or_filled_file_is_replaced(cli, office_book, tmp_path):
    path = saved_as(tmp_path, office_book)
    assert "input file" in cli("run", "plant.xlsx", "-o", tmp_path / "plant.xlsx", code=2).stderr
    assert "--force" in cli("new", "plant.xlsx", "--method", "t44", code=2).stderr
    with pytest.raises(t53e4.InputError, match="input file"):
        t53e4.save(t53e4.load(path), path)
    saved_as(tmp_path, b"", "~$plant.xlsx")
    assert "open in Excel" in cli("run", OFFICE, "-o", "plant.xlsx", code=2).stderr
    assert path.read_bytes() == office_book


@pytest.mark.parametrize(("error", "code"), [(PermissionError(13, "in use"), 2), (KeyboardInterrupt(), 130)])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(error, code, cli, monkeypatch, tmp_path):
    def fail(*_):
        raise error

    path = saved_as(tmp_path, b"old", "out.toml")
    monkeypatch.setattr(Path, "replace", fail)
    cli("run", OFFICE, "-o", path, code=code)
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("out.toml", b"old")]


def test_a_console_without_unicode_gets_the_results_too():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    run = subprocess.run(
        [sys.executable, "-m", "t53e4", "run", OFFICE], capture_output=True, env=environment, check=True
    )
    assert b"1.556" in run.stdout


def test_help_loads_no_heavy_library():
    code = "import sys, t53e4.cli; print({'numpy', 'pandas', 'rich'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


def test_explain_follows_a_figure_back_to_its_inputs(cli):
    top = cli("explain", OFFICE, "EC.H1", "--month", "Jan", "--depth", "5", "--json").json
    assert (top["equation"], top["formula"]) == ("3.1", "H1.System / eta_HB.H1")
    assert top["value"] == pytest.approx(top["inputs"][0]["value"] / top["inputs"][1]["value"])
    text = cli("explain", OFFICE, "EC.H1", "--month", "Jan", "--depth", "3").stdout
    assert 'H1.HS = 14,882 kWh   (Heat from heat source 1 to the hot store; Jan; input at flows."H1.HS")' in text
    assert "no such demand" in cli("explain", OFFICE, "f_sav.CG").stdout
    assert '"f_sav.sys"' in cli("explain", OFFICE, "fsav.sys", code=2).stderr


@pytest.mark.parametrize(
    "name", ["office_solar_absorption", "t48_plant_07", "t38_chiller", "t44_teaching_example", "quick_split_unit"]
)
def test_every_figure_on_the_summary_can_be_explained(name):
    project = t53e4.example(name)
    figures = t53e4.evaluate(project).specific
    for key in [key for keys in view_of(project.model).summary.values() for key in keys] or project.model.headline:
        assert t53e4.explain(project, key, scope="specific", depth=1).value == figures[key]
