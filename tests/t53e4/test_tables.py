import csv
from pathlib import Path

import pytest

import t53e4
from engine.core.declarations import MONTH_NAMES
from t53e4.tables import CSV_STYLES, csv_bytes
from tests.support import OFFICE


def test_the_semicolon_style_changes_numbers_and_leaves_text():
    written = csv_bytes([["v1.5; old", -1234.5, 3, None, "=1+1"]], "semicolon")
    assert written.decode("utf-8-sig") == '"v1.5; old";-1234,5;3;;\'=1+1\r\n'


def test_run_and_save_write_the_same_results_in_either_style(cli, office):
    cli("run", OFFICE, "-o", "run.csv", "--csv-style", "semicolon")
    t53e4.save(office, "saved.csv", csv_style="semicolon")
    assert Path("run.csv").read_bytes() == Path("saved.csv").read_bytes()
    rows = csv.DictReader(Path("run.csv").read_text(encoding="utf-8-sig").splitlines(True), delimiter=";")
    ratio = next(row["standard"] for row in rows if row["key"] == "CR")
    assert ratio == str(t53e4.evaluate(office).standard["CR"]).replace(".", ",")
    with pytest.raises(t53e4.InputError, match="semicolon"):
        t53e4.save(office, "saved.csv", csv_style="german")


@pytest.mark.parametrize("style", CSV_STYLES)
def test_a_table_of_flows_in_either_style_reads_back(style, cli, office):
    energies = [13.125, 21.5, 1e-05, *office.values["El.SP"][3:12]]
    Path("flows.csv").write_bytes(csv_bytes([["flow", *MONTH_NAMES], ["El.SP", *energies]], style))
    cli("run", OFFICE, "--data", "flows.csv", "-o", "plant.toml")
    assert list(t53e4.load("plant.toml").values["El.SP"][:12]) == energies
