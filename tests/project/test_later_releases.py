"""A later release, made in a scratch copy by the recipes of the docs, still reads and proves released workbooks."""

import json
import os
import re
import shutil
import subprocess
import sys
import textwrap

import pytest

import t53e4
from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from engine.core.project import accept_single
from engine.methods import model_of
from tests.support import GOLDEN, ROOT, patched, saved_as, with_text
from workbook_builder.formulas import letters
from workbook_builder.released import LAYOUTS, find_snapshot, first_layout, releases, snapshot_path, translations
from workbook_reader.opening import open_content

FROZEN = GOLDEN / "frozen"
RECIPES = (ROOT / "docs" / "recipes.md").read_text("utf-8")
SHIPPED = sorted({pair for ids in releases().values() for pair in ids.items()})
TRIAL = """
import json, sys
from pathlib import Path
import t53e4
from workbook_builder.released.recording import recording_of

found = {"source": t53e4.__file__, "layout": recording_of("t53").id, "books": {}}
for path in map(Path, sys.argv[1:]):
    plant, comparison = t53e4.load(path), t53e4.compare(path)
    twin = path.with_suffix(".toml")
    found["books"][path.stem] = {
        "whole": not twin.exists() or (plant == t53e4.load(twin) and not plant.findings),
        "causes": [[each.kind, each.where] for each in comparison.root_causes],
    }
found["formulas"] = hash(tuple(tuple(row) for row in recording_of("t53").formulas.values()))
print(json.dumps(found))
"""


def old_address(full_key, step=0):
    snapshot = find_snapshot("t53", first_layout("t53"))
    return next(
        (sheet.name, f"{letters(column + step)}{row + 1}")
        for sheet in snapshot.sheets
        for (row, column), named in sheet.places.items()
        if named.full_key == full_key
    )


def rewrite(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_frozen_workbooks_outlive_a_new_result_input_check_location_and_wording(tmp_path):
    for package in ("engine", "workbook_builder", "workbook_reader", "t53e4"):
        shutil.copytree(ROOT / package, tmp_path / package)
    fuel = old_address("standard:EC.H1", 2)
    overtyped = saved_as(tmp_path, patched((FROZEN / "format1_t53.xlsx").read_bytes(), fuel, "<v>1</v>"), "typed.xlsx")
    layouts = set()

    def trial(*books):
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONHASHSEED": "0"}
        command = [sys.executable, "-c", TRIAL, overtyped, FROZEN / "format1_t53.xlsx", *books]
        found = json.loads(subprocess.run(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE).stdout)
        assert found["source"].startswith(str(tmp_path))
        assert found["layout"] not in layouts | {layout for _, layout in SHIPPED}
        layouts.add(found["layout"])
        assert found["books"].pop("typed")["causes"] == [["overtyped formula", "!".join(fuel)]]
        assert all(book == {"whole": True, "causes": []} for book in found["books"].values())
        return found["formulas"]

    result, input_with_check = re.findall(r"^```py\n(.*?)^```", RECIPES, re.DOTALL | re.MULTILINE)
    for code in (result, input_with_check):
        rewrite(
            tmp_path / "engine/t53/__init__.py",
            "    return model\n",
            f"{textwrap.indent(code, '    ')}    return model\n",
        )
        trial()
    with (tmp_path / "engine/common/data/locations.csv").open("a", encoding="utf-8") as table:
        table.write(re.search(r"^```csv\n(.*?)^```", RECIPES, re.DOTALL | re.MULTILINE)[1])
    formulas = trial(FROZEN / "format1_t48.xlsx")
    rewrite(tmp_path / "engine/t53/__init__.py", "are larger than the roof", "do not fit on the roof")
    assert trial(*FROZEN.glob("format1_*.xlsx"), FROZEN / "format2_t53_meters.xlsx") == formulas


@pytest.mark.parametrize(("method", "layout_id"), SHIPPED)
def test_every_released_input_option_and_result_is_still_known(method, layout_id):
    snapshot, today = find_snapshot(method, layout_id), model_of(method)
    for old in (named for named in snapshot.named if isinstance(named, Input)):
        new = today.inputs[old.key]
        assert (new.kind, new.axis, new.path) == (old.kind, old.axis, old.path)
        assert new.low <= old.low and old.high <= new.high
        for name in (*old.choices, *old.aliases):
            assert accept_single(new, name) == accept_single(old, name)
    assert all(snapshot.figures[scope].keys() <= today.figures[scope].keys() for scope in snapshot.sets)


def test_exactly_the_listed_layouts_are_shipped():
    ids = [layout_id for _, layout_id in SHIPPED] + [each for listed in translations().values() for each in listed]
    assert set(LAYOUTS.glob("*.gz")) == set(map(snapshot_path, ids))


def test_an_unknown_layout_is_refused_as_newer(office_book, tmp_path):
    cells = open_content(office_book, "").sheet("INPUTS").cells
    row, column = next(at for at, cell in cells.items() if str(cell.value).startswith("t53-"))
    content = with_text(office_book, ("INPUTS", f"{letters(column - 1)}{row}"), "t53-0123456789")
    with pytest.raises(t53e4.InputError, match="written by a newer t53e4"):
        t53e4.load(saved_as(tmp_path, content))


def test_a_reworded_banner_is_tampering(office_book, tmp_path):
    cells = open_content(office_book, "").sheet("Texts").cells
    row = next(row for (row, _), cell in cells.items() if str(cell.value).startswith("WARNING"))
    content = with_text(office_book, ("Texts", f"B{row}"), "OK: all checks pass.")
    causes = t53e4.compare(saved_as(tmp_path, content)).root_causes
    assert [(each.kind, each.where) for each in causes] == [("altered text", f"Texts!B{row}")]


def test_no_formula_holds_a_text(office_book):
    book = open_content(office_book, "")
    formulas = " ".join(cell.formula or "" for name in book.sheet_names for cell in book.sheet(name).cells.values())
    blanks, signs = {"", " ", "\xa0", "-", "–", "—"}, {"[", "]", ">=0"}
    assert set(re.findall(r'"((?:[^"]|"")*)"', formulas)) == {"n/a", *blanks, *signs}


def test_comparing_an_expression_with_python_equality_raises():
    area = model_of("t53").named["used.solar.area_m2"]
    for compare in (lambda: area == 0, lambda: area != 0, lambda: area in (1, 2), lambda: area == area + 0):
        with pytest.raises(TypeError, match="equals"):
            compare()
    assert Evaluation({})(area.equals(0))
