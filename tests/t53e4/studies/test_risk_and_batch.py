import csv
import shutil
from pathlib import Path

import numpy as np
import pytest

import t53e4
from t53e4.studies.distributions import Distribution
from tests.support import GOLDEN, HOUSE, OFFICE
from tests.workbook_builder.lint import faults
from workbook_reader.opening import open_book


def test_the_same_seed_gives_the_same_samples_for_any_chunk_size_and_core_count(house, monkeypatch):
    first = t53e4.risk(house, 600, 7)
    monkeypatch.setattr("t53e4.studies.monte_carlo._SAMPLES_A_JOB", 170)
    for options in ({"chunk": 13}, {"jobs": 2}):
        assert t53e4.risk(house, 600, 7, **options).equals(first)
    assert t53e4.risk(house, 5, 7, chunk=1).equals(first[:5])
    assert not t53e4.risk(house, 600, 8).equals(first)


@pytest.mark.parametrize(
    ("shape", "numbers", "mean", "variance"),
    [("uniform", (1, 3), 2, 1 / 3), ("triangular", (0, 1, 4), 5 / 3, 13 / 18), ("normal", (5, 2), 5, 4)],
)
def test_each_distribution_has_its_textbook_moments(shape, numbers, mean, variance):
    draws = Distribution("key", shape, numbers).draw(0, 0, 200_000)
    assert (draws.mean(), draws.var()) == pytest.approx((mean, variance), rel=0.01)


def test_percentiles_and_chance_follow_from_a_uniform_investment(house):
    frame = t53e4.risk(house, 40_000, vary=["investment=uniform:0.5:1.5"], defaults=False, scope="standard")
    low, high = t53e4.variants(house, {"investment": [0.5, 1.5]}, scope="standard")["CR"]
    assert frame.attrs["figures"]["CR"]["P90"] == pytest.approx(low + 0.9 * (high - low), rel=0.01)
    assert frame.attrs["chance_cheaper"] == pytest.approx((1 - low) / (high - low), abs=0.01)
    assert np.ptp(frame["f_sav.sys"]) == 0


def test_the_command_labels_its_assumptions_and_says_which_way_p90_points(cli, tmp_path):
    options = [
        "--samples",
        300,
        "--vary",
        "gas.price=normal:10%",
        "--vary",
        "electricity.price=fixed",
        "-o",
        "risk.xlsx",
    ]
    found = cli("risk", OFFICE, *options, "--json").json
    assumed = {each["input"]: each["assumption"] for each in found["distributions"]}
    assert (assumed["gas.price"], assumed["SC.HS"], "electricity.price" in assumed) == (False, True, False)
    assert sum(found["histograms"]["NPV.project"]["counts"]) == 300
    assert "90 % of the samples stay below" in cli("risk", OFFICE, *options).stdout
    assert faults((tmp_path / "risk.xlsx").read_bytes()) == []
    assert "no distribution" in cli("risk", OFFICE, "--vary", "gas.price=beta:1", code=2).stderr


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
        ("c.toml", "ok"),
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
