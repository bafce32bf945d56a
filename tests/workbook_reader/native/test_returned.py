"""What clients type into a form, on the layout of release 0.1.0 and on today's. Nothing of it goes unsaid."""

import re

import pytest

import t53e4
from engine.methods import METHODS
from t53e4.compare.libreoffice import convert
from tests.support import edited, saved_as
from tests.workbook_reader.editing import Editor, cell_xml
from tests.workbook_reader.forms import BESIDE, cell_of, flow, plant, right_of, said, written
from workbook_builder.writer import build_workbook
from workbook_reader.grid import column_letters


@pytest.mark.parametrize("method", METHODS)
def test_an_untouched_workbook_gets_no_finding(release, method, tmp_path):
    assert said(t53e4.load(saved_as(tmp_path, written(release, method)))) == {}


@pytest.mark.parametrize("target", ["xlsx", "xls", "ods"])
def test_a_save_by_libreoffice_adds_no_finding_and_loses_none(target, libreoffice, tmp_path):
    form = Editor(written("today"))
    january = form.place(f"input:{flow()}")
    form.put(january, form.value(january), number_format='0.0" MWh"')
    form.put((*january[:2], BESIDE), 77.0)
    form.hide_row(january)
    contents = [written("0.1.0"), written("today"), form.save(tmp_path).read_bytes()]
    old, new, changed = (
        saved_as(tmp_path, each, f"{n}.dat") for n, each in enumerate(convert(contents, "xlsx", target))
    )
    assert t53e4.load(old) == t53e4.load(new) == plant()  # told by content, whatever the name
    assert said(t53e4.load(old)) == said(t53e4.load(new)) == {}
    assert said(t53e4.load(changed)).keys() == {"misleading_format", "numbers_unused", "hidden_flow"}
    if target == "xls":  # whose formulas have 0 stored in place of their texts
        assert t53e4.compare(old).differences == t53e4.compare(new, "cached").differences == []


def test_the_reader_assumes_no_position(form, read):
    for name in ("INPUTS", "Data"):
        key = form.text_place(name, "Key")[2]
        form.move_columns(name, lambda column, key=key: BESIDE if column == key else column + 2)
    project = read(form)
    assert (project, said(project)) == (plant(), {})


def test_a_copied_sheet_with_our_keys_gets_a_warning(form, january, read):
    form.add_sheet("Data (2)", copy_of="Data")
    form.put(("Data (2)", *january[1:]), 999.0)
    project = read(form)
    assert project == plant()
    assert [(each.level, each.where) for each in said(project).values()] == [("warning", "Data (2)")]


def test_any_other_added_sheet_gets_a_note(form, read):
    form.add_sheet("Bills")
    form.put(("Bills", 1, 1), "name")
    form.put(("Bills", 2, 1), 1200.0)
    assert [(each.level, each.where) for each in said(read(form)).values()] == [("note", "Bills")]


def test_numbers_beside_the_form_are_named_and_listed(form, january, read, tmp_path):
    cells = [form.put((*january[:2], BESIDE + month), 5.0 + month) for month in range(12)]
    (finding,) = said(read(form)).values()
    assert (finding.level, finding.where) == ("warning", cells[0])
    assert f"{cells[0]}:{cells[-1].removeprefix('Data!')}" in finding.message
    assert [each.where for each in t53e4.inspect(tmp_path / "plant.xlsx").unused] == cells


def test_numbers_in_an_added_column_are_named(form, january, read):
    added = january[2] + 3
    form.move_columns("Data", lambda column: column + (column >= added))
    form.put((*form.text_place("Data", "Jan")[:2], added), "Measured")
    cell = form.put((*january[:2], added), 812.0)
    project = read(form)
    assert project == plant()
    assert {name: each.level for name, each in said(project).items()} == {
        "numbers_unused": "warning",
        "texts_unused": "note",
    }
    assert said(project)["numbers_unused"].where == cell


@pytest.mark.parametrize("sheet", ["INPUTS", "Results"])
@pytest.mark.parametrize(("value", "level"), [(3.5, "warning"), ("1 200 kWh", "warning"), ("ask Maria", "note")])
def test_what_is_typed_beside_any_sheet_is_told(sheet, value, level, form, read):
    cell = form.put((sheet, 4, BESIDE), value)
    assert [(each.level, each.where) for each in said(read(form)).values()] == [(level, cell)]


def test_a_log_pasted_under_the_form_is_one_message(form, cli, tmp_path):
    rows = range(1001, 3001)
    cells = {row: "".join(cell_xml((row, column), 1.5 + row) for column in (5, 6, 7)) for row in rows}
    form.append_rows("Data", "".join(f'<row r="{row}">{cells[row]}</row>' for row in rows))
    printed = cli("run", form.save(tmp_path)).stdout
    assert re.findall(r"([\d,]+) numbers .*(Data!\w+:\w+)", printed) == [("6,000", "Data!E1001:G3000")]
    assert len(printed.splitlines()) < 30


def test_many_unreadable_cells_are_one_error_with_their_count(form, january, read):
    cells = [form.put(right_of(january, month), "unknown") for month in range(12)]
    with pytest.raises(t53e4.InputError) as refusal:
        read(form)
    (finding,) = refusal.value.findings
    assert finding.where == cells[0]
    assert f"12 of this kind, the others at {cells[1]}" in finding.message


def test_cells_that_an_inputs_formula_draws_on_do_count(form, january, read):
    value, helper = form.value(january), f"{column_letters(BESIDE)}{january[1]}"
    form.add_sheet("My meter")
    form.put(("My meter", 1, 1), value / 1000)
    form.put((*january[:2], BESIDE), 1000.0)
    form.put(january, value, f"SUM('My meter'!A:A)*{helper}")
    project = read(form)
    assert (project, said(project)) == (plant(), {})


def test_a_blank_month_is_named_by_its_own_cell(form, january, read):
    cell = form.put(right_of(january, 6), None)
    checks = {each.name: each for each in t53e4.evaluate(read(form)).checks}
    assert checks[f"month_blank.{flow()}"].where == cell


def test_months_whose_headings_are_formulas_are_found_past_an_added_column(read):
    hotel = t53e4.example("hotel_six_meters")
    form = Editor(build_workbook(hotel))
    sheet, _, added = form.place("input:meter.1.values", 4)
    form.move_columns(sheet, lambda column: column + (column >= added))
    project = read(form)
    assert (project, said(project)) == (hotel, {})


def test_a_remark_that_names_another_unit_gets_a_warning(form, read):
    cell = form.put(("Data", 2, BESIDE), "all values in MWh")
    assert [(each.level, each.where) for each in said(read(form)).values()] == [("warning", cell)]


def test_a_remark_beside_the_files_own_facts_does_no_harm(form, read):
    form.put((*form.text_place("INPUTS", "t53e4.method")[:2], BESIDE), "checked")
    assert read(form) == plant()


def test_a_filled_row_that_was_renamed_gets_a_warning(form, january, read):
    label = next(
        line.label for sheet in form.snapshot.sheets for line in sheet.lines if line.inputs and line.key == flow()
    )
    cell = form.put(form.text_place("Data", label, january[1]), "Swimming pool")
    assert [(name, each.where) for name, each in said(read(form)).items()] == [("row_renamed", cell)]


def test_the_notes_survive_a_renamed_heading(form, january, read):
    heading = form.text_place("Data", "Note")
    form.put(heading, "Bemerkung")
    form.put((*january[:2], heading[2]), "meter 7")
    assert read(form).notes[flow()] == "meter 7"


def test_a_comment_on_a_cell_is_told(release, january, tmp_path):
    from openpyxl.comments import Comment

    def comment(workbook):
        workbook["Data"].cell(*january[1:]).comment = Comment("Meter broke on the 9th", "Client")

    (finding,) = said(t53e4.load(saved_as(tmp_path, edited(written(release), comment)))).values()
    assert (finding.level, finding.where) == ("note", cell_of(january))
    assert "Meter broke on the 9th" in finding.message


@pytest.mark.parametrize("xml", ['<c r="AN4" t="d"><v>PT0H11M0.000S</v></c>', '<c r="AN4" s=""><v>11</v></c>'])
def test_a_duration_or_an_empty_style_number_is_no_damage(xml, form, read):
    form.put(("Data", 4, BESIDE), None, xml=xml)
    assert read(form) == plant()
