"""A saved old file holds what the macro worked out beside what was typed."""

import pytest

import t53e4
from tests.t53e4.legacy import t48_books
from tests.t53e4.legacy.books import HOUSE, OFFICE, find, plant, saved
from tests.t53e4.legacy.t53_books import as_the_manual, side_by_side


def with_flows(name, flows):
    given = plant(name)
    return given | {"flows": given["flows"] | flows}


def loaded(given, tmp_path, layout=as_the_manual):
    return t53e4.load(saved(layout(given), tmp_path))


def remarks(project, level="note"):
    return " ".join(each.message for each in t53e4.evaluate(project).checks if each.level == level)


def flows_of(project):
    return {code: value for code, value in project.values.items() if code in project.model.flows}


def test_totals_sums_and_zeros_are_set_aside_and_named(tmp_path):
    project = loaded(plant(HOUSE), tmp_path)
    assert flows_of(project) == flows_of(t53e4.example(HOUSE))
    assert "totals that equal their parts" in remarks(project)
    assert "yearly sums of the months" in remarks(project)


def test_worked_out_fuel_is_worked_out_again_for_each_set(tmp_path):
    fuel = [heat / 0.875 for heat in plant(OFFICE)["flows"]["H1.HS"]]
    project = loaded(with_flows(OFFICE, {"EC.H1": fuel}), tmp_path)
    assert t53e4.evaluate(project).standard == t53e4.evaluate(t53e4.example(OFFICE)).standard
    assert "fuel worked out from the efficiency (EC.H1)" in remarks(project)


def test_metered_fuel_stays_and_so_does_pinned_fuel(tmp_path):
    heat = plant(OFFICE)["flows"]["H1.HS"]
    assert "EC.H1" in loaded(with_flows(OFFICE, {"EC.H1": [each / 0.8 for each in heat]}), tmp_path).values
    path = saved(as_the_manual(with_flows(OFFICE, {"EC.H1": [each / 0.875 for each in heat]})), tmp_path)
    assert t53e4.load(path, cell_map={"EC.H1": "Data!C4:O4"}).values["EC.H1"][0] == pytest.approx(heat[0] / 0.875)


@pytest.mark.parametrize(
    "fuel", [[0.00001] * 12, [heat / 3.3 for heat in plant(HOUSE)["flows"]["H1.HS"]], plant(HOUSE)["flows"]["El.H1"]]
)
def test_a_heat_pump_has_no_fuel(fuel, tmp_path):
    project = loaded(with_flows(HOUSE, {"EC.H1": fuel}), tmp_path)
    assert flows_of(project) == flows_of(t53e4.example(HOUSE))
    assert "EC.H1" in remarks(project)


def test_a_heat_pumps_electricity_typed_as_fuel_counts_once(tmp_path):
    given = plant(HOUSE)
    given["flows"]["EC.H1"] = given["flows"].pop("El.H1")
    expected = t53e4.evaluate(t53e4.example(HOUSE)).standard["PER_NRE.sys"]
    assert t53e4.evaluate(loaded(given, tmp_path)).standard["PER_NRE.sys"] == pytest.approx(expected)


def test_an_equal_pv_split_and_the_printed_grid_balance_are_worked_out_again(tmp_path):
    flows = plant(HOUSE)["flows"]
    part = [(whole - charge) / 5 for whole, charge in zip(flows["PV.sys"], flows["PV.BS"], strict=True)]
    used = [sum(flows[code][month] for code in ("El.H1", "El.C1", "El.HH1", "El.DE")) for month in range(12)]
    net = [used[month] - flows["PV.sys"][month] - flows["BS.El"][month] for month in range(12)]
    written = {f"PV.{sink}": part for sink in ("H1", "HS", "C1", "Pumps", "DE")}
    written |= {"GD.El": [max(each, 0) for each in net], "El.GD": [max(-each, 0) for each in net]}
    project = loaded(with_flows(HOUSE, written), tmp_path)
    assert flows_of(project) == flows_of(t53e4.example(HOUSE))
    assert "equal parts of a total" in remarks(project)


def test_a_typed_zero_still_blocks_a_route(tmp_path):
    assert loaded(with_flows(HOUSE, {"PV.DE": [0] * 12}), tmp_path).values["PV.DE"][:12] == (0,) * 12
    assert loaded(with_flows(HOUSE, {"PV.DE": 0}), tmp_path, side_by_side).values["PV.DE"][12] == 0


def test_a_zero_in_a_year_column_of_sums_blocks_nothing(tmp_path):
    book = side_by_side(with_flows(HOUSE, {"PV.DE": 0}))
    book["Flux"]["C4"] = sum(plant(HOUSE)["flows"]["HX.H1"])
    assert "PV.DE" not in t53e4.load(saved(book, tmp_path)).values


def test_rejected_heat_of_the_printed_balance_is_worked_out_again(tmp_path):
    rejected = plant(OFFICE)["flows"]["CS.C2"]
    assert "C2.HX" not in loaded(with_flows(OFFICE, {"C2.HX": rejected}), tmp_path).values


def test_a_yearly_plant_with_zeros_in_its_months(tmp_path):
    given = plant(OFFICE)
    given["flows"] = {code: sum(months) for code, months in given["flows"].items()}
    book = side_by_side(given)
    for row in book["Flux"].iter_rows(min_row=4, min_col=4, max_col=15):
        for cell in row:
            cell.value = 0
    assert t53e4.load(saved(book, tmp_path)).values["SC.HS"] == (*[None] * 12, given["flows"]["SC.HS"])


def test_a_year_of_zero_is_no_contradiction_but_another_number_is(tmp_path):
    book = as_the_manual(plant(OFFICE))
    book["Data"]["O10"] = 0
    assert t53e4.load(saved(book, tmp_path)).values["SC.HS"][12] is None
    book["Data"]["O10"] = 5000
    with pytest.raises(t53e4.InputError, match="months and the typed year differ"):
        t53e4.evaluate(t53e4.load(saved(book, tmp_path)))


def test_a_total_beyond_its_parts_counts_and_one_below_them_is_refused(tmp_path):
    assert loaded(with_flows(OFFICE, {"El.Aux.System": [400] * 12}), tmp_path).values["El.Aux.System"][0] == 400
    with pytest.raises(t53e4.InputError, match=r"Data!F59: .*add up to more"):
        t53e4.evaluate(loaded(with_flows(OFFICE, {"CD.System": [10] * 12}), tmp_path))


def test_task_48_results_are_derived_but_a_bare_total_is_reported(tmp_path):
    given = plant("t48_plant_04")
    given["flows"] |= {"SC.LO": 90, "EC.System": given["flows"]["EC.HB"], "PS.System": 700}
    book = t48_books.whole_table(given)
    inspection = t53e4.inspect(saved(book, tmp_path))
    assert [each.where for each in inspection.unused] == [f"Data!O{find(book['Data'], 'PS.System').row}"]
    assert 90 in [each.value for each in inspection.derived]
