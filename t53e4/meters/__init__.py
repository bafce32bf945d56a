"""Monthly energy flows from meter logs and simulation output."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from engine.core.findings import InputError
from t53e4.meters.assessment import MeterResult, assess
from t53e4.meters.settings.reader import build_settings
from t53e4.progress import Progress

__all__ = ["MeterResult", "read_meters"]


def read_meters(
    logs: str | PathLike[str] | Iterable[str | PathLike[str]],
    flows: str | Iterable[str] = (),
    *,
    settings: str | PathLike[str] | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> MeterResult:
    """Twelve monthly kWh values for each flow, with their coverage and the warnings that belong to them.

    `flows` are written as on the command line: "CODE=COLUMN:UNIT[:cumulative]". `settings` is the path of a
    settings file. `options` are that file's keys, such as `time`, `year` or `air_handler`, and override it.
    Raises InputError for input that cannot be used.
    """
    paths = [Path(logs)] if isinstance(logs, str | PathLike) else [Path(log) for log in logs]
    chosen = build_settings(settings, [flows] if isinstance(flows, str) else flows, options)
    if not paths or not chosen.columns:
        raise InputError("", 'Give at least one log, and at least one flow such as "Q1=heat:kWh".')
    return assess(paths, chosen, progress or (lambda task, done: None))
