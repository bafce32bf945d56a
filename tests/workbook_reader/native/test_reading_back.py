"""Our workbooks as clients send them back."""

import pytest

import t53e4
from engine.methods import METHODS
from engine.version import WORKBOOK_FORMAT
from tests.support import address_of, edited, patched, random_project, saved_as, with_text
from tests.workbook_reader.editing import Editor
from workbook_reader.formats.references import position_of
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
    assert book.sheet(sheet).cells[position_of(cell)][:3] == (text, None, None)
    shown = Editor(book.content).place("summary.name")
    assert book.sheet(shown[0]).cells[shown[1:]].value == text
    assert t53e4.load(tmp_path / "plant.xlsx") == project


def test_rearranging_and_retyping_give_the_clean_result(office, office_book, tmp_path):
    def meddle(workbook):
        data = workbook["Data"]
        form = Editor(office_book)
        (_, header, march), (_, row, key) = form.text_place("Data", "Mar"), form.text_place("Data", "SC.HS")
        data.cell(header, march, "MÄRZ")
        data.cell(row, key, "\u00a0sc.hs ")
        data.insert_cols(march + 1)
        data.cell(header, march + 1, "Q1")
        data.cell(row, march + 1, 6610)
        data.insert_rows(30)
        data.cell(30, key, "my sub-meter")
        data.cell(30, march, 77)
        data.insert_rows(1, 3)
        data["A1"] = "Plant data 2025"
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
    assert [(each.level, each.where) for each in project.findings] == [("warning", "!".join(JANUARY))]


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
    months = ["1.2 or 1200", "not a number", "#DIV/0!", "no stored result", "negative"]
    expected = [("!".join(address_of("input:SC.HS", month)), words) for month, words in enumerate(months)]
    expected += [("Finance!", "300 %"), ("!".join(address_of("input:H2.HD")), "heat source 2")]
    assert len(lines) == len(expected)
    for line, (where, words) in zip(lines, expected, strict=True):
        assert "plant.xlsx" in line
        assert where in line
        assert words in line


def retyped(content, sheet, text, typed, row=None):
    """With `typed` in the first cell that holds `text`."""
    form = Editor(content)
    form.put(form.text_place(sheet, text, row), typed)
    return form.content()


@pytest.mark.parametrize(
    ("text", "typed", "words"),
    [
        ("Mar", "third", '"Mar" is missing'),
        ("HS.WD", "SC.HS", 'was that of "HS.WD", so a whole row may have been pasted'),
        ("Key", "x", '"Key" is missing'),
    ],
)
def test_a_damaged_layout_is_refused(text, typed, words, office_book, tmp_path):
    assert words in refusal(tmp_path, retyped(office_book, "Data", text, typed))


def test_a_number_typed_over_the_sum_is_not_ignored(office_book, tmp_path):
    assert "Year column" in refusal(tmp_path, patched(office_book, address_of("sum.SC.WD"), "<v>500</v>"))


def test_a_row_whose_key_was_erased_is_found_by_its_label(office, office_book, tmp_path):
    assert load(tmp_path, retyped(office_book, "Data", "SC.HS", None)) == office


def test_run_warns_of_an_altered_standard_factor(office_book, tmp_path):
    project = load(tmp_path, patched(office_book, address_of("standard:gas.factor"), "<v>1.1</v>"))
    assert "published value 0.9 was changed" in project.findings[0].message


def test_a_workbook_without_the_finance_sheet_keeps_its_figures(office, office_book, tmp_path):
    assert load(tmp_path, edited(office_book, lambda workbook: workbook.remove(workbook["Finance"]))) == office


def test_a_newer_format_is_refused(office_book, tmp_path):
    row = Editor(office_book).text_place("INPUTS", "t53e4.format")[1]
    assert "Upgrade t53e4" in refusal(tmp_path, retyped(office_book, "INPUTS", str(WORKBOOK_FORMAT), 99.0, row))


def warnings_of(project):
    return [f"{each.where}: {each.message}" for each in project.findings if each.level == "warning"]


def test_an_untouched_workbook_draws_no_remark(office_book, tmp_path):
    assert load(tmp_path, office_book).findings == ()


def test_months_in_another_order_get_a_warning(office_book, tmp_path):
    form = Editor(office_book)
    form.put(form.text_place("Data", "Jan"), "Feb")
    form.put(form.text_place("Data", "Feb"), "Jan")
    assert any("not in their order" in each for each in warnings_of(load(tmp_path, form.content())))


def test_a_price_typed_where_none_is_published_gets_a_warning(office_book, tmp_path):
    (warning,) = warnings_of(load(tmp_path, retyped(office_book, "Eco_Base", "standard", 0.6)))
    assert "does not count" in warning


def test_a_changed_unit_is_refused(office_book, tmp_path):
    changed = retyped(office_book, "Data", "kWh", "MWh", position_of(JANUARY[1])[0])
    assert 'SC.HS: the unit was changed to "MWh"' in refusal(tmp_path, changed)
