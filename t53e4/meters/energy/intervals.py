"""The energy of one sensor that logs a power, a flow rate or the amount of each interval."""

from dataclasses import replace

import numpy as np

from engine.core.findings import Finding, InputError, Level
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.amount_checks import counter_findings, repeat_findings
from t53e4.meters.energy.amounts import Amounts, counted_once, counted_up, joined
from t53e4.meters.energy.catch_ups import with_catch_ups
from t53e4.meters.energy.nights import sleeps_at_night, with_idle_gaps
from t53e4.meters.energy.readings import readings
from t53e4.meters.energy.sampling import at_own_step, held_intervals, is_logged_on_change
from t53e4.meters.energy.sensors import stuck_findings
from t53e4.meters.energy.series import Series, distinct_rows, merge
from t53e4.meters.energy.stated_units import corrections
from t53e4.meters.energy.unit_jumps import rate_jump_findings
from t53e4.meters.files.headings import names_step
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import DAY, HOUR, show_duration
from t53e4.meters.time.period import Period
from t53e4.meters.time.simulation import holds_instants, spread_over_rows
from t53e4.meters.time.spans import ROW, length_of
from t53e4.meters.time.steps import GAP_IN_STEPS, show_step
from t53e4.meters.time.timeline import Log

_FLUID_TEMPERATURES = (-60.0, 700.0)  # °C or K
_SPIKE = 50  # times all but the rarest values
_SPIKE_SHARE = 0.01
_LONGEST_HOLD, _LONGEST_IDLE_HOLD = DAY, 7 * DAY
_MANY_GAPS = 20


def interval_energy(
    flow: Flow, name: str, logs: list[Log], period: Period, settings: Settings, checks: list[Finding]
) -> Series:
    """The kWh of each interval for which one of the logs has a value in the column `name`."""
    parts, doubtful, watched = [], [], dict[str, list[tuple[Floats, Floats]]]()
    for whole, correction in zip(logs, corrections(flow, name, logs, checks), strict=True):
        log = at_own_step(whole, name, flow.unit.kind == "energy", settings)
        if log is not whole:
            checks.append(Finding("note", flow.code, f'"{name}" has a step of its own, {show_step(log.step)}.'))
        values = readings(log, name, settings, checks)
        values *= correction
        if flow.hot and flow.cold:
            hot, cold = (readings(log, n, settings, checks, limits=_FLUID_TEMPERATURES) for n in (flow.hot, flow.cold))
            watched.setdefault(f'{flow.code}, "{flow.hot}"', []).append((log.starts, hot))
            watched.setdefault(f'{flow.code}, "{flow.cold}"', []).append((log.starts, cold))
            values = _heat_rate(flow, values, hot - cold, log)
        if not flow.hot or not np.any(values[~np.isnan(values)]):
            watched.setdefault(flow.code, []).append((log.starts, values))
        parts.append(_row_energy(flow, name, log, values, period, settings, checks))
        # A heading that names the rows' own step says that each row holds its own amount.
        if flow.per or not names_step(log.table.columns[name].labels, log.step):
            doubtful.append((parts[-1], log.offsets))
    for where, pieces in watched.items():
        in_order = sorted(pieces, key=lambda piece: piece[0][0])
        times, values = pieces[0] if len(pieces) == 1 else map(np.concatenate, zip(*in_order, strict=True))
        if flow.per and flow.per != ROW and not flow.cumulative:
            # A daily amount stands for a day by rights, so one row speaks for each span.
            kept = np.unique(times // length_of(flow.per), return_index=True)[1]
            times, values = times[kept], values[kept]
        checks += stuck_findings(times, values, flow.cumulative, where, period)
    if flow.unit.kind == "energy" and flow.per != ROW and doubtful:
        parts = _by_span(flow, name, joined(doubtful), period, checks) or parts
    series = merge(parts, flow.code, period, checks)
    if flow.cumulative:  # a total so far counts through its gaps, as a meter does
        spans_gap = (series.ends - series.starts > GAP_IN_STEPS * series.step) & (series.energy != 0)
        series = replace(series, bridged=spans_gap & period.is_crossed(series.starts, series.ends))
    elif flow.unit.kind == "energy":
        series = with_catch_ups(series, parts, flow, period, checks)
    checks += _spike_findings(series, flow, period) + rate_jump_findings(series, flow.code, period)
    return with_idle_gaps(series, period) if flow.idle_gaps else series


def _by_span(flow: Flow, name: str, amounts: Amounts, period: Period, checks: list[Finding]) -> list[Series]:
    """The amounts as the option `per` has them; without it, none, and a warning if it seems to be needed."""
    kept = distinct_rows(amounts.rows.starts, amounts.rows.energy, flow.code, period, checks if flow.per else [])
    amounts = Amounts(amounts.rows[kept], amounts.offsets[kept])
    if not flow.per:
        checks += repeat_findings(amounts, name, flow.code, period)
        return []
    return (counted_up if flow.cumulative else counted_once)(amounts, length_of(flow.per), flow.code, period, checks)


def _row_energy(
    flow: Flow, name: str, log: Log, values: Floats, period: Period, settings: Settings, checks: list[Finding]
) -> Series:
    is_energy = flow.unit.kind == "energy"
    values = spread_over_rows(log.table, name, values, log.starts, is_energy) * flow.factor
    if is_energy:
        checks += log.remarks
        checks += [] if flow.per else counter_findings(log.times, values, name, flow.code)
        return Series(log.starts, log.ends, values, log.longest_step)
    is_free = flow.hold is None and not (settings.step or settings.stamp or flow.idle_gaps)
    if is_free and holds_instants(log.table):
        message = "Time counts from 1 January. Each value is a moment's, and power runs straight from row to row."
        checks.append(Finding("note", log.table.file, message))
        means = (values[:-1] + values[1:]) / 2
        return Series(log.times[:-1], log.times[1:], means * np.diff(log.times) / HOUR, log.step)[
            np.diff(log.times) > 0
        ]
    if flow.hold or (is_free and log.table.structure.dialect == "logger" and is_logged_on_change(log, values)):
        return _held_energy(flow, name, log, values, period, checks)
    checks += log.remarks
    many = max(_MANY_GAPS, 0.01 * len(values))
    series = Series(log.starts, log.ends, values * (log.ends - log.starts) / HOUR, log.longest_step)
    has_gaps = log.pauses > many and np.count_nonzero(log.starts[1:] > log.ends[:-1]) > many
    if is_free and has_gaps and not sleeps_at_night(series):
        message = f'"{name}" has many short gaps. If the logger writes a row only when the value changes, add ":hold".'
        checks.append(Finding("warning", flow.code, message))
    if series.step > GAP_IN_STEPS * HOUR:
        over = show_duration(log.step) + ("" if log.by_month is None else " or a month")
        message = f"Each value is taken as the mean over {over}. A spot reading would mislead."
        checks.append(Finding("warning", flow.code, message))
    return series


def _held_energy(flow: Flow, name: str, log: Log, power: Floats, period: Period, checks: list[Finding]) -> Series:
    starts, ends, is_idle = held_intervals(log, power)
    if flow.hold is None:
        message = f'"{name}" is logged at uneven times, so each value holds until the next (":hold=false" ends that).'
        checks.append(Finding("note", flow.code, message))
    is_long = (ends - starts > np.where(is_idle, _LONGEST_IDLE_HOLD, _LONGEST_HOLD)) & ~np.isnan(power)
    is_long &= (ends > period.edges[0]) & (starts < period.edges[-1])
    if is_long.any():
        row = np.argmax(np.where(is_long, ends - starts, 0))
        level: Level = "note" if flow.hold else "warning"
        outcome = "It was held." if flow.hold else 'Such a spell counts as a gap. If the value did hold, add ":hold".'
        message = (
            f"After {power[row]:,.4g} kW at {period.clock.show(starts[row])}, no row follows for "
            f"{show_duration(ends[row] - starts[row])}. {outcome}"
        )
        checks.append(Finding(level, flow.code, message))
        ends = ends if flow.hold else np.where(is_long, starts + log.step, ends)
    return Series(starts, ends, power * (ends - starts) / HOUR, log.step)


def _heat_rate(flow: Flow, rate: Floats, difference: Floats, log: Log) -> Floats:
    """Times the unit's factor, this is kW."""
    if np.sum(np.abs(difference) > 200) > 0.5 * np.sum(~np.isnan(difference)):
        problem = f'"{flow.hot}" and "{flow.cold}" differ by over 200. Log both in °C or both in K.'
        raise InputError(log.table.file, [Finding("error", flow.code, problem)])
    return np.where(rate == 0, 0.0, rate * difference * (flow.density or 1.0) * (flow.heat_capacity or 1.0) / HOUR)


def _spike_findings(series: Series, flow: Flow, period: Period) -> list[Finding]:
    rates = np.abs(series.energy) / (series.ends - series.starts) * HOUR
    near_peak, running = np.count_nonzero(rates > rates.max(initial=0) / _SPIKE), np.count_nonzero(rates)
    if not (0 < near_peak < running and near_peak <= max(1, _SPIKE_SHARE * running)):
        return []
    message = (
        f"{rates.max():,.6g} kW at {period.clock.show(series.starts[np.argmax(rates)])} is far above the other "
        "values. It was counted. If it is an error code, give the logged number with --missing."
    )
    return [Finding("warning", flow.code, message)]
