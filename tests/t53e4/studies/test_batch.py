import csv
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import t53e4
from t53e4.studies.finding_files import find_files
from t53e4.studies.workers import run_jobs
from tests.support import GOLDEN, HOUSE, OFFICE, ROOT
from tests.workbook_builder.lint import faults
from workbook_reader.opening import open_book


@pytest.fixture
def folder(tmp_path, house):
    folder = tmp_path / "returned"
    (folder / "late").mkdir(parents=True)
    shutil.copy(GOLDEN / "office_solar_absorption.xlsx", folder / "a.xlsx")
    (folder / "b.xlsx").write_bytes(b"PK\x03\x04 cut off")
    (folder / "~$a.xlsx").write_bytes(b"owner")
    t53e4.save(house.with_values({"name": "=1+1"}), folder / "c.toml")
    shutil.copy(GOLDEN / "t44_teaching_example.xlsx", folder / "late" / "d.xlsx")
    return folder


def test_a_bad_file_is_a_row_and_stops_nothing_else(folder, cli):
    plants = cli("batch", folder, "-o", "portfolio.csv", "--json", "--jobs", 2, code=2).json["plants"]
    assert [(Path(each["file"]).name, each["status"]) for each in plants] == [
        ("a.xlsx", "ok"),
        ("b.xlsx", "error"),
        ("c.toml", "warning"),  # its PV is netted by month
        ("d.xlsx", "ok"),
    ]
    rows = list(csv.DictReader(Path("portfolio.csv").read_text(encoding="utf-8-sig").splitlines(keepends=True)))
    assert float(rows[0]["standard CR"]) == pytest.approx(1.555553)
    assert (rows[1]["standard CR"], rows[2]["name"]) == ("", "'=1+1")
    assert "Error" in rows[1]["checks"]
    assert float(rows[3]["standard SPF.HP"]) == 5.1


def test_the_portfolio_can_be_written_into_its_own_folder_twice_but_not_over_a_plant(folder, cli):
    (folder / "b.xlsx").unlink()
    for _ in range(2):
        assert "3 of 3" in cli("batch", folder, "-o", folder / "portfolio.xlsx", "--jobs", 1).stdout
    assert open_book(folder / "portfolio.xlsx").sheet_names == ["Portfolio", "Chart"]
    assert faults((folder / "portfolio.xlsx").read_bytes()) == []
    assert "input file" in cli("batch", folder, "-o", folder / "a.xlsx", code=2).stderr


def test_an_interrupted_batch_leaves_no_file(folder, cli, monkeypatch, tmp_path):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("t53e4.studies.portfolio.load", interrupt)
    cli("batch", folder, "-o", "portfolio.xlsx", "--jobs", 1, code=130)
    assert [path.name for path in tmp_path.iterdir()] == ["returned"]


def test_batch_in_python():
    assert list(t53e4.batch([OFFICE, HOUSE])["standard f_sav.sys"]) == pytest.approx([0.2310308, 0.6903435])


def test_the_screen_shows_the_chosen_set_and_files_hold_both(cli, house):
    results = t53e4.evaluate(house)
    for options, figures in (((), results.standard), (("--set", "specific"), results.specific)):
        shown = cli("batch", HOUSE, *options).stdout
        assert all(f"{figures[key]:,.0f}" in shown for key in ("CO2.SHC", "C_inv.SHC", "C_an.tot.SHC", "NPV.project"))
    row = t53e4.batch(HOUSE).iloc[0]
    assert all(row[f"specific {key}"] == results.specific[key] for key in ("C_an.tot.SHC", "payback.project"))


def test_what_reading_remarked_on_is_told_even_beside_an_error(cli, monkeypatch, office):
    remarks = (t53e4.Finding("warning", "Data (2)", "Not read."), t53e4.Finding("note", "Data!F9", "Read as 1.5."))
    for plant, code in ((office, 0), (office.with_flows({"H2.HS": 5000}), 2)):
        monkeypatch.setattr("t53e4.studies.portfolio.load", lambda *_, p=plant, **__: replace(p, findings=remarks))
        shown = cli("batch", OFFICE, code=code).stdout
        assert all(f"{OFFICE}: {remark}" in shown for remark in remarks)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (["*.xlsx"], ["plant1.xlsx", "plant[1].xlsx"]),
        (["plant1.xlsx", "~$plant1.xlsx"], ["plant1.xlsx"]),
        (["plant[1].xlsx"], ["plant[1].xlsx"]),
        (["plant[12].xlsx"], ["plant1.xlsx"]),
        (["plant?.xlsx"], ["plant1.xlsx"]),
        (["old [a]/*.toml"], ["old [a]/b.toml"]),
        (["*/b.toml"], ["old [a]/b.toml", "old a/b.toml"]),
        (["**/*.toml"], ["old [a]/b.toml", "old a/b.toml"]),
        (["none*.xlsx"], ["none*.xlsx"]),
    ],
)
def test_wildcards_are_expanded_but_a_name_that_exists_is_no_pattern(typed, meant, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("plant1.xlsx", "plant[1].xlsx", "~$plant1.xlsx", "._plant1.xlsx", "old [a]/b.toml", "old a/b.toml"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).touch()
    assert find_files(typed) == [Path(name) for name in meant]


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has file names that are no Unicode")
def test_a_latin_1_file_name_is_shown_as_its_letters(cli):
    shutil.copy(HOUSE, os.fsdecode(b"b\xfcro.toml"))
    assert "büro.toml" in cli("batch", ".", "-o", "portfolio.xlsx").stdout
    cli("batch", "*.toml", "-o", "portfolio.csv", "--csv-style", "semicolon")
    row = next(csv.DictReader(Path("portfolio.csv").read_text(encoding="utf-8-sig").splitlines(True), delimiter=";"))
    assert (row["file"], row["standard f_sav.sys"][:5]) == ("büro.toml", "0,690")


def test_a_script_without_a_main_guard_is_told_so(tmp_path):
    (tmp_path / "script.py").write_text(
        "import multiprocessing\n"
        "from t53e4.studies.workers import run_jobs\n"
        "multiprocessing.set_start_method('spawn', force=True)  # as on Windows\n"
        "run_jobs(abs, [1, 2], 2, '', None)\n"
    )
    settings = {"env": os.environ | {"PYTHONPATH": str(ROOT)}, "capture_output": True, "text": True}
    said = subprocess.run([sys.executable, tmp_path / "script.py"], **settings).stderr
    assert '`if __name__ == "__main__":`' in said
    assert "memory" not in said
    with pytest.raises(t53e4.InputError, match="memory"):
        run_jobs(os._exit, [1, 1], 2, "", None)


def test_each_sum_names_its_currency(cli, office):
    t53e4.save(office.with_values({"costs.currency": "AUD", "costs.exchange_rate": 1.6}), "abroad.toml")
    assert "343,363 AUD" in cli("batch", "abroad.toml", "--set", "specific").stdout  # 1.6 × 214,602 €
    assert "214,602 €" in cli("batch", "abroad.toml").stdout
    assert list(t53e4.batch(["abroad.toml", OFFICE])["specific currency"]) == ["AUD", "EUR"]
