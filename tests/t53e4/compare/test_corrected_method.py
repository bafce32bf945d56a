"""A workbook of release 0.1.0 still passes, and what today's equations give otherwise is told apart, with why."""

import pytest

import t53e4
from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from t53e4.compare.corrections import corrections_since
from t53e4.reading import snapshot_for
from tests.support import DATA, GOLDEN, edited, random_split_plant, saved_as
from workbook_builder.released import find_snapshot, first_layout
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

FROZEN = GOLDEN / "frozen" / "format1_t53.xlsx"


@pytest.fixture(scope="module")
def snapshot():
    return find_snapshot("t53", first_layout("t53"))


def case(name):
    return t53e4.load(DATA / "method" / f"{name}.toml")


def corrections(snapshot, project):
    found = corrections_since(snapshot, snapshot.evaluation(project.values), project.model, Evaluation(project.values))
    return {each.key: each for each in found if each.set == "standard"}


@pytest.mark.parametrize(
    ("name", "key", "was", "now", "words"),
    [
        ("solar_heat_twice", "HD.sol", 3600, 1200, "not credited to the heat uses"),
        ("solar_heat_twice", "SPF_th.C", 1.167, 0.5833, "counts for cooling"),
        ("solar_cold_beyond_chiller", "CD.sol", 2000, 1100, "Solar cold"),
        ("store_loss_counted_twice", "PE_NRE.SH", 10931, 12192.3, "a second time"),
        ("fuel_moved_by_foreign_store", "PE_NRE.C", 8898, 12972.2, "a second time"),
        ("reversible_absorption_gas", "EC.H1", 30000, 35000, "absorption heat pump"),
        ("district_cold_total", "f_sav.sys", 0.969, -0.1345, "only source"),
    ],
)
def test_each_ruling_is_given_as_the_one_reason(snapshot, name, key, was, now, words):
    correction = corrections(snapshot, case(name))[key]
    assert (correction.workbook, correction.today) == pytest.approx((was, now), rel=1e-3)
    (reason,) = correction.reasons
    assert words in reason


def test_a_reason_is_not_given_for_what_only_follows_from_another(snapshot):
    pump = {"type": "absorption heat pump", "carnot_efficiency": 0.3, "ambient": "water or soil"}
    pump |= {"low_c": 25, "medium_c": 30, "high_c": 90}
    project = t53e4.Project().with_values({f"heat.H1.{key}": value for key, value in pump.items()} | {"H1.HD": 9000})
    (reason,) = corrections(snapshot, project)["EC.H1"].reasons
    assert "lift of at least 10 K" in reason


@pytest.mark.parametrize("seed", [0, 1, 2, 4])
def test_every_change_of_the_balance_has_a_listed_reason(snapshot, seed):
    found = corrections(snapshot, random_split_plant(seed).with_values({"location": "standard"}))
    assert found
    assert [reason for each in found.values() for reason in each.reasons if reason.endswith("has changed.")] == []


@pytest.mark.parametrize("seed", range(3))
def test_the_printed_equations_give_what_they_gave(snapshot, seed):
    project = random_split_plant(seed).with_values({"location": "standard", "equations": "printed"})
    assert corrections(snapshot, project) == {}


def test_an_old_workbook_with_a_corrected_plant_typed_in_stays_ok(snapshot, tmp_path):
    project = case("reversible_absorption_gas")

    def retype(workbook):
        for sheet in snapshot.sheets:
            for (row, column), field in sheet.places.items():
                if isinstance(field, Input):
                    value = project.values.get(field.key)
                    cells = value or [None] * len(field.axis.headings) if field.axis else [value]
                    for step, each in enumerate(cells):
                        workbook[sheet.name].cell(row + 1, column + step + 1).value = "yes" if each is True else each

    comparison = t53e4.compare(saved_as(tmp_path, edited(FROZEN.read_bytes(), retype)))
    assert (comparison.ok, comparison.release, comparison.differences) == (True, "0.1.0", [])
    fuel = next(each for each in comparison.corrections if each.key == "EC.H1")
    assert (fuel.workbook, fuel.today) == pytest.approx((30000, 35000))
    assert "absorption heat pump" in fuel.reasons[0]


def test_a_label_in_another_language_is_no_correction(office, monkeypatch):
    losing = office.with_flows({"El.C2": [9000] * 12}).with_language("de")
    book = open_content(build_workbook(losing), "")
    written = snapshot_for(book)
    then = written.evaluation(losing.values)
    assert then.single(written.labels["standard"]["sys"]) == "keins"
    monkeypatch.setitem(corrections_since.__globals__, "__version__", "a later release")
    assert corrections_since(written, then, losing.model, Evaluation(losing.values)) == []
