import csv
import json

import pytest

import t53e4
from tests.support import DATA

TEN_PLANTS = list(csv.DictReader((DATA / "t48_ten_plants.csv").read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("through", [None, ".xlsx"])
@pytest.mark.parametrize("name", ["office_solar_absorption", "house_pv_heat_pump"])
def test_the_example_plants_give_their_expected_figures(name, through, tmp_path):
    project = t53e4.example(name)
    if through:
        t53e4.save(project, tmp_path / "plant.xlsx")
        project = t53e4.load(tmp_path / "plant.xlsx")
    expected = json.loads((DATA / f"{name}.expected.json").read_text(encoding="utf-8"))
    figures = t53e4.evaluate(project).standard
    assert {key: figures[key] for key in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("plant", TEN_PLANTS, ids=lambda plant: plant["example"])
def test_the_ten_real_plants_as_task_53_totals(plant):
    flows = {code: float(plant[code]) for code in ("CD.System", "HD.System", "WD.System", "El.sys")}
    project = t53e4.Project().with_flows(flows | {"EC.H1": float(plant["EC.HB"])})
    is_own = plant["backup"] == "specific"
    project = project.with_values({"heat.H1.type": "natural gas" if is_own else plant["backup"]})
    if is_own:
        project = project.with_values({"location": "x1", "x1.gas.factor": 0.5})
    results = t53e4.evaluate(project)
    for key in ("PER_NRE.sys", "SPF_equ.sys"):
        assert (results.specific if is_own else results.standard)[key] == pytest.approx(float(plant[key]), abs=0.01)
    assert results.standard["PER_NRE.C"] is None
    assert "total" in results.not_applicable["standard"]["PER_NRE.C"]


@pytest.mark.parametrize("plant", TEN_PLANTS, ids=lambda plant: plant["example"])
def test_the_ten_real_plants_by_task_48(plant):
    project = t53e4.example(f"t48_plant_{int(plant['example']):02}")
    expected = {
        key: float(plant[key]) for key in ("SPF_el.sys", "PER_NRE.sys", "SPF_equ.sys", "PER_NRE.ref.sys", "f_sav.sys")
    }
    figures = t53e4.evaluate(project).specific
    assert {key: figures[key] for key in expected} == pytest.approx(expected, abs=0.01)
    assert "Neyer" in project.values["description"]
    converted = t53e4.evaluate(t53e4.convert(project, "t53")).specific
    assert converted["PER_NRE.sys"] == pytest.approx(expected["PER_NRE.sys"], abs=0.01)


def test_the_task_44_teaching_example():
    project = t53e4.example("t44_teaching_example")
    published = {"SPF.SHP+": 3.12, "SPF.SHP": 3.46, "SPF.bSt": 4.29, "SPF.HP+HS": 4.0, "SPF.HP": 5.1}
    figures = t53e4.evaluate(project).standard
    assert {key: figures[key] for key in published} == pytest.approx(published, abs=0.005)
    # The report takes two pump figures for these heat flows, and truncates 14.43.
    with_heat = project.with_flows({"Q.SC.HS": 150, "Q.SC.HP": 100})
    assert t53e4.evaluate(with_heat).standard["SPF.SC"] == pytest.approx(14.42, abs=0.01)
