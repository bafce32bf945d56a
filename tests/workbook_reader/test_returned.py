"""What clients do to a form, on the layout of release 0.1.0 and on today's. Nothing that they typed goes unsaid."""

import re
from functools import cache

import pytest

import t53e4
from engine.methods import METHODS
from t53e4.compare.evaluators import recalculated
from t53e4.compare.libreoffice import convert
from tests.support import GOLDEN, edited, saved_as
from tests.workbook_reader.editing import Editor, cell_xml
from workbook_builder.sheets.live_checks import State
from workbook_builder.writer import build_workbook
from workbook_reader.grid import address, column_letters
from workbook_reader.opening import open_book

FROZEN = GOLDEN / "frozen"
BESIDE = 40  # a column well right of any form


@cache
def plant(method="t44"):
    return t53e4.load(FROZEN / f"format1_{method}.toml")


@cache
def written(release, method="t44"):
    return (FROZEN / f"format1_{method}.xlsx").read_bytes() if release == "0.1.0" else build_workbook(plant(method))


def flow(method="t44"):
    """The key of a flow that has a number above 0 in every month."""
    values = plant(method).values
    return next(key for key in plant(method).model.flows if key in values and all(values[key][:12]))


@pytest.fixture(params=["0.1.0", "today"])
def release(request):
    return request.param


@pytest.fixture
def form(release):
    """Of Task 44, whose small workbook is made like the others."""
    return Editor(written(release))


@pytest.fixture
def january(form):
    return form.place(f"input:{flow()}")


@pytest.fixture
def read(tmp_path):
    return lambda editor: t53e4.load(editor.save(tmp_path))


def said(project):
    """The findings by name, less the note on corrections since 0.1.0."""
    return {each.name: each for each in project.findings if each.name != "figures_corrected"}


def right_of(place, columns):
    return place[0], place[1], place[2] + columns


def cell_of(place):
    return address(place[0], place[1:])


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
        saved_as(tmp_path, each, f"{n}.{target}") for n, each in enumerate(convert(contents, "xlsx", target))
    )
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


@pytest.mark.parametrize("sheet", ["INPUTS", "Summary", "Results"])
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


def test_run_says_when_the_client_saw_other_figures(release, cli, tmp_path):
    """A cut and paste takes the formulas along, so the stored results belong to other inputs."""
    form = Editor(written(release, "t53"))
    seen = form.value(form.place("summary.standard.f_sav.sys"))
    for month in range(12):
        form.put(form.place("input:El.SP", month), None)
    checks = {each["name"]: each for each in cli("run", form.save(tmp_path), "--json").json["checks"]}
    finding = checks["figures_seen_otherwise"]
    assert (finding["level"], finding["where"]) == ("warning", cell_of(form.place("summary.standard.f_sav.sys")))
    assert f"{seen * 100:.1f} % there" in finding["message"]
    assert "figures_corrected" not in checks or checks["figures_corrected"]["level"] == "note"
    assert finding["message"] in cli("batch", "plant.xlsx").stdout
    assert finding in cli("inspect", "plant.xlsx", "--json").json["checks"]


def test_a_figure_typed_over_the_summary_is_told(form, read):
    cell = form.put(form.place(f"summary.standard.{form.snapshot.headline[0]}"), 9.9)
    found = {name: each.where for name, each in said(read(form)).items()}
    assert found == {"figures_seen_otherwise": cell, "formula_overtyped": cell}


def test_a_correction_since_the_release_is_a_note_with_the_way_to_rebuild(tmp_path, monkeypatch):
    figure = plant().model.figures["standard"][plant().model.headline[0]]
    monkeypatch.setattr(figure, "body", figure.body * 1.25)
    (finding,) = t53e4.load(saved_as(tmp_path, written("0.1.0"))).findings
    assert (finding.level, finding.name) == ("note", "figures_corrected")
    assert "-o new.xlsx" in finding.message


def test_the_old_equations_are_not_loaded_while_the_figures_agree(form, read, monkeypatch):
    monkeypatch.setattr(type(form.snapshot), "evaluation", lambda *_: pytest.fail("The graph was loaded."))
    assert read(form) == plant()


def test_values_under_a_merged_cell_get_a_warning(form, january, read):
    form.merge(january, 3)
    (finding,) = said(read(form)).values()
    assert (finding.level, finding.name, finding.where) == (
        "warning",
        "under_merged_cell",
        cell_of(right_of(january, 1)),
    )


def test_one_number_merged_over_a_quarter_gets_a_warning(form, january, read):
    form.put(right_of(january, 1), None)
    form.put(right_of(january, 2), None)
    form.merge(january, 3)
    assert said(read(form))["merged_over_blanks"].where == cell_of(january)


def test_a_hidden_row_of_numbers_gets_a_warning(form, january, read):
    form.hide_row(january)
    assert [(name, each.where) for name, each in said(read(form)).items()] == [("hidden_flow", cell_of(january))]


@pytest.mark.parametrize("code", ['0.000" MWh"', r"0\ \m\³", "#,##0,", "0%", ";;;", '0.0"%"', "[$€-407] 0"])
def test_a_format_that_names_another_unit_or_scales_gets_a_warning(code, form, january, read):
    cell = form.put(january, form.value(january), number_format=code)
    assert [(name, each.where) for name, each in said(read(form)).items()] == [("misleading_format", cell)]


@pytest.mark.parametrize(
    "code", ['#,##0" kWh"', "0.0 kWh", "0.00E+00", '_(* #,##0_);_(* (#,##0);_(* "-"_)', "[Red]0", "# ?/?"]
)
def test_a_harmless_format_gets_none(code, form, january, read):
    form.put(january, form.value(january), number_format=code)
    assert said(read(form)) == {}


def test_a_per_cent_sign_that_is_only_text_gets_a_warning(release, read):
    form = Editor(written(release, "t53"))
    cell = form.put(form.place("input:finance.electricity_price_growth"), 0.5, number_format='0.0"%"')
    finding = said(read(form))["misleading_format"]
    assert finding.where == cell
    assert "50 %" in finding.message


def test_money_is_in_the_plants_currency_whatever_sheet_names_it(read):
    form = Editor(written("today", "t53"))
    form.put(form.place("input:costs.currency"), "aud")
    form.put(form.place("input:costs.exchange_rate"), 1.6)
    key, price = next((key, field) for key, field in plant("t53").model.inputs.items() if field.unit == "€/kWh")
    place = form.place(price.full_key)
    form.put(place, "0.3 AUD/kWh")
    assert read(form).values[key] == 0.3
    form.put(place, 0.3, number_format="[$$-C09]0.00")
    assert "misleading_format" not in said(read(form))
    form.put(place, 0.3, number_format="[$€-407]0.00")
    assert "misleading_format" in said(read(form))


def test_a_meters_numbers_are_in_the_unit_picked_beside_them(read):
    hotel = t53e4.example("hotel_six_meters")
    form = Editor(build_workbook(hotel))
    gas = next(key.removesuffix(".unit") for key, value in hotel.values.items() if value == "m3 gas")
    first, second, third = (form.place(f"input:{gas}.values", month) for month in (1, 2, 3))
    form.put(first, form.value(first), number_format='0" m³"')
    form.put(second, f"{form.value(second)} m3")
    in_kwh = form.put(third, form.value(third), number_format='0" kWh"')
    form.hide_row(first)
    project = read(form)
    assert project == hotel
    assert said(project).keys() == {"misleading_format", "number_as_text", "hidden_flow"}
    assert said(project)["misleading_format"].where == in_kwh


def test_a_blank_month_is_named_by_its_own_cell(form, january, read):
    cell = form.put(right_of(january, 6), None)
    checks = {each.name: each for each in t53e4.evaluate(read(form)).checks}
    assert checks[f"month_blank.{flow()}"].where == cell


BLANKS = [("", 'IF(1>2,5,"")'), (" ", None), ("-", None), ("–", None), ("\u00a0", None), ("—", None)]


def with_blank_texts(form):
    """Each kind in a row of months, in a single number and in a list. The plant has none of these inputs."""
    empty = [
        field
        for sheet in form.snapshot.sheets
        for line in sheet.lines
        for field in line.inputs
        if field.key not in plant("t48").values and field.kind != "text"
    ]
    row = next(field for field in empty if field.axis)
    singles = [field for field in empty if field.kind == "number" and not field.axis]
    for step, blank in enumerate(BLANKS):
        form.put(form.place(row.full_key, step), *blank)
        form.put(form.place(singles[step].full_key), *blank)
    form.put(form.place(next(field for field in empty if field.choices).full_key), "-")
    return form


@pytest.mark.parametrize("evaluator", ["formualizer", "ironcalc", "libreoffice"])
def test_an_empty_text_a_space_and_a_dash_are_blank_for_reader_and_formulas_alike(evaluator, request, tmp_path):
    if evaluator == "libreoffice":
        request.getfixturevalue("libreoffice")
    path = with_blank_texts(Editor(written("today", "t48"))).save(tmp_path)
    project = t53e4.load(path)
    assert (project, said(project)) == (plant("t48"), {})
    assert t53e4.compare(path, evaluator).differences == []


@pytest.mark.parametrize("evaluator", ["formualizer", "ironcalc"])
def test_any_other_text_still_stops_the_workbooks_results(evaluator, tmp_path):
    form = Editor(written("today", "t48"))
    numbers = [field for field in plant("t48").model.inputs.values() if field.kind == "number"]
    rows, singles = ([each for each in numbers if bool(each.axis) == wanted][:4] for wanted in (True, False))
    faults = ['t="str"><v>n/a', 't="str"><v>-5 or so', 't="e"><v>#N/A', 't="b"><v>0']
    for field, fault in zip(rows + singles, faults * 2, strict=True):
        place = form.place(field.full_key, 4 if field.axis else 0)
        form.put(place, None, xml=f'<c r="{column_letters(place[2])}{place[1]}" {fault}</v></c>')
    results = recalculated(open_book(form.save(tmp_path)), evaluator, {})
    assert [results(*form.place(f"state.{field.line.key}")) for field in rows + singles] == [State.ERROR] * 8


def test_ironcalc_takes_the_blanks_that_openpyxl_writes_as_blank(tmp_path):
    path = saved_as(tmp_path, edited(build_workbook(t53e4.example("t44_teaching_example")), lambda _: None))
    assert t53e4.compare(path, "ironcalc").differences == []


def test_the_first_releases_formulas_stop_at_a_blank_text_which_is_told(read):
    project = read(with_blank_texts(Editor(written("0.1.0", "t48"))))
    assert project == plant("t48")
    assert list(said(project)) == ["blank_text_in_old_workbook"]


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


@pytest.mark.parametrize(
    "formula", ['<f t="array" ref="{row}">TRANSPOSE(Meter!A1:A12)</f>', "_xll.PIArcVal(Meter!A1)", "[1]Old!A1"]
)
def test_compare_takes_an_inputs_formula_by_its_stored_result(formula, form, january, tmp_path):
    form.add_sheet("Meter")
    form.put(("Meter", 1, 1), 1.0, "_xll.Unknown(3)")
    row = f"{column_letters(january[2])}{january[1]}:{column_letters(january[2] + 11)}{january[1]}"
    form.put(january, form.value(january), formula.format(row=row))
    assert t53e4.compare(form.save(tmp_path)).differences == []


def test_compare_passes_another_programs_spelling_of_formulas(release, tmp_path):
    form = Editor(written(release, "t48"))
    for name, part in form.sheet_parts.items():
        if b"<f>" in form.parts[part]:
            form.sub(name, "<f>[^<]*", lambda old: old[0].replace("1E-", "1e-").replace("SUM(", "sum("), count=0)
    assert any(b"1e-" in part for part in form.parts.values())
    assert t53e4.compare(form.save(tmp_path)).differences == []
