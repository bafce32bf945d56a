"""Reading passes over a sheet in which nothing was typed. That must never change what is read or said."""

import pytest

import t53e4
from t53e4.reading import read_assessment, snapshot_for
from tests.support import address_of, patched
from workbook_builder.writer import build_workbook
from workbook_reader.native import inputs
from workbook_reader.opening import open_content

RATE, FORMULA = "input:finance.loan_rate", "standard:EC.H1"


def read(content):
    reading = read_assessment(open_content(content, ""))
    project = reading.project_so_far()
    said = [(each.name, each.where, each.message) for each in (*reading.errors(), *project.findings)]
    return project.values, list(project.origins.items()), said, reading.unused


def read_in_full(content, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(inputs, "_is_untouched", lambda *_: False)
        return read(content)


@pytest.mark.parametrize(("name", "language"), [("office_solar_absorption", "en"), ("quick_split_unit", "de")])
def test_only_the_filled_sheets_are_read_and_the_outcome_is_the_same(name, language, monkeypatch):
    content = build_workbook(t53e4.example(name).with_language(language))
    book = open_content(content, "")
    touched = {each.name for each in snapshot_for(book).sheets if not inputs._is_untouched(book, each)}
    assert touched <= {"INPUTS", "Data"}
    assert read(content) == read_in_full(content, monkeypatch)


@pytest.mark.parametrize(
    ("key", "inner", "attributes"),
    [
        (RATE, "<v>0.04</v>", ""),
        (RATE, "<f>0.02*2</f><v>0.04</v>", ""),
        (RATE, "<f>0.02*2</f>", ""),
        (RATE, "<v>#N/A</v>", ' t="e"'),
        (RATE, "", ' t="e"'),
        (RATE, "<v>1</v>", ' t="b"'),
        (RATE, "<is><t>4 %</t></is>", ' t="inlineStr"'),
        (FORMULA, "<v>5</v>", ""),
    ],
)
def test_one_cell_on_an_otherwise_untouched_sheet_is_noticed(office_book, key, inner, attributes, monkeypatch):
    changed = patched(office_book, address_of(key), inner, attributes)
    assert read(office_book) != read(changed) == read_in_full(changed, monkeypatch)
