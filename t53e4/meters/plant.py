"""Putting measured flows into a plant."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from textwrap import shorten

from engine.common.coverage import Gaps, with_gaps
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.t53.metering.plain import without_meters_of
from t53e4.files import check_output
from t53e4.meters.assessment import MeterResult
from t53e4.meters.energy.air_handler import AIR_HANDLER_CODES
from t53e4.meters.energy.grid import EXPORT, IMPORT, PV, USE, netting_of
from t53e4.meters.remarks import in_order
from t53e4.meters.settings import Settings
from t53e4.storage import OUTPUTS, load, save

_LONGEST_NOTE = 2000  # the most that a project accepts
_OTHER_SOURCES = ("BS.El", "CHP1.sys", "CHP2.sys")
_ROUNDING = 0.02


def open_plant(plant: Path, output: Path, other_inputs: Iterable[Path]) -> Project:
    """Loads the plant, and refuses a wrong output before the logs are read."""
    check_output(output, [plant, *other_inputs], OUTPUTS)
    return load(plant)


def check_codes(project: Project, settings: Settings) -> None:
    """Refuses flows that the plant cannot take. One that only serves to work out others may have any code."""
    known = project.model.flows
    if settings.air_handler and AIR_HANDLER_CODES[0] not in known:
        raise InputError(project.file, 'Only a Task 38 plant takes air-handler flows. Use one with method = "t38".')
    if settings.pv and settings.grid and IMPORT not in known:
        raise InputError(project.file, "Only a Task 53 plant takes import and export. Remove --pv and --use.")
    helpers = {*settings.pv, *settings.use, *(c for flow in settings.flows for c in (*flow.add, *flow.subtract))}
    codes = [flow.code for flow in settings.flows if flow.code in known or flow.code not in helpers]
    project.with_flows(dict.fromkeys(codes))
    problems = [
        Finding("error", code, f"This is given in {known[code].unit}, but logs yield kWh. Enter it by hand.")
        for code in codes
        if known[code].unit != "kWh"
    ]
    if problems:
        raise InputError(project.file, problems)


def save_into_plant(result: MeterResult, project: Project, settings: Settings, output: Path, style: str) -> MeterResult:
    """Writes the plant with the flows, and returns the result with what there is to say about that.

    Each flow replaces the plant's flow of that code in all twelve months, so old and new values never mix.
    """
    codes, checks = [code for code in result.flows if code in project.model.flows], list(result.checks)
    netting = netting_of(settings)
    if netting and not netting.is_asked and IMPORT in result.flows:
        logged = [code for code in codes if code not in (IMPORT, EXPORT)]
        if obstacle := _netting_obstacle(_with_flows(project, result, logged), result, netting.use):
            codes = logged
            message = f"Import and export were left out of the plant: {obstacle} To put them in, give --pv and --use."
            checks.append(Finding("warning", str(output), message, "grid_left_out"))
    filled = _with_flows(project, result, codes)
    save(filled, output, csv_style=style)
    checks += [finding for finding in filled.findings if finding not in project.findings]
    checks.append(Finding("note", str(output), f"Written, with {', '.join(codes)} from the logs."))
    return replace(result, checks=in_order(checks))


def _with_flows(project: Project, result: MeterResult, codes: list[str]) -> Project:
    notes = {code: shorten(result.notes[code], _LONGEST_NOTE) for code in codes}
    flows = {code: result.flows[code] for code in codes}
    filled = without_meters_of(project, codes).with_flows(flows).with_notes(notes)
    return with_gaps(filled, codes, list(_gaps(result, codes)))


def _gaps(result: MeterResult, codes: list[str]) -> Iterator[Gaps]:
    for code in codes:
        missing = tuple(round(days, 4) or None for days in result.missing_days[code])
        kwh = sum(abs(each) for each in result.filled[code] if each)
        days = round(sum(result.filled_days[code]), 4)
        if any(missing) or days:
            yield Gaps(code, (*missing, None), days or None, kwh if days else None)


def _netting_obstacle(plant: Project, result: MeterResult, use: tuple[str, ...]) -> str:
    """Why the logged PV and consumption are not the plant's whole balance of electricity; "" if they are."""
    if IMPORT in plant.values or EXPORT in plant.values or _is_metered(plant, IMPORT) or _is_metered(plant, EXPORT):
        return "it has figures of its own for them."
    evaluation = Evaluation(plant.values)
    year = {code: evaluation.single(plant.model.named[code]) or 0.0 for code in (USE, PV, *_OTHER_SOURCES)}
    if plant.values.get("storage.battery_kwh") or any(year[code] for code in _OTHER_SOURCES):
        return "it has a battery or a generator besides the PV."
    logged = sum(energy or 0.0 for code in use for energy in result.flows[code])
    if year[USE] > logged * (1 + _ROUNDING):
        return f"it uses {year[USE]:,.0f} kWh of electricity, and the logs hold only {logged:,.0f} kWh of that."
    return ""


def _is_metered(plant: Project, code: str) -> bool:
    return without_meters_of(plant, [code]).values != plant.values
