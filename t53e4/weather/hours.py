"""Counting the hours above a temperature: at night, in sunshine and in dull daylight."""

from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.declarations import MONTH_NAMES
from engine.core.findings import Finding, InputError
from engine.version import JSON_FORMAT
from t53e4.weather.files import read_weather

KINDS = {"night": "At night", "sunny": "In sunshine", "dull": "In dull daylight"}
SUNSHINE = 120  # W/m² of direct normal irradiance
LIMITS = (
    f"Night is no global irradiance, and sunshine a direct normal irradiance of at least {SUNSHINE} W/m². "
    "The Task 65 report gives no limits: these are ours."
)
_THRESHOLDS = (-20, 50)  # °C
_HOURS_IN = 24 * np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


@dataclass(frozen=True)
class CoolingHours:
    """Hours by kind: "night", "sunny" and "dull". Lists run from January, with None for a month without data."""

    above: float  # °C
    place: str
    kind_of_file: str
    year: dict[str, float]
    monthly: dict[str, list[float | None]]
    coverage: list[float]  # the share of each month for which the file has values
    checks: list[Finding]

    def to_json(self) -> dict[str, Any]:
        """The result as `--json` prints it."""
        return {"format": JSON_FORMAT, "unit": "h", **asdict(self), "limits": LIMITS}


def cooling_hours(weather: str | PathLike[str], above: float = 26) -> CoolingHours:
    """The hours of a year in which the air is warmer than `above` °C. Of several years, their mean.

    Reads EPW, TMY3, TMY2, NSRDB and PVGIS files, and needs the extra `weather`. Raises InputError.
    """
    if not _THRESHOLDS[0] <= above <= _THRESHOLDS[1]:
        raise InputError("", f"--above is {above:g}. Give degrees Celsius, from {_THRESHOLDS[0]} to {_THRESHOLDS[1]}.")
    found, file = read_weather(Path(weather)), str(weather)
    stamps = pd.DatetimeIndex(found.rows.index)
    temperature, total, direct = (found.rows[column].to_numpy(float) for column in ("temp_air", "ghi", "dni"))
    is_night = total <= 0
    is_known = ~np.isnan(temperature) & ~np.isnan(total) & (is_night | ~np.isnan(direct))
    if is_known.sum() < 2:
        raise InputError(file, "The file has no hours with both temperature and irradiance. Download it again.")
    month, step = stamps.month.to_numpy() - 1, _hours_of_a_row(stamps)
    years = np.array([max(stamps[month == each].year.nunique(), 1) for each in range(12)])
    # A typical year may take its hours from any years, and is still one year.
    years = np.minimum(years, np.maximum(np.ceil(np.bincount(month, minlength=12) * step / _HOURS_IN / 1.04), 1))

    def hours(rows: Any) -> Any:
        return np.bincount(month[rows & is_known], minlength=12) * step / years

    is_warm, is_sunny = temperature > above, ~is_night & (direct >= SUNSHINE)
    kinds = {"night": is_night, "sunny": is_sunny, "dull": ~is_night & ~is_sunny}
    counts = {kind: hours(is_warm & rows) for kind, rows in kinds.items()}
    coverage = np.minimum(hours(is_known) / _HOURS_IN, 1).round(6)
    return CoolingHours(
        float(above),
        found.place,
        found.kind,
        {kind: _plain(each.sum()) for kind, each in counts.items()},
        {
            kind: [_plain(count) if share else None for count, share in zip(each, coverage, strict=True)]
            for kind, each in counts.items()
        },
        coverage.tolist(),
        [*_gap_findings(coverage.tolist(), file), *found.checks, *_year_findings(int(years.max()), file)],
    )


def _hours_of_a_row(stamps: pd.DatetimeIndex) -> float:
    """pvlib gives all rows of an EPW file's hour the same stamp."""
    distinct = stamps.unique().sort_values()
    spacing = float(np.median((distinct[1:] - distinct[:-1]).total_seconds())) / 3600 if len(distinct) > 1 else 1.0
    return spacing / round(len(stamps) / len(distinct))


def _plain(hours: float) -> float:
    rounded = round(float(hours), 6)
    return int(rounded) if rounded.is_integer() else rounded


def _gap_findings(coverage: list[float], file: str) -> list[Finding]:
    gaps = [f"{name} {min(100 * s, 99.9):.1f} %" for name, s in zip(MONTH_NAMES, coverage, strict=True) if s < 1]
    message = f"The file does not cover the whole year: {', '.join(gaps)}. The hours that it lacks are not counted."
    return [Finding("warning", file, message, "weather_incomplete")] if gaps else []


def _year_findings(years: int, file: str) -> list[Finding]:
    message = f"The file holds up to {years} years of each month. The hours are their mean."
    return [Finding("note", file, message, "mean_of_years")] if years > 1 else []
