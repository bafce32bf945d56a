from pathlib import Path

import pytest
import xlsxwriter

import t53e4
from tests.support import OFFICE

MONTHS = {
    "en": "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "de": "Jänner Februar März April Mai Juni Juli August September Oktober November Dezember",
    "fr": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    "it": "gen feb mar apr mag giu lug ago set ott nov dic",
    "es": "Ene Feb Mar Abr May Jun Jul Ago Sep Oct Nov Dic",
    "numbers": "1 2 3 4 5 6 7 8 9 10 11 12",
}
HEADER = "Flow," + MONTHS["en"].replace(" ", ",")


@pytest.mark.parametrize("down", [False, True])
@pytest.mark.parametrize(
    ("language", "separator", "decimal", "encoding"),
    [
        ("en", ",", ".", "utf-8"),
        ("de", ";", ",", "cp1252"),
        ("fr", "\t", ",", "utf-16"),
        ("it", "|", ".", "utf-8-sig"),
        ("es", ";", ".", "utf-8"),
        ("numbers", ";", ",", "utf-8"),
    ],
)
def test_flows_come_from_a_table_in_any_common_form(language, separator, decimal, encoding, down, cli, office):
    flows = {"HS.WD": [800.5 + month for month in range(12)], "El.SP": [10.125] * 11 + [7.5]}
    rows = [
        ["Month", *MONTHS[language].split()],
        *([code, *(str(each).replace(".", decimal) for each in months)] for code, months in flows.items()),
    ]
    lines = [separator.join(row) for row in (zip(*rows, strict=True) if down else rows)]
    Path("flows.csv").write_bytes("\r\n".join(["Plant data", *lines]).encode(encoding))
    cli("run", OFFICE, "--data", "flows.csv", "-o", "out.toml")
    assert t53e4.load("out.toml") == office.with_flows(flows)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (f"{HEADER}\nHS.WDD{',1' * 12}", 'flows.csv!A2: "HS.WDD" is not a known key. Did you mean "HS.WD"'),
        (f"{HEADER}\nHS.WD,1.200{',900' * 11}", "flows.csv!B2"),
        (f"{HEADER}\nHS.WD{',1' * 12}\nHS.WD{',1' * 12}", "more than once"),
        (f"{HEADER.replace('Mar', 'Q1')}\nHS.WD{',1' * 12}", "not a month"),
        (f"{HEADER.replace('Jan', 'Jan (estimated)')}\nHS.WD{',1' * 12}", '"Jan (estimated)" is not a month'),
        (f"{HEADER.replace('Jan', '')}\nHS.WD{',1' * 12}", "flows.csv!B1"),
        (f"{HEADER.replace('Dec', '')}\nHS.WD{',1' * 12}", "flows.csv!M1"),
        ("Month,HS.WD\nJan (estimated),1\nFeb,2\nMar,3", 'flows.csv!A2: "Jan (estimated)" is not a month'),
        (HEADER + "".join(f"\nsensor {n}{',1' * 12}" for n in range(300)), "There are 300 of this kind"),
        (f"{HEADER},Unit\nHS.WD{',1' * 12},MWh", "kWh is expected"),
        (f"Flows in MWh\n{HEADER}\nHS.WD{',1' * 12}", "speaks of MWh"),
        ("Month [GJ],HS.WD\nJan,3\nFeb,3", "speaks of GJ"),
        ("a,b\n1,2", "No month names"),
    ],
)
def test_a_doubtful_table_is_refused(table, words, cli):
    Path("flows.csv").write_text(table)
    assert words in cli("run", OFFICE, "--data", "flows.csv", code=2).stderr


def test_a_table_of_some_months_says_that_it_clears_the_others(cli):
    Path("flows.csv").write_text("Code;Apr;May\nEl.C2;81;403")
    checks = cli("run", OFFICE, "--data", "flows.csv", "--json").json["checks"]
    assert any("are cleared" in check["message"] for check in checks)


def test_a_workbook_is_read_from_its_first_visible_sheet_which_is_named(cli, office):
    with xlsxwriter.Workbook("flows.xlsx") as workbook:
        for name, kwh in (("last year", 700), ("this year", 800), ("plan", 900)):
            sheet = workbook.add_worksheet(name)
            sheet.write_row(0, 0, [*HEADER.split(","), "Jan (next)"])
            sheet.write_row(1, 0, ["HS.WD", *[kwh] * 13], workbook.add_format({"num_format": '0" MWh"'}))
        workbook.worksheets()[1].activate()
        workbook.worksheets()[0].hide()
    checks = cli("run", OFFICE, "--data", "flows.xlsx", "-o", "out.toml", "--json").json["checks"]
    assert t53e4.load("out.toml") == office.with_flows({"HS.WD": [800] * 12})
    said = {each["name"]: (each["level"], each["message"]) for each in checks}
    for name, level, words in (
        ("table_sheet", "note", '"this year"'),
        ("sheet_with_keys_unused", "warning", '"plan"'),
        ("numbers_unused", "warning", "N2"),
        ("misleading_format", "warning", "MWh"),
    ):
        assert said[name][0] == level
        assert words in said[name][1]
