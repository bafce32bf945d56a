"""The energy of one flow: its columns in all logs that have them, and the other flows that it is made of."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.core.findings import Finding, Level
from t53e4.meters.energy.combining import Term, combine
from t53e4.meters.energy.cumulative import counter_energy
from t53e4.meters.energy.hints import hint_findings
from t53e4.meters.energy.intervals import interval_energy
from t53e4.meters.energy.nights import sleeps_at_night
from t53e4.meters.energy.picking import sensors_of
from t53e4.meters.energy.series import Series
from t53e4.meters.files.table import Table
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import HOUR, show_duration
from t53e4.meters.time.period import Period
from t53e4.meters.time.timeline import Log

_NEGATIVE_SHARE = 0.001


def flow_energy(
    flow: Flow, logs: list[Log], others: Mapping[str, Series], period: Period, settings: Settings, checks: list[Finding]
) -> Series:
    """The kWh of each stretch of time for which all parts of the flow are known. `others` are flows, by code."""
    energy_of = counter_energy if flow.cumulative and not flow.per else interval_energy
    terms = []
    for sign, names in ((1, flow.column), (-1, flow.less_columns)):
        for name in names:
            own_logs = [log for log in logs if holds_column(log.table, flow, name)]
            for sensor, rows in sensors_of(flow, name, own_logs, settings, checks).items():
                checks += hint_findings(flow, name, rows, settings)
                terms.append(Term(sensor or name, sign, energy_of(flow, name, rows, period, settings, checks), True))
    terms += [Term(code, sign, others[code]) for sign, codes in ((1, flow.add), (-1, flow.subtract)) for code in codes]
    series, in_turns, lost = combine(terms)
    if in_turns:
        checks.append(Finding("note", flow.code, f"{_listed(in_turns)} take turns, and are complete together."))
    for name, seconds in lost.items():
        if seconds >= HOUR:
            message = (
                f'"{name}" has no value for {show_duration(seconds)} in which other parts of this flow have one. '
                "That time counts as a gap."
            )
            checks.append(Finding("warning", flow.code, message))
    if flow.column and not (flow.cumulative or flow.idle_gaps) and sleeps_at_night(series):
        message = 'Most days lack several hours. If the plant is off then, like an inverter at night, add ":idle_gaps".'
        checks.append(Finding("warning", flow.code, message))
    return _with_sign_checked(series, flow, period, checks)


def holds_column(table: Table, flow: Flow, name: str) -> bool:
    """True if the table has the column, with the temperatures and labels that the flow needs beside it."""
    has_numbers = all(each in table.columns for each in (name, flow.hot, flow.cold) if each)
    return has_numbers and all(table.labels_named(key) for key in flow.where)


def _with_sign_checked(series: Series, flow: Flow, period: Period, checks: list[Finding]) -> Series:
    negative, positive = series.energy[series.energy < 0].sum(), series.energy[series.energy > 0].sum()
    # Irradiance below zero is the sensor's offset at night.
    if flow.positive or flow.unit.per_area:
        if negative:
            level: Level = "warning" if -negative > positive else "note"
            checks.append(Finding(level, flow.code, f"Negative values ({negative:,.1f} kWh) were counted as zero."))
        return replace(series, energy=np.maximum(series.energy, 0))
    if flow.subtract or flow.less_columns:
        # Two meters seldom tick together, so only a whole month below zero says that something is wrong.
        month = np.clip(np.searchsorted(period.edges, series.starts, "right") - 1, 0, 11)
        sums = np.bincount(month, series.energy, 12)
        if below := [name for name, total in zip(period.names, sums, strict=True) if total < -1e-6]:
            message = f"The difference is below zero in {', '.join(below)}. Check its order, and the units."
            checks.append(Finding("warning", flow.code, message))
    elif flow.column and (not flow.cumulative or flow.scale < 0) and -negative > _NEGATIVE_SHARE * positive:
        remedy = 'Add ":positive" to count them as zero, or ":scale=-1" to turn the sign.'
        checks.append(Finding("warning", flow.code, f"Negative values ({negative:,.1f} kWh) were subtracted. {remedy}"))
    return series


def _listed(names: list[str]) -> str:
    quoted = [f'"{name}"' for name in names]
    return f"{', '.join(quoted[:-1])} and {quoted[-1]}"
