"""A plant that is converted to Task 53 keeps what its meters and factors said."""

import pytest

import t53e4
from tests.engine.model_worked.plants import months, near
from tests.support import DATA


def converted(name, changes=None):
    project = t53e4.load(DATA / "method" / f"{name}.toml").with_values(changes or {})
    return t53e4.evaluate(t53e4.convert(project, "t53"))


def test_a_worse_boiler_saves_less_since_the_reference_keeps_its_own():
    worse, standard = converted("cv38_eta").specific, converted("cv38_eta", {"factors.eta_boiler": None}).specific
    assert worse["PE_NRE.REF"] == near(standard["PE_NRE.REF"])
    assert worse["EC.H1"] == near(16400 / 0.75)
    assert worse["f_sav.sys"] < standard["f_sav.sys"] == pytest.approx(0.513, abs=5e-4)


def test_the_references_efficiency_and_spf_carry_over():
    results = converted("cv38_eta", {"factors.eta_boiler_ref": 0.8, "factors.SPF_ref": 3.5})
    assert results.specific["SPF_C.REF"] == 3.5
    assert results.specific["EC.REF"] == near(results.standard["EC.REF"] * 0.95 / 0.8)
    assert not [each for each in results.checks if "factors." in each.where]


def test_a_monthly_reference_spf_takes_the_same_electricity_as_one_value():
    results = converted("cv38_eta", {"factors.SPF_ref": months(4, jul=2)})
    assert 17500 / results.specific["SPF_C.REF"] == near(5300 / 2 + 12200 / 4)


def test_backup_cold_whose_chiller_meter_reads_0_is_free_cooling():
    results = converted("cv38_free")
    assert "cold.C2.type" not in results.project.values
    assert (results.standard["El.C2"], sum(results.project.values["CS.HX"][:12])) == (0, 4400)
    assert (
        results.standard["El.sys"]
        == sum(t53e4.evaluate(t53e4.load(DATA / "method/cv38_free.toml")).monthly["standard"]["Eelec_tot"])
        + 282
        + 120
        + 312
    )


def test_free_cooling_in_some_months_leaves_the_chiller_its_metered_electricity():
    results = converted("cv38_free", {"E12": months(jul=590, aug=450)})
    assert (results.standard["El.C2"], results.standard["C2.System"]) == (590 + 450, 1800 + 1400)
    assert sum(results.project.values["CS.HX"][:12]) == 200 + 900 + 100


def test_backup_cold_without_a_meter_stays_a_chiller():
    assert converted("cv38_free", {"E12": None}).standard["C2.System"] == 4400


def test_a_task_48_cold_backup_without_electricity_is_said_to_get_some():
    project = t53e4.Project("t48").with_values({"cold.CB.type": "air cooled VCC", "CD.CB": 9000})
    assert [each.where for each in t53e4.convert(project, "t53").findings if each.level == "warning"] == [
        'flows."El.CB"'
    ]


def test_a_task_48_specific_boiler_keeps_its_factor_and_the_plant_its_country():
    project = t53e4.example("t48_plant_10").with_values({"location": "Italy"})
    before, after = t53e4.evaluate(project), t53e4.evaluate(t53e4.convert(project, "t53"))
    assert after.project.values["location"] == "Italy"
    assert after.specific["PE_NRE.SHC"] == near(before.specific["PE_NRE.SHC"])
