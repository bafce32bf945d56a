import json

import openpyxl
import pytest

import t53e4
from tests.t53e4.legacy.books import HOUSE, cli, plant, put, saved
from tests.t53e4.legacy.report_wording import MONTHS
from tests.t53e4.legacy.t48_books import cut_down
from tests.t53e4.legacy.t53_books import as_the_manual, moved_about

SYMBOLS = {"PER_NRE.sys": "PER_NRE.sys", "f_sav.NRE.PER.sys": "f_sav.sys", "SPF_{equ.SH}": "SPF_equ.SH"}


def results(equations):
    return t53e4.evaluate(t53e4.example(HOUSE).with_values({"equations": equations}))


def calculated(equations):
    book, ours = as_the_manual(plant(HOUSE)), results(equations)
    for sheet, scope in (("Results_T53", "standard"), ("Results_spec.", "specific")):
        rows = [(None, name, *ours.monthly[scope][key], ours.value(key, scope)) for name, key in SYMBOLS.items()]
        put(book[sheet], [(None, None, *MONTHS["en"].split()), *rows], top=2)
    return book


@pytest.mark.parametrize("equations", ["mended", "printed"])
def test_the_setting_that_matches_is_named(equations, tmp_path):
    outcome = cli("compare", saved(calculated(equations), tmp_path), "--json", "-o", tmp_path / "report.xlsx")
    document = json.loads(outcome.stdout)
    assert (outcome.exit_code, document["matching"]) == (0, [equations])
    assert [each["period"] for each in document["figures"]].count("Year") == 6
    assert document["checked"] > 2 * 2 * 13
    assert "0.1 %" in document["tolerance"]
    assert "Results_T53!O3" in [cell.value for cell in openpyxl.load_workbook(tmp_path / "report.xlsx")["Figures"]["C"]]


@pytest.mark.parametrize("stored", [0, "#DIV/0!", results("printed").specific["PER_NRE.sys"] * 1.002])
def test_one_differing_figure_fails_the_comparison(stored, tmp_path):
    book = calculated("printed")
    book["Results_spec."]["O3"] = stored
    outcome = cli("compare", saved(book, tmp_path))
    assert outcome.exit_code == 1
    assert all(part in outcome.stdout for part in ("do not match", "Tolerance", "Results_spec.!O3"))


def test_no_stored_result_is_never_agreement(tmp_path):
    outcome = cli("compare", saved(as_the_manual(plant(HOUSE)), tmp_path))
    assert outcome.exit_code == 2
    assert "No stored result was found" in outcome.stderr


def test_figures_that_we_cannot_calculate_are_never_agreement(tmp_path):
    book = as_the_manual(plant(HOUSE))
    put(book["Results_T53"], [("PER_NRE.CG", 1.3)])
    assert not t53e4.compare(saved(book, tmp_path)).ok


def test_a_summary_by_description_with_a_column_for_each_set(tmp_path):
    book, ours = moved_about(plant(HOUSE)), results("mended")
    rows = [
        ("Results", None, "Task 53 Standard", "country specific"),
        (
            "Fractional savings of the system",
            "%",
            *(each["f_sav.sys"] * 100 for each in (ours.standard, ours.specific)),
        ),
        ("Cost ratio (SHC/REF)", "-", ours.standard["CR"], ours.specific["CR"]),
    ]
    put(book["Summary"], rows)
    comparison = t53e4.compare(saved(book, tmp_path))
    assert (comparison.matching, comparison.count("mended", True)) == (["mended"], 4)
    assert list(comparison.to_frame()["scope"]) == ["standard", "specific"] * 2


def test_task_48_against_the_printed_figures_of_plant_4(tmp_path):
    book = cut_down(plant("t48_plant_04"))
    rows = [("system SPFel.sys", 25.97), ("system PER_NRE.sys", 2.96), ("system fsav_NRE_PER_sys", 0.74)]
    put(book["summary"], [*rows, ("system SPFequ.sys", 7.39), ("space heating SPFel.SH", 0)])
    comparison = t53e4.compare(saved(book, tmp_path))
    assert (comparison.ok, comparison.count("t53e4", True), comparison.count("t53e4", None)) == (True, 4, 1)


def test_one_differing_month_fails_the_comparison(tmp_path):
    book = calculated("mended")
    book["Results_T53"]["C3"] = 9.9
    differing = [each for each in t53e4.compare(saved(book, tmp_path)).figures if each.agrees["mended"] is False]
    assert [(each.key, each.period) for each in differing] == [("PER_NRE.sys", "Jan")]


def test_months_down_the_side_are_compared(tmp_path):
    book, monthly = as_the_manual(plant(HOUSE)), results("mended").monthly["standard"]
    rows = zip(MONTHS["de"].split(), monthly["PER_NRE.sys"], monthly["f_sav.sys"], strict=False)
    put(book["Results_T53"], [("Month", "PER_NRE.sys", "fsav.sys"), *rows])
    comparison = t53e4.compare(saved(book, tmp_path))
    assert (comparison.matching, comparison.checked) == (["mended"], 24)


@pytest.mark.parametrize("row", [("Cost ratio", 0.7, 0.9), ("fsav without PV", 0.11), ("Cost ratio", "=1/2")])
def test_savings_or_a_cost_ratio_that_were_skipped_are_never_a_match(row, tmp_path):
    book = calculated("mended")
    put(book["Results"], [row])
    outcome = cli("compare", saved(book, tmp_path))
    assert (outcome.exit_code, "match ours" in outcome.stdout, "Results!B1" in outcome.stdout) == (1, False, True)
