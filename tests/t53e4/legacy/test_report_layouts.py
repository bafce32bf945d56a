"""Two layouts that were built from the reports without sight of the reader, and forms that run the other way."""

import json
import re

import openpyxl
import pytest

import t53e4
from tests.t53e4.legacy import report_books
from tests.t53e4.legacy.books import cli, figures, find, map_file, saved, warned


def right(name, folder):
    (folder / f"{name}.toml").write_text(report_books.project(name), encoding="utf-8")
    return t53e4.load(folder / f"{name}.toml")


def book_of(name, folder):
    return openpyxl.load_workbook(report_books.write(name, folder))


def proposals(draft):
    """Those that name something, as the labels of a map."""
    return dict(re.findall(r'^# "(.*?)" = "([^"]+)" ', draft, flags=re.MULTILINE))


@pytest.mark.parametrize("name", report_books.PLANTS)
def test_each_sister_reads_unaided_with_every_figure_right(name, tmp_path):
    ours, expected = (
        t53e4.evaluate(each) for each in (t53e4.load(report_books.write(name, tmp_path)), right(name, tmp_path))
    )
    assert ours.standard == pytest.approx(expected.standard)
    assert ours.specific == pytest.approx(expected.specific)


def test_the_draft_proposes_only_what_is_missing_and_its_map_serves_the_folder(tmp_path):
    (folder := tmp_path / "old").mkdir()
    paths = [report_books.write(name, folder) for name in ("b1", "b2", "b3")]
    assert proposals(t53e4.draft_map(paths[1])) == {"Project": "name"}
    outcome = cli("batch", folder, "--map", map_file(tmp_path, 'labels.Project = "name"'), "--json", "--jobs", 1)
    for row, path in zip(json.loads(outcome.stdout)["plants"], paths, strict=True):
        assert row["specific"]["CR"] == pytest.approx(t53e4.evaluate(right(path.stem, tmp_path)).specific["CR"])
        assert not [each for each in row["checks"] if each["name"].startswith("old_input")]


def test_a_row_that_was_read_gets_no_proposal_for_its_other_cells(tmp_path):
    draft = t53e4.draft_map(report_books.write("a2", tmp_path))
    assert proposals(draft) == {}
    assert 'x1.gas.price in Eco_base!Q28, "Natural gas consumption"' in draft  # not "Ass.", which stands nearer


def test_where_countries_run_down_each_column_is_named_and_taught_by_its_heading(tmp_path):
    book = book_of("b2", tmp_path)
    book["Conversion Factors"]["D4"] = book["Conversion Factors"]["H4"] = "Holz"
    path = saved(book, tmp_path)
    assert len([each for each in t53e4.inspect(path).unused if each.why.startswith('"Holz"')]) == 2
    assert "efficiency of the boiler (LHV) > Holz" in t53e4.draft_map(path)
    factor = "primary energy factor (kWh_FE/kWh_prim) > Holz"
    for labels in (
        {"Holz": "pellets"},
        {"efficiency of the boiler (LHV) > Holz": "x1.pellets.efficiency", factor: "x1.pellets.factor"},
    ):
        assert figures(path, cell_map={"labels": labels}) == pytest.approx(figures(right("b2", tmp_path)))


def with_months_down(name, folder):
    book = book_of(name, folder)
    across = book["Data_DHW&Heat"]
    book.remove(across)
    down = book.create_sheet("Data")
    for cell in (cell for row in across.iter_rows(min_row=3) for cell in row):
        turned = down.cell(cell.column, cell.row - 2, cell.value)
        turned._style = cell._style
        if cell.data_type == "f":
            turned.value = f"=SUM({turned.column_letter}3:{turned.column_letter}14)"
    return book


@pytest.mark.parametrize("name", ["b1", "b2", "b3"])
def test_months_may_run_down_a_column(name, tmp_path):
    project, expected = t53e4.load(saved(with_months_down(name, tmp_path), tmp_path)), right(name, tmp_path)
    assert t53e4.evaluate(project).specific == pytest.approx(t53e4.evaluate(expected).specific)


def test_a_column_of_months_is_warned_of_once_proposed_and_taught(tmp_path):
    book = with_months_down("b2", tmp_path)
    code = find(book["Data"], "PS.HP")
    code.value, code.offset(-1).value = "Antrieb", None
    path, cell_map = saved(book, tmp_path), {"labels": {"Antrieb": "PS.HP"}}
    assert [each.where for each in t53e4.inspect(path).checks if 'input "Antrieb"' in each.message] == ["Data!C3"]
    assert '# "Antrieb" = ' in t53e4.draft_map(path)
    assert figures(path, cell_map=cell_map) == pytest.approx(figures(right("b2", tmp_path)))
    assert "pin_names_other" in [each.name for each in t53e4.inspect(path, cell_map={"PS.HP": "Data!B3:B14"}).checks]


def with_labels_above(name, folder):
    """Each group of the form under its heading, with its fields in a line."""
    book, plant = book_of(name, folder), report_books.PLANTS[name][-1]
    book.remove(book["INPUTS"])
    sheet = book.create_sheet("INPUTS")
    for number, (group, rows) in enumerate(report_books.INPUTS_48.items()):
        sheet.cell(4 * number + 1, 1, group)
        for column, (label, key, options, blank) in enumerate(rows, start=1):
            cell = sheet.cell(4 * number + 2, column, label).offset(1)
            report_books.field(sheet, cell, report_books.shown(plant, key, blank), options and f'"{options}"')
    return book


@pytest.mark.parametrize("name", ["b1", "b2", "b3"])
def test_labels_may_stand_above_their_input_cells(name, tmp_path):
    project = t53e4.load(saved(with_labels_above(name, tmp_path), tmp_path))
    assert figures(project) == pytest.approx(figures(right(name, tmp_path)))
    assert warned(project, "old_input_unread") == ["INPUTS!A3"]


def test_an_unknown_label_above_its_cell_is_proposed_and_taught(tmp_path):
    book = with_labels_above("b1", tmp_path)
    find(book["INPUTS"], "Collector area (m²)").value = "Aperture (m²)"
    labels = proposals(t53e4.draft_map(path := saved(book, tmp_path)))
    assert labels == {"Project": "name", "Aperture (m²)": "solar.area_m2"}
    assert figures(path, cell_map={"labels": labels}) == pytest.approx(figures(right("b1", tmp_path)))
