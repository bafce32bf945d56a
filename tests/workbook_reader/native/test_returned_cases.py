"""The office example of release 0.1.0 as LibreOffice and Gnumeric saved it after a client's edits (invented)."""

import pytest

import t53e4
from tests.support import SHARED

CASES = SHARED / "cases" / "returned"
pytestmark = pytest.mark.skipif(not CASES.is_dir(), reason="the edited workbooks are not in ../shared/cases/returned")


@pytest.mark.parametrize(
    ("file", "name", "where", "words"),
    [
        ("copy_data_partial", "sheet_with_keys_unused", "Data (2)", "not read"),
        ("cut_row_protected", "figures_seen_otherwise", "Summary!C38", "22.0 % there"),
        ("formula_empty_text", "blank_text_in_old_workbook", "INPUTS!E17", "Data!E118"),
        ("cut_outside_data", "numbers_unused", "Data!X111", "Data!X111:AI111"),
        ("insert_col_measured", "numbers_unused", "Data!R118", "Data!R118:R119"),
        ("merge_keeps_hidden", "under_merged_cell", "Data!K111", "Data!K111:L111"),
        ("format_mwh", "misleading_format", "Data!H111", '"MWh"'),
        ("literal_percent", "misleading_format", "Finance!E16", "50 %"),
        ("cut_over_filled", "month_blank.El.MC1", "Data!K111", ""),
    ],
)
def test_each_edit_gets_its_warning(file, name, where, words):
    checks = {each.name: each for each in t53e4.evaluate(t53e4.load(CASES / f"{file}.xlsx")).checks}
    assert (checks[name].level, checks[name].where) == ("warning", where)
    assert words in checks[name].message


def test_a_duration_cell_is_no_damage(office):
    assert t53e4.load(CASES / "strict_duration.xlsx").values == office.values


@pytest.mark.parametrize("file", ["array_transpose", "gnumeric"])
def test_compare_raises_no_false_alarm(file):
    comparison = t53e4.compare(CASES / f"{file}.xlsx")
    assert comparison.differences == []
    assert [each for each in comparison.checks if each.level == "warning"] == []


def test_a_table_is_read_from_its_first_visible_sheet(cli):
    results = cli("run", CASES / "noflows.toml", "--data", CASES / "hidden_first_sheet.xlsx", "--json").json
    assert results["standard"]["f_sav.sys"] == pytest.approx(0.717, abs=0.0005)
    assert any('"this year"' in each["message"] for each in results["checks"])
