"""When `run` says that the mended and the printed equations differ."""

import t53e4
from t53e4.display import print_results
from tests.engine.model_worked.plants import PEAKS, PRINTED, Plant, heat, months

BOILER = heat("natural gas boiler") | PEAKS | {"H1.HD": months(700, jan=14000)}


def test_savings_near_0_are_judged_by_points():
    plant = BOILER | {"EC.H1": months(745, jan=14750), "El.HH1": months(14, jan=280), "H1.WD": months(jul=20)}
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert abs(mended["f_sav.sys"]) * 0.005 < abs(mended["f_sav.sys"] - printed["f_sav.sys"]) < 0.005
    assert "f_sav.sys" not in mended.results.other_equations().get("standard", {})


def test_savings_that_differ_by_points_are_given():
    assert "f_sav.sys" in t53e4.evaluate(t53e4.example("house_pv_heat_pump")).other_equations()["standard"]


def test_two_values_that_look_the_same_are_not_printed(monkeypatch, capsys):
    differing = {"LCOE.SHC": {"mended": 0.0501, "printed": 0.0504}, "CR": {"mended": 1.1, "printed": 1.2}}
    monkeypatch.setattr(t53e4.Results, "other_equations", lambda _: {"standard": differing})
    print_results(Plant(BOILER).results)
    table = capsys.readouterr().out.partition("equations differ")[2]
    assert "1.100" in table
    assert "0.050" not in table
