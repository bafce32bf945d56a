import io
import json
import re
import zipfile

import numpy as np
import pytest

import t53e4
from engine.methods import METHODS, model_of
from engine.version import PROJECT_FORMAT, WORKBOOK_FORMAT
from tests.support import GOLDEN, ROOT
from tools.regenerate import generated_files
from workbook_builder.skeleton.drafting import draft_skeleton
from workbook_builder.skeleton.shipping import FINGERPRINT, fingerprint, packed, skeleton_path
from workbook_builder.writer import build_workbook

BOOKS = sorted(GOLDEN.glob("*.xlsx"))
FROZEN = sorted(path for path in (GOLDEN / "frozen").iterdir() if path.suffix in (".xlsx", ".toml"))
NUMBER = re.compile(rb"(?<=v>)-?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?=</)")


def assert_expected(path, value_of):
    expected = json.loads(path.with_suffix(".expected.json").read_text("utf-8"))
    assert expected["origin"]
    tolerance = {"rel": expected.get("relative_tolerance", 0), "abs": expected.get("absolute_tolerance", 1e-9)}
    scopes = expected.keys() & {"standard", "specific"}
    assert scopes
    for scope in scopes:
        for key, value in expected[scope].items():
            assert value_of(key, scope) == (None if value is None else pytest.approx(value, **tolerance)), key


def assert_same_workbook(first, second):
    """Another processor or zlib may change the last digit of a result, or the compression."""
    with zipfile.ZipFile(io.BytesIO(first)) as ours, zipfile.ZipFile(io.BytesIO(second)) as theirs:
        assert ours.namelist() == theirs.namelist()
        for name in ours.namelist():
            parts = ours.read(name), theirs.read(name)
            same_text = NUMBER.sub(b"", parts[0]) == NUMBER.sub(b"", parts[1])
            assert same_text, f"{name} is stale: run python -m tools.regenerate"
            np.testing.assert_allclose(*([float(each) for each in NUMBER.findall(part)] for part in parts), 1e-10, 1e-9)


def test_the_generated_files_are_current():
    generated = dict(generated_files())
    folders = (GOLDEN, ROOT / "templates", ROOT / "docs" / "reference")
    assert {
        path for folder in folders for path in folder.iterdir() if path.is_file() and path.name != "README.md"
    } == set(generated)
    for path, content in generated.items():
        if path.suffix == ".xlsx":
            assert_same_workbook(path.read_bytes(), content)
        else:
            is_current = path.read_bytes() == content
            assert is_current, f"{path.name} is stale: run python -m tools.regenerate"
    assert FINGERPRINT.read_text("utf-8").strip() == fingerprint(), "A source changed: run python -m tools.regenerate"
    for method in METHODS:
        assert_same_workbook(skeleton_path(method).read_bytes(), packed(draft_skeleton(method, "en"), model_of(method)))


def test_writing_twice_gives_the_same_bytes(office, office_book):
    assert build_workbook(office) == office_book


@pytest.mark.parametrize("path", BOOKS, ids=lambda path: path.name)
def test_each_golden_workbook_gives_its_expected_results(path):
    assert_expected(path, t53e4.evaluate(t53e4.load(path)).value)


def test_every_format_has_frozen_files():
    names = {path.name for path in FROZEN}
    assert all(
        f"format{number}_{method}{suffix}" in names
        for number in range(1, max(PROJECT_FORMAT, WORKBOOK_FORMAT) + 1)
        for method in METHODS
        for suffix in (".xlsx", ".toml")
    )


@pytest.mark.parametrize("path", [path for path in FROZEN if path.suffix == ".xlsx"], ids=lambda path: path.stem)
def test_a_frozen_workbook_opens_whole_and_gives_its_figures_but_for_listed_corrections(path):
    plant, comparison = t53e4.load(path), t53e4.compare(path)
    assert plant == t53e4.load(path.with_suffix(".toml"))
    assert plant.findings == ()
    assert comparison.ok
    listed = (ROOT / "t53e4" / "compare" / "corrections.csv").read_text("utf-8").replace('""', '"')
    assert all(any(reason in listed for reason in each.reasons) for each in comparison.corrections)
    then = {(each.key, each.set): None if each.workbook == "n/a" else each.workbook for each in comparison.corrections}
    today = t53e4.evaluate(plant)
    assert_expected(path, lambda key, scope: then.get((key, scope), today.value(key, scope)))


def test_the_golden_workbooks_use_every_component_type_and_both_settings():
    plants = [project for project in map(t53e4.load, BOOKS) if project.method == "t53"]
    assert len(plants) >= 6
    inputs = model_of("t53").inputs
    for keys in (
        ("heat.H1.type", "heat.H2.type"),
        ("cold.C1.type", "cold.C2.type"),
        ("cold.C1.tower", "cold.C2.tower"),
        ("solar.collector",),
        ("solar.pv",),
        ("equations",),
        ("finance.business_model",),
    ):
        used = {
            inputs[key].choices[int(t53e4.explain(plant, f"used.{key}", depth=0).value) - 1]
            for plant in plants
            for key in keys
        }
        assert used | {"none"} >= set(inputs[keys[0]].choices)
