"""What a draft proposes where the logs do not say. The draft marks each as a guess, and no sum rests on one unseen."""

import re
from typing import Any

import numpy as np

from t53e4.meters.arrays import Floats
from t53e4.meters.time.clock import DAY, HOUR, month_number
from t53e4.meters.time.timeline import Log

_MOST_KW = 100  # a mean above this is likelier a house in W than a campus in kW
_KELVIN = (230, 400)
_NOT_ENERGY = re.compile(
    r"temp|volt|current|speed|press|druck|humid|cop|version|status|mask|second|sekund|zeit|datum|hour|code|(?:^|_)(?:te|id)_",
    re.IGNORECASE,
)
_POWER = re.compile(r"power|leistung|puissance|potenza|potencia", re.IGNORECASE)
_IRRADIANCE = re.compile(r"irradian|strahlung|(?:^|_)(?:gti|ghi|dni|poa)(?:$|_)", re.IGNORECASE)


def is_no_energy(name: str) -> bool:
    """True for a name that speaks of a temperature, a voltage or the like."""
    return bool(_NOT_ENERGY.search(name)) and not _POWER.search(name)


def guessed_unit(name: str, times: Floats, values: Floats, is_counter: bool) -> str:
    """The likeliest unit of a column that states none, by its name and size; "" where nothing points to one."""
    hours = (times[-1] - times[0]) / HOUR
    if is_no_energy(name) or not hours:
        return ""
    if is_counter:
        return "kWh" if np.maximum(np.diff(values), 0).sum() / hours < _MOST_KW else "Wh"
    if np.median(np.diff(times)) >= DAY:
        return "kWh" if np.abs(values).sum() / hours < _MOST_KW else "Wh"
    highest = np.abs(values).max()
    if _IRRADIANCE.search(name) and 50 < highest < 1600:
        return "W/m2"
    if values.min() > _KELVIN[0] and highest < _KELVIN[1]:
        return ""
    return "W" if highest > 2 * _MOST_KW else "kW" if _POWER.search(name) else ""


def suggested_period(logs: list[Log]) -> dict[str, tuple[Any, str]]:
    """For logs of over twelve months: their last whole calendar year, or else their last twelve whole months."""
    if not all(log.has_year for log in logs):
        return {}
    start = min(log.starts[0] + log.offsets[0] for log in logs)
    end = max(log.ends[-1] + log.offsets[-1] for log in logs)
    first, last, whole_first, after_whole = map(
        int, month_number(np.array([start + DAY, end - DAY - 1, start - DAY, end + DAY]))
    )
    if last - first < 12:
        return {}
    year = after_whole // 12 - 1
    if year * 12 > whole_first:
        return {"year": (1970 + year, "the last whole year in the logs")}
    chosen = after_whole - 12
    return {"year": (1970 + chosen // 12, "the last twelve months in the logs"), "first_month": (chosen % 12 + 1, "")}
