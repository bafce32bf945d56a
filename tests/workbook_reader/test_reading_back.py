"""Our workbooks as clients send them back."""

import pytest

import t53e4
from engine.methods import METHODS
from t53e4.compare.libreoffice import convert
from tests.support import ROOT, address_of, edited, patched, random_project, saved_as, with_text
from workbook_reader.opening import open_book

JANUARY = address_of("input:SC.HS", 0)


def load(folder, content, name="plant.xlsx"):
    return t53e4.load(saved_as(folder, content, name))


def refusal(folder, content):
    with pytest.raises(t53e4.InputError) as caught:
        load(folder, content)
    return str(caught.value)


@pytest.mark.parametrize("seed", range(10, 14))
@pytest.mark.parametrize("method", METHODS)
def test_any_valid_project_survives_project_file_workbook_project_file(method, seed, tmp_path):
    project = random_project(method, seed)
    project = project.with_notes(dict.fromkeys(list(project.model.flows)[:2], "=meter 7"))
    t53e4.save(project, tmp_path / "first.toml")
    t53e4.save(t53e4.load(tmp_path / "first.toml"), tmp_path / "plant.xlsx")
    t53e4.save(t53e4.load(tmp_path / "plant.xlsx"), tmp_path / "second.toml")
    assert t53e4.load(tmp_path / "second.toml") == project
    assert (tmp_path / "second.toml").read_bytes() == (tmp_path / "first.toml").read_bytes()


@pytest.mark.parametrize(
    "text", ["=1+1", "+49 1", "-x", "@SUM(A1)", "<r>x</r>", "_x0041_", "http://plant", "007", "#N/A"]
)
def test_users_text_stays_text(text, tmp_path):
    project = t53e4.example("t44_teaching_example").with_values({"name": text})
    t53e4.save(project, tmp_path / "plant.xlsx")
    sheet, cell = address_of("input:name", method="t44")
    book = open_book(tmp_path / "plant.xlsx")
    assert book.sheet(sheet).cells[int(cell[1:]), 5][:3] == (text, None, None)
    assert book.sheet("Summary").cells[3, 1].value == text
    assert t53e4.load(tmp_path / "plant.xlsx") == project


@pytest.mark.parametrize("target", ["xlsx", "xls", "ods"])
def test_a_file_saved_again_in_any_format_reads_by_content(target, office, office_book, libreoffice, tmp_path):
    assert load(tmp_path, convert([office_book], target=target)[0], "plant.dat") == office


def test_rearranging_and_retyping_give_the_clean_result(office, office_book, tmp_path):
    def meddle(workbook):
        data = workbook["Data"]
        data.insert_rows(1, 3)
        data["A1"] = "Plant data 2025"
        data.insert_cols(9)
        data["I6"], data["I13"] = "Q1", 6610
        data.insert_rows(30)
        data["A30"], data["E30"] = "my sub-meter", 77
        data["G6"], data["B13"] = "MÄRZ", "\u00a0sc.hs "
        data.title = "renamed"
        data.title = "DATA "
        sheet, cell = address_of("input:heat.H1.type")
        workbook[sheet][cell] = " Natural\u00a0Gas"
        workbook.create_sheet("Notes", 0)["A1"] = "SC.HS"
        workbook.move_sheet("INPUTS", 5)

    assert load(tmp_path, edited(office_book, meddle)) == office


@pytest.mark.parametrize("text", ["1 210", "1.210,0", "1'210.0", "1210 kWh", "1210"])
def test_a_number_typed_as_text_is_read_with_a_warning(text, office, office_book, tmp_path):
    project = load(tmp_path, with_text(office_book, JANUARY, text))
    assert project == office
    assert [(each.level, each.where) for each in project.findings] == [("warning", "Data!E10")]


def test_a_percentage_a_dash_and_a_clients_formula(office, office_book, tmp_path):
    content = with_text(office_book, address_of("input:finance.loan_rate"), "3 %")
    content = with_text(content, address_of("input:SC.WD", 3), "-")
    content = patched(content, JANUARY, "<f>1200+10</f><v>1210</v>")
    assert load(tmp_path, content) == office.with_values({"finance.loan_rate": 0.03})


def test_all_unusable_cells_are_named_at_once(office_book, tmp_path):
    content = with_text(office_book, JANUARY, "1,200")
    content = with_text(content, address_of("input:SC.HS", 1), "unknown")
    content = patched(content, address_of("input:SC.HS", 2), "<f>1/0</f><v>#DIV/0!</v>", ' t="e"')
    content = patched(content, address_of("input:SC.HS", 3), "<f>2*3</f>")
    content = patched(content, address_of("input:SC.HS", 4), "<v>-1</v>")
    content = patched(content, address_of("input:finance.loan_rate"), "<v>3</v>")
    content = patched(content, address_of("input:H2.HD", 0), "<v>3</v>")
    lines = refusal(tmp_path, content).splitlines()
    expected = [
        ("Data!E10", "1.2 or 1200"),
        ("Data!F10", "not a number"),
        ("Data!G10", "#DIV/0!"),
        ("Data!H10", "no stored result"),
    ]
    expected += [("Data!I10", "negative"), ("Finance!", "3 % (0.03) or 300 %"), ("Data!E41", "no heat source 2")]
    assert len(lines) == len(expected)
    for line, (where, words) in zip(lines, expected, strict=True):
        assert "plant.xlsx" in line
        assert where in line
        assert words in line


@pytest.mark.parametrize(
    ("place", "text", "words"),
    [
        (("Data", "G3"), "third", '"Mar" is missing'),
        (("Data", "B27"), "SC.HS", "more than once"),
        (("Data", "B3"), "x", '"Key" is missing'),
    ],
)
def test_a_damaged_layout_is_refused(place, text, words, office_book, tmp_path):
    content = with_text(office_book, place, text)
    assert words in refusal(tmp_path, content)


def test_a_number_typed_over_the_sum_is_not_ignored(office_book, tmp_path):
    assert "Year column" in refusal(tmp_path, patched(office_book, address_of("sum.SC.WD"), "<v>500</v>"))


def test_a_row_whose_key_was_erased_is_found_by_its_label(office, office_book, tmp_path):
    assert load(tmp_path, patched(office_book, ("Data", "B10"), "")) == office


def test_run_warns_of_an_altered_standard_factor(office_book, tmp_path):
    project = load(tmp_path, patched(office_book, address_of("standard:gas.factor"), "<v>1.1</v>"))
    assert "published value 0.9 was changed" in project.findings[0].message


def test_a_workbook_without_the_finance_sheet_keeps_its_figures(office, office_book, tmp_path):
    assert load(tmp_path, edited(office_book, lambda workbook: workbook.remove(workbook["Finance"]))) == office


def test_a_newer_format_is_refused(office_book, tmp_path):
    sheet = open_book(ROOT / "templates" / "t53.xlsx").sheet("INPUTS")
    row = next(row for (row, _), cell in sheet.cells.items() if cell.value == "t53e4.format")
    assert "Upgrade t53e4" in refusal(tmp_path, patched(office_book, ("INPUTS", f"E{row}"), "<v>99</v>"))


def warnings_of(project):
    return [f"{each.where}: {each.message}" for each in project.findings if each.level == "warning"]


def test_an_untouched_workbook_draws_no_remark(office_book, tmp_path):
    assert load(tmp_path, office_book).findings == ()


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"Data!B200": "El.Fan", "Data!E200": 200}, "Data!E200: 1 number is outside"),
        ({"Data!E3": "Feb", "Data!F3": "Jan"}, "not in their order"),
        ({"Eco_Base!F13": 0.6}, "this value for Austria does not count"),
    ],
)
def test_what_would_be_lost_or_stop_the_workbook_gets_a_warning(cells, words, office_book, tmp_path):
    def meddle(workbook):
        for place, value in cells.items():
            sheet, cell = place.split("!")
            workbook[sheet][cell] = value

    assert any(words in each for each in warnings_of(load(tmp_path, edited(office_book, meddle))))


def test_a_changed_unit_is_refused(office_book, tmp_path):
    changed = with_text(office_book, ("Data", f"C{JANUARY[1][1:]}"), "MWh")
    assert 'SC.HS: the unit was changed to "MWh"' in refusal(tmp_path, changed)
