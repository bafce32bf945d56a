"""Whether a returned workbook's own formulas give what its inputs do."""

import pytest

import t53e4
from t53e4.compare.evaluators import recalculated
from tests.support import edited, saved_as
from tests.workbook_reader.editing import Editor
from tests.workbook_reader.forms import cell_of, plant, said, written
from workbook_builder.sheets.live_checks import State
from workbook_builder.writer import build_workbook
from workbook_reader.grid import column_letters
from workbook_reader.opening import open_book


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
