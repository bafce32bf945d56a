"""Loads the data files that hold published values."""

import csv
from pathlib import Path

from engine.core.declarations import Parameter
from engine.core.model import Block

_ENGINE = Path(__file__).parent.parent


def read_table(package: str, name: str) -> list[dict[str, str]]:
    with (_ENGINE / package / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def declare_constants(block: Block, package: str, name: str) -> dict[str, Parameter]:
    return {
        row["key"]: block.parameter(row["key"], row["label"], row["unit"], float(row["value"]), row["source"])
        for row in read_table(package, name)
    }
