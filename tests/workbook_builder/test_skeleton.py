"""A shipped skeleton gives the same workbook as a fresh one, and is never used once a source has changed."""

import io
import shutil
from functools import cache

import openpyxl
import pytest

import t53e4
from engine.methods import model_of
from tests.support import ROOT
from workbook_builder.skeleton import shipping
from workbook_builder.skeleton.charts import with_legend, with_points
from workbook_builder.skeleton.drafting import draft_skeleton
from workbook_builder.skeleton.filling import filled
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content


@cache
def fresh(method):
    return draft_skeleton(method, "en")


@pytest.mark.parametrize("name", ["office_solar_absorption", "t44_teaching_example", "quick_split_unit"])
def test_a_skeleton_that_was_packed_gives_the_same_bytes(name):
    plant = t53e4.example(name)
    skeleton = fresh(plant.method)
    restored = shipping.unpacked(shipping.packed(skeleton, plant.model), plant.model)
    assert filled(restored, plant, True, True) == filled(skeleton, plant, True, True)


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """A copy of some sources, with the quick check's skeleton shipped for them."""
    folder = shutil.copytree(ROOT / "engine" / "t48", tmp_path / "engine")
    monkeypatch.setattr(shipping, "_SOURCES", (folder,))
    monkeypatch.setattr(shipping, "LAYOUTS", tmp_path)
    monkeypatch.setattr(shipping, "FINGERPRINT", tmp_path / "fingerprint")
    shipping.skeleton_path("quick").write_bytes(shipping.packed(fresh("quick"), model_of("quick")))
    shipping.FINGERPRINT.write_text(shipping.fingerprint(), "utf-8")
    return folder


@pytest.mark.parametrize("name", ["costs.py", "data/values.csv", "added.py"])
def test_a_changed_source_retires_the_shipped_skeleton(sources, name):
    assert shipping.shipped_skeleton("quick").parts == fresh("quick").parts
    with (sources / name).open("a", encoding="utf-8") as file:
        file.write("1")
    assert shipping.shipped_skeleton("quick") is None


def test_windows_line_endings_do_not(sources):
    path = sources / "costs.py"
    path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert shipping.shipped_skeleton("quick") is not None


def test_a_method_with_no_shipped_skeleton_has_none(sources):
    assert shipping.shipped_skeleton("t44") is None


@pytest.mark.parametrize("name", ["=1+1", "a < b & c", "<r>x</r>", "_x0041_x0042_", "#N/A", r"\1 \g<0>", "0"])
def test_a_typed_text_stays_that_text(name):
    content = build_workbook(t53e4.example("quick_split_unit").with_values({"name": name}))
    cells = open_content(content, "").sheet("INPUTS").cells.values()
    assert [(cell.formula, cell.error) for cell in cells if cell.value == name] == [(None, None)]
    assert openpyxl.load_workbook(io.BytesIO(content)).sheetnames[0] == "INPUTS"


def test_a_chart_keeps_the_plants_values_beside_its_fixed_texts():
    points = '<c:pt idx="0"><c:v>0</c:v></c:pt><c:pt idx="1"><c:v>0</c:v></c:pt><c:pt idx="2"><c:v>7</c:v></c:pt>'
    xml = f"<c:cat><c:numRef><c:f>'A b'!$Z$4:$AB$4</c:f><c:numCache>{points}</c:numCache></c:numRef></c:cat>"
    assert with_points(xml, {"A b": {"Z4": "R&D", "AA4": 0.5}}) == (
        "<c:cat><c:strRef><c:f>'A b'!$Z$4:$AB$4</c:f><c:strCache><c:ptCount val=\"3\"/>"
        '<c:pt idx="0"><c:v>R&amp;D</c:v></c:pt><c:pt idx="1"><c:v>0.5</c:v></c:pt><c:pt idx="2"><c:v>7</c:v></c:pt>'
        "</c:strCache></c:strRef></c:cat>"
    )


def test_a_legend_leaves_out_absent_series_and_goes_with_the_last():
    xml = '<c:legend><c:legendPos val="b"/></c:legend>'
    assert with_legend(xml, [True, True]) == xml
    assert '<c:idx val="1"/><c:delete val="1"/>' in with_legend(xml, [True, False])
    assert with_legend(xml, [False, False]) == ""
