"""Putting measured flows into a plant."""

from collections.abc import Iterable
from pathlib import Path
from textwrap import shorten

from engine.core.findings import Finding, InputError
from engine.core.project import Project
from t53e4.files import check_output
from t53e4.meters.assessment import MeterResult
from t53e4.meters.energy.air_handler import AIR_HANDLER_CODES
from t53e4.meters.settings import Settings
from t53e4.storage import OUTPUTS, load, save

_LONGEST_NOTE = 2000  # the most that a project accepts


def open_plant(plant: Path, output: Path, other_inputs: Iterable[Path], settings: Settings) -> Project:
    """Loads the plant, and refuses a wrong code or output before the logs are read."""
    check_output(output, [plant, *other_inputs], OUTPUTS)
    project = load(plant)
    known = project.model.flows
    if settings.air_handler and AIR_HANDLER_CODES[0] not in known:
        raise InputError(str(plant), 'Only a Task 38 plant takes air-handler flows. Use one with method = "t38".')
    codes = [flow.code for flow in settings.flows]
    project.with_flows(dict.fromkeys(codes))
    problems = [
        Finding("error", code, f"This is given in {known[code].unit}, but logs yield kWh. Enter it by hand.")
        for code in codes
        if known[code].unit != "kWh"
    ]
    if problems:
        raise InputError(str(plant), problems)
    return project


def save_into_plant(result: MeterResult, project: Project, output: Path, csv_style: str) -> Finding:
    """Each flow replaces the plant's flow of that code in all twelve months, so old and new values never mix."""
    notes = {code: shorten(note, _LONGEST_NOTE) for code, note in result.notes.items()}
    save(project.with_flows(result.flows).with_notes(notes), output, csv_style=csv_style)
    return Finding("note", str(output), f"Written, with {', '.join(result.flows)} from the logs.")
