"""Putting measured flows into a plant."""

from collections.abc import Iterable
from pathlib import Path

import t53e4
from engine.findings import Finding, InputError
from t53e4.meters.assessment import MeterResult


def refuse_overwriting(output: Path, inputs: Iterable[Path]) -> None:
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(str(output), "This is one of the inputs, which are never altered. Give -o another name.")


def save_into_plant(result: MeterResult, plant: Path, output: Path) -> Finding:
    """Each flow replaces the plant's flow of that code in all twelve months, so old and new values never mix."""
    t53e4.save(t53e4.load(plant).with_flows(result.flows).with_notes(result.notes), output)
    return Finding("note", str(output), f"Written: {plant.name} with {', '.join(result.flows)} from the logs.")
