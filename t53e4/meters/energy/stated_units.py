"""What the logs themselves say about a column's unit and scale, against what the user says."""

import math

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.files.headings import find_unit
from t53e4.meters.settings import Flow
from t53e4.meters.settings.fuels import split_fuel
from t53e4.meters.time.steps import is_monthly
from t53e4.meters.time.timeline import Log
from workbook_reader.parsing import units


def stated_unit(log: Log, name: str) -> str:
    """The unit that the column's heading gives, or else a column of units beside it; "" for none."""
    found = _units_of_rows(log, name)
    return log.table.columns[name].unit or (found[0] if len(found) == 1 else "")


def corrections(flow: Flow, name: str, logs: list[Log], checks: list[Finding]) -> list[float]:
    """For each log, what brings its numbers to the flow's unit: other than 1 where the logs differ in their units."""
    for log in logs:
        _check_log(flow, name, log, checks)
    counted = fuel[0] if (fuel := split_fuel(flow.unit.name)) else flow.unit  # m³, where the flow is in m³ of gas
    if fuel:
        checks.append(Finding("note", flow.code, _content(flow, counted), "energy_content"))
    finder = units.find_unit if fuel else find_unit
    stated = [None if _is_integrated(log) else finder(stated_unit(log, name)) for log in logs]
    different = list(dict.fromkeys(unit for unit in stated if unit))
    sizes = {(unit.kind, round(math.log(unit.factor), 9)) for unit in different}
    given = (counted.kind, round(math.log(counted.factor), 9))
    scales = [_undone_scale(flow, log.table.columns[name].divisor) for log in logs]
    names = " and ".join(unit.name for unit in different)
    if len(sizes) < 2:
        if sizes and sizes != {given}:
            message = f'"{name}" was read in {flow.unit.name}, but its heading says {names}. Check the unit.'
            checks.append(Finding("warning", flow.code, message))
        return scales
    if {kind for kind, _ in sizes} != {counted.kind} or flow.scale != 1:
        problem = f'"{name}" is in {names} in different logs, and the flow cannot fit both. Read them as two flows.'
        raise InputError("", [Finding("error", flow.code, problem)])
    checks.append(
        Finding("note", flow.code, f'"{name}" is in {names} in different logs. Each was read in its own unit.')
    )
    return [scale * (unit.factor / counted.factor if unit else 1) for scale, unit in zip(scales, stated, strict=True)]


def _content(flow: Flow, counted: units.Unit) -> str:
    unit = "kW" if counted.kind.endswith("flow") else "kWh"
    return f"1 {flow.unit.name} is taken as {flow.unit.factor:.4g} {unit}. The settings can say otherwise."


def _units_of_rows(log: Log, name: str) -> list[str]:
    for labels in log.table.labels:
        if labels.column != log.table.columns[name] and any(map(units.find_unit, labels.texts)):
            used = np.unique(labels.index[log.rows[~np.isnan(log.values(name))]])
            texts = [text for index in used if (text := labels.texts[index])]
            if all(map(units.is_unit, texts)):
                return texts
    return []


def _is_integrated(log: Log) -> bool:
    return log.table.structure.dialect == "trnsys" and is_monthly(log.step)


def _undone_scale(flow: Flow, divisor: float) -> float:
    """A `scale` that stands for the log's own divisor must not divide a second time."""
    return divisor if divisor != 1 and math.isclose(abs(flow.scale) * divisor, 1) else 1.0


def _check_log(flow: Flow, name: str, log: Log, checks: list[Finding]) -> None:
    column, problem = log.table.columns[name], ""
    if _is_integrated(log) and flow.unit.kind != "energy":
        problem = (
            f'TRNSYS has already integrated "{name}" over each month, whatever its name says. '
            "Give an energy unit: kWh for a variable in kW, kJ for one in kJ/h."
        )
    elif not column.unit and len({units.find_unit(text) for text in _units_of_rows(log, name)}) > 1:
        both = " and ".join(_units_of_rows(log, name))
        problem = f'The rows of "{name}" are in {both}. Pick those of one unit with where, and add the flows.'
    if problem:
        raise InputError(log.table.file, [Finding("error", flow.code, problem)])
    if column.divisor != 1:
        message = f'"{name}" was divided by {column.divisor:g}, as the row of divisors says.'
        checks.append(Finding("note", flow.code, message))
    if column.factor != 1 and flow.scale == 1:
        message = (
            f'A row above the table gives "{name}" the factor {column.factor:g}. It was not applied. '
            f'If the logged numbers still need it, add ":scale={column.factor:g}".'
        )
        checks.append(Finding("warning", flow.code, message))
