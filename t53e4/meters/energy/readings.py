"""The believable values of a column."""

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats
from t53e4.meters.energy.sensors import no_sensor_codes
from t53e4.meters.settings import Settings
from t53e4.meters.time.timeline import Log


def readings(
    log: Log,
    name: str,
    settings: Settings,
    checks: list[Finding],
    is_counter: bool = False,
    limits: tuple[float, float] | None = None,
) -> Floats:
    """The column in order of time, with NaN for no-sensor codes and for values outside `limits`."""
    values, divisor = log.values(name), log.table.columns[name].divisor
    faults = {"no-sensor codes": no_sensor_codes(values, settings.missing, is_counter)}
    if limits:
        outside = (values < limits[0] * divisor) | (values > limits[1] * divisor)
        faults[f"values outside {limits[0]:g} to {limits[1]:g}"] = outside & ~faults["no-sensor codes"]
    for kind, (fault, rows) in zip(("no_sensor", "out_of_range"), faults.items(), strict=False):
        if rows.any():
            first = np.argmax(rows)
            message = (
                f'"{name}" has {fault}, such as {values[first]:g} here ({rows.sum():,} in all). They count as gaps.'
            )
            checks.append(
                Finding(
                    "warning", f"{log.table.file} line {log.table.lines[log.rows[first]]}", message, f"{kind}.{name}"
                )
            )
            values[rows] = np.nan
    return values if divisor == 1 else values / divisor
