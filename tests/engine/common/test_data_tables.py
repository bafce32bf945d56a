"""A slip in a table of published values is refused with its file and line, and a location is data alone."""

import shutil
import subprocess
import sys
from importlib import import_module

import pytest

from engine.common import tables
from engine.common.location_table import read_locations
from engine.core.findings import InputError
from tests.support import ROOT

LOCATIONS = "common/data/locations.csv"


@pytest.mark.parametrize(
    ("table", "right", "wrong", "method", "said"),
    [
        (LOCATIONS, "Italy,gas.price", "Itlay,gas.price", "", "Itlay"),
        (LOCATIONS, "Italy,gas.price", "Italy,gas.prize", "", 'Did you mean "gas.price"'),
        (LOCATIONS, "Italy,gas.price,,", "Italy,gas.price,t35,", "", "not a known method"),
        (LOCATIONS, "Italy,gas.price,,0.087", "Italy,gas.price,,0,087", "", "6 cells for 5 columns"),
        (LOCATIONS, "Italy,gas.price,,0.087", "Italy,gas.price,,87", "", "out of range"),
        (LOCATIONS, "Italy,gas.price,,0.087,T48 Table 8", "Italy,gas.price,,0.087,", "", "no source"),
        (LOCATIONS, "Italy,pellets.price", "Italy,gas.price", "", "repeats line"),
        (LOCATIONS, "9.3 9.5 11.5", "9.3 11.5", "", "13 numbers"),
        (LOCATIONS, "9.3 9.5 11.5", "93 9.5 11.5", "", "months average"),
        ("common/data/parameters.csv", "0,1000,price", "0,1000,prise", "", 'Did you mean "price"'),
        ("t48/data/values.csv", "water.price", "water.prices", "t48", 'Did you mean "water.price"'),
        ("t48/data/constants.csv", "auxiliary_large", "auxiliary_larg", "t48", "reference.auxiliary_large"),
        ("t48/data/cost_curves.csv", "wet_tower", "wett_tower", "t48", '"wet_tower"'),
        ("common/data/chillers.csv", "air_scroll,20", "air_scrol,20", "t48", 'Did you mean "air_scroll"'),
        ("t38/data/factors.csv", "eps_RES", "eps_REs", "t38", '"eps_RES"'),
    ],
)
def test_a_slip_in_a_table_is_refused_with_file_and_line(tmp_path, monkeypatch, table, right, wrong, method, said):
    for folder in tables.ENGINE.glob("*/data"):
        shutil.copytree(folder, tmp_path / folder.relative_to(tables.ENGINE))
    text = (tmp_path / table).read_text(encoding="utf-8")
    (tmp_path / table).write_text(text.replace(right, wrong, 1), encoding="utf-8")
    load = import_module(f"engine.{method}").declare if method else read_locations
    monkeypatch.setattr(tables, "ENGINE", tmp_path)
    with pytest.raises(InputError, match=said) as refusal, tables.naming_mistyped_rows():
        load()
    line = text[: text.index(right)].count("\n") + 1
    assert str(refusal.value).startswith(f"{tmp_path / table}: line {line}: ")


def test_a_location_is_added_by_rows_of_one_table(tmp_path):
    shutil.copytree(ROOT / "engine", tmp_path / "engine", ignore=shutil.ignore_patterns("__pycache__"))
    with (tmp_path / "engine" / LOCATIONS).open("a", encoding="utf-8") as table:
        table.write(
            "Atlantis,city,,Poseidonia,Invented\n"
            "Atlantis,other_names,,Poseidonia; Lost Island,Invented\n"
            "Atlantis,air_temperature_c,,9 9 9 9 9 9 21 21 21 21 21 21 15,Invented\n"
            "Atlantis,gas.price,,0.31,Invented\n"
        )
    script = (
        "from engine.core.project import Project; from engine.core.evaluation import Evaluation\n"
        "plant = Project().with_values({'location': 'lost island'})\n"
        "keys = 'specific:gas.price', 'specific:oil.price', 'air_temperature'\n"
        "print(*(Evaluation(plant.values).single(plant.model.named[key]) for key in keys))"
    )
    printed = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert printed.stdout.split() == ["0.31", "0.06", "15.0"]
