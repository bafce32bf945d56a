import itertools
from pathlib import Path

import pytest

import t53e4
from t53e4.studies.diff import side_by_side
from t53e4.studies.diff.workbook import diff_workbook
from tests.support import OFFICE
from tests.workbook_builder.lint import faults
from workbook_reader.opening import open_book

KEYS = ("f_sav.sys", "CO2.SHC", "C_inv.SHC", "C_an.tot.SHC", "CR", "NPV.project")


@pytest.fixture(scope="module")
def larger(office):
    solar = [*office.values["SC.HS"][:11], 1950]
    boiler = [*office.values["H1.HS"][:11], 13386]
    changes = {"name": "=Larger", "solar.area_m2": 150, "SC.HS": solar, "H1.HS": boiler, "finance.debt_share": 0.5}
    return office.with_values(changes).with_notes({"SC.HS": "simulated"})


def warnings(*plants, scope="specific"):
    return {each.name for each in side_by_side(plants, scope).warnings if each.level == "warning"}


@pytest.mark.parametrize("scope", ["specific", "standard"])
def test_each_column_holds_its_plants_own_results(scope, office, larger):
    frame = t53e4.diff(office, larger, scope=scope)
    first, second = (t53e4.evaluate(plant).figures(scope) for plant in (office, larger))
    assert list(frame.columns[2:]) == ["reference", office.name, "=Larger", f"=Larger - {office.name}"]
    for key in KEYS:
        assert list(frame.loc[key].iloc[3:]) == [first[key], second[key], second[key] - first[key]]
    reference = frame["reference"]
    assert (reference["CO2.SHC"], reference["C_inv.SHC"], reference["CR"]) == (first["CO2.REF"], first["C_inv.REF"], 1)
    assert frame.attrs["notes"] == []


def test_the_json_has_each_plant_as_run_gives_it_and_the_inputs_that_differ(cli, larger):
    t53e4.save(larger, "larger.toml")
    found = cli("diff", OFFICE, "larger.toml", "--json").json
    assert found["plants"] == [cli("run", file, "--json").json for file in (OFFICE, "larger.toml")]
    assert set(found["inputs"]) == {"name", "solar.area_m2", "SC.HS", "H1.HS", "finance.debt_share", "notes.SC.HS"}
    assert (found["inputs"]["solar.area_m2"], found["inputs"]["finance.debt_share"]) == ([120, 150], [None, 0.5])
    assert [months[11] for months in found["inputs"]["SC.HS"]] == [950, 1950]
    shown = cli("diff", OFFICE, "larger.toml").stdout
    assert all(words in shown for words in ("120 m²", "150 m²", "50 %", "Dec", "1,950 kWh", "points", "never"))


def test_a_workbook_and_its_project_file_do_not_differ(cli, office_book):
    Path("office.xlsx").write_bytes(office_book)
    assert "All inputs are the same" in cli("diff", OFFICE, "office.xlsx").stdout


def test_a_difference_always_shows_in_the_words(office):
    swapped = list(reversed(office.values["El.SP"][:12]))
    other = office.with_values({"solar.area_m2": 120.00000001, "El.SP": swapped, "HS.WD": 10_800})
    rows = [each for row in side_by_side([office, other]).inputs for each in row.in_short]
    assert {row.key for row in rows} == {"solar.area_m2", "El.SP", "HS.WD"}
    assert all(len(set(row.words)) == 2 for row in rows)


def test_different_loads_and_periods_are_warned_of(office, larger):
    summer = {
        code: [None] * 4 + list(months[4:9]) + [None] * 3
        for code, months in office.values.items()
        if code in office.model.flows
    }
    assert warnings(office, larger) == set()
    assert warnings(office, office.with_flows({"HS.WD": [850] * 12})) == {"loads_differ"}
    assert warnings(office, office.with_flows(summer)) == {"loads_differ", "periods_differ"}
    assert warnings(office, office.with_flows({"HS.WD": 10_800})) == set()
    assert warnings(office, office.with_values({"finance.years": 15})) == {"lifetimes_differ"}


def test_sums_in_different_currencies_are_never_subtracted(office):
    abroad = office.with_values({"name": "Abroad", "costs.currency": "AUD", "costs.exchange_rate": 1.6})
    frame = t53e4.diff([office, abroad])
    assert frame.loc["C_inv.SHC (AUD)", "Abroad"] == pytest.approx(1.6 * frame.loc["C_inv.SHC (€)", office.name])
    assert frame[frame["unit"].str.contains("€|AUD")].iloc[:, -1].isna().all()
    assert warnings(office, abroad) == {"currencies_differ"}
    assert warnings(office, abroad, scope="standard") == set()


def test_an_added_plant_shows_what_is_bought_and_the_grant(office):
    hotel = t53e4.example("hotel_invoice")
    frame = t53e4.diff(hotel, hotel.with_values({"name": "Less", "costs.grant_share": 0.2}))
    assert (frame.loc["C_new.SHC", "Less"], frame.loc["grant"].iloc[-1]) == pytest.approx((168_000, -16_800))
    assert {"C_new.SHC", "grant"}.isdisjoint(t53e4.diff(office, office).index)


def test_plants_of_any_two_methods_stand_side_by_side(house):
    names = ("t48_plant_01", "t38_chiller", "t44_teaching_example", "quick_split_unit")
    plants = [house, *map(t53e4.example, names)]
    for first, second in itertools.combinations_with_replacement(plants, 2):
        compared = side_by_side([first, second])
        assert ("methods_differ" in warnings(first, second)) == (first is not second)
        assert compared.to_frame().index.is_unique
        for row in compared.figures:
            for option, key, value in zip(compared.options, row.keys, row.values, strict=True):
                assert value == (option.project.values | option.results.specific).get(key)
    assert faults(diff_workbook(side_by_side(plants))) == []


def test_the_workbook_lays_the_months_over_each_other(cli, office, larger):
    t53e4.save(larger, "larger.toml")
    cli("diff", OFFICE, "larger.toml", "-o", "options.xlsx")
    assert faults(Path("options.xlsx").read_bytes()) == []
    cells = open_book(Path("options.xlsx")).sheet("Monthly primary energy").cells
    december = [t53e4.evaluate(plant).monthly["specific"]["PE_NRE.SHC"][11] for plant in (office, larger)]
    assert [cells[15, column].value for column in (1, 2, 3)] == ["Dec", *december]
    cli("diff", OFFICE, "larger.toml", "-o", "options.csv", "--csv-style", "semicolon")
    assert "Cost ratio;;1,0;1,5" in Path("options.csv").read_text(encoding="utf-8-sig")
    assert "input file" in cli("diff", OFFICE, "options.xlsx", "-o", "options.xlsx", code=2).stderr


def test_a_form_that_cannot_be_calculated_yet_still_shows_what_changed(cli, office):
    sent = office.with_flows({"H2.HS": 5000})
    t53e4.save(sent, "sent.toml")
    outcome = cli("diff", "sent.toml", OFFICE, code=2)
    assert "5,000 kWh" in outcome.stdout
    assert "sent.toml" in outcome.stderr
    with pytest.raises(t53e4.InputError):
        t53e4.diff(sent, office)


def test_every_unreadable_file_is_named_and_compare_points_here(cli):
    said = cli("diff", "one.toml", OFFICE, "two.xlsx", code=2).stderr
    assert "one.toml" in said
    assert "two.xlsx" in said
    assert "two or more" in cli("diff", OFFICE, code=2).stderr
    assert "t53e4 diff" in cli("compare", "one.xlsx", "two.xlsx", code=2).stderr
