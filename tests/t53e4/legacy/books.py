"""Small tools for building and changing workbooks in tests."""

import tomllib

import openpyxl
from click.testing import CliRunner

import t53e4
from t53e4.cli import main
from tests.support import ROOT

OFFICE, HOUSE = "office_solar_absorption", "house_pv_heat_pump"
CASES = ROOT / "tests" / "data" / "legacy"


def plant(name):
    """An example, read without the product, under dotted keys. Its flows are under "flows"."""
    document = tomllib.loads((ROOT / "t53e4" / "examples" / f"{name}.toml").read_text(encoding="utf-8"))
    return {"flows": document.pop("flows"), **dict(_dotted(document))}


def _dotted(table, prefix=""):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _dotted(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            yield from ((f"{prefix}{key}.{number}", each) for number, each in enumerate(value, start=1))
        else:
            yield prefix + key, value


def new_book(*names):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name in names:
        book.create_sheet(name)
    return book


def put(sheet, rows, top=1, left=1):
    for row, cells in enumerate(rows, start=top):
        for column, value in enumerate(cells, start=left):
            if value is not None:
                sheet.cell(row, column, value)


def periods(flow):
    """Twelve months and the year."""
    return [*flow, None] if isinstance(flow, list) else [*[None] * 12, flow]


def find(sheet, text, occurrence=0):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value == text][occurrence]


def saved(book, folder, name="old.xlsx"):
    book.save(folder / name)
    return folder / name


def map_file(folder, text):
    (folder / "map.toml").write_text(text, encoding="utf-8")
    return folder / "map.toml"


def cli(*arguments):
    return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)


def figures(plant, **options):
    """The savings, cost ratio and investment in both sets, of a project or a file."""
    results = t53e4.evaluate(plant if isinstance(plant, t53e4.Project) else t53e4.load(plant, **options))
    return [results.value(key, at) for key in ("f_sav.sys", "CR", "C_inv.SHC") for at in ("standard", "specific")]


def warned(project, name):
    """The places of the remarks of this name."""
    return [each.where for each in project.findings if each.name.startswith(name)]
