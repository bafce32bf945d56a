"""The monthly energy of one flow, from all logs that have its columns."""

import numpy as np

from engine.core.findings import Finding, InputError, Level
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.cumulative import counted_energy
from t53e4.meters.energy.monthly import Months, sum_months
from t53e4.meters.energy.readings import readings
from t53e4.meters.energy.sensors import stuck_findings
from t53e4.meters.energy.series import Series, distinct_rows, merge
from t53e4.meters.files.headings import find_unit
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import DAY, HOUR, show_duration
from t53e4.meters.time.period import Period
from t53e4.meters.time.simulation import spread_over_rows
from t53e4.meters.time.steps import GAP_IN_STEPS, is_monthly
from t53e4.meters.time.timeline import Log

_FLUID_TEMPERATURES = (-60.0, 700.0)  # °C or K
_SPIKE = 50  # times all but the rarest values
_SPIKE_SHARE = 0.01
_NEGATIVE_SHARE = 0.001


def flow_months(flow: Flow, logs: list[Log], period: Period, settings: Settings, checks: list[Finding]) -> Months:
    for log in logs:
        _check_unit(flow, log, checks)
    if flow.cumulative:
        return _meter_months(flow, logs, period, settings, checks)
    parts = [_row_energy(flow, log, period, settings, checks) for log in logs]
    series = _check_values(merge(parts, flow.code, period, checks), flow, period, checks)
    return sum_months(flow.code, series, period, settings.fill, checks)


def _meter_months(flow: Flow, logs: list[Log], period: Period, settings: Settings, checks: list[Finding]) -> Months:
    times = np.concatenate([log.times for log in logs])
    values = np.concatenate([readings(log, flow.column, settings, checks, is_counter=True) for log in logs])
    times, values = times[~np.isnan(values)], values[~np.isnan(values)]
    rows = distinct_rows(times, values, flow.code, period, checks)
    times, values = times[rows], values[rows]
    checks += stuck_findings(times, values, True, flow.code, period)
    gap = GAP_IN_STEPS * min(max(log.step for log in logs), 31 * DAY)
    series = counted_energy(times, values, gap, flow, period, checks)
    series = series[(series.ends > period.edges[0]) & (series.starts < period.edges[-1])]
    crosses = np.searchsorted(period.edges, series.starts, "right") < np.searchsorted(period.edges, series.ends)
    bridges = crosses & (series.ends - series.starts > gap)
    return sum_months(flow.code, series[~bridges], period, settings.fill, checks, series[bridges])


def _row_energy(flow: Flow, log: Log, period: Period, settings: Settings, checks: list[Finding]) -> Series:
    values = readings(log, flow.column, settings, checks)
    is_energy = flow.unit.kind == "energy"
    if flow.unit.kind in ("power", "energy"):
        checks += stuck_findings(log.starts, values, False, flow.code, period)
    values = spread_over_rows(log.table, flow.column, values, log.starts, is_energy)
    if is_energy:
        if _only_rises(values):
            message = f'"{flow.column}" hardly ever falls, like a meter reading. If it is one, add ":cumulative".'
            checks.append(Finding("warning", flow.code, message))
        return Series(log.starts, log.ends, values * flow.factor)
    if flow.hot and flow.cold and flow.heat_capacity:
        hot, cold = (
            readings(log, name, settings, checks, limits=_FLUID_TEMPERATURES) for name in (flow.hot, flow.cold)
        )
        values = _heat_rate(flow, values, hot - cold, log) * flow.heat_capacity
        for name, temperatures in ((flow.hot, hot), (flow.cold, cold)):
            checks += stuck_findings(log.starts, temperatures, False, f'{flow.code}, "{name}"', period)
        if not np.any(values[~np.isnan(values)]):
            checks += stuck_findings(log.starts, values, False, flow.code, period)
    if log.step > GAP_IN_STEPS * HOUR:
        message = f"Each value is taken as the mean over {show_duration(log.step)}. A spot reading would mislead."
        checks.append(Finding("warning", flow.code, message))
    return Series(log.starts, log.ends, values * flow.factor * (log.ends - log.starts) / HOUR)


def _heat_rate(flow: Flow, rate: Floats, difference: Floats, log: Log) -> Floats:
    """Times the heat capacity and the unit's factor, this is kW."""
    if np.sum(np.abs(difference) > 200) > 0.5 * np.sum(~np.isnan(difference)):
        problem = f'"{flow.hot}" and "{flow.cold}" differ by over 200. Log both in °C or both in K.'
        raise InputError(log.table.file, [Finding("error", flow.code, problem)])
    return np.where(rate == 0, 0.0, rate * difference * (flow.density or 1.0) / HOUR)


def _only_rises(values: Floats) -> bool:
    changes = np.diff(values[~np.isnan(values)])
    rises = np.sum(changes > 0)
    return bool(rises >= 10 and np.sum(changes < 0) <= 0.15 * rises)


def _check_unit(flow: Flow, log: Log, checks: list[Finding]) -> None:
    if log.table.structure.dialect == "trnsys" and is_monthly(log.step):
        if flow.unit.kind != "energy":
            problem = (
                f'TRNSYS has already integrated "{flow.column}" over each month, whatever its name says. '
                "Give an energy unit: kWh for a variable in kW, kJ for one in kJ/h."
            )
            raise InputError(log.table.file, [Finding("error", flow.code, problem)])
        return
    stated = find_unit(log.table.columns[flow.column].unit)
    if stated and (stated.kind, stated.factor) != (flow.unit.kind, flow.unit.factor):
        message = f'"{flow.column}" was read in {flow.unit.name}, but its heading says {stated.name}. Check the unit.'
        checks.append(Finding("warning", flow.code, message))


def _check_values(series: Series, flow: Flow, period: Period, checks: list[Finding]) -> Series:
    rates = np.abs(series.energy) / (series.ends - series.starts) * HOUR
    near_peak, running = np.count_nonzero(rates > rates.max(initial=0) / _SPIKE), np.count_nonzero(rates)
    if 0 < near_peak < running and near_peak <= max(1, _SPIKE_SHARE * running):
        message = (
            f"{rates.max():,.6g} kW at {period.clock.show(series.starts[np.argmax(rates)])} is far above the other "
            "values. It was counted. If it is an error code, give the logged number with --missing."
        )
        checks.append(Finding("warning", flow.code, message))
    negative, positive = series.energy[series.energy < 0].sum(), series.energy[series.energy > 0].sum()
    # Irradiance below zero is the sensor's offset at night.
    if flow.positive or flow.unit.per_area:
        if negative:
            level: Level = "warning" if -negative > positive else "note"
            checks.append(Finding(level, flow.code, f"Negative values ({negative:,.1f} kWh) were counted as zero."))
        return Series(series.starts, series.ends, np.maximum(series.energy, 0))
    if -negative > _NEGATIVE_SHARE * positive:
        remedy = 'Add ":positive" to count them as zero, or ":scale=-1" to turn the sign.'
        checks.append(Finding("warning", flow.code, f"Negative values ({negative:,.1f} kWh) were subtracted. {remedy}"))
    return series
