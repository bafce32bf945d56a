"""The enthalpy differences of a desiccant air handler and its conventional reference (Task 38, Tables 7 and 8)."""

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.moist_air import dew_point, enthalpy, moisture
from t53e4.meters.energy.monthly import Months, sum_months
from t53e4.meters.energy.readings import readings
from t53e4.meters.energy.sensors import stuck_findings
from t53e4.meters.energy.series import Series, merge
from t53e4.meters.files.headings import find_unit
from t53e4.meters.settings import AirHandler, Settings
from t53e4.meters.time.clock import HOUR
from t53e4.meters.time.period import Period
from t53e4.meters.time.timeline import Log

_HEATING_CODES = ("dH_AHU_heat", "dH_conv_heat")
AIR_HANDLER_CODES = (
    "dH_AHU_cool",
    "dH_corr",
    "dH_conv_CC",
    "dH_postheat",
    "dH_conv_AHU",
    "dH_conv_CC_measured",
    "dH_postheat_measured",
    *_HEATING_CODES,
)
_LIMITS = {"°C": (-60.0, 80.0), "%": (0.0, 105.0), "kg/h": (-100.0, 1e7), "on/off": (0.0, 1.0)}
_WHERE = "air_handler"


def air_handler_months(
    handler: AirHandler, logs: list[Log], period: Period, settings: Settings, checks: list[Finding]
) -> dict[str, Months]:
    """The monthly kWh of each enthalpy difference that the logged columns allow."""
    by_log = [_row_energies(handler, log, period, settings, checks) for log in logs]
    months = {}
    for code in by_log[0]:
        series = merge([energies[code] for energies in by_log], _WHERE, period, checks)
        months[code] = sum_months(code, series, period, settings.fill, checks)
    return months


def _row_energies(
    handler: AirHandler, log: Log, period: Period, settings: Settings, checks: list[Finding]
) -> dict[str, Series]:
    columns = {n: readings(log, n, settings, checks, limits=_LIMITS[unit]) for n, unit in handler.columns.items()}
    _check_units(handler, columns, log)
    for name, unit in handler.columns.items():
        if unit in ("°C", "%"):
            checks += stuck_findings(log.starts, columns[name], False, f'{_WHERE}, "{name}"', period)
    differences = _differences(handler, columns)
    heating, cooling = _modes(handler, columns, differences["dH_AHU_heat"], checks)
    air = np.maximum(columns[handler.supply_flow], 0) * (log.ends - log.starts) / HOUR
    series = {}
    for code in AIR_HANDLER_CODES:
        mode = heating if code in _HEATING_CODES else cooling
        if mode is not None:
            # While the unit is off, a missing sensor is no gap.
            energy = np.where(mode == 0, 0.0, mode * air * np.maximum(differences[code], 0) / HOUR)
            series[code] = Series(log.starts, log.ends, energy)
    return series


def _differences(handler: AirHandler, columns: dict[str, Floats]) -> dict[str, Floats]:
    """Each difference in kJ per kg of air, as if its mode were on."""
    pressure = handler.pressure
    t_inlet, t_supply = columns[handler.inlet_temperature], columns[handler.supply_temperature]
    w_inlet = moisture(t_inlet, columns[handler.inlet_humidity], pressure)
    w_supply = moisture(t_supply, columns[handler.supply_humidity], pressure)
    h_inlet, h_supply = enthalpy(t_inlet, w_inlet), enthalpy(t_supply, w_supply)
    t_fixed = np.full(len(t_inlet), float(handler.reference_supply_temperature))
    w_fixed = np.minimum(w_supply, moisture(t_fixed, 100, pressure))
    found = {
        "dH_AHU_cool": h_inlet - h_supply,
        "dH_AHU_heat": h_supply - h_inlet,
        "dH_corr": h_supply - enthalpy(t_fixed, w_fixed),
    }
    for suffix, t_target, w_target in (("", t_fixed, w_fixed), ("_measured", t_supply, w_supply)):
        w_delivered = np.minimum(w_inlet, w_target)  # the reference unit does not humidify in summer
        t_coil = np.where(w_target < w_inlet, dew_point(w_delivered, pressure), t_target)
        h_coil = enthalpy(t_coil, w_delivered)
        found[f"dH_conv_CC{suffix}"] = h_inlet - h_coil
        found[f"dH_postheat{suffix}"] = enthalpy(t_target, w_delivered) - h_coil
    found["dH_conv_AHU"] = found["dH_conv_CC"] - found["dH_postheat"]
    if handler.outlet_temperature:
        t_recovered = t_inlet + handler.heat_recovery * np.maximum(columns[handler.outlet_temperature] - t_inlet, 0)
        found["dH_conv_heat"] = h_supply - enthalpy(t_recovered, w_inlet)
    return found


def _modes(
    handler: AirHandler, columns: dict[str, Floats], gain: Floats, checks: list[Finding]
) -> tuple[Floats | None, Floats | None]:
    """The share of each row spent heating and cooling: NaN if unknown, None for a mode that is not logged."""
    heating, cooling = (columns[name] if name else None for name in (handler.heating_on, handler.cooling_on))
    if heating is None and cooling is None:
        flow = columns[handler.supply_flow]
        running = np.where(np.isnan(flow), np.nan, flow > (handler.minimum_flow or 0))
        is_warmed = columns[handler.supply_temperature] > columns[handler.inlet_temperature]
        heats = np.where(np.isnan(gain), np.nan, is_warmed & (gain > 0))
        return np.where(running == 0, 0.0, running * heats), np.where(running == 0, 0.0, running * (1 - heats))
    if heating is not None and cooling is not None and (both := heating + cooling > 1 + 1e-6).any():
        message = f"Heating and cooling are both on in {both.sum():,} rows. These count as gaps."
        checks.append(Finding("warning", _WHERE, message))
        return np.where(both, np.nan, heating), np.where(both, np.nan, cooling)
    return heating, cooling


def _check_units(handler: AirHandler, columns: dict[str, Floats], log: Log) -> None:
    problems = []
    for name, unit in handler.columns.items():
        known = columns[name][~np.isnan(columns[name])]
        low, high = _LIMITS[unit]
        stated = find_unit(log.table.columns[name].unit)
        if 2 * len(known) < np.sum(~np.isnan(log.values(name))) and unit == "on/off":
            problems.append(f'"{name}" must hold 1 for on and 0 for off. Convert it, or use minimum_flow.')
        elif not len(known):
            problems.append(f'"{name}" has no value from {low:g} to {high:g}. It must be in {unit}.')
        elif unit == "%" and known.max() <= 1.05:
            problems.append(f'"{name}" never exceeds 1. Relative humidity must be in %, not a fraction.')
        elif unit == "kg/h" and stated and stated.name != unit:
            problems.append(f'"{name}" is headed {stated.name}. The air flow must be in kg/h.')
    if problems:
        raise InputError(log.table.file, [Finding("error", _WHERE, problem) for problem in problems])
