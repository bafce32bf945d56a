import numpy as np
import pytest

import t53e4
from t53e4.studies.distributions import Distribution
from tests.support import OFFICE
from tests.workbook_builder.lint import faults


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
